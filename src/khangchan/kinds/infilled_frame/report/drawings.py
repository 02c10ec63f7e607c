"""The frame's elevation, its sways, and its force diagrams side by side."""

from collections.abc import Sequence

import numpy as np

from khangchan.arrays import Floats
from khangchan.assessment.infill.plane_frame import DEMANDS
from khangchan.kinds.infilled_frame.analysis.models import MODELS, Analysis
from khangchan.kinds.infilled_frame.report.tables import UNITS
from khangchan.kinds.infilled_frame.results import InfilledFrameResults
from khangchan.parts.words import STOREY
from khangchan.report.figures import (
    Dimensions,
    Figure,
    GridLines,
    Label,
    Levels,
    Line,
    Mark,
    Plot,
    Polygons,
    Segments,
    Side,
    series,
)
from khangchan.structures.infill.openings import divide, solid_cells
from khangchan.structures.plane_frame.frame import Member, Panel, PlaneFrame
from khangchan.structures.plane_frame.response import FORCES, Diagram
from khangchan.text import Text, Words

_MOST_NAMED_MEMBERS = 70
_PAGE_WIDTH = 16.0  # cm
_OUTLINE_POINTS = 70
_MOST_VALUES = 120
_INSET = 1.1  # m: a value at a joint is written this far along, clear of its neighbours'
_STEADY = 0.02  # a force that varies less is written at the middle
_CAPTIONS = {
    "M": (Text("Biểu đồ mô men M", "Bending moment M"), Text("vẽ ở phía thớ căng", "drawn on the tension side")),
    "N": (
        Text("Biểu đồ lực dọc N", "Axial force N"),
        Text("lực nén vẽ ở bên phải cột và phía trên dầm", "with compression right of columns and above beams"),
    ),
    "V": (
        Text("Biểu đồ lực cắt V", "Shear force V"),
        Text("dương ở bên trái cột và phía dưới dầm", "positive left of columns and below beams"),
    ),
}
_RISEN = Text("Nội lực tăng so với khung trống", "Greater than in the bare frame")


def elevation(frame: PlaneFrame) -> Figure:
    marks: list[Mark] = [*_brickwork(frame, Text("Tường chèn", "Infill")), _members(frame, 1.2)]
    if len(frame.members) <= _MOST_NAMED_MEMBERS:
        for member in frame.members:
            x, z = frame.ends(member).mean(axis=0).tolist()
            marks.append(Label(x, z, member.name, "left" if member.is_column else "above", small=True, optional=True))
    marks += [
        _grid_lines(frame),
        Dimensions("below", frame.lines),
        Dimensions("left", frame.levels),
        Levels(frame.levels),
    ]
    caption = Text("Sơ đồ khung và tường chèn (mm)", "The frame and its infill (mm)")
    return Figure(caption, [Plot(marks, drawing=True)], row_height=_height(frame, 1, 11.0))


def _grid_lines(frame: PlaneFrame) -> GridLines:
    return GridLines("x", frame.lines, [str(line + 1) for line in range(len(frame.lines))])


def storey_figure(results: InfilledFrameResults) -> Figure:
    levels = np.arange(len(results.bare.sways) + 1)
    sways, drifts = [], []
    for colour, (key, model) in enumerate(results.models.items()):
        moves = 1000 * np.append(0.0, model.sways)
        sways.append(Line(moves, levels, MODELS[key], series(colour), markers=True))
        drifts.append(Line(np.diff(moves), levels[1:], MODELS[key], series(colour), markers=True))
    plots = [
        Plot(sways, Text("Chuyển vị ngang (mm)", "Sway (mm)"), STOREY, whole_y=True),
        Plot(drifts, Text("Chuyển vị tương đối d~r~ (mm)", "Storey drift (mm)"), STOREY, whole_y=True),
    ]
    return Figure(Text("Chuyển vị của trục cột thứ nhất", "Movement of the first column line"), plots, columns=2)


