"""What a report says about an action of which only the elastic spectrum is used."""

from collections.abc import Mapping, Sequence

import numpy as np

from khangchan.arrays import Floats
from khangchan.parts.action.action import Action
from khangchan.parts.action.ordinates import elastic_steps
from khangchan.parts.action.report import PERIOD_AXIS, PLOTTED_PERIODS, site_and_chapter
from khangchan.parts.action.spread_report import band_marks, spread_section
from khangchan.parts.words import CODE_VALUE
from khangchan.report.document import Block, Section
from khangchan.report.figures import Figure, Line, Mark, Plot
from khangchan.text import Text
from khangchan.uncertainty import Settings, Statistics, propagate, summarise_many


def elastic_action_sections(action: Action, settings: Settings) -> list[Section]:
    corners = [action.inputs[name] for name in ("TB", "TC", "TD")]
    periods = np.union1d(
        np.geomspace(0.02, PLOTTED_PERIODS, 60), [at for each in corners for at in (0.0, each.code, *each.support)]
    )
    caption = Text("Phổ đàn hồi theo phương ngang", "The horizontal elastic spectrum")
    figure = _figure(caption, [Line(periods, action.code().elastic(periods), CODE_VALUE, "elastic")])
    blocks: list[Block] = [Section(Text("Phổ đàn hồi", "Elastic spectrum"), [*elastic_steps(action), figure])]
    if action.variables:
        caption = Text("Dải giá trị của phổ đàn hồi theo phương ngang", "The band of the horizontal elastic spectrum")
        blocks.append(
            spread_section([_figure(caption, band_marks(periods, _band(action, settings, periods), "elastic"))])
        )
    return site_and_chapter(action, blocks, elastic=True)


def _band(action: Action, settings: Settings, periods: Floats) -> Statistics:
    def spectra(inputs: Mapping[str, Floats]) -> Floats:
        return action.parameters(inputs).elastic(periods)

    # A few periods settle which cases to run.
    cases = propagate(
        lambda inputs: {"Se": action.parameters(inputs).elastic(periods[::16])}, action.variables, settings
    )
    return summarise_many(spectra, cases)


def _figure(caption: Text, marks: Sequence[Mark]) -> Figure:
    plot = Plot(marks, PERIOD_AXIS, Text("S~e~ (m/s^2^)"), x_range=(0, PLOTTED_PERIODS), y_range=(0, None))
    return Figure(caption, [plot], row_height=6.5)
