"""Uncertain inputs for the kinds whose results are plain numbers, with their statistics kept apart."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar

import numpy as np
from pydantic import BaseModel

from khangchan.arrays import Floats
from khangchan.errors import InputError
from khangchan.parts.uncertainty.labels import input_labels
from khangchan.parts.uncertainty.propagation import PropagationResults, propagation_results, propagation_warnings
from khangchan.parts.uncertainty.report import cases_sheet, inputs_blocks
from khangchan.parts.words import MAX, MIN, MMC_MEAN, NOMINAL, RESULT, STD
from khangchan.report.document import Cell, Column, Section, Sheet, Table
from khangchan.studyfile.kind import Results
from khangchan.studyfile.quantities import realise, uncertain_inputs
from khangchan.text import Text, Words, join
from khangchan.uncertainty import Propagation, Settings, Uncertain, propagate

StudyT = TypeVar("StudyT", bound=BaseModel)

MOST_COSTLY_SOLVES = 72
_STATISTICS = Text("Thống kê của kết quả", "Statistics of the results")


@dataclass(frozen=True, kw_only=True)
class ScalarResults(Results):
    """The base of such a kind's results; fill it with `**uncertainty.results`."""

    uncertain: Mapping[str, Uncertain] = field(default_factory=dict)  # by the result's dotted path
    propagation: PropagationResults | None = None


class Shown(NamedTuple):
    """How a result is named and written in the report."""

    name: Words
    unit: Words = ""
    scale: float = 1.0  # from the result's own unit to `unit`


@dataclass(frozen=True, eq=False)
class StudyUncertainty:
    """Everything is empty when no input is uncertain."""

    propagation: Propagation | None = None
    statistics: Mapping[str, Uncertain] = field(default_factory=dict)
    labels: Mapping[str, Words] = field(default_factory=dict)  # by the input's key

    @property
    def results(self) -> dict[str, Any]:
        """The fields of `ScalarResults`."""
        if self.propagation is None:
            return {}
        return {"uncertain": self.statistics, "propagation": propagation_results(self.propagation)}

    @property
    def warnings(self) -> tuple[Text, ...]:
        return () if self.propagation is None else propagation_warnings(self.propagation)

    def section(self, shown: Mapping[str, Shown] | None = None) -> list[Section]:
        """One section, or none. `shown` is by the result's path."""
        if self.propagation is None:
            return []
        table = _statistics_table(self.propagation, self.statistics, shown or {}, self.labels)
        return [Section("", [*inputs_blocks(self.propagation, self.labels), table], "uncertainty")]

    def sheets(self, shown: Mapping[str, Shown] | None = None) -> list[Sheet]:
        if self.propagation is None:
            return []
        table = _statistics_table(self.propagation, self.statistics, shown or {}, self.labels)
        return [Sheet(Text("Thống kê", "Statistics"), table), cases_sheet(self.propagation, self.labels)]


def propagate_study(
    study: StudyT,
    evaluate: Callable[[StudyT], Mapping[str, float]],
    settings: Settings,
    *,
    costly: bool,
    most_solves: int = MOST_COSTLY_SOLVES,
    scales: Mapping[str, float] | None = None,
) -> StudyUncertainty:
    """Carry every uncertain number of `study` to the finite results that `evaluate` gives by dotted path.

    `evaluate` gets a copy holding plain numbers, which is not validated again, and is called once for each distinct
    case: thousands of times, or if `costly` 24 or 72 times (within `most_solves`) and a few dozen more for the bounds.
    `scales` are as in `propagate`.
    """
    variables = {key: number.variable for key, number in uncertain_inputs(study).items()}
    if not variables:
        return StudyUncertainty()
    solved: dict[tuple[float, ...], Mapping[str, float]] = {}

    def model(inputs: Mapping[str, Floats]) -> Mapping[str, Floats]:
        rows = list(zip(*(column.tolist() for column in inputs.values()), strict=True))
        for row in rows:
            if row not in solved:
                solved[row] = _evaluate_case(study, evaluate, dict(zip(inputs, row, strict=True)))
        return {path: np.array([solved[row][path] for row in rows], dtype=float) for path in solved[rows[0]]}

    propagation = propagate(
        model, variables, settings, costly=variables if costly else (), most_solves=most_solves, scales=scales
    )
    paths = next(iter(solved.values()))
    return StudyUncertainty(propagation, {path: propagation[path].summary() for path in paths}, input_labels(study))


def _evaluate_case(
    study: StudyT, evaluate: Callable[[StudyT], Mapping[str, float]], values: Mapping[str, float]
) -> Mapping[str, float]:
    try:
        return evaluate(realise(study, values))
    except InputError as error:
        case = join(Text("{key} = {value}", key=key, value=value) for key, value in values.items())
        error.cause = Text(
            "Ở trường hợp bất định ({case}): {cause}",
            "In the uncertain case ({case}): {cause}",
            case=case,
            cause=error.cause,
        )
        raise


def _statistics_table(
    propagation: Propagation,
    statistics: Mapping[str, Uncertain],
    shown: Mapping[str, Shown],
    labels: Mapping[str, Words],
) -> Table:
    headings: list[Words] = [RESULT, NOMINAL, MMC_MEAN, STD, "5%", "95%", MIN, MAX]
    several = len(propagation.variables) > 1
    rows: list[list[Cell]] = []
    for path, result in statistics.items():
        name, unit, scale = shown.get(path, Shown(path))
        values = (result.code, result.mean, result.std, result.p05, result.p95, result.min, result.max)
        title = Text("{name} ({unit})", name=name, unit=unit) if unit else name
        rows.append([title, *(scale * value for value in values)])
        if several:
            key, share = next(iter(propagation[path].sensitivity().items()))
            rows[-1].append(Text("{label} ({share:.0%})", label=labels.get(key, key), share=share) if share else None)
    if several:
        headings.append(Text("Tham số chi phối (tỷ phần phương sai)", "Main driver (share of the variance)"))
    note = Text(
        "Các phần khác của thuyết minh dùng giá trị danh nghĩa của mỗi số liệu, trừ nơi ghi rõ là trung bình.",
        "The rest of the report takes each input at its nominal value, except where it says the mean.",
    )
    return Table(_STATISTICS, [Column(heading) for heading in headings], rows, note)
