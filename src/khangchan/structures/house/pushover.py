"""A house pushed sideways by forces at its floors' centres of mass."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from khangchan.arrays import Bools, Floats, Ints
from khangchan.fem.nonlinear.kernel.wall_rules import PEAK_DAMAGE
from khangchan.fem.nonlinear.masonry_damage import MasonryDamage
from khangchan.fem.nonlinear.probes import FloorDisplacement, Probe
from khangchan.fem.nonlinear.pushover import pushover
from khangchan.structures.house.frame import Frame
from khangchan.structures.house.model import HouseModel, stand
from khangchan.structures.house.modes import house_modes
from khangchan.structures.walls import StraightWall

_STEPS_A_STOREY = 30  # of membranes, to take one storey to the greatest drift
# A wall's loss of strength lags a step, so a frame's steps are a small share of how far it has gone.
_FIRST_DRIFT, _GROWTH = 1e-5, 0.004
_RZ = 5
WIDE = 0.001  # m of crack, slip or crushing in one membrane
SPENT = 0.4  # of the peak base shear: a house left with less has collapsed


class Extent(NamedTuple):
    """A push ends when any wall passes `drift`, or sooner if it goes only `to_collapse`."""

    drift: float
    to_collapse: bool = False


@dataclass(frozen=True)
class Case:
    pattern: str  # "modal" or "uniform"
    direction: str  # "+x", "-x", "+y" or "-y"

    @property
    def name(self) -> str:
        return f"{self.pattern}{self.direction}"

    @property
    def axis(self) -> int:
        return "xy".index(self.direction[1])

    @property
    def sense(self) -> float:
        return 1.0 if self.direction[0] == "+" else -1.0


@dataclass(frozen=True, eq=False)
class MemberHistory:
    """Of the piers and then the spandrels of a frame. The (rows, members) arrays are those of `MasonryDamage`."""

    piers: int
    storey: Ints
    gravity: Floats  # the axial force on each before the push
    use: Floats
    damage: Floats
    mode: Ints
    lean: Floats  # (rows, piers): the greater sway across each at its two edges, over its wall's thickness
    # (3, piers): each one's compression, shear span and shear, the last negative when it is pushed along its length.
    settled: Floats  # where its way of failing is settled, or else at the last row
    at_peak: Floats  # at the greatest base shear


@dataclass(frozen=True, eq=False)
class HousePush:
    """One row a step, the first under gravity alone. Displacements and forces are positive along the push."""

    converged: bool
    equilibrium_error: float  # the worst step's unbalanced forces, as a share of those carried
    masses: Floats
    shape: Floats
    displacement: Floats  # of the roof's centre of mass
    base_shear: Floats
    drifts: Floats  # (rows, storeys): the greatest of any wall in its own plane
    damaged_from: Ints  # (membranes, 3 DAMAGE): the first row at which the strength is passed, or the number of rows
    wide_from: Ints  # likewise, where that damage passes WIDE
    members: MemberHistory | None = None

    def plain(self) -> dict[str, Any]:
        return {**vars(self), "members": self.members and vars(self.members)}

    @classmethod
    def from_plain(cls, fields: dict[str, Any]) -> "HousePush":
        members = fields["members"] and MemberHistory(**_with_arrays(fields["members"]))
        return cls(**_with_arrays(fields | {"members": members}))

    def damage(self, row: int) -> Bools:
        return self.damaged_from <= row

    def wide_damage(self, row: int) -> Bools:
        return self.wide_from <= row


def _with_arrays(fields: dict[str, Any]) -> dict[str, Any]:
    return {key: np.array(x) if isinstance(x, list) else x for key, x in fields.items()}


def push_house(model: HouseModel, case: Case, extent: Extent) -> HousePush:
    house, nodes, storeys = model.house, len(model.walls.linear.coordinates), len(model.masses)
    shape, target = _shape(model, case), extent.drift * house.levels[-1]
    pattern = np.zeros((nodes + storeys, 6))
    pattern[nodes:, case.axis] = case.sense * model.masses * shape
    probes = [
        [_drift(model, wall, storey, extent.drift) for wall in house.walls_in(storey)] for storey in range(storeys)
    ]
    roof = Probe("roof", ((FloorDisplacement(storeys - 1, case.axis, case.sense),),))
    # The movement through which the forces work keeps growing when one storey softens and the others spring back.
    shares = pattern[nodes:, case.axis] / np.abs(pattern).sum()
    curve = pushover(
        stand(model),
        pattern,
        tuple(FloorDisplacement(floor, case.axis, share) for floor, share in enumerate(shares.tolist())),
        target,
        steps=_frame_steps(target / house.heights.min()) if model.frame else _STEPS_A_STOREY * storeys,
        growth=_GROWTH if model.frame else 0.0,
        least_strength=SPENT if extent.to_collapse else None,
        probes=[roof, _floors_probe(storeys), *(probe for storey in probes for probe in storey)],
    )
    moved = {name: signals - signals[0] for name, signals in curve.signals.items()}
    drifts = [np.abs(np.hstack([moved[probe.name] for probe in storey])).max(axis=1) for storey in probes]
    return HousePush(
        converged=curve.verdict != "not-converged",
        equilibrium_error=float(curve.masonry.equilibrium_error.max()),
        masses=model.masses,
        shape=shape,
        displacement=moved["roof"][:, 0],
        base_shear=curve.base_shear,
        drifts=np.column_stack(drifts),
        damaged_from=(curve.masonry.openings == 0).sum(axis=0),
        wide_from=(np.maximum.accumulate(curve.masonry.openings) <= WIDE).sum(axis=0),
        members=_history(model, model.frame, curve.masonry, moved, int(curve.base_shear.argmax()))
        if model.frame
        else None,
    )


def _shape(model: HouseModel, case: Case) -> Floats:
    """Φ of Annex B, 1 at the roof."""
    if case.pattern == "uniform":
        return np.ones(len(model.masses))
    modes = house_modes(model)
    along = modes.floors[modes.fundamental(case.axis), :, case.axis]
    return np.asarray(along / along[-1])


def _frame_steps(drift: float) -> int:
    return int(np.ceil(np.log1p(_GROWTH * drift / _FIRST_DRIFT) / np.log1p(_GROWTH)))


def _history(
    model: HouseModel, frame: Frame, found: MasonryDamage, drifts: dict[str, Floats], peak: int
) -> MemberHistory:
    """A pier is also turned when it is lifted as a flange. That is no failure, so only its floors' sway counts."""
    house, damage = model.house, found.damage.copy()
    for number, (wall, _, panel, _) in enumerate(frame.members[: frame.piers]):
        sway = np.abs(drifts[_probe_name(house.walls[wall], panel.storey)][:, 0]) * house.heights[panel.storey]
        swayed = np.maximum.accumulate(sway / (panel.height * found.ultimate_drift[:, number]))
        damage[:, number] = np.minimum(damage[:, number], swayed)
    # Rounded, since it is kept between runs.
    gravity, lean = found.axial[0].clip(0), _lean(model, frame, drifts["floors"]).round(6)
    forces = np.array([found.axial, found.shear_span, found.shear])[..., : frame.piers].round(6)
    settling = (found.damage[:, : frame.piers] < PEAK_DAMAGE).sum(axis=0).clip(max=len(damage) - 1)
    snapshots = forces[:, settling, np.arange(frame.piers)], forces[:, peak]
    return MemberHistory(
        frame.piers, frame.storey, gravity, found.use.round(3), damage.round(6), found.mode, lean, *snapshots
    )


