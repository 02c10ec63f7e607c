"""The tables of a fit, for the report and the workbook."""

import math
from collections.abc import Iterable, Mapping

import numpy as np

from khangchan.arrays import Floats
from khangchan.fragility.curves import SYSTEM
from khangchan.fragility.ida import first_crossings
from khangchan.fragility.risk import HazardCurve
from khangchan.fragility.runs import LimitStates, Runs
from khangchan.parts.fragility.fit import FragilityFit, Stripes, named
from khangchan.parts.fragility.measures import measure_name
from khangchan.parts.fragility.states import LIMIT_STATE
from khangchan.parts.words import SOURCE, UNIT
from khangchan.report.conclusion import NO_DAMAGE
from khangchan.report.document import Cell, Column, Table
from khangchan.text import Text, Words, join

ANNUAL_RATE = Text("Tần suất năm λ", "Annual rate λ")
LIFETIME = Text("Xác suất trong 50 năm", "Probability in 50 years")
COMPONENT = Text("Bộ phận", "Component")
MEDIAN = Text("Trung vị IM~50~", "Median IM~50~")
_ENDS = Text("cận dưới", "lower bound"), Text("cận trên", "upper bound")


def _cells(values: Iterable[float]) -> list[Cell]:
    return [float(each) if math.isfinite(each) else None for each in values]


def _state_table(
    fit: FragilityFit, caption: Words, columns: list[Column], values: dict[str, Floats], note: Words
) -> Table:
    """A row for each state of each component, from its `values` (columns, states)."""
    rows = [
        [fit.label(name), state, *_cells(row)]
        for name, table in values.items()
        for state, row in zip(fit.state_names(name), table.T, strict=True)
    ]
    if not all(fit.curves[name].fitted.all() for name in values):
        blank = Text("Ô trống là trạng thái không lập được đường cong.", "A blank state has no curve.")
        note = join([note, blank], " ") if note else blank
    skipped = 0 if fit.limit_states else 1
    headings = [Column(COMPONENT), Column(LIMIT_STATE), *columns]
    return Table(caption, headings[skipped:], [row[skipped:] for row in rows], note)


def capacity_table(limit_states: Mapping[str, LimitStates], sources: Mapping[str, Words] | None = None) -> Table:
    """`sources` says where each demand's limit states come from."""
    headings = COMPONENT, LIMIT_STATE, Text("Trung vị S~c~", "Median S~c~"), UNIT
    columns = [
        *map(Column, headings),
        Column(Text("β~C~"), number_format=".3f"),
        *([Column(SOURCE)] if sources else []),
    ]
    rows: list[list[Cell]] = [
        [states.label or name, state, median, states.unit or "–", beta, *([sources[name]] if sources else [])]
        for name, states in limit_states.items()
        for state, median, beta in zip(
            named(states.names, len(states.medians)), states.medians, states.betas, strict=True
        )
    ]
    note = Text(
        "S~c~ là phản ứng tại đó bộ phận đạt trạng thái giới hạn, còn β~C~ là độ phân tán của nó.",
        "S~c~ is the demand at which the component reaches the limit state, and β~C~ its dispersion.",
    )
    return Table(
        Text("Khả năng ứng với các trạng thái giới hạn", "Capacities at the limit states"), columns, rows, note
    )


def parameter_table(fit: FragilityFit) -> Table:
    columns = [Column(MEDIAN, fit.unit), Column("β", number_format=".3f")]
    values = {name: np.array([fit.curves[name].medians, fit.curves[name].betas]) for name in fit.shown}
    if fit.bands:
        columns += [Column(Text("IM~50~, {end}", end=end), fit.unit) for end in _ENDS]
        columns += [Column(Text("β, {end}", end=end), number_format=".3f") for end in _ENDS]
        values = {
            name: np.vstack([each, fit.bands[name].medians, fit.bands[name].betas]) for name, each in values.items()
        }
    notes = [Text("Các cận là của khoảng tin cậy 90%.", "The bounds are of the 90% interval.")] if fit.bands else []
    if any(fit.curves[name].shape is not None for name in fit.shown):
        shaped = Text(
            "Đường cong của toàn hệ và đường có kể đến sụp đổ không có dạng lôgarit chuẩn: trung vị là cường độ ứng "
            "với xác suất 50%, còn β suy từ các điểm 16% và 84%.",
            "A system's curve, or one that includes collapse, is not lognormal: its median is the intensity at 50%, "
            "and β comes from the 16% and 84% points.",
        )
        notes.append(shaped)
    caption = Text(
        "Tham số của các đường cong theo {measure}", "Curve parameters on {measure}", measure=fit.measure_name
    )
    return _state_table(fit, caption, columns, values, join(notes, " ") if notes else "")


