"""The parts of a report that describe uncertain inputs and results, for any kind of study."""

import math
from collections.abc import Iterable, Mapping

import numpy as np

from khangchan.parts.sources import MMC_THESIS
from khangchan.parts.uncertainty.propagation import response_detail
from khangchan.parts.words import DIFFERENCE, MAX, MIN, MMC_MEAN, NOMINAL, STD
from khangchan.report.document import Block, Cell, Column, Paragraph, Sheet, Table
from khangchan.report.figures import Band, Bars, Figure, Line, Mark, Plot, Points, Rule, Segments
from khangchan.text import Text, Words, join
from khangchan.uncertainty import Grid, Output, Propagation, Uncertain, Variable

_MEMBERSHIP = Text("Độ thuộc μ", "Membership μ")
_TERMS = Text(
    "Tham số bất định được cho bằng một hàm thuộc: μ = 1 ở giá trị đáng tin nhất và giảm về 0 ở giá trị không thể xảy "
    "ra. Giá trị danh nghĩa của nó là trị số theo TCVN 9386 nếu tiêu chuẩn có quy định, hoặc giá trị trung tâm đã "
    "nhập. “Trung bình MMC” là trung bình có trọng số của kết quả theo phương pháp Monte Carlo cải tiến, khi mọi tham "
    "số chạy trên toàn miền của chúng.",
    "An uncertain parameter is given by a membership function: μ = 1 at its most credible value, falling to 0 where "
    "it cannot be. Its nominal value is that of TCVN 9386 where the standard gives one, or else the central value "
    "entered. The “MMC mean” is a result's weighted mean by the improved Monte Carlo method, with every parameter "
    "taken over its whole range.",
)
_MOST_PLOTS = 12
_MOST_SHEET_ROWS = 10_000


def inputs_blocks(propagation: Propagation, labels: Mapping[str, Words] | None = None) -> list[Block]:
    """The uncertain inputs, their membership functions, the method and its error."""
    if not propagation.variables:
        vi = "Không có đầu vào bất định: mọi kết quả bằng giá trị danh nghĩa."
        return [Paragraph(Text(vi, "No input is uncertain: every result equals its nominal value."))]
    named = [((labels or {}).get(name, name), variable) for name, variable in propagation.variables.items()]
    table = Table(
        Text("Các đầu vào bất định", "Uncertain inputs"),
        [Column(heading) for heading in (Text("Tham số", "Parameter"), Text("Dạng", "Shape"), NOMINAL, MIN, MAX)],
        [[label, variable.describe(), variable.code, *variable.support] for label, variable in named],
        note=Text(
            "Các tham số độc lập với nhau. Mỗi hàm thuộc được quy về diện tích đơn vị và dùng như hàm mật độ; "
            "phân phối chuẩn được cắt ở ±3σ.",
            "The parameters are independent. Each membership function is scaled to unit area and used as a density; "
            "normal distributions are cut at ±3σ.",
        ),
    )
    plots = [_input_plot(label, variable) for label, variable in named[:_MOST_PLOTS]]
    caption = Text(
        "Hàm thuộc của các đầu vào{part}; đường đứng là giá trị danh nghĩa",
        "Membership functions of the inputs{part}; the upright line is the nominal value",
        part=f" (1–{len(plots)}/{len(named)})" if len(plots) < len(named) else "",
    )
    figure = Figure(caption, plots, columns=min(3, len(plots)), row_height=4.5)
    return [MMC_THESIS, Paragraph(_TERMS), table, figure, Paragraph(_method(propagation))]


