"""One mode of a structure that carries tuned masses: its steady response and its response to shaking."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from khangchan.arrays import Floats
from khangchan.components.liquid_damper.tanks import Numbers, Tanks
from khangchan.errors import InputError
from khangchan.text import Text

Complexes = NDArray[np.complex128]

MOST_STEPS = 2_000_000
_STEPS_A_PERIOD = 64  # a sampled sine then misses its peak by at most 0.12%
_PERIODS_AFTER = 30  # energy goes on passing to the water after the ground has stopped
_HALF_WIDTHS = np.array([-3.0, -1.5, -0.8, -0.35, 0.0, 0.35, 0.8, 1.5, 3.0])
_HALVINGS = 12
_BATCH_TERMS = 400_000


@dataclass(frozen=True, eq=False)
class Mode:
    """Normalised to a unit displacement at the tanks."""

    frequency: Numbers
    damping: Numbers
    mass: Numbers


@dataclass(frozen=True, eq=False)
class Coupled:
    """One row an alternative. Masses and frequencies are ratios to those of the bare mode."""

    damping: Floats  # (rows, 1)
    rigid_mass: Floats  # (rows, 1): water that moves with the floor
    masses: Floats  # (rows, tanks)
    tunings: Floats
    dampings: Floats

    def rows(self, chosen: slice) -> "Coupled":
        return Coupled(*(array[chosen] for array in vars(self).values()))


def couple(mode: Mode, tanks: Tanks | None = None) -> Coupled:
    if tanks is None:
        damping = np.reshape(mode.damping, (-1, 1))
        none = np.zeros((len(damping), 0))
        return Coupled(damping, np.zeros_like(damping), none, none, none)
    ratios = (tanks.water_mass / mode.mass, tanks.moving_mass / mode.mass, tanks.frequency / mode.frequency)
    damping, water, moving, tunings, dampings = (
        each.reshape(-1, each.shape[-1]) for each in np.broadcast_arrays(mode.damping, *ratios, tanks.damping)
    )
    return Coupled(damping[:, :1], (water - moving).sum(axis=1, keepdims=True), moving, tunings, dampings)


def _steady(system: Coupled, ratios: Floats) -> tuple[Complexes, Complexes]:
    """The floor's displacement over the static one, and each mass's stroke over the floor's displacement."""
    forcing, tunings = ratios[..., None], system.tunings[:, None]
    strokes = forcing**2 / (tunings**2 - forcing**2 + 2j * system.dampings[:, None] * tunings * forcing)
    carried = system.rigid_mass + (system.masses[:, None] * (1 + strokes)).sum(axis=-1)
    floor = 1 / (1 - ratios**2 * (1 + carried) + 2j * system.damping * ratios)
    return np.asarray(floor, dtype=complex), np.asarray(strokes, dtype=complex)


def amplification(system: Coupled, ratios: Floats) -> Floats:
    """(rows, points): X·k/F under a harmonic force at these ratios to the bare frequency."""
    return np.abs(_steady(system, np.atleast_2d(ratios))[0])


def bare_peak(damping: Numbers) -> Floats:
    return np.asarray(1 / (2 * damping * np.sqrt(1 - damping**2)))


def peak_amplification(system: Coupled) -> Floats:
    """(rows,): over all forcing frequencies."""
    return np.concatenate([_highest(part, resonant_ratios(part), amplification) for part in _batches(system)])


def peak_strokes(system: Coupled) -> Floats:
    """(rows, tanks): the greatest steady stroke of each mass, over the static displacement F/k."""

    def stroke(tank: int) -> Callable[[Coupled, Floats], Floats]:
        def curve(part: Coupled, ratios: Floats) -> Floats:
            floor, strokes = _steady(part, ratios)
            return np.abs(floor * strokes[..., tank])

        return curve

    peaks = []
    for part in _batches(system):
        ratios = resonant_ratios(part)
        peaks.append(np.column_stack([_highest(part, ratios, stroke(tank)) for tank in range(part.masses.shape[1])]))
    return np.concatenate(peaks)


