"""The same seed records matched to the code's elastic spectrum and to the MMC mean elastic spectrum."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from khangchan.arrays import Floats
from khangchan.codes.tcvn9386 import accelerograms as clause
from khangchan.errors import located
from khangchan.motions.intensity import pga, running_integral, significant_duration
from khangchan.motions.matching import TOLERANCE, Matched, match
from khangchan.motions.record import GroundMotion
from khangchan.parts.action import Action
from khangchan.parts.records.compliance import AXES, Compliance, check_against, reference_spectra
from khangchan.parts.records.record_set import RecordSet, RecordSetResults, component_name, load_record_set, some_names
from khangchan.parts.records.schema import RecordsTable
from khangchan.parts.uncertainty.propagation import propagation_warnings
from khangchan.studyfile.kind import Context
from khangchan.text import Hint, Text, key_hint
from khangchan.uncertainty import Settings, propagate, summarise_many
from khangchan.units import G

Basis = Literal["code", "mmc"]

TARGET_NAMES: dict[Basis, Text] = {
    "code": Text("phổ đàn hồi theo TCVN 9386", "the code's elastic spectrum"),
    "mmc": Text("phổ đàn hồi trung bình MMC", "the MMC mean elastic spectrum"),
}
_GUIDE_PERIODS = np.geomspace(0.02, 30.0, 75)  # s; they shape a record outside the range that is checked
_SPACING = 1.01  # of neighbouring periods that are checked
_LARGE_FACTOR = 4.0
_NOTABLY_LOWER = 0.99


@dataclass(frozen=True)
class MatchedComponent:
    record: str
    axis: str
    factor: float  # on the record as read, before its shape was changed
    misfit: float  # the largest |Sa / target - 1| over the range
    converged: bool
    pga: float  # g
    pgv: float  # m/s
    pgd: float  # m
    final_velocity: float  # m/s
    final_displacement: float  # m
    duration: float  # s, from 5% to 95% of the Arias intensity
    seed_duration: float  # s

    @property
    def label(self) -> Text:
        return component_name(self.record, self.axis)


@dataclass(frozen=True)
class MatchedSetResults:
    misfit: float
    converged: bool
    components: tuple[MatchedComponent, ...]
    check: Compliance  # against the set's own target


@dataclass(frozen=True)
class MatchedSet:
    basis: Basis
    motions: tuple[GroundMotion, ...]  # in the order of the seeds
    periods: Floats  # from zero, beyond the range that is checked
    target: Floats  # g
    results: MatchedSetResults
    warnings: tuple[Text, ...]


@dataclass(frozen=True)
class MatchingResults:
    seeds: RecordSetResults
    code: MatchedSetResults
    mmc: MatchedSetResults


@dataclass(frozen=True)
class MatchedSets:
    seeds: RecordSet
    code: MatchedSet
    mmc: MatchedSet

    @property
    def results(self) -> MatchingResults:
        return MatchingResults(self.seeds.results, self.code.results, self.mmc.results)

    @property
    def warnings(self) -> tuple[Text, ...]:
        return tuple(dict.fromkeys((*self.seeds.warnings, *self.code.warnings, *self.mmc.warnings)))


def matched_sets(
    records: RecordsTable, action: Action, settings: Settings, T1: float | Sequence[float], context: Context
) -> MatchedSets:
    """`T1` may be several fundamental periods: the range then runs from 0.2 of the shortest to twice the longest."""
    seeds = load_record_set(records, context, action=action, period=float(np.max(T1)), as_seeds=True)
    code = matched_set(seeds, "code", action, settings, T1, context)
    if not action.variables:
        return MatchedSets(seeds, code, replace(code, basis="mmc"))
    return MatchedSets(seeds, code, matched_set(seeds, "mmc", action, settings, T1, context))


def matched_set(
    seeds: RecordSet, basis: Basis, action: Action, settings: Settings, T1: float | Sequence[float], context: Context
) -> MatchedSet:
    low, high = clause.period_range(float(np.min(T1)))[0], clause.period_range(float(np.max(T1)))[1]
    periods = _periods(action, low, high)
    target, warnings = _target(basis, action, settings, periods)
    matched = []
    for seed in seeds.motions:
        with located("records"):
            matched.append(match(seed, periods, target, (low, high)))
        task = Text("Khớp với {target}", "Matching to {target}", target=TARGET_NAMES[basis])
        context.progress(task, len(matched), len(seeds.motions))
    motions = tuple(each.motion for each in matched)
    checked = (periods == 0) | ((periods >= low) & (periods <= high))
    stationary = None if seeds.table.synthetic is None else seeds.table.synthetic.stationary
    check = check_against(motions, periods[checked], target[checked], action.standard, float(np.max(T1)), stationary)
    components = tuple(part for pair in zip(seeds.motions, matched, strict=True) for part in _components(*pair))
    misfit = max(each.misfit for each in matched)
    results = MatchedSetResults(misfit, all(each.converged for each in matched), components, check)
    warnings += [*_warnings(basis, results, seeds.table), *_target_warnings(action, check)]
    return MatchedSet(basis, motions, periods, target, results, tuple(warnings))


def velocity_and_displacement(acceleration: Floats, time_step: float) -> tuple[Floats, Floats]:
    """Of the ground from rest, in m/s and m, with no baseline removed."""
    velocity = running_integral(acceleration * G, time_step)
    return velocity, running_integral(velocity, time_step)


def _periods(action: Action, low: float, high: float) -> Floats:
    code = action.code()
    close = np.geomspace(low, high, 1 + int(np.log(high / low) / np.log(_SPACING)))
    corners = [float(each) for each in (code.TB, code.TC, code.TD)]
    outside = _GUIDE_PERIODS[(low > _GUIDE_PERIODS) | (high < _GUIDE_PERIODS)]
    return np.unique([0.0, *close, *corners, *outside])


def _target(basis: Basis, action: Action, settings: Settings, periods: Floats) -> tuple[Floats, list[Text]]:
    """In g, at 5% damping whatever the structure's."""
    if basis == "code":
        return reference_spectra(action).elastic(periods) / G, []

    def spectra(inputs: Mapping[str, Floats], at: Floats = periods) -> Floats:
        cases = action.parameters(inputs)
        return replace(cases, eta=np.ones_like(cases.eta)).elastic(at) / G

    # A few periods settle which cases to run.
    cases = propagate(lambda inputs: {"Se": spectra(inputs, periods[::16])}, action.variables, settings)
    return summarise_many(spectra, cases).mean, list(propagation_warnings(cases))


