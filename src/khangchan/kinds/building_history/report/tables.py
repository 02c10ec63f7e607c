"""The tables of a building-history study, for its report and its workbook."""

import math
from collections.abc import Iterator

from khangchan.kinds.building_history.analysis.assessment import Assessment
from khangchan.kinds.building_history.analysis.cautions import SPECTRA, VERDICTS
from khangchan.kinds.building_history.analysis.models import MODELS
from khangchan.kinds.building_history.results import HistoryResults, Peaks, storey_moments
from khangchan.motions.record import record_name
from khangchan.parts.uncertainty.labels import input_labels
from khangchan.parts.words import BASE_SHEAR, DIFFERENCE, DIRECTION, QUANTITY, STOREY, UNIT
from khangchan.report.document import Cell, Column, Sheet, Table, Verdict
from khangchan.structures.building import StrutPanel
from khangchan.text import Text, Words, join
from khangchan.units import MPA

# By result key: the label, the unit, the factor to that unit and the number format.
QUANTITIES = {
    "peak_roof_displacement": (Text("Chuyển vị mái", "Roof displacement"), "mm", 1000, ".1f"),
    "peak_drift_ratio": (Text("Chuyển vị ngang tương đối giữa các tầng d~r~/h", "Storey drift"), "%", 100, ".3f"),
    "peak_base_shear": (BASE_SHEAR, "kN", 1, ".0f"),
    "peak_column_moment": (Text("Mô men cột", "Column moment"), "kN·m", 1, ".1f"),
}
_PEAKS = [Column(label, unit, form) for label, unit, _, form in QUANTITIES.values()]
_MODEL, _SPECTRUM = Column(Text("Mô hình", "Model")), Column(Text("Phổ", "Spectrum"))
UNDER = {
    "code": Text("với phổ theo TCVN 9386", "under the code's spectrum"),
    "mmc": Text("với phổ trung bình MMC", "under the MMC mean spectrum"),
}
STRUTS_IN_WORKBOOK = Text(
    "Số liệu của từng ô chèn có trong bảng tính kèm theo.", "Each panel is listed in the workbook."
)
_STRUTS = Text("Thanh chống tương đương", "Equivalent struts")
_STRUT_COLUMNS = (
    Column(Text("Chiều dài thông thủy", "Clear length"), "m", ".2f"),
    Column(Text("Chiều cao thông thủy", "Clear height"), "m", ".2f"),
    Column(Text("Chiều dày", "Thickness"), "m", ".3f"),
    Column("E", "MPa", ".0f"),
    Column(Text("Chiều rộng thanh chống", "Strut width"), "m", ".3f"),
)
_RECORD = Column(Text("Giản đồ", "Record"))
_MOMENTS = [Column(Text("M~2~"), "kN·m", ".1f"), Column(Text("M~3~"), "kN·m", ".1f")]


def shown(peaks: object, key: str) -> float | None:
    value: float | None = getattr(peaks, key)
    return None if value is None else value * QUANTITIES[key][2]


def every_set(results: HistoryResults) -> Iterator[tuple[str, str, Peaks]]:
    return ((name, spectrum, peaks) for name, sets in results.histories.items() for spectrum, peaks in sets.items())


def summary_table(results: HistoryResults, note: Words) -> Table:
    rows: list[list[Cell]] = []
    for key, (label, unit, _, form) in QUANTITIES.items():
        values = (shown(sets["code"], key) for sets in results.histories.values())
        rows.append([label, unit, *("–" if each is None else Text(f"{{x:{form}}}", x=each) for each in values)])
    columns = [Column(QUANTITY), Column(UNIT), *(Column(MODELS[name]) for name in results.histories)]
    caption = Text(
        "Phản ứng lớn nhất của từng mô hình, {under}", "Peak demands of each model, {under}", under=UNDER["code"]
    )
    return Table(caption, columns, rows, note)


