"""The elevation and the plan of a bridge."""

import numpy as np

from khangchan.arrays import Floats
from khangchan.parts.materials.section_drawing import discs
from khangchan.report.figures import Dimension, Dimensions, Figure, GridLines, Levels, Mark, Plot, Polygons, Segments
from khangchan.structures.bridge.bridge import Bridge
from khangchan.structures.fibre_sections import Circle, ReinforcedSection
from khangchan.text import Text

_PIER = Text("Trụ", "Pier")
_BEARING = Text("Gối", "Bearing")
_MOST_HEIGHTS = 8  # past this the piers stand too close for their dimensions, and the levels serve
_DRAWN_LENGTH = 14.0  # cm
_DECK = Text("Trục dầm", "Deck axis")


def bridge_figures(bridge: Bridge) -> list[Figure]:
    """Each is as high as it needs to be to fill the page's width."""
    scale = _DRAWN_LENGTH / bridge.stations[-1]
    tallest = max((pier.height for pier in bridge.piers), default=0.0)
    elevation = Text(
        "Mặt đứng của sơ đồ tính; kích thước bằng mm, cao độ bằng m tính từ trục dầm",
        "Elevation of the model; dimensions in mm, and levels in m from the deck's axis",
    )
    plan = Text(
        "Mặt bằng của sơ đồ tính và vị trí các gối; kích thước bằng mm",
        "Plan of the model, with the bearings; dimensions in mm",
    )
    return [
        Figure(elevation, [_elevation(bridge)], row_height=min(3.6 + scale * tallest, 11.0)),
        Figure(plan, [_plan(bridge)], row_height=min(2.2 + scale * float(np.ptp(bridge.bearings.offsets)), 7.0)),
    ]


def _pad_size(bridge: Bridge) -> float:
    """Bearings are symbols, and not to scale."""
    return min(bridge.stations[-1] / 70, max(bridge.spans) / 12)


def _elevation(bridge: Bridge) -> Plot:
    stations = bridge.stations
    unit = _pad_size(bridge)
    piers = list(zip(stations[1:-1], bridge.piers, strict=True))
    seats = [0.0, stations[-1], *(x for x, pier in piers if pier.bearings)]
    ground = [(x, -unit) for x in (0.0, stations[-1])] + [(x, -pier.height) for x, pier in piers]
    marks: list[Mark] = [
        Segments([[(0, 0), (stations[-1], 0)]], _DECK, width=2.5),
        Segments([[(x - 1.5 * unit, z), (x + 1.5 * unit, z)] for x, z in ground], width=1.2),
    ]
    if piers:
        boxes = [_box(x, -pier.height / 2, pier.section.outline.gross.depth, pier.height) for x, pier in piers]
        marks.append(Polygons(boxes, _PIER, "muted"))
    marks.append(Polygons([_box(x, -unit / 2, unit, unit) for x in seats], _BEARING, "limit"))
    if len(piers) <= _MOST_HEIGHTS:
        marks += [Dimension((x, -pier.height), (x, 0.0), offset=16) for x, pier in piers]
    marks += [_grid(bridge), Dimensions("below", stations), Levels(sorted({0.0, *(-pier.height for _, pier in piers)}))]
    return Plot(marks, drawing=True)


def _plan(bridge: Bridge) -> Plot:
    stations = bridge.stations
    unit = _pad_size(bridge)
    rows = zip(stations, [bridge.bearings, *(pier.bearings for pier in bridge.piers), bridge.bearings], strict=True)
    pads = [(x, y) for x, row in rows if row for y in row.offsets]
    marks: list[Mark] = [
        Polygons([_footprint(x, pier.section)], colour="muted")
        for x, pier in zip(stations[1:-1], bridge.piers, strict=True)
    ]
    marks += [
        Segments([[(0, 0), (stations[-1], 0)]], width=2.5),
        Segments([[(x, 0), (x, y)] for x, y in pads], width=1.0),
        Polygons([_box(x, y, unit, unit) for x, y in pads], colour="limit"),
    ]
    offsets = sorted(set(bridge.bearings.offsets))
    marks += [_grid(bridge), *([Dimensions("left", offsets)] if len(offsets) > 1 else [])]
    return Plot(marks, drawing=True)


def _grid(bridge: Bridge) -> GridLines:
    return GridLines("x", bridge.stations, ["A1", *(f"P{number}" for number in range(1, len(bridge.spans))), "A2"])


def _footprint(x: float, section: ReinforcedSection) -> Floats:
    outline = section.outline
    if isinstance(outline, Circle):
        return np.asarray(discs(np.array([x]), np.zeros(1), np.array([outline.diameter / 2]))[0])
    return _box(x, 0.0, outline.depth, outline.width)


def _box(x: float, y: float, width: float, height: float) -> Floats:
    return np.array([(x + dx * width / 2, y + dy * height / 2) for dx, dy in ((-1, -1), (1, -1), (1, 1), (-1, 1))])
