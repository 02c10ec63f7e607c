import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from scipy.special import ndtr
from support.houses import PUBLISHED, box, model, outcome, study, wall

from khangchan.assessment.pushover.house_limits import limit_points
from khangchan.errors import InputError
from khangchan.kinds.masonry_house.analysis import cautions as findings
from khangchan.kinds.masonry_house.analysis import pushes
from khangchan.kinds.masonry_house.analysis.assessment import assess_house
from khangchan.parts.materials.brickwork import masonry_of
from khangchan.structures.house.pushover import Extent, HousePush
from khangchan.structures.masonry.fitted import DRIFT_SCATTER
from khangchan.studyfile.kind import Context
from khangchan.studyfile.serialising import results_json

DOOR = {"at": 1, "width": 1, "height": 2}
SITE = {"place": "Gia Lâm, Hà Nội", "ground": "D", "importance": 1.0}


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"walls": box(N={"doors": [DOOR], "windows": [DOOR | {"sill": 0.5}]})}, "Wall N has an opening that overlaps"),
        ({"walls": box(W={"doors": [DOOR | {"at": 3.5}]})}, "Wall W is 4 m long"),
        ({"walls": box(E={"doors": [DOOR | {"height": 3}]})}, "Wall E has an opening up to 3 m"),
        (
            {"walls": [*box(), wall("P", (3, 0), (3, 4), storeys=2)], "heights": (3, 3)},
            "Wall P in storey 2 has no wall",
        ),
        ({"walls": [*box(), wall("P", (3, 0.1), (3, 4))]}, "Wall P stops 0.1 m short of the axis of wall S"),
        ({"walls": [*box(), wall("P", (6, 0), (9, 0))]}, "Wall P lies outside the floor"),
        ({"walls": [*box(), wall("P", (1, 0), (3, 0))]}, "Wall P overlaps wall S"),
        ({"walls": [*box(), wall("P", (1, 1), (1, 1))]}, "Wall P is shorter"),
        ({"walls": box()[:3]}, "Wall S lies outside the floor"),
        ({"walls": box()[:2]}, r"storey 1 \(S, N\) cannot hold"),
        ({"walls": box(E={"top_load": 3000})}, "own weight: wall E in storey 1"),
        ({"walls": box(E={"storeys": 1, "doors": [DOOR | {"storeys": 2}]}), "heights": (3, 3)}, "Wall E is not in"),
        ({"floors": [{"storeys": 1, "slab": 0.1}], "heights": (3, 3)}, "Storey 2 has 0 floors"),
        ({"floors": [{"slab": 0.1, "outline": [[0, 0], [6, 4], [6, 0], [0, 4]]}]}, "crosses itself"),
        ({"walls": box(600, 400)[:4], "mesh": 0.1, **PUBLISHED}, "past the limit"),
        ({"masonry": {"peak_strain": 0.001}, **PUBLISHED}, "peak_strain: The strain 0.001 must exceed"),
        ({"pushover": {"drifts": [{"interval": [0.001, 0.004]}, 0.003]}}, "must rise"),
        ({"pushover": {"max_drift": 0.004}, **PUBLISHED}, "stop short"),
        ({"walls": box(E={"top_load": 3000}), **PUBLISHED}, "own weight: wall E in storey 1"),
        ({"walls": box(E={"lintels": True}), **PUBLISHED}, r"walls\[4\].lintels: The published model has no"),
        ({"house": {"ring_beam": {"bars": "4 bars"}}}, "ring_beam.bars: The bars"),
        ({"house": {"ring_beam": {"bars": "4d12", "storeys": 2}}}, "house.ring_beam"),
        ({"walls": box(E={"top_load": {"triangle": [0, 1, 4000]}})}, "In the uncertain case.*wall E"),
    ],
)
def test_a_faulty_house_is_refused(keys, words):
    with pytest.raises(InputError, match=words) as refusal:
        outcome(**keys)
    assert "vách" not in refusal.value.render("vi").lower()


def test_a_given_property_carries_into_those_that_follow_from_it():
    masonry = masonry_of(study(masonry={"strength": "3 MPa", "lime": True}).masonry, "published")
    assert (masonry.E, masonry.G) == (1650, 660)
    assert masonry.ultimate_strain == pytest.approx(2.75 * masonry.peak_strain)


def test_floors_follow_an_l_shaped_plan_or_a_given_outline():
    corners = [(0, 0), (6, 0), (6, 2), (3, 2), (3, 4), (0, 4), (0, 0)]
    walls = [wall(f"W{n}", corners[n], corners[n + 1]) for n in range(6)]
    assert model(walls=walls).weight == pytest.approx(20 * 3 * 3.6 + 18 * 10)
    floors = [{"slab": 0.2, "dead": 5, "outline": [[0, 0], [7, 0], [7, 4], [0, 4]]}]
    assert model(walls=box()[:3], floors=floors).weight == pytest.approx(16 * 3 * 3.6 + 28 * 10)


