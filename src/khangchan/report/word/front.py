"""The cover, the contents, and the head and foot of each page."""

from collections.abc import Iterator, Sequence

from khangchan.report import cover, outline
from khangchan.report.cover import Cover, Line, Running
from khangchan.report.fitting import TEXT_WIDTH
from khangchan.report.outline import Heading
from khangchan.report.word import markup
from khangchan.report.word.markup import TAB, literal, paragraph, words
from khangchan.text import Language

_LINE_TO_FILL = f'<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="{TEXT_WIDTH - 20 * cover.MARGIN}"/></w:tabs>'


def cover_page(page: Cover, logo: str, language: Language) -> Iterator[str]:
    yield paragraph("CoverFirm", _sized(page.firm))
    if logo:
        yield paragraph("Cover", markup.drawing(logo), _before(10))
    yield paragraph("CoverHeading", _sized(page.heading), _before(3 * page.gap))
    yield paragraph("Title", _sized(page.title))
    yield paragraph("Subtitle", _sized(page.subtitle))
    for index, (name, value) in enumerate(page.facts):
        content = words(name, language) + literal(":") + TAB + (_sized(value, "<w:b/>") or TAB)
        layout = ("" if value.spans else _LINE_TO_FILL) + _before(cover.FACT_GAP if index else 2 * page.gap)
        yield paragraph("Fact", content, layout)
    yield paragraph("TableGap", "", _before(2.5 * page.gap))
    width = TEXT_WIDTH // len(page.signatories)
    boxes = [
        markup.cell(
            width,
            paragraph("Signatory", words(each.role, language, "<w:b/>"))
            + paragraph("Signatory", words(each.prompt, language, '<w:i/><w:sz w:val="20"/>'))
            + paragraph("Signatory", _sized(each.name), _before(cover.SIGNING_SPACE)),
        )
        for each in page.signatories
    ]
    yield markup.table("TableNormal", [width] * len(boxes), [markup.row(boxes)])
    yield paragraph("Cover", _sized(page.date, "<w:i/>"), _before(1.5 * page.gap))


def contents(headings: Sequence[Heading], language: Language) -> Iterator[str]:
    """LibreOffice renews a page reference on opening, unless it stands in a TOC field: so there is none."""
    yield paragraph("TOCHeading", words(outline.CONTENTS, language))
    for heading in headings:
        mark = bookmark(heading)
        entry = heading_runs(heading, language) + TAB + markup.field(f"PAGEREF {mark} \\h", "0")
        yield paragraph(f"TOC{heading.level}", f'<w:hyperlink w:anchor="{mark}">{entry}</w:hyperlink>')


def bookmark(heading: Heading) -> str:
    return "_Toc_" + heading.number.replace(".", "_")


def heading_runs(heading: Heading, language: Language) -> str:
    gap = literal(" ") if heading.opens_appendix else TAB
    return words(heading.label, language) + gap + words(heading.words, language)


def header(lines: Running) -> str:
    return paragraph("Header", literal(lines.head_left) + TAB + literal(lines.head_right))


def footer(lines: Running, pages: int, language: Language) -> str:
    number = markup.field("PAGE", "2") + literal("/") + markup.field("NUMPAGES", str(pages))
    return paragraph("Footer", literal(lines.foot_left) + TAB + words(cover.PAGE, language) + literal(" ") + number)


def _sized(line: Line, look: str = "") -> str:
    return markup.runs(line.spans, f'{look}<w:sz w:val="{2 * line.size}"/>')


def _before(points: float) -> str:
    return f'<w:spacing w:before="{round(20 * points)}"/>'
