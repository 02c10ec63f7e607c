"""The drawing and plots of a `liquid-damper` study."""

import numpy as np

from khangchan.arrays import Floats
from khangchan.components.liquid_damper.response import amplification, couple, resonant_ratios
from khangchan.kinds.liquid_damper.analysis.design import Design, Shaken
from khangchan.kinds.liquid_damper.analysis.structure import Measured
from khangchan.kinds.liquid_damper.results import DamperResults
from khangchan.report.figures import Dimensions, Figure, Label, Line, Mark, Plot, Polygons, Rule, Segments, series
from khangchan.text import Text, join

FREQUENCY = Text("Tần số (Hz)", "Frequency (Hz)")
AMPLIFICATION = Text("Hệ số động K", "Amplification K")
PEAK = Text("Hệ số động lớn nhất", "Peak amplification")
RESPONSE = Text("Đáp ứng tần số", "Frequency response")
CASES = (
    Text("Không có bể", "Bare"),
    Text("Các bể cùng tần số", "Identical tanks"),
    Text("Các bể đa tần số", "Spread tanks"),
)
SWEPT = {
    "count": Text("Số mực nước N", "Depths N"),
    "bandwidth": Text("Chiều rộng dải tần số ΔR", "Bandwidth ΔR"),
    "detuning": Text("Độ lệch tần số Δγ", "Detuning Δγ"),
}
_TIME = Text("Thời gian (s)", "Time (s)")
_COLOURS = series(1), series(2), series(0)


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
    return Figure(
        Text("Hệ số động theo tần số của lực", "Amplification against the frequency of the force"),
        [Plot(lines, FREQUENCY, AMPLIFICATION, log_y=True)],
    )


def tank_figure(chosen: Design, results: DamperResults) -> Figure:
    """The tank that needs the most height."""
    tank, length, width = results.tanks[results.fullest], float(chosen.table.length), float(chosen.table.width)
    height = float(chosen.table.height or results.height_needed)
    along, outline = np.linspace(0, length, 41), np.array([[0, 1], [0, 0], [length, 0], [length, 1]])
    wave = np.column_stack([along, tank.depth + tank.freeboard * np.cos(np.pi * along / length)])
    section: list[Mark] = [
        Polygons([outline * [1, tank.depth]], Text("Nước ở trạng thái tĩnh", "Still water"), 4, opacity=0.35),
        Segments([outline * [1, height]], width=1.6),
        Segments([wave], Text("Sóng cao nhất", "Highest wave"), "limit", 1.0),
        Dimensions("below", [0, length]),
        Dimensions("left", [0, tank.depth, tank.depth + tank.freeboard], overall=False),
        Dimensions("right", [0, height]),
    ]
    plan: list[Mark] = [
        Polygons([outline * [1, width]], colour=4, opacity=0.35),
        Segments([outline[[0, 1, 2, 3, 0]] * [1, width]], width=1.6),
        Label(length / 2, width, Text("← Phương dao động →", "← Motion →"), side="above"),
        Dimensions("below", [0, length]),
        Dimensions("right", [0, width]),
    ]
    caption = Text(
        "Bể {n}, là bể cần chiều cao lớn nhất; kích thước trong lòng bể, bằng mm",
        "Tank {n}, which needs the most height; inside dimensions in mm",
        n=results.fullest + 1,
    )
    titles = Text("Mặt cắt dọc", "Section along the motion"), Text("Mặt bằng", "Plan")
    plots = [Plot(marks, title=title, drawing=True) for marks, title in zip((section, plan), titles, strict=True)]
    return Figure(caption, plots, columns=2, row_height=6.0)


def sweeps_figure(chosen: Design, results: DamperResults) -> Figure:
    own = dict(zip(SWEPT, (chosen.table.count, *chosen.tuning), strict=True))
    plots = []
    for name, sweep in results.sweeps.items():
        line = Line(sweep.values, np.array(sweep.peaks, dtype=float), colour="capacity", markers=name == "count")
        plots.append(Plot([line, Rule("x", own[name], colour="muted")], SWEPT[name], PEAK, y_range=(0, None)))
    caption = Text(
        "Hệ số động lớn nhất khi thay đổi từng tham số và giữ nguyên tổng số bể; đường đứng là phương án đã chọn",
        "The peak as one parameter is varied, with as many tanks in all; the upright line is the design",
    )
    if any(None in sweep.peaks for sweep in results.sweeps.values()):
        gaps = Text("đoạn trống là nơi không mực nước nào đạt tần số cần thiết", "a gap cannot be tuned")
        caption = join([caption, gaps])
    return Figure(caption, plots, columns=3, row_height=5.5)


def history_figure(worst: Shaken) -> Figure:
    lines = [
        Line(times, 1000 * moved, CASES[case], _COLOURS[case], thin=True)
        for case, (times, moved) in ((0, worst.bare), (2, worst.spread))
    ]
    caption = Text(
        "Chuyển vị tại vị trí bể với giản đồ bất lợi nhất, {name}",
        "Displacement at the tanks, {name}",
        name=worst.result.name,
    )
    return Figure(caption, [Plot(lines, _TIME, Text("Chuyển vị (mm)", "Displacement (mm)"))])


def decay_figure(measured: Measured) -> Figure:
    decay = measured.decay
    lines = [
        Line(
            measured.times, measured.response - measured.response.mean(), Text("Số đo", "Measured"), "muted", thin=True
        ),
        Line(decay.times, decay.envelope, Text("Đường bao Hilbert", "Hilbert envelope"), series(0)),
        Line(decay.times, decay.fitted, Text("Hàm mũ", "Exponential"), series(1)),
    ]
    return Figure(Text("Dao động tự do tắt dần", "The free decay"), [Plot(lines, _TIME, Text("Số đo", "Response"))])
