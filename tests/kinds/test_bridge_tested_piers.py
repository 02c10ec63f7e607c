"""Piers with hoops: the tested concrete member within a bridge."""

from pathlib import Path

import numpy as np
import pytest
from support.arithmetic import audit
from support.blocks import blocks_of
from support.bridges import PADS, ROUND, WALL, built, hooped, pier, tables

from khangchan.assessment.pushover.pier import member_capacity, prepare_gauged
from khangchan.fem.nonlinear.history import time_history
from khangchan.fragility.damage import equivalent_demand
from khangchan.kinds.bridge.run import run
from khangchan.kinds.bridge.schema import Schema
from khangchan.kinds.member.analysis.column import column_of
from khangchan.kinds.member.schema import ColumnTable
from khangchan.kinds.runner import FinishedStudy
from khangchan.parts.fragility_campaign import ShakenStructure
from khangchan.report.document import Table
from khangchan.report.writing import plain
from khangchan.studyfile.kind import Context
from khangchan.studyfile.loading import validate
from khangchan.studyfile.outputs import render_outputs

DUCTILE = hooped(WALL, legs_along=6, legs_across=4)
WEAK_ACROSS = hooped(WALL | {"bars_along": 8}, 0.3, 0.01, legs_along=12)
ONE_BEARING = PADS | {"offsets": [0]}
FEW = {"synthetic": {"count": 4, "stationary": 2, "levels": [1, 6]}}


def outcome(piers, **others):
    study = validate(Schema, tables([20] * (len(piers) + 1), piers, records=FEW, **others))
    found = run(study, Context(Path(), workers=1))
    checks = [table for table in blocks_of(found.sections(), Table) if str(table.caption) == "Each pier's check"]
    printed = {row[-1].tone for table in checks for row in table.rows} - {"pass"}
    assert printed == {each.status for each in found.results.conclusion.reasons if each.check == "pier_shear"}
    return study, found


def said(results, words):
    return [str(each) for each in results.warnings if words in str(each)]


def capacity_of(given):
    bridge = built(given)
    return member_capacity(bridge, prepare_gauged(bridge), 0, 0.15)


@pytest.mark.parametrize(
    ("section", "span", "joint", "mode"),
    [
        pytest.param(hooped(ROUND), 6.0, "bearing", "flexure", marks=pytest.mark.slow),
        (hooped(WALL, 0.5, 0.008), 1.2, "bearing", "shear"),
        (DUCTILE, 4.0, "row", "flexure"),
        pytest.param(DUCTILE, 4.0, "monolithic", "flexure", marks=pytest.mark.slow),
    ],
)
def test_a_bridge_made_of_a_column_gives_its_member_curve(section, span, joint, mode):
    bearings = {"bearing": {"bearings": ONE_BEARING}, "row": {"bearings": PADS}, "monolithic": {}}[joint]
    given = tables(piers=[pier(2 * span if joint == "monolithic" else span, section, **bearings)])
    # The deck keeps the pier's axial load as it lengthens, and holds a monolithic top from turning.
    given["bridge"]["deck"]["I_vertical"] = 1e-3
    if joint == "monolithic":
        given["bridge"]["bearings"] |= {"k_vertical": 1e3}
        given["bridge"]["spans"] = [200, 200]
        given["bridge"]["deck"] |= {"weight": 15, "I_vertical": 1e5}
    capacity = capacity_of(given)
    if "diameter" in section:
        shape = {"diameter": section["diameter"], "bars": section["bars"]}
    else:
        bars = 2 * (section["bars_along"] + section["bars_across"]) - 4
        shape = {
            "depth": section["along"],
            "width": section["across"],
            "bars": bars,
            "bars_along": section["bars_along"],
        }
    same = {key: section[key] for key in ("cover", "bar_diameter", "hoops")}
    loading = {"fc": 30, "fy": 400, "shear_span": span, "axial": capacity.compression}
    column = column_of(ColumnTable.model_validate(shape | same | loading))
    ours, theirs = capacity.pushovers["+X"], column.curve
    compared = theirs.drift <= ours.onsets[2]
    found = np.interp(theirs.drift[compared], ours.deformation, ours.resistance)
    assert found == pytest.approx(theirs.shear[compared], abs=0.005 * theirs.shear.max())
    assert ours.onsets == pytest.approx([each.drift for each in column.limit_states()], rel=0.03)
    assert capacity.failures["+X"].mode == column.failure == mode


