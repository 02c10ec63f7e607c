"""A building study of an ETABS model, written here by hand: four cantilever columns under a rigid floor."""

import json

import pytest

import khangchan
from khangchan.errors import InputError, MechanismError
from khangchan.kinds.runner import run_study
from khangchan.parts.building.etabs import source as etabs_source
from khangchan.parts.building.etabs.schema import EtabsTable
from khangchan.parts.building.materials import MaterialTable
from khangchan.parts.building.source import open_source
from khangchan.report.arranging import walk
from khangchan.studyfile.kind import Context
from khangchan.studyfile.outputs import render_outputs

CORNERS = {"1": "0 0", "2": "6 0", "3": "6 6", "4": "0 6"}
WEIGHT, HEIGHT, Q = 220.0, 4.0, 3.0  # kN on each column
P_DELTA = 'PDELTA METHOD "ITERATIVE" TOL 0.0001\nPDELTA LOAD "DEAD" FACTOR 1'
LINK = 'LINKPROP "L1" TYPE "DAMPER"\nLINE "K1" BRACE "1" "2" 1\nLINEASSIGN "K1" "L1" LINK "L1"'


def e2k(more="", restraint="UX UY UZ RX RY RZ", storeys=""):
    columns = "\n".join(
        f'POINT "{name}" {place}\nLINE "C{name}" COLUMN "{name}" "{name}" 1\n'
        f'POINTASSIGN "{name}" "Base" RESTRAINT "{restraint}"\nPOINTASSIGN "{name}" "L1" DIAPH "D1"\n'
        f'LINEASSIGN "C{name}" "L1" SECTION "C40"\nPOINTLOAD "{name}" "L1" TYPE "FORCE" LC "DEAD" FZ -{WEIGHT}'
        for name, place in CORNERS.items()
    )
    return f"""$ PROGRAM INFORMATION
PROGRAM "ETABS" VERSION "19.1.0"
$ CONTROLS
UNITS "KN" "M" "C"
$ STORIES - IN SEQUENCE FROM TOP
{storeys}
STORY "L1" HEIGHT {HEIGHT}
STORY "Base" ELEV 0
DIAPHRAGM "D1" TYPE RIGID
MATERIAL "B25" TYPE "Concrete" WEIGHTPERVOLUME 0
MATERIAL "B25" SYMTYPE "Isotropic" E 3E+07 U 0.2
FRAMESECTION "C40" MATERIAL "B25" SHAPE "Concrete Rectangular" D 0.4 B 0.4
LOADPATTERN "DEAD" TYPE "Dead" SELFWEIGHT 0
{columns}
{more}
MASSSOURCE "M" INCLUDEELEMENTS "No" INCLUDEADDEDMASS "No" INCLUDELOADS "Yes" LUMPATSTORIES "Yes" ISDEFAULT "Yes"
MASSSOURCELOAD "M" "DEAD" 1
END
"""


@pytest.fixture
def write(tmp_path):
    def study(model=None, building='etabs = "model.e2k"', q=Q):
        (tmp_path / "model.e2k").write_text(model or e2k(), encoding="utf-8")
        spectrum = f"ag = 1.0\nS = 1.15\nTB = 0.2\nTC = 0.6\nTD = 2.0\nq = {q}"
        path = tmp_path / "study.toml"
        path.write_text(f'format = 1\nkind = "building"\n[spectrum]\n{spectrum}\n[building]\n{building}', "utf-8")
        return path

    return study


