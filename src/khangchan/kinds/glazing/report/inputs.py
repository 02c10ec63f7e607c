"""The basis and the inputs of a `glazing` report."""

from khangchan.components.glazing.limits import STANDARDS
from khangchan.kinds.glazing.report.drawings import mullion_scheme, pane_scheme
from khangchan.kinds.glazing.report.words import ELEMENTS, leaf_name, pair
from khangchan.kinds.glazing.results import GlazingResults
from khangchan.kinds.glazing.schema import EDGES, GLASSES, SUPPORTS, MullionTable, PaneTable, Schema
from khangchan.parts.sources import publication
from khangchan.parts.words import METHOD_AND_ASSUMPTIONS, QUANTITY, UNIT, VALUE
from khangchan.report.document import Block, Bullets, Cell, Column, Paragraph, Section, Source, Table
from khangchan.text import Text, join

_PAPER = publication(
    "Đỗ Thiều Quang, Trần Chủng, Vũ Thành Trung (2015)",
    Text("Bài báo so sánh các giới hạn độ võng của vách kính", "A paper that compares glass walls' deflection limits"),
)
_LAMINATES = publication(
    "Wölfel, Bennison",
    Text(
        "Chiều dày hiệu dụng của kính dán, như trong ASTM E1300", "Effective thicknesses of laminates, as in ASTM E1300"
    ),
)
_LIMITED = {
    "pane": Text("giới hạn độ võng của kính", "the limit on the glass's deflection"),
    "mullion": Text("giới hạn độ võng của đố", "the limit on a mullion's deflection"),
}
_WIND = Text(
    "Gió là tải trọng tĩnh, phân bố đều, lấy giá trị tiêu chuẩn. Các giới hạn độ võng được dẫn theo Đỗ Thiều Quang và "
    "cộng sự (2015); độ võng phải đạt tất cả các giới hạn đó.",
    "The wind is uniform, static and unfactored. The limits of deflection are as Đỗ Thiều Quang et al. (2015) give "
    "them, and all must be met.",
)
_PANE = (
    Text(
        "Kính tựa trên gối cứng: độ võng của đố không cộng vào độ võng của kính. Chiều dày kính được dùng đúng như đã "
        "cho, không trừ dung sai.",
        "The glass rests on rigid supports: the mullion's deflection is not added to it. Thicknesses are used as "
        "given, with no tolerance taken off.",
    ),
    Text(
        "Hệ số an toàn của kính do người thiết kế chọn, không lấy từ các tiêu chuẩn nêu trên.",
        "The glass's safety factor is the designer's, not that of the standards above.",
    ),
)
_PLATE = Text(
    "Kính được tính theo cả lý thuyết tấm mỏng tuyến tính và lý thuyết độ võng lớn của von Kármán, có kể lực màng.",
    "The glass is solved both as a linear thin plate and by von Kármán's large deflections, with membrane forces.",
)
_STRIP = Text("Kính công xôn được tính như dầm đàn hồi.", "A cantilever of glass is an elastic beam.")
_MULLION = Text("Đố được tính như dầm đàn hồi một nhịp.", "The mullion is an elastic beam of one span.")
_UNITS = Text(
    "Các công thức dùng đơn vị N, mm và MPa, trừ nơi ghi khác.", "The formulae are in N, mm and MPa, unless marked."
)
_COLUMNS = (Column(QUANTITY), Column(VALUE), Column(UNIT))
_MODULUS = Text("Mô đun đàn hồi E", "Young's modulus E")
_SPAN = Text("Nhịp tính toán a", "Span a")


def basis(study: Schema, results: GlazingResults) -> Section:
    blocks: list[Block] = [
        Source(name, _LIMITED[element])
        for element, checks in results.checks.items()
        for key, name in STANDARDS.items()
        if checks[key]
    ]
    lines = [_WIND]
    if study.pane:
        lines += [_STRIP if study.pane.supported_edges == 1 else _PLATE, *_PANE]
        blocks += [_LAMINATES] * any(leaf.interlayer for leaf in study.pane.leaves)
    lines += [*[_MULLION] * bool(study.mullion), _UNITS]
    return Section(METHOD_AND_ASSUMPTIONS, [*blocks, _PAPER, Bullets(lines)], "basis")


