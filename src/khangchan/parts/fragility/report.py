"""The sections and sheets of a fit, for any kind of study."""

from collections.abc import Sequence

from khangchan.fragility.curves import SYSTEM
from khangchan.parts.action.report import FILES
from khangchan.parts.action.symbols import MEANINGS
from khangchan.parts.fragility import calculations, figures, method_words, tables
from khangchan.parts.fragility.calculations import FRAGILITY_SYMBOLS
from khangchan.parts.fragility.exports import export_notes
from khangchan.parts.fragility.fit import FragilityFit
from khangchan.parts.fragility.risk_steps import RISK_SYMBOLS, design_steps, risk_steps
from khangchan.report.document import Block, Paragraph, Section, Sheet
from khangchan.text import Text

CURVES = Text("Đường cong trạng thái phá hủy", "Fragility curves")
_DAMAGE = Text("Các mức hư hỏng", "Damage states")
_RISK = Text("Rủi ro", "Risk")
_MOST_LEVELS_SHOWN = 40


def fragility_sections(fit: FragilityFit, *, capacities: bool = True) -> list[Section]:
    """`capacities` is false for a kind that tabulates the limit states, or the given curves, itself."""
    given = [tables.capacity_table(fit.limit_states)] if capacities and fit.limit_states else []
    steps: tuple[tuple[Text, Sequence[Block]], ...] = (
        (figures.DESIGN_EARTHQUAKE, list(design_steps(fit))),
        (Text("Các trạng thái giới hạn", "Limit states"), given),
        (Text("Quan hệ giữa phản ứng và cường độ", "Demand against intensity"), _demand_blocks(fit)),
        (Text("Lập đường cong", "Finding the curves"), _method_blocks(fit)),
        (Text("Các đường cong", "The curves"), _result_blocks(fit, tabulated=capacities or fit.method != "given")),
        (Text("Xác suất của từng mức hư hỏng", "The chance of each damage state"), _damage_blocks(fit)),
    )
    chapter = [Section(heading, blocks) for heading, blocks in steps if blocks]
    return [
        method_words.basis_section(fit),
        *_hazard_sections(fit),
        Section(CURVES, chapter, symbols={**MEANINGS, **FRAGILITY_SYMBOLS, **calculations.component_symbols(fit)}),
        *_risk_sections(fit),
        *_soundness_sections(fit),
        *_export_sections(fit),
    ]


def curve_blocks(fit: FragilityFit) -> list[Block]:
    """Given curves alone, for a kind's own section, which needs FRAGILITY_SYMBOLS."""
    return [method_words.basis_section(fit), *_method_blocks(fit), *_result_blocks(fit), *_export_sections(fit)]


def _demand_blocks(fit: FragilityFit) -> list[Block]:
    if fit.runs is None or not any(fit.ranking.values()):
        return []
    drawn = [figures.demand_figure(fit, fit.runs, name) for name, ranked in fit.ranking.items() if ranked]
    return [calculations.regression_step(fit.runs, cloud=fit.method == "cloud"), tables.ranking_table(fit), *drawn]


def _method_blocks(fit: FragilityFit) -> list[Block]:
    blocks: list[Block] = []
    if fit.method == "ida" and fit.runs is not None:
        blocks.append(tables.censoring_table(fit, fit.runs))
    if fit.stripes is not None and len(fit.stripes.levels) <= _MOST_LEVELS_SHOWN:
        blocks += [tables.stripes_table(fit, fit.stripes, name) for name in fit.shown]
    blocks += calculations.curve_steps(fit)
    if fit.demand_correlation is not None:
        blocks.append(tables.correlation_table(fit, fit.demand_correlation))
    return blocks


def _result_blocks(fit: FragilityFit, *, tabulated: bool = True) -> list[Block]:
    drawn = [name for name in fit.shown if fit.curves[name].fitted.any() or fit.stripes is not None]
    return [
        *([tables.parameter_table(fit)] if tabulated else []),
        *(figures.curves_figure(fit, name) for name in drawn),
    ]


def _damage_blocks(fit: FragilityFit) -> list[Block]:
    return [tables.probability_table(fit)] if fit.evaluate_at and fit.curves[SYSTEM].fitted.any() else []


def _hazard_sections(fit: FragilityFit) -> list[Section]:
    if fit.hazard is None or fit.site.derived or len(fit.hazard.rates) > _MOST_LEVELS_SHOWN:
        return []
    table = tables.hazard_table(fit, fit.hazard)
    return [Section(Text("Nguy hiểm động đất tại địa điểm", "Hazard at the site"), [table], part="inputs")]


def _risk_sections(fit: FragilityFit) -> list[Section]:
    if fit.hazard is None:
        return []
    blocks: list[Block] = [*risk_steps(fit), figures.hazard_figure(fit.hazard, fit.measure), tables.risk_table(fit)]
    heading = Text("Rủi ro hư hỏng tại địa điểm", "Risk of damage at the site")
    return [Section(heading, blocks, symbols={**FRAGILITY_SYMBOLS, **RISK_SYMBOLS})]


def _soundness_sections(fit: FragilityFit) -> list[Section]:
    blocks: list[Block] = []
    if fit.record_counts:
        settled = Text(
            "Các đường cong được lập lại khi thêm dần giản đồ gia tốc. Số giản đồ là đủ khi trung vị và β không còn "
            "thay đổi đáng kể.",
            "The curves are fitted again as records are added. There are enough when the median and β no longer "
            "change much.",
        )
        drawn = [figures.record_count_figure(fit)] if any(fit.curves[name].fitted[0] for name in fit.shown) else []
        blocks += [Paragraph(settled), *drawn, *(tables.record_count_table(fit, name) for name in fit.limit_states)]
    if len(fit.limit_states) > 1 and fit.curves[SYSTEM].fitted.any():
        blocks.append(figures.bounds_figure(fit))
    heading = Text("Độ ổn định của các đường cong", "How settled the curves are")
    return [Section(heading, blocks, part="appendix")] if blocks else []


def _export_sections(fit: FragilityFit) -> list[Section]:
    notes = [Paragraph(each) for each in export_notes(fit)]
    return [Section(FILES, notes, part="appendix")] if notes else []


def fragility_sheets(fit: FragilityFit) -> list[Sheet]:
    sheets = [Sheet(Text("Tham số đường cong", "Curve parameters"), tables.parameter_table(fit))]
    if fit.evaluate_at:
        sheets.append(Sheet(_DAMAGE, tables.probability_table(fit)))
    if fit.hazard is not None:
        sheets.append(Sheet(_RISK, tables.risk_table(fit)))
    if any(fit.ranking.values()):
        sheets.append(Sheet(Text("Mô hình phản ứng", "Demand models"), tables.ranking_table(fit)))
    for name in fit.shown:
        label = fit.label(name)
        sheets.append(Sheet(Text("P - {label}", label=label), tables.ordinates_table(fit, name)))
        if fit.stripes is not None:
            table = tables.stripes_table(fit, fit.stripes, name)
            sheets.append(Sheet(Text("Mức - {label}", "Stripes - {label}", label=label), table))
        if fit.record_counts and name in fit.limit_states:
            table = tables.record_count_table(fit, name)
            sheets.append(Sheet(Text("Số giản đồ - {label}", "Records - {label}", label=label), table))
    return sheets
