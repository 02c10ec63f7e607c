"""An imported model as a checker compares it with ETABS, and what was left out of it."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from khangchan.parts.building.etabs.inventory import (
    COUNT,
    contents_table,
    material_table,
    pattern_tables,
    section_table,
)
from khangchan.parts.building.etabs.schema import EtabsTable, ImportResults
from khangchan.parts.building.infill.report import infill_blocks
from khangchan.parts.building.materials import Materials
from khangchan.parts.building.report import GEOMETRY, LOADS, MATERIALS, mass_table, model_figures
from khangchan.parts.materials.grades import grade_words
from khangchan.parts.words import QUANTITY
from khangchan.report.conclusion import RECOMMENDATIONS
from khangchan.report.document import Block, Bullets, Cell, Column, Paragraph, Section, Table
from khangchan.structures.layout import Layout
from khangchan.structures.layout.meshing import Meshed
from khangchan.studyfile.schema import given
from khangchan.text import Hint, Text, Words, join

if TYPE_CHECKING:
    from khangchan.formats.e2k import LeftOut
    from khangchan.parts.building.etabs.changes import Changes

_APPROXIMATED = Text("Những chỗ lấy gần đúng, ảnh hưởng nhỏ", "Approximations of small effect")
_CHANGES = Text("Những thay đổi so với mô hình ETABS", "Changes to the ETABS model")
_CHANGE_COLUMNS = [Column(Text("Phạm vi", "Where")), Column(QUANTITY), Column(Text("Giá trị", "Value"))]
_ABOUT_CHANGES = Text(
    "Trong ngoặc là số đối tượng; dòng sau thay giá trị của dòng trước. Hệ số độ cứng tính trên tiết diện nguyên, thay "
    "cho hệ số của mô hình, trừ những hệ số từ 0,1 trở xuống. Các tệp xuất cho ETABS không chứa các thay đổi này.",
    "In brackets, the number of objects; a later row replaces an earlier one. Stiffness factors are on the gross "
    "section, and replace the model's modifiers except those of 0.1 or less. The files for ETABS lack these changes.",
)
_ALL_CONCRETE = Text("Thanh và vách bê tông", "Concrete members and walls")
_OF_MEMBERS = {
    "stiffness_factor": Text("Hệ số độ cứng uốn", "Factor on EI"),
    "shear_stiffness_factor": Text("Hệ số độ cứng cắt", "Factor on GA~s~"),
}
_OF_MATERIALS = {
    "grade": Text("Cấp độ bền, và E theo cấp", "Class, and its E"),
    "E": Text("Mô đun đàn hồi E (MPa)", "E (MPa)"),
    "fc": Text("Cường độ trung bình f~cm~ (MPa)", "f~cm~ (MPa)"),
    "unit_weight": Text("Trọng lượng riêng (kN/m³)", "γ (kN/m³)"),
}
_AT_JOINTS = Text(
    "Khối lượng bản thân và gán thêm của thanh đặt tại hai đầu và các chỗ nó gặp thanh hoặc điểm khác của mô hình, "
    "không đặt tại các nút do chia lưới sàn.",
    "A member's own and added mass sits at its ends and where it meets another member or point of the model, not at "
    "the nodes that meshing a slab adds.",
)
_COMPARE = Text(
    "Đối chiếu khối lượng các tầng và chu kỳ dao động trong thuyết minh này với kết quả của ETABS{tables}.",
    "Compare the mass by storey and the periods in this report with those of ETABS{tables}.",
    tables=Hint(" (Mass Summary by Story; Modal Periods and Frequencies)"),
)


def left_out_warning(item: "LeftOut") -> Text:
    return Text(
        "Bị bỏ qua khi nhập mô hình ETABS: {what}; số lượng {count}{examples}. {effect}",
        "Left out of the ETABS model: {what}; count {count}{examples}. {effect}",
        effect=item.effect or "",
        what=item.what,
        count=item.count,
        examples=f" ({'; '.join(item.examples)})" if item.examples else "",
    )


def import_summary(imported: ImportResults, storeys: int, mass: float) -> Text:
    return Text(
        "Mô hình ETABS {version}: {storeys} tầng, {mass:.1f} t, {order}; số mục bị bỏ qua: {count}",
        "ETABS {version} model: {storeys} storeys, {mass:.1f} t, {order}; items left out: {count}",
        version=imported.version,
        storeys=storeys,
        mass=mass,
        order=Text("có P-Δ", "with P-delta") if imported.p_delta else Text("không có P-Δ", "no P-delta"),
        count=sum(each.count for each in imported.left_out),
    )


def import_blocks(
    imported: ImportResults, found: Meshed, changes: list[list[Cell]], taken: Sequence[Block] = ()
) -> list[Block]:
    """`taken` says what the study's marks and preset walls were taken as."""
    layout, building = found.drawn, found.building
    model: list[Block] = [_introduction(imported, changed=bool(changes)), contents_table(found)]
    model += [Table(_CHANGES, _CHANGE_COLUMNS, changes, _ABOUT_CHANGES)] if changes else []
    approximated = [_shortfall_table(_APPROXIMATED, imported.approximated)] if imported.approximated else []
    infill = infill_blocks(layout.infill, len(building.storeys))
    size = Text(
        "Nhà có {storeys} tầng, từ cao độ {foot:.2f} m đến {top:.2f} m. Cấu kiện mang tên trong mô hình, với tên tầng "
        "trong ngoặc. Các tiết diện được liệt kê ở phụ lục.",
        "The building has {storeys} storeys, from level {foot:.2f} m to {top:.2f} m. Members have the model's names, "
        "with the storey in brackets. An appendix lists the sections.",
        storeys=len(building.storeys),
        foot=building.storeys[0].elevation - building.storeys[0].height,
        top=building.storeys[-1].elevation,
    )
    return [
        Section(Text("Mô hình ETABS", "The ETABS model"), model, "inputs"),
        Section(MATERIALS, [material_table(layout), *taken, *infill], "inputs"),
        Section(GEOMETRY, [Paragraph(size), *model_figures(found)], "inputs"),
        Section(LOADS, [_mass_source(layout), *pattern_tables(found), mass_table(building)], "inputs"),
        Section(RECOMMENDATIONS, [Bullets([_COMPARE])], "conclusion"),
        Section(
            Text("Chi tiết mô hình ETABS", "The ETABS model in detail"),
            [section_table(layout), *approximated],
            "appendix",
        ),
    ]


