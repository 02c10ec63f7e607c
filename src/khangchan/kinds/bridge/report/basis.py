"""What a bridge's calculation rests on: which parts follow a standard, which a publication, and what is assumed."""

from collections.abc import Iterator

from khangchan.kinds.bridge.analysis.assessment import TOLERATED_CHANCE, Assessment
from khangchan.kinds.bridge.analysis.components import NIELSON
from khangchan.kinds.bridge.analysis.failure import pier_names
from khangchan.kinds.bridge.schema import AnalysisTable
from khangchan.parts.sources import publication
from khangchan.report.document import Block, Bullets, Column, Paragraph, Section, Table
from khangchan.structures.bridge.bridge import Bridge
from khangchan.text import Text, Words

FLYOVER = publication(
    "Nguyễn Văn Mỹ, Phan Hoàng Nam, Nguyễn Minh Hải, Hoàng Phương Hoa (2022)",
    Text(
        "Bài báo về đường cong trạng thái phá hủy của một cầu vượt, Tạp chí Khoa học Giao thông vận tải",
        "A paper on the fragility curves of a flyover, Transport and Communications Science Journal",
    ),
)
FLYOVER_AUTHORS = Text("Nguyễn Văn Mỹ và cộng sự (2022)", "Nguyễn Văn Mỹ et al. (2022)")
_SCOPE = Text(
    "Thuyết minh này ước tính xác suất hư hỏng của trụ, gối và toàn cầu khi động đất, bằng phân tích phi tuyến theo "
    "lịch sử thời gian. Cường độ vật liệu là giá trị trung bình, không dùng hệ số an toàn. Đây không phải là kiểm "
    "toán theo tiêu chuẩn thiết kế cầu TCVN 11823; TCVN 9386 cũng không có quy định riêng cho cầu. Cơ sở của từng "
    "phần tính toán được nêu dưới đây.",
    "This report estimates the chance of earthquake damage to the piers, the bearings and the whole bridge, from "
    "nonlinear time histories. Strengths are means, with no safety factors. It is not a check to the bridge design "
    "standard, TCVN 11823, and TCVN 9386 has no rules of its own for bridges. What each part rests on is set out "
    "below.",
)
_RECALLED = Text(
    "Mô hình trụ được kiểm chứng tổng thể với các thí nghiệm cột. Riêng các công thức của Sezen và Moehle, Berry và "
    "Eberhard, Elwood và Moehle chưa được đối chiếu với bản gốc.",
    "The pier's model is checked as a whole against the column tests. The formulas of Sezen and Moehle, Berry and "
    "Eberhard, and Elwood and Moehle have not been checked against their originals.",
)
_STANDARD = Text("Tiêu chuẩn", "Standard")
_RESEARCH = Text("Tài liệu nghiên cứu", "Publication")
_GIVEN = Text("Số liệu đầu vào", "Input")
_BY_AUTHOR = Text("Do người lập thuyết minh chọn", "Chosen by this report's author")


def basis_sections(assessment: Assessment) -> list[Section]:
    columns = [Column(Text("Nội dung", "Part")), Column(Text("Cơ sở", "Rests on")), Column(Text("Loại", "Which is a"))]
    note = _RECALLED if "tested" in assessment.pier_models else ""
    table = Table(
        Text("Cơ sở của từng phần tính toán", "What each part rests on"), columns, list(_grounds(assessment)), note
    )
    blocks: list[Block] = [Paragraph(_SCOPE), table, FLYOVER]
    if usual_bearing_states(assessment):
        blocks.append(NIELSON)
    assumed = Bullets(list(_assumptions(assessment.built.bridge, assessment.study.analysis)))
    return [
        Section(Text("Phạm vi và phương pháp", "Scope and method"), blocks, part="basis"),
        Section(Text("Giả thiết tính toán", "Assumptions"), [assumed], part="basis"),
    ]


def usual_bearing_states(assessment: Assessment) -> bool:
    return assessment.study.fragility.bearing_displacement is None


