"""A house of unreinforced or confined masonry against the limits of clause 9."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np

from khangchan.codes.tcvn9386 import masonry as clause
from khangchan.structures.house.house import House
from khangchan.structures.layout.grid_lines import TOLERANCE
from khangchan.structures.walls import StraightWall

Rule = Literal[
    "acceleration",
    "brick",
    "mortar",
    "thickness",
    "slenderness",
    "pier",
    "ring_steel",
    "tie_side",
    "tie_steel",
    "tie_spacing",
    "tie_height",
    "opening",
]
Construction = Literal["unreinforced", "confined"]
_UPPER_LIMITS = ("acceleration", "slenderness", "tie_spacing", "tie_height", "opening")


@dataclass(frozen=True)
class Measure:
    """What one rule limits, in m, m², MPa or m/s²."""

    rule: Rule
    value: float
    limit: float
    wall: str | None = None
    storey: int | None = None  # from 1

    @property
    def utilisation(self) -> float:
        # Rounded, so that a wall exactly on its limit passes.
        return round(self.value / self.limit if self.rule in _UPPER_LIMITS else self.limit / self.value, 9)


def material_measures(brick: float | None, mortar: float | None) -> Iterator[Measure]:
    """9.2.2 and 9.2.3, of the strengths that are known."""
    if brick is not None:
        yield Measure("brick", float(brick), clause.LEAST_UNIT_STRENGTH)
    if mortar is not None:
        yield Measure("mortar", float(mortar), clause.LEAST_MORTAR_STRENGTH)


def wall_measures(house: House, limits: clause.WallLimits) -> Iterator[Measure]:
    """9.5.1(5), for each wall in each storey."""
    for storey in range(len(house.heights)):
        effective = effective_height(house, storey)
        walls = house.walls_in(storey)
        for wall in walls:
            yield Measure("thickness", wall.thickness, limits.least_thickness, wall.name, storey + 1)
            yield Measure("slenderness", effective / wall.thickness, limits.most_slenderness, wall.name, storey + 1)
            if pier := narrowest_pier(wall, walls, storey):
                yield Measure("pier", pier[0] / pier[1], limits.least_aspect, wall.name, storey + 1)


def effective_height(house: House, storey: int) -> float:
    slab = house.floors[storey].slab
    held = slab > 0 and (storey == 0 or house.floors[storey - 1].slab > 0)
    return clause.h_ef(float(house.heights[storey]) - slab, held)


def narrowest_pier(wall: StraightWall, walls: Sequence[StraightWall], storey: int) -> tuple[float, float] | None:
    """L and h of the one with the least L/h, among the `walls` of that storey."""
    return min(_piers(wall, walls, storey), key=lambda pier: pier[0] / pier[1], default=None)


def is_confined(house: House) -> bool:
    """Whether every wall has tie columns, and a ring beam on top of each of its storeys."""
    return all(
        ties.tie_columns and ties.ring_beam and ties.ring_beam.storeys[wall.storeys].all()
        for wall, ties in zip(house.walls, house.ties, strict=True)
    )


def ring_beam_measures(house: House) -> Iterator[Measure]:
    """9.5.2(2), of the ring beams that an unreinforced house is given."""
    for wall, ties in zip(house.walls, house.ties, strict=True):
        for storey in range(len(house.heights)):
            if beam := ties.ring_beam_over(storey):
                yield Measure("ring_steel", beam.steel, clause.LEAST_RING_BEAM_STEEL, wall.name, storey + 1)


def confinement_measures(house: House) -> Iterator[Measure]:
    """9.5.3(3) to (6), for each wall in each storey: the worse of its ring beam and its tie columns."""
    for number, (wall, ties) in enumerate(zip(house.walls, house.ties, strict=True)):
        members = [each for each in (ties.ring_beam, ties.tie_columns) if each]
        side = min(wall.thickness, *(each.size for each in members))
        steels = [(each.steel, clause.least_tie_steel(each.size * wall.thickness)) for each in members]
        for storey in np.flatnonzero(wall.storeys).tolist():
            place, columns = (wall.name, storey + 1), house.tie_columns_along(number, storey)
            yield Measure("tie_side", side, clause.LEAST_TIE_SIDE, *place)
            yield Measure("tie_steel", *min(steels, key=lambda pair: pair[0] / pair[1]), *place)
            yield Measure("tie_spacing", float(np.diff(columns).max()), clause.MOST_TIE_COLUMN_SPACING, *place)
            yield Measure("tie_height", float(house.heights[storey]), clause.MOST_TIE_BEAM_SPACING, *place)
            bare = [
                float(np.ptp(each.along) * np.ptp(each.up))
                for each in wall.openings
                if each.storeys[storey] and np.abs(columns[:, None] - each.along).min(axis=0).max() > TOLERANCE
            ]
            if bare:
                yield Measure("opening", max(bare), clause.LARGEST_UNCONFINED_OPENING, *place)


def _piers(wall: StraightWall, walls: Sequence[StraightWall], storey: int) -> Iterator[tuple[float, float]]:
    """L and h of each length of brickwork beside an opening. It runs on into any wall that continues this one."""
    solids, openings = [], []
    for other in walls:
        along, across = wall.measure(other.ends)
        if np.abs(across).max() <= TOLERANCE:
            solids.append(_to_outer_faces(other, walls, wall))
            for each in (each for each in other.openings if each.storeys[storey]):
                sides = along[0] + np.sign(along[1] - along[0]) * np.array(each.along)
                openings.append((sides.min(), sides.max(), each.up[1] - each.up[0]))
    piers: list[list[float]] = []
    for start, end in pairwise(np.unique([side for each in (*solids, *openings) for side in each[:2]]).tolist()):
        middle = (start + end) / 2
        if any(low < middle < high for low, high in solids) and not any(
            low < middle < high for low, high, _ in openings
        ):
            if piers and start - piers[-1][1] <= TOLERANCE:
                piers[-1][1] = end
            else:
                piers.append([start, end])
    for start, end in piers:
        beside = [h for low, high, h in openings if min(abs(high - start), abs(low - end)) <= TOLERANCE]
        if beside and end - start > TOLERANCE and end > TOLERANCE and start < wall.length - TOLERANCE:
            yield end - start, max(beside)


def _to_outer_faces(wall: StraightWall, walls: Sequence[StraightWall], ruler: StraightWall) -> tuple[float, float]:
    """Its extent along `ruler`. Walls are drawn to each other's axes, so at a corner it is half a thickness longer."""
    crossing = [each for each in walls if np.abs(wall.measure(each.ends)[1]).max() > TOLERANCE]
    met = [
        max((each.thickness for each in crossing if each.distance(end) <= TOLERANCE), default=0) for end in wall.ends
    ]
    (start, before), (end, after) = sorted(zip(ruler.measure(wall.ends)[0].tolist(), met, strict=True))
    return start - before / 2, end + after / 2
