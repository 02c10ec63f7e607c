"""The ways to read an address as a commune, a former district and a province that agree with one another."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from khangchan.codes.sites.address import Address, Edge
from khangchan.codes.sites.district import absorbed_by
from khangchan.codes.sites.names import Match, Provinces, matches, means_a_province, provinces_named
from khangchan.codes.sites.spelling import ANY_DISTRICT, URBAN_DISTRICT, spell, vocabulary
from khangchan.codes.sites.tables import Row

_LONGEST_NAME = 8  # words, with its rank
_MOST_OF_A_LEVEL = 2  # a district or a province may be given by its old name and its new


@dataclass(frozen=True)
class Mention(Match):
    start: int
    end: int


@dataclass(frozen=True)
class Reading:
    """Of the words from `start` to `end`. Those before them are the house, the street or a former ward."""

    start: int
    end: int
    commune: Mention | None = None
    districts: tuple[Mention, ...] = ()
    provinces: tuple[Provinces, ...] = ()

    @property
    def places(self) -> tuple[Mention, ...]:
        return self.districts if self.commune is None else (self.commune, *self.districts)

    @cached_property
    def rows(self) -> tuple[Row, ...]:
        """Those that every commune and district named has land in."""
        if not self.districts:
            return () if self.commune is None else self.commune.entry.rows
        named = [row for row in self.districts[0].entry.rows if row in self.districts[-1].entry.rows]
        if self.commune is None:
            return tuple(named)
        own = self.commune.entry.rows
        within = [each for row in named for each in (row, *absorbed_by(row)) if each in own]
        return tuple(within or (row for row in named if any(row in absorbed_by(each) for each in own)))

    @property
    def agrees(self) -> bool:
        if not self.places:
            return not self.provinces or bool(self.provinces[0].keys() & self.provinces[-1].keys())
        return bool(self.rows) and all(any(row.province in each for row in self.rows) for each in self.provinces)

    @property
    def by_2025_province(self) -> bool:
        """A district that lies in the province named only since the mergers."""
        return bool(self.districts and self.provinces) and all(each[self.rows[0].province] for each in self.provinces)


def best_readings(address: Address) -> list[Reading]:
    """Those that account for the most words, up to the end or else up to a remark that follows the province."""
    for end in sorted(address.breaks, reverse=True):
        found = [each for each in _extended(address, Reading(end, end)) if _stands(address, each)]
        start = min((each.start for each in found), default=end)
        found = [each for each in found if each.start == start and each.places]
        outside = [address.words[first:last] for first, last in address.parts if last <= start or first >= end]
        if end < len(address.words) or any(map(provinces_named, outside)):
            found = [each for each in found if each.provinces]
        if any(provinces_named(address.words[first:last]) for first, last in address.parts if first >= end):
            return []
        if found:
            return found
    return []


def mentions(address: Address, start: int, end: int) -> Iterator[Mention]:
    across_a_comma = any(start < at < end for at in address.commas)
    for match in matches(address.words[start:end]):
        rank_apart = match.typed.rank and start + 1 in address.commas and end > start + 1
        if not (rank_apart or (across_a_comma and match.entry.commune)):
            yield Mention(match.entry, match.typed, start, end)


def neighbouring_mentions(address: Address, reading: Reading) -> Iterator[Mention]:
    """The names just before a reading and just after it, which it could not take in."""
    spans = [(start, reading.start) for start in range(max(reading.start - _LONGEST_NAME, 0), reading.start)]
    spans += [(start, end) for start, end in address.parts if start == reading.end]
    for start, end in spans:
        yield from (each for each in mentions(address, start, end) if edge(address, each) == "certain")


def listed_with(address: Address, reading: Reading) -> list[Mention]:
    """The other places of a list that the reading ends: "các xã Hoài Đức, Thư Lâm và Đông Anh, Hà Nội"."""
    last = reading.start - 1
    if last < 1 or not address.is_and(last):
        return []
    ends = sorted({last, *(each for each in address.breaks if each < last)})
    spans = [(start, end) for end in ends for start in range(max(end - _LONGEST_NAME, 0), end)]
    named = [province for start, end in spans for province in provinces_named(address.words[start:end])]
    provinces = {each.name_2025 for each in (*named, reading.rows[0].province)}
    return [
        each
        for span in spans
        for each in mentions(address, *span)
        if edge(address, each) == "certain"
        and each.entry.rows[0].province.name_2025 in provinces
        and (each.typed.rank or not provinces_named(address.words[each.start : each.end]))
    ]


def edge(address: Address, mention: Mention) -> Edge:
    typed, start = mention.typed, mention.start
    if typed.spelling.letters.isdigit() and start > 0:
        sure = typed.rank_first and typed.rank in (URBAN_DISTRICT, ANY_DISTRICT)
        return "certain" if sure else "impossible"
    if typed.rank_first:
        of_a_town = mention.entry.commune and start > 0 and spell([address.words[start - 1]]) in vocabulary("thị")
        return "impossible" if of_a_town else "certain"
    if mention.entry.commune and not typed.rank and address.follows_a_ward(start):
        return "impossible"
    return address.edge(start)


def _extended(address: Address, reading: Reading) -> Iterator[Reading]:
    """Every reading that adds names to the left of this one."""
    end = reading.start
    while end > 0:
        for start in range(max(end - _LONGEST_NAME, 0), end):
            for longer in _with_name(address, replace(reading, start=start), end):
                if longer.agrees:
                    yield longer
                    yield from _extended(address, longer)
        if not address.is_aside(end - 1):
            return
        end -= 1


def _with_name(address: Address, reading: Reading, end: int) -> Iterator[Reading]:
    provinces = provinces_named(address.words[reading.start : end])
    if provinces and len(reading.provinces) < _MOST_OF_A_LEVEL:
        yield replace(reading, provinces=(provinces, *reading.provinces))
    for mention in mentions(address, reading.start, end):
        if mention.entry.commune is not None:
            if reading.commune is None:
                yield replace(reading, commune=mention)
        elif len(reading.districts) < _MOST_OF_A_LEVEL:
            yield replace(reading, districts=(mention, *reading.districts))


def _stands(address: Address, reading: Reading) -> bool:
    if any(each.start == reading.start and edge(address, each) == "impossible" for each in reading.places):
        return False
    if _begins_in_a_street(address, reading) or _takes_a_city_for_its_province(address, reading):
        return False
    commune = reading.commune
    if commune and not (commune.typed.rank or reading.provinces or reading.districts):
        return commune.start == 0 and not provinces_named(address.words[commune.start : commune.end])
    return all(_is_a_district(address, reading, each) for each in reading.districts)


def _begins_in_a_street(address: Address, reading: Reading) -> bool:
    """With a province's name: "77 Nguyễn Huệ, TP Huế" does not say Huế twice."""
    return all(each.start > reading.start for each in reading.places) and address.edge(reading.start) == "impossible"


