"""Tanks filled for the code values, on a structure that may differ from them."""

from collections.abc import Collection, Mapping, Sequence
from functools import cache

import numpy as np

from khangchan.arrays import Floats
from khangchan.components.liquid_damper.response import Mode, bare_peak, couple, peak_amplification, shake
from khangchan.components.liquid_damper.tanks import linear_wave_limit, wave_factor
from khangchan.kinds.liquid_damper.analysis.design import Design, design, ground_acceleration, waves_per_force
from khangchan.kinds.liquid_damper.analysis.structure import Structure
from khangchan.kinds.liquid_damper.schema import Schema
from khangchan.motions.record import GroundMotion
from khangchan.parts.uncertainty.labels import input_labels
from khangchan.parts.uncertainty.scalars import MOST_COSTLY_SOLVES, StudyUncertainty
from khangchan.studyfile.quantities import UncertainNumber, uncertain_inputs
from khangchan.uncertainty import Propagation, propagate

LIKELY_FREQUENCIES = 24
_NOT_SHAKEN = ("structure.force", "tanks.height")


def propagate_damper(
    study: Schema, structure: Structure, motions: Sequence[GroundMotion]
) -> tuple[StudyUncertainty, float | None]:
    """The statistics, and the probability of spilling if the tanks' height is given."""
    variables = {key: each.variable for key, each in {**uncertain_inputs(study), **structure.uncertain}.items()}
    if not variables:
        return StudyUncertainty(), None
    costly = [key for key in variables if key in structure.uncertain or (motions and key not in _NOT_SHAKEN)]

    @cache
    def shaken_case(values: tuple[float, ...]) -> Floats:
        case = {key: np.array([each.code]) for key, each in variables.items()}
        case |= {key: np.array([value]) for key, value in zip(costly, values, strict=True)}
        return _under_records(study, structure, motions, case)

    def model(inputs: Mapping[str, Floats]) -> dict[str, Floats]:
        shaken = np.array([shaken_case(row) for row in _rows(inputs, costly)]) if motions else None
        return _evaluate(study, structure, shaken, inputs)

    settings = study.uncertainty.settings()
    propagation = propagate(model, variables, settings, costly=costly, most_solves=MOST_COSTLY_SOLVES)
    paths = model({key: np.array([each.code]) for key, each in variables.items()})
    uncertainty = StudyUncertainty(
        propagation, {path: propagation[path].summary() for path in paths}, input_labels(study)
    )
    if study.tanks.height is None:
        return uncertainty, None
    return uncertainty, float(np.average(model(propagation.points)["height_margin"] < 0, weights=propagation.weights))


def likely_frequencies(study: Schema, structure: Structure, propagation: Propagation | None) -> Floats | None:
    """The middles of equally likely ranges of the structure's frequency, if it is uncertain."""
    shares = (np.arange(LIKELY_FREQUENCIES) + 0.5) / LIKELY_FREQUENCIES
    if isinstance(study.structure.frequency, UncertainNumber):
        return study.structure.frequency.variable.quantile(shares)
    if propagation is None:
        return None
    found = _modes(structure, propagation.points)["frequency"]
    order = np.argsort(found)
    below = np.cumsum(propagation.weights[order])
    return found[order][np.searchsorted(below, shares * below[-1])] if np.ptp(found) > 1e-9 else None


def _rows(inputs: Mapping[str, Floats], keys: Collection[str]) -> list[tuple[float, ...]]:
    return list(zip(*(inputs[key].tolist() for key in keys), strict=True)) or [()] * len(next(iter(inputs.values())))


def _modes(structure: Structure, inputs: Mapping[str, Floats]) -> dict[str, Floats]:
    modes = [structure.at(row) for row in _rows(inputs, structure.uncertain)]
    return {
        key: inputs.get(f"structure.{key}", np.array([getattr(each, key) for each in modes]))
        for key in ("frequency", "damping", "modal_mass", "participation")
    }


def _cases(study: Schema, structure: Structure, inputs: Mapping[str, Floats]) -> tuple[dict[str, Floats], Mode, Design]:
    modes = _modes(structure, inputs)
    mode = Mode(modes["frequency"][:, None], modes["damping"][:, None], modes["modal_mass"][:, None])
    return modes, mode, design(study.tanks, structure.at(()), {key: each[:, None] for key, each in inputs.items()})


def _under_records(
    study: Schema, structure: Structure, motions: Sequence[GroundMotion], case: Mapping[str, Floats]
) -> Floats:
    """The greatest displacement under any record, then the highest wave in each tank."""
    modes, mode, chosen = _cases(study, structure, case)
    given = couple(mode, chosen.spread), modes["frequency"].item(), modes["participation"].item()
    runs = (shake(*given, ground_acceleration(each, study.structure.direction), each.time_step) for each in motions)
    greatest = np.max([np.abs(moved).max(axis=0) for _, moved in runs], axis=0)
    return np.asarray(greatest * np.append(1.0, wave_factor(chosen.spread.length, chosen.spread.depth)))


def _evaluate(
    study: Schema, structure: Structure, shaken: Floats | None, inputs: Mapping[str, Floats]
) -> dict[str, Floats]:
    modes, mode, chosen = _cases(study, structure, inputs)
    found = {
        "structure.frequency": modes["frequency"],
        "peak.bare": bare_peak(modes["damping"]),
        "peak.identical": peak_amplification(couple(mode, chosen.identical)),
        "peak.spread": peak_amplification(couple(mode, chosen.spread)),
    }
    waves = []
    if shaken is not None:
        found["record_displacement"] = shaken[:, 0]
        waves.append(shaken[:, 1:])
    if study.structure.force is not None:
        force = np.reshape(inputs.get("structure.force", study.structure.force), (-1, 1))
        waves.append(force * waves_per_force(mode, chosen.spread))
    if waves:
        highest, tanks = np.max(waves, axis=0), chosen.spread
        found["height_needed"] = (tanks.depth + highest).max(axis=1)
        found["wave_ratio"] = (highest / linear_wave_limit(tanks.length, tanks.depth)).max(axis=1)
    if study.tanks.height is not None:
        found["height_margin"] = inputs.get("tanks.height", float(study.tanks.height)) - found["height_needed"]
    return found
