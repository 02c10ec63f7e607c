"""What a report and a workbook say about the seismic action."""

from collections.abc import Sequence
from dataclasses import replace

from khangchan.parts.action.action import SYMBOLS, Action
from khangchan.parts.action.band import Band, design_band
from khangchan.parts.action.calculations import acceleration_steps, along, behaviour_steps
from khangchan.parts.action.ordinates import design_steps
from khangchan.parts.action.parameter import GIVEN
from khangchan.parts.action.site_report import site_section
from khangchan.parts.action.spread_report import band_marks, range_blocks, spread_section
from khangchan.parts.action.symbols import MEANINGS
from khangchan.parts.sources import TCVN_9386
from khangchan.parts.words import CODE_VALUE, MMC_MEAN, SOURCE, UNIT, VALUE
from khangchan.report.document import Block, Cell, Column, Paragraph, Section, Sheet, Table
from khangchan.report.figures import Figure, Line, Mark, Plot
from khangchan.text import Text, Words
from khangchan.uncertainty import Settings

PERIOD_AXIS = Text("Chu kỳ T (s)", "Period T (s)")
PLOTTED_PERIODS = 4.0  # s
FILES = Text("Các tệp kèm theo", "Accompanying files")

_PARAMETERS = Text("Các tham số của phổ", "Parameters of the spectrum")
_NEVER_RELAXED = Text(
    "Trung bình MMC nhỏ hơn trị số theo TCVN 9386 không làm giảm yêu cầu của tiêu chuẩn.",
    "A mean below the code value never relaxes the standard.",
)
_SAMPLED_PERCENTILES = Text(
    " Các phân vị 5% và 95% được ước lượng từ mẫu và kém chính xác hơn trị trung bình, nên có thể chênh chút ít giữa "
    "hình vẽ và các bảng.",
    " The 5% and 95% values are estimated from a sample and are less precise than the mean, so they may differ "
    "slightly between the curve and the tables.",
)
_CODE_FILE = Text(
    "Phổ thiết kế được xuất thành tệp văn bản cho ETABS, gồm hai cột: chu kỳ (s), tới 10 s, và S~d~ (m/s^2^).",
    "The design spectrum is exported as a text file for ETABS, in two columns: period (s), to 10 s, and S~d~ (m/s^2^).",
)


def action_sections(action: Action, settings: Settings) -> list[Section]:
    band = design_band(action, settings)
    curves: list[list[Mark]] = [
        [Line(band.periods, band.spectra[direction].code, CODE_VALUE, "code")] for direction in action.directions
    ]
    figure = _figure(action, Text("Phổ thiết kế theo phương ngang", "The horizontal design spectrum"), curves)
    blocks: list[Block] = [
        Section(Text("Phổ thiết kế", "Design spectrum"), [*design_steps(action), figure]),
        Section(FILES, [Paragraph(_CODE_FILE)], "appendix"),
    ]
    if action.variables:
        blocks.append(_band_section(action, band))
    return site_and_chapter(action, blocks)


def site_and_chapter(action: Action, spectrum: Sequence[Block], *, elastic: bool = False) -> list[Section]:
    """The site, and the chapter that goes from it through the parameters to `spectrum`."""
    chapter = parameters_section(action, elastic=elastic)
    site = [] if action.location is None else [site_section(action.location)]
    return [*site, replace(chapter, blocks=[Section(_PARAMETERS, chapter.blocks), *spectrum])]


def parameters_section(action: Action, *, elastic: bool = False) -> Section:
    blocks: list[Block] = [TCVN_9386[action.edition], *acceleration_steps(action), *behaviour_steps(action)]
    blocks.append(_parameters_table(action, elastic=elastic))
    if action.variables:
        blocks.append(spread_section(range_blocks(action)))
    return Section(Text("Tác động động đất", "Seismic action"), blocks, symbols=MEANINGS)


def action_sheets(action: Action, settings: Settings) -> list[Sheet]:
    band = design_band(action, settings)
    sheets = [Sheet(Text("Tham số phổ", "Spectrum parameters"), _parameters_with_spread(action))]
    statistics = {
        "code": CODE_VALUE,
        "mean": MMC_MEAN,
        "std": Text("Độ lệch chuẩn", "Standard deviation"),
        "p05": Text("5%"),
        "p95": Text("95%"),
        "min": Text("Nhỏ nhất", "Minimum"),
        "max": Text("Lớn nhất", "Maximum"),
    }
    columns = [Column("T", "s", ".3f"), *(Column(name, "m/s²", ".4f") for name in statistics.values())]
    for direction in action.directions:
        values = [getattr(band.spectra[direction], key).tolist() for key in statistics]
        name = Text("Đường phổ{along}", "Spectrum curve{along}", along=along(action, direction))
        caption = Text("Phổ thiết kế S~d~(T){along}", "Design spectrum S~d~(T){along}", along=along(action, direction))
        sheets.append(Sheet(name, Table(caption, columns, list(zip(band.periods.tolist(), *values, strict=True)))))
    return sheets


