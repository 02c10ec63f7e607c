"""What a `building` study is refused for before any solving."""

from khangchan.assessment.members.roles import member_role
from khangchan.errors import Faults
from khangchan.kinds.building.schema import Schema
from khangchan.parts.action import resolve_action
from khangchan.parts.action.system import resolve_behaviour
from khangchan.parts.building.premises.finding import check_premises
from khangchan.parts.building.refusals import check_names, check_picks, checked_source, named_model
from khangchan.parts.building.reinforcement.placing import specified_bars
from khangchan.parts.building.reinforcement.walls import wall_bars
from khangchan.parts.building.selection import named
from khangchan.parts.refusals import check_site
from khangchan.studyfile.kind import Context


def check(study: Schema, faults: Faults) -> None:
    check_site(study, faults)
    with faults.caught():
        resolve_action(study.site, study.spectrum.model_copy(update={"system": None, "q": 1.0}))
    with faults.caught():
        of_model = {"regular_in_plan": True, "regular_in_elevation": True, "wall_aspect": 1.0}
        resolve_behaviour(study.spectrum.model_copy(update=of_model), storeys=2, bays=(2, 2))
    check_names(study, faults, bars=True)


def check_model(study: Schema, context: Context, faults: Faults) -> None:
    source = checked_source(study, context, faults)
    if (found := named_model(study, source, context, faults)) is None:
        return
    check_picks(study, found, faults)
    with faults.caught():
        check_premises(found, study.spectrum, study.analysis.basement)
    with faults.caught():
        for name in study.design.patterns:
            with faults.caught():
                named(found.drawn.characteristic, [name], f"design.patterns.{name}")
    if source is not None:
        with faults.caught():
            specified_bars(found, [member_role(each) == "checked" for each in found.members], study.reinforcement)
        with faults.caught():
            wall_bars(found.building, study.reinforcement)
