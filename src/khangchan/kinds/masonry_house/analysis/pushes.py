"""Pushovers run as a campaign, and what follows from each: limit states, capacity spectrum and fragility curves."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import hypot
from typing import Any

from khangchan.assessment.pushover.house_limits import LimitPoints, failure_points, limit_points
from khangchan.campaign import Campaign, Job, digest
from khangchan.errors import InputError
from khangchan.fragility.curves import Curves
from khangchan.kinds.masonry_house.analysis.structure import house_of
from khangchan.kinds.masonry_house.schema import PUBLISHED_BETA, Schema
from khangchan.parts.capacity import Capacity, capacity_of
from khangchan.structures.house.house import House
from khangchan.structures.house.model import HouseModel, build_house
from khangchan.structures.house.pushover import Case, Extent, HousePush, push_house
from khangchan.structures.masonry.fitted import DRIFT_SCATTER
from khangchan.structures.masonry.laws import Masonry
from khangchan.studyfile.kind import Context
from khangchan.studyfile.quantities import extremes
from khangchan.text import Text

_CODE = (
    "khangchan.fem",
    "khangchan.structures.masonry",
    "khangchan.structures.building",
    "khangchan.structures.house",
    "khangchan.structures.layout",
)
_SECONDS_A_MEMBRANE, _SECONDS_A_MEMBER = 0.003, 0.005
_PAST_THE_LAST = 1.5  # of the last limit
_GREATEST_DRIFT = 0.04  # past the ultimate drift of any pier
PATTERNS = {"modal": Text("theo dạng dao động", "modal"), "uniform": Text("phân bố đều", "uniform")}


@dataclass(frozen=True, eq=False)
class Pushed:
    case: Case
    curve: HousePush
    limits: LimitPoints
    capacity: Capacity
    fragility: Curves  # in Sd
    failure: LimitPoints | None  # of a frame: where its own walls fail, even if `limits` are given drifts

    @property
    def label(self) -> Text:
        return label_of(self.case)

    @property
    def collapse(self) -> float:
        """The Sd of the last limit state, or that at which the walls fail if given drifts lie beyond it."""
        return self.capacity.usable

    @property
    def collapses(self) -> bool:
        return any(each is not None and each.reached[-1] for each in (self.limits, self.failure))

    @property
    def peak_shear(self) -> float:
        return float(self.capacity.base_shear.max())


@dataclass(frozen=True)
class Dispersion:
    """Of the curves in Sd. Its parts are None where only the total is given."""

    capacity: float | None  # the scatter of the tested walls' ultimate drifts
    demand: float | None
    total: float


def dispersion_of(study: Schema) -> Dispersion:
    table = study.fragility
    if table.beta is not None or study.analysis.model == "published":
        return Dispersion(None, None, float(table.beta or PUBLISHED_BETA))
    return Dispersion(DRIFT_SCATTER, float(table.demand_beta), hypot(DRIFT_SCATTER, table.demand_beta))


def extent_of(study: Schema) -> Extent:
    if study.pushover.max_drift is not None:
        return Extent(float(study.pushover.max_drift))
    if drifts := study.drift_limits:
        return Extent(_PAST_THE_LAST * extremes(drifts[-1])[1])
    return Extent(_GREATEST_DRIFT, to_collapse=True)


def direction_of(case: Case) -> str:
    return case.direction.upper().replace("-", "−")


def label_of(case: Case) -> Text:
    return Text("{direction} {pattern}", direction=direction_of(case), pattern=PATTERNS[case.pattern])


def cases_of(study: Schema) -> list[Case]:
    table = study.pushover
    return list(dict.fromkeys(Case(pattern, direction) for direction in table.directions for pattern in table.patterns))


class Pusher:
    """Pushes a house and its realisations, all on its mesh and with one set of workers."""

    def __init__(self, model: HouseModel, extent: Extent, context: Context) -> None:
        self._shared = model.house, extent
        self._seconds = (_SECONDS_A_MEMBER if model.frame else _SECONDS_A_MEMBRANE) * model.elements
        self._context = context
        self.campaign = Campaign(
            _analyse,
            self._shared,
            workers=context.workers,
            scheduler=context.scheduler,
            store=context.store,
            code=_CODE,
        )

    def run(self, requests: Sequence[tuple[Schema, Case]], task: Text, coupling: Masonry | None = None) -> list[Pushed]:
        arguments = [(replace(house_of(study), coupling=coupling), case) for study, case in requests]
        jobs = [Job(digest(self._shared, each), each, self._seconds) for each in arguments]
        finished = self.campaign.run(jobs, lambda done, total: self._context.progress(task, done, total))
        pushes = []
        for (study, case), each in zip(requests, finished, strict=True):
            if each.value is not None:
                pushes.append(_pushed(study, case, HousePush.from_plain(each.value)))
            elif isinstance(each.failure, Text):
                raise InputError(each.failure, where="house")
            else:
                raise RuntimeError(f"The pushover {case.name} failed: {each.failure}")
        return pushes


def _analyse(shared: tuple[House, Extent], argument: tuple[House, Case]) -> dict[str, Any]:
    (like, extent), (house, case) = shared, argument
    return push_house(build_house(house, like), case, extent).plain()


def _pushed(study: Schema, case: Case, curve: HousePush) -> Pushed:
    if len(curve.displacement) < 2:
        cause = Text(
            "Đẩy dần {case} không tìm được cân bằng ngay ở bước đầu.",
            "The pushover {case} finds no equilibrium at its first step.",
            case=label_of(case),
        )
        mend = Text("Hãy kiểm tra tải trọng và cường độ.", "Check the loads and the strengths.")
        raise InputError(cause, mend, where="house")
    failure = failure_points(curve, curve.members) if curve.members else None
    limits = limit_points(curve, drifts) if (drifts := study.drift_limits) else failure
    assert limits is not None
    ultimate = float(min(limits.displacement[-1], (failure or limits).displacement[-1]))
    capacity = capacity_of(curve.displacement, curve.base_shear, curve.masses, curve.shape, ultimate=ultimate)
    fragility = capacity.fragility(limits.displacement, dispersion_of(study).total)
    return Pushed(case, curve, limits, capacity, fragility, failure)
