"""On which page each heading should fall. Word shows these numbers until it has laid out the pages itself.

Lengths are in points.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from docx.oxml.ns import qn

from khangchan.report.fitting import TEXT_HEIGHT, TEXT_WIDTH
from khangchan.report.measuring import BOLD, LINE, count_lines

Element = Any  # of lxml

PAGE_HEIGHT = TEXT_HEIGHT / 20
_CELL_MARGINS = 5.7
_RULE = 0.5
_EMU = 12700
_VALUE, _TEXT, _BREAK, _MATH = qn("w:val"), qn("w:t"), qn("w:br"), qn("m:oMath")
_PROPERTIES, _STYLE, _PARAGRAPH = qn("w:pPr"), qn("w:pStyle"), qn("w:p")
_FLAGS = {qn("w:keepNext"): "keep_next", qn("w:keepLines"): "keep_lines", qn("w:pageBreakBefore"): "new_page"}


@dataclass(frozen=True)
class _Format:
    size: float = 12
    weight: float = 1
    before: float = 0
    after: float = 0
    spacing: float = 1  # lines
    indent: float = 0
    keep_next: bool = False
    keep_lines: bool = False
    new_page: bool = False


@dataclass(frozen=True)
class _Strip:
    """What no page break divides: a line, a picture or a row."""

    height: float
    before: float = 0
    after: float = 0
    keep_next: bool = False
    new_page: bool = False
    repeated: float = 0  # the height of the table's heading, should this row open a page
    bookmark: str = ""


@dataclass(frozen=True)
class Pages:
    of_bookmark: Mapping[str, int]
    count: int
    last_filled: float  # how much of the last page is used, from 0 to 1


def paginate(blocks: Iterable[Element], styles: Element) -> Pages:
    formats = _formats(styles)
    strips = [
        strip
        for block in blocks
        for strip in (_lines(block, formats, TEXT_WIDTH / 20) if block.tag == _PARAGRAPH else _rows(block, formats))
    ]
    found: dict[str, int] = {}
    page, used, after = 1, 0.0, 0.0
    for index, strip in enumerate(strips):
        gap = max(after, strip.before)
        opens_group = index == 0 or not strips[index - 1].keep_next
        needed = _kept_height(strips, index) if opens_group else strip.height
        if used and (strip.new_page or used + gap + (needed if needed < PAGE_HEIGHT else strip.height) > PAGE_HEIGHT):
            page, used, gap = page + 1, strip.repeated, strip.before if strip.new_page else 0.0
        used, after = used + gap + strip.height, strip.after
        found[strip.bookmark] = page
    return Pages(found, page, used / PAGE_HEIGHT)


def _kept_height(strips: list[_Strip], index: int) -> float:
    height = strips[index].height
    while strips[index].keep_next and index + 1 < len(strips) and not strips[index + 1].new_page:
        index += 1
        height += max(strips[index - 1].after, strips[index].before) + strips[index].height
    return height


def _formats(styles: Element) -> dict[str, _Format]:
    formats: dict[str, _Format] = {}
    for style in styles.iterchildren(qn("w:style")):
        base = style.find(qn("w:basedOn"))
        own = (each for name in ("w:pPr", "w:rPr") for each in style.iterfind(f"{qn(name)}/*"))
        formats[style.get(qn("w:styleId"))] = _changed(_Format() if base is None else formats[base.get(_VALUE)], own)
    return formats


def _changed(base: _Format, properties: Iterable[Element]) -> _Format:
    changes: dict[str, Any] = {}
    for each in properties:
        if each.tag in _FLAGS:
            changes[_FLAGS[each.tag]] = True
        elif each.tag == qn("w:spacing"):
            changes |= {side: int(gap) / 20 for side in ("before", "after") if (gap := each.get(qn(f"w:{side}")))}
            if line := each.get(qn("w:line")):
                exact = each.get(qn("w:lineRule")) == "exact"
                changes["spacing"] = int(line) / (20 * LINE * base.size if exact else 240)
        elif each.tag == qn("w:ind"):
            changes["indent"] = int(each.get(qn("w:left"), 0)) / 20
        elif each.tag == qn("w:sz"):
            changes["size"] = int(each.get(_VALUE)) / 2
        elif each.tag == qn("w:b"):
            changes["weight"] = BOLD
    return replace(base, **changes) if changes else base


def _format_of(paragraph: Element, formats: Mapping[str, _Format]) -> _Format:
    style, *own = paragraph[0]
    return _changed(formats[style.get(_VALUE)], own)


def _line_heights(paragraph: Element, look: _Format, width: float) -> list[float]:
    text = "".join(each.text or "" if each.tag == _TEXT else "\n" for each in paragraph.iter(_TEXT, _BREAK))
    lines = count_lines(text, max((width - look.indent) / look.size / look.weight, 1))
    return [LINE * look.size * look.spacing] * lines


def _lines(paragraph: Element, formats: Mapping[str, _Format], width: float) -> Iterator[_Strip]:
    look = _format_of(paragraph, formats)
    heights = _line_heights(paragraph, look, width)
    tall = [int(each.get("cy")) / _EMU for each in paragraph.iter(qn("wp:extent"))]
    tall += [look.size * _math_ems(each) for each in paragraph.iter(_MATH)]
    heights[0] = max([heights[0], *tall])
    mark, last = paragraph.find(qn("w:bookmarkStart")), len(heights) - 1
    for index, height in enumerate(heights):
        yield _Strip(
            height,
            before=look.before if index == 0 else 0,
            after=look.after if index == last else 0,
            # No line is left alone at the foot or the head of a page.
            keep_next=look.keep_next if index == last else look.keep_lines or index in (0, last - 1),
            new_page=look.new_page and index == 0,
            bookmark="" if mark is None else mark.get(qn("w:name")),
        )


def _math_ems(element: Element) -> float:
    heights = [_math_ems(child) for child in element if not child.tag.endswith(("Pr", "}t"))]
    if element.tag == qn("m:f"):
        return sum(heights) + 0.15
    return max(heights, default=LINE) + {qn("m:rad"): 0.15, qn("m:sSup"): 0.1, qn("m:sSub"): 0.1}.get(element.tag, 0)


def _rows(table: Element, formats: Mapping[str, _Format]) -> Iterator[_Strip]:
    widths = [int(each.get(qn("w:w"))) / 20 - _CELL_MARGINS for each in table.iter(qn("w:gridCol"))]
    heading = 0.0
    for row in table.iterchildren(qn("w:tr")):
        cells = [list(cell.iterchildren(_PARAGRAPH)) for cell in row.iterchildren(qn("w:tc"))]
        # The cells of a row share a style, and a long table has too many to ask each.
        look = _format_of(cells[0][0], formats)
        is_heading = row[0].find(qn("w:tblHeader")) is not None
        look = replace(look, weight=BOLD) if is_heading else look
        height = _RULE + max(
            sum(look.before + sum(_line_heights(each, look, width)) + look.after for each in cell)
            for cell, width in zip(cells, widths, strict=True)
        )
        yield _Strip(height, keep_next=look.keep_next, repeated=heading)
        heading = height if is_heading else heading
