"""What a building-fragility study makes of its members' failures, and what must not change its answer."""

import math
from types import SimpleNamespace

import numpy as np
import pytest
from support.arithmetic import audit
from support.rc_frames import assessed, portal, published, pushed_once

from khangchan.assessment.pushover.behaviour import factors
from khangchan.errors import InputError
from khangchan.kinds.building_fragility.analysis.failures import first_failure
from khangchan.parts.capacity import capacity_of

MODELS = ("tested", "published")
SHORT = {"storey_heights": [1.3], "beams": {"b": 0.6, "h": 0.9}, "floor_mass": 3.0}
STRONG_BEAMS = {"top": "8d25", "bottom": "8d25", "hoops": "d10a80"}


def reasons(results):
    return {(each.status, each.check) for each in results.conclusion.reasons}


def test_short_columns_fail_in_shear_and_the_conclusion_says_so():
    bars = {"columns": {"bars": "8d25", "hoops": "d6a300"}, "beams": STRONG_BEAMS, "joint_hoops": True}
    outcome = assessed(portal(building=SHORT, reinforcement=bars, spectrum={"ag": 4.0}))
    results = outcome.results
    assert results.model == "tested" and ("fail", "member_shear") in reasons(results)
    assert "column" in str(results.outlook.first_failure) and "shear before" in str(results.outlook.first_failure)
    assert results.limit_states["storey_drift"]["medians"][2] < 0.02
    assert (np.diff(results.outlook.design_exceedance) <= 0).all() and results.outlook.design_exceedance[1] > 0.5
    assert outcome.sections() and outcome.sheets() and outcome.comparable()


@pytest.mark.slow
@pytest.mark.parametrize("greater", [True, False])
def test_the_body_shows_the_mean_target_only_where_it_decides(greater):
    ag = {"code": 1.5, "values": [1.5, 3.0 if greater else 1.0], "weights": [1, 1]}
    outcome = assessed(portal(spectrum={"ag": ag, "fuzzify": False}))
    sections, along_x = outcome.sections(), [each for each in outcome.results.pushovers if "X" in each.direction]
    assert {"summary", "basis", "inputs", "conclusion"} <= {each.part for each in sections}
    (table,) = sections[0].blocks
    targets = [each.uncertain["target_displacement"] for each in along_x]
    expected = max(each.mean if greater else each.code for each in targets)
    assert float(str(table.rows[1][2])) == pytest.approx(1000 * expected, abs=0.5)
    assert ("the mean" in str(table.note)) == greater
    count, faults = audit(sections)
    assert count > 10 and not faults


def test_without_hoops_shear_is_not_checked_and_the_conclusion_is_incomplete():
    results = assessed(
        portal(building=SHORT, reinforcement={"columns": {"bars": "8d25"}, "beams": STRONG_BEAMS})
    ).results
    assert ("incomplete", "member_shear") in reasons(results) and ("fail", "member_shear") not in reasons(results)
    assert any("Shear is not checked in 4 members" in str(each) for each in results.warnings)


def test_drift_limits_and_a_hazard_curve_serve_a_study_without_records():
    hazard = {"intensities": [0.05, 0.2, 1.0], "return_periods": [20, 500, 50000]}
    given = {"intensity": "PGA", "hazard": hazard, "storey_drift": {"medians": [0.004, 0.02], "betas": [0.3, 0.3]}}
    results = assessed(portal(fragility=given, analysis={"model": "published"})).results
    assert (results.limit_state_source, results.outlook.hazard) == ("given", "given")
    drift = max(each.at_target["drifts"].max() for each in results.pushovers)
    expected = 0.5 * (
        1 + np.vectorize(math.erf)(np.log(drift / np.array([0.004, 0.02])) / math.hypot(0.3, 0.35) / 2**0.5)
    )
    assert results.outlook.design_exceedance == pytest.approx(expected, abs=0.01)


