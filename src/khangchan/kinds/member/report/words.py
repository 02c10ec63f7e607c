"""What the parts of the report, and a comparison, share."""

from khangchan.parts.words import QUANTITY, UNIT, VALUE
from khangchan.report.document import Cell, Column, Table
from khangchan.text import Text, Words

_USED = Text("Số liệu tính toán", "The values used")
CAPACITY_CURVE = Text("Đường cong khả năng", "Capacity curve")
PEAK_SHEAR = Text("Lực ngang lớn nhất", "Peak lateral force")
ULTIMATE_DRIFT = Text("Chuyển vị tương đối cực hạn", "Ultimate drift")
DRIFT_AXIS = Text("Chuyển vị tương đối (%)", "Drift (%)")
SHEAR_AXIS = Text("Lực ngang (kN)", "Lateral force (kN)")
MOMENT, AXIAL = Text("Mô men", "Moment"), Text("Lực nén", "Compression")
CURVATURE = Text("Độ cong", "Curvature")
BENDING = Text("Mô men – độ cong", "Moment–curvature")
MEAN_STRENGTHS = Text(
    "Đường cong khả năng ứng với đường bao của thí nghiệm tải trọng lặp. Cường độ vật liệu là giá trị trung bình, "
    "không có hệ số an toàn.",
    "The capacity curve stands for the envelope of a cyclic test. Strengths are means, with no safety factor.",
)
FAILURES = {
    "flexure": Text("Phá hoại do uốn", "Fails in flexure"),
    "flexure-shear": Text("Phá hoại do uốn và cắt kết hợp", "Fails in flexure and shear together"),
    "shear": Text("Phá hoại do cắt", "Fails in shear"),
}
STRENGTHS = {
    "flexure": Text("Uốn", "Flexure"),
    "shear": Text("Cắt", "Shear"),
    "rocking": Text("Xoay lật", "Rocking"),
    "sliding": Text("Trượt theo mạch vữa", "Sliding"),
    "diagonal": Text("Nứt chéo", "Diagonal cracking"),
}


def values_table(*rows: tuple[Text, Cell, str], caption: Words = _USED) -> Table:
    return Table(caption, [Column(QUANTITY), Column(VALUE), Column(UNIT)], rows)