@pytest.mark.parametrize(
    ("building", "message"),
    [
        ("", "building: No structure"),
        ('etab = "model.e2k"', "building.etab: Unknown key. Did you mean “etabs”"),
        ('etabs = "model.e2k"\ngrid_x = [0, 6]', "building.grid_x: Cannot go with etabs"),
        ('etabs = "model.e2k"\netabs_tables = "a.xlsx"', "building.etabs_tables: Cannot go with etabs"),
        ('etabs = "model.e2k"\nmesh = 1', "building.mesh: Unknown key. Did you mean “mesh_size”"),
        ('etabs = "model.e2k"\nmesh_size = 0', "building.mesh_size: Must be at least"),
        ("etabs = 1", "building.etabs: Text in quotes"),
        ('etabs = "missing.e2k"', "missing.e2k"),
        ('etabs = "model.e2k"\n[materials.a]\ngrade = "B25"', "materials.a: The building has no “a”"),
    ],
)
def test_the_forms_of_a_building_are_told_apart(write, building, message):
    with pytest.raises(InputError, match=message):
        khangchan.run(write(building=building))


def test_the_report_says_where_the_members_own_mass_sits(write):
    path = write(e2k().replace('INCLUDEELEMENTS "No"', 'INCLUDEELEMENTS "Yes"'))
    blocks = open_source(EtabsTable(etabs="model.e2k"), {}, Context(folder=path.parent)).blocks()
    assert any("sits at its ends" in str(getattr(block, "words", "")) for block in walk(blocks))


def test_p_delta_is_not_asked_for_twice(write):
    """For one storey θ = q·P/(k·h), and linear P-delta raises the drift by 1/(1 − θ/q)."""
    stiffness = 1 / (HEIGHT**3 / (3 * 3e7 * 0.4**4 / 12) + HEIGHT / (1.25e7 * 0.16 * 5 / 6))
    theta = 6.0 * WEIGHT / (stiffness * HEIGHT)
    first, second = (khangchan.run(write(e2k(more), q=6.0)).checks.second_order.x for more in ("", P_DELTA))
    assert (first.value.code, first.factor, first.in_model) == (
        pytest.approx(theta, rel=1e-3),
        pytest.approx(1 / (1 - theta), rel=1e-3),
        None,
    )
    assert second.value.code == pytest.approx(first.value.code)
    assert second.in_model == pytest.approx(1 / (1 - theta / 6), rel=1e-3)
    assert second.factor * second.in_model == pytest.approx(first.factor, rel=1e-3)


@pytest.mark.slow
def test_what_is_left_out_is_in_every_output(write):
    path = write(e2k(LINK))
    finished = run_study(path, Context(path.parent))
    files = render_outputs(finished, "en")
    results = json.loads(files["results.json"])
    assert results["total_mass"] == pytest.approx(4 * WEIGHT / 9.80665)
    item = results["imported"]["left_out"][0]
    assert item["count"] == 1
    assert f"{item['what']['en']}; count 1" in results["warnings"][0]["en"]
    assert "items left out: 1" in str(finished.outcome.summary[0])
    assert b"Left out of the ETABS model" in files["report.html"]
    assert b"Mass by storey" in files["report.html"]
    copy = files["etabs/model-with-spectra.e2k"].decode().splitlines()
    assert set(e2k(LINK).splitlines()) < set(copy)
    functions = {line.strip() for line in files["etabs/weighted-cases.e2k"].decode().splitlines() if "TIMEVAL" in line}
    assert functions == {line.strip() for line in copy if "TIMEVAL" in line}


@pytest.mark.slow
def test_a_storey_with_no_mass_is_named_and_has_no_theta(write):
    mast = "\n".join(f'LINEASSIGN "C{name}" "Mast" SECTION "C40"' for name in CORNERS)
    path = write(e2k(mast, storeys='STORY "Mast" HEIGHT 3'))
    finished = run_study(path, Context(path.parent))
    results = finished.outcome.results
    assert results.storeys[-1].theta.x.code == 0
    assert any("no mass" in str(each) and "Mast" in str(each) for each in results.warnings)
    assert b"Mast" in render_outputs(finished, "vi")["report.html"]


