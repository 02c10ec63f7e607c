"""The stress-strain law of a concrete core from its hoops. Strains are positive in compression; m and kN/m².

Mander, Priestley and Park (1988), J. Struct. Eng. 114(8); Scott, Park and Priestley (1982), ACI Journal 79(1).
"""

import math
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from khangchan.errors import InputError
from khangchan.fem.nonlinear.materials import Concrete02
from khangchan.text import Text
from khangchan.units import MPA

_RESIDUAL = 0.2  # of the peak, where Kent and Park's falling line ends

Theory = Literal["mander", "kent-park"]


@dataclass(frozen=True)
class Hoops:
    diameter: float
    spacing: float
    fy: float
    legs: tuple[int, int] = (2, 2)  # of a rectangular core: those that run along its depth, and along its width
    spiral: bool = False
    rupture_strain: float = 0.09
    theory: Theory = "mander"

    @property
    def area(self) -> float:
        return math.pi * self.diameter**2 / 4


class Restraint(NamedTuple):
    """What the hoops do for a core of a given shape."""

    volume_ratio: float  # ρs
    effectiveness: float  # ke
    pressures: tuple[float, float]  # f'l in the two directions
    core_width: float


class ConfinedLaw(NamedTuple):
    """A peak, a straight fall to (eps_u, fcu), and the strain at which the first hoop breaks."""

    fc: float
    eps_c: float
    fcu: float
    eps_u: float
    crushing_strain: float


def rectangular_restraint(hoops: Hoops, depth: float, width: float, bar_area: float, bar_diameter: float) -> Restraint:
    """Mander's equations 22 to 28, with `depth` and `width` to the hoop's centre line.

    Only a bar held by a leg stops the arching, and the legs are taken as evenly spaced.
    """
    along_depth, along_width = hoops.legs
    arches = sum(
        2 * (legs - 1) * max(side / (legs - 1) - bar_diameter, 0.0) ** 2 / 6
        for side, legs in ((width, along_depth), (depth, along_width))
    )
    clear = hoops.spacing - hoops.diameter
    shares = (1 - arches / (depth * width), 1 - clear / (2 * depth), 1 - clear / (2 * width))
    effectiveness = min(math.prod(max(share, 0.0) for share in shares) / (1 - bar_area / (depth * width)), 1.0)
    first = along_depth * hoops.area / (hoops.spacing * width)
    second = along_width * hoops.area / (hoops.spacing * depth)
    stress = effectiveness * hoops.fy
    return Restraint(first + second, effectiveness, (first * stress, second * stress), min(depth, width))


def circular_restraint(hoops: Hoops, diameter: float, bar_area: float) -> Restraint:
    """Mander's equations 14 to 19, with `diameter` to the hoop's centre line."""
    between = max(1 - (hoops.spacing - hoops.diameter) / (2 * diameter), 0.0)
    effectiveness = min(between ** (1 if hoops.spiral else 2) / (1 - bar_area / (math.pi * diameter**2 / 4)), 1.0)
    ratio = 4 * hoops.area / (diameter * hoops.spacing)
    pressure = effectiveness * ratio * hoops.fy / 2
    return Restraint(ratio, effectiveness, (pressure, pressure), diameter)


def confine(fc: float, eps_c: float, hoops: Hoops, restraint: Restraint) -> ConfinedLaw:
    """The law of concrete whose unconfined peak is (`eps_c`, `fc`)."""
    return (_mander if hoops.theory == "mander" else _kent_park)(fc, eps_c, hoops, restraint)


def core_concrete(unconfined: Concrete02, law: ConfinedLaw) -> Concrete02:
    """The law as a Concrete02 that keeps the unconfined initial modulus.

    That modulus is 2·fc/eps_c, so peaking at Mander's strain would halve the elastic stiffness of a well-confined core.
    """
    # A core that keeps much of its strength must still unload more steeply than its secant.
    unloading = max(unconfined.unloading, 2 * law.fcu / (unconfined.E * law.eps_u))
    peak_strain = 2 * law.fc / unconfined.E
    return replace(unconfined, fc=law.fc, eps_c=peak_strain, fcu=law.fcu, eps_u=law.eps_u, unloading=unloading)


def strength_gain(fc: float, restraint: Restraint) -> float:
    """Mander's equation 29. It is for equal pressures; their geometric mean gives nothing to a core held one way."""
    pressure = math.sqrt(math.prod(restraint.pressures)) / fc
    return -1.254 + 2.254 * math.sqrt(1 + 7.94 * pressure) - 2 * pressure


def _mander(fc: float, eps_c: float, hoops: Hoops, restraint: Restraint) -> ConfinedLaw:
    gain = strength_gain(fc, restraint)
    peak, strain = gain * fc, eps_c * (1 + 5 * (gain - 1))
    # The hoop-fracture strain of Priestley, Seible and Calvi (1996).
    crushing = 0.004 + 1.4 * restraint.volume_ratio * hoops.fy * hoops.rupture_strain / peak
    modulus = 5000 * math.sqrt(fc / MPA) * MPA
    if gain < 1 - 1e-9 or crushing <= strain or modulus <= peak / strain:
        raise _outside_theory()
    r, x = modulus / (modulus - peak / strain), crushing / strain
    return ConfinedLaw(peak, strain, peak * x * r / (r - 1 + x**r), crushing, crushing)


def _kent_park(fc: float, eps_c: float, hoops: Hoops, restraint: Restraint) -> ConfinedLaw:
    gain = 1 + restraint.volume_ratio * hoops.fy / fc
    strain = gain * eps_c
    if 145 * fc / MPA <= 1000:
        raise _outside_theory()
    unconfined_half = (3 + 0.29 * fc / MPA) / (145 * fc / MPA - 1000)
    half = unconfined_half + 0.75 * restraint.volume_ratio * math.sqrt(restraint.core_width / hoops.spacing)
    if half <= strain:
        raise _outside_theory()
    crushing = 0.004 + 0.9 * restraint.volume_ratio * hoops.fy / (300 * MPA)
    return ConfinedLaw(
        gain * fc, strain, _RESIDUAL * gain * fc, strain + 2 * (1 - _RESIDUAL) * (half - strain), crushing
    )


def _outside_theory() -> InputError:
    return InputError(
        Text(
            "Bê tông và cốt đai này nằm ngoài phạm vi của mô hình bê tông bị hạn chế biến dạng.",
            "This concrete and these hoops lie outside the range of the confinement model.",
        ),
        Text(
            "Hãy kiểm tra fc, eps_c và cốt đai, hoặc cho core_material thay cho hoops.",
            "Check fc, eps_c and the hoops, or give core_material in place of hoops.",
        ),
    )
