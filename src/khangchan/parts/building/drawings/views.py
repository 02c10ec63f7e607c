"""Drawings of a building and its modes, made from its finite-element model alone."""

from typing import NamedTuple

import numpy as np

from khangchan.arrays import Bools, Floats, Ints
from khangchan.parts.building.drawings.infill import infill_marks
from khangchan.parts.building.drawings.outlines import outline, walls_and_slabs
from khangchan.parts.building.drawings.plans import WALL_COLOUR
from khangchan.report.figures import Figure, Label, Mark, Plot, Polygons, Segments
from khangchan.structures.building import Building, SolvedBuilding
from khangchan.text import Text

MODES_DRAWN = 6
_AZIMUTH, _ELEVATION = np.radians([30.0, 20.0])
_TO_PAGE = np.array(
    [
        [np.cos(_AZIMUTH), -np.sin(_AZIMUTH) * np.sin(_ELEVATION)],
        [np.sin(_AZIMUTH), np.cos(_AZIMUTH) * np.sin(_ELEVATION)],
        [0.0, np.cos(_ELEVATION)],
    ]
)
# Past this many members a small drawing of them all is a solid blot, so only the outer faces are drawn.
_CROWDED = 600
_STRIPS, _SAMPLES = 60, 16  # of the page, and along each member, in finding those faces
_MOST_SHADED = 60_000  # shells in one figure; past it, walls are drawn in outline only
_SWAY = 0.1  # the largest drawn displacement, as a share of the building's largest dimension


class _View(NamedTuple):
    """The nodes of what is drawn."""

    beams: Ints  # and the edges of slabs
    columns: Ints  # and braces
    walls: Ints
    wall_edges: Ints
    whole: bool  # whether the members at the back are among them


def axonometric_figure(building: Building) -> Figure:
    model = building.model
    points = model.coordinates @ _TO_PAGE
    view = _view(building.bare)
    width = 0.7 if view.whole else 0.35
    size = np.ptp(model.coordinates, axis=0).max()
    origin = points.min(axis=0) - [0.2 * size, 0.0]
    tips = origin + 0.1 * size * _TO_PAGE
    marks: list[Mark] = [
        *infill_marks(building, _TO_PAGE),
        *_wall_marks(view, points, width, _MOST_SHADED),
        Segments(points[view.beams], colour=0, width=width),
        Segments(points[view.columns], colour="ink", width=1.5 * width),
        Segments([[origin, tip] for tip in tips], colour="muted", width=1.0),
        *(Label(x, y, name) for (x, y), name in zip(origin + 1.25 * (tips - origin), "XYZ", strict=True)),
    ]
    return Figure(
        Text("Mô hình không gian", "The model in three dimensions"), [Plot(marks, drawing=True)], row_height=9.5
    )


def mode_figure(building: Building, solved: SolvedBuilding) -> Figure:
    coordinates = building.model.coordinates
    view = _view(building.bare)
    nodes = np.concatenate([view.beams, view.columns])
    at_rest = Segments((coordinates @ _TO_PAGE)[np.concatenate([nodes, view.wall_edges])], colour="muted", width=0.2)
    size = np.ptp(coordinates, axis=0).max()
    plots = []
    for index, period in enumerate(solved.periods[:MODES_DRAWN]):
        shape = solved.shapes[index, :, :3]
        moved = coordinates + _SWAY * size * shape / (np.linalg.norm(shape, axis=1).max() or 1.0)
        x, y, rz = solved.mass_ratios[index]
        title = Text(
            "Dạng {n}: T = {period:.3f} s\nX {x:.0%}; Y {y:.0%}; RZ {rz:.0%}",
            "Mode {n}: T = {period:.3f} s\nX {x:.0%}; Y {y:.0%}; RZ {rz:.0%}",
            n=index + 1,
            period=period,
            x=x,
            y=y,
            rz=rz,
        )
        points = moved @ _TO_PAGE
        walls = _wall_marks(view, points, 0.25, _MOST_SHADED // MODES_DRAWN)
        plots.append(Plot([at_rest, *walls, Segments(points[nodes], colour=0, width=0.4)], title=title, drawing=True))
    caption = Text(
        "Các dạng dao động đầu tiên và tỷ lệ khối lượng hữu hiệu", "The first modes, with their shares of the mass"
    )
    return Figure(caption, plots, columns=min(3, len(plots)), row_height=6.5)


def _view(building: Building) -> _View:
    model = building.model
    walls, slabs = walls_and_slabs(building)
    slab_edges = outline(building, slabs)
    lines = np.concatenate([building.member_nodes, slab_edges])
    is_level = np.append(np.array(building.member_kinds, dtype=str) == "beam", np.ones(len(slab_edges), dtype=bool))
    seen = np.ones(len(lines), dtype=bool) if len(lines) < _CROWDED else _in_front(building, model.coordinates[lines])
    return _View(lines[seen & is_level], lines[seen & ~is_level], walls, outline(building, walls), bool(seen.all()))


def _in_front(building: Building, ends: Floats) -> Bools:
    """Which of the (n, 2, 3) lines are on the faces turned to the viewer, or on a roof."""
    cosine, sine = np.cos(_AZIMUTH), np.sin(_AZIMUTH)
    points = ends[:, :1] + np.linspace(0, 1, _SAMPLES)[:, None] * (ends[:, 1:] - ends[:, :1])
    across, depth = points @ [cosine, sine, 0], points @ [-sine, cosine, 0]
    step = max(np.ptp(across), 1.0) / _STRIPS
    storey = np.searchsorted([each.elevation + 0.01 for each in building.storeys], ends[:, :, 2].max(axis=1))
    in_front = _least(depth, storey[:, None] * (_STRIPS + 1) + (across - across.min()) // step, 3 * step)
    x, y = np.moveaxis((points - points.min(axis=(0, 1)))[..., :2] // (_STRIPS / 8 * step), -1, 0)
    on_top = _least(-points[..., 2], x * (y.max() + 1) + y, 0.01)
    return (in_front.mean(axis=1) > 0.7) | (on_top.mean(axis=1) > 0.7)


def _least(values: Floats, groups: Floats, margin: float) -> Bools:
    """Whether each value is within the margin of the least in its group."""
    group = groups.astype(np.intp)
    least = np.full(group.max() + 1, np.inf)
    np.minimum.at(least, group.ravel(), values.ravel())
    return values <= least[group] + margin


def _wall_marks(view: _View, points: Floats, width: float, most_shaded: int) -> list[Mark]:
    """Walls show through whatever is in front of them, so that a core can be seen."""
    shaded = view.walls if len(view.walls) <= most_shaded else view.walls[:0]
    return [
        Polygons(points[shaded], colour=WALL_COLOUR, opacity=0.3),
        Segments(points[view.wall_edges], colour="limit", width=width),
    ]
