"""The cover, and the lines at the head and foot of the other pages. Lengths are in points."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from khangchan.report.document import Document, Picture
from khangchan.report.fitting import TEXT_HEIGHT, TEXT_WIDTH
from khangchan.report.measuring import BOLD, LINE, clipped, count_lines, ems, text_of
from khangchan.report.writing import plain, spans_of
from khangchan.text import Language, Span, Text, Words, join

HEADING = Text("THUYẾT MINH TÍNH TOÁN", "CALCULATION REPORT")
PAGE = Text("Trang", "Page")
WIDTH = TEXT_WIDTH / 20
MARGIN = 24  # from the cover's frame to its words
LABEL_WIDTH = 90
FACT_GAP = 8
SIGNING_SPACE = 56
_FIRM = Text("Đơn vị thiết kế", "Design firm")
_SIGN = Text("(ký, ghi rõ họ tên)", "(signature and name)")
_BLANK = "." * 44
_NO_DATE = Text("Ngày ...... tháng ...... năm ..........", "Date: ..............................")
_MONTHS = "January February March April May June July August September October November December"
_DATE = re.compile(r"(?:(?:(\d\d)/)?(0[1-9]|1[0-2])/)?(\d{4})")
_LOGO_BOX = (220, 76)
_SMALLEST_TYPE = 4
_RUNNING_TYPE = 9
_SPARE = 70  # the gaps between lines of one group, and room for a word processor that wraps differently


class Line(NamedTuple):
    spans: list[Span]  # none for a line to fill in by hand
    size: int
    height: float


class Signatory(NamedTuple):
    role: Words
    prompt: Words
    name: Line


@dataclass(frozen=True)
class Cover:
    firm: Line
    logo_size: tuple[float, float]
    heading: Line
    title: Line
    subtitle: Line
    facts: list[tuple[Words, Line]]
    signatories: list[Signatory]
    date: Line

    @property
    def gap(self) -> float:
        """A ninth of the room that is left over, which the gaps between the groups share."""
        lines = [self.firm, self.heading, self.title, self.subtitle, self.date, *(line for _, line in self.facts)]
        signing = 28 + SIGNING_SPACE + max(each.name.height for each in self.signatories)
        used = sum(line.height for line in lines) + self.logo_size[1] + signing + FACT_GAP * len(self.facts)
        return max(TEXT_HEIGHT / 20 - _SPARE - used, 0) / 9


class Running(NamedTuple):
    """The foot's right is the page's number."""

    head_left: str
    head_right: str
    foot_left: str


def cover_of(document: Document, language: Language) -> Cover:
    """Each line is in the largest type at which it keeps to its box, so that the cover is one page whatever it says."""

    def line(words: Words, size: int, box: float, width: float = WIDTH - 2 * MARGIN) -> Line:
        spans = [Span(re.sub(r"\s+", " ", span.text), span.script) for span in spans_of(words, language)]
        while (
            height := LINE * size * count_lines(text_of(spans), width / size / BOLD)
        ) > box and size > _SMALLEST_TYPE:
            size -= 1
        # After a label, LibreOffice leaves two lines empty before a word that is wider than the page.
        overlong = size * BOLD * ems(text_of(spans).partition(" ")[0]) > width
        return Line(spans, size, height + 30 * overlong)

    project = document.project
    signing = (
        (Text("Người tính", "Prepared by"), _SIGN, project.author or _BLANK[:36]),
        (Text("Người kiểm tra", "Checked by"), _SIGN, project.checker or _BLANK[:36]),
        (_FIRM, Text("(ký tên, đóng dấu)", "(signature and stamp)"), ""),
    )
    return Cover(
        firm=line(project.firm or join([_FIRM, _BLANK * 2], ": "), 14 if project.firm else 13, 50),
        logo_size=_logo_size(project.logo),
        heading=line(HEADING, 28, 40),
        title=line(document.title, 18, 64),
        subtitle=line(document.subtitle, 14, 36),
        facts=[(name, line(value, 13, 46, WIDTH - 2 * MARGIN - LABEL_WIDTH)) for name, value in document.facts],
        signatories=[Signatory(role, prompt, line(name, 12, 56, WIDTH / 3 - 12)) for role, prompt, name in signing],
        date=line(_in_words(project.date), 13, 30),
    )


def running_lines(document: Document, language: Language) -> Running:
    project, room = document.project, WIDTH / _RUNNING_TYPE / BOLD
    heading = plain(HEADING, language).capitalize()
    foot = [plain(each, language) for each in (project.firm, document.title if project.name else "", project.date)]
    beside_page = room - ems("Trang 100/100")
    if ems(" – ".join(foot)) > beside_page:
        del foot[1]
    return Running(
        clipped(plain(project.name or document.title, language), room - ems(heading)),
        heading,
        clipped(" – ".join(filter(None, foot)), beside_page),
    )


def _logo_size(logo: Picture | None) -> tuple[float, float]:
    if logo is None:
        return 0, 0
    scale = min(_LOGO_BOX[0] / logo.width, _LOGO_BOX[1] / logo.height)
    return max(scale * logo.width, 1), max(scale * logo.height, 1)


def _in_words(date: str) -> Words:
    if (found := _DATE.fullmatch(date)) is None:
        return date or _NO_DATE
    day, month, year = found.groups()
    if month is None:
        return Text("Năm {year}", "{year}", year=year)
    # Official papers give a zero to the days before the tenth, and to January and February alone.
    named = Text(month if int(month) < 3 else month.lstrip("0"), _MONTHS.split()[int(month) - 1])
    if day is None:
        return Text("Tháng {month} năm {year}", "{month} {year}", month=named, year=year)
    vi, en = "Ngày {day} tháng {month} năm {year}", "{number} {month} {year}"
    return Text(vi, en, day=day, number=int(day), month=named, year=year)
