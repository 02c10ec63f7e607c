"""What the Word report says, item by item."""

from collections.abc import Iterator, Mapping, Sequence

from khangchan.report import formulas, outline, symbols
from khangchan.report.document import Bullets, Calculation, Document, Notice, Paragraph
from khangchan.report.fitting import TEXT_WIDTH, fit
from khangchan.report.measuring import BOLD, ems
from khangchan.report.outline import TONE_COLOURS, Heading, Item, NumberedFigure, NumberedTable, Subheading
from khangchan.report.word import front, markup, tables
from khangchan.report.word.markup import KEEP_WITH_NEXT, NEW_PAGE, TAB, literal, paragraph, words
from khangchan.report.writing import plain, spans_of, write_columns
from khangchan.text import Language, Text, Words

_DEEPEST_HEADING = 4
_SYMBOLS_KEPT = 3


def body(document: Document, items: Sequence[Item], language: Language, pictures: Mapping[int, str]) -> Iterator[str]:
    """All that follows the cover."""
    start, legends = outline.first_heading(items), symbols.legends(items, language)
    if document.status or start:
        yield paragraph("FrontHeading", words(outline.SUMMARY, language))
    if document.status:
        yield from _status(document.status, language)
    for index, item in enumerate(items):
        if index == start:
            yield from front.contents(outline.contents(items), language)
        keep = KEEP_WITH_NEXT if outline.is_lead_in(items, index) else ""
        match item:
            case Heading():
                yield _heading(item, index, language)
            case Subheading():
                yield paragraph("Subheading", words(item.words, language))
            case Paragraph():
                yield paragraph("BodyText", words(item.words, language), keep)
            case Bullets():
                yield from (paragraph("ListBullet", words(each, language)) for each in item.items)
            case Notice():
                yield _notice(item, language, keep)
            case Calculation():
                yield from _calculation(item, legends[index], language)
            case NumberedTable():
                yield from _table(item, language)
            case NumberedFigure():
                yield paragraph("Figure", markup.drawing(pictures[item.number]))
                caption = _caption(outline.FIGURE, item.number, item.figure.caption, language)
                yield paragraph("Caption", caption, '<w:spacing w:before="40" w:after="200"/><w:jc w:val="center"/>')


def _heading(heading: Heading, index: int, language: Language) -> str:
    content = (
        f'<w:bookmarkStart w:id="{index}" w:name="{front.bookmark(heading)}"/>'
        f'{front.heading_runs(heading, language)}<w:bookmarkEnd w:id="{index}"/>'
    )
    return paragraph(f"Heading{min(heading.level, _DEEPEST_HEADING)}", content, NEW_PAGE if heading.opens_page else "")


def _status(status: Notice, language: Language) -> Iterator[str]:
    ink, ground = TONE_COLOURS[status.tone]
    sides = ("top", "left", "bottom", "right")
    frame = "".join(f'<w:{side} w:val="single" w:sz="12" w:space="6" w:color="{ink}"/>' for side in sides)
    headline = literal(outline.headline(status.tone, language), markup.bold(ink) + '<w:sz w:val="32"/>')
    content = headline + literal("\n") + words(status.words, language)
    yield paragraph("Status", content, f"<w:pBdr>{frame}</w:pBdr>{markup.shading(ground)}")


def _notice(notice: Notice, language: Language, keep: str) -> str:
    ink, ground = TONE_COLOURS[notice.tone]
    name = literal(f"{outline.TONE_NAMES[notice.tone].render(language)}: ", markup.bold(ink))
    edge = f'<w:pBdr><w:left w:val="single" w:sz="24" w:space="6" w:color="{ink}"/></w:pBdr>'
    return paragraph("Notice", name + words(notice.words, language), keep + edge + markup.shading(ground))


def _calculation(step: Calculation, legend: Sequence[tuple[Words, Words]], language: Language) -> Iterator[str]:
    yield paragraph("Step", words(step.title, language) + _clause(step, language))
    formula, numbers = (
        [("Formula", line) for line in formulas.omml(each, language)] for each in (step.formula, step.numbers)
    )
    explained = [("Symbol", _symbol(*each, not number, language)) for number, each in enumerate(legend)]
    outcome = [("StepNote", note)] if (note := words(step.note, language)) else []
    if step.verdict is not None:
        ink, ground = TONE_COLOURS[step.verdict.tone]
        outcome.append(("Formula", words(step.verdict.words, language, markup.bold(ink) + markup.shading(ground))))
    # A page may end within the symbols of a long step, and nowhere else.
    groups = [[*formula, *explained[:1]], *([each] for each in explained[1:]), [*numbers, *outcome]]
    for group in groups if len(explained) > _SYMBOLS_KEPT else [[*formula, *explained, *numbers, *outcome]]:
        for number, (style, content) in enumerate(group, 1):
            yield paragraph(style, content, KEEP_WITH_NEXT if number < len(group) else "")
    yield paragraph("TableGap", "")


def _clause(step: Calculation, language: Language) -> str:
    """At the right of the title, or whole on the next line."""
    if not (clause := words(step.clause, language, '<w:b w:val="0"/><w:color w:val="515B68"/><w:sz w:val="20"/>')):
        return ""
    width = 12 * BOLD * ems(plain(step.title, language)) + 10 * ems(plain(step.clause, language))
    return literal("  " if width < TEXT_WIDTH / 20 else "\n") + TAB + clause


def _symbol(symbol: Words, meaning: Words, first: bool, language: Language) -> str:
    letter, *scripts = spans_of(symbol, language)
    name = markup.runs([letter], "<w:i/>") + markup.runs(scripts)
    return (words(symbols.WHERE, language) if first else "") + TAB + name + literal(" – ") + words(meaning, language)


def _caption(kind: Text, number: int, caption: Words, language: Language) -> str:
    name, bold = kind.render(language), markup.bold()
    sequence = markup.field(f"SEQ {name} \\* ARABIC", str(number), bold)
    return literal(f"{name} ", bold) + sequence + literal(". ", bold) + words(caption, language)


def _table(item: NumberedTable, language: Language) -> Iterator[str]:
    if item.number:
        caption = _caption(outline.TABLE, item.number, item.table.caption, language)
        name, style = literal(f"{outline.TABLE.render(language)} {item.number} ", markup.bold()), "Caption"
    else:
        caption, name, style = words(item.table.caption, language), "", "Subheading"
    note, parts = words(item.table.note, language), fit(write_columns(item.table, language))
    for index, part in enumerate(parts):
        yield paragraph(style, name + words(outline.CONTINUED, language) if index else caption, KEEP_WITH_NEXT)
        yield tables.table(part, has_note=bool(note) and part is parts[-1])
    yield paragraph("TableNote" if note else "TableGap", note)
