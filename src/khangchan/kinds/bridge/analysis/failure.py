"""How a bridge fails first, in words."""

from collections.abc import Mapping, Sequence
from statistics import median
from typing import NamedTuple

from khangchan.assessment.pushover.pier import MemberCapacity, PierCapacity
from khangchan.fem.nonlinear.fibre_members import Mode
from khangchan.kinds.bridge.analysis.components import Component
from khangchan.parts.fragility import FragilityFit
from khangchan.parts.fragility.measures import intensity_words
from khangchan.parts.fragility_campaign import Analyses
from khangchan.structures.bridge.demands import drift_name
from khangchan.structures.concrete_member import CAUSES, MODE_NAMES
from khangchan.text import Text, first_few, join

WAYS = {"X": Text("theo phương dọc cầu", "along the bridge"), "Y": Text("theo phương ngang cầu", "across the bridge")}
FAILED = 2  # the limit state that is called failure: a tested pier has then lost a fifth of its strength
_MOST_NAMED = 8
_BOTH_WAYS = Text("theo cả hai phương", "in both directions")
_UNKNOWN = Text("Các phân tích chưa cho biết bộ phận nào phá hoại trước.", "The analyses do not show what fails first.")
_BEARINGS = {
    "bearing_displacement": Text("Gối trên mố", "The bearings at the abutments"),
    "pier_bearing_displacement": Text("Gối trên trụ", "The bearings on the piers"),
}
_BEARINGS_FIRST = (
    "{bearings} hư hỏng trước tiên, do chuyển vị quá lớn ({when}).",
    "{bearings} fail first, by moving too far ({when}).",
)
_PIER_FIRST = "Trụ P{n} phá hoại trước tiên, {how} ({when}).", "Pier P{n} fails first, {how} ({when})."
_PIER_LATER = "Sau đó trụ P{n} phá hoại, {how} ({when}).", "Pier P{n} follows, {how} ({when})."


class ShearFailure(NamedTuple):
    pier: int
    way: str  # a key of WAYS
    mode: Mode
    strength: float  # before it falls with ductility
    drift: float  # at which a fifth of the strength is lost


def pier_names(piers: Sequence[int]) -> Text:
    return _named(piers, "trụ {names}", "pier {names}", "piers {names}")


def each_of(piers: Sequence[int]) -> Text:
    """To open a sentence whose verb is singular."""
    return _named(piers, "Trụ {names}", "Pier {names}", "Each of piers {names}")


def _named(piers: Sequence[int], vi: str, one: str, several: str) -> Text:
    distinct = list(dict.fromkeys(piers))
    if len(distinct) > _MOST_NAMED and distinct == list(range(distinct[0], distinct[-1] + 1)):
        return Text(vi, several, names=f"P{distinct[0] + 1}–P{distinct[-1] + 1}")
    names = first_few((f"P{pier + 1}" for pier in distinct), _MOST_NAMED)
    return Text(vi, one if len(names) == 1 else several, names=join(names, ", "))


def shear_failures(capacities: Mapping[int, PierCapacity]) -> list[ShearFailure]:
    """Once for each pier and way, by the more brittle of its two senses."""
    found = []
    for pier, capacity in capacities.items():
        if not isinstance(capacity, MemberCapacity):
            continue
        for way in WAYS:
            modes = {capacity.failures[sense + way].mode for sense in "+-"} - {"flexure"}
            if modes:
                own = capacity.of_sway(way)
                mode: Mode = "shear" if "shear" in modes else "flexure-shear"
                drift = min(capacity.drifts(sense + way)[FAILED] for sense in "+-")
                found.append(ShearFailure(pier, way, mode, own.shear_strength, drift))
    return found


def first_failure(
    components: Mapping[str, Component], capacities: Mapping[int, PierCapacity], by_probe: Analyses, fit: FragilityFit
) -> Text:
    """The component whose failure has the least median intensity, then the first pier, and any pier that is brittle."""
    states = {key: min(FAILED, len(each.states.medians) - 1) for key, each in components.items()}
    medians = {key: fit.curves[key].medians[state] for key, state in states.items() if fit.curves[key].fitted[state]}

    def when(key: str) -> Text:
        return Text(
            "mức “{state}” có trung vị {at}",
            "“{state}” at a median {measure} of {value:.3g}{unit}",
            state=fit.state_names(key)[states[key]],
            measure=fit.measure_name,
            at=intensity_words(fit.measure, medians[key]),
            value=medians[key],
            unit=f" {fit.unit}".rstrip(),
        )

    order = sorted(medians, key=medians.__getitem__)
    sentences = [] if order else [_UNKNOWN]
    if order and not components[order[0]].piers:
        sentences.append(Text(*_BEARINGS_FIRST, bearings=_BEARINGS[order[0]], when=when(order[0])))
    if key := next((key for key in order if components[key].piers), None):
        pier, how = _how(components[key].piers, capacities, by_probe)
        words = _PIER_LATER if sentences else _PIER_FIRST
        sentences.append(Text(*words, n=pier + 1, how=how, when=when(key)))
    return join([*sentences, *_brittle(shear_failures(capacities))], " ")


def _how(piers: Sequence[int], capacities: Mapping[int, PierCapacity], by_probe: Analyses) -> tuple[int, Text]:
    """The records, and not the pushovers alone, tell which of like piers is used up first, and in which direction."""

    def typical(demand: str, capacity: float = 1.0) -> float:
        """Rounded, so that of mirrored piers the first is named."""
        return float(f"{median(each.demands[demand] for each in by_probe.analyses if each.demands) / capacity:.2g}")

    tested = {pier: each for pier in piers if isinstance(each := capacities.get(pier), MemberCapacity)}
    if not tested:
        first = max(piers, key=lambda pier: typical(drift_name(pier)))
        return first, Text("do uốn, vì không kiểm tra cắt", "in flexure, since shear is not checked")
    usage = {
        (pier, way): typical(drift_name(pier, way), each.drifts("+" + way)[FAILED])
        for pier, each in tested.items()
        for way in WAYS
    }
    pier, way = max(usage, key=usage.__getitem__)
    failure = tested[pier].failures["+" + way]
    mode = MODE_NAMES[failure.mode]
    if failure.mode == "flexure":
        mode = Text("{mode}, khi {cause}", "{mode}, as {cause}", mode=mode, cause=CAUSES[failure.states[FAILED].cause])
    return pier, Text("{way}, do {mode}", "{way}, in {mode}", way=WAYS[way], mode=mode)


def _brittle(failures: Sequence[ShearFailure]) -> list[Text]:
    ways: dict[int, Text] = {}
    for each in failures:
        if each.mode == "shear":
            ways[each.pier] = _BOTH_WAYS if each.pier in ways else WAYS[each.way]
    return [
        Text(
            "{piers} phá hoại giòn {way}: do cắt, trước khi chảy dẻo.",
            "{piers} is brittle {way}: it fails in shear before it yields.",
            piers=each_of([pier for pier in ways if ways[pier] == way]),
            way=way,
        )
        for way in dict.fromkeys(ways.values())
    ]
