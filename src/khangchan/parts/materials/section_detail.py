"""A concrete section as a drawing shows it: dimensioned, with its bars and hoops called out."""

import math

import numpy as np

from khangchan.arrays import Floats
from khangchan.parts.materials.section_drawing import discs
from khangchan.report.figures import Dimensions, Leader, Mark, Plot, Polygons, Segments
from khangchan.structures.confinement import Hoops
from khangchan.structures.fibre_sections import Circle, Fibres, Rectangle, bar_area
from khangchan.text import Text, Words

_ROUND = np.linspace(0, 2 * math.pi, 97)


def bars_words(bars: Fibres, diameter: float) -> Text:
    return Text("{n}Ø{d:.3g}", n=round(float(bars.area.sum()) / bar_area(diameter)), d=1000 * diameter)


def hoops_words(hoops: Hoops) -> Text:
    return Text("Ø{d:.3g} a{s:.0f}", "Ø{d:.3g} @ {s:.0f}", d=1000 * hoops.diameter, s=1000 * hoops.spacing)


def detail_plot(
    outline: Rectangle | Circle, bars: Fibres, bar_diameter: float, hoops: Hoops | None, title: Words = ""
) -> Plot:
    """With its depth up the page. A bundle is one dot, and inner legs are drawn evenly spaced, as they are taken."""
    half = np.array([outline.gross.width, outline.gross.depth]) / 2
    centres = half - outline.cover
    marks: list[Mark] = [
        Polygons([_loop(outline, half)], colour="muted", opacity=0.2),
        Segments([_loop(outline, half)], width=1.0),
    ]
    corner = int(np.argmax(bars.y + bars.z))
    leaders = [Leader(float(bars.z[corner]), float(bars.y[corner]), bars_words(bars, bar_diameter), 26, 16)]
    if hoops is not None:
        reach = centres + (bar_diameter + hoops.diameter) / 2
        marks.append(Segments([_loop(outline, reach)], colour="limit", width=0.8))
        if isinstance(outline, Rectangle):
            xs, ys = (np.linspace(-end, end, legs)[1:-1] for end, legs in zip(centres, hoops.legs, strict=True))
            legs = [[(x, -reach[1]), (x, reach[1])] for x in xs] + [[(-reach[0], y), (reach[0], y)] for y in ys]
            marks.append(Segments(legs, colour="limit", width=0.8))
        leaders.append(Leader(float(reach[0]), 0.0, hoops_words(hoops), 22, -10))
    marks.append(Polygons(discs(bars.z, bars.y, np.sqrt(bars.area / math.pi)), colour="ink"))
    across, up = ([-edge, -bar, bar, edge] for edge, bar in zip(half, centres, strict=True))
    chains = [Dimensions("below", across), *([Dimensions("left", up)] if isinstance(outline, Rectangle) else [])]
    return Plot([*marks, *leaders, *chains], title=title, drawing=True)


def _loop(outline: Rectangle | Circle, half: Floats) -> Floats:
    if isinstance(outline, Circle):
        return np.asarray(half * np.column_stack([np.cos(_ROUND), np.sin(_ROUND)]))
    return np.asarray(half * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]))
