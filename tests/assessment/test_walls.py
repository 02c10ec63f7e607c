"""Walls under forces from statics, against calculations made here from the clauses."""

import json
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx
from support.designed import designed
from support.layouts import frame, layout, rectangle, sheet, slab, wall

from khangchan.assessment.walls import strength
from khangchan.assessment.walls.design import WallDesign
from khangchan.assessment.walls.reasons import wall_reasons, walls_not_checked
from khangchan.assessment.walls.setting import Setting, Sway, WallBars
from khangchan.assessment.walls.survey import M2, M3, P_JOINED, V2, V3, P, T, Walls
from khangchan.codes.concrete import EN, TCVN, strengths
from khangchan.kinds.building.report.walls import wall_sheets, walls_section
from khangchan.report.arranging import walk
from khangchan.report.document import Calculation, Document
from khangchan.report.html import render_html
from khangchan.structures.building import solve
from khangchan.structures.layout import Point
from khangchan.structures.layout.meshing import meshed
from khangchan.structures.layout.objects import PointLoad
from khangchan.structures.layout.profiles import Material
from khangchan.studyfile.serialising import results_json

B30 = Material("B30", 32.5e6, "B30")
FCD, FYD = 16e3, 400e3 / 1.15
SWAY = Sway("walls", 3.0, 3.0, 1.0, 0.6)
DCM = Setting(EN, "DCM", (SWAY, SWAY), 400e3, 400e3, 0.04)


def panels(corners, storeys, thickness=0.25, pier="W", material=B30):
    section = sheet(thickness, material=material)
    return [
        wall(f"{pier}{start}{n}", start, end, 3.0 * n, 3.0 * n + 3, pier=pier or str(start), section=section)
        for start, end in pairwise(corners)
        for n in storeys
    ]


def surveyed(areas, storeys, base=0, **more):
    return Walls(meshed(layout(storeys, areas=areas, **more), 1.5), base)


@pytest.fixture(scope="module")
def cantilever():
    """4 m long, 250 mm thick and eight storeys of 3 m high."""
    return surveyed(panels([(0, 0), (4, 0)], range(8)), 8)


def design(walls, weight=500.0, push=40.0, setting=DCM, bars=None, seismic_N=0.0):
    """Each pier carries `weight` and `push` from every floor above it."""
    piers, floors = list(walls.piers.values()), len(walls.building.storeys)
    gravity, seismic = np.zeros((2, len(walls.building.walls), 2, 7))
    for pier in piers:
        above = floors - pier.storey
        gravity[pier.index, :, P], gravity[pier.index, :, P_JOINED] = weight * above, weight * above * len(pier.joined)
        seismic[pier.index, :, [P, P_JOINED]], seismic[pier.index, :, V2] = seismic_N, push * above
        seismic[pier.index, :, M3] = push * 3 * above * np.array([above + 1, above - 1]) / 2
    found = WallDesign(walls, setting, gravity, 1.2 * gravity, seismic[None], bars)
    found.peaks = seismic[None]
    return found


def MRd_by_layers(N, stations, areas, length=4.0, thickness=0.25):
    depths, x = (np.arange(1000) + 0.5) * length / 1000, np.linspace(0.02, 1, 500)[:, None] * length
    concrete = FCD * thickness * length / 1000 * (1 - (1 - np.clip(0.0035 * (1 - depths / x) / 0.002, 0, 1)) ** 2)
    steel = areas * np.clip(2e8 * 0.0035 * (1 - stations / x), -FYD, FYD)
    moments = concrete @ (length / 2 - depths) + steel @ (length / 2 - stations)
    return np.interp(N, concrete.sum(axis=1) + steel.sum(axis=1), moments)


