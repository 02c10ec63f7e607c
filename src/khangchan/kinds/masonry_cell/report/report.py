"""The report, workbook and summary of a `masonry-cell` study."""

from khangchan.kinds.masonry_cell.report.drawings import cell_figure, stress_figure
from khangchan.kinds.masonry_cell.results import CellResults
from khangchan.parts.uncertainty.scalars import Shown
from khangchan.parts.words import METHOD_AND_ASSUMPTIONS, RESULTS
from khangchan.report.document import Bullets, Column, Paragraph, Section, Sheet, Table
from khangchan.structures.masonry.cell.homogenisation import PlateStiffness
from khangchan.structures.masonry.cell.pattern import Cell
from khangchan.text import Text

_MODULI = {"E1": Text("E~1~"), "E2": Text("E~2~"), "G12": Text("G~12~")}
_MODULUS_COLUMNS = [Column(name, "MPa") for name in _MODULI.values()]
_TERMS = {"11": (0, 0), "12": (0, 1), "22": (1, 1), "66": (2, 2)}
_BONDS = {"running": Text("xây so le", "running bond"), "stack": Text("xây trùng mạch", "stack bond")}
_TEXTBOOK = Text("Giáo trình", "Textbook")
_CONSTANTS = Text("Hằng số đàn hồi", "Elastic constants")
_UNCERTAIN_CASES = Paragraph(
    Text(
        "Mỗi trường hợp bất định được giải trên lưới áp chót, rồi hiệu chỉnh theo mức thay đổi khi chia mịn lưới ở "
        "các giá trị theo tiêu chuẩn. Độ cứng uốn chỉ được tính ở các giá trị theo tiêu chuẩn.",
        "Each uncertain case is solved on the last mesh but one, and corrected by the change that refining makes at "
        "the code values. The bending stiffness is given at the code values only.",
    )
)

SHOWN = {
    **{path: Shown(name, "MPa") for path, name in _MODULI.items()},
    "nu12": Shown(Text("ν~12~, giáo trình", "ν~12~, textbook")),
    "sap2000.U12": Shown("U12, SAP2000"),
}


def summary(results: CellResults) -> list[Text]:
    lines = [
        Text("E~1~ = {a} MPa; E~2~ = {b} MPa; G~12~ = {g} MPa", a=results.E1, b=results.E2, g=results.G12),
        Text(
            "Hệ số Poisson: ν~12~ = {nu:.3f} theo giáo trình; U12 = {u:.3f} để nhập vào SAP2000 và ETABS",
            "Poisson's ratio: ν~12~ = {nu:.3f} as in textbooks; U12 = {u:.3f} to enter in SAP2000 and ETABS",
            nu=results.nu12,
            u=results.sap2000.U12,
        ),
        Text("Sai số lưới ước tính: {error:.2%}", "Estimated mesh error: {error:.2%}", error=results.mesh_error),
    ]
    vi, en = "{name}: từ {low} đến {high} MPa (5% đến 95%)", "{name}: {low} to {high} MPa (5% to 95%)"
    spreads = [(_MODULI[path], each) for path, each in results.uncertain.items() if path in _MODULI]
    return [*lines, *(Text(vi, en, name=name, low=each.p05, high=each.p95) for name, each in spreads)]


def sections(cell: Cell, plate: PlateStiffness, results: CellResults) -> list[Section]:
    return [
        Section(RESULTS, [_constants(results), _stiffness(results)]),
        Section(
            Text("Khối xây", "The brickwork"),
            [Paragraph(_description(cell)), _materials(cell), cell_figure(cell, plate.mesh)],
        ),
        Section(Text("Trường ứng suất", "Stress fields"), [stress_figure(cell, plate)]),
        Section(Text("Kiểm tra kết quả", "Checks on the result"), [_meshes(results), _bounds(results)]),
        Section(
            METHOD_AND_ASSUMPTIONS,
            [_method(), *([_UNCERTAIN_CASES] if results.uncertain else [])],
        ),
    ]


