"""Shapes drawn on Matplotlib's axes."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.lines import Line2D
from numpy.typing import ArrayLike

from khangchan.arrays import Floats
from khangchan.report.figures import Band, Bars, Line, Plot, Points, Polygons, Rule, Segments, Shape
from khangchan.report.plotting.styles import sample_of


def floats(values: ArrayLike) -> Floats:
    """Matplotlib leaves a gap at NaN; an infinity is given one too."""
    array = np.asarray(values, dtype=float)
    return np.where(np.isfinite(array), array, np.nan)


def shade_range(plot: Plot) -> tuple[float, float] | None:
    """The one scale of all the shaded polygons of a plot."""
    shaded = [floats(mark.values) for mark in plot.marks if isinstance(mark, Polygons) and mark.values is not None]
    values = np.concatenate([np.empty(0), *(each[~np.isnan(each)] for each in shaded)])
    if not values.size:
        return None
    low, high = float(values.min()), float(values.max())
    spare = 0.0 if high - low > 1e-9 * abs(high) else 0.05 * abs(high) or 1.0
    return low - spare, high + spare


def draw_mark(axes: Axes, mark: Shape, order: int, shades: tuple[float, float] | None) -> None:
    """Later marks cover earlier ones, except that a band never covers a line."""
    match mark:
        case Line() | Points():
            axes.add_line(
                Line2D(floats(mark.x).ravel(), floats(mark.y).ravel(), zorder=order, **sample_of(mark).stroke())
            )
        case Band():
            fill = axes.fill_betweenx if mark.upright else axes.fill_between
            along, low, high = np.broadcast_arrays(floats(mark.along), floats(mark.low), floats(mark.high))
            fill(along, low, high, zorder=0.6, **sample_of(mark).area())
        case Bars():
            values = np.nan_to_num(floats(mark.values))
            bars = [[(0, -at - 0.3), (end, -at - 0.3), (end, 0.3 - at), (0, 0.3 - at)] for at, end in enumerate(values)]
            _draw_polygons(axes, Polygons(bars, colour=mark.colour), order, None)
        case Rule() if np.isfinite(mark.at):
            (axes.axvline if mark.axis == "x" else axes.axhline)(mark.at, zorder=order, **sample_of(mark).stroke())
            axes.update_datalim([(mark.at, mark.at)], updatex=mark.axis == "x", updatey=mark.axis == "y")
        case Segments() if np.size(mark.ends):
            # One broken line draws many times faster than a collection of thousands.
            points = np.pad(floats(mark.ends), ((0, 0), (0, 1), (0, 0)), constant_values=np.nan).reshape(-1, 2)
            axes.add_line(Line2D(points[:, 0], points[:, 1], zorder=order, **sample_of(mark).stroke()))
        case Polygons():
            _draw_polygons(axes, mark, order, shades)


def _draw_polygons(axes: Axes, mark: Polygons, order: int, shades: tuple[float, float] | None) -> None:
    corners: Floats | list[Floats]
    try:
        corners = floats(mark.corners)  # type: ignore[arg-type]
    except ValueError:  # they differ in their number of corners
        corners = [floats(each).reshape(-1, 2) for each in mark.corners]  # type: ignore[union-attr]
    points = np.concatenate(corners) if isinstance(corners, list) else corners.reshape(-1, 2)
    if not points.size:
        return
    polygons = PolyCollection(corners, zorder=order, **sample_of(mark).area())  # type: ignore[arg-type]
    if mark.values is not None and shades is not None:
        # An edge of the face's colour closes the hairline gaps between neighbours.
        polygons.set(array=floats(mark.values), clim=shades, edgecolor="face", linewidth=0.3)
    axes.add_collection(polygons, autolim=False)
    axes.update_datalim(points)
