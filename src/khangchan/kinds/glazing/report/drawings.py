"""Plots of a `glazing` study."""

from itertools import groupby

import numpy as np

from khangchan.components.glazing.limits import STANDARDS
from khangchan.components.glazing.pane import LeafResponse, respond
from khangchan.components.glazing.plate import STATIONS
from khangchan.components.glazing.plate_table import Solver
from khangchan.kinds.glazing.report.words import LARGE, LINEAR
from khangchan.kinds.glazing.results import GlazingResults
from khangchan.kinds.glazing.schema import MullionTable, PaneTable
from khangchan.report.figures import Arrow, Dimensions, Figure, Line, Mark, Plot, Polygons, Rule, Segments
from khangchan.text import Text, join

_CORNERS = ((0, 0), (1, 0), (1, 1), (0, 1))
_GLASS = 4  # pale blue
_HELD, _PLY, _FILM = Text("Cạnh được đỡ", "Supported edge"), Text("Kính", "Glass"), Text("Lớp phim", "Interlayer")


def pane_scheme(table: PaneTable) -> Figure:
    ring = np.array([*_CORNERS, _CORNERS[0]]) * [table.width, table.height]
    edges = np.stack([ring[:-1], ring[1:]], axis=1)  # from the bottom, anticlockwise
    held = [3, 1] if table.span == "width" else [0, 2]
    face: list[Mark] = [
        Polygons([ring], colour=_GLASS, opacity=0.2, outline=True),
        Segments(edges if table.supported_edges == 4 else edges[held[: table.supported_edges]], _HELD, width=2.5),
        Dimensions("below", [0, table.width]),
        Dimensions("left", [0, table.height]),
    ]
    plots = [Plot(face, title=Text("Mặt đứng", "Elevation"), drawing=True), _make_up(table)]
    return Figure(Text("Sơ đồ tấm kính; kích thước tính bằng mm", "The pane; sizes in mm"), plots, 2, 5.5)


def _make_up(table: PaneTable) -> Plot:
    layers: list[tuple[float, Text | None]] = []
    for leaf in table.leaves:
        first, *second = leaf.leaf().plies
        layers += [(table.inner.cavity, None)] if layers and table.inner else []
        layers += [(first, _PLY), *([(leaf.interlayer.thickness, _FILM), (second[0], _PLY)] if leaf.interlayer else [])]
    faces = np.cumsum([0, *(thickness for thickness, _ in layers)])
    height = max(faces[-1] / 2, 0.015)
    marks: list[Mark] = [
        Polygons(
            [np.array(_CORNERS) * [thickness, height] + [at, 0]],
            name,
            _GLASS if name is _PLY else "ink",
            None,
            0.2 if name is _PLY else 1,
            "",
            True,
        )
        for at, (thickness, name) in zip(faces, layers, strict=False)
        if name
    ]
    # A film is too thin for a figure of its own, so each leaf has one for all its layers.
    parts = [[1000 * thickness for thickness, _ in run] for _, run in groupby(layers, lambda each: each[1] is None)]
    ends = faces[np.cumsum([0, *map(len, parts)])]
    marks.append(Dimensions("below", ends, False, [join(each, "+") for each in parts]))
    marks += [Arrow(0, height / 2, -22, 0, "p")]
    return Plot(marks, title=Text("Cấu tạo", "Make-up"), drawing=True)


def mullion_scheme(table: MullionTable) -> Figure:
    span, size = float(table.span), table.span / 40
    if table.support == "cantilever":
        supports = [[(-size, -2 * size), (0, -2 * size), (0, 2 * size), (-size, 2 * size)]]
    else:
        supports = [[(at, 0), (at - size, -1.5 * size), (at + size, -1.5 * size)] for at in (0, span)]
    marks: list[Mark] = [
        Polygons(supports, colour="ink", opacity=0, hatch="diagonal", outline=True),
        Segments([[(0, 0), (span, 0)]], width=2),
        *(Arrow(at, 0, 0, 14, "q" * (step == 6)) for step, at in enumerate(np.linspace(0, span, 13).tolist())),
        Dimensions("below", [0, span], labels=[Text("a = {a:.0f}", a=1000 * span)]),
    ]
    caption = Text("Sơ đồ tính của đố; kích thước tính bằng mm", "The mullion as a beam; sizes in mm")
    return Figure(caption, [Plot(marks, drawing=True, x_range=(-0.3 * span, 1.3 * span))], row_height=3.0)


def pane_figure(table: PaneTable, wind: float, results: GlazingResults, leaf: LeafResponse, large: Solver) -> Figure:
    marks: list[Mark] = [Line([0, wind], [0, 1000 * (results.linear_deflection or 0)], LINEAR, "muted", dashed=True)]
    if results.large_deflection is not None:
        winds = wind * np.linspace(0, 1, 9) ** 1.5
        curve = [max(each.deflection for each in respond(table.pane(), float(p), large)) for p in winds[1:]]
        marks.append(Line(winds, 1000 * np.array([0, *curve]), LARGE, "capacity"))
    limit, key = min((each.limit, key) for key in STANDARDS if (each := results.checks["pane"][key]))
    marks.append(Rule("y", 1000 * limit, Text("Giới hạn theo {name}", "Limit of {name}", name=STANDARDS[key])))
    plots = [Plot(marks, Text("Áp lực gió (kPa)", "Wind (kPa)"), Text("Độ võng (mm)", "Deflection (mm)"))]
    caption = Text(
        "Độ võng của kính với giới hạn chặt nhất, và ứng suất ở tấm bất lợi nhất",
        "Deflection of the glass with the strictest limit, and the stress in the governing leaf",
    )
    return Figure(caption, [*plots, _stress_map(table, leaf)], columns=2)


def _stress_map(table: PaneTable, leaf: LeafResponse) -> Plot:
    count = len(STATIONS)
    quarter = leaf.stresses.reshape(count, count)
    height_spans = table.height < table.width if table.supported_edges == 4 else table.span != "width"
    mirrored = np.abs(np.arange(1 - count, count))
    stresses = (quarter.T if height_spans else quarter)[np.ix_(mirrored, mirrored)]
    along = np.concatenate([-STATIONS[:0:-1], STATIONS]) / 2
    nodes = np.stack(np.meshgrid(along * table.width, along * table.height, indexing="ij"), axis=-1)
    cells = [(slice(i, len(along) - 1 + i), slice(j, len(along) - 1 + j)) for i, j in _CORNERS]
    corners = np.stack([nodes[each] for each in cells], axis=2).reshape(-1, 4, 2)
    values = np.mean([stresses[each] for each in cells], axis=0).ravel()
    title = Text("Ứng suất kéo chính", "Principal tension")
    sizes = [Dimensions("below", along[[0, -1]] * table.width), Dimensions("left", along[[0, -1]] * table.height)]
    return Plot([Polygons(corners, Text("σ~1~ (MPa)"), values=values), *sizes], title=title, drawing=True)
