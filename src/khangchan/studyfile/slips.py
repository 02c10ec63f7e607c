"""Slips of units: values outside their usual range, and the unit that was probably meant."""

import math
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel

from khangchan.errors import InputError, MachineError
from khangchan.studyfile.letter_case import respelt
from khangchan.studyfile.quantities import MIND_THE_UNIT, Usual, after_number
from khangchan.studyfile.written_numbers import WrittenNumber, written_numbers
from khangchan.text import Text, first_few, join, key_hint
from khangchan.units import G, conversion_factor

# What Vietnamese engineers write in place of each unit, the likeliest first.
MEANT: dict[str, tuple[str, ...]] = {
    "": ("%", "‰"),
    "m": ("mm", "cm"),
    "km": ("m",),
    "m²": ("mm²", "cm²"),
    "m³": ("mm³", "cm³"),
    "m⁴": ("mm⁴", "cm⁴"),
    "kN": ("T", "daN", "N"),
    "kN·m": ("T·m", "daN·m", "N·m", "N·mm"),
    "kN·m²": ("T·m²", "N·m²", "N·mm²"),
    "kN/m": ("T/m", "daN/m", "N/m", "kN/mm"),
    "kN/m²": ("T/m²", "daN/m²", "N/m²", "MPa"),
    "kN/m³": ("T/m³", "daN/m³", "N/m³"),
    "MPa": ("kG/cm²", "GPa", "kPa", "T/m²", "kN/cm²", "Pa"),
    "t": ("kg", "kN"),
    "t/m²": ("kN/m²", "kg/m²"),
    "s": ("ms",),
    "m/s": ("cm/s", "km/s"),
    "m/s²": ("g", "cm/s²"),
    "m²/s": ("mm²/s", "cm²/s"),
    "g": ("m/s²", "cm/s²"),
}
_WEIGHTS = {"t": "kN", "t/m²": "kN/m²"}  # of a mass: a key of mass refuses them, so the user must divide by g
_TAIL = 3.0  # times the usual range, which the far end of an uncertain number may reach
_RARER = 0.35  # a unit must bring a value this much nearer the middle of its range to pass the one before it
_MOST_LISTED = 4


@dataclass(frozen=True)
class Slip:
    """The unusual values of one key, which may be a list or lie in a list of tables."""

    label: Text
    places: tuple[str, ...]
    values: tuple[float, ...]
    unit: str
    usual: Usual
    has_unit: bool
    uncertain: bool
    meant: tuple[str, ...]  # the units that would make them usual, the likeliest first

    def is_of(self, place: str) -> bool:
        return any(place in (each, each.rpartition("[")[0]) for each in self.places)

    def warning(self) -> Text:
        return Text(
            "{label}{places} được hiểu là {values}{unit}, ngoài khoảng thường gặp {usual}. {advice}",
            "{label}{places} is read as {values}{unit}, outside the usual range of {usual}. {advice}",
            label=self.label,
            places=key_hint(", ".join(first_few(self.places, _MOST_LISTED))),
            values=join(first_few((Text("{x:.6g}", x=x) for x in dict.fromkeys(self.values)), _MOST_LISTED)),
            unit=after_number(self.unit),
            usual=self.usual.describe(self.unit),
            advice=self._advice(),
        )

    def _advice(self) -> Text:
        if not self.meant:
            if self.has_unit or not self.unit:
                return Text("Hãy kiểm tra lại trị số.", "Check the number.")
            return Text("Hãy kiểm tra lại trị số và đơn vị.", "Check the number and its unit.")
        meant, *others = self.meant
        mended = self.values[0] * factor(meant, self.unit)
        if meant == _WEIGHTS.get(self.unit):
            vi = "Có lẽ đây là trọng lượng tính bằng {meant}: nếu vậy hãy chia cho g và viết {mended}.{others}"
            en = "It is probably a weight in {meant}: if so, divide by g and write {mended}.{others}"
        elif self.uncertain or len(self.values) > 1:
            vi = 'Có lẽ đơn vị là {meant}: nếu vậy hãy viết từng số kèm đơn vị, như "{written}", tức {size}.{others}'
            en = 'It is probably in {meant}: if so, give each number its unit, as "{written}", which is {size}.{others}'
        else:
            vi = 'Có lẽ đơn vị là {meant}: nếu vậy hãy viết "{written}", tức {size}.{others}'
            en = 'It is probably in {meant}: if so, write "{written}", which is {size}.{others}'
        return Text(
            vi,
            en,
            meant=meant,
            mended=f"{mended:.4g}",
            written=f"{self.values[0]:.10g} {unicodedata.normalize('NFKC', meant).replace('·', '.')}",
            size=Text("{x}{unit}", x=mended, unit=after_number(self.unit)),
            others=Text(" Cũng có thể là {x}.", " It could also be in {x}.", x=", ".join(others)) if others else "",
        )


