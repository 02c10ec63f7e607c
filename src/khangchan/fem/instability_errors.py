"""Say where a structure gives way, in the names that its engineer knows."""

import numpy as np

from khangchan.arrays import Bools, Floats, Ints
from khangchan.errors import InputError, MechanismError
from khangchan.fem.model import DIRECTIONS, Model
from khangchan.text import Text, first_few, join

_MOST_NAMED = 12
_TAKES_PART = 0.05  # of the largest movement
_WIDEST_GAP = 0.1  # m
_MOST_SEARCHED = 200  # nodes, for a gap
_BEAM, _COLUMN, _BRACE = Text("dầm", "beam"), Text("cột", "column"), Text("thanh xiên", "brace")
_WALL, _SLAB = Text("vách", "wall"), Text("sàn", "slab")


def buckling_error(model: Model, points: Floats, motion: Floats) -> InputError:
    cause = Text(
        "Kết cấu mất ổn định dưới tải trọng P-Δ: {place} bị oằn theo {direction}.",
        "The structure buckles under its P-delta load: {place} gives way in {direction}.",
        **_locate(model, points, motion),
    )
    return InputError(
        join([cause, *_involving(model, motion)], " "),
        Text(
            "Hãy kiểm tra tổ hợp P-Δ, đơn vị của tải trọng, tiết diện và hệ số điều chỉnh độ cứng tại đó.",
            "Check the P-delta combination, the units of the loads, and the sections and modifiers there.",
        ),
    )


def mechanism_error(model: Model, points: Floats, motion: Floats) -> MechanismError:
    cause = Text(
        "Kết cấu là một cơ cấu: {place} có thể chuyển vị theo {direction} mà hầu như không bị cản trở.",
        "The structure is a mechanism: {place} can move in {direction} with next to no resistance.",
        **_locate(model, points, motion),
    )
    return MechanismError(
        join([cause, *_involving(model, motion), *_gaps(model, motion)], " "),
        Text(
            "Hãy kiểm tra gối tựa, giải phóng liên kết, cấu kiện bị thiếu và độ cứng quá lớn hoặc quá nhỏ tại đó.",
            "Check the supports, releases, missing members and extreme stiffnesses there.",
        ),
    )


def members_at(model: Model, marked: Bools) -> list[Text]:
    """The named members that have a marked node; failing those, the walls and slabs."""
    shells = None if model.shells is None else marked[model.shells.nodes].any(axis=1)
    return _named(model, marked[model.frames.nodes].any(axis=1), None) or _named(model, None, shells)


def with_count(members: list[Text]) -> Text:
    return Text("({count}): {names}", count=len(members), names=join(first_few(members, _MOST_NAMED)))


def _locate(model: Model, points: Floats, motion: Floats) -> dict[str, object]:
    """Name the lowest floor that takes part in a (points, 6) motion, or else the node that moves most."""
    node_count = len(model.coordinates)
    size = np.abs(motion)
    size[:node_count] *= ~_tied(model)[:, None]
    # A rotation is named only where nothing shifts, or where a floor turns about its centre.
    reach = max(float(np.ptp(points, axis=0).max()), 1.0)
    size[:node_count, 3:] *= 1e-6 * reach
    floors = size[node_count:].max(axis=1)
    if floors.size and floors.max() > 1e-4 * size.max():
        moving = np.flatnonzero(floors > 0.01 * floors.max())
        floor = int(moving[points[node_count + moving, 2].argmin()])
        point, place = node_count + floor, Text("tầng {name}", "storey {name}", name=model.diaphragms[floor].name)
    else:
        nodes = size[:node_count].max(axis=1)
        moving = np.flatnonzero(nodes > 0.999 * nodes.max())
        point = int(moving[points[moving, 2].argmin()])
        place = Text("nút {name}", "node {name}", name=model.node_name(point))
    return {"place": place, "direction": DIRECTIONS[int(size[point].argmax())]}


