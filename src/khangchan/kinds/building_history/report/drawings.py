"""The figures of a building-history study."""

from collections.abc import Callable, Sequence

import numpy as np

from khangchan.arrays import Floats
from khangchan.kinds.building_history.analysis.assessment import Assessment
from khangchan.kinds.building_history.analysis.campaign import Analysis
from khangchan.kinds.building_history.analysis.cautions import SPECTRA
from khangchan.kinds.building_history.analysis.models import MODELS
from khangchan.kinds.building_history.report.tables import QUANTITIES, UNDER
from khangchan.kinds.building_history.results import Peaks, storey_moments
from khangchan.motions.record import record_name
from khangchan.parts.records.matching_report import history_line
from khangchan.parts.words import STOREY
from khangchan.report.figures import Colour, Figure, Line, Plot, series
from khangchan.text import Text, Words

_SPECTRUM_COLOURS: dict[str, Colour] = {"code": "code", "mmc": "mean"}


def models_figures(assessment: Assessment) -> list[Figure]:
    """The roof's history in each model, under the standard's spectrum."""
    drawn, axis = _strongest(assessment)
    lines = [(each, MODELS[each.model], _colour(each.model)) for each in drawn if each.spectrum == "code"]
    return [Figure(_caption(drawn, axis), [_history("", lines, axis)], row_height=6.5)] if drawn else []


def spectra_figures(assessment: Assessment) -> list[Figure]:
    """Model by model, under the two spectra."""
    drawn, axis = _strongest(assessment)
    plots = [
        _history(label, [(a, SPECTRA[a.spectrum], _SPECTRUM_COLOURS[a.spectrum]) for a in own], axis)
        for name, label in MODELS.items()
        if (own := [each for each in drawn if each.model == name])
    ]
    vi, en = "{what}, khớp với từng phổ", "{what}, matched to each spectrum"
    return [Figure(Text(vi, en, what=_caption(drawn, axis)), plots, row_height=4.2)] if plots else []


def storey_figures(assessment: Assessment, spectrum: str) -> list[Figure]:
    building = assessment.nominal.bare

    def displacement(peaks: Peaks) -> Floats | None:
        return None if peaks.displacement is None else 1000 * peaks.displacement

    def drift(peaks: Peaks) -> Floats | None:
        return None if peaks.drift_ratio is None else 100 * peaks.drift_ratio

    def moments(peaks: Peaks) -> Floats | None:
        found = peaks.column_moments
        return None if found is None or not found.size else storey_moments(found, building)

    directions = [Text("Phương {axis}", "Along {axis}", axis=axis) for axis in "XY"]
    quantities = (
        (Text("Chuyển vị (mm)", "Displacement (mm)"), displacement, directions),
        (Text("d~r~/h (%)"), drift, directions),
        (Text("{label} (kN·m)", label=QUANTITIES["peak_column_moment"][0]), moments, [Text("M~2~"), Text("M~3~")]),
    )
    plots = [
        Plot(lines, label, STOREY, titles[axis], x_range=(0, None), whole_y=True)
        for axis in (0, 1)
        for label, pick, titles in quantities
        if (lines := _profiles(assessment, spectrum, pick, axis))
    ]
    caption = Text("Phản ứng lớn nhất của từng tầng, {under}", "Peak demands by storey, {under}", under=UNDER[spectrum])
    return [Figure(caption, plots, columns=len(plots) // 2, row_height=5.5)] if plots else []


def _strongest(assessment: Assessment) -> tuple[list[Analysis], int]:
    """The finished analyses of the record, and the direction, that move the elastic model's roof most."""
    peaks = {
        (each.record, axis): np.abs(each.demands.roof[:, axis]).max()
        for each in assessment.analyses
        for axis in (0, 1)
        if each.demands is not None and (each.model, each.spectrum) == ("elastic", "code")
    }
    record, axis = max(peaks, key=lambda key: peaks[key], default=(None, 0))
    return [each for each in assessment.analyses if each.record == record and each.demands is not None], axis


def _history(title: Words, lines: Sequence[tuple[Analysis, Words, Colour]], axis: int) -> Plot:
    marks = [
        history_line(1000 * each.demands.roof[:, axis], each.motion.time_step, label, colour)
        for each, label, colour in lines
        if each.demands is not None
    ]
    return Plot(marks, Text("Thời gian (s)", "Time (s)"), Text("Chuyển vị (mm)", "Displacement (mm)"), title)


def _caption(drawn: list[Analysis], axis: int) -> Text:
    return Text(
        "Chuyển vị mái theo phương {axis} do giản đồ {name} tác động theo chiều dương",
        "Roof displacement along {axis} under record {name}, acting as given",
        axis="XY"[axis],
        name=record_name(drawn[0].motion.name),
    )


def _profiles(assessment: Assessment, spectrum: str, pick: Callable[[Peaks], Floats | None], axis: int) -> list[Line]:
    return [
        Line(values[:, axis], np.arange(len(values)) + 1, MODELS[name], _colour(name), markers=len(values) < 8)
        for name, sets in assessment.results.histories.items()
        if (values := pick(sets[spectrum])) is not None
    ]


def _colour(model: str) -> Colour:
    return series(list(MODELS).index(model))
