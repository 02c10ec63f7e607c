"""The results of a `pile-cap` study, in kN and m."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from khangchan.arrays import Floats
from khangchan.components.pile_cap.assessment import checks, least_depth
from khangchan.components.pile_cap.cap import Edition
from khangchan.components.pile_cap.reactions import pile_reactions
from khangchan.components.pile_cap.sections import face_moments, steel_needed
from khangchan.components.pile_cap.trials import Governing
from khangchan.kinds.pile_cap.analysis.inputs import LoadedCap
from khangchan.kinds.pile_cap.report.words import CHECKS
from khangchan.parts.uncertainty.scalars import ScalarResults
from khangchan.studyfile.kind import JudgedResults

_ROUND_OFF = 1e-6  # kN


@dataclass(frozen=True)
class Check:
    demand: float
    capacity: float
    utilisation: float
    passes: bool  # at the code values and at the mean
    combination: str
    mean_utilisation: float | None = None


@dataclass(frozen=True)
class Steel:
    """In m², by the way that the bars run; None where the compression zone fails first."""

    bottom_x: float | None
    bottom_y: float | None
    top_x: float | None
    top_y: float | None


@dataclass(frozen=True, kw_only=True)
class CapResults:
    """A check is None where it has no place: no pile lies beyond the column, or its edition has no such check."""

    joint: str
    type: str
    passes: bool
    utilisation: float
    mean_utilisation: float | None
    least_depth: float | None
    column_punching: Check | None
    column_punching_held: Check | None  # 2012, two piles only
    column_punching_steep: Check | None  # 2018 only
    corner_pile: Check | None
    corner_pile_held: Check | None  # 2012 only
    shear: Check | None
    bending: Check | None
    local_compression: Check | None
    steel_needed: Steel
    max_reactions: Floats
    min_reactions: Floats
    piles_in_tension: tuple[int, ...]  # counted from 1


@dataclass(frozen=True, kw_only=True)
class PileCapResults(CapResults, ScalarResults, JudgedResults):
    """Of a foundation: its most utilised cap, and all of them in `caps`."""

    edition: Edition
    caps: tuple[CapResults, ...] = ()
    failure_probability: Mapping[str, float] = field(default_factory=dict)  # by check, and "any"


@dataclass(frozen=True, eq=False)
class CheckedCap:
    """A cap's results, with what its calculation sheet needs besides."""

    loaded: LoadedCap
    results: CapResults
    governing: Mapping[str, Governing | None]
    moments: list[tuple[float, float]]  # with the section's width, for each field of `Steel`
    reactions: Floats  # (combinations, piles)

    @property
    def severity(self) -> float:
        return max(self.results.utilisation, self.results.mean_utilisation or 0.0)

    @property
    def combinations(self) -> list[int]:
        """Those that govern a check, or give the greatest reaction."""
        greatest = int(self.reactions.max(axis=1).argmax())
        return sorted({greatest, *(each.combination for each in self.governing.values() if each)})


def cap_results(loaded: LoadedCap) -> CheckedCap:
    cap, loads = loaded.cap, loaded.loads
    made = {name: trials.governing() for name, trials in checks(cap, loads).items()}
    governing = {name: made.get(name) for name in CHECKS}
    reactions = pile_reactions(cap, loads, np.array([cap.depth]))[0]
    moments = _design_moments(loaded, reactions)
    found = {
        name: Check(each.demand, each.capacity, each.utilisation, each.passes, loads.names[each.combination])
        if each
        else None
        for name, each in governing.items()
    }
    results = CapResults(
        joint=loaded.joint,
        type=loaded.type,
        passes=all(each.passes for each in found.values() if each),
        utilisation=max(each.utilisation for each in found.values() if each),
        least_depth=least_depth(cap, loads),
        mean_utilisation=None,
        **found,
        steel_needed=Steel(*(steel_needed(cap, moment, b) for moment, b in moments)),
        max_reactions=reactions.max(axis=0),
        min_reactions=reactions.min(axis=0),
        piles_in_tension=tuple((np.flatnonzero(reactions.min(axis=0) < -_ROUND_OFF) + 1).tolist()),
    )
    return CheckedCap(loaded, results, governing, moments, reactions)


def _design_moments(loaded: LoadedCap, reactions: Floats) -> list[tuple[float, float]]:
    moments = face_moments(loaded.cap, reactions).reshape(-1, 2, 2)
    return [
        (max(0.0, float((sign * moments[:, axis]).max())), float(loaded.cap.size[1 - axis]))
        for sign in (1, -1)
        for axis in (0, 1)
    ]
