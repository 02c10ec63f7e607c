"""The [records] table and the `records` kind, from files to results, report and exports."""

import re
from pathlib import Path

import numpy as np
import pytest
from scipy.signal import lsim
from support.kinds import records

import khangchan
from khangchan.errors import InputError
from khangchan.formats.records import read_accelerograms
from khangchan.kinds.examples import write_example
from khangchan.parts.words import verdict
from khangchan.report.document import Document
from khangchan.report.excel import render_workbook
from khangchan.report.html import render_html
from khangchan.report.plotting import draw_figures
from khangchan.report.writing import plain
from khangchan.studyfile.kind import Context
from khangchan.studyfile.loading import validate

SHARED = Path(__file__).parents[3] / "shared" / "records"
SPECTRUM = {"ag": 1.5, "S": 1.2, "TB": 0.15, "TC": 0.5, "TD": 2.0}
CODE = {"spectrum": SPECTRUM, "T1": 0.5}
TEXT = {"unit": "g", "time_step": 0.01}
CATALOGUE = {"catalogue": "list.csv", **TEXT}


@pytest.fixture
def folder(tmp_path):
    random = np.random.default_rng(0)
    rows = ["name,file1,file2,Mw,Rjb,Vs30"]
    for n in range(6):
        for axis in "xy":
            np.savetxt(tmp_path / f"{n}{axis}.txt", 0.08 * np.hanning(800) * random.standard_normal(800))
        rows.append(f"r{n},{n}X.TXT,{n}y.txt,{5 + n / 2},{10 * n},{'' if n == 5 else 400}")
    (tmp_path / "list.csv").write_text("\n".join(rows), encoding="utf-8")
    return tmp_path


def run(folder, table, **keys):
    return records.run(
        validate(records.Schema, {"format": 1, "kind": "records", "records": table, **keys}), Context(folder)
    )


def names(outcome):
    return [each.name for each in outcome.results.records]


def warned(outcome, words):
    return any(words in str(warning) for warning in outcome.results.warnings)


def test_singles_pairs_and_triples(folder):
    files = ["0x.txt", ["0x.txt", "0y.txt"], {"files": ["0x.txt", "0y.txt", "1x.txt"], "unit": "m/s2"}]
    single, both, three = run(folder, {"files": files, **TEXT}).results.records
    x, y = (np.abs(np.loadtxt(folder / f"0{axis}.txt")).max() for axis in "xy")
    assert [single.pga, both.pga, three.pga] == pytest.approx([x, (x * y) ** 0.5, (x * y) ** 0.5 / 9.81])
    assert single.rotd50 is None
    assert both.rotd50 == pytest.approx(9.81 * three.rotd50)
    assert len(three.components) == 3


def test_filters_include_their_ends_and_report_unknowns(folder):
    outcome = run(folder, {**CATALOGUE, "magnitude": [5.5, 8], "distance": [0, "50000 m"], "vs30": [360, 800]})
    assert names(outcome) == ["r1", "r2", "r3", "r4"]
    assert warned(outcome, "no vs30 for 1")


@pytest.mark.parametrize(("encoding", "guessed"), [("utf-8", False), ("cp932", True)])
def test_a_guess_at_the_encoding_of_a_catalogue_is_reported(folder, encoding, guessed):
    path = folder / "list.csv"
    heading, *rows = path.read_text(encoding="utf-8").splitlines()
    path.write_bytes("\n".join([f"{heading},station", *(f"{row},神戸" for row in rows)]).encode(encoding))
    outcome = run(folder, CATALOGUE)
    assert warned(outcome, "a guess") == warned(outcome, "list.csv") == guessed


def test_a_bad_record_is_left_out_of_a_catalogue_but_refused_by_name(folder):
    (folder / "2y.txt").write_text("damaged", encoding="utf-8")
    (folder / "4x.txt").unlink()
    outcome = run(folder, CATALOGUE)
    assert names(outcome) == ["r0", "r1", "r3", "r5"]
    assert warned(outcome, "LEFT OUT: 2 of the records could not be used (r2, r4)")
    with pytest.raises(InputError, match=r"2y\.txt"):
        run(folder, {"files": ["0x.txt", "2y.txt"], **TEXT})


def test_a_folder_alone_says_that_nothing_is_paired(folder):
    outcome = run(folder, {"folder": ".", **TEXT})
    assert len(names(outcome)) == 12
    assert warned(outcome, "not paired")


@pytest.mark.slow
def test_exported_records_meet_the_clause_by_an_independent_solver(tmp_path):
    outcome = run(tmp_path, {"synthetic": {"count": 10}, "select": 3}, spectrum={**SPECTRUM, "damping": 0.2}, T1=0.5)
    assert outcome.results.record_set.check.passes and outcome.results.conclusion.status == "pass"
    along_y = [np.loadtxt(text.decode().splitlines()) for name, text in outcome.exports().items() if "_Y" in name]
    peak = 1.5 * 1.2 / 9.81
    assert np.mean([np.abs(each[:, 1]).max() for each in along_y]) >= peak
    for period, shape in ((0.1, 2.0), (0.237, 2.5), (0.5, 2.5), (0.71, 2.5 * 0.5 / 0.71), (1.0, 1.25)):
        omega = 2 * np.pi / period
        oscillator = ([omega**2], [1, 0.1 * omega, omega**2])
        mean = np.mean([np.abs(lsim(oscillator, each[:, 1], each[:, 0])[1]).max() for each in along_y])
        assert 0.9 <= mean / (peak * shape) < 1.7


