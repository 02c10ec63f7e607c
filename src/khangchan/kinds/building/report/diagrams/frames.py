"""Which frames are drawn, and how much of each."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from khangchan.arrays import Bools, Floats, Ints
from khangchan.assessment.members.design import FrameDesign
from khangchan.assessment.members.spans import Spans
from khangchan.assessment.members.stations import M3
from khangchan.parts.building.drawings.setting_out import IN_PLANE, Plane

_MOST_WHOLE, _AROUND = 7, 5  # storeys: a frame with more than the first is shown by so many around its worst member
_WIDEST = 36.0  # m across a page, past which the values no longer fit along the beams
_PARALLEL = 0.95
SHORTEST = 0.6  # m: a shorter member is a stub or a bar of a lattice, with no room for a diagram
_UNDRAWN = ("carrier", "in_wall")


@dataclass(frozen=True, eq=False)
class Frame:
    plane: Plane
    governing: int  # a span
    spans: Ints  # those that are shown
    storeys: range
    left: float  # on the page, in m
    right: float
    whole: bool


def governing_frames(design: FrameDesign, worked: list[int]) -> list[Frame]:
    """One nearer X and one nearer Y. `worked` are the governing spans, the worst of each kind first.

    The worst beam settles its own direction, and the other frame passes through the worst column. A beam that only
    other beams carry is in no frame.
    """
    spans = design.spans
    drawn = ~np.isin(design.roles, _UNDRAWN)
    long_ = drawn & (spans.length >= SHORTEST)
    framing = long_ & (spans.kind == "beam") & spans.held.any(axis=1)
    moments = design.forces.stations.greatest(np.abs(design.forces.envelope).max(axis=0)[:, M3])
    ranked = np.lexsort((-moments.round(3), -np.nan_to_num(design.governing[0], nan=-1.0).round(6)))
    order = np.concatenate([np.array(worked, dtype=np.intp), ranked])
    beams, columns = order[framing[order]], order[(long_ & spans.upright)[order]]
    frames: dict[int, Frame] = {}
    for span in (*beams[:1].tolist(), *columns[:1].tolist(), *beams.tolist()):
        for plane in _planes(spans, span, framing):
            if plane.axis not in frames:
                frames[plane.axis] = _frame(spans, span, plane, drawn)
        if len(frames) == 2:
            break
    return [frames[axis] for axis in sorted(frames)]


def _planes(spans: Spans, span: int, framing: Bools) -> Iterator[Plane]:
    """A beam's own. For a column, those of the beams that meet it, the longest first, and then its own two."""
    directions = spans.axes[span, :1]
    if spans.upright[span]:
        meeting = np.flatnonzero(framing & np.isin(spans.nodes, spans.nodes[span]).any(axis=1))
        directions = np.vstack([spans.axes[meeting[np.argsort(-spans.length[meeting])], 0], spans.axes[span, 1:]])
    for x, y, _ in directions:
        yield Plane.along(spans.ends[span].mean(axis=0), np.arctan2(y, x))


def _frame(spans: Spans, governing: int, plane: Plane, drawn: Bools) -> Frame:
    ends = spans.ends @ plane.to_page
    lying = plane.holds(spans.ends) & (np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1) >= _PARALLEL * spans.length)
    lying = (drawn & lying) | (np.arange(len(spans)) == governing)
    first, last = int(spans.storey[lying].min()), int(spans.storey[lying].max())
    if last - first >= _MOST_WHOLE:
        first = int(np.clip(spans.storey[governing] - _AROUND // 2, first, last - _AROUND + 1))
        last = first + _AROUND - 1
    near = lying & (spans.storey >= first) & (spans.storey <= last)
    places = ends[near, :, 0]
    supports = places[spans.held[near] | spans.upright[near, None]]
    left, right = _bays_around(ends[governing, :, 0], np.append(supports, [places.min(), places.max()]))
    shown = near & (ends[..., 0].min(axis=1) >= left - IN_PLANE) & (ends[..., 0].max(axis=1) <= right + IN_PLANE)
    storeys = range(spans.storey[shown].min(), spans.storey[shown].max() + 1)
    return Frame(plane, governing, np.flatnonzero(shown), storeys, left, right, bool(shown.sum() == lying.sum()))


def _bays_around(own: Floats, supports: Floats) -> tuple[float, float]:
    left, right = float(own.min()), float(own.max())
    for at in supports[np.argsort(np.abs(supports - own.mean()), kind="stable")].tolist():
        if max(right, at) - min(left, at) <= _WIDEST:
            left, right = min(left, at), max(right, at)
    return left, right
