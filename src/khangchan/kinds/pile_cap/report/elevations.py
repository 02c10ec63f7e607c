"""The sections of a cap along X and Y, with every pile and the pyramids projected onto them."""

import numpy as np

from khangchan.components.pile_cap.cap import SLACK, Cap
from khangchan.kinds.pile_cap.report.drawings import CONTOUR, Pyramid, pyramids
from khangchan.kinds.pile_cap.report.words import CM2, at_joint, millimetres
from khangchan.kinds.pile_cap.results import CheckedCap
from khangchan.report.figures import Dimensions, Figure, Label, Mark, Plot, Points, Polygons, Segments, Side
from khangchan.text import Text, first_few

_BARS = Text("Cốt thép lớp dưới", "Bottom bars")
_CROSS_BARS = 11
_SQUAT = 2.6  # length over depth, below which sections are larger side by side
_MOST_NUMBERS = 4


def cross_sections(checked: CheckedCap) -> Figure:
    alike = _outline(checked, 0) == _outline(checked, 1)
    ways = [Text("X và Y", "X and Y")] if alike else [Text("X"), Text("Y")]
    vi, en = "Theo phương {way}{bars}", "Along {way}{bars}"
    titles = [Text(vi, en, way=way, bars=_bars(checked, axis, alike)) for axis, way in enumerate(ways)]
    caption = Text(
        "Mặt cắt đài{name}{at}; kích thước tính bằng mm, cốt thép vẽ theo sơ đồ",
        "Section of the cap{name}{at}; sizes in mm, bars schematic",
        name=checked.loaded.type and f" {checked.loaded.type}",
        at=at_joint(checked.loaded.joint),
    )
    plots = [Plot(_marks(checked, axis, alike), title=title, drawing=True) for axis, title in enumerate(titles)]
    cap = checked.loaded.cap
    if cap.size.max() < _SQUAT * cap.depth:
        return Figure(caption, plots, len(plots), row_height=7.5)
    return Figure(caption, plots, row_height=6.5)


def _outline(checked: CheckedCap, axis: int) -> list[object]:
    """All that a section shows, to tell whether the two differ."""
    cap = checked.loaded.cap
    reaches = [each.reach[2 * axis : 2 * axis + 2] for each in pyramids(checked)]
    lengths = [cap.size[axis], cap.column[axis], cap.column_at[axis], *_rows(cap, axis), *np.ravel(reaches)]
    return [np.round(lengths, 3).tolist(), _contour(checked, axis), cap.steel[axis]]


def _rows(cap: Cap, axis: int) -> list[float]:
    return np.unique(cap.piles[:, axis].round(3)).tolist()


def _box(left: float, right: float, bottom: float, top: float) -> list[tuple[float, float]]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def _top(cap: Cap) -> float:
    """Where h0 starts: at the foot of a socketed column, if it is short enough to have been measured from there."""
    return cap.depth - cap.socket if cap.h0 + cap.socket <= cap.depth + SLACK else cap.depth


def _marks(checked: CheckedCap, axis: int, alike: bool) -> list[Mark]:
    cap = checked.loaded.cap
    half, rows, radius = float(cap.size[axis]) / 2, _rows(cap, axis), cap.pile_size / 2
    left, right = (cap.column_at[axis] + np.array([-0.5, 0.5]) * cap.column[axis]).tolist()
    heads, bars, stub = cap.depth - cap.h01, _top(cap) - cap.h0, 0.3 * cap.depth
    marks: list[Mark] = [
        Polygons([_box(-half, half, 0, cap.depth)], colour="ink", opacity=0.05, outline=True),
        Polygons([_box(at - radius, at + radius, -stub, heads) for at in rows], opacity=0.45, outline=True),
        Polygons([_box(left, right, cap.depth - cap.socket, cap.depth + stub)], "", "ink", None, 0, "diagonal", True),
        *(_faces(each, axis, left, right, _top(cap), bars) for each in pyramids(checked)),
    ]
    if lines := [[(at, bars), (at, _top(cap))] for at in _contour(checked, axis)]:
        marks.append(Segments(lines, CONTOUR, "limit", 1.8))
    end = half - min(0.05, 0.05 * half)
    marks += [
        Segments([[(-end, bars + stub), (-end, bars), (end, bars), (end, bars + stub)]], _BARS, "code", 1.4),
        Points(np.linspace(-0.93 * end, 0.93 * end, _CROSS_BARS), [bars + 0.03 * cap.depth] * _CROSS_BARS, "", "code"),
        Dimensions("above", [-half, left, right, half], overall=False),
        Dimensions("below", [-half, *rows, half]),
        _heights("left", bars, _top(cap), "h~0~", cap.depth, overall=False),
        _heights("right", heads, cap.depth, "h~01~", cap.depth, overall=True),
    ]
    if not alike:
        for at in rows:
            numbers = map(str, np.flatnonzero(cap.piles[:, axis].round(3) == at) + 1)
            marks.append(Label(at, -stub / 2, "; ".join(first_few(numbers, _MOST_NUMBERS)), small=True, optional=True))
    return marks


def _heights(side: Side, foot: float, top: float, symbol: str, depth: float, overall: bool) -> Dimensions:
    bays = [(foot, millimetres(foot)), (top, Text(symbol + " = {h}", h=millimetres(top - foot)))]
    bays = [*bays[foot <= SLACK :], *[(depth, millimetres(depth - top))] * (depth - top > SLACK)]
    return Dimensions(side, [0, *(at for at, _ in bays)], overall, [label for _, label in bays])


def _faces(pyramid: Pyramid, axis: int, left: float, right: float, top: float, bars: float) -> Segments:
    """A face that the cap's edge cuts off keeps its slope."""
    faces = []
    for side, start, way in ((2 * axis, right, 1), (2 * axis + 1, left, -1)):
        reach, drop = pyramid.reach[side], pyramid.drop[side]
        faces.append([(start, top), (start + way * reach, top - drop * (top - bars))])
    return Segments(faces, pyramid.label, pyramid.colour, 0.8, pyramid.dashed)


def _contour(checked: CheckedCap, axis: int) -> list[float]:
    found = checked.governing["column_punching"]
    if found is None or "u" not in found.terms:
        return []
    low, length = (found.terms[name + "xy"[axis]] for name in ("low", "L"))
    sides = ((low + length, 2 * axis), (low, 2 * axis + 1))
    return [round(at, 3) for at, side in sides if found.terms[f"closed{side}"]]


def _bars(checked: CheckedCap, axis: int, alike: bool) -> Text:
    if given := checked.loaded.cap.steel[axis]:
        return Text(": A~s~ = {area:.1f} cm²", area=CM2 * given)
    steel = checked.results.steel_needed
    needed = [steel.bottom_x, steel.bottom_y] if alike else [(steel.bottom_x, steel.bottom_y)[axis]]
    if None in needed or not any(needed):
        return Text("")
    return Text(
        ": cần A~s~ ≥ {area:.1f} cm²", ": needs A~s~ ≥ {area:.1f} cm²", area=CM2 * max(each or 0.0 for each in needed)
    )
