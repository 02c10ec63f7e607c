"""Where the tested model is stretched: unknown hoops, members unlike the tests', deep joints, and walls."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from khangchan.kinds.building_fragility.analysis.structure import Structure
from khangchan.structures.building import Building, solve
from khangchan.structures.concrete_member import Outside, outside_tests
from khangchan.structures.rc_frame.demands import AXES
from khangchan.structures.rc_frame.model import FrameModel
from khangchan.text import Hint, Text, first_few, join, key_hint

WIDEST_GAP = 0.15  # between the periods of the wide columns and of the shells
_LEAST_CLEAR = 0.8  # of a column's length in the model
_OF_BEAMS = ("fc", "fy", "span_ratio")  # the tests are of columns, so the rest would flag every ordinary beam
WALLS_UNTESTED = Text(
    "Vách, lõi và lanh tô dùng cùng mô hình cấu kiện với cột, và chưa được đối chiếu với thí nghiệm vách. Mô hình "
    "không xét trượt ở mạch ngừng, mất ổn định ngoài mặt phẳng và hiệu ứng hạn chế biến dạng ở phần đầu tường; đẩy "
    "dần bỏ qua lực cắt do các dạng dao động cao.",
    "Walls, cores and lintels take the columns' model, and are not checked against tests of walls. Sliding on "
    "construction joints, buckling out of plane and the confinement of boundary elements are left out, and a pushover "
    "misses the shear of higher modes.",
)


class WallPeriods(NamedTuple):
    """Of the two linear models, in the mode that moves most mass along one direction."""

    shells: float
    wide_columns: float


def wall_periods(structure: Structure) -> dict[str, WallPeriods]:
    def fundamental(building: Building) -> list[float]:
        solved = solve(replace(building, p_delta=None), 6)
        return [float(each) for each in solved.periods[solved.mass_ratios[:, :2].argmax(axis=0)]]

    if not structure.skeleton.walls:
        return {}
    both = map(WallPeriods, fundamental(structure.meshed.building.bare), fundamental(structure.skeleton.building))
    return dict(zip(AXES, both, strict=True))


def scope_warnings(structure: Structure, periods: dict[str, WallPeriods]) -> Iterator[Text]:
    if names := structure.without_hoops:
        yield Hint(
            "{count} cấu kiện không có số liệu cốt đai nên không được kiểm tra chịu cắt: {names}. Nếu chúng bị phá "
            "hoại cắt trước, kết quả ở đây thiên về không an toàn. Cần nhập cốt đai, hoặc cốt thép ngang của "
            "vách{key}.",
            "Shear is not checked in {count} members whose hoops are not given: {names}. If they fail in shear first, "
            "these results are unsafe. Give the hoops, or a wall's horizontal bars{key}.",
            key=key_hint("hoops, horizontal"),
            count=len(names),
            names=", ".join(first_few(names, 6)),
        )
    yield from _outside_tests(structure.frame)
    if short := _shortened_columns(structure.frame):
        yield Text(
            "Dầm cao làm {count} cột ngắn hơn mô hình trên {share:.0%}, nên lực cắt của chúng bị đánh giá thấp: "
            "{names}. Cần lấy hệ số vùng cứng đầu thanh bằng 1{key}.",
            "Deep beams leave {count} columns over {share:.0%} shorter than they are modelled, so their shear is "
            "understated: {names}. Set the rigid-zone factor to 1{key}.",
            key=key_hint("rigid_ends = 1"),
            count=len(short),
            share=1 - _LEAST_CLEAR,
            names=", ".join(first_few(short, 6)),
        )
    if periods:
        yield WALLS_UNTESTED
    for axis, (shells, columns) in periods.items():
        if abs(columns / shells - 1) > WIDEST_GAP:
            yield Text(
                "Theo phương {axis}, khi còn đàn hồi, vách dạng thanh cho chu kỳ {ours:.3f} s còn vách dạng vỏ cho "
                "{shells:.3f} s, nên mô hình thanh chỉ mô tả gần đúng các vách này.",
                "Along {axis} the walls give an elastic period of {ours:.3f} s as members and {shells:.3f} s as "
                "shells, so members describe them only roughly.",
                axis=axis,
                ours=columns,
                shells=shells,
            )


def _outside_tests(frame: FrameModel) -> Iterator[Text]:
    """One warning, with the member that lies furthest out for each quantity."""
    found: dict[str, dict[str, Outside]] = defaultdict(dict)
    known: dict[int, list[Outside]] = {}
    for line, member in zip(frame.lines, frame.concrete, strict=False):
        if id(member) not in known and line.kind == "column":
            known[id(member)] = outside_tests(member)
        elif id(member) not in known and line.kind == "beam":
            own = (each for each in outside_tests(member, (3,)) if each.quantity in _OF_BEAMS)
            known[id(member)] = [each for each in own if each.quantity != "span_ratio" or each.value < each.least]
        for each in known.get(id(member), ()):
            found[each.quantity][line.name] = each
    furthest = [
        max(own.items(), key=lambda item: max(item[1].least - item[1].value, item[1].value - item[1].greatest))
        for own in found.values()
    ]
    if furthest:
        yield Text(
            "Khả năng của {count} cấu kiện được ngoại suy ra ngoài phạm vi các thí nghiệm. Xa nhất là {worst}.",
            "The capacity of {count} members is extrapolated beyond the range of the tests. Furthest out are {worst}.",
            count=len({name for own in found.values() for name in own}),
            worst=join(Text("{name}: {what}", name=name, what=each.text) for name, each in furthest),
        )


def _shortened_columns(frame: FrameModel) -> list[str]:
    points, depths = frame.building.model.coordinates, np.zeros(len(frame.building.model.coordinates))
    for member, kind, joints in zip(frame.concrete, frame.kinds, frame.joints, strict=False):
        if kind == "beam":
            held = joints[list(member.hinges)]
            depths[held] = np.maximum(depths[held], member.section.outline.gross.depth)
    clear = np.linalg.norm(np.diff(points[frame.joints], axis=1)[:, 0], axis=1) - depths[frame.joints].mean(axis=1)
    members = zip(frame.lines, frame.concrete, frame.model.fibre_members, clear, strict=False)
    return [
        line.name
        for line, member, piece, own in members
        if line.kind == "column" and piece.part == (0.0, 1.0) and own < _LEAST_CLEAR * member.length
    ]
