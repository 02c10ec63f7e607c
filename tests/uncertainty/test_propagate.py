from dataclasses import astuple

import numpy as np
import pytest

from khangchan.errors import InputError
from khangchan.uncertainty import (
    Grid,
    Interval,
    Normal,
    Settings,
    Triangle,
    Uncertain,
    propagate,
    streaming,
    summarise_many,
    vectorise,
)

PAIR = {"a": Triangle(1, 2, 4), "b": Interval(1, 2)}
GRIDS = {"a": Grid(2, [1, 2, 3], [1, 6, 3]), "b": Grid(1, [1, 2], [4, 1])}


def product(x):
    return {"y": x["a"] * x["b"]}


def test_no_variables_is_one_case():
    result = propagate(lambda _: {"y": np.array([[2.0, 3.0]])}, {})
    assert (result.cases, result.converged) == (1, True)
    assert result["y"].summaries()[1] == Uncertain(3, 3, 0, 3, 3, 3, 3, 3)
    assert result["y"][0].alpha_cuts([0, 1]).tolist() == [[2, 2], [2, 2]]
    assert result["y"][0].sensitivity() == {}
    assert summarise_many(lambda _: np.array([[2.0]]), result).summary() == result["y"][0].summary()


def test_a_scalar_function_gives_the_same_as_a_vectorised_one():
    assert propagate(vectorise(lambda a, b: a * b, "y"), PAIR)["y"].summary() == propagate(product, PAIR)["y"].summary()


def test_the_seed_fixes_the_cases():
    first, again, other = (propagate(product, PAIR, Settings(seed=seed))["y"].mean for seed in (1, 1, 2))
    assert first == again != other


def test_outputs_keep_their_shapes():
    table = np.arange(6.0).reshape(2, 3)
    result = propagate(lambda x: {**product(x), "table": x["b"][:, None, None] * table}, PAIR)
    assert result["table"].max == pytest.approx(2 * table)
    assert result["table"][:, 1].samples.shape == (result.cases, 2)
    assert result["table"].exceedance(3.0) == pytest.approx(np.array([[0, 0, 0.5], [1, 1, 1]]), abs=0.005)


def test_the_cut_off_runs_the_heaviest_cases_and_still_bounds_the_whole_grid():
    result = propagate(product, GRIDS, Settings("grid", weight_share=0.7))
    assert result.points["a"].tolist() == [2, 3]
    assert (result.total_weight, result.weight_share_run) == (50, pytest.approx(0.72))
    assert result["y"].error == pytest.approx(2.2 * 1.2 - 7 / 3)
    assert (result["y"].min, result["y"].max, result.converged) == (1, 6, False)


def test_the_percentiles_of_a_grid_are_among_its_values():
    summary = propagate(product, GRIDS)["y"].summary()
    assert (summary.p05, summary.p50, summary.p95) == (1, 2, 6)


def test_a_grid_states_its_distance_from_the_converged_mean():
    y = propagate(product, PAIR, Settings("grid"))["y"]
    assert y.error == pytest.approx(abs(y.mean - 3.5), abs=3.5e-3)
    assert y.error > 3.5e-3
    assert propagate(product, PAIR, Settings("grid"), costly=["a"]).error is None


@pytest.mark.parametrize("costly", [(), ("a",), ("b",), ("a", "b")])
def test_a_grid_among_continuous_variables_keeps_its_values_and_weights(costly):
    result = propagate(product, {**PAIR, "a": GRIDS["a"]}, costly=costly)
    assert set(result.points["a"]) == {1, 2, 3}
    assert result["y"].mean == pytest.approx(2.2 * 1.5, rel=1e-3)


@pytest.mark.parametrize(("count", "costly"), [(40, 0), (5, 5)])
def test_a_grid_past_the_limit_is_refused_before_any_work(count, costly):
    variables = {f"x{i}": Interval(0, 1) for i in range(count)}
    with pytest.raises(InputError, match="past the limit"):
        propagate(
            lambda _: pytest.fail("The model was run."), variables, Settings("grid"), costly=list(variables)[:costly]
        )


def test_a_result_that_is_not_finite_is_reported_with_its_case():
    with pytest.raises(InputError, match=r"“y” is not a finite number in the case \(a = 3"):
        propagate(lambda x: {"y": np.where(x["a"] == 3, np.nan, 1.0)}, GRIDS)


def test_a_mean_of_zero_and_round_off_both_converge():
    def model(x):
        return {"y": np.column_stack([x["a"] * x["b"], 1e-16 * np.sin(1e9 * x["a"])])}

    result = propagate(model, {"a": Normal(0, 1), "b": Interval(1, 2)})
    assert result.converged
    assert abs(result["y"].mean[0]) < 1e-3 * result["y"].std[0]


def test_what_cannot_converge_says_so():
    result = propagate(lambda x: {"y": np.sin(1e9 * x["a"] ** 2)}, PAIR)
    assert (result.converged, result.cases) == (False, 262_144)
    assert result.error > 1e-3


