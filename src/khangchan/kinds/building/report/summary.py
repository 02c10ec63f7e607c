"""The first page's table: the few figures that decide a building."""

from collections.abc import Iterator

from khangchan.codes.tcvn9386 import buildings as clauses
from khangchan.kinds.building.analysis.design.design import Design
from khangchan.kinds.building.report.governing import worst_of_each_kind
from khangchan.kinds.building.report.members.schedule import utilisation_cell
from khangchan.kinds.building.report.verdicts import second_order_verdict
from khangchan.parts.building.wording import action_row, both_axes, each_way, key_figures, mean_governs
from khangchan.parts.words import BASE_SHEAR, SUMMARY, verdict
from khangchan.report.conclusion import opening
from khangchan.report.document import Cell, Section
from khangchan.text import Text, Words, join
from khangchan.uncertainty import Uncertain

_SEVERITY = ("pass", "warning", "incomplete", "fail")


def summary_section(design: Design) -> Section:
    checked = design.assessment.checked
    drift, theta, shear = checked.checks.drift, checked.checks.second_order, checked.base_shear
    worse = max((second_order_verdict(each) for _, each in theta.items()), key=lambda each: _SEVERITY.index(each.tone))
    rows: list[list[Cell]] = [
        [*action_row(design.assessment.action), None, None],
        [
            Text("Chu kỳ cơ bản T~1~", "Fundamental period T~1~"),
            both_axes(checked.periods.x, checked.periods.y, ".3f", "s"),
            None,
            None,
        ],
        [BASE_SHEAR, both_axes(shear.x.code, shear.y.code, ".0f", "kN"), None, None],
        [
            Text("Chuyển vị ngang tương đối ν·d~r~/h", "Storey drift ν·d~r~/h"),
            _judged(drift.x.judged, drift.y.judged, ".5f"),
            drift.x.limit,
            verdict(drift.x.passes and drift.y.passes),
        ],
        [
            Text("Hiệu ứng bậc hai, hệ số θ", "Second-order coefficient θ"),
            _judged(theta.x.value, theta.y.value, ".3f"),
            clauses.THETA_LIMIT,
            worse if worse.tone == "incomplete" else verdict(worse.tone != "fail"),
        ],
        *_members(design),
    ]
    table = key_figures(rows, join(_notes(design), " "))
    return Section(SUMMARY, [table], "summary")


def _judged(x: Uncertain, y: Uncertain, form: str) -> Text:
    first, second = (Text(f"{{value:{form}}}" + "*" * mean_governs(each), value=each.design) for each in (x, y))
    return both_axes(first, second)


def _members(design: Design) -> Iterator[list[Cell]]:
    for kind, each, check in worst_of_each_kind(design):
        name = Text("{kind} bất lợi nhất: {member}", "{kind}, the worst: {member}", kind=kind, member=each.member)
        usage = utilisation_cell(each.utilisation)
        value = Text(
            "{check}; hệ số sử dụng {usage}", "{check}; utilisation {usage}", usage=usage.words, check=opening(check)
        )
        yield [name, value, 1.0, verdict(usage.tone == "pass")]


def _notes(design: Design) -> Iterator[Words]:
    checked, redone = design.assessment.checked, design.results.recheck
    if redone is not None and redone.failure is None:
        vi = "Số liệu là của phân tích được làm lại theo yêu cầu của TCVN 9386, không phải của mô hình như đã cho."
        yield Text(vi, "The figures are of the analysis redone as TCVN 9386 asks, not of the model as given.")
    drift, theta, shear = checked.checks.drift, checked.checks.second_order, checked.base_shear
    if any(map(mean_governs, (drift.x.judged, drift.y.judged, theta.x.value, theta.y.value))):
        vi = "Dấu *: trung bình MMC khi xét các số liệu bất định, lớn hơn giá trị theo TCVN 9386."
        yield Text(vi, "*: the MMC mean over the uncertain inputs, which is above the code value.")
    if any(not each.passes and each.judged.design <= each.limit for _, each in drift.items()):
        yield Text(
            "Giới hạn của ν·d~r~/h là bất định; kiểm tra không đạt vì trung bình MMC của tỷ số với giới hạn vượt 1.",
            "The limit on ν·d~r~/h is uncertain, and the check fails because the MMC mean of the ratio exceeds 1.",
        )
    if mean_governs(shear.x) or mean_governs(shear.y):
        yield Text(
            "Lực cắt đáy ghi theo TCVN 9386. Cấu kiện và móng được tính với giá trị lớn hơn của nó và trung bình MMC "
            "khi xét các số liệu bất định, tức là {shear}.",
            "The base shear is the code value. Members and foundations take the larger of it and the MMC mean over "
            "the uncertain inputs, which is {shear}.",
            shear=each_way(shear.x.design, shear.y.design, ".0f", "kN"),
        )
    elif design.by_mean.share:
        vi = "Một số nội lực thiết kế lấy theo trung bình MMC khi xét các số liệu bất định, vì nó lớn hơn."
        yield Text(vi, "Some design forces are the MMC mean over the uncertain inputs, where that is the larger.")
    if design.steel_is_chosen:
        vi = "Cấu kiện chưa cho cốt thép được kiểm tra với cốt thép chọn trong thuyết minh này."
        yield Text(vi, "Members with no bars given are checked with those chosen in this report.")