def resonant_ratios(system: Coupled) -> Floats:
    """(rows, points), rising: forcing frequencies that resolve every resonance, however narrow."""
    poles = np.linalg.eigvals(_state_matrix(system))
    upper = np.take_along_axis(poles, np.argsort(poles.imag, axis=1), axis=1)[:, poles.shape[1] // 2 :, None]
    around = np.abs(upper.imag + upper.real * _HALF_WIDTHS).reshape(len(poles), -1)
    return np.sort(np.column_stack([np.zeros(len(poles)), around, 2 * around.max(axis=1)]), axis=1)


def _batches(system: Coupled) -> list[Coupled]:
    rows, tanks = system.masses.shape
    size = max(1, _BATCH_TERMS // (len(_HALF_WIDTHS) * (tanks + 1) ** 2))
    return [system.rows(slice(start, start + size)) for start in range(0, rows, size)]


def _highest(system: Coupled, ratios: Floats, curve: Callable[[Coupled, Floats], Floats]) -> Floats:
    """Every local maximum of the samples is climbed: near an optimum they are all about equally high."""
    values = curve(system, ratios)
    inner = values[:, 1:-1]
    summits = np.where((inner >= values[:, :-2]) & (inner >= values[:, 2:]), inner, 0.0)
    chosen = np.argsort(-summits, axis=1)[:, : max(1, (summits > 0).sum(axis=1).max())] + 1
    # Equal tanks repeat a pole, so the nearest samples may coincide with the summit's.
    last = ratios.shape[1] - 1
    low, at, high = (np.take_along_axis(ratios, np.clip(chosen + shift, 0, last), axis=1) for shift in (-2, 0, 2))
    best, step = np.take_along_axis(values, chosen, axis=1), np.maximum(at - low, high - at)
    for _ in range(_HALVINGS):
        step = step / 2
        for trial in (at - step, at + step):
            found = curve(system, trial)
            at, best = np.where(found > best, trial, at), np.maximum(found, best)
    return np.asarray(np.maximum(best.max(axis=1), values.max(axis=1)))


def _state_matrix(system: Coupled) -> Floats:
    """For the floor's displacement, the strokes, and their rates; time is in radians of the bare mode."""
    rows, size = len(system.masses), system.masses.shape[1] + 1
    matrix = np.zeros((rows, 2 * size, 2 * size))
    matrix[:, :size, size:] = np.eye(size)
    springs, dashpots = system.tunings**2, 2 * system.dampings * system.tunings
    on_floor = [-np.ones((rows, 1)), system.masses * springs, -2 * system.damping, system.masses * dashpots]
    floor = np.hstack(on_floor) / (1 + system.rigid_mass)
    matrix[:, size] = floor
    matrix[:, size + 1 :] = -floor[:, None]
    tank = np.arange(1, size)
    matrix[:, size + tank, tank] -= springs
    matrix[:, size + tank, size + tank] -= dashpots
    return matrix


def shake(
    system: Coupled, frequency: float, participation: float, ground: Floats, time_step: float
) -> tuple[Floats, Floats]:
    """Times, and columns of the floor's displacement then each stroke, for a system of one row.

    Exact for a ground acceleration (m/s²) that is straight between samples. Free vibration follows the record.
    """
    parts = math.ceil(_STEPS_A_PERIOD * time_step * frequency * system.tunings.max(initial=1.0))
    steps = parts * (len(ground) + math.ceil(_PERIODS_AFTER / (frequency * time_step)))
    if steps > MOST_STEPS:
        raise InputError(
            Text("Cần nhiều hơn giới hạn {n} bước thời gian.", "This is past the limit of {n} steps.", n=MOST_STEPS),
            Text("Hãy kiểm tra tần số, hoặc cắt ngắn giản đồ.", "Check the frequency, or shorten the record."),
        )
    times = np.arange(steps) * time_step / parts
    omega, size, rigid = 2 * np.pi * frequency, system.masses.shape[1] + 1, system.rigid_mass.item()
    on_floor = -(participation + rigid) / (1 + rigid)
    load = np.r_[np.zeros(size), on_floor, np.full(size - 1, -1 - on_floor)] / omega**2
    sampled = np.interp(times, np.arange(len(ground) + 1) * time_step, np.append(ground, 0.0))
    return times, _integrate(_state_matrix(system)[0], load, sampled, omega * time_step / parts)


def _integrate(matrix: Floats, load: Floats, samples: Floats, step: float) -> Floats:
    """The displacements from rest: each complex mode is a recurrence of one term."""
    from scipy.signal import lfilter

    poles, shapes = np.linalg.eig(matrix)
    shares, size = np.linalg.solve(shapes, load), len(matrix) // 2
    moved = np.zeros((len(samples), size))
    for pole, shape, share in zip(poles, shapes.T, shares, strict=True):
        if pole.imag >= 0:
            whole = np.expm1(pole * step) / pole
            late = (whole / step - 1) / pole
            history, _ = lfilter([late, whole - late], [1, -np.exp(pole * step)], samples, zi=[-late * samples[0]])
            moved += np.outer(history, (2 if pole.imag else 1) * share * shape[:size]).real
    return moved
