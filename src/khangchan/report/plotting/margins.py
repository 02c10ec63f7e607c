"""Chains of dimensions, level marks and grid bubbles, stacked out from a drawing's sides. Lengths are in points."""

from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from khangchan.report.figures import Annotation, Dimensions, GridLines, Levels, Side
from khangchan.report.plotting.lettering import wrap
from khangchan.report.plotting.marks import floats
from khangchan.report.plotting.paper import INK, SMALL, Paper, Pen, Writing, length_of
from khangchan.text import format_number

ABOVE_LINE = 5.0  # from a dimension's line to the middle of its figure
_TIER = 13.0
_CLEAR = 2.5  # between neighbouring figures
_RADIUS = 6.5
_LONGEST_NAME = 70.0
_GRID = Pen(0.3, "#7A838E", (9, 2, 1.2, 2))
_OUTWARD: dict[Side, complex] = {"below": -1j, "above": 1j, "left": -1, "right": 1}


class Bay(NamedTuple):
    start: float  # on paper
    end: float
    words: str


def millimetres(metres: float) -> str:
    return f"{1000 * metres:.0f}"


def tick(paper: Paper, point: complex, along: complex) -> None:
    slant = 1.7 * along * (1 + 1j)
    paper.line(point - slant, point + slant, pen=Pen(0.8))


class _Margin:
    """One side of a drawing. `used` is how far out it is taken."""

    def __init__(self, paper: Paper, side: Side, drawn: Sequence[float]) -> None:
        self.paper, self.out, self.level = paper, _OUTWARD[side], side in ("below", "above")
        self.along = 1 if self.level else 1j
        index = ("left", "below", "right", "above").index(side)
        self.edge, self.far = drawn[index], paper.frame.extents[index - 2]
        self.used = 3.0
        self.ticks: set[float] = set()

    def place(self, value: float) -> float:
        return self.paper.at(value, 0).real if self.level else self.paper.at(0, value).imag

    def point(self, place: float, out: float) -> complex:
        return (complex(place, self.edge) if self.level else complex(self.edge, place)) + out * self.out

    def chain(self, mark: Dimensions) -> None:
        given = floats(mark.at).ravel()
        values = np.unique(given[np.isfinite(given)].round(4)).tolist()
        if len(values) < 2:
            return
        if mark.labels:
            names = [wrap(label, self.paper.language, 2 * _LONGEST_NAME, 1) for label in mark.labels]
            ends = [sorted(map(self.place, pair)) for pair in pairwise(given.tolist())]
            bays = sorted(Bay(start, end, name) for (start, end), name in zip(ends, names, strict=True))
        else:
            bays = legible_bays(values, [self.place(value) for value in values])
        self._tier(bays)
        self.ticks |= {round(end, 1) for bay in bays for end in bay[:2]}
        if mark.overall and len(bays) > 1:
            self._tier([Bay(bays[0].start, bays[-1].end, millimetres(values[-1] - values[0]))])

    def _tier(self, bays: Sequence[Bay]) -> None:
        paper, up = self.paper, self.along * 1j
        rows = _rows(bays)
        inward = up == -self.out  # figures stand above their line, or to its left
        out = self.used + (_TIER if inward else _TIER - 2 * ABOVE_LINE + 2) + 7 * (1 in rows and not inward)
        paper.line(self.point(bays[0].start - 3, out), self.point(bays[-1].end + 3, out))
        for place in (bays[0].start, *(bay.end for bay in bays)):
            paper.line(self.point(place, max(self.used - 2, 3)), self.point(place, out + 2.5))
            tick(paper, self.point(place, out), self.along)
        for bay, row in zip(bays, rows, strict=True):
            if row is not None:
                centre = self.point((bay.start + bay.end) / 2, out) + up * (-ABOVE_LINE - 2 if row else ABOVE_LINE)
                paper.write(Writing(bay.words, centre, 0 if self.level else 90, halo=True))
        self.used = out + (2 * ABOVE_LINE - 2 if not inward else 9 * (1 in rows))

    def levels(self, mark: Levels) -> None:
        paper, values = self.paper, floats(mark.at).ravel().tolist()
        named = zip(values, mark.names or [""] * len(values), strict=True)
        marks = sorted((value, wrap(name, paper.language, _LONGEST_NAME, 1)) for value, name in named if value == value)
        places = [self.place(value) for value, _ in marks]
        start, widest = self.used + 2, 0.0
        for index in spaced(places, [10.5] * len(places)):
            value, name = marks[index]
            figure = format_number(value, "+.3f", paper.language).replace("-", "−")
            figure = figure if round(value, 3) else "±" + format_number(0, ".3f", paper.language)
            words = f"{figure}  {name}".strip()
            length, tip = length_of(words), self.point(places[index], start + 5)
            paper.line(self.point(places[index], start), self.point(places[index], start + 11 + length))
            paper.line(tip, tip - 3 + 4j, tip + 3 + 4j, tip)
            paper.solids.append(([tip, tip - 3 + 4j, tip + 4j], INK))
            paper.write(Writing(words, self.point(places[index], start + 11 + length / 2) + 4.6j))
            widest = max(widest, length + 13)
        self.used += widest

    def grid(self, mark: GridLines) -> None:
        paper = self.paper
        named = zip(floats(mark.at).ravel().tolist(), mark.names, strict=True)
        lines = sorted((self.place(at), wrap(name, paper.language, 40, 1)) for at, name in named if at == at)
        stretches = [max(length_of(name) / 2 + 1.5 - _RADIUS, 0.0) for _, name in lines]
        sizes = [2 * (_RADIUS + stretch * self.level) + 1 for stretch in stretches]
        places = [place for place, _ in lines]

        def named_of(indices: Sequence[int]) -> list[int]:
            return [indices[at] for at in spaced([places[each] for each in indices], [sizes[each] for each in indices])]

        inner = named_of(range(len(lines)))
        outer = named_of([index for index in range(len(lines)) if index not in inner])
        if len(inner) + len(outer) < len(lines):
            # A second row helps only where it names every line. Those that dimensions run to need their names most.
            ticked = [index for index, place in enumerate(places) if round(place, 1) in self.ticks]
            inner, outer = named_of(ticked) if 2 * len(ticked) > len(inner) else inner, []
        rows = dict.fromkeys(inner, 0) | dict.fromkeys(outer, 1)
        depth = 2 * (_RADIUS + max(stretches, default=0.0) * (not self.level)) + 1
        for index, (place, name) in enumerate(lines):
            far = (complex(place, self.far) if self.level else complex(self.far, place)) - 4 * self.out
            paper.line(far, self.point(place, 3), pen=_GRID)
            if index in rows and name:
                out = self.used + 5 + rows[index] * depth
                centre = self.point(place, out + _RADIUS + stretches[index] * (not self.level))
                paper.line(self.point(place, 3), self.point(place, self.used + 5), pen=_GRID._replace(dashes=()))
                if rows[index]:
                    self._stem(place, out, [(places[each], sizes[each]) for each in inner])
                paper.circle(centre, _RADIUS, stretches[index])
                paper.write(Writing(name, centre - 0.4j, size=SMALL))
        self.used += 5 + depth * (1 + max(rows.values(), default=0))

    def _stem(self, place: float, out: float, bubbles: Sequence[tuple[float, float]]) -> None:
        """To a bubble of the second row, short of any in the first that is in its way."""
        blocked = any(abs(place - other) < size / 2 - 1 for other, size in bubbles)
        start = out - 2 if blocked else self.used + 5
        self.paper.line(self.point(place, start), self.point(place, out), pen=_GRID._replace(dashes=()))


