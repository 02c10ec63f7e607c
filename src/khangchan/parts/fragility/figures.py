"""The figures of a fit."""

import numpy as np

from khangchan.fragility.curves import SYSTEM
from khangchan.fragility.ida import record_traces
from khangchan.fragility.risk import HazardCurve
from khangchan.fragility.runs import Runs
from khangchan.parts.fragility.fit import FragilityFit
from khangchan.parts.fragility.measures import measure_name, measure_unit
from khangchan.parts.fragility.states import state_colours
from khangchan.report.figures import Band, Figure, Line, Mark, Plot, Points, Rule, Segments, series
from khangchan.text import Text, Words, join

_EXCEEDANCE = Text("Xác suất vượt", "Probability of exceedance")
DESIGN_EARTHQUAKE = Text("Động đất thiết kế", "Design earthquake")
_MOST_MEASURES_DRAWN = 3


def curves_figure(fit: FragilityFit, component: str) -> Figure:
    curves, names = fit.curves[component], fit.state_names(component)
    x = np.linspace(np.sqrt(fit.grid[0]), np.sqrt(fit.grid[-1]), 200) ** 2
    chances = curves.reached(x)
    marks: list[Mark] = []
    for state, (name, colour) in enumerate(zip(names, state_colours(names), strict=True)):
        if curves.fitted[state]:
            if component in fit.bands and np.isfinite(band := fit.bands[component].exceedance[:, :, state]).all():
                marks.append(Band(fit.grid, band[0], band[1], colour=colour, opacity=0.18))
            marks.append(Line(x, chances[:, state], name, colour))
        if fit.stripes is not None:
            shares = fit.stripes.exceeded[component][:, state] / fit.stripes.analyses
            marks.append(Points(fit.stripes.levels, shares, "" if curves.fitted[state] else name, colour))
    if fit.analysed is not None and fit.analysed[1] < fit.grid[-1]:
        marks.append(Rule("x", fit.analysed[1], Text("Cường độ lớn nhất đã phân tích", "Greatest analysed"), "muted"))
    if fit.site.design is not None and fit.site.design < fit.grid[-1]:
        marks.append(Rule("x", fit.site.design, DESIGN_EARTHQUAKE, "code"))
    parts = [Text("{label}: đường cong trạng thái phá hủy", "{label}: fragility curves", label=fit.label(component))]
    if fit.bands:
        parts.append(Text("vùng tô là dải tin cậy 90%", "shaded, their 90% confidence bands"))
    if fit.stripes is not None:
        parts.append(Text("các điểm là tỷ lệ vượt ở mỗi mức", "the points are each stripe's share"))
    plot = Plot(marks, _measure_axis(fit.measure), _EXCEEDANCE, x_range=(0, fit.grid[-1] * 1.01), y_range=(0, 1.02))
    return Figure(join(parts), [plot])


def bounds_figure(fit: FragilityFit) -> Figure:
    (lower, upper), system = fit.system_bounds(fit.grid), fit.curves[SYSTEM]
    chances, names = system.reached(fit.grid), fit.state_names(SYSTEM)
    colours = state_colours(names)
    marks: list[Mark] = []
    for state in np.flatnonzero(system.fitted).tolist():
        if np.isfinite(lower[:, state]).all():
            marks.append(Band(fit.grid, lower[:, state], upper[:, state], colour=colours[state]))
        marks.append(Line(fit.grid, chances[:, state], names[state], colours[state]))
    caption = Text(
        "Toàn hệ: đường cong và vùng giữa cận dưới và cận trên", "System: its curves, and their bounds shaded"
    )
    return Figure(caption, [Plot(marks, _measure_axis(fit.measure), _EXCEEDANCE, x_range=(0, None), y_range=(0, 1.02))])


