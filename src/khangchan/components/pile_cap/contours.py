"""Punching by TCVN 5574:2018, 8.1.6, on contours at half the effective depth. `h0` and `h01` hold one value a depth.

Arrays run by depth, combination and place. A demand is the force that alone would use as much as F and the moments do.
"""

from dataclasses import dataclass
from itertools import product

import numpy as np

from khangchan.arrays import Bools, Floats
from khangchan.codes.tcvn5574 import local
from khangchan.components.pile_cap.cap import AXIS, KPA, SIGN, SLACK, Cap
from khangchan.components.pile_cap.punching import corners
from khangchan.components.pile_cap.trials import Trials

# Closed, or open to one edge or one corner. A contour right across the cap is a beam's section, checked for shear.
_CLOSED = np.array([[*x, *y] for x, y in product([(True, True), (False, True), (True, False)], repeat=2)])


@dataclass(frozen=True, eq=False)
class _Contours:
    """Round loaded rectangles; by depth and place."""

    centres: Floats  # (places, 2) of the loaded areas
    closed: Bools  # (places, 4)
    low: Floats
    high: Floats
    applies: Bools
    link_share: Floats  # of the links round the loaded area, the part that this contour crosses


def column_contours(cap: Cap, reactions: Floats, h0: Floats) -> Trials:
    """F and Mloc are those of the reactions outside the 45° pyramid; a pile that it cuts counts by its area."""
    found = _contours(cap, cap.column_at[None], cap.column, h0)
    h = h0[:, None, None]
    low, high = (found.low - h / 2)[:, :, None], (found.high + h / 2)[:, :, None]
    outside = shares_outside(cap, low, high).mT
    Mloc = np.stack([(reactions * arms) @ outside for arms in (cap.piles - cap.column_at).T], axis=-1)
    shape = local.contour(found.low, found.high, found.closed)
    terms = {"Mlocx": Mloc[..., 0], "Mlocy": Mloc[..., 1]}
    return _trials(cap, found, shape, h0, reactions @ outside, Mloc, cap.link_force * found.link_share, terms)


def shares_outside(cap: Cap, low: Floats, high: Floats) -> Floats:
    """Of each pile's area, the part beyond the rectangle from `low` to `high`."""
    within = np.minimum(high, cap.piles + cap.pile_side / 2) - np.maximum(low, cap.piles - cap.pile_side / 2)
    return 1 - np.clip(within / cap.pile_side, 0.0, 1.0).prod(axis=-1)


def corner_contours(cap: Cap, reactions: Floats, h01: Floats) -> Trials:
    """Each corner pile is pinned, so its only moment is from standing off the centroid of an open contour."""
    numbers, weights, *_ = corners(cap)
    found = _contours(cap, cap.piles[numbers.astype(int) - 1], np.full(2, cap.pile_side), h01)
    shape = local.contour(found.low, found.high, found.closed)
    circle = found.closed.all(axis=1) & cap.round_piles
    shape = shape._replace(u=np.where(circle, np.pi * (cap.pile_size + h01[:, None]), shape.u))
    F = np.repeat(reactions @ weights.T, len(_CLOSED), axis=2)
    terms = {"pile": np.repeat(numbers, len(_CLOSED)), "circle": circle.astype(float)}
    return _trials(cap, found, shape, h01, F, np.zeros((*F.shape, 2)), np.zeros_like(shape.u), terms)


def _contours(cap: Cap, centres: Floats, sides: Floats, depths: Floats) -> _Contours:
    """A side is open where the edge cuts it off. Where opening it shortens the contour, both forms are tried."""
    closed, centres = np.tile(_CLOSED, (len(centres), 1)), np.repeat(centres, len(_CLOSED), axis=0)
    h = depths[:, None, None]
    edge, full = cap.size[AXIS] / 2 - SIGN * centres[:, AXIS], (sides[AXIS] + h) / 2
    fits, shortens = full <= edge + SLACK, edge - full < full[..., ::-1]
    reach, nearest = np.where(closed, full, edge), np.minimum(full, edge)
    near_lengths = (nearest[..., ::2] + nearest[..., 1::2])[..., 1 - AXIS]
    return _Contours(
        centres=centres,
        closed=closed,
        low=centres - reach[..., 1::2],
        high=centres + reach[..., ::2],
        applies=np.where(closed, fits, shortens).all(axis=-1),
        link_share=(near_lengths * closed).sum(axis=-1) / np.maximum((near_lengths * fits).sum(axis=-1), SLACK),
    )


def _trials(
    cap: Cap,
    found: _Contours,
    shape: local.Contour,
    depths: Floats,
    F: Floats,
    Mloc: Floats,
    links: Floats,
    terms: dict[str, Floats],
) -> Trials:
    F = np.maximum(F, 0.0) * found.applies[:, None]
    u, W, e = shape.u[:, None], shape.W[:, None], (found.centres - shape.centroid)[:, None]
    M = np.abs(local.MOMENT_SHARE * Mloc + F[..., None] * e)
    Fb = np.asarray(local.F_b_u(KPA * cap.Rbt, u, depths[:, None, None]))
    Fu = local.F_u(Fb, links[:, None])
    # Links spread evenly along the contour raise Mu as they raise Fu: 8.1.6.3.4.
    Mu = (Fu / u)[..., None] * W
    moment_ratios = (M / Mu).sum(axis=-1)
    terms = {**terms, "force": F, "u": u, "Fb": Fb, "qsw_u": links[:, None], "moments": moment_ratios}
    terms |= {f"closed{side}": found.closed[:, side].astype(float) for side in range(4)}
    by_axis = {"L": (found.high - found.low)[:, None], "low": found.low[:, None], "W": W, "e": e, "M": M, "Mu": Mu}
    terms |= {name + axis: values[..., at] for name, values in by_axis.items() for at, axis in enumerate("xy")}
    return Trials(Fu * local.punching_ratio(F / Fu, moment_ratios), Fu, terms).at(found.applies.any(axis=0))
