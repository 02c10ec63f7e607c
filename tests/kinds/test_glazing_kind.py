"""The `glazing` kind, from its tables to results and report."""

import json
import tomllib
from importlib.resources import files
from pathlib import Path

import numpy as np
import pytest
from support.arithmetic import audit
from support.kinds import glazing

from khangchan.components.glazing import plate
from khangchan.errors import InputError
from khangchan.kinds.glazing.schema import STANDARD_THICKNESSES
from khangchan.kinds.runner import FinishedStudy
from khangchan.studyfile.kind import Context
from khangchan.studyfile.loading import validate
from khangchan.studyfile.outputs import render_outputs

PANE = {"width": 1.2, "height": 1.8, "thickness": 0.012}
MULLION = {"span": 4, "spacing": 1, "E": 7e4, "inertia": 5e-6, "section_modulus": 6e-5, "allowable_stress": 95}


def run(wind=1.5, **tables):
    study = validate(glazing.Schema, {"format": 1, "kind": "glazing", "loads": {"wind": wind}, **tables})
    outcome = glazing.run(study, Context(Path()))
    assert outcome.comparable().verdicts
    return outcome


@pytest.mark.slow
def test_the_example_is_reported():
    tables = tomllib.loads((files("khangchan") / "examples/glazing.toml").read_text(encoding="utf-8"))
    study = validate(glazing.Schema, tables)
    outputs = render_outputs(FinishedStudy(Path("g.toml"), study, glazing.run(study, Context(Path()))), "vi")
    results = json.loads(outputs["results.json"])
    assert sum(leaf["pressure"] for leaf in results["leaves"]) == pytest.approx(1.5)
    assert results["checks"]["pane"]["bs_6262"]["limit"] == pytest.approx(1.5 / 175)
    assert results["checks"]["pane"]["tcvn_7505"] is None
    page = outputs["report.html"].decode()
    assert "a/175" in page and "Không áp dụng" not in page


@pytest.mark.parametrize("seed", range(3))
def test_the_least_thickness_passes_and_the_next_thinner_fails(seed):
    width, height, wind = np.random.default_rng(seed).uniform(1, 1.8, 3).tolist()
    pane = {"width": width, "height": height, "supported_edges": (4, 2, 1)[seed], "glass": "tempered"}
    listed = list(STANDARD_THICKNESSES)
    at = listed.index(run(wind, pane={**pane, "thickness": 0.01}).results.least_thickness["all"])
    assert [run(wind, pane={**pane, "thickness": listed[i]}).results.passes for i in (at - 1, at)] == [False, True]


def test_a_cantilever_has_one_limit_and_the_safety_factor_is_the_users():
    outcome = run(pane={**PANE, "supported_edges": 1}, checks={"safety_factor": 4})
    checks = {key: (each.demand, each.limit) for key, each in outcome.results.checks["pane"].items() if each}
    assert checks == {
        "stress": pytest.approx((3 * 1.5e-3 * 150**2, 41.4 / 4)),
        "as_1288": pytest.approx((1.5 * 1.8**4 / (8 * 7e7 * 0.012**3 / 12), 0.06)),
    }
    assert outcome.results.least_thickness["all"] is None
    assert audit(outcome.sections()) == (3, [])
    assert sum("Does not apply" in repr(row) for row in outcome.sheets()[1].table.rows) == 7


@pytest.mark.parametrize("G", [0, 0.44, 300])
def test_the_working_of_a_laminate_and_a_mullion_comes_to_its_results(G):
    laminate = {"plies": [0.006, 0.01], "interlayer": {"thickness": 0.00152, "G": G}, "supported_edges": 1}
    mullion = {**MULLION, "support": "simple" if G else "cantilever"}
    count, faults = audit(run(pane={"width": 1.2, "height": 0.9, **laminate}, mullion=mullion).sections())
    assert (count, faults) == (10 if G else 9, [])