def _floors_probe(storeys: int) -> Probe:
    return Probe("floors", tuple((FloorDisplacement(floor, each),) for floor in range(storeys) for each in (0, 1, _RZ)))


def _lean(model: HouseModel, frame: Frame, floors: Floats) -> Floats:
    """A floor that twists, as behind an open front, carries walls across their planes, where they resist nothing."""
    moved = floors.reshape(len(floors), -1, 3)
    centres = np.array([floor.centre for floor in model.walls.linear.diaphragms])
    leans = []
    for pier in frame.members[: frame.piers]:
        wall = model.house.walls[pier.wall]
        (x, y), arms = wall.direction, (pier.plan - centres[:, None]) @ wall.direction
        across = (moved[..., :2] @ [-y, x])[..., None] + moved[..., 2:] * arms  # (rows, floors, edges)
        leans.append(np.abs(np.diff(across, axis=1, prepend=0))[:, pier.panel.storey].max(axis=1) / wall.thickness)
    return np.column_stack(leans)


def _probe_name(wall: StraightWall, storey: int) -> str:
    return f"{storey} {wall.where}"


def _drift(model: HouseModel, wall: StraightWall, storey: int, limit: float) -> Probe:
    """The floors' movement along the wall, top less bottom, over the storey's height."""
    terms: list[FloorDisplacement] = []
    for floor, sign in ((storey, 1), (storey - 1, -1))[: 2 if storey else 1]:
        # A floor turning anticlockwise about a centre on the wall's left carries the wall forwards.
        arm = float(wall.measure(np.array(model.walls.linear.diaphragms[floor].centre))[1])
        scale = sign / model.house.heights[storey]
        terms += [
            FloorDisplacement(floor, *each)
            for each in zip((0, 1, _RZ), scale * np.append(wall.direction, arm), strict=True)
        ]
    return Probe(_probe_name(wall, storey), (tuple(terms),), limit)
