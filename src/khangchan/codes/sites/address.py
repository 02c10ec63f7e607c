"""The words of an address, and what those before a name say of it: a street, a hamlet or a former ward."""

import re
import unicodedata
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from khangchan.codes.sites.spelling import COMMUNE_RANKS, Spelling, readings, spell, split_words, vocabulary

# Whether a name can begin at a word: for certain, perhaps, or not without being part of something else
Edge = Literal["certain", "possible", "impossible"]

_COMMA = r"[,;|()\[\]\n]"
_DASH = r"[-–—]|(?<![0-9])/|/(?![0-9])|(?<=\w{3})\.\s"  # and what serves as one: a slash, a full stop
_POSTCODE = r"(?<![0-9])[0-9]{5,6}(?![0-9])"
_ASIDES = vocabulary("cũ mới nay là trước đây thuộc former formerly old now")
_AND = vocabulary("và and")
_HOUSES = vocabulary("số nhà sn no ngõ ngách hẻm kiệt")
# What follows one of these is the name of a street, a hamlet or a person, or a number that is not a house's.
_STREETS_AND_HAMLETS = vocabulary(
    "đường đ phố lộ ql đt tl km tháng thôn ấp xóm bản buôn khóm đội khu kp tdp kcn kđt kdc thị lô"
)
_NUMBERED = _STREETS_AND_HAMLETS | vocabulary("tổ phường p f ward street road hamlet")
_AFTER_A_STREET = vocabulary("street st str road rd avenue ave boulevard blvd hamlet village")
_LONGEST_WARD = 5  # words, with its rank


@dataclass(frozen=True)
class Address:
    words: tuple[str, ...]  # without the postcode and the country
    commas: frozenset[int]  # the words that a comma or a bracket stands before
    breaks: frozenset[int]  # those, the words after a dash, and both ends

    @property
    def parts(self) -> list[tuple[int, int]]:
        return list(pairwise(sorted(self.breaks)))

    def is_aside(self, at: int) -> bool:
        return self._word(at) in _ASIDES

    def is_and(self, at: int) -> bool:
        return self._word(at) in _AND

    def has_accents(self, start: int = 0, end: int | None = None) -> bool:
        return not "".join(self.words[start:end]).isascii()

    def edge(self, start: int) -> Edge:
        """For a name with no rank before it. "25 Hai Bà Trưng" is a street, and Trần Hưng Đạo is not Hưng Đạo."""
        while start not in self.breaks and self.is_aside(start - 1) and self.has_accents(start - 1, start):
            start -= 1
        if start == 0 or self._word(start - 1) in _AFTER_A_STREET:
            return "certain"
        first = self._part_before(start)
        number = start
        while number > first and self._is_number(number - 1):
            number -= 1
        if any(word.isdigit() for word in self.words[number:start]):
            owner = number - 1 - (number - 1 > first and self._word(number - 1) in vocabulary("số"))
            if start in self.breaks:
                of_a_house = number == first or self._word(owner) in _HOUSES
                return "impossible" if of_a_house else "certain"
            return "possible" if self._word(owner) in _NUMBERED else "impossible"
        if start in self.breaks:
            return "certain"
        # A street or a former ward has two words at least.
        before = range(start - 2, start)
        cut_short = before[0] < first or any(
            self.words[at].isdigit() or self._word(at) in _STREETS_AND_HAMLETS or self._is_ward_rank(at, start + 1)
            for at in before
        )
        return "impossible" if cut_short else "possible"

    def follows_a_ward(self, start: int) -> bool:
        """So that what begins at `start` is a district, and the address is an old one."""
        first = self._part_before(start)
        if first < start and next(readings(self.words[max(first, start - 2) : start])).rank == "ward":
            return True
        return any(self._is_ward_rank(at, start) for at in range(max(first, start - _LONGEST_WARD), start))

    def follows_a_street(self, start: int) -> bool:
        """Or a hamlet: so that what begins at `start` may well be a commune."""
        marks = _NUMBERED | _AFTER_A_STREET
        before = range(self._part_before(start), start)
        return not self.follows_a_ward(start) and any(
            self.words[at].isdigit() or self._word(at) in marks for at in before
        )

    def _word(self, at: int) -> Spelling:
        return spell(self.words[at : at + 1])

    def _is_number(self, at: int) -> bool:
        """Or the letter of one, as in 12A."""
        word = self.words[at]
        return word.isdigit() or (at > 0 and self.words[at - 1].isdigit() and (len(word) == 1 or word == "bis"))

    def _is_ward_rank(self, at: int, end: int) -> bool:
        name = next(readings(self.words[at:end]))
        a_room = re.match("[0-9]{3}", name.spelling.letters)  # P.502
        return name.rank in COMMUNE_RANKS and name.rank_first and not a_room

    def _part_before(self, start: int) -> int:
        return max((each for each in self.breaks if each < start), default=0)


def read_address(text: str) -> Address:
    words: list[str] = []
    commas, breaks = set(), {0}
    for part in re.split(_COMMA, re.sub(_POSTCODE, " ", unicodedata.normalize("NFKC", text).replace("&", " và "))):
        commas.add(len(words))
        for piece in re.split(_DASH, part):
            breaks.add(len(words))
            words += split_words(piece)
    for count in (2, 1):
        if spell(words[-count:]).letters in ("vietnam", "vn"):
            del words[-count:]
            break
    return Address(tuple(words), frozenset(commas), frozenset(min(at, len(words)) for at in (*breaks, len(words))))
