"""How each role looks, in a plot and in the legend. Lengths are in points."""

from typing import Any, NamedTuple

from matplotlib.artist import Artist
from matplotlib.colors import to_rgba
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from khangchan.report.figures import Band, Colour, Line, Nth, Points, Polygons, Rule, Segments

Dashes = tuple[float, ...]
SOLID: Dashes = ()
_DASHED, _LONG, _DOTTED, _SHORT = (5, 2.5), (10, 2.5), (1.3, 1.8), (2.8, 1.8)
_DASH_DOT, _DASH_DOTS = (7, 2, 1.3, 2), (6, 1.8, 1.3, 1.8, 1.3, 1.8)


class Style(NamedTuple):
    colour: str
    dashes: Dashes = SOLID
    marker: str = "o"
    second: Dashes | None = None  # for a line that asks to be dashed; None keeps the first pattern


# The colours of Okabe and Ito (2008), which colour-blind readers can tell apart.
_SERIES = (
    Style("#0072B2", SOLID, "o", _DOTTED),
    Style("#E69F00", _DASHED, "s", _DASH_DOTS),
    Style("#009E73", _DASH_DOT, "^", _SHORT),
    Style("#CC79A7", _LONG, "D", _DOTTED),
    Style("#56B4E9", _DASH_DOTS, "v", _SHORT),
    Style("#D55E00", _SHORT, "P", _LONG),
    Style("#000000", _DOTTED, "X", _DASH_DOT),
)
_STATES = (
    Style("#009E73", _DOTTED, "o"),
    Style("#E69F00", _DASHED, "s"),
    Style("#D55E00", _DASH_DOT, "^"),
    Style("#8B1A1A", SOLID, "D"),
    Style("#4B2E83", _LONG, "v"),
    Style("#000000", _DASH_DOTS, "P"),
)
_ROLES = {
    "code": Style("#000000"),
    "mean": Style("#0072B2", _DASHED),
    "limit": Style("#D55E00", _DASH_DOT),
    "elastic": Style("#009E73", _LONG),
    "capacity": Style("#1F4E79", second=_DASHED),
    "x": _SERIES[0],
    "y": _SERIES[1],
    "z": Style("#CC79A7", _DASH_DOT, "^", _SHORT),
    "muted": Style("#A3ABB5", second=_DASHED),
    "ink": Style("#30363D", second=_DASHED),
}
_HATCHES = {"": None, "diagonal": "/////", "cross": "xxxx", "vertical": "|||||", "horizontal": "-----", "dots": "..."}


def style_of(colour: Colour) -> Style:
    if isinstance(colour, str):
        return _ROLES[colour]
    if isinstance(colour, Nth):
        family = _STATES if colour.family == "state" else _SERIES
        turn, place = divmod(colour.place, len(family))
        return family[place]._replace(dashes=family[(place + turn) % len(family)].dashes)
    return _SERIES[colour % len(_SERIES)]._replace(dashes=SOLID, second=_DASHED)


class Sample(NamedTuple):
    """How a mark looks. Marks with one label and one look share an entry in the legend."""

    colour: str
    width: float = 0.0
    dashes: Dashes = SOLID
    marker: str = "none"
    fill: float | None = None  # the opacity of an area
    hatch: str | None = None

    def stroke(self) -> dict[str, Any]:
        return {
            "color": self.colour,
            "linewidth": self.width,
            "linestyle": "none" if not self.width else (0, self.dashes) if self.dashes else "solid",
            "marker": self.marker,
            "markersize": (2.8 if self.width else 3.6) * (1 if self.marker in "os" else 1.2),
            "markeredgewidth": 0,
        }

    def area(self) -> dict[str, Any]:
        edge = self.colour if self.width or self.hatch else "none"
        face = to_rgba(self.colour, self.fill)
        return {"facecolor": face, "edgecolor": edge, "linewidth": self.width, "hatch": self.hatch}

    def artist(self) -> Artist:
        return Line2D([], [], **self.stroke()) if self.fill is None else Patch(**self.area())


def sample_of(mark: Line | Band | Points | Rule | Segments | Polygons) -> Sample:
    colour, dashes, marker, second = style_of(mark.colour)
    match mark:
        case Line():
            dashes = second if mark.dashed and second else dashes
            return Sample(colour, 0.6 if mark.thin else 1.4, dashes, marker if mark.markers else "none")
        case Points():
            return Sample(colour, marker=marker)
        case Rule():
            return Sample(colour, 1.0, dashes or second or SOLID)
        case Segments():
            return Sample(colour, mark.width, _SHORT if mark.dashed else SOLID)
        case Polygons():
            return Sample(colour, 0.6 * mark.outline, fill=mark.opacity, hatch=_HATCHES[mark.hatch])
        case Band():
            return Sample(colour, fill=mark.opacity)
