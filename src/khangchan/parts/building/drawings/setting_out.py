"""Grid lines, dimensions and levels, on a plan or on any upright plane through a building."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from khangchan.arrays import Bools, Floats
from khangchan.report.figures import Dimensions, GridLines, Levels, Mark, Segments, Side
from khangchan.structures.building import Building
from khangchan.structures.layout.grid_lines import Axis
from khangchan.structures.layout.meshing import Meshed
from khangchan.text import Text

IN_PLANE = 0.3  # m
NEAR = 1.0  # m: a column or a frame this near a grid line is known by it
_SQUARE = np.sin(np.radians(0.5))
_PAGE_WIDTH, _BESIDE, _UNDER = 17.0, 2.2, 2.3  # cm; the last two for the dimensions, the bubbles and a title
_WITH_LEVELS = 4.0  # cm beside an elevation
_SIDE_BY_SIDE = 1.0  # height over width, from which two elevations go across the page
_LARGEST_SCALE = 0.6  # cm to a metre
_NARROWEST_BAY = 0.7  # cm, which holds its dimension


@dataclass(frozen=True, eq=False)
class Plane:
    """Seen with X, or else Y, running to the right."""

    through: Floats  # x and y
    angle: float  # radians from X, from −45° up to 135°

    @classmethod
    def along(cls, through: Floats, angle: float) -> "Plane":
        return cls(through[:2], float((angle + np.pi / 4) % np.pi - np.pi / 4))

    @property
    def axis(self) -> int:
        """0 for X or 1 for Y, whichever it lies nearer."""
        return int(self.angle >= np.pi / 4)

    @property
    def skew(self) -> bool:
        return bool(abs(np.sin(self.angle - self.axis * np.pi / 2)) > _SQUARE)

    @property
    def to_page(self) -> Floats:
        return np.array([[np.cos(self.angle), 0], [np.sin(self.angle), 0], [0, 1]])

    def holds(self, points: Floats) -> Bools:
        """Whether all the points of each of the (n, points, 3) shapes lie in it."""
        off = (points[..., :2] - self.through) @ [-np.sin(self.angle), np.cos(self.angle)]
        return np.asarray((np.abs(off) <= IN_PLANE).all(axis=1))

    def name(self, found: Meshed) -> Text:
        """To follow a noun, such as "khung"."""
        lines = found.grid_lines[1 - self.axis]
        gaps = np.abs(lines.lines - self.through[1 - self.axis])
        if not self.skew and gaps.min() <= IN_PLANE:
            return Text("trục {name}", "on line {name}", name=lines.labels[gaps.argmin()])
        if not self.skew and gaps.min() <= NEAR:
            return Text("cạnh trục {name}", "beside line {name}", name=lines.labels[gaps.argmin()])
        if not self.skew:
            across, at = "YX"[self.axis], self.through[1 - self.axis]
            return Text("tại {across} = {at:.2f} m", "at {across} = {at:.2f} m", across=across, at=at)
        return Text(
            "qua điểm ({x:.2f}; {y:.2f}), hợp với X góc {angle:.0f}°",
            "through ({x:.2f}; {y:.2f}), at {angle:.0f}° to X",
            x=self.through[0],
            y=self.through[1],
            angle=np.degrees(self.angle),
        )

    def crossings(self, found: Meshed, left: float, right: float) -> Axis:
        """The grid lines that it cuts between two places on the page."""
        axis, along = found.grid_lines[self.axis], self.to_page[:2, 0]
        at = self.through @ along + (axis.lines - self.through[self.axis]) / along[self.axis]
        return _between(Axis(at, axis.labels), left, right)


def elevation_marks(building: Building, lines: Axis, storeys: range, stretch: float = 1.0) -> list[Mark]:
    """A line with no name is only dimensioned. `stretch` is how much wider than its true shape the drawing is."""
    shown = [building.storeys[index] for index in storeys]
    levels = [shown[0].elevation - shown[0].height, *(each.elevation for each in shown)]
    names = [storey_name(building, index) if index >= 0 else "" for index in (storeys[0] - 1, *storeys)]
    named = [index for index, name in enumerate(lines.labels) if name]
    bays = [f"{1000 * each:.0f}" for each in np.diff(lines.lines)]
    return [
        GridLines("x", stretch * lines.lines[named], [lines.labels[index] for index in named]),
        Dimensions("below", lines.lines) if stretch == 1 else Dimensions("below", stretch * lines.lines, False, bays),
        Dimensions("left", levels, overall=False),
        Levels(levels, names),
    ]


def whole_elevation_marks(found: Meshed, plane: Plane) -> list[Mark]:
    building = found.building.bare
    page = building.model.coordinates @ plane.to_page
    low, high = page.min(axis=0), page.max(axis=0)
    lines = plane.crossings(found, low[0], high[0])
    return [reaching([low, high]), *elevation_marks(building, lines, range(len(building.storeys)))]


def elevation_layout(found: Meshed) -> tuple[int, float]:
    """How many of two whole elevations go across the page, and the height of a row in cm."""
    size = np.ptp(found.building.model.coordinates, axis=0)
    slimness = size[2] / max(*size[:2], 1.0)
    across = 2 if slimness > _SIDE_BY_SIDE else 1
    return across, float(np.clip((_PAGE_WIDTH / across - _WITH_LEVELS) * slimness + _UNDER, 5, 9 * across))


def storey_name(building: Building, storey: int) -> str:
    """A grid's storeys are only numbered, and its members' names call them T1, T2…"""
    name = building.storeys[storey].name
    return f"T{name}" if name.isdigit() else name


def plan_marks(found: Meshed) -> list[Mark]:
    """They span the whole model, and so give every plan one scale."""
    low, high = plan_extent(found)
    x, y = _plan_lines(found)
    return [
        reaching([low, high]),
        GridLines("x", x.lines, x.labels),
        Dimensions("below", _to_the_edges(x, low[0], high[0])),
        GridLines("y", y.lines, y.labels),
        Dimensions("left", _to_the_edges(y, low[1], high[1])),
    ]


def reaching(points: ArrayLike) -> Mark:
    """Draws nothing, but keeps those places in view."""
    return Segments(np.repeat(np.asarray(points, dtype=float)[:, None], 2, axis=1), width=0.0)


def side_towards(x: float, y: float) -> Side:
    if abs(x) > abs(y):
        return "right" if x > 0 else "left"
    return "above" if y > 0 else "below"


def plan_extent(found: Meshed) -> tuple[Floats, Floats]:
    points = found.building.model.coordinates[:, :2]
    return points.min(axis=0), points.max(axis=0)


def plan_layout(found: Meshed, count: int) -> tuple[int, float]:
    """How many plans go across the page with their dimensions legible, and the height of a row in cm."""
    low, high = plan_extent(found)
    width, depth = np.maximum(high - low, 1.0)
    narrowest = np.diff(_plan_lines(found)[0].lines).min(initial=width)
    across = 2 if count > 1 and (_PAGE_WIDTH / 2 - _BESIDE) * narrowest / width >= _NARROWEST_BAY else 1
    scale = min((_PAGE_WIDTH / across - _BESIDE) / width, _LARGEST_SCALE)
    return across, float(np.clip(scale * depth + _UNDER, 5.0, 10.0))


def _plan_lines(found: Meshed) -> list[Axis]:
    return [_between(*each) for each in zip(found.grid_lines, *plan_extent(found), strict=True)]


def _to_the_edges(axis: Axis, low: float, high: float) -> Floats:
    """With each edge of the model that lies well outside the grid."""
    edges = [edge for edge in (low, high) if np.abs(axis.lines - edge).min(initial=np.inf) > NEAR]
    return np.sort(np.append(axis.lines, edges))


def _between(axis: Axis, low: float, high: float) -> Axis:
    kept = np.flatnonzero((axis.lines >= low - IN_PLANE) & (axis.lines <= high + IN_PLANE))
    return Axis(axis.lines[kept], tuple(axis.labels[index] for index in kept))