@pytest.mark.parametrize(("height", "divisor"), [(9.9, 150), (10, 240)])
def test_mullion_limits(height, divisor):
    results = run(mullion={**MULLION, "building_height": height}).results
    limits = [each and each.limit for each in results.checks["mullion"].values()]
    assert limits == [95, 4 / 175, None, None, None, 0.019, 0.0191, 4 / 125, 4 / divisor]
    assert (results.mullion.deflection, results.mullion.stress) == pytest.approx((5 / 350, 50))
    cantilever = run(mullion={**MULLION, "support": "cantilever"}).results.mullion
    assert (cantilever.deflection, cantilever.stress) == pytest.approx((48 / 350, 200))


@pytest.mark.slow
def test_non_convergence_is_reported(monkeypatch):
    monkeypatch.setattr(plate, "_MOST_ITERATIONS", 0)
    outcome = run(pane=PANE)
    assert outcome.results.large_deflection is None
    assert outcome.results.checks["pane"]["as_1288"].demand == outcome.results.linear_deflection
    assert "did not converge" in str(outcome.results.warnings[0])
    assert [each.status for each in outcome.results.conclusion.reasons][-1] == "incomplete"
    assert "by linear theory" in str(outcome.summary[-1])
    assert "judged by linear theory" in str(outcome.sections()[0].blocks[0].note)


def test_the_chance_of_failing_is_the_tail_of_the_wind():
    results = run({"triangle": [1, 1.5, 2.5]}, mullion=MULLION).results
    failing_wind = 1.5 / results.checks["mullion"]["tcvn_7505"].utilisation
    assert results.failure_probability["any"] == pytest.approx((2.5 - failing_wind) ** 2 / 1.5, abs=0.005)


@pytest.mark.slow
def test_uncertain_cases_match_those_solved_outright():
    pane = {**PANE, "thickness": 0.006}
    widths = {"code": 1.2, "values": [1.1, 1.2, 1.33], "weights": [1, 2, 1]}
    spread = run(pane={**pane, "width": widths}).results.uncertain
    # The widest pane is not the most stressed: it carries more of its load as a membrane.
    solved = [run(pane={**pane, "width": width}).results for width in widths["values"]]
    for path in ("linear_deflection", "large_deflection", "large_deflection_stress"):
        values = [getattr(each, path) for each in solved]
        assert (spread[path].min, spread[path].max) == pytest.approx((min(values), max(values)), rel=0.002)


@pytest.mark.parametrize(
    ("change", "key"),
    [
        ({"thickness": 12}, "thickness"),
        ({"plies": [0.006, 0.006]}, "thickness"),
        ({"interlayer": {"thickness": 0.001, "G": 1}}, "interlayer"),
        ({"supported_edges": 3}, "supported_edges"),
        ({"span": "width"}, "span"),
        ({"width": 25}, "width"),
    ],
)
def test_refusals_name_the_key(change, key):
    with pytest.raises(InputError, match=f"pane.{key}"):
        run(pane={**PANE, **change})


@pytest.mark.parametrize(("winds", "status"), [([1, 1, 1.1], "pass"), ([1, 1, 4], "fail"), ([0.1, 2, 2], "fail")])
def test_a_check_fails_at_the_code_value_or_at_the_mean(winds, status):
    outcome = run(wind={"triangle": winds}, mullion=MULLION)
    results = outcome.results
    assert (results.conclusion.status, results.passes) == (status, status == "pass")
    if status == "fail":
        # w = 5·q·a⁴/(384·E·I) against the strictest limit; a triangle's mean is that of its corners.
        strictest = min(each.limit for key, each in results.checks["mullion"].items() if each and key != "stress")
        deflection = 5 * max(winds[1], np.mean(winds)) * 4**4 / (384 * 7e7 * 5e-6)
        (reason,) = results.conclusion.reasons
        assert reason.utilisation == pytest.approx(deflection / strictest, rel=2e-3)
        assert "fail" in {each.code.tone for each in outcome.comparable().verdicts}