def ranking_table(fit: FragilityFit) -> Table:
    rows: list[list[Cell]] = [
        [
            fit.label(demand),
            measure_name(each.measure),
            *_cells([model.a, each.b, each.beta, each.r2, each.beta_over_b]),
        ]
        for demand, ranked in fit.ranking.items()
        for each in ranked
        if (model := fit.demand_models[demand][each.measure])
    ]
    columns = [Column(COMPONENT), Column(Text("Đại lượng cường độ", "Intensity measure")), Column("a")]
    columns += [Column(Text(heading), number_format=".3f") for heading in ("b", "β~D~", "R^2^", "β~D~/b")]
    note = Text(
        "R^2^ là hệ số xác định của phép hồi quy. Đại lượng cường độ dự báo phản ứng càng tốt khi β~D~ và β~D~/b càng "
        "nhỏ và R^2^ càng gần 1.",
        "R^2^ is the regression's coefficient of determination. A good measure has a low β~D~, a low β~D~/b and an "
        "R^2^ near 1.",
    )
    caption = Text("Các hệ số hồi quy, đại lượng cường độ tốt nhất xếp trước", "Regressions, the best measure first")
    return Table(caption, columns, rows, note)


def correlation_table(fit: FragilityFit, correlation: Floats) -> Table:
    labels = [fit.label(name) for name in fit.limit_states]
    return Table(
        Text(
            "Hệ số tương quan giữa các phản ứng, tính trên phần dư của ln D",
            "Correlation between the residuals of ln D",
        ),
        [Column(COMPONENT), *(Column(label, number_format=".3f") for label in labels)],
        [[label, *_cells(row)] for label, row in zip(labels, correlation, strict=True)],
    )


def record_count_table(fit: FragilityFit, demand: str) -> Table:
    """βD and R² on the first two measures, and each state's median."""
    measures = list(fit.demand_models[demand])[:2]
    columns = [Column(Text("Số giản đồ", "Records"), number_format="d")]
    columns += [Column(Text(symbol), measure_name(each), ".3f") for each in measures for symbol in ("β~D~", "R^2^")]
    columns += [Column(name, fit.unit) for name in fit.state_names(demand)]
    rows = []
    for count in fit.record_counts:
        models = [count.demand_models[demand][each] for each in measures]
        scatter = [value for model in models for value in ((model.beta, model.r2) if model else (math.nan,) * 2)]
        rows.append(_cells([count.records, *scatter, *count.medians[demand]]))
    caption = Text(
        "{label}: độ phân tán và các trung vị khi thêm dần các giản đồ gia tốc theo thứ tự",
        "{label}: scatter and medians as records are added in order",
        label=fit.label(demand),
    )
    return Table(caption, columns, rows)


def stripes_table(fit: FragilityFit, stripes: Stripes, component: str) -> Table:
    columns = [Column(fit.measure_name, fit.unit), Column(Text("Số phân tích", "Analyses"), number_format="d")]
    exceeded = stripes.exceeded[component]
    columns += [Column(name, "", ".1f" if (exceeded % 1).any() else "d") for name in fit.state_names(component)]
    caption = Text(
        "{label}: số phân tích vượt từng trạng thái giới hạn",
        "{label}: analyses that exceed",
        label=fit.label(component),
    )
    return Table(caption, columns, np.column_stack([stripes.levels, stripes.analyses, exceeded]).tolist())


