"""The workbook of a building study."""

from dataclasses import astuple

from khangchan.kinds.building.analysis.assessment import Assessment
from khangchan.kinds.building.report import regularity
from khangchan.kinds.building.report.forces import member_table, support_table, wall_table
from khangchan.kinds.building.report.infill import panel_table
from khangchan.kinds.building.report.method import modal_account
from khangchan.kinds.building.report.recheck import recheck_tables
from khangchan.kinds.building.report.storeys import QUANTITIES
from khangchan.kinds.building.report.system import system_table
from khangchan.kinds.building.report.verdicts import verdict_table
from khangchan.kinds.building.results import BuildingResults, StoreyResults
from khangchan.parts.action import action_sheets
from khangchan.parts.building.etabs.report import left_out_table
from khangchan.parts.building.report import mass_table
from khangchan.parts.uncertainty.report import statistics_table
from khangchan.parts.words import CODE, DIFFERENCE, DIRECTION, MASS, MAX, MIN, MMC_MEAN, QUANTITY, STD, STOREY, UNIT
from khangchan.report.document import Cell, Column, Sheet, Table
from khangchan.text import Text, Words


def sheets(assessment: Assessment) -> list[Sheet]:
    results, building = assessment.results, assessment.seismic.building
    book = [
        Sheet(Text("Kiểm tra", "Verdicts"), verdict_table(results)),
        Sheet(Text("Dạng dao động", "Modes"), modal_account(assessment.seismic.solved, assessment.action).table()),
        Sheet(Text("Phản lực đáy", "Base reactions"), _base_reactions(results)),
        Sheet(Text("Tầng", "Storeys"), _storey_statistics(results.storeys)),
        Sheet(regularity.HEADING, regularity.criteria_table(results.regularity)),
    ]
    for table in recheck_tables(results):
        book.append(Sheet(Text("Hai phân tích", "Two analyses"), table))
        book.append(Sheet(Text("Tầng, làm lại", "Storeys, redone"), _storey_statistics(results.concluding_storeys)))
    if building.member_kinds:
        book.append(Sheet(Text("Nội lực", "Members"), member_table(building, results.member_forces)))
    if building.walls:
        book.append(Sheet(Text("Vách", "Walls"), wall_table(building, results.wall_forces)))
        book.append(
            Sheet(Text("Hệ kết cấu", "System"), system_table(results.structural_system, assessment.premises.bracing))
        )
    if building.infill is not None and results.infill is not None:
        book.append(Sheet(Text("Tường chèn", "Infill"), panel_table(building.infill.panels, results.infill.forces)))
    book.append(Sheet(Text("Phản lực gối", "Supports"), support_table(results.support_reactions)))
    if results.imported is not None:
        book.append(Sheet(MASS, mass_table(building)))
        if results.imported.left_out:
            book.insert(1, Sheet(Text("Bị bỏ qua", "Left out"), left_out_table(results.imported)))
    return [*book, *action_sheets(assessment.action, assessment.study.uncertainty.settings())]


def _base_reactions(results: BuildingResults) -> Table:
    reactions = results.base_reactions
    rows = {
        f"{case}: {name} ({'kN' if name[0] == 'F' else 'kN·m'})": value
        for case, components in (*reactions.items(), ("100/30", reactions.combined))
        for name, value in components.items()
        if value.max > 0.05
    }
    caption = Text("Phản lực đáy, theo phương tác động", "Base reactions, by direction of the action")
    return statistics_table(caption, QUANTITY, list(rows), list(rows.values()), number_format=".0f")


def _storey_statistics(storeys: tuple[StoreyResults, ...]) -> Table:
    statistics: list[Words] = [CODE, MMC_MEAN, STD, "5%", "50%", "95%", MIN, MAX]
    rows: list[list[Cell]] = [
        [
            *(quantity.name, quantity.unit, direction.upper(), storey.name),
            *(quantity.scale * statistic for statistic in astuple(value)),
            value.change,
            getattr(getattr(storey, quantity.exceedance), direction) if quantity.exceedance else None,
        ]
        for quantity in QUANTITIES
        for direction in ("x", "y")
        for storey, value in zip(storeys, quantity.values(storeys, direction), strict=True)
    ]
    return Table(
        Text("Phản ứng của các tầng", "Storey responses"),
        [
            *map(Column, (QUANTITY, UNIT, DIRECTION, STOREY)),
            *map(Column, statistics),
            Column(DIFFERENCE, number_format="+.1%"),
            Column(Text("Xác suất vượt", "P(exceeded)"), number_format=".1%"),
        ],
        rows,
        Text("Xác suất vượt của θ ứng với ngưỡng 0,1.", "The probability for θ is that of exceeding 0.1."),
    )
