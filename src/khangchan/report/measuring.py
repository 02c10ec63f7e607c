"""How much room words take in Times New Roman, in which every printed report is set."""

import math
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from khangchan.text import Span

LINE = 1.15  # ems from one baseline to the next
BOLD = 1.1  # how much wider bold letters are
_EMS = {
    letter: ems
    for letters, ems in {
        "|'": 0.2,
        " \xa0.,·": 0.25,
        ":;ijlt/": 0.278,
        "-()[]!frI²³": 0.333,
        "sJ°": 0.389,
        "acez?“”": 0.444,
        "0123456789bdđghknopquvxy*_#$–": 0.5,
        "FPS+−=<>×≤≥±": 0.56,
        "ELTZ": 0.611,
        "BCR": 0.667,
        "m&": 0.778,
        "%M": 0.889,
        "W@…—‰": 1.0,
    }.items()
    for letter in letters
}


@lru_cache(maxsize=1024)
def _letter_ems(letter: str) -> float:
    if unicodedata.east_asian_width(letter) in "WF":
        return 1.0
    bare = unicodedata.normalize("NFD", letter)[0]
    return _EMS.get(bare, 0.722 if bare.isupper() else 0.55)


@lru_cache(maxsize=16384)
def ems(text: str) -> float:
    return sum(map(_letter_ems, text))


def text_of(spans: Sequence[Span]) -> str:
    return "".join(span.text for span in spans)


def count_lines(text: str, width: float) -> int:
    """When it is wrapped at `width` ems. A word that is wider breaks where the line ends."""
    lines = 0
    for line in text.split("\n"):
        lines += 1
        used = 0.0
        for word in line.split(" "):
            length = ems(word)
            if used and used + length > width:
                lines, used = lines + 1, 0.0
            whole = max(math.ceil(length / width) - 1, 0)
            lines, used = lines + whole, used + length - whole * width + ems(" ")
    return lines


def clipped(text: str, width: float) -> str:
    """On one line of at most `width` ems."""
    text, used = " ".join(text.split()), ems("…")
    if ems(text) <= width:
        return text
    for index, letter in enumerate(text):
        used += _letter_ems(letter)
        if used > width:
            return text[:index].rstrip() + "…"
    return text
