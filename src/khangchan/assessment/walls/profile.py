"""One wall up its height: its forces by the analysis, its design forces, and what it resists."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from khangchan.arrays import Floats
from khangchan.assessment.walls import demands, strength
from khangchan.assessment.walls.demands import Loads
from khangchan.assessment.walls.design import WallDesign
from khangchan.assessment.walls.results import WallResult
from khangchan.assessment.walls.storey import Storey
from khangchan.assessment.walls.survey import M2, M3, P

_UNKNOWN = np.full(2, np.nan)


class Force(NamedTuple):
    """(storeys, 2: foot and head) each. The first two are sizes, and the greatest of every combination."""

    analysis: Floats
    design: Floats
    resistance: Floats  # NaN where the section as a whole has none


@dataclass(frozen=True, eq=False)
class Profile:
    storeys: tuple[WallResult, ...]  # from the lowest up
    levels: Floats  # (storeys, 2)
    forces: dict[int, Force]  # by component: the moment and the shear in each plane in which it has a web
    axial_analysis: Floats  # (2: least and greatest, storeys, 2), of every combination
    axial_design: Floats
    axial_gravity: Floats  # (storeys, 2), under G + ψ2·Q


def wall_profile(design: WallDesign, wall: WallResult) -> Profile:
    results = _same_wall(design, wall)
    storeys, analysis = zip(*(design.checked(each.index) for each in results), strict=True)
    loads, pier = [each.loads for each in storeys], design.walls.piers[wall.index]
    forces = {}
    for direction, shear, moment in (each for each in demands.PLANES if demands.length_along(pier, each[0])):
        bending = np.array([_moment_resistance(each, moment) for each in storeys])
        shearing = np.array([_shear_resistance(each, direction, shear) for each in storeys])
        for component, resistance in ((moment, bending), (shear, shearing)):
            forces[component] = Force(_sizes(analysis, component), _sizes(loads, component), resistance)
    return Profile(
        storeys=results,
        levels=np.array([(each.pier.foot, each.pier.head) for each in storeys]),
        forces=forces,
        axial_analysis=_extremes(analysis, P),
        axial_design=_extremes(loads, P),
        axial_gravity=np.array([each.steady[0, :, P] for each in loads]),
    )


def _same_wall(design: WallDesign, wall: WallResult) -> tuple[WallResult, ...]:
    """The storeys that share its envelope, and any others of its name and axes."""
    piers = design.walls.piers
    own = piers[wall.index]
    stack = next(each for each in design.walls.stacks if own in each)
    namesakes = [piers[each.index] for each in design.results if each.name == wall.name]
    aligned = [each for each in namesakes if abs(each.turn - own.turn) < 0.1]
    by_storey = {each.storey: each.index for each in (*aligned, *stack)}
    results = {each.index: each for each in design.results}
    return tuple(results[index] for _, index in sorted(by_storey.items()) if index in results)


def _extremes(loads: Sequence[Loads], component: int) -> Floats:
    steady = np.array([each.steady[..., component] for each in loads])
    varying = np.array([each.varying[..., component] for each in loads])
    return np.array([(steady - varying).min(axis=1), (steady + varying).max(axis=1)])


def _sizes(loads: Sequence[Loads], component: int) -> Floats:
    return np.abs(_extremes(loads, component)).max(axis=0)


def _moment_resistance(storey: Storey, moment: int) -> Floats:
    """MRd under the axial force and the other moment that act with it."""
    steady, varying, planes = storey.loads.steady, storey.loads.varying, strength.facets(storey.vertical)
    other, slopes, across = (M2, planes[2], planes[:2]) if moment == M3 else (M3, planes[1], planes[::2])
    room = 1 - steady[..., [P, other]] @ across - varying[..., [P, other]] @ np.abs(across)
    moments = [sense * steady[..., moment] + varying[..., moment] for sense in (1, -1)]
    resistances = [(room[..., own] / np.abs(slopes[own])).min(axis=-1) for own in (slopes > 0, slopes < 0)]
    return _paired(np.concatenate(moments), np.concatenate(resistances))


def _shear_resistance(storey: Storey, direction: complex, shear: int) -> Floats:
    """The shear at which the worst leg fails. Legs that lie across each other have no such single figure."""
    if not all(abs((leg.along / direction).imag) < 0.01 for leg in storey.pier.section.legs):
        return _UNKNOWN
    loads = storey.loads
    webs = strength.webs(storey.pier, storey.vertical, loads)
    usage = (webs.V / np.maximum(webs.resistance(storey.horizontal).resistance, 1e-9)).max(axis=(-2, -1))
    shears = np.abs(loads.steady[..., shear]) + loads.varying[..., shear]
    return _paired(shears, np.divide(shears, usage, out=np.full(usage.shape, np.nan), where=usage > 0))


def _paired(forces: Floats, resistances: Floats) -> Floats:
    """From (combinations, 2 ends): that of the greatest force, or of the worst combination where any fails.

    So the envelope passes the resistance just where the check fails.
    """
    excess = np.nan_to_num(forces - resistances, nan=-np.inf)
    chosen = np.where(excess.max(axis=0) > 0, excess.argmax(axis=0), forces.argmax(axis=0))
    return np.maximum(resistances[chosen, [0, 1]], 0.0)
