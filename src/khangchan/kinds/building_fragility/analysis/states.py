"""A building's limit states, from its members or from storey drifts, and what they mean for each kind of analysis."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Literal

import numpy as np

from khangchan.arrays import Floats
from khangchan.assessment.pushover.frame_limits import STATES, ULTIMATE, Limit, first_reached
from khangchan.fragility import LimitStates
from khangchan.fragility.curves import Curves
from khangchan.fragility.damage import equivalent_demand
from khangchan.kinds.building_fragility.analysis.pushovers import Case
from khangchan.kinds.building_fragility.schema import Schema
from khangchan.parts.fragility.curves import STATE_NAMES
from khangchan.parts.fragility_campaign import DamageDemand
from khangchan.structures.rc_frame.demands import AXES, DRIFT_SIDES
from khangchan.structures.rc_frame.model import FrameModel
from khangchan.text import Text

STOREY_DRIFT = "storey_drift"
RECORD_DISPERSION = 0.35  # assumed, of the displacement from record to record, where there are no records
_MEMBERS = "members' damage"
_LEAST_RISE = 1.05  # from one state's drift to the next
_NEVER = 1.0  # the drift of a state that is never reached
_DRIFT = Text("Chuyển vị ngang tương đối giữa các tầng", "Greatest storey drift")
_EQUIVALENT = Text("Tỷ số d~r~/h tương đương", "Equivalent storey drift")


@dataclass(frozen=True, eq=False)
class States:
    source: Literal["members", "hazus", "given"]
    drifts: LimitStates
    governing: tuple[tuple[Case, Limit], ...] = ()  # of each state, where they come from the members
    of_checks: Floats | None = None  # (storeys, X and Y, states): the drifts that joints and infill can take

    def damage_demands(self, frame: FrameModel) -> tuple[DamageDemand, ...]:
        if self.of_checks is None:
            return ()
        members = tuple(np.flatnonzero(frame.kinds != "lintel").tolist())
        return (DamageDemand(_MEMBERS, members, tuple(self.drifts.medians)),)

    def demand(self, peaks: Mapping[str, float]) -> dict[str, float]:
        """From a time history: the greatest drift, or the one that stands for the worst damage of any member."""
        if not peaks or self.of_checks is None:
            return {STOREY_DRIFT: greatest_drift(peaks)} if peaks else {}
        drifts = np.reshape(_drifts(peaks), (-1, len(AXES), DRIFT_SIDES)).max(axis=2).clip(min=1e-12)
        ratios = (drifts[..., None] / self.of_checks).max(axis=(0, 1))
        return {STOREY_DRIFT: max(peaks[_MEMBERS], equivalent_demand(ratios, self.drifts.medians))}

    def curves(self, case: Case) -> Curves:
        """In Sd, for a study with no records. No state lies past the end of the curve."""
        push = case.push
        if push.failures is None or self.source != "members":
            worst, betas = push.drifts.max(axis=1), self.drifts.betas
            limits = first_reached(worst[:, None] / self.drifts.medians, push.displacement)
        else:
            limits = np.array([each.displacement for each in push.failures.limits])
            limits[: ULTIMATE + 1] = limits[: ULTIMATE + 1].clip(max=push.ultimate.displacement)
            betas = [each.dispersion for each in push.failures.limits]
        limits = limits.clip(push.displacement[1], push.displacement[-1])
        return case.demand.capacity.fragility(limits, np.hypot(betas, RECORD_DISPERSION))


def greatest_drift(peaks: Mapping[str, float]) -> float:
    return max(_drifts(peaks))


def _drifts(peaks: Mapping[str, float]) -> list[float]:
    """In the order of the probes, whatever that of the keys."""
    named = sorted((name.split() for name in peaks if name != _MEMBERS), key=lambda words: (int(words[0][1:]), words))
    return [peaks[" ".join(words)] for words in named]


def find_states(study: Schema, cases: Sequence[Case]) -> States:
    if study.limit_state_source != "members":
        table = study.drift_states(walls=bool((cases[0].push.frame.kinds == "wall").any()))
        return States(study.limit_state_source, table.limit_states(_DRIFT, names=STATE_NAMES))
    pushed = [(case, case.push.failures) for case in cases if case.push.failures]
    governing = tuple(
        min(((case, found.limits[state]) for case, found in pushed), key=lambda each: round(each[1].drift, 6))
        for state in range(STATES)
    )
    of_checks = np.full((len(cases[0].push.frame.building.storeys), len(AXES), STATES), _NEVER)
    for case, found in pushed:
        for each in found.checked:
            own = of_checks[each.check.storey, case.axis]
            np.minimum(own, each.drifts, out=own)
    # Rounded, so that last digits that vary with the machine do not make a new analysis.
    rising = accumulate((limit.drift for _, limit in governing), lambda last, drift: max(drift, _LEAST_RISE * last))
    medians, betas = [float(f"{each:.3g}") for each in rising], [limit.dispersion for _, limit in governing]
    return States("members", LimitStates(tuple(medians), tuple(betas), STATE_NAMES, _EQUIVALENT), governing, of_checks)
