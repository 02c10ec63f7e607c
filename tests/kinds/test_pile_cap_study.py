"""The `pile-cap` kind: refusals, foundations, uncertain inputs and reports."""

import json
from pathlib import Path

import pytest
from pytest import approx
from support.kinds import pile_cap
from support.pile_caps import PAIR, PUBLISHED, results, study

from khangchan.errors import InputError
from khangchan.kinds.runner import FinishedStudy
from khangchan.studyfile.kind import Context
from khangchan.studyfile.loading import validate
from khangchan.studyfile.outputs import render_outputs

HEAD = "TABLE:  Joint Reactions\nStory,Label,Output Case,Case Type,Step Type,FX,FY,FZ,MX,MY\n"
UNITS = ",,,,,kN,kN,kN,kN-m,kN-m\n"
ROW = "Base,1,C1,Combination,,0,0,8000,0,0\n"
LOAD = [{"N": 3000}]


def foundation(folder, text, **keys):
    (folder / "r.csv").write_text(text, encoding="utf-8")
    return results(folder=folder, foundation={"table": "r.csv", **keys})


def warned(found, words):
    return any(words in str(warning) for warning in found.warnings)


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"piles": {"x": [-0.2, 0.2], "y": [0, 0]}, "loads": LOAD}, "Piles 1 and 2 overlap"),
        ({"cap": {"length": 5.9}}, "Pile 1 is off the cap"),
        ({"column": {"y": 1.1}}, "column is off the cap"),
        ({"piles": {"x": [-1, 1], "y": [-1, 1]}, "loads": LOAD}, "skew"),
        ({"piles": {"x": [1, 2, 2], "y": [0, 1, -1]}, "loads": LOAD}, "outside the group"),
        ({"piles": PAIR, "loads": [{"N": 3000, "Mx": 80}]}, "cannot resist the moment of 80"),
        ({"piles": {"reactions": [1, 2]}}, "but x has 8"),
        ({"piles": {"reactions": None}}, "one source of loads"),
        ({"piles": {"side": 0.3}}, "one size of pile"),
        ({"cap": {"concrete": "C30"}}, "B25"),
        ({"cap": {"h0": 2.1}}, "more than the cap's depth"),
    ],
)
def test_refusals(tables, words):
    with pytest.raises(InputError, match=words):
        results(**tables)


def test_tie_beams_take_the_moment_about_a_row():
    found = results({"tie_beams": True}, {}, PAIR, loads=[{"N": 3000, "Mx": 80}])
    assert found.max_reactions == approx([1500, 1500]) and warned(found, "tie beams")


def test_tension_is_flagged_and_needs_top_steel():
    found = results(loads=[{"N": 800, "My": 3240}])
    assert found.piles_in_tension == (1, 5) and warned(found, "tension")
    assert found.steel_needed.top_x == approx(2 * (170 * 2.2 - 10 * 0.4) / (0.9 * 1.85 * 350e3))


def test_no_depth_mends_crushing():
    assert results(loads=[{"N": 60000}]).least_depth is None


def test_etabs_signs(tmp_path):
    # A load at (0.2, 0.1) is held by MX = +N·y and MY = −N·x; a push towards +X by a negative FX.
    found = foundation(tmp_path, HEAD + UNITS + "Base,1,C1,Combination,,-50,30,8000,800,-1600\n")
    x, y = (PUBLISHED["piles"][key] for key in "xy")
    assert (found.max_reactions @ x, found.max_reactions @ y) == approx((1600 + 50 * 2, 800 - 30 * 2))


def test_etabs_units(tmp_path):
    found = foundation(tmp_path, HEAD + ",,,,,tonf,tonf,tonf,tonf-mm,N-mm\nBase,1,C1,Combination,,0,0,800,1000,-2e6\n")
    assert found.max_reactions == approx(results(loads=[{"N": 7848, "Mx": 9.81, "My": 2}]).max_reactions)


