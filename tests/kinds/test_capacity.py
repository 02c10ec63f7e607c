import numpy as np
import pytest
from support.arithmetic import audit
from support.blocks import blocks_of

from khangchan.errors import InputError
from khangchan.parts.action import ElasticSpectrumTable, SiteTable, elastic_action_sections, resolve_elastic_action
from khangchan.parts.capacity import (
    CAPACITY_SYMBOLS,
    Sampled,
    assess,
    capacity_blocks,
    capacity_of,
    capacity_sheet,
    target_of,
)
from khangchan.report.document import Calculation, Section, Table
from khangchan.text import LANGUAGES, render
from khangchan.uncertainty import Settings

D, F = np.array([0, 0.002, 0.006, 0.012, 0.03]), np.array([0, 400, 700, 760, 380.0])
MASSES, SHAPE = [100, 100, 70], [0.4, 0.8, 1.0]
LIMITS = [0.004, 0.012, 0.02]
HOUSE = capacity_of(D, F, MASSES, SHAPE)
SITE = SiteTable.model_validate({"agR": 0.1, "ground": "C", "importance": 1.0, "spectrum_type": 1})


def action(ag, **more):
    table = ElasticSpectrumTable.model_validate({"ag": ag, "S": 1.0, "TB": 0.15, "TC": 0.6, "TD": 2.0, **more})
    return resolve_elastic_action(None, table, uncertain=True)


def warnings_of(*arguments, **options):
    return " ".join(map(str, assess(*arguments, Settings(), **options).warnings))


@pytest.mark.parametrize(
    "same",
    [
        capacity_of(-D, -F, MASSES, SHAPE),
        capacity_of(0.001 - D, F, MASSES, SHAPE),
        capacity_of(D[1:], F[1:], MASSES, -0.03 * np.array(SHAPE)),
        capacity_of([0, *D], [0, *F], MASSES[::-1], SHAPE[::-1], control=0),
        capacity_of(D, F, MASSES, SHAPE, control=None),
    ],
)
def test_sense_offset_and_scale_change_nothing(same):
    assert same.Sd == pytest.approx(HOUSE.Sd)
    assert same.Sa == pytest.approx(HOUSE.Sa)


@pytest.mark.parametrize(
    "given",
    [
        (D, F[1:], MASSES, SHAPE),
        ([], [], MASSES, SHAPE),
        (D, 0 * F, MASSES, SHAPE),
        (0 * D, F, MASSES, SHAPE),
        (D, F * np.nan, MASSES, SHAPE),
        (D, F, [100, -1, 70], SHAPE),
        (D, F, MASSES, [1, 1, 0]),
        (D, F, MASSES, [-1, -1, 1]),
    ],
)
def test_bad_input_is_refused(given):
    with pytest.raises(InputError):
        capacity_of(*given)


def test_a_limit_state_that_was_not_reached_is_refused():
    with pytest.raises(InputError, match="limit state"):
        HOUSE.fragility([0.004, np.nan], 0.65)


def test_a_snap_back_is_a_sudden_drop():
    capacity = capacity_of([0.01, 0.008, 0.02], [100, 60, 60], [1], [1])
    assert capacity.idealised([0.01, 0.02]).Em == pytest.approx([0.5, 1.1])


@pytest.mark.parametrize("iterate", [False, True])
def test_a_short_lived_peak_gives_the_target_of_the_plateau_alone(iterate):
    spiked = capacity_of([0.002, 0.003, 0.03], [100, 60, 60], [20], [1])
    plateau = capacity_of([0.0012, 0.03], [60, 60], [20], [1])
    first, second = (target_of(each, action(2.0).code(), iterate=iterate) for each in (spiked, plateau))
    assert (first.idealisation.Fy, first.idealisation.dy, first.Sd) == pytest.approx((60, 0.0012, float(second.Sd)))
    assert "100.0 kN does not last" in str(capacity_blocks(assess(spiked, action(2.0), Settings()))[1].words)


@pytest.mark.parametrize("iterate", [False, True])
def test_nothing_past_the_ultimate_displacement_is_idealised(iterate):
    hardening = capacity_of([0.01, 0.05], [100, 180], [20], [1], ultimate=0.02)
    ideal = target_of(hardening, action(9.0).code(), iterate=iterate).idealisation
    assert (ideal.dm, ideal.Fy, ideal.Em) == pytest.approx((0.02, 120, 0.5 + 1.1))
    assert "still rising" not in warnings_of(hardening, action(0.1))


def test_a_brittle_curve_is_idealised_on_its_peak_however_long_its_tail():
    for ultimate in (None, 0.1):
        brittle = capacity_of([0.01, 0.01, 0.1], [100, 0, 0], [20], [1], ultimate=ultimate).idealised()
        assert (brittle.Fy, brittle.dy) == pytest.approx((100, 0.01))


