"""The `infilled-frame` kind, from its study file to its results and exports."""

import subprocess
import sys
import tomllib
from pathlib import Path

import numpy as np
import pytest

from khangchan.assessment.infill.plane_frame import soft_storeys
from khangchan.errors import InputError
from khangchan.kinds.examples import write_example
from khangchan.kinds.infilled_frame.run import run
from khangchan.kinds.infilled_frame.schema import Schema
from khangchan.studyfile.kind import Context
from khangchan.studyfile.loading import validate

CASES = Path(__file__).parents[3] / "shared" / "cases"
BRICKWORK = {"E1": 8135, "E2": 6003, "G12": 2547, "nu12": 0.157}
SECTION = {"b": 0.22, "h": 0.4}
WINDOW = {"panels": [[2, 1]], "width": 1.2, "height": 1.2, "sill": 1.0}


def solved(tables):
    return run(validate(Schema, tables), Context(Path()))


def small(**changes):
    frame = {"material": "concrete", "bays": [4], "storey_heights": [3, 3], "columns": SECTION, "beams": SECTION}
    tables = {
        "materials": {"concrete": {"E": 25000}, "brick": BRICKWORK},
        "frame": frame,
        "infill": {"material": "brick", "thickness": 0.105, "panels": [[2, 1]]},
        "loads": {"beams": 30, "floors": [10, 20]},
        "uncertainty": {},
    }
    changed = {key: table | changes.get(key, {}) for key, table in tables.items()}
    return solved({"format": 1, "kind": "infilled-frame"} | changed)


@pytest.mark.skipif(not CASES.is_dir(), reason="the reference cases are not beside the repository")
def test_reference_frame():
    results = solved(tomllib.loads((CASES / "infilled-frame.toml").read_text(encoding="utf-8"))).results
    assert results.bare.roof_sway == pytest.approx(0.0091835, rel=1e-5)
    assert results.infilled.roof_sway == pytest.approx(0.003276, rel=3e-4)  # the reference has four figures
    assert results.mesh.sway_error < 0.001
    assert results.mass == pytest.approx(5 * 15 * 48 / 9.81)
    assert (results.bare.soft_storeys, results.infilled.soft_storeys, results.bare.rises) == ((), (1, 2), ())
    assert {str(each.place) for each in results.conclusion.reasons} == {"storey 1", "storey 2"}
    assert "Storey 1 is a soft storey" in str(results.warnings[0])


@pytest.mark.slow
def test_example_renders_and_its_scripts_agree_with_opensees(tmp_path):
    tables = tomllib.loads(write_example("infilled-frame", tmp_path).read_text(encoding="utf-8"))
    outcome = solved(tables)
    assert len(outcome.sheets()[0].table.rows) == 3 * 28
    assert {"summary", "basis", "inputs", "conclusion"} <= {each.part for each in outcome.sections()}
    pytest.importorskip("openseespy.opensees", reason="OpenSeesPy is not installed")
    script = small().exports()["opensees/model.py"]
    printed = subprocess.run([sys.executable, "-"], input=script, capture_output=True, encoding="utf-8", check=True)
    differences = [float(line.split()[-1][:-1]) for line in printed.stdout.splitlines() if line.endswith("%")]
    assert differences == pytest.approx([0, 0, 0], abs=0.2)  # per cent; the membranes are different elements


def test_columns_of_an_open_storey_carry_the_loads_in_every_model():
    for model in small().results.models.values():
        feet = [model.members[name] for name in ("C1.1", "C1.2")]
        assert sum(foot["V"].start for foot in feet) == pytest.approx(30)
        assert sum(foot["N"].start for foot in feet) == pytest.approx(-240)


def test_rises_are_read_from_the_member_forces():
    results = small().results
    tension = {rise.member: rise for rise in results.infilled.rises if rise.force == "tension"}["B1.1"]
    assert tension.value == results.infilled.members["B1.1"]["N"].max > 1.05 * tension.bare


def test_an_opening_softens_both_models_and_beside_a_column_makes_it_short():
    solid, opened = small().results, small(infill={"openings": [WINDOW | {"at": 0.2}]}).results
    assert opened.panels[0].opening_share == pytest.approx(1.44 / (3.6 * 2.6))
    assert solid.infilled.periods[0] < opened.infilled.periods[0] < opened.bare.periods[0]
    assert solid.struts.periods[0] < opened.struts.periods[0] < opened.bare.periods[0]
    assert any("short columns of C2.1." in str(warning) for warning in opened.warnings)


