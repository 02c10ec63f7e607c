"""From a place as someone typed it to the row of the table that governs, or to a refusal that lists the candidates."""

from collections.abc import Callable, Sequence

from khangchan.codes.sites import notes, refusals
from khangchan.codes.sites.address import Address, read_address
from khangchan.codes.sites.district import District, describe, greatest
from khangchan.codes.sites.parsing import Mention, Reading, best_readings, listed_with, mentions, neighbouring_mentions
from khangchan.codes.sites.tables import Commune, Row
from khangchan.errors import InputError
from khangchan.text import Text

MAX_LENGTH = 300


def find_district(place: str, former_district: str | None = None) -> District:
    """The district that gives agR to `place`, such as "12 Lê Lợi, P. Bến Thành, TP.HCM" or "gia lam ha noi".

    A commune that spans several former districts takes the greatest value, unless `place` or `former_district` names
    one of them. Raises InputError, listing the candidates, unless the place is exactly one with a value of agR.
    """
    if max(len(place), len(former_district or "")) > MAX_LENGTH:
        cause = Text("Địa chỉ dài quá {limit} ký tự.", "The place is over {limit} characters long.", limit=MAX_LENGTH)
        raise refusals.refusal(cause, ())
    address = read_address(place)
    found = best_readings(address)
    if not found:
        raise refusals.not_found(place, address)
    named = None
    if former_district is not None:
        named = _rows_named(former_district, found)
        found = _prefer([each for each in found if named.intersection(each.rows)], lambda each: bool(each.commune))
    chosen, passed_over = _choose(place, address, found)
    _refuse_a_list(place, address, chosen)
    beside = _names_beside(place, address, chosen)
    rows = [row for row in chosen.rows if named is None or row in named]
    commune = _commune(chosen)
    if not greatest(rows):
        raise refusals.without_value(rows, commune)
    return describe(rows, commune, list(notes.on_reading(address, chosen, passed_over, beside)))


def _choose(place: str, address: Address, found: list[Reading]) -> tuple[Reading, list[Reading]]:
    """The reading that is meant, and those of other places that could have been."""
    districts = [each for each in found if each.districts]
    if found[0].start == 0:
        districts = _prefer(districts, _is_bare_district)
    districts = _prefer(districts, lambda each: each.commune is not None)
    districts = _narrowed(_prefer(districts, lambda each: bool(each.provinces)))
    namesakes = _prefer([each for each in found if not each.districts], lambda each: bool(each.provinces))
    communes = _narrowed(_prefer(namesakes, lambda each: address.has_accents() and each.places[0].exact))
    if not districts or _means_the_commune(address, districts, communes):
        chosen = _only(place, communes, [])
        unaccented = not address.has_accents(chosen.places[0].start, chosen.places[0].end)
        doubtful = [each for each in namesakes if unaccented and each.places[0].same_rank >= chosen.places[0].same_rank]
        return chosen, [*districts, *doubtful]
    chosen = _only(place, _prefer(districts, lambda each: not each.by_2025_province), communes)
    return chosen, [*districts, *([] if chosen.commune else communes)]


def _prefer(found: list[Reading], wanted: Callable[[Reading], bool]) -> list[Reading]:
    return list(filter(wanted, found)) or found


def _is_bare_district(reading: Reading) -> bool:
    return reading.commune is None and len(reading.districts) == 1 and len(reading.provinces) < 2


def _narrowed(found: list[Reading]) -> list[Reading]:
    found = _prefer(found, lambda each: each.places[-1].fully_accented)
    return _prefer(found, lambda each: each.places[-1].same_rank)


