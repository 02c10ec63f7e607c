"""The `fragility` kind, from study tables to results, report and exports."""

import csv
import io
import json
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from scipy import stats
from support.kinds import fragility

from khangchan.errors import InputError
from khangchan.kinds.examples import write_example
from khangchan.kinds.runner import FinishedStudy, run_study
from khangchan.studyfile.kind import Context
from khangchan.studyfile.loading import validate
from khangchan.studyfile.outputs import render_outputs

GIVEN = {"method": "given", "intensity": "PGA", "medians": [0.3, 0.6], "betas": [0.5, 0.5]}
STRIPES = {"method": "stripes", "bootstrap": 0}
CLOUD = {"method": "cloud", "bootstrap": 0, "demands": {"drift": {"medians": [0.01]}}}
COUNTS = "im,analyses,exceeded\n0.2,40,0\n0.3,40,0\n0.4,40,0\n0.6,40,4\n0.7,40,6\n0.8,40,13\n0.9,40,12\n1,40,16\n"
NRML = {"": "http://openquake.org/xmlns/nrml/0.5"}


@pytest.fixture
def finish(tmp_path):
    def finished(keys, table=None, title=""):
        if table is not None:
            (tmp_path / "t.csv").write_text(table, encoding="utf-8")
            keys = {**keys, "table": "t.csv"}
        study = validate(fragility.Schema, {"format": 1, "kind": "fragility", "title": title, "fragility": keys})
        return FinishedStudy(Path("s.toml"), study, fragility.run(study, Context(tmp_path)))

    return finished


@pytest.fixture
def run(finish):
    return lambda *keys, **more: finish(*keys, **more).outcome


def warned(outcome, words):
    return any(words in str(each) for each in outcome.results.warnings)


def traces(records=12, levels=(0.2, 0.4, 0.8, 1.2, 1.6)):
    rows = ["record,im,drift,slip,collapsed"]
    for record, factor in enumerate(np.exp(np.random.default_rng(0).normal(0, 0.5, records))):
        for level in levels:
            drift = 0.015 * level * factor
            rows.append(f"r{record},{level},,,1" if drift > 0.025 else f"r{record},{level},{drift},{drift * factor},0")
    return "\n".join(rows)


@pytest.mark.parametrize(("levels", "sparse"), [((0.8,), True), ((0.4, 0.8, 1.6), False)])
def test_an_ida_of_one_analysis_a_record_draws_a_warning(run, levels, sparse):
    outcome = run(CLOUD | {"method": "ida", "intensity": "im"}, traces(levels=levels))
    assert warned(outcome, "too few to trace") == sparse


def test_published_state_probabilities_with_medians_in_millimetres(run):
    """Ngô Văn Thuyết's brick house, printed to 0.1%."""
    keys = {"intensity": "Sd", "medians": ["3,45 mm", "9,54 mm", "15,6 mm"], "betas": [0.65] * 3}
    results = run({**GIVEN, **keys, "evaluate_at": ["5 mm", 0.015]}).results
    published = [[0.284, 0.556, 0.120, 0.040], [0.012, 0.231, 0.281, 0.476]]
    assert results.state_probabilities == pytest.approx(np.array(published), abs=0.001)
    assert results.uncertainty is None


def test_vietnamese_table_gives_the_same_fit(run):
    body = COUNTS.split("\n", 1)[1].replace(",", ";").replace(".", ",")
    plain, local = run(STRIPES, COUNTS), run(STRIPES, f"\ufeffCường độ;Số phân tích;Số lần vượt\n{body}")
    assert local.results.fragility.medians == plain.results.fragility.medians == pytest.approx(1.07612, rel=1e-5)
    assert warned(plain, "outside the intensities analysed")


def test_bands_follow_the_seed(run):
    first, again, other = (run({**STRIPES, "bootstrap": 100, "seed": s}, COUNTS).results.fragility for s in (1, 1, 2))
    assert first.median_bounds.tolist() == again.median_bounds.tolist() != other.median_bounds.tolist()
    assert first.median_bounds[0, 0] < first.medians[0] < first.median_bounds[0, 1]


