"""Names shared by the parts of a `glazing` report."""

from khangchan.components.glazing.limits import STANDARDS
from khangchan.kinds.glazing.results import Check
from khangchan.parts.words import verdict_at_mean
from khangchan.report.document import Verdict
from khangchan.text import Text, Words

ELEMENTS = {"pane": Text("Kính", "Glass"), "mullion": Text("Đố", "Mullion")}
STRESS = Text("Ứng suất", "Stress")
DEFLECTION = Text("Độ võng", "Deflection")
ALL = Text("Mọi kiểm tra", "Every check")
CHECKS: dict[str, Words] = {**STANDARDS, "stress": STRESS}
LINEAR = Text("Lý thuyết tuyến tính", "Linear theory")
LARGE = Text("Lý thuyết độ võng lớn", "Large-deflection theory")
LINEAR_FALL_BACK = Text(
    "Các giá trị và kết luận về kính lấy theo lý thuyết tuyến tính, vì không có lời giải độ võng lớn.",
    "The glass's figures and verdicts are by linear theory, as there is no large-deflection solution.",
)


def pair(first: Words, second: Words) -> Text:
    return Text("{first}: {second}", first=first, second=second)


def check_verdict(check: Check) -> Verdict:
    return verdict_at_mean(check.demand <= check.limit, check.passes)


def leaf_name(index: int, count: int) -> Text:
    return ELEMENTS["pane"] if count == 1 else (Text("Tấm ngoài", "Outer leaf"), Text("Tấm trong", "Inner leaf"))[index]