def test_the_shear_span_follows_what_holds_the_top():
    def spans(deck=None, **keys):
        given = tables(piers=[pier(7.0, DUCTILE, **keys)])
        given["bridge"]["deck"] |= deck or {}
        given["bridge"]["bearings"] |= {"k_vertical": 1e10}
        return built(given).members[0].shear_spans

    assert spans(bearings=ONE_BEARING) == (7.0, 7.0)
    assert spans({"I_vertical": 5000, "J": 5000}) == pytest.approx((3.5, 3.5))
    # A column with a spring k at its top has M/V = H·(1 + k·H/2EI) / (1 + k·H/EI); the deck's is 2·GJ/span.
    EI, k = 0.3 * 4700e3 * 30**0.5 * 2.0**3 / 12, 2 * 13000e3 * 2.5 / 24
    assert spans()[1] == pytest.approx(7.0 * (1 + k * 7 / (2 * EI)) / (1 + k * 7 / EI), rel=0.01)


def test_integration_points_and_fibres_change_nothing():
    others = pier(7.0, DUCTILE | {"fibres": [4, 9]}, integration_points=9)
    one, other = (ShakenStructure(built(tables(piers=[each])).model, ()) for each in (pier(7.0, DUCTILE), others))
    assert one.digest == other.digest
    published = built(tables(piers=[pier(7.0, DUCTILE)], analysis={"model": "published"}))
    assert published.members == (None,) and ShakenStructure(published.model, ()).digest != one.digest


@pytest.mark.slow
def test_a_pier_weak_in_shear_is_said_to_be_so_everywhere():
    piers = [pier(4.0, WEAK_ACROSS, bearings=ONE_BEARING)]
    results = outcome(piers, pushover={"rupture_strain": 0.05})[1].results
    modes = {each["direction"]: each["failure"] for each in results.pushovers}
    assert modes["+Y"] == modes["-Y"] == "shear" != modes["+X"]
    assert results.pushovers[2]["peak_shear"] == pytest.approx(results.pushovers[2]["shear_strength"], rel=0.02)
    assert said(results, "fails in shear before yielding, across the bridge")
    assert not [each for each in results.warnings if "before yielding" in plain(each, "en")]  # a reason says it
    assert "Pier P1 is brittle across the bridge" in str(results.outlook.statements[0])
    assert [(each.status, each.check) for each in results.conclusion.reasons] == [("fail", "pier_shear")]
    assert said(results, "No use is made of the pushover criteria given (pushover.rupture_strain) for pier P1")
    assert (results.model, results.pier_models) == ("tested", ["tested"])


@pytest.mark.slow
@pytest.mark.parametrize(("ag", "status"), [(0.2, "pass"), (None, "incomplete")])
def test_a_brittle_pier_does_not_fail_where_the_design_earthquake_is_slight_or_unknown(ag, status, tmp_path):
    given = tables([20, 20], [pier(4.0, WEAK_ACROSS, bearings=ONE_BEARING)], records=FEW)
    given["spectrum"]["ag"] = ag or 0.2
    given["materials"]["rebar"]["b"] = {"interval": [0.005, 0.02]}
    if ag is None:
        given["bridge"]["piers"][0]["limit_states"] = {"medians": [0.01], "betas": [0.3]}
    results = run(validate(Schema, given), Context(tmp_path, workers=1)).results
    assert results.conclusion.status == status and said(results, "fails in shear before yielding")
    assert any("before yielding" in plain(each, "en") for each in results.warnings) == (status == "pass")
    assert ("at most a 5% chance" in str(results.conclusion.not_checked[0])) == (status == "pass")
    assert said(results, "makes no use of these uncertain inputs") == said(results, "(materials.rebar.b).") != []