def test_crossing_curves_are_reported(run):
    outcome = run({**GIVEN, "betas": [0.2, 0.9], "evaluate_at": [0.15]})
    heavier = stats.norm.cdf(np.log(0.15 / 0.6) / 0.9)
    assert outcome.results.state_probabilities[0] == pytest.approx([1 - heavier, 0, heavier])
    assert warned(outcome, "would be negative")


def test_short_hazard_curve_is_reported(run, tmp_path):
    (tmp_path / "h.csv").write_text("PGA (g),Chu kỳ lặp (năm)\n10,1e7\n0.01,0.01\n", encoding="utf-8")
    wide = run({**GIVEN, "hazard": {"table": "h.csv"}})
    short = run({**GIVEN, "hazard": {"intensities": [0.2, 0.5], "rates": [1e-4 / 0.2**3, 1e-4 / 0.5**3]}})
    exact = 1e-4 / np.array([0.3, 0.6]) ** 3 * np.exp(1.5**2 / 2)
    assert wide.results.risk.probabilities_50_years == pytest.approx(1 - np.exp(-50 * exact), rel=1e-3)
    assert short.results.risk.annual_rates_extended == pytest.approx(exact, rel=0.01)
    assert warned(short, "too short")
    assert not wide.results.warnings


@pytest.mark.slow
def test_uncertain_median_is_propagated_beside_plain_results(finish):
    hazard = {"intensities": [0.01, 10], "rates": [100, 1e-7]}
    finished = finish({**GIVEN, "medians": [{"interval": [0.2, 0.4]}, 0.6], "evaluate_at": [0.3], "hazard": hazard})
    results = json.loads(render_outputs(finished, "vi")["results.json"])
    intact = stats.norm.sf(np.log(0.3 / np.linspace(0.2, 0.4, 2001)) / 0.5)
    found = results["uncertainty"]["state_probabilities"][0][0]
    assert results["state_probabilities"][0][0] == pytest.approx(0.5)
    assert (found["mean"], found["min"], found["max"]) == pytest.approx((intact.mean(), *intact[[0, -1]]), rel=2e-3)
    assert results["uncertainty"]["annual_rates"][0]["code"] == pytest.approx(results["risk"]["annual_rates"][0])


@pytest.mark.parametrize("method", ["ida", "stripes"])
@pytest.mark.slow
def test_state_that_is_never_reached_has_no_curve_but_the_rest_is_reported(finish, method):
    demands = {"drift": {"medians": [0.008, 0.5]}, "slip": {"medians": [0.01], "betas": [0.3]}}
    keys = {"method": method, "intensity": "PGA", "demands": demands, "evaluate_at": [0.5], "bootstrap": 100}
    finished = finish(keys, traces(levels=(0.2, 0.4, 0.6, 0.8)))
    files = render_outputs(finished, "en")
    curves = json.loads(files["results.json"])["fragility"]
    assert curves["drift"]["flaws"] == [None, "never-reached"]
    assert curves["drift"]["medians"][1] is None
    assert curves["system"]["medians"][0] < curves["drift"]["medians"][0]
    assert warned(finished.outcome, "no analysis reaches")
    assert b"LS2" not in files["pelicun-fragility.csv"]


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("im,drift\n0.1,0.001\n0.2,0.003", "too few"),
        ("im,drift,collapsed\n0.1,,1\n0.2,,1\n0.3,,1", "too few"),
        ("im,drift\n0.1,0.004\n0.2,0.003\n0.4,0.001", "does not grow"),
        ("im,drift,collapsed\n0.1,,không hội tụ\n0.2,0.003,\n0.4,0.005,\n0.8,0.02,", "did not converge"),
        ("im,drift,collapsed\n0.2,0.003,\n0.4,0.005,\n0.8,0.02,\n1.2,,x", "Firth"),
    ],
)
def test_weak_cloud_is_reported(finish, table, words):
    finished = finish({**CLOUD, "bootstrap": 100, "evaluate_at": [0.3]}, table)
    assert words in render_outputs(finished, "en")["report.html"].decode()


