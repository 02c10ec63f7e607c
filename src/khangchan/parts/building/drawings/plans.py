"""Floor plans of any building."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from khangchan.arrays import Floats, Ints
from khangchan.parts.building.drawings.infill import infill_plan_marks
from khangchan.parts.building.drawings.setting_out import plan_extent, plan_layout, plan_marks, side_towards
from khangchan.report.figures import Figure, Label, Mark, Plot, Points, Polygons, Segments
from khangchan.structures.building import Building
from khangchan.structures.layout.geometry import corner_areas
from khangchan.structures.layout.meshing import Meshed
from khangchan.structures.layout.objects import Line
from khangchan.text import Text, join

MAX_PLANS = 8
_CORNERS = np.array([[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]])
WALL_COLOUR = 1
_CUT = 0.41  # of the storey's height: through doors and windows, and seldom along an edge of the mesh
_MAX_NAMES = 20
_FEW_BEAMS = 0.1  # of a storey's members: a smaller change does not earn a plan of its own


def plan_figures(found: Meshed) -> list[Figure]:
    """One plan for each run of storeys with the same columns, walls, infill and floor, and much the same beams."""
    building, division = found.building, found.mesh.division
    slabs = division.nodes[division.cells[found.mesh.cells_where(lambda patch: patch.area.kind == "slab")]]
    depths = np.array([each.elevation for each in building.storeys])[:, None] - slabs[..., 2].mean(axis=1)
    floors = [
        slabs[(depth > -0.01) & (depth < each.height - 0.01)]
        for depth, each in zip(depths, building.storeys, strict=True)
    ]
    layouts = [(_layout(building, n), round(corner_areas(floor).sum())) for n, floor in enumerate(floors)]
    members = np.bincount(building.member_storeys, minlength=len(layouts))
    reframed = np.abs(np.diff(members)) > _FEW_BEAMS * members[:-1]
    starts = [0, *(n + 1 for n, changed in enumerate(reframed) if changed or layouts[n + 1] != layouts[n])]
    runs = list(pairwise([*starts, len(layouts)]))
    shown = [runs[0], *sorted(sorted(runs[1:], key=lambda run: run[0] - run[1])[: MAX_PLANS - 1])]
    across, height = plan_layout(found, len(shown))
    figures: list[Figure] = []
    for row in (shown[first : first + across] for first in range(0, len(shown), across)):
        titles = [_title(building, *run) for run in row]
        plots = [_plan(found, floors[start], start) for start, _ in row]
        if len(row) > 1:
            plots = [replace(plot, title=title) for plot, title in zip(plots, titles, strict=True)]
        notes = () if figures else _notes(found, runs, len(shown))
        caption = Text("Mặt bằng kết cấu: {storeys}", "Structural plan: {storeys}", storeys=join(titles))
        figures.append(Figure(join([caption, *notes], ". "), plots, columns=across, row_height=height))
    return figures


def _notes(found: Meshed, runs: list[tuple[int, int]], shown: int) -> Iterator[Text]:
    if any(stop - start > 1 for start, stop in runs):
        yield Text("Mỗi nhóm tầng được vẽ theo tầng thấp nhất của nhóm", "Each run of storeys is drawn by its lowest")
    if shown < len(runs):
        yield Text(
            "Chỉ vẽ {n} trong {all} kiểu mặt bằng", "Only {n} of the {all} layouts are drawn", n=shown, all=len(runs)
        )
    if found.drawn.grid_lines is None:
        yield Text("Các trục được đặt qua các hàng cột", "Grid lines have been put through the rows of columns")


def _title(building: Building, start: int, stop: int) -> Text:
    names = dict.fromkeys(building.storeys[index].name for index in (start, stop - 1))
    numbered = all(name.isdigit() for name in names)
    storeys = ("-" if numbered else " … ").join(names)
    return Text("Tầng {storeys}", "Storey {storeys}", storeys=storeys)


def _wall_marks(building: Building, storey: int, size: float) -> list[Mark]:
    """The walls of a storey, cut through their openings, and their names where there is room."""
    cuts = wall_cuts(building, storey)
    if not cuts:
        return []
    walls = [building.walls[index] for index in cuts]
    ends = np.concatenate(list(cuts.values()))
    widths = np.repeat([max(wall.thickness, 0.008 * size) for wall in walls], [len(cut) for cut in cuts.values()])
    across = 0.5j * widths * np.exp(1j * np.angle(ends[:, 1] - ends[:, 0]))
    corners = ends[:, [0, 1, 1, 0]] + across[:, None] * [1, 1, -1, -1]
    marks: list[Mark] = [Polygons(np.dstack([corners.real, corners.imag]), Text("Vách", "Walls"), WALL_COLOUR)]
    centre = complex(*building.storeys[storey].centre_of_mass)
    for wall in sorted(walls, key=lambda each: -each.area) if len(walls) <= _MAX_NAMES else ():
        middle, normal = complex(*wall.centroids[1, :2]), 1j * np.exp(1j * wall.angle)
        outward = normal * np.copysign(1, ((middle - centre) / normal).real)
        side, face = side_towards(outward.real, outward.imag), middle + outward * wall.thickness / 2
        marks.append(Label(face.real, face.imag, building.wall_label(wall), side, small=True, optional=True))
    return marks


def wall_cuts(building: Building, storey: int) -> dict[int, np.ndarray]:
    """By wall, the (n, 2) ends of its shells along a level cut, as x + iy."""
    model, floor = building.model, building.storeys[storey]
    level = floor.elevation - (1 - _CUT) * floor.height
    cuts = {}
    for index, wall in enumerate(building.walls):
        if wall.storey == storey and model.shells is not None:
            corners = model.coordinates[model.shells.nodes[wall.shells]]
            points = corners[(corners[..., 2].min(axis=1) <= level) & (level < corners[..., 2].max(axis=1))]
            plan = points[..., :2] @ [1, 1j]
            first = np.take_along_axis(plan, np.abs(plan - plan[:, :1]).argmax(axis=1)[:, None], axis=1)
            second = np.take_along_axis(plan, np.abs(plan - first).argmax(axis=1)[:, None], axis=1)
            if len(plan):
                cuts[index] = np.hstack([first, second])
    return cuts


def _members(building: Building, storey: int, *kinds: str) -> Ints:
    return np.array(
        [n for n in np.flatnonzero(building.member_storeys == storey) if building.member_kinds[n] in kinds], dtype=int
    )


def _layout(building: Building, storey: int) -> tuple[object, ...]:
    heads = building.model.coordinates[building.member_nodes[_members(building, storey, "column"), 1], :2]
    walls = [wall.centroids[0, :2] for wall in building.walls if wall.storey == storey]
    panels = [
        each.ends.mean(axis=0) for each in (building.infill.panels if building.infill else ()) if each.storey == storey
    ]
    cuts = [cut for each in wall_cuts(building, storey).values() for cut in each]
    solid = round(sum(abs(second - first) for first, second in cuts), 1)
    places = ({*map(tuple, np.round(points, 1).tolist())} for points in (heads, walls, panels))
    return (*places, solid, np.round(building.storeys[storey].extent, 1).tolist())


def _plan(found: Meshed, slabs: Floats, start: int) -> Plot:
    building = found.building
    model, floor = building.model, building.storeys[start]
    ends = model.coordinates[building.member_nodes, :2]
    low, high = plan_extent(found)
    size = max(*(high - low), 1.0)
    columns, lines = _members(building, start, "column"), found.members
    outlines = np.reshape([column_outline(lines[index], 0.012 * size) for index in columns], (-1, 4, 2))
    marks = [
        Polygons(slabs[:, :, :2], opacity=0.25),
        *plan_marks(found),
        Segments(ends[_members(building, start, "beam", "brace")], Text("Dầm", "Beams"), colour=0, width=0.9),
        *infill_plan_marks(building.infill.panels if building.infill else (), start, size),
        *_wall_marks(building, start, size),
        Polygons(ends[columns, 1:] + outlines, Text("Cột", "Columns") if len(columns) else "", "ink"),
        Points(floor.centre_of_mass[:1], floor.centre_of_mass[1:], Text("Tâm khối lượng", "Centre of mass"), "limit"),
    ]
    return Plot(marks, drawing=True)


def column_outline(column: Line, least: float) -> Floats:
    assert column.section is not None
    gross = column.section.profile.gross if column.section.profile else None
    sides = (gross.depth, gross.width) if gross and gross.depth else (np.sqrt(column.section.A),) * 2
    cos, sin = np.cos(column.angle), np.sin(column.angle)
    return np.maximum(sides, least) * _CORNERS @ np.array([[cos, sin], [-sin, cos]])