@pytest.mark.slow
@pytest.mark.parametrize(("lightest", "status"), [(1.0, "incomplete"), (0.01, "pass")])
def test_a_bridge_is_incomplete_only_if_no_state_has_a_curve(lightest, status):
    states = {"medians": [lightest, 1.4], "betas": [0, 0]}
    fragility = {"method": "ida", "levels": [0.02, 0.3], "bootstrap": 0, "bearing_displacement": states}
    given = tables([20], [], records={"synthetic": {"count": 4, "stationary": 2}}, fragility=fragility)
    results = run(validate(Schema, given), Context(Path(), workers=1)).results
    assert results.fragility["system"].flaws[-1] == "never-reached"
    assert ("fragility" in [each.check for each in results.conclusion.reasons]) == (status == "incomplete")
    assert results.conclusion.status == status


@pytest.mark.slow
def test_a_record_keeps_the_true_drift_beside_the_equivalent_one():
    own, given = (
        outcome([pier(4.0, WEAK_ACROSS, bearings=ONE_BEARING, **keys)])[1].results.records
        for keys in ({}, {"limit_states": {"medians": [0.01], "betas": [0.3]}})
    )
    assert [each["pier_drift"] for each in own] == [each["pier_drift"] for each in given]
    assert own[0]["equivalent_drift"] < own[0]["pier_drift"] and "equivalent_drift" not in given[0]


def test_drift_along_the_bridge_is_not_judged_by_the_limits_across_it():
    given = tables([20, 20], [pier(4.0, WEAK_ACROSS, bearings=ONE_BEARING)])
    bridge, capacity = built(given), capacity_of(given)
    medians, along = [state.rotation for state in capacity.earliest_states], capacity.drifts("+X")
    assert medians[1] < along[1] / 2
    # Shaken along the bridge only, the pier passes the moderate drift of the other direction, but not its own.
    ground = np.zeros((150, 2))
    ground[:, 0] = 7 * np.sin(np.arange(150) * 0.05)
    damage = time_history(prepare_gauged(bridge), ground, 0.01, []).damage
    assert medians[1] < damage.rotations[0, 0] < along[1]
    assert equivalent_demand(damage.ratios[0], medians) < medians[1]


@pytest.mark.slow
def test_a_bridge_of_both_models_says_which_pier_has_which():
    study, found = outcome([pier(7.0, DUCTILE), pier(7.0, WALL)], pushover={"betas": [0.1, 0.2, 0.3, 0.4]})
    results, files = found.results, render_outputs(FinishedStudy(Path("bridge.toml"), study, found), "vi")
    assert results.pier_models == ["tested", "published"]
    assert said(results, "Shear is not checked in pier P2") and not said(results, "outside the tests")
    assert results.limit_states["pier_drift_1"].betas == (0.1, 0.2, 0.3, 0.4)
    assert "Model of pier P2: As published (published)." in map(str, found.summary)
    page = files["report.html"].decode()
    assert "Khả năng chịu lực của trụ P2" in page and "Tính trụ P1 theo phương ngang cầu" in page
    assert audit(found.sections())[1] == []
    assert "Nó không có sự suy giảm sức kháng" in page
    assert b"It leaves out their loss of strength" in files["opensees/model.py"]


@pytest.mark.slow
def test_given_limit_states_are_kept_but_do_not_hide_a_shear_failure():
    given = {"medians": [0.01, 0.03, 0.06, 0.09]}
    results = outcome([pier(3.0, hooped(WALL, 0.5, 0.008), limit_states=given)])[1].results
    assert list(results.limit_states["pier_drift"].medians) == given["medians"]
    assert said(results, "is past its capacity") and said(results, "fails in shear")
    assert said(results, "outside the tests that the model was checked against: the ratio of the hoops")


def test_the_equivalent_demand_passes_each_median_with_its_ratio():
    random = np.random.default_rng(14)
    for _ in range(200):
        medians, limits = np.sort(random.lognormal(-4, 1, (2, 4)))
        rotation = random.lognormal(-4, 1.5)
        assert equivalent_demand(rotation / medians, medians) == pytest.approx(rotation)
        assert ((equivalent_demand(rotation / limits, medians) >= medians) == (rotation >= limits)).all()