def mirrored(rng, model, swap):
    """One frame, drawn with its X and Y either way round."""
    b, h = rng.choice([0.3, 0.35, 0.45, 0.5], 2).tolist()
    spans, offset = rng.uniform(3.5, 6.5, 2).round(1).tolist(), rng.uniform(-0.5, 0.5, 2).round(2).tolist()
    order, legs = (-1 if swap else 1), rng.integers(2, 5, 2).tolist()
    along, other = ("x", "y")[::order]
    building = {
        f"grid_{along}": [0, spans[0]],
        f"grid_{other}": [0, spans[1]],
        f"labels_{along}": ["1", "2"],
        f"labels_{other}": ["A", "B"],
        "columns": dict(zip("bh", (b, h)[::order], strict=True)),
        "floor_mass": 2.0,
        "mass_offset": offset[::order],
        "infill": [{other: "A", "material": "brick", "thickness": 0.11, "strength": 2}],
    }
    columns = {"bars": "4d20+6d16", "bars_x": (3, 4)[swap], "hoops": "d6a150", "legs": legs[::order]}
    bars = {"columns": columns, "beams": {"top": "4d20", "bottom": "4d20", "hoops": "d8a100"}}
    analysis = {"model": model, "collapse_drift": 0.06}
    return portal(materials={"brick": {"E": 1500}}, building=building, reinforcement=bars, analysis=analysis)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("seed", [0, *(pytest.param(each, marks=pytest.mark.slow) for each in (1, 2))])
def test_swapping_x_and_y_changes_no_capacity(model, seed):
    for axis in range(2):
        first, second = (
            pushed_once(mirrored(np.random.default_rng(seed), model, swap), axis ^ swap, -1, 0.05) for swap in (0, 1)
        )
        for name in ("ultimate", "members_ultimate"):
            one, other = getattr(first, name), getattr(second, name)
            assert (one.cause, one.displacement) == (other.cause, pytest.approx(other.displacement, rel=0.002))
        assert first.base_shear.max() == pytest.approx(second.base_shear.max(), rel=0.002)


def q_of(model, span, load, *, top="4d20", hoops="d8a100", fc=28):
    bars = {
        "fy": 330,
        "columns": {"bars": "8d18", "hoops": hoops},
        "beams": {"top": top, "bottom": "3d20", "hoops": hoops},
    }
    building = {
        "grid_x": [0, span],
        "storey_heights": [3.6, 3.3],
        "columns": {"b": 0.35, "h": 0.35},
        "beams": {"b": 0.25, "h": 0.5},
        "floor_mass": load,
    }
    materials, analysis = {"concrete": {"E": 4700 * fc**0.5, "fc": fc}}, {"model": model, "collapse_drift": 0.06}
    push = pushed_once(portal(materials=materials, building=building, reinforcement=bars, analysis=analysis))
    found = factors(push, capacity_of(push.displacement, push.base_shear, [1.0, 1.0], [1.0, 1.0]), 0.0001, 1.2)
    # Where so few hoops let a member shear before it yields, the study says to go by the other q.
    return found.q_brittle if hoops == "d6a200" and push.failures and push.failures.brittle < np.inf else found.q


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("seed", [pytest.param(each, marks=pytest.mark.slow) for each in (0, 1, 5)])
def test_weaker_beams_hoops_or_concrete_do_not_raise_q(model, seed):
    """To 5%, by which a weaker beam may spare a column. Fewer bars in a column do make it more ductile."""
    rng = np.random.default_rng(seed)
    frame = model, round(rng.uniform(5, 7), 1), rng.uniform(1.0, 1.8)
    sound = q_of(*frame)
    for weaker in ({"top": "3d18"}, {"top": "3d14"}, {"hoops": "d6a200"}, {"fc": rng.uniform(16, 22)}):
        assert q_of(*frame, **weaker) <= 1.05 * sound, weaker


