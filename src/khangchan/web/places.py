"""Places to offer while someone is still typing one."""

from functools import cache

from khangchan.codes.sites import MAX_LENGTH, PlaceError, find_district
from khangchan.codes.sites.names import entries
from khangchan.codes.sites.spelling import letters_of, official_name, spell, split_words

MOST_PLACES = 12


def suggest_places(typed: str) -> list[str]:
    """First what a study would take `typed` for, then the places that it could grow into, then those spelt like it."""
    try:
        district = find_district(typed)
    except PlaceError as error:
        return list(dict.fromkeys([*_completions(typed), *error.candidates]))[:MOST_PLACES]
    found = [district.place]
    if district.commune and len({each.agR for each in district.spans}) > 1:
        found += [f"{district.commune}, {each.name}, {each.province}" for each in district.spans if each.agR]
    return list(dict.fromkeys([*found, *_completions(typed)]))[:MOST_PLACES]


def _completions(typed: str) -> list[str]:
    letters = spell(split_words(typed[:MAX_LENGTH])).letters
    starts = {
        place: min(each.index(letters) for each in spellings if letters in each)
        for place, spellings in _spellings().items()
        if letters and any(letters in each for each in spellings)
    }
    # The earlier in a name the letters stand, the likelier it is meant.
    return sorted(starts, key=starts.__getitem__)


@cache
def _spellings() -> dict[str, list[str]]:
    @cache
    def with_and_without_rank(name: str) -> tuple[str, str]:
        return letters_of(name), official_name(name).spelling.letters

    places = {place: None for namesakes in entries().values() for each in namesakes for place in each.places}
    return {
        place: [
            name + province
            for name in with_and_without_rank(place.partition(",")[0])
            for province in with_and_without_rank(place.partition(",")[2])
        ]
        for place in places
    }