def sheets(results: CellResults) -> list[Sheet]:
    return [
        Sheet(_CONSTANTS, _constants(results)),
        Sheet(Text("Độ cứng", "Stiffness"), _stiffness(results)),
        Sheet(Text("Hội tụ lưới", "Mesh convergence"), _meshes(results)),
        Sheet(Text("Các cận", "Bounds"), _bounds(results)),
    ]


def _constants(results: CellResults) -> Table:
    moduli = (results.E1, results.E2, results.G12)
    return Table(
        Text(
            "Hằng số đàn hồi của màng trực hướng tương đương, dày {t} mm",
            "Elastic constants of the equivalent orthotropic membrane, {t} mm thick",
            t=1000 * results.thickness,
        ),
        [
            Column(Text("Quy ước", "Convention")),
            *_MODULUS_COLUMNS,
            Column(Text("Hệ số Poisson", "Poisson's ratio"), number_format=".3f"),
            Column(Text("Định nghĩa", "Defined as")),
        ],
        [
            [_TEXTBOOK, *moduli, results.nu12, Text("ν~12~ = −S~12~/S~11~")],
            ["SAP2000, ETABS", *moduli, results.sap2000.U12, Text("U12 = −S~12~/S~22~")],
        ],
        note=Text(
            "Trục 1 dọc theo mạch vữa ngang, trục 2 thẳng đứng. S là nghịch đảo của A/t. Hai dòng mô tả cùng một vật "
            "liệu: U12 = ν~12~·E~2~/E~1~. Khi nhập vào SAP2000 hoặc ETABS, dùng U12 và đặt trục 1 của vật liệu nằm "
            "ngang.",
            "Axis 1 runs along the bed joints and axis 2 is vertical. S is the inverse of A/t. Both rows describe the "
            "same material: U12 = ν~12~·E~2~/E~1~. In SAP2000 or ETABS enter U12, with the material's axis 1 "
            "horizontal.",
        ),
    )


def _stiffness(results: CellResults) -> Table:
    uniform = results.membrane * results.thickness**2 / 12
    return Table(
        Text("Độ cứng màng A và độ cứng uốn D", "Membrane stiffness A and bending stiffness D"),
        [
            Column(Text("Số hạng", "Term")),
            Column("A", "kN/m"),
            Column("D", "kN·m"),
            Column("D / (A·t²/12)", number_format=".3f"),
        ],
        [
            [
                term,
                results.membrane[at],
                results.bending[at],
                None if term == "12" else results.bending[at] / uniform[at],
            ]
            for term, at in _TERMS.items()
        ],
        note=Text(
            "N = A·(ε~11~; ε~22~; γ~12~) và M = D·(κ~11~; κ~22~; 2κ~12~), trên một mét tường; 66 là số hạng cắt hoặc "
            "xoắn. 1 kN/m = 1 MPa·mm. Cột cuối so D với độ cứng uốn của tấm đồng chất có cùng A.",
            "N = A·(ε~11~, ε~22~, γ~12~) and M = D·(κ~11~, κ~22~, 2κ~12~), for a metre of wall; 66 is the shear or "
            "twist term. 1 kN/m = 1 MPa·mm. The last column compares D with that of a uniform plate of the same A.",
        ),
    )


def _description(cell: Cell) -> Text:
    if cell.leaves == 1:
        wall = Text("Tường một lớp gạch", "A wall of one leaf")
    elif cell.stretcher_courses is None:
        wall = Text(
            "Tường một gạch gồm hai lớp nối bằng mạch vữa dọc", "A full-brick wall of two leaves and a collar joint"
        )
    else:
        wall = Text(
            "Tường một gạch, {n} hàng dọc 1 hàng ngang",
            "A full-brick wall with stretcher and header courses in the ratio {n} to 1",
            n=cell.stretcher_courses,
        )
    return Text(
        "{wall}, {bond}, dày {t} mm. Viên gạch dài {length} mm, cao {height} mm, dày {width} mm; "
        "mạch vữa dày {joint} mm.",
        "{wall}, in {bond}, {t} mm thick. The bricks are {length} mm long, {height} mm high and {width} mm thick; "
        "the joints are {joint} mm.",
        wall=wall,
        bond=_BONDS[cell.bond],
        t=1000 * cell.thickness,
        length=1000 * cell.brick_length,
        height=1000 * cell.brick_height,
        width=1000 * cell.brick_thickness,
        joint=1000 * cell.joint,
    )


