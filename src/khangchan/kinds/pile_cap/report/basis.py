"""The method, assumptions and sources of a `pile-cap` report."""

from collections.abc import Sequence

from khangchan.components.pile_cap.cap import Edition
from khangchan.kinds.pile_cap.results import CheckedCap
from khangchan.parts.sources import TCVN_5574, publication
from khangchan.parts.words import METHOD_AND_ASSUMPTIONS
from khangchan.report.document import Bullets, Paragraph, Section
from khangchan.text import Text

_PAPER = publication(
    "Lê Minh Long, Nguyễn Trung Kiên, Nguyễn Hải Diện (2015)",
    Text("Bài báo về tính toán đài cọc", "A paper on the design of pile caps"),
)
_RIGID = Text(
    "Đài được coi là tuyệt đối cứng; các cọc giống nhau và liên kết khớp với đài. Không kể trọng lượng đài và đất phủ.",
    "The cap is rigid, on equal pinned piles. Its weight and the fill are left out.",
)
_ROUND = Text("Cọc tròn được quy đổi thành cọc vuông cạnh 0,9·D.", "A round pile counts as a square of side 0.9·D.")
_METHODS = {
    2012: (
        Text(
            "Chọc thủng do cột, chọc thủng do cọc góc và lực cắt được kiểm tra theo Lê Minh Long và cộng sự (2015); "
            "uốn và nén cục bộ theo TCVN 5574:2012.",
            "Punching by the column and by a corner pile, and shear, follow Lê Minh Long et al. (2015); bending and "
            "local compression follow TCVN 5574:2012.",
        ),
        Text(
            "Công thức đã công bố cho khả năng chịu lực tăng mãi khi tháp chọc thủng thoải dần. Vì vậy cọc góc, và cột "
            "trên đài hai cọc, còn được kiểm tra bổ sung với tháp không thoải hơn 45°.",
            "The published capacity grows without limit as a pyramid flattens. So a corner pile, and a column on two "
            "piles, are also checked on a pyramid no flatter than 45°.",
        ),
    ),
    2018: (
        Text(
            "Khi kiểm tra chọc thủng, đường bao tính toán cách mép cột hoặc cọc một nửa chiều cao làm việc. Gần mép "
            "đài, xét cả đường bao khép kín và không khép kín. Đường bao cắt ngang cả đài là tiết diện của dầm, và "
            "được kiểm tra chịu cắt.",
            "For punching, a design contour lies half the effective depth from the column or pile. Near an edge, both "
            "the closed and the open contours are tried. One right across the cap is a beam's section, and is checked "
            "for shear.",
        ),
        Text(
            "TCVN 5574:2018 trừ đi phản lực của các cọc nằm trong tháp 45°. Vì vậy các tháp dốc hơn, đi từ mép cột tới "
            "mép các cọc đó, được kiểm tra bổ sung theo Lê Minh Long và cộng sự (2015).",
            "TCVN 5574:2018 deducts the piles inside the 45° pyramid. So, beyond what it asks, the steeper pyramids "
            "that run to those piles are checked too, after Lê Minh Long et al. (2015).",
        ),
    ),
}
_STRENGTHS = Text(
    "Cường độ của bê tông không nhân thêm các hệ số điều kiện làm việc γ~bi~. Cánh tay đòn nội lực khi uốn lấy không "
    "quá 0,9·h~0~.",
    "No working-condition factors γ~bi~ are applied to the concrete. The lever arm in bending is at most 0.9·h~0~.",
)
_LINKS = Text(
    "Cốt thép ngang chỉ được kể đến khi kiểm tra chọc thủng do cột.", "Links count only against punching by the column."
)
_UNITS = Text(
    "Các công thức dùng đơn vị kN và m, nên cường độ được thay vào bằng kN/m². Hệ số sử dụng là tỷ số giữa nội lực và "
    "khả năng chịu lực; kiểm tra đạt khi hệ số này không quá 1.",
    "The formulae are in kN and m, so strengths go in as kN/m². A utilisation is the demand over the capacity, and "
    "passes up to 1.",
)


def basis(caps: Sequence[CheckedCap], edition: Edition) -> Section:
    shapes = [each.loaded.cap for each in caps]
    lines = [_RIGID, *[_ROUND] * any(cap.round_piles for cap in shapes), *_METHODS[edition], _STRENGTHS]
    lines += [*[_LINKS] * any(cap.link_force for cap in shapes), _UNITS]
    return Section(METHOD_AND_ASSUMPTIONS, [TCVN_5574[edition], _PAPER, Bullets(lines)], "basis")


def provenance(caps: Sequence[CheckedCap]) -> Section:
    by_class = any(each.loaded.table.Rb is None or each.loaded.table.Rbt is None for each in caps)
    words = Text(
        "Các công thức{strengths} trong phần mềm do mô hình ngôn ngữ chép lại từ các bản công khai, và chưa được đối "
        "chiếu với bản in chính thức của tiêu chuẩn.",
        "The software's formulae{strengths} were transcribed by a language model from public copies, and have not "
        "been compared with the standard's official print.",
        strengths=Text(" và bảng cường độ theo cấp độ bền", " and strengths by class") if by_class else "",
    )
    return Section(
        Text("Nguồn của công thức và bảng tra", "Where formulae and tables come from"), [Paragraph(words)], "appendix"
    )