def test_envelopes_pair_the_least_force_with_either_moment(tmp_path):
    rows = "Base,1,E,Combination,Max,0,0,9000,0,6480\nBase,1,E,Combination,Min,0,0,4000,0,-6480\n"
    found = foundation(tmp_path, HEAD + UNITS + rows + "Base,1,Dead,LinStatic,,0,0,99999,0,0\n")
    assert found.min_reactions[[0, 3]] == approx([-40, -40]) and found.max_reactions[[0, 3]] == approx([1665, 1665])
    assert warned(found, "Dead") and warned(found, "not concurrent")
    older = "Story,Joint Label,Load Case/Combo,FX,FY,FZ,MX,MY\n" + UNITS[2:] + rows.replace(",Combination,", " ")
    assert foundation(tmp_path, older).min_reactions == approx(found.min_reactions)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (ROW, "does not state its unit"),
        (UNITS + ROW + ROW, "two rows"),
        (UNITS + ROW.replace(",,", ",Max,"), "both its Max and Min"),
        (UNITS + ROW.replace("Combination", "LinStatic"), "no combinations"),
        (UNITS + ROW + ROW.replace("1,C1", "2,C2"), "Joint 1 lacks the combination C2"),
    ],
)
def test_faulty_tables(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        foundation(tmp_path, HEAD + text)


@pytest.mark.slow
def test_types_of_a_foundation(tmp_path):
    (tmp_path / "r.csv").write_text(HEAD + UNITS + "".join(ROW.replace(",1,", f",{n},") for n in "123"), "utf-8")
    large = PUBLISHED | {"name": "D8", "joints": [1], "piles": PUBLISHED["piles"] | {"reactions": None}}
    small = large | {"name": "D2", "joints": ["3"], "piles": PAIR | {"diameter": 0.3}}
    tables = {"format": 1, "kind": "pile-cap", "foundation": {"table": "r.csv"}, "types": [large, small]}
    parsed = validate(pile_cap.Schema, tables)
    outcome = pile_cap.run(parsed, Context(tmp_path))
    assert [(cap.joint, cap.type, cap.passes) for cap in outcome.results.caps] == [
        ("1", "D8", True),
        ("3", "D2", False),
    ]
    assert outcome.results.joint == "3" and warned(outcome.results, "having no type: 2")
    files = render_outputs(FinishedStudy(Path("s.toml"), parsed, outcome), "vi")
    assert len(json.loads(files["results.json"])["caps"]) == 2


@pytest.mark.parametrize(
    ("label", "joint"), [("1.0", 1), ("1.0", "1.0"), ("1", 1.0), ("1", "01"), ('"1,00"', "1"), ("1.000", 1)]
)
def test_labels_that_a_spreadsheet_took_for_numbers(tmp_path, label, joint):
    rows = f"Base,{label},2.0,Combination,,0,0,5000.5,0,0\nBase,1,3,Combination,,0,0,4000,0,0\n"
    (tmp_path / "r.csv").write_text(HEAD + UNITS + rows, "utf-8")
    cap = PUBLISHED | {"name": "D8", "joints": [joint], "piles": PUBLISHED["piles"] | {"reactions": None}}
    foundation = {"table": "r.csv", "combinations": ["2", "3.0"]}
    parsed = validate(pile_cap.Schema, {"format": 1, "kind": "pile-cap", "foundation": foundation, "types": [cap]})
    found = pile_cap.run(parsed, Context(tmp_path)).results
    assert [cap.joint for cap in found.caps] == ["1"]
    assert sum(found.max_reactions) - sum(found.min_reactions) == approx(1000.5)


@pytest.mark.slow
def test_probability_of_failing():
    # Shear fails where Rbt < 1.2·11060/16650, and a triangular distribution's tail is a parabola.
    parsed = study({"Rbt": {"triangle": [0.6, 1.2, 1.8]}})
    outcome = pile_cap.run(parsed, Context(Path()))
    found = outcome.results
    # One case of the fewest that are run weighs less than the tolerance.
    assert found.failure_probability["shear"] == approx((1.2 * 11060 / 16650 - 0.6) ** 2 / 0.72, abs=0.005)
    assert found.shear.capacity == approx(16650)
    assert found.uncertain["shear.utilisation"].max == approx(2 * 11060 / 16650)
    assert outcome.comparable().figures[0].mmc > found.column_punching.utilisation
    assert "Probability of failing" in str(
        render_outputs(FinishedStudy(Path("s"), parsed, outcome), "en")["report.html"]
    )


@pytest.mark.parametrize(("side", "under"), [(0.88, False), (1.0, True)])
def test_checks_that_do_not_apply_are_named(side, under):
    piles = {"diameter": 0.3, "x": [-0.45, 0.45] * 2, "y": [0.45, 0.45, -0.45, -0.45]}
    found = results({}, {"along_x": side, "along_y": side}, piles, loads=LOAD)
    assert (found.corner_pile is None) == warned(found, "under the column (1, 2, 3, 4)") == under
    assert (found.shear is None) == warned(found, "Shear is not checked") == under
    assert found.column_punching_held is None


@pytest.mark.slow
def test_a_foundation_fails_when_any_of_its_caps_does(tmp_path):
    # The heavier cap's shear is 4 × 2500 kN against 16650·Rbt/1.2, and Rbt is uniform.
    (tmp_path / "r.csv").write_text(HEAD + UNITS + ROW + "Base,2,C1,Combination,,0,0,20000,0,0\n", "utf-8")
    parsed = study({"Rbt": {"interval": [0.6, 1.2]}}, foundation={"table": "r.csv"})
    outcome = pile_cap.run(parsed, Context(tmp_path))
    found, critical = outcome.results, 1.2 * 10000 / 16650
    shear = found.uncertain["shear.utilisation"]
    assert (found.joint, len(found.caps)) == ("2", 2)
    assert (shear.min, shear.max) == approx((critical / 1.2, critical / 0.6))
    # As few as 24 cases are run, so the chance may be out by the weight of one.
    assert found.failure_probability["shear"] == approx((critical - 0.6) / 0.6, abs=1 / 24)
    assert found.failure_probability["any"] >= found.failure_probability["shear"]
    page = render_outputs(FinishedStudy(Path("s.toml"), parsed, outcome), "en")["report.html"].decode()
    assert "Tensile strength R" in page and "cap.Rbt" not in page


@pytest.mark.parametrize(("piles", "listed"), [({}, False), (PAIR, True)])
@pytest.mark.slow
def test_the_two_pile_check_is_listed_only_for_two_piles(piles, listed):
    outcome = pile_cap.run(study({"Rbt": {"interval": [1.0, 1.2]}}, {}, piles, loads=LOAD), Context(Path()))
    assert ("column_punching_held" in outcome.results.failure_probability) == listed
    assert any("two piles" in str(column.heading) for column in outcome.sheets()[0].table.columns) == listed


@pytest.mark.parametrize(("steel", "told"), [({}, True), ({"As_x": 0.02}, True), ({"As_x": 0.02, "As_y": 0.02}, False)])
def test_the_results_say_when_bending_rests_on_steel_not_given(tmp_path, steel, told):
    checked = study(steel, loads=LOAD)
    overview = pile_cap.run(checked, Context(tmp_path)).sections()[0]
    assert ("passing needs the steel below" in repr(overview.blocks)) == told
