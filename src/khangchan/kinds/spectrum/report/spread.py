"""The spectra with their spread: for the terminal, the workbook and the uncertainty chapter."""

from collections.abc import Sequence

import numpy as np

from khangchan.kinds.spectrum.results import SpectrumResults
from khangchan.kinds.spectrum.schema import Schema
from khangchan.parts.action import Action
from khangchan.parts.action.calculations import SEISMICITY_NAMES, along
from khangchan.parts.uncertainty.report import cases_sheet, inputs_blocks, response_blocks, statistics_table
from khangchan.report.document import Block, Column, Section, Sheet, Table
from khangchan.text import Text, Words
from khangchan.uncertainty import Propagation, Uncertain

_SUMMARY_PERIODS = 5
_LIMIT = Text("Giới hạn (m/s^2^)", "Limit (m/s^2^)")


def summary(action: Action, results: SpectrumResults) -> list[Words]:
    lines: list[Words] = []
    if (site := results.site) is not None:
        lines.append(
            Text(
                "{place}: nền loại {ground}, phổ Loại {type}",
                "{place}: ground type {ground}, Type {type} spectrum",
                place=site.place or action.standard,
                ground=site.ground,
                type=site.spectrum_type,
            )
        )
    level = SEISMICITY_NAMES[action.seismicity]
    lines.append(Text("a~g~ = {ag} m/s²; q = {q}. {level}", ag=results.action.ag, q=results.action.q, level=level))
    for index in _spread_out(len(results.periods), _SUMMARY_PERIODS):
        ordinate = results.design_spectrum[index]
        lines.append(
            Text(
                "S~d~({T} s){along}: theo TCVN 9386 {code:.4f}, trung bình {mean:.4f} m/s² ({change:+.1%})",
                "S~d~({T} s){along}: code {code:.4f}, mean {mean:.4f} m/s² ({change:+.1%})",
                T=results.periods[index],
                along=along(action, "x"),
                code=ordinate.code,
                mean=ordinate.mean,
                change=ordinate.change,
            )
        )
    return lines


def uncertainty_sections(
    study: Schema, action: Action, propagation: Propagation, results: SpectrumResults
) -> list[Section]:
    if not propagation.variables:
        return []
    labels = {**action.labels, "limit": _LIMIT}
    blocks: list[Block] = [*_design_tables(action, results), *_reliability_tables(study, action, results)]
    for period in results.detail_periods:
        name = Text("S~d~({T} s){along}", T=period, along=along(action, "x"))
        blocks += response_blocks(name, "m/s²", propagation["design_x"][results.periods.index(period)], labels)
    return [
        Section(Text("Các đầu vào bất định", "Uncertain inputs"), inputs_blocks(propagation, labels), "uncertainty"),
        Section(Text("Độ phân tán của phổ thiết kế", "Spread of the design spectrum"), blocks, "uncertainty"),
    ]


def sheets(study: Schema, action: Action, propagation: Propagation, results: SpectrumResults) -> list[Sheet]:
    design = ["Sd"] if results.design_spectrum_y is None else ["Sd X", "Sd Y"]
    tables = [*_design_tables(action, results), *_other_tables(results)]
    found = [Sheet(name, table) for name, table in zip([*design, "Se", "Svd", "Sve", "SDe"], tables, strict=True)]
    found += [Sheet(Text("Độ tin cậy", "Reliability"), each) for each in _reliability_tables(study, action, results)]
    # A grid's cases can be checked by hand; thousands of sampled ones cannot.
    return (
        [*found, cases_sheet(propagation, {**action.labels, "limit": _LIMIT})]
        if propagation.variables and propagation.method == "grid"
        else found
    )


def _spread_out(count: int, most: int) -> list[int]:
    return sorted({round(index) for index in np.linspace(0, count - 1, most).tolist()})


def _table(caption: Text, results: SpectrumResults, spectrum: Sequence[Uncertain], unit: str = "m/s²") -> Table:
    periods = [Text("{T:g}", T=period) for period in results.periods]
    return statistics_table(caption, "T (s)", periods, spectrum, unit, ".5f" if unit == "m" else ".4f")


def _design_tables(action: Action, results: SpectrumResults) -> list[Table]:
    spectra = {"x": results.design_spectrum, "y": results.design_spectrum_y or ()}
    return [
        _table(
            Text("Phổ thiết kế S~d~(T){along}", "Design spectrum S~d~(T){along}", along=along(action, direction)),
            results,
            spectra[direction],
        )
        for direction in action.directions
    ]


def _reliability_tables(study: Schema, action: Action, results: SpectrumResults) -> list[Table]:
    if study.limit is None:
        return []
    caption = Text(
        "Độ tin cậy so với giới hạn {limit} m/s^2^", "Reliability against a limit of {limit} m/s^2^", limit=study.limit
    )
    columns = [
        Column(Text("P(S~d~ ≤ giới hạn){along}", "P(S~d~ ≤ limit){along}", along=along(action, direction)), "", ".1%")
        for direction in action.directions
    ]
    values = [each for each in (results.reliability, results.reliability_y) if each is not None]
    return [Table(caption, [Column("T", "s"), *columns], list(zip(results.periods, *values, strict=True)))]


def _other_tables(results: SpectrumResults) -> list[Table]:
    return [
        _table(Text("Phổ đàn hồi S~e~(T)", "Elastic spectrum S~e~(T)"), results, results.elastic_spectrum),
        _table(
            Text("Phổ thiết kế theo phương đứng S~vd~(T)", "Vertical design spectrum S~vd~(T)"),
            results,
            results.vertical_design_spectrum,
        ),
        _table(
            Text("Phổ đàn hồi theo phương đứng S~ve~(T)", "Vertical elastic spectrum S~ve~(T)"),
            results,
            results.vertical_elastic_spectrum,
        ),
        _table(
            Text("Phổ chuyển vị đàn hồi S~De~(T)", "Elastic displacement spectrum S~De~(T)"),
            results,
            results.displacement_spectrum,
            "m",
        ),
    ]
