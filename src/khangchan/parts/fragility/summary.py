"""A fit in brief: for the terminal, a report's first page and its conclusion."""

import math
from collections.abc import Sequence

import numpy as np

from khangchan.fragility.curves import SYSTEM
from khangchan.parts.fragility.exports import export_notes
from khangchan.parts.fragility.fit import FragilityFit
from khangchan.parts.fragility.measures import intensity_words, measure_meaning
from khangchan.parts.words import QUANTITY, UNIT, VALUE
from khangchan.report.document import Cell, Column, Paragraph, Table
from khangchan.text import Text, Words, join

_MOST_STATES = 5  # on a first page; of more, it shows the lightest and the heaviest


def fragility_summary(fit: FragilityFit) -> list[Words]:
    lines: list[Words] = [
        Text(
            "{label} ({states}): trung vị {measure} = {medians}{unit}; β = {betas}",
            "{label} ({states}): median {measure} = {medians}{unit}; β = {betas}",
            label=fit.label(name),
            states=join(fit.state_names(name), " / "),
            measure=fit.measure,
            medians=_numbers(fit.curves[name].medians.tolist(), ".3g"),
            unit=f" {fit.unit}".rstrip(),
            betas=_numbers(fit.curves[name].betas.tolist(), ".2f"),
        )
        for name in fit.shown
    ]
    return [*lines, *export_notes(fit)]


def _numbers(values: list[float], number_format: str) -> Text:
    return join((Text(f"{{x:{number_format}}}", x=each) if math.isfinite(each) else "–" for each in values), " / ")


def summary_table(fit: FragilityFit, first: Sequence[Sequence[Cell]] = ()) -> Table:
    """The whole structure's medians, after a kind's own rows of name, value and unit. The outlook has the chances."""
    name, unit, curves = fit.measure_name, fit.unit or "–", fit.curves[SYSTEM]
    rows = list(first)
    if fit.site.design is not None:
        rows.append(
            [Text("{name} của động đất thiết kế", "{name} of the design earthquake", name=name), fit.site.design, unit]
        )
    states = list(zip(fit.state_names(SYSTEM), curves.medians.tolist(), strict=True))
    for state, median in states if len(states) <= _MOST_STATES else (states[0], states[-1]):
        label = Text(
            "Trung vị của {name} gây hư hỏng mức “{state}”",
            "Median {name} for “{state}” damage",
            name=name,
            state=state,
        )
        rows.append([label, median if math.isfinite(median) else Text("chưa xác định", "not known"), unit])
    meaning = measure_meaning(fit.measure, fit.period)
    note = Text(
        "{meaning}Trung vị là cường độ mà tại đó xác suất đạt hoặc vượt mức hư hỏng bằng 50%.",
        "{meaning}The median is the intensity at which the chance of that damage, or worse, is 50%.",
        meaning=Text("{name} là {meaning}. ", "{name} is {meaning}. ", name=name, meaning=meaning) if meaning else "",
    )
    columns = [Column(QUANTITY), Column(VALUE), Column(UNIT)]
    return Table(Text("Các kết quả chính", "The main figures"), columns, rows, note)


def fragility_conclusion(fit: FragilityFit) -> list[Paragraph]:
    """How strong the shaking must be for the lightest and the heaviest damage; nothing if no curve was fitted."""
    curves, names, design = fit.curves[SYSTEM], fit.state_names(SYSTEM), fit.site.design
    fitted = np.flatnonzero(curves.fitted).tolist()
    clauses = [
        Text(
            "mức hư hỏng “{state}” khi {at}{times}",
            "“{state}” damage at {at}{times}",
            state=names[state],
            at=intensity_words(fit.measure, curves.medians[state]),
            times=_times_design(curves.medians[state] / design) if design else "",
        )
        for state in dict.fromkeys(fitted[:1] + fitted[-1:])
    ]
    vi, en = "Kết cấu có xác suất 50% đạt hoặc vượt {states}.", "The structure has an even chance of at least {states}."
    return [Paragraph(Text(vi, en, states=join(clauses)))] if clauses else []


def _times_design(ratio: float) -> Text:
    return Text(", bằng {ratio:.2f} lần động đất thiết kế", ", {ratio:.2f} times the design earthquake", ratio=ratio)
