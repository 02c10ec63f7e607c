"""The forces that a member is checked for, as they are drawn in the plane of its frame."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from khangchan.arrays import Floats
from khangchan.assessment.members.demands import StationForces
from khangchan.assessment.members.design import FrameDesign
from khangchan.assessment.members.stations import M2, M3, V2, V3, N, Stations
from khangchan.parts.building.drawings.setting_out import Plane
from khangchan.report.figures import Colour

Force = Literal["M", "V", "N"]
COLOURS: dict[bool, Colour] = {False: 0, True: 2}  # of beams, and of columns
_COLUMN_STEPS = 10
_SQUARE = np.cos(np.radians(5))


@dataclass(frozen=True, eq=False)
class Ordinates:
    """Along one span, from face to face.

    A moment is positive on its side in tension. A shear is positive where it turns the member clockwise, and an axial
    force in compression.
    """

    span: int
    upright: bool
    places: Floats  # (n, 2) on the page, in m
    positive: Floats  # (2,): the unit vector to the side on which positive values are drawn
    gravity: Floats  # (n,) under G + ψ2·Q
    least: Floats  # of every combination
    greatest: Floats

    def tips(self, values: Floats, scale: float) -> Floats:
        return self.places + np.outer(scale * values, self.positive)


def ordinates(design: FrameDesign, span: int, to_page: Floats, force: Force) -> Ordinates:
    """A column has the forces of whichever of its own two planes is nearer the frame's."""
    spans, forces = design.spans, _of_span(design, span)
    along, *across = spans.axes[span] @ to_page
    along /= np.linalg.norm(along)
    left = np.array([-along[1], along[0]])
    facing = np.array(across) @ left
    nearer = int(np.abs(facing).argmax())
    sense = np.sign(facing[nearer])
    # A positive moment compresses the face that its local axis points to, and a shear is minus its slope.
    component, sign, positive = {
        "M": ((M3, M2)[nearer], sense, -left),
        "V": ((V2, V3)[nearer], -sense, left),
        "N": (N, 1.0, -left),
    }[force]
    shares = (spans.insets[span, 0] + forces.stations.share * spans.clear[span]) / spans.length[span]
    start, end = spans.ends[span] @ to_page
    least, greatest = np.sort([sign * each[:, component] for each in forces.envelope], axis=0)
    places, gravity = start + np.outer(shares, end - start), sign * forces.gravity[:, component]
    return Ordinates(span, bool(spans.upright[span]), places, positive, gravity, least, greatest)


def turned(design: FrameDesign, span: int, plane: Plane) -> bool:
    """Whether it is a column with neither of its own planes in the frame's."""
    spans = design.spans
    return bool(spans.upright[span] and np.abs(spans.axes[span, 1:] @ plane.to_page[:, 0]).max() < _SQUARE)


def _of_span(design: FrameDesign, span: int) -> StationForces:
    every = design.forces
    stations, rows = every.stations.repeated(span, 1)
    own = StationForces(stations, every.gravity[rows], every.basic[rows], every.seismic[:, rows])
    return _along_column(own, design.spans.clear[span]) if design.spans.upright[span] else own


def _along_column(forces: StationForces, clear: float) -> StationForces:
    """A column is checked only at the two ends of each of its elements, so the shape between them is filled in.

    Every mode's moment is linear there. The square of their CQC is then a parabola, which the end moments and the
    shear settle.
    """
    stations = forces.stations
    steps = max(2 * _COLUMN_STEPS // len(stations.share), 1)
    onward = np.linspace(0, 1, steps + 1)
    foot, t = np.arange(0, len(stations.share), 2).repeat(len(onward)), np.tile(onward, len(stations.share) // 2)

    def between(values: Floats) -> Floats:
        return (1 - t[:, None]) * values[..., foot, :] + t[:, None] * values[..., foot + 1, :]

    shares, lengths = between(stations.share[:, None])[:, 0], clear * np.diff(stations.share)[foot]
    seismic = between(forces.seismic)
    sag = (t * (1 - t) * lengths**2)[:, None] * seismic[..., [V3, V2]] ** 2
    seismic[..., [M2, M3]] = np.sqrt(np.maximum(between(forces.seismic**2)[..., [M2, M3]] - sag, 0.0))
    filled = Stations(stations.span[foot], shares, stations.element[foot], stations.from_face[foot] + t * lengths)
    return StationForces(filled, between(forces.gravity), between(forces.basic), seismic)
