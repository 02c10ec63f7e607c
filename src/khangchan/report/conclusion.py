"""A study's conclusion in words: in brief for the terminal and the page, in full for the report and the workbook."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from khangchan.arrays import Floats
from khangchan.assessment.conclusion import Conclusion, Reason, Status
from khangchan.assessment.outlook import Outlook
from khangchan.report.document import Block, Bullets, Cell, Column, Notice, Paragraph, Section, Sheet, Table, Verdict
from khangchan.report.outline import CONCLUSION, TONE_NAMES
from khangchan.report.writing import closed, plain
from khangchan.text import Text, Words, join

RECOMMENDATIONS = Text("Kiến nghị", "Recommendations")
OUTLOOK = Text("Khả năng hư hỏng", "The damage to expect")
NOT_CHECKED = Text("Các nội dung không kiểm tra", "What was not checked")
WARNINGS = Text("Cảnh báo", "Warnings")
NO_DAMAGE = Text("Không hư hỏng", "No damage")
_LIGHTER = Text("Nhẹ hơn các mức dưới đây", "Lighter than those below")  # a house's first state is already moderate
LEAST_CHANCE = 0.001
_MOST_CHANCE = 0.99
_CHANCES = Text("Xác suất hư hỏng tại địa điểm", "Chances of damage at the site")
_UNCHECKED = Text("Không kiểm tra", "Not checked")
_MOST_IN_BRIEF = 5
_MOST_IN_REPORT = 40
_MOST_PLACES = 4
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
    return Text("{place}: {finding}", place=opening(reason.place), finding=reason.finding)


def brief(conclusion: Conclusion) -> Brief:
    name = TONE_NAMES[conclusion.status]
    headline = Text(
        "Kết luận: {vi}. {tally}",
        "Conclusion: {en}. {tally}",
        vi=name.vi.upper(),
        en=name.en.upper(),
        tally=_tally(conclusion),
    )
    shown = worst(conclusion.reasons, _MOST_IN_BRIEF)
    notes = []
    if more := len(conclusion.reasons) - len(shown):
        notes.append(Text("Còn {n} lý do nữa trong báo cáo.", "The report has {n} more.", n=more))
    if conclusion.not_checked:
        notes.append(left_out(conclusion))
    return Brief(headline, [(reason_line(each), _mend(each)) for each in shown], notes)


def conclusion_notice(conclusion: Conclusion) -> Notice:
    return Notice(_tally(conclusion), conclusion.status)


def reasons_blocks(conclusion: Conclusion) -> list[Block]:
    """Without their mends, which are the recommendations."""
    if not (shown := worst(conclusion.reasons, _MOST_IN_REPORT)):
        return []
    more = len(conclusion.reasons) - len(shown)
    note = Text("Còn {n} lý do nữa trong tệp tables.xlsx.", "tables.xlsx has {n} more.", n=more) if more else ""
    caption = Text("Các lý do của kết luận, xếp từ nặng đến nhẹ", "The reasons, from the worst down")
    return [without_empty_columns(Table(caption, _COLUMNS[:-1], [_row(each)[:-1] for each in shown], note))]


def mends_blocks(conclusion: Conclusion) -> list[Block]:
    """Each distinct mend once, with the first places that call for it."""
    places: dict[str, dict[str, Text]] = {}
    firsts = []
    for reason in conclusion.reasons:
        mend = plain(reason.mend, "vi")
        if mend not in places:
            firsts.append(reason)
        places.setdefault(mend, {}).setdefault(plain(reason.place, "vi"), reason.place)
    lines: list[Words] = [
        _recommendation(each.mend, list(places[plain(each.mend, "vi")].values()))
        for each in worst(firsts, _MOST_IN_REPORT)
    ]
    if more := len(firsts) - len(lines):
        lines.append(Text("Còn {n} kiến nghị nữa trong tệp tables.xlsx.", "tables.xlsx has {n} more.", n=more))
    return [Bullets(lines)]


def not_checked_blocks(items: Sequence[Text]) -> list[Block]:
    outside = Text(
        "Kết luận không bao gồm các nội dung sau; nội dung nào cần thiết cho công trình phải được kiểm tra riêng:",
        "The conclusion does not cover the following; whichever the structure needs must be checked separately:",
    )
    return [Paragraph(outside), Bullets([closed(opening(each)) for each in items])] if items else []


def closing_sections(
    conclusion: Conclusion | None, outlook: Outlook | None, warnings: Sequence[Words], own: Sequence[Section]
) -> list[Section]:
    """The last chapter. Of the kind's `own` sections, those with no heading follow the verdict."""
    findings = [each for each in own if not each.heading]
    named = [each for each in own if each.heading]
    return [
        Section(
            CONCLUSION,
            [conclusion_notice(conclusion), *findings, *reasons_blocks(conclusion)] if conclusion else findings,
        ),
        Section(OUTLOOK, _outlook_blocks(outlook) if outlook else []),
        *(each for each in named if each.heading not in (RECOMMENDATIONS, WARNINGS, NOT_CHECKED)),
        Section(RECOMMENDATIONS, mends_blocks(conclusion) if conclusion else []),
        Section(WARNINGS, [Bullets(warnings)]),
        Section(NOT_CHECKED, not_checked_blocks(conclusion.not_checked if conclusion else ())),
        *(each for each in named if each.heading in (RECOMMENDATIONS, WARNINGS, NOT_CHECKED)),
    ]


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
    return Sheet(_CHANCES, replace(_outlook_table(outlook), note=join(lines, " ")))


