"""The words of an `infilled-frame` report."""

import math

from khangchan.kinds.infilled_frame.analysis.models import MODELS, Analysis
from khangchan.kinds.infilled_frame.analysis.structure import brickwork_table
from khangchan.kinds.infilled_frame.report import drawings, tables
from khangchan.kinds.infilled_frame.results import InfilledFrameResults
from khangchan.kinds.infilled_frame.schema import Schema
from khangchan.parts.uncertainty.scalars import Shown
from khangchan.report.document import Block, Bullets, Calculation, Column, Paragraph, Section, Table
from khangchan.structures.infill.struts import relative_stiffness
from khangchan.text import Text

_MOST_LISTED_RISES = 40

_ASSUMPTIONS = (
    Text(
        "Khung đàn hồi tuyến tính, ngàm ở chân cột, tính theo đường trục; không có vùng cứng ở nút và không xét "
        "P-delta.",
        "The frame is linear elastic, fixed at its feet and modelled on its centre lines, with no rigid joints and no "
        "P-delta.",
    ),
    Text(
        "Màng: khối xây chưa nứt, dính chặt với trục cột, trục dầm và móng, chịu cả tải đứng lẫn tải ngang, cả kéo lẫn "
        "nén. Đây là cận trên của độ cứng, dùng cho chuyển vị nhỏ; không nên dựa vào nó để giảm cốt thép của khung.",
        "Membranes: uncracked brickwork bonded to the members' centre lines and the foundation. It takes vertical and "
        "lateral load, in tension as in compression. This is an upper bound on stiffness, for small movements, and no "
        "ground for taking steel out of the frame.",
    ),
    Text(
        "Thanh chống: tường đã tách khỏi khung. Mỗi ô có hai thanh chéo chỉ chịu nén, nối các nút khung; chúng chỉ "
        "chịu tải ngang, còn tải đứng do khung trống chịu. Chu kỳ và độ cứng tầng tính với một thanh mỗi ô, là thanh "
        "chịu nén khi khung nghiêng theo +X. Lực cắt cục bộ do tường tì lên cột (TCVN 9386, 5.9) không được kể đến.",
        "Struts: the brickwork has parted from the frame. Each panel has two compression-only diagonals between the "
        "joints. They take the lateral loads only; the bare frame takes the vertical ones. Periods and storey "
        "stiffnesses use one diagonal a panel, the one that sway along +X closes. The local shear where a panel bears "
        "on a column (TCVN 9386, 5.9) is not included.",
    ),
)
_SIGNS = Text(
    "Nội lực tính tại tâm nút, dưới tất cả các tải trọng. Đầu thanh là chân cột hoặc đầu trái của dầm. Dấu theo ETABS: "
    "N dương là kéo; M dương làm căng thớ dưới của dầm và thớ trái của cột; V = −dM/ds.",
    "Forces are at the joints' centres, under all the loads. A column starts at its foot and a beam at its left end. "
    "Signs are those of ETABS: N is positive in tension, a positive M stretches a beam's soffit and a column's left "
    "face, and V = −dM/ds.",
)


def shown(results: InfilledFrameResults) -> dict[str, Shown]:
    vi, en = "độ cứng cần có / độ cứng, tầng {n}", "stiffness needed / stiffness, storey {n}"
    quantities = [
        ("roof_sway", tables.ROOF_SWAY, "mm", 1000.0),
        ("periods.0", Text("T~1~"), "s", 1.0),
        *((f"softness.{n}", Text(vi, en, n=n + 1), "", 1.0) for n in range(len(results.bare.softness))),
    ]
    return {
        f"{key}.{path}": Shown(Text("{model}: {what}", model=model, what=what), unit, scale)
        for key, model in MODELS.items()
        for path, what, unit, scale in quantities
    }


def summary(results: InfilledFrameResults) -> list[Text]:
    lines = []
    for key, model in results.models.items():
        period = Text("; T~1~ = {T:.3f} s", T=model.periods[0]) if model.periods.size else ""
        values = {"model": MODELS[key], "sway": 1000 * model.roof_sway, "period": period}
        lines.append(
            Text("{model}: chuyển vị đỉnh {sway:.3f} mm{period}", "{model}: roof sway {sway:.3f} mm{period}", **values)
        )
    return [*lines, _rises_line(results)]


def _rises_line(results: InfilledFrameResults) -> Text:
    return Text(
        "Trong {count} cột và dầm, {infilled} cấu kiện có nội lực tăng theo mô hình màng và {struts} cấu kiện theo "
        "mô hình thanh chống.",
        "Of the {count} members, a force rises in {infilled} with membranes and in {struts} with struts.",
        count=len(results.bare.members),
        infilled=len({rise.member for rise in results.infilled.rises}),
        struts=len({rise.member for rise in results.struts.rises}),
    )


def sections(study: Schema, analysis: Analysis, results: InfilledFrameResults) -> list[Section]:
    inputs: list[Block] = [
        drawings.elevation(analysis),
        tables.inputs_table(analysis.frame),
        *tables.openings_tables(analysis.frame),
        _brickwork(study, results),
        Bullets([*_frame_notes(analysis, results), *_ASSUMPTIONS]),
    ]
    forces: list[Block] = [Paragraph(_SIGNS), *(drawings.force_figure(analysis, results, force) for force in "MNV")]
    if results.infilled.rises or results.struts.rises:
        forces.append(tables.rises_table(results, _MOST_LISTED_RISES))
    return [
        Section(
            Text("Kết quả chính", "Main results"), [tables.comparison_table(results), Paragraph(_rises_line(results))]
        ),
        Section(Text("Khung và các mô hình", "The frame and its models"), inputs),
        Section(
            Text("Chuyển vị và độ cứng tầng", "Sway and storey stiffness"),
            [drawings.storey_figure(results), tables.storey_table(results)],
        ),
        Section(Text("Nội lực", "Member forces"), forces),
        Section(
            Text("Thanh chống tương đương", "Equivalent struts"),
            [*_strut_width(analysis), tables.strut_table(analysis)],
        ),
        Section(Text("Lưới phần tử màng", "The membranes' mesh"), [tables.mesh_table(analysis)]),
    ]


