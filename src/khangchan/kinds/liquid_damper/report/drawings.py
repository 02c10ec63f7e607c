"""The drawing and plots of a `liquid-damper` study."""

import numpy as np

from khangchan.arrays import Floats
from khangchan.components.liquid_damper.response import amplification, couple, resonant_ratios
from khangchan.kinds.liquid_damper.analysis.design import Design, Shaken
from khangchan.kinds.liquid_damper.analysis.structure import Measured
from khangchan.kinds.liquid_damper.results import DamperResults
from khangchan.report.figures import Colour, Figure, Label, Line, Mark, Plot, Polygons, Rule, Segments
from khangchan.text import Text

FREQUENCY = Text("Tần số (Hz)", "Frequency (Hz)")
AMPLIFICATION = Text("Hệ số động X·k/F", "Amplification X·k/F")
PEAK = Text("Hệ số động lớn nhất", "Peak amplification")
RESPONSE = Text("Đáp ứng tần số", "Frequency response")
CASES = (
    Text("Không có bể", "Bare"),
    Text("Các bể giống nhau", "Identical tanks"),
    Text("Bể đa tần số", "Spread tanks"),
)
SWEPT = {
    "count": Text("Số tần số N", "Count N"),
    "bandwidth": Text("Chiều rộng dải ΔR", "Bandwidth ΔR"),
    "detuning": Text("Độ lệch tần Δγ", "Detuning Δγ"),
}
_TIME = Text("Thời gian (s)", "Time (s)")
_COLOURS: tuple[Colour, ...] = ("muted", "code", "mean")
_TANKS_A_ROW = 7


def response_curves(chosen: Design) -> tuple[Floats, list[Floats]]:
    systems = [couple(chosen.mode, tanks) for tanks in (None, chosen.identical, chosen.spread)]
    tunings = systems[-1].tunings
    low, high = 0.85 * min(tunings.min(), 0.9), 1.15 * max(tunings.max(), 1.1)
    ratios = np.unique(np.concatenate([np.linspace(low, high, 600), *(resonant_ratios(each)[0] for each in systems)]))
    ratios = ratios[(ratios >= low) & (ratios <= high)]
    return ratios * chosen.structure.frequency, [amplification(each, ratios)[0] for each in systems]


def response_figure(chosen: Design) -> Figure:
    frequencies, curves = response_curves(chosen)
    lines = [Line(frequencies, *each) for each in zip(curves, CASES, _COLOURS, strict=True)]
    return Figure(RESPONSE, [Plot(lines, FREQUENCY, AMPLIFICATION, log_y=True)])


def tanks_figure(chosen: Design, results: DamperResults) -> Figure:
    length, height = float(chosen.table.length), float(chosen.table.height or results.height_needed)
    along, pitch = np.linspace(0, length, 21), max(height, results.height_needed) + 0.45 * length
    pools, walls, waves, labels = [], [], [], list[Mark]()
    for index, tank in enumerate(results.tanks):
        corner = np.array([1.2 * length * (index % _TANKS_A_ROW), -pitch * (index // _TANKS_A_ROW)])
        outline = np.array([[0, 1], [0, 0], [length, 0], [length, 1]])
        pools.append(corner + outline * [1, tank.depth])
        walls.append(corner + outline * [1, height])
        waves.append(corner + np.column_stack([along, tank.depth + tank.freeboard * np.cos(np.pi * along / length)]))
        labels.append(Label(corner[0] + length / 2, corner[1] - 0.2 * length, Text("{h} mm", h=1000 * tank.depth)))
    marks: list[Mark] = [
        Polygons(pools, colour="mean", opacity=0.35),
        Segments(walls, width=1.4),
        Segments(waves, colour="limit"),
    ]
    caption = Text("Mặt cắt dọc các bể: chiều sâu nước và sóng", "The tanks along the motion: depth of water and wave")
    rows = 1 + (len(pools) - 1) // _TANKS_A_ROW
    return Figure(caption, [Plot([*marks, *labels], drawing=True)], row_height=min(2 + 2.5 * rows, 16))


def sweeps_figure(chosen: Design, results: DamperResults) -> Figure:
    own = dict(zip(SWEPT, (chosen.table.count, *chosen.tuning), strict=True))
    plots = []
    for name, sweep in results.sweeps.items():
        line = Line(sweep.values, np.array(sweep.peaks, dtype=float), colour="mean", markers=name == "count")
        plots.append(Plot([line, Rule("x", own[name], colour="muted")], SWEPT[name], PEAK, y_range=(0, None)))
    caption = Text(
        "Thay đổi từng tham số, giữ nguyên tổng số bể; đường đứng là phương án đã chọn, phần trống là không chỉnh được",
        "One parameter varied, with as many tanks in all; the upright line is the design, and a gap cannot be tuned",
    )
    return Figure(caption, plots, columns=3, row_height=5.5)


def history_figure(worst: Shaken) -> Figure:
    lines = [
        Line(times, 1000 * moved, CASES[case], _COLOURS[case], thin=True)
        for case, (times, moved) in ((0, worst.bare), (2, worst.spread))
    ]
    caption = Text("Chuyển vị tại vị trí bể, {name}", "Displacement at the tanks, {name}", name=worst.result.name)
    return Figure(caption, [Plot(lines, _TIME, Text("Chuyển vị (mm)", "Displacement (mm)"))])


def decay_figure(measured: Measured) -> Figure:
    decay = measured.decay
    lines = [
        Line(
            measured.times, measured.response - measured.response.mean(), Text("Số đo", "Measured"), "muted", thin=True
        ),
        Line(decay.times, decay.envelope, Text("Đường bao Hilbert", "Hilbert envelope"), "mean"),
        Line(decay.times, decay.fitted, Text("Hàm mũ", "Exponential"), "limit", dashed=True),
    ]
    return Figure(Text("Dao động tự do tắt dần", "The free decay"), [Plot(lines, _TIME, Text("Số đo", "Response"))])