def _outlook_blocks(outlook: Outlook) -> list[Block]:
    known = outlook.design_exceedance is not None or outlook.annual_rates is not None
    table = [without_empty_columns(_outlook_table(outlook))] if known else []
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
    return Table(_CHANCES, columns, rows[outlook.design_probabilities is None :])


def conclusion_sheet(conclusion: Conclusion) -> Sheet:
    rows: list[list[Cell]] = [[status_verdict(conclusion.status), CONCLUSION, _tally(conclusion), None, None]]
    rows += map(_row, conclusion.reasons)
    for each in conclusion.not_checked:
        rows.append([Verdict(_UNCHECKED, "info"), None, opening(each), None, None])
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


def left_out(conclusion: Conclusion) -> Text:
    return Text("{name}: {items}.", name=_UNCHECKED, items=join(conclusion.not_checked))


def worst(reasons: Sequence[Reason], most: int) -> list[Reason]:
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
    place, finding = opening(reason.place), opening(reason.finding)
    return [status_verdict(reason.status), place, finding, reason.utilisation, reason.mend]


def _recommendation(mend: Text, places: Sequence[Text]) -> Text:
    """The terminal tells its user what to do; a report says what is needed."""
    needed = _reworded(mend, lambda template: re.sub("^Hãy ", "Cần ", template))
    rest = [Text("và {n} vị trí khác", "and {n} other places", n=len(places) - _MOST_PLACES + 1)]
    named = places if len(places) <= _MOST_PLACES else [*places[: _MOST_PLACES - 1], *rest]
    return Text("{mend} Áp dụng cho: {places}.", "{mend} For: {places}.", mend=closed(needed), places=join(named))


def without_empty_columns(table: Table) -> Table:
    kept = [index for index in range(len(table.columns)) if any(row[index] is not None for row in table.rows)]
    rows = [[row[index] for index in kept] for row in table.rows]
    return Table(table.caption, [table.columns[index] for index in kept], rows, table.note)


def _mend(reason: Reason) -> Text:
    return Text("Khắc phục: {mend}", "Mend: {mend}", mend=reason.mend)


def opening(words: Text) -> Text:
    """With a capital where it opens with a word, and not with a symbol such as q or a~g~, or with a user's name."""
    return _reworded(words, _capitalised)


def _reworded(words: Text, change: Callable[[str], str]) -> Text:
    """With the templates that it opens with changed."""
    values = dict(words.values)
    first = _FIRST_VALUE.match(words.vi)
    if first and words.en.startswith(first[0]) and isinstance(inner := values[first[1]], Text):
        values[first[1]] = _reworded(inner, change)
    return type(words)(change(words.vi), change(words.en), **values)


def _capitalised(template: str) -> str:
    first = template.split(" ", 1)[0].rstrip(",:;").replace("-", "").replace("'", "")
    is_word = first.isalpha() and (len(first) > 1 or first in "aở") and not "α" <= first[0] <= "ω"
    return template[0].upper() + template[1:] if is_word and first.islower() else template
