"""What the nonlinear model assumes, as the report says it."""

from khangchan.kinds.building_fragility.analysis.assessment import Assessment
from khangchan.kinds.building_fragility.report.structure import some_names
from khangchan.parts.building.infill.report import STRUT_SOURCES
from khangchan.parts.capacity.member_words import SCOTT, member_sources
from khangchan.parts.sources import EN_1992_1_1, publication
from khangchan.parts.words import METHOD_AND_ASSUMPTIONS
from khangchan.report.document import Bullets, Paragraph, Section
from khangchan.structures.rc_frame import struts
from khangchan.structures.rc_frame.model import CRACKED_TORSION, INTEGRATION_POINTS
from khangchan.text import Text


def assumptions_section(assessment: Assessment) -> Section:
    structure, infilled = assessment.structure, assessment.frame.model.struts is not None
    if assessment.study.analysis.tested:
        hoops = _WITH_HOOPS if assessment.study.reinforcement.joint_hoops else _WITHOUT_HOOPS
        items = [*_TESTED, *_EITHER, Text(*_JOINTS, hoops=hoops), *[_BESIDE_INFILL] * infilled]
        items += [_WALLS] if assessment.wall_periods else []
        sources = [*member_sources(in_shear=True), _ASCE_41]
    else:
        items = [*_PUBLISHED, *_EITHER, *[_STRUTS] * infilled]
        sources = [EN_1992_1_1, SCOTT, _COLEMAN]
    if idle := structure.members("idle"):
        vi = "Các thanh hai đầu khớp, nằm trong vách hoặc chỉ để truyền tải được giữ đàn hồi: {names}."
        en = "Members that are pinned at both ends, lie within walls or only carry loads stay elastic: {names}."
        items.append(Text(vi, en, names=some_names(idle)))
    opening = Text(
        "Nhà được phân tích phi tuyến trên mô hình không gian, với mô hình cấu kiện {kind}.",
        "The building is analysed as a nonlinear model in three dimensions, with members {kind}.",
        kind=Text("đã đối chiếu với thí nghiệm", "checked against tests")
        if assessment.study.analysis.tested
        else Text("theo quy trình đã công bố", "as published"),
    )
    sources += [_BARBAGALLO, *(STRUT_SOURCES if infilled else ())]
    return Section(METHOD_AND_ASSUMPTIONS, [Paragraph(opening), Bullets(items), *sources], "basis")