@pytest.mark.slow
def test_example_ranks_measures_and_ends_its_record_study_on_the_full_fit(tmp_path):
    finished = run_study(write_example("fragility", tmp_path), Context(tmp_path))
    files = render_outputs(finished, "vi")
    results = json.loads(files["results.json"])
    imls, *_, heaviest = ElementTree.fromstring(files["openquake-system-discrete.xml"])[0][2]
    tabulated = np.interp(results["evaluate_at"], *(np.array(each.text.split(), float) for each in (imls, heaviest)))
    assert tabulated == pytest.approx([row[-1] for row in results["state_probabilities"]], rel=0.03)
    assert [each["measure"] for each in results["ranking"]["Độ lệch trụ"]] == ["Sa(T1)", "PGA"]
    assert [each["records"] for each in results["record_counts"]] == [10, 20, 30, 40, 50, 60]
    assert results["record_counts"][-1]["medians"]["system"] == results["fragility"]["system"]["medians"]


@pytest.mark.parametrize(
    ("keys", "imt", "factor"),
    [
        ({"intensity": "PGV"}, "PGV", 100),
        ({"intensity": "Sa(T1)", "period": 0.47}, "SA(0.47)", 1),
        ({"intensity": "Sd(0,5)"}, "SA(0.5)", (4 * np.pi) ** 2 / 9.81),
    ],
)
def test_openquake_gets_arithmetic_moments_in_its_own_units(run, keys, imt, factor):
    title = 'Cầu <A> & "B" {x}\x01'
    files = run({**GIVEN, **keys, "names": ["Hư hỏng nhẹ", "=1+1"]}, title=title).exports()
    model = ElementTree.fromstring(files["openquake-system.xml"].encode())[0]
    assert model.findtext("description", namespaces=NRML) == title[:-1]
    assert model.findtext("limitStates", namespaces=NRML) == "Hu_hong_nhe LS1_1"
    imls, first, _ = model.find("fragilityFunction", NRML)
    curve = stats.lognorm(0.5, scale=0.3 * factor)
    assert imls.get("imt") == imt
    assert (float(first.get("mean")), float(first.get("stddev"))) == pytest.approx((curve.mean(), curve.std()))


def damage_fractions(xml, intensities):
    """As OpenQuake finds them: tables are read by straight lines, and a negative difference counts as none."""
    function = ElementTree.fromstring(xml.encode())[0].find("fragilityFunction", NRML)
    imls, *states = function
    if function.get("format") == "discrete":
        levels = np.array([imls.get("noDamageLimit"), *imls.text.split()], float)
        assert (np.diff(levels.astype(np.float32)) > 0).all()
        chances = [np.interp(intensities, levels, [0, *map(float, each.text.split())]) for each in states]
    else:
        moments = [(float(each.get("mean")), float(each.get("stddev"))) for each in states]
        shapes = [(np.log1p((deviation / mean) ** 2) ** 0.5, mean) for mean, deviation in moments]
        chances = [stats.lognorm.cdf(intensities, s, scale=mean * np.exp(-(s**2) / 2)) for s, mean in shapes]
    return -np.diff([np.ones(len(intensities)), *chances, np.zeros(len(intensities))], axis=0).clip(max=0).T


def test_crossing_curves_are_raised_in_every_openquake_file_and_in_the_workbook(run):
    outcome = run({**GIVEN, "medians": [0.3, 0.4], "betas": [0.25, 0.7], "evaluate_at": [0.2]})
    heavier = stats.lognorm.cdf(0.2, 0.7, scale=0.4)
    for name in ("openquake-system.xml", "openquake-system-discrete.xml"):
        assert damage_fractions(outcome.exports()[name], [0.2])[0] == pytest.approx([1 - heavier, 0, heavier], abs=1e-6)
    assert "tabulated in openquake-system.xml" in str(outcome.summary[-1])
    assert all(lighter >= heavier for _, lighter, heavier in outcome.sheets()[-1].table.rows)


