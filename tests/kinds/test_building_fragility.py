import tomllib

import numpy as np
import pytest
from support.rc_frames import build_frame, portal, published

from khangchan.assessment.pushover.frame import Criteria, fundamental_mode, push
from khangchan.errors import InputError
from khangchan.fem.nonlinear.prepare import prepare
from khangchan.kinds.building_fragility.run import run
from khangchan.kinds.building_fragility.schema import Schema
from khangchan.kinds.examples import write_example
from khangchan.parts.building.reinforcement.schema import read_bars, read_hoops
from khangchan.studyfile.kind import Context
from khangchan.studyfile.loading import validate

BRICK = {"brick": {"E": 2000}}
INFILL = {"material": "brick", "thickness": 0.2, "strength": 3.0}
WALL = {"walls": [{"x": 1, "y": "A-B", "thickness": 0.2}]}
PUBLISHED = {"model": "published"}


def test_bars_are_read_as_drawings_write_them():
    assert read_bars("2Ø18 + 1 Φ 22") == read_bars("1d22+2D18") == (0.022, 0.018, 0.018)
    assert read_hoops("ø8@150") == read_hoops("d8 a150") == (0.008, 0.15)


def test_later_entries_win_and_bars_stand_where_they_are_told():
    members = [
        {"kind": "column", "x": 1, "bars": "4d25+4d16", "bars_x": 4},
        {"kind": "beam", "top": "4d20"},
        {"kind": "beam-y", "top": "5d20"},
    ]
    study = portal(reinforcement={"members": members}, building={"columns": {"b": 0.6, "h": 0.3}})
    sections = {member.name: member.section for member in build_frame(study).model.fibre_members}

    def steel(name, where):
        section = sections[name]
        return section.area[(section.material == 2) & where(section)].sum() / (np.pi / 4) * 1e6

    assert steel("T1 1/A", lambda s: np.isclose(s.y, 0.26)) == pytest.approx(2 * 25**2)
    assert steel("T1 1/A", lambda s: np.isclose(s.z, 0.11)) == pytest.approx(2 * 25**2 + 2 * 16**2)
    assert steel("T1 2/A", lambda s: s.area > 0) == pytest.approx(4 * 25**2)
    assert steel("T1 1-2/A", lambda s: s.y > 0) == pytest.approx(4 * 20**2)
    assert steel("T1 1/A-B", lambda s: s.y > 0) == pytest.approx(5 * 20**2)
    assert steel("T1 1/A-B", lambda s: s.y < 0) == pytest.approx(3 * 16**2)


def test_gravity_keeps_its_total_and_its_fixed_end_moments():
    frame = build_frame(portal())
    members, points = frame.model.fibre_members, frame.model.linear.coordinates
    on_members = sum(each.load[2] * np.ptp(points[list(each.nodes)], axis=0).max() for each in members)
    assert on_members + frame.model.gravity.nodal[:, 2].sum() == pytest.approx(-0.8 * 9.81 * 32)
    # A triangle that peaks at w has the fixed-end moments of a uniform 5w/8.
    assert members[-1].load[2] == pytest.approx(-5 / 8 * 0.8 * 9.81 * 2)


def test_an_open_ground_storey_under_infill_forms_a_storey_mechanism():
    infill = [INFILL | {"storeys": 2}]
    frame = build_frame(portal(materials=BRICK, building={"storey_heights": [3, 3], "infill": infill}), gauged=True)
    result = push(frame, prepare(frame.model), 1, -1, np.ones(2), Criteria(0.06, 0.2, 0.03))
    state = result.state_at(result.ultimate.displacement)
    assert (state.mechanism, state.storey, result.ultimate.cause) == ("storey", 1, "drift")
    assert state.drifts[0] == pytest.approx(0.03)


@pytest.mark.parametrize(("axis", "side", "lines"), [(0, 1, "/B"), (0, -1, "/A"), (1, 1, " 2/"), (1, -1, " 1/")])
def test_eccentric_forces_yield_their_own_side_first(axis, side, lines):
    frame = build_frame(portal(), gauged=True)
    result = push(frame, prepare(frame.model), axis, -1, np.ones(1), Criteria(0.06, 0.2, 0.012), 0.1 * side)
    assert lines in result.first_yield[0]


def test_struts_slide_at_the_strength_of_their_bed_joints_and_then_weaken():
    def shears(**building):
        frame = build_frame(published(materials=BRICK, building=building), gauged=True)
        result = push(frame, prepare(frame.model), 0, 1, np.ones(1), Criteria(0.06, 0.2, 0.03))
        return np.interp(np.linspace(0, 0.08, 200), result.displacement, result.base_shear)

    in_infill = shears(infill=[INFILL | {"shear_strength": 0.2}]) - shears()
    sliding = 2 * 200 * 0.2 * 7.6
    # The struts also change the columns' axial force, and so a little of the frame's own share.
    assert in_infill.max() == pytest.approx(sliding, rel=0.03)
    assert in_infill[-1] == pytest.approx(0.1 * sliding, rel=0.05)


