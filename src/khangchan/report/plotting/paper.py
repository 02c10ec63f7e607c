"""Lines and words laid over a plot, in points of paper. They can be measured before anything is drawn."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from matplotlib.figure import Figure as Canvas
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.transforms import Affine2D, Bbox
from numpy.typing import ArrayLike

from khangchan.arrays import Floats
from khangchan.report.plotting.lettering import SIZE, markup, width_of
from khangchan.report.plotting.styles import SOLID, Dashes, style_of
from khangchan.text import Language

SMALL = 7.0
INK = style_of("ink").colour
_HALO = {"facecolor": "white", "alpha": 0.9, "linewidth": 0, "pad": 0.4}


class Pen(NamedTuple):
    width: float = 0.35
    colour: str = INK
    dashes: Dashes = SOLID


class Writing(NamedTuple):
    """Wrapped words, centred on a point."""

    words: str
    centre: complex
    turn: float = 0.0
    size: float = SMALL
    colour: str = INK
    halo: bool = False

    @property
    def half(self) -> complex:
        """Half the width and height of the upright box around the words."""
        along, across = length_of(self.words, self.size), 1.15 * self.size * len(self.words.split("\n"))
        cos, sin = abs(math.cos(math.radians(self.turn))), abs(math.sin(math.radians(self.turn)))
        return complex(along * cos + across * sin, along * sin + across * cos) / 2


def length_of(words: str, size: float = SMALL) -> float:
    return width_of(words) * size / SIZE


class Paper:
    """Points are x + iy. `frame` holds the shapes. Labels keep within `bounds`, and wrap at `longest`."""

    def __init__(
        self, place: Callable[[Floats], Floats], frame: Bbox, language: Language, bounds: Bbox | None, longest: float
    ) -> None:
        self._place, self.frame, self.language, self.bounds = place, frame, language, bounds
        self.longest = longest
        self.strokes: dict[Pen, list[complex]] = {}
        self.solids: list[tuple[list[complex], str]] = []
        self.writings: list[Writing] = []
        self._boxes: list[tuple[complex, complex]] = []

    def at(self, x: float, y: float) -> complex:
        return complex(*self._place(np.array([x, y], dtype=float)))

    def line(self, *points: complex, pen: Pen | None = None) -> None:
        self.strokes.setdefault(pen or Pen(), []).extend([*points, complex(math.nan, math.nan)])

    def circle(self, centre: complex, radius: float, stretch: complex = 0) -> None:
        """`stretch` parts its halves, to hold a long name."""
        ring = radius * np.exp(1j * np.linspace(-np.pi / 2, np.pi / 2, 17)) * (stretch / abs(stretch) if stretch else 1)
        outline = centre + np.concatenate([ring + stretch, -ring - stretch, ring[:1] + stretch])
        self.line(*outline, pen=Pen(0.5))

    def write(self, writing: Writing) -> None:
        if writing.words:
            self.writings.append(writing)
            self._boxes.append((writing.centre, writing.half))

    def is_free(self, writing: Writing) -> bool:
        centre, half = writing.centre, writing.half + 1
        return not any(
            abs((centre - other).real) < (half + size).real and abs((centre - other).imag) < (half + size).imag
            for other, size in self._boxes
        )

    def extent(self) -> Bbox:
        """Of the frame and all that is laid over it."""
        corners = [centre + sign * half for centre, half in self._boxes for sign in (-1, 1)]
        lines = [point for points in self.strokes.values() for point in points]
        x, y = _pairs([complex(*self.frame.p0), complex(*self.frame.p1), *corners, *lines]).T
        return Bbox.from_extents(np.nanmin(x), np.nanmin(y), np.nanmax(x), np.nanmax(y))

    def draw(self, canvas: Canvas) -> None:
        points = Affine2D().scale(1 / 72) + canvas.dpi_scale_trans
        for pen, line in self.strokes.items():
            x, y = _pairs(line).T
            dashes = (0, pen.dashes) if pen.dashes else "solid"
            canvas.add_artist(Line2D(x, y, lw=pen.width, ls=dashes, color=pen.colour, transform=points, zorder=2))
        for corners, colour in self.solids:
            canvas.add_artist(Polygon(_pairs(corners), facecolor=colour, linewidth=0, transform=points, zorder=2))
        for each in self.writings:
            canvas.text(
                each.centre.real,
                each.centre.imag,
                markup(each.words),
                ha="center",
                va="center",
                rotation=each.turn,
                size=each.size,
                color=each.colour,
                transform=points,
                bbox=_HALO if each.halo else None,
            )


def _pairs(points: ArrayLike) -> Floats:
    array = np.asarray(points, dtype=complex)
    return np.column_stack([array.real, array.imag])
