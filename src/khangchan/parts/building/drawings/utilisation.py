"""Plans and elevations of any building, coloured by its members' utilisation."""

import numpy as np

from khangchan.arrays import Floats
from khangchan.parts.building.drawings.plans import column_outline, wall_cuts
from khangchan.parts.building.drawings.setting_out import (
    IN_PLANE,
    Plane,
    elevation_layout,
    plan_layout,
    plan_marks,
    whole_elevation_marks,
)
from khangchan.report.figures import Colour, Figure, Mark, Plot, Polygons, Segments
from khangchan.structures.building.building import Wall
from khangchan.structures.layout.meshing import Meshed
from khangchan.text import Text

_ROWS = 2  # of plans
_LIMITS = (0.5, 0.8, 1 + 1e-4)
_CLASSES: tuple[tuple[Text, Colour], ...] = (
    (Text("đến 0,5", "up to 0.5"), 4),
    (Text("đến 0,8", "up to 0.8"), 2),
    (Text("đến 1", "up to 1"), "ink"),
    (Text("trên 1: không đạt", "over 1: fails"), "limit"),
    (Text("không kiểm tra", "not checked"), "muted"),
)
_FAILING = 3


class UtilisationDrawing:
    """`members` and `walls` hold a utilisation for each of the building's, NaN for one that was not checked."""

    def __init__(self, found: Meshed, members: Floats, walls: Floats) -> None:
        self._found, self._building, self._members, self._walls = found, found.building.bare, members, walls
        building = self._building
        self._ends = building.model.coordinates[building.member_nodes[: len(members)]]
        self._upright = np.equal(np.array(building.member_kinds, dtype=str), "column")
        self._wall_storeys = np.array([wall.storey for wall in building.walls], dtype=np.intp)
        self._low, self._high = building.model.coordinates.min(axis=0), building.model.coordinates.max(axis=0)

    def plans(self) -> Figure:
        worst = np.zeros(len(self._building.storeys))
        np.fmax.at(worst, self._building.member_storeys, self._members)
        np.fmax.at(worst, self._wall_storeys, self._walls)
        across, height = plan_layout(self._found, len(worst))
        plots = [
            self._plan(storey, across)
            for storey in sorted(np.argsort(-worst, kind="stable")[: _ROWS * across].tolist())
        ]
        caption = Text(
            "Hệ số sử dụng trên mặt bằng các tầng bất lợi nhất", "Utilisation on the plans of the worst storeys"
        )
        return Figure(caption, plots, columns=across, row_height=height)

    def elevations(self) -> Figure:
        """Through the worst column, or an end of the worst wall, where a frame is likely to cross it."""
        walls = np.reshape([self._end_of(wall) for wall in self._building.walls], (-1, 3))
        heads = np.where(self._ends[:, :1, 2] > self._ends[:, 1:, 2], self._ends[:, 0], self._ends[:, 1])
        ranks = np.append(np.where(self._upright, self._members, -1.0), self._walls)
        worst = int(np.nan_to_num(ranks, nan=-0.5).argmax())
        through = np.vstack([heads, walls])[worst]
        angle = self._building.walls[worst - len(heads)].angle if worst >= len(heads) else self._framing_angle(through)
        planes = sorted((Plane.along(through, angle + turn) for turn in (0, np.pi / 2)), key=lambda each: each.axis)
        caption = Text(
            "Hệ số sử dụng trên hai mặt đứng đi qua cấu kiện đứng bất lợi nhất",
            "Utilisation on the two elevations through the worst vertical member",
        )
        across, height = elevation_layout(self._found)
        return Figure(caption, [self._elevation(plane) for plane in planes], columns=across, row_height=height)

    def _plan(self, storey: int, across: int) -> Plot:
        found, size = self._found, max(*(self._high - self._low)[:2], 1.0)
        own, lines = self._building.member_storeys == storey, found.members
        columns = np.flatnonzero(own & self._upright)
        outlines = np.reshape([column_outline(lines[index], 0.013 * across * size) for index in columns], (-1, 4, 2))
        cuts = wall_cuts(self._building, storey)
        strips = np.concatenate([np.zeros((0, 2)), *cuts.values()])
        of_strips = np.repeat(self._walls[[*cuts]], [len(cut) for cut in cuts.values()])
        marks = [
            *plan_marks(found),
            *_lines(self._ends[own & ~self._upright, :, :2], self._members[own & ~self._upright], 1.3),
            *_lines(np.dstack([strips.real, strips.imag]), of_strips, 3.0, named=False),
            *_areas(self._ends[columns, 1:, :2] + outlines, self._members[columns], 1.0),
        ]
        title = Text("Tầng {name}", "Storey {name}", name=self._building.storeys[storey].name)
        return Plot(marks, title=title, drawing=True)

    def _end_of(self, wall: Wall) -> Floats:
        model = self._building.model
        assert model.shells is not None
        nodes = model.coordinates[model.shells.nodes[wall.shells].ravel()]
        return nodes[(nodes[:, :2] @ [np.cos(wall.angle), np.sin(wall.angle)]).argmin()]

    def _framing_angle(self, joint: Floats) -> float:
        """From X to the longest beam that meets the joint."""
        meets = (np.linalg.norm(self._ends - joint, axis=2) < IN_PLANE).any(axis=1) & ~self._upright
        chords = np.append(np.diff(self._ends[meets, :, :2], axis=1)[:, 0] @ [1, 1j], 0)
        return float(np.angle(chords[np.abs(chords).argmax()]))

    def _elevation(self, plane: Plane) -> Plot:
        building, model, to_page = self._building, self._building.model, plane.to_page
        shown = plane.holds(self._ends)
        marks = _lines(self._ends[shown] @ to_page, self._members[shown], 1.3)
        if model.shells is not None and building.walls:
            corners = model.coordinates[model.shells.nodes[np.concatenate([wall.shells for wall in building.walls])]]
            values, held = np.repeat(self._walls, [len(wall.shells) for wall in building.walls]), plane.holds(corners)
            marks[:0] = _areas(corners[held] @ to_page, values[held], 0.9)
        marks += whole_elevation_marks(self._found, plane)
        return Plot(
            marks, title=Text("Mặt đứng {name}", "Elevation {name}", name=plane.name(self._found)), drawing=True
        )


def _classes(values: Floats) -> Floats:
    return np.where(np.isnan(values), len(_CLASSES) - 1, np.searchsorted(_LIMITS, values))


def _lines(ends: Floats, values: Floats, width: float, *, named: bool = True) -> list[Mark]:
    """Every class is named, so that the legend is a whole scale."""
    return [
        Segments(
            ends[_classes(values) == index], name if named else "", colour, width * (1 + 0.6 * (index == _FAILING))
        )
        for index, (name, colour) in enumerate(_CLASSES)
    ]


def _areas(corners: Floats, values: Floats, opacity: float) -> list[Mark]:
    return [
        Polygons(corners[_classes(values) == index], colour=colour, opacity=opacity)
        for index, (_, colour) in enumerate(_CLASSES)
    ]
