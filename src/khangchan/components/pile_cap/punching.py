"""Punching on the pyramids of Lê Minh Long et al. (2015), in kN. `h0` and `h01` hold one value a depth."""

from dataclasses import replace
from itertools import product

import numpy as np
from numpy.typing import NDArray

from khangchan.arrays import Floats
from khangchan.codes.tcvn5574 import local
from khangchan.components.pile_cap.cap import AXIS, KPA, SLACK, Cap
from khangchan.components.pile_cap.trials import Trials

STEEPEST = 0.4  # c/h0
_BETA_AT = np.linspace(1.0, 2.5, 31)
# fmt: off
_BETA = np.array([
    .600, .622, .645, .666, .688, .709, .728, .746, .765, .782, .800, .815, .832, .845, .860, .875,
    .887, .900, .912, .920, .932, .941, .951, .960, .968, .974, .980, .986, .991, .996, 1.0,
])
# fmt: on
_FLANKS = np.array([[2, 3], [2, 3], [0, 1], [0, 1]])


def beta(h01: Floats, c0: Floats) -> Floats:
    return np.asarray(np.interp(h01 / np.maximum(c0, SLACK), _BETA_AT, _BETA))


def socket_alpha(cap: Cap, N: Floats) -> Floats:
    """α, for the friction on the sides of an embedded column."""
    friction = 0.4 * KPA * cap.Rbt * 2 * cap.column.sum() * cap.socket
    return np.where(N > 0, np.maximum(0.85, 1 - friction / np.maximum(N, SLACK)), 1.0)


def pyramids(cap: Cap) -> Floats:
    """(pyramids, sides): the gap of the row that each face runs to, or ∞ for a face at 45°."""
    # Piles driven a little out of line are still one row.
    several_rows = any(len(rows) and rows[-1] - rows[0] > cap.pile_side / 2 for rows in cap.rows)
    pairs = []
    for both in (cap.rows[:2], cap.rows[2:]):
        starts = [*sorted({*both[0], *both[1]}), np.inf] if several_rows else [0.0]
        pairs.append([[next((gap for gap in rows if gap >= start), np.inf) for rows in both] for start in starts])
    return np.array([[*x, *y] for x, y in product(*pairs)])


def column_punching(cap: Cap, reactions: Floats, h0: Floats) -> Trials:
    """As published: across a pair of piles the pyramid runs to the cap's edge, however far that is."""
    across = np.ptp(cap.piles, axis=0).argmin() == AXIS
    return _column_trials(cap, reactions, h0, across & (len(cap.piles) == 2))


def column_punching_held(cap: Cap, reactions: Floats, h0: Floats) -> Trials:
    """Two piles only, with no face flatter than 45°: the published capacity grows without limit with the width."""
    if len(cap.piles) != 2:
        return Trials.nowhere(reactions)
    return _column_trials(cap, reactions, h0, np.zeros(4, dtype=bool))


def column_punching_steep(cap: Cap, reactions: Floats, h0: Floats) -> Trials:
    """The pyramids that stop at piles nearer than h0. The 2018 edition deducts those piles, yet they can punch."""
    trials = _column_trials(cap, reactions, h0, np.zeros(4, dtype=bool))
    steep = np.repeat(pyramids(cap).min(axis=1), 4) < h0[:, None, None] - SLACK
    return replace(trials, demand=trials.demand * steep).at(steep.any(axis=(0, 1)))


