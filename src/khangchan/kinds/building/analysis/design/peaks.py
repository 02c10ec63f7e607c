"""Any seismic effects over the cases of a study, and the factors that design puts on them."""

from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, starmap
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from khangchan.arrays import Floats, Ints
from khangchan.assessment.directions import AXES
from khangchan.assessment.infill.storeys import NEGLIGIBLE_ETA
from khangchan.assessment.members.rules import COMMON_FOUNDATION, Rules
from khangchan.assessment.storeys import Responses
from khangchan.codes.tcvn9386 import buildings as clauses
from khangchan.kinds.building.analysis.checked import Checked
from khangchan.kinds.building.analysis.model import Inputs
from khangchan.structures.building import Effects
from khangchan.structures.building.seismic import Shaking
from khangchan.structures.layout.meshing import Meshed

Pick = Callable[[Effects], Floats]  # (cases, k)
_CASES_AT_ONCE = 1024
_SHAPES, _ALIKE = 48, 1e-12
_NOTICEABLE = 1.0  # kN or kN·m
_ROUND_OFF = 1e-6
_SLIGHT = 0.1  # kN; keeps the ratio of two negligible loads near one


class Peaks(NamedTuple):
    seismic: Floats  # (…, 2 directions, k)
    load: Floats  # (…, storeys): the gravity load above each storey, over its code value
    weighed: Floats | None = None  # (…, measures), likewise
    at_code: Floats | None = None  # `seismic` at the code values, where the mean may have raised it


class ByMean(NamedTuple):
    """How far the mean sets the design values."""

    share: float = 0.0  # of the seismic forces and reactions
    most: float = 0.0  # that it adds to one of them, over the code value
    gravity: float = 0.0  # likewise, to the load above a storey


def design_peaks(checked: Checked, pick: Pick, elastic: Pick) -> Peaks:
    """The larger of the code value and the mean: of `pick`, and after them of `elastic` under the elastic spectrum."""
    model, nominal = checked.model, checked.model.nominal
    at_code = [nominal.seismic.peaks(each) for each in (pick, elastic)]

    def summed(responses: Responses, rows: Inputs, weights: Floats) -> Peaks:
        combiners = at_code if responses is nominal else [responses.seismic.peaks(each) for each in (pick, elastic)]
        parts = [
            [under(_merged(each, weights)).sum(axis=0) for each in model.shakings(responses, rows, elastic=index > 0)]
            for index, under in enumerate(combiners)
        ]
        return Peaks(np.hstack(parts), weights.sum() * _load(checked, responses))

    code = summed(nominal, model.code_inputs, np.ones(1))
    if not model.variables:
        return code
    seismic, load = np.zeros_like(code.seismic), np.zeros_like(code.load)
    for part in starmap(summed, _batches(checked)):
        seismic, load = seismic + part.seismic, load + part.load
    return Peaks(np.maximum(code.seismic, seismic), np.maximum(code.load, load), at_code=code.seismic)


def set_by_mean(parts: Sequence[Peaks]) -> ByMean:
    gains = [np.zeros(0)]
    for each in parts:
        if each.at_code is not None:
            counted = each.at_code > _NOTICEABLE
            gains.append(each.seismic[counted] / each.at_code[counted] - 1)
    every, gravity = np.concatenate(gains), max((float(each.load.max()) - 1 for each in parts), default=0.0)
    raised = every[every > _ROUND_OFF]
    return ByMean(len(raised) / max(len(every), 1), float(raised.max(initial=0.0)), gravity * (gravity > _ROUND_OFF))


def _merged(shaking: Shaking, weights: Floats) -> Shaking:
    """A few spectra whose peaks add up to the weighted sum of all the cases' peaks.

    A peak grows in proportion to its spectrum, so spectra of one shape can be added first. Thousands of cases have
    few shapes: the least alike are parted until there are `_SHAPES` groups, which leaves a mean within 0.1%.
    """
    sizes = np.abs(shaking.amplitudes)
    shapes = sizes / np.maximum(weights @ sizes, 1e-300)
    shapes /= np.maximum(shapes.mean(axis=1, keepdims=True), 1e-300)

    def scatter(rows: Ints) -> tuple[float, Floats]:
        offsets = shapes[rows] - shapes[rows].mean(axis=0)
        spreads = weights[rows] @ offsets**2
        return float(spreads.max()), offsets[:, spreads.argmax()]

    every = np.arange(len(weights))
    groups = [(*scatter(every), every)]
    while len(groups) < _SHAPES and groups[-1][0] > _ALIKE * weights.sum():
        _, offsets, rows = groups.pop()
        groups += [(*scatter(half), half) for half in (rows[offsets <= 0], rows[offsets > 0])]
        groups.sort(key=itemgetter(0))
    sums = np.zeros((len(groups), len(weights)))
    for index, (*_, rows) in enumerate(groups):
        sums[index, rows] = weights[rows]
    force = sums @ shaking.lateral_force
    eccentricity = sums @ (shaking.lateral_force * shaking.eccentricity) / np.maximum(force, 1e-300)
    return Shaking(shaking.axis, sums @ shaking.amplitudes, force, eccentricity, np.ones(len(groups)))


