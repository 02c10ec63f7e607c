"""Meshed walls against statics and beam theory (Timoshenko and Gere, Mechanics of Materials, on shear deflection)."""

import numpy as np
import pytest
from support.layouts import E, G, bar, frame, layout, rectangle, sheet, slab, wall

from khangchan.structures.building import solve
from khangchan.structures.layout import Line, mesh

N, V2, V3, T, M2, M3 = range(6)
BRACED = sheet(0.2, modifiers=(1, 1, 1, 1e4, 1e4, 1e4, 1, 1))  # so that the first mode is in the wall's plane


def test_a_cantilever_wall_has_the_forces_of_statics_and_the_sway_of_a_beam():
    solved = solve(mesh(layout(6, areas=[wall("W", (0, 0), (0, 4), 0, 18)])), 1)
    loads = np.zeros((1, 6, 3))
    loads[0, -1, 1] = 100
    effects = solved.under_floor_loads(loads)
    above = 18 - 3 * (np.arange(6)[:, None] + np.arange(2))
    assert effects.wall_forces[0, :, :, V2] == pytest.approx(100)
    assert effects.wall_forces[0, :, :, M3] == pytest.approx(100 * above, abs=1e-5)
    assert effects.wall_shear[0] == pytest.approx(np.tile([0, 100], (6, 1)), abs=1e-6)
    sway = 100 * 18**3 / (3 * E * 0.2 * 4**3 / 12) + 100 * 18 / (5 / 6 * G * 0.8)
    # Beam theory leaves out the warping that the fixed foot prevents.
    assert effects.floor_displacement[0, -1, 1] == pytest.approx(sway, rel=0.01)
    assert solved.gravity().wall_forces[0, :, :, N] == pytest.approx(-20 * above, abs=1e-6)


@pytest.mark.parametrize("diaphragm", ["D", None])
def test_walls_and_columns_together_carry_the_storey_shear(diaphragm):
    areas = [wall("A", (1, 0), (4, 0), 0, 9, pier="L"), wall("B", (1, 0), (1, 2), 0, 9, pier="L")]
    areas += [wall("C", (7, 1), (9, 4), 0, 9), wall("door", (2, 0), (3, 0), 0, 2.1, section=None, kind="opening")]
    areas += [slab(f"F{z}", rectangle(0, 0, 10, 5), z, diaphragm=diaphragm) for z in (3, 6, 9)]
    building = mesh(layout(3, frame([0, 5, 10], [0, 5], 3), areas), 1.0)
    effects = solve(building, 1).under_floor_loads(np.random.default_rng(0).uniform(10, 99, (2, 3, 3)))
    columns = np.array(building.member_kinds) == "column"
    for storey in range(3):
        in_columns = effects.member_forces[:, columns & (building.member_storeys == storey), 0, V2 : V3 + 1].sum(axis=1)
        assert effects.wall_shear[:, storey] + in_columns == pytest.approx(effects.storey_shear[:, storey, :2])
    assert [each.name for each in building.walls] == ["L", "C"] * 3
    assert building.walls[0].area == pytest.approx(0.2 * (3 - 1 + 2))


def coupled(storeys, lines=(), areas=()):
    piers = [wall(f"P{x}", (x, 0), (x + 3, 0), 0, 3 * storeys, section=BRACED) for x in (0, 5)]
    return layout(storeys, lines, [*piers, *areas])


def lintels(storeys):
    spans = [(3 * n - 0.3, min(3 * n + 0.3, 3 * storeys)) for n in range(1, storeys + 1)]
    return [wall(f"L{foot}", (3, 0), (5, 0), foot, top, section=BRACED, spandrel="S") for foot, top in spans]


@pytest.mark.slow
def test_the_default_mesh_has_converged_for_walls_coupled_by_shallow_lintels():
    drawn = coupled(4, areas=lintels(4))
    default, fine = (solve(mesh(drawn, size), 1).periods[0] for size in (None, 0.15))
    assert default == pytest.approx(fine, rel=0.02)
    assert {each.name for each in mesh(drawn).walls if each.storey == 0} == {"P0", "P5"}


def test_a_beam_that_ends_on_a_wall_couples_it_as_a_meshed_lintel_does():
    beams = [Line(f"B{n}", ((3, 0, 3 * n), (5, 0, 3 * n)), bar(0.2, 0.6 if n < 4 else 0.3)) for n in range(1, 5)]
    as_beams, as_shells = (solve(mesh(each), 1).periods[0] for each in (coupled(4, beams), coupled(4, [], lintels(4))))
    # Two idealisations of one joint.
    assert as_beams == pytest.approx(as_shells, rel=0.05)