def _means_the_commune(address: Address, districts: Sequence[Reading], communes: Sequence[Reading]) -> bool:
    """Of a name that both have. Alone, or after a ward, it is the district; after a street, the greater governs."""
    if len(communes) != 1 or any(each.commune for each in districts):
        return False
    commune = communes[0]
    if commune.places[0].typed.rank:
        return commune.places[0].same_rank
    if commune.start == 0:
        return False
    if commune.places[0].fully_accented and not any(each.places[0].exact for each in districts):
        return True
    nearest = _prefer(list(districts), lambda each: not each.by_2025_province)
    return address.follows_a_street(commune.start) and all(
        greatest(commune.rows) > greatest(each.rows) for each in nearest
    )


def _only(place: str, found: Sequence[Reading], others: Sequence[Reading]) -> Reading:
    """Readings that come to the same rows are one, unless they are of different communes."""
    if len({(None if each.districts else _commune(each), frozenset(each.rows)) for each in found}) == 1:
        return found[0]
    listed = [*found, *others]
    candidates = [name for each in listed for name in each.places[-1].entry.places]
    raise refusals.ambiguous(place, candidates, [row for each in listed for row in each.rows])


def _commune(reading: Reading) -> Commune | None:
    """Beside a district, a name of another rank is that of a former ward."""
    mention = reading.commune
    if mention is None or (reading.districts and mention.typed.rank not in ("", "ward", mention.entry.name.rank)):
        return None
    return mention.entry.commune


def _names_beside(place: str, address: Address, chosen: Reading) -> list[Mention]:
    """Other places of the same province that the address names. Two districts, both called so, are refused."""
    province = chosen.rows[0].province.name_2025
    beside = [
        each
        for each in neighbouring_mentions(address, chosen)
        if (each.entry.rows[0].province.name_2025 == province or not (chosen.provinces or each.entry.commune))
        and not set(each.entry.rows) & set(chosen.rows)
    ]
    if districts := [each.entry for each in beside if each.typed.rank_first and each.entry.commune is None]:
        both = [*districts, chosen.places[-1].entry]
        rows = [row for each in both for row in each.rows]
        raise refusals.ambiguous(place, [name for each in both for name in each.places], rows)
    if chosen.commune and chosen.commune.typed.rank:
        return [each for each in beside if each.same_rank]  # a name without one is a street's
    return [each for each in beside if not _is_a_former_ward(each, chosen)]


def _is_a_former_ward(name: Mention, chosen: Reading) -> bool:
    """Rather than today's commune of that name, whose rank or former province is not the one typed."""
    elsewhere = not all(map(name.entry.lies_in, chosen.provinces))
    return elsewhere or (name.entry.commune is not None and name.typed.rank not in ("", "ward", name.entry.name.rank))


def _refuse_a_list(place: str, address: Address, chosen: Reading) -> None:
    """A project's land may lie in several communes. The last stands for them all only if they have its value."""
    listed = [each.entry for each in listed_with(address, chosen)]
    if any(notes.hazard(each.rows) != notes.hazard(chosen.rows) for each in listed):
        raise refusals.several(place, [*listed, chosen.places[0].entry])


def _rows_named(former_district: str, found: Sequence[Reading]) -> set[Row]:
    """The rows of the place that the key names."""
    spanned = dict.fromkeys(row for each in found for row in each.rows)
    address = read_address(former_district)
    readings = [each for each in best_readings(address) if each.start == 0 and not each.commune]
    readings = readings or [
        Reading(0, 0, None, (each,)) for each in mentions(address, 0, len(address.words)) if not each.entry.commune
    ]
    inside = _narrowed([each for each in readings if spanned.keys() & each.rows])
    if len({each.rows for each in inside}) == 1:
        return {row for row in inside[0].rows if row in spanned}
    raise InputError(
        Text(
            "“{name}” không chỉ đúng một quận, huyện cũ của địa điểm này.",
            "“{name}” does not name just one of this place's former districts.",
            name=former_district,
        ),
        Text(
            "Hãy ghi một trong các tên: {names}.",
            "Write one of: {names}.",
            names="; ".join(f"“{row.place}”" for row in spanned),
        ),
        where="site.former_district",
    )