@pytest.mark.parametrize(
    ("changes", "where"),
    [
        ({"building": WALL, "analysis": PUBLISHED}, "building.walls"),
        ({"building": WALL}, "reinforcement.walls"),
        ({"fragility": {"limit_states": "members"}, "analysis": PUBLISHED}, "fragility.limit_states"),
        ({"fragility": {"limit_states": "hazus", "storey_drift": {"medians": [0.01]}}}, "fragility.limit_states"),
        ({"building": {"beams": {"d": 0.4}}}, "building"),
        ({"building": {"etabs": "a.e2k"}}, "building.grid_x"),
        ({"reinforcement": {"columns": {"bars": "4d20"}}, "analysis": PUBLISHED}, "reinforcement.columns.hoops"),
        ({"reinforcement": {"members": [{"section": "300×500", "top": "4d20"}]}}, "reinforcement.members[1].section"),
        ({"building": {"infill": [{"material": "concrete", "thickness": 0.2}]}}, "building.infill[1].strength"),
        ({"materials": {"concrete": {"E": 30000}}}, "materials.concrete.fc"),
        ({"reinforcement": {"steel": "CB450"}}, "reinforcement.steel"),
        ({"reinforcement": {"cover": 0.15}}, "T1 1/A"),
        ({"reinforcement": {"columns": {"bars": "5d20", "hoops": "d8a100"}}}, "T1 1/A"),
        ({"reinforcement": {"columns": {"bars": "8x20", "hoops": "d8a100"}}}, "reinforcement.columns.bars"),
        ({"reinforcement": {"members": [{"kind": "beam", "bars": "4d20"}]}}, "reinforcement.members[1].bars"),
        ({"reinforcement": {"members": [{"kind": "beam-x", "x": 1, "top": "4d20"}]}}, "reinforcement.members[1]"),
        ({"fragility": {"method": "ida"}}, "fragility"),
        ({"records": {"synthetic": {"count": 3}}, "fragility": {"limit_states": "hazus"}}, "analysis.collapse_drift"),
    ],
)
def test_what_cannot_be_modelled_is_refused_by_name(changes, where):
    with pytest.raises(InputError) as refusal:
        build_frame(portal(**changes))
    assert where in refusal.value.where


@pytest.mark.slow
def test_a_pushover_alone_and_its_q_which_just_exhausts_the_frame(tmp_path):
    study = published(materials={"concrete": {"grade": "B25", "fc": {"triangle": [20, 28, 36]}}})
    outcome = run(study, Context(tmp_path))
    results = outcome.results
    assert len({(each.direction, each.pattern) for each in results.pushovers}) == 8
    assert results.records == () and any("materials.concrete.fc" in str(each) for each in results.warnings)
    assert (results.behaviour["x"].standard_overstrength, results.behaviour["x"].standard_q) == (1.1, 3.3)
    assert outcome.sections() and outcome.sheets() and list(outcome.exports()) == ["opensees/model.py"]

    # A spectrum whose elastic base shear is q times that at first yield has the ultimate displacement as its target.
    first = results.pushovers[0]
    ideal_yield = first.ultimate_displacement / first.ductility
    assert 0.2 < 2 * np.pi * np.sqrt(first.n2.mass * ideal_yield / first.peak_shear) < 0.6  # on the plateau
    ag = first.q * max(first.first_yield_shear, first.peak_shear / 1.1) / first.n2.mass / (2.5 * 1.15)
    stronger = published(materials=study.materials, spectrum={"ag": ag}, pushover={"iterate": True})
    again = run(stronger, Context(tmp_path)).results.pushovers[0]
    assert again.n2.target_displacement == pytest.approx(first.ultimate_displacement, rel=1e-3)


@pytest.mark.slow
def test_a_target_that_passes_the_ultimate_displacement_only_at_the_mean_fails(tmp_path):
    sound = run(portal(), Context(tmp_path)).results
    assert sound.conclusion.status == "pass"
    ag = float(portal().spectrum.ag)
    results = run(
        portal(spectrum={"ag": {"code": ag, "values": [ag, 20], "weights": [1, 9]}}), Context(tmp_path)
    ).results
    assert all(each.n2.target_displacement < each.ultimate_displacement for each in results.pushovers)
    worst = max(each.uncertain["target_displacement"].mean / each.ultimate_displacement for each in results.pushovers)
    assert results.conclusion.status == "fail" and results.conclusion.reasons[0].utilisation == pytest.approx(worst)


@pytest.mark.slow
def test_a_soft_storey_mechanism_in_the_design_earthquake_fails(tmp_path):
    building = {"storey_heights": [3, 3], "infill": [INFILL | {"storeys": 2}]}
    results = run(portal(materials=BRICK, building=building, spectrum={"ag": 5.0}), Context(tmp_path)).results
    assert ("storey_mechanism", "storey 1") in [(each.check, str(each.place)) for each in results.conclusion.reasons]
    assert not any("Plastic sway gathers in storey 1" in str(each) for each in results.warnings)


