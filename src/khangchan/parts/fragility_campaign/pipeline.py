"""From a structure and records to analyses: unscaled for a cloud, or scaled for stripes and IDA."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from statistics import median

from khangchan.campaign import Campaign, Finished, Job, Standby, digest
from khangchan.errors import InputError, located
from khangchan.fragility import LimitStates
from khangchan.motions.intensity import Measure, parse_measure
from khangchan.motions.record import GroundMotion
from khangchan.parts.fragility.curves import FragilityOptions
from khangchan.parts.fragility_campaign import stepping
from khangchan.parts.fragility_campaign.analyses import Analyses, Analysis
from khangchan.parts.fragility_campaign.shaking import SOLVER_CODE, Bench, ShakenStructure, Shaking, shake
from khangchan.parts.words import TIME_HISTORIES
from khangchan.studyfile.kind import Context
from khangchan.text import Text, Words

MOST_ANALYSES = 50_000

_NO_INTENSITY = Text("cường độ của giản đồ bằng 0 hoặc không xác định", "the record's intensity is zero or undefined")


@dataclass(frozen=True, eq=False)
class _Record:
    number: int
    name: str
    motion: GroundMotion
    structure: ShakenStructure
    intensities: dict[str, float]  # before scaling
    digest: str  # of the structure and the motion, but not their place or the record's name

    @property
    def usable(self) -> bool:
        return all(0 < intensity < math.inf for intensity in self.intensities.values())


# A record and the level to scale it to; None leaves it as it is.
_Request = tuple[_Record, float | None]
Traced = Callable[[Mapping[str, float]], Mapping[str, float]]


def run_analyses(
    structure: ShakenStructure | Sequence[ShakenStructure],
    motions: Sequence[GroundMotion],
    options: FragilityOptions,
    T1: float,
    context: Context,
    limit_states: Mapping[str, LimitStates] | None = None,
    traced: Traced = dict,
    standby: Standby | None = None,
) -> Analyses:
    """Shake one structure with every motion, or each of several structures with its own.

    `limit_states` tell an IDA where to refine and stop, and label the demands in the report. Without them an IDA
    stops only at collapse or at its last level. `traced` turns the probes' peaks into the demands of those states.
    """
    check_plan(options)
    _check_size(options, len(motions))
    measures = {name: parse_measure(name) for name in options.intensity}
    structures = [structure] * len(motions) if isinstance(structure, ShakenStructure) else list(structure)
    records = _measure_records(structures, motions, measures, T1, context)
    bench = Bench(structures[0])
    untraced: tuple[str, ...] = ()
    with Campaign(
        shake,
        bench,
        workers=context.workers,
        scheduler=context.scheduler,
        store=context.store,
        code=SOLVER_CODE,
        warm_up=bench.warm_up,
        standby=standby,
    ) as campaign:
        run = _Runner(campaign, bench.structure, measures, context).run
        if options.method == "ida":
            capacities = {name: states.medians for name, states in (limit_states or {}).items()}
            done, untraced = _trace(run, records, options, capacities, traced)
        else:
            levels = options.levels if options.method == "stripes" else (None,)
            done = run([(record, level) for record in records for level in levels])
    _require_a_result(done)
    units = {name: measure.unit for name, measure in measures.items()}
    demands = bench.structure.demand_names
    return Analyses(options.method, tuple(done), units, demands, limit_states or {}, untraced)


def check_plan(options: FragilityOptions) -> None:
    """Cheap, so a kind calls it before its own slow work."""
    with located("fragility.intensity"):
        first, *_ = map(parse_measure, options.intensity)
    if options.method != "cloud" and first.scaling_power == 0:
        raise InputError(
            Text(
                "{name} không đổi khi nhân tỷ lệ giản đồ.", "Scaling a record does not change {name}.", name=first.name
            ),
            Text("Hãy đặt Sa(T1) hoặc PGA lên đầu.", "List Sa(T1) or PGA first."),
            where="fragility.intensity",
        )
    if options.method == "stripes" and len(options.levels) < 2:
        raise InputError(
            Text("Phương pháp nhiều mức cường độ cần ít nhất hai mức.", "Stripes need at least two levels."),
            Text("Ví dụ: {example}", "For example: {example}", example="levels = [0.2, 0.4, 0.8, 1.6]"),
            where="fragility.levels",
        )
    if options.method == "cloud" and options.levels:
        raise InputError(
            Text(
                "Phương pháp đám mây điểm không nhân tỷ lệ giản đồ tới các mức cường độ.",
                "A cloud does not scale records to levels.",
            ),
            Text('Hãy bỏ mục này, hoặc chọn method = "stripes".', 'Remove this key, or set method = "stripes".'),
            where="fragility.levels",
        )


def _check_size(options: FragilityOptions, records: int) -> None:
    ida = (len(options.levels) or stepping.LADDER_STEPS) + stepping.MOST_REFINEMENTS
    count = records * {"cloud": 1, "stripes": len(options.levels), "ida": ida}[options.method]
    if count > MOST_ANALYSES:
        raise InputError(
            Text(
                "Bài toán có thể cần {count} phân tích; giới hạn là {limit}.",
                "The study may need {count} analyses; the limit is {limit}.",
                count=count,
                limit=MOST_ANALYSES,
            ),
            Text("Hãy giảm số giản đồ hoặc số mức.", "Use fewer records or levels."),
            where="fragility",
        )


def _measure_records(
    structures: Sequence[ShakenStructure],
    motions: Sequence[GroundMotion],
    measures: Mapping[str, Measure],
    T1: float,
    context: Context,
) -> list[_Record]:
    records = []
    names = _distinct([motion.name for motion in motions])
    for number, (name, motion, structure) in enumerate(zip(names, motions, structures, strict=True)):
        intensities = {key: float(measure.of(motion, T1)) for key, measure in measures.items()}
        content = digest(structure.digest, motion.digest)
        records.append(_Record(number, name, motion, structure, intensities, content))
        context.progress(Text("Cường độ của các giản đồ", "Intensities of the records"), number + 1, len(motions))
    return records


def _distinct(names: Sequence[str]) -> list[str]:
    """The fit groups runs by name, so two records must not share one."""
    taken: dict[str, None] = {}
    for name in names:
        candidate, copy = name, 1
        while candidate in taken:
            copy += 1
            candidate = f"{name} ({copy})"
        taken[candidate] = None
    return list(taken)


@dataclass
class _Runner:
    campaign: Campaign
    common: ShakenStructure
    measures: Mapping[str, Measure]
    context: Context
    count: int = 0  # of the analyses in earlier batches

    def run(self, requests: Sequence[_Request]) -> list[Analysis]:
        jobs = [self._job(record, level) for record, level in requests if record.usable]
        outcomes = iter(self.campaign.run(jobs, partial(self._report, self.count)))
        self.count += len(jobs)
        return [
            self._analysis(record, level, next(outcomes) if record.usable else Finished(failure=_NO_INTENSITY))
            for record, level in requests
        ]

    def _report(self, earlier: int, done: int, total: int) -> None:
        self.context.progress(TIME_HISTORIES, earlier + done, earlier + total)

    def _scale(self, record: _Record, level: float | None) -> float:
        if level is None:
            return 1.0
        if not record.usable:
            return math.nan
        name, measure = next(iter(self.measures.items()))
        # Rounded, so that the last digits of T1, which vary with the machine, do not make a new analysis.
        return float(f"{(level / record.intensities[name]) ** (1 / measure.scaling_power):.10g}")

    def _job(self, record: _Record, level: float | None) -> Job:
        scale, motion = self._scale(record, level), record.motion
        own = None if record.structure is self.common else record.structure
        shaking = Shaking(motion.components, motion.time_step, scale, own)
        seconds = len(motion.components) * record.structure.seconds_a_step
        return Job(digest(record.digest, scale), shaking, seconds, record.name)

    def _analysis(self, record: _Record, level: float | None, finished: Finished) -> Analysis:
        scale = self._scale(record, level)
        intensities = {name: record.intensities[name] * scale**one.scaling_power for name, one in self.measures.items()}
        if level is not None:
            intensities[next(iter(self.measures))] = level
        ran = partial(Analysis, record.number, record.name, level, scale * record.motion.scale, intensities)
        if finished.value is None:
            return ran("crashed", {}, failure=finished.failure)
        found = finished.value
        return ran(found["verdict"], found["peaks"], found["time_reached"], weakened=found.get("weakened", False))


def _trace(
    run: Callable[[Sequence[_Request]], list[Analysis]],
    records: Sequence[_Record],
    options: FragilityOptions,
    capacities: Mapping[str, Sequence[float]],
    traced: Traced,
) -> tuple[list[Analysis], tuple[str, ...]]:
    """Every record takes its next step in one batch. Returns the analyses and the records that ran out of levels."""
    intensities = [record.intensities[options.intensity[0]] for record in records if record.usable]
    ladder = options.levels or stepping.default_ladder(median(intensities or [1.0]))
    steps: dict[_Record, list[stepping.Step]] = {record: [] for record in records}
    done = []
    while requests := [
        (record, level) for record, taken in steps.items() for level in stepping.next_levels(taken, ladder, capacities)
    ]:
        for (record, level), analysis in zip(requests, run(requests), strict=True):
            done.append(analysis)
            if analysis.verdict == "crashed":
                steps.pop(record, None)
            elif record in steps:
                steps[record].append(
                    stepping.Step(level, traced(analysis.demands) if analysis.verdict == "converged" else None)
                )
    untraced = tuple(record.name for record, taken in steps.items() if not stepping.is_traced(taken, capacities))
    return sorted(done, key=lambda analysis: (analysis.record, analysis.level)), untraced


def _require_a_result(analyses: Sequence[Analysis]) -> None:
    failures: list[Words | None] = [analysis.failure for analysis in analyses]
    if None not in failures:
        raise InputError(
            Text(
                "Mọi phân tích đều bị lỗi; lỗi đầu: {why}", "Every analysis crashed; the first: {why}", why=failures[0]
            ),
            Text("(Hãy kiểm tra mô hình và các giản đồ.)", "(Check the model and the records.)"),
        )
