"""What the report says of a grid building's walls."""

from collections.abc import Iterator, Mapping

import numpy as np

from khangchan.parts.building.grid.schema import BuildingTable
from khangchan.parts.building.grid.walls.placing import entries
from khangchan.parts.building.selection import ranges
from khangchan.report.document import Cell, Column, Table
from khangchan.structures.grid.frame import BEAM_X, BEAM_Y, COLUMN, GridFrame
from khangchan.structures.layout.grid_lines import TOLERANCE
from khangchan.structures.walls import StraightWall, meetings
from khangchan.text import Text, Words, join


def wall_notes(frame: GridFrame) -> Iterator[Text]:
    yield Text(
        "Vách là các phần tử vỏ trên mặt trung bình, cạnh không quá {size:g} m, ngàm ở chân; các vách chạm nhau làm "
        "việc cùng nhau và có chung một gối. Hệ số độ cứng uốn của vách cũng làm giảm độ cứng dọc trục của nó.",
        "Walls are shells on their middle planes, with sides of at most {size:g} m, fixed at the base; walls that "
        "touch act together and share one support. A wall's factor on bending also lowers its axial stiffness.",
        size=frame.element_size,
    )
    yield Text(
        "Vách thay cho các dầm và cột nằm trên trục của nó, cả về độ cứng và trọng lượng, và nhận tải trọng của chúng. "
        "Vách nằm trong ô sàn đỡ phần sàn gần nó nhất. Trọng lượng vách, đã trừ lỗ mở, chia cho hai sàn theo quy tắc "
        "đòn bẩy. Dầm thẳng hàng với vách được neo vào vách trên một đoạn ít nhất bằng chiều cao dầm.",
        "A wall replaces the beams and columns on its line, in stiffness and in weight, and takes their loads. A wall "
        "inside a bay carries the slab nearest to it. A wall's weight, less openings, goes to its two floors by the "
        "lever rule. A beam in line with a wall is anchored in it over at least its own depth.",
    )
    if names := dict.fromkeys(wall.owner for wall in frame.walls if wall.keeps_columns):
        yield Text(
            "Cột trên trục của {names} được giữ lại: phần giao với vách được tính hai lần, và nội lực của cột không "
            "nằm trong nội lực của vách.",
            "The columns on the line of {names} are kept: their overlap with the wall counts twice, and their forces "
            "are no part of the wall's.",
            names=", ".join(names),
        )


def near_misses(frame: GridFrame) -> Iterator[Text]:
    """Parts that touch on a drawing, but whose axes do not meet."""
    meet = meetings(frame.walls)
    for wall, joined in zip(frame.walls, meet, strict=True):
        others = [
            other.name
            for other, touches in zip(frame.walls, joined, strict=True)
            if not touches
            and (wall.storeys & other.storeys).any()
            and other.distance(wall.ends).min() <= (wall.thickness + other.thickness) / 2
        ]
        if missed := [*others, *_members_missed(frame, wall)]:
            yield Text(
                "Vách {name} chạm vào {other} nhưng trục của chúng không gặp nhau, nên chúng không được nối với nhau. "
                "Hãy cho tọa độ theo trục.",
                "Wall {name} touches {other} but their axes do not meet, so they are not joined. Give coordinates on "
                "the centre lines.",
                name=wall.name,
                other=missed[0],
            )


def _members_missed(frame: GridFrame, wall: StraightWall) -> tuple[str, ...]:
    grid, members = frame.grid, frame.members
    storey = int(wall.storeys.argmax())
    kinds, distance = grid.kinds[storey], wall.distance(grid.centres)
    depth, width = (members.section_property(name)[storey] for name in ("depth", "width"))
    columns = (kinds == COLUMN) & (distance > TOLERANCE) & (distance <= (np.minimum(depth, width) + wall.thickness) / 2)
    beside = wall.overlaps(grid.diagonals, (width + wall.thickness) / 2) - wall.overlaps(grid.diagonals)
    beams = np.isin(kinds, (BEAM_X, BEAM_Y)) & (beside > TOLERANCE)
    x, y = np.nonzero(members.present[storey] & (columns | beams))
    return grid.names((np.full(len(x), storey), x, y))


def wall_table(building: BuildingTable, frame: GridFrame, names: Mapping[str, Words]) -> Table:
    materials = {entry.where: entry.table.material or building.material for entry in entries(building)}
    rows: list[list[Cell]] = [
        [
            wall.name,
            ranges(wall.storeys),
            join((Text("({x:g}; {y:g})", x=x, y=y) for x, y in wall.ends), " – "),
            wall.thickness,
            names[materials[wall.where]],
            join([wall.bending_factor, wall.shear_factor, *([wall.lintel_factor] if wall.openings else [])], " / "),
            _openings(wall),
        ]
        for wall in frame.walls
    ]
    columns = [
        Column(Text("Vách", "Wall")),
        Column(Text("Tầng", "Storeys")),
        Column(Text("Hai đầu (X; Y)", "Ends (X; Y)"), "m"),
        Column(Text("Chiều dày", "Thickness"), "m", ".3f"),
        Column(Text("Vật liệu", "Material")),
        Column(Text("Hệ số độ cứng", "Stiffness factors")),
        Column(Text("Lỗ mở", "Openings"), "m"),
    ]
    note = Text(
        "Hệ số độ cứng: uốn / cắt / lanh tô. Lỗ mở: rộng × cao tại (khoảng cách từ đầu vách; từ chân tầng).",
        "Stiffness factors: bending / shear / lintels. Openings: width × height at (distance from the wall's start; "
        "from the storey's foot).",
    )
    return Table(Text("Vách và lõi", "Walls and cores"), columns, rows, note)


def _openings(wall: StraightWall) -> Text:
    return join(
        Text(
            "{width:g} × {height:g} tại ({at:g}; {sill:g}), tầng {storeys}",
            "{width:g} × {height:g} at ({at:g}; {sill:g}), storeys {storeys}",
            width=each.along[1] - each.along[0],
            height=each.up[1] - each.up[0],
            at=each.along[0],
            sill=each.up[0],
            storeys=ranges(each.storeys),
        )
        for each in wall.openings
    )