def peaks_table(results: HistoryResults) -> Table:
    columns = [_MODEL, Column(DIRECTION), *_PEAKS[:3]]
    rows: list[list[Cell]] = [
        [
            MODELS[name],
            axis,
            1000 * peaks.displacement[-1, at],
            100 * peaks.drift_ratio[:, at].max(),
            peaks.base_shear[at],
        ]
        for name, spectrum, peaks in every_set(results)
        if spectrum == "code"
        and peaks.displacement is not None
        and peaks.drift_ratio is not None
        and peaks.base_shear is not None
        for at, axis in enumerate("XY")
    ]
    statistic = Text("trung bình", "Mean") if results.statistic == "mean" else Text("bao", "Enveloped")
    caption = Text(
        "Giá trị {statistic} của bộ giản đồ, theo từng phương",
        "{statistic} demands of the set, by direction",
        statistic=statistic,
    )
    return Table(caption, columns, rows)


def comparison_table(results: HistoryResults) -> Table:
    columns = [Column(QUANTITY), _MODEL, *map(Column, SPECTRA.values()), Column(DIFFERENCE, "", "+.1%")]
    columns += [
        Column(Text("So với mô hình đàn hồi: {spectrum}", "Against elastic: {spectrum}", spectrum=each), "", "+.1%")
        for each in SPECTRA.values()
    ]
    rows: list[list[Cell]] = []
    for key, (label, unit, _, _) in QUANTITIES.items():
        elastic = [shown(peaks, key) for peaks in results.histories["elastic"].values()]
        for name, sets in results.histories.items():
            code, mmc = (shown(peaks, key) for peaks in sets.values())
            changes = [None, None] if name == "elastic" else [_change(code, elastic[0]), _change(mmc, elastic[1])]
            quantity = Text("{label} ({unit})", label=label, unit=unit)
            rows.append([quantity, MODELS[name], code, mmc, _change(mmc, code), *changes])
    return Table(Text("Phản ứng lớn nhất theo hai phổ", "Peak demands"), columns, rows)


def _change(value: float | None, base: float | None) -> float | None:
    return None if value is None or not base else value / base - 1


def models_table(results: HistoryResults) -> Table:
    columns = [
        _MODEL,
        *(Column(Text("T~1{axis}~", axis=axis), "s", ".3f") for axis in "XY"),
        *(Column(Text("ξ~{axis}~", axis=axis), "", ".1%") for axis in "XY"),
        Column(Text("a~0~"), "1/s"),
        Column(Text("a~1~"), "s"),
        Column(Text("Số dạng", "Modes"), "", ".0f"),
        *(Column(Text("Khối lượng hữu hiệu {axis}", "Mass {axis}", axis=axis), "", ".1%") for axis in "XY"),
    ]
    rows: list[list[Cell]] = [
        [MODELS[name], *each.periods, *each.damping, *each.rayleigh, each.modes, *(each.mass_captured or (None, None))]
        for name, each in results.models.items()
    ]
    return Table(Text("Chu kỳ cơ bản và tỷ số cản", "Fundamental periods and damping"), columns, rows)


def analyses_table(results: HistoryResults, only: str | None = None) -> Table:
    """Under one spectrum, or under both."""
    rows: list[list[Cell]] = [
        [
            MODELS[each.model],
            *([] if only else [SPECTRA[each.spectrum]]),
            record_name(each.record),
            *(shown(each, key) for key in QUANTITIES),
            VERDICTS[each.verdict] if each.verdict == "converged" else Verdict(VERDICTS[each.verdict], "fail"),
        ]
        for each in results.analyses
        if only in (None, each.spectrum)
    ]
    columns = [_MODEL, *([] if only else [_SPECTRUM]), _RECORD, *_PEAKS, Column(Text("Tình trạng", "Outcome"))]
    caption = Text("Từng phân tích", "Each analysis")
    return Table(join([caption, UNDER[only]], ", ") if only else caption, columns, rows)


