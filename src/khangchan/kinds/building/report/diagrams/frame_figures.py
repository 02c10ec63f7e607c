"""A frame's diagrams of moment, shear and axial force, on its grid lines and levels."""

from dataclasses import replace

import numpy as np

from khangchan.arrays import Floats
from khangchan.assessment.members.results import ByMember
from khangchan.kinds.building.report.diagrams.frames import Frame
from khangchan.kinds.building.report.diagrams.ordinates import Force, Ordinates, ordinates
from khangchan.kinds.building.report.diagrams.values import Scale, value_labels
from khangchan.parts.building.drawings.setting_out import IN_PLANE, elevation_marks, reaching
from khangchan.report.figures import Colour, Figure, Label, Mark, Plot, Polygons, Segments
from khangchan.structures.layout.grid_lines import Axis
from khangchan.structures.layout.meshing import Meshed
from khangchan.text import Text

_LONGEST = 0.3  # the greatest ordinate, as a share of the usual storey's height
_WIDTH, _UNDER, _TALLEST = 13.0, 2.2, 17.0  # cm: for the frame itself, for its dimensions, and in all
_STOREY = 1.75  # cm, which leaves room for the values of a column and of the beams at both its ends
_POINTS = 72 / 2.54
_NOTHING = 1e-3  # kN or kN·m
_UNITS: dict[Force, str] = {"M": "kN·m", "V": "kN", "N": "kN"}
_KINDS: dict[bool, tuple[Text, Colour]] = {False: (Text("Dầm", "Beams"), 0), True: (Text("Cột", "Columns"), 2)}
_UNDER_GRAVITY = Text(
    "Biểu đồ mô men M (kN·m) do tải trọng đứng G + ψ~2~·Q", "Moments M (kN·m) under the vertical load G + ψ~2~·Q"
)
_ENVELOPES: dict[Force, Text] = {
    "M": Text("Biểu đồ bao mô men M (kN·m)", "Envelope of moments M (kN·m)"),
    "V": Text("Biểu đồ bao lực cắt V (kN)", "Envelope of shears V (kN)"),
    "N": Text("Biểu đồ bao lực dọc N (kN)", "Envelope of axial forces N (kN)"),
}


class FrameDrawing:
    def __init__(self, found: Meshed, members: ByMember, frame: Frame) -> None:
        self._found, self._members, self._frame = found, members, frame
        self._ends = members.design.spans.ends @ frame.plane.to_page
        self._name = frame.plane.name(found)
        storeys = [found.building.storeys[index] for index in frame.storeys]
        self._foot, self._top = storeys[0].elevation - storeys[0].height, storeys[-1].elevation
        usual = float(np.median([each.height for each in storeys]))
        self._reach = _LONGEST * usual
        width, height = frame.right - frame.left + 2 * self._reach, self._top - self._foot + 2 * self._reach
        size = max(_STOREY / usual, 5.0 / height)
        self._cm = min(size, _WIDTH / width, (_TALLEST - _UNDER) / height)  # to a metre
        self._row_height = self._cm * height + _UNDER

    def figures(self) -> list[Figure]:
        """A force that the frame does not have gets no figure."""
        along = {force: self._ordinates(force) for force in _ENVELOPES}
        under_gravity = [replace(each, least=each.gravity, greatest=each.gravity) for each in along["M"]]
        diagrams: list[tuple[Text, Force, list[Ordinates]]] = [(_UNDER_GRAVITY, "M", under_gravity)]
        diagrams += [(words, force, along[force]) for force, words in _ENVELOPES.items()]
        return [
            Figure(
                Text("{what}, khung {frame}", "{what}, frame {frame}", what=words, frame=self._name),
                [self._plot(members, force)],
                row_height=self._row_height,
            )
            for words, force, members in diagrams
            if _greatest(members) > _NOTHING
        ]

    def _ordinates(self, force: Force) -> list[Ordinates]:
        design, frame = self._members.design, self._frame
        spans = (span for span in frame.spans.tolist() if design.roles[span] != "in_joint")
        return [ordinates(design, span, frame.plane, force) for span in spans]

    def _plot(self, members: list[Ordinates], force: Force) -> Plot:
        frame, greatest = self._frame, _greatest(members)
        scale = Scale(greatest, self._reach / greatest, self._cm * _POINTS)
        corners = [(frame.left - self._reach, self._foot), (frame.right + self._reach, self._top + self._reach)]
        name = Text("Cấu kiện quyết định: {name}", "Governing: {name}", name=self._members.span_names[frame.governing])
        marks = [
            reaching(corners),
            *self._walls(),
            *(mark for upright in _KINDS for mark in _diagram(members, upright, scale.metres)),
            Segments(self._ends[frame.spans], width=0.9),
            Segments(self._ends[[frame.governing]], name, "limit", 1.8),
            *self._scale_bar(scale, _UNITS[force]),
            *value_labels(members, force, scale, frame.governing),
            *elevation_marks(self._found.building, self._grid_lines(), frame.storeys),
        ]
        return Plot(marks, drawing=True)

    def _scale_bar(self, scale: Scale, unit: str) -> list[Mark]:
        """It stays true at whatever size the page is printed."""
        decade = 10 ** np.floor(np.log10(scale.greatest))
        value = decade * max(step for step in (1, 2, 5) if step * decade <= scale.greatest * (1 + 1e-9))
        x, y, tick = self._frame.left, self._top + self._reach + 18 / scale.points, 2 / scale.points
        end = x + value * scale.metres
        bar = [[(x, y), (end, y)], *([(at, y - tick), (at, y + tick)] for at in (x, end))]
        words = Text("{value} {unit} (tỷ lệ biểu đồ)", "{value} {unit} (scale of the diagram)", value=value, unit=unit)
        return [Segments(bar, width=0.8), Label(end + tick, y, words, "right", small=True)]

    def _walls(self) -> list[Mark]:
        building, frame = self._found.building.bare, self._frame
        shells = [wall.shells for wall in building.walls if wall.storey in frame.storeys]
        if not shells or building.model.shells is None:
            return []
        corners = building.model.coordinates[building.model.shells.nodes[np.concatenate(shells)]]
        corners = corners[frame.plane.holds(corners)] @ frame.plane.to_page
        corners[..., 0] = corners[..., 0].clip(frame.left - self._reach, frame.right + self._reach)
        corners = corners[np.ptp(corners[..., 0], axis=1) > 0.01]
        return [Polygons(corners, Text("Vách", "Walls"), opacity=0.3)] if len(corners) else []

    def _grid_lines(self) -> Axis:
        """A skew frame cuts grid lines anywhere, so it is set out by its columns, named where a line meets one."""
        frame, spans = self._frame, self._members.design.spans
        lines = frame.plane.crossings(self._found, frame.left, frame.right)
        if len(lines.lines) > 1 and not frame.plane.skew:
            return lines
        supports = self._ends[frame.spans, :, 0][spans.held[frame.spans] | spans.upright[frame.spans, None]]
        places = np.sort(np.append(supports, [frame.left, frame.right]))
        places = places[np.diff(places, prepend=-np.inf) > IN_PLANE]
        near = (np.flatnonzero(np.abs(lines.lines - at) <= IN_PLANE) for at in places)
        return Axis(places, tuple(lines.labels[each[0]] if len(each) else "" for each in near))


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
    name, colour = _KINDS[upright]
    return [
        Polygons(areas, colour=colour, opacity=0.1),
        Segments(np.concatenate(hatching), colour=colour, width=0.2),
        Segments(np.concatenate(curves), name, colour, 0.7),
    ]
