"""Read the brickwork's damage from the solver's state, and say where it gives way under gravity."""

from collections.abc import Sequence

import numpy as np

from khangchan.arrays import Floats
from khangchan.errors import InputError
from khangchan.fem.masonry.damage import MasonryDamage as MasonryDamage
from khangchan.fem.nonlinear.kernel import walls
from khangchan.fem.nonlinear.kernel.layout import State
from khangchan.fem.nonlinear.kernel.membranes import MEMBRANE_ROWS
from khangchan.fem.nonlinear.model import NonlinearModel
from khangchan.text import Text

WALL_MODES = ("rocking", "crushing", "sliding", "diagonal")
_NEARLY_CRUSHED = 0.8
_TORN_OFF = 0.02  # m: a wall that gravity opens so far hangs in the air
Snapshot = tuple[Floats, Floats, float]


class GravityError(InputError):
    """The brickwork cannot carry its gravity load. The walls or membranes that give way are listed, the worst first."""

    walls: tuple[int, ...] = ()
    membranes: tuple[int, ...] = ()
    carried: float = 0.0  # the greatest share of the load that was found to stand


def snapshot(state: State) -> Snapshot:
    return state.wall_memory.copy(), state.openings.copy(), float(state.imbalance[0])


def masonry_damage(snapshots: Sequence[Snapshot]) -> MasonryDamage:
    memory, openings, errors = (np.array(column) for column in zip(*snapshots, strict=True))
    return MasonryDamage(
        drift=memory[..., walls.DRIFT],
        lift=memory[..., walls.LIFT],
        axial=memory[..., walls.AXIAL],
        shear=memory[..., walls.SHEAR],
        shear_span=memory[..., walls.SHEAR_SPAN],
        use=memory[..., walls.USE],
        damage=memory[..., walls.DAMAGE],
        ultimate_drift=memory[..., walls.ULTIMATE],
        mode=memory[..., walls.MODE].astype(np.intp),
        openings=openings,
        equilibrium_error=errors,
    )


def giving_way(model: NonlinearModel, state: State) -> bool:
    """Brickwork that is crushed, torn off or failed can still find an equilibrium, far away."""
    return bool((_wall_distress(model, state) >= 1).any() or state.openings[:, 2].any())


def gravity_error(model: NonlinearModel, state: State, lost: Floats | None, carried: float) -> GravityError:
    """`lost` are the elements' deformations at the last iteration, if that found no equilibrium."""
    in_walls, in_membranes = _wall_distress(model, state), state.openings[:, 2]
    if lost is not None:
        first = len(lost) - MEMBRANE_ROWS * len(in_membranes)
        in_membranes = np.abs(lost[first:]).reshape(-1, MEMBRANE_ROWS).max(axis=1)
        in_walls = (
            np.abs(lost[first - walls.WALL_ROWS * len(in_walls) : first]).reshape(-1, walls.WALL_ROWS).max(axis=1)
        )
    # A wall that is crushing is the cause, though those that it drags with it may move further.
    if (pressed := _pressed(model, state)).max(initial=0) > _NEARLY_CRUSHED:
        in_walls = pressed
    of_walls, of_membranes = _worst(in_walls), _worst(in_membranes)
    if model.membranes is not None and not in_walls.max(initial=0) > in_membranes.max():
        name = model.membranes.shells().name(of_membranes[0])
    else:
        name = model.walls[of_walls[0]].name or str(of_walls[0] + 1)
    error = GravityError(
        Text(
            "Khối xây bị phá hoại dưới tải trọng đứng tại {name}, khi mới chịu khoảng {share:.0f}% tải trọng đó.",
            "The masonry fails under gravity at {name}, when it carries about {share:.0f}% of that load.",
            name=name,
            share=100 * carried,
        ),
        Text(
            "Hãy kiểm tra tải trọng, cường độ, chiều dày tường, chiều rộng lỗ mở và phần tường đỡ bên dưới.",
            "Check the loads, the strengths, the wall's thickness, the width of its openings and what holds it up.",
        ),
    )
    error.walls, error.membranes, error.carried = of_walls, of_membranes, carried
    return error


def _pressed(model: NonlinearModel, state: State) -> Floats:
    return state.wall_memory[:, walls.AXIAL] / np.array([wall.law.crushing or np.inf for wall in model.walls])


def _wall_distress(model: NonlinearModel, state: State) -> Floats:
    lift, damage = state.wall_memory.T[[walls.LIFT, walls.DAMAGE]]
    return np.maximum.reduce([_pressed(model, state), lift / _TORN_OFF, damage])


def _worst(sizes: Floats) -> tuple[int, ...]:
    sizes = np.nan_to_num(sizes)
    order = np.argsort(-sizes, kind="stable")
    return tuple(order[: np.count_nonzero(sizes >= sizes.max(initial=0) / 2)].tolist())