def test_one_wall_by_hand(cantilever):
    given = WallBars((0.010, 0.2), (0.010, 0.2), (0.016,) * 12, 0.86, (0.008, 0.075), ties=6)
    base, second, third, *_ = design(cantilever, push=60, bars=dict.fromkeys(range(8), given)).results
    N, M, V, hs = 4000, 60 * 3 * 36, 480, 2.9
    assert (base.role, base.lw, base.hw, base.nu_d) == ("ductile", 4.0, 24.0, approx(N / FCD))
    assert base.hcr == 4.0 and (base.critical, second.critical, third.critical) == (True, True, False)
    assert base.utilisations["thickness"] == approx(0.15 / 0.25)

    ends, web = np.linspace(0.04, 0.9, 6), np.arange(1.1, 2.95, 0.2)
    stations = np.concatenate([ends, web, 4 - ends])
    areas = 2 * np.pi / 4 * np.array([0.016] * 6 + [0.010] * 10 + [0.016] * 6) ** 2
    MRd = MRd_by_layers(N, stations, areas)
    assert base.moment_ratio == approx(M / MRd, rel=0.005)
    usage = base.utilisations["bending"]
    assert MRd_by_layers(N / usage, stations, areas) == approx(M / usage, rel=0.005)
    # The envelope is a straight line to the top, 4 m higher than it was drawn.
    assert np.abs([second.bending.M3, third.bending.M3]) == approx([M, M * (1 - 2 / 24)])

    steel = 2 * np.pi * 0.005**2 / 0.2
    strut = 0.25 * 3.2 * 0.6 * (1 - 24 / 250) * FCD / 2
    assert (base.shear.V, base.shear.resistance, base.shear.strut) == approx((1.5 * V, steel * 3.2 * FYD * 2.5, strut))

    assert (base.shear.gravity, base.shear.seismic, base.shear.cot_theta) == approx((0, V, 2.5))

    mu, ratio, b0, h0 = 2 * 3 * M / MRd - 1, (N + 4 * steel * FYD) / FCD, 0.19, 0.88
    needed = 30 * mu * ratio * FYD / 2e8 * 0.25 / b0 - 0.035
    lc = ratio * 4 * 0.25 / b0 * (1 - 0.0035 / (0.0035 + 0.1 * needed))
    need = base.confinement
    assert (need.ends, need.mu_phi, need.alpha_omega_wd, need.length) == approx((2, mu, needed, lc), rel=0.015)
    assert lc > 0.2 * 4 and need.least_thickness == approx(hs / 10)
    assert second.confinement.mu_phi == need.mu_phi
    alpha = (1 - (10 * 0.172**2 + 2 * 0.17**2) / (6 * b0 * h0)) * (1 - 0.075 / (2 * b0)) * (1 - 0.075 / (2 * h0))
    omega = np.pi * 0.004**2 * (6 * b0 + 2 * h0) / (b0 * h0 * 0.075) * FYD / FCD
    assert (base.hooped.alpha, base.hooped.omega_wd) == approx((alpha, omega))
    assert {check for check, usage in base.utilisations.items() if usage > 1} == {
        "boundary_thickness",
        "boundary_length",
    }

    # Out of plane, at a quarter of the length. The second-order moment, 37.6 kN·m, is less than that of e0 = 20 mm.
    strip = N / 4 + 12 * M / 4**3
    assert (base.slenderness.l0, base.slenderness.N, base.slenderness.M) == approx((0.85 * hs, strip, 0.02 * strip))


@pytest.mark.parametrize("setting", [DCM, replace(DCM, standard=TCVN, ductility="DCL")])
def test_the_bars_that_are_found_pass_when_they_are_given(cantilever, setting):
    found = design(cantilever, weight=250, push=70, setting=setting, seismic_N=400)
    again = design(cantilever, 250, 70, setting, {each.index: each.bars for each in found.results}, 400)
    assert wall_reasons(found) == wall_reasons(again) == []
    assert again.utilisation == approx(found.utilisation)
    base, top = found.results[0], found.results[-1]
    assert 0.85 < base.utilisations["bending"] <= 1 and base.bending.N == 1600
    assert base.vertical_ratio > top.vertical_ratio
    assert (840 if setting is DCM else 560) == base.shear.V
    assert (base.confinement is None) == (setting is not DCM or base.nu_d <= 0.15)


def test_a_wall_that_cannot_work_gets_no_bars_and_few_reasons(cantilever):
    found = design(cantilever, weight=1000, push=400)
    base, reasons = found.results[0], {each.check: each for each in wall_reasons(found)}
    assert base.bars == WallBars() and base.vertical_ratio is None and not base.passes
    assert {"wall_axial_ratio", "wall_bending", "wall_strut"} <= reasons.keys() and "wall_shear" not in reasons
    assert reasons["wall_axial_ratio"].utilisation == approx(0.5 / 0.4)
    assert "320 mm" in str(reasons["wall_axial_ratio"].mend) and "2 storeys" in str(reasons["wall_axial_ratio"].finding)
    assert json.loads(results_json({"walls": found.results}))["walls"][0]["bars"]["vertical"] is None
    assert "none will do" in render_html(Document("", "", [], [walls_section(found)]), "en", {})


