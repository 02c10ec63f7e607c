"""What a figure shows, apart from how it is drawn."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from numpy.typing import ArrayLike

from khangchan.text import Words


class Nth(NamedTuple):
    """A place in a family of styles."""

    family: Literal["state", "series"]
    place: int


# A role has the same colour, dash and marker in every report. A number is a colour of the palette, in a solid line.
Role = Literal["code", "mean", "limit", "elastic", "capacity", "x", "y", "z", "muted", "ink"]
Colour = Role | Nth | int
Side = Literal["below", "above", "left", "right"]
Hatch = Literal["", "diagonal", "cross", "vertical", "horizontal", "dots"]
_DIRECTIONS: tuple[Role, ...] = ("x", "y", "z")


def direction(axis: int) -> Colour:
    return _DIRECTIONS[axis]


def damage_state(place: int) -> Colour:
    """From 0, the lightest."""
    return Nth("state", place)


def series(place: int) -> Colour:
    """For curves that have no role, and must be told apart in black and white."""
    return Nth("series", place)


@dataclass(frozen=True)
class Line:
    x: ArrayLike
    y: ArrayLike
    label: Words = ""
    colour: Colour = 0
    dashed: bool = False  # a second pattern; roles that have one meaning keep their own
    markers: bool = False
    thin: bool = False


@dataclass(frozen=True)
class Band:
    """The area between `low` and `high` at each `along`; `upright` runs it up the y axis, as for storeys."""

    along: ArrayLike
    low: ArrayLike
    high: ArrayLike
    label: Words = ""
    colour: Colour = "mean"
    opacity: float = 0.25
    upright: bool = False


@dataclass(frozen=True)
class Points:
    x: ArrayLike
    y: ArrayLike
    label: Words = ""
    colour: Colour = 0


@dataclass(frozen=True)
class Bars:
    """Horizontal bars, the first on top."""

    names: Sequence[Words]
    values: ArrayLike
    colour: Colour = "mean"


@dataclass(frozen=True)
class Rule:
    """A line across the whole plot, where `axis` has the value `at`."""

    axis: Literal["x", "y"]
    at: float
    label: Words = ""
    colour: Colour = "limit"


@dataclass(frozen=True)
class Segments:
    ends: ArrayLike  # (n, 2 or more points, 2)
    label: Words = ""
    colour: Colour = "ink"
    width: float = 0.6
    dashed: bool = False


@dataclass(frozen=True)
class Polygons:
    """Filled shapes, in one colour or shaded by `values` with a colour bar named `label`."""

    corners: ArrayLike | Sequence[ArrayLike]  # (n, corners, 2); the number of corners may differ
    label: Words = ""
    colour: Colour = "muted"
    values: ArrayLike | None = None
    opacity: float = 1.0  # of the fill alone
    hatch: Hatch = ""
    outline: bool = False


@dataclass(frozen=True)
class Label:
    x: float
    y: float
    words: Words
    side: Side | Literal["centre"] = "centre"  # of the point
    turn: float = 0.0  # degrees, anticlockwise
    colour: Colour = "ink"
    small: bool = False
    optional: bool = False  # left out where it would overlap other words
    halo: bool = False  # on white, to be read over lines


@dataclass(frozen=True)
class Leader:
    """A line from a point to words that stand `dx`, `dy` points of paper away."""

    x: float
    y: float
    words: Words
    dx: float = 20.0
    dy: float = 14.0


@dataclass(frozen=True)
class Arrow:
    """Its tip is at the point. Its tail, with the words, is `dx`, `dy` points of paper away."""

    x: float
    y: float
    dx: float
    dy: float
    words: Words = ""
    colour: Colour = "ink"


@dataclass(frozen=True)
class Dimension:
    """The distance between two points given in metres, written in millimetres unless there are `words`."""

    start: tuple[float, float]
    end: tuple[float, float]
    words: Words = ""
    offset: float = 0.0  # points of paper, to the left of one who goes from start to end


@dataclass(frozen=True)
class Dimensions:
    """A chain beside a drawing, through places given in metres. Chains on one side stack outwards."""

    side: Side
    at: ArrayLike
    overall: bool = True
    labels: Sequence[Words] = ()  # one a bay, in place of its millimetres


@dataclass(frozen=True)
class GridLines:
    """Lines across a drawing where `axis` has the values `at`, named in bubbles below or to the left."""

    axis: Literal["x", "y"]
    at: ArrayLike
    names: Sequence[Words]
    side: Side | None = None


@dataclass(frozen=True)
class Levels:
    """Level marks beside a drawing, in metres."""

    at: ArrayLike
    names: Sequence[Words] = ()
    side: Literal["left", "right"] = "right"


Shape = Line | Band | Points | Bars | Rule | Segments | Polygons
# These keep their size on paper, whatever the scale.
Annotation = Label | Leader | Arrow | Dimension | Dimensions | GridLines | Levels
Mark = Shape | Annotation


@dataclass(frozen=True)
class Plot:
    marks: Sequence[Mark]
    x_label: Words = ""
    y_label: Words = ""
    title: Words = ""
    x_range: tuple[float | None, float | None] = (None, None)
    y_range: tuple[float | None, float | None] = (None, None)
    log_x: bool = False
    log_y: bool = False
    whole_y: bool = False  # ticks on whole numbers only, as for storeys
    drawing: bool = False  # to scale, with no axes


@dataclass(frozen=True)
class Figure:
    caption: Words
    plots: Sequence[Plot]
    columns: int = 1
    row_height: float = 7.0  # cm; the width is the page's
