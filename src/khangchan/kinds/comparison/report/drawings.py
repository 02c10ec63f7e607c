"""The studies' curves on common axes, one colour a study."""

from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np
from numpy.typing import ArrayLike

from khangchan.kinds.comparison.analysis.matching import Alike
from khangchan.parts.words import MMC_MEAN, NOMINAL
from khangchan.report.document import Cell, Column, Table
from khangchan.report.figures import Figure, Line, Plot, series
from khangchan.studyfile.comparable import KeyCurve
from khangchan.text import Text, Words, join

_MOST_PLOTS = 4  # in one figure, so that it fits a page


def overlay_figures(
    names: Sequence[str], curves: Sequence[Alike[KeyCurve]], *, means: bool = False
) -> Iterator[Figure]:
    """Curves of one title, such as a profile along X and along Y, share a figure. `means` adds those that differ."""
    titled: dict[Words, list[Alike[KeyCurve]]] = {}
    for group in filter(_varies, curves) if means else curves:
        titled.setdefault(group.first.title, []).append(group)
    for title, groups in titled.items():
        starts = range(0, len(groups), _MOST_PLOTS)
        for number, start in enumerate(starts, 1):
            part = Text("{title}, phần {n}/{of}", "{title}, part {n} of {of}", title=title, n=number, of=len(starts))
            shown = groups[start : start + _MOST_PLOTS]
            plots = [_plot(names, group, _common_reach(group, groups), means) for group in shown]
            height = 7.5 if len(plots) <= 2 else 5.4  # so that two figures share a page
            yield Figure(
                _caption(part if len(starts) > 1 else title, shown, means),
                plots,
                columns=min(len(plots), 2),
                row_height=height,
            )


def points_table(names: Sequence[str], curves: Sequence[Alike[KeyCurve]]) -> Table:
    rows: list[list[Cell]] = []
    for group in curves:
        for name, curve in zip(names, group.items, strict=True):
            if curve is not None:
                title = join(filter(None, [curve.title, _panel(curve)]))
                for values, points in ((NOMINAL, curve.code), (MMC_MEAN, curve.mmc)):
                    pairs = [] if points is None else np.column_stack(points).tolist()
                    rows += [[title, name, values, curve.x_label, x, curve.y_label, y] for x, y in pairs]
    headings = (
        Text("Đường cong", "Curve"),
        Text("Phương án", "Study"),
        Text("Giá trị", "Values"),
        Text("Trục hoành", "x axis"),
        Text("Hoành độ", "x"),
        Text("Trục tung", "y axis"),
        Text("Tung độ", "y"),
    )
    return Table(Text("Các điểm của đường cong", "The curves' points"), [Column(each) for each in headings], rows)


def _panel(curve: KeyCurve) -> Words:
    parts = [each for each in (curve.panel, curve.basis) if each]
    return join(parts) if parts else ""


def _varies(group: Alike[KeyCurve]) -> bool:
    return any(each and each.mmc is not None and not _same(each.code, each.mmc) for each in group.items)


def _caption(title: Words, groups: Sequence[Alike[KeyCurve]], means: bool) -> Text:
    parts = [Text("{title}, kèm trung bình MMC", "{title}, with the MMC means", title=title) if means else title]
    if len({group.first.key for group in groups}) < len(groups):
        parts.append(Text("các đường khác cơ sở được vẽ riêng", "curves on different bases are drawn apart"))
    if any(map(_coincide, groups)):
        parts.append(Text("có các đường trùng nhau", "some curves coincide"))
    return join(parts)


def _coincide(group: Alike[KeyCurve]) -> bool:
    return any(_same(a.code, b.code) for a, b in combinations(filter(None, group.items), 2))


def _same(one: tuple[ArrayLike, ArrayLike], other: tuple[ArrayLike, ArrayLike]) -> bool:
    a, b = np.column_stack(one), np.column_stack(other)
    return a.shape == b.shape and np.allclose(a, b, rtol=1e-3, atol=0)


def _common_reach(group: Alike[KeyCurve], groups: Sequence[Alike[KeyCurve]]) -> float | None:
    """Panels drawn apart will still be read side by side, so they get one x axis where its label allows."""
    apart = [each for each in groups if (each.first.key, each.first.x_label) == (group.first.key, group.first.x_label)]
    drawn = [points for each in apart for curve in each.items if curve for points in (curve.code, curve.mmc) if points]
    return 1.02 * max(float(np.max(np.asarray(x))) for x, _ in drawn) if len(apart) > 1 else None


def _plot(names: Sequence[str], group: Alike[KeyCurve], reach: float | None, means: bool) -> Plot:
    lines = []
    for place, (name, curve) in enumerate(zip(names, group.items, strict=True)):
        if curve is not None:
            lines.append(Line(*curve.code, name, series(place), markers=curve.storeys))
            if means and curve.mmc is not None:
                label = Text("{name}, trung bình MMC", "{name}, MMC mean", name=name)
                lines.append(Line(*curve.mmc, label, series(place), dashed=True))
    first = group.first
    return Plot(
        lines,
        first.x_label,
        first.y_label,
        title=_panel(first),
        x_range=(_origin([line.x for line in lines]), reach),
        y_range=(None if first.storeys else _origin([line.y for line in lines]), None),
        whole_y=first.storeys,
    )


def _origin(lines: Sequence[ArrayLike]) -> float | None:
    """An axis starts at zero where it can, so that a small difference looks small."""
    return None if any((np.asarray(each) < 0).any() for each in lines) else 0.0
