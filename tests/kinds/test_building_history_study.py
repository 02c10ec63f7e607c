from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from support.arithmetic import audit

from khangchan import InputError
from khangchan.kinds.building_history.analysis.campaign import run_analyses
from khangchan.kinds.building_history.analysis.models import build_models
from khangchan.kinds.building_history.results import Peaks, peaks_of, statistic_for
from khangchan.kinds.building_history.run import run
from khangchan.kinds.building_history.schema import Schema
from khangchan.motions.record import GroundMotion
from khangchan.parts.building.source import open_source
from khangchan.studyfile.kind import Context
from khangchan.studyfile.loading import validate

INFILL = [{"y": "A", "x": "1-2", "material": "brick", "thickness": 0.22}]


def study(building=(), brick=910, **tables):
    frame = {
        "material": "concrete",
        "grid_x": [0, 5, 10],
        "grid_y": [0, 6],
        "storey_heights": [4, 3.5],
        "columns": {"b": 0.3, "h": 0.35},
        "beams": {"b": 0.25, "h": 0.5},
        "slab": 0.12,
        "dead_load": 2,
        "live_load": 2,
        "category": "B",
    }
    given = {
        "format": 1,
        "kind": "building-history",
        "spectrum": {"ag": 1.0, "S": 1.15, "TB": 0.2, "TC": 0.6, "TD": 2.0, "q": 3.9, "fuzzify": False},
        "materials": {"concrete": {"grade": "B25"}, "brick": {"E": brick, "nu": 0.15}},
        "building": frame | dict(building),
        "records": {"synthetic": {"count": 1, "stationary": 2}},
    }
    return validate(Schema, given | tables)


def models_of(given):
    return build_models(open_source(given.building, given.materials, Context(Path())).building, None, 0.05)


def sine(scale):
    return GroundMotion("sine", 0.01, scale * np.sin(np.arange(100)[:, None] * [0.1, 0.13]))


@pytest.mark.slow
def test_an_unstable_bare_building_is_reported_and_has_no_third_model(tmp_path):
    outcome = run(study({"columns": {"b": 0.11, "h": 0.11}}), Context(tmp_path, workers=1))
    results = outcome.results
    assert list(results.histories) == ["elastic", "p_delta"]
    assert results.histories["elastic"]["code"].peak_roof_displacement > 0
    assert results.histories["p_delta"]["mmc"].peak_roof_displacement is None
    assert "period is 4.63 s" in str(results.warnings[0]) and "unstable" in str(results.warnings[1])
    assert (results.conclusion.status, results.conclusion.reasons[0].check) == ("fail", "stability")
    assert any("no infilled model" in str(line) for line in outcome.summary)
    assert outcome.sections()
    assert outcome.sheets()


@pytest.mark.slow
def test_each_record_shakes_its_own_sampled_building(tmp_path):
    given = study(
        {"infill": INFILL}, {"normal": {"mean": 910, "cov": 0.2}}, records={"synthetic": {"count": 2, "stationary": 2}}
    )
    outcome = run(given, Context(tmp_path, workers=1))
    results = outcome.results
    assert sorted(results.sampled["materials.brick.E"]) == pytest.approx([787.6, 1032.4], abs=1)
    assert {each.verdict for each in results.analyses} == {"converged"}
    assert results.models["infilled"].periods[0] < results.models["elastic"].periods[0]
    assert results.models["elastic"].periods[0] < results.models["p_delta"].periods[0]
    assert {"opensees/elastic.py", "opensees/p_delta.py", "opensees/infilled.py"} < set(outcome.exports())


