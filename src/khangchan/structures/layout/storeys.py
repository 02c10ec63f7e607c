"""Masses placed on the nodes and rigid floors, and summed by storey."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.sparse.csgraph import dijkstra

from khangchan.arrays import Bools, Floats, Ints
from khangchan.fem.constraints import LEVEL_TOLERANCE
from khangchan.fem.model import Diaphragm
from khangchan.structures.building.building import Storey
from khangchan.structures.layout.findings import listed
from khangchan.structures.layout.joints import Joints
from khangchan.structures.layout.objects import Level
from khangchan.text import Text

_LATERAL = np.array([True, True, False, False, False, True])
_FURTHEST_SHIFT = 8.0  # m along members and shells, besides the rise
_STEP_SHARE = 0.75  # a floor within a quarter of a storey of a level is part of that level's floor
_STEP_MASS, _MEZZANINE_MASS = 0.05, 0.25  # of the mass of a storey and its floor: less is a landing or a lintel


def floor_shares(heights: Floats, elevations: Floats) -> Floats:
    """(n, levels): by the lever rule, which gives a floor half of each wall whatever the mesh."""
    return np.column_stack([np.interp(heights, elevations, one) for one in np.eye(len(elevations))])


def place_masses(masses: Floats, joints: Joints) -> Floats:
    """(n, 6) on solid nodes, but for the lateral masses that a rigid floor can hold exactly where they are."""
    placed = np.zeros_like(masses)
    np.add.at(placed, joints.leaders, masses * ~_LATERAL)
    np.add.at(placed, np.where(joints.floors >= 0, np.arange(len(masses)), joints.leaders), masses * _LATERAL)
    return placed


class OtherFloors(NamedTuple):
    """The heights of the floors that lie off the storeys' levels."""

    steps: Floats
    mezzanines: Floats


def other_floors(masses: Floats, nodes: Floats, joints: Joints, elevations: Floats, decks: Floats) -> OtherFloors:
    """`decks` are the heights at which there are level beams or slabs."""
    lateral, steps, mezzanines = masses[:, :2].mean(axis=1), [], []
    storeys = np.searchsorted(elevations[1:-1], nodes[:, 2] - LEVEL_TOLERANCE)
    for height in decks[np.abs(decks[:, None] - elevations).min(axis=1) > LEVEL_TOLERANCE].tolist():
        on_it = np.abs(nodes[:, 2] - height) <= LEVEL_TOLERANCE
        mass, whole = lateral[on_it].sum(), lateral[np.isin(storeys, storeys[on_it])].sum()
        nearest = np.abs(elevations - height).argmin()
        rise = np.diff(elevations)[np.searchsorted(elevations[1:-1], height)]
        if abs(height - elevations[nearest]) >= (1 - _STEP_SHARE) * rise:
            mezzanines += [height] if mass > _MEZZANINE_MASS * whole else []
        elif (joints.floors[on_it] >= 0).any() or (nearest and mass > _STEP_MASS * whole):
            steps.append(height)
    return OtherFloors(np.array(steps), np.array(mezzanines))


def mezzanine_warnings(others: OtherFloors) -> tuple[Text, ...]:
    finding = Text(
        "Sàn nằm giữa hai cao độ tầng giữ khối lượng của nó, nhưng chuyển vị ngang tương đối giữa các tầng và θ chỉ "
        "được kiểm tra giữa các tầng; hãy khai báo nó thành một tầng",
        "Floors between storey levels keep their mass, but drift and θ are checked only between storeys; make each a "
        "storey of its own",
    )
    return listed(finding, (f"Z = {height:g} m" for height in others.mezzanines.tolist()))


