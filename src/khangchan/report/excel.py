"""Tables as an Excel workbook: numbers stay numbers, at full precision, and text stays text.

Each worksheet has the caption in row 1, the note in row 2, the headings in row 3 and the data from row 4.
"""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from io import BytesIO
from tempfile import TemporaryDirectory
from typing import Any
from unicodedata import is_normalized

import xlsxwriter

from khangchan.report.document import Cell, Sheet, Table, Verdict
from khangchan.report.excel_bulk import Bulk, add_bulk, bulk_start, has_fixed_decimals
from khangchan.report.outline import TONE_COLOURS
from khangchan.report.writing import check_rows, plain, spans_of, write_cell, write_heading, write_number
from khangchan.text import Language, Span, Text, Words

_HEADING_ROW = 2
_MOST_ROWS = 1_048_576 - _HEADING_ROW - 1
_MOST_COLUMNS = 16_384
_MOST_CHARACTERS = 32_767
_NAME_LENGTH = 31
_WIDEST = 60
_ROWS_MEASURED = 200
_PYTHON_FORMAT = re.compile(r"(?P<sign>\+?)(?P<group>,?)(?:\.(?P<digits>\d+))?(?P<kind>[dfeEg%]?)")
_LABEL = re.compile(r"\w[\w ./,:×·*+'()-]{0,55}")
_SCRIPTS = {"normal": 0, "super": 1, "sub": 2}
_HEADING = {"bold": True, "bg_color": "#E3EAF3", "bottom": 1, "text_wrap": True, "align": "center", "valign": "top"}


def render_workbook(sheets: Sequence[Sheet], language: Language) -> bytes:
    parts = [part for sheet in sheets for part in _within_row_limit(sheet)]
    names = sheet_names([plain(part.name, language) for part in parts])
    bulks = {}
    output = BytesIO()
    # Rows are streamed through temporary files, so memory does not grow with the table.
    with (
        TemporaryDirectory(ignore_cleanup_errors=True) as folder,
        xlsxwriter.Workbook(output, {"constant_memory": True, "tmpdir": folder}) as workbook,
    ):
        for number, (name, sheet) in enumerate(zip(names, parts, strict=True), 1):
            start = bulk_start(sheet.table)
            _SheetWriter(workbook, name, language).write(sheet.table, start)
            if start < len(sheet.table.columns):
                bulks[number] = Bulk(sheet.table, start, _HEADING_ROW + 2)
    return add_bulk(output.getvalue(), bulks) if bulks else output.getvalue()


def sheet_names(wishes: Sequence[str]) -> list[str]:
    """Names that Excel accepts: short, free of its reserved signs, and different whatever their case."""
    names = []
    taken = {"history"}  # Excel's own
    for wish in wishes:
        stem = " ".join(re.sub(r"[\[\]:*?/\\\U00010000-\U0010ffff]", " ", wish).split()).strip("' ") or "Sheet"
        name, copy = stem[:_NAME_LENGTH].rstrip("' "), 1
        while name.casefold() in taken:
            copy += 1
            name = f"{stem[: _NAME_LENGTH - len(f' ({copy})')].rstrip()} ({copy})"
        taken.add(name.casefold())
        names.append(name)
    return names


def excel_format(number_format: str, value: float) -> str:
    """The Excel format that shows `value` as the Python format does. Excel supplies the reader's decimal sign."""
    parts = _PYTHON_FORMAT.fullmatch(number_format)
    if parts is None:
        return "General"
    kind, digits = parts["kind"], int(parts["digits"] or (6 if parts["kind"] else 4))
    if kind in ("", "g"):
        magnitude = math.floor(math.log10(abs(value))) if value else 0
        if -4 <= magnitude < 12:
            kind, digits = "f", 0 if value.is_integer() else max(digits - 1 - magnitude, 0)
        else:
            kind, digits = "e", digits - 1
    decimals = "." + "0" * digits if digits > 0 and kind != "d" else ""
    pattern = ("#,##0" if parts["group"] else "0") + decimals + {"e": "E+00", "E": "E+00", "%": "%"}.get(kind, "")
    return f"+{pattern};-{pattern};{pattern}" if parts["sign"] else pattern


def _within_row_limit(sheet: Sheet) -> Iterator[Sheet]:
    check_rows(sheet.table)
    if len(sheet.table.columns) > _MOST_COLUMNS:
        raise ValueError(f"'{sheet.name}' has more columns than a worksheet holds")
    for start in range(0, max(len(sheet.table.rows), 1), _MOST_ROWS):
        yield Sheet(sheet.name, replace(sheet.table, rows=sheet.table.rows[start : start + _MOST_ROWS]))


def _longest_line(spans: Sequence[Span]) -> int:
    return max(map(len, "".join(span.text for span in spans).split("\n")))


def _label(words: Words, language: Language) -> str | None:
    """Words that need no care: short, with no markup, and nothing like a formula. Long tables hold little else."""
    text = words if isinstance(words, str) else words.vi if language == "vi" else words.en
    return text if _LABEL.fullmatch(text) and is_normalized("NFC", text) else None


