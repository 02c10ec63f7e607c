"""A house's walls, gables and parapets out of their planes: the checks, their results, and what they conclude."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from khangchan.arrays import Floats
from khangchan.assessment.conclusion import Reason
from khangchan.assessment.out_of_plane import demand
from khangchan.assessment.out_of_plane.demand import COLLAPSE, DISPERSION, LIFE_SAFETY, Shaken
from khangchan.assessment.out_of_plane.panels import Kind, Mode, Part, parts_of
from khangchan.codes.tcvn9386.spectrum_parameters import SpectrumParameters
from khangchan.parts.action import Action
from khangchan.parts.out_of_plane import OutOfPlaneKeys
from khangchan.parts.words import at_code_and_mean
from khangchan.structures.house.house import House
from khangchan.text import Hint, Text, first_few, join, key_hint
from khangchan.uncertainty import Propagation

MODES: Mapping[Mode, Text] = {
    "one-way": Text("uốn theo phương đứng", "vertical bending"),
    "two-way": Text("uốn theo hai phương", "two-way bending"),
    "free-top": Text("uốn với đỉnh tự do", "bending with a free top"),
    "overturning": Text("lật", "overturning"),
    "ties": Text("uốn làm chảy dẻo giằng", "yielding of its ties"),
}
_PLACES: Mapping[Kind, tuple[str, str]] = {
    "wall": ("tường {walls}, tầng {n}", "wall(s) {walls}, storey {n}"),
    "parapet": ("tường chắn mái trên tường {walls}", "the parapet(s) on wall(s) {walls}"),
    "gable": ("tường đầu hồi trên tường {walls}", "the gable(s) on wall(s) {walls}"),
}
_SHORTEN = Text(
    "Tăng chiều dày tường, hoặc thêm tường ngang hay trụ giằng.",
    "Thicken the wall, or add cross walls or tie columns.",
)
_HOLD = Text(
    "Giữ đỉnh tường bằng giằng tường hoặc sàn bê tông, hoặc thêm tường ngang.",
    "Hold its top with a ring beam or a concrete floor, or add cross walls.",
)
_MENDS: Mapping[Mode, Text] = {
    "one-way": _SHORTEN,
    "two-way": _SHORTEN,
    "free-top": _HOLD,
    "overturning": _HOLD,
    "ties": Text("Tăng cốt thép của giằng, hoặc thêm tường ngang.", "Give the ties more steel, or add cross walls."),
}
_BRACE = Text(
    "Hạ thấp, tăng chiều dày, hoặc neo giữ đỉnh của tường đầu hồi, tường chắn mái{key}.",
    "Lower the gable or parapet, thicken it, or hold its top{key}.",
    key=key_hint("held = true"),
)
_MOST_NAMED = 8
_TIE = 9  # decimals; of parts alike by symmetry, the first governs


@dataclass(frozen=True)
class PartResults:
    """The worst mechanism of one wall in one storey, or of a gable or a parapet. Demands are None with no action."""

    wall: str
    part: Kind
    storey: int
    along: tuple[float, float]
    mechanism: Mode
    height: float
    thickness: float
    overburden: float
    alpha0: float
    a0: float
    d0: float
    period: float
    acceleration: float | None
    utilisation: float | None  # of life safety, at the code values
    mean_utilisation: float | None  # over the spectra, if they are uncertain
    collapse_probability: float | None
    passes: bool | None

    @property
    def deciding_mean(self) -> float | None:
        mean = self.mean_utilisation
        return mean if mean is not None and mean > max(self.utilisation or 0.0, 1.0) else None


@dataclass(frozen=True)
class OutOfPlaneResults:
    beta: float
    parts: tuple[PartResults, ...]  # from the worst down


@dataclass(frozen=True, eq=False)
class OutOfPlane:
    shaken: Sequence[Shaken]  # every mechanism
    governing: Sequence[Shaken]  # those of `results.parts`, in order
    spectrum: SpectrumParameters | None  # at the code values
    results: OutOfPlaneResults
    not_checked: tuple[Text, ...]

    def exceedance(self, spectrum: SpectrumParameters, states: int) -> Floats:
        """(..., states): the chance that the house reaches each of its limit states in this way."""
        return demand.exceedance(demand.house_utilisations(self.shaken, spectrum, states))

    @property
    def first_failure(self) -> Text:
        worst = self.results.parts[0]
        return Text(
            "{place}, do {mode} ngoài mặt phẳng",
            "{place}: {mode}, out of its plane",
            place=place_of([worst]),
            mode=MODES[worst.mechanism],
        )

    @property
    def reasons(self) -> tuple[Reason, ...]:
        """Parts of one storey that fail in the same way make one reason, with the figures of the worst."""
        groups: dict[tuple[object, ...], list[PartResults]] = {}
        for each in (each for each in self.results.parts if each.passes is False):
            groups.setdefault((each.part, each.mechanism, each.part == "wall" and each.storey), []).append(each)
        return tuple(map(_reason, groups.values()))


def check_out_of_plane(
    tables: Sequence[OutOfPlaneKeys],
    house: House,
    bearing: Floats,
    periods: tuple[float, float],
    action: Action | None,
    propagation: Propagation | None = None,
) -> OutOfPlane:
    """`tables` are the walls', `periods` the house's along X and Y; `propagation` holds the cases of the action."""
    crowns = [table.crown(wall.thickness) for table, wall in zip(tables, house.walls, strict=True)]
    parts = parts_of(house, bearing, crowns, [each.bonded for each in tables])
    shaken = [demand.shaken(each, float(house.levels[-1]), periods) for each in parts]
    code = action.code() if action else None
    cases = None
    if action and action.variables and propagation:
        cases = action.parameters(propagation.points), propagation.weights
    governing: dict[tuple[object, ...], tuple[Shaken, PartResults]] = {}
    for pair in sorted(((each, _results(each, code, cases)) for each in shaken), key=lambda pair: -_severity(pair[1])):
        governing.setdefault((pair[1].wall, pair[1].part, pair[1].storey), pair)
    worst, results = zip(*governing.values(), strict=True)
    loaded = [
        wall.name
        for wall, crown, load in zip(house.walls, crowns, house.top_loads, strict=True)
        if load and crown is None
    ]
    return OutOfPlane(shaken, worst, code, OutOfPlaneResults(DISPERSION, results), tuple(_not_checked(loaded)))


def place_of(parts: Sequence[PartResults]) -> Text:
    walls = first_few(sorted({each.wall for each in parts}), _MOST_NAMED)
    vi, en = _PLACES[parts[0].part]
    return Text(vi, en.replace("(s)", "s" * (len(walls) > 1)), walls=join(walls, ", "), n=parts[0].storey)


def _results(
    shaken: Shaken, code: SpectrumParameters | None, cases: tuple[SpectrumParameters, Floats] | None
) -> PartResults:
    part: Part = shaken.part
    used = None if code is None else shaken.utilisations(code)
    mean = float(cases[1] @ shaken.utilisations(cases[0])[:, LIFE_SAFETY]) if cases else None
    return PartResults(
        wall=part.wall.name,
        part=part.kind,
        storey=part.storey,
        along=part.along,
        mechanism=part.mode,
        height=part.height,
        thickness=part.thickness,
        overburden=part.overburden,
        alpha0=part.mechanism.alpha0,
        a0=part.mechanism.a0,
        d0=part.mechanism.d0,
        period=part.mechanism.period,
        acceleration=None if code is None else float(shaken.acceleration(code)),
        utilisation=None if used is None else float(used[LIFE_SAFETY]),
        mean_utilisation=mean,
        collapse_probability=None if used is None else float(demand.exceedance(used)[COLLAPSE]),
        passes=None if used is None else bool(max(used[LIFE_SAFETY], mean or 0.0) <= 1),
    )


def _severity(part: PartResults) -> float:
    """With no action, as on the branch of a spectrum where the velocity is constant."""
    if part.utilisation is None:
        return round(1 / float(np.sqrt(part.a0 * part.d0)), _TIE)
    return round(max(part.utilisation, part.mean_utilisation or 0.0), _TIE)


def _reason(group: Sequence[PartResults]) -> Reason:
    worst = group[0]
    assert worst.utilisation is not None
    finding = Text(
        "ngoài mặt phẳng ({mode}), hệ số sử dụng là {usage}; xác suất đổ {p:.0%} (4.3.5; NTC 2018, C8.7.1.2.1).",
        "out of plane ({mode}), the utilisation is {usage}; the chance of falling is {p:.0%} "
        "(4.3.5; NTC 2018, C8.7.1.2.1).",
        mode=MODES[worst.mechanism],
        usage=at_code_and_mean(worst.utilisation, worst.mean_utilisation, ".2f"),
        p=worst.collapse_probability,
    )
    mend = _MENDS[worst.mechanism] if worst.part == "wall" else _BRACE
    return Reason("fail", "out_of_plane", place_of(group), finding, mend, _severity(worst))


def _not_checked(loaded: Sequence[str]) -> Iterator[Text]:
    yield Text(
        "neo tường vào sàn và giằng, và ổn định ngoài mặt phẳng của các tường ngăn chỉ được kể đến như tải trọng",
        "out of plane: the anchorage of walls to floors and ties, and partitions given only as a load",
    )
    if loaded:
        yield Text(
            "ổn định của bộ phận chỉ được kể đến như tải trọng trên đỉnh tường {walls}{key}",
            "the toppling of what is given only as a load on top of wall {walls}{key}",
            key=Hint(" (thay top_load bằng gable hoặc parapet)", " (give a gable or a parapet in place of top_load)"),
            walls=join(first_few(dict.fromkeys(loaded), _MOST_NAMED), ", "),
        )