def response_blocks(name: Words, unit: Words, output: Output, labels: Mapping[str, Words] | None = None) -> list[Block]:
    """A single result's membership function, alpha-cuts and what drives its spread; nothing if it has no spread."""
    summary = output.summary()
    if math.isclose(summary.min, summary.max):
        return []
    detail = response_detail(output)
    x, grades = detail.membership.values, detail.membership.grades
    membership = Plot(
        [
            Band(x, np.zeros_like(grades), grades),
            Line(x, grades, colour="mean"),
            Rule("x", summary.code, NOMINAL, "code"),
            Rule("x", summary.mean, MMC_MEAN, "mean"),
        ],
        x_label=Text("{name} ({unit})", name=name, unit=unit) if unit else name,
        y_label=_MEMBERSHIP,
        y_range=(0, 1.05),
    )
    shares = [((labels or {}).get(key, key), share) for key, share in detail.sensitivity.items()]
    drivers = Plot(
        [Bars([label for label, _ in shares[:_MOST_PLOTS]], [100 * share for _, share in shares[:_MOST_PLOTS]])],
        x_label=Text("Tỷ phần phương sai (%)", "Share of the variance (%)"),
    )
    caption = Text(
        "{name}: hàm thuộc và nguồn gây phân tán", "{name}: membership and what drives the spread", name=name
    )
    cuts = Table(
        Text("{name}: các lát cắt α", "{name}: α-cuts", name=name),
        [Column("α", number_format=".2f"), Column(MIN, unit), Column(MAX, unit)],
        [[cut.alpha, cut.min, cut.max] for cut in detail.alpha_cuts],
        note=Text(
            "Khoảng giá trị của kết quả khi mọi đầu vào có độ thuộc không nhỏ hơn α (nguyên lý mở rộng). Khoảng này "
            "rộng hơn so với hình vẽ, vì hình vẽ tính đến trọng số của từng trường hợp.",
            "The range of the result while every input has a membership of at least α (the extension principle). It "
            "is wider than the plot suggests, because the plot counts each case by its weight.",
        ),
    )
    return [Figure(caption, [membership, drivers], columns=2, row_height=6.0), *_main_driver(shares), cuts]


def statistics_table(
    caption: Words,
    first_heading: Words,
    names: Iterable[Cell],
    summaries: Iterable[Uncertain],
    unit: Words = "",
    number_format: str = "",
) -> Table:
    """Each result's code value beside its mean, with the spread and the value to design for."""
    spread = (STD, "5%", "95%", MIN, MAX, Text("Giá trị thiết kế", "Design value"))
    columns = [
        Column(first_heading),
        Column(NOMINAL, unit, number_format),
        Column(MMC_MEAN, unit, number_format),
        Column(DIFFERENCE, number_format="+.1%"),
        *(Column(heading, unit, number_format) for heading in spread),
    ]
    rows = [[name, *_statistics_cells(summary)] for name, summary in zip(names, summaries, strict=True)]
    note = Text(
        "Giá trị thiết kế là giá trị lớn hơn trong hai giá trị: danh nghĩa và trung bình MMC.",
        "The design value is the larger of the nominal value and the MMC mean.",
    )
    return Table(caption, columns, rows, note)


def cases_sheet(propagation: Propagation, labels: Mapping[str, Words] | None = None) -> Sheet:
    """The inputs and weight of each case, the heaviest first."""
    order = np.argsort(-propagation.weights, kind="stable")[:_MOST_SHEET_ROWS]
    shares = propagation.weights[order]
    inputs = (Column((labels or {}).get(key, key)) for key in propagation.points)
    columns = [Column(Text("Trường hợp", "Case"), number_format="d"), *inputs]
    values = [np.arange(1, len(order) + 1), *(points[order] for points in propagation.points.values())]
    if propagation.total_weight is not None and propagation.total_weight < 1e15:
        weights = shares * propagation.weight_share_run * propagation.total_weight
        columns.append(Column(Text("Trọng số", "Weight")))
        values.append(np.rint(weights) if isinstance(propagation.total_weight, int) else weights)
    columns.append(Column(Text("Tỷ phần trọng số", "Share of the weight"), number_format=".6f"))
    note = Text(
        "Chỉ liệt kê {n} trong {cases} trường hợp.",
        "Only {n} of the {cases} cases are listed.",
        n=len(order),
        cases=propagation.cases,
    )
    rows = np.column_stack([*values, shares]).tolist()
    name = Text("Các trường hợp", "Cases")
    return Sheet(name, Table(name, columns, rows, note if len(order) < propagation.cases else ""))


def _statistics_cells(result: Uncertain) -> list[Cell]:
    change = None if math.isnan(result.change) else result.change
    return [result.code, result.mean, change, result.std, result.p05, result.p95, result.min, result.max, result.design]


