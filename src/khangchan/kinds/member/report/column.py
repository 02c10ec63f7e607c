"""A concrete column's inputs, working and method."""

from dataclasses import replace

from khangchan.fem.nonlinear.kernel.damage import ONSET
from khangchan.kinds.member.analysis.column import ConcreteColumn
from khangchan.kinds.member.report.words import FAILURES, inputs_table
from khangchan.parts.materials.section_drawing import section_plot
from khangchan.parts.words import SOURCE
from khangchan.report.document import Block, Bullets, Calculation, Cell, Column, Table, Verdict
from khangchan.report.figures import Figure
from khangchan.structures.concrete_member import CAUSES, Capacity, ConcreteSection
from khangchan.structures.concrete_member.capacity import RUPTURE_STRAIN
from khangchan.structures.concrete_member.section import NOMINAL_STRAINS
from khangchan.structures.fibre_sections import Circle
from khangchan.text import Text, join
from khangchan.units import MPA

BENDING = Text(
    "Mô men–độ cong của tiết diện thớ dưới lực nén đã cho. Sự suy giảm khả năng chịu lực được tính cho cả cấu kiện, "
    "không tính ở tiết diện",
    "Moment–curvature of the fibre section under the given compression. The loss of strength belongs to the member, "
    "not to its section",
)
METHOD = Bullets(
    [
        Text(
            "Cột chính là cấu kiện dùng cho trụ cầu và khung nhà, được hiệu chỉnh theo thí nghiệm: phần tử thớ có "
            "trượt neo cốt thép, biến dạng cắt, phá hoại cắt và suy giảm khả năng chịu lực. Cột là công xôn dài bằng "
            "nhịp chịu cắt, chịu lực dọc thẳng đứng không đổi.",
            "The column is the very member of bridges' piers and buildings' frames, calibrated on tests: a fibre "
            "element with bar slip, shear deformation, shear failure and loss of strength. It is a cantilever as long "
            "as the shear span, under a constant vertical load.",
        ),
        Text(
            "Đường cong ứng với đường bao của thí nghiệm lặp. Cường độ là giá trị trung bình, không có hệ số an toàn.",
            "The curve stands for the envelope of a cyclic test. Strengths are means, with no safety factor.",
        ),
        Text(
            "Cốt dọc có gờ, được neo đủ và không nối chồng ở chân cột; cốt đai kín và được neo.",
            "The bars are ribbed, fully anchored and not lapped at the base; the hoops are closed and anchored.",
        ),
    ]
)


def inputs(column: ConcreteColumn) -> list[Block]:
    member, section = column.member, column.member.section
    outline, hoops = section.outline, section.hoops
    if isinstance(outline, Circle):
        sizes = [(Text("Đường kính h", "Diameter h"), outline.diameter, "m")]
    else:
        sizes = [
            (Text("Cạnh theo phương đẩy h", "Side along the push h"), outline.depth, "m"),
            (Text("Cạnh vuông góc phương đẩy b", "Side across the push b"), outline.width, "m"),
        ]
    table = inputs_table(
        *sizes,
        (Text("Chiều cao làm việc d", "Effective depth d"), section.shape().effective_depth, "m"),
        (Text("Nhịp chịu cắt L~v~", "Shear span L~v~"), member.length, "m"),
        (Text("Lực nén N", "Compression N"), member.axial, "kN"),
        (
            Text("Lực dọc tương đối ν = N/(A·f~c~)", "Axial ratio ν = N/(A·f~c~)"),
            member.axial / (section.area * section.fc),
            "",
        ),
        (Text("Cường độ bê tông f~c~", "Concrete's strength f~c~"), section.fc / MPA, "MPa"),
        (Text("Mô đun đàn hồi E~c~", "Elastic modulus E~c~"), section.Ec / MPA, "MPa"),
        (Text("Đường kính cốt dọc d~b~", "Bar diameter d~b~"), 1000 * section.bar_diameter, "mm"),
        (Text("Hàm lượng cốt dọc ρ", "Ratio of the bars ρ"), 100 * section.steel_area / section.area, "%"),
        (Text("Giới hạn chảy của cốt dọc f~y~", "Bars' yield strength f~y~"), section.fy / MPA, "MPa"),
        (Text("Đường kính cốt đai", "Hoop diameter"), 1000 * hoops.diameter, "mm"),
        (Text("Bước đai s", "Hoop spacing s"), 1000 * hoops.spacing, "mm"),
        (Text("Giới hạn chảy của cốt đai f~yw~", "Hoops' yield strength f~yw~"), hoops.fy / MPA, "MPa"),
    )
    caption = Text(
        "Tiết diện và các thớ; phương đẩy thẳng đứng trên hình", "The section and its fibres; the push runs up the page"
    )
    drawn = replace(section.reinforced, bars=section.bars)
    return [table, Figure(caption, [section_plot(drawn, "")], row_height=5.5)]


