"""What a `building` study of exported tables is refused for before any solving."""

from khangchan.errors import Faults
from khangchan.formats.tables import open_tables
from khangchan.kinds.building_tables.schema import Schema
from khangchan.parts.refusals import check_design_action
from khangchan.studyfile.kind import Context


def check(study: Schema, faults: Faults) -> None:
    check_design_action(study, faults)


def check_model(study: Schema, context: Context, faults: Faults) -> None:
    if faults.errors:  # otherwise the run begins with this
        with faults.caught("building.etabs_tables"):
            open_tables(context.path(study.building.etabs_tables))
