"""Models that engineers analyse every day though they are not quite stable, and those that truly are not."""

from dataclasses import replace

import numpy as np
import pytest
from support.layouts import bar, frame, layout, rectangle, sheet, slab, total_mass, wall

from khangchan.errors import InputError, MechanismError
from khangchan.fem import modes
from khangchan.fem.combination import correlation
from khangchan.structures.building import solve
from khangchan.structures.building.soundness import stability_notes, stability_warnings
from khangchan.structures.layout import Level, Line, LineLoad, MassSource, Point, PointLoad, mesh, planes

BAY = frame([0, 6], [0, 4], 1)
PLAN = rectangle(0, 0, 6, 4)
WHOLE, HINGE, BALL = ((False,) * (6 - n) + (True,) * n for n in (0, 2, 3))
NO_WEIGHT = replace(bar(0.2, 0.3), mass=0.0, weight=0.0)


def said(texts):
    return " ".join(map(str, texts))


def solved(lines, areas=(), points=(), **changes):
    return solve(mesh(layout(1, [*BAY, *lines], areas, points, **changes)))


def spinning(name, x, kink=0.0):
    """A secondary beam in two lengths, with a ball joint at either end."""
    middle = (x + kink, 2, 3)
    return [
        Line(f"{name}a", ((x, 0, 3), middle), bar(0.2, 0.3), releases=(BALL, WHOLE)),
        Line(f"{name}b", (middle, (x, 4, 3)), bar(0.2, 0.3), releases=(WHOLE, BALL)),
    ]


@pytest.mark.parametrize("kink", [0.0, 1e-7, 1e-3])
@pytest.mark.parametrize("count", [1, 40])
def test_beams_that_can_spin_change_nothing(count, kink):
    free = [line for n in range(count) for line in spinning(f"S{n}", 1 + n / 10, kink)]
    held = [replace(line, releases=(HINGE, WHOLE)) if line.name.endswith("a") else line for line in free]
    result, sound = solved(free), solved(held)
    assert result.periods[:3] == pytest.approx(sound.periods[:3], rel=1e-6)
    # A hold takes the torque of a beam's 6 kN on its kink.
    assert result.gravity().member_forces == pytest.approx(sound.gravity().member_forces, abs=6 * kink * count + 1e-6)
    if kink > 1e-4:  # a straight one is held joint by joint
        assert np.count_nonzero(result.system.holds) == count
        assert "beam S0a" in said(stability_notes(result))
    assert stability_warnings(result) == stability_warnings(sound) == stability_notes(sound) == []


def test_a_torque_drawn_on_a_beam_that_can_spin_is_refused():
    torque = Point("P", (3, 2, 3), loads=(PointLoad("G", (0, 0, 0, 0, 5, 0)),))
    with pytest.raises(MechanismError, match=r"in RY .*beam Sa; beam Sb"):
        solved(spinning("S", 3), points=[torque])


def test_an_overhang_on_a_beam_that_can_spin_is_warned_of():
    deck = slab("F", rectangle(3, 1, 4.5, 3), 3, section=sheet(0.1, behaviour="membrane"))
    assert "free to spin" in said(stability_warnings(solved(spinning("S", 3), [deck])))


def test_a_hinged_stub_is_harmless_until_it_carries_something():
    stub = Line("K", ((6, 4, 3), (8, 4, 3)), NO_WEIGHT, releases=(HINGE, WHOLE))
    assert solved([stub]).periods == pytest.approx(solved([]).periods)
    with pytest.raises(MechanismError, match=r"in UZ .*\(1\): beam K\."):
        solved([replace(stub, loads=(LineLoad("G", (1.0, 1.0)),))])
    with pytest.raises(MechanismError, match=r"in UY .*\(1\): beam K\."):
        solved([stub], points=[Point("M", (8, 4, 3), mass=(1, 1, 0, 0, 0, 0))])


def test_every_mechanism_is_named_at_once():
    def hinged(x):
        return [replace(line, releases=(HINGE, HINGE)) for line in spinning(f"S{x}", x)]

    with pytest.raises(MechanismError, match=r"\(4\): beam S2a; beam S2b; beam S4a; beam S4b\.") as caught:
        solved(hinged(2) + hinged(4))
    assert "dầm S2a" in caught.value.render("vi")


