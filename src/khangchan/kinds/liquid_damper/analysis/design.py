"""The tanks of a study, their alternatives, and their response to its loads."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from khangchan.arrays import Floats
from khangchan.components.liquid_damper import tanks as water
from khangchan.components.liquid_damper.response import Mode, couple, peak_strokes, shake
from khangchan.components.liquid_damper.tanks import Numbers, Tanks
from khangchan.components.liquid_damper.tuning import best_tuning, peaks, retuned
from khangchan.errors import InputError, located
from khangchan.kinds.liquid_damper.results import Peaks, RecordResult, StructureResult, Sweep, TankResult, Tuning
from khangchan.kinds.liquid_damper.schema import TanksTable
from khangchan.motions.record import GroundMotion
from khangchan.studyfile.kind import Context
from khangchan.text import Text
from khangchan.units import G

_SWEPT_COUNTS = (1, 2, 3, 5, 7, 9, 11, 15, 21)


@dataclass(frozen=True, eq=False)
class Design:
    table: TanksTable
    structure: StructureResult
    spread: Tanks
    identical: Tanks

    @property
    def mode(self) -> Mode:
        return Mode(self.structure.frequency, self.structure.damping, self.structure.modal_mass)

    @property
    def tuning(self) -> tuple[float, float]:
        return float(self.table.bandwidth) * (self.table.count > 1), float(self.table.detuning)

    def alternative(self, count: int, bandwidth: Numbers, detuning: Numbers) -> Tanks:
        return retuned(self.spread, self.structure.frequency, count, bandwidth, detuning)


@dataclass(frozen=True, eq=False)
class Shaken:
    result: RecordResult
    bare: tuple[Floats, Floats]  # times and displacements
    spread: tuple[Floats, Floats]


def design(table: TanksTable, structure: StructureResult, values: Mapping[str, Floats] | None = None) -> Design:
    """`values` are columns of uncertain inputs. The depths stay those chosen for the code frequency and length."""

    def number(key: str) -> Numbers:
        return (values or {}).get(f"tanks.{key}", float(getattr(table, key)))

    centre = structure.frequency * (1 + number("detuning"))
    depth = _depths(table, water.spread_frequencies(centre, table.count, number("bandwidth")))
    copies = table.copies or 1
    if table.mass_ratio is not None:
        planned = water.spread_frequencies(structure.frequency * (1 + table.detuning), table.count, table.bandwidth)
        one_each = Tanks(table.length, table.width, _depths(table, planned)).water_mass.sum()
        copies = math.ceil(table.mass_ratio * structure.modal_mass / one_each)
    liquid = (number("viscosity"), number("added_damping"), table.moving_water == "all")
    spread = Tanks(number("length"), number("width"), depth, copies, *liquid)
    identical = replace(spread, depth=_depths(table, centre * np.ones(1)), copies=copies * table.count)
    return Design(table, structure, spread, identical)


def _depths(table: TanksTable, frequencies: Floats) -> Floats:
    depth, highest = water.tuned_depth(float(table.length), frequencies), float(frequencies.max())
    if np.isnan(depth).any():
        raise InputError(
            Text(
                "Không mực nước nào cho bể dài {length:g} mm đạt {f:.4g} Hz; bể này chỉ đạt dưới {top:.4g} Hz.",
                "No depth of water tunes a tank of length {length:g} mm to {f:.4g} Hz; it stays under {top:.4g} Hz.",
                length=1000 * table.length,
                f=highest,
                top=float(water.sloshing_frequency(table.length, math.inf)),
            ),
            Text(
                "Chiều dài lớn nhất dùng được là {most:.1f} mm; hãy dùng bể ngắn hơn hoặc thu hẹp dải tần số.",
                "The greatest length that works is {most:.1f} mm; use a shorter tank or a narrower bandwidth.",
                most=math.floor(1e4 * water.greatest_length(highest)) / 10,
            ),
            where="tanks.length",
        )
    return depth


def waves_per_force(mode: Mode, tanks: Tanks) -> Floats:
    """(rows, tanks): the highest steady wave at any forcing frequency, in m a kN."""
    stiffness = mode.mass * (2 * np.pi * mode.frequency) ** 2
    return peak_strokes(couple(mode, tanks)) * water.wave_factor(tanks.length, tanks.depth) / stiffness


def sweeps(chosen: Design) -> dict[str, Sweep]:
    count, (bandwidth, detuning) = chosen.table.count, chosen.tuning
    counts = sorted({*_SWEPT_COUNTS, count})
    bands, shifts = np.linspace(0, 0.6, 61), np.linspace(-0.2, 0.2, 81)
    alternatives: dict[str, tuple[Sequence[float], list[Tanks]]] = {
        "count": (counts, [chosen.alternative(each, float(chosen.table.bandwidth), detuning) for each in counts]),
        "bandwidth": (bands.round(3).tolist(), [chosen.alternative(count, bands[:, None], detuning)]),
        "detuning": (shifts.round(3).tolist(), [chosen.alternative(count, bandwidth, shifts[:, None])]),
    }
    found = {}
    for name, (values, sets) in alternatives.items():
        heights = np.concatenate([peaks(chosen.mode, each)[:, 0] for each in sets]).tolist()
        found[name] = Sweep(tuple(values), tuple(each if math.isfinite(each) else None for each in heights))
    return found


def optimum(chosen: Design, start: tuple[float, float], likely: Floats | None, *, robust: bool) -> Tuning:
    """`likely` holds equally likely frequencies of the structure; a `robust` optimum has their lowest mean peak."""
    varied = chosen.mode if likely is None else replace(chosen.mode, frequency=likely)
    tuning = best_tuning(varied if robust else chosen.mode, chosen.spread, chosen.structure.frequency, start)
    tanks = chosen.alternative(chosen.table.count, *tuning)
    return Tuning(
        *tuning,
        peak=peaks(chosen.mode, tanks).item(),
        mass_ratio=float(tanks.water_mass.sum() / chosen.structure.modal_mass),
        depths=tuple(tanks.depth.tolist()),
        mean_peak=None if likely is None else float(peaks(varied, tanks).mean()),
    )


def ground_acceleration(motion: GroundMotion, direction: str) -> Floats:
    return np.asarray(G * motion.horizontals[-1 if direction == "y" else 0])


def shaken(chosen: Design, motion: GroundMotion, direction: str) -> Shaken:
    ground = ground_acceleration(motion, direction)
    frequency, participation = chosen.structure.frequency, chosen.structure.participation
    runs = [
        shake(couple(chosen.mode, tanks), frequency, participation, ground, motion.time_step)
        for tanks in (None, chosen.identical, chosen.spread)
    ]
    waves = np.abs(runs[2][1][:, 1:]).max(axis=0) * water.wave_factor(chosen.spread.length, chosen.spread.depth)
    result = RecordResult(
        motion.name,
        Peaks(*(float(np.abs(moved[:, 0]).max()) for _, moved in runs)),
        Peaks(*(float(np.sqrt(np.mean(moved[times <= motion.duration, 0] ** 2))) for times, moved in runs)),
        tuple(waves.tolist()),
    )
    return Shaken(result, (runs[0][0], runs[0][1][:, 0].copy()), (runs[2][0], runs[2][1][:, 0].copy()))


def shake_all(
    chosen: Design, motions: Sequence[GroundMotion], direction: str, context: Context
) -> tuple[tuple[RecordResult, ...], Shaken | None]:
    """Only the history of the record that moves the damped structure most is kept."""
    results, worst = [], None
    for number, motion in enumerate(motions, 1):
        with located("records"):
            found = shaken(chosen, motion, direction)
        results.append(found.result)
        if worst is None or found.result.displacement.spread > worst.result.displacement.spread:
            worst = found
        context.progress(Text("Tính theo các giản đồ gia tốc", "Running the records"), number, len(motions))
    return tuple(results), worst


def tank_results(chosen: Design, waves: Floats) -> tuple[TankResult, ...]:
    tanks = chosen.spread
    masses = (tanks.water_mass / tanks.copies, tanks.moving_mass / tanks.copies)
    rows = np.column_stack([tanks.frequency, tanks.depth, tanks.damping, *masses, waves])
    return tuple(TankResult(*row) for row in rows.tolist())
