"""The seismic action and the `spectrum` kind, from study tables to results, report and exports."""

import re
import tomllib
from importlib.resources import files
from pathlib import Path

import numpy as np
import pytest
from support.kinds import spectrum

from khangchan.errors import InputError
from khangchan.parts.action import resolve_action
from khangchan.parts.action.band import MOST_CHOSEN_CASES, dense_periods, design_band
from khangchan.report.document import Document
from khangchan.report.excel import render_workbook
from khangchan.studyfile.kind import Context
from khangchan.studyfile.loading import validate
from khangchan.text import LANGUAGES, Text
from khangchan.uncertainty import Settings

GIA_LAM = {"place": "Gia Lâm, Hà Nội", "ground": "D", "importance": 1.0}
GIVEN = {"ag": 1.0, "S": 1.15, "TB": 0.2, "TC": 0.6, "TD": 2.0, "q": 3.0}
FRAME = {"system": "frame", "ductility": "DCM", "regular_in_plan": True, "regular_in_elevation": False}
TALL_FRAME = {**FRAME, "storeys": 9, "bays": 3}


def study(site=None, table=None, **keys):
    tables = {"format": 1, "kind": "spectrum", "periods": [0.5], "spectrum": table or {"q": 3.9}, **keys}
    if site is not None:
        tables["site"] = {key: value for key, value in site.items() if value is not None}
    return validate(spectrum.Schema, tables)


def action(site=None, table=None, **model):
    parsed = study(site, table)
    return resolve_action(parsed.site, parsed.spectrum, **model)


def run(site=None, table=None, **keys):
    return spectrum.run(study(site, table, **keys), Context(Path()))


def supports(resolved):
    return {name: variable.support for name, variable in resolved.variables.items()}


def words(item, language):
    """Every word in a tree of report blocks."""
    if isinstance(item, Text):
        return item.render(language)
    if hasattr(item, "__dataclass_fields__"):
        return words(list(vars(item).values()), language)
    if isinstance(item, list | tuple):
        return " ".join(words(each, language) for each in item)
    return item if isinstance(item, str) else ""


def test_site_and_system_are_made_fuzzy():
    found = supports(action(GIA_LAM, TALL_FRAME))
    assert found.pop("agR")[1] == 0.12
    assert found == {"S": (1.2, 1.4), "TB": (0.15, 0.2), "TC": (0.6, 0.8), "q": (2.4, 3.9)}


def test_a_plain_number_is_crisp_and_an_uncertain_one_survives_the_switch():
    assert set(action(GIA_LAM, {"q": 3.9, "S": 1.3}).variables) == {"agR", "TB", "TC"}
    resolved = action(GIA_LAM, {**TALL_FRAME, "fuzzify": False, "S": {"interval": [1.2, 1.3]}})
    assert supports(resolved) == {"S": (1.2, 1.3)}


def test_a_place_can_be_overridden():
    resolved = action({**GIA_LAM, "agR": 0.07, "neighbours": [0.05], "spectrum_type": 2})
    assert supports(resolved)["agR"] == (0.05, 0.07)
    assert resolved.results.S == 1.8
    assert resolved.code().avg == pytest.approx(0.45 * 0.07 * 9.81)
    assert "below the zoning table" in words(resolved.warnings, "en")


def test_uncertain_importance_and_agR_are_carried_through():
    site = {"agR": {"triangle": [0.06, 0.1, 0.11]}, "importance": {"triangle": [1, 1.2, 1.4]}, "ground": "A"}
    results = run(site, {"q": 2.5, "fuzzify": False}, periods=[0.3]).results
    # On the plateau Sd = ag, and the mean of a product of independent numbers is the product of their means.
    assert results.design_spectrum[0].mean == pytest.approx(0.09 * 1.2 * 9.81, rel=1e-3)
    assert results.design_spectrum[0].max == pytest.approx(0.11 * 1.4 * 9.81)
    assert results.action.nu == 0.5


@pytest.mark.parametrize(
    ("keys", "factor", "nu"),
    [
        ({"importance": "c3a"}, 1.2, 0.4),
        ({"importance": "1,4"}, 1.4, 0.4),
        ({"importance": "C1"}, 0.8, 0.5),
        ({"importance": "I", "edition": 2012, "agR": 0.1}, 1.25, 0.4),
    ],
)
def test_importance(keys, factor, nu):
    resolved = action({**GIA_LAM, **keys})
    assert (resolved.site.importance, resolved.nu) == (factor, nu)


def test_q_differs_along_y_when_the_model_has_one_bay():
    resolved = action(GIA_LAM, FRAME, storeys=5, bays=(4, 1))
    assert (resolved.results.q, resolved.results.q_y) == (3.12, 2.88)
    assert "q_y" not in action(GIA_LAM, FRAME, storeys=5, bays=(4, 2)).variables


def test_q_above_the_systems_limit_is_flagged():
    assert "above the upper limit of 3.12" in words(action(GIA_LAM, {**TALL_FRAME, "q": 3.9}).warnings, "en")


