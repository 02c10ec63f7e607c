"""Words and table cells as spans of printable text, the same in every format."""

import math
import re
import unicodedata
from dataclasses import dataclass
from itertools import groupby

from khangchan.report.document import Cell, Column, Table, Tone, Verdict
from khangchan.text import LANGUAGES, Language, Numeral, Span, Text, Words, format_number

_NEGATIVE = re.compile(r"-\d[\d.,]*%?")
_UNDEFINED = Text("không xác định", "undefined")
# What XML cannot hold, and the controls that would reverse the reading order of the numbers after a name.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class WrittenCell:
    spans: list[Span]
    is_number: bool = False
    tone: Tone | None = None

    @property
    def is_phrase(self) -> bool:
        return not self.is_number and sum(len(span.text) for span in self.spans) > 16


@dataclass(frozen=True)
class WrittenColumn:
    heading: list[Span]  # with the unit on a line of its own
    cells: list[WrittenCell]
    numeric: bool


def printable(text: str) -> str:
    return unicodedata.normalize("NFC", _UNPRINTABLE.sub("\ufffd", text.replace("\r\n", "\n").replace("\r", "\n")))


def spans_of(words: Words, language: Language, true_minus: bool = False, *, powers: bool = True) -> list[Span]:
    """`true_minus` is for running text in Word, which would end a line between a hyphen and its number.

    Without `powers`, a number keeps the exponent that Python gave it.
    """
    spans = [Span(words)] if isinstance(words, str) else words.spans(language, hints=False)
    if powers:
        spans = [each for span in spans for each in _with_power(span)]
    if true_minus and isinstance(words, Text):
        spans = [Span(f"−{span.text[1:]}", span.script) if _NEGATIVE.fullmatch(span.text) else span for span in spans]
    runs = groupby((span for span in spans if span.text), lambda span: span.script)
    return [Span(printable("".join(span.text for span in run)), script) for script, run in runs]


def _with_power(span: Span) -> list[Span]:
    """5.52e-04 as 5.52·10⁻⁴."""
    if not (isinstance(span.text, Numeral) and span.script == "normal" and "e" in span.text):
        return [span]
    digits, power = span.text.split("e")
    if not int(power):
        return [Span(digits)]
    return [Span(digits), Span("·10"), Span(str(int(power)).replace("-", "−"), "super")]


def plain(words: Words, language: Language) -> str:
    return printable(words if isinstance(words, str) else words.render(language, hints=False))


def closed(words: Words, stop: str = ".") -> Text:
    """With `stop` at its end, unless it has one of its own."""
    vi, en = ("" if plain(words, language).endswith((".", ";", "?", "!", "…")) else stop for language in LANGUAGES)
    return Text("{words}" + vi, "{words}" + en, words=words)


def write_number(value: float, number_format: str, language: Language) -> str:
    if math.isnan(value):
        return _UNDEFINED.render(language)
    if math.isinf(value):
        return "∞" if value > 0 else "-∞"
    return format_number(value, number_format, language)


def write_heading(column: Column, language: Language) -> list[Span]:
    if not plain(column.unit, language):
        return spans_of(column.heading, language)
    return spans_of(Text("{heading}\n({unit})", heading=column.heading, unit=column.unit), language)


def write_cell(cell: Cell, number_format: str, language: Language) -> WrittenCell:
    if cell is None:
        return WrittenCell([])
    if isinstance(cell, Verdict):
        return WrittenCell(spans_of(cell.words, language), tone=cell.tone)
    if isinstance(cell, str | Text):
        return WrittenCell(spans_of(cell, language))
    return WrittenCell(_with_power(Span(write_number(float(cell), number_format, language))), math.isfinite(cell))


def write_columns(table: Table, language: Language) -> list[WrittenColumn]:
    check_rows(table)
    columns = []
    for index, column in enumerate(table.columns):
        cells = [write_cell(row[index], column.number_format, language) for row in table.rows]
        # A column that mixes numbers with phrases reads best from the left.
        numeric = any(cell.is_number for cell in cells) and not any(cell.is_phrase for cell in cells)
        columns.append(WrittenColumn(write_heading(column, language), cells, numeric))
    return columns


def check_rows(table: Table) -> None:
    """A row of the wrong length would put numbers under the wrong headings."""
    for row in table.rows:
        if len(row) != len(table.columns):
            raise ValueError(f"'{table.caption}' has {len(table.columns)} columns but a row of {len(row)} cells")