def spaced(places: Sequence[float], sizes: Sequence[float]) -> list[int]:
    """Which of things in a row to keep so that none touch. The ends are kept first."""
    kept: list[int] = []
    for index in range(len(places)):
        while kept and places[index] - places[kept[-1]] < (sizes[index] + sizes[kept[-1]]) / 2:
            if index < len(places) - 1 or len(kept) == 1:
                break
            kept.pop()
        else:
            kept.append(index)
    return kept


def _rows(bays: Sequence[Bay]) -> list[int | None]:
    """Each figure's side of the line: 0 above, 1 below, None if neither has room. Those that fit their bay go first."""
    halves = [(length_of(bay.words) + _CLEAR) / 2 for bay in bays]
    middles = [(bay.start + bay.end) / 2 for bay in bays]
    rows: list[int | None] = [None] * len(bays)
    for index in sorted(range(len(bays)), key=lambda each: 2 * halves[each] > bays[each].end - bays[each].start):
        near = (each for each in range(len(bays)) if abs(middles[each] - middles[index]) < halves[each] + halves[index])
        taken = {rows[each] for each in near}
        rows[index] = next((row for row in (0, 1) if row not in taken), None)
    return rows


def legible_bays(values: Sequence[float], places: Sequence[float]) -> list[Bay]:
    """Crowded bays that are equal are counted, as 5×3600. Others are joined until every figure has a place."""

    def bay(first: int, last: int) -> Bay:
        sizes = {millimetres(b - a) for a, b in pairwise(values[first : last + 1])}
        whole = millimetres(values[last] - values[first])
        counted = last - first > 1 and len(sizes) == 1 and int(whole) == (last - first) * int(min(sizes))
        return Bay(places[first], places[last], f"{last - first}×{min(sizes)}" if counted else whole)

    cuts = [0]
    for words, run in groupby(range(len(values) - 1), lambda index: bay(index, index + 1).words):
        ends = [index + 1 for index in run]
        crowded = length_of(words) + _CLEAR > places[ends[0]] - places[ends[0] - 1]
        cuts += ends[-1:] if crowded and len(ends) > 2 else ends
    while None in (rows := _rows(bays := [bay(*pair) for pair in pairwise(cuts)])):
        index = rows.index(None)
        widths = [np.inf, *(each.end - each.start for each in bays), np.inf]
        del cuts[index if widths[index] < widths[index + 2] else index + 1]
    return bays


def draw_margins(paper: Paper, notes: Sequence[Annotation]) -> None:
    drawn = paper.extent().extents
    margins = {side: _Margin(paper, side, drawn) for side in _OUTWARD}
    for mark in sorted(notes, key=lambda mark: isinstance(mark, GridLines)):
        match mark:
            case Dimensions():
                margins[mark.side].chain(mark)
            case Levels():
                margins[mark.side].levels(mark)
            case GridLines():
                margins[mark.side or ("below" if mark.axis == "x" else "left")].grid(mark)