def test_a_letter_governs_over_a_borehole_and_says_so():
    resolved = action({**GIA_LAM, "layers": [{"thickness": 30, "vs": 250}]})
    assert (resolved.site.ground, resolved.site.vs30) == ("D", 250)
    assert "gives ground type C" in words(resolved.warnings, "en")


@pytest.mark.parametrize(
    ("site", "table", "message"),
    [
        ({"ground": "s1"}, None, "site.ground.*S1"),
        ({"ground": "S2"}, None, "site.ground.*S2"),
        ({"ground": None}, None, "site.ground"),
        ({"ground": None, "layers": [{"thickness": 30, "vs": 90}]}, None, "site.layers.*S1"),
        ({"layers": [{"thickness": 9, "vs": 200}, {"thickness": 21, "spt": 9}]}, None, "every layer"),
        ({"layers": [{"thickness": 30, "vs": {"interval": [150, 250]}}]}, None, "only selects the ground type"),
        ({"neighbours": [{"interval": [0.1, 0.2]}]}, None, "site.neighbours.*cannot be uncertain"),
        ({"agR": {"interval": [0.1, 0.2]}, "neighbours": [0.1]}, None, "no effect"),
        ({"agR": {"interval": [0.1, 0.2]}}, {"q": 3, "ag": 1}, "site.agR.*would be lost"),
        ({"edition": 2012}, None, "site.agR.*Annex H"),
        ({"edition": 2012, "agR": 0.1, "spectrum_type": 2}, None, "only the Type 1"),
        ({"place": None}, None, "place or agR"),
        ({"importance": None}, None, "site.importance"),
        ({"importance": "II"}, None, "site.importance.*C3-a"),
        ({}, {"q": {"triangle": [0.9, 2, 3]}}, "spectrum.q.*at least 1"),
        ({}, {"q": 3, "TB": 0.7}, "spectrum.TB.*TB ≤ TC"),
        ({}, {"q": 3, "TD": {"interval": [0.7, 2]}}, "spectrum.TD.*TC ≤ TD"),
        ({}, {"S": 1.2}, "spectrum.q"),
        ({}, {"q": 3, "ductility": "DCM"}, "without system"),
        ({}, FRAME, "spectrum.storeys"),
        ({}, {**FRAME, "system": "walls"}, "spectrum.wall_aspect"),
        ({}, {**TALL_FRAME, "system_y": "torsionally-flexible"}, "both directions"),
        ({}, {"q": 3, "damping": {"interval": [0.02, 0.05]}}, "spectrum.damping"),
        (None, {"q": 3, "ag": 1}, "spectrum.S"),
    ],
)
def test_refusals(site, table, message):
    with pytest.raises(InputError, match=message) as refusal:
        action(None if site is None else {**GIA_LAM, **site}, table)
    assert refusal.value.render("vi") != refusal.value.render("en")


def test_reliability_against_a_certain_and_an_uncertain_limit():
    table = {**GIVEN, "S": 1.0, "q": 2.5, "ag": {"interval": [1, 2]}}  # Sd(0.5 s) = ag, uniform
    assert run(None, table, limit=1.25).results.reliability == pytest.approx([0.25], abs=0.005)
    assert run(None, table, limit={"interval": [1, 3]}).results.reliability == pytest.approx([0.75], abs=0.005)


def test_details_are_given_at_chosen_periods():
    assert run(None, GIVEN, periods=[0.1, 0.4, 1.2, 3]).results.detail_periods == (0.4, 1.2)
    results = run(GIA_LAM, TALL_FRAME, periods=[0.5, 8], detail_periods=[8]).results
    assert results.design_detail[0].sensitivity["agR"] == pytest.approx(1, abs=0.01)  # on the floor, Sd = β·ag
    with pytest.raises(InputError, match="detail_periods"):
        study(None, GIVEN, detail_periods=[0.7])


def test_uncertain_damping_moves_only_the_elastic_spectra():
    results = run(None, {**GIVEN, "damping": {"triangle": [0.02, 0.05, 0.05]}}).results
    assert results.elastic_spectrum[0].max == pytest.approx(1.15 * 2.5 * (10 / 7) ** 0.5)
    assert results.design_spectrum[0].std == pytest.approx(0, abs=1e-12)


@pytest.mark.parametrize("spectrum_type", [1, 2])
@pytest.mark.parametrize("ground", "ABCDE")
def test_exported_periods_follow_the_code_spectrum(spectrum_type, ground):
    resolved = action({**GIA_LAM, "ground": ground, "spectrum_type": spectrum_type}, {"q": 1.5})
    periods, anywhere = dense_periods(resolved), np.linspace(0, 10, 5001)
    interpolated = np.interp(anywhere, periods, resolved.code().design(periods))
    assert interpolated == pytest.approx(resolved.code().design(anywhere), rel=1e-3)