_ASCE_41 = publication(
    "ASCE 41-13", Text("khả năng chịu cắt và biến dạng của nút khung", "the shear strength and deformation of joints")
)
_COLEMAN = publication(
    "Coleman, Spacone (2001)",
    Text("nhánh giảm của bê tông theo năng lượng nén vỡ", "concrete's softening by its energy of crushing"),
)
_BARBAGALLO = publication(
    "Barbagallo, Bosco, Marino, Rossi (2020)",
    Text("mô hình dầm dưới sàn cứng", "the modelling of beams under a rigid floor"),
)
_TESTED = (
    Text(
        "Dầm và cột là phần tử có tiết diện chia thớ, nằm giữa các vùng cứng đầu thanh nếu có, kể đến tuột cốt thép, "
        "biến dạng cắt, phá hoại cắt trước hoặc sau khi chảy dẻo, mất ổn định và đứt cốt thép. Độ cứng xoắn bằng "
        "{torsion:.0%} của tiết diện nguyên. Cột có hiệu ứng P-Δ.",
        "Beams and columns are fibre members between any rigid ends, with bar slip, shear deformation, shear failure "
        "before or after yielding, and buckling and rupture of the bars. Torsional stiffness is {torsion:.0%} of the "
        "gross. Columns have P-Δ.",
        torsion=CRACKED_TORSION,
    ),
    Text(
        "Khả năng của mỗi cấu kiện tính theo lực dọc do tải trọng đứng và nhịp chịu cắt M/V của chính nó, lấy từ mô "
        "hình tuyến tính. Cốt đai ở đầu cấu kiện được coi là đặt suốt chiều dài, kín và neo tốt.",
        "Each member's capacity follows from its own axial force under gravity and its own shear span M/V, both from "
        "the linear model. The hoops at its ends are taken to run all along it, closed and well anchored.",
    ),
    Text(
        "Cường độ là giá trị trung bình (4.3.3.4.1). Nếu không cho, f~c~ = 0,8·B + 8 MPa với B là cấp độ bền (theo EN "
        "1992-1-1) và f~y~ bằng 1,1 lần giá trị quy định. Bê tông không chịu kéo, và mô đun của nó suy từ f~c~; E và "
        "các hệ số giảm độ cứng không được dùng cho các cấu kiện này.",
        "Strengths are means (4.3.3.4.1). Unless given, f~c~ = 0.8·B + 8 MPa (after EN 1992-1-1) and f~y~ is 1.1 times "
        "the specified value. Concrete takes no tension, and its modulus follows from f~c~; E and the stiffness "
        "factors play no part in these members.",
    ),
)
_JOINTS = (
    "Nút khung được kiểm tra chịu cắt theo ASCE 41, {hoops}. Nút không biến dạng trong mô hình, nên đường cong sau khi "
    "một nút phá hoại thiên về không an toàn. Neo và nối chồng cốt thép được coi là đủ.",
    "Joints are checked in shear by ASCE 41, {hoops}. They do not deform in the model, so the curve past a joint's "
    "failure is unsafe. Anchorage and lap splices are taken to hold.",
)
_WITH_HOOPS = Text("với cốt đai của cột bên dưới", "with the hoops of the column under them")
_WITHOUT_HOOPS = Text("coi như không có cốt đai", "as having no hoops")
_BESIDE_INFILL = Text(
    "Cột cạnh tường chèn được kiểm tra chịu lực đẩy của thanh "
    "chống trên chiều dài tiếp xúc (5.9(4)), và như cột ngắn nếu lỗ mở gần cột (5.9(2)).",
    "Columns beside infill are checked for the strut's "
    "thrust over the length of contact (5.9(4)), and as short columns where an opening is near them (5.9(2)).",
)
_WALLS = Text(
    "Mỗi đoạn vách thẳng, đặc suốt tầng là một cấu kiện trên trục của nó, với tay đòn cứng ở mỗi sàn. Các đoạn gặp "
    "nhau được nối khớp tại sàn nên lõi làm việc như một tiết diện. Lanh tô, cùng bậu cửa phía trên, là dầm giữa các "
    "tay đòn.",
    "Each straight length of wall that is solid from floor to floor is a member on its own axis, with a rigid arm at "
    "each floor. Lengths that meet are pinned together there, so a core acts as one section. A lintel, with the sill "
    "above it, is a beam between the arms.",
)
_PUBLISHED = (
    Text(
        "Dầm và cột là phần tử có tiết diện chia thớ, lập theo phương pháp lực, nằm giữa các vùng cứng đầu thanh nếu "
        "có, với {beam} và {column} điểm tích phân (ít hơn ở từng đoạn của thanh bị chia), không có biến dạng cắt; độ "
        "cứng xoắn bằng {torsion:.0%} của tiết diện nguyên. Các hệ số giảm độ cứng không được dùng cho chúng. Cột có "
        "hiệu ứng P-Δ.",
        "Beams and columns are force-based fibre members between any rigid ends, with {beam} and {column} integration "
        "points (fewer in each part of one that is cut) and no shear deformation; torsional stiffness is {torsion:.0%} "
        "of the gross. Stiffness factors play no part in them. Columns have P-Δ.",
        torsion=CRACKED_TORSION,
        **INTEGRATION_POINTS,
    ),
    Text(
        "Cường độ là giá trị trung bình (4.3.3.4.1). Nếu không cho, f~c~ = 0,8·B + 8 MPa với B là cấp độ bền (theo EN "
        "1992-1-1) và f~y~ bằng 1,1 lần giá trị quy định. Cốt thép theo Menegotto–Pinto, tái bền 1%, không mất ổn "
        "định và không đứt.",
        "Strengths are means (4.3.3.4.1). Unless given, f~c~ = 0.8·B + 8 MPa (after EN 1992-1-1) and f~y~ is 1.1 times "
        "the specified value. Bars follow Menegotto and Pinto with 1% hardening, and neither buckle nor break.",
    ),
    Text(
        "Bê tông không chịu kéo, coi như đã nứt. Lõi bê tông bị hạn chế biến dạng theo Scott, Park và Priestley "
        "(1982), với đai kín và neo tốt. Bê tông dầm giữ nguyên cường độ sau đỉnh; ở cột, nhánh giảm tới 20% cường độ "
        "được chỉnh theo năng lượng nén vỡ (Coleman và Spacone, 2001).",
        "Concrete takes no tension, as if already cracked. The core is confined after Scott, Park and Priestley "
        "(1982), with hoops closed and well anchored. In beams it keeps its peak strength; in columns the fall to 20% "
        "of the strength is scaled to the energy of crushing (Coleman and Spacone, 2001).",
    ),
)
_EITHER = (
    Text(
        "Sàn cứng sẽ cản dầm giãn dài khi nứt, gây lực nén giả và làm tăng độ bền uốn. Vì vậy một đầu của mỗi dầm được "
        "trượt dọc trục (Barbagallo và cộng sự, 2020) và dầm không chịu lực dọc.",
        "A rigid floor would stop beams lengthening as they crack, and the false compression would raise their "
        "strength. So one end of each beam slides along its axis (Barbagallo et al., 2020), and beams carry no axial "
        "force.",
    ),
    Text(
        "Dầm có tiết diện chữ nhật, cốt thép không đổi suốt nhịp, trừ khi có cho cốt thép riêng cho ba phần tư nhịp ở "
        "giữa. Cốt thép sàn chỉ được kể nếu đã cộng vào cốt thép lớp trên; bỏ qua nó có thể che mất cơ chế cột yếu.",
        "Beams are rectangles with the same bars all along, unless the middle three quarters have their own. Slab "
        "bars count only if added to the top bars; leaving them out can hide a weak-column mechanism.",
    ),
    Text(
        "Tải trọng đứng là G + ψ~2~·Q. Mỗi dầm chịu tải đều có cùng mô men ngàm với tải thực; phần chênh đặt vào nút. "
        "Khối lượng chỉ dao động theo phương ngang, và không có độ lệch tâm ngẫu nhiên khi tính theo thời gian.",
        "Gravity is G + ψ~2~·Q. Each beam takes the uniform load with the fixed-end moments of its real one, and the "
        "joints the difference. Mass acts only horizontally, and has no accidental eccentricity in time histories.",
    ),
)
_STRUTS = Text(
    "Mỗi ô chèn là hai thanh chống chỉ chịu nén, rộng theo Mainstone, lắp sau tải trọng đứng. Độ bền là giá trị nhỏ "
    "hơn giữa nén vỡ và trượt mạch vữa (nếu có cường độ chịu cắt), giảm còn {left:.0%} ở d~r~/h = {drift:.1%} (muộn "
    "hơn nếu thanh mềm). Không xét lực cắt cục bộ lên cột và phá hoại ngoài mặt phẳng.",
    "Each infill panel is two compression-only struts of Mainstone's width, fitted after gravity. Their strength is "
    "the lesser of crushing and sliding (if a shear strength is given), and falls to {left:.0%} at a drift of "
    "{drift:.1%} (later for a soft strut). Local shear on the columns and failure out of plane are left out.",
    left=struts.RESIDUAL,
    drift=struts.SPENT_DRIFT,
)
