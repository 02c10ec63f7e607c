"""The plans of a house and the elevations of its walls."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import ArrayLike

from khangchan.arrays import Floats
from khangchan.assessment.out_of_plane.mechanisms import Crown
from khangchan.kinds.masonry_house.report.grid import HouseGrid, grid_of
from khangchan.kinds.masonry_house.report.words import CROWNS, RING_BEAM, TIE_COLUMN
from khangchan.report.document import Block, Paragraph
from khangchan.report.figures import (
    Dimensions,
    Figure,
    GridLines,
    Label,
    Levels,
    Mark,
    Plot,
    Points,
    Polygons,
    Segments,
    Side,
)
from khangchan.structures.house.frame import Frame
from khangchan.structures.house.house import House
from khangchan.structures.house.model import HouseModel
from khangchan.structures.walls import StraightWall
from khangchan.text import Text, first_few, join

_DOOR, _WINDOW, _CONCRETE = 1, 4, 2
_LONGEST_LABEL = 16
_AXES = Text(
    "Trên mặt bằng, X hướng sang phải và Y hướng lên. Kích thước ghi bằng mm, cao độ bằng m.",
    "In plan X runs to the right and Y up. Sizes are in mm, and levels in m.",
)
_NAMED_LINES = Text("Mỗi tường mang tên trục của nó.", "Each wall has the name of its grid line.")
_STARTS = Text("Mỗi tường được vẽ với đầu tường ở bên trái.", "Each wall is drawn with its start at the left.")
_WIDE = 0.9  # a wall's length over the house's height, past which its elevation takes the page's width


def plan_blocks(model: HouseModel) -> Iterator[Block]:
    """Storeys that are alike are drawn once."""
    house, grid, alike = model.house, grid_of(model.house.walls), dict[object, list[int]]()
    for storey, plan in enumerate(model.plans):
        openings = (each.storeys[storey] for wall in house.walls for each in wall.openings)
        alike.setdefault((plan.tobytes(), *(wall.storeys[storey] for wall in house.walls), *openings), []).append(
            storey
        )
    yield Paragraph(join([_AXES, *[_NAMED_LINES] * grid.of_walls], " "))
    width, depth = (float(np.ptp(places)) for places in grid.places)
    for storeys in alike.values():
        caption = Text("Mặt bằng tầng {n}", "Plan of storey {n}", n=join((each + 1 for each in storeys), ", "))
        plot = Plot(list(_plan(model, grid, storeys[0])), drawing=True)
        yield Figure(caption, [plot], row_height=float(np.clip(2.5 + 9 * depth / width, 6.5, 13)))


def elevation_blocks(house: House, crowns: Sequence[Crown | None]) -> Iterator[Block]:
    """Walls that look alike are drawn once."""
    grid, alike = grid_of(house.walls), dict[object, list[int]]()
    for number, wall in enumerate(house.walls):
        shapes = *outlines_of(house, wall), *_ring_beams(house, number), *_tie_columns(house, number)
        alike.setdefault(
            (np.round(np.vstack(shapes), 3).tobytes(), crowns[number], *grid.crossing(wall)[1]), []
        ).append(number)
    slender = max(wall.length for wall in house.walls) / house.levels[-1]
    columns = 1 if slender > _WIDE else 2
    height = float(np.clip(3.8 + (11.0 if columns == 1 else 4.4) / slender, 6.0, 10.4))
    yield Paragraph(_STARTS)
    groups = list(alike.values())
    for row in (groups[first : first + columns] for first in range(0, len(groups), columns)):
        plots = [
            Plot(
                list(_elevation(house, grid, own[0], crowns[own[0]])),
                title=_title(house, own) if len(row) > 1 else "",
                drawing=True,
            )
            for own in row
        ]
        names = join((house.walls[number].name for own in row for number in own), ", ")
        yield Figure(Text("Mặt đứng tường {names}", "Elevation of wall {names}", names=names), plots, len(row), height)


def pier_figure(house: House, frame: Frame, number: int) -> Figure:
    member = frame.members[number]
    wall, own = house.walls[member.wall], frame.lying_in(house.walls[member.wall])
    (pier,) = panel_shapes(frame, [number], wall)
    at, names = grid_of(house.walls).crossing(wall)
    marks: list[Mark] = [
        Polygons(panel_shapes(frame, own[own < frame.piers].tolist(), wall), Text("Mảng tường", "Pier"), opacity=0.3),
        Polygons([pier], Text("Mảng tường được tính", "The pier worked out"), "limit", None, 0.3, "diagonal", True),
        Segments(list(outlines_of(house, wall)), width=0.5),
        GridLines("x", at, names),
        Dimensions("below", np.unique([0, wall.length, *pier[:, 0]])),
        Dimensions("left", np.unique([*house.levels[member.panel.storey :][:2], *pier[:, 1]]), overall=False),
        Levels(house.levels),
    ]
    caption = Text("Vị trí mảng tường trên tường {name}", "The pier in wall {name}", name=wall.name)
    return Figure(caption, [Plot(marks, drawing=True)], row_height=7.5)


def wall_label(wall: StraightWall) -> Text:
    name = wall.name if len(wall.name) <= _LONGEST_LABEL else f"{wall.name[: _LONGEST_LABEL - 1]}…"
    return Text("Tường {name}", "Wall {name}", name=name)


def outlines_of(house: House, wall: StraightWall) -> Iterator[Floats]:
    """(5, 2) closed rectangles, along the wall and up: each of its storeys, and each opening."""
    for storey in np.flatnonzero(wall.storeys):
        yield _box((0.0, wall.length), house.levels[storey : storey + 2])
    yield from _openings(house, wall)


def panel_shapes(frame: Frame, numbers: Sequence[int], wall: StraightWall) -> Floats:
    """(members, 5, 2): the part of each that lies in that wall."""
    members = (frame.members[each] for each in numbers)
    return np.reshape(
        [_box(wall.measure(each.plan)[0].clip(0, wall.length), each.panel.up) for each in members], (-1, 5, 2)
    )


def _plan(model: HouseModel, grid: HouseGrid, storey: int) -> Iterator[Mark]:
    house, walls = model.house, model.house.walls_in(storey)
    yield Polygons([model.plans[storey]], opacity=0.12)
    # Walls are given to each other's axes, and are drawn on to the outer faces.
    strips = [_strip(wall, -wall.thickness / 2, wall.length + wall.thickness / 2) for wall in walls]
    yield Polygons(strips, Text("Tường", "Wall"), "ink")
    for is_door, words, colour in ((True, Text("Cửa đi", "Door"), _DOOR), (False, Text("Cửa sổ", "Window"), _WINDOW)):
        own = ((wall, each) for wall in walls for each in wall.openings if each.storeys[storey])
        if strips := [_strip(wall, *each.along) for wall, each in own if (each.up[0] == 0) == is_door]:
            yield Polygons(strips, words, colour)
    columns = [
        _strip(wall, at - ties.tie_columns.size / 2, at + ties.tie_columns.size / 2)
        for number, (wall, ties) in enumerate(zip(house.walls, house.ties, strict=True))
        if ties.tie_columns and wall.storeys[storey]
        for at in house.tie_columns_along(number, storey)
    ]
    if columns:
        yield Polygons(columns, TIE_COLUMN, _CONCRETE)
    x, y = model.walls.linear.diaphragms[storey].centre
    yield Points([x], [y], Text("Tâm khối lượng", "Centre of mass"), "limit")
    for wall in () if grid.of_walls else walls:
        yield _name_beside(wall, np.array([x, y]))
    yield from (GridLines("x", grid.places[0], grid.names[0]), Dimensions("below", grid.places[0]))
    yield from (GridLines("y", grid.places[1], grid.names[1]), Dimensions("left", grid.places[1]))


def _name_beside(wall: StraightWall, centre: Floats) -> Label:
    """Along the wall, on the side away from the house's centre."""
    outward = wall.direction[::-1] * [-1, 1] * (-1 if wall.measure(centre)[1] > 0 else 1)
    x, y = wall.at(np.array(wall.length / 2)) + outward * wall.thickness / 2
    axis = int(np.abs(outward).argmax())
    sides: tuple[tuple[Side, Side], ...] = (("left", "right"), ("below", "above"))
    return Label(x, y, wall_label(wall), sides[axis][int(outward[axis] > 0)], turn=90 * (1 - axis), small=True)


