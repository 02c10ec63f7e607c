"""Headings and verdicts that the reports of several kinds share, so that each reads the same everywhere."""

import re

from khangchan.report.document import Verdict
from khangchan.text import Text, Words

SUMMARY = Text("Tóm tắt", "Summary")
RESULTS = Text("Kết quả", "Results")
METHOD_AND_ASSUMPTIONS = Text("Phương pháp và giả thiết", "Method and assumptions")
TIME_HISTORIES = Text("Phân tích theo lịch sử thời gian", "Time histories")

QUANTITY = Text("Đại lượng", "Quantity")
VALUE = Text("Giá trị", "Value")
UNIT = Text("Đơn vị", "Unit")
SOURCE = Text("Nguồn", "Source")
RESULT = Text("Kết quả", "Result")
DIFFERENCE = Text("Chênh lệch", "Difference")

STOREY = Text("Tầng", "Storey")
DIRECTION = Text("Phương", "Direction")
MODE = Text("Dạng", "Mode")
MEMBER = Text("Cấu kiện", "Member")
HEIGHT = Text("Chiều cao", "Height")
MASS = Text("Khối lượng", "Mass")
BASE_SHEAR = Text("Lực cắt đáy", "Base shear")

CODE = Text("TCVN 9386", "Code")
CODE_VALUE = Text("Theo TCVN 9386", "Code value")
NOMINAL = Text("Danh nghĩa", "Nominal")  # the code value of a number that no standard gives
MMC_MEAN = Text("Trung bình MMC", "MMC mean")
STD = Text("Độ lệch chuẩn", "Std")
MIN = Text("Nhỏ nhất", "Min")
MAX = Text("Lớn nhất", "Max")

CHECK = Text("Kiểm tra", "Check")
ANY_CHECK = Text("Ít nhất một kiểm tra", "Any check")
LIMIT = Text("Giới hạn", "Limit")
UTILISATION = Text("Hệ số sử dụng", "Utilisation")
VERDICT = Text("Kết luận", "Verdict")
PASSES = Text("Đạt", "Passes")
FAILS = Text("Không đạt", "Fails")


def verdict(passes: bool) -> Verdict:
    return Verdict(PASSES, "pass") if passes else Verdict(FAILS, "fail")


def verdict_at_mean(passes_at_code: bool, passes: bool) -> Verdict:
    """For beside figures at the code values, which may pass where their mean does not."""
    if passes_at_code and not passes:
        return Verdict(Text("Không đạt theo trung bình", "Fails at the mean"), "fail")
    return verdict(passes)


def at_code_and_mean(code: float, mean: float | None, number_format: str = ".3f", unit: Words = "") -> Text:
    """One figure where there is no mean, or where it reads the same."""
    first, second = (
        Text(f"{{x:{number_format}}}{{unit}}", x=x, unit=unit) for x in (code, code if mean is None else mean)
    )
    if first == second:
        return first
    return Text(
        "{code} theo giá trị danh nghĩa và {mean} theo trung bình",
        "{code} at the code values and {mean} at the mean",
        code=first,
        mean=second,
    )


TOTAL = Text("Tổng", "Total")


def equations(*written: str, **values: object) -> Text:
    """Mathematics that differs between the languages only in the decimal mark of its constants."""
    english = "; ".join(written)
    return Text(re.sub(r"(?<=\d)\.(?=\d)", ",", english), english, **values)
