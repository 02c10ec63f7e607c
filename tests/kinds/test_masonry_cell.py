"""The `masonry-cell` kind, from its tables to results and report."""

import json
import tomllib
from importlib.resources import files
from pathlib import Path

import numpy as np
import pytest
from support.kinds import masonry_cell

import khangchan
from khangchan.errors import InputError
from khangchan.kinds.runner import FinishedStudy
from khangchan.parts.materials.cell import homogenised
from khangchan.studyfile.kind import Context
from khangchan.studyfile.loading import validate
from khangchan.studyfile.outputs import render_outputs


def study(brick=(), mortar=(), **cell):
    tables = tomllib.loads((files("khangchan") / "examples/masonry-cell.toml").read_text(encoding="utf-8"))
    tables["cell"]["brick"].update(brick)
    tables["cell"]["mortar"].update(mortar)
    tables["cell"].update(cell)
    return validate(masonry_cell.Schema, tables)


def run(parsed):
    return masonry_cell.run(parsed, Context(Path()))


@pytest.mark.slow
def test_the_example_gives_both_conventions_in_the_stated_units():
    parsed = study()
    outputs = render_outputs(FinishedStudy(Path("cell.toml"), parsed, run(parsed)), "vi")
    results = json.loads(outputs["results.json"])
    compliance = np.linalg.inv(np.array(results["membrane"]) / 105)
    assert results["E1"] == pytest.approx(1 / compliance[0, 0])
    assert results["nu12"] == pytest.approx(-compliance[0, 1] / compliance[0, 0])
    assert results["sap2000"]["U12"] == pytest.approx(-compliance[0, 1] / compliance[1, 1])
    assert results["bending"][1][1] == pytest.approx(results["membrane"][1][1] * 0.105**2 / 12, rel=0.01)
    assert results["E2"] == pytest.approx(homogenised(parsed.cell).E2)
    assert 0 < results["mesh_error"] < 0.001
    assert (results["warnings"], results["uncertain"]) == ([], {})
    assert "0,116" in outputs["report.html"].decode()


@pytest.mark.slow
def test_uncertain_mortar_spans_the_cells_at_its_ends():
    mortar = {"E": {"code": 1700, "values": [1200, 1700, 2400], "weights": [1, 2, 1]}}
    results = run(study(mortar=mortar, bond="stack")).results
    low, high = (homogenised(study(mortar={"E": e}, bond="stack").cell).E2 for e in (1200, 2400))
    spread = results.uncertain["E2"]
    assert spread.code == pytest.approx(results.E2)
    assert (spread.min, spread.mean, spread.max) == pytest.approx((low, (low + 2 * results.E2 + high) / 4, high), 2e-3)


def test_a_modulus_in_the_wrong_unit_and_the_mesh_that_it_defeats_are_pointed_out(tmp_path):
    path = tmp_path / "cell.toml"
    path.write_text(
        """format = 1
kind = "masonry-cell"
cell.bond = "stack"
cell.brick = { length = 0.22, height = 0.06, thickness = 0.105, E = 11000, nu = 0.2 }
cell.mortar = { joint = 0.01, E = 1.7, nu = 0.45 }""",
        encoding="utf-8",
    )
    slip, mesh = khangchan.run(path).warnings
    assert "cell.mortar.E" in str(slip) and "GPa" in str(slip)
    assert "not converged" in str(mesh)


@pytest.mark.parametrize(
    ("changes", "where", "words"),
    [
        ({"brick": {"length": 220}}, "cell.brick.length", '"220 mm"'),
        ({"mortar": {"joint": 10}}, "cell.mortar.joint", '"10 mm"'),
        ({"mortar": {"joint": "10 cm"}}, "cell.mortar.joint", "thinner than brick.height"),
        ({"mortar": {"joint": {"interval": [0.01, 0.07]}}}, "cell.mortar.joint", "thinner"),
        ({"mortar": {"nu": 0.5}}, "cell.mortar.nu", "0.45"),
        ({"brick": {"E": 0}}, "cell.brick.E", "positive"),
        ({"bond": "flemish"}, "cell.bond", "running"),
        ({"stretcher_courses": 3}, "cell.stretcher_courses", "full-brick"),
        ({"stretcher_courses": 6, "wall": "full-brick"}, "cell.stretcher_courses", "5"),
        ({"stretcher_courses": 3, "wall": "full-brick", "brick": {"length": 0.3}}, "cell.stretcher_courses", "fit"),
    ],
)
def test_bad_input_is_refused(changes, where, words):
    with pytest.raises(InputError) as refusal:
        study(**changes)
    assert refusal.value.where == where
    assert words in str(refusal.value)
