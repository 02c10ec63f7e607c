"""Floors found among a model's points, and the linear maps from its displacements to theirs.

A floor's motion is the rigid motion that best fits its masses. That is exact for a rigid floor, and the motion of
the centre of mass for any other.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy import sparse

from khangchan.arrays import Floats, Ints
from khangchan.errors import InputError
from khangchan.fem.constraints import IN_PLANE, LEVEL_TOLERANCE, rigid_motions
from khangchan.fem.nonlinear.probes import Displacement, FloorDisplacement, Signal
from khangchan.fem.system import LinearSystem
from khangchan.structures.building.building import Storey
from khangchan.text import Text

# A linear function of the displacements: which of the 6·points freedoms, and the factor on each.
_Row = tuple[Ints, Floats]


@dataclass(frozen=True, eq=False)
class Floors:
    """Each matrix has a column for every freedom of every point."""

    feet: Floats  # (s, 3): under each centre of mass, at the storey's foot
    motion: sparse.csr_array  # (s·3) rows; its transpose spreads floor loads in proportion to mass
    drift: sparse.csr_array  # (s·2) rows
    edge_drift: sparse.csr_array  # (s·2·2) rows


@dataclass(frozen=True, eq=False)
class _Level:
    nodes: Ints
    origin: Floats  # (2,)
    freedoms: Ints
    fit: Floats  # (3, freedoms): UX, UY and RZ at the origin

    def at(self, place: Floats, direction: int) -> _Row:
        dx, dy = place - self.origin
        return self.freedoms, self.fit[direction] + (-dy, dx, 0.0)[direction] * self.fit[2]


def find_floors(system: LinearSystem, storeys: tuple[Storey, ...]) -> Floors:
    motion: list[_Row] = []
    drift: list[_Row] = []
    edge_drift: list[_Row] = []
    below = _level(system, storeys[0].elevation - storeys[0].height)
    for storey in storeys:
        floor = _level(system, storey.elevation, *storey.steps)
        if len(floor.nodes) == 0:
            raise InputError(
                Text(
                    "Tầng {name} không có nút nào ở cao độ sàn.",
                    "Storey {name} has no node at its floor.",
                    name=storey.name,
                ),
                Text("Hãy thêm cấu kiện cho tầng này, hoặc bỏ tầng đó.", "Give the storey members, or remove it."),
            )
        centre = np.array(storey.centre_of_mass)
        motion += [floor.at(centre, direction) for direction in range(3)]
        drift += [_difference(floor.at(centre, direction), below.at(centre, direction)) for direction in range(2)]
        edge_drift += _edge_drifts(system.points, floor, below)
        below = floor
    feet = np.array([(*storey.centre_of_mass, storey.elevation - storey.height) for storey in storeys])
    columns = 6 * len(system.points)
    return Floors(feet, _matrix(motion, columns), _matrix(drift, columns), _matrix(edge_drift, columns))


def _level(system: LinearSystem, *elevations: float) -> _Level:
    points = np.flatnonzero(np.abs(system.points[:, 2:] - elevations).min(axis=1) <= LEVEL_TOLERANCE)
    if len(points) == 0:
        return _Level(points, np.zeros(2), points, np.zeros((3, 0)))
    is_node = points < len(system.model.coordinates)
    origin = system.points[points].mean(axis=0)
    motions = rigid_motions(system.points[points] - origin)[:, IN_PLANE][:, :, IN_PLANE].reshape(-1, 3)
    # Where the masses cannot fix a rigid motion, the nodes' translations do; for a lone node, its rotation as well.
    for weights in (system.masses[points][:, IN_PLANE], np.outer(is_node, [1.0, 1, 0]), np.outer(is_node, [1.0, 1, 1])):
        weighted = motions.T * weights.ravel()
        if np.linalg.matrix_rank(weighted @ motions, rtol=1e-10) == 3:
            break
    freedoms = (6 * points[:, None] + IN_PLANE).ravel()
    return _Level(points[is_node], origin[:2], freedoms, np.linalg.solve(weighted @ motions, weighted))


def _edge_drifts(points: Floats, floor: _Level, below: _Level) -> list[_Row]:
    """Along X at the least and the greatest Y, then along Y likewise: the mean over the floor's nodes on that edge."""
    keys, keys_below = (np.round(points[level.nodes, :2] / LEVEL_TOLERANCE) @ [1, 1j] for level in (floor, below))
    _, upper, lower = np.intersect1d(keys, keys_below, return_indices=True)
    beneath = np.full(len(floor.nodes), -1)
    beneath[upper] = below.nodes[lower]
    rows = []
    for direction in range(2):
        across = points[floor.nodes, 1 - direction]
        for extreme in (across.min(), across.max()):
            on_edge = np.abs(across - extreme) <= LEVEL_TOLERANCE
            top, bottom = floor.nodes[on_edge], beneath[on_edge]
            # Where no node stands under the edge, the floor below is extended to it as a rigid body.
            if (bottom >= 0).any():
                top, base = top[bottom >= 0], _mean(bottom[bottom >= 0], direction)
            else:
                base = below.at(points[top, :2].mean(axis=0), direction)
            rows.append(_difference(_mean(top, direction), base))
    return rows


def _mean(nodes: Ints, direction: int) -> _Row:
    return 6 * nodes + direction, np.full(len(nodes), 1 / len(nodes))


def _difference(first: _Row, second: _Row) -> _Row:
    return np.concatenate([first[0], second[0]]), np.concatenate([first[1], -second[1]])


def _matrix(rows: list[_Row], columns: int) -> sparse.csr_array:
    freedoms, factors = zip(*rows, strict=True)
    starts = np.cumsum([0, *map(len, freedoms)])
    matrix = sparse.csr_array((np.concatenate(factors), np.concatenate(freedoms), starts), shape=(len(rows), columns))
    matrix.eliminate_zeros()
    return matrix


def signals_of(rows: sparse.csr_array, node_count: int) -> list[Signal]:
    """Rows of a `Floors` matrix, as a nonlinear analysis watches them."""
    points, directions = (each.tolist() for each in np.divmod(rows.indices, 6))
    terms = [
        Displacement(point, direction, weight)
        if point < node_count
        else FloorDisplacement(point - node_count, direction, weight)
        for point, direction, weight in zip(points, directions, rows.data.tolist(), strict=True)
    ]
    return [tuple(terms[start:end]) for start, end in pairwise(rows.indptr.tolist())]
