"""The Word file around the body: styles, settings, page, pictures and properties."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import UTC, datetime
from importlib.resources import files
from io import BytesIO

import docx
from docx.document import Document as WordFile
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Cm, Emu, Pt

from khangchan.report.cover import Running, cover_of, running_lines
from khangchan.report.document import Document
from khangchan.report.outline import NumberedFigure, outline
from khangchan.report.word import front, markup
from khangchan.report.word.body import body
from khangchan.report.word.paging import Element, Pages, paginate
from khangchan.report.writing import plain
from khangchan.text import Language

_LANGUAGE_TAGS = {"vi": "vi-VN", "en": "en-GB"}
_PICTURE_WIDTH = Cm(17)
_TALLEST_PICTURE = Cm(20)  # leaves room on its page for a heading, a few lines and the caption
_FULLEST_FIRST_PAGE = 0.93  # the rest is for programs that wrap differently
_UNUSED_PARTS = (RELATIONSHIP_TYPE.THUMBNAIL, RELATIONSHIP_TYPE.CUSTOM_XML, "stylesWithEffects")
_SIDES = ("top", "left", "bottom", "right")
_COVER_FRAME = "".join(f'<w:{side} w:val="double" w:sz="6" w:space="6" w:color="1F3A5F"/>' for side in _SIDES)


def render_word(document: Document, language: Language, images: Mapping[int, bytes]) -> bytes:
    """`images` holds each figure's PNG by its number, as `plotting.draw_figures` gives them."""
    file = docx.Document()
    _set_parts(file, language)
    _set_properties(file, document, language)
    items = outline(document)
    pictures = {
        item.number: _picture(file, images[item.number], item.number, plain(item.figure.caption, language))
        for item in items
        if isinstance(item, NumberedFigure)
    }
    cover, logo = cover_of(document, language), ""
    if document.project.logo is not None:
        logo = _picture(file, document.project.logo.png, len(pictures) + 1, "Logo", Pt(cover.logo_size[0]))
    blocks = _parsed(body(document, items, language, pictures))
    pages = paginate(blocks, file.styles.element)
    _fill_contents(blocks, pages)
    _set_page(file, running_lines(document, language), 1 + pages.count, language)
    # One element at a time: lxml takes far longer to move one large tree.
    for block in (*_parsed(front.cover_page(cover, logo, language)), *blocks):
        file.element.body.sectPr.addprevious(block)
    output = BytesIO()
    file.save(output)
    return output.getvalue()


def first_page_fits(document: Document, language: Language) -> bool:
    alone = replace(document, sections=[])
    pages = paginate(_parsed(body(alone, outline(alone), language, {})), _template("styles", language))
    return pages.count == 1 and pages.last_filled <= _FULLEST_FIRST_PAGE


def _parsed(elements: Iterable[str]) -> list[Element]:
    return [parse_xml(each.replace(">", f" {nsdecls('w', 'm')}>", 1)) for each in elements]


def _template(name: str, language: Language) -> Element:
    text = files("khangchan.report").joinpath(f"templates/{name}.xml").read_text(encoding="utf-8")
    return parse_xml(text.format(language=_LANGUAGE_TAGS[language]))


def _set_parts(file: WordFile, language: Language) -> None:
    """Those of python-docx's blank file open in Compatibility Mode, and break the schema."""
    for name, part in (("styles", file.styles), ("settings", file.settings), ("numbering", file.part.numbering_part)):
        part.element[:] = _template(name, language)[:]
    for relationships in (file.part.package.rels, file.part.rels):
        for key, relationship in list(relationships.items()):
            if relationship.reltype.endswith(_UNUSED_PARTS):
                del relationships[key]


def _fill_contents(blocks: Iterable[Element], pages: Pages) -> None:
    for block in blocks:
        if (entry := block.find(qn("w:hyperlink"))) is not None:
            *_, number = entry.iter(qn("w:t"))
            number.text = str(1 + pages.of_bookmark[entry.get(qn("w:anchor"))])  # after the cover


def _set_page(file: WordFile, lines: Running, pages: int, language: Language) -> None:
    section = file.sections[0]
    section.page_width, section.page_height = Cm(21), Cm(29.7)
    section.left_margin, section.right_margin = Cm(2.5), Cm(1.5)
    section.top_margin = section.bottom_margin = Cm(2)
    section.header_distance = section.footer_distance = Cm(1)
    section.different_first_page_header_footer = True
    blank = markup.paragraph("Normal", "")
    for margin, content in (
        (section.header, front.header(lines)),
        (section.footer, front.footer(lines, pages, language)),
        (section.first_page_header, blank),
        (section.first_page_footer, blank),
    ):
        margin.part.element[:] = _parsed([content])
    [frame] = _parsed([f'<w:pgBorders w:display="firstPage" w:offsetFrom="text">{_COVER_FRAME}</w:pgBorders>'])
    file.element.body.sectPr.find(qn("w:pgMar")).addnext(frame)


def _set_properties(file: WordFile, document: Document, language: Language) -> None:
    properties, project = file.core_properties, document.project
    properties.title, properties.subject = (plain(each, language)[:255] for each in (document.title, project.name))
    properties.author = plain(project.author or project.firm or "khangchan", language)[:255]
    properties.language, properties.comments = _LANGUAGE_TAGS[language], ""
    properties.created = properties.modified = datetime.now(UTC)


def _picture(file: WordFile, png: bytes, number: int, description: str, width: int = _PICTURE_WIDTH) -> str:
    _, image = file.part.get_or_add_image(BytesIO(png))
    width = Emu(min(width, _TALLEST_PICTURE * image.px_width // image.px_height))
    inline = file.part.new_pic_inline(BytesIO(png), width, None)
    for side in "TBLR":  # or LibreOffice keeps 3 mm beside it, and pushes it into the margin
        inline.set(f"dist{side}", "0")
    inline.docPr.set("id", str(number))
    inline.docPr.set("descr", description)
    return str(inline.xml)