def _main_driver(shares: list[tuple[Words, float]]) -> list[Block]:
    label, share = shares[0]
    if share == 0:
        return []
    words = Text(
        "Tham số gây phân tán nhiều nhất là {label}, chiếm {share:.0%} phương sai. "
        "Tương tác giữa các tham số chiếm {rest:.0%}.",
        "The spread is driven most by {label}, with {share:.0%} of the variance. "
        "Parameters acting together account for {rest:.0%}.",
        label=label,
        share=share,
        rest=1 - sum(each for _, each in shares),
    )
    return [Paragraph(words)]


def _input_plot(label: Words, variable: Variable) -> Plot:
    low, high = variable.support
    marks: list[Mark]
    if isinstance(variable, Grid) or low == high:
        x = np.array(variable.discretise(1).values)
        grades = variable.membership(x)
        stems = [[(at, 0.0), (at, grade)] for at, grade in zip(x, grades, strict=True)]
        marks = [Segments(stems, colour="mean", width=1.5), Points(x, grades, colour="mean")]
    else:
        inside = np.union1d(np.linspace(low, high, 101), variable.alpha_cut(1.0))
        x, grades = np.pad(inside, 1, mode="edge"), np.pad(variable.membership(inside), 1)
        marks = [Band(x, np.zeros_like(grades), grades), Line(x, grades, colour="mean")]
    return Plot([*marks, Rule("x", variable.code, colour="code")], x_label=label, y_label="μ", y_range=(0, 1.05))


def _method(propagation: Propagation) -> Text:
    if propagation.method == "grid":
        return join([_grid_run(propagation), _grid_error(propagation)], " ")
    if propagation.method == "converged":
        vi = (
            "Các thống kê được tích phân bằng phương pháp tựa Monte Carlo trên {cases} trường hợp (số khởi tạo "
            "{seed}). Sai số của giá trị trung bình không quá {error:.3%} với độ tin cậy 99%."
        )
        en = (
            "The statistics are integrated by quasi-Monte Carlo over {cases} cases (seed = {seed}). "
            "The error of a mean is at most {error:.3%}, at 99% confidence."
        )
    else:
        vi = (
            "Các thống kê được tính bằng mô phỏng Monte Carlo với {cases} trường hợp (số khởi tạo {seed}). "
            "Sai số chuẩn của giá trị trung bình không quá {error:.3%}."
        )
        en = (
            "The statistics come from {cases} Monte Carlo cases (seed = {seed}). "
            "The standard error of a mean is at most {error:.3%}."
        )
    # Rounded up, so that a bound is never printed smaller than it is.
    error = math.ceil((propagation.error or 0) * 1e5) / 1e5
    return Text(vi, en, cases=propagation.cases, seed=str(propagation.settings.seed), error=error)


def _grid_run(propagation: Propagation) -> Text:
    return Text(
        "Phương pháp Monte Carlo cải tiến (MMC) trên lưới có trọng số: đã tính {cases} trường hợp, từ trọng số lớn "
        "đến nhỏ, chiếm {share:.1%} tổng trọng số {total}.",
        "Improved Monte Carlo (MMC) on a weighted grid: {cases} cases were run, the heaviest first, carrying "
        "{share:.1%} of the total weight of {total}.",
        cases=propagation.cases,
        share=propagation.weight_share_run,
        total=propagation.total_weight,
    )


def _grid_error(propagation: Propagation) -> Text:
    if propagation.exact:
        return Text(
            "Lưới được dùng đúng như đã cho, nên không có sai số lấy mẫu; một lưới thô vẫn có thể khác nhiều so với "
            "hàm thuộc mà nó thay thế.",
            "The grid is used exactly as given, so there is no sampling error; a coarse grid can still differ "
            "markedly from the membership functions that it stands for.",
        )
    if propagation.error is None:
        return Text("Chưa xác định sai số của lưới.", "The error of the grid was not determined.")
    return Text(
        "Giá trị trung bình lệch tới {error:.2%} so với giá trị hội tụ.",
        "Its means are up to {error:.2%} from their converged values.",
        error=propagation.error,
    )