def test_a_mostly_open_panel_has_no_strut_and_a_frame_without_mass_no_period():
    opening = WINDOW | {"width": 3.2, "height": 2.2, "sill": 0.4}
    outcome = small(infill={"openings": [opening]}, loads={"beams": 0})
    assert outcome.results.struts.roof_sway == pytest.approx(outcome.results.bare.roof_sway)
    assert all(words in " ".join(map(str, outcome.results.warnings)) for words in ("60% open", "no periods"))
    assert outcome.sections()


def test_an_open_storey_is_pointed_out_even_between_stiff_columns():
    results = small(frame={"columns": {"b": 1, "h": 1.5}}).results
    assert not results.infilled.soft_storeys
    assert "Storey 1 has under half the infill" in str(results.warnings)


@pytest.mark.slow
def test_a_cell_gives_the_published_constants_and_its_own_thickness():
    brick = {"length": 0.22, "height": 0.06, "thickness": 0.105, "E": 11000, "nu": 0.2}
    cell = {"bond": "running", "brick": brick, "mortar": {"joint": 0.01, "E": 1700, "nu": 0.05}}
    found = small(materials={"brick": {"cell": cell}}, infill={"thickness": None}).results.brickwork
    assert (found.E1, found.E2, found.G12, found.thickness) == pytest.approx((8130, 6024, 2551, 0.105), rel=0.01)


@pytest.mark.slow
def test_an_uncertain_load_scales_the_sway():
    results = small(loads={"beams": 0, "floors": {"triangle": [10, 20, 30]}}).results
    for key, model in results.models.items():
        sway = results.uncertain[f"{key}.roof_sway"]
        assert sway.code == pytest.approx(model.roof_sway)
        assert np.array([sway.min, sway.mean, sway.max]) / model.roof_sway == pytest.approx([0.5, 1, 1.5], abs=0.005)


@pytest.mark.parametrize(
    ("stiffnesses", "soft"), [([69, 100], (1,)), ([71, 100], ()), ([79, 100, 100, 100], (1,)), ([100], ())]
)
def test_soft_storeys(stiffnesses, soft):
    assert soft_storeys(np.array(stiffnesses, dtype=float)) == soft


RING = [(0.5, 0.5, 3, 0.3), (0.5, 2.2, 3, 0.3), (0.5, 0.8, 0.3, 1.4), (3.2, 0.8, 0.3, 1.4)]
RING = [WINDOW | dict(zip(("at", "sill", "width", "height"), sizes, strict=True)) for sizes in RING]


@pytest.mark.parametrize(
    ("changes", "where", "words"),
    [
        ({"infill": {"panels": [[3, 1]]}}, "infill.panels[1]", "storey 3, bay 1 is off the frame"),
        ({"infill": {"panels": [[1, 0]]}}, "infill.panels[1]", "off the frame"),
        ({"infill": {"panels": [[2, 1], [2, 1]]}}, "infill.panels[2]", "listed twice"),
        ({"infill": {"panels": [2, 1]}}, "infill.panels[1]", "a pair"),
        ({"infill": {"openings": [WINDOW, WINDOW | {"at": 0.5}]}}, "infill.openings[2]", "overlap in the panel"),
        ({"infill": {"openings": [WINDOW | {"sill": 2}]}}, "infill.openings[1]", "runs outside"),
        ({"infill": {"openings": [WINDOW | {"panels": [[1, 1]]}]}}, "infill.openings[1].panels", "no infill"),
        ({"infill": {"openings": [WINDOW | {"width": 4, "height": 3, "sill": 0}]}}, "infill.openings", "whole panel"),
        ({"infill": {"openings": RING}}, "infill.openings", "cut a piece"),
        ({"infill": {"material": "concrete"}}, "infill.material", "not brickwork"),
        ({"infill": {"thickness": 105}}, "infill.thickness", "limit of 1"),
        ({"infill": {"thickness": None}}, "infill.thickness", "missing"),
        ({"frame": {"material": "concret"}}, "frame.material", "Did you mean"),
        ({"frame": {"beams": {"b": 0.2, "h": 3}}}, "infill.panels", "no room"),
        ({"loads": {"beams": [1, 2, 3]}}, "loads.beams", "3 values for 2 storeys"),
        ({"loads": {"beams": 4800}}, "loads.beams", "limit of 1000"),
        ({"materials": {"brick": BRICKWORK | {"nu12": 1.2}}}, "materials.brick.nu12", "not positive definite"),
        ({"materials": {"brick": BRICKWORK | {"G12": -1}}}, "materials.brick.G12", "positive"),
        ({"materials": {"brick": {"E1": 8000}}}, "materials.brick.E2", "missing"),
    ],
)
def test_refusals(changes, where, words):
    with pytest.raises(InputError) as refusal:
        small(**changes)
    assert refusal.value.where == where
    assert words in str(refusal.value)
