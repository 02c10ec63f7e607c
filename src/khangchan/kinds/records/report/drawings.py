"""Plots of the records' histories and spectra."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from khangchan.arrays import Floats
from khangchan.codes.tcvn9386.spectra import eta
from khangchan.kinds.records.analysis import geometric_mean
from khangchan.motions.record import GroundMotion
from khangchan.motions.spectra import response_spectrum
from khangchan.parts.action import Action
from khangchan.parts.action.report import PERIOD_AXIS
from khangchan.parts.records.compliance import AXES
from khangchan.parts.records.matching_report import history_line, short_name
from khangchan.report.figures import Figure, Line, Mark, Plot, Segments, direction
from khangchan.text import Text
from khangchan.units import G

MOST_HISTORIES = 12
_HISTORIES_A_FIGURE = 4
_MOST_NAMED = 5
_PERIODS = np.geomspace(0.02, 10.0, 100)


def spectra_figure(motions: Sequence[GroundMotion], damping: float, action: Action | None) -> Figure:
    spectra = np.array([_spectrum(motion, damping) for motion in motions])
    made = Text(" nhân tạo", " synthetic") if motions[0].synthetic else ""
    marks: list[Mark]
    if len(motions) <= _MOST_NAMED:
        marks = [Line(_PERIODS, spectra[n], short_name(motion), n, thin=True) for n, motion in enumerate(motions)]
    else:
        curves = np.stack(np.broadcast_arrays(_PERIODS, spectra), axis=-1)
        marks = [
            Segments(curves, Text("Các giản đồ{made}", "The{made} records", made=made), "muted", 0.4),
            Line(_PERIODS, spectra.mean(axis=0), Text("Trung bình", "Mean"), "mean"),
        ]
    if action is not None:
        elastic = replace(action.code(), eta=eta(damping)).elastic(_PERIODS) / G
        marks.append(Line(_PERIODS, elastic, Text("Phổ đàn hồi S~e~", "Elastic spectrum S~e~"), "elastic"))
    caption = Text(
        "Phổ phản ứng của các giản đồ{made}, độ cản {percent}%",
        "Response spectra of the{made} records, {percent}% damping",
        made=made,
        percent=100 * damping,
    )
    return Figure(caption, [Plot(marks, PERIOD_AXIS, Text("S~a~ (g)"), log_x=True, log_y=True)], row_height=9)


def history_figures(motions: Sequence[GroundMotion]) -> list[Figure]:
    plots = [_history(motion) for motion in motions[:MOST_HISTORIES]]
    made = Text(" nhân tạo", ", synthetic") if motions[0].synthetic else ""
    figures = []
    for start in range(0, len(plots), _HISTORIES_A_FIGURE):
        more = Text(" (tiếp theo)", " (continued)") if start else ""
        caption = Text("Giản đồ gia tốc{made}{more}", "Accelerograms{made}{more}", made=made, more=more)
        figures.append(Figure(caption, plots[start : start + _HISTORIES_A_FIGURE], row_height=4.5))
    return figures


def _spectrum(motion: GroundMotion, damping: float) -> Floats:
    return geometric_mean([response_spectrum(each, motion.time_step, _PERIODS, damping) for each in motion.horizontals])


def _history(motion: GroundMotion) -> Plot:
    lines = [
        history_line(
            acceleration, motion.time_step, AXES[axis] if motion.components.shape[1] > 1 else "", direction(axis)
        )
        for axis, acceleration in enumerate(motion.components.T)
    ]
    return Plot(lines, "t (s)", "a (g)", short_name(motion), x_range=(0, motion.duration))