def _parameters_table(action: Action, *, elastic: bool) -> Table:
    # What the site's table has just listed is not listed again.
    shown = [name for name in action.inputs if name not in ("agR", "importance") and not (elastic and name[0] == "q")]
    rows = [_row(*SYMBOLS[name], action.inputs[name].code, action.inputs[name].source) for name in shown]
    if not elastic:
        rows.append(_row(Text("ν"), "", action.nu, _nu_source(action)))
    headings = (Text("Tham số", "Parameter"), Text("Ký hiệu", "Symbol"), VALUE, UNIT, SOURCE)
    caption = Text("Các tham số của phổ theo {name}", "Parameters of the spectrum, to {name}", name=action.standard)
    note = Text(
        "Số hiệu điều và bảng ở cột Nguồn là của tiêu chuẩn.", "The clauses and tables cited are the standard's."
    )
    return Table(caption, [Column(heading) for heading in headings], rows, note)


def _row(symbol: Text, unit: str, value: float, source: Words) -> list[Cell]:
    meaning = MEANINGS[symbol.vi]
    return [Text(*(each[0].upper() + each[1:] for each in (meaning.vi, meaning.en))), symbol, value, unit, source]


def _parameters_with_spread(action: Action) -> Table:
    crisp = Text("xác định", "crisp")
    rows: list[list[Cell]] = [
        [*SYMBOLS[name], each.code, each.source, crisp if each.variable is None else each.variable.describe()]
        for name, each in action.inputs.items()
    ]
    rows.append(["ν", "", action.nu, _nu_source(action), crisp])
    headings = (Text("Tham số", "Parameter"), UNIT, CODE_VALUE, SOURCE, Text("Độ bất định", "Uncertainty"))
    return Table(_PARAMETERS, [Column(heading) for heading in headings], rows)


def _nu_source(action: Action) -> Text:
    if action.table.nu is not None:
        return GIVEN
    if action.location is None:
        return Text("4.4.3.2(2), giá trị thiên về an toàn", "4.4.3.2(2), the safer value")
    if action.edition == 2012:
        return Text("4.4.3.2(2), chưa đối chiếu với bản in 2012", "4.4.3.2(2), not checked against the 2012 print")
    if action.location.table.importance_class is None:
        return Text("4.4.3.2(2), suy từ γ~I~", "4.4.3.2(2), inferred from γ~I~")
    return Text("4.4.3.2(2)")


def _figure(action: Action, caption: Text, marks: Sequence[Sequence[Mark]]) -> Figure:
    plots = [
        Plot(
            each,
            PERIOD_AXIS,
            Text("S~d~ (m/s^2^){along}", along=along(action, direction)),
            x_range=(0, PLOTTED_PERIODS),
            y_range=(0, None),
        )
        for direction, each in zip(action.directions, marks, strict=True)
    ]
    return Figure(caption, plots, columns=len(plots), row_height=6.5)


def _band_section(action: Action, band: Band) -> Section:
    marks = [band_marks(band.periods, band.spectra[direction], "code") for direction in action.directions]
    caption = Text("Dải giá trị của phổ thiết kế theo phương ngang", "The band of the horizontal design spectrum")
    reading = Text("{rule}{sampled}", rule=_NEVER_RELAXED, sampled=_SAMPLED_PERCENTILES if band.sampled else "")
    exports = Text(
        "Phổ trung bình cũng được xuất cho ETABS, cùng với các trường hợp có trọng số thay cho cả dải. Số trường hợp: "
        "{count}; trung bình có trọng số của chúng lệch không quá {deviation:.3%} so với phổ trung bình.",
        "The mean spectrum is exported for ETABS too, with weighted cases that stand for the whole band. Number of "
        "cases: {count}; their weighted mean is within {deviation:.3%} of the mean spectrum.",
        count=len(band.cases.weights),
        deviation=band.cases.deviation,
    )
    return spread_section([_figure(action, caption, marks), Paragraph(reading), Paragraph(exports)])
