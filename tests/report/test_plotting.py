import subprocess
import sys
from io import BytesIO
from unicodedata import normalize

import matplotlib
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image
from support.sample_report import profile_figure

from khangchan.report.figures import Band, Bars, Figure, Label, Line, Plot, Points, Polygons, Rule, Segments
from khangchan.report.plotting import draw_figure
from khangchan.report.plotting.lettering import markup, width_of, wrap
from khangchan.report.plotting.ticks import ticks
from khangchan.text import Text

BLUE, GRID = (0x00, 0x72, 0xB2), (0xE1, 0xE5, 0xEA)


def pixels(plot):
    return np.asarray(Image.open(BytesIO(draw_figure(Figure("", [plot]), "vi"))).convert("RGB"), dtype=int)


def where(image, colour, tolerance=0):
    return np.abs(image - colour).max(axis=-1) <= tolerance


@pytest.mark.parametrize(("log", "limits", "at"), [(False, (0, 9), 5), (True, (1e-6, 1e6), 1.0)])
def test_a_point_falls_on_the_grid_line_of_its_value(log, limits, at):
    image = pixels(Plot([Points([at], [0.5])], x_range=limits, y_range=(0, 1), log_x=log))
    grid = np.flatnonzero(where(image, GRID, 8).mean(axis=0) > 0.6)
    lines = grid[np.diff(grid, prepend=-9) > 2]
    places = list(ticks(limits, 440, "vi", log=log, level=True))
    expected = lines[places.index(at) - len(places)]  # from the right, since the axis hides the first line
    assert np.nonzero(where(image, BLUE))[1].mean() == pytest.approx(expected, abs=2)  # lines snap to pixels


def test_a_drawing_is_to_scale():
    image = pixels(Plot([Polygons([[(0, 0), (6, 0), (6, 3), (0, 3)]], colour="mean")], drawing=True))
    rows, columns = np.nonzero(where(image, BLUE))
    assert np.ptp(columns) / np.ptp(rows) == pytest.approx(2, rel=0.01)


def test_the_first_bar_is_on_top():
    lengths = where(pixels(Plot([Bars(["a", "b"], [3, 1])])), BLUE).sum(axis=1)
    top, bottom = lengths[lengths > 0][[5, -5]]
    assert top / bottom == pytest.approx(3, rel=0.01)


def test_a_limit_beyond_the_data_is_in_view():
    image = pixels(Plot([Line([0, 1], [0, 1], colour="code"), Rule("y", 50, colour="mean")]))
    assert where(image, BLUE).sum() > 1000


@pytest.mark.parametrize(
    ("limits", "log", "language", "labels"),
    [
        ((-0.1, 0.1), False, "vi", ["−0,10", "−0,05", "0", "0,05", "0,10"]),
        ((0, 1), False, "en", ["0", "0.2", "0.4", "0.6", "0.8", "1.0"]),
        ((0.01, 10), True, "vi", ["0,01", "0,1", "1", "10"]),
        ((1e-7, 1e-5), True, "vi", ["10⁻⁷", "10⁻⁶", "10⁻⁵"]),
    ],
)
def test_tick_labels(limits, log, language, labels):
    assert list(filter(None, ticks(limits, 80, language, log=log, level=False).values())) == labels


@settings(derandomize=True, deadline=None, database=None)
@given(st.floats(-50, 50), st.floats(0.01, 100), st.integers(-9, 9), st.booleans())
def test_a_label_states_its_ticks_value(start, span, power, level):
    low, high = start * 10.0**power, (start + span) * 10.0**power
    found = ticks((low, high), 200, "vi", log=False, level=level)
    assert len(found) >= 2
    for at, label in found.items():
        stated = float(normalize("NFKC", label).replace(",", ".").replace("−", "-").replace("×10", "e"))
        assert stated == pytest.approx(at, abs=1e-6 * (high - low))


@pytest.mark.parametrize("text", ["hệ số ứng xử " * 9 + "x" * 200, "W" * 99])
def test_long_words_are_wrapped_and_visibly_cut(text):
    wrapped = wrap(text, "vi", 80, 2)
    assert len(wrapped.splitlines()) == 2
    assert width_of(wrapped) <= 80
    assert wrapped.startswith(text[:5]) and wrapped.endswith("…")


def test_a_newline_is_kept():
    assert wrap("Dạng 1\nX 78%", "vi", 400) == "Dạng 1\nX 78%"


def test_scripts_are_markup_and_users_words_are_not():
    words = Text("a~gR~ T^2^ {name}", name="$x_1$")
    assert markup(wrap(words, "vi", 400)) == r"a$_{\text{gR}}$ T$^{\text{2}}$ \$x_1\$"


@pytest.mark.filterwarnings("error")
@settings(derandomize=True, deadline=None, database=None, max_examples=60)
@given(st.lists(st.text("$\\{}_^%#&~ aầ柱\n\1", max_size=8), min_size=3, max_size=3), st.sampled_from([20, 400]))
def test_any_words_can_be_drawn_beside_and_within_scripts(values, width):
    words = Text("{a}~{b}~^{b}^{c}", **dict(zip("abc", values, strict=True)))
    matplotlib.figure.Figure().text(0, 0, markup(wrap(words, "vi", width))).get_window_extent()


def test_data_beyond_a_given_end_do_not_widen_the_other():
    image = pixels(Plot([Points([0, 1], [1, 1000], colour="mean")], y_range=(None, 2)))
    assert np.nonzero(where(image, BLUE))[0].mean() > 0.8 * len(image)


def test_a_long_legend_stays_on_the_page():
    image = pixels(Plot([Line([0, 1], [0, n], f"BẢN GHI SỐ {n} " * (1 + n % 3), n) for n in range(14)]))
    assert where(image[:, [0, -1]], 255).all() and where(image[-1], 255).all()


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("options", [{}, {"log_x": True, "log_y": True}, {"drawing": True}, {"whole_y": True}])
@pytest.mark.parametrize(
    "marks",
    [
        [],
        [Line([], []), Segments([]), Polygons([]), Bars([], []), Points([], [])],
        [Line([2, 2], [3, 3], "柱 $\\x{$")],
        [Line([0, 1, 2], [0, np.nan, np.inf]), Rule("x", np.inf), Label(np.nan, 0, "a")],
        [Band([0, 1], 0, [0, 0]), Polygons([[(0, 0), (1, 0), (1, 1)]], values=[2])],
    ],
)
def test_degenerate_data_are_drawn_without_complaint(marks, options):
    assert (pixels(Plot(marks, title="t", **options)) < 128).any()


def test_a_notebooks_style_neither_changes_a_figure_nor_is_changed():
    expected = draw_figure(profile_figure(), "vi")
    with matplotlib.rc_context({"figure.facecolor": "k", "font.size": 30, "lines.marker": "x", "axes.grid": True}):
        before = repr(matplotlib.rcParams.find_all("^(?!backend)"))
        assert draw_figure(profile_figure(), "vi") == expected
        assert repr(matplotlib.rcParams.find_all("^(?!backend)")) == before


@pytest.mark.slow
def test_pyplot_is_not_imported():
    program = (
        "import sys; from khangchan.report import figures as f, plotting;"
        "plotting.draw_figure(f.Figure('', [f.Plot([])]), 'vi'); print('matplotlib.pyplot' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", program]).strip() == b"False"
