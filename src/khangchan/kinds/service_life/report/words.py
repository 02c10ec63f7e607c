"""The words for criteria, condition classes and lives."""

import math

from khangchan.components.service_life.members import Criterion
from khangchan.kinds.service_life.results import Assessment, Life
from khangchan.parts.sources import publication
from khangchan.parts.words import FAILS, PASSES
from khangchan.report.document import Verdict
from khangchan.text import Text

YEARS = Text("năm", "years")
REMAINING = Text("Tuổi thọ còn lại", "Remaining life")
NO_DECAY = Text("Không suy giảm", "No decay")
REQUIRED_LIFE = Text("Thời gian cần sử dụng thêm", "Further life required")
PAPER = publication(
    "Nguyễn Xuân Chính, Cao Xuân Hiển (2015)",
    Text("Bài báo về xác định tuổi thọ còn lại của kết cấu", "A paper on the remaining service life of structures"),
)
NAMES: dict[Criterion, Text] = {
    "wear": Text("Hao mòn", "Wear"),
    "strength": Text("Suy giảm cường độ", "Strength loss"),
    "corrosion": Text("Ăn mòn thép", "Steel corrosion"),
    "fatigue": Text("Mỏi", "Fatigue"),
    "reserve": Text("Hệ số dự trữ", "Reserve factor"),
}
# Name and action of classes 1 to 5; see RECALLED.
CLASSES = (
    (Text("bình thường", "normal"), Text("Không cần sửa chữa.", "No repair is needed.")),
    (Text("đạt yêu cầu", "satisfactory"), Text("Bảo trì, sửa chữa nhỏ.", "Maintain, with minor repairs.")),
    (
        Text("chưa hoàn toàn đạt yêu cầu", "not fully satisfactory"),
        Text("Sửa chữa các chỗ hư hỏng để tiếp tục sử dụng.", "Repair the damage for use to continue."),
    ),
    (
        Text("không đạt yêu cầu", "unsatisfactory"),
        Text(
            "Sửa chữa lớn, gia cường; hạn chế tải trọng cho tới khi xong.",
            "Major repair and strengthening; limit the loads until then.",
        ),
    ),
    (
        Text("nguy hiểm", "dangerous"),
        Text("Dỡ tải và chống đỡ ngay; thay thế hoặc phục hồi.", "Unload and prop at once; replace or rebuild."),
    ),
)
RECALLED = Text(
    "Tên các cấp tình trạng kỹ thuật và biện pháp xử lý do mô hình AI ghi lại theo trí nhớ từ thang năm cấp thông "
    "dụng, chưa đối chiếu với tài liệu gốc; cần xác nhận trước khi trích dẫn.",
    "The classes' names and actions are model-recalled from the usual five-class scale, and not checked against the "
    "publication; confirm them before quoting.",
)


def lowered(words: Text) -> Text:
    return Text(words.vi[0].lower() + words.vi[1:], words.en[0].lower() + words.en[1:])


def life_words(remaining: float) -> Text:
    if math.isinf(remaining):
        return Text(
            "chưa có suy giảm đo được, nên không xác định được giới hạn tuổi thọ",
            "no measurable decay, so no end of life can be found",
        )
    if remaining < 0:
        return Text("đã hết tuổi thọ từ {n:.1f} năm trước", "life used up {n:.1f} years ago", n=-remaining)
    if remaining == 0:
        return Text("vừa hết tuổi thọ", "life just used up")
    return Text("có tuổi thọ còn lại {n:.1f} năm", "{n:.1f} years remain", n=remaining)


def verdict(life: Life | Assessment) -> Verdict:
    if life.passes:
        return Verdict(PASSES, "pass")
    if life.state == "used-up":
        return Verdict(Text("Hết tuổi thọ", "Used up"), "fail")
    if isinstance(life, Assessment) and life.condition and life.condition.unsafe:
        return Verdict(FAILS, "fail")
    if life.mean_remaining is not None and round(life.mean_remaining, 1) < round(life.remaining, 1):
        vi, en = "Ngắn hơn yêu cầu (trung bình {n:.1f} năm)", "Shorter than required (mean {n:.1f} years)"
        return Verdict(Text(vi, en, n=life.mean_remaining), "fail")
    return Verdict(Text("Ngắn hơn yêu cầu", "Shorter than required"), "fail")