class _SheetWriter:
    def __init__(self, workbook: Any, name: str, language: Language) -> None:
        self.workbook = workbook
        self.worksheet = workbook.add_worksheet(name)
        self.language = language
        self.row_lines: dict[int, int] = {}
        self.styles: dict[tuple[tuple[str, object], ...], Any] = {}

    def write(self, table: Table, columns: int) -> None:
        """Only the first `columns` get their cells here."""
        self.write_spans(0, 0, self.spans(table.caption), bold=True, font_size=13, font_color="#1F3A5F")
        self.write_spans(1, 0, self.spans(table.note), italic=True, font_color="#515B68")
        self.write_headings(table)
        self.write_rows(table, columns)
        worksheet = self.worksheet
        worksheet.freeze_panes(_HEADING_ROW + 1, 1)
        worksheet.autofilter(_HEADING_ROW, 0, _HEADING_ROW + len(table.rows), max(len(table.columns) - 1, 0))
        worksheet.repeat_rows(_HEADING_ROW)
        worksheet.set_paper(9)  # A4
        worksheet.set_footer("&L&A&R&P / &N")
        if len(table.columns) > 7:
            worksheet.set_landscape()
        worksheet.fit_to_pages(math.ceil(len(table.columns) / 20), 0)

    def spans(self, words: Words) -> list[Span]:
        return spans_of(words, self.language, powers=False)  # as Excel shows the numbers beside them

    def write_headings(self, table: Table) -> None:
        measured = table.rows[:: len(table.rows) // _ROWS_MEASURED + 1]
        lines = 1
        for index, column in enumerate(table.columns):
            heading = write_heading(column, self.language)
            cells = (write_cell(row[index], column.number_format, self.language).spans for row in measured)
            # Spare room keeps a longer number, in a row not measured, from showing as ####.
            width = min(max(8, min(_longest_line(heading), 18), *map(_longest_line, cells)) + 4, _WIDEST)
            heading_lines = "".join(span.text for span in heading).split("\n")
            lines = max(lines, sum(math.ceil(len(line) / (width - 3)) for line in heading_lines))
            self.worksheet.set_column(index, index, width, self.column_style(column.number_format))
            self.write_spans(_HEADING_ROW, index, heading, **_HEADING)
        self.make_room(_HEADING_ROW, lines)

    def write_rows(self, table: Table, columns: int) -> None:
        formats = [column.number_format for column in table.columns]
        fixed = [self.column_style(each) for each in formats]
        write_number, write_string = self.worksheet.write_number, self.worksheet.write_string
        label_style = self.style(indent=1, text_wrap=False, quote_prefix=False)
        for row, cells in enumerate(table.rows, _HEADING_ROW + 1):
            for index, cell in enumerate(cells[:columns]):
                if isinstance(cell, float) and math.isfinite(cell):
                    write_number(row, index, cell, fixed[index] or self.number_style(formats[index], cell))
                elif isinstance(cell, str | Text) and (label := _label(cell, self.language)):
                    write_string(row, index, label, label_style)
                elif cell is not None or index == 0:  # a row needs one cell to exist
                    self.write_cell(row, index, cell, formats[index])

    def write_cell(self, row: int, column: int, cell: Cell, number_format: str) -> None:
        if isinstance(cell, Verdict):
            ink, ground = TONE_COLOURS[cell.tone]
            spans = self.spans(cell.words)
            self.write_spans(row, column, spans, bold=True, font_color=f"#{ink}", bg_color=f"#{ground}", indent=1)
        elif cell is None or isinstance(cell, str | Text):
            spans = self.spans(cell or "")
            lines = math.ceil(sum(len(span.text) for span in spans) / (_WIDEST - 4))
            self.write_spans(row, column, spans, indent=1, text_wrap=lines > 1)
            self.make_room(row, lines)
        elif math.isfinite(cell):
            self.worksheet.write_number(row, column, float(cell), self.number_style(number_format, float(cell)))
        else:
            self.write_spans(row, column, [Span(write_number(cell, "", self.language))], align="right")

    def write_spans(self, row: int, column: int, spans: Sequence[Span], **look: object) -> None:
        text = "".join(span.text for span in spans)
        if len(text) > _MOST_CHARACTERS:
            text = text[: _MOST_CHARACTERS - 1] + "…"
            spans = [Span(text)]
        # The prefix keeps it text even after the reader edits the cell.
        style = self.style(**look, quote_prefix=text.lstrip().startswith(("=", "+", "-", "@")))
        if text.startswith("<r>"):
            # XlsxWriter would copy such a string into the file as markup; in pieces it is escaped.
            spans = [Span("<"), Span(text[1:])]
        if len(spans) > 1:
            runs = [(self.style(**look, font_script=_SCRIPTS[span.script]), span.text) for span in spans]
            self.worksheet.write_rich_string(row, column, *(part for run in runs for part in run), style)
        elif text:
            self.worksheet.write_string(row, column, text, style)
        else:
            self.worksheet.write_blank(row, column, None, style)

    def make_room(self, row: int, lines: int) -> None:
        if lines > self.row_lines.get(row, 1):
            self.row_lines[row] = lines
            self.worksheet.set_row(row, min(15 * lines + 6, 400))

    def column_style(self, number_format: str) -> Any:
        """None where the decimals depend on the value."""
        return self.number_style(number_format, 1.0) if has_fixed_decimals(number_format) else None

    def number_style(self, number_format: str, value: float) -> Any:
        return self.style(num_format=excel_format(number_format, value))

    def style(self, **look: object) -> Any:
        key = tuple(look.items())
        if key not in self.styles:
            self.styles[key] = self.workbook.add_format(look)
        return self.styles[key]
