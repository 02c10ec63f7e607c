"""What a `building-fragility` study is refused for before any solving."""

from khangchan.errors import Faults
from khangchan.kinds.building_fragility.analysis.structure import build_structure
from khangchan.kinds.building_fragility.schema import Schema
from khangchan.parts.building.refusals import check_names, check_picks, checked_source, named_model
from khangchan.parts.fragility.hazard import load_hazard
from khangchan.parts.fragility_campaign.pipeline import check_plan
from khangchan.parts.refusals import check_elastic_action, check_records
from khangchan.studyfile.kind import Context


def check(study: Schema, faults: Faults) -> None:
    check_elastic_action(study, faults, uncertain=True)
    check_names(study, faults, bars=True)
    with faults.caught():
        check_plan(study.fragility)


def check_model(study: Schema, context: Context, faults: Faults) -> None:
    with faults.caught("fragility.hazard"):
        load_hazard(study.fragility, context)
    with faults.caught():
        check_records(study.records, context, faults)
    source = checked_source(study, context, faults)
    if found := named_model(study, source, context, faults):
        check_picks(study, found, faults)
    if source is not None and faults.errors:  # otherwise the run begins with this
        with faults.caught():
            build_structure(study, source.meshed)
