"""What the Word report says, item by item."""

from collections.abc import Iterator, Mapping, Sequence

from khangchan.report import outline
from khangchan.report.document import Bullets, Calculation, Document, Notice, Paragraph
from khangchan.report.fitting import TEXT_WIDTH, fit
from khangchan.report.outline import TONE_COLOURS, Heading, Item, NumberedFigure, NumberedTable
from khangchan.report.word import markup, tables
from khangchan.report.word.markup import KEEP_WITH_NEXT, TAB, literal, paragraph
from khangchan.report.writing import plain, spans_of, write_columns
from khangchan.text import Language, Text, Words

_DEEPEST_HEADING = 4


def body(document: Document, items: Sequence[Item], language: Language, pictures: Mapping[int, str]) -> Iterator[str]:
    yield from _title_block(document, language)
    for index, item in enumerate(items):
        if isinstance(item, Heading) and item.number == "1":
            yield from _contents(outline.contents(items), language)
        keep = KEEP_WITH_NEXT if _is_lead_in(items, index) else ""
        match item:
            case Heading():
                yield _heading(item, index, language)
            case outline.Subheading():
                yield paragraph("BodyText", _runs(item.words, language, "<w:b/><w:i/>"), KEEP_WITH_NEXT)
            case Paragraph():
                yield paragraph("BodyText", _runs(item.words, language), keep)
            case Bullets():
                yield from (paragraph("ListBullet", _runs(words, language)) for words in item.items)
            case Notice():
                yield _notice(item, language, keep)
            case Calculation():
                yield from _calculation(item, language)
            case NumberedTable():
                yield from _table(item, language)
            case NumberedFigure():
                yield paragraph("Figure", f"<w:r><w:drawing>{pictures[item.number]}</w:drawing></w:r>")
                caption = _caption(outline.FIGURE, item.number, item.figure.caption, language)
                yield paragraph("Caption", caption, '<w:spacing w:before="40" w:after="200"/><w:jc w:val="center"/>')


def footer(document: Document, language: Language) -> str:
    title = " ".join(plain(document.title, language).split())
    shown = title if len(title) <= 90 else title[:89] + "…"
    pages = markup.field("PAGE", "1") + literal(" / ") + markup.field("NUMPAGES", "1")
    return paragraph("Footer", literal(shown) + TAB + pages)


def _is_lead_in(items: Sequence[Item], index: int) -> bool:
    """All that parts a heading from a table or figure. Left behind, it would stand above the gap that they leave."""
    before, after = items[index - 1], items[min(index + 1, len(items) - 1)]
    return isinstance(before, Heading) and isinstance(after, NumberedTable | NumberedFigure)


def _runs(words: Words, language: Language, look: str = "") -> str:
    return markup.runs(spans_of(words, language), look)


def _title_block(document: Document, language: Language) -> Iterator[str]:
    yield paragraph("Title", _runs(document.title, language))
    yield paragraph("Subtitle", _runs(document.subtitle, language))
    for name, value in document.facts:
        yield paragraph("Fact", _runs(name, language, '<w:color w:val="515B68"/>') + TAB + _runs(value, language))
    yield paragraph("BodyText", "")
    width, centred = TEXT_WIDTH // len(outline.SIGNATORIES), '<w:jc w:val="center"/>'
    prompt = paragraph("TableText", _runs(outline.SIGNATURE, language, "<w:i/>"), centred)
    boxes = [
        markup.cell(width, paragraph("TableText", _runs(signatory, language, markup.bold()), centred) + prompt)
        for signatory in outline.SIGNATORIES
    ]
    yield markup.table("ReportTable", [width] * len(boxes), [markup.row(boxes, '<w:trHeight w:val="1500"/>')])


def _bookmark(heading: Heading) -> str:
    return "_Toc_" + heading.number.replace(".", "_")


def _contents(headings: Sequence[Heading], language: Language) -> Iterator[str]:
    """Only a word processor knows the page numbers: they appear when it updates the fields."""
    yield paragraph("TOCHeading", _runs(outline.CONTENTS, language))
    for heading in headings:
        page = markup.field(f"PAGEREF {_bookmark(heading)} \\h", "")
        entry = literal(heading.number) + TAB + _runs(heading.words, language) + TAB + page
        start = markup.field_start(f'TOC \\o "1-{outline.CONTENTS_DEPTH}" \\h') if heading is headings[0] else ""
        end = markup.FIELD_END if heading is headings[-1] else ""
        link = f'<w:hyperlink w:anchor="{_bookmark(heading)}">{entry}</w:hyperlink>'
        yield paragraph(f"TOC{heading.level}", start + link + end)


def _heading(heading: Heading, index: int, language: Language) -> str:
    content = (
        f'<w:bookmarkStart w:id="{index}" w:name="{_bookmark(heading)}"/>'
        f'{literal(heading.number)}{TAB}{_runs(heading.words, language)}<w:bookmarkEnd w:id="{index}"/>'
    )
    layout = "<w:pageBreakBefore/>" if heading.number == "1" else ""
    return paragraph(f"Heading{min(heading.level, _DEEPEST_HEADING)}", content, layout)


def _notice(notice: Notice, language: Language, keep: str) -> str:
    ink, ground = TONE_COLOURS[notice.tone]
    name = literal(f"{outline.TONE_NAMES[notice.tone].render(language)}: ", markup.bold(ink))
    edge = f'<w:pBdr><w:left w:val="single" w:sz="24" w:space="6" w:color="{ink}"/></w:pBdr>'
    return paragraph("Notice", name + _runs(notice.words, language), keep + edge + markup.shading(ground))


def _calculation(step: Calculation, language: Language) -> Iterator[str]:
    clause = _runs(step.clause, language, '<w:b w:val="0"/><w:color w:val="515B68"/><w:sz w:val="20"/>')
    yield paragraph("Step", _runs(step.title, language) + (clause and literal("  ") + TAB + clause))
    lines = [line for line in (_runs(step.formula, language), _runs(step.numbers, language)) if line]
    if note := _runs(step.note, language):
        lines.append(note)
    if step.verdict is not None:
        ink, ground = TONE_COLOURS[step.verdict.tone]
        lines.append(_runs(step.verdict.words, language, markup.bold(ink) + markup.shading(ground)))
    for number, line in enumerate(lines, 1):
        yield paragraph("Formula", line, KEEP_WITH_NEXT if number < len(lines) else '<w:spacing w:after="160"/>')


def _caption(kind: Text, number: int, caption: Words, language: Language) -> str:
    name, bold = kind.render(language), markup.bold()
    sequence = markup.field(f"SEQ {name} \\* ARABIC", str(number), bold)
    return literal(f"{name} ", bold) + sequence + literal(". ", bold) + _runs(caption, language)


def _table(item: NumberedTable, language: Language) -> Iterator[str]:
    caption = _caption(outline.TABLE, item.number, item.table.caption, language)
    name = literal(f"{outline.TABLE.render(language)} {item.number} ", markup.bold())
    for index, part in enumerate(fit(write_columns(item.table, language))):
        yield paragraph("Caption", name + _runs(outline.CONTINUED, language) if index else caption, KEEP_WITH_NEXT)
        yield tables.table(part)
    note = _runs(item.table.note, language)
    yield paragraph("TableNote" if note else "TableGap", note)