def _grounds(assessment: Assessment) -> Iterator[tuple[Words, Words, Words]]:
    models, study = assessment.pier_models, assessment.study
    if assessment.action is not None:
        spectrum = Text("Phổ đàn hồi và động đất thiết kế", "Elastic spectrum and design earthquake")
        yield (
            (spectrum, _BY_AUTHOR, _GIVEN) if study.site is None else (spectrum, assessment.action.standard, _STANDARD)
        )
    yield (
        Text("Mô hình cầu và trình tự lập đường cong", "The bridge's model and the procedure"),
        FLYOVER_AUTHORS,
        _RESEARCH,
    )
    if tested := [pier for pier, model in enumerate(models) if model == "tested"]:
        fitted = Text(
            "Các công thức đã công bố, hiệu chỉnh theo thí nghiệm cột của PEER; có dùng một số công thức của EN "
            "1992-1-1 và EN 1998-3",
            "Published formulas, fitted to PEER's column tests, with some from EN 1992-1-1 and EN 1998-3",
        )
        yield _of_piers(tested), fitted, _RESEARCH
    if published := [pier for pier, model in enumerate(models) if model == "published"]:
        yield (
            _of_piers(published),
            Text(
                "Tiết diện thớ và các giới hạn biến dạng, theo {who}",
                "Fibre sections and limiting strains, after {who}",
                who=FLYOVER_AUTHORS,
            ),
            _RESEARCH,
        )
    if given := [pier for pier in range(len(models)) if study.given_states(pier)]:
        yield (
            Text("Trạng thái giới hạn của {names}", "Limit states of {names}", names=pier_names(given)),
            _BY_AUTHOR,
            _GIVEN,
        )
    bearings = Text("Trạng thái giới hạn của gối", "Limit states of the bearings")
    if usual_bearing_states(assessment):
        abroad = Text(
            "{who}, cho gối cao su của cầu ở Hoa Kỳ",
            "{who}, for rubber bearings in the United States",
            who=NIELSON.code,
        )
        yield bearings, abroad, _RESEARCH
    else:
        yield bearings, _BY_AUTHOR, _GIVEN
    if tested:
        rule = Text(
            "Xác suất trụ bị cắt trước khi chảy dẻo trong động đất thiết kế không quá {most:.0%}. TCVN 9386, "
            "2.2.4.1(2) yêu cầu tránh phá hoại giòn nhưng không cho ngưỡng này",
            "At most a {most:.0%} chance, in the design earthquake, that a pier shears before it yields. TCVN 9386, "
            "2.2.4.1(2) bars brittle failure but gives no such figure",
            most=TOLERATED_CHANCE,
        )
        yield (
            Text("Điều kiện để kết luận đạt", "The condition for a pass"),
            rule,
            Text("Quy ước của phần mềm", "Rule of this program"),
        )


def _of_piers(piers: list[int]) -> Text:
    return Text("Khả năng chịu lực của {names}", "Capacity of {names}", names=pier_names(piers))