def test_limit_states_are_interpolated_and_those_not_reached_stay_at_the_end():
    steps = np.arange(4.0)
    drifts = np.array([[0, 0], [1, 2], [4, 3], [6, 3]]) / 1000
    curve = HousePush(
        False, 0.0, np.ones(2), np.ones(2), steps / 100, 10 * steps, drifts, *np.zeros((2, 0, 3), dtype=int)
    )
    limits = limit_points(curve, [0.001, 0.005, 0.01])
    assert limits.displacement == pytest.approx([0.005, 0.025, 0.03])
    assert limits.reached.tolist() == [True, True, False]


def test_a_push_that_stops_early_is_reported(monkeypatch):
    real = pushes.push_house
    monkeypatch.setattr(
        pushes, "push_house", lambda model, case, _: replace(real(model, case, Extent(0.002)), converged=False)
    )
    found = outcome(site=SITE)
    assert found.results.cases["uniform+x"].limits_reached.tolist() == [True, False, False]
    assert any("lower bounds" in str(warning) for warning in found.results.warnings)
    assert found.sections()


def test_the_weaker_direction_governs_at_the_site_and_every_output_is_built():
    found = outcome(walls=box(8, 3), heights=(3, 3), site=SITE, pushover={"directions": ["+x", "-y"]})
    results = json.loads(results_json(found.results))
    assert results["demand_case"] == "uniform-y"
    assert results["cases"]["uniform-y"]["peak_shear"] < results["cases"]["uniform+x"]["peak_shear"]
    assert sum(results["uncertain"][f"demand.probabilities.{n}"]["mean"] for n in range(4)) == pytest.approx(1)
    assert any("for the mean ag" in str(each.finding) for each in found.results.conclusion.reasons)
    assert results["model"] == "tested" and results["outlook"]["hazard"] == "derived"
    assert "pelicun-fragility.csv" in found.exports()
    assert all(len(row) == len(sheet.table.columns) for sheet in found.sheets() for row in sheet.table.rows)


@pytest.mark.slow
def test_an_uncertain_cohesion_reaches_the_results_with_its_error():
    masonry = {"cohesion": {"interval": [0.03, 0.05]}, "tensile_strength": 1.0, "fracture_energy": 1.0}
    found = outcome(
        masonry=masonry, mesh=2, site=SITE, **PUBLISHED, pushover={"reruns": 6}, fragility={"evaluate_at": [0.005]}
    )
    results, path = found.results, "cases.uniform+x.peak_shear"
    assert results.uncertain[path].mean == pytest.approx(40 * 2.4, rel=0.01)
    assert results.uncertain[path].std == pytest.approx(20 * 2.4 / 12**0.5, rel=0.03)
    assert results.reruns.houses == 6
    assert results.reruns.standard_errors[path] == pytest.approx(results.uncertain[path].std / 5**0.5)
    assert results.reruns.standard_errors["demand.Sd"] > 0
    assert any("6 samples" in str(warning) for warning in results.warnings)
    assert str(found.sections()[-1].heading) == "Uncertainty in the house"
    assert len(found.sheets()[-1].table.rows) == 6


@pytest.mark.parametrize(("crack", "slip", "warned"), [(1e-5, 0, False), (2e-4, 0, True), (1e-5, 1e-6, True)])
def test_gravity_damage_is_always_told_and_warned_of_past_a_hairline(crack, slip, warned):
    house = assess_house(study(mesh=2, **PUBLISHED), Context(Path(), workers=1))
    assert not list(findings.gravity_cracks(house))
    openings = np.zeros_like(house.gravity_openings)
    openings[0] = crack, slip, 0
    house = replace(house, gravity_openings=openings)
    assert f"up to {1000 * crack:g} mm" in str(*findings.gravity_cracks(house))
    assert any("gravity alone" in str(each) for each in findings.warnings_of(house)) == warned


def spectrum(ag):
    return {"ag": ag, "S": 1.0, "TB": 0.2, "TC": 0.6, "TD": 2.0, "fuzzify": False}


def test_thin_walls_fall_out_of_their_plane_and_that_enters_every_probability():
    keys = {"walls": box(10, 6), "heights": [4], "floors": [{"slab": 0.08}], "house": {"thickness": 0.11}}
    results = outcome(**keys, spectrum=spectrum(2.3)).results
    in_plane = ndtr(np.log(results.demand.Sd / results.fragility.medians[-1]) / results.dispersion.total)
    falling = results.out_of_plane.parts[0].collapse_probability
    assert in_plane < 0.01 and falling > 0.5
    assert results.demand.probabilities[-1] == pytest.approx(1 - (1 - in_plane) * (1 - falling))
    assert results.outlook.design_probabilities == pytest.approx(results.demand.probabilities)
    assert "out of its plane" in str(results.outlook.first_failure)
    assert "out_of_plane" in {each.check for each in results.conclusion.reasons}