def test_a_short_or_weakened_curve_is_reported():
    assert warnings_of(HOUSE, action(0.5)) == ""
    assert "short of 150%" in warnings_of(HOUSE, action(3.0))
    assert "falls to" in warnings_of(HOUSE, action(3.0))
    assert "still rising" in warnings_of(capacity_of(D[:3], F[:3], MASSES, SHAPE), action(0.1))
    assert warnings_of(capacity_of([0.004, 0.03], [700, 703], MASSES, SHAPE), action(0.1)) == ""
    assert "cases by weight" in warnings_of(HOUSE, action({"triangle": [0.4, 0.5, 4.0]}))
    assert "cross" in warnings_of(HOUSE, action(0.3), fragility=HOUSE.fragility([0.005, 0.006], [0.2, 0.9]))
    for iterate in (False, True):
        beyond = assess(HOUSE, action(4.0), Settings(), iterate=iterate)
        assert beyond.results.beyond_curve
        assert "beyond the end" in str(beyond.warnings[0])


@pytest.mark.parametrize("ag", [1.5, {"triangle": [1.0, 1.5, 2.0]}])
def test_sampled_curves_mix_by_their_weights(ag):
    curves = [capacity_of(D, factor * F, MASSES, SHAPE) for factor in (0.7, 1.2)]
    sampled = [Sampled(each, each.fragility(LIMITS, 0.65), w) for each, w in zip(curves, (1, 3), strict=True)]
    mixed = assess(HOUSE, action(ag), Settings(), fragility=HOUSE.fragility(LIMITS, 0.65), sampled=sampled)
    alone = [assess(each.capacity, action(ag), Settings(), fragility=each.fragility) for each in sampled]
    means = [[state.mean for state in each.probabilities] for each in alone]
    expected = np.average(means, axis=0, weights=(1, 3))
    assert [state.mean for state in mixed.probabilities] == pytest.approx(expected, rel=2 * Settings.tolerance)
    assert mixed.uncertain["Sd"].code == pytest.approx(target_of(HOUSE, action(1.5).code()).Sd)


def test_random_curves_keep_the_bounds_and_iterate_to_their_target():
    rng = np.random.default_rng(1)
    spectra = action({"interval": [0.1, 4.0]}).parameters({"ag": np.linspace(0.1, 4, 20)})
    for _ in range(20):
        slopes = np.append(np.sort(rng.uniform(0, 1e5, 4))[::-1], -rng.uniform(0, 1e4, 2))
        steps = rng.uniform(0.001, 0.01, 6)
        capacity = capacity_of(steps.cumsum(), (slopes * steps).cumsum(), MASSES, SHAPE)
        target = target_of(capacity, spectra, iterate=True)
        assert ((target.elastic_Sd <= target.Sd) & (target.Sd <= 3 * target.elastic_Sd)).all()
        assert target.idealisation.dm == pytest.approx(np.minimum(target.Sd, capacity.usable))


def test_the_report_gives_the_uncertain_target_in_millimetres():
    found = assess(HOUSE, action({"interval": [1.0, 2.0]}), Settings())
    target = found.uncertain["target_displacement"]
    spread = capacity_blocks(found)[-1]
    assert spread.part == "uncertainty"
    assert spread.blocks[0].rows[1][1:3] == pytest.approx([1000 * target.code, 1000 * target.mean])


def test_the_elastic_action_is_fuzzy_only_on_request():
    assert not resolve_elastic_action(SITE, None).variables
    assert {"S", "TC"} <= set(resolve_elastic_action(SITE, None, uncertain=True).variables)
    crisp = ElasticSpectrumTable.model_validate({"fuzzify": False, "damping": 0.1, "q": 3.0})
    found = resolve_elastic_action(SITE, crisp, uncertain=True)
    assert not found.variables
    assert found.code().elastic([0.4]) == pytest.approx(0.981 * 1.15 * 2.5 * (10 / 15) ** 0.5)
    with pytest.raises(InputError, match=r"spectrum\.q"):
        action(1.0, q={"interval": [1.5, 2.0]})


def test_the_elastic_sections_leave_out_the_behaviour_factor():
    sections = elastic_action_sections(resolve_elastic_action(SITE, None, uncertain=True), Settings())
    cells = {str(cell) for table in blocks_of(sections, Table) for row in table.rows for cell in row}
    assert {"S", "TB", "TC", "TD", "ξ"} <= cells and "q" not in cells


@pytest.mark.parametrize(("ag", "TC", "equation"), [(0.5, 0.6, "B.9"), (2.0, 0.6, "B.10"), (2.0, 0.16, "B.12")])
def test_the_report_shows_the_branch_that_was_used(ag, TC, equation):
    found = assess(HOUSE, action(ag, TC=TC), Settings(), fragility=HOUSE.fragility(LIMITS, 0.65))
    step = next(each for each in capacity_blocks(found) if isinstance(each, Calculation) and equation in each.clause)
    assert f"= {1000 * found.results.Sd:.4g} mm" in str(step.numbers)
    assert all("dt*" in render(step.formula, language) for language in LANGUAGES)
    assert audit([Section("", capacity_blocks(found), symbols=CAPACITY_SYMBOLS)])[1] == []
    assert capacity_sheet(HOUSE).table.rows[-1][:2] == [30, 380]