def working(column: ConcreteColumn) -> list[Block]:
    capacity = column.member.capacity()
    return [*_strengths(column.member.section, capacity), *_drifts(column.member.section, capacity)]


def _strengths(section: ConcreteSection, capacity: Capacity) -> list[Calculation]:
    terms, (edge, bar) = capacity.shear_terms, NOMINAL_STRAINS
    weakening = ONSET * capacity.flexural_limit_states[2].rotation  # where the mode of failure is decided
    shear = Text(
        "V~R~ = min(V~c~ + V~w~; V~max~); V~c~ = {k:g}·0,8·A·f~t~·√(1 + N/(f~t~·A))/(L~v~/d), với f~t~ = 0,5·√f~c~ và "
        "L~v~/d từ 1,5 đến 4; V~w~ = {k:g}·A~sw~·f~yw~·d/s",
        "V~R~ = min(V~c~ + V~w~, V~max~); V~c~ = {k:g}·0.8·A·f~t~·√(1 + N/(f~t~·A))/(L~v~/d), with f~t~ = 0.5·√f~c~ "
        "and L~v~/d from 1.5 to 4; V~w~ = {k:g}·A~sw~·f~yw~·d/s",
        k=section.calibration.shear_strength,
    )
    if isinstance(section.outline, Circle):
        ring = Text("vòng đai có π/2 nhánh, trên 0,8·h", "a ring counts as π/2 legs, over 0.8·h")
        shear = join([shear, ring], "; ")
    return [
        Calculation(
            Text("Khả năng chịu uốn", "Strength in flexure"),
            Text(
                "V~y~ = M~y~/L~v~; M~y~ ứng với biến dạng {edge:g} ở mép bê tông hoặc {bar:g} ở cốt dọc",
                "V~y~ = M~y~/L~v~; M~y~ is at a strain of {edge:g} in the concrete's edge or {bar:g} in the bars",
                edge=edge,
                bar=bar,
            ),
            Text("V~y~ = {M}/{L} = {V} kN", M=capacity.yield_moment, L=capacity.shear_span, V=capacity.flexural_shear),
            "Priestley, Calvi, Kowalsky (2007)",
        ),
        Calculation(
            Text("Khả năng chịu cắt", "Strength in shear"),
            shear,
            Text(
                "V~R~ = min({concrete} + {hoops}; {crushing}) = {V} kN; còn {left} kN ở độ lệch {drift:.2%}",
                "V~R~ = min({concrete} + {hoops}, {crushing}) = {V} kN; {left} kN is left at a drift of {drift:.2%}",
                V=terms.strength,
                left=capacity.shear_strength_at(weakening),
                drift=weakening,
                **terms._asdict(),
            ),
            "Sezen, Moehle (2004)",
            Verdict(FAILURES[capacity.mode], "info"),
        ),
    ]


def _drifts(section: ConcreteSection, capacity: Capacity) -> list[Block]:
    ultimate, in_shear = capacity.ultimate_terms, capacity.mode != "flexure"
    yielding = Calculation(
        Text("Độ lệch khi chảy dẻo: uốn, trượt neo và cắt", "Drift at yield: flexure, bar slip and shear"),
        Text(
            "θ~y~ = φ~y~·L~v~/3 + φ~y~·d~b~·σ~s~/(8·√f~c~) + V~y~/({k:g}·G·A~v~)", k=section.calibration.shear_stiffness
        ),
        Text(
            "φ~y~ = {phi} 1/m; θ~y~ = {flexure:.3%} + {slip:.3%} + {shear:.3%} = {total:.3%}",
            phi=capacity.yield_curvature,
            total=capacity.yield_rotation,
            **capacity.yield_terms._asdict(),
        ),
        "EN 1998-3, A.3.2.4",
    )
    rows: list[list[Cell]] = [
        [CAUSES["buckling"], ultimate.buckling, "Haselton, Liel, Lange, Deierlein (2008)"],
        [CAUSES["rupture"], ultimate.rupture, Text("ε~su~ = {strain:g}", strain=RUPTURE_STRAIN)],
    ]
    if in_shear:
        rows += [
            [CAUSES["sliding"], ultimate.shear, "Elwood, Moehle (2005)"],
            [CAUSES["axial"], ultimate.axial, "Elwood, Moehle (2005)"],
        ]
    table = Table(
        Text("Độ lệch ứng với từng cách mất khả năng chịu lực", "The drift at each way of losing strength"),
        [Column(Text("Hiện tượng", "Event")), Column(Text("Độ lệch", "Drift"), "", ".2%"), Column(SOURCE)],
        rows,
        Text(
            "Hiện tượng đến sớm nhất quyết định. Mỗi trạng thái giới hạn được giữ sau trạng thái trước nó.",
            "The earliest event governs. Each limit state is kept beyond the one before it.",
        ),
    )
    return [yielding, table]
