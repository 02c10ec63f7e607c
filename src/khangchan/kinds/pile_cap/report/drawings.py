"""The plan of a cap, and its checks against depth."""

from typing import Literal, NamedTuple

import numpy as np

from khangchan.arrays import Floats
from khangchan.components.pile_cap.assessment import depth_sweep, trial_depths
from khangchan.components.pile_cap.trials import Governing
from khangchan.kinds.pile_cap.report.words import CHECKS, at_joint, millimetres
from khangchan.kinds.pile_cap.results import CheckedCap
from khangchan.parts.words import LIMIT, UTILISATION
from khangchan.report.figures import (
    Arrow,
    Colour,
    Dimensions,
    Figure,
    GridLines,
    Label,
    Line,
    Mark,
    Plot,
    Polygons,
    Rule,
    Segments,
    Side,
    series,
)
from khangchan.text import Text, join

CONTOUR = Text("Đường bao tính toán", "Design contour")
_SQUARE = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1], [-1, -1]]) / 2
_ANGLES = np.linspace(0, 2 * np.pi, 37)
_CIRCLE = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)]) / 2
_AXES: tuple[tuple[Literal["x", "y"], Side], ...] = (("x", "below"), ("y", "left"))
# Checks that share a style belong to different editions. The sixth style has the limit's colour.
_STYLES = dict(zip(CHECKS, (0, 1, 1, 2, 7, 3, 4, 6), strict=True))


class Pyramid(NamedTuple):
    """By side: how far its face runs within the cap, and the share of h0 that it falls on the way."""

    label: Text
    colour: Colour
    dashed: bool
    reach: Floats
    drop: Floats


def pyramids(checked: CheckedCap) -> list[Pyramid]:
    cap, governing = checked.loaded.cap, checked.governing

    def cut_off(reach: Floats) -> tuple[Floats, Floats]:
        within = np.minimum(reach, cap.edges)
        return within, np.divide(within, reach, out=np.ones(4), where=reach > 0)

    found = []
    if cap.edition == 2018:
        found.append(Pyramid(Text("Tháp 45°", "45° pyramid"), "ink", True, *cut_off(np.full(4, cap.h0))))
    if worst := governing["column_punching_steep" if cap.edition == 2018 else "column_punching"]:
        label = Text("Tháp chọc thủng bất lợi nhất", "Governing pyramid")
        label = Text("Tháp dốc hơn 45°", "Steeper pyramid") if found else label
        reach = np.array([worst.terms[f"reach{side}"] for side in range(4)])
        found.append(Pyramid(label, 0, False, *cut_off(reach)))
    return found


def plan(checked: CheckedCap) -> Figure:
    cap = checked.loaded.cap
    column = cap.column_at + _SQUARE * cap.column
    piles = cap.piles[:, None] + cap.pile_size * (_CIRCLE if cap.round_piles else _SQUARE)
    pulled = np.array(checked.results.piles_in_tension, dtype=int) - 1
    size = millimetres(cap.pile_size)
    pile = Text("D{size}", size=size) if cap.round_piles else Text("{size}×{size}", size=size)
    sides = {"a": millimetres(cap.column[0]), "b": millimetres(cap.column[1])}
    marks: list[Mark] = [
        Segments([_SQUARE * cap.size], width=1.2),
        Polygons(piles, Text("Cọc {pile}", "Piles, {pile}", pile=pile), opacity=0.45, outline=True),
        Polygons([column], Text("Cột {a}×{b}", "Column, {a}×{b}", **sides), "ink", None, 0, "diagonal", True),
    ]
    if len(pulled):
        marks.append(Polygons(piles[pulled], Text("Cọc chịu kéo", "In tension"), 1, opacity=0.5, hatch="dots"))
    for each in pyramids(checked):
        base = column + np.where(_SQUARE > 0, each.reach[[0, 2]], -each.reach[[1, 3]])
        edges = np.vstack([np.stack([base[:-1], base[1:]], axis=1), np.stack([column[:-1], base[:-1]], axis=1)])
        marks.append(Segments(edges, each.label, each.colour, 0.8, each.dashed))
    for found in (checked.governing[name] for name in ("column_punching", "corner_pile")):
        if found and "u" in found.terms:
            marks.append(Segments(_contour(checked, found), CONTOUR, "limit", 1.8))
    marks += [Label(x, y, str(number), halo=True) for number, (x, y) in enumerate(cap.piles.tolist(), 1)]
    x, y = (cap.size / 2 + 0.09 * cap.size.max()).tolist()
    marks += [Arrow(x, 0, -14, 0), Label(x, 0, "X", "right"), Arrow(0, y, 0, -14), Label(0, y, "Y", "above")]
    for axis, (name, side) in enumerate(_AXES):
        lines = np.unique(np.append(cap.piles[:, axis].round(3), 0.0))
        marks.append(GridLines(name, lines, [""] * len(lines)))
        marks.append(Dimensions(side, [-cap.size[axis] / 2, *cap.piles[:, axis].round(3), cap.size[axis] / 2]))
    caption = Text(
        "Mặt bằng đài{name}{at} và số hiệu cọc; kích thước tính bằng mm",
        "Plan of the cap{name}{at} with its piles' numbers; sizes in mm",
        name=checked.loaded.type and f" {checked.loaded.type}",
        at=at_joint(checked.loaded.joint),
    )
    if cap.edition == 2018:
        caption = join(
            [
                caption,
                Text(
                    "chỉ vẽ đường bao bất lợi nhất của cột và của cọc góc",
                    "only the worst contour of the column and of a corner pile is drawn",
                ),
            ]
        )
    return Figure(caption, [Plot(marks, drawing=True)], row_height=8.0 if len(cap.piles) < 20 else 12.0)


def _contour(checked: CheckedCap, found: Governing) -> Floats:
    cap, terms = checked.loaded.cap, found.terms
    if terms.get("circle"):
        return (cap.piles[int(terms["pile"]) - 1] + _CIRCLE * (cap.pile_size + cap.h01))[None]
    ring = np.array([terms["lowx"], terms["lowy"]]) + (_SQUARE + 0.5) * [terms["Lx"], terms["Ly"]]
    return np.stack([ring[:-1], ring[1:]], axis=1)[[bool(terms[f"closed{side}"]) for side in (3, 0, 2, 1)]]


def depth_figure(checked: CheckedCap) -> Figure:
    cap, depths = checked.loaded.cap, trial_depths(checked.loaded.cap)
    depths = depths[: max(2, int((depths <= 1.5 * max(cap.depth, checked.results.least_depth or 0)).sum()))]
    sweep = depth_sweep(cap, checked.loaded.loads, depths)
    applied = [name for name in sweep if checked.governing[name]]
    # A check that has no place at some depth is not drawn there.
    drawn = {name: np.where(sweep[name] > 0, sweep[name], np.nan) for name in applied}
    marks: list[Mark] = [Line(depths, drawn[name], CHECKS[name], series(_STYLES[name])) for name in applied]
    marks += [Rule("y", 1.0, LIMIT), Rule("x", cap.depth, Text("Chiều cao đã cho", "Depth given"), "muted")]
    top = max(2.0, 1.2 * checked.results.utilisation)
    plot = Plot(marks, Text("Chiều cao đài (m)", "Depth of the cap (m)"), UTILISATION, y_range=(0, top))
    vi = "Hệ số sử dụng theo chiều cao đài{at}, khi giữ nguyên cốt thép và đoạn cọc ngàm vào đài"
    en = "The checks against the cap's depth{at}, with the same bars and embedment"
    return Figure(Text(vi, en, at=at_joint(checked.loaded.joint)), [plot], row_height=6.0)
