"""The components whose fragility is wanted: each is the worst of some probes, against one set of limit states."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from math import inf

import numpy as np

from khangchan.assessment.pushover.pier import MemberCapacity, PierCapacity
from khangchan.assessment.pushover.pier_limits import earliest, in_order
from khangchan.fem.nonlinear.probes import Probe
from khangchan.fragility import LimitStates
from khangchan.fragility.system import MOST_COMPONENTS
from khangchan.kinds.bridge.schema import AnalysisTable, Schema
from khangchan.parts.fragility.curves import STATE_NAMES, LengthCurveTable
from khangchan.parts.fragility_campaign import Analyses, DamageDemand
from khangchan.parts.sources import publication
from khangchan.structures.bridge import demands
from khangchan.structures.bridge.model import BridgeModel
from khangchan.text import Text, Words

PIER_DRIFT = "pier_drift"
PIER_SWAY = "pier_sway"  # the true drift, where `pier_drift` is an equivalent one
NIELSON = publication(
    "Nielson, DesRoches (2007)",
    Text(
        "Các trạng thái giới hạn của gối cầu",
        "The limit states of bridges' bearings",
    ),
)
# Theirs, for the elastomeric bearings of concrete bridges, along the bridge.
USUAL_BEARING_STATES = {"medians": (0.0289, 0.1042, 0.1361, 0.1866), "betas": (0.60, 0.55, 0.59, 0.65)}

_MOST_PIER_GROUPS = MOST_COMPONENTS - 2  # the bearings make up the rest
_DRIFT = "Độ lệch trụ{which}", "Pier drift{which}"
_EQUIVALENT_DRIFT = "Độ lệch tương đương của trụ{which}", "Equivalent pier drift{which}"
_WORST_DRIFT = Text("Độ lệch trụ lớn nhất", "Greatest pier drift")
_WORST_EQUIVALENT = Text("Độ lệch tương đương lớn nhất", "Greatest equivalent drift")
_GIVEN = Text("Số liệu đầu vào", "Given")
_PUSHED = Text("Phân tích đẩy dần", "Pushover")
_OWN = Text("Khả năng của trụ", "The pier's own capacity")
_POOLED = Text("Nhỏ nhất trong nhóm", "Least in the group")


@dataclass(frozen=True)
class Component:
    probes: tuple[str, ...]
    states: LimitStates
    source: Words
    piers: tuple[int, ...] = ()  # none for bearings


def bridge_probes(built: BridgeModel, analysis: AnalysisTable) -> tuple[Probe, ...]:
    seat = analysis.seat_width or inf
    return (
        *(demands.pier_drift(built, pier, analysis.collapse_drift) for pier in range(len(built.pier_tops))),
        *(probe for pier, member in enumerate(built.members) if member for probe in demands.pier_sways(built, pier)),
        *demands.abutment_displacements(built, seat),
        *demands.pier_bearing_displacements(built, seat),
    )


def damage_demands(study: Schema, capacities: Mapping[int, PierCapacity]) -> tuple[DamageDemand, ...]:
    """A tested pier's capacity differs with the direction, so its demand is the drift of equal damage in the weaker."""
    return tuple(
        DamageDemand(f"P{pier + 1} equivalent drift", (pier,), tuple(_pier_states(study, pier, capacities)[0].medians))
        for pier, capacity in capacities.items()
        if isinstance(capacity, MemberCapacity) and not study.given_states(pier)
    )


def find_components(study: Schema, built: BridgeModel, capacities: Mapping[int, PierCapacity]) -> dict[str, Component]:
    components = _pier_components(study, built, capacities)
    given = study.fragility
    for key, label, table, probes in (
        (
            "bearing_displacement",
            Text("Chuyển vị gối trên mố", "Abutment bearing displacement"),
            given.bearing_displacement,
            demands.abutment_displacements(built),
        ),
        (
            "pier_bearing_displacement",
            Text("Chuyển vị gối trên trụ", "Pier bearing displacement"),
            given.pier_bearing_displacement or given.bearing_displacement,
            demands.pier_bearing_displacements(built),
        ),
    ):
        if probes:
            states = (table or LengthCurveTable.model_validate(USUAL_BEARING_STATES)).limit_states(
                label, "m", STATE_NAMES
            )
            source = _GIVEN if table else NIELSON.code
            components[key] = Component(tuple(probe.name for probe in probes), states, source)
    return components