@pytest.mark.slow
def test_a_greater_response_at_the_mean_stands_in_the_conclusion(tmp_path):
    ag = {"code": 1.0, "values": [1.0, 2.0], "weights": [1, 1]}
    spectrum = {"ag": ag, "S": 1.15, "TB": 0.2, "TC": 0.6, "TD": 2.0, "fuzzify": False}
    outcome = run(study(spectrum=spectrum), Context(tmp_path, workers=1))
    sections, elastic = outcome.sections(), outcome.results.histories["elastic"]
    assert str(sections[0].blocks[0].rows[2][2]) == f"{elastic['code'].peak_base_shear:.0f}"
    advice = [each for each in sections if each.part == "conclusion"][-1].blocks[0].items
    assert f"Base shear {elastic['mmc'].peak_base_shear:.0f} kN" in str(advice[0])
    assert not audit(sections)[1]


def test_a_set_gives_its_envelope_or_its_mean_and_nothing_if_one_failed(tmp_path):
    models = models_of(study())
    context = Context(tmp_path, workers=1, store=tmp_path)
    analyses = run_analyses([models] * 7, {"code": [sine(0.01 * n) for n in range(1, 8)]}, context)[:7]
    one, worst, mean = (
        peaks_of(analyses[:n], [models.bare] * 7, statistic).peak_roof_displacement
        for n, statistic in ((1, "envelope"), (7, "envelope"), (7, "mean"))
    )
    assert (worst / one, mean / one) == pytest.approx((7, 4))
    assert len(list(tmp_path.glob("*.json"))) == 14
    assert peaks_of([analyses[0], replace(analyses[1], demands=None)], [models.bare] * 2, "mean") == Peaks()


def test_a_record_and_its_reverse_give_the_same_peaks(tmp_path):
    models = models_of(study({"infill": INFILL}))
    analyses = run_analyses([models] * 2, {"code": [sine(0.2), sine(-0.2)]}, Context(tmp_path, workers=1))
    assert len(analyses) == 6
    for forward, backward in zip(analyses[::2], analyses[1::2], strict=True):
        for name in ("displacement", "edge_drift", "base_shear", "moments"):
            assert getattr(forward.demands, name) == pytest.approx(getattr(backward.demands, name)), forward.model


@pytest.mark.parametrize(
    ("distinct", "passes", "expected"), [(7, True, "mean"), (6, True, "envelope"), (7, False, "envelope")]
)
def test_the_mean_needs_seven_different_records_that_comply(distinct, passes, expected):
    def matched(count, complies):
        directions = [SimpleNamespace(distinct=7), SimpleNamespace(distinct=count)]
        return SimpleNamespace(check=SimpleNamespace(passes=complies, directions=directions))

    sound, other = matched(7, True), matched(distinct, passes)
    assert statistic_for(SimpleNamespace(code=sound, mmc=other)) == expected
    assert statistic_for(SimpleNamespace(code=other, mmc=sound)) == expected


@pytest.mark.slow
def test_seven_records_too_short_for_the_standard_give_their_envelope(tmp_path):
    results = run(study(records={"synthetic": {"count": 7, "stationary": 2}}), Context(tmp_path, workers=1)).results
    shears = [each.peak_base_shear for each in results.analyses if each.model == "elastic"]
    assert results.statistic == "envelope"
    assert results.histories["elastic"]["code"].peak_base_shear == max(shears)
    assert any("not the mean" in str(each) for each in results.warnings)


def test_a_model_too_large_for_struts_keeps_its_other_results(tmp_path, monkeypatch):
    monkeypatch.setattr("khangchan.fem.nonlinear.checks.MAX_FREEDOMS", 5)
    models = models_of(study({"infill": INFILL}))
    analyses = run_analyses([models], {"code": [sine(0.1)]}, Context(tmp_path, workers=1))
    assert [each.verdict for each in analyses] == ["converged", "converged", "crashed"]
    assert "limit" in str(analyses[2].cause)


def test_an_uncertain_input_that_is_not_sampled_is_refused():
    with pytest.raises(InputError, match="does not sample"):
        study(analysis={"accidental_eccentricity": {"normal": {"mean": 0.05, "cov": 0.1}}})
