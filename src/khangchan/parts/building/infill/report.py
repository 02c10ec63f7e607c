"""A building's infill in words and in a table, for its report."""

from collections.abc import Iterator, Sequence

import numpy as np

from khangchan.parts.building.selection import ranges
from khangchan.parts.sources import publication
from khangchan.report.document import Block, Cell, Column, Table
from khangchan.structures.infill.panels import Masonry, Panel
from khangchan.text import Text, key_hint

_MODELS = {"membrane": Text("màng", "membrane"), "strut": Text("thanh chống", "strut")}
STRUT_SOURCES = (
    publication(
        "FEMA 356", Text("7.5.2.1: chiều rộng thanh chống theo Mainstone", "7.5.2.1: Mainstone's width of a strut")
    ),
    publication(
        "Al-Chaar (2002)", Text("ERDC/CERL TR-02-1: ô chèn có lỗ mở", "ERDC/CERL TR-02-1: infill with openings")
    ),
)
STRUT_MODEL = Text(
    "Ô chèn dạng thanh chống có hai thanh chéo, mỗi thanh bằng nửa chiều rộng Mainstone (FEMA 356), giảm theo "
    "lỗ mở (Al-Chaar, 2002).",
    "A strut panel has two diagonals, each of half Mainstone's width (FEMA 356), reduced for openings "
    "(Al-Chaar, 2002).",
)
WEIGHTLESS = Text(
    "Ô chèn không khai báo trọng lượng riêng thì không thêm khối lượng: khối lượng của nhà được coi là đã gồm chúng.",
    "Panels with no γ in the table add no mass: the building's own is taken to include them.",
)


def infill_notes(panels: Sequence[Panel], element_size: float) -> Iterator[Text]:
    models, weight = {panel.masonry.model for panel in panels}, sum(panel.weight for panel in panels)
    if "membrane" in models:
        yield Text(
            "Tường chèn là màng trực hướng đàn hồi, dính vào trục cột và dầm, phần tử không quá {size:g} m; không xét "
            "sự tách khỏi khung và sự làm việc ngoài mặt phẳng.",
            "Infill is an elastic orthotropic membrane bonded to the members' centre lines, in elements of at most "
            "{size:g} m; it does not part from the frame, or act out of its plane.",
            size=element_size,
        )
    if "strut" in models:
        yield STRUT_MODEL
    yield Text(
        "Tường chèn không phải tường chịu lực: hệ kết cấu, q và nội lực do tải trọng đứng được tính trên kết cấu không "
        "có độ cứng của tường chèn.",
        "Infill is not a structural wall: the system, q and the gravity forces are those of the structure without its "
        "stiffness.",
    )
    if not all(panel.weight for panel in panels):
        yield WEIGHTLESS
    if weight:
        yield Text(
            "Trọng lượng tường chèn, {weight:.0f} kN (thông thủy, trừ lỗ mở), đã được tính: khối lượng chia đều cho "
            "hai sàn, tải trọng đặt lên dầm phía dưới; ở tầng 1 nó truyền xuống nền, không có trong phản lực gối.",
            "The infill's weight, {weight:.0f} kN (clear of members, less openings), is counted: half as mass at each "
            "floor, and all as load on the beam below; in storey 1 it rests on the ground and is not in the reactions.",
            weight=weight,
        )


def infill_blocks(panels: Sequence[Panel], storey_count: int) -> list[Block]:
    struts = any(panel.masonry.model == "strut" for panel in panels)
    return [_infill_table(panels, storey_count), *STRUT_SOURCES * struts] if panels else []


def _infill_table(every: Sequence[Panel], storey_count: int) -> Table:
    groups: dict[Masonry, list[Panel]] = {}
    for panel in every:
        groups.setdefault(panel.masonry, []).append(panel)
    rows: list[list[Cell]] = []
    for masonry, panels in groups.items():
        sheet = masonry.brickwork
        storeys = ranges(np.isin(np.arange(storey_count), [each.storey for each in panels]))
        rows.append(
            [
                *(storeys, len(panels), _MODELS[masonry.model], 1000 * sheet.thickness),
                *(sheet.E1, sheet.E2, sheet.G12, sheet.nu12),
                *(masonry.stiffness_factor, masonry.unit_weight or None, masonry.shear_strength),
            ]
        )
    columns = [
        *map(Column, (Text("Tầng", "Storeys"), Text("Số ô", "Panels"), Text("Mô hình", "Model"))),
        Column("t", "mm", ".0f"),
        *(Column(Text(symbol), "MPa", ".0f") for symbol in ("E~1~", "E~2~", "G~12~")),
        Column(Text("ν~12~"), "", ".3f"),
        Column(Text("Hệ số độ cứng", "Stiffness factor")),
        Column("γ", "kN/m³"),
        Column(Text("f~v~"), "MPa"),
    ]
    note = Text(
        "t: chiều dày; E, G, ν: mô đun đàn hồi, mô đun trượt và hệ số Poisson, với trục 1 dọc theo mạch vữa ngang; "
        "γ: trọng lượng riêng; f~v~: cường độ chịu cắt.",
        "t: thickness; E, G, ν: the moduli and Poisson's ratio, with axis 1 along the bed joints; γ: unit weight; "
        "f~v~: shear strength.",
    )
    return Table(Text("Khối xây của tường chèn", "The infill's masonry"), columns, rows, note)


def panel_warnings(
    panels: Sequence[Panel], unframed: Sequence[str], on_loaded_beams: Sequence[Panel]
) -> Iterator[Text]:
    findings = {
        Text(
            "Ô chèn bị bỏ qua cả độ cứng lẫn trọng lượng vì thiếu cột ở một đầu, thiếu dầm phía dưới hoặc có vách "
            "trong ô",
            "Infill panels are left out, in stiffness and weight, for want of a column at one end or a beam below, or "
            "because a wall stands in the span",
        ): unframed,
        Text(
            "Ô chèn đã có trọng lượng riêng lại đứng trên dầm có tải trọng phân bố{key}; hãy kiểm tra để không tính "
            "tường hai lần",
            "Infill panels that have their own weight stand on beams with a line load{key}; check that the wall is not "
            "counted twice",
            key=key_hint("line_load"),
        ): [each.name for each in on_loaded_beams if each.weight],
        Text(
            "Ô chèn dạng thanh chống có lỗ mở từ 60% diện tích trở lên chỉ được tính trọng lượng",
            "Strut panels with 60% or more of their area open have weight but no stiffness",
        ): [each.name for each in panels if each.masonry.model == "strut" and not each.strut_width],
        Text(
            "Ô chèn có nhiều hơn một lỗ mở vẫn có trong mô hình; 4.3.6.3.1(3) khuyên bỏ qua nếu đó là các lỗ lớn",
            "Infill panels with more than one opening are in the model; 4.3.6.3.1(3) would disregard them if the "
            "openings are large",
        ): [each.name for each in panels if len(each.openings) > 1],
    }
    for words, names in findings.items():
        if names:
            vi, en = "{words} (số lượng: {count}, ví dụ {name}).", "{words} ({count} in all, such as {name})."
            yield Text(vi, en, words=words, count=len(names), name=names[0])
