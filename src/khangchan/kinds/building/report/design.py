"""The part of a building's report and workbook that follows from design."""

from collections.abc import Iterator

import numpy as np

from khangchan.codes.concrete import EN
from khangchan.kinds.building.analysis.design.design import Design
from khangchan.kinds.building.analysis.design.results import ConcludedResults
from khangchan.kinds.building.report.diagrams.section import diagram_sections
from khangchan.kinds.building.report.findings import finding_sections
from khangchan.kinds.building.report.foundations import foundation_sheets, foundations_section
from khangchan.kinds.building.report.governing import Worst, governing, governing_by_kind
from khangchan.kinds.building.report.members.combinations import combinations_section
from khangchan.kinds.building.report.members.schedule import utilisation_cell
from khangchan.kinds.building.report.members.section import members_sections, members_sheets
from khangchan.kinds.building.report.summary import summary_section
from khangchan.kinds.building.report.uncertainty import CHANCES
from khangchan.kinds.building.report.walls import wall_sheets, walls_section
from khangchan.parts.building.drawings.utilisation import UtilisationDrawing
from khangchan.parts.sources import EN_1992_1_1, TCVN_5574
from khangchan.parts.words import MEMBER, UTILISATION
from khangchan.report.conclusion import opening
from khangchan.report.document import Block, Cell, Column, Paragraph, Section, Sheet, Table
from khangchan.text import Text, Words

_MEANING = Text(
    "Hệ số sử dụng của một cấu kiện là tỷ số lớn nhất giữa yêu cầu và khả năng đáp ứng trong các kiểm tra về khả năng "
    "chịu lực; cấu kiện đạt khi nó không quá 1. Một yêu cầu cấu tạo chỉ được tính vào đó khi bị vi phạm.",
    "A member's utilisation is its greatest ratio of demand to capacity among the checks of resistance, and passes up "
    "to 1. A rule of detailing counts in it only when broken.",
)


def design_sections(design: Design) -> list[Section]:
    of_walls = walls_section(design.walls.found) if design.walls else None
    return [
        summary_section(design),
        combinations_section(design),
        *diagram_sections(design),
        *_overview(design),
        *members_sections(design),
        *([of_walls] if of_walls else []),
        foundations_section(design.results.foundations, capped=design.assessment.study.analysis.cap_displacements),
        *finding_sections(design),
    ]


def design_sheets(design: Design) -> list[Sheet]:
    of_walls = wall_sheets(design.walls.found) if design.walls else []
    return [*members_sheets(design), *of_walls, *foundation_sheets(design.results.foundations)]


def design_summary(results: ConcludedResults) -> list[Words]:
    if not (found := governing(results)):
        return []
    worst, check = max(found, key=lambda each: each[0].utilisation)
    line = Text(
        "Cấu kiện ({ductility}, {standard}): hệ số sử dụng lớn nhất {utilisation} ở {member} ({check})",
        "Members ({ductility}, {standard}): the greatest utilisation is {utilisation}, at {member} ({check})",
        ductility=results.design.ductility,
        standard=results.design.standard,
        utilisation=utilisation_cell(worst.utilisation).words,
        member=worst.member,
        check=check,
    )
    return [line]


def _overview(design: Design) -> Iterator[Section]:
    if not (found := governing_by_kind(design)):
        return
    results = design.results
    members, walls = (each.utilisation if each else np.zeros(0) for each in (results.members, results.walls))
    drawing = UtilisationDrawing(design.assessment.checked.meshed, members, walls)
    blocks: list[Block] = [Paragraph(_rules(design)), Paragraph(_MEANING), _governing_table(found)]
    blocks += [drawing.plans(), drawing.elevations(), EN_1992_1_1 if design.rules.standard == EN else TCVN_5574[2018]]
    yield Section(Text("Tổng hợp kết quả kiểm tra cấu kiện", "The members' checks at a glance"), blocks)
    if design.assessment.model.variables:
        yield Section(CHANCES, [_chances(found)], "uncertainty")


def _rules(design: Design) -> Text:
    rules = design.rules
    return Text(
        "Cấu kiện được thiết kế theo cấp độ dẻo {ductility}{why}. Khả năng chịu lực tính theo {standard}{choice}.",
        "Members are designed to ductility class {ductility}{why}. Resistances follow {standard}{choice}.",
        ductility=rules.ductility,
        why="" if design.assessment.ductility else Text(", suy ra từ q đã cho", ", as the given q implies"),
        standard=rules.standard,
        choice=Text(", theo lựa chọn của người thiết kế; 5.4 nêu EN 1992-1-1", ", by choice; 5.4 names EN 1992-1-1")
        if rules.ductile and rules.standard != EN
        else "",
    )


def _named(worst: Worst) -> Text:
    return Text("{kind} {member}", kind=worst.kind, member=worst.found.member)


def _governing_table(found: list[Worst]) -> Table:
    columns = list(map(Column, (MEMBER, Text("Kiểm tra quyết định", "Governing check"), UTILISATION)))
    rows: list[list[Cell]] = [
        [_named(each), opening(each.check), utilisation_cell(each.found.utilisation)] for each in found
    ]
    return Table(Text("Các cấu kiện bất lợi nhất", "The governing members"), columns, rows)


def _chances(found: list[Worst]) -> Table:
    columns = [Column(MEMBER), Column(UTILISATION), Column(Text("Xác suất không đạt", "P(failing)"), "", ".1%")]
    note = Text(
        "Xác suất không đạt ít nhất một kiểm tra trong động đất thiết kế, với cốt thép đã cho hoặc đã chọn và cường độ "
        "thiết kế. Cấu kiện vừa đủ khả năng có thể có xác suất khoảng 50%. Đây không phải xác suất sụp đổ.",
        "That of failing any check in the design earthquake, with the steel given or chosen and design strengths. It "
        "may be about 50% for a member that only just passes. It is not a probability of collapse.",
    )
    rows: list[list[Cell]] = [
        [_named(each), utilisation_cell(each.found.utilisation), each.found.probability] for each in found
    ]
    return Table(
        Text("Xác suất không đạt của các cấu kiện bất lợi nhất", "The governing members' chances of failing"),
        columns,
        rows,
        note,
    )
