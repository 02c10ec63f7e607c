"""One plot in its cell of a figure. Lengths are in points.

The margins follow from the widths of the words. Matplotlib's layout engines would add half to the time of a plot.
"""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.figure import Figure as Canvas
from matplotlib.transforms import Bbox

from khangchan.report.figures import Annotation, Bars, Plot, Polygons, Shape
from khangchan.report.plotting.annotations import anchors, annotate, fit_drawing
from khangchan.report.plotting.lettering import LEADING, height_of, markup, width_of, wrap
from khangchan.report.plotting.marks import draw_mark, shade_range
from khangchan.report.plotting.paper import Paper
from khangchan.report.plotting.ticks import ticks
from khangchan.text import Language

GAP = 4.0
_EDGE = 12.0  # room for half of the last label on the x axis
_BAR_WIDTH = 8.0


def title_of(plot: Plot, language: Language, width: float) -> str:
    return wrap(plot.title, language, width - 2 * _EDGE)


def draw_plot(canvas: Canvas, plot: Plot, language: Language, cell: Bbox, headroom: float) -> None:
    """`headroom` is kept for the title, and is the same along a row so that its plots line up."""
    axes = canvas.add_axes((0, 0, 1, 1))
    shades = shade_range(plot)
    for order, mark in enumerate(plot.marks, 1):
        if isinstance(mark, Shape):
            draw_mark(axes, mark, order, shades)
    notes = [mark for mark in plot.marks if isinstance(mark, Annotation)]
    if points := anchors(notes):
        axes.update_datalim(points)
    extent = axes.dataLim.frozen()
    _set_limits(axes, plot)

    room = Bbox.from_extents(cell.x0, cell.y0 + GAP, cell.x1, cell.y1 - headroom - 1.5 * GAP)
    if shades is not None:
        room = _draw_colour_bar(canvas, plot, language, room, shades)
    if plot.drawing:
        box = room.padded(-2)
        view, paper = fit_drawing(plot, notes, extent, box, language)
        axes.set(xlim=view.intervalx, ylim=view.intervaly, position=_share(canvas, paper.frame))
        axes.set_axis_off()
        box = paper.frame
    else:
        box = _draw_axes(canvas, axes, plot, language, room)
        paper = Paper(lambda point: axes.transData.transform(point) * 72 / canvas.dpi, box, language, cell, box.width)
        annotate(paper, notes)
    paper.draw(canvas)

    title = title_of(plot, language, cell.width)
    _write(canvas, title, _within(box.intervalx.mean(), title, cell.x0, cell.x1), room.y1 + GAP + height_of(title) / 2)


def _share(canvas: Canvas, box: Bbox) -> Bbox:
    return Bbox(box.get_points() / 72 / canvas.get_size_inches())


def _within(centre: float, words: str, start: float, end: float) -> float:
    half = width_of(words) / 2 + 1
    return min(max(centre, start + half), end - half)


def _write(canvas: Canvas, words: str, x: float, y: float, rotation: float = 0) -> None:
    """Centred on a point. An axis's own label or title would measure every tick to find its place."""
    if words:
        canvas.text(
            x / 72, y / 72, markup(words), ha="center", va="center", rotation=rotation, transform=canvas.dpi_scale_trans
        )


def _set_limits(axes: Axes, plot: Plot) -> None:
    for name, wish, log in (("x", plot.x_range, plot.log_x), ("y", plot.y_range, plot.log_y)):
        first, last = (end if end is not None and np.isfinite(end) and (end > 0 or not log) else None for end in wish)
        low, high = getattr(axes.dataLim, f"interval{name}")
        if first is None and low == 0 < high and not log and not plot.drawing:
            first = 0.0  # data that start at zero keep the axis there
        # The margin at a free end is a share of the data in view. A range that is only round-off is none.
        low, high = (low, high) if first is None else (first, max(first, high))
        low, high = (low, high) if last is None else (min(low, last), last)
        setattr(axes.dataLim, f"interval{name}", (high if 0 < high - low <= 1e-9 * abs(high) else low, high))
        if log and high > 0:
            axes.set(**{f"{name}scale": "log"})
        axes.autoscale(axis=name)  # type: ignore[arg-type]
        if first != last:
            axes.set(**{f"{name}lim": (first, last)})


def _mark_axis(axis: Axis, labels: Mapping[float, str]) -> float:
    """Returns the width of the labels."""
    axis.set_ticks(list(labels), [markup(label) for label in labels.values()])
    axis.minorticks_off()
    axis.set_label_coords(0, 0)  # or it measures its ticks to place a label that it does not have
    return max(map(width_of, labels.values()), default=0.0)


def _draw_axes(canvas: Canvas, axes: Axes, plot: Plot, language: Language, room: Bbox) -> Bbox:
    x_label = wrap(plot.x_label, language, room.width - 3 * _EDGE)
    y_label = wrap(plot.y_label, language, room.height - LEADING)
    bottom = room.y0 + height_of(x_label) + LEADING + GAP
    height = room.y1 - bottom
    if names := next((mark.names for mark in plot.marks if isinstance(mark, Bars)), None):
        axes.set_ylim(0.4 - len(names), 0.6)
        axes.yaxis.grid(False)
        most_lines = max(int(height / len(names) / LEADING), 1)
        up = {-float(at): wrap(name, language, 0.45 * room.width, most_lines) for at, name in enumerate(names)}
    else:
        up = ticks(axes.get_ylim(), height, language, log=axes.get_yscale() == "log", whole=plot.whole_y, level=False)
    left = room.x0 + height_of(y_label) + max(8.0, _mark_axis(axes.yaxis, up)) + 2 * GAP
    across = ticks(axes.get_xlim(), room.x1 - _EDGE - left, language, log=axes.get_xscale() == "log", level=True)
    box = Bbox.from_extents(left, bottom, room.x1 - max(_EDGE, _mark_axis(axes.xaxis, across) / 2 + 1), room.y1)
    axes.set_position(_share(canvas, box))
    _write(canvas, x_label, _within(box.intervalx.mean(), x_label, room.x0, room.x1), room.y0 + height_of(x_label) / 2)
    middle = _within(box.intervaly.mean(), y_label, room.y0, room.y1 + GAP)
    _write(canvas, y_label, room.x0 + 2 + height_of(y_label) / 2, middle, 90)
    return box


def _draw_colour_bar(canvas: Canvas, plot: Plot, language: Language, room: Bbox, shades: tuple[float, float]) -> Bbox:
    """Returns the room that is left."""
    name = next(mark.label for mark in plot.marks if isinstance(mark, Polygons) and mark.values is not None)
    label = wrap(name, language, room.height)
    axes = canvas.add_axes((0, 0, 1, 1))
    canvas.colorbar(ScalarMappable(Normalize(*shades)), axes)
    axes.tick_params(length=2, pad=2)
    width = _mark_axis(axes.yaxis, ticks(shades, 0.8 * room.height, language, log=False, level=False))
    left = room.x1 - height_of(label) - width - 3 * GAP - _BAR_WIDTH
    bar = Bbox.from_bounds(left, room.y0 + 0.12 * room.height, _BAR_WIDTH, 0.8 * room.height)
    axes.set_position(_share(canvas, bar))
    _write(canvas, label, room.x1 - GAP - height_of(label) / 2, room.intervaly.mean(), 90)
    return Bbox.from_extents(room.x0, room.y0, left - GAP, room.y1)
