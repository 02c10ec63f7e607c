"""From a building's analysis to its members, its foundations and its conclusion."""

from collections import defaultdict
from dataclasses import dataclass
from math import inf
from typing import Any

from khangchan.arrays import Floats
from khangchan.assessment.directions import ByDirection
from khangchan.assessment.foundations.design import Base
from khangchan.assessment.members.gravity import GravityLoad, gravity_loads
from khangchan.assessment.members.reasons import member_warnings
from khangchan.assessment.members.results import MemberResults
from khangchan.assessment.members.rules import Rules
from khangchan.kinds.building.analysis.assessment import Assessment
from khangchan.kinds.building.analysis.checked import Checked
from khangchan.kinds.building.analysis.design.conclusion import building_conclusion
from khangchan.kinds.building.analysis.design.foundations import design_foundations, overstrengths
from khangchan.kinds.building.analysis.design.frames import Frames
from khangchan.kinds.building.analysis.design.peaks import (
    ByMean,
    Factors,
    Together,
    at_the_mean,
    case_peaks,
    design_factors,
    design_peaks,
    set_by_mean,
)
from khangchan.kinds.building.analysis.design.results import (
    AllChecks,
    AxialRatioCheck,
    ConcludedResults,
    DesignResults,
    WallResults,
)
from khangchan.kinds.building.analysis.design.settings import design_rules, importance_factor, pattern_natures
from khangchan.kinds.building.analysis.design.walls import ShearWalls
from khangchan.parts.building.reinforcement.walls import wall_bars
from khangchan.threads import one_thread


@dataclass(frozen=True)
class Design:
    assessment: Assessment
    rules: Rules
    factors: Factors
    loads: tuple[GravityLoad, GravityLoad]  # G + ψ2·Q, and the basic combination
    frames: Frames | None
    walls: ShearWalls | None
    results: ConcludedResults
    by_mean: ByMean

    @property
    def steel_is_chosen(self) -> bool:
        """Whether any member that was checked had no bars given."""
        frames, walls = self.frames and self.frames.members.design, self.walls.found.results if self.walls else ()
        return bool(frames and not frames.has_bars[frames.checked].all()) or any(not each.given for each in walls)


@one_thread()
def design(assessment: Assessment) -> Design:
    study, checked, rules = assessment.study, assessment.checked, design_rules(assessment)
    factors, importance = design_factors(checked, rules), importance_factor(assessment)
    solved, natures = checked.seismic.solved, pattern_natures(assessment)
    loads = gravity_loads(checked.meshed, solved, study.design.load_factors, importance, natures)
    frames = Frames(checked, study.reinforcement, factors) if checked.meshed.members else None
    if frames and (mean := at_the_mean(checked)):
        frames.mean_loads = gravity_loads(mean, solved, study.design.load_factors, importance, natures)
    bars = wall_bars(checked.meshed.building, study.reinforcement)
    walls = ShearWalls(assessment, factors, bars) if checked.meshed.building.walls else None
    base, parts = Base(checked.meshed), [part for part in (frames, walls) if part]

    together = Together([base.effects, *(part.effects for part in parts)])
    peaks = design_peaks(checked, together, base.effects)
    of_base, *of_parts, elastic = together.apart(peaks)
    for part, of_part in zip(parts, of_parts, strict=True):
        part.design(loads, of_part, rules)
    chances = _chances(checked, frames, walls)
    members = frames.results(chances.get(frames)) if frames else None
    of_walls = walls.results(chances.get(walls)) if walls else None
    foundations = design_foundations(
        assessment, base, (of_base, elastic), loads, rules, factors, overstrengths(checked, frames, walls)
    )
    warnings = member_warnings(frames.members, checked.seismic.heights) if frames else ()

    analysed = assessment.results
    own: dict[str, Any] = {
        "warnings": (*analysed.warnings, *warnings),
        "checks": AllChecks(**vars(analysed.checks), axial_ratio=_axial_ratio(members, of_walls)),
    }
    results = ConcludedResults(
        **(vars(analysed) | own),
        conclusion=building_conclusion(assessment, rules, loads[0], frames, walls, foundations),
        design=DesignResults(
            ductility=rules.ductility,
            standard=rules.standard,
            mu_phi=ByDirection(*rules.mu_phi) if rules.ductile else None,
            gamma_n=importance,
            seismic_gravity=loads[0].total,
            basic_gravity=loads[1].total,
            second_order_factors=ByDirection(*map(tuple, factors.second_order.tolist())),
            eta=ByDirection(*map(tuple, factors.eta.tolist())),
        ),
        members=members,
        walls=of_walls,
        foundations=foundations,
    )
    return Design(assessment, rules, factors, loads, frames, walls, results, set_by_mean([of_base, *of_parts]))


def _chances(checked: Checked, frames: Frames | None, walls: ShearWalls | None) -> dict[object, Floats]:
    """For each of the two, the probability that each of its governing members fails; nothing if all is certain."""
    parts = [part for part in (frames, walls) if part and part.governing and checked.model.variables]
    together, chances = Together([part.governing_effects for part in parts]), defaultdict[object, Any](float)
    for weights, peaks in case_peaks(checked, together, frames.weighed if frames else None) if parts else ():
        for part, own in zip(parts, together.apart(peaks), strict=False):
            chances[part] += weights @ part.fail(own)
    return chances


def _axial_ratio(members: MemberResults | None, walls: WallResults | None) -> AxialRatioCheck:
    found = [
        (f"{each.name} ({each.storey})", each.nu_d, each.nu_limit or inf) for each in (walls.storeys if walls else ())
    ]
    if members and (worst := members.checks.get("axial_ratio")):
        found.append((worst.member, worst.demand, worst.capacity))
    if not found:
        return AxialRatioCheck(None, None, None, None)
    name, value, limit = max(found, key=lambda each: (each[1] / each[2], each[1]))
    return AxialRatioCheck(name, value, limit if limit < inf else None, value <= limit)
