"""The walls' section of the report, and their sheets."""

from dataclasses import replace

from khangchan.assessment.walls.design import WallDesign
from khangchan.kinds.building.report.placing import scheduled
from khangchan.kinds.building.report.walls.symbols import WALL_SYMBOLS
from khangchan.kinds.building.report.walls.tables import every_wall, schedule, worst_storeys
from khangchan.kinds.building.report.walls.working import working
from khangchan.parts.building.report import MATERIALS
from khangchan.report.conclusion import without_empty_columns
from khangchan.report.document import Block, Bullets, Paragraph, Section, Sheet
from khangchan.text import Text
from khangchan.units import MPA

_MOST_WALLS, _MOST_ROWS = 12, 80
_METHOD = (
    Text(
        "Mỗi tầng của mỗi vách được kiểm tra tại chân và đỉnh, trên tiết diện cắt qua lỗ mở, với tổ hợp cơ bản và với "
        "G + ψ~2~·Q ± E theo mọi dấu của N, M~2~ và M~3~. Cột và dầm nằm trong vách được tính riêng.",
        "Each storey of each wall is checked at its foot and head, on the section through its openings, under the "
        "basic combination and under G + ψ~2~·Q ± E with every sign of N, M~2~ and M~3~. Columns and beams in a "
        "wall are designed apart.",
    ),
    Text(
        "Vách chữ L, T hoặc hộp chịu uốn với toàn bộ cánh; lực cắt và mô men xoắn chia cho các đoạn thẳng theo độ "
        "cứng. Ngoài mặt phẳng, vách được coi là có sàn giữ tại mọi tầng. Chiều cao thông thủy là chiều cao tầng trừ "
        "chiều dày sàn, hoặc trừ 100 mm khi sàn chỉ là tải trọng.",
        "An L, a T or a box bends with the whole of its flanges, and its legs share the shear and torque by their "
        "stiffness. Out of its plane a wall is taken to be held at every floor. The clear height is the storey's less "
        "the slab, or less 100 mm where the slab is only a load.",
    ),
)
_DUCTILE_METHOD = Text(
    "Lực dọc tương đối ν~d~ là của cả tiết diện liên hợp gồm các vách nối liền nhau (5.4.3.4.1(4)); lực dọc do động "
    "đất của từng vách đó cũng lấy theo đường bao của mô men (5.4.2.4(5)). Không cần hạn chế biến dạng phần đầu tường "
    "khi ν~d~ ≤ 0,15 hoặc khi có cánh đủ lớn (5.4.3.4.2(7), (12)). Vách chỉ có trong tầng hầm làm việc đàn hồi, với "
    "1,4 lần hệ quả động đất (5.8.1(5)).",
    "ν~d~ is that of the whole section that joined walls make (5.4.3.4.1(4)), and the seismic axial force of each "
    "follows the envelope of moments (5.4.2.4(5)). An end needs no confinement where ν~d~ ≤ "
    "0.15 or it has a large flange (5.4.3.4.2(7), (12)). Walls of the basement alone stay elastic, under 1.4 times the "
    "seismic effects (5.8.1(5)).",
)


def walls_section(design: WallDesign) -> Section | None:
    """None where no wall was checked."""
    if not design.results:
        return None
    setting, table = design.setting, schedule(design)
    steel = Text(
        "Cốt thép đứng và ngang của vách có cường độ tiêu chuẩn {fyk:.0f} MPa, cốt đai {hoop:.0f} MPa; tâm cốt thép "
        "cách mép bê tông {cover:.0f} mm.",
        "The walls' bars have f~yk~ = {fyk:.0f} MPa and the hoops {hoop:.0f} MPa, with {cover:.0f} mm of cover to the "
        "bars' centres.",
        fyk=setting.fyk / MPA,
        hoop=setting.hoop_fyk / MPA,
        cover=1000 * setting.cover,
    )
    method = [*_METHOD, *[_DUCTILE_METHOD] * (setting.ductility != "DCL")]
    if len(table.rows) > _MOST_ROWS:
        vi = "{note} Ở đây có {shown} trong {count} dòng; bảng tính có đủ."
        en = "{note} These are {shown} of {count} rows; the workbook has them all."
        note = Text(vi, en, note=table.note, shown=_MOST_ROWS, count=len(table.rows))
        table = replace(table, rows=table.rows[:_MOST_ROWS], note=note)
    bars = scheduled(Text("Thống kê cốt thép vách", "Schedule of the walls' steel"), [without_empty_columns(table)])
    blocks: list[Block] = [
        Section(MATERIALS, [Paragraph(steel)], "inputs"),
        Bullets(method),
        worst_storeys(design, _MOST_WALLS),
        *bars,
        working(design.governing()[0], setting.standard),
    ]
    return Section(Text("Kiểm tra vách", "Checks of the walls"), blocks, symbols=WALL_SYMBOLS)


def wall_sheets(design: WallDesign) -> list[Sheet]:
    if not design.walls.building.walls:
        return []
    return [
        Sheet(Text("Kiểm tra vách", "Wall checks"), every_wall(design)),
        Sheet(Text("Cốt thép vách", "Wall bars"), schedule(design)),
    ]
