import pytest

from khangchan.errors import InputError
from khangchan.parts.uncertainty.propagation import (
    UncertaintyTable,
    propagation_results,
    propagation_warnings,
    response_detail,
)
from khangchan.parts.uncertainty.report import cases_sheet, inputs_blocks, response_blocks, statistics_table
from khangchan.report.document import Figure, Paragraph
from khangchan.studyfile.loading import validate
from khangchan.text import LANGUAGES
from khangchan.uncertainty import Grid, Settings, Triangle, Uncertain, propagate

VARIABLES = {"a": Triangle(1, 2, 4), "b": Grid(1, [1, 1.1], [4, 1])}


def product(x):
    return {"y": x["a"] * x["b"]}


def test_the_table_gives_the_settings():
    assert UncertaintyTable().settings() == Settings()
    assert UncertaintyTable(method="grid", points=9, weight_share=1).settings() == Settings("grid", points=9)


@pytest.mark.parametrize(
    ("given", "key"),
    [({"points": 9}, "points"), ({"seed": -1}, "seed"), ({"method": "monte-carlo", "samples": 10**9}, "samples")],
)
def test_a_key_that_is_unused_or_out_of_range_is_refused(given, key):
    with pytest.raises(InputError) as refusal:
        validate(UncertaintyTable, given)
    assert refusal.value.where == key


@pytest.mark.parametrize(
    ("method", "costly", "stated", "warning"),
    [
        ("converged", (), "99% confidence", None),
        ("monte-carlo", (), "standard error", "more samples (samples)"),
        ("grid", (), "from their converged values", "finer grid (points"),
        ("grid", ("a",), "not determined", "not known"),
    ],
)
def test_each_method_states_its_error(method, costly, stated, warning):
    result = propagate(product, VARIABLES, Settings(method), costly=costly)
    *_, table, figure, paragraph = inputs_blocks(result, {"a": "load"})
    assert [row[0] for row in table.rows] == [plot.x_label for plot in figure.plots] == ["load", "b"]
    assert stated in paragraph.words.render("en")
    assert str(result.cases) in paragraph.words.render("vi")
    assert propagation_results(result).converged == (warning is None)
    assert [warning in text.render("en") for text in propagation_warnings(result)] == ([True] if warning else [])


def test_a_response_names_what_drives_its_spread():
    y = propagate(product, VARIABLES)["y"]
    figure, paragraph, cuts = response_blocks("y", "kN", y, {"a": "load"})
    assert isinstance(figure, Figure)
    assert all("load" in paragraph.words.render(language) for language in LANGUAGES)
    assert (cuts.rows[0], cuts.rows[-1]) == ([0, 1, 4.4], [1, 2, 2])
    assert response_detail(y).alpha_cuts[2].max == 3


def test_a_certain_study_says_so_and_plots_nothing():
    result = propagate(lambda _: {"y": [1.0]}, {})
    assert [type(block) for block in inputs_blocks(result, {})] == [Paragraph]
    assert response_blocks("y", "", result["y"], {}) == []
    assert cases_sheet(result).table.rows == [[1, 1, 1]]


def test_the_sheet_lists_whole_weights_heaviest_first():
    result = propagate(product, {**VARIABLES, "a": Grid(2, [1, 2], [2, 3])}, Settings("grid", weight_share=0.75))
    assert [row[:4] for row in cases_sheet(result).table.rows] == [[1, 2, 1, 12], [2, 1, 1, 8]]


def test_no_difference_is_printed_against_a_code_value_of_zero():
    table = statistics_table("V", "storey", ["1", "2"], [Uncertain(code, 3, 1, 2, 3, 4, 1, 5) for code in (4, 0)])
    assert table.rows == [["1", 4, 3, -0.25, 1, 2, 4, 1, 5, 4], ["2", 0, 3, None, 1, 2, 4, 1, 5, 3]]
