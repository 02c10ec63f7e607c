"""A house assessed: gravity, modes, every pushover, the governing ones, fragility and the site's demand."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from khangchan.arrays import Floats
from khangchan.assessment.outlook import Outlook
from khangchan.fragility.risk import HazardCurve
from khangchan.kinds.masonry_house.analysis.coupling import push_coupled
from khangchan.kinds.masonry_house.analysis.failures import WallFailure, first_in_plane, wall_failures
from khangchan.kinds.masonry_house.analysis.limits import Limits, check_limits
from khangchan.kinds.masonry_house.analysis.out_of_plane import OutOfPlane
from khangchan.kinds.masonry_house.analysis.pushes import Pushed, Pusher, cases_of, extent_of
from khangchan.kinds.masonry_house.analysis.reruns import Reruns, rerun
from khangchan.kinds.masonry_house.analysis.structure import house_of
from khangchan.kinds.masonry_house.analysis.toppling import Toppling, toppling_of, with_mean_of
from khangchan.kinds.masonry_house.schema import Schema
from khangchan.parts.action import Action, resolve_elastic_action
from khangchan.parts.capacity import Assessment, Sampled, Target, assess, target_of
from khangchan.parts.fragility import (
    FragilityFit,
    FragilityOptions,
    given_fragility,
    load_hazard,
    pushed_fragility,
    pushover_outlook,
)
from khangchan.structures.house.model import HouseModel, build_house, stand
from khangchan.structures.house.modes import HouseModes, house_modes
from khangchan.structures.house.pushover import Case
from khangchan.studyfile.kind import Context
from khangchan.text import Text, Words, join

_TIE = 5  # significant figures; of cases alike by symmetry, the first governs
_USUAL_STATES = (
    Text("DS2 hư hỏng vừa", "DS2 moderate damage"),
    Text("DS3 hư hỏng nặng", "DS3 heavy damage"),
    Text("DS4 sụp đổ", "DS4 collapse"),
)


@dataclass(frozen=True, eq=False)
class SiteDemand:
    targets: Mapping[Case, Target]  # at the code values
    governing: Pushed  # whose target is the greatest share of its last limit state
    assessment: Assessment


@dataclass(frozen=True, eq=False)
class AssessedHouse:
    study: Schema
    model: HouseModel
    gravity_openings: Floats  # (membranes, 3): m of crack, slip and crushing before any push
    modes: HouseModes
    pushes: Sequence[Pushed]
    governing: Pushed  # whose last limit state has the least spectral displacement
    weakest: Pushed  # the likeliest to collapse: at the site, if there is one
    fit: FragilityFit
    site: SiteDemand | None
    reruns: Reruns | None
    limits: Limits
    walls: Sequence[WallFailure]  # none of membranes
    out_of_plane: OutOfPlane | None
    outlook: Outlook
    coupled: Sequence[Pushed]  # the worst push along each axis again, with stronger spandrels and junctions

    @property
    def limit_names(self) -> Sequence[Words]:
        """Each limit state is named for the damage state that it begins."""
        return self.fit.names

    @property
    def raised_by_the_mean(self) -> bool:
        """Whether the mean of ag calls for stricter limits than its code value."""
        return self.site is not None and self.site.assessment.action.seismicity != self.limits.seismicity

    @property
    def state_names(self) -> list[Words]:
        first = "DS1" if self.study.fragility.names else Text("DS1 không hoặc ít hư hỏng", "DS1 none or slight")
        return [first, *self.limit_names]


def assess_house(study: Schema, context: Context) -> AssessedHouse:
    action = resolve_elastic_action(study.site, study.spectrum, uncertain=True)
    hazard, table_warnings = load_hazard(FragilityOptions(intensity=("PGA",), hazard=study.fragility.hazard), context)
    model = build_house(house_of(study))
    gravity_openings = stand(model).state.openings
    modes = house_modes(model)
    pusher = Pusher(model, extent_of(study), context)
    with pusher.campaign:
        pushes = pusher.run([(study, case) for case in cases_of(study)], Text("Đẩy dần", "Pushovers"))
        governing = min(pushes, key=lambda each: _rounded(each.fragility.medians[-1]))
        targets = {each.case: target_of(each.capacity, action.code()) for each in pushes} if action else {}
        at_site = max(pushes, key=lambda each: _severity(each, targets[each.case])) if action else governing
        reruns = rerun(study, model, list(dict.fromkeys([governing.case, at_site.case])), pusher)
        tells = action and model.frame and model.frame.piers < model.elements and not study.drift_limits
        coupled = push_coupled(study, _worst_by_axis(pushes, targets), pusher) if tells else []
    options = FragilityOptions(intensity=("Sd",), evaluate_at=study.fragility.evaluate_at)
    period = float(governing.capacity.idealised().period)
    fit = given_fragility(options, governing.fragility, context, names=_limit_names(study), period=period)
    toppling = toppling_of(study, model)
    site = SiteDemand(targets, at_site, _at_site(study, action, at_site, toppling, reruns)) if action else None
    limits = check_limits(study, site.assessment if site else None)
    walls = tuple(wall_failures(model, model.frame, pushes)) if model.frame else ()
    out_of_plane = _out_of_plane(toppling, site, reruns) if toppling else None
    weakest = at_site if site else min(pushes, key=_sturdiness)
    first = _first_failure(model, site, out_of_plane) if site else _weakest_parts(model, weakest, out_of_plane)
    outlook = _outlook(action, hazard, fit.names, first, pushes, toppling)
    return AssessedHouse(
        study,
        model,
        gravity_openings,
        modes,
        pushes,
        governing,
        weakest,
        fit,
        site,
        reruns,
        limits,
        walls,
        out_of_plane,
        replace(outlook, warnings=(*table_warnings, *outlook.warnings)),
        coupled,
    )


def _rounded(value: float) -> float:
    return float(f"{value:.{_TIE}g}")


def _severity(pushed: Pushed, target: Target) -> float:
    return _rounded(float(target.Sd) / pushed.fragility.medians[-1])


def _worst_by_axis(pushes: Sequence[Pushed], targets: Mapping[Case, Target]) -> list[Pushed]:
    rising = sorted(pushes, key=lambda each: _severity(each, targets[each.case]))
    return list({each.case.axis: each for each in rising}.values())


def _at_site(
    study: Schema, action: Action, pushed: Pushed, toppling: Toppling | None, reruns: Reruns | None
) -> Assessment:
    houses = zip(reruns.pushes[pushed.case], reruns.topplings, strict=True) if reruns else ()
    sampled = [Sampled(each.capacity, each.fragility, other=own.exceedance if own else None) for each, own in houses]
    settings, other = study.uncertainty.settings(), toppling.exceedance if toppling else None
    return assess(pushed.capacity, action, settings, fragility=pushed.fragility, sampled=sampled, other=other)


def _out_of_plane(toppling: Toppling, site: SiteDemand | None, reruns: Reruns | None) -> OutOfPlane:
    if site is None:
        return toppling.checked(None)
    shaking = site.assessment.action, site.assessment.propagation
    checked = toppling.checked(*shaking)
    return with_mean_of([each.checked(*shaking) for each in reruns.topplings if each], checked) if reruns else checked


def _sturdiness(pushed: Pushed) -> float:
    """With no action, pushes are ranked as on the branch of a spectrum where the velocity is constant."""
    return _rounded(pushed.collapse / float(pushed.capacity.idealised().period))


def _weakest_parts(model: HouseModel, pushed: Pushed, checked: OutOfPlane | None) -> Text:
    in_plane = first_in_plane(model, pushed)
    if checked is None:
        return in_plane
    across = Text(
        "Phá hoại có thể xảy ra sớm hơn ở {what}.", "What may fail sooner is {what}.", what=checked.first_failure
    )
    return join([in_plane, across], " ")


def _first_failure(model: HouseModel, site: SiteDemand, checked: OutOfPlane | None) -> Text:
    """In plane or out of it: whichever is likelier to bring heavy damage in the design earthquake."""
    pushed = site.governing
    in_plane = first_in_plane(model, pushed)
    if checked is None:
        return in_plane
    reached = pushed.fragility.reached(site.targets[pushed.case].Sd)[0]
    if checked.exceedance(site.assessment.action.code(), len(reached))[-2:][0] <= reached[-2:][0]:
        return in_plane
    first = Text(
        "Nếu động đất đủ mạnh, phá hoại xảy ra trước tiên ở {what}.",
        "The first failure is of {what}.",
        what=checked.first_failure,
    )
    return join([first, in_plane], " ")


def _outlook(
    action: Action | None,
    hazard: HazardCurve | None,
    names: Sequence[Words],
    first: Text,
    pushes: Sequence[Pushed],
    toppling: Toppling | None,
) -> Outlook:
    if action is None:
        return pushover_outlook(None, names, first, [])
    modes, code = [pushed_fragility([(each.capacity, each.fragility) for each in pushes], action)], action.code()
    if toppling is not None:
        modes.append(lambda levels: toppling.exceedance(replace(code, ag=code.ag * levels)))
    return pushover_outlook(action, names, first, modes, hazard=hazard)


def _limit_names(study: Schema) -> Sequence[Words]:
    count = study.state_count
    usual = _USUAL_STATES if count == len(_USUAL_STATES) else [f"DS{n + 2}" for n in range(count)]
    return study.fragility.names or usual