def test_a_storey_held_sideways_is_a_basement(write):
    held = "\n".join(
        f'POINTASSIGN "{name}" "L1" RESTRAINT "UX UY"\nLINEASSIGN "C{name}" "L2" SECTION "C40"\n'
        f'POINTASSIGN "{name}" "L2" DIAPH "D1"\nPOINTLOAD "{name}" "L2" TYPE "FORCE" LC "DEAD" FZ -100'
        for name in CORNERS
    )
    results = khangchan.run(write(e2k(held, storeys='STORY "L2" HEIGHT 3')))
    assert results.structural_system.storey == results.checks.second_order.x.storey == "L2"
    assert results.basement.top == "L1"


def test_a_model_that_buckles_once_cracked_fails_and_is_not_refused(write):
    heavy = e2k(P_DELTA).replace(f"FZ -{WEIGHT}", "FZ -7000")  # a cantilever buckles near 9,900 kN
    results = khangchan.run(write(heavy))
    assert results.recheck.failure is not None
    assert not results.checks.second_order.x.passes
    assert any("could not be solved" in str(each) for each in results.warnings)


@pytest.mark.slow
def test_a_building_of_walls_alone(write):
    walls = "\n".join(
        f'AREA "W{a}" PANEL 4 "{a}" "{b}" "{b}" "{a}" 1 1 0 0\nAREAASSIGN "W{a}" "L1" SECTION "W20"'
        for a, b in ("12", "23", "34", "41")
    )
    section = 'SHELLPROP "W20" PROPTYPE "Wall" MATERIAL "B25" MODELINGTYPE "ShellThin" WALLTHICKNESS 0.2'
    lines = [line for line in e2k(f"{section}\n{walls}").splitlines() if not line.startswith("LINE")]
    path = write("\n".join(lines))
    files = render_outputs(run_study(path, Context(path.parent)), "en")
    results = json.loads(files["results.json"])
    assert results["structural_system"]["wall_share"] == pytest.approx(
        {"x": 0.975, "y": 0.975}, abs=0.025
    )  # the rest is out of plane
    assert (results["member_forces"]["names"], results["wall_forces"]["names"][0]) == ([], "W1 (L1)")


def test_a_mechanism_is_refused_by_file_and_storey(write):
    with pytest.raises(MechanismError, match=r"model\.e2k.*L1"):
        khangchan.run(write(e2k(restraint="UX UY UZ")))


def test_each_long_step_is_announced(write):
    told = []
    run_study(path := write(), Context(path.parent, lambda task, done, total: told.append((str(task), done))))
    started = [task for task, done in told if not done]
    assert started[:3] == ["Reading the ETABS model", "Meshing", "Finding the modes"]
    assert started == [task for task, done in told if done]


@pytest.mark.parametrize(
    ("name", "fc", "grade", "warned"),
    [
        ("BT M300", 30, None, True),
        ("B22.5", 13, None, True),
        ("M300", 18, None, False),
        ("M300", 30, "M300", False),
        ("M30", 30, None, False),
        ("DAM300", 30, None, False),
    ],
)
def test_concrete_named_by_a_mark_that_its_strength_belies_is_warned_of(tmp_path, name, fc, grade, warned):
    model = e2k().replace("U 0.2", f'U 0.2\nMATERIAL "B25" FC {fc}000').replace("B25", name)
    (tmp_path / "model.e2k").write_text(model, encoding="utf-8")
    materials = {name: MaterialTable(grade=grade)} if grade else {}
    source = open_source(EtabsTable(etabs="model.e2k"), materials, Context(tmp_path))
    assert any("of its name has 18.0 MPa" in str(each) for each in source.building.warnings) == warned


def test_a_model_is_read_once_though_it_is_checked_before_the_run(write, monkeypatch):
    study, read, reads = write(), etabs_source.read_document, []
    monkeypatch.setattr(etabs_source, "read_document", lambda path: reads.append(path) or read(path))
    study.with_name("other.toml").write_bytes(study.read_bytes())
    comparison = study.with_name("both.toml")
    comparison.write_text('format = 1\nkind = "comparison"\nstudies = ["study.toml", "other.toml"]', "utf-8")
    khangchan.run(comparison, workers=1)
    assert len(reads) == 2
