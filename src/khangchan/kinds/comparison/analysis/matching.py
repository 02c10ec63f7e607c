"""Like set beside like: by key, and then by basis."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from khangchan.kinds.comparison.results import FigureResults, Values, VerdictResults
from khangchan.kinds.other_studies import under_name
from khangchan.studyfile.comparable import Comparable, KeyCurve, KeyFigure, KeyVerdict
from khangchan.text import Text, join, render

ItemT = TypeVar("ItemT", KeyFigure, KeyCurve)


@dataclass(frozen=True)
class Alike(Generic[ItemT]):
    items: Sequence[ItemT | None]  # one a study

    @property
    def first(self) -> ItemT:
        return next(item for item in self.items if item is not None)


def keys_of(comparable: Comparable) -> set[str]:
    items: list[KeyFigure | KeyVerdict | KeyCurve] = [*comparable.figures, *comparable.verdicts, *comparable.curves]
    return {item.key for item in items}


def matched(studies: Sequence[Sequence[ItemT]]) -> list[Alike[ItemT]]:
    """A group for each basis of each key that at least two studies offer."""
    groups = []
    for offered in _by_key(studies):
        bases = [None if item is None else _basis(item) for item in offered]
        groups += [
            Alike([item if own == basis else None for item, own in zip(offered, bases, strict=True)])
            for basis in dict.fromkeys(bases)
            if basis is not None
        ]
    return groups


def figure_results(group: Alike[KeyFigure]) -> FigureResults:
    code = tuple(None if each is None else _number(each.code) for each in group.items)
    mmc = tuple(None if each is None or each.mmc is None else float(each.mmc) for each in group.items)
    first = group.first
    label, basis = join([first.label]), join([first.basis])
    return FigureResults(first.key, label, basis, first.unit, code, mmc, _changes(code), _changes(mmc))


def verdict_results(studies: Sequence[Comparable]) -> Iterator[VerdictResults]:
    """Even those of a single study, so that no failure is left out."""
    by_key = [{each.key: each for each in study.verdicts} for study in studies]
    for key, label in {each.key: each.label for study in studies for each in study.verdicts}.items():
        offered = [study.get(key) for study in by_key]
        code = tuple(None if each is None else each.code for each in offered)
        yield VerdictResults(key, join([label]), code, tuple(None if each is None else each.mmc for each in offered))


def unlike_warnings(names: Sequence[str], studies: Sequence[Comparable]) -> list[Text]:
    """One for each family of keys whose bases differ, with its first case as the example."""
    found: dict[str, Text] = {}
    for key, warning in (
        *_unlike(names, [study.figures for study in studies]),
        *_unlike(names, [study.curves for study in studies]),
    ):
        found.setdefault(key.partition(".")[0], warning)
    return list(found.values())


def _unlike(names: Sequence[str], studies: Sequence[Sequence[ItemT]]) -> Iterator[tuple[str, Text]]:
    for offered in _by_key(studies):
        items = {name: item for name, item in zip(names, offered, strict=True) if item is not None}
        if len({_basis(item) for item in items.values()}) > 1:
            first = next(iter(items.values()))
            warning = Text(
                "“{label}” và các kết quả cùng loại không cùng cơ sở ({bases}). Kết quả khác cơ sở được trình bày "
                "riêng và không tính chênh lệch; để so sánh trực tiếp cần dùng cùng một cơ sở cho mọi phương án.",
                "“{label}” and related results are not on one basis ({bases}). Those on different bases are shown "
                "apart, with no change computed; to compare them directly, use the same basis in every study.",
                label=first.label if isinstance(first, KeyFigure) else first.title,
                bases=join((under_name(name, item.basis or "–") for name, item in items.items()), " | "),
            )
            yield first.key, warning


def _by_key(studies: Sequence[Sequence[ItemT]]) -> Iterator[list[ItemT | None]]:
    by_key = [{item.key: item for item in study} for study in studies]
    for key in dict.fromkeys(key for study in by_key for key in study):
        if sum(key in study for study in by_key) > 1:
            yield [study.get(key) for study in by_key]


def _basis(item: KeyFigure | KeyCurve) -> str:
    return "".join(render(item.basis, "en").casefold().split())


def _number(value: float | None) -> float:
    return math.nan if value is None else float(value)


def _changes(values: Values) -> Values:
    first = values[0]
    if first is None or first == 0 or not math.isfinite(first):
        return (None,) * len(values)
    # Across zero a percentage misleads: from 5 years overdue to 10 left would read as −300%.
    return tuple(value / first - 1 if value is not None and 0 <= value / first < math.inf else None for value in values)
