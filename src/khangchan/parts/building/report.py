"""What a report shows of any building."""

from khangchan.parts.building.drawings.plans import plan_figures
from khangchan.parts.building.drawings.views import axonometric_figure
from khangchan.parts.words import HEIGHT, MASS, STOREY, TOTAL
from khangchan.report.document import Block, Cell, Column, Table
from khangchan.structures.building import Building
from khangchan.structures.layout.meshing import Meshed
from khangchan.text import Text

MATERIALS = Text("Vật liệu", "Materials")
GEOMETRY = Text("Hình học và tiết diện", "Geometry and sections")
LOADS = Text("Tải trọng và khối lượng", "Loads and masses")
LEVEL = Column(Text("Cao độ", "Level"), "m", ".2f")
WALL = Text("Vách", "Wall")
MEMBER_KINDS = {
    "column": Text("Cột", "Column"),
    "beam": Text("Dầm", "Beam"),
    "brace": Text("Giằng", "Brace"),
    "link": Text("Liên kết", "Link"),
}


def model_figures(found: Meshed) -> list[Block]:
    return [*plan_figures(found), axonometric_figure(found.building)]


def mass_table(building: Building) -> Table:
    columns = [
        Column(STOREY),
        Column(HEIGHT, "m", ".2f"),
        LEVEL,
        Column(MASS, "t", ".1f"),
        *(Column(Text(symbol), "m", ".2f") for symbol in ("X~m~", "Y~m~")),
        Column(Text("I~m~"), "t·m²", ".0f"),
        Column(Text("Tải trọng đứng", "Gravity load"), "kN", ".0f"),
    ]
    storeys = building.storeys
    rows: list[list[Cell]] = [
        [s.name, s.height, s.elevation, s.mass, *s.centre_of_mass, s.rotational_inertia, s.gravity_load]
        for s in reversed(storeys)
    ]
    mass, load = sum(each.mass for each in storeys), sum(each.gravity_load for each in storeys)
    rows.append([TOTAL, None, None, mass, None, None, None, load])
    note = Text(
        "Mỗi dòng ứng với sàn ở đỉnh tầng đó. X~m~, Y~m~: tọa độ tâm khối lượng; I~m~: mô men quán tính khối lượng "
        "quanh tâm đó. Tải trọng đứng là của tình huống thiết kế động đất. Phần truyền thẳng xuống gối, "
        "như nửa dưới của cột và vách tầng dưới cùng, không có trong bảng.",
        "Each row is the floor on top of that storey. X~m~, Y~m~: its centre of mass; I~m~: its rotational inertia "
        "about that centre. The gravity load is that of the seismic situation. What rests directly on the "
        "supports, such as the lower half of the lowest columns and walls, is not in the table.",
    )
    return Table(
        Text("Khối lượng và tải trọng đứng của các tầng", "Mass by storey, and gravity load"), columns, rows, note
    )
