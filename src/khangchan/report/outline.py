"""A document as one numbered run of items, so that every format numbers and words it alike."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from string import ascii_uppercase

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
from khangchan.report.writing import plain
from khangchan.text import Language, Text, Words

CONTENTS = Text("Mục lục", "Contents")
CONTENTS_DEPTH = 2
_CONTENTS_LINES = 53  # of sections that fit on a page; a chapter's line is a quarter taller
TABLE = Text("Bảng", "Table")
CONTINUED = Text("(các cột tiếp theo)", "(further columns)")
FIGURE = Text("Hình", "Figure")
SUMMARY = Text("Tóm tắt kết quả", "Summary")
CONCLUSION = Text("Kết luận", "Conclusion")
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
    number: str  # "2.1", or "B.1" in an appendix
    words: Words

    @property
    def level(self) -> int:
        return self.number.count(".") + 1

    @property
    def opens_appendix(self) -> bool:
        return self.number.isalpha()

    @property
    def opens_page(self) -> bool:
        return self.number in ("1", "A")

    @property
    def label(self) -> Words:
        return Text("Phụ lục {n}.", "Appendix {n}.", n=self.number) if self.opens_appendix else self.number


@dataclass(frozen=True)
class Subheading:
    """Of a subsection that has no fellow, and so no number."""

    words: Words


@dataclass(frozen=True)
class NumberedTable:
    number: int  # 0 on the first page, where a table has none
    table: Table


@dataclass(frozen=True)
class NumberedFigure:
    number: int
    figure: Figure


@dataclass(frozen=True)
class Step(Calculation):
    scope: Mapping[str, Words] = field(default_factory=dict)  # the symbols of the sections around it


Item = Heading | Subheading | NumberedTable | NumberedFigure | Paragraph | Bullets | Notice | Step


def outline(document: Document) -> list[Item]:
    """The first page, which is all that comes before the first heading, and then the chapters."""
    counts: Counter[str] = Counter()
    items = list(_number(document.summary, None, {}, counts))
    for section in document.sections:
        series = "appendices" if section.part == "appendix" else "chapters"
        counts[series] += 1
        number = _letters(counts[series]) if section.part == "appendix" else str(counts[series])
        inner = list(_number(section.blocks, number, section.symbols, counts))
        # The heading of a chapter that every report has says enough of its only subsection.
        needless = (
            section.part not in (None, "working", "appendix") and bool(inner) and isinstance(inner[0], Subheading)
        )
        items += [Heading(number, section.heading), *inner[needless:]]
    return list(_notes_once(items))


def contents(items: Sequence[Item]) -> list[Heading]:
    """Where a few lines would spill onto a second page, the appendices and then the first chapters list no sections."""
    every = [item for item in items if isinstance(item, Heading) and item.level <= CONTENTS_DEPTH]
    shown = every
    for chapter in sorted((each for each in every if each.level == 1), key=lambda each: not each.opens_appendix):
        if sum(1.25 if each.level == 1 else 1 for each in shown) <= _CONTENTS_LINES:
            break
        shown = [each for each in shown if not each.number.startswith(f"{chapter.number}.")]
    return shown if len(every) - len(shown) <= _CONTENTS_LINES / 2 else every


def headline(tone: Tone, language: Language) -> str:
    return f"{CONCLUSION.render(language)}: {TONE_NAMES[tone].render(language)}".upper()


def first_heading(items: Sequence[Item]) -> int:
    """Where the first page ends."""
    return next((index for index, item in enumerate(items) if isinstance(item, Heading)), len(items))


def is_lead_in(items: Sequence[Item], index: int) -> bool:
    """It opens a list, or is all that parts a heading from a table or figure, and so must not end a page."""
    before, after = items[index - 1], items[min(index + 1, len(items) - 1)]
    under_heading = isinstance(before, Heading | Subheading)
    return isinstance(after, Bullets) or (under_heading and isinstance(after, NumberedTable | NumberedFigure))


def _notes_once(items: Sequence[Item]) -> Iterator[Item]:
    """A later table points to the note, which holds for it too."""
    first: dict[Words, int] = {}
    for item in items:
        if isinstance(item, NumberedTable) and item.number and plain(item.table.note, "vi"):
            number = first.setdefault(item.table.note, item.number)
            if number != item.number:
                note = Text("Xem ghi chú của Bảng {n}.", "See the note to Table {n}.", n=number)
                item = NumberedTable(item.number, replace(item.table, note=note))
        yield item


def _letters(number: int) -> str:
    before, last = divmod(number - 1, len(ascii_uppercase))
    return (_letters(before) if before else "") + ascii_uppercase[last]


def _ungrouped(blocks: Sequence[Block], scope: Mapping[str, Words]) -> Iterator[tuple[Block, Mapping[str, Words]]]:
    for block in blocks:
        inner = {**scope, **block.symbols} if isinstance(block, Section) else scope
        if isinstance(block, Section) and not block.heading:
            yield from _ungrouped(block.blocks, inner)
        elif not isinstance(block, Source):
            yield block, inner


def _number(
    blocks: Sequence[Block], above: str | None, scope: Mapping[str, Words], counts: Counter[str]
) -> Iterator[Item]:
    """`above` is the number of the heading that they come under; the first page has none."""
    scoped = list(_ungrouped(blocks, scope))
    numbered = above is not None and sum(isinstance(block, Section) for block, _ in scoped) > 1
    sections = 0
    for block, symbols in scoped:
        if isinstance(block, Section):
            sections += 1
            number = f"{above}.{sections}"
            yield Heading(number, block.heading) if numbered else Subheading(block.heading)
            yield from _number(block.blocks, number if numbered else above, symbols, counts)
        elif isinstance(block, Calculation):
            yield Step(**vars(block), scope=symbols)
        elif isinstance(block, Table):
            counts["tables"] += above is not None
            yield NumberedTable(counts["tables"], block)
        elif isinstance(block, Figure):
            counts["figures"] += 1
            yield NumberedFigure(counts["figures"], block)
        elif isinstance(block, Paragraph | Bullets | Notice):
            yield block
        else:
            raise TypeError(f"a report cannot hold a {type(block).__name__}")