def test_every_shortfall_of_given_bars_is_worded(cantilever):
    poor = WallBars((0.008, 0.45), (0.006, 0.45), (0.010,) * 4, 0.3, (0.006, 0.3))
    found = design(cantilever, push=80, bars={0: poor, 1: WallBars((0.01, 0.2))})
    reasons = wall_reasons(found)
    assert {each.check for each in reasons} >= {
        "wall_bending",
        "wall_shear",
        "wall_steel_limits",
        "wall_boundary_length",
    }
    for language in ("vi", "en"):
        assert all(each.finding.render(language).endswith(".") and each.mend.render(language) for each in reasons)
        assert "Ø6a450*" in render_html(Document("", "", [], [walls_section(found)]), language, {})
    sparse = design(cantilever, push=40, bars={0: WallBars((0.01, 0.2), None, (0.02,) * 4), 1: WallBars((0.01, 0.2))})
    words = {each.check: f"{each.finding} {each.mend}" for each in wall_reasons(sparse)}
    assert "Add bars" in words["wall_confinement"] and "boundary)" in words["wall_boundary_length"]
    for each in wall_sheets(found):
        assert {len(row) for row in each.table.rows} == {len(each.table.columns)}


def test_a_dual_system_keeps_half_the_base_shear_at_the_top(cantilever):
    dual = replace(SWAY, system="wall-dual")
    shears = [each.shear.V for each in design(cantilever, setting=replace(DCM, sways=(dual, SWAY))).results]
    # From 360 kN at 8 m, a straight line to 240 kN at 24 m, read at each storey's foot.
    assert shears == approx([480, 420, 360, 352.5, 330, 307.5, 285, 262.5])


def test_a_batch_of_peaks_gives_what_each_would(cantilever):
    found = design(cantilever)
    harder = design(cantilever, push=100, bars={each.index: each.bars for each in found.results})
    rows = cantilever.with_stacks([0, 5])
    batch = found.utilisations([0, 5], np.multiply.outer([1, 2.5], found.peaks[:, rows]))
    assert batch[0] == approx(found.utilisation[[0, 5]])
    heavier = design(cantilever, weight=700, bars={each.index: each.bars for each in found.results}).results[0]
    loaded = found.utilisations([0], found.peaks[None], np.full((1, 8), 1.4))
    assert loaded[0, 0] == approx(heavier.utilisations["axial_ratio"])
    assert found.overstrength() == approx(1 / found.results[0].moment_ratio)
    by_force = ("axial_ratio", "bending", "slenderness", "shear")
    assert batch[1] == approx([max(harder.results[at].utilisations[check] for check in by_force) for at in (0, 5)])


def test_a_basement():
    areas = panels([(0, 0), (4, 0)], range(9)) + panels([(0, 8), (12, 8)], [0], pier="B")
    found = design(surveyed(areas, 9, base=1), weight=300, push=20)
    (under, above), box = ([each for each in found.results if each.name == name][:2] for name in "WB")
    assert (above.hw, above.critical, under.critical, under.role) == (24.0, True, True, "ductile")
    # 1.1·MRd dies out over 3 m, unless q·MEd is less.
    assert approx(1.1 * 20 * 3 * 36 / 3 / above.moment_ratio, rel=1e-3) == under.shear.V
    assert approx(3 * 10 * 3 * 36 / 3) == design(found.walls, weight=300, push=10).results[0].shear.V
    assert (box[0].role, box[0].shear.V, box[0].nu_limit, box[0].bars.boundary) == ("basement", approx(252), None, ())


@pytest.mark.parametrize(("period", "role", "factor"), [(0.3, "large", 2.0), (0.8, "squat", 1.5)])
def test_long_low_walls(period, role, factor):
    areas = panels([(0, 0), (8, 0)], range(2)) + panels([(0, 6), (8, 6)], range(2), pier="V")
    sway = replace(SWAY, T1=period)
    found = design(surveyed(areas, 2), weight=300, push=600, setting=replace(DCM, sways=(sway, sway)))
    base = found.results[0]
    assert (base.role, base.shear.V, base.confinement, wall_reasons(found)) == (role, factor * 1200, None, [])
    least = 300 if role == "large" else 600
    assert base.shear.sliding[1] == approx(2 * 0.2 * 1165 + 0.7 * (least + 2 * base.vertical_ratio * FYD), rel=1e-3)


BOX = [(0, 0), (3, 0), (3, 3), (0, 3), (0, 0)]


