"""What a `fragility` study shows beyond the curves that it shares with other kinds."""

from collections.abc import Sequence

from khangchan.fragility.curves import SYSTEM
from khangchan.parts.fragility import tables
from khangchan.parts.fragility.fit import FragilityFit, UncertainResults
from khangchan.parts.uncertainty.report import inputs_blocks
from khangchan.parts.words import MAX, MIN, STD
from khangchan.report.conclusion import NO_DAMAGE
from khangchan.report.document import Cell, Column, Section, Table
from khangchan.text import Text, Words
from khangchan.uncertainty import Propagation, Uncertain


def uncertain_tables(fit: FragilityFit, results: UncertainResults) -> list[Table]:
    names = fit.state_names(SYSTEM)
    medians = Text("Trung vị của {measure}", "Median {measure}", measure=fit.measure)
    found = [_table(medians, names, results.medians, "", fit.unit)]
    for at, states in zip(fit.evaluate_at, results.state_probabilities, strict=True):
        caption = Text(
            "Xác suất của từng trạng thái hư hỏng tại {measure} = {at}{unit}",
            "Probability of each damage state at {measure} = {at}{unit}",
            measure=fit.measure,
            at=at,
            unit=f" {fit.unit}".rstrip(),
        )
        found.append(_table(caption, [NO_DAMAGE, *names], states, ".1%"))
    if results.annual_rates and results.probabilities_50_years:
        found.append(_table(tables.ANNUAL_RATE, names, results.annual_rates, ".2e"))
        found.append(_table(tables.LIFETIME, names, results.probabilities_50_years, ".3%"))
    return found


def uncertain_section(fit: FragilityFit, propagation: Propagation, results: UncertainResults) -> Section:
    heading = Text("Ảnh hưởng của các đầu vào bất định", "Effect of the uncertain inputs")
    return Section(heading, [*inputs_blocks(propagation), *uncertain_tables(fit, results)])


def _table(caption: Words, names: Sequence[Words], values: Sequence[Uncertain], form: str, unit: str = "") -> Table:
    headings = (
        Text("Danh nghĩa", "Nominal"),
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
    return Table(caption, [Column(Text("Trạng thái", "State")), *(Column(each, unit, form) for each in headings)], rows)