def inputs(study: Schema) -> list[Section]:
    wind = Text(
        "Áp lực gió tiêu chuẩn p = {p} kPa, là giá trị lớn hơn giữa gió đẩy và gió hút.",
        "The unfactored wind is p = {p} kPa, the greater of pressure and suction.",
        p=study.loads.wind,
    )
    found = [Section(Text("Tải trọng", "Loads"), [Paragraph(wind)], "inputs")]
    if study.pane:
        table = Table(Text("Số liệu của kính", "The glass"), _COLUMNS, _pane_rows(study, study.pane))
        found.append(Section(ELEMENTS["pane"], [table, pane_scheme(study.pane)], "inputs"))
    if study.mullion:
        table = Table(Text("Số liệu của đố", "The mullion"), _COLUMNS, _mullion_rows(study.mullion))
        found.append(Section(ELEMENTS["mullion"], [table, mullion_scheme(study.mullion)], "inputs"))
    return found


def _pane_rows(study: Schema, table: PaneTable) -> list[list[Cell]]:
    size = Text("{b:.0f} × {h:.0f}", b=1000 * table.width, h=1000 * table.height)
    rows: list[list[Cell]] = [
        [Text("Chiều rộng và chiều cao tấm", "Width and height"), size, "mm"],
        [Text("Số cạnh được đỡ", "Supported edges"), table.supported_edges, None],
        [Text("Liên kết cạnh", "Edges"), EDGES["clamped" if table.supported_edges == 1 else table.edges], None],
        [_SPAN, 1000 * table.pane().span, "mm"],
        [_MODULUS, table.E, "MPa"],
        [Text("Hệ số Poisson ν", "Poisson's ratio ν"), table.nu, None],
    ]
    for index, leaf in enumerate(table.leaves):
        own: list[tuple[Text, Cell, Cell]] = [
            (Text("loại", "kind"), GLASSES[leaf.glass], None),
            (Text("chiều dày", "thickness"), join((1000 * each for each in leaf.leaf().plies), " + "), "mm"),
            (Text("cường độ chịu uốn f", "bending strength f"), leaf.bending_strength, "MPa"),
        ]
        if film := leaf.interlayer:
            own.append((Text("chiều dày lớp phim t~v~", "interlayer t~v~"), 1000 * film.thickness, "mm"))
            own.append((Text("mô đun trượt của lớp phim G", "interlayer's shear modulus G"), film.G, "MPa"))
        rows += [[pair(leaf_name(index, len(table.leaves)), name), *rest] for name, *rest in own]
    if table.inner:
        rows.append([Text("Chiều dày lớp khí s", "Cavity s"), 1000 * table.inner.cavity, "mm"])
    return [*rows, [Text("Hệ số an toàn K", "Safety factor K"), study.checks.safety_factor, None]]


def _mullion_rows(table: MullionTable) -> list[list[Cell]]:
    rows: list[list[Cell]] = [
        [Text("Sơ đồ liên kết", "Support"), SUPPORTS[table.support], None],
        [_SPAN, 1000 * table.span, "mm"],
        [Text("Chiều rộng đón gió b", "Loaded width b"), 1000 * table.spacing, "mm"],
        [_MODULUS, table.E, "MPa"],
        [Text("Mô men quán tính I", "Second moment I"), 1e8 * table.inertia, "cm⁴"],
        [Text("Mô men kháng uốn W", "Section modulus W"), 1e6 * table.section_modulus, "cm³"],
        [Text("Ứng suất cho phép [σ]", "Allowable stress [σ]"), table.allowable_stress, "MPa"],
    ]
    if table.building_height:
        rows.append([Text("Chiều cao nhà", "Building height"), table.building_height, "m"])
    return rows