def _components(seed: GroundMotion, matched: Matched) -> list[MatchedComponent]:
    step, found = matched.motion.time_step, []
    for index, acceleration in enumerate(matched.motion.horizontals):
        velocity, displacement = velocity_and_displacement(acceleration, step)
        found.append(
            MatchedComponent(
                record=seed.name,
                axis=AXES[index],
                factor=seed.scale * matched.factors[index],
                misfit=matched.misfits[index],
                converged=matched.misfits[index] <= TOLERANCE,
                pga=pga(acceleration),
                pgv=float(np.abs(velocity).max()),
                pgd=float(np.abs(displacement).max()),
                final_velocity=float(velocity[-1]),
                final_displacement=float(displacement[-1]),
                duration=significant_duration(acceleration, step),
                seed_duration=significant_duration(seed.horizontals[index], seed.time_step),
            )
        )
    return found


def _target_warnings(action: Action, check: Compliance) -> list[Text]:
    warnings = []
    ratios = check.elastic_spectrum * G / reference_spectra(action).elastic(check.periods)
    if ratios.min() < _NOTABLY_LOWER:
        warnings.append(
            Text(
                "Phổ trung bình MMC thấp hơn phổ theo TCVN 9386 tới {gap:.0%} (tại T = {T:.2f} s). Điều này không làm "
                "giảm yêu cầu của tiêu chuẩn: hãy thiết kế theo phản ứng lớn hơn giữa hai phổ.",
                "The MMC mean spectrum is up to {gap:.0%} below the code's (at T = {T:.2f} s). That never relaxes the "
                "standard: design for the larger of the responses to the two.",
                gap=1 - ratios.min(),
                T=check.periods[ratios.argmin()],
            )
        )
    if "damping" in action.variables:
        warnings.append(
            Text(
                "Độ bất định của độ cản không được xét cho giản đồ gia tốc: chúng được khớp ở độ cản 5%.",
                "The uncertainty of damping is not carried into the records: they are matched at 5%.",
            )
        )
    return warnings


def _warnings(basis: Basis, results: MatchedSetResults, table: RecordsTable) -> list[Text]:
    warnings: list[Text] = []
    if missed := [each.label for each in results.components if not each.converged]:
        warnings.append(
            Hint(  # a report has this and the next among the conclusion's reasons
                "Khớp phổ không hội tụ: {names} còn lệch tới {misfit:.1%} so với {target}, quá {most:.0%}, nhưng vẫn "
                "được dùng. Hãy thay bằng giản đồ dài hơn hoặc có phổ gần mục tiêu hơn.",
                "NOT CONVERGED: {names}. The misfit to {target} reaches {misfit:.1%}, over {most:.0%}, but the set "
                "is used. Choose longer records, or ones whose spectra are nearer the target.",
                names=some_names(missed),
                misfit=results.misfit,
                target=TARGET_NAMES[basis],
                most=TOLERANCE,
            )
        )
    if not results.check.passes:
        warnings.append(
            Hint(
                "Bộ giản đồ gia tốc khớp với {target} không thỏa mãn 3.2.3.1 của {standard}.",
                "The set matched to {target} does NOT satisfy 3.2.3.1 of {standard}.",
                target=TARGET_NAMES[basis],
                standard=results.check.standard,
            )
        )
    far = [each.record for each in results.components if not 1 / _LARGE_FACTOR <= each.factor <= _LARGE_FACTOR]
    if far and table.synthetic is None:
        warnings.append(
            Text(
                "Các giản đồ gốc mạnh hơn hoặc yếu hơn phổ mục tiêu quá {most} lần: {names}.",
                "These seeds are over {most} times stronger or weaker than the target: {names}.",
                most=_LARGE_FACTOR,
                names=some_names(list(dict.fromkeys(far))),
            )
        )
    if isinstance(table.scale, float) or (table.synthetic is not None and table.synthetic.levels != (1, 1)):
        warnings.append(
            Text(
                "Hệ số tỷ lệ và bội số của phổ đã nhập{keys} không có tác dụng: khớp phổ đưa mọi giản đồ về mức của "
                "phổ mục tiêu.",
                "The given scale and levels{keys} have no effect: matching brings every record to the target's level.",
                keys=key_hint("records.scale, records.synthetic.levels"),
            )
        )
    return warnings
