"""Piers and spandrels of brickwork, as elements of the nonlinear solver. Sizes are in m, and forces in kN."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from khangchan.codes.en1992.members import V_Rd_c
from khangchan.fem.masonry.walls import Wall, WallLaw
from khangchan.fem.nonlinear.fibre_members import Vector
from khangchan.structures.masonry.fitted import FIT, REFERENCE_HEIGHT, Fit
from khangchan.structures.masonry.laws import Masonry
from khangchan.units import MPA

CRACKED = 0.5  # of the stiffness in bending and in shear: TCVN 9386, 9.4(3)
_SHEAR_AREA = 5 / 6
RESIDUAL = 0.3  # of a pier's strength
CONFINED_DRIFT = 0.005  # Flores and Alcocer (1996): where a confined wall has lost a fifth
EFFECTIVE_DEPTH = 0.85  # of a tie column's depth

# Spandrels, after NTC 2018, 7.8.2.2.4, and its commentary, C8.7.1.3.1.1.
_ALONG_JOINTS = 0.5  # the compressive strength along the bed joints, over fm
_GREATEST_THRUST, _BLOCK = 0.4, 0.85  # of that strength
_SPANDREL_DRIFTS = {"shear": 0.005, "bending": 0.015, "tied": 0.02}
_SPANDREL_RESIDUALS = {False: 0.1, True: 0.6}  # without and with a lintel or a ring beam


@dataclass(frozen=True)
class TieColumn:
    tension: float  # As·fy
    area: float  # of its concrete
    fc: float = 15.0  # MPa


@dataclass(frozen=True)
class Pier:
    """`length` includes its tie columns, the first at the start of that length and the second at its end."""

    masonry: Masonry
    length: float
    height: float
    thickness: float
    ties: tuple[TieColumn | None, TieColumn | None] = (None, None)
    fit: Fit = FIT

    @property
    def area(self) -> float:
        return self.length * self.thickness

    def lever(self, shear_span: float) -> float:
        """From the height of zero moment to the further end, which governs."""
        return max(shear_span, self.height - shear_span)

    @cached_property
    def law(self) -> WallLaw:
        masonry, force = self.masonry, MPA * self.area
        law = replace(
            _elastic(masonry, self.length, self.height, self.thickness),
            drift=self.fit.drift * (REFERENCE_HEIGHT / self.height) ** 0.5,
            crushing=force * masonry.strength,
            toe=self.fit.toe * force * masonry.strength,
            cracking=force * masonry.tensile_strength,
            peaking=_peaking(self.height / self.length),
            cohesion=force * masonry.cohesion,
            friction=masonry.friction,
        )
        return self._confined(law) if any(self.ties) else law

    def element(self, nodes: tuple[int, int], foot: ArrayLike, along: ArrayLike, name: str = "") -> Wall:
        """`foot` is the middle of its base, `along` the direction of its length in plan, and the lower node first."""
        base, (x, y) = np.asarray(foot, dtype=float), np.asarray(along, dtype=float)[:2].tolist()
        top = base + np.array([0, 0, self.height])
        return Wall(nodes, (_point(base), _point(top)), (x, y, 0.0), self.law, True, name)

    def tie_depth(self, tie: TieColumn) -> float:
        return min(tie.area / self.thickness, self.length / 2)

    def _confined(self, law: WallLaw) -> WallLaw:
        """The bars yield as the wall rocks, and the concrete adds its own shear strength (EN 1996-1-1, 6.9.2)."""
        pulls, concrete, shear = [0.0, 0.0], 0.0, 0.0
        for edge, tie in enumerate(self.ties):
            if tie is not None:
                depth, fc = self.tie_depth(tie), MPA * tie.fc
                pulls[edge] = tie.tension * (1 - depth / self.length)  # as if at the very edge
                concrete += depth * self.thickness * max(fc - MPA * self.masonry.strength, 0.0)
                shear += float(V_Rd_c(self.thickness, EFFECTIVE_DEPTH * depth, 0.0, 0.0, fc, fc))
        tension = sum(pulls)
        toe = law.toe + concrete + tension
        # Unequal ties may not bend a wall that carries nothing.
        greatest = 0.99 * tension * (1 - tension / toe)
        return replace(
            law,
            crushing=law.crushing + concrete,
            toe=toe,
            tie_tension=tension,
            tie_moment=self.length / 2 * min(max(pulls[1] - pulls[0], -greatest), greatest),
            tie_shear=shear,
            least_drift=CONFINED_DRIFT if all(self.ties) else 0.0,
        )


@dataclass(frozen=True)
class Spandrel:
    """The brickwork between one opening and the next above it."""

    masonry: Masonry
    span: float
    depth: float
    thickness: float
    tie: float = 0.0  # the tensile strength of a ring beam or a tie rod along it
    lintel: bool = False

    @cached_property
    def law(self) -> WallLaw:
        masonry, force = self.masonry, MPA * self.depth * self.thickness
        squash = _ALONG_JOINTS * masonry.strength * force
        thrust = min(self.tie, _GREATEST_THRUST * squash)
        strutted = thrust * self.depth / 2 * (1 - thrust / (_BLOCK * squash))
        interlocked = min(masonry.tensile_strength, masonry.cohesion) * force * self.depth / 6
        moment = max(strutted, interlocked)
        shear = force * min(masonry.cohesion, masonry.tensile_strength / _peaking(self.span / self.depth))
        failure = "shear" if shear < 2 * moment / self.span else "tied" if strutted > interlocked else "bending"
        return replace(
            _elastic(masonry, self.depth, self.span, self.thickness),
            moment=moment,
            shear=shear,
            drift=_SPANDREL_DRIFTS[failure],
            residual=_SPANDREL_RESIDUALS[self.lintel or self.tie > 0],
        )

    def element(self, nodes: tuple[int, int], start: ArrayLike, along: ArrayLike, name: str = "") -> Wall:
        """`start` is the middle of its end nearer the first node, and `along` its direction in plan."""
        first, direction = np.asarray(start, dtype=float), np.append(np.asarray(along, dtype=float)[:2], 0.0)
        second = first + self.span * direction / np.linalg.norm(direction)
        return Wall(nodes, (_point(first), _point(second)), (0.0, 0.0, 1.0), self.law, False, name)


def _elastic(masonry: Masonry, length: float, height: float, thickness: float) -> WallLaw:
    EA = MPA * masonry.E * length * thickness
    GA = CRACKED * _SHEAR_AREA * MPA * masonry.G * length * thickness
    return WallLaw(length, height, EA, CRACKED * EA * length**2 / 12, GA, RESIDUAL, drift=0.0)


def _peaking(aspect: float) -> float:
    """Benedetti and Tomaževič (1984)."""
    return min(max(aspect, 1.0), 1.5)


def _point(place: np.ndarray) -> Vector:
    x, y, z = place.tolist()
    return x, y, z