def test_the_published_model_keeps_its_limits_and_says_what_it_leaves_out():
    found = outcome(mesh=2, spectrum=spectrum(1.0), **PUBLISHED)
    results = found.results
    assert results.fragility.medians == pytest.approx([0.003, 0.009, 0.015], rel=1e-3)
    assert (results.model, results.dispersion.total, results.out_of_plane) == ("published", 0.65, None)
    assert "is not assessed" in str(results.warnings[0]) and found.sections()


def test_given_drifts_and_dispersions_are_honoured_and_a_limit_past_failure_is_warned_of():
    results = outcome(pushover={"drifts": [0.001, 0.02]}, fragility={"demand_beta": 0.3}).results
    assert results.fragility.medians == pytest.approx([0.003, 0.06], rel=1e-3)
    assert results.fragility.betas == pytest.approx([np.hypot(DRIFT_SCATTER, 0.3)] * 2)
    assert any("fail before the last of the given drifts" in str(each) for each in results.warnings)


def test_only_a_house_outside_the_tests_is_warned_of():
    def warned(strength):
        heavy = {name: {"top_load": 60} for name in "SN"}
        results = outcome(walls=box(4, 4, **heavy), masonry={"strength": strength}).results
        return [str(each) for each in results.warnings if "range of the tests" in str(each)]

    assert warned(8) == []
    (weak,) = warned(2)
    assert "strength" in weak


@pytest.mark.slow
def test_an_uncertain_parapet_fails_at_its_mean_though_not_at_its_code_value():
    walls = box(S={"parapet": {"height": {"triangle": [0.3, 0.3, 3.0]}, "thickness": 0.11}})
    results = outcome(walls=walls, spectrum=spectrum(1.0), pushover={"reruns": 6}).results
    (parapet,) = (each for each in results.out_of_plane.parts if each.part == "parapet")
    assert parapet.utilisation < 1 < parapet.mean_utilisation
    assert "out_of_plane" in {each.check for each in results.conclusion.reasons}
    heavy = results.uncertain["demand.probabilities.2"]
    assert heavy.mean > 2 * heavy.code


def frame_of(**keys):
    frame = model(**keys).frame
    own = [each for each in frame.members if each.wall == 0]
    return frame, [np.round([*each.panel.along, *each.panel.up], 2).tolist() for each in own]


def test_a_wall_is_cut_into_piers_and_spandrels_by_hand():
    """A window 1.5 m high in each storey. h′ = 1.5 + (0.9 + 0.6)/2, and h = h′ + 2.5·(3 − h′)/(3·h′)."""
    _, panels = frame_of(
        walls=box(S={"windows": [{"at": 2.5, "width": 1, "height": 1.5, "sill": 0.9}]}), heights=(3, 3)
    )
    assert panels[0] == [0, 2.5, 0.31, 2.84]
    assert panels[4:] == [[2.5, 3.5, 2.4, 3.9], [2.5, 3.5, 5.4, 6]]


def test_a_pier_over_an_opening_is_carried_and_warned_of():
    shop = [{"at": 1, "width": 4, "height": 2.4, "storeys": 1}]
    windows = [{"at": at, "width": 1, "height": 1.4, "sill": 0.9, "storeys": 2} for at in (1.5, 3.5)]
    keys = {"walls": box(S={"doors": shop, "windows": windows}), "heights": (3, 3)}
    frame, panels = frame_of(**keys)
    assert frame.bridged == ((0, 1),) and len(panels) == 2 + 3 + 2
    assert any("wholly over an opening" in str(each) for each in outcome(**keys).results.warnings)


def test_vents_thin_a_pier_but_do_not_cut_it():
    vents = [{"at": at, "width": 0.3, "height": 0.3, "sill": 2.4} for at in (1, 2)]
    frame, panels = frame_of(walls=box(S={"windows": vents}))
    assert panels == [[0, 6, 0, 3]] and frame.members[0].panel.thickness == pytest.approx(0.2 * 5.4 / 6)


def test_a_wall_with_no_pier_is_warned_of_and_its_load_is_still_carried():
    walls = box(S={"doors": [{"at": 0.05, "width": 5.9, "height": 2}]})
    carried = -model(walls=walls).walls.gravity.nodal[:, 2].sum()
    assert carried == pytest.approx(240 + 3.6 * (20 * 1.5 - 5.9 * 0.5))
    warnings = outcome(walls=walls).results.warnings
    assert any("no pier" in str(each) and "wall S in storey 1" in str(each) for each in warnings)


def test_each_tie_strengthens_a_house():
    doors = {"doors": [{"at": at, "width": 1.2, "height": 2.1} for at in (0.8, 2.8, 4.4)]}
    ties = {"lintels": True, "ring_beam": {"bars": "4d12"}, "tie_columns": {"bars": "4d12"}}
    keys = {"walls": box(S=doors, N=doors), "floors": [{"slab": 0, "dead": 5}]}
    houses = (outcome(**keys, house=dict([*ties.items()][:count])) for count in (0, 2, 3))
    peaks = [each.results.cases["uniform+x"].peak_shear for each in houses]
    assert peaks[0] < peaks[1] < peaks[2] / 1.5