def _introduction(imported: ImportResults, *, changed: bool) -> Paragraph:
    left_out = Text("Không có nội dung nào được ghi nhận là bị bỏ qua.", "The import lists nothing as left out.")
    if imported.left_out:
        vi = "Có {count} nội dung của mô hình bị bỏ qua; chúng được nêu trong các cảnh báo."
        left_out = Text(vi, "The warnings name what was left out of it ({count}).", count=len(imported.left_out))
    return Paragraph(
        Text(
            "Kết cấu được đọc từ tệp {file} (ETABS {version}, đơn vị {units}), đổi sang m, kN, t rồi giải lại. Số liệu "
            "dưới đây là của mô hình đó, với các hệ số điều chỉnh độ cứng của nó{save}. {left_out}",
            "The structure is read from {file} (ETABS {version}, units {units}), converted to m, kN and t, and solved "
            "again. The inputs below are that model's, with its own stiffness modifiers{save}. {left_out}",
            save=Text(", trừ các thay đổi trong bảng", ", but for the changes tabulated") if changed else "",
            file=imported.file,
            version=imported.version,
            units=imported.units,
            left_out=left_out,
        )
    )


def change_rows(table: EtabsTable, materials: Materials, changes: "Changes") -> list[list[Cell]]:
    rows: list[list[Cell]] = []
    for own, name in changes.materials.items():
        keys = [key for key in _OF_MATERIALS if key in materials[name].model_fields_set]
        rows += [
            [own, _OF_MATERIALS[key], grade_words(value) if key == "grade" else value]
            for key, value in given(materials[name], *keys).items()
        ]
    for entry, count in zip((table, *table.members), changes.counts, strict=True):
        where = Text("{where} ({count})", where=getattr(entry, "words", _ALL_CONCRETE), count=count)
        rows += [[where, _OF_MEMBERS[key], value] for key, value in given(entry, *_OF_MEMBERS).items()]
    return rows + [[name, Text("Hệ số tải trọng", "Load factor"), each] for name, each in table.load_factors.items()]


def left_out_table(imported: ImportResults) -> Table:
    caption = Text("Những phần của mô hình ETABS bị bỏ qua", "Left out of the ETABS model")
    return _shortfall_table(caption, imported.left_out)


def _shortfall_table(caption: Text, items: tuple["LeftOut", ...]) -> Table:
    headings = Text("Nội dung", "What"), Text("Ví dụ", "Examples"), Text("Ảnh hưởng có thể có", "Likely effect")
    what, examples, effect = map(Column, headings)
    rows: list[list[Cell]] = [[each.what, each.count, "; ".join(each.examples), each.effect] for each in items]
    return Table(caption, [what, COUNT, examples, effect], rows)


def _mass_source(layout: Layout) -> Paragraph:
    source = layout.mass_source
    parts: list[Words] = [Text("khối lượng bản thân", "self-mass")] if source.own else []
    if source.added:
        parts.append(Text("khối lượng gán thêm", "added mass"))
    parts += [Text("{factor:g} × {name}", factor=factor, name=name) for name, factor in source.patterns.items()]
    words = Text("Nguồn khối lượng: {parts}.", "Mass source: {parts}.", parts=join(parts, " + "))
    return Paragraph(join([words, _AT_JOINTS], " ") if source.at_joints and (source.own or source.added) else words)