@pytest.mark.parametrize("table", [TALL_FRAME, {**TALL_FRAME, "system_y": "walls", "wall_aspect": 3}])
def test_few_weighted_cases_reproduce_the_mean_spectrum(table):
    resolved = action(GIA_LAM, table)
    band = design_band(resolved, Settings())
    cases = band.cases
    assert len(cases.weights) <= MOST_CHOSEN_CASES
    assert cases.weights.min() > 0
    assert cases.weights.sum() == pytest.approx(1)
    for direction, spectra in cases.spectra.items():
        assert np.abs(cases.weights @ spectra / band.spectra[direction].mean - 1).max() <= cases.deviation + 1e-12
    assert cases.deviation < 1e-3


def test_an_explicit_grid_is_exported_as_given():
    exports = run(None, {**GIVEN, "ag": {"code": 1, "values": [1, 2], "weights": [3, 1]}}).exports()
    assert re.findall(r'"DDX"  LOADCASE "DX-\d"  SF (\S+)', exports["etabs/weighted-cases.e2k"]) == ["0.75", "0.25"]
    code, mean = (np.loadtxt(exports[f"etabs/{name}-spectrum.txt"].splitlines()) for name in ("code", "mean"))
    assert mean[:, 1] == pytest.approx(1.25 * code[:, 1], rel=1e-6)  # seven figures are written


@pytest.mark.parametrize(
    ("site", "table", "said"),
    [
        (GIA_LAM, TALL_FRAME, ["not checked against the official print", "never relaxes", "3 × 1.3 × 0.8 = 3.12"]),
        (GIA_LAM, TALL_FRAME, ["(5 + 100 × 0.05)", "less precise than the mean"]),
        (
            {**GIA_LAM, "place": "Quận 10, Hồ Chí Minh"},
            {"q": 3, "q_y": 2},
            ["adjacent ground types C, D, E", "along Y"],
        ),
        (
            {"edition": 2012, "agR": 0.1, "importance": "II", "layers": [{"thickness": 30, "spt": 20}]},
            {"system": "confined-masonry", "regular_in_elevation": True},
            ["TCVN 9386:2012", "30 / (30/20)", "Table 9.1"],
        ),
        (None, GIVEN, ["With no site"]),
    ],
)
def test_the_report_says_what_a_checker_needs(site, table, said):
    outcome = run(site, table, limit=1.0)
    document = Document("", outcome.subject, (), outcome.sections())
    assert [each for each in said if each not in words(document, "en")] == []
    assert "Phổ thiết kế" in words(document, "vi")
    assert all(render_workbook(outcome.sheets(), language) for language in LANGUAGES)


def test_the_example_runs():
    tables = tomllib.loads((files("khangchan") / "examples" / "spectrum.toml").read_text(encoding="utf-8"))
    results = spectrum.run(validate(spectrum.Schema, tables), Context(Path())).results
    assert results.design_spectrum[2].code == pytest.approx(0.08 * 9.81 * 1.35 * 2.5 / 3.12)
    assert results.warnings == ()


def test_the_curve_and_the_table_agree_in_the_mean():
    band = design_band(action(GIA_LAM, TALL_FRAME), Settings())
    chosen = [10, 20, 50, 90]
    table = run(GIA_LAM, TALL_FRAME, periods=band.periods[chosen].tolist()).results.design_spectrum
    assert band.sampled
    assert band.spectra["x"].mean[chosen] == pytest.approx([each.mean for each in table], rel=Settings().tolerance)
    assert not design_band(action(None, GIVEN), Settings()).sampled


def test_a_commune_takes_the_greatest_value_until_the_study_chooses():
    site = {**GIA_LAM, "place": "P. Hồng Hà, Hà Nội"}
    assert "Long Biên" in words(action(site).warnings, "en")
    for choice in ({"former_district": "Long Biên"}, {"agR": 0.1}):
        assert action({**site, **choice}).warnings == ()
    assert action({**site, "former_district": "Long Biên"}).site.agR.code == 0.08
    with pytest.raises(InputError, match=r"site\.former_district"):
        action({**site, "place": None, "agR": 0.1, "former_district": "Long Biên"})


def test_a_place_with_no_row_gives_its_spectrum_type_to_a_given_value():
    site = {**GIA_LAM, "place": "Xã Phú Riềng, Đồng Nai"}
    with pytest.raises(InputError, match=r"site\.place.*has no row"):
        action(site)
    resolved = action({**site, "agR": 0.04})
    assert (resolved.spectrum_type, resolved.site.agR.code) == (2, 0.04)
    assert "not compared" in words(resolved.warnings, "en")


@pytest.mark.parametrize(("keys", "table", "asked"), [({}, {}, 1), ({"agR": 0.08}, {}, 0), ({}, {"ag": 1.0}, 0)])
def test_one_line_asks_to_confirm_a_value_from_the_table(keys, table, asked):
    outcome = run({**GIA_LAM, **keys}, {"q": 3, "fuzzify": False, **table})
    said = words(outcome.sections(), "en")
    assert (said.count("Please confirm"), said.count("model-transcribed")) == (asked, 1)
    assert "transcribed" not in words(outcome.results.warnings, "en")
