"""What a `building-history` study is refused for before any solving."""

from khangchan.errors import Faults
from khangchan.kinds.building_history.schema import Schema
from khangchan.parts.building.refusals import check_names, checked_source
from khangchan.parts.refusals import check_elastic_action, check_records
from khangchan.studyfile.kind import Context


def check(study: Schema, faults: Faults) -> None:
    check_elastic_action(study, faults, uncertain=True)
    check_names(study, faults, bars=False)


def check_model(study: Schema, context: Context, faults: Faults) -> None:
    checked_source(study, context, faults)
    check_records(study.records, context, faults)