def _frame_notes(analysis: Analysis, results: InfilledFrameResults) -> list[Text]:
    frame = analysis.frame
    shear = Text("có", "included") if frame.shear_deformation else Text("không", "left out")
    return [
        Text(
            "Cột và dầm có E = {E:g} MPa, ν = {nu:g}, {shear} xét biến dạng cắt. Hệ số độ cứng uốn và cắt là "
            "{factor:g}; khi tính động đất, TCVN 9386, 4.3.1(7) cho phép lấy 0,5 để kể đến vết nứt.",
            "The members have E = {E:g} MPa and ν = {nu:g}, with shear deformation {shear}. The factor on their "
            "bending and shear stiffness is {factor:g}; for earthquakes, TCVN 9386, 4.3.1(7) allows 0.5 for cracking.",
            E=frame.E,
            nu=frame.nu,
            shear=shear,
            factor=frame.stiffness_factor,
        ),
        Text(
            "Khối lượng {mass:.1f} t là tải trên dầm chia cho g, đặt tại các nút theo phương ngang, như nhau ở cả ba "
            "mô hình. Trọng lượng bản thân của khung và tường không được cộng thêm.",
            "The mass, {mass:.1f} t, is the beam loads over g. It moves horizontally with the joints and is the same "
            "in all three models. No self-weight of the frame or the infill is added.",
            mass=results.mass,
        ),
    ]


def _brickwork(study: Schema, results: InfilledFrameResults) -> Table:
    wall = results.brickwork
    columns = [
        *(Column(Text(symbol), "MPa", ".0f") for symbol in ("E~1~", "E~2~", "G~12~")),
        Column(Text("ν~12~ = −S~12~/S~11~"), "", ".3f"),
        Column(Text("−S~12~/S~22~ (SAP2000, ETABS)"), "", ".3f"),
        Column(Text("Chiều dày t", "Thickness t"), "mm", ".0f"),
    ]
    row = [wall.E1, wall.E2, wall.G12, wall.nu12, wall.nu12 * wall.E2 / wall.E1, 1000 * wall.thickness]
    source = (
        Text("Các hằng số do người dùng cho.", "The constants are as given.")
        if brickwork_table(study).cell is None
        else Text(
            "Các hằng số được đồng nhất hóa từ gạch và vữa.", "The constants are homogenised from brick and mortar."
        )
    )
    note = Text("Trục 1 dọc theo mạch vữa ngang. {source}", "Axis 1 runs along the bed joints. {source}", source=source)
    return Table(Text("Khối xây", "The brickwork"), columns, [row], note)


def _strut_width(analysis: Analysis) -> list[Block]:
    frame, strut = analysis.frame, analysis.struts.struts[0]
    panel = strut.panel
    inertia = frame.stiffness_factor * frame.columns[panel.storey].I33
    stiffness = relative_stiffness(
        length=strut.length,
        height=strut.height,
        thickness=panel.brickwork.thickness,
        E_infill=strut.modulus,
        E_frame=frame.E,
        I_column=inertia,
    )
    width = Calculation(
        Text("Chiều rộng thanh chống ở {panel}", "Width of the strut at {panel}", panel=panel.name),
        Text(
            "λ = [E~m~·t·sin 2θ / (4·E·I~col~·h~inf~)]^1/4^;  a = 0,175·(λ·h~col~)^−0,4^·r~inf~",
            "λ = [E~m~·t·sin 2θ / (4·E·I~col~·h~inf~)]^1/4^;  a = 0.175·(λ·h~col~)^−0.4^·r~inf~",
        ),
        Text(
            "I~col~ = {I:.4g} m^4^;  λ = {l:.4f} m^−1^;  a = {c:g}·({l:.4f}·{h:g})^−{p:g}^·{r:.3f} = {a:.3f} m",
            I=inertia,
            l=stiffness,
            c=0.175,
            p=0.4,
            h=frame.storey_heights[panel.storey],
            r=math.hypot(strut.length, strut.height),
            a=strut.solid_width,
        ),
        "FEMA 356, (7-14)",
    )
    words = Text(
        "Ô tường thông thủy dài L~inf~, cao h~inf~, có đường chéo r~inf~ nghiêng góc θ; E~m~ là mô đun của khối xây "
        "theo đường chéo đó. Lỗ mở chiếm tỷ lệ α diện tích ô làm giảm chiều rộng theo hệ số R = 0,6α^2^ − 1,6α + 1; "
        "từ α = 0,6 thì bỏ qua ô (Al-Chaar, 2002).",
        "The clear panel is L~inf~ long and h~inf~ high, with a diagonal r~inf~ at θ; E~m~ is the brickwork's modulus "
        "along that diagonal. Openings over a share α of it reduce the width by R = 0.6α^2^ − 1.6α + 1, and from "
        "α = 0.6 the panel is left out (Al-Chaar, 2002).",
    )
    return [Paragraph(words), width]
