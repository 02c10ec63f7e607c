"""Beams in bending, by the rectangular stress block. A flange is in compression, and its width includes the web."""

import numpy as np

from khangchan.arrays import Floats, Values
from khangchan.codes.concrete import EN, ES, Strengths
from khangchan.codes.en1992 import materials as en_materials
from khangchan.codes.en1992 import members as en
from khangchan.codes.tcvn5574 import members as tcvn
from khangchan.units import MPA

_HALVINGS = 30


def moment_resistance(
    b: Values,
    d: Values,
    As: Values,
    As_compression: Values,
    d_compression: Values,
    strengths: Strengths,
    flange_width: Values = 0.0,
    flange_depth: Values = 0.0,
) -> Floats:
    """EN 1992-1-1 6.1, with the bars' stresses from their strains; or equations (34) to (39) of TCVN 5574."""
    depth, bars = compression_zone(b, d, As, As_compression, d_compression, strengths, flange_width, flange_depth)
    moment = _Block(b, d, flange_width, flange_depth, strengths).moment(depth) + bars * (d - d_compression)
    return np.where(As > 0, moment, 0.0)


def compression_zone(
    b: Values,
    d: Values,
    As: Values,
    As_compression: Values,
    d_compression: Values,
    strengths: Strengths,
    flange_width: Values = 0.0,
    flange_depth: Values = 0.0,
) -> tuple[Floats, Floats]:
    """At the resistance: the depth of the stress block, and the force in the compression bars."""
    block = _Block(b, d, flange_width, flange_depth, strengths)
    if strengths.standard == EN:
        low = np.zeros(np.broadcast(b, d, As, As_compression, d_compression, flange_width, flange_depth).shape)
        step = low + d
        for _ in range(_HALVINGS):
            step = step / 2
            x = low + step
            steel = As_compression * _stress(x, d_compression, strengths) + As * _stress(x, d, strengths)
            low = np.where(block.force(block.share * x) + steel < 0, x, low)
        x = low + step / 2
        return block.share * x, As_compression * _stress(x, d_compression, strengths)

    tension = strengths.fyd * As
    bars = np.minimum(strengths.fycd * As_compression, tension)
    with_bars, without = (np.minimum(block.depth_for_force(tension - each), block.deepest) for each in (bars, 0.0))
    # 8.1.2.3.6: bars so near the neutral axis that they would shorten the lever are left out.
    count = block.moment(with_bars) + bars * (d - d_compression) >= block.moment(without)
    return np.where(count, with_bars, without), np.where(count, bars, 0.0)


def steel_for_moment(
    M: Values,
    b: Values,
    d: Values,
    d_compression: Values,
    strengths: Strengths,
    flange_width: Values = 0.0,
    flange_depth: Values = 0.0,
) -> tuple[Floats, Floats]:
    """The tension and compression steel for the size of M, with no upper limit: see `limits`.

    Compression steel begins at xu/d = 0.45 or at ξR. Both are infinite if it would not lie in the compression zone.
    """
    block = _Block(b, d, flange_width, flange_depth, strengths)
    by_concrete = np.minimum(np.abs(M), block.moment(block.deepest))
    by_bars = np.abs(M) - by_concrete
    if strengths.standard == EN:
        stress = _stress(block.deepest / block.share, d_compression, strengths)
    else:
        stress = np.where(block.deepest > d_compression, strengths.fycd, 0.0)
    works = stress > 0
    couple = np.where(by_bars > 0, np.where(works, by_bars / np.where(works, d - d_compression, 1.0), np.inf), 0.0)
    tension = block.force(block.depth_for_moment(by_concrete)) + couple
    return tension / strengths.fyd, couple / np.where(works, stress, 1.0)


def _stress(x: Values, depth: Values, strengths: Strengths) -> Floats:
    return np.clip(ES * strengths.eps_cu * (1 - depth / x), -strengths.fyd, strengths.fycd)


class _Block:
    """Uniform stress over a depth of a rectangle or a T. Moments are about the tension steel."""

    def __init__(self, b: Values, d: Values, flange_width: Values, flange_depth: Values, strengths: Strengths) -> None:
        if strengths.standard == EN:
            self.share, stress = en_materials.lambda_(strengths.fck / MPA), en_materials.eta(strengths.fck / MPA)
            yielding = strengths.eps_cu / (strengths.eps_cu + strengths.eps_yd)
            self.deepest = self.share * min(en.xu_over_d_max(strengths.fck), yielding) * d
        else:
            stress, self.deepest = 1.0, tcvn.xi_R(strengths.eps_yd, strengths.eps_cu, strengths.cube_class) * d
        self.d, self.flange_depth = d, np.minimum(flange_depth, d)
        self.web = stress * strengths.fcd * b  # force per unit depth
        self.overhang = stress * strengths.fcd * np.maximum(flange_width - b, 0.0)

    def force(self, depth: Values) -> Floats:
        return self.web * depth + self.overhang * np.minimum(depth, self.flange_depth)

    def moment(self, depth: Values) -> Floats:
        in_flange = np.minimum(depth, self.flange_depth)
        return self.web * depth * (self.d - depth / 2) + self.overhang * in_flange * (self.d - in_flange / 2)

    def depth_for_force(self, force: Values) -> Floats:
        return np.maximum(force / (self.web + self.overhang), (force - self.overhang * self.flange_depth) / self.web)

    def depth_for_moment(self, moment: Values) -> Floats:
        in_web = moment - self.overhang * self.flange_depth * (self.d - self.flange_depth / 2)
        first_moment = np.maximum(moment / (self.web + self.overhang), in_web / self.web)
        return self.d - np.sqrt(self.d**2 - 2 * first_moment)