def test_a_box_needs_no_confined_ends_and_takes_torque_as_a_tube():
    walls = surveyed(panels(BOX, range(3)), 3)
    base = design(walls, weight=4000).results[0]
    assert (base.legs, base.area, base.nu_d, base.confinement) == (4, 3.0, approx(0.25), None)
    seismic = np.zeros((1, 3, 2, 7))
    seismic[..., T] = 600
    twisted = WallDesign(walls, replace(DCM, ductility="DCL"), 0 * seismic[0], 0 * seismic[0], seismic).results[0]
    assert approx(600 / (2 * 9) * 3, rel=0.03) == twisted.shear.V  # Bredt


def test_an_L_from_its_analysis():
    """A load on one tip, where statics gives the signs; and the facets against the exact surface."""
    tip = Point("tip", (4, 0, 3), loads=(PointLoad("G", (0, 0, -1000, 0, 0, 0)),))
    model = meshed(layout(1, areas=panels([(4, 0), (0, 0), (0, 2)], [0]), points=[tip], self_weight={}), 1.0)
    walls = Walls(model)
    forces = walls.effects(solve(model.building).gravity())[0, 0]
    assert forces[:, [P, M2, M3]] == approx(np.array([[1000, -1000 / 3, 8000 / 3]] * 2))
    bars = strength.Reinforced(walls.piers[0].section, strengths(EN, "B30", 4e5), 0.04, (0.01, 0.2), (0.02,) * 8, 0.6)
    loads = np.random.default_rng(0).uniform((-2e3, -3e3, -8e3), (15e3, 3e3, 8e3), (15, 3))
    excess = (loads @ strength.facets(bars)).max(axis=1) / bars.exact.utilisation(*loads.T)
    assert excess.min() > 0.998 and excess.max() < 1.02


def test_the_legs_of_a_core_are_one_section_for_the_axial_ratio():
    model = meshed(layout(1, areas=panels(BOX, [0], pier="")), 1.0)
    walls = Walls(model)
    gravity = walls.effects(solve(model.building).gravity())[0]
    assert gravity[:, 0, P_JOINED] == approx(25 * 3 * 3.0) and {len(pier.joined) for pier in walls.piers.values()} == {
        4
    }


def test_a_window_is_cut_through_and_a_lintel_is_left_out():
    section = sheet(0.25, material=B30)
    parts = [(0, 1.5, 0, 3), (1.5, 2.5, 0, 1), (1.5, 2.5, 2.2, 3), (2.5, 4, 0, 3)]
    areas = [wall(f"a{n}", (x, 0), (far, 0), *z, pier="W", section=section) for n, (x, far, *z) in enumerate(parts)]
    areas += [wall("lintel", (4, 0), (5, 0), 2.2, 3, section=section), *panels([(5, 0), (7, 0)], [0], pier="V")]
    found = design(surveyed(areas, 1))
    pierced = next(each for each in found.results if each.name == "W")
    assert (pierced.legs, pierced.area, pierced.lw, pierced.joined_area) == (2, 0.75, 4.0, 0.75)
    assert [found.name(index)[0] for index in found.left_out] == ["lintel"] and "lintels" in str(
        walls_not_checked(found)
    )


def test_the_legs_beside_a_shopfront_bend_as_a_portal():
    section = sheet(0.25, material=B30)
    parts = [(0, 1, 0, 3), (1, 5, 2.4, 3), (5, 6, 0, 3)]
    areas = [wall(f"a{n}", (x, 0), (far, 0), *z, pier="W", section=section) for n, (x, far, *z) in enumerate(parts)]
    walls, low = surveyed(areas, 1), replace(DCM, ductility="DCL")
    light = design(walls, 600, 600, low, {0: WallBars((0.010, 0.2), (0.012, 0.15))})
    (found,), jamb = light.results, light.results[0].beside_opening
    assert approx((300, 300, 300 * 2.4 / 2)) == (jamb.N, jamb.V, jamb.M)
    usage, stations = found.utilisations["openings"], (np.arange(50) + 0.5) / 50
    areas = np.full(50, 2 * np.pi * 0.005**2 / 0.2 / 50)
    assert MRd_by_layers(300 / usage, stations, areas, length=1.0) == approx(360 / usage, rel=0.01)
    assert found.utilisations["bending"] < 0.5 and [each.check for each in wall_reasons(light)] == ["wall_openings"]
    steps = [each for each in walk([walls_section(light)]) if isinstance(each, Calculation)]
    assert any("300 × 2,40/2 = 360" in each.numbers.render("vi") for each in steps)
    assert design(walls, 600, 600, low).results[0].passes


