"""A frame's diagrams of moment, shear and axial force, on its grid lines and levels."""

from dataclasses import replace

import numpy as np

from khangchan.arrays import Floats
from khangchan.assessment.members.results import ByMember
from khangchan.kinds.building.report.diagrams.frames import SHORTEST, Frame
from khangchan.kinds.building.report.diagrams.ordinates import COLOURS, Force, Ordinates, ordinates
from khangchan.kinds.building.report.diagrams.values import Scale, value_labels
from khangchan.parts.building.drawings.setting_out import IN_PLANE, NEAR, elevation_marks, reaching
from khangchan.report.figures import Figure, Label, Mark, Plot, Polygons, Segments
from khangchan.structures.layout.grid_lines import Axis
from khangchan.structures.layout.meshing import Meshed
from khangchan.text import Text

_LONGEST = 0.3  # the greatest ordinate, as a share of the usual storey's height
# In cm: the frame's own width, the room for its dimensions and its scale, and a height at which two fill a page.
_WIDTH, _AROUND, _TALLEST = 13.0, 2.0, 10.7
_STOREY = 1.45  # cm, where there is room
_MOST_STRETCH = 2.0  # of the spans against the heights, which makes room for the values along the beams
_POINTS = 72 / 2.54
_NOTHING = 1e-3  # kN or kN·m
_UNITS: dict[Force, str] = {"M": "kN·m", "V": "kN", "N": "kN"}
_UNDER_GRAVITY = Text(
    "Biểu đồ mô men M (kN·m) do tải trọng đứng G + ψ~2~·Q", "Moments M (kN·m) under the vertical load G + ψ~2~·Q"
)
_OF_BEAMS = Text("Biểu đồ bao mô men M (kN·m) của dầm", "Envelope of the beams' moments M (kN·m)")
_OF_COLUMNS = Text("Biểu đồ bao mô men M (kN·m) của cột", "Envelope of the columns' moments M (kN·m)")
_SHEARS = Text("Biểu đồ bao lực cắt V (kN)", "Envelope of shears V (kN)")
_AXIAL = Text("Biểu đồ bao lực dọc N (kN)", "Envelope of axial forces N (kN)")


