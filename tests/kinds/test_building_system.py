"""Walls' forces, their share of the base shear, and the system and q that follow."""

import numpy as np
import pytest

import khangchan
from khangchan.assessment.system.classification import system_by_share
from khangchan.errors import InputError
from khangchan.uncertainty import streaming

STUDY = """
format = 1
kind = "building"
[site]
agR = 0.1
ground = "C"
importance = 1
[spectrum]
{spectrum}
[analysis]
accidental_eccentricity = 0
method = "{method}"
[materials.concrete]
{material}
[building]
material = "concrete"
grid_x = [0, 6, 12, 18]
grid_y = [0, 6, 12, 18]
storey_heights = {heights}
columns = {{ b = 0.4, h = 0.4 }}
beams = {{ b = 0.3, h = 0.6 }}
floor_mass = 1.1
{more}
"""
FROM_MODEL = 'ductility = "DCM"\nregular_in_plan = true\nregular_in_elevation = true\n'
CRISP = "fuzzify = false\n"


def wall(x, y):
    return f'[[building.walls]]\nx = "{x}"\ny = "{y}"\nthickness = 0.2\n'


ALONG_X = wall("2-3", "A") + wall("2-3", "D")
CORE = '[[building.cores]]\nx = "2-3"\ny = "B-C"\nthickness = 0.2\n'


@pytest.fixture
def write(tmp_path):
    def study(spectrum=FROM_MODEL + CRISP, more="", heights="[3, 3, 3]", method="modal", material='grade = "B25"'):
        path = tmp_path / "study.toml"
        text = STUDY.format(spectrum=spectrum, more=more, heights=heights, method=method, material=material)
        path.write_text(text, encoding="utf-8")
        return path

    return study


@pytest.mark.parametrize(
    ("share", "system"),
    [(0.34, "frame"), (0.35, "frame-dual"), (0.49, "frame-dual"), (0.51, "wall-dual"), (0.65, "wall-dual")],
)
def test_the_thresholds_of_clause_5_1_2(share, system):
    assert system_by_share(share) == system
    assert system_by_share(0.651) == "walls"


def test_each_direction_takes_its_own_system_and_q(write):
    results = khangchan.run(write(more=ALONG_X))
    found = results.structural_system
    assert (found.system.x, found.system.y, found.sets_q) == ("two-walls", "frame", True)
    assert (found.wall_aspect.x, found.wall_aspect.y) == (pytest.approx(9 / 6), None)
    assert (results.action.q, results.action.q_y) == pytest.approx((3.0 * (1 + 1.5) / 3, 3.0 * 1.3))


@pytest.mark.slow
def test_q_from_the_model_has_the_fuzzy_range_of_its_system(write):
    found = khangchan.run(write(FROM_MODEL, ALONG_X))
    declared = khangchan.run(write(FROM_MODEL + 'system = "two-walls"\nsystem_y = "frame"\nwall_aspect = 1.5', ALONG_X))
    assert found.base_shear.x.std > 0
    for (_, ours), (_, theirs) in zip(found.base_shear.items(), declared.base_shear.items(), strict=True):
        assert (ours.mean, ours.min, ours.max) == pytest.approx((theirs.mean, theirs.min, theirs.max))


def test_walls_and_columns_together_carry_the_base_shear(write):
    results = khangchan.run(write(more=ALONG_X, method="lateral-force"))
    walls, members = results.wall_forces, results.member_forces
    assert walls.x.code.shape == (6, 2, 6)
    in_walls = sum(force[0, 1] for name, force in zip(walls.names, walls.x.code, strict=True) if name.endswith("(1)"))
    columns = [index for index, name in enumerate(members.names) if name.startswith("T1 ") and "-" not in name]
    assert in_walls + members.x.code[columns, 0, 1].sum() == pytest.approx(results.base_shear.x.code, rel=1e-5)
    assert in_walls / results.base_shear.x.code == pytest.approx(results.structural_system.wall_share.x, rel=1e-5)


def test_panels_in_line_are_one_wall_as_high_as_it_goes(write):
    lower = wall("1-2", "A") + wall("2-3", "A") + wall("2-3", "D") + 'storeys = "1-2"\n'
    found = khangchan.run(write("q = 2\n" + CRISP, lower)).structural_system
    assert found.wall_aspect.x == pytest.approx((9 + 6) / (12 + 6))


def test_walls_of_a_basement_are_pointed_out(write):
    results = khangchan.run(write(more=wall("1-4", "A") + "storeys = 1\n" + wall("1-4", "D") + "storeys = 1\n"))
    assert any("basement" in str(each) for each in results.warnings)


def test_the_torsional_radius_of_one_storey_is_that_of_its_periods(write):
    """With the centres of mass and stiffness together, r / ls = T(lateral) / T(torsion)."""
    results = khangchan.run(write(heights="[4]"))
    torsion, lateral = (results.periods[results.mass_ratios[key].argmax()] for key in ("rz", "x"))
    assert results.structural_system.torsional_ratio == pytest.approx(lateral / torsion)
    moved = khangchan.run(write(heights="[4]", more="mass_offset = [2, 1]"))
    assert moved.structural_system.torsional_ratio == pytest.approx(lateral / torsion, rel=1e-3)


def test_a_central_core_is_torsionally_flexible(write):
    results = khangchan.run(write(more=CORE))
    assert results.structural_system.system.y == "torsionally-flexible"
    assert results.action.q == results.action.q_y == pytest.approx(2.0 * (1 + 1.5) / 3)
    assert any("torsionally flexible" in str(each) for each in results.warnings)


def test_a_declared_system_stands_with_a_warning(write):
    results = khangchan.run(write(FROM_MODEL + CRISP + 'system = "frame"', ALONG_X))
    assert results.action.q == pytest.approx(3.9)
    assert [str(each)[:7] for each in results.warnings if "declared as" in str(each)] == ["Along X"]


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"spectrum": ""}, "spectrum.q"),
        ({"spectrum": 'ductility = "DCM"\noverride_regularity = true'}, "spectrum.override_regularity"),
        ({"spectrum": FROM_MODEL + 'system_y = "walls"'}, "spectrum.system_y"),
        ({"material": "E = 200000"}, "spectrum.q"),
    ],
)
def test_q_is_not_guessed(write, changes, key):
    with pytest.raises(InputError) as refusal:
        khangchan.run(write(**changes))
    assert refusal.value.where == key


@pytest.mark.slow
def test_single_precision_keeps_the_statistics_of_forces(write, monkeypatch):
    path = write(FROM_MODEL, "mass_offset = [2, 1]", heights="[4, 3]")
    stored = khangchan.run(path).member_forces.combined
    monkeypatch.setattr(streaming, "_KEPT_VALUES", 0)
    streamed = khangchan.run(path).member_forces.combined
    assert np.array_equal(streamed.code, stored.code)
    for name in ("mean", "std", "min", "max"):
        assert getattr(streamed, name) == pytest.approx(getattr(stored, name), rel=1e-5, abs=2e-4)
    assert (np.abs(streamed.p95 - stored.p95) <= (stored.max - stored.min) / 500 + 2e-4).all()