@pytest.mark.slow
def test_the_equivalent_drift_of_a_one_storey_frame_is_near_its_drift_and_fewer_hoops_fail_sooner(tmp_path):
    def results(hoops):
        bars = {"columns": {"bars": "8d25", "hoops": hoops}, "beams": STRONG_BEAMS, "joint_hoops": True}
        # Square in plan, so that a drift does the same harm along X as along Y.
        building = {"grid_x": [0, 4], "storey_heights": [2.4], "beams": {"b": 0.6, "h": 0.9}, "floor_mass": 12.0}
        records = {"synthetic": {"count": 5, "seed": 1, "levels": [0.5, 4]}}
        study = portal(
            building=building,
            reinforcement=bars,
            records=records,
            fragility={"bootstrap": 0},
            analysis={"collapse_drift": 0.08},
        )
        return assessed(study, tmp_path).results

    ductile, brittle = results("d12a70"), results("d6a300")
    sound, weak = (each.limit_states["storey_drift"]["medians"][2] for each in (ductile, brittle))
    assert weak < 0.7 * sound
    for one, other in zip(ductile.records, brittle.records, strict=True):
        assert other["verdict"] == "collapsed" or other["equivalent_drift"] / weak > one["equivalent_drift"] / sound
    for each in (record for record in ductile.records if record["verdict"] == "converged"):
        # Sway along both axes at once damages a column more than the greater of the two alone.
        assert 0.9 < each["equivalent_drift"] / each["storey_drift"] < 1.6


def test_the_bars_at_midspan_carry_gravity_and_leave_the_ends_as_they_are():
    def pushed(**span):
        beams = {"top": "4d22", "bottom": "2d14", "hoops": "d8a100", **span}
        return pushed_once(portal(building={"floor_mass": 1.6}, reinforcement={"beams": beams}))

    without, given = pushed(), pushed(span="4d22")
    assert without.first_yield[1] == 0 < given.first_yield[1]
    assert given.frame.concrete[-1].capacity() == without.frame.concrete[-1].capacity()
    with pytest.raises(InputError, match="span"):
        pushed_once(published(reinforcement={"beams": STRONG_BEAMS | {"span": "3d20"}}))


def infilled(*openings):
    infill = [{"y": y, "material": "brick", "thickness": 0.22, "strength": 2.5, "openings": openings} for y in "AB"]
    bars = {"columns": {"bars": "8d16", "hoops": "d6a200"}, "joint_hoops": True}
    return portal(materials={"brick": {"E": 2000}}, building={"grid_x": [0, 4], "infill": infill}, reinforcement=bars)


def test_a_ribbon_window_makes_short_columns_and_a_vent_does_not():
    def failing_drift(**opening):
        checked = pushed_once(infilled(opening | {"sill": 2.0})).failures.checked
        assert any(each.check.kind == "infill-shear" for each in checked)
        return min(each.drifts[2] for each in checked if each.check.kind == "captive-column")

    # Its free 0.6 m takes all the sway of the 3 m storey, whatever slivers of brick are left beside it.
    assert failing_drift(width=3.4, height=0.6) < 0.004
    assert failing_drift(width=0.3, height=0.3, at=0.2) > 0.015


def test_the_first_failure_tells_of_a_column_that_the_infill_shears_sooner():
    study = infilled()
    case = SimpleNamespace(push=(push := pushed_once(study)), name="+X", at_ultimate=push.state_at(0.01))
    assert "has reached its shear strength (shear from the infill's thrust)" in str(first_failure(case))


def test_beams_that_gravity_alone_shears_are_named():
    beams = {"top": "6d25", "bottom": "6d25", "hoops": "d6a400"}
    results = assessed(portal(building={"floor_mass": 3.0}, reinforcement={"beams": beams})).results
    assert ("fail", "gravity") in reasons(results)
    assert any("Gravity alone passes the shear strength of T1 1-2/A" in str(each) for each in results.warnings)


@pytest.mark.slow
def test_stronger_top_bars_in_beams_with_few_hoops_do_not_lower_q():
    weak, strong = (q_of("tested", 6.0, 1.6, top=top, hoops="d6a200") for top in ("3d16", "4d20"))
    assert weak <= 1.05 * strong


def test_a_state_that_shear_brings_about_is_not_put_down_to_spalling():
    bars = {"columns": {"bars": "8d20", "hoops": "d8a150"}, "beams": STRONG_BEAMS, "joint_hoops": True}
    found = pushed_once(portal(building=SHORT | {"storey_heights": [2.0]}, reinforcement=bars)).failures
    assert (found.limits[1].mode, found.limits[1].cause) == ("flexure-shear", "shear")
