"""The three models, and what they assume."""

from khangchan.kinds.infilled_frame.analysis.models import MODELS, Analysis
from khangchan.parts.sources import TCVN_9386
from khangchan.parts.words import METHOD_AND_ASSUMPTIONS
from khangchan.report.document import Block, Bullets, Paragraph, Section
from khangchan.text import Text

_SCOPE = Text(
    "Cùng một khung và một tổ hợp tải trọng được tính theo ba mô hình, để xác định ảnh hưởng của tường chèn đến chuyển "
    "vị, chu kỳ, nội lực và sự hình thành tầng mềm:",
    "One frame under one combination of loads is solved in three models, to find what the infill does to its sway, "
    "periods and forces, and whether it leaves a soft storey:",
)
_MODELS = (
    Text("{name}: bỏ qua độ cứng của tường chèn.", "{name}: the infill's stiffness is left out.", name=MODELS["bare"]),
    Text(
        "{name}: khối xây chưa nứt, dính chặt với trục cột, trục dầm và móng, chịu cả tải trọng đứng lẫn tải trọng "
        "ngang, cả kéo lẫn nén. Đây là cận trên của độ cứng, chỉ đúng khi chuyển vị nhỏ.",
        "{name}: uncracked brickwork bonded to the members' centre lines and the foundation. It takes vertical and "
        "lateral load, in tension as in compression. This is an upper bound on stiffness, for small movements.",
        name=MODELS["infilled"],
    ),
    Text(
        "{name}: tường đã tách khỏi khung. Mỗi ô chèn có hai thanh chéo chỉ chịu nén, nối các nút khung; chúng chỉ "
        "tham gia chịu tải trọng ngang, còn tải trọng đứng do khung trống chịu. Chu kỳ và độ cứng tầng tính với thanh "
        "chéo bị nén khi khung nghiêng theo +X. Không kể lực cắt cục bộ do tường tì lên cột (TCVN 9386, 5.9).",
        "{name}: the brickwork has parted from the frame. Each panel has two compression-only diagonals between the "
        "joints. They take the lateral loads only; the bare frame takes the vertical ones. Periods and storey "
        "stiffnesses use the diagonal that sway along +X closes. The local shear where a panel bears on a column "
        "(TCVN 9386, 5.9) is not included.",
        name=MODELS["struts"],
    ),
)


def basis_section(analysis: Analysis) -> Section:
    frame = analysis.frame
    assumptions = Text(
        "Trong cả ba mô hình, khung đàn hồi tuyến tính, ngàm ở chân cột và được tính theo đường trục, {shear} xét biến "
        "dạng cắt; không có vùng cứng đầu thanh và không xét P-Δ. Độ cứng chống uốn và cắt được nhân với {factor:g}; "
        "khi tính động đất, TCVN 9386, 4.3.1(7) cho phép lấy 0,5 để kể đến vết nứt.",
        "In all three the frame is linear elastic, fixed at its feet and modelled on its centre lines, with shear "
        "deformation {shear}, no rigid joints and no P-Δ. The factor on bending and shear stiffness is {factor:g}; for "
        "earthquakes, TCVN 9386, 4.3.1(7) allows 0.5 for cracking.",
        shear=Text("có", "included") if frame.shear_deformation else Text("không", "left out"),
        factor=frame.stiffness_factor,
    )
    blocks: list[Block] = [TCVN_9386[2025], Paragraph(_SCOPE), Bullets(_MODELS), Paragraph(assumptions)]
    return Section(METHOD_AND_ASSUMPTIONS, blocks, "basis")
