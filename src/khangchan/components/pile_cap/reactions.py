"""Pile reactions under a rigid cap, in kN, compression positive."""

from dataclasses import dataclass

import numpy as np

from khangchan.arrays import Floats
from khangchan.components.pile_cap.cap import Cap
from khangchan.errors import InputError
from khangchan.text import Text

NEGLIGIBLE_ECCENTRICITY = 0.002  # m


@dataclass(frozen=True, eq=False)
class Loads:
    """One row a combination: the piles' reactions if `given`, otherwise N, Mx, My, Hx and Hy on top of the cap.

    N presses down. Mx and Hy press the piles at +Y, and My and Hx those at +X.
    """

    names: tuple[str, ...]
    values: Floats
    given: bool = False


def pile_reactions(cap: Cap, loads: Loads, depths: Floats) -> Floats:
    """(depths, combinations, piles): the plane of reactions that balances the loads."""
    if loads.given:
        return np.broadcast_to(loads.values, (len(depths), *loads.values.shape))
    arms = group_arms(cap)
    moments = group_moments(cap, loads, depths)
    return loads.values[:, :1] / len(arms) + moments @ np.linalg.pinv(arms.T @ arms, hermitian=True) @ arms.T


def unresisted_moment(cap: Cap, loads: Loads) -> float:
    """The largest moment about a single row of piles, which is refused unless tie beams take it."""
    if loads.given or not cap.in_line:
        return 0.0
    moments = np.abs(group_moments(cap, loads, np.array([cap.depth]))[0, :, np.ptp(cap.piles, axis=0).argmin()])
    excess = moments - NEGLIGIBLE_ECCENTRICITY * np.abs(loads.values[:, 0])
    if excess.max() <= 1e-6:
        return 0.0
    if not cap.tie_beams:
        raise InputError(
            Text(
                "Một hàng cọc không chịu được mô men {moment} kN·m quanh trục của hàng (tổ hợp {name}).",
                "A single row of piles cannot resist the moment of {moment} kN·m about its line (combination {name}).",
                moment=float(moments[excess.argmax()]),
                name=loads.names[excess.argmax()],
            ),
            Text(
                "Hãy thêm cọc, hoặc ghi tie_beams = true trong [cap] nếu giằng móng chịu mô men này.",
                "Add piles, or set tie_beams = true in [cap] if tie beams take it.",
            ),
            where="piles",
        )
    return float(moments.max())


def group_arms(cap: Cap) -> Floats:
    arms = cap.piles - cap.piles.mean(axis=0)
    if cap.in_line:
        arms[:, np.ptp(arms, axis=0).argmin()] = 0.0
    return arms


def group_moments(cap: Cap, loads: Loads, depths: Floats) -> Floats:
    """ΣR·x and ΣR·y about the piles' centroid, at the underside of the cap."""
    N, M, H = loads.values[:, :1], loads.values[:, [2, 1]], loads.values[:, 3:]
    return M + N * (cap.column_at - cap.piles.mean(axis=0)) + H * depths[:, None, None]
