"""A figure as a grid of plots above one shared legend, which so can hide no data. Lengths are in points."""

import math
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from matplotlib import style
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure as Canvas
from matplotlib.transforms import Bbox
from PIL import Image

from khangchan.report.document import Document
from khangchan.report.figures import Annotation, Bars, Figure, Polygons
from khangchan.report.outline import NumberedFigure, outline
from khangchan.report.plotting.lettering import FONT, SIZE, height_of, markup, width_of, wrap
from khangchan.report.plotting.panel import GAP, draw_plot, title_of
from khangchan.report.plotting.png import DPI, png
from khangchan.report.plotting.styles import sample_of
from khangchan.text import Language

_CM = 72 / 2.54
_WIDTH = 17 * _CM
_BESIDE_LABEL = 5.8 * SIZE  # an entry's sample and the space around it
_INK = "#1B1F24"
_STYLE = {
    "font.family": FONT,
    "font.size": SIZE,
    "text.color": _INK,
    "text.hinting": "none",  # so that words are as wide as they were measured
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.edgecolor": "#515B68",
    "axes.linewidth": 0.5,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titley": 1.0,
    "grid.color": "#E1E5EA",
    "grid.linewidth": 0.5,
    "hatch.linewidth": 0.35,
    "lines.scale_dashes": False,
    "legend.handlelength": 3.0,  # long enough to show a pattern of dashes
    "legend.frameon": False,
    "legend.borderaxespad": 0,
    "legend.labelspacing": 0.3,
    "xtick.bottom": False,
    "xtick.major.size": 0,
    "xtick.color": _INK,
    "ytick.left": False,
    "ytick.major.size": 0,
    "ytick.color": _INK,
}


def draw_figures(document: Document, language: Language) -> dict[int, bytes]:
    """Each figure's PNG by its number."""
    figures = (item for item in outline(document) if isinstance(item, NumberedFigure))
    # One figure is compressed while the next is drawn.
    with ThreadPoolExecutor(1) as thread:
        pending = {item.number: thread.submit(png, _draw(item.figure, language)) for item in figures}
    return {number: file.result() for number, file in pending.items()}


def draw_figure(figure: Figure, language: Language) -> bytes:
    return png(_draw(figure, language))


@style.context(["default", _STYLE])
def _draw(figure: Figure, language: Language) -> Image.Image:
    columns = max(figure.columns, 1)
    rows = [figure.plots[start : start + columns] for start in range(0, len(figure.plots), columns)]
    canvas = Canvas((round(_WIDTH / 72 * DPI) / DPI, 1), DPI)
    backend = FigureCanvasAgg(canvas)
    cell_width, cell_height = _WIDTH / columns, figure.row_height * _CM
    height = len(rows) * cell_height + _draw_legend(canvas, figure, language) + GAP / 2
    canvas.set_figheight(math.ceil(height / 72 * DPI) / DPI)
    for number, plots in enumerate(rows, 1):
        headroom = max(height_of(title_of(plot, language, cell_width)) for plot in plots)
        left = (columns - len(plots)) * cell_width / 2 if len(rows) == 1 else 0.0
        for column, plot in enumerate(plots):
            cell = Bbox.from_bounds(left + column * cell_width, height - number * cell_height, cell_width, cell_height)
            draw_plot(canvas, plot, language, cell, headroom)
    backend.draw()
    return Image.frombuffer("RGBA", backend.get_width_height(), backend.buffer_rgba(), "raw", "RGBA", 0, 1)


def _draw_legend(canvas: Canvas, figure: Figure, language: Language) -> float:
    """In as few rows as fit across the page. Returns its height."""
    looks = (
        (sample_of(mark), wrap(mark.label, language, _WIDTH - _BESIDE_LABEL, 3))
        for plot in figure.plots
        for mark in plot.marks
        if not (isinstance(mark, Bars | Annotation) or (isinstance(mark, Polygons) and mark.values is not None))
    )
    entries = [(sample, label) for sample, label in dict.fromkeys(looks) if label]
    if not entries:
        return 0.0
    widths = np.array([_BESIDE_LABEL + width_of(label) for _, label in entries])
    fitting = (n for n in range(len(entries), 1, -1) if sum(map(max, np.array_split(widths, n))) <= _WIDTH)
    samples, labels = [sample.artist() for sample, _ in entries], [markup(label) for _, label in entries]
    legend = canvas.legend(samples, labels, loc="lower center", ncols=next(fitting, 1))
    return legend.get_window_extent().height * 72 / DPI