class FrameDrawing:
    def __init__(self, found: Meshed, members: ByMember, frame: Frame) -> None:
        self._found, self._members, self._frame = found, members, frame
        storeys = [found.building.storeys[index] for index in frame.storeys]
        self._foot, self._top = storeys[0].elevation - storeys[0].height, storeys[-1].elevation
        usual = float(np.median([each.height for each in storeys]))
        self._reach = _LONGEST * usual
        width, height = max(frame.right - frame.left, 1.0), self._top - self._foot + self._reach
        self._cm = min(max(_STOREY / usual, 4.0 / height), (_TALLEST - _AROUND) / height)  # to a metre of height
        self._row_height = self._cm * height + _AROUND
        self._stretch = min((_WIDTH / self._cm - 2 * self._reach) / width, _MOST_STRETCH)
        self._to_page = frame.plane.to_page * [self._stretch, 1]
        self._ends = members.design.spans.ends @ self._to_page
        self._long = frame.spans[members.design.spans.length[frame.spans] >= SHORTEST]
        self._left, self._right = self._stretch * frame.left, self._stretch * frame.right

    def figures(self) -> list[Figure]:
        """A force that the frame does not have gets no figure."""
        moments, name = self._ordinates("M"), self._frame.plane.name(self._found)
        diagrams: list[tuple[Text, Force, list[Ordinates]]] = [
            (_UNDER_GRAVITY, "M", [replace(each, least=each.gravity, greatest=each.gravity) for each in moments]),
            (_OF_BEAMS, "M", [each for each in moments if not each.upright]),
            (_OF_COLUMNS, "M", [each for each in moments if each.upright]),
            (_SHEARS, "V", self._ordinates("V")),
            (_AXIAL, "N", self._ordinates("N")),
        ]
        return [
            Figure(
                Text("{what}, khung {frame}", "{what}, frame {frame}", what=words, frame=name),
                [self._plot(members, force)],
                row_height=self._row_height,
            )
            for words, force, members in diagrams
            if _greatest(members) > _NOTHING
        ]

    def _ordinates(self, force: Force) -> list[Ordinates]:
        return [ordinates(self._members.design, span, self._to_page, force) for span in self._long.tolist()]

    def _plot(self, members: list[Ordinates], force: Force) -> Plot:
        frame, greatest = self._frame, _greatest(members)
        scale = Scale(greatest, self._reach / greatest, self._cm * _POINTS)
        name = Text("Cấu kiện đang xét: {name}", "In question: {name}", name=self._members.span_names[frame.governing])
        marks = [
            reaching([(self._left - self._reach, self._foot), (self._right + self._reach, self._top + self._reach)]),
            *self._walls(),
            *(mark for upright in COLOURS for mark in _diagram(members, upright, scale.metres)),
            Segments(self._ends[frame.spans], colour="muted", width=0.4),
            Segments(self._ends[self._long], width=0.9),
            Segments(self._ends[[frame.governing]], name, "limit", 1.8),
            *self._scale_bar(scale, _UNITS[force]),
            *value_labels(members, force, scale, frame.governing),
            *elevation_marks(self._found.building, self._grid_lines(), frame.storeys, self._stretch),
        ]
        return Plot(marks, drawing=True)

    def _scale_bar(self, scale: Scale, unit: str) -> list[Mark]:
        """It stays true at whatever size the page is printed."""
        decade = 10 ** np.floor(np.log10(scale.greatest))
        value = decade * max(step for step in (1, 2, 5) if step * decade <= scale.greatest * (1 + 1e-9))
        tick = 2 / scale.points
        x, y = self._left + 3 * tick, self._top + self._reach + 7 * tick
        end = x + value * scale.metres
        bar = [[(x, y), (end, y)], *([(at, y - tick), (at, y + tick)] for at in (x, end))]
        words = Text("{value} {unit}", value=value, unit=unit)
        return [Segments(bar, width=0.8), Label(end, y, words, "right", small=True)]

    def _walls(self) -> list[Mark]:
        building, frame = self._found.building.bare, self._frame
        shells = [wall.shells for wall in building.walls if wall.storey in frame.storeys]
        if not shells or building.model.shells is None:
            return []
        corners = building.model.coordinates[building.model.shells.nodes[np.concatenate(shells)]]
        corners = corners[frame.plane.holds(corners)] @ self._to_page
        corners[..., 0] = corners[..., 0].clip(self._left - self._reach, self._right + self._reach)
        corners = corners[np.ptp(corners[..., 0], axis=1) > 0.01]
        return [Polygons(corners, Text("Vách", "Walls"), opacity=0.3)] if len(corners) else []

    def _grid_lines(self) -> Axis:
        """Those at its supports. A skew frame cuts them anywhere, so it is set out by the supports themselves."""
        frame, spans = self._frame, self._members.design.spans
        lines = frame.plane.crossings(self._found, frame.left - NEAR, frame.right + NEAR)
        supports = self._ends[frame.spans, :, 0][spans.held[frame.spans] | spans.upright[frame.spans, None]]
        places = np.sort(supports) / self._stretch
        places = places[np.diff(places, prepend=-np.inf) > IN_PLANE]
        named: dict[float, str] = {}
        for at in places.tolist():
            gaps = np.append(np.abs(lines.lines - at), np.inf)
            if gaps.min() <= (IN_PLANE if frame.plane.skew else NEAR):
                named[float(lines.lines[gaps.argmin()])] = lines.labels[gaps.argmin()]
            else:
                named[at] = ""
        return Axis(np.array(sorted(named)), tuple(named[at] for at in sorted(named)))


def _greatest(members: list[Ordinates]) -> float:
    return max((float(max(each.greatest.max(), -each.least.min())) for each in members), default=0.0)


def _diagram(members: list[Ordinates], upright: bool, scale: float) -> list[Mark]:
    """Hatched across each member, as a hand draws it."""
    areas: list[Floats] = []
    hatching: list[Floats] = []
    curves: list[Floats] = []
    for each in (member for member in members if member.upright == upright):
        low, high = each.tips(np.minimum(each.least, 0), scale), each.tips(np.maximum(each.greatest, 0), scale)
        areas.append(np.vstack([low, high[::-1]]))
        hatching.append(np.stack([low, high], axis=1))
        for values in (each.least, each.greatest):
            points = np.vstack([each.places[:1], each.tips(values, scale), each.places[-1:]])
            curves.append(np.stack([points[:-1], points[1:]], axis=1))
    if not areas:
        return []
    colour = COLOURS[upright]
    return [
        Polygons(areas, colour=colour, opacity=0.1),
        Segments(np.concatenate(hatching), colour=colour, width=0.2),
        Segments(np.concatenate(curves), colour=colour, width=0.7),
    ]
