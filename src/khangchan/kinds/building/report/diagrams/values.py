"""The values that are written on a frame's diagram."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from khangchan.arrays import Floats
from khangchan.kinds.building.report.diagrams.ordinates import Force, Ordinates
from khangchan.parts.building.drawings.setting_out import side_towards
from khangchan.report.figures import Label
from khangchan.text import Text

_SLIGHT = 0.03  # of the diagram's greatest value: less is not written
_LEVEL = 0.02  # of a member's own: ends that differ by less have one value between them
_INSET = 15.0  # points from a member's face to the middle of its value, which so stays clear of the joint
_MOST_INSET = 0.24  # of its length


class Scale(NamedTuple):
    greatest: float  # of the diagram
    metres: float  # on the frame, for a unit of force
    points: float  # of paper, about, for a metre of the frame

    def written(self, value: float, sign: str = "") -> Text:
        return Text(f"{{value:{sign}.{0 if self.greatest >= 100 else 1}f}}", value=value)


class _Peak(NamedTuple):
    value: float
    share: float  # along the member


def value_labels(members: list[Ordinates], force: Force, scale: Scale, governing: int) -> list[Label]:
    """The governing member's come first and then the greatest, as later ones give way where there is no room."""
    found = [
        (each.span != governing, -abs(value), label)
        for each in members
        for value, label in (_axial(each, scale) if force == "N" else _bending(each, force, scale))
        if abs(value) >= _SLIGHT * scale.greatest or (each.span == governing and force != "N")
    ]
    return [label for *_, label in sorted(found, key=lambda each: each[:2])]


def _axial(member: Ordinates, scale: Scale) -> Iterator[tuple[float, Label]]:
    least, greatest = float(member.least.min()), float(member.greatest.max())
    x, y = member.places[[0, -1]].mean(axis=0) + scale.metres * max(greatest, 0.0) * member.positive
    words = Text("{greatest}\n({least})", greatest=scale.written(greatest), least=scale.written(least))
    yield max(greatest, -least), Label(x, y, words, side_towards(*member.positive), small=True, optional=True)


def _bending(member: Ordinates, force: Force, scale: Scale) -> Iterator[tuple[float, Label]]:
    shares = np.linalg.norm(member.places - member.places[0], axis=1)
    length = max(float(shares[-1]), 1e-9)
    shares /= length
    peaks = [*_peaks(member.greatest, shares, 1), *_peaks(member.least, shares, -1)]
    if member.upright:
        peaks = list({each.share: each for each in sorted(peaks, key=lambda each: abs(each.value))}.values())
    inset = min(_INSET / scale.points / length, _MOST_INSET)
    for value, share in peaks:
        at, curve = np.clip(share, inset, 1 - inset), member.greatest if value > 0 else member.least
        # Clear of the curve over the whole width of the words.
        beside = np.interp(at + inset * np.array([-0.5, 0.0, 0.5]), shares, np.sign(value) * curve).max()
        outward = np.sign(value) * member.positive
        x, y = (1 - at) * member.places[0] + at * member.places[-1] + scale.metres * max(beside, 0.0) * outward
        words = scale.written(abs(value)) if force == "M" else scale.written(value, "+")
        yield value, Label(x, y, words, side_towards(*outward), 90.0 * member.upright, small=True, optional=True)


def _peaks(values: Floats, shares: Floats, sense: int) -> list[_Peak]:
    """Those on one side of the member: at its faces, and between them if it is greater there."""
    sizes = sense * values
    worst = int(sizes.argmax())
    if np.ptp(sizes) <= _LEVEL * sizes[worst]:
        places = [(worst, 0.5)]
    else:
        between = sizes[worst] > sizes[[0, -1]].max() + 1e-9
        places = [(0, 0.0), (-1, 1.0), *[(worst, float(shares[worst]))] * bool(between)]
    return [_Peak(float(values[at]), share) for at, share in places if sizes[at] > 1e-6]
