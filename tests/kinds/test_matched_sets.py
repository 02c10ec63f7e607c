"""Sets matched to the code and MMC mean spectra, and `match` in the `records` kind."""

import io

import numpy as np
import pytest
from support.kinds import records

from khangchan.errors import InputError
from khangchan.motions.spectra import response_spectrum
from khangchan.parts.action import resolve_elastic_action
from khangchan.parts.records import matched_exports, matched_sections, matched_sets, matched_sheets
from khangchan.studyfile.kind import Context
from khangchan.studyfile.loading import validate
from khangchan.uncertainty import Settings

SHAPE = {"S": 1.2, "TB": 0.15, "TC": 0.5, "TD": 2.0}
FUZZY = {"ag": {"triangle": [1.2, 1.5, 2.7]}, **SHAPE}  # its mean is 1.8


def study(count, **keys):
    seeds = {"synthetic": {"count": count, "scatter": 0.3}}
    return validate(records.Schema, {"format": 1, "kind": "records", "records": seeds, **keys})


@pytest.mark.slow
def test_each_set_follows_its_own_target_at_five_percent_damping(tmp_path):
    given = study(1, spectrum={**FUZZY, "damping": 0.02})
    action = resolve_elastic_action(None, given.spectrum, uncertain=True)
    sets = matched_sets(given.records, action, Settings(), (0.5, 0.7), Context(tmp_path))
    files = matched_exports(sets)
    for each, ag in ((sets.code, 1.5), (sets.mmc, 1.8)):
        check = each.results.check
        assert check.periods[[1, -1]] == pytest.approx([0.1, 1.4])
        assert check.elastic_spectrum[0] == pytest.approx(ag * 1.2 / 9.81, rel=2e-3)
        written = np.loadtxt(io.BytesIO(files[f"records/{each.basis}/001_synthetic-001_Y.txt"]))
        assert response_spectrum(written[:, 1], 0.01, [0.2, 0.4]) == pytest.approx(3 * ag / 9.81, rel=0.1)
    assert sum("does NOT satisfy" in str(warning) for warning in sets.warnings) == 2  # one record is too few
    assert len(matched_sections(sets)) == 1
    assert len({str(sheet.name) for sheet in matched_sheets(sets)}) == 5


@pytest.mark.slow
def test_the_records_kind_measures_and_exports_the_matched_records(tmp_path):
    spectrum = {**SHAPE, "ag": {"triangle": [1.2, 2.1, 2.1]}}  # its mean is 1.8 too
    outcome = records.run(study(3, spectrum=spectrum, T1=0.6, match="mmc", periods=[0.3]), Context(tmp_path))
    assert outcome.results.matching.converged
    assert outcome.results.matching.check.passes
    assert [each.psa[0] for each in outcome.results.records] == pytest.approx([3 * 1.8 / 9.81] * 3, rel=0.1)
    assert any("14% below the code's" in str(warning) for warning in outcome.results.warnings)
    assert b"MATCHED to the MMC mean" in outcome.exports()["records/001_synthetic-001_X.txt"]


@pytest.mark.slow
def test_a_record_that_cannot_be_matched_is_named(tmp_path):
    np.savetxt(tmp_path / "short.txt", 0.1 * np.random.default_rng(0).standard_normal(120))
    seeds = {"files": ["short.txt"], "unit": "g", "time_step": 0.01}
    outcome = records.run(study(1, records=seeds, spectrum={"ag": 1.5, **SHAPE}, T1=4, match="code"), Context(tmp_path))
    assert not outcome.results.matching.converged
    assert any(str(warning).startswith("NOT CONVERGED: short") for warning in outcome.results.warnings)
    assert b"NOT CONVERGED" in next(iter(outcome.exports().values()))


@pytest.mark.parametrize(("keys", "where"), [({"T1": 0.5}, "site"), ({"spectrum": {"ag": 1.5, **SHAPE}}, "T1")])
def test_matching_needs_a_spectrum_and_a_period(tmp_path, keys, where):
    with pytest.raises(InputError) as refusal:
        records.run(study(1, match="code", **keys), Context(tmp_path))
    assert refusal.value.where == where
