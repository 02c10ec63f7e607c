"""The displacement that the site asks of a house, by Annex B, against what it can take."""

from khangchan.assessment.pushover.house_limits import STATE_RATIO
from khangchan.kinds.masonry_house.analysis.assessment import AssessedHouse, SiteDemand
from khangchan.kinds.masonry_house.analysis.conclusion import usage_of
from khangchan.kinds.masonry_house.analysis.pushes import Pushed
from khangchan.kinds.masonry_house.report.words import BY_THE_MEAN, MEAN_UTILISATION
from khangchan.parts.action.report import parameters_section
from khangchan.parts.action.site_report import site_section
from khangchan.parts.capacity import CAPACITY_SYMBOLS, capacity_blocks, damage_probabilities
from khangchan.parts.fragility.states import PUSH
from khangchan.parts.uncertainty.report import inputs_blocks
from khangchan.parts.words import UTILISATION, VERDICT, verdict_at_mean
from khangchan.report.conclusion import status_verdict, without_empty_columns
from khangchan.report.document import Cell, Column, Paragraph, Section, Sheet, Table, Verdict
from khangchan.text import Text, join

_TARGET = Text("Chuyển vị mục tiêu", "Target displacement")


def state_columns(house: AssessedHouse) -> list[Column]:
    return [Column(name, number_format=".1%") for name in house.state_names]


def action_sections(site: SiteDemand) -> list[Section]:
    demand = site.assessment
    action = demand.action
    sections = [*([site_section(action.location)] if action.location else []), parameters_section(action, elastic=True)]
    if demand.propagation.variables:
        heading = Text("Độ bất định của tác động động đất", "Uncertainty in the seismic action")
        sections.append(Section(heading, inputs_blocks(demand.propagation, demand.labels), "uncertainty"))
    return sections


def target_section(house: AssessedHouse, site: SiteDemand) -> Section:
    governing = Text(
        "Trường hợp {case} có tỷ số giữa chuyển vị mục tiêu và chuyển vị ở trạng thái giới hạn cuối lớn nhất, và được "
        "tính chi tiết dưới đây theo Phụ lục B của TCVN 9386. Các xác suất hư hỏng ở đây là của riêng trường hợp này; "
        "phần kết luận lấy trường hợp bất lợi nhất cho từng mức hư hỏng.",
        "The case {case} has the greatest ratio of target displacement to last limit state, and is worked out below "
        "to Annex B of TCVN 9386. The chances of damage here are this case's own; the conclusion takes the worst case "
        "for each state.",
        case=site.governing.label,
    )
    working = [Paragraph(governing), *capacity_blocks(site.assessment, house.state_names)]
    return Section(
        Text("Kiểm tra chuyển vị mục tiêu", "Check of the target displacement"),
        [
            Section(Text("Kết quả của các trường hợp đẩy", "Results of the pushovers"), [_check_table(house, site)]),
            Section(Text("Tính toán trường hợp bất lợi nhất", "Working of the worst case"), working),
        ],
        symbols=CAPACITY_SYMBOLS,
    )


def site_sheet(house: AssessedHouse, site: SiteDemand) -> Sheet:
    table = _check_table(house, site, every_mean=True)
    chances = (damage_probabilities(each.fragility, site.targets[each.case].Sd).tolist() for each in house.pushes)
    rows = [[*row, *own] for row, own in zip(table.rows, chances, strict=True)]
    caption = Text(
        "Chuyển vị mục tiêu và xác suất hư hỏng trong mặt phẳng", "Target displacements and in-plane chances of damage"
    )
    return Sheet(_TARGET, Table(caption, [*table.columns, *state_columns(house)], rows, table.note))


def push_verdict(pushed: Pushed, code: float, mean: float | None) -> Verdict:
    """A push that stopped short of collapse is not known to fail."""
    passes = max(code, mean or 0.0) <= 1
    return verdict_at_mean(code <= 1, passes) if passes or pushed.collapses else status_verdict("incomplete")


def mean_matters(code: float, mean: float | None) -> bool:
    """Past STATE_RATIO it draws a warning, and past 1 it fails."""
    return mean is not None and mean > max(code, STATE_RATIO)


def _check_table(house: AssessedHouse, site: SiteDemand, *, every_mean: bool = False) -> Table:
    usages = [usage_of(house, site, each) for each in house.pushes]
    with_means = any(mean is not None if every_mean else mean_matters(code, mean) for code, mean in usages)
    columns = [
        Column(PUSH),
        Column("T*", "s", ".3f"),
        Column(Text("d~t~*"), "mm", ".2f"),
        Column(Text("d~u~*"), "mm", ".2f"),
        Column(UTILISATION, number_format=".2f"),
        MEAN_UTILISATION,
        Column(VERDICT),
    ]
    rows: list[list[Cell]] = [
        [
            each.label,
            float(site.targets[each.case].idealisation.period),
            1000 * float(site.targets[each.case].Sd),
            1000 * each.collapse,
            code,
            mean if with_means else None,
            push_verdict(each, code, mean),
        ]
        for each, (code, mean) in zip(house.pushes, usages, strict=True)
    ]
    note = Text(
        "T* và d~t~* là chu kỳ và chuyển vị mục tiêu của hệ một bậc tự do tương đương; d~u~* là chuyển vị của hệ đó ở "
        "trạng thái giới hạn cuối, hoặc lúc tường bị phá hoại nếu sớm hơn. Hệ số sử dụng bằng d~t~*/d~u~*.",
        "T* and d~t~* are the equivalent oscillator's period and target. d~u~* is its displacement at the last limit "
        "state, or where the walls fail if that is sooner. The utilisation is d~t~*/d~u~*.",
    )
    caption = Text("Chuyển vị mục tiêu so với khả năng biến dạng", "Target displacements against the capacity")
    return without_empty_columns(Table(caption, columns, rows, join([note, *[BY_THE_MEAN] * with_means], " ")))
