"""The check on which a bridge's verdict turns: that no pier is likely to fail in shear before it yields."""

import math
from typing import NamedTuple

from khangchan.assessment.pushover.pier import MemberCapacity
from khangchan.kinds.bridge.analysis.assessment import TOLERATED_CHANCE, Assessment
from khangchan.kinds.bridge.analysis.failure import WAYS, shear_failures
from khangchan.kinds.bridge.report.piers import PIER
from khangchan.parts.words import VERDICT, verdict
from khangchan.report.conclusion import chance, status_verdict
from khangchan.report.document import Cell, Column, Paragraph, Section, Table
from khangchan.text import Text

_RULE = Text(
    "TCVN 9386, 2.2.4.1(2) yêu cầu tránh phá hoại giòn. Trụ được coi là đạt nếu trong mọi trường hợp đẩy nó không bị "
    "cắt trước khi chảy dẻo. Nếu không, xác suất trụ bị cắt trong động đất thiết kế, đọc trên đường cong mức “Vừa” "
    "của trụ, không được quá ngưỡng quy ước {most:.0%}.",
    "TCVN 9386, 2.2.4.1(2) bars brittle failure. A pier passes if no pushover shears it before it yields. If one "
    "does, its chance of shearing in the design earthquake, read from its “Moderate” curve, must be within this "
    "program's limit of {most:.0%}.",
    most=TOLERATED_CHANCE,
)


class _Checked(NamedTuple):
    pier: int
    ratio: float  # the shear at yield over the shear strength, in the worse direction
    chance: float | None  # None if it is not brittle; NaN if not known


def brittleness_sections(assessment: Assessment) -> list[Section]:
    checked = _checked(assessment)
    if not checked:
        return []
    columns = [
        Column(PIER),
        Column(Text("V~y~/V~R~ lớn nhất", "Greatest V~y~/V~R~"), number_format=".2f"),
        Column(Text("Bị cắt trước khi chảy dẻo", "Shears before it yields")),
        Column(Text("Xác suất bị cắt trong động đất thiết kế", "Chance of it in the design earthquake")),
        Column(VERDICT),
    ]
    table = Table(Text("Kiểm tra phá hoại giòn của từng trụ", "Each pier's check"), columns, [*map(_row, checked)])
    return [Section(Text("Kiểm tra phá hoại giòn của trụ", "Brittle failure of the piers"), [Paragraph(_RULE), table])]


def brittleness_rows(assessment: Assessment) -> list[list[Cell]]:
    """For the first page."""
    checked = _checked(assessment)
    if not checked:
        return []
    ratio = Text(
        "Lực cắt khi trụ chảy dẻo chia cho khả năng chịu cắt, lớn nhất (trên 1 là phá hoại giòn)",
        "Greatest shear at yield over a pier's shear strength (over 1 is brittle)",
    )
    rows: list[list[Cell]] = [[ratio, round(max(each.ratio for each in checked), 3), "–"]]
    if known := [each.chance for each in checked if each.chance is not None and not math.isnan(each.chance)]:
        name = Text(
            "Xác suất trụ bị cắt trong động đất thiết kế (giới hạn {most:.0%})",
            "Chance that a pier shears in the design earthquake (at most {most:.0%})",
            most=TOLERATED_CHANCE,
        )
        rows.append([name, chance(max(known)), "–"])
    return rows


def _checked(assessment: Assessment) -> list[_Checked]:
    brittle = {each.pier for each in shear_failures(assessment.capacities) if each.mode == "shear"}
    return [
        _Checked(
            pier,
            max(own.flexural_shear / own.shear_strength for own in map(capacity.of_sway, WAYS)),
            assessment.chance_of_shearing(pier) if pier in brittle else None,
        )
        for pier, capacity in assessment.capacities.items()
        if isinstance(capacity, MemberCapacity)
    ]


def _row(each: _Checked) -> list[Cell]:
    first: list[Cell] = [f"P{each.pier + 1}", each.ratio]
    if each.chance is None:
        return [*first, Text("Không", "No"), Text("Không cần xét", "Not needed"), verdict(True)]
    found = status_verdict("incomplete") if math.isnan(each.chance) else verdict(each.chance <= TOLERATED_CHANCE)
    return [*first, Text("Có", "Yes"), chance(each.chance), found]
