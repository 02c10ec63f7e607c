"""A document as one numbered run of items, so that every format numbers and words it alike."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from khangchan.report.document import (
    Block,
    Bullets,
    Calculation,
    Document,
    Notice,
    Paragraph,
    Section,
    Source,
    Table,
    Tone,
)
from khangchan.report.figures import Figure
from khangchan.text import Text, Words

CONTENTS = Text("Mục lục", "Contents")
CONTENTS_DEPTH = 2
TABLE = Text("Bảng", "Table")
CONTINUED = Text("(các cột tiếp theo)", "(further columns)")
FIGURE = Text("Hình", "Figure")
SIGNATORIES = (Text("Người tính", "Prepared by"), Text("Người kiểm tra", "Checked by"))
SIGNATURE = Text("Họ tên, chữ ký, ngày", "Name, signature, date")
# A notice opens with its tone in words, for black-and-white prints and colour-blind readers.
TONE_NAMES: dict[Tone, Text] = {
    "info": Text("Ghi chú", "Note"),
    "warning": Text("Cảnh báo", "Warning"),
    "pass": Text("Đạt", "Pass"),
    "fail": Text("Không đạt", "Fail"),
    "incomplete": Text("Chưa đủ cơ sở", "Incomplete"),
}
# Ink and ground, as hexadecimal RGB.
TONE_COLOURS: dict[Tone, tuple[str, str]] = {
    "info": ("1F4E79", "EAF2FA"),
    "warning": ("7A4B00", "FFF4D6"),
    "pass": ("14603A", "E4F4EA"),
    "fail": ("A31515", "FDE7E7"),
    "incomplete": ("7A4B00", "FFF4D6"),
}


@dataclass(frozen=True)
class Heading:
    number: str  # "2.1"
    words: Words

    @property
    def level(self) -> int:
        return self.number.count(".") + 1


@dataclass(frozen=True)
class NumberedTable:
    number: int
    table: Table


@dataclass(frozen=True)
class NumberedFigure:
    number: int
    figure: Figure


Item = Heading | NumberedTable | NumberedFigure | Paragraph | Bullets | Notice | Calculation


def outline(document: Document) -> list[Item]:
    return list(_number(document.sections, "", Counter()))


def contents(items: Sequence[Item]) -> list[Heading]:
    return [item for item in items if isinstance(item, Heading) and item.level <= CONTENTS_DEPTH]


def _number(blocks: Sequence[Block], prefix: str, counts: Counter[str]) -> Iterator[Item]:
    sections = 0
    for block in blocks:
        if isinstance(block, Section):
            sections += 1
            yield Heading(f"{prefix}{sections}", block.heading)
            yield from _number(block.blocks, f"{prefix}{sections}.", counts)
        elif isinstance(block, Table):
            counts["tables"] += 1
            yield NumberedTable(counts["tables"], block)
        elif isinstance(block, Figure):
            counts["figures"] += 1
            yield NumberedFigure(counts["figures"], block)
        elif isinstance(block, Paragraph | Bullets | Notice | Calculation):
            yield block
        elif not isinstance(block, Source):
            raise TypeError(f"a report cannot hold a {type(block).__name__}")