def probability_table(fit: FragilityFit) -> Table:
    states = [NO_DAMAGE, *fit.state_names(SYSTEM)]
    return Table(
        Text(
            "Xác suất của từng mức hư hỏng tại các cường độ đã chọn",
            "Probability of each damage state at the chosen intensities",
        ),
        [Column(fit.measure_name, fit.unit), *(Column(name, number_format=".1%") for name in states)],
        [_cells([at, *row]) for at, row in zip(fit.evaluate_at, fit.state_probabilities, strict=True)],
        Text(
            "Mỗi cột là xác suất kết cấu đã đạt trạng thái giới hạn đó nhưng chưa đạt trạng thái tiếp theo.",
            "Each column is the probability that the structure has reached that limit state but not the next.",
        ),
    )


def hazard_table(fit: FragilityFit, hazard: HazardCurve) -> Table:
    columns = [
        Column(fit.measure_name, fit.unit),
        Column(Text("Tần suất vượt", "Rate exceeded"), Text("1/năm", "1/year"), ".2e"),
        Column(Text("Chu kỳ lặp", "Return period"), Text("năm", "years")),
    ]
    rows = np.column_stack([hazard.intensities, hazard.rates, 1 / hazard.rates]).tolist()
    return Table(Text("Đường cong nguy hiểm đã cho", "The hazard curve as given"), columns, rows)


def risk_table(fit: FragilityFit) -> Table:
    columns = [
        Column(ANNUAL_RATE, number_format=".2e"),
        Column(LIFETIME, number_format=".3%"),
        Column(Text("λ khi kéo dài H", "λ with H extended"), number_format=".2e"),
    ]
    values = {
        name: np.array([risk.annual_rates, risk.probabilities_50_years, risk.annual_rates_extended])
        for name, risk in (fit.risk or {}).items()
        if name in fit.shown
    }
    note = Text(
        "Cột cuối tính với đường cong nguy hiểm được kéo dài 10 lần về cường độ ở mỗi đầu, để thấy phần bị bỏ qua.",
        "The last column carries each end of the hazard curve on by a factor of 10 in intensity, to show what its "
        "ends leave out.",
    )
    return _state_table(
        fit,
        Text("Tần suất và xác suất vượt từng trạng thái giới hạn", "The rate and the chance of each limit state"),
        columns,
        values,
        note,
    )


def ordinates_table(fit: FragilityFit, component: str) -> Table:
    series: list[tuple[Words, Floats]] = [("", fit.curves[component].reached(fit.grid))]
    if component in fit.bands:
        series += zip(("5%", "95%"), fit.bands[component].exceedance, strict=True)
    if component == SYSTEM and fit.limit_states:
        series += zip(_ENDS, fit.system_bounds(fit.grid), strict=True)
    columns = [Column(name, kind, ".4f") for kind, _ in series for name in fit.state_names(component)]
    caption = Text("{label}: xác suất vượt", "{label}: probability of exceedance", label=fit.label(component))
    values = np.column_stack([fit.grid, *(table for _, table in series)])
    return Table(caption, [Column(fit.measure_name, fit.unit), *columns], [_cells(row) for row in values])


def censoring_table(fit: FragilityFit, runs: Runs) -> Table:
    rows = []
    for name, states in fit.limit_states.items():
        lower, upper = first_crossings(runs, name, np.asarray(states.medians))
        reached, never = (lower == upper).sum(axis=0), np.isinf(upper).sum(axis=0)
        counts = np.column_stack([reached, len(lower) - reached - never, never]).tolist()
        rows += [[fit.label(name), state, *row] for state, row in zip(fit.state_names(name), counts, strict=True)]
    headings = (
        COMPONENT,
        LIMIT_STATE,
        Text("Đạt tới", "Reach it"),
        Text("Sụp đổ trước", "Collapse first"),
        Text("Không đạt tới", "Never reach it"),
    )
    caption = Text("Số giản đồ gia tốc đạt tới khả năng trung vị", "Records that reach each median capacity")
    return Table(caption, [Column(heading) for heading in headings], rows)
