"""A fit in brief: for the terminal, a report's first page and its conclusion."""

import math

import numpy as np

from khangchan.fragility.curves import SYSTEM
from khangchan.parts.fragility.exports import export_notes
from khangchan.parts.fragility.fit import YEARS, FragilityFit
from khangchan.parts.fragility.measures import intensity_words
from khangchan.parts.fragility.states import DAMAGE_STATE
from khangchan.report.conclusion import chance
from khangchan.report.document import Cell, Column, Paragraph, Table
from khangchan.text import Text, Words, join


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


def summary_table(fit: FragilityFit) -> Table:
    """Of the whole structure. A first page comes before the terms are explained, so the note does that."""
    curves = fit.curves[SYSTEM]
    columns = [
        Column(DAMAGE_STATE),
        Column(Text("Trung vị {measure}", "Median {measure}", measure=fit.measure_name), fit.unit, ".3g"),
        Column(Text("Độ phân tán β", "Dispersion β"), number_format=".2f"),
    ]
    rows: list[list[Cell]] = [
        [name, median, beta] if math.isfinite(median) else [name, Text("chưa xác định", "not known"), None]
        for name, median, beta in zip(fit.state_names(SYSTEM), curves.medians, curves.betas, strict=True)
    ]
    chances = {}
    if fit.site.design is not None:
        heading = Text("Xác suất trong động đất thiết kế", "Chance in the design earthquake")
        chances[heading] = curves.reached(np.array([fit.site.design]))[0]
    if fit.risk is not None:
        heading = Text("Xác suất trong {n} năm", "Chance in {n} years", n=YEARS)
        chances[heading] = fit.risk[SYSTEM].probabilities_50_years
    for heading, values in chances.items():
        columns.append(Column(heading))
        for row, value in zip(rows, values.tolist(), strict=True):
            row.append(chance(value))
    note = Text(
        "Trung vị là cường độ động đất mà tại đó xác suất đạt hoặc vượt mức hư hỏng bằng 50%.",
        "The median is the intensity of shaking at which the chance of that damage, or worse, is 50%.",
    )
    return Table(
        Text("Xác suất đạt hoặc vượt từng mức hư hỏng", "The chance of at least each damage state"), columns, rows, note
    )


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
