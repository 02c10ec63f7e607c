"""Pieces of WordprocessingML. They are built as text: python-docx's objects are too slow for long tables."""

from collections.abc import Sequence
from html import escape

from khangchan.report.writing import spans_of
from khangchan.text import Language, Span, Words

_SCRIPTS = {"normal": "", "sub": '<w:vertAlign w:val="subscript"/>', "super": '<w:vertAlign w:val="superscript"/>'}
_TEXT = '<w:t xml:space="preserve">'
TAB = "<w:r><w:tab/></w:r>"
KEEP_WITH_NEXT = "<w:keepNext/>"
WHOLE_ROW = "<w:cantSplit/>"
NEW_PAGE = "<w:pageBreakBefore/>"


def runs(spans: Sequence[Span], look: str = "") -> str:
    """`look` holds run properties, in the schema's order."""
    written = []
    for span in spans:
        text = escape(span.text, quote=False).replace("\n", f"</w:t><w:br/>{_TEXT}").replace("\t", " ")
        properties = look + _SCRIPTS[span.script]
        written.append(f"<w:r>{properties and f'<w:rPr>{properties}</w:rPr>'}{_TEXT}{text}</w:t></w:r>")
    return "".join(written)


def words(content: Words, language: Language, look: str = "") -> str:
    return runs(spans_of(content, language, true_minus=True), look)


def drawing(picture: str) -> str:
    return f"<w:r><w:drawing>{picture}</w:drawing></w:r>"


def literal(text: str, look: str = "") -> str:
    return runs([Span(text)], look)


def paragraph(style: str, content: str, layout: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{layout}</w:pPr>{content}</w:p>'


def bold(colour: str = "auto") -> str:
    return f'<w:b/><w:color w:val="{colour}"/>'


def shading(colour: str) -> str:
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{colour}"/>'


def field(instruction: str, shown: str, look: str = "") -> str:
    parts = (
        '<w:fldChar w:fldCharType="begin"/>',
        f'<w:instrText xml:space="preserve"> {instruction} </w:instrText>',
        '<w:fldChar w:fldCharType="separate"/>',
        f"{_TEXT}{shown}</w:t>",
        '<w:fldChar w:fldCharType="end"/>',
    )
    return "".join(f"<w:r><w:rPr>{look}</w:rPr>{part}</w:r>" for part in parts)


def cell(width: int, content: str, look: str = "") -> str:
    return f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{look}</w:tcPr>{content}</w:tc>'


def row(cells: Sequence[str], layout: str = WHOLE_ROW) -> str:
    return f"<w:tr><w:trPr>{layout}</w:trPr>{''.join(cells)}</w:tr>"


def table(style: str, widths: Sequence[int], rows: Sequence[str]) -> str:
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    return (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="{style}"/><w:tblW w:w="{sum(widths)}" w:type="dxa"/>'
        '<w:jc w:val="center"/>'
        f'<w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>{grid}</w:tblGrid>{"".join(rows)}</w:tbl>'
    )