def find_slips(schema: type[BaseModel], tables: dict[str, Any], study: BaseModel | None = None) -> tuple[Slip, ...]:
    """`study` is the tables validated. Without it, no range that depends on other keys is applied."""
    groups: dict[tuple[str, Usual, bool], list[tuple[WrittenNumber, float]]] = {}
    for number in written_numbers(schema, respelt(tables, schema), study):
        if (usual := number.usual(study)) and (value := _unusual(number, usual)) is not None:
            key = re.sub(r"\[\d+\]", "", number.place)
            groups.setdefault((key, usual, number.has_unit), []).append((number, value))
    slips = []
    for (_, usual, has_unit), found in groups.items():
        numbers, values = zip(*found, strict=True)
        unit, uncertain = numbers[0].unit, any(each.parts for each in numbers)
        meant = () if has_unit else _probable_units(values, unit, usual)
        label, places = join(numbers[0].labels[-2:], ": "), tuple(each.place for each in numbers)
        slips.append(Slip(label, places, values, unit, usual, has_unit, uncertain, meant))
    return tuple(slips)


def name_slips(refusal: InputError, slips: Sequence[Slip]) -> None:
    """Add to a refusal the slips that may be behind it, that of the refused key first."""
    suspects = sorted((each for each in slips if each.meant), key=lambda each: refusal.where not in each.places)
    if suspects and not isinstance(refusal, MachineError):
        mend = [] if refusal.mend is None or refusal.mend is MIND_THE_UNIT else [refusal.mend]
        refusal.mend = join([*mend, *(each.warning() for each in suspects[:_MOST_LISTED])], " ")


def factor(meant: str, unit: str) -> float:
    return 1 / G if meant == _WEIGHTS.get(unit) else conversion_factor(meant, unit)


def _unusual(number: WrittenNumber, usual: Usual) -> float | None:
    if not usual.admits(number.value):
        return number.value
    return next((part for part in number.parts if abs(part) > _TAIL * usual.high), None)


def _probable_units(values: Sequence[float], unit: str, usual: Usual) -> tuple[str, ...]:
    """Those that make the first value usual, and most of the others; the likeliest first."""
    suspects = MEANT.get(unit, ()) if usual.meant is None else usual.meant
    mends = {
        meant: sum(usual.admits(value * factor(meant, unit)) for value in values)
        for meant in suspects
        if (first := values[0] * factor(meant, unit)) and usual.admits(first)
    }
    fitting = [meant for meant, count in mends.items() if count == max(mends.values())]

    def oddness(meant: str) -> float:
        return _off_centre(values[0] * factor(meant, unit), usual) + _RARER * fitting.index(meant)

    return tuple(sorted(fitting, key=oddness))


def _off_centre(value: float, usual: Usual) -> float:
    """On a logarithmic scale: 0 in the middle of the range and 1 at its ends."""
    return abs(math.log(value**2 / (usual.low * usual.high))) / math.log(usual.high / usual.low) if usual.low else 0.0
