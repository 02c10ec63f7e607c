"""A concrete column's inputs, working and method."""

from khangchan.kinds.member.analysis.column import ConcreteColumn
from khangchan.kinds.member.report.drawings import column_figure
from khangchan.kinds.member.report.words import MEAN_STRENGTHS, values_table
from khangchan.parts.capacity.member_steps import member_steps
from khangchan.parts.capacity.member_words import MEMBER_SYMBOLS, member_sources
from khangchan.parts.materials.section_detail import bars_words, hoops_words
from khangchan.report.document import Block, Bullets, Section
from khangchan.structures.fibre_sections import Circle
from khangchan.text import Text
from khangchan.units import MPA

BENDING = Text(
    "Quan hệ mô men – độ cong được tính trên tiết diện chia thớ, dưới lực nén đã cho. Sự suy giảm khả năng chịu lực "
    "được xét cho cả cấu kiện, nên không xuất hiện trên đường này.",
    "The moment–curvature is that of the fibre section under the given compression. The loss of strength belongs to "
    "the member, so it is not seen here.",
)
METHOD = Bullets(
    [
        Text(
            "Cột được mô hình hóa bằng phần tử thớ đã hiệu chỉnh theo thí nghiệm, có xét tuột neo cốt thép, biến dạng "
            "cắt, phá hoại cắt và suy giảm khả năng chịu lực. Sơ đồ tính là công xôn dài bằng nhịp chịu cắt, chịu lực "
            "dọc thẳng đứng không đổi và lực ngang tăng dần ở đỉnh.",
            "The column is a fibre element calibrated on tests, with bar slip, shear deformation, shear failure and "
            "loss of strength. It is a cantilever as long as the shear span, under a constant vertical load and a "
            "growing lateral one at its tip.",
        ),
        Text(
            "Chuyển vị tương đối là chuyển vị ngang ở đỉnh chia cho nhịp chịu cắt, tức là góc xoay dây cung θ.",
            "The drift is the tip's displacement over the shear span, which is the chord rotation θ.",
        ),
        MEAN_STRENGTHS,
        Text(
            "Giả thiết cốt dọc có gờ, được neo đủ và không nối chồng ở chân cột; cốt đai kín và được neo.",
            "The bars are ribbed, fully anchored and not lapped at the base; the hoops are closed and anchored.",
        ),
    ]
)


def inputs(column: ConcreteColumn) -> list[Section]:
    member, section = column.member, column.member.section
    outline, hoops = section.outline, section.hoops
    if isinstance(outline, Circle):
        sizes = [(Text("Đường kính h", "Diameter h"), outline.diameter, "m")]
    else:
        sizes = [
            (Text("Cạnh theo phương đẩy h", "Side along the push h"), outline.depth, "m"),
            (Text("Cạnh vuông góc phương đẩy b~w~", "Side across the push b~w~"), outline.width, "m"),
        ]
    table = values_table(
        *sizes,
        (Text("Chiều cao làm việc d", "Effective depth d"), section.shape().effective_depth, "m"),
        (Text("Nhịp chịu cắt L~v~", "Shear span L~v~"), member.length, "m"),
        (Text("Lực nén N", "Compression N"), member.axial, "kN"),
        (
            Text("Cường độ chịu nén trung bình của bê tông, mẫu trụ f~c~", "Concrete's mean cylinder strength f~c~"),
            section.fc / MPA,
            "MPa",
        ),
        (Text("Mô đun đàn hồi của bê tông E~c~", "Elastic modulus E~c~"), section.Ec / MPA, "MPa"),
        (Text("Cốt dọc", "Bars"), bars_words(section.bars, section.bar_diameter), "mm"),
        (Text("Hàm lượng cốt dọc ρ", "Ratio of the bars ρ"), 100 * section.steel_area / section.area, "%"),
        (Text("Giới hạn chảy của cốt dọc f~y~", "Bars' yield strength f~y~"), section.fy / MPA, "MPa"),
        (Text("Cốt đai", "Hoops"), hoops_words(hoops), "mm"),
        (Text("Giới hạn chảy của cốt đai f~yw~", "Hoops' yield strength f~yw~"), hoops.fy / MPA, "MPa"),
    )
    return [Section("", [column_figure(member), table], "inputs")]


def working(column: ConcreteColumn) -> Section:
    blocks: list[Block] = [*member_sources(in_shear=column.failure != "flexure"), *member_steps(column.member)]
    return Section("", blocks, symbols=MEMBER_SYMBOLS)