def case_peaks(checked: Checked, pick: Pick, weighed: Pick | None) -> Iterator[tuple[Floats, Peaks]]:
    """Some cases at a time, with their weights. `weighed` gives positive measures of the gravity load, in kN."""

    def measures(responses: Responses) -> Floats:
        return weighed(responses.seismic.solved.gravity())[0] + _SLIGHT if weighed else np.zeros(0)

    at_code = measures(checked.model.nominal)
    for responses, rows, weights in _batches(checked):
        under, load = responses.seismic.peaks(pick), _load(checked, responses)
        own = (at_code if np.allclose(load, 1, rtol=0, atol=1e-9) else measures(responses)) / at_code
        for start in range(0, len(weights), _CASES_AT_ONCE):
            some = {name: values[start : start + _CASES_AT_ONCE] for name, values in rows.items()}
            seismic = np.stack([under(shaking) for shaking in checked.model.shakings(responses, some)], axis=1)
            loads = (np.broadcast_to(each, (len(seismic), len(each))) for each in (load, own))
            yield weights[start : start + _CASES_AT_ONCE], Peaks(seismic, *loads)


def _batches(checked: Checked) -> Iterator[tuple[Responses, Inputs, Floats]]:
    """The cases that share each structure, with their weights, which sum to one over all of them."""
    points, weights = checked.propagation.points, checked.propagation.weights
    costly = [points[name] for name in checked.model.structural]
    order: Ints = np.lexsort(costly) if costly else np.arange(len(weights))
    weights, done = weights[order] / weights.sum(), 0
    for responses, rows in checked.model.batches({name: values[order] for name, values in points.items()}):
        yield responses, rows, weights[done : (done := done + max(map(len, rows.values())))]


def _load(checked: Checked, responses: Responses) -> Floats:
    nominal = checked.seismic.load_above
    return np.divide(responses.seismic.load_above, nominal, out=np.ones_like(nominal), where=nominal > 0)


class Together:
    """Several picks as one, so that the cases are run once for all."""

    def __init__(self, picks: Sequence[Pick]) -> None:
        self._picks = picks
        self._ends: list[int] = []

    def __call__(self, effects: Effects) -> Floats:
        parts = [pick(effects) for pick in self._picks]
        self._ends = list(accumulate(part.shape[1] for part in parts))
        return np.hstack(parts)

    def apart(self, peaks: Peaks) -> list[Peaks]:
        """Of each pick, and then whatever follows them."""
        parts = np.split(peaks.seismic, self._ends, axis=-1)
        at_code = [None] * len(parts) if peaks.at_code is None else np.split(peaks.at_code, self._ends, axis=-1)
        return [peaks._replace(seismic=part, at_code=code) for part, code in zip(parts, at_code, strict=True)]


class Factors(NamedTuple):
    """On the seismic effects: (2 directions, storeys) each."""

    second_order: Floats  # 1/(1 − θ), less what the model's own P-delta has done
    eta: Floats  # of infill, on vertical members
    basement: Floats

    @property
    def on_vertical(self) -> Floats:
        return self.second_order * self.eta * self.basement

    @property
    def on_beams(self) -> Floats:
        """A floor's beams bend with the storey under them and with the one above."""
        return (
            np.maximum(self.second_order, np.hstack([self.second_order[:, 1:], self.second_order[:, -1:]]))
            * self.basement
        )


def design_factors(checked: Checked, rules: Rules) -> Factors:
    """Past θ = 0.2 the factor is only a guess, and the conclusion says so."""
    theta = np.minimum(rules.theta, clauses.THETA_LIMIT)
    second_order, eta, basement = (
        np.where(theta > clauses.THETA_NEGLIGIBLE, 1 / (1 - theta), 1.0),
        *np.ones((2, *theta.shape)),
    )
    if checked.seismic.building.p_delta is not None:
        gains = np.array([checked.propagation[f"p_delta_gain.{axis}"].code for axis in AXES])
        second_order = np.maximum(second_order / gains, 1.0)
    if checked.infill is not None:
        eta = np.array([[each.eta or 1.0 for each in rows] for _, rows in checked.infill.storeys.items()])
    if rules.ductile:
        basement[:, : rules.base] = np.minimum(rules.q, COMMON_FOUNDATION)[:, None]
    return Factors(second_order, np.where(eta >= NEGLIGIBLE_ETA, eta, 1.0), basement)


def at_the_mean(checked: Checked) -> Meshed | None:
    """The structure at the means of its uncertain inputs; None if it has none."""
    points, weights = checked.propagation.points, checked.propagation.weights
    means = {name: float(np.average(points[name], weights=weights)) for name in checked.model.structural}
    return checked.model.meshed_at(means) if means else None
