"""Walls and cores in a grid building: what they replace, weigh and carry, and what is refused."""

import numpy as np
import pytest
from support.grid_buildings import LOADS, built, irregularities, tables

from khangchan.errors import InputError
from khangchan.parts.building.drawings.outlines import outline, walls_and_slabs
from khangchan.parts.building.drawings.views import mode_figure
from khangchan.parts.building.grid.frame import build
from khangchan.parts.building.grid.report import structure_blocks
from khangchan.report.arranging import walk
from khangchan.report.figures import Figure, Polygons
from khangchan.report.plotting import draw_figure
from khangchan.structures.building import solve
from khangchan.studyfile.quantities import realise, uncertain_inputs
from khangchan.units import G

WALL = {"name": "V", "x": "2-3", "y": "B", "thickness": 0.2}
CORE = {"name": "L", "x": "2-3", "y": "A-B", "thickness": 0.2}
DOOR = {"at": 1.0, "width": 1.2, "height": 2.1}


def between(start, end, **keys):
    return {"name": "V", "start": start, "end": end, "thickness": 0.2} | keys


def test_a_wall_replaces_the_members_on_its_line():
    gone = {*built().member_names} - {*built(walls=[WALL]).member_names}
    assert gone == {f"T{n} {place}/B" for n in (1, 2, 3) for place in ("2", "3", "2-3")}
    kept = built(walls=[WALL | {"keep_columns": True}])
    assert {*built().member_names} - {*kept.member_names} == {f"T{n} 2-3/B" for n in (1, 2, 3)}


def test_a_wall_in_mid_span_leaves_two_beams_that_end_at_its_edges():
    building = built(walls=[between([8, 4], [10, 4])])
    ends = dict(zip(building.member_names, building.model.coordinates[building.member_nodes, 0].tolist(), strict=True))
    assert (ends["T1 2-3/B a"], ends["T1 2-3/B b"]) == ([6, 8], [10, 12])


def test_grid_lines_and_coordinates_give_one_wall():
    periods = [solve(built(walls=[wall]), 3).periods for wall in (WALL, between([12, 4], [6, 4]))]
    np.testing.assert_allclose(*periods, rtol=1e-9)


def test_a_core_is_its_sides_on_one_footing():
    building = built(cores=[CORE | {"sides": ["-X", "+x", "+y"]}])
    assert [wall.name for wall in building.walls if wall.storey == 0] == ["L +Y", "L -X", "L +X"]
    assert building.support_names[-1] == "T0 L"
    assert "T1 2-3/A" in building.member_names


def test_mass_of_a_wall_with_a_door():
    bare, walled = (built(**LOADS, walls=walls).storeys[1] for walls in ([], [WALL | {"openings": [DOOR]}]))
    wall, door, columns = 6 * 3 * 0.2 * 25, 1.2 * 2.1 * 0.2 * 25, 2 * 0.4 * 0.5 * 3 * 25
    # Without their columns, two beams along X and four along Y reach the wall's axis.
    beams = 0.3 * 0.6 * 25 * (-5.6 + 2 * 0.2 + 4 * 0.25)
    assert (walled.mass - bare.mass) * G == pytest.approx(wall - door - columns + beams)
    assert walled.centre_of_mass[0] == pytest.approx(9 + door * (9 - 7.6) / G / walled.mass)


def test_rotational_inertia_of_a_heavy_wall():
    materials = {"concrete": {"E": 30000, "unit_weight": 0}, "wall": {"E": 30000}}
    bare, walled = (built(materials, **LOADS, walls=walls).storeys[1] for walls in ([], [WALL | {"material": "wall"}]))
    assert walled.rotational_inertia - bare.rotational_inertia == pytest.approx(6 * 3 * 0.2 * 25 / G * 6**2 / 12)


@pytest.mark.parametrize(
    ("wall", "area"),
    [
        (WALL, 2 * (6 + 2) / 2 * 2),  # a trapezoid from each side
        (between([6, 2], [12, 2]), 2 * (6 + 4) / 2 * 1),  # halfway to each long edge, less the 45° corners
    ],
)
def test_slab_load_on_a_wall(wall, area):
    building = built(walls=[wall])
    coordinates = building.model.coordinates
    on_roof = np.isclose(coordinates[:, 2], 10)
    # The bay is sampled 40 by 40 for a wall inside it.
    assert -building.gravity_loads.nodal[on_roof, 2].sum() == pytest.approx(G * area, rel=0.02)