def test_a_storey_that_sways_names_its_own_columns():
    lines = [
        replace(line, releases=(HINGE, HINGE)) if line.kind == "column" and line.name.endswith("/2") else line
        for line in frame([0, 6], [0, 4], 3)
    ]
    with pytest.raises(MechanismError, match=r"\(4\): (column C\d/\d/2[;.] ){4}"):
        solve(mesh(layout(3, lines)))


@pytest.mark.parametrize(
    ("gap", "releases", "joined"),
    [(0.004, WHOLE, True), (0.009, WHOLE, True), (0.03, WHOLE, False), (0.03, HINGE, True)],
)
@pytest.mark.parametrize("x", [3.0, 6.0], ids=["a beam's side", "a joint"])
def test_a_loose_end_is_joined_unless_it_may_be_a_cantilever(x, gap, releases, joined):
    beyond = [Line("K", ((x, 6, 3), (x, 4 + gap, 3)), bar(0.2, 0.3), releases=(WHOLE, releases))]
    beyond.append(Line("P", ((x, 6, 0), (x, 6, 3)), bar(0.3, 0.3), "column"))
    result, closed = solved(beyond), solved([replace(beyond[0], ends=((x, 6, 3), (x, 4, 3))), beyond[1]])
    assert (result.periods[:3] == pytest.approx(closed.periods[:3], rel=1e-3)) == joined
    assert (f"gaps of up to {1000 * gap:.0f} mm" in said(result.building.warnings)) == joined
    assert ("misses another node" in said(result.building.warnings)) == (not joined and x == 6)


def test_a_gap_too_wide_to_join_is_named_in_the_refusal():
    with pytest.raises(MechanismError, match=r"beam K\. A gap of 80 mm .* from X0/4/1"):
        solved([Line("K", ((3, 0, 3), (3, 3.92, 3)), bar(0.2, 0.3), releases=(HINGE, HINGE))])


def test_a_column_keeps_its_axes_when_its_end_is_moved():
    def with_top(dy):
        lines = [*BAY, Line("C", ((3, dy, 0), (3, dy, 3)), bar(0.2, 0.8), "column")]
        return solve(mesh(layout(1, lines))).periods[:3]

    assert with_top(0.008) == pytest.approx(with_top(0.0), rel=2e-3)


def test_a_few_stray_members_are_left_out_and_named():
    lines = frame([0, 6, 12], [0, 4, 8], 2)
    stray = Line("odd", ((20, 0, 3), (21, 0, 3)), bar(0.2, 0.2))
    building = mesh(layout(2, [*lines, stray]))
    assert "not connected to any support were left out, with their own weight (1): odd" in said(building.warnings)
    assert solve(building).periods == pytest.approx(solve(mesh(layout(2, lines))).periods)
    with pytest.raises(InputError, match=r"not connected.*odd"):
        mesh(layout(2, [*lines, replace(stray, section=bar(2.0, 2.0))]))


def test_a_nearly_free_part_is_warned_of():
    limp = Line("K", ((6, 4, 3), (8, 4, 3)), replace(bar(0.1, 0.1), I22=1e-10, I33=1e-10))
    warnings = said(stability_warnings(solved([limp], areas=[slab("F", PLAN, 3, section=sheet(0.5))])))
    assert "more than 0.5 m under gravity, and so are nearly a mechanism (1): beam K" in warnings
    assert "loosely held part (1): beam K" in warnings


