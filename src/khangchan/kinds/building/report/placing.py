"""Where a schedule goes: in the body if it is short, and otherwise in an appendix."""

from collections.abc import Sequence

from khangchan.report.document import Block, Paragraph, Section, Table
from khangchan.text import Text, Words

_MOST_ROWS = 16


def scheduled(heading: Words, tables: Sequence[Table]) -> list[Block]:
    if sum(len(table.rows) for table in tables) <= _MOST_ROWS:
        return list(tables)
    pointer = Text("{heading} được cho ở phụ lục.", "{heading}: see the appendix.", heading=heading)
    return [Paragraph(pointer), Section(heading, tables, "appendix")]
