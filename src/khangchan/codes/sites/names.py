"""The communes, districts and provinces that a run of words could name."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

from khangchan.codes.sites import tables
from khangchan.codes.sites.spelling import (
    CITY,
    COMMUNE_RANKS,
    PROVINCE,
    SPECIAL_ZONE,
    Name,
    letters_of,
    official_name,
    readings,
)
from khangchan.codes.sites.tables import Commune, Province, Row

# The former provinces that a name covers, each with whether it does so only since 2025
Provinces = dict[Province, bool]

_RANK = re.compile("^(Thành phố|Thị xã|Quận|Huyện|Phường|Xã|Đặc khu) ")
_PROVINCE_NICKNAMES = {
    "Thành phố Hồ Chí Minh": ("HCM", "TPHCM", "HCMC", "Sài Gòn", "SG"),
    "Thành phố Hà Nội": ("HN", "TPHN", "Thủ đô Hà Nội", "Hà Tây"),
    "Thành phố Hải Phòng": ("HP",),
    "Thành phố Đà Nẵng": ("TPĐN",),
    "Bà Rịa - Vũng Tàu": ("BRVT",),
    "Thừa Thiên - Huế": ("TTHuế", "TTH"),
}


@dataclass(frozen=True, eq=False)
class Entry:
    """A name of a commune or a former district, with the rows whose land it covers."""

    written: str
    rows: tuple[Row, ...]
    commune: Commune | None = None
    needs_rank: bool = False  # without its rank the name is that of a row in the same province

    @cached_property
    def name(self) -> Name:
        return official_name(self.written)

    @property
    def places(self) -> list[str]:
        """As they can be pasted back."""
        listed = [row.place for row in self.rows if row.agR is not None]
        return [self.commune.place] if self.commune and listed else listed

    def lies_in(self, provinces: Provinces) -> bool:
        return any(row.province in provinces for row in self.rows)


@dataclass(frozen=True)
class Match:
    entry: Entry
    typed: Name

    @property
    def exact(self) -> bool:
        return self.typed.spelling == self.entry.name.spelling

    @property
    def fully_accented(self) -> bool:
        return bool(self.typed.spelling.accents) and self.exact

    @property
    def same_rank(self) -> bool:
        return self.typed.rank == self.entry.name.rank


@cache
def entries() -> dict[str, list[Entry]]:
    """By their letters."""
    found = defaultdict(list)
    for row in tables.rows().values():
        found[letters_of(_RANK.sub("", row.name))].append(Entry(row.name, (row,)))
    for other in tables.other_names():
        name = official_name(other.name)
        namesakes = found[name.spelling.letters]
        province = {other.rows[0].province: False}
        taken = any(each.name.spelling == name.spelling and each.lies_in(province) for each in namesakes)
        namesakes.append(Entry(other.name, other.rows, needs_rank=taken))
    for commune in tables.communes():
        found[letters_of(_RANK.sub("", commune.name))].append(Entry(commune.name, commune.rows, commune))
    return dict(found)


def matches(words: Sequence[str]) -> Iterator[Match]:
    """Accents may be left out, but one that is typed must be there: Phú Yên is not Phù Yên."""
    for typed in readings(words):
        for entry in entries().get(typed.spelling.letters, ()):
            if _rank_fits(typed.rank, entry) and typed.spelling.accents <= entry.name.spelling.accents:
                yield Match(entry, typed)


def provinces_named(words: Sequence[str]) -> Provinces:
    name = _as_province(words)
    return {} if name is None else _province_names()[name.spelling.letters]


def means_a_province(words: Sequence[str], district: Match) -> bool:
    """Of words that name a district too, with no other province beside them."""
    typed = _as_province(words)
    if typed is None:
        return False
    names = [official_name(name) for each in provinces_named(words) for name in (each.name, each.name_2025)]
    names = [name for name in names if name.spelling.letters == typed.spelling.letters]
    if any((name.rank, typed.rank) == (CITY, CITY) for name in names):
        return True
    # Thành phố Bắc Ninh is the city, and Quang Bình with just those accents is not Quảng Bình.
    other_accents = all(name.spelling != typed.spelling for name in names)
    return not (district.same_rank or (other_accents and district.fully_accented))


def _rank_fits(rank: str, entry: Entry) -> bool:
    """Ranks changed often, so within one level any will do. The special zones are the former island districts."""
    if entry.commune is not None:
        return rank in ("", *COMMUNE_RANKS)
    if entry.needs_rank:
        return rank == entry.name.rank
    return rank == SPECIAL_ZONE or rank not in (PROVINCE, *COMMUNE_RANKS)


def _as_province(words: Sequence[str]) -> Name | None:
    fitting = (name for name in readings(words) if name.rank in ("", CITY, PROVINCE))
    return next((name for name in fitting if name.spelling.letters in _province_names()), None)


@cache
def _province_names() -> dict[str, Provinces]:
    names: dict[str, Provinces] = defaultdict(dict)
    for province in tables.provinces().values():
        for written, merged in ((province.name_2025, True), (province.name, False)):
            for each in (written, *_PROVINCE_NICKNAMES.get(written, ())):
                names[official_name(each).spelling.letters][province] = merged
    return dict(names)
