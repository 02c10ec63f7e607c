"""The `comparison` kind, and what each kind offers to it."""

import json
import math
import subprocess
import sys

import pytest
from scipy.stats import norm
from support import houses

import khangchan
from khangchan.errors import InputError
from khangchan.kinds.comparison.analysis import members
from khangchan.kinds.examples import write_example
from khangchan.kinds.runner import run_study
from khangchan.parts.materials.infill import BrickworkTable
from khangchan.report.arranging import by_part, walk
from khangchan.report.document import Table
from khangchan.report.figures import Figure
from khangchan.studyfile.kind import Context
from khangchan.studyfile.quantities import realise
from khangchan.studyfile.serialising import results_json
from khangchan.text import render

HOUSE = """format = 1
kind = "masonry-house"
masonry = { brick = 7.5, mortar = 2.5, cohesion = %s }
house = { storey_heights = [3], thickness = 0.2, mesh = 1, floors = [{ slab = 0.2, dead = 5 }], walls = [%s] }
pushover = { directions = ["+x"], patterns = ["uniform"] }
"""


def spectrum(ag=1.0, more=""):
    action = f"ag = {ag}\nS = 1.2\nTB = 0.15\nTC = 0.5\nTD = 2\nq = 3"
    return f'kind = "spectrum"\nperiods = [0.3, 1]\n{more}\n[spectrum]\n{action}\n'


def curves(intensity="PGA", median=0.3, more=""):
    keys = f'intensity = "{intensity}"\nmedians = [{median}]\nbetas = [0.5]\nevaluate_at = [0.3]\n{more}'
    return f'kind = "fragility"\n[fragility]\nmethod = "given"\n{keys}\n'


@pytest.fixture
def compare(tmp_path):
    def compared(*studies, listed=None):
        files = [f"{name}.toml" for name in "abcdefg"[: len(studies)]]
        for file, study in zip(files, studies, strict=True):
            (tmp_path / file).write_text(f"format = 1\n{study}", encoding="utf-8")
        path = tmp_path / "all.toml"
        path.write_text(f'format = 1\nkind = "comparison"\nstudies = {listed or files}\n', encoding="utf-8")
        return run_study(path, Context(tmp_path, workers=1)).outcome

    return compared


def figures(outcome, key):
    return [each for each in outcome.results.figures if each.key == key]


def plots(outcome, part=None):
    blocks = [block for section in outcome.sections() if section.part == part for block in section.blocks]
    return [plot for block in blocks if isinstance(block, Figure) for plot in block.plots]


def test_spectra_and_their_change_follow_the_closed_form(compare):
    outcome = compare(spectrum(1.0), spectrum("{ triangle = [1.2, 1.5, 2.4] }"))
    (plateau,) = figures(outcome, "design_spectrum.x.0.3")
    assert plateau.code == pytest.approx((1.0, 1.5))  # ag·S·2.5/q
    assert plateau.code_change == pytest.approx((0, 0.5))
    assert plateau.mmc_change == pytest.approx((0, 0.7), abs=2e-3)  # the triangle's mean is 1.7
    peaks = [[max(line.y) for line in plot.marks] for plot in plots(outcome)]
    assert peaks == [pytest.approx([scale, 1.5 * scale], rel=2e-3) for scale in (1, 1, 3)]
    peaks = [[max(line.y) for line in plot.marks] for plot in plots(outcome, "uncertainty")]
    assert peaks == [pytest.approx([scale, 1.5 * scale, 1.7 * scale], rel=2e-3) for scale in (1, 1, 3)]
    (difference,) = outcome.results.inputs
    assert (difference.key, *map(str, difference.values)) == ("spectrum.ag", "1", "1.5: triangle (1.2; 1.5; 2.4)")
    assert json.loads(results_json(outcome.results))["studies"][1]["name"] == "b"


def test_units_case_and_written_defaults_are_no_difference(compare):
    other = spectrum('"100 cm/s2"', 'Title = "b"').replace("q = 3", "Q = 3\ndamping = 0.05")
    assert compare(spectrum(), other).results.inputs == ()


def test_the_cover_and_the_reports_options_are_no_difference(compare):
    other = spectrum(more='project = { name = "B" }\nreport = { uncertainty = false }')
    assert compare(spectrum(more='project = { name = "A", firm = "F" }'), other).results.inputs == ()


def test_differing_inputs_are_named_in_words(compare):
    pane = 'kind = "glazing"\nloads = { wind = 1 }\npane = { width = "%s mm", height = 1, thickness = 0.01 }\n'
    outcome = compare(pane % 1000, pane % 1200)
    [row] = next(each for each in outcome.sections() if each.part == "inputs").blocks[-1].rows
    label, *values = (render(cell, "vi") for cell in row)
    assert label.lower().endswith("chiều rộng (m)") and "pane" not in label and values == ["1", "1,2"]


