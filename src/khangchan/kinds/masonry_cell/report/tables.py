"""The tables of a cell's report and workbook."""

from khangchan.kinds.masonry_cell.results import CellResults
from khangchan.report.document import Column, Table
from khangchan.structures.masonry.cell.pattern import Cell
from khangchan.text import Text

MODULI = {"E1": Text("E~1~"), "E2": Text("E~2~"), "G12": Text("G~12~")}
_MODULUS_COLUMNS = [Column(name, "MPa") for name in MODULI.values()]
_TERMS = {"11": (0, 0), "12": (0, 1), "22": (1, 1), "66": (2, 2)}
_BONDS = {"running": Text("xây so le", "running bond"), "stack": Text("xây trùng mạch", "stack bond")}
_TEXTBOOK = Text("Lý thuyết đàn hồi", "Textbook")


def constants(results: CellResults) -> Table:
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
        ],
        [
            [_TEXTBOOK, *moduli, results.nu12],
            ["SAP2000, ETABS", *moduli, results.sap2000.U12],
        ],
        note=Text(
            "Hai dòng mô tả cùng một vật liệu. Trục 1 dọc theo mạch vữa ngang, trục 2 thẳng đứng.",
            "Both rows describe one material. Axis 1 runs along the bed joints, and axis 2 is vertical.",
        ),
    )


def stiffness(results: CellResults) -> Table:
    uniform = results.membrane * results.thickness**2 / 12
    return Table(
        Text("Độ cứng màng A và độ cứng uốn D", "Membrane stiffness A and bending stiffness D"),
        [
            Column(Text("Chỉ số", "Term")),
            Column("A", "kN/m", ".0f"),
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
            "A là lực trên một mét tường ứng với biến dạng đơn vị; D là mô men trên một mét tường ứng với độ cong đơn "
            "vị. Chỉ số 1 là phương dọc mạch vữa ngang, 2 là phương đứng, 66 là cắt hoặc xoắn. Cột cuối so D với độ "
            "cứng uốn của tấm đồng chất dày t có cùng A.",
            "A is the force on a metre of wall for a unit strain, and D the moment for a unit curvature. 1 is along "
            "the bed joints, 2 is vertical, and 66 is shear or twist. The last column compares D with that of a "
            "uniform plate of thickness t and the same A.",
        ),
    )


def description(cell: Cell) -> Text:
    if cell.leaves == 1:
        wall = Text("Tường nửa viên gạch (một lớp)", "A wall of one leaf")
    elif cell.stretcher_courses is None:
        wall = Text(
            "Tường một viên gạch, gồm hai lớp nối bằng mạch vữa dọc",
            "A full-brick wall of two leaves and a collar joint",
        )
    else:
        wall = Text(
            "Tường một viên gạch, {n} hàng dọc xen 1 hàng ngang",
            "A full-brick wall with stretcher and header courses in the ratio {n} to 1",
            n=cell.stretcher_courses,
        )
    return Text(
        "{wall}, {bond}, dày {t} mm. Viên gạch dài {length} mm, rộng {width} mm, cao {height} mm; "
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


def materials(cell: Cell) -> Table:
    material = Text("Vật liệu", "Material")
    share = Column(Text("Tỷ lệ thể tích", "Share of the volume"), number_format=".1%")
    return Table(
        Text("Gạch và vữa", "Brick and mortar"),
        [
            Column(material),
            Column(Text("Mô đun đàn hồi E", "Elastic modulus E"), "MPa"),
            Column(Text("Hệ số Poisson ν", "Poisson's ratio ν")),
            share,
        ],
        [
            [Text("Gạch", "Brick"), cell.brick.E, cell.brick.nu, cell.brick_share],
            [Text("Vữa", "Mortar"), cell.mortar.E, cell.mortar.nu, 1 - cell.brick_share],
        ],
    )


def meshes(results: CellResults) -> Table:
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


def bounds(results: CellResults) -> Table:
    rows = (
        (Text("Cận dưới Reuss: cùng ứng suất", "Reuss lower bound: equal stress"), results.bounds.reuss),
        (Text("Ô cơ sở", "The cell"), results),
        (Text("Cận trên Voigt: cùng biến dạng", "Voigt upper bound: equal strain"), results.bounds.voigt),
    )
    return Table(
        Text("So với các cận theo tỷ lệ thể tích", "Beside the bounds from the shares of the volume"),
        [Column(Text("Cách tính", "Estimate")), *_MODULUS_COLUMNS],
        [[name, *(getattr(moduli, key) for key in MODULI)] for name, moduli in rows],
        note=Text("Với mọi cách xây, mô đun phải nằm giữa hai cận.", "The moduli of any bond must lie between them."),
    )