def _materials(cell: Cell) -> Table:
    material = Text("Vật liệu", "Material")
    share = Column(Text("Tỷ lệ thể tích", "Share of the volume"), number_format=".1%")
    return Table(
        Text("Gạch và vữa", "Brick and mortar"),
        [Column(material), Column("E", "MPa"), Column("ν"), share],
        [
            [Text("Gạch", "Brick"), cell.brick.E, cell.brick.nu, cell.brick_share],
            [Text("Vữa", "Mortar"), cell.mortar.E, cell.mortar.nu, 1 - cell.brick_share],
        ],
    )


def _meshes(results: CellResults) -> Table:
    return Table(
        Text("Sự hội tụ khi chia mịn lưới", "Convergence as the mesh is refined"),
        [
            Column(Text("Số phần tử", "Elements"), number_format="d"),
            *_MODULUS_COLUMNS,
            Column(Text("ν~12~"), number_format=".4f"),
            Column(Text("Thay đổi", "Change"), number_format=".2%"),
        ],
        [[each.elements, each.E1, each.E2, each.G12, each.nu12, each.change] for each in results.meshes],
        note=Text(
            "Kết quả lấy theo lưới mịn nhất. Thay đổi là mức lớn nhất của năng lượng biến dạng dưới mọi biến dạng "
            "hoặc độ cong; giá trị cuối, {error:.2%}, được lấy làm sai số lưới. Lưới luôn cứng hơn nghiệm chính xác.",
            "The results are those of the finest mesh. The change is the largest in strain energy under any strain or "
            "curvature; the last, {error:.2%}, is taken as the mesh error. A mesh always errs on the stiff side.",
            error=results.mesh_error,
        ),
    )


def _bounds(results: CellResults) -> Table:
    rows = (
        (Text("Cận dưới Reuss: cùng ứng suất", "Reuss lower bound: equal stress"), results.bounds.reuss),
        (Text("Ô cơ sở", "The cell"), results),
        (Text("Cận trên Voigt: cùng biến dạng", "Voigt upper bound: equal strain"), results.bounds.voigt),
    )
    return Table(
        Text("So với các cận theo tỷ lệ thể tích", "Beside the bounds from the shares of the volume"),
        [Column(Text("Cách tính", "Estimate")), *_MODULUS_COLUMNS],
        [[name, *(getattr(moduli, key) for key in _MODULI)] for name, moduli in rows],
        note=Text("Với mọi cách xây, mô đun phải nằm giữa hai cận.", "The moduli of any bond must lie between them."),
    )


def _method() -> Bullets:
    return Bullets(
        [
            Text(
                "Ô cơ sở được giải theo lý thuyết đàn hồi ba chiều bằng phần tử khối 20 nút, dưới ba biến dạng và ba "
                "độ cong đơn vị. Chuyển vị tuần hoàn trong mặt phẳng tường; hai mặt tường tự do. Do đối xứng, chỉ "
                "chia lưới nửa chiều dày.",
                "The cell is solved in three-dimensional elasticity with 20-node solids, under three unit strains and "
                "three unit curvatures. Displacements are periodic in the plane of the wall, and both faces are free. "
                "By symmetry, half the thickness is meshed.",
            ),
            Text(
                "Gạch và vữa đàn hồi tuyến tính, đẳng hướng, dính kết hoàn toàn; mọi mạch đều đầy vữa. Không xét lớp "
                "trát và lỗ rỗng của gạch.",
                "Brick and mortar are linear elastic, isotropic and fully bonded, and every joint is filled. Plaster "
                "and holes in the bricks are not modelled.",
            ),
            Text(
                "Đây là độ cứng khi chưa nứt, ngắn hạn, của tường lớn hơn nhiều so với viên gạch. Không đánh giá cường "
                "độ.",
                "This is the uncracked, short-term stiffness of a wall much larger than a brick. Strength is not "
                "assessed.",
            ),
        ]
    )
