"""A finished set of curves, and its part of results.json."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import numpy as np

from khangchan.arrays import Floats
from khangchan.fragility import LimitStates, Runs
from khangchan.fragility.bootstrap import Bands
from khangchan.fragility.curves import SYSTEM, Curves, Flaw, state_probabilities, uncrossed
from khangchan.fragility.demand import CollapseModel, DemandModel
from khangchan.fragility.risk import HazardCurve, probability_in
from khangchan.fragility.system import series_bounds
from khangchan.parts.fragility.measures import measure_name, measure_unit
from khangchan.parts.fragility.site import SiteShaking
from khangchan.parts.uncertainty.propagation import PropagationResults
from khangchan.text import Text, Words
from khangchan.uncertainty import Uncertain

YEARS = 50


@dataclass(frozen=True)
class CurveResults:
    medians: Floats
    betas: Floats
    flaws: tuple[Flaw | None, ...]
    median_bounds: Floats | None  # (states, 2): the 90% interval
    beta_bounds: Floats | None


@dataclass(frozen=True)
class RankedMeasure:
    measure: str
    beta: float
    r2: float
    b: float
    beta_over_b: float


@dataclass(frozen=True)
class RecordCount:
    """The fit on the first so many records."""

    records: int
    demand_models: Mapping[str, Mapping[str, DemandModel | None]]
    medians: Mapping[str, Floats]
    betas: Mapping[str, Floats]


@dataclass(frozen=True)
class Risk:
    annual_rates: Floats
    probabilities_50_years: Floats
    annual_rates_extended: Floats  # with the hazard curve carried on past both ends

    @classmethod
    def of(cls, reached: Callable[[Floats], Floats], hazard: HazardCurve) -> "Risk":
        rates = hazard.rates_of(reached)
        return cls(rates, probability_in(YEARS, rates), hazard.extended().rates_of(reached))


@dataclass(frozen=True, eq=False)
class Stripes:
    levels: Floats
    analyses: Floats
    exceeded: Mapping[str, Floats]  # (levels, states) for each component


@dataclass(frozen=True, eq=False, kw_only=True)
class FragilityFit:
    """`curves` has each demand and the system; given curves and counted stripes have only the system."""

    method: Literal["cloud", "ida", "stripes", "given"]
    measure: str
    curves: Mapping[str, Curves]
    grid: Floats  # the intensities at which curves and bands are drawn and tabulated
    period: float | None = None
    names: Sequence[Words] = ()  # of the system's limit states
    evaluate_at: Sequence[float] = ()
    site: SiteShaking = field(default_factory=SiteShaking)
    bands: Mapping[str, Bands] = field(default_factory=dict)
    resamples: int = 0
    seed: int = 0
    stripes: Stripes | None = None
    runs: Runs | None = None
    limit_states: Mapping[str, LimitStates] = field(default_factory=dict)
    demand_models: Mapping[str, Mapping[str, DemandModel | None]] = field(default_factory=dict)
    demand_correlation: Floats | None = None  # of the cloud's residuals, in the order of `limit_states`
    collapse_model: CollapseModel | None = None
    record_counts: Sequence[RecordCount] = ()
    warnings: tuple[Text, ...] = ()

    @property
    def hazard(self) -> HazardCurve | None:
        return self.site.hazard

    @property
    def measure_name(self) -> Words:
        return measure_name(self.measure)

    @property
    def unit(self) -> str:
        return measure_unit(self.measure)

    @property
    def shown(self) -> list[str]:
        """The components worth showing: the system of a single demand is that demand."""
        return list(self.limit_states) if len(self.limit_states) == 1 else list(self.curves)

    @property
    def analysed(self) -> tuple[float, float] | None:
        if self.stripes is not None:
            return float(self.stripes.levels.min()), float(self.stripes.levels.max())
        return None if self.runs is None else (float(self.runs.intensity.min()), float(self.runs.intensity.max()))

    @property
    def fragility(self) -> dict[str, CurveResults]:
        results = {}
        for name, curves in self.curves.items():
            bands = self.bands.get(name)
            bounds = (bands.medians.T, bands.betas.T) if bands else (None, None)
            results[name] = CurveResults(curves.medians, curves.betas, curves.flaws, *bounds)
        return results

    @property
    def ranking(self) -> dict[str, list[RankedMeasure]]:
        """For each demand, the measures from least scatter to most."""
        return {
            demand: sorted(
                (
                    RankedMeasure(
                        measure, model.beta, model.r2, model.b, model.beta / model.b if model.b > 0 else np.nan
                    )
                    for measure, model in models.items()
                    if model is not None
                ),
                key=lambda each: (each.b <= 0, each.beta),
            )
            for demand, models in self.demand_models.items()
        }

    @property
    def state_probabilities(self) -> Floats:
        """Of the system, (evaluate_at, 1 + states), no damage first."""
        return state_probabilities(self.curves[SYSTEM].exceedance(self.evaluate_at))

    @cached_property
    def risk(self) -> dict[str, Risk] | None:
        if self.hazard is None:
            return None
        return {name: Risk.of(curves.reached, self.hazard) for name, curves in self.curves.items()}

    @property
    def given_risk(self) -> dict[str, Risk] | None:
        """For the results, whose `risk` tells a program that a hazard curve was given."""
        return None if self.site.derived else self.risk

    @property
    def associated(self) -> bool:
        """Whether it is known that no two demands are negatively correlated."""
        return self.demand_correlation is not None and bool((self.demand_correlation >= 0).all())

    def system_bounds(self, intensities: Floats, *, raised: bool = True) -> tuple[Floats, Floats]:
        components = [self.curves[name] for name in self.limit_states]
        lower, upper = series_bounds(components, intensities, associated=self.associated)
        return (uncrossed(lower), uncrossed(upper)) if raised else (lower, upper)

    def label(self, component: str) -> Words:
        if component in self.limit_states:
            return self.limit_states[component].label or component
        return Text("Toàn hệ", "System") if self.limit_states else Text("Kết cấu", "Structure")

    def state_names(self, component: str) -> list[Words]:
        names = self.limit_states[component].names if component in self.limit_states else self.names
        return named(names, len(self.curves[component].medians))


def named(names: Sequence[Words], count: int) -> list[Words]:
    """Limit states that have no names are numbered."""
    return list(names) or [f"LS{state + 1}" for state in range(count)]


@dataclass(frozen=True)
class UncertainResults:
    propagation: PropagationResults
    medians: tuple[Uncertain, ...]
    state_probabilities: tuple[tuple[Uncertain, ...], ...]
    annual_rates: tuple[Uncertain, ...] | None
    probabilities_50_years: tuple[Uncertain, ...] | None