@settings(derandomize=True, deadline=None, max_examples=40, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.tuples(st.floats(1.05, 3), st.floats(0.02, 1.5)), min_size=1, max_size=5))
def test_openquake_gets_the_reports_probabilities_from_any_curves(run, states):
    ratios, betas = np.array(states).T
    medians, x = 0.05 * ratios.cumprod(), np.geomspace(1e-4, 1e3, 3000)
    files = run({**GIVEN, "intensity": "PGV", "medians": medians.tolist(), "betas": betas.tolist()}).exports()
    chances = stats.lognorm.cdf(x[:, None], betas, scale=medians)
    raised = np.column_stack([chances[:, state:].max(axis=1) for state in range(len(states))])
    for name, tolerance in (("openquake-system-discrete.xml", 3e-4), ("openquake-system.xml", 1e-3 * len(states))):
        reached = damage_fractions(files[name], 100 * x)[:, ::-1].cumsum(axis=1)[:, ::-1]
        assert np.abs(reached - np.column_stack([np.ones_like(x), raised])).max() < tolerance


def test_pelicun_gets_medians_and_betas(run):
    (row,) = csv.DictReader(io.StringIO(run({**GIVEN, "intensity": "Sa(1)"}).exports()["pelicun-fragility.csv"]))
    wanted = ("Demand-Type", "Demand-Unit", "LS2-Family", "LS2-Theta_0", "LS2-Theta_1")
    assert [row[key] for key in wanted] == ["Peak Spectral Acceleration|1.0", "g", "lognormal", "0.6", "0.5"]


def test_measure_that_other_programs_lack_is_not_exported_under_a_guess(run):
    outcome = run(STRIPES, COUNTS)
    assert not outcome.exports()
    assert "No file is written for OpenQuake, pelicun" in str(outcome.summary[-1])


@pytest.mark.parametrize(
    ("keys", "table", "words"),
    [
        ({**GIVEN, "medians": [0.6, 0.3]}, None, "fragility.medians: The values must rise"),
        ({**GIVEN, "betas": [0.5]}, None, "fragility.betas"),
        ({**GIVEN, "medians": ["3 mm", 1]}, None, "fragility.medians[1]"),
        ({**GIVEN, "levels": [1]}, None, "fragility.levels"),
        ({**GIVEN, "hazard": {"intensities": [0.1, 0.2], "rates": [0.01, 0.02]}}, None, "must be rarer"),
        ({**GIVEN, "hazard": {"intensities": [0.1, 0.2], "rates": [{"interval": [1, 2]}, 0.02]}}, None, "uncertain"),
        (STRIPES, None, "fragility.table"),
        ({**STRIPES, "evaluate_at": [{"interval": [1, 2]}]}, COUNTS, "fragility.evaluate_at[1]"),
        (STRIPES, "im,analyses,exceeded\n0.2,4,5", "line 2, column “exceeded”"),
        (STRIPES, "im,analyses,exceeded\n0,4,1", "line 2, column “im”"),
        (STRIPES, "im,analyses,exceeded_1,exceeded_2\n1,4,1,2", "lighter"),
        (STRIPES, "im,analyses,exceeded_1,exceeded_3\n1,4,2,1", "exceeded_2"),
        (CLOUD, "im,drift\n0.1,0.01\n0.2,", "line 3, column “drift”"),
        (CLOUD, "im,drift,collapsed\n0.1,0.01,maybe", "“maybe”"),
        ({**CLOUD, "method": "ida"}, "record,im,drift\na,0.1,0.01\na,0.1,0.02", "already has a row"),
        ({**CLOUD, "demands": {"system": {"medians": [1]}}}, "", "is taken"),
    ],
)
def test_refusals(run, keys, table, words):
    with pytest.raises(InputError) as refusal:
        run(keys, table)
    assert words in str(refusal.value)


@pytest.mark.parametrize(("measure", "exported"), [("Sa03", False), ("Sa0.3", True), ("Sa(3)", True)])
def test_a_period_without_its_decimal_mark_is_not_guessed(run, measure, exported):
    assert bool(run(GIVEN | {"intensity": measure}).exports()) == exported


def test_the_summary_names_the_states_of_its_medians(run):
    line = str(run(GIVEN | {"names": ["cracked", "ruined"]}).summary[0])
    assert "(cracked / ruined): median PGA = 0.3 / 0.6 g" in line
