"""Runs of lengths as drawings give them: "3 × 6 m", "2 × 4,5 m + 3 m". The count comes first."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import accumulate, groupby
from typing import Any

from pydantic import ValidationError
from pydantic_core import CoreSchema, core_schema

from khangchan.errors import InputError
from khangchan.studyfile.quantities import read_number
from khangchan.text import Text, join

MOST_ITEMS = 1000  # past every key's own limit
_LONGEST = 500.0  # m; past every key's own limit too
_TIMES = re.compile(r"[x×✕*@]|(?:nh[iị]p|t[aầ]ng|b[uư][oớ]c|gian|bays?|spans?|storeys?)\s*[x×✕*@]?", re.IGNORECASE)
_PLUS = re.compile(r"(?<![eE])\+|;")
_UNIT = re.compile(r"[^\W\d]+$")
_HOW = Text(
    'Hãy ghi số lượng trước, chiều dài sau, và nối các đoạn bằng dấu +: "2 × 4,5 m + 3 m".',
    'Write the count and then the length, with + between terms: "2 × 4.5 m + 3 m".',
)


@dataclass(frozen=True)
class Series:
    """Marks a list of lengths that may be written with counts.

    With `coordinates` the list holds positions: lengths are then added up from 0, and plain numbers are left alone.
    """

    coordinates: bool = False

    def expanded(self, given: Any) -> list[tuple[int, Any]] | None:
        """Each item, with the index of the written one that it comes from. None if it is no series."""
        if not (isinstance(given, str) or (isinstance(given, list | tuple) and any(map(_is_series, given)))):
            return None
        items: list[tuple[int, Any]] = []
        for index, item in enumerate([given] if isinstance(given, str) else given):
            for count, length in _terms(item) if isinstance(item, str) else [(1, item)]:
                if len(items) + count > MOST_ITEMS:
                    cause = Text("Số nhịp hoặc số tầng quá lớn.", "There are far too many spans or storeys.")
                    raise InputError(cause, _HOW)
                items += [(index, length)] * count
        if not self.coordinates:
            return items
        # Rounded, so that 6.6 + 3 is the very number 9.6.
        positions = accumulate((_span(each) for _, each in items), lambda at, span: round(at + span, 9), initial=0.0)
        return list(zip((0, *(index for index, _ in items)), positions, strict=True))

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> CoreSchema:
        return core_schema.no_info_wrap_validator_function(self._read, handler(source))

    def _read(self, given: Any, validate: Any) -> Any:
        if (items := self.expanded(given)) is None:
            return validate(given)
        try:
            return validate([item for _, item in items])
        except ValidationError as error:
            faults: list[Any] = error.errors()
            for fault in faults:
                if fault["loc"]:
                    fault["loc"] = (items[fault["loc"][0]][0],)
            raise ValidationError.from_exception_data(error.title, faults) from None


def _is_series(item: object) -> bool:
    return isinstance(item, str) and bool(_TIMES.search(_tidy(item)) or _PLUS.search(_tidy(item), 1))


def _tidy(written: str) -> str:
    return unicodedata.normalize("NFKC", written).strip()


def _terms(written: str) -> list[tuple[int, str]]:
    # "3; 6; 12" could as well be coordinates.
    if len(written) > 20 * MOST_ITEMS or (";" in written and not _TIMES.search(_tidy(written))):
        raise _unreadable(written)
    terms = [_term(each.strip()) for each in _PLUS.split(_tidy(written))]
    units = {found[0] if (found := _UNIT.search(length)) else "" for _, length in terms}
    if "" in units and units - {"", "m"}:
        raise InputError(
            Text("Trong “{text}” có đoạn thiếu đơn vị.", "A term of “{text}” has no unit.", text=written[:100]),
            Text("Hãy ghi đơn vị cho từng đoạn.", "Give each term its unit."),
        )
    return terms


def _term(written: str) -> tuple[int, str]:
    """The length comes first only where it cannot be a count: "6 m × 3", "4,5 × 2"."""
    *counts, length = (each.strip() for each in _TIMES.split(written))
    if counts and not counts[0].isdecimal():
        counts[0], length = length, counts[0]
    if len(counts) > 1 or not all(re.fullmatch(r"0*[1-9][0-9]{0,30}", each) for each in counts):
        raise _unreadable(written)
    if not re.fullmatch(r"[\d.,]+( \d{3})*\s*[^\W\d]*", length):
        raise _unreadable(written)
    count, size = int(counts[0]) if counts else 1, read_number(length, "m")
    if size > _LONGEST and not _UNIT.search(length):
        raise InputError(
            Text("{length} không kèm đơn vị nên được hiểu là mét.", "{length} has no unit, so is in m.", length=length),
            Text(
                'Nếu là mm, hãy ghi "{n} × {length} mm".', 'For mm, write "{n} × {length} mm".', n=count, length=length
            ),
        )
    return count, length


def _span(given: object) -> float:
    if isinstance(given, dict):
        raise InputError(
            Text("Một nhịp của lưới trục không thể là số bất định.", "A span of the grid cannot be uncertain."),
            Text("Hãy ghi tọa độ các trục thay cho các nhịp.", "Give the lines' coordinates in place of the spans."),
        )
    if (span := read_number(given, "m")) <= 0:
        raise InputError(
            Text(
                "Danh sách lẫn tọa độ với nhịp, hoặc có nhịp bằng 0.",
                "The list mixes coordinates with spans, or has a span of 0.",
            ),
            Text(
                'Hãy chỉ ghi các nhịp, như "3 × 6 m", hoặc chỉ ghi tọa độ, như [0, 6, 12, 18].',
                'Give only spans, such as "3 × 6 m", or only coordinates, such as [0, 6, 12, 18].',
            ),
        )
    return span


def _unreadable(written: str) -> InputError:
    return InputError(Text("Không đọc được “{text}”.", "“{text}” cannot be read.", text=written[:100]), _HOW)


def spans_in_words(lengths: Iterable[float]) -> Text:
    return _in_words(lengths, "nhịp", "span")


def storeys_in_words(heights: Iterable[float]) -> Text:
    return _in_words(heights, "tầng", "storey")


def _in_words(lengths: Iterable[float], vi: str, en: str) -> Text:
    """The count is named, so that a reader sees which number of "6 × 3" was taken for it."""
    runs = ((len(list(run)), size) for size, run in groupby(round(float(each), 6) for each in lengths))
    terms = (
        Text("{n} {what} {size:g} m", "{n} {what} of {size:g} m", n=n, what=Text(vi, en + "s" * (n > 1)), size=size)
        for n, size in runs
    )
    return join(terms, " + ")