def _column_trials(cap: Cap, reactions: Floats, h0: Floats, to_edge: NDArray[np.bool_]) -> Trials:
    """Each half of each pyramid, doubled; for a symmetric layout that is the published formula.

    Side by side: c1 and `near` belong to that side's face, c2 and `flank` are the means of the two faces beside it.
    """
    h = h0[:, None, None]
    free = np.array([len(rows) == 0 for rows in cap.rows])
    opens = to_edge | (cap.edges <= h)
    reach = np.minimum(pyramids(cap), np.where(free & opens, cap.edges, h))
    c = np.where(free, reach, np.maximum(reach, STEEPEST * h))
    # A face with no pile beyond it runs to the cap's edge, and carries the b − bcol of the two-pile formula.
    open_face = np.where((len(cap.piles) == 2) & opens, 2 * cap.edges, np.minimum(2 * cap.edges, h))
    face = np.where(free, open_face, h**2 / np.maximum(c, SLACK))
    c2, flank = c[..., _FLANKS].mean(axis=-1), face[..., _FLANKS].mean(axis=-1)
    bcol, hcol = cap.column[1 - AXIS], cap.column[AXIS]
    concrete = 2 * KPA * cap.Rbt * (face * (bcol + c2) + flank * (hcol + c))

    weights = pile_weights(cap, reach).reshape(len(h0), -1, len(cap.piles))
    demand = np.maximum(reactions @ weights.transpose(0, 2, 1), 0.0)

    def by_place(values: Floats) -> Floats:
        return np.broadcast_to(values, c.shape).reshape(len(h0), 1, -1)

    alpha = socket_alpha(cap, reactions.sum(axis=2, keepdims=True)) if cap.socket else 1.0
    Fb = np.maximum(by_place(concrete), SLACK) / alpha
    terms = {"side": np.arange(4.0), "c1": c, "c2": c2, "near": face, "flank": flank, "bcol": bcol, "hcol": hcol}
    terms |= {f"reach{side}": reach[..., side, None] for side in range(4)}
    placed = {name: by_place(values) for name, values in terms.items()}
    if cap.edition == 2018:
        capacity = local.F_u(Fb, cap.link_force)
    else:
        capacity = np.minimum(Fb + local.LINK_SHARE * cap.link_force, 2 * Fb)
    return Trials(demand, capacity, {**placed, "alpha": alpha, "Fb": Fb})


def pile_weights(cap: Cap, reach: Floats) -> Floats:
    """(..., sides, piles): how many times each reaction counts in a doubled half of the pyramid."""
    outside = (cap.gaps >= reach[..., None] - SLACK).any(axis=-2, keepdims=True)
    # A pile on the column's axis is shared by the two halves.
    return outside * (1.0 + np.sign(cap.offsets) * (np.abs(cap.offsets) > SLACK))


def corner_punching(cap: Cap, reactions: Floats, h01: Floats) -> tuple[Trials, Trials]:
    """Every corner pile: with c0 as measured, as published, and with c0 held within 0.4·h01 to h01.

    The first grows without limit with c0, although no crack is flatter than 45°; the second bounds it.
    """
    numbers, weights, b0, c0 = corners(cap)
    h = h01[:, None, None]
    demand = np.maximum(reactions @ weights.T, 0.0)

    def trials(c01: Floats, c02: Floats) -> Trials:
        beta1, beta2 = beta(h, c01), beta(h, c02)
        capacity = KPA * cap.Rbt * h * (beta1 * (b0[1] + c02 / 2) + beta2 * (b0[0] + c01 / 2))
        terms = {"pile": numbers, "b01": b0[0], "b02": b0[1], "c01": c01, "c02": c02, "beta1": beta1, "beta2": beta2}
        return Trials(demand, capacity, terms)

    return trials(c0[0], c0[1]), trials(np.clip(c0[0], STEEPEST * h, h), np.clip(c0[1], STEEPEST * h, h))


def corners(cap: Cap) -> tuple[Floats, Floats, Floats, Floats]:
    """The piles with no other between them and a corner: their numbers, who shares each corner, b0 and c0."""
    sides = np.array([[0, 2], [0, 3], [1, 2], [1, 3]])
    offsets = cap.offsets[sides]  # corner, axis, pile
    beyond = offsets[:, :, None, :] - offsets[..., None]
    outermost = (beyond > -SLACK).all(axis=1).sum(axis=2) == 1
    eligible = (offsets > -SLACK).all(axis=1) & (cap.arms[sides] > SLACK).any(axis=1)
    corner, pile = np.nonzero(outermost & eligible)
    weights = (beyond[corner, :, pile] > -cap.pile_side / 2).all(axis=1).astype(float)
    gaps = cap.arms[sides[corner].T, pile] - cap.pile_side / 2
    return pile + 1.0, weights, cap.edges[sides[corner].T] - gaps, np.maximum(gaps, 0.0)
