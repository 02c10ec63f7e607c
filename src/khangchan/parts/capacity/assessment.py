"""A capacity curve, or several sampled ones, under an action whose parameters may be uncertain."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from khangchan.arrays import Floats
from khangchan.assessment.pushover.curve import Capacity
from khangchan.assessment.pushover.target import Target, target_of
from khangchan.codes.tcvn9386 import n2
from khangchan.codes.tcvn9386.spectrum_parameters import SpectrumParameters
from khangchan.fragility.curves import Curves, crossing_excess, state_probabilities
from khangchan.parts.action import Action
from khangchan.parts.uncertainty.propagation import propagation_warnings
from khangchan.text import Text, Words
from khangchan.uncertainty import Grid, Propagation, Settings, Uncertain, propagate

_CURVE = "capacity"  # the variable that numbers the sampled curves; 0 is the curve at the code values
_LEAST_STRENGTH_LEFT = 0.8  # of the peak; the usual end of a structure's dependable capacity
_STILL_RISING = 1.01  # the last base shear, over the greatest before the last tenth of the curve
_NOTABLE_CROSSING = 0.001

OtherFailure = Callable[[SpectrumParameters], Floats]  # (spectra, states): the chance of reaching each limit state


class Sampled(NamedTuple):
    """One realisation of an uncertain structure. The weights need not sum to 1."""

    capacity: Capacity
    fragility: Curves | None = None
    weight: float = 1.0
    other: OtherFailure | None = None


@dataclass(frozen=True)
class CapacityResults:
    """At the code values. All but `target_displacement` belong to the equivalent system."""

    gamma: float
    mass: float
    yield_force: float
    yield_displacement: float
    period: float
    Sd: float
    target_displacement: float
    beyond_curve: bool
    reaches_150_percent: bool
    probabilities: tuple[float, ...]  # no damage, then each damage state; empty without fragility curves


@dataclass(frozen=True, eq=False)
class Assessment:
    capacity: Capacity
    fragility: Curves | None
    action: Action
    iterate: bool
    target: Target  # at the code values
    propagation: Propagation  # of "Sd", "target_displacement", "share_of_curve" and "probabilities"
    includes_other: bool = False  # whether the probabilities include a way of failing that the pushover does not show

    @property
    def results(self) -> CapacityResults:
        ideal, dt = self.target.idealisation, float(self.target.displacement)
        return CapacityResults(
            gamma=self.capacity.gamma,
            mass=self.capacity.mass,
            yield_force=float(ideal.Fy),
            yield_displacement=float(ideal.dy),
            period=float(ideal.period),
            Sd=float(self.target.Sd),
            target_displacement=dt,
            beyond_curve=dt > self.capacity.end,
            reaches_150_percent=bool(n2.required_extent(dt) <= self.capacity.end),
            probabilities=tuple(each.code for each in self.probabilities),
        )

    @property
    def probabilities(self) -> tuple[Uncertain, ...]:
        """Of no damage, then of each damage state. The means are the total probabilities, and sum to 1."""
        return () if self.fragility is None else self.propagation["probabilities"].summaries()

    @property
    def uncertain(self) -> dict[str, Uncertain]:
        """The statistics by their path within `results`; empty if no input is uncertain."""
        if not self.propagation.variables:
            return {}
        demands = {name: self.propagation[name].summary() for name in ("Sd", "target_displacement")}
        return demands | {f"probabilities.{state}": each for state, each in enumerate(self.probabilities)}

    @property
    def share_beyond_curve(self) -> float:
        """The weight of the cases whose target lies past the end of their curve."""
        return float(self.propagation["share_of_curve"].exceedance(1.0))

    @property
    def labels(self) -> dict[str, Words]:
        return {**self.action.labels, _CURVE: Text("Số thứ tự của đường cong khả năng", "Capacity curve number")}

    @property
    def warnings(self) -> tuple[Text, ...]:
        """Those of the action are not among them, since several pushes share one action."""
        return (*_extent_warnings(self), *_shape_warnings(self), *propagation_warnings(self.propagation))


def assess(
    capacity: Capacity,
    action: Action,
    settings: Settings,
    *,
    fragility: Curves | None = None,
    sampled: Sequence[Sampled] = (),
    iterate: bool = False,
    other: OtherFailure | None = None,
) -> Assessment:
    """`capacity` and `fragility` (in Sd) give the code values; any `sampled` structures replace them in the statistics.

    The structure and the action are taken as independent. So is any `other` way of failing, which the pushover does
    not show and the probabilities include.
    """
    structures = [Sampled(capacity, fragility, other=other), *sampled]
    if len({0 if each.fragility is None else len(each.fragility.medians) for each in structures}) > 1:
        raise ValueError("Every sampled structure needs the same limit states as the one at the code values.")
    variables = action.variables
    if sampled:
        numbers = tuple(float(number) for number in range(1, len(structures)))
        variables[_CURVE] = Grid(code=0.0, values=numbers, weights=tuple(each.weight for each in sampled))
    propagation = propagate(partial(_responses, structures, action, iterate), variables, settings)
    target = target_of(capacity, action.code(), iterate=iterate)
    return Assessment(capacity, fragility, action, iterate, target, propagation, other is not None)


def _responses(
    structures: Sequence[Sampled], action: Action, iterate: bool, inputs: Mapping[str, Floats]
) -> dict[str, Floats]:
    cases = max((len(values) for values in inputs.values()), default=1)
    numbers = np.rint(inputs.get(_CURVE, np.zeros(cases))).astype(int)
    responses: dict[str, Floats] = {}
    for number in np.unique(numbers):
        capacity, fragility, _, other = structures[number]
        rows = numbers == number
        spectrum = action.parameters({name: values[rows] for name, values in inputs.items()})
        target = target_of(capacity, spectrum, iterate=iterate)
        found = {
            "Sd": target.Sd,
            "target_displacement": target.displacement,
            "share_of_curve": target.displacement / capacity.end,
        }
        if fragility is not None:
            reached = fragility.exceedance(target.Sd)
            if other is not None:
                reached = 1 - (1 - reached) * (1 - other(spectrum))
            found["probabilities"] = state_probabilities(reached).reshape(*target.Sd.shape, -1)
        for name, values in found.items():
            responses.setdefault(name, np.empty((cases, *values.shape[1:])))[rows] = values
    return responses


def _extent_warnings(assessment: Assessment) -> list[Text]:
    results, warnings = assessment.results, []
    millimetres = {"dt": 1000 * results.target_displacement, "end": 1000 * assessment.capacity.end}
    if results.beyond_curve:
        vi = (
            "Chuyển vị mục tiêu {dt} mm vượt quá điểm cuối của đường cong khả năng, {end} mm: phân tích không chứng tỏ "
            "được kết cấu chịu nổi chuyển vị này. Chuyển vị mục tiêu và các xác suất theo nó giả thiết khả năng chịu "
            "lực được giữ nguyên sau điểm cuối, nên có thể thiên về không an toàn."
        )
        en = (
            "The target displacement of {dt} mm lies beyond the end of the capacity curve, {end} mm: the analysis does "
            "not show that the structure survives it. The target, and the probabilities at it, assume that the "
            "strength lasts past the end, and may be unsafe."
        )
        warnings.append(Text(vi, en, **millimetres))
    elif not results.reaches_150_percent:
        vi = "Đường cong khả năng dừng ở {end} mm, chưa tới 150% chuyển vị mục tiêu {dt} mm (4.3.3.4.2.3(1))."
        en = "The capacity curve ends at {end} mm, short of 150% of the target displacement, {dt} mm (4.3.3.4.2.3(1))."
        warnings.append(Text(vi, en, **millimetres))
    if assessment.propagation.variables and assessment.propagation["share_of_curve"].max > 1:
        vi = (
            "Khi xét độ bất định, chuyển vị mục tiêu có thể vượt điểm cuối của đường cong khả năng ({share:.1%} trọng "
            "số các trường hợp). Các thống kê giả thiết ở đó khả năng chịu lực được giữ nguyên."
        )
        en = (
            "With the uncertain inputs the target can lie beyond the end of the capacity curve ({share:.1%} of the "
            "cases by weight). The statistics assume that the strength lasts there."
        )
        warnings.append(Text(vi, en, share=assessment.share_beyond_curve))
    return warnings


def _shape_warnings(assessment: Assessment) -> list[Text]:
    capacity, target, warnings = assessment.capacity, assessment.target, []
    d, F = capacity.displacement, capacity.base_shear
    formed, strength = (capacity.gamma * each for each in capacity.mechanism)
    failed = capacity.ultimate is not None and capacity.ultimate < capacity.end
    earlier = F[d <= 0.9 * d[-1]].max(initial=np.interp(0.9 * d[-1], d, F))
    if F[-1] > _STILL_RISING * earlier and not (assessment.iterate or failed):
        vi = "Lực cắt đáy vẫn đang tăng ở điểm cuối của đường cong; cơ chế dẻo (B.3) có thể chưa hình thành."
        en = "The base shear is still rising at the end of the curve, so the mechanism (B.3) may not have formed."
        warnings.append(Text(vi, en))
    if target.displacement > formed:
        passed = F[(formed <= d) & (d <= target.displacement)]
        left = passed.min(initial=float(np.interp(target.displacement, d, F))) / strength
        if left < _LEAST_STRENGTH_LEFT:
            vi = (
                "Trước khi tới chuyển vị mục tiêu, lực cắt đáy đã giảm còn {left:.0%} giá trị lớn nhất. Phụ lục B giả "
                "thiết khả năng chịu lực không suy giảm, nên chuyển vị thực có thể lớn hơn."
            )
            en = (
                "On the way to the target the base shear falls to {left:.0%} of its peak. Annex B assumes no loss of "
                "strength, so the true displacement may be larger."
            )
            warnings.append(Text(vi, en, left=float(left)))
    if assessment.fragility is not None:
        excess = float(crossing_excess(assessment.fragility.exceedance(target.Sd)).max())
        if excess > _NOTABLE_CROSSING:
            vi = (
                "Các đường cong trạng thái phá hủy cắt nhau: xác suất vượt một trạng thái nhẹ được nâng thêm "
                "{excess:.1%} cho bằng trạng thái nặng hơn."
            )
            en = (
                "The fragility curves cross: a lighter state's exceedance is raised by {excess:.1%} to a heavier one's."
            )
            warnings.append(Text(vi, en, excess=excess))
    return warnings
