"""What a report says, apart from how it is drawn."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from khangchan.report.figures import Figure
from khangchan.text import Words

Tone = Literal["info", "warning", "pass", "fail", "incomplete"]
# Where a section goes, in the order of the report. The summary is on the first page, under the conclusion.
Part = Literal["summary", "basis", "inputs", "working", "uncertainty", "conclusion", "appendix"]


@dataclass(frozen=True)
class Verdict:
    words: Words
    tone: Tone


# None is an empty cell.
Cell = Words | float | Verdict | None


@dataclass(frozen=True)
class Paragraph:
    words: Words


@dataclass(frozen=True)
class Bullets:
    items: Sequence[Words]


@dataclass(frozen=True)
class Notice:
    """A statement that the reader must not miss."""

    words: Words
    tone: Tone = "warning"


@dataclass(frozen=True)
class Column:
    heading: Words
    unit: Words = ""
    number_format: str = ""  # Python's: ".2f", "+.1%"; empty for four significant figures


@dataclass(frozen=True)
class Table:
    caption: Words
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    note: Words = ""


@dataclass(frozen=True)
class Calculation:
    """One step as a checker reads it: formula, substituted numbers with the result, verdict, clause.

    `formula` and `numbers` are typeset as equations, which "; " parts. Sentences belong in `note`.
    """

    title: Words
    formula: Words
    numbers: Words
    clause: Words = ""
    verdict: Verdict | None = None
    note: Words = ""


@dataclass(frozen=True)
class Source:
    """A standard or publication that the calculation rests on. Wherever it stands, it is listed once, in the basis."""

    code: Words  # "TCVN 5574:2018", "Priestley et al. (2007)"
    title: Words  # of a publication, its subject or what is taken from it
    standard: bool = True


@dataclass(frozen=True)
class Section:
    heading: Words  # empty for blocks that only share a part or symbols
    blocks: Sequence["Block"]
    part: Part | None = None  # None stays with its parent, or at the top is working; any other is moved to its part
    # Meanings by symbol, such as "h~0~", for the formulas here and below. Each is printed where it is first used.
    symbols: Mapping[str, Words] = field(default_factory=dict)


Block = Paragraph | Bullets | Notice | Table | Calculation | Figure | Source | Section


@dataclass(frozen=True)
class Picture:
    png: bytes
    width: int  # pixels
    height: int


@dataclass(frozen=True)
class Project:
    """Whose report it is. What is empty is left on the cover as a line to fill in."""

    name: str = ""
    firm: str = ""
    author: str = ""
    checker: str = ""
    date: str = ""
    logo: Picture | None = None


@dataclass(frozen=True)
class Document:
    title: Words
    subtitle: Words
    facts: Sequence[tuple[Words, Words]]  # on the cover, under the title: project, address, client
    sections: Sequence[Section]  # the chapters and appendices
    status: Notice | None = None  # the conclusion, at the head of the first page
    summary: Sequence[Block] = ()  # the rest of the first page
    project: Project = Project()


@dataclass(frozen=True)
class Sheet:
    """A worksheet. Its name is made fit for Excel when it is written."""

    name: Words
    table: Table
