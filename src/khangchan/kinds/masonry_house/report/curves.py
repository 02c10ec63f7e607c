"""A house's capacity curves."""

from khangchan.arrays import Floats
from khangchan.kinds.masonry_house.analysis.assessment import AssessedHouse
from khangchan.kinds.masonry_house.analysis.pushes import PATTERNS, direction_of
from khangchan.parts.fragility.states import state_colour
from khangchan.report.figures import Figure, Line, Mark, Plot, Points, Rule, direction, series
from khangchan.text import Text

_ROOF = Text("Chuyển vị mái (mm)", "Roof displacement (mm)")
_SHEAR = Text("Lực cắt đáy (kN)", "Base shear (kN)")
_FROM_ZERO = (0, None)


def curves_figure(house: AssessedHouse) -> Figure:
    """One plot for each direction and pattern, with both senses."""
    plots, count = [], len(house.limit_names)
    top = 1.08 * max(each.curve.base_shear.max() for each in house.pushes)
    for axis, pattern in sorted({(each.case.axis, each.case.pattern) for each in house.pushes}):
        own = [each for each in house.pushes if (each.case.axis, each.case.pattern) == (axis, pattern)]
        marks: list[Mark] = [
            Line(
                1000 * each.curve.displacement,
                each.curve.base_shear,
                direction_of(each.case),
                direction(axis),
                dashed=each.case.sense < 0,
            )
            for each in own
        ]
        for n, name in enumerate(house.limit_names):
            if reached := [each.limits for each in own if each.limits.reached[n]]:
                at = [1000 * each.displacement[n] for each in reached], [each.base_shear[n] for each in reached]
                marks.append(Points(*at, name, state_colour(n, count)))
        title = Text(
            "Phương {axis}, lực {pattern}", "Along {axis}, {pattern}", axis="XY"[axis], pattern=PATTERNS[pattern]
        )
        plots.append(Plot(marks, _ROOF, _SHEAR, title, _FROM_ZERO, (0, top)))
    caption = Text("Đường cong khả năng và các trạng thái giới hạn", "Capacity curves and limit states")
    return Figure(caption, plots, columns=min(2, len(plots)), row_height=6.0)


def governing_figure(house: AssessedHouse) -> Figure:
    pushed = house.governing
    curve, capacity = pushed.curve, pushed.capacity

    def states(at: Floats) -> list[Mark]:
        pairs = enumerate(zip(house.limit_names, at.tolist(), strict=True))
        return [Rule("x", 1000 * x, name, state_colour(n, len(at))) for n, (name, x) in pairs]

    drifts: list[Mark] = [
        Line(1000 * curve.displacement, 100 * drift, Text("Tầng {n}", "Storey {n}", n=n + 1), series(n))
        for n, drift in enumerate(curve.drifts.T)
    ]
    spectrum = Line(1000 * capacity.Sd, capacity.Sa, Text("Phổ khả năng", "Capacity spectrum"), "capacity")
    plots = [
        Plot([*drifts, *states(pushed.limits.displacement)], _ROOF, Text("d~r~/h (%)"), "", _FROM_ZERO, _FROM_ZERO),
        Plot(
            [spectrum, *states(pushed.fragility.medians)],
            Text("Chuyển vị phổ S~d~ (mm)", "Spectral displacement S~d~ (mm)"),
            Text("Gia tốc phổ S~a~ (m/s^2^)", "Spectral acceleration S~a~ (m/s^2^)"),
            x_range=_FROM_ZERO,
            y_range=_FROM_ZERO,
        ),
    ]
    caption = Text(
        "Chuyển vị ngang tương đối giữa các tầng và phổ khả năng, đẩy {case}",
        "Storey drifts and capacity spectrum, pushed {case}",
        case=pushed.label,
    )
    return Figure(caption, plots, columns=2)