@pytest.mark.parametrize("seed", range(12))
def test_any_walls_carry_the_whole_weight_and_share_the_storey_shear(seed):
    random = np.random.default_rng(seed)
    x, y = np.sort(random.choice(np.arange(0, 18.1, 1.5), (2, 2), replace=False)), random.choice([0.0, 2, 4])
    walls = [
        between([x[0, 0], y], [x[0, 1], y], openings=[{"width": 0.9, "height": 1.2, "sill": 0.9}]),
        between([x[1, 0], 0], [x[1, 1], 8], name="skew", storeys="1-2", keep_columns=bool(seed % 2)),
    ]
    members = [{"kind": "beam-x", "line_load": 7}, {"kind": "beam-x", "x": "1-2", "y": "B", "remove": True}]
    building = built(**LOADS, walls=walls, members=members, rigid_ends=0.5)
    solved = solve(building, 3)
    lowest = building.member_storeys == 0
    is_column = np.array(building.member_kinds) == "column"
    # By the lever rule, the window is 1.5 m up a storey of 4 m.
    wall_area = (x[0, 1] - x[0, 0]) * 4 - 0.9 * 1.2 * (4 - 1.5) / 2 + np.hypot(x[1, 1] - x[1, 0], 8) * 4
    on_base = 25 * ((lowest & is_column).sum() * 0.2 * 4 + 0.2 * wall_area) / 2
    weight = sum(storey.gravity_load for storey in building.storeys) + on_base
    assert solved.gravity().base_reaction[0, 2] == pytest.approx(weight, rel=1e-9)

    pushed = solved.under_floor_loads(np.array([[[0, 0, 0], [0, 0, 0], [100.0, 0, 0]]]))
    columns = pushed.member_forces[0, lowest & is_column, 0, 1].sum()
    assert pushed.wall_shear[0, 0, 0] + columns == pytest.approx(100, rel=1e-6)


def test_the_mesh_stretches_with_uncertain_sizes():
    door = DOOR | {"width": {"triangle": [0.8, 1.2, 2.4]}, "height": {"triangle": [1.4, 2.1, 2.6]}}
    lines = [0, 6, {"triangle": [10, 12, 15]}, 18]
    table, materials = tables(grid_x=lines, walls=[WALL | {"openings": [door]}])
    like, numbers = build(table, materials), uncertain_inputs(table)
    nominal = like.building
    for end in (0, 1):
        varied = realise(table, {name: number.variable.support[end] for name, number in numbers.items()})
        building = build(varied, materials, like).building
        np.testing.assert_array_equal(building.model.shells.nodes, nominal.model.shells.nodes)
        np.testing.assert_array_equal(building.model.frames.nodes, nominal.model.frames.nodes)
        assert building.walls[0].area == pytest.approx(0.2 * (4 - 0.8, 9 - 2.4)[end])