@pytest.mark.slow
def test_a_frame_softened_almost_to_a_mechanism_is_pushed_on_to_collapse(tmp_path):
    tables = tomllib.loads(write_example("building-fragility", tmp_path).read_text(encoding="utf-8-sig"))
    tables["building"] |= {"grid_x": [0, 5, 10, 15], "grid_y": [0, 6, 12], "storey_heights": [3.9, 3.3, 3.3, 3.3]}
    tables["analysis"] |= PUBLISHED
    frame = build_frame(validate(Schema, tables), gauged=True)
    prepared = prepare(frame.model, 9)
    shape = fundamental_mode(frame, prepared, 0).shape
    assert push(frame, prepared, 0, 1, shape, Criteria(0.06, 0.2, 0.06), -0.05).verdict == "collapsed"


def pulses(folder):
    time = np.arange(120) * 0.02
    for number, period in enumerate((0.3, 0.45, 0.6, 0.8)):
        np.savetxt(folder / f"{number}.txt", 0.2 * np.sin(2 * np.pi * time / period) * np.sin(np.pi * time / 2.4))
    return {"files": [f"{number}.txt" for number in range(4)], "unit": "g", "time_step": 0.02}


@pytest.mark.slow
def test_stripes_put_the_median_where_half_of_the_records_pass_the_state(tmp_path):
    levels = [0.1, 0.2, 0.3, 0.45, 0.7, 1.0]
    states = {"medians": [0.006]}
    fragility = {"method": "stripes", "intensity": "PGA", "levels": levels, "bootstrap": 0, "storey_drift": states}
    outcome = run(portal(records=pulses(tmp_path), fragility=fragility), Context(tmp_path, workers=1))
    runs = outcome.results.records
    assert [each["PGA"] for each in runs] == 4 * levels
    passed = np.reshape([(each["storey_drift"] or 1) > 0.006 for each in runs], (4, -1)).mean(axis=0)
    (median,) = outcome.results.fragility["storey_drift"].medians
    assert np.array(levels)[passed < 0.5].max() < median < np.array(levels)[passed > 0.5].min()
    assert outcome.sections() and outcome.sheets() and outcome.exports()


@pytest.mark.slow
def test_an_incremental_analysis_follows_the_worst_storey_of_a_frame_for_each_record(tmp_path):
    study = portal(
        reinforcement={"fy": {"interval": [380, 460]}},
        records=pulses(tmp_path),
        fragility={"method": "ida", "bootstrap": 0, "storey_drift": {"medians": [0.004, 0.008]}},
    )
    outcome = run(study, Context(tmp_path, workers=1))
    results = outcome.results
    assert sorted(results.samples["reinforcement.fy"]) == pytest.approx([390, 410, 430, 450])
    # Nothing moves along Y, yet each record stops once the drift along X has passed the last state.
    assert {each["verdict"] for each in results.records} == {"converged"}
    light, heavy = results.fragility["storey_drift"].medians
    assert 0 < light < heavy
    assert outcome.sections() and "pushover.+x.modal" in [curve.key for curve in outcome.comparable().curves]


def test_stripes_without_levels_are_refused_before_any_work(tmp_path):
    study = portal(
        analysis={"collapse_drift": 0.06}, records={"synthetic": {"count": 3}}, fragility={"method": "stripes"}
    )
    started = []
    with pytest.raises(InputError, match=r"fragility\.levels: .*two levels"):
        run(study, Context(tmp_path, progress=lambda *step: started.append(step)))
    assert not started


@pytest.mark.slow
def test_a_comparison_is_offered_the_worse_eccentricity_once(tmp_path):
    weak_side = {"members": [{"kind": "column", "y": "A", "bars": "4d12"}]}
    study = portal(reinforcement=weak_side, pushover={"accidental_eccentricity": 0.1})
    outcome = run(study, Context(tmp_path))
    offered = outcome.comparable()
    for items in (offered.figures, offered.verdicts):
        assert len({each.key for each in items}) == len(items)
    sides = [each for each in outcome.results.pushovers if (each.direction, each.pattern) == ("+X", "modal")]
    better, worse = sorted(sides, key=lambda each: each.n2.target_displacement / each.ultimate_displacement)
    [figure] = [each for each in offered.figures if each.key == "pushover.+x.modal.ultimate_displacement"]
    assert figure.code == worse.ultimate_displacement != better.ultimate_displacement


def test_the_corner_of_two_cantilevers_is_no_mechanism():
    plan = {"grid_x": [0, 6, 7.5], "grid_y": [0, 4, 5.5]}
    tips = [{"kind": "column", "x": 3, "y": "C", "remove": True}]
    assert prepare(build_frame(portal(building=plan | {"members": tips})).model).periods[0] < 1