def _takes_a_city_for_its_province(address: Address, reading: Reading) -> bool:
    """In "Phường Ba Đình, TP Thanh Hóa" the ward is a former one of that city, not its namesake in the province."""
    commune = reading.commune
    if commune is None or reading.districts or not reading.provinces:
        return False
    twice = len(reading.provinces) > 1 and reading.provinces[0] == reading.provinces[1] and not commune.same_rank
    for end in range(commune.end + 1, reading.end + 1):
        words = address.words[commune.end : end]
        for each in mentions(address, commune.end, end) if provinces_named(words) else ():
            if each.entry.commune or not each.entry.lies_in(reading.provinces[0]):
                continue
            if not means_a_province(words, each) if each.typed.rank else twice and not address.is_aside(end):
                return True
    return False


def _is_a_district(address: Address, reading: Reading, name: Mention) -> bool:
    """Rather than a house number, a street ("Hai Bà Trưng, Phường Cửa Nam") or the province of the same name."""
    words = address.words[name.start : name.end]
    if not name.typed.rank and not address.is_aside(name.end):
        if name.typed.spelling.letters.isdigit() and len(reading.places) > 1:
            return False
        if reading.commune and name.start == reading.start:
            return False
    if not reading.provinces:
        return not means_a_province(words, name)
    # In "Xã Mai Châu, Hòa Bình, Phú Thọ" it is the former province.
    named, given = provinces_named(words), reading.provinces[-1]
    return not (reading.commune and named and not name.same_rank and named.keys() < given.keys())