def lump_at_floors(masses: Floats, nodes: Floats, joints: Joints, elevations: Floats, others: OtherFloors) -> Floats:
    """Lateral mass between floors, shared between the nearest nodes of each along the structure.

    Mass stays where it is on the other floors, and where it would have to go far.
    """
    lumped, shares = masses.copy(), floor_shares(nodes[:, 2], elevations)
    on_level = np.abs(nodes[:, 2:] - elevations) <= LEVEL_TOLERANCE
    stepped = (np.abs(nodes[:, 2:] - np.concatenate(others)) <= LEVEL_TOLERANCE).any(axis=1)
    between = np.flatnonzero(~on_level.any(axis=1) & ~stepped & masses[:, _LATERAL].any(axis=1))
    paths = joints.paths(nodes)
    for level, elevation in enumerate(elevations):
        hosts, near = np.flatnonzero(on_level[:, level] & joints.solid), between[shares[between, level] > 0]
        if len(hosts) and len(near):
            reach = np.abs(nodes[near, 2] - elevation) + _FURTHEST_SHIFT
            walked, _, reached = dijkstra(paths, False, hosts, True, limit=reach.max(), min_only=True)
            near = near[walked[joints.leaders[near]] <= reach]
            part = masses[near] * _LATERAL * shares[near, level, None]
            lumped[near] = np.maximum(lumped[near] - part, 0)
            np.add.at(lumped, reached[joints.leaders[near]], part)
    return lumped


def rigid_floors(masses: Floats, nodes: Floats, joints: Joints, numbers: Ints) -> tuple[Diaphragm, ...]:
    """Each holds the mass of its nodes that the model leaves out, which `numbers` gives as -1."""
    floors = []
    for index, name in enumerate(joints.floor_names):
        members = np.flatnonzero(joints.floors == index)
        held = masses[members] * (numbers[members, None] < 0)
        mass, centre, inertia = _resultant(held, nodes[members])
        floors.append(Diaphragm(name, numbers[members][numbers[members] >= 0], centre, mass, inertia))
    return tuple(floors)


def sum_storeys(
    levels: tuple[Level, ...], nodes: Floats, built: Bools, masses: Floats, weights: Floats, steps: Floats
) -> tuple[Storey, ...]:
    """`built` marks the nodes of members and areas, and `weights` is the downward load on each node."""
    elevations, heights = np.array([level.elevation for level in levels]), nodes[:, 2].copy()
    owners = elevations[np.abs(steps[:, None] - elevations).argmin(axis=1)]
    for step, owner in zip(steps, owners, strict=True):
        heights[np.abs(nodes[:, 2] - step) <= LEVEL_TOLERANCE] = owner
    storeys, position = [], np.interp(heights, elevations, np.arange(len(levels)))
    for number, (below, level) in enumerate(pairwise(levels), 1):
        near = np.flatnonzero(np.abs(position - number) < 1)
        share, places = 1 - np.abs(position[near] - number), nodes[near]
        on_floor = built[near] & (np.abs(heights[near] - level.elevation) <= LEVEL_TOLERANCE)
        part = masses[near] * share[:, None]
        chosen = on_floor | part.any(axis=1)
        mass, centre, inertia = _resultant(part[chosen], places[chosen])
        x, y = np.ptp(places[on_floor, :2], axis=0).tolist()
        height, load = level.elevation - below.elevation, float(weights[near] @ share)
        centre = centre[0] + level.mass_offset[0], centre[1] + level.mass_offset[1]
        own_steps = tuple(steps[owners == level.elevation].tolist())
        storeys.append(Storey(level.name, height, level.elevation, mass, centre, inertia, (x, y), load, own_steps))
    return tuple(storeys)


def _resultant(masses: Floats, places: Floats) -> tuple[float, tuple[float, float], float]:
    """The mass, its centre and its rotational inertia. With no mass, the centre is that of the places."""
    lateral = masses[:, :2].mean(axis=1)
    centre = np.average(places[:, :2], axis=0, weights=lateral if lateral.any() else None)
    inertia = (masses[:, [1, 0]] * (places[:, :2] - centre) ** 2).sum() + masses[:, 5].sum()
    return float(lateral.sum()), (float(centre[0]), float(centre[1])), float(inertia)