def swayed_box(pier, base, turn=1):
    """Ten storeys under 200 kN at the top, by beam theory: along X, or for a single pier along `turn`."""
    walls = surveyed(panels(BOX, range(10), pier=pier), 10, base)
    gravity, seismic = np.zeros((2, len(walls.building.walls), 2, 7))
    for each in walls.piers.values():
        moments = 200 * (30 - np.array([each.foot, each.head]))
        gravity[each.index][:, [P, P_JOINED]] = 4000 / len(each.joined), 4000
        if pier:
            shear, moment = (V2, M3) if turn == 1 else (V3, M2)
            seismic[each.index, :, shear], seismic[each.index, :, moment] = 200, moments
        elif each.axis(1) == 0:
            seismic[each.index, :, V2], seismic[each.index, :, M3] = 100, moments / 8
        else:
            seismic[each.index, :, P] = moments / 4
    return WallDesign(walls, DCM, gravity, gravity, seismic[None])


def test_the_flanges_of_a_core_drawn_as_four_piers_take_the_envelope():
    found = swayed_box("", base=0)
    flange = [each for each in found.results if found.walls.piers[each.index].axis(1) == 1]
    second = next(each for each in flange if found.walls.piers[each.index].storey == 1)
    assert approx(1000 - 200 * 30 / 4) == second.bending.N


def test_a_core_takes_its_hinges_moment_into_the_basement_however_it_is_drawn():
    def shear(*drawn):
        found = swayed_box(*drawn)
        return max(each.shear.V for each in found.results if found.walls.piers[each.index].storey == 0)

    whole = shear("W", 1)
    assert whole > 1.1 * 200 * 27 / 3 / 2
    assert shear("W", 1, 1j) == approx(whole, rel=0.01)
    assert 1.1 * 200 * 27 / 3 / 2 < shear("", 1) <= 3 * 200 * 27 / 3 / 2


def test_a_grids_walls_give_their_footings_their_overstrength_and_a_twisting_dual_system_its_envelope():
    walls = [{"name": "V", "start": [4, 0], "end": [6, 0], "thickness": 0.2}]
    spectrum = {"q": None, "ductility": "DCM", "system": "torsionally-flexible", "wall_aspect": 5}
    found = designed(building={"walls": walls, "columns": {"b": 0.55, "h": 0.55}}, spectrum=spectrum)
    (footing,) = (each for each in found.results.foundations.footings if each.under_walls)
    assert footing.omega == approx(1 / found.results.walls.storeys[0].moment_ratio)
    assert 0.35 < found.results.structural_system.wall_share.x < 0.65
    assert found.walls.found.setting.sways[0].system.endswith("dual")


def test_a_barbell_is_confined_in_its_own_width():
    plan = [([(0, 0), (1, 0)], 0.5), ([(1, 0), (5, 0)], 0.16), ([(5, 0), (6, 0)], 0.5)]
    found = design(surveyed([each for line, t in plan for each in panels(line, range(5), t)], 5), weight=1100)
    assert found.results[0].confinement.bc == 0.5 and wall_reasons(found) == []


def test_what_cannot_be_checked_is_said():
    areas = panels([(0, 0), (3, 0)], range(4), pier="brick", material=Material("brick", 2e6, concrete=False))
    areas += panels([(0, 4), (3, 4)], [0], pier="unknown", material=Material("C", 3e7))
    areas += panels([(0, 8), (0.8, 8)], [0], pier="post") + panels([(7, 0), (10, 0)], range(1, 4), pier="planted")
    floors = [slab(f"floor{n}", rectangle(6, 0, 11, 4), 3.0 * n) for n in range(1, 5)]
    found = design(surveyed(areas + floors, 4, lines=frame([6, 11], [0, 4], 4)), weight=100, push=5)
    reasons = {each.check: (each.status, str(each.finding)) for each in wall_reasons(found)}
    assert {check: status for check, (status, _) in reasons.items()} == {
        "wall_material": "incomplete",
        "wall_as_column": "incomplete",
        "wall_support": "fail",
    }
    assert "5 storeys" in reasons["wall_material"][1] and np.isnan(found.utilisation).sum() == 5
    assert len(wall_sheets(found)[0].table.rows) == 9


def test_a_frame_has_no_walls():
    model = meshed(layout(1, frame([0, 5], [0, 5], 1), [slab("floor", rectangle(0, 0, 5, 5), 3.0)]))
    walls = Walls(model)
    none = walls.effects(solve(model.building).gravity())
    found = WallDesign(walls, DCM, none[0], none[0], none)
    assert (wall_reasons(found), walls_not_checked(found), walls_section(found), wall_sheets(found)) == (
        [],
        [],
        None,
        [],
    )
