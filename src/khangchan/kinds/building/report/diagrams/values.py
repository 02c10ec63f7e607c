"""The values that are written on a frame's diagram."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from khangchan.arrays import Floats
from khangchan.kinds.building.report.diagrams.ordinates import COLOURS, Force, Ordinates
from khangchan.parts.building.drawings.setting_out import side_towards
from khangchan.report.figures import Colour, Label
from khangchan.text import Text

_SLIGHT = 0.03  # of the diagram's greatest value: less is not written
_LEVEL = 0.02  # of a member's own: ends that differ by less have one value between them
_INSET, _MOST_INSET = 11.0, 0.2  # from a beam's face to the middle of its value: in points, and of its length
# Shares of a column's height at which its values stand, clear of the beams' diagrams.
_BESIDE_BEAMS, _ALONE, _SHEAR_AT = (0.45, 0.85), (0.15, 0.85), 0.8


class Scale(NamedTuple):
    greatest: float  # of the diagram
    metres: float  # on the frame, for a unit of force
    points: float  # of paper, about, for a metre of the frame

    def written(self, value: float, sign: str = "") -> Text:
        decimals = 0 if self.greatest >= 30 else 1 if self.greatest >= 1 else 3
        return Text(f"{{value:{sign}.{decimals}f}}", value=value)


class _Peak(NamedTuple):
    value: float
    share: float  # along the member


def value_labels(members: list[Ordinates], force: Force, scale: Scale, governing: int) -> list[Label]:
    """The governing member's come first and then the greatest, as later ones give way where there is no room."""
    beams = not all(each.upright for each in members)
    found = [
        (each.span != governing, -abs(value), label)
        for each in members
        for value, label in _labels(each, force, scale, beams)
        if abs(value) >= _SLIGHT * scale.greatest
    ]
    return [label for *_, label in sorted(found, key=lambda each: each[:2])]


def _labels(member: Ordinates, force: Force, scale: Scale, beams: bool) -> Iterator[tuple[float, Label]]:
    least, greatest = float(member.least.min()), float(member.greatest.max())
    if force == "N":
        words = Text("{greatest}\n({least})", greatest=scale.written(greatest), least=scale.written(least))
        yield max(greatest, -least), _beside(member, 0.5, max(greatest, 0.0), 1, scale, words)
        return
    if force == "V" and member.upright:
        value = max(greatest, least, key=abs)
        yield value, _beside(member, _SHEAR_AT, max(-least, 0.0), -1, scale, scale.written(value, "+"))
        return
    shares = np.linalg.norm(member.places - member.places[0], axis=1)
    length = max(float(shares[-1]), 1e-9)
    shares /= length
    peaks = [*_peaks(member.greatest, shares, 1), *_peaks(member.least, shares, -1)]
    if force == "V":  # only the greater branch at each place
        peaks = list({each.share: each for each in sorted(peaks, key=lambda each: abs(each.value))}.values())
    inset = min(_INSET / scale.points / length, _MOST_INSET)
    first, last = (_BESIDE_BEAMS if beams else _ALONE) if member.upright else (inset, 1 - inset)
    for value, share in peaks:
        at, sense = float(np.clip(share, first, last)), 1 if value > 0 else -1
        curve = member.greatest if value > 0 else -member.least
        clear = np.interp(at + inset * np.array([-0.6, 0.0, 0.6]), shares, curve).max(initial=0.0)
        words = scale.written(abs(value)) if force == "M" else scale.written(value, "+")
        yield value, _beside(member, at, clear, sense, scale, words, 90.0 * (member.upright and beams))


def _beside(
    member: Ordinates, share: float, clear: float, sense: int, scale: Scale, words: Text, turn: float = 0.0
) -> Label:
    """On its positive side or the other, beyond an ordinate of size `clear`."""
    outward = sense * member.positive
    x, y = (1 - share) * member.places[0] + share * member.places[-1] + scale.metres * clear * outward
    colour: Colour = "ink" if member.upright else COLOURS[False]
    return Label(x, y, words, side_towards(*outward), turn, colour, small=True, optional=True)


def _peaks(values: Floats, shares: Floats, sense: int) -> list[_Peak]:
    """Those on one side of the member: at its faces, and between them if it is greater there."""
    sizes = sense * values
    worst = int(sizes.argmax())
    if np.ptp(sizes) <= _LEVEL * sizes[worst]:
        places = [(worst, 0.5)]
    else:
        between = sizes[worst] > sizes[[0, -1]].max() + 1e-9
        places = [(0, 0.0), (-1, 1.0), *[(worst, float(shares[worst]))] * bool(between)]
    return [_Peak(float(values[at]), share) for at, share in places if sizes[at] > 0]
