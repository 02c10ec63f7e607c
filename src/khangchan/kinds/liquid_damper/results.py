"""The results of a `liquid-damper` study, in m, t, kN and Hz. A peak is the greatest X·k/F at any frequency."""

from dataclasses import dataclass

from khangchan.parts.uncertainty.scalars import ScalarResults
from khangchan.studyfile.kind import JudgedResults


@dataclass(frozen=True)
class StructureResult:
    frequency: float
    damping: float
    modal_mass: float
    participation: float
    mode: int | None = None  # of a building
    floor: int | None = None


@dataclass(frozen=True)
class TankResult:
    frequency: float
    depth: float
    damping: float
    water_mass: float  # of one tank
    sloshing_mass: float
    freeboard: float  # the highest wave; with no load, the highest that is still linear


@dataclass(frozen=True)
class Peaks:
    bare: float
    identical: float
    spread: float


@dataclass(frozen=True)
class Sweep:
    values: tuple[float, ...]
    peaks: tuple[float | None, ...]  # None where the tanks cannot be tuned so


@dataclass(frozen=True)
class Tuning:
    bandwidth: float
    detuning: float
    peak: float
    mass_ratio: float
    depths: tuple[float, ...]
    mean_peak: float | None  # over the uncertain frequency


@dataclass(frozen=True)
class RecordResult:
    name: str
    displacement: Peaks
    rms: Peaks  # while the record lasts
    waves: tuple[float, ...]


@dataclass(frozen=True, kw_only=True)
class DamperResults(ScalarResults, JudgedResults):
    structure: StructureResult
    tanks: tuple[TankResult, ...]
    copies: int
    water_mass: float
    mass_ratio: float
    peak: Peaks
    equivalent_damping: float
    linear_force: float  # the harmonic force at which the first tank leaves the linear range
    height_needed: float
    passes: bool | None  # None if the tanks' height is not given
    spill_probability: float | None
    sweeps: dict[str, Sweep]
    optimum: Tuning
    robust_optimum: Tuning | None
    records: tuple[RecordResult, ...]

    @property
    def fullest(self) -> int:
        """The place of the tank that needs the most height."""
        return max(range(len(self.tanks)), key=lambda at: self.tanks[at].depth + self.tanks[at].freeboard)
