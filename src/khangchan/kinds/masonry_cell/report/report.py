"""The report, workbook and summary of a `masonry-cell` study."""

from khangchan.kinds.masonry_cell.report import tables
from khangchan.kinds.masonry_cell.report.drawings import cell_figure, stress_figure
from khangchan.kinds.masonry_cell.report.working import SYMBOLS, constant_steps
from khangchan.kinds.masonry_cell.results import CellResults
from khangchan.parts.sources import publication
from khangchan.parts.uncertainty.scalars import Shown
from khangchan.parts.words import METHOD_AND_ASSUMPTIONS, QUANTITY, SUMMARY, UNIT, VALUE
from khangchan.report.conclusion import RECOMMENDATIONS
from khangchan.report.document import Block, Bullets, Column, Paragraph, Section, Sheet, Table
from khangchan.structures.masonry.cell.homogenisation import PlateStiffness
from khangchan.structures.masonry.cell.pattern import Cell
from khangchan.text import Text

_CONSTANTS = Text("Hằng số đàn hồi", "Elastic constants")
_UNCERTAIN_CASES = Paragraph(
    Text(
        "Mỗi trường hợp bất định được giải trên lưới áp chót, rồi hiệu chỉnh theo mức thay đổi khi chia mịn lưới ở "
        "các giá trị danh nghĩa. Độ cứng uốn chỉ được tính ở các giá trị danh nghĩa.",
        "Each uncertain case is solved on the last mesh but one, and corrected by the change that refining makes at "
        "the code values. The bending stiffness is given at the code values only.",
    )
)

_PAPER = publication(
    "T. D. Khanh",
    Text(
        "Bài báo về khối xây chèn trong khung phẳng, Tạp chí Khoa học Công nghệ Xây dựng",
        "A paper on infill in plane frames, Journal of Science and Technology in Civil Engineering",
    ),
)
_ADVICE = (
    Text(
        "Khi nhập vào SAP2000 hoặc ETABS, dùng U12 chứ không dùng ν~12~, và đặt trục 1 của vật liệu nằm ngang.",
        "In SAP2000 or ETABS enter U12, not ν~12~, with the material's axis 1 horizontal.",
    ),
    Text(
        "Giảm độ cứng khi tường có thể nứt, chẳng hạn khi chịu động đất.",
        "Reduce the stiffness where the wall may crack, as in an earthquake.",
    ),
)

SHOWN = {
    "E1": Shown(Text("Mô đun đàn hồi dọc mạch vữa ngang E~1~", "Modulus along the bed joints E~1~"), "MPa"),
    "E2": Shown(Text("Mô đun đàn hồi theo phương đứng E~2~", "Modulus up the wall E~2~"), "MPa"),
    "G12": Shown(Text("Mô đun trượt G~12~", "Shear modulus G~12~"), "MPa"),
    "nu12": Shown(Text("Hệ số Poisson ν~12~", "Poisson's ratio ν~12~")),
    "sap2000.U12": Shown(Text("Hệ số Poisson U12 của SAP2000 và ETABS", "Poisson's ratio U12 of SAP2000 and ETABS")),
}


def summary(results: CellResults) -> list[Text]:
    lines = [
        Text("E~1~ = {a} MPa; E~2~ = {b} MPa; G~12~ = {g} MPa", a=results.E1, b=results.E2, g=results.G12),
        Text(
            "Hệ số Poisson: ν~12~ = {nu:.3f} theo lý thuyết đàn hồi; U12 = {u:.3f} để nhập vào SAP2000 và ETABS",
            "Poisson's ratio: ν~12~ = {nu:.3f} as in textbooks; U12 = {u:.3f} to enter in SAP2000 and ETABS",
            nu=results.nu12,
            u=results.sap2000.U12,
        ),
        Text("Sai số lưới ước tính: {error:.2%}", "Estimated mesh error: {error:.2%}", error=results.mesh_error),
    ]
    vi, en = "{name}: từ {low} đến {high} MPa (5% đến 95%)", "{name}: {low} to {high} MPa (5% to 95%)"
    spreads = [(tables.MODULI[path], each) for path, each in results.uncertain.items() if path in tables.MODULI]
    return [*lines, *(Text(vi, en, name=name, low=each.p05, high=each.p95) for name, each in spreads)]