def _strip(wall: StraightWall, start: float, end: float) -> Floats:
    across = wall.thickness / 2 * wall.direction[::-1] * [-1, 1]
    return wall.at(np.array([start, end, end, start])) + np.outer([-1, -1, 1, 1], across)


def _title(house: House, numbers: Sequence[int]) -> Text:
    walls = [house.walls[each] for each in numbers]
    return join(first_few(map(wall_label, walls), 3), ", ")


def _elevation(house: House, grid: HouseGrid, number: int, crown: Crown | None) -> Iterator[Mark]:
    wall = house.walls[number]
    outlines, openings = list(outlines_of(house, wall)), list(_openings(house, wall))
    if openings:
        yield Polygons(openings, Text("Lỗ mở", "Opening"), _WINDOW, opacity=0.35)
    if beams := list(_ring_beams(house, number)):
        yield Polygons(beams, RING_BEAM, "muted")
    if columns := list(_tie_columns(house, number)):
        yield Polygons(columns, TIE_COLUMN, _CONCRETE)
    yield Segments(outlines, width=0.5)
    top = float(np.vstack(outlines)[:, 1].max())
    if crown:
        shape = _box((0.0, wall.length), (top, top + crown.height))
        if crown.kind == "gable":
            shape[2:4, 0] = wall.length / 2
        yield Polygons([shape], CROWNS[crown.kind], opacity=0.15, hatch="diagonal", outline=True)
    at, names = grid.crossing(wall)
    along, up = (np.unique(each.round(6)) for each in np.vstack(outlines).T)
    if openings:
        yield Dimensions("below", along, overall=False)
    yield from (
        GridLines("x", at, names),
        Dimensions("below", np.union1d(at.round(6), [0, round(wall.length, 6)]), overall=len(at) > 2),
    )
    yield Dimensions("left", np.append(up, [top + crown.height] if crown else []), overall=False)
    yield Levels(house.levels[(house.levels >= up[0] - 1e-6) & (house.levels <= up[-1] + 1e-6)])


def _openings(house: House, wall: StraightWall) -> Iterator[Floats]:
    for each in wall.openings:
        for storey in np.flatnonzero(each.storeys):
            yield _box(each.along, house.levels[storey] + np.array(each.up))


def _ring_beams(house: House, number: int) -> Iterator[Floats]:
    for storey, top in enumerate(house.levels[1:]):
        if beam := house.ties[number].ring_beam_over(storey):
            yield _box((0.0, house.walls[number].length), (top - beam.size, top))


def _tie_columns(house: House, number: int) -> Iterator[Floats]:
    if columns := house.ties[number].tie_columns:
        for storey in np.flatnonzero(house.walls[number].storeys).tolist():
            for at in house.tie_columns_along(number, storey):
                yield _box((at - columns.size / 2, at + columns.size / 2), house.levels[storey : storey + 2])


def _box(along: ArrayLike, up: ArrayLike) -> Floats:
    return np.column_stack([np.take(along, [0, 1, 1, 0, 0]), np.take(up, [0, 0, 1, 1, 0])])
