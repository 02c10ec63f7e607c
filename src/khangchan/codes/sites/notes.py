"""What is said of how an address was read, wherever it could have meant another place."""

from collections.abc import Iterator, Sequence

from khangchan.codes.sites.address import Address
from khangchan.codes.sites.district import greatest
from khangchan.codes.sites.names import Entry, provinces_named
from khangchan.codes.sites.parsing import Mention, Reading, edge
from khangchan.codes.sites.spelling import ANY_DISTRICT, SPECIAL_ZONE
from khangchan.codes.sites.tables import Row
from khangchan.text import Hint, Text, join

_WRITE_IN_FULL = Hint(" Ghi đầy đủ như vậy thì sẽ hết lưu ý này.", " Write it so, in full, and this note goes.")


def on_reading(
    address: Address, chosen: Reading, passed_over: Sequence[Reading], beside: Sequence[Mention]
) -> Iterator[Text]:
    row = chosen.rows[0]
    if chosen.commune is None and len(chosen.rows) == 1 and not any(map(_is_as_listed, chosen.districts)):
        yield Text(
            "Trong bảng, địa phương này mang tên {place}.", "The table lists this place as {place}.", place=row.place
        )
    merged = [each for each in passed_over if chosen.districts and each.by_2025_province and each.rows != chosen.rows]
    for other in dict.fromkeys(each.rows[0] for each in merged):
        yield Text(
            "Tên tỉnh được hiểu theo địa giới trước năm 2025. Sau sáp nhập, tỉnh còn có “{place}” "
            "(a~gR~ = {agR:.2f} g); nếu công trình ở đó, hãy ghi đúng như vậy.",
            "The province is read as it was before 2025. Since the merger it also holds “{place}” "
            "(a~gR~ = {agR:.2f} g); write that if the site is there.",
            place=other.place,
            agR=other.agR,
        )
    others = [*(each.places[-1].entry for each in passed_over if each not in merged), *(each.entry for each in beside)]
    taken = chosen.places[-1].entry
    differing = [
        each for each in dict.fromkeys(others) if each is not taken and hazard(each.rows) != hazard(chosen.rows)
    ]
    if differing:
        yield Text(
            "Địa điểm được hiểu là {taken}, không phải {others}.{hint}",
            "The place is read as {taken}, not as {others}.{hint}",
            taken=_with_value(taken, chosen.rows),
            others=join(_with_value(each, each.rows) for each in differing),
            hint=Hint(" Nếu không đúng, hãy ghi tên kia.", " If that is wrong, write the other name."),
        )
    elif _is_doubtful(address, chosen):
        vi, en = "Địa điểm được hiểu là {taken}.{hint}", "The place is read as {taken}.{hint}"
        yield Text(vi, en, taken=_with_value(taken, chosen.rows), hint=_WRITE_IN_FULL)


def _is_as_listed(district: Mention) -> bool:
    own_name = district.entry.written == district.entry.rows[0].name
    return own_name and district.typed.rank in ("", ANY_DISTRICT, SPECIAL_ZONE, district.entry.name.rank)


def hazard(rows: Sequence[Row]) -> tuple[float, int]:
    return greatest(rows), rows[0].province.spectrum_type


def _with_value(entry: Entry, rows: Sequence[Row]) -> Text:
    value = Text("{agR:.2f} g", agR=greatest(rows)) if greatest(rows) else Text("không có trong bảng", "no row")
    place = entry.commune.place if entry.commune else f"{entry.written}, {rows[0].province.name}"
    when = Text("từ tháng 7/2025", "since July 2025") if entry.commune else Text("cũ", "former")
    return Text("“{place}” ({when}; {value})", place=place, when=when, value=value)


def _is_doubtful(address: Address, chosen: Reading) -> bool:
    """Whether the name could be that of a street, a former ward or a province, none of which the tables list."""
    if len(chosen.places) > 1:
        return False
    (name,) = chosen.places
    rank, after_a_ward = name.typed.rank, address.follows_a_ward(name.start)
    if name.start == chosen.start and edge(address, name) == "possible" and not after_a_ward:
        return True
    of_a_province = not rank and bool(provinces_named(address.words[name.start : name.end]))
    if chosen.commune is None:
        return chosen.start > 0 and (of_a_province or not (rank or chosen.provinces or after_a_ward))
    other_accents = address.has_accents(name.start, name.end) and not name.exact
    other_rank = rank not in ("", "ward", name.entry.name.rank)
    return other_accents or other_rank or of_a_province or not (chosen.provinces or rank == SPECIAL_ZONE)