def test_a_wall_that_may_swallow_a_column_is_refused():
    table, materials = tables(walls=[between([7, 4], [{"triangle": [10, 11, 13]}, 4])])
    with pytest.raises(InputError, match="add or take away T"):
        build(realise(table, dict.fromkeys(uncertain_inputs(table), 13.0)), materials, build(table, materials))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"walls": [between([0, 0], [6000, 0])]}, r"walls\[1\]: Wall V lies off the floor of storey 1"),
        (
            {"walls": [WALL | {"x": "3-4"}], "floors": [{"storeys": 3, "x": "3-4", "remove": True}]},
            "Wall V lies off the floor of storey 3",
        ),
        ({"walls": [WALL | {"openings": [DOOR | {"at": 5.5}]}]}, r"openings\[1\]: Wall V is 6 m long.*outside"),
        ({"walls": [WALL | {"openings": [DOOR | {"height": 3}]}]}, "Wall V .* storey 2 .* no lintel"),
        ({"walls": [WALL | {"openings": [DOOR, DOOR | {"at": 2}]}]}, r"openings\[2\]: Wall V .* overlaps"),
        ({"walls": [WALL | {"storeys": 1, "openings": [DOOR | {"storeys": 2}]}]}, "V does not stand in storey 2"),
        ({"walls": [WALL], "cores": [CORE]}, r"cores\[1\]: Wall L \+Y overlaps wall V in storey 1"),
        ({"walls": [WALL, between([7, 4.1], [9, 4.1], name="U")]}, "Wall U overlaps wall V"),
        ({"walls": [WALL, WALL | {"y": "A"}]}, "Wall V shares its name"),
        ({"walls": [WALL | {"y": "A-B"}]}, "Wall V is not a line"),
        ({"walls": [WALL | {"x": [1, 3]}]}, "V must be in one piece"),
        ({"walls": [WALL | {"start": [0, 0]}]}, "missing or in conflict"),
        ({"walls": [WALL | {"thickness": 200}]}, "thickness: Must be at most"),
        ({"walls": [WALL | {"material": "concret"}]}, r"walls\[1\].material.*Did you mean"),
        ({"walls": [between([1, 1], [5, 1], storeys=2)]}, "joint T2 V .* to the base"),
        (
            {"walls": [between([1, 1], [5, 1])], "floors": [{"x": "1-2", "y": "A-B", "opening": True}]},
            "Wall V touches no slab",
        ),
        ({"cores": [CORE | {"y": "B"}]}, "Core L is not a rectangle"),
        ({"cores": [CORE | {"sides": ["-x"], "openings": [DOOR | {"side": "+x"}]}]}, "no wall on this side"),
        ({"cores": [CORE | {"x": "1-4", "y": "A-C"}], "wall_mesh": 0.1}, "past the limit of 50000"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(InputError, match=words):
        built(**changes)


def test_a_wall_that_only_touches_a_member_is_pointed_out():
    assert not built(walls=[WALL], cores=[CORE | {"x": "3-4"}]).warnings
    (warning,) = built(walls=[between([6.2, 4], [10, 4])]).warnings
    assert "Wall V touches T1 2/B" in str(warning)


def test_continuous_walls_are_regular():
    thinner = WALL | {"y": "C", "openings": [{"width": 4, "height": 2}]}
    walls = [thinner | {"storeys": 1}, thinner | {"storeys": "2-3", "thickness": 0.15}]
    assert irregularities(walls=walls, cores=[CORE]) == []
    setback = [{"storeys": 3, "x": "3-4", "remove": True}]
    assert irregularities(walls=[WALL | {"x": 4, "y": "A-B", "storeys": "1-2"}], floors=setback) == irregularities(
        floors=setback
    )


def test_broken_walls_are_findings():
    soft, planted = irregularities(walls=[WALL | {"storeys": "2-3"}])
    assert "Storey 1 is a soft storey along X" in soft
    assert "do not run down to the foundation: V (2)" in planted
    (stopped,) = irregularities(walls=[WALL | {"x": 1, "y": "A-B", "storeys": "1-2"}], cores=[CORE])
    assert "still a floor above them: V (2)" in stopped


def test_drawings_show_openings_and_no_mesh():
    table, materials = tables(**LOADS, walls=[WALL | {"openings": [DOOR]}])
    found = build(table, materials)
    building = found.building
    edges = building.model.coordinates[outline(building, walls_and_slabs(building)[0])]
    perimeter = 2 * (6 + 10) + 3 * 2 * (1.2 + 2.1) - 2 * 1.2
    assert np.linalg.norm(edges[:, 1] - edges[:, 0], axis=1).sum() == pytest.approx(perimeter)
    plan = next(block for block in walk(structure_blocks(table, materials, found)) if isinstance(block, Figure))
    (cut,) = [
        mark.corners
        for mark in plan.plots[0].marks
        if isinstance(mark, Polygons) and str(mark.label).startswith("Wall")
    ]
    assert np.ptp(cut[..., 0], axis=1).sum() == pytest.approx(6 - 1.2)
    assert draw_figure(mode_figure(building, solve(building, 2)), "vi").startswith(b"\x89PNG")
