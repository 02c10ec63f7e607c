"""What a `fragility` study shows beyond the curves that it shares with other kinds."""

from collections.abc import Mapping, Sequence

from khangchan.fragility.curves import SYSTEM
from khangchan.kinds.fragility.schema import FragilityTable
from khangchan.parts.action import Action
from khangchan.parts.fragility import fragility_conclusion, fragility_sections, summary_table, tables
from khangchan.parts.fragility.fit import FragilityFit, UncertainResults
from khangchan.parts.fragility.measures import intensity_words
from khangchan.parts.fragility.states import DAMAGE_STATE
from khangchan.parts.records.report import target_section
from khangchan.parts.uncertainty.report import inputs_blocks
from khangchan.parts.words import MAX, MIN, NOMINAL, STD, SUMMARY
from khangchan.report.conclusion import NO_DAMAGE
from khangchan.report.document import Block, Cell, Column, Paragraph, Section, Table
from khangchan.text import Text, Words
from khangchan.uncertainty import Propagation, Uncertain

_SOURCES = {
    "given": (
        "Trung vị và độ phân tán của các đường cong là số liệu đầu vào.",
        "The medians and dispersions of the curves are given.",
    ),
    "counts": (
        "Số phân tích, và số phân tích vượt từng trạng thái giới hạn ở mỗi mức cường độ, lấy từ tệp {file}.",
        "The number of analyses at each intensity, and of those that exceed each limit state, come from {file}.",
    ),
    "runs": (
        "Cường độ và phản ứng của từng phân tích lấy từ tệp {file}.",
        "The intensity and the demands of each analysis come from {file}.",
    ),
}
_SCOPE = Text(
    "Thuyết minh này ước tính xác suất hư hỏng của kết cấu từ các kết quả tính toán có sẵn. Mô hình kết cấu và các "
    "phân tích cho ra số liệu đó không thuộc phạm vi thuyết minh. Phương pháp lấy theo các tài liệu nghiên cứu; TCVN "
    "9386 không quy định giới hạn cho các xác suất này, nên thuyết minh không kết luận đạt hay không đạt.",
    "This report estimates a structure's chance of damage from results found elsewhere; the model and the analyses "
    "behind them are outside its scope. The method is that of publications. TCVN 9386 sets no limit on these chances, "
    "so there is no pass or fail.",
)


def sections(given: FragilityTable, fit: FragilityFit, action: Action | None) -> list[Section]:
    inputs: list[Block] = [Paragraph(Text(*_SOURCES[given.source], file=given.table))]
    if fit.limit_states:
        inputs.append(tables.capacity_table(fit.limit_states))
    if given.source == "given":
        inputs.append(tables.parameter_table(fit))
    return [
        Section(SUMMARY, [summary_table(fit)], part="summary"),
        Section(Text("Phạm vi", "Scope"), [Paragraph(_SCOPE)], part="basis"),
        Section(Text("Số liệu của kết cấu", "The structure's data"), inputs, part="inputs"),
        *([] if action is None else [target_section(action)]),
        *fragility_sections(fit, capacities=False),
        Section("", fragility_conclusion(fit), part="conclusion"),
    ]


def uncertain_tables(fit: FragilityFit, results: UncertainResults) -> list[Table]:
    names = fit.state_names(SYSTEM)
    medians = Text("Trung vị của {measure}", "Median {measure}", measure=fit.measure_name)
    found = [_table(medians, names, results.medians, "", fit.unit)]
    for at, states in zip(fit.evaluate_at, results.state_probabilities, strict=True):
        caption = Text(
            "Xác suất của từng mức hư hỏng tại {at}",
            "Probability of each damage state at {at}",
            at=intensity_words(fit.measure, at),
        )
        found.append(_table(caption, [NO_DAMAGE, *names], states, ".1%"))
    if results.annual_rates and results.probabilities_50_years:
        found.append(_table(tables.ANNUAL_RATE, names, results.annual_rates, ".2e"))
        found.append(_table(tables.LIFETIME, names, results.probabilities_50_years, ".3%"))
    return found


def uncertain_section(
    fit: FragilityFit, propagation: Propagation, results: UncertainResults, labels: Mapping[str, Words]
) -> Section:
    return Section("", [*inputs_blocks(propagation, labels), *uncertain_tables(fit, results)], part="uncertainty")


def _table(caption: Words, names: Sequence[Words], values: Sequence[Uncertain], form: str, unit: str = "") -> Table:
    headings = (
        NOMINAL,
        Text("Trung bình", "Mean"),
        STD,
        "5%",
        "95%",
        MIN,
        MAX,
    )
    rows: list[list[Cell]] = [
        [name, each.code, each.mean, each.std, each.p05, each.p95, each.min, each.max]
        for name, each in zip(names, values, strict=True)
    ]
    return Table(caption, [Column(DAMAGE_STATE), *(Column(each, unit, form) for each in headings)], rows)