def sections(cell: Cell, plate: PlateStiffness, results: CellResults) -> list[Section]:
    brickwork: list[Block] = [
        Paragraph(tables.description(cell)),
        tables.materials(cell),
        cell_figure(cell, plate.mesh),
    ]
    working: list[Block] = [tables.stiffness(results), *constant_steps(results)]
    return [
        Section(SUMMARY, [Paragraph(_finding(results)), _overview(results)], "summary"),
        Section(METHOD_AND_ASSUMPTIONS, [_PAPER, _method()], "basis"),
        Section("", brickwork, "inputs"),
        Section(Text("Ứng suất trong ô cơ sở", "Stresses in the cell"), [stress_figure(cell, plate)]),
        Section(Text("Độ cứng và các hằng số đàn hồi", "Stiffness and elastic constants"), working, symbols=SYMBOLS),
        Section(
            Text("Kiểm tra độ tin cậy của kết quả", "Checks on the result"),
            [tables.meshes(results), tables.bounds(results)],
        ),
        Section("", [_UNCERTAIN_CASES] if results.uncertain else [], "uncertainty"),
        Section("", [Paragraph(_finding(results)), tables.constants(results)], "conclusion"),
        Section(RECOMMENDATIONS, [Bullets(_ADVICE)], "conclusion"),
    ]


def _overview(results: CellResults) -> Table:
    values = (results.E1, results.E2, results.G12, round(results.nu12, 3), round(results.sap2000.U12, 3))
    rows = [(each.name, value, each.unit) for each, value in zip(SHOWN.values(), values, strict=True)]
    rows.append((Text("Chiều dày tường", "Wall thickness"), 1000 * results.thickness, "mm"))
    return Table("", [Column(QUANTITY), Column(VALUE), Column(UNIT)], rows)


def _finding(results: CellResults) -> Text:
    return Text(
        "Khi chưa nứt, khối xây này có thể được thay bằng một màng trực hướng đồng chất với các hằng số trong bảng "
        "sau. Sai số do chia lưới ước tính là {error:.2%}.",
        "While it is uncracked, this brickwork may be replaced by a uniform orthotropic membrane with the constants "
        "below. The mesh's error is estimated at {error:.2%}.",
        error=results.mesh_error,
    )


def sheets(results: CellResults) -> list[Sheet]:
    return [
        Sheet(_CONSTANTS, tables.constants(results)),
        Sheet(Text("Độ cứng", "Stiffness"), tables.stiffness(results)),
        Sheet(Text("Hội tụ lưới", "Mesh convergence"), tables.meshes(results)),
        Sheet(Text("Các cận", "Bounds"), tables.bounds(results)),
    ]


def _method() -> Bullets:
    return Bullets(
        [
            Text(
                "Ô cơ sở là phần nhỏ nhất của tường mà các bản sao của nó ghép lại thành cả tường. Ô được giải theo "
                "lý thuyết đàn hồi ba chiều bằng phần tử khối 20 nút, dưới ba biến dạng và ba độ cong đơn vị. Chuyển "
                "vị tuần hoàn trong mặt phẳng tường; hai mặt tường tự do. Do đối xứng, chỉ chia lưới nửa chiều dày.",
                "The cell is the least part of the wall whose copies make the whole. It is solved in "
                "three-dimensional elasticity with 20-node solids, under three unit strains and three unit "
                "curvatures. Displacements are periodic in the plane of the wall, and both faces are free. By "
                "symmetry, half the thickness is meshed.",
            ),
            Text(
                "Gạch và vữa đàn hồi tuyến tính, đẳng hướng, dính kết hoàn toàn; mọi mạch đều đầy vữa. Không xét lớp "
                "trát và lỗ rỗng của gạch.",
                "Brick and mortar are linear elastic, isotropic and fully bonded, and every joint is filled. Plaster "
                "and holes in the bricks are not modelled.",
            ),
            Text(
                "Đây là độ cứng khi chưa nứt, ngắn hạn, của tường lớn hơn nhiều so với viên gạch. Không xác định cường "
                "độ.",
                "This is the uncracked, short-term stiffness of a wall much larger than a brick. Strength is not "
                "assessed.",
            ),
        ]
    )
