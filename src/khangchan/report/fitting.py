"""Tables fitted to an A4 page: smaller type first, then further tables, so that no number is ever broken."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from khangchan.report.measuring import BOLD, ems, text_of
from khangchan.report.writing import WrittenColumn
from khangchan.text import Span

TEXT_WIDTH = 9638  # twentieths of a point, as are all lengths here: 17 cm
TEXT_HEIGHT = 14570  # 25.7 cm
KEPT_WHOLE = 12  # a table of so few rows stays on one page
_GUTTER = 0.6  # ems before text that follows numbers, which are set against their right edge
_TYPE_SIZES = (10, 9, 8)  # points
_PADDING = 140  # a cell's margins, and a little to spare
_LONGEST_WORD = 14.0  # ems; a longer word may break
_SHORT_LINE = 9.0  # ems; cells this short are kept on one line before any phrase is given room
_SHORT_HEADING = 4.6
_SPARE = 1.04  # for letters that are wider than was measured


class _Need(NamedTuple):
    """A column's width in ems."""

    least: float  # breaking no word
    compact: float  # short cells and a short heading on one line
    most: float  # wrapping nothing
    usual: float  # the length of its cells, leaning to the longer ones, which set the height of their rows


class Part(NamedTuple):
    columns: list[WrittenColumn]
    widths: list[int]
    type_size: int

    @property
    def indents(self) -> list[int]:
        return [round(20 * gutter * self.type_size) for gutter in _gutters(self.columns)]


def fit(columns: Sequence[WrittenColumn]) -> list[Part]:
    """One part, or if the table is too wide several that each repeat its first column."""
    needs = [_need(column) for column in columns]

    def needs_of(group: Sequence[int]) -> list[_Need]:
        gutters = _gutters([columns[index] for index in group])
        return [_Need(*(each + gutter for each in needs[index])) for index, gutter in zip(group, gutters, strict=True)]

    groups = [[0]] if columns else []
    for index in range(1, len(columns)):
        if not _fits(needs_of([*groups[-1], index]), min(_TYPE_SIZES)):
            groups.append([0])
        groups[-1].append(index)
    parts = []
    for group in groups:
        wanted = needs_of(group)
        size = next((size for size in _TYPE_SIZES if _fits(wanted, size)), min(_TYPE_SIZES))
        parts.append(Part([columns[index] for index in group], _widths(wanted, size), size))
    return parts


def _gutters(columns: Sequence[WrittenColumn]) -> list[float]:
    return [0.0, *(_GUTTER if left.numeric and not right.numeric else 0.0 for left, right in pairwise(columns))]


def _fits(needs: Sequence[_Need], size: float) -> bool:
    return sum(_twips(need.least, size) for need in needs) <= TEXT_WIDTH


def _extent(spans: Sequence[Span], bold: bool) -> tuple[float, float]:
    """The longest word and the longest line."""
    text, scale = text_of(spans), _SPARE * (BOLD if bold else 1)
    words = text.replace("\n", " ").split(" ")
    return scale * max(map(ems, words)), scale * max(map(ems, text.split("\n")))


def _need(column: WrittenColumn) -> _Need:
    heading_word, heading_line = _extent(column.heading, bold=True)
    words, lines = zip((0.0, 0.0), *(_extent(cell.spans, cell.tone is not None) for cell in column.cells), strict=True)
    # Phrases get room for a few words a line.
    least = min(max(heading_word, *words, min(max(lines) / 3, 8.0), 1.0), _LONGEST_WORD)
    usual = math.sqrt(sum(line**2 for line in lines) / max(len(column.cells), 1))
    compact = max(least, max(lines) if max(lines) <= _SHORT_LINE else 0.0, min(heading_line, _SHORT_HEADING))
    return _Need(least, compact, max(least, heading_line, *lines), max(usual, heading_line / 2, 1.0))


def _twips(length: float, size: float) -> float:
    return 20 * length * size + _PADDING


def _widths(needs: Sequence[_Need], size: float) -> list[int]:
    """Give every column its least, and short cells their one line. Phrases share the rest by their lengths."""
    widths = [_twips(need.least, size) for need in needs]
    widths = _towards(widths, [_twips(need.compact, size) for need in needs])

    def wrapped(share: float) -> list[float]:
        wishes = (_twips(min(share * need.usual, need.most), size) for need in needs)
        return [max(pair) for pair in zip(widths, wishes, strict=True)]

    low, high = 0.0, max(need.most / need.usual for need in needs)
    for _ in range(20):
        middle = (low + high) / 2
        low, high = (middle, high) if sum(wrapped(middle)) <= TEXT_WIDTH else (low, middle)
    return [int(width) for width in _towards(wrapped(low), [TEXT_WIDTH] * len(needs))]


def _towards(widths: Sequence[float], wishes: Sequence[float]) -> list[float]:
    lacks = [max(wish - width, 0.0) for wish, width in zip(wishes, widths, strict=True)]
    share = min((TEXT_WIDTH - sum(widths)) / (sum(lacks) or 1), 1.0)
    return [width + share * lack for width, lack in zip(widths, lacks, strict=True)]
