"""What a `liquid-damper` study is refused for before any solving."""

from khangchan.errors import Faults
from khangchan.formats.tables import open_tables
from khangchan.kinds.liquid_damper.analysis.structure import open_structure
from khangchan.kinds.liquid_damper.schema import Schema
from khangchan.parts.refusals import check_records
from khangchan.studyfile.kind import Context


def check_model(study: Schema, context: Context, faults: Faults) -> None:
    with faults.caught():
        check_records(study.records, context, faults)
    if faults.errors:  # otherwise the run begins with this
        with faults.caught("structure.decay"):
            if study.structure.decay is not None:
                open_tables(context.path(study.structure.decay.table))
        with faults.caught("structure"):
            open_structure(study.structure, context)