def force_figure(analysis: Analysis, results: InfilledFrameResults, force: str) -> Figure:
    frame, index = analysis.frame, FORCES.index(force)
    peaks = {
        key: max(float(np.abs(diagram.forces[:, index]).max()) for diagram in response.diagrams)
        for key, response in analysis.responses.items()
    }
    reach = 0.42 * float(min(np.median(frame.bays), np.median(frame.storey_heights)))
    scale = reach / max(*peaks.values(), 1e-6)
    # An unseen outline gives the three plots one scale.
    corners = [(-reach, 0.0), (frame.lines[-1] + reach, 0.0), (frame.lines[-1] + reach, frame.levels[-1] + reach)]
    plots = []
    for key, response in analysis.responses.items():
        risen = {rise.member for rise in results.models[key].rises if DEMANDS[rise.force] == index}
        pairs = zip(frame.members, response.diagrams, strict=True)
        shapes = np.array([_outline(frame, member, diagram, index, scale) for member, diagram in pairs])
        marked = np.array([member.name in risen for member in frame.members])
        marks = [*_infill(analysis, key), *_filled(shapes[~marked], False), *_filled(shapes[marked], True)]
        marks += [_members(frame, 0.6), *_values(frame, response.diagrams, index, scale), _grid_lines(frame)]
        title = Text("{model}: lớn nhất {peak:.1f}", "{model}: greatest {peak:.1f}", model=MODELS[key], peak=peaks[key])
        plots.append(Plot([Polygons([corners], opacity=0), *marks], title=title, drawing=True))
    slender = frame.levels[-1] / frame.lines[-1]
    columns = 1 if slender < 0.5 else 2 if slender < 1.4 else 3
    caption = Text("{what} ({unit}), {how}", what=_CAPTIONS[force][0], unit=UNITS[force], how=_CAPTIONS[force][1])
    return Figure(caption, plots, columns, _height(frame, columns, (6.5, 9.5, 18.0)[columns - 1]))


def _values(frame: PlaneFrame, diagrams: Sequence[Diagram], index: int, scale: float) -> list[Mark]:
    """Each member's greatest, the largest first, so that those are kept where there is no room for all."""
    labels = []
    for member, diagram in zip(frame.members, diagrams, strict=True):
        sizes = np.abs(diagram.forces[:, index]).round(6)
        at = float(diagram.at[sizes.argmax()] / diagram.at[-1]) if np.ptp(sizes) > _STEADY * sizes.max() else 0.5
        value, (start, end) = float(diagram.forces[sizes.argmax(), index]), frame.ends(member)
        inset = min(_INSET / diagram.at[-1], 0.5)
        x, z = start + np.clip(at, inset, 1 - inset) * (end - start) - scale * value * _across(member)
        sides: tuple[Side, Side] = ("right", "left") if member.is_column else ("above", "below")
        words = Text("{value:.1f}" if abs(value) < 100 else "{value:.0f}", value=abs(value))
        labels.append(
            (abs(value), Label(x, z, words, sides[value > 0], turn=90 * member.is_column, small=True, optional=True))
        )
    return [label for size, label in sorted(labels, key=lambda each: -each[0])[:_MOST_VALUES] if size >= 0.05]


def _across(member: Member) -> Floats:
    return np.array([1.0, 0.0] if member.is_column else [0.0, 1.0])


def _height(frame: PlaneFrame, columns: int, most: float) -> float:
    return float(np.clip(_PAGE_WIDTH / columns * frame.levels[-1] / frame.lines[-1] + 1.6, 5.0, most))


def _outline(frame: PlaneFrame, member: Member, diagram: Diagram, index: int, scale: float) -> Floats:
    start, end = frame.ends(member)
    at = np.interp(np.linspace(0, len(diagram.at) - 1, _OUTLINE_POINTS), np.arange(len(diagram.at)), diagram.at)
    values = np.interp(at, diagram.at, diagram.forces[:, index])
    return np.vstack(
        [start, start + np.outer(at / at[-1], end - start) - scale * np.outer(values, _across(member)), end]
    )


def _filled(shapes: Floats, risen: bool) -> list[Mark]:
    if not len(shapes):
        return []
    return [
        Polygons(shapes, _RISEN if risen else "", "limit" if risen else 0, opacity=0.35),
        Segments(shapes, colour="limit" if risen else 0, width=0.4),
    ]


def _members(frame: PlaneFrame, width: float) -> Segments:
    return Segments([frame.ends(member) for member in frame.members], width=width)


def _infill(analysis: Analysis, key: str) -> list[Mark]:
    if key == "infilled":
        return _brickwork(analysis.frame)
    model = analysis.responses[key].model
    struts = model.model.frames.ends(model.model.coordinates)[model.pieces[-1].stop :, :, ::2]
    return [Segments(struts, colour="muted", width=1.0)] if len(struts) else []


def _brickwork(frame: PlaneFrame, label: Words = "") -> list[Mark]:
    return [Polygons(np.vstack([_solid_parts(frame, panel) for panel in frame.panels]), label, opacity=0.3)]


def _solid_parts(frame: PlaneFrame, panel: Panel) -> Floats:
    length, height, holes = frame.bays[panel.bay], frame.storey_heights[panel.storey], panel.openings
    x = divide(length, [edge for hole in holes for edge in (hole.left, hole.right)], length)
    z = divide(height, [edge for hole in holes for edge in (hole.sill, hole.head)], height)
    across, up = np.argwhere(solid_cells(x, z, holes)).T[:, :, None]
    corners = x[across + np.array([0, 1, 1, 0])], z[up + np.array([0, 0, 1, 1])]
    return np.dstack([corners[0] + frame.lines[panel.bay], corners[1] + frame.levels[panel.storey]])
