"""What a `fragility` study is refused for before any solving."""

from khangchan.errors import Faults
from khangchan.formats.tables import open_tables
from khangchan.kinds.fragility.schema import Schema
from khangchan.parts.fragility.hazard import load_hazard
from khangchan.parts.refusals import check_elastic_action
from khangchan.studyfile.kind import Context


def check(study: Schema, faults: Faults) -> None:
    check_elastic_action(study, faults)


def check_model(study: Schema, context: Context, faults: Faults) -> None:
    with faults.caught("fragility.hazard"):
        load_hazard(study.fragility, context)
    if faults.errors and study.fragility.table is not None:  # otherwise the run begins with this
        with faults.caught("fragility.table"):
            open_tables(context.path(study.fragility.table))