def test_one_measure_however_spelt_is_overlaid(compare):
    outcome = compare(curves("Sa(T1)", more="period = 0.5"), curves("SA(0.5)", 0.6))
    assert figures(outcome, "fragility.median.1")[0].code_change == pytest.approx((0, 1))
    assert figures(outcome, "fragility.exceedance.1.0.3")[0].code == pytest.approx((0.5, norm.cdf(-math.log(2) / 0.5)))
    assert [len(plot.marks) for plot in plots(outcome)] == [2]
    assert not outcome.results.warnings


@pytest.mark.parametrize(
    "other",
    [
        curves("Sa(T1)", more="period = 0.8"),
        curves("PGA"),
        curves("RotD50(0.5)"),
        curves("Sa(0.5)", more='names = ["collapse"]'),
    ],
)
def test_unlike_curves_are_kept_apart_with_a_warning(compare, other):
    outcome = compare(curves("Sa(0.5)"), other)
    first, second = figures(outcome, "fragility.median.1")
    assert (first.code, second.code, second.code_change) == ((0.3, None), (None, 0.3), (None, None))
    assert [len(plot.marks) for plot in plots(outcome)] == [1, 1]
    assert ["not on one basis" in str(each) for each in outcome.results.warnings] == [True]


def test_a_warning_that_the_studies_share_is_printed_once(compare):
    outcome = compare(curves("Sa(T1)"), curves("Sa(T1)", 0.4))
    printed = outcome.printed_warnings(outcome.results.warnings)
    assert printed == list(outcome.results.studies[0].warnings) != []


def test_a_studys_warnings_come_under_its_name(compare):
    listed = '[{ file = "a.toml", name = "Cũ {x}" }, "b.toml"]'
    results = compare(curves("Sa(T1)"), curves("Sa(T1)", 0.4), listed=listed).results
    unknown = [str(each).partition(": ")[0] for each in results.warnings if "is not known" in str(each)]
    assert unknown == ["Cũ {x}", "b"]
    assert len(results.warnings) == sum(len(each.warnings) for each in results.studies)


@pytest.mark.parametrize(
    ("listed", "message"),
    [
        (["a.toml"], "all.toml: studies: A comparison takes 2 to 6"),
        (["a.toml"] * 7, "studies: A comparison takes 2 to 6"),
        (["a.toml", "all.toml"], r"all.toml: studies\[2\].file: .* cannot contain itself"),
        (["a.toml", "c.toml"], r"studies\[2\].file: “c.toml” is a comparison"),
        (["a.toml", "./a.toml"], "listed twice"),
        (["a.toml", "z.toml"], r"studies\[2\].file: There is no file"),
        (["a.toml", "b.toml"], "b.toml: perods: Unknown key"),
        ('["a.toml", { file = "d.toml", name = "A" }]', r"studies\[2\].name: Two studies"),
    ],
)
def test_faults_are_refused_before_anything_is_run(compare, monkeypatch, listed, message):
    monkeypatch.setattr(members, "run_named", None)
    nested = 'kind = "comparison"\nstudies = ["a.toml", "d.toml"]'
    with pytest.raises(InputError, match=message):
        compare(spectrum(), spectrum(more="perods = 1"), nested, spectrum(2), listed=listed)


def test_studies_with_nothing_in_common_are_refused(compare):
    with pytest.raises(InputError, match="no result in common"):
        compare(spectrum(), curves())


def test_paths_start_at_each_study_and_a_refusal_names_it(compare, tmp_path):
    study = curves(more='hazard = { table = "hazard.csv" }')
    (tmp_path / "new").mkdir()
    (tmp_path / "new" / "a.toml").write_text(f"format = 1\n{study}", encoding="utf-8")
    (tmp_path / "hazard.csv").write_text("im,rate\n0.01,0.1\n2,0.0001\n", encoding="utf-8")
    listed = r'["a.toml", "new\a.toml"]'
    with pytest.raises(InputError, match=r"new.a\.toml: .*hazard\.csv"):
        compare(study, listed=listed)
    (tmp_path / "new" / "hazard.csv").write_text("im,rate\n0.01,0.2\n2,0.0002\n", encoding="utf-8")
    outcome = compare(study, listed=listed)
    assert [each.name for each in outcome.results.studies] == ["a.toml", "new/a.toml"]
    assert list(map(str, outcome.results.inputs[0].values)) == ["hazard.csv", "new/hazard.csv"]
    once, twice = figures(outcome, "risk.1")[0].code
    assert 1 - twice == pytest.approx((1 - once) ** 2)  # twice the rate


