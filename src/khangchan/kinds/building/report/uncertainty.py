"""The chapter on what the uncertain inputs do to a building's response."""

from collections.abc import Iterator
from dataclasses import astuple

from khangchan.assessment.checks import Checks
from khangchan.assessment.directions import AXES
from khangchan.kinds.building.analysis.assessment import Assessment
from khangchan.kinds.building.analysis.checked import Checked, base_shear
from khangchan.kinds.building.report.drift import judged_drift
from khangchan.kinds.building.report.storeys import SHEAR, along, spread_profile
from khangchan.parts.building.wording import uncertain_input_blocks
from khangchan.parts.uncertainty.report import response_blocks, statistics_table
from khangchan.parts.words import BASE_SHEAR, QUANTITY
from khangchan.report.document import Block, Cell, Column, Section, Table
from khangchan.report.figures import Figure
from khangchan.text import Text, Words
from khangchan.uncertainty import Uncertain

CHANCES = Text("Xác suất vượt giới hạn", "Chances of exceeding the limits")
_THRESHOLDS = {
    "negligible": Text("θ > 0,1: phải xét hiệu ứng bậc hai", "θ > 0.1: second-order effects count"),
    "approximate": Text("θ > 0,2: phải phân tích bậc hai", "θ > 0.2: they must be analysed"),
    "limit": Text("θ > 0,3: không cho phép", "θ > 0.3: not allowed"),
}


def uncertainty_sections(assessment: Assessment) -> list[Section]:
    checked, labels = assessment.checked, assessment.labels
    if not checked.model.variables:
        return []
    names, values = zip(*_responses(checked), strict=True)
    quantities = SHEAR, judged_drift(assessment)
    profiles = [spread_profile(checked.storeys, each, direction) for each in quantities for direction in AXES]
    caption = Text("Độ phân tán của lực cắt tầng và của ν·d~r~/h", "The spread of the storey shear and of ν·d~r~/h")
    axis, _ = max(checked.base_shear.items(), key=lambda item: item[1].design)
    name = Text("{shear} {axis}", shear=BASE_SHEAR, axis=axis)
    spread: list[Block] = [
        statistics_table(
            Text("Thống kê của các kết quả chính", "Statistics of the main results"), QUANTITY, names, values
        ),
        Figure(caption, profiles, columns=2, row_height=5.5),
        *response_blocks(name, "kN", base_shear(checked.propagation, axis.lower()), labels),
    ]
    return [
        Section(
            Text("Các số liệu bất định", "The uncertain inputs"),
            uncertain_input_blocks(checked.propagation, labels, assessment.action),
            "uncertainty",
        ),
        Section(Text("Độ phân tán của phản ứng", "The spread of the response"), spread, "uncertainty"),
        Section(CHANCES, [_chances(checked.checks)], "uncertainty"),
    ]


def _responses(checked: Checked) -> Iterator[tuple[Words, Uncertain]]:
    if checked.model.structural:
        for number, period in enumerate(checked.propagation["periods"].summaries(), 1):
            yield Text("Chu kỳ dạng {number} (s)", "Period of mode {number} (s)", number=number), period
    drift, theta = checked.checks.drift, checked.checks.second_order
    for vi, en, scale, pair in (
        ("Lực cắt đáy {axis} (kN)", "Base shear {axis} (kN)", 1, [each for _, each in checked.base_shear.items()]),
        (
            "d~s~ đỉnh, {axis} (mm)",
            "Roof d~s~, {axis} (mm)",
            1e3,
            [each for _, each in checked.storeys[-1].displacement.items()],
        ),
        ("ν·d~r~/h, {axis} (‰)", None, 1e3, [drift.x.judged, drift.y.judged]),
        ("θ, {axis} (%)", None, 100, [theta.x.value, theta.y.value]),
    ):
        for axis, value in zip("XY", pair, strict=True):
            yield Text(vi, en, axis=axis), Uncertain(*(scale * each for each in astuple(value)))


def _chances(checks: Checks) -> Table:
    drift, theta = checks.drift, checks.second_order
    rows: list[list[Cell]] = [
        [Text("ν·d~r~/h > {limit}", limit=drift.x.limit), drift.x.exceedance, drift.y.exceedance],
    ]
    rows += [[words, theta.x.exceedance[name], theta.y.exceedance[name]] for name, words in _THRESHOLDS.items()]
    note = Text(
        "Xác suất do các số liệu bất định, khi động đất thiết kế xảy ra. Đây không phải xác suất năm.",
        "Owing to the uncertain inputs, given the design earthquake. These are not annual probabilities.",
    )
    columns = [Column(Text("Ngưỡng", "Threshold")), *(Column(along(each), number_format=".1%") for each in AXES)]
    return Table(
        Text("Xác suất có ít nhất một tầng vượt ngưỡng", "The chance that any storey exceeds a threshold"),
        columns,
        rows,
        note,
    )
