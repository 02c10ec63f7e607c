from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.loopback_cluster import LoopbackCluster
from support.oscillator import PERIOD, motions, oscillator

from khangchan import InputError
from khangchan.motions.intensity import parse_measure
from khangchan.parts.fragility.curves import FragilityOptions
from khangchan.parts.fragility_campaign import analyses_blocks, analyses_sheets, pipeline, run_analyses, stepping
from khangchan.studyfile.kind import Context
from khangchan.text import LANGUAGES

STRIPES = {"method": "stripes", "levels": [0.1, 0.4]}


@pytest.fixture
def analyse(tmp_path):
    def run(records, structure=None, context=None, **options):
        context = Context(tmp_path, **context or {"workers": 1})
        return run_analyses(structure or oscillator(), records, FragilityOptions(**options), PERIOD, context)

    return run


@pytest.mark.slow
def test_one_process_several_and_a_cluster_agree_to_the_last_digit(analyse, tmp_path):
    pytest.importorskip("distributed", reason="needs the cluster extra")
    structures = [oscillator(period) for period in (0.5, 0.3, 0.7)]
    here = analyse(motions(3), structures, **STRIPES).records
    assert analyse(motions(3), structures, {"workers": 2}, **STRIPES).records == here
    with LoopbackCluster(tmp_path) as cluster:
        cluster.add_workers(2)
        assert analyse(motions(3), structures, {"scheduler": cluster.address}, **STRIPES).records == here
    assert analyse(motions(3)[2:], structures[2], **STRIPES).records == here[4:]


def test_analyses_are_reused_by_content_and_not_by_name(analyse, tmp_path):
    def kept_after(records, structure=None):
        analyse(records, structure, {"workers": 1, "store": tmp_path / "kept"})
        return len(list((tmp_path / "kept").iterdir()))

    first, second = motions(2)
    assert kept_after([first]) == 1
    assert kept_after([second, replace(first, name="renamed")]) == 2
    assert kept_after([first.scaled(1.001)]) == 3
    assert kept_after([replace(first, time_step=0.005)]) == 4
    assert kept_after([first], oscillator(0.501)) == 5
    assert kept_after([first], oscillator(collapse=9)) == 6


def test_scaling_reaches_the_level_on_a_quadratic_measure(analyse):
    (original,) = motions(1)
    for entry in analyse([original.scaled(2)], intensity=["Arias", "PGA", "duration"], **STRIPES).records:
        for name in ("Arias", "PGA", "duration"):
            assert entry[name] == pytest.approx(parse_measure(name).of(original.scaled(entry["scale"])))


def test_crashes_are_left_out_but_collapses_and_stalls_are_passed_on(analyse, monkeypatch):
    records = motions(5)
    records[1] = records[1].scaled(0)
    records[2] = records[2].scaled(1000)
    shake = pipeline.shake

    def faulty(bench, shaking):
        if shaking.components is records[3].components:
            raise ValueError("odd")
        stalled = {"verdict": "not-converged"} if shaking.components is records[4].components else {}
        return shake(bench, shaking) | stalled

    monkeypatch.setattr(pipeline, "shake", faulty)
    done = analyse(records, oscillator(collapse=1))
    verdicts = ["converged", "crashed", "collapsed", "crashed", "not-converged"]
    assert [entry["verdict"] for entry in done.records] == verdicts
    assert [entry["sway"] is None for entry in done.records] == [False] + [True] * 4
    assert done.runs.records == ["r0", "r2", "r4"]
    assert done.runs.failed.tolist() == [False, True, True]
    assert "r3 (ValueError: odd)" in str(done.warnings[0])
    assert len({warning.render(language) for warning in done.warnings for language in LANGUAGES}) == 6
    blocks = analyses_blocks(done)
    tally, crashes, appendix = blocks
    assert "1 did not converge, 2 crashed" in str(tally.words)
    assert (len(crashes.rows), appendix.part, len(appendix.blocks[0].rows)) == (2, "appendix", 5)
    assert analyses_sheets(done)[0].table.rows[3][-1] == "ValueError: odd"


def test_nothing_is_fitted_to_what_a_shortage_of_memory_left(analyse, monkeypatch):
    records, shake = motions(3), pipeline.shake

    def starved(bench, shaking):
        if shaking.components is records[1].components:
            raise MemoryError
        return shake(bench, shaking)

    monkeypatch.setattr(pipeline, "shake", starved)
    with pytest.raises(InputError, match=r"no results.*\(r1\): the machine ran out of memory"):
        analyse(records)


def test_records_of_one_name_stay_apart(analyse):
    assert analyse([replace(each, name="a") for each in motions(2)]).runs.records == ["a", "a (2)"]


def test_an_ida_that_runs_out_of_levels_says_so(analyse):
    counts = []
    context = {"workers": 1, "progress": lambda task, done, total: counts.append((done, total))}
    done = analyse(motions(2), None, context, method="ida", levels=[0.01, 0.02])
    assert done.runs.levels.tolist() == [0.01, 0.02] * 2
    assert "Give higher" in str(done.warnings[-1])
    assert counts[-1] == (4, 4)


@pytest.mark.parametrize(
    ("records", "options", "message"),
    [
        (motions(1), {"intensity": ["duration"], **STRIPES}, "does not change"),
        (motions(1), {"method": "stripes"}, "two levels"),
        (motions(1), {"levels": [0.1]}, "does not scale"),
        (motions(1) * 1251, {"method": "ida"}, "limit is 50000"),
        ([motions(1)[0].scaled(0)], {"method": "ida"}, "Every analysis crashed"),
    ],
)
def test_hopeless_plans_are_refused(analyse, records, options, message):
    with pytest.raises(InputError, match=message):
        analyse(records, **options)


@pytest.mark.parametrize(
    "options",
    [{"workers": 0}, {"workers": 257}, {"workers": "2"}, {"scheduler": " "}, {"workers": 2, "scheduler": "x"}],
)
def test_bad_ways_to_run_are_refused(tmp_path, options):
    with pytest.raises(InputError, match=f"--{next(iter(options))}"):
        Context(tmp_path, **options)


@settings(derandomize=True, deadline=None)
@given(st.floats(1e-4, 1e4), st.lists(st.floats(1e-4, 1e3), min_size=1, max_size=10), st.floats(0, 0.9))
def test_stepping_ends_within_its_budget_and_never_repeats_a_level(collapse, capacities, weave):
    ladder, steps = stepping.default_ladder(1.0), []
    while levels := stepping.next_levels(steps, ladder, {"d": sorted(capacities)}):
        for level in levels:
            demand = level * (1 + weave * np.sin(9 * level))
            steps.append(stepping.Step(level, {"d": demand} if level < collapse else None))
        assert len(steps) <= stepping.LADDER_STEPS + stepping.MOST_REFINEMENTS
    assert len({step.level for step in steps}) == len(steps)