def storeys_table(assessment: Assessment, model: str, only: str | None = None) -> Table:
    results = assessment.results
    rows: list[list[Cell]] = []
    for spectrum, peaks in results.histories[model].items():
        displacement, drift, edge = peaks.displacement, peaks.drift_ratio, peaks.edge_drift_ratio
        if only not in (None, spectrum):
            continue
        if displacement is None or drift is None or edge is None or peaks.column_moments is None:
            continue
        moments = storey_moments(peaks.column_moments, assessment.nominal.bare)
        for index, name in reversed(list(enumerate(results.storeys))):
            values = [*1000 * displacement[index], *100 * drift[index], *100 * edge[index], *moments[index]]
            cells = [None if math.isnan(each) else each for each in values]
            rows.append([*([] if only else [SPECTRA[spectrum]]), name, *cells])
    columns = [
        *([] if only else [_SPECTRUM]),
        Column(STOREY),
        *(Column(Text("u~{axis}~", axis=axis), "mm", ".1f") for axis in "XY"),
        *(Column(Text("d~r{axis}~/h", axis=axis), "%", ".3f") for axis in "XY"),
        *(Column(Text("d~r{axis}~/h ở biên", "d~r{axis}~/h at edge", axis=axis), "%", ".3f") for axis in "XY"),
        *_MOMENTS,
    ]
    note = Text(
        "u là chuyển vị của sàn; d~r~ là chuyển vị ngang tương đối giữa các tầng; h là chiều cao tầng; M~2~ và M~3~ "
        "là mô men lớn nhất trong các cột của tầng, quanh trục 2 và trục 3 của cột.",
        "u is the floor's displacement, d~r~ the storey's drift and h its height; M~2~ and M~3~ are the greatest "
        "moments in its columns, about their axes 2 and 3.",
    )
    vi, en = "Phản ứng của từng tầng, mô hình “{model}”", "Demands by storey, model “{model}”"
    caption = (
        Text(vi, en, model=MODELS[model])
        if only
        else Text("Theo tầng: {model}", "By storey: {model}", model=MODELS[model])
    )
    return Table(caption, columns, rows, note if model == "elastic" or not only else "")


def strut_sizes(assessment: Assessment) -> Table:
    """One row for all the panels that are alike."""
    alike: dict[tuple[float, ...], list[str]] = {}
    for panel in assessment.nominal.panels:
        alike.setdefault(tuple(round(size, 6) for size in _strut_values(panel)), []).append(panel.name)
    columns = [
        Column(Text("Ô chèn đại diện", "Typical panel")),
        Column(Text("Số ô", "Panels"), "", "d"),
        *_STRUT_COLUMNS,
    ]
    rows: list[list[Cell]] = [[names[0], len(names), *values] for values, names in alike.items()]
    return Table(_STRUTS, columns, rows, STRUTS_IN_WORKBOOK)


def _struts_table(assessment: Assessment) -> Table:
    rows: list[list[Cell]] = [[panel.name, *_strut_values(panel)] for panel in assessment.nominal.panels]
    return Table(_STRUTS, [Column(Text("Ô chèn", "Panel")), *_STRUT_COLUMNS], rows)


def _strut_values(panel: StrutPanel) -> tuple[float, ...]:
    return panel.length, panel.height, panel.thickness, panel.modulus / MPA, panel.width


def sample_table(assessment: Assessment) -> Table:
    sampled, labels = assessment.results.sampled, input_labels(assessment.study)
    columns = [_RECORD, *(Column(labels[key]) for key in sampled)]
    names = [record_name(motion.name) for motion in assessment.sets.code.motions]
    rows = list(zip(names, *(values.tolist() for values in sampled.values()), strict=True))
    return Table(Text("Công trình ứng với mỗi giản đồ", "The building that each record shook"), columns, rows)


def sheets(assessment: Assessment) -> list[Sheet]:
    results = assessment.results
    whole = [comparison_table(results), analyses_table(results), models_table(results), _columns_table(results)]
    whole += [storeys_table(assessment, name) for name in results.histories]
    whole += [_struts_table(assessment)] if assessment.nominal.panels else []
    whole += [sample_table(assessment)] if results.sampled else []
    return [Sheet(table.caption, table) for table in whole if table.rows]


def _columns_table(results: HistoryResults) -> Table:
    rows: list[list[Cell]] = [
        [MODELS[name], SPECTRA[spectrum], column, *moments]
        for name, spectrum, peaks in every_set(results)
        if peaks.column_moments is not None
        for column, moments in zip(results.columns, peaks.column_moments.tolist(), strict=True)
    ]
    columns = [_MODEL, _SPECTRUM, Column(Text("Cột", "Column")), *_MOMENTS]
    return Table(Text("Mô men cột", "Column moments"), columns, rows)