@pytest.mark.parametrize(
    ("table", "words", "check"),
    [
        ({**CATALOGUE, "scale": "spectrum", "scale_limits": [0.5, 1]}, "Widen scale_limits", "record_spectrum"),
        ({"files": ["0x.txt"] * 3, "scale": 30, **TEXT}, "repeat an earlier record", "record_count"),
        (
            {"files": [[f"{n}x.txt"] * 2 for n in range(3)], "scale": 30, **TEXT},
            "both horizontal directions",
            "record_components",
        ),
        ({"synthetic": {"count": 3, "stationary": 5}, "scale": "spectrum"}, "synthetic", "record_duration"),
    ],
)
def test_a_set_that_breaks_a_rule_fails_aloud(folder, table, words, check):
    outcome = run(folder, table, **CODE)
    assert not outcome.results.record_set.check.passes
    assert check in [each.check for each in outcome.results.conclusion.reasons if each.status == "fail"]
    assert warned(outcome, "does NOT satisfy")
    assert not any(
        "does NOT satisfy" in plain(each, "en") for each in outcome.results.warnings
    )  # not twice in a report
    assert warned(outcome, words)


@pytest.mark.parametrize(
    ("table", "keys", "where"),
    [
        ({}, {}, "records"),
        ({"files": ["0x.txt"], "folder": "."}, {}, "records"),
        ({"files": ["0x.txt"], "vs30": [1, 2]}, {}, "records.vs30"),
        ({"folder": "nowhere"}, {}, "records.folder"),
        ({"catalogue": "list.csv"}, {}, "records.catalogue"),
        ({**CATALOGUE, "magnitude": [7, 6]}, {}, "records.magnitude"),
        ({**CATALOGUE, "magnitude": [9, 10]}, {}, "records.magnitude"),
        ({**CATALOGUE, "select": 7}, CODE, "records.select"),
        ({**CATALOGUE, "select": 3}, {"T1": 1}, "site"),
        ({**CATALOGUE, "select": 3}, {"spectrum": SPECTRUM}, "T1"),
        ({**CATALOGUE, "select": 3, "scale": 2}, CODE, "records.scale"),
        ({**CATALOGUE, "scale": "code"}, {}, "records.scale"),
        ({**CATALOGUE, "scale": {"interval": [1, 2]}}, {}, "records.scale"),
        ({**CATALOGUE, "scale_limits": [1, 2]}, {}, "records.scale_limits"),
        (CATALOGUE, {"T1": {"interval": [1, 2]}}, "T1"),
        (CATALOGUE, {"spectrum": {**SPECTRUM, "S": {"interval": [1, 2]}}}, "spectrum.S"),
        ({"files": ["0x.txt", ["1x.txt", "1y.txt"]], "scale": "spectrum", **TEXT}, CODE, "records"),
    ],
)
def test_refusals_name_the_key(folder, table, keys, where):
    with pytest.raises(InputError) as refusal:
        run(folder, table, **keys)
    assert refusal.value.where == where


def test_exports_have_safe_names_and_read_back(folder):
    files = [{"files": "0x.txt", "name": name} for name in ("../Động đất: 1", "CON", "con", "地震")]
    exports = run(folder, {"files": files, "scale": 2, **TEXT}).exports()
    assert len({name.lower() for name in exports}) == 4
    assert all(re.fullmatch(r"records/\d+_[\w-]+\.txt", name, re.ASCII) for name in exports)
    (folder / "back.txt").write_bytes(exports["records/001_Dong_dat_1_X.txt"])
    (back,) = read_accelerograms(folder / "back.txt")
    assert back.time_step == pytest.approx(0.01)
    assert back.acceleration == pytest.approx(2 * np.loadtxt(folder / "0x.txt"), rel=1e-6)


def test_the_report_names_what_was_left_out(folder):
    (folder / "4x.txt").unlink()
    outcome = run(folder, {**CATALOGUE, "select": 3, "magnitude": [5, 8]}, **CODE)
    document = Document("", "", [], outcome.sections())
    assert "4X.TXT" in render_html(document, "en", draw_figures(document, "en"))
    assert render_workbook(outcome.sheets(), "vi")


@pytest.mark.slow
def test_the_example_passes_and_is_labelled_synthetic(tmp_path):
    results = khangchan.run(write_example("records", tmp_path), out=tmp_path / "out")
    assert results.record_set.check.passes
    exported = list((tmp_path / "out" / "records").iterdir())
    assert len(exported) == 14
    assert all("synthetic" in path.name and b"SYNTHETIC" in path.read_bytes() for path in exported)


@pytest.mark.skipif(not SHARED.exists(), reason="the databases' records may not be redistributed")
def test_a_file_of_three_channels_is_one_record():
    (record,) = run(SHARED, {"files": ["formats/csmip/ce36456p_CE36456.V2"]}).results.records
    assert len(record.components) == 3


def test_a_matched_set_offers_its_verdict_to_a_comparison(folder):
    outcome = run(folder, {"synthetic": {"count": 1}}, match="code", **CODE)
    assert [(each.key, each.code) for each in outcome.comparable().verdicts] == [("records.check", verdict(False))]