@pytest.mark.slow
def test_the_example_gives_what_its_studies_give_alone(tmp_path):
    results = khangchan.run(write_example("comparison", tmp_path))
    alone = khangchan.run(tmp_path / "comparison.infilled.toml")
    found = {each.key: each for each in results.figures}
    assert (found["base_shear.y"].code[1], found["base_shear.y"].mmc[1]) == (
        alone.base_shear.y.code,
        alone.base_shear.y.mean,
    )
    assert found["period.x"].code_change[1] < 0 < found["base_shear.x"].mmc_change[1]
    assert [each.tone for each in results.verdicts[3].code] == ["warning", "pass"]


def test_a_house_offers_its_own_results():
    outcome = houses.outcome()
    offered = {each.key: each.code for each in outcome.comparable().figures}
    assert offered["pushover.uniform+x.peak_shear"] == outcome.results.cases["uniform+x"].peak_shear
    assert offered["fragility.median.3"] == outcome.results.fragility.medians[2]


def test_kept_analyses_are_reused(tmp_path):
    for name, cohesion in (("a", 0.1), ("b", 0.2)):
        walls = ", ".join(
            "{ " + ", ".join(f"{key} = {json.dumps(value)}" for key, value in wall.items()) + " }"
            for wall in houses.box()
        )
        (tmp_path / f"{name}.toml").write_text(HOUSE % (cohesion, walls), encoding="utf-8")
    path, store = tmp_path / "all.toml", tmp_path / "kept"
    path.write_text('format = 1\nkind = "comparison"\nstudies = ["a.toml", "b.toml"]', encoding="utf-8")

    def run():
        results = run_study(path, Context(tmp_path, workers=1, store=store)).outcome.results
        return results_json(results), {each: each.stat().st_mtime_ns for each in store.iterdir()}

    first = run()
    assert len(first[1]) == 2
    assert run() == first
    with (tmp_path / "a.toml").open("a", encoding="utf-8") as file:
        file.write('project = { name = "A" }\nreport = { uncertainty = false }')
    assert run() == first


@pytest.mark.slow
def test_an_uncertain_cell_is_homogenised_near_the_written_one():
    brick = {"length": 0.22, "thickness": 0.105, "height": 0.06, "E": {"interval": [4000, 8000]}, "nu": 0.15}
    cell = {"brick": brick, "mortar": {"E": 2000, "nu": 0.2, "joint": 0.01}, "bond": "running", "wall": "half-brick"}
    case = realise(BrickworkTable(cell=cell), {"cell.brick.E": 7500.0})
    near, full = case.brickwork(None), BrickworkTable(cell=case.cell).brickwork(None)
    assert near.E1 != full.E1
    assert pytest.approx(full.E1, rel=2e-3) == near.E1


def test_a_building_study_does_not_import_scikit_fem():
    code = "import sys, khangchan.kinds.building; sys.exit('skfem' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_a_table_in_one_study_alone_is_one_difference(compare):
    extra = "[uncertainty]\nseed = 3"
    mullion = "[mullion]\nspan = 3\nspacing = 1\nE = 7e4\ninertia = 5e-6\nsection_modulus = 6e-5\nallowable_stress = 95"
    pane = 'kind = "glazing"\nloads = { wind = 1 }\npane = { width = 1, height = 1, thickness = 0.01 }\n'
    found = compare(pane, f"{pane}{mullion}\n{extra}").results.inputs
    rows = {each.key: [value and str(value) for value in each.values] for each in found}
    assert rows == {"mullion": [None, "present"], "uncertainty.seed": ["0", "3"]}


def test_a_tank_that_spills_is_a_failed_check(compare):
    damper = """kind = "liquid-damper"
structure = { frequency = 0.3, damping = 0.01, modal_mass = 6000, force = 10 }
tanks = { count = 1, length = 3.5, width = 2, mass_ratio = 0.01, added_damping = 0.03, height = %s }
"""
    outcome = compare(damper % 2, damper % 0.4)
    (check,) = outcome.results.verdicts
    assert [each.tone for each in check.code] == ["pass", "fail"]
    assert render(outcome.summary[1], "en").startswith("b: Conclusion: FAIL. 1 check fails.")
    parts = by_part(outcome.sections())
    tables = {name: sum(isinstance(each, Table) for each in walk(parts[name])) for name in ("summary", "appendix")}
    assert tables == {"summary": 1, "appendix": 2}  # each study's own first page is quoted in the appendix


def test_a_figure_that_changes_sign_is_summarised_without_a_percentage(compare):
    life = 'kind = "service-life"\nage = 10\nfatigue = { cycles = 100, allowed_cycles = %s }\n'
    outcome = compare(life % 50, life % 200)
    (remaining,) = outcome.results.figures
    assert remaining.code == pytest.approx((-5, 10))
    assert remaining.code_change == (0, None)
    assert render(outcome.summary[-1], "en").endswith("5 | 10")