def demand_figure(fit: FragilityFit, runs: Runs, demand: str) -> Figure:
    label = fit.label(demand)
    if fit.method == "ida":
        caption = Text("{label}: đường IDA của từng giản đồ gia tốc", "{label}: each record's IDA curve", label=label)
        return Figure(caption, [_traces_plot(fit, runs, demand)])
    plots = [_cloud_plot(fit, runs, demand, measure) for measure in list(runs.intensities)[:_MOST_MEASURES_DRAWN]]
    caption = Text(
        "{label}: mỗi điểm là một phân tích không sụp đổ; nét liền là đường hồi quy, nét đứt cách nó ±β~D~",
        "{label}: each point is an analysis without collapse; the regression is solid, and ±β~D~ dashed",
        label=label,
    )
    return Figure(caption, plots, columns=len(plots), row_height=6.0)


def record_count_figure(fit: FragilityFit) -> Figure:
    counts = [each.records for each in fit.record_counts]
    medians: list[Mark] = []
    betas: list[Mark] = []
    for place, name in enumerate(fit.shown):
        colour = series(place)
        medians.append(
            Line(counts, [each.medians[name][0] for each in fit.record_counts], fit.label(name), colour, markers=True)
        )
        betas.append(Line(counts, [each.betas[name][0] for each in fit.record_counts], "", colour, markers=True))
    records = Text("Số giản đồ gia tốc", "Records")
    median = Text("Trung vị {axis}", "Median {axis}", axis=_measure_axis(fit.measure))
    return Figure(
        Text("Trạng thái giới hạn thứ nhất theo số giản đồ gia tốc", "The first limit state as records are added"),
        [Plot(medians, records, median, y_range=(0, None)), Plot(betas, records, "β", y_range=(0, None))],
        columns=2,
        row_height=6.0,
    )


def hazard_figure(hazard: HazardCurve, measure: str) -> Figure:
    line = Line(hazard.intensities, hazard.rates, colour="capacity", markers=True)
    plot = Plot(
        [line],
        _measure_axis(measure),
        Text("Tần suất vượt H (1/năm)", "Rate exceeded H (1/year)"),
        log_x=True,
        log_y=True,
    )
    return Figure(Text("Đường cong nguy hiểm động đất của địa điểm", "The site's hazard curve"), [plot], row_height=5.5)


def _measure_axis(measure: str) -> Words:
    return _axis(measure_name(measure), measure_unit(measure))


def _axis(name: Words, unit: str) -> Words:
    return Text("{name} ({unit})", name=name, unit=unit) if unit else name


def _cloud_plot(fit: FragilityFit, runs: Runs, demand: str, measure: str) -> Plot:
    drawn = ~runs.failed & (runs.demands[demand] > 0) & (runs.intensities[measure] > 0)
    x = runs.intensities[measure][drawn]
    marks: list[Mark] = [Points(x, runs.demands[demand][drawn])]
    if model := fit.demand_models[demand][measure]:
        ends = np.array([x.min(), x.max()])
        marks += [
            Line(ends, model.median(ends) * np.exp(side * model.beta), colour="ink", dashed=bool(side), thin=bool(side))
            for side in (-1, 0, 1)
        ]
    return Plot(
        marks, _measure_axis(measure), _axis(fit.label(demand), fit.limit_states[demand].unit), log_x=True, log_y=True
    )


def _traces_plot(fit: FragilityFit, runs: Runs, demand: str) -> Plot:
    points, failed = np.column_stack([runs.demands[demand], runs.level]), runs.failed
    lines = [np.vstack([[0, 0], points[trace[~failed[trace]]]]) for trace in record_traces(runs)]
    ends = np.concatenate([np.stack([line[:-1], line[1:]], axis=1) for line in lines])
    states = fit.limit_states[demand]
    names = fit.state_names(demand)
    marks: list[Mark] = [Segments(ends, colour="muted")]
    marks += [Rule("x", *each) for each in zip(states.medians, names, state_colours(names), strict=True)]
    axes = _axis(fit.label(demand), states.unit), _measure_axis(fit.measure)
    return Plot(marks, *axes, x_range=(0, 1.5 * max(states.medians)), y_range=(0, None))