def by_component(analyses: Analyses, components: Mapping[str, Component], built: BridgeModel) -> Analyses:
    """Turn the peaks of the probes into demands. The worst drift of all piers is always among them."""
    groups = {key: component.probes for key, component in components.items()}
    if drifts := tuple(probe for key, probes in groups.items() if key.startswith(PIER_DRIFT) for probe in probes):
        groups = {PIER_DRIFT: drifts} | groups
    sways = tuple(demands.pier_drift(built, pier).name for pier in range(len(built.members)))
    if set(drifts) != set(sways):
        groups[PIER_SWAY] = sways
    regrouped = tuple(
        replace(each, demands={key: max(each.demands[probe] for probe in probes) for key, probes in groups.items()})
        if each.demands
        else each
        for each in analyses.analyses
    )
    states = {key: component.states for key, component in components.items()}
    labels = {PIER_DRIFT: _WORST_EQUIVALENT if PIER_SWAY in groups else _WORST_DRIFT, PIER_SWAY: _WORST_DRIFT}
    labels = {key: label for key, label in labels.items() if key not in states}
    return replace(analyses, analyses=regrouped, demand_names=tuple(groups), limit_states=states, labels=labels)


def component_warnings(components: Mapping[str, Component]) -> list[Text]:
    return [
        Text(
            "Có hơn {most} loại trụ nên các trụ gần giống nhau được gộp và lấy trạng thái giới hạn nhỏ nhất, thiên về "
            "an toàn: {label}.",
            "There are more than {most} kinds of pier, so the most alike share their least limit states, which errs "
            "on the safe side: {label}.",
            most=_MOST_PIER_GROUPS,
            label=component.states.label,
        )
        for component in components.values()
        if component.source is _POOLED
    ]


def _pier_components(study: Schema, built: BridgeModel, capacities: Mapping[int, PierCapacity]) -> dict[str, Component]:
    own = [_pier_states(study, pier, capacities) for pier in range(len(built.pier_tops))]
    groups = _alike([states for states, _ in own])
    damage = {each.members[0]: each.name for each in damage_demands(study, capacities)}
    components = {}
    for piers in groups:
        states, source = own[piers[0]]
        if len({_identity(own[pier][0]) for pier in piers}) > 1:
            states, source = _weakest([own[pier][0] for pier in piers]), _POOLED
        key, which = PIER_DRIFT, ""
        if len(groups) > 1:
            key, which = f"{PIER_DRIFT}_{piers[0] + 1}", " " + ", ".join(f"P{pier + 1}" for pier in piers)
        words = _EQUIVALENT_DRIFT if damage.keys() & piers else _DRIFT
        label = Text(*words, which=which)
        probes = tuple(damage.get(pier) or demands.pier_drift(built, pier).name for pier in piers)
        components[key] = Component(probes, replace(states, label=label), source, tuple(piers))
    return components


def _pier_states(study: Schema, pier: int, capacities: Mapping[int, PierCapacity]) -> tuple[LimitStates, Text]:
    if given := study.given_states(pier):
        return given.limit_states(names=STATE_NAMES), _GIVEN
    capacity, betas = capacities[pier], tuple(study.pushover.betas)
    drifts, source = in_order(earliest(list(capacity.pushovers.values()))), _PUSHED
    if isinstance(capacity, MemberCapacity):
        drifts, source = tuple(state.rotation for state in capacity.earliest_states), _OWN
        if "betas" not in study.pushover.model_fields_set:
            betas = tuple(state.dispersion for state in capacity.earliest_states)
    # Three figures are all that a pushover can claim, and they let mirrored piers come out alike.
    medians = tuple(float(f"{drift:.3g}") for drift in drifts)
    return LimitStates(medians, betas[: len(medians)], STATE_NAMES[: len(medians)]), source


def _identity(states: LimitStates) -> tuple[tuple[float, ...], ...]:
    return tuple(states.medians), tuple(states.betas)


def _alike(states: Sequence[LimitStates]) -> list[list[int]]:
    """Piers with equal limit states, and then the nearest groups, until few enough are left for a system curve."""
    equal: dict[object, list[int]] = {}
    for pier, each in enumerate(states):
        equal.setdefault(_identity(each), []).append(pier)
    groups = sorted(equal.values(), key=lambda piers: tuple(states[piers[0]].medians))
    while len(groups) > _MOST_PIER_GROUPS:
        nearest = int(np.diff(np.log([states[piers[0]].medians[0] for piers in groups])).argmin())
        groups[nearest] += groups.pop(nearest + 1)
    return sorted(sorted(piers) for piers in groups)


def _weakest(states: Sequence[LimitStates]) -> LimitStates:
    medians = in_order([min(each) for each in zip_longest(*(one.medians for one in states), fillvalue=inf)])
    betas = [max(each) for each in zip_longest(*(one.betas for one in states), fillvalue=0.0)]
    return LimitStates(medians, betas, max(states, key=lambda one: len(one.medians)).names)
