"""Dimensions, grid lines, levels and labels: their figures, their room and their size on paper."""

from io import BytesIO
from itertools import combinations

import numpy as np
import pytest
from matplotlib.transforms import Bbox
from PIL import Image

from khangchan.report.figures import (
    Arrow,
    Dimension,
    Dimensions,
    GridLines,
    Label,
    Leader,
    Levels,
    Line,
    Plot,
    damage_state,
    series,
)
from khangchan.report.plotting.annotations import fit_drawing
from khangchan.report.plotting.png import png
from khangchan.report.plotting.styles import sample_of

ROOM = Bbox.from_bounds(0, 0, 470, 250)


def laid_out(width, height, *notes):
    return fit_drawing(Plot([], drawing=True), notes, Bbox.from_bounds(0, 0, width, height), ROOM, "vi")[1]


def words(paper):
    return [each.words for each in paper.writings]


def assert_legible(paper):
    for first, second in combinations(paper.writings, 2):
        apart, reach = first.centre - second.centre, first.half + second.half
        assert abs(apart.real) >= reach.real or abs(apart.imag) >= reach.imag, (first, second)
    assert all(ROOM.padded(0.5).contains(*corner) for corner in paper.extent().corners())


def test_a_chain_is_in_millimetres_with_its_whole():
    assert words(laid_out(10.2, 5, Dimensions("below", [6, 0, 10.2, 6]))) == ["6000", "4200", "10200"]
    assert words(laid_out(144, 5, Dimensions("below", 3.6 * np.arange(41)))) == ["40×3600"]


def test_levels_have_their_signs():
    assert words(laid_out(5, 9, Levels([-1.5, 0, 3.6], ["", "", "Mái"]))) == ["−1,500", "±0,000", "+3,600  Mái"]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("side", ["below", "above", "left", "right"])
def test_forty_close_lines_are_legible_and_their_bays_add_up(side, seed):
    at = np.cumsum([0, *np.random.default_rng(seed).choice([0.11, 0.6, 3.6, 3.6, 7.25], 39)])
    axis, size = ("x", (at[-1], 20)) if side in ("below", "above") else ("y", (20, at[-1]))
    paper = laid_out(*size, GridLines(axis, at, [f"A{n}" for n in range(40)], side), Dimensions(side, at))
    assert_legible(paper)
    *bays, whole = (np.prod(list(map(int, each.split("×")))) for each in words(paper) if each[0] != "A")
    assert sum(bays) == whole == round(1000 * at[-1])
    assert {"A0", "A39"} <= set(words(paper))


def test_marks_keep_their_size_on_paper_at_any_scale():
    def extent(size):
        notes = [Leader(size, size, "Ø20", 30, 20), Arrow(0, 0, -25, 0, "H"), Dimension((0, 0), (size, 0), "b", -12)]
        paper = laid_out(size, size, *notes, GridLines("x", [0, size], "AB"))
        assert_legible(paper)
        return np.concatenate([paper.frame.extents, paper.extent().extents])

    assert extent(0.02) == pytest.approx(extent(500))


def test_an_optional_label_gives_way():
    labels = [Label(1, 1, "less", optional=True), Label(1, 1, "most"), Label(4, 4, "apart", optional=True)]
    assert words(laid_out(5, 5, *labels)) == ["most", "apart"]


def test_degenerate_marks_are_left_out():
    notes = [Dimensions("left", [2, 2, np.nan]), GridLines("x", [], []), Levels([np.inf]), Dimension((1, 1), (1, 1))]
    assert words(laid_out(0, 0, *notes)) == []


@pytest.mark.parametrize(
    "roles",
    [["code", "mean", "limit", "elastic"], "xyz", [*map(damage_state, range(6))], [*map(series, range(7))]],
)
def test_curves_that_share_a_plot_differ_in_black_and_white(roles):
    assert len({sample_of(Line([], [], colour=role)).dashes for role in roles}) == len(roles)


def test_the_palette_keeps_white_paper_apart_from_a_pale_fill():
    pixels = np.full((90, 90, 3), 255, dtype=np.uint8)
    pixels[:30], pixels[30:33] = 245, np.random.default_rng(0).integers(0, 256, (3, 90, 3))
    image = Image.open(BytesIO(png(Image.fromarray(pixels))))
    assert image.mode == "P" and image.info["dpi"] == pytest.approx((300, 300), abs=0.1)
    assert np.array_equal(np.delete(image.convert("RGB"), range(30, 33), 0), np.delete(pixels, range(30, 33), 0))
