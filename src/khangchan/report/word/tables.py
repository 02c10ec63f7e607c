"""Tables, with a heading row that repeats on every page."""

from khangchan.report.fitting import KEPT_WHOLE, Part
from khangchan.report.outline import TONE_COLOURS
from khangchan.report.word import markup
from khangchan.report.writing import WrittenCell

_STYLES = {10: "TableText", 9: "TableTextSmall", 8: "TableTextSmallest"}  # by type size
_LONGEST_WHOLE = 300  # letters; Word cuts off a row that may not split and is taller than the page


def table(part: Part, *, has_note: bool) -> str:
    columns, widths, style = part.columns, part.widths, _STYLES[part.type_size]
    alignments = [
        '<w:jc w:val="right"/>' if column.numeric else f'<w:ind w:left="{indent}"/>' if indent else ""
        for column, indent in zip(columns, part.indents, strict=True)
    ]
    headings = [
        markup.cell(
            width,
            markup.paragraph(style, markup.runs(column.heading, markup.bold()), markup.KEEP_WITH_NEXT + alignment),
            markup.shading("E3EAF3") + '<w:vAlign w:val="bottom"/>',
        )
        for column, width, alignment in zip(columns, widths, alignments, strict=True)
    ]
    rows = [markup.row(headings, markup.WHOLE_ROW + "<w:tblHeader/>")]
    count = len(columns[0].cells)
    for index in range(count):
        # Not a long table's first rows: if just those fit on a page, LibreOffice 7.4 can lose all the others.
        kept = has_note if index == count - 1 else count <= KEPT_WHOLE
        keep = markup.KEEP_WITH_NEXT if kept else ""
        cells = [column.cells[index] for column in columns]
        written = [
            _cell(cell, width, style, keep + side) for cell, width, side in zip(cells, widths, alignments, strict=True)
        ]
        is_long = any(len(span.text) > _LONGEST_WHOLE for cell in cells for span in cell.spans)
        rows.append(markup.row(written, "" if is_long else markup.WHOLE_ROW))
    return markup.table("ReportTable", widths, rows)


def _cell(cell: WrittenCell, width: int, style: str, layout: str) -> str:
    if cell.tone is None:
        return markup.cell(width, markup.paragraph(style, markup.runs(cell.spans), layout))
    ink, ground = TONE_COLOURS[cell.tone]
    content = markup.paragraph(style, markup.runs(cell.spans, markup.bold(ink)), layout)
    return markup.cell(width, content, markup.shading(ground))
