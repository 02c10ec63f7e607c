"""Houses whose figures would mislead without a further limit or a word."""

import numpy as np
import pytest
from support.houses import box, outcome, random_house, study, turned, wall

from khangchan.errors import InputError
from khangchan.report.conclusion import outlook_sheet
from khangchan.report.document import Calculation

WINDOW = {"at": 1.4, "width": 1.2, "height": 1.4, "sill": 0.9}


def spectrum(ag):
    return {"ag": ag, "S": 1.0, "TB": 0.2, "TC": 0.6, "TD": 2.0, "fuzzify": False}


def warned(results, words):
    return any(words in str(each) for each in results.warnings)


def test_an_open_front_collapses_when_the_twisting_floor_tips_its_side_walls_over():
    sides = [wall(name, (x, 0), (x, 15), thickness=0.11) for name, x in (("L", 0), ("R", 4))]
    floors = [{"slab": 0.1, "dead": 1, "outline": [[0, 0], [4, 0], [4, 15], [0, 15]]}]
    results = outcome(walls=[wall("B", (0, 15), (4, 15), windows=[WINDOW]), *sides], floors=floors).results
    case = results.cases["uniform+x"]
    assert case.limit_causes[-1] == "lean"
    # The floor turns about the back wall, so its middle moves a little over half as far as the front.
    assert case.limit_displacements[-1] == pytest.approx(0.6 * 0.11 / 2, rel=0.1)
    assert "tip wall" in str(results.outlook.first_failure)


@pytest.mark.slow
def test_a_house_that_only_weak_spandrels_make_safe_is_warned_of():
    keys = random_house(100, ties=False) | {"spectrum": spectrum(1.35), "pushover": {"directions": ["+y"]}}
    usual = outcome(**keys).results
    weak = outcome(**keys | {"masonry": keys["masonry"] | {"cohesion": 0.05}}).results
    assert weak.demand.probabilities[-1] < usual.demand.probabilities[-1] / 2
    assert warned(weak, "relies on weak spandrels") and not warned(usual, "relies on weak spandrels")


def test_a_target_past_the_walls_own_failure_fails_whatever_drifts_are_given():
    results = outcome(pushover={"drifts": [0.001, 0.03]}, spectrum=spectrum(14.0)).results
    assert results.demand.Sd < results.fragility.medians[-1]
    assert "target_displacement" in {each.check for each in results.conclusion.reasons}


def test_a_target_just_short_of_collapse_is_warned_of():
    mild, near = (outcome(spectrum=spectrum(ag)).results for ag in (1.0, 8.2))
    assert 0.75 < near.demand.Sd / near.fragility.medians[-1] < 1
    assert warned(near, "allows only 75%") and not warned(mild, "allows only 75%")


@pytest.mark.parametrize(("degrees", "expected"), [(5, False), (30, True), (90, False)])
def test_a_house_drawn_askew_to_its_pushes_is_warned_of(degrees, expected):
    c, s = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    assert warned(outcome(walls=turned(box(), [[c, -s], [s, c]])).results, "from X and Y") == expected


def test_a_given_hazard_curve_replaces_the_derived_one():
    derived = outcome(spectrum=spectrum(0.981)).results.outlook
    years = np.array([1, 475, 1e8])
    twice = {"intensities": [f"{0.1 * (T / 475) ** (1 / 3)} g" for T in years], "rates": (2 / years).tolist()}
    given = outcome(spectrum=spectrum(0.981), fragility={"hazard": twice}).results.outlook
    assert given.hazard == "given"
    assert given.annual_rates == pytest.approx(2 * derived.annual_rates, rel=0.01)
    with pytest.raises(InputError, match=r"fragility\.hazard"):
        study(fragility={"hazard": twice})


def test_a_house_short_of_moderate_damage_is_not_called_undamaged():
    rows = outlook_sheet(outcome(spectrum=spectrum(1.0)).results.outlook).table.rows
    assert [str(row[0]) for row in rows[:2]] == ["Lighter than those below", "DS2 moderate damage"]


def test_with_no_site_the_weak_direction_and_the_weakest_wall_are_named():
    found = outcome(walls=box(9, 5), floors=[{"slab": 0.1, "dead": 1}], pushover={"directions": ["+x", "+y"]}).results
    assert found.governing_case == "uniform+x"  # the stiff direction fails at the smaller displacement
    assert "+Y" in str(found.outlook.first_failure) and "out of its plane" in str(found.outlook.first_failure)


def test_the_working_shows_the_mortar_that_was_assumed():
    blocks = [block for section in outcome(masonry={"mortar": None}).sections() for block in section.blocks]
    step = next(each for each in blocks if isinstance(each, Calculation))
    assert "0.63·7.5^0.49·2.5^0.32" in " ".join(map(str, vars(step).values()))
