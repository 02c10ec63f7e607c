"""Words that the parts of a `pile-cap` report share."""

from khangchan.arrays import Floats
from khangchan.assessment.foundations.reactions import BASIC, COMBINATIONS
from khangchan.text import Text, Words, join

CHECKS = {
    "column_punching": Text("Cột chọc thủng đài", "Column punching"),
    "column_punching_held": Text("Cột chọc thủng đài hai cọc, tháp 45°", "Column punching on two piles, 45° pyramid"),
    "column_punching_steep": Text("Cột chọc thủng đài, tháp dốc hơn 45°", "Column punching, steeper than 45°"),
    "corner_pile": Text("Cọc góc chọc thủng đài", "Corner pile punching"),
    "corner_pile_held": Text("Cọc góc, giới hạn độ dốc tháp", "Corner pile, c~0~ held"),
    "shear": Text("Chịu cắt", "Shear"),
    "bending": Text("Chịu uốn", "Bending"),
    "local_compression": Text("Nén cục bộ", "Local compression"),
}
ALL_CHECKS = Text("Mọi kiểm tra", "All checks")
LEAST_DEPTH = Text("Chiều cao nhỏ nhất", "Least depth")
PILE = Text("Cọc", "Pile")
GREATEST, LEAST = Text("Phản lực lớn nhất", "Greatest reaction"), Text("Phản lực nhỏ nhất", "Least reaction")
STEEL = {
    "bottom_x": Text("Cốt thép lớp dưới phương X", "Bottom bars along X"),
    "bottom_y": Text("Cốt thép lớp dưới phương Y", "Bottom bars along Y"),
    "top_x": Text("Cốt thép lớp trên phương X", "Top bars along X"),
    "top_y": Text("Cốt thép lớp trên phương Y", "Top bars along Y"),
}
CM2 = 1e4  # in one m²
_MOST_TERMS, _NEGLIGIBLE = 12, 1e-9
_PAPER = Text("Lê Minh Long và cộng sự (2015)", "Lê Minh Long et al. (2015)")
_ADDED = Text("kiểm tra bổ sung", "an added check")
_CLAUSES = {
    2012: {"bending": "6.2.2", "local_compression": "6.2.5"},
    2018: {
        "column_punching": "8.1.6",
        "corner_pile": "8.1.6",
        "shear": "8.1.3",
        "bending": "8.1.2",
        "local_compression": "8.1.5",
    },
}


def clause(edition: int, check: str) -> Words:
    if check.endswith(("_held", "_steep")):
        return _ADDED
    return f"TCVN 5574:{edition}, {_CLAUSES[edition][check]}" if check in _CLAUSES[edition] else _PAPER


def unit(check: str) -> str:
    return "kN·m" if check == "bending" else "kN"


def combination(name: str) -> Words:
    """A building's combinations in the reader's language; any other name is the user's."""
    if name == BASIC:
        return Text("cơ bản", "basic")
    return Text(name.replace(".", ","), name) if name in COMBINATIONS else name


def at_joint(joint: str) -> Words:
    return Text(" ở nút {joint}", " at joint {joint}", joint=joint) if joint else ""


def millimetres(metres: float) -> Text:
    return Text("{length:.0f}", length=1000 * metres)


def in_a_sentence(label: Text) -> Text:
    return Text(*(words[0].lower() + words[1:] for words in (label.vi, label.en)))


def summed(reactions: Floats, factors: Floats) -> Text:
    """The terms of ΣP·k, and "=" after them; nothing where they would be too many, or one that says no more."""
    pairs = [(P, k) for P, k in zip(reactions.tolist(), factors.tolist(), strict=True) if k > _NEGLIGIBLE]
    if not 0 < len(pairs) <= _MOST_TERMS or [k for _, k in pairs] == [1] or reactions @ factors <= 0:
        return Text("")
    return Text("{terms} = ", terms=join((Text("{P:.0f}" + "·{k}" * (k != 1), P=P, k=k) for P, k in pairs), " + "))
