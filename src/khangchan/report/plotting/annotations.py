"""Marks that keep their size on paper, and the scale at which a drawing leaves room for them. Lengths are in points."""

import cmath
import math
from collections.abc import Sequence

import numpy as np
from matplotlib.transforms import Bbox

from khangchan.report.figures import Annotation, Arrow, Dimension, Dimensions, GridLines, Label, Leader, Levels, Plot
from khangchan.report.plotting.lettering import SIZE, wrap
from khangchan.report.plotting.margins import ABOVE_LINE, draw_margins, millimetres, tick
from khangchan.report.plotting.marks import floats
from khangchan.report.plotting.paper import INK, SMALL, Paper, Pen, Writing, length_of
from khangchan.report.plotting.styles import style_of
from khangchan.text import Language

_SIDES = {"centre": 0, "below": -1j, "above": 1j, "left": -1, "right": 1}
_BLEED = 1.5  # around the shapes, so that the axes clip no thick line or marker
_MOST_FITS = 6


def anchors(notes: Sequence[Annotation]) -> list[tuple[float, float]]:
    """The points that must be in view."""
    points = [(mark.x, mark.y) for mark in notes if isinstance(mark, Label | Leader | Arrow)]
    return points + [end for mark in notes if isinstance(mark, Dimension) for end in (mark.start, mark.end)]


def annotate(paper: Paper, notes: Sequence[Annotation]) -> None:
    for mark in sorted(notes, key=lambda mark: isinstance(mark, Label) and mark.optional):
        if isinstance(mark, Dimension):
            _dimension(paper, mark)
        elif isinstance(mark, Label | Leader | Arrow):
            point = paper.at(mark.x, mark.y)
            if not paper.frame.padded(1).contains(point.real, point.imag):
                continue
            if isinstance(mark, Label):
                _label(paper, mark, point)
            elif isinstance(mark, Leader):
                _leader(paper, mark, point)
            else:
                _arrow(paper, mark, point)
    draw_margins(paper, notes)


def fit_drawing(
    plot: Plot, notes: Sequence[Annotation], shapes: Bbox, room: Bbox, language: Language
) -> tuple[Bbox, Paper]:
    """The part of the drawing that is in view, and its annotations, as large as `room` allows and centred in it."""
    view = _view(plot, notes, shapes)

    def laid_out(scale: float, centre: complex) -> Paper:
        origin = np.array([centre.real, centre.imag]) - scale * (view.p0 + view.p1) / 2
        frame = Bbox(origin + scale * view.get_points()).padded(_BLEED)
        paper = Paper(lambda point: origin + scale * point, frame, language, None, room.width / 2)
        annotate(paper, notes)
        return paper

    space, size = np.array(room.size), np.array(view.size)
    scale = float(min((space - 2 * _BLEED) / size))
    least = scale / 4
    for _ in range(_MOST_FITS):
        taken = laid_out(scale, 0).extent()
        excess = taken.size - space
        if max(excess) < 0.5 or scale == least:
            break
        scale = max(float(min(scale - (excess + 0.25) / size)), least)
    else:
        taken = laid_out(scale, 0).extent()
    shift = (room.p0 + room.p1 - taken.p0 - taken.p1) / 2
    return view.padded(_BLEED / scale), laid_out(scale, complex(*shift))


def _view(plot: Plot, notes: Sequence[Annotation], shapes: Bbox) -> Bbox:
    places = [list(shapes.intervalx), list(shapes.intervaly)]
    for mark in notes:
        if isinstance(mark, Dimensions | GridLines | Levels):
            upright = mark.axis == "y" if isinstance(mark, GridLines) else mark.side in ("left", "right")
            places[upright] += floats(mark.at).ravel().tolist()
    ends = []
    for values, wish in zip(places, (plot.x_range, plot.y_range), strict=True):
        finite = [value for value in values if math.isfinite(value)] or [0.0]
        given = zip(wish, (min(finite), max(finite)), strict=True)
        ends.append(sorted(end if end is not None and math.isfinite(end) else found for end, found in given))
    corners = np.transpose(ends)
    size = corners[1] - corners[0]
    spare = np.maximum((1e-3 * size.max() or 1.0) - size, 0) / 2  # a line or a point has no scale of its own
    return Bbox(corners + np.array([-spare, spare]))


def _beside(writing: Writing, side: complex, gap: float = 2.0) -> Writing:
    half = writing.half
    return writing._replace(
        centre=writing.centre + complex(side.real * (half.real + gap), side.imag * (half.imag + gap))
    )


def _label(paper: Paper, mark: Label, point: complex) -> None:
    words = wrap(mark.words, paper.language, paper.longest, 3)
    writing = Writing(words, point, mark.turn, SMALL if mark.small else SIZE, style_of(mark.colour).colour, mark.halo)
    writing = _beside(writing, _SIDES[mark.side])
    if paper.bounds is not None:
        half = writing.half.real + 1
        x = min(max(writing.centre.real, paper.bounds.x0 + half), paper.bounds.x1 - half)
        writing = writing._replace(centre=complex(x, writing.centre.imag))
    if not mark.optional or paper.is_free(writing):
        paper.write(writing)


def _leader(paper: Paper, mark: Leader, point: complex) -> None:
    words = wrap(mark.words, paper.language, paper.longest, 2)
    knee, way = point + complex(mark.dx, mark.dy), math.copysign(1, mark.dx)
    paper.line(point, knee, knee + way * (length_of(words) + 3))
    paper.solids.append(([point + cmath.rect(1, step * math.pi / 4) for step in range(8)], INK))
    paper.write(_beside(Writing(words, knee, halo=True), way + 1j, 1.5))


def _arrow(paper: Paper, mark: Arrow, tip: complex) -> None:
    shaft, colour = complex(mark.dx, mark.dy), style_of(mark.colour).colour
    back = shaft / abs(shaft) if shaft else 1j
    paper.line(tip + 4 * back, tip + shaft, pen=Pen(0.9, colour))
    paper.solids.append(([tip, tip + back * (5.5 + 1.8j), tip + back * (5.5 - 1.8j)], colour))
    words = wrap(mark.words, paper.language, paper.longest, 2)
    paper.write(_beside(Writing(words, tip + shaft, colour=colour), complex(round(back.real), round(back.imag))))


def _dimension(paper: Paper, mark: Dimension) -> None:
    start, end = paper.at(*mark.start), paper.at(*mark.end)
    if not abs(end - start) > 0:
        return
    along = (end - start) / abs(end - start)
    shift = 1j * along * mark.offset
    if along.real < -1e-9 or (along.real < 1e-9 and along.imag < 0):  # figures read from below or from the right
        start, end, along = end, start, -along
    paper.line(start + shift - 3 * along, end + shift + 3 * along)
    for point in (start, end):
        reach = 2.5 * (shift / abs(shift) if shift else 1j * along)
        paper.line(point + (reach if shift else -reach), point + shift + reach)
        tick(paper, point + shift, along)
    words = wrap(mark.words, paper.language, paper.longest, 1) or millimetres(math.dist(mark.start, mark.end))
    length = length_of(words)
    middle = (start + end) / 2 if length + 2 < abs(end - start) else end + along * (length / 2 + 4)
    paper.write(
        Writing(words, middle + shift + 1j * along * (ABOVE_LINE + 0.5), math.degrees(cmath.phase(along)), halo=True)
    )
