"""Warnings of results that no real structure has."""

from collections.abc import Iterable
from typing import NamedTuple

from khangchan.assessment.plausibility import Figure, Quantity
from khangchan.text import Text, first_few, join, key_hint


class _Words(NamedTuple):
    name: Text
    unit: str
    suspects: Text


_WORDS: dict[Quantity, _Words] = {
    "period": _Words(
        Text("Chu kỳ cơ bản", "The fundamental period"),
        "s",
        Text("mô đun đàn hồi, tiết diện và khối lượng", "the moduli, the sections and the masses"),
    ),
    "floor-weight": _Words(
        Text("Trọng lượng tính động đất trên 1 m² sàn", "The seismic weight of a square metre of floor"),
        "kN/m²",
        Text(
            "trọng lượng riêng, tải trọng và khối lượng (T và kN chênh nhau khoảng 10 lần)",
            "the unit weights, the loads and the masses (T and kN differ about tenfold)",
        ),
    ),
    "mass": _Words(
        Text("Tổng khối lượng", "The total mass"), "t", Text("khối lượng (kg hay t)", "the masses (kg or t)")
    ),
    "modulus": _Words(
        Text("Mô đun đàn hồi", "The elastic modulus"),
        "MPa",
        Text(
            "vật liệu này trong tệp mô hình (kG/cm², T/m² hay MPa)", "that material in the model (kG/cm², T/m² or MPa)"
        ),
    ),
    "unit-weight": _Words(
        Text("Trọng lượng riêng", "The unit weight"),
        "kN/m³",
        Text("vật liệu này trong tệp mô hình (T/m³ hay kN/m³)", "that material in the model (T/m³ or kN/m³)"),
    ),
    "sway": _Words(
        Text("Tỷ số chuyển vị đỉnh trên chiều cao của khung trống", "The bare frame's roof sway over its height"),
        "",
        Text("tải trọng ngang, mô đun đàn hồi và tiết diện", "the lateral loads, the modulus and the sections"),
    ),
    "deck-weight": _Words(
        Text("Trọng lượng kết cấu nhịp chia diện tích tiết diện", "The deck's weight over its area"),
        "kN/m³",
        Text(
            "trọng lượng (T/m hay kN/m) và diện tích của kết cấu nhịp{key}",
            "the deck's weight (T/m or kN/m) and area{key}",
            key=key_hint("bridge.deck.weight, A"),
        ),
    ),
    "deck-sag": _Words(
        Text(
            "Tỷ số độ võng trên nhịp, tính như dầm giản đơn,", "The deck's sag over its span, as if simply supported,"
        ),
        "",
        Text(
            "mô đun đàn hồi, mô men quán tính và trọng lượng của kết cấu nhịp{key}",
            "the deck's modulus, second moment and weight{key}",
            key=key_hint("bridge.deck: E, I_vertical, weight"),
        ),
    ),
    "pier-stress": _Words(
        Text("Ứng suất nén trung bình do tải trọng thường xuyên", "The mean stress under gravity"),
        "MPa",
        Text("các trọng lượng và tiết diện trụ", "the weights and the pier's section"),
    ),
}


def plausibility_warnings(figures: Iterable[Figure]) -> list[Text]:
    """One for each quantity, however many parts it is implausible in."""
    groups: dict[Quantity, list[Figure]] = {}
    for figure in figures:
        if not figure.is_plausible:
            groups.setdefault(figure.quantity, []).append(figure)
    return [_warning(found, _WORDS[quantity]) for quantity, found in groups.items()]


def _warning(found: list[Figure], words: _Words) -> Text:
    parts = first_few((each.of for each in found if each.of), 4)
    return Text(
        "{name}{parts} là {values}{unit}, trong khi kết cấu thực cùng loại thường nằm trong khoảng "
        "{low}–{high}{unit}. Hãy kiểm tra đơn vị của {suspects}.",
        "{name}{parts} is {values}{unit}, where real structures like it have {low}–{high}{unit}. Check the units "
        "of {suspects}.",
        name=words.name,
        parts=Text(" của {parts}", " of {parts}", parts=join(parts, ", ")) if parts else "",
        values=join(first_few((Text("{x}", x=_rounded(each.value)) for each in found), 4)),
        unit=words.unit and f" {words.unit}",
        low=_rounded(found[0].low),
        high=_rounded(found[0].high),
        suspects=words.suspects,
    )


def _rounded(value: float) -> float:
    return float(f"{value:.3g}")