def _assumptions(bridge: Bridge, analysis: AnalysisTable) -> Iterator[Text]:
    yield Text(
        "Dầm là thanh đàn hồi thẳng, chia {n} phần tử mỗi nhịp, bỏ qua biến dạng cắt. Khối lượng tập trung tại các "
        "nút theo X, Y, Z; không có quán tính xoay. Gối đặt tại cao độ trục dầm, nối với dầm bằng thanh cứng.",
        "The deck is a straight elastic spine of {n} elements a span, with no shear deformation. Mass is lumped at "
        "the nodes in X, Y and Z, with no rotary inertia. Bearings act at the deck's axis, on rigid arms.",
        n=bridge.elements_per_span,
    )
    yield from _pier_assumptions(bridge, analysis.collapse_drift)
    yield Text(
        "Mố và móng tuyệt đối cứng và cùng chịu một chuyển động nền. Gối làm việc độc lập theo X và Y, chịu được kéo "
        "và không mất độ cứng khi hư hỏng.",
        "Abutments and foundations are rigid and share one ground motion. Bearings act independently along X and Y, "
        "resist uplift, and lose no stiffness when damaged.",
    )
    yield Text(
        "Cản Rayleigh có tỷ số cản {ratio:.1%} ở dạng dao động {first} và {second}, tỷ lệ với khối lượng và với độ "
        "cứng ban đầu của dầm và trụ, không kể gối. Tải trọng thường xuyên được đặt trước; phương trình chuyển động "
        "được tích phân theo Newmark (gia tốc trung bình) với bước thời gian của giản đồ.",
        "Rayleigh damping is {ratio:.1%} in modes {first} and {second}, on the mass and the initial stiffness of deck "
        "and piers but not of bearings. Gravity acts first; Newmark's average acceleration follows at the record's "
        "step.",
        ratio=analysis.damping,
        first=analysis.damping_modes[0],
        second=analysis.damping_modes[1],
    )
    yield Text(
        "Chuyển vị gối là chuyển vị ngang của trục dầm so với mố hoặc đỉnh trụ. Độ lệch trụ là chuyển vị ngang của "
        "đỉnh trụ chia cho chiều cao trụ. Cả hai được hợp theo X và Y, rồi lấy giá trị lớn nhất theo thời gian.",
        "A bearing's displacement is that of the deck's axis over its abutment or pier. A pier's drift is the sway of "
        "its top over its height. Each is the resultant of X and Y, at its peak over time.",
    )
    if bridge.gap is None:
        yield Text("Không xét va chạm giữa dầm và mố.", "Pounding against the abutments is not modelled.")
    if analysis.seat_width is None:
        yield Text(
            "Không xét rơi dầm, vì chưa nhập chiều rộng bệ kê gối.", "Unseating is not checked: no seat width is given."
        )
    else:
        yield Text(
            "Chuyển vị gối vượt {seat:g} m được tính là sụp đổ do rơi dầm.",
            "A bearing displacement past {seat:g} m is a collapse by unseating.",
            seat=analysis.seat_width,
        )


def _pier_assumptions(bridge: Bridge, collapse_drift: float) -> Iterator[Text]:
    if bridge.piers:
        yield Text(
            "Mỗi trụ là một phần tử thanh phi tuyến có tiết diện chia thớ, ngàm ở chân, chịu xoắn đàn hồi. Trọng "
            "lượng xà mũ và nửa thân trụ đặt ở đỉnh. Phân tích dừng và được tính là sụp đổ khi độ lệch trụ vượt "
            "{drift:.1%}.",
            "Each pier is one force-based fibre element, fixed at its base and elastic in torsion. The cap and half "
            "the column's weight sit at its top. An analysis stops as a collapse at a drift of {drift:.1%}.",
            drift=collapse_drift,
        )
    if any(pier.concrete for pier in bridge.piers):
        yield Text(
            "Mô hình trụ đã đối chiếu với thí nghiệm có xét tuột neo cốt thép, biến dạng cắt, phá hoại cắt trước hoặc "
            "sau khi chảy dẻo, và sự suy giảm khả năng chịu lực khi cốt dọc mất ổn định hoặc bị đứt. Mô hình không "
            "xét mối nối chồng. Các mẫu thí nghiệm nhỏ hơn trụ thật, và ảnh hưởng của kích thước không được kể đến.",
            "The tested model of a pier has bar slip, shear deformation, shear failure before or after yielding, and "
            "the loss of strength as bars buckle or break. It has no lap splices. The specimens were smaller than "
            "real piers, and no effect of size is allowed for.",
        )
    if not all(pier.concrete for pier in bridge.piers):
        yield Text(
            "Mô hình trụ theo quy trình đã công bố chỉ xét uốn và lực dọc; tuột neo, mối nối chồng và mất ổn định của "
            "cốt dọc phải được kiểm tra riêng.",
            "The published model of a pier has only bending and axial force: check bond slip, lap splices and bar "
            "buckling separately.",
        )
