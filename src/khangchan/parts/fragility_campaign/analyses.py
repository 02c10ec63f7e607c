"""The finished analyses of a study, and what its reader must be told about them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from khangchan.fragility import LimitStates, Runs
from khangchan.motions.record import record_name
from khangchan.text import Text, Words, join, key_hint

LARGE_SCALE = 10
_MOST_NAMED = 5


@dataclass(frozen=True)
class Analysis:
    record: int  # its place in the set
    name: str
    level: float | None
    scale: float  # on the original record, the set's own factor included; NaN if it cannot be scaled
    intensities: Mapping[str, float]
    verdict: str  # the solver's, or "crashed"
    demands: Mapping[str, float]  # peaks up to `time_reached`; empty if it crashed
    time_reached: float | None = None
    failure: Words | None = None
    weakened: bool = False  # a tested member reached its shear strength, or began to lose strength


@dataclass(frozen=True)
class Analyses:
    method: str
    analyses: tuple[Analysis, ...]  # by record, then by level
    measure_units: Mapping[str, str]
    demand_names: tuple[str, ...]
    limit_states: Mapping[str, LimitStates]
    untraced: tuple[str, ...] = ()  # records whose IDA ran out of levels
    labels: Mapping[str, Words] = field(default_factory=dict)  # of demands that have no limit states

    @property
    def runs(self) -> Runs:
        """For the fit. A crashed analysis says nothing about the structure, so it is left out."""
        ran = [each for each in self.analyses if each.verdict != "crashed"]
        return Runs(
            records=[each.name for each in ran],
            intensities={name: np.array([each.intensities[name] for each in ran]) for name in self.measure_units},
            demands={name: np.array([each.demands[name] for each in ran], dtype=float) for name in self.demand_names},
            collapsed=np.array([each.verdict == "collapsed" for each in ran]),
            levels=None if self.method == "cloud" else np.array([each.level for each in ran]),
            not_converged=np.array([each.verdict == "not-converged" for each in ran]),
        )

    @property
    def records(self) -> tuple[dict[str, Any], ...]:
        """For results.json. A run that stopped early has no demands: its peaks so far would understate them."""
        return tuple(
            {
                "name": each.name,
                "scale": each.scale,
                **each.intensities,
                **{name: each.demands[name] if each.verdict == "converged" else None for name in self.demand_names},
                "verdict": each.verdict,
            }
            for each in self.analyses
        )

    def with_verdict(self, verdict: str) -> list[Analysis]:
        return [each for each in self.analyses if each.verdict == verdict]

    @property
    def warnings(self) -> tuple[Text, ...]:
        """Analyses that did not converge are left to the fit, which warns of them."""
        total = len(self.analyses)
        groups = [
            (self.with_verdict("crashed"), _CRASHED),
            (self.with_verdict("collapsed"), _COLLAPSED),
            ([each for each in self.analyses if each.scale > LARGE_SCALE], _SCALED_FAR),
        ]
        warnings = [
            Text(*words, count=len(group), total=total, limit=LARGE_SCALE, names=_some([_named(one) for one in group]))
            for group, words in groups
            if group
        ]
        if self.untraced:
            warnings.append(
                Text(
                    *_UNTRACED,
                    count=len(self.untraced),
                    names=_some([*map(record_name, self.untraced)]),
                    key=key_hint("fragility.levels"),
                )
            )
        return tuple(warnings)


_CRASHED = (
    "{count} trong {total} phân tích bị lỗi và không được dùng để lập đường cong: {names}.",
    "{count} of {total} analyses crashed and are left out of the curves: {names}.",
)
_COLLAPSED = (
    "{count} trong {total} phân tích dẫn đến sụp đổ và được coi là vượt mọi trạng thái giới hạn: {names}.",
    "{count} of {total} analyses ended in collapse and count as exceeding every limit state: {names}.",
)
_SCALED_FAR = (
    "{count} trong {total} phân tích dùng hệ số tỷ lệ lớn hơn {limit}, có thể làm sai lệch phản ứng: {names}.",
    "{count} of {total} analyses scale their record by more than {limit}, which may bias the response: {names}.",
)
_UNTRACED = (
    "Ở mức cường độ cao nhất, {count} giản đồ vẫn chưa gây sụp đổ hay đạt mọi trạng thái giới hạn: {names}. "
    "Cần thêm các mức cường độ cao hơn{key}.",
    "At the highest level, {count} records had neither caused collapse nor reached every limit state: {names}. "
    "Give higher levels{key}.",
)


def _named(analysis: Analysis) -> Words:
    if analysis.failure is None:
        return record_name(analysis.name)
    return Text("{name} ({failure})", name=record_name(analysis.name), failure=analysis.failure)


def _some(names: Sequence[Words]) -> Text:
    distinct = list(dict.fromkeys(names))
    listed = join(distinct[:_MOST_NAMED])
    if len(distinct) <= _MOST_NAMED:
        return listed
    return Text("{listed} và {n} giản đồ khác", "{listed} and {n} more", listed=listed, n=len(distinct) - _MOST_NAMED)