@pytest.mark.parametrize(("code", "greatest"), [(0.0, 0.0), (5.0, -1.0)])
def test_the_code_case_is_within_the_bounds_only_if_it_is_within_the_support(code, greatest):
    y = propagate(lambda x: {"y": np.where(x["a"] > 2, 9, -np.abs(x["a"]))}, {"a": Grid(code, [-1, 1], [1, 1])})["y"]
    assert y.max == greatest


@pytest.mark.parametrize("dimensions", [2, 5, 30])
def test_peaks_inside_the_support_are_found(dimensions):
    peaks = np.random.default_rng(dimensions).random((3, dimensions))

    def bowls(x):
        return {"y": 10 - ((np.column_stack(list(x.values()))[:, None] - peaks) ** 2).sum(axis=2)}

    y = propagate(bowls, {f"x{i}": Triangle(0, 0.5, 1) for i in range(dimensions)})["y"]
    assert y.max == pytest.approx(10, abs=1e-5)
    assert y.min == pytest.approx(10 - (np.maximum(peaks, 1 - peaks) ** 2).sum(axis=1))
    cuts = y[0].alpha_cuts([0, 0.5, 1])
    assert cuts[1, 1] == pytest.approx(10 - ((np.clip(peaks[0], 0.25, 0.75) - peaks[0]) ** 2).sum(), abs=1e-5)
    assert (np.diff(cuts, axis=0) * [1, -1] >= 0).all()


@pytest.mark.parametrize("method", ["converged", "monte-carlo"])
def test_costly_variables_take_tens_of_values_in_adjacent_rows(method):
    solved = set()

    def model(x):
        pairs = np.column_stack([x["E"], x["m"]])
        assert np.count_nonzero(np.diff(pairs, axis=0).any(axis=1)) + 1 == len(np.unique(pairs, axis=0))
        solved.update(map(tuple, pairs))
        return {"y": x["a"] * x["b"] * x["m"] / x["E"]}

    variables = {"E": Normal(1, 0.1), **PAIR, "m": Triangle(0.9, 1, 1.2)}
    y = propagate(model, variables, Settings(method), costly=["E", "m"], most_solves=72)["y"]
    assert y.alpha_cuts()[0] == pytest.approx([0.9 / 1.3, 8 * 1.2 / 0.7])
    assert list(y.sensitivity()) == ["a", "b", "E", "m"]
    assert len(solved) <= 1 + 72 + 4 + 20 + 4 * 4  # code, sample, corners, line searches, cuts


def test_the_membership_of_a_triangle_is_that_triangle():
    x, grades = propagate(dict, {"a": PAIR["a"]})["a"].membership()
    assert grades == pytest.approx(PAIR["a"].membership(x), abs=0.05)  # a bin cuts off the tip


@pytest.mark.parametrize("histograms", [False, True])
@pytest.mark.parametrize(("variables", "costly"), [(PAIR, ()), (PAIR, ("b",)), (GRIDS, ())])
@pytest.mark.slow
def test_streamed_statistics_match_stored_ones(variables, costly, histograms, monkeypatch):
    if histograms:
        monkeypatch.setattr(streaming, "_KEPT_VALUES", 0)
    powers = np.linspace(-1, 1, 1201)

    def forces(x):
        return x["a"][:, None] ** powers * (9 - (x["b"][:, None] - 1.5 - 0.1 * (powers > 0)) ** 2)

    result = propagate(lambda x: {"y": forces(x)}, variables, costly=costly)
    stored, streamed = result["y"], summarise_many(forces, result)

    for name in ("code", "mean", "std", "error"):
        assert getattr(streamed, name) == pytest.approx(getattr(stored, name), abs=1e-6)
    allowed = (stored.max - stored.min) / (40 if histograms else 1000) + 1e-9
    difference = np.array([[astuple(each) for each in y.summaries()] for y in (streamed, stored)])
    assert (np.abs(difference[0] - difference[1]) <= allowed[:, None]).all()


def test_the_design_value_never_relaxes_the_standard():
    lower, higher = (Uncertain(2, mean, 0, 0, 0, 0, 0, 0) for mean in (1, 3))
    assert (lower.design, lower.change, higher.design) == (2, -0.5, 3)


@pytest.mark.parametrize("cheap", [{}, PAIR])
@pytest.mark.slow
def test_costly_variables_are_refined_until_a_kinked_response_converges(cheap):
    variables = {"E": Normal(1, 0.1), "m": Normal(1, 0.1), **cheap}

    def model(x):
        return {"y": x["m"] * np.minimum(1, np.sqrt(x["E"] / x["m"])) * x.get("b", 1)}

    generator = np.random.default_rng(1)
    brute = model({name: each.quantile(generator.random(1_000_000)) for name, each in variables.items()})["y"]
    result = propagate(model, variables, costly=["E", "m"])

    assert result.converged
    assert 72 < len(np.unique(result.points["E"])) <= 1000
    assert result["y"].mean == pytest.approx(brute.mean(), rel=1e-3)
    assert result["y"].std == pytest.approx(brute.std(), rel=0.01)
    assert result["y"].p95 == pytest.approx(np.quantile(brute, 0.95), rel=0.01)
    assert not propagate(model, variables, costly=["E", "m"], most_solves=24).converged