def _tied(model: Model) -> Bools:
    """Such nodes only follow others, often on long arms."""
    return np.isin(np.arange(len(model.coordinates)), () if model.ties is None else model.ties.nodes)


def _moving(model: Model, motion: Floats) -> Bools:
    shift, turn = (np.abs(part).max(axis=1) * ~_tied(model) for part in np.hsplit(motion[: len(model.coordinates)], 2))
    size = shift if shift.max() > 0.01 * turn.max() else turn
    return np.asarray(size > _TAKES_PART * size.max())


def involved(model: Model, motion: Floats) -> list[Text]:
    """The named members that swing in a (points, 6) motion, rather than all that ride on them."""
    moving = _moving(model, motion)

    def swinging(nodes: Ints) -> Bools:
        swing = np.ptp(motion[nodes, :3], axis=1).max(axis=1) * moving[nodes].any(axis=1)
        return np.asarray(swing > _TAKES_PART * max(swing.max(initial=0), np.abs(motion[nodes, :3]).max(initial=0) / 9))

    shells = model.shells
    bending = None if shells is None else swinging(shells.nodes) & shells.bending.any(axis=(1, 2))
    return _named(model, swinging(model.frames.nodes), bending) or members_at(model, moving)


def _involving(model: Model, motion: Floats) -> list[Text]:
    if not (members := involved(model, motion)):
        return []
    return [Text("Các cấu kiện liên quan {names}.", "The members involved {names}.", names=with_count(members))]


def _named(model: Model, frames: Bools | None, shells: Bools | None) -> list[Text]:
    kinds: dict[str, Text] = {}
    if frames is not None and model.frames.names:
        chords = np.diff(model.coordinates[model.frames.nodes[frames]], axis=1)[:, 0]
        rises = np.abs(chords[:, 2]) / np.linalg.norm(chords, axis=1)
        for member, rise in zip(np.flatnonzero(frames).tolist(), rises.tolist(), strict=True):
            kinds.setdefault(model.frames.name(member), _COLUMN if rise > 0.95 else _BEAM if rise < 0.3 else _BRACE)
    if shells is not None and model.shells is not None and model.shells.names:
        heights = np.ptp(model.coordinates[model.shells.nodes[shells], 2], axis=1)
        for shell, height in zip(np.flatnonzero(shells).tolist(), heights.tolist(), strict=True):
            kinds.setdefault(model.shells.name(shell), _WALL if height > 0.01 else _SLAB)
    return [Text("{kind} {name}", kind=kind, name=name) for name, kind in kinds.items()]


def _gaps(model: Model, motion: Floats) -> list[Text]:
    """The narrowest gap between what moves and what stays, if it is narrow enough to be a slip of the pen."""
    frames, places, moving = model.frames, model.coordinates, _moving(model, motion)
    still = np.flatnonzero(~moving[frames.nodes].any(axis=1))
    nodes = np.intersect1d(np.flatnonzero(moving), frames.nodes)[:_MOST_SEARCHED]
    if not (frames.names and len(still) and len(nodes)):
        return []
    start, span = places[frames.nodes[still, 0]], np.diff(places[frames.nodes[still]], axis=1)[:, 0]
    found = []
    for node in nodes.tolist():
        along = np.clip(np.vecdot(places[node] - start, span) / np.vecdot(span, span), 0, 1)
        distances = np.linalg.norm(places[node] - start - along[:, None] * span, axis=1)
        joined = frames.nodes[(frames.nodes == node).any(axis=1)]
        distances[np.isin(frames.nodes[still], joined).any(axis=1)] = np.inf
        found.append((float(distances.min()), node, int(still[distances.argmin()])))
    gap, node, member = min(found)
    if gap > _WIDEST_GAP:
        return []
    vi = "Nút {node} cách {member} một khe hở {gap:.0f} mm và không nối vào đó."
    en = "A gap of {gap:.0f} mm keeps node {node} apart from {member}."
    return [Text(vi, en, gap=1000 * gap, node=model.node_name(node), member=frames.name(member))]
