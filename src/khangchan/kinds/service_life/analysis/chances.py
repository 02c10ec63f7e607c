"""Uncertain inputs. A life that can be infinite has no mean, so statistics are of the life cut at the horizon."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from khangchan.arrays import Bools, Floats
from khangchan.components.service_life.members import CRITERIA, Values, lowest, remaining_lives
from khangchan.kinds.service_life.analysis.assessment import ROUND_OFF, MeanLives, as_a_whole
from khangchan.kinds.service_life.analysis.inputs import Inputs
from khangchan.kinds.service_life.results import Chances
from khangchan.parts.uncertainty.labels import input_labels
from khangchan.parts.uncertainty.scalars import StudyUncertainty
from khangchan.studyfile.quantities import uncertain_inputs
from khangchan.uncertainty import propagate

_VALUES_AT_ONCE = 200_000


@dataclass(frozen=True, eq=False)
class LifeUncertainty:
    study: StudyUncertainty = field(default_factory=StudyUncertainty)
    probabilities: Mapping[str, Chances] = field(default_factory=dict)
    member_failure: Mapping[str, float] = field(default_factory=dict)
    means: MeanLives | None = None


def propagate_lives(inputs: Inputs) -> LifeUncertainty:
    study = inputs.study
    variables = {key: number.variable for key, number in uncertain_inputs(study).items()}
    if not variables:
        return LifeUncertainty()

    def model(cases: Mapping[str, Floats]) -> dict[str, Floats]:
        return {path: np.minimum(years, study.horizon) for path, years in _least_lives(inputs, cases).items()}

    propagation = propagate(model, variables, study.uncertainty.settings())
    points, weights = propagation.points, propagation.weights
    lives = _least_lives(inputs, points)
    required = replace(inputs, cases=points).required_life

    def share(cases: Bools) -> float:
        return 1.0 if cases.all() else float(weights @ cases)

    probabilities = {
        path: Chances(
            share(_fails(years, np.ravel(required))),
            share(years <= 0),
            share(np.isinf(years)),
            share(years > study.horizon),
        )
        for path, years in lives.items()
    }
    statistics = {path: propagation[path].summary() for path in lives}
    failure = {} if inputs.table is None else _member_failure(inputs, points, weights)
    return LifeUncertainty(
        StudyUncertainty(propagation, statistics, input_labels(study)),
        probabilities,
        failure,
        _means(inputs, points, weights),
    )


def _fails(years: Floats, required: Values) -> Bools:
    return (years <= 0) | (years < required - ROUND_OFF)


def _batches(inputs: Inputs, cases: Mapping[str, Floats]) -> Iterator[tuple[slice, Inputs, Floats]]:
    """Some of the cases at a time, with their lives as (criteria, cases, members)."""
    count, members = len(next(iter(cases.values()))), len(inputs.names)
    step = _VALUES_AT_ONCE // members
    for start in range(0, count, step):
        rows = slice(start, min(start + step, count))
        batch = replace(inputs, cases={key: values[rows] for key, values in cases.items()})
        lives = remaining_lives(batch.members()).reshape(len(CRITERIA), -1, members)
        yield rows, batch, np.broadcast_to(lives, (len(CRITERIA), rows.stop - start, members))


def _least_lives(inputs: Inputs, cases: Mapping[str, Floats]) -> dict[str, Floats]:
    """In each case, over all members. A survey gives no criterion apart: its top-level ones are one member's."""
    lives = np.hstack([lowest(each, axis=2) for _, _, each in _batches(inputs, cases)])
    named = zip(CRITERIA, lives, strict=True)
    return {"remaining": lowest(lives), **{f"{key}.remaining": x for key, x in named if getattr(inputs.study, key)}}


def _means(inputs: Inputs, cases: Mapping[str, Floats], weights: Floats) -> MeanLives:
    required = float(np.sum(weights * np.ravel(replace(inputs, cases=cases).required_life)))
    # A horizon near the life required would fail what outlasts it in nearly every case.
    cut = max(inputs.study.horizon, 2 * required)
    members, least, overall = np.zeros((len(CRITERIA) + 1, len(inputs.names))), 0.0, 0.0
    for rows, batch, lives in _batches(inputs, cases):
        years = np.minimum(np.concatenate([lives, lowest(lives)[None]]), cut)
        members += weights[rows] @ years
        least += float(weights[rows] @ lowest(years[-1], axis=1))
        whole = as_a_whole(batch)
        overall += (
            np.nan if whole is None else float(np.sum(weights[rows] * np.minimum(remaining_lives(whole)[0], cut)))
        )
    return MeanLives(required, members, least, overall)


def _member_failure(inputs: Inputs, cases: Mapping[str, Floats], weights: Floats) -> dict[str, float]:
    total = np.zeros(len(inputs.names))
    for rows, batch, lives in _batches(inputs, cases):
        total += weights[rows] @ _fails(lowest(lives), batch.required_life)
    return dict(zip(inputs.names, total.round(12).tolist(), strict=True))
