"""The `liquid-damper` kind, from its tables to results and report."""

from pathlib import Path

import numpy as np
import pytest
from support.kinds import liquid_damper

from khangchan.errors import InputError
from khangchan.kinds.examples import write_example
from khangchan.kinds.runner import load_study
from khangchan.parts.building.source import open_source
from khangchan.studyfile.kind import Context
from khangchan.studyfile.loading import validate

COLUMN = {"frequency": 2.85, "damping": 0.0018, "modal_mass": "25 kg"}


def run(structure=COLUMN, folder=Path(), records=None, **tanks):
    tanks = {"count": 5, "bandwidth": 0.3, "length": 0.06, "width": 0.06, **tanks}
    tables = {"format": 1, "kind": "liquid-damper", "structure": structure, "tanks": tanks, "records": records}
    outcome = liquid_damper.run(validate(liquid_damper.Schema, tables), Context(folder))
    assert outcome.sections() and outcome.sheets() and outcome.comparable().figures
    return outcome.results


def test_the_optimum_entered_again_gives_its_peak_and_beats_the_sweeps():
    results = run()
    best = results.optimum
    assert results.peak.bare > results.peak.identical > best.peak
    assert best.peak <= min(filter(None, results.sweeps["bandwidth"].peaks + results.sweeps["detuning"].peaks))
    assert run(bandwidth=best.bandwidth, detuning=best.detuning).peak.spread == pytest.approx(best.peak)


def test_the_length_offered_by_a_refusal_works():
    with pytest.raises(InputError, match=r"greatest length that works is 72\.6 mm"):
        run(length=0.08)
    assert "deeper" in str(run(length=0.0726).warnings)


@pytest.mark.slow
def test_an_uncertain_frequency_leaves_the_depths_and_changes_the_optimum():
    results = run(
        {**COLUMN, "frequency": {"triangle": [2.6, 2.85, 3.1]}, "force": 1e-5}, count=2, bandwidth=0.05, height=0.1
    )
    assert results.uncertain["peak.spread"].code == pytest.approx(results.peak.spread)
    assert results.uncertain["peak.spread"].max > 1.1 * results.peak.spread
    assert results.robust_optimum.mean_peak < results.optimum.mean_peak
    assert results.spill_probability == 0


def test_high_waves_spill_and_are_warned_of():
    limit = run().linear_force
    assert not run({**COLUMN, "force": 0.99 * limit}).warnings
    results = run({**COLUMN, "force": 5 * limit}, height=0.025)
    assert results.passes is False
    assert "Linear sloshing" in str(results.warnings)


def test_a_measured_decay_and_a_record(tmp_path):
    t = np.arange(0, 10, 0.01)
    rows = "\n".join(f"{a:.2f};{b:.5f}" for a, b in zip(t, np.exp(-0.18 * t) * np.cos(18 * t), strict=True))
    (tmp_path / "d.csv").write_text("Thời gian (s);Gia tốc (m/s2)\n" + rows.replace(".", ","), encoding="utf-8")
    np.savetxt(tmp_path / "r.txt", 0.01 * np.sin(18 * t))
    records = {"files": ["r.txt"], "unit": "g", "time_step": 0.01}
    structure = {"modal_mass": {"interval": [0.02, 0.03]}, "decay": {"table": "d.csv"}}
    results = run(structure, tmp_path, records)
    moved = results.uncertain["record_displacement"]
    assert moved.min < moved.code == pytest.approx(results.records[0].displacement.spread)
    assert results.uncertain["height_needed"].code == pytest.approx(results.height_needed)
    assert (results.structure.frequency, results.structure.damping) == pytest.approx((18 / 2 / np.pi, 0.01), rel=2e-3)
    resonant = 0.0981 / 18**2 / 0.02 * (1 - np.exp(-1.8))
    assert results.records[0].displacement.bare == pytest.approx(resonant, rel=0.01)
    assert results.records[0].displacement.spread < 0.6 * resonant


def test_a_buildings_mode_is_normalised_at_the_tanks(tmp_path):
    path = write_example("building", tmp_path)
    structure = {"damping": 0.02, "building": {"file": path.name}}
    results = run(structure, tmp_path, count=1, length=0.2, width=1.0, mass_ratio=0.01)
    mode, study = results.structure, load_study(path).study
    solved = open_source(study.building, study.materials, Context(tmp_path)).solve(None)
    assert mode.frequency == pytest.approx(1 / solved.periods[mode.mode - 1])
    assert mode.participation**2 * mode.modal_mass == pytest.approx(solved.mass_ratios[:, 0].max() * solved.total_mass)
    assert 1.2 < mode.participation < 1.5
    assert 0.01 <= results.mass_ratio < 0.0101


@pytest.mark.parametrize("structure", [{"damping": 0.01, "modal_mass": 1}, {**COLUMN, "decay": {"table": "d.csv"}}])
def test_the_frequency_needs_exactly_one_source(structure):
    with pytest.raises(InputError, match=r"structure\.frequency"):
        run(structure)


@pytest.mark.slow
def test_the_tanks_must_hold_their_waves_at_the_mean_too_and_within_linear_theory():
    gentle = {**COLUMN, "force": 1e-6}
    unjudged = run(gentle, count=1)
    assert (unjudged.conclusion.status, unjudged.passes) == ("incomplete", None)
    needed = unjudged.height_needed
    assert run(gentle, count=1, height=1.01 * needed).conclusion.status == "pass"
    low = run(gentle, count=1, height={"triangle": [0.68 * needed, 1.01 * needed, 1.01 * needed]})
    assert not low.passes and low.conclusion.reasons[0].utilisation == pytest.approx(1 / 0.9, rel=1e-3)
    assert [each.check for each in run({**COLUMN, "force": 1e-3}, count=1, height=2).conclusion.reasons] == [
        "linear_waves"
    ]


@pytest.mark.slow
def test_waves_that_are_linear_only_at_the_code_value_leave_the_height_in_doubt():
    limit = run({**COLUMN, "force": 1e-6}, count=1).linear_force
    gusty = run({**COLUMN, "force": {"triangle": [0.8 * limit, 0.9 * limit, 1.9 * limit]}}, count=1, height=2)
    assert gusty.uncertain["wave_ratio"].mean == pytest.approx(1.2, rel=1e-3)
    assert (gusty.conclusion.status, gusty.conclusion.reasons[0].check) == ("incomplete", "linear_waves")
