"""Why a place gives no agR, with what could be written in its stead."""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches

from khangchan.codes.sites import tables
from khangchan.codes.sites.address import Address
from khangchan.codes.sites.district import greatest
from khangchan.codes.sites.names import Entry, Provinces, entries, matches, provinces_named
from khangchan.codes.sites.spelling import readings
from khangchan.codes.sites.tables import Row
from khangchan.errors import InputError
from khangchan.text import Text

_MOST_SUGGESTIONS = 12
_LONGEST_RUN = 6  # words
_MOST_MISSPELT = 8  # runs, as each is compared with thousands of names
_SHORTEST_STEM = 5  # letters


class PlaceError(InputError):
    """The place gives no agR. It may still give the spectrum type, which goes by province."""

    candidates: tuple[str, ...] = ()
    spectrum_type: int | None = None


def refusal(
    cause: Text, candidates: Iterable[str], provinces: Iterable[tables.Province] = (), heading: Text | None = None
) -> PlaceError:
    offered = tuple(dict.fromkeys(candidates))
    advice = Text(
        "Hãy ghi xã, phường (hoặc quận, huyện cũ) và tỉnh, ví dụ “Gia Lâm, Hà Nội”.",
        "Write the commune or ward (or the former district) and the province, as in “Gia Lâm, Hà Nội”.",
    )
    if offered:
        heading = heading or Text("Hãy ghi một trong các tên", "Write one of")
        advice = Text("{heading}: {listed}.", heading=heading, listed="; ".join(f"“{each}”" for each in offered))
    mend = Text(
        "{advice} Cũng có thể nhập trực tiếp agR trong [site].",
        "{advice} You can also give agR directly in [site].",
        advice=advice,
    )
    error = PlaceError(cause, mend)
    error.candidates = offered
    if len(types := {each.spectrum_type for each in provinces}) == 1:
        error.spectrum_type = types.pop()
    return error


def not_found(place: str, address: Address) -> PlaceError:
    words = address.words
    if provinces := provinces_named(words):
        cause = Text(
            "“{place}” là tên tỉnh, thành phố; cần thêm xã, phường hoặc quận, huyện cũ.",
            "“{place}” names a province; its commune or former district is needed too.",
            place=place,
        )
        namesakes = [each.entry for each in matches(words) if not each.entry.commune or each.entry.lies_in(provinces)]
        return refusal(cause, [*_places(namesakes), *_districts_in(provinces)], provinces)
    provinces, end = _last_province(address)
    cause = Text(
        "Không tìm thấy xã, phường hay quận, huyện cũ nào ứng với “{place}”. Với tên xã, phường trước tháng 7/2025, "
        "cần ghi cả quận, huyện.",
        "No commune or former district fits “{place}”. A commune or ward as it was before July 2025 needs its "
        "district too.",
        place=place,
    )
    city = [each.entry for each in matches(words[end:]) if each.same_rank and each.entry.lies_in(provinces)]  # Huế
    suggested = _places([*city, *_suggestions(address, end, provinces)])[:_MOST_SUGGESTIONS]
    return refusal(cause, suggested or _districts_in(provinces), provinces)


def ambiguous(place: str, candidates: Iterable[str], rows: Sequence[Row]) -> PlaceError:
    cause = Text("“{place}” ứng với nhiều địa phương.", "“{place}” could be more than one place.", place=place)
    if unlisted := [row for row in rows if row.agR is None]:
        cause = Text("{cause} {no_row}", cause=cause, no_row=_no_row(unlisted))
    return refusal(cause, candidates, (row.province for row in rows))


def several(place: str, listed: Sequence[Entry]) -> PlaceError:
    cause = Text(
        "“{place}” gồm nhiều địa phương có số liệu động đất khác nhau.",
        "“{place}” lists several places, whose seismic values differ.",
        place=place,
    )
    heading = Text(
        "Hãy ghi nơi đặt công trình (a~gR~ từ lớn đến nhỏ)",
        "Write the one that the structure is in (greatest a~gR~ first)",
    )
    ranked = sorted(listed, key=lambda each: -greatest(each.rows))
    return refusal(cause, _places(ranked), (row.province for each in listed for row in each.rows), heading)


def without_value(rows: Sequence[Row], commune: tables.Commune | None) -> PlaceError:
    cause = _no_row(rows)
    if commune is not None:
        vi, en = "{name} thuộc {district} cũ. {cause}", "{name} lies in the former {district}. {cause}"
        cause = Text(vi, en, name=commune.name, district=rows[0].name, cause=cause)
    bordering = (tables.rows()[number] for row in rows for number in row.neighbours)
    heading = Text("Các địa phương giáp ranh có trong bảng", "Bordering districts that have one")
    return refusal(cause, (row.place for row in bordering if row.agR), (row.province for row in rows), heading)


def _no_row(rows: Sequence[Row]) -> Text:
    places = "; ".join(dict.fromkeys(row.place for row in rows))
    return Text("{places} không có dòng trong bảng a~gR~.", "{places} has no row in the a~gR~ table.", places=places)


def _places(found: Iterable[Entry]) -> list[str]:
    return list(dict.fromkeys(place for entry in found for place in entry.places))


def _districts_in(provinces: Provinces) -> list[str]:
    inside = (row for row in tables.rows().values() if row.province in provinces and row.agR is not None)
    return [row.place for row in sorted(inside, key=lambda row: provinces[row.province])]


def _last_province(address: Address) -> tuple[Provinces, int]:
    """The province that ends a part of the address, and where its name begins; not a street named after one."""
    for first, end in reversed(address.parts):
        for start in range(max(end - _LONGEST_RUN, 0), end):
            closes = end == len(address.words) or start <= first
            if closes and (provinces := provinces_named(address.words[start:end])):
                return provinces, start if start else len(address.words)
    return {}, len(address.words)


def _suggestions(address: Address, end: int, provinces: Provinces) -> list[Entry]:
    """Within the province: names that begin as a part of the address does or are spelt nearly so, and names in it."""
    pool = {
        letters: inside
        for letters, namesakes in entries().items()
        if (inside := [each for each in namesakes if not provinces or each.lies_in(provinces)])
    }

    def spellings(spans: Iterable[tuple[int, int]]) -> list[str]:
        names = (name for start, last in spans if start >= 0 for name in readings(address.words[start:last]))
        return [each for each in dict.fromkeys(name.spelling.letters for name in names) if each]

    parts = [(start, min(last, end)) for start, last in reversed(address.parts) if start < end]
    likely = spellings([*parts[:2], *((end - count, end) for count in (3, 2, 4))])[:_MOST_MISSPELT]
    runs = spellings((last - count, last) for last in range(end, 0, -1) for count in range(_LONGEST_RUN, 0, -1))
    found = [letters for letters in likely if letters in pool]
    found += [name for stem in likely if len(stem) >= _SHORTEST_STEM for name in pool if name.startswith(stem)]
    found += [near for letters in likely for near in get_close_matches(letters, pool, cutoff=0.82)]
    found += [letters for letters in runs if letters in pool and not letters.isdigit()]
    return [entry for letters in found for entry in pool[letters]]