def test_a_wall_that_buckles_between_floors_still_leans_on_them():
    weak = sheet(0.2, modifiers=(1, 1, 1, 1e-5, 1e-5, 1e-5, 1, 1))
    areas = [wall("W", (2, 2), (4, 2), 0, 3, section=weak), slab("F", PLAN, 3, section=None, diaphragm="D")]
    load = [Point(f"P{x}", (x, 2, 3), loads=(PointLoad("P", (0, 0, -3000, 0, 0, 0)),)) for x in (2, 4)]
    first, second = (solved([], areas, load, p_delta=factors) for factors in (None, {"P": 1.0}))
    stiffness = [
        1 / each.under_floor_loads(np.array([[[0, 1.0, 0]]])).floor_displacement[0, 0, 1] for each in (first, second)
    ]
    assert stiffness[0] - stiffness[1] == pytest.approx(6000 / 3, rel=1e-3)
    assert "buckles between floors, which a coarser mesh may not show (1): wall W" in said(stability_warnings(second))
    with pytest.raises(InputError, match="buckles under its P-delta load"):
        solved([], areas, load, p_delta={"P": 100.0})


def test_a_block_with_floors_of_its_own_keeps_its_mass():
    low = frame([8, 14], [0, 4], 2, height=2.0)
    alone = solve(mesh(layout(2, low, height=2.0, mass_source=MassSource(at_storeys=False))), 1).periods[0]
    tall = frame([0, 6], [0, 4], 2)
    building = mesh(layout(2, [*tall, *(replace(line, name=f"B{line.name}") for line in low)]))
    in_tall = building.model.coordinates[:, 0] < 7
    assert building.model.masses[in_tall, 0].sum() == pytest.approx(total_mass(mesh(layout(2, tall))))
    assert np.abs(solve(building, 6).periods / alone - 1).min() < 0.1


def test_a_floor_drawn_below_its_level_is_the_storeys_floor():
    stub = Line("stub", ((0, 0, 3), (0, 0, 3.3)), NO_WEIGHT, "column")
    drawn = layout(1, [*BAY, stub], [slab("F", PLAN, 3, diaphragm="D")])
    building = mesh(replace(drawn, levels=(Level("L1", 3.3),)))
    assert building.storeys == mesh(drawn).storeys


def test_ritz_vectors_stand_for_the_modes_of_a_scattered_mass(monkeypatch):
    areas = [wall(f"W{n}", PLAN[n], PLAN[n - 1], 0, 3, section=sheet(0.1 + 0.02 * n)) for n in range(4)]
    building = mesh(layout(1, areas=areas, mass_source=MassSource(at_storeys=False)), 0.6)
    every = solve(building, 500)
    monkeypatch.setattr(modes, "_MANY_MASSES", 10)
    monkeypatch.setattr(modes, "_EXACT_OF_MANY", 12)
    few = solve(building)

    def base_shears(result):
        shears = (1 + 10 * result.periods[:, None]) * result.participation[:, :2] ** 2
        return np.sqrt(np.einsum("ia,ij,ja->a", shears, correlation(result.periods, 0.05), shears))

    assert few.modes.exact == 12 < len(few.periods) < len(every.periods) / 2
    assert few.periods[:12] == pytest.approx(every.periods[:12])
    assert few.mass_ratios.sum(axis=0) == pytest.approx(1)
    assert base_shears(few) == pytest.approx(base_shears(every), rel=0.05)
    assert "Ritz" in said(stability_notes(few))


@pytest.mark.slow
def test_many_sill_heights_do_not_multiply_the_cells(monkeypatch):
    areas = [wall(f"W{n}", (3 * n, 0), (3 * n + 2, 0), 0, 1 + 0.06 * n) for n in range(30)]
    areas.append(wall("W", (0, 5), (6, 5), 0, 3))

    def meshed():
        building = mesh(layout(1, areas=areas, mass_source=MassSource(at_storeys=False)))
        return len(building.model.shells), solve(building, 1).periods[0]

    fine, period = meshed()
    monkeypatch.setattr(planes, "MOST_WALL_CELLS", fine // 2)
    coarse, rough_period = meshed()
    assert coarse <= fine / 2
    assert rough_period == pytest.approx(period, rel=0.01)


def test_one_post_that_buckles_does_not_stop_the_building():
    light = replace(bar(0.05, 0.05), mass=0.001)
    post = Line("post", ((3, 2, 0), (3, 2, 3)), light, "column", loads=(LineLoad("P", (100.0, 100.0)),))
    result = solved([post], p_delta={"P": 1.0})
    assert "buckles between floors, which a coarser mesh may not show (1): column post" in said(
        stability_warnings(result)
    )
