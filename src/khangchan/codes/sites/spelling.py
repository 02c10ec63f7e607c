"""Place names reduced to what stays the same however they are typed."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

CITY = "thanhpho"
PROVINCE = "tinh"
URBAN_DISTRICT = "quan"
ANY_DISTRICT = "district"
SPECIAL_ZONE = "dackhu"
COMMUNE_RANKS = ("phuong", "xa", "thitran", SPECIAL_ZONE, "ward")

# Keys are folded as names are, so "city" is "citi".
_RANKS_BEFORE = {
    **dict.fromkeys(("thanhpho", "tp", "tpho"), CITY),
    **dict.fromkeys(("tinh", "t"), PROVINCE),
    **dict.fromkeys(("thixa", "tx"), "thixa"),
    **dict.fromkeys(("quan", "q"), URBAN_DISTRICT),
    **dict.fromkeys(("huien", "h", "huiendao"), "huien"),
    **dict.fromkeys(("district", "dist"), ANY_DISTRICT),
    **dict.fromkeys(("dao", "quandao"), ""),
    **dict.fromkeys(("phuong", "p", "ph", "f"), "phuong"),
    **dict.fromkeys(("xa", "x"), "xa"),
    **dict.fromkeys(("thitran", "tt", "ttr"), "thitran"),
    **dict.fromkeys(("dackhu", "dc", "specialzone"), SPECIAL_ZONE),
    **dict.fromkeys(("ward", "commune"), "ward"),
}
_RANKS_AFTER = {
    "citi": CITY,
    "province": PROVINCE,
    "town": "thixa",
    **dict.fromkeys(("district", "dist"), ANY_DISTRICT),
    "island": "",
    "specialzone": SPECIAL_ZONE,
    **dict.fromkeys(("ward", "commune"), "ward"),
}
_ACUTE = "\u0301"
_TONES = "\u0300\u0301\u0303\u0309\u0323"
_STROKE = "\u0335"
_LONE_K = re.compile("k(?!h)")
_NOT_A_LETTER = re.compile("[^a-z0-9]")
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u206f\ufeff]")


class Spelling(NamedTuple):
    letters: str  # no accents, spaces or punctuation; y as i, and k as c but for kh
    accents: frozenset[tuple[int, str]]  # with the place of each among the letters


class Name(NamedTuple):
    rank: str  # city, district and so on; empty when not said
    spelling: Spelling
    rank_first: bool = False  # so that it is certain where the name begins


def split_words(text: str) -> list[str]:
    # The Icelandic eth looks like Đ and is often typed for it.
    decomposed = re.sub("[đð]", "d" + _STROKE, unicodedata.normalize("NFKD", text).lower())
    visible = _INVISIBLE.sub("", decomposed)
    return [word.lstrip("0") or word for word in re.findall("[0-9]+|(?:[^\\W\\d_][\u0300-\u036f]*)+", visible)]


def spell(words: Sequence[str]) -> Spelling:
    return _spell(tuple(words))


@lru_cache(maxsize=4096)  # a search spells each run of an address many times
def _spell(words: tuple[str, ...]) -> Spelling:
    if len(words) < 2:
        return _spell_word("".join(words))
    head, last = _spell(words[:-1]), _spell(words[-1:])
    accents = head.accents.union([(len(head.letters) + at, accent) for at, accent in last.accents])
    return Spelling(head.letters + last.letters, accents)


def letters_of(name: str) -> str:
    """The letters of a name as the tables write it. Ten times as quick as spelling it, to index thousands."""
    plain = unicodedata.normalize("NFD", name.lower().replace("đ", "d"))
    return _NOT_A_LETTER.sub("", _with_one_letter_a_sound(plain))


def _with_one_letter_a_sound(text: str) -> str:
    return _LONE_K.sub("c", text).replace("y", "i")


def _spell_word(word: str) -> Spelling:
    letters = ""
    accents = set()
    for character in _with_one_letter_a_sound(word):
        if not unicodedata.combining(character):
            letters += character
        elif character not in _TONES:
            accents.add((len(letters) - 1, character))
        # A syllable closed by c or k is acute unless marked otherwise, so Đăk is Đắk.
        elif character != _ACUTE or word[-1] not in "ck":
            # A tone belongs to the whole run of vowels, so hoà is hòa.
            accents.add((len(letters.rstrip("aeiou")), character))
    return Spelling(letters, frozenset(accents))


@cache
def vocabulary(text: str) -> frozenset[Spelling]:
    """The words of `text`, each with all its accents and with none."""
    spellings = [_spell_word(word) for word in split_words(text)]
    return frozenset((*spellings, *(Spelling(each.letters, frozenset()) for each in spellings)))


def readings(words: Sequence[str]) -> Iterator[Name]:
    """Each way to read the words as a rank and a name: "quan hoa" may be Quan Hóa, or a district called Hoa."""
    for count in (2, 1):
        typed = spell(words[:count])
        rank = _RANKS_BEFORE.get(typed.letters)
        if rank is not None and len(words) > count:
            # Streets end in words that are ranks but for their accents: Nguyễn Tri Phương, An Xá, Lạc Long Quân.
            sure = typed.letters not in ("phuong", "xa", "quan") or typed in vocabulary("phường xã quận")
            yield Name(rank, spell(words[count:]), rank_first=bool(rank) and sure)
    for count in (2, 1):
        rank = _RANKS_AFTER.get(spell(words[-count:]).letters)
        if rank is not None and len(words) > count:
            yield Name(rank, spell(words[:-count]))
    yield Name("", spell(words))


def official_name(text: str) -> Name:
    return next(readings(split_words(text)))
