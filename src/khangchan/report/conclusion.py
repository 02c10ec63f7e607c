"""A study's conclusion in words: in brief for the terminal and the page, in full for the report and the workbook."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from khangchan.arrays import Floats
from khangchan.assessment.conclusion import Conclusion, Reason, Status
from khangchan.assessment.outlook import Outlook
from khangchan.report.document import Block, Bullets, Cell, Column, Notice, Paragraph, Section, Sheet, Table, Verdict
from khangchan.report.outline import TONE_NAMES
from khangchan.text import Text, join

CONCLUSION = Text("Kết luận", "Conclusion")
RECOMMENDATIONS = Text("Kiến nghị", "Recommendations")
NO_DAMAGE = Text("Không hư hỏng", "No damage")
_LIGHTER = Text("Nhẹ hơn các mức dưới đây", "Lighter than those below")  # a house's first state is already moderate
LEAST_CHANCE = 0.001
_MOST_CHANCE = 0.99
_OUTLOOK = Text("Xác suất hư hỏng tại địa điểm", "Chances of damage at the site")
_NOT_CHECKED = Text("Không kiểm tra", "Not checked")
_MOST_IN_BRIEF = 5
_MOST_IN_REPORT = 40
_FIRST_VALUE = re.compile(r"\{(\w+)\}")
_COLUMNS = (
    Column(Text("Kết quả", "Result")),
    Column(Text("Vị trí", "Place")),
    Column(Text("Lý do", "Reason")),
    Column(Text("Hệ số sử dụng", "Utilisation"), number_format=".3f"),
    Column(Text("Cách khắc phục", "What would mend it")),
)


@dataclass(frozen=True)
class Brief:
    headline: Text
    reasons: Sequence[tuple[Text, Text]]  # the worst few, each with its mend
    notes: Sequence[Text]  # how many more there are, and what was not checked


def status_verdict(status: Status) -> Verdict:
    return Verdict(TONE_NAMES[status], status)


def reason_line(reason: Reason) -> Text:
    return Text("{place}: {finding}", place=_opening(reason.place), finding=reason.finding)


def brief(conclusion: Conclusion) -> Brief:
    name = TONE_NAMES[conclusion.status]
    headline = Text(
        "Kết luận: {vi}. {tally}",
        "Conclusion: {en}. {tally}",
        vi=name.vi.upper(),
        en=name.en.upper(),
        tally=_tally(conclusion),
    )
    shown = _worst(conclusion.reasons, _MOST_IN_BRIEF)
    notes = []
    if more := len(conclusion.reasons) - len(shown):
        notes.append(Text("Còn {n} lý do nữa trong báo cáo.", "The report has {n} more.", n=more))
    if conclusion.not_checked:
        notes.append(_left_out(conclusion))
    return Brief(headline, [(reason_line(each), _mend(each)) for each in shown], notes)


def conclusion_notice(conclusion: Conclusion) -> Notice:
    """For the title page, where a pass must not be signed without what it leaves out."""
    caveat = [_left_out(conclusion)] if conclusion.status == "pass" and conclusion.not_checked else []
    return Notice(join([_tally(conclusion), *caveat], " "), conclusion.status)


def conclusion_blocks(conclusion: Conclusion) -> list[Block]:
    blocks: list[Block] = [Notice(_tally(conclusion), conclusion.status)]
    if shown := _worst(conclusion.reasons, _MOST_IN_REPORT):
        more = len(conclusion.reasons) - len(shown)
        note = Text("Còn {n} lý do nữa trong tables.xlsx.", "tables.xlsx has {n} more.", n=more) if more else ""
        caption = Text("Các lý do, từ nặng nhất", "The reasons, from the worst down")
        blocks.append(_without_empty_columns(Table(caption, _COLUMNS, [_row(each) for each in shown], note)))
    if conclusion.not_checked:
        outside = Text(
            "Kết luận này không bao gồm những nội dung sau, vốn không được kiểm tra:",
            "This conclusion does not cover the following, which were not checked:",
        )
        blocks += [Paragraph(outside), Bullets([_opening(each) for each in conclusion.not_checked])]
    return blocks


def conclusion_section(conclusion: Conclusion | None, outlook: Outlook | None = None) -> Section:
    plain = _outlook_blocks(outlook) if outlook else []
    return Section(CONCLUSION, [*plain, *(conclusion_blocks(conclusion) if conclusion else [])])


def chance(probability: float) -> Text:
    """To no more digits than it deserves, and never as impossible or certain."""
    if math.isnan(probability):
        return Text("chưa xác định", "not known")
    if probability < LEAST_CHANCE:
        return Text("dưới {p:.1%}", "under {p:.1%}", p=LEAST_CHANCE)
    if probability > _MOST_CHANCE:
        return Text("trên {p:.0%}", "over {p:.0%}", p=_MOST_CHANCE)
    return Text("{p:.1%}" if probability < 0.0995 else "{p:.0%}", p=probability)


def outlook_sheet(outlook: Outlook) -> Sheet:
    lines = [*outlook.statements, *outlook.notes]
    return Sheet(_OUTLOOK, replace(_outlook_table(outlook), note=join(lines, " ")))


def _outlook_blocks(outlook: Outlook) -> list[Block]:
    known = outlook.design_exceedance is not None or outlook.annual_rates is not None
    table = [_without_empty_columns(_outlook_table(outlook))] if known else []
    return [Bullets(outlook.statements), *table, *map(Paragraph, outlook.notes)]


def _outlook_table(outlook: Outlook) -> Table:
    def cells(values: Floats | None) -> list[Cell]:
        """The first row has only a chance of being the final state."""
        known = [] if values is None else [None if math.isnan(each) else each for each in values.tolist()]
        return [*[None] * (len(outlook.states) + 1 - len(known)), *known]

    columns = [
        Column(Text("Mức hư hỏng", "Damage state")),
        Column(Text("Động đất thiết kế: đúng mức này", "Design earthquake: this state"), number_format=".1%"),
        Column(Text("Động đất thiết kế: từ mức này trở lên", "Design earthquake: this or worse"), number_format=".1%"),
        Column(Text("50 năm: từ mức này trở lên", "50 years: this or worse"), number_format=".2%"),
    ]
    values = outlook.design_probabilities, outlook.design_exceedance, outlook.probabilities_50_years
    rows = [list(row) for row in zip([_LIGHTER, *outlook.states], *map(cells, values), strict=True)]
    return Table(_OUTLOOK, columns, rows[outlook.design_probabilities is None :])


def conclusion_sheet(conclusion: Conclusion) -> Sheet:
    rows: list[list[Cell]] = [[status_verdict(conclusion.status), CONCLUSION, _tally(conclusion), None, None]]
    rows += map(_row, conclusion.reasons)
    for each in conclusion.not_checked:
        rows.append([Verdict(_NOT_CHECKED, "info"), None, _opening(each), None, None])
    return Sheet(CONCLUSION, Table(join([CONCLUSION, TONE_NAMES[conclusion.status]], ": "), _COLUMNS, rows))


def _tally(conclusion: Conclusion) -> Text:
    failed = sum(each.status == "fail" for each in conclusion.reasons)
    unmade = len(conclusion.reasons) - failed
    parts = []
    if failed:
        en = "1 check fails." if failed == 1 else "{n} checks fail."
        parts.append(Text("Có {n} kiểm tra không đạt.", en, n=failed))
    if unmade:
        en = "1 check could not be made." if unmade == 1 else "{n} checks could not be made."
        parts.append(Text("Có {n} kiểm tra chưa thực hiện được.", en, n=unmade))
    passed = Text("Mọi kiểm tra trong phạm vi bài toán đều đạt.", "Every check within the study's scope passes.")
    return join(parts, " ") if parts else passed


def _left_out(conclusion: Conclusion) -> Text:
    return Text("{name}: {items}.", name=_NOT_CHECKED, items=join(conclusion.not_checked))


def _worst(reasons: Sequence[Reason], most: int) -> list[Reason]:
    """The worst of each check is taken before the second of any, so that one long list does not hide the others."""
    seen: dict[tuple[str, str], int] = {}
    turns = []
    for each in reasons:
        key = (each.status, each.check)
        seen[key] = seen.get(key, 0) + 1
        turns.append(seen[key])
    chosen = sorted(range(len(reasons)), key=turns.__getitem__)[:most]
    return [reasons[index] for index in sorted(chosen)]


def _row(reason: Reason) -> list[Cell]:
    place, finding = _opening(reason.place), _opening(reason.finding)
    return [status_verdict(reason.status), place, finding, reason.utilisation, reason.mend]


def _without_empty_columns(table: Table) -> Table:
    kept = [index for index in range(len(table.columns)) if any(row[index] is not None for row in table.rows)]
    rows = [[row[index] for index in kept] for row in table.rows]
    return Table(table.caption, [table.columns[index] for index in kept], rows, table.note)


def _mend(reason: Reason) -> Text:
    return Text("Khắc phục: {mend}", "Mend: {mend}", mend=reason.mend)


def _opening(words: Text) -> Text:
    """With a capital where it opens with a word, and not with a symbol such as q or a~g~, or with a user's name."""
    values = dict(words.values)
    first = _FIRST_VALUE.match(words.vi)
    if first and words.en.startswith(first[0]) and isinstance(inner := values[first[1]], Text):
        values[first[1]] = _opening(inner)
    return Text(_capitalised(words.vi), _capitalised(words.en), **values)


def _capitalised(template: str) -> str:
    first = template.split(" ", 1)[0].rstrip(",:;").replace("-", "").replace("'", "")
    is_word = first.isalpha() and (len(first) > 1 or first in "aở") and not "α" <= first[0] <= "ω"
    return template[0].upper() + template[1:] if is_word and first.islower() else template
