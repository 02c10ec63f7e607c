"""How the walls of an equivalent frame fail, and which of them the tests do not cover."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from khangchan.arrays import Ints
from khangchan.assessment.pushover.house_limits import SOFTENING, Cause, first_pier
from khangchan.fem.nonlinear.masonry_damage import WALL_MODES
from khangchan.kinds.masonry_house.analysis.pushes import Pushed
from khangchan.structures.house.frame import Frame
from khangchan.structures.house.model import HouseModel
from khangchan.structures.house.pushover import MemberHistory
from khangchan.structures.masonry.capacity import Outside, outside_tests
from khangchan.structures.masonry.walls import Pier
from khangchan.text import Text, join

Stage = Literal["elastic", "at-strength", "softening", "failed"]
STAGES: Mapping[Stage, Text] = {
    "elastic": Text("Còn đàn hồi", "Below its strength"),
    "at-strength": Text("Đã tới khả năng chịu lực", "At its strength"),
    "softening": Text("Đang suy giảm", "Losing strength"),
    "failed": Text("Vượt chuyển vị cực hạn", "Past its ultimate drift"),
}
CAUSES: Mapping[Cause, Text] = {
    "drift": Text("Giới hạn d~r~/h đã cho", "The given drift"),
    "yield": Text("Nhà chảy dẻo", "The house yields"),
    "softening": Text("Mảng tường đầu tiên bắt đầu suy giảm", "The first pier starts to lose strength"),
    "strength": Text("Lực cắt đáy giảm 20%", "A fifth of the base shear is lost"),
    "piers": Text("Các mảng tường đỡ 20% tải trọng tầng bị phá hoại", "Piers under a fifth of a storey fail"),
    "lean": Text("Tường chịu lực nghiêng 0,6 lần chiều dày", "Bearing walls lean by 0.6 of their thickness"),
    "next": Text("3/4 trạng thái tiếp theo", "3/4 of the next state"),
    "end": Text("Chưa đạt tới", "Not reached"),
}
_HOW = {
    "rocking": Text("xoay lật", "rocking"),
    "crushing": Text("nén vỡ chân tường", "crushing at its toe"),
    "sliding": Text("trượt theo mạch vữa", "sliding along a bed joint"),
    "diagonal": Text("nứt chéo", "diagonal cracking"),
}
# The formulas allow for size and shape, so only one well outside the tests is worth a warning.
_MARGINS = {"height": 1.5, "thickness": 1.5, "aspect": 1.2}
_MOST = 0.5


@dataclass(frozen=True)
class WallFailure:
    """A wall's most damaged pier at the last limit state, in the push that damages it most."""

    wall: str
    case: str
    storey: int  # from 1
    length: float
    height: float  # that deforms
    mode: str  # how it has failed, or would
    stage: Stage
    damage: float  # its drift over its ultimate drift


def stages_at(members: MemberHistory, row: int) -> Ints:
    """Of each member, counted along STAGES."""
    damage = members.damage[row]
    return np.select([damage >= 1, damage >= SOFTENING, members.use[row] >= 1], [3, 2, 1], 0)


def wall_failures(model: HouseModel, frame: Frame, pushes: Sequence[Pushed]) -> Iterator[WallFailure]:
    for wall in model.house.walls:
        piers = frame.lying_in(wall)
        found = [
            (round(float(members.damage[row, pier]), 4), each.case.name, members, row, pier)
            for each in pushes
            if (members := each.curve.members)
            for row in each.limits.rows[-1:]
            for pier in piers[piers < frame.piers]
        ]
        if found:
            damage, case, members, row, pier = max(found, key=lambda each: each[0])
            panel, mode = frame.members[pier].panel, WALL_MODES[members.mode[row, pier]]
            stage = list(STAGES)[stages_at(members, row)[pier]]
            yield WallFailure(wall.name, case, panel.storey + 1, panel.width, panel.height, mode, stage, damage)


def first_in_plane(model: HouseModel, pushed: Pushed) -> Text:
    members = pushed.curve.members
    if model.frame is None or members is None:
        return Text(
            "Tầng {n} đạt giới hạn chuyển vị ngang tương đối cuối cùng trước tiên (đẩy {case}).",
            "Storey {n} is first to reach the last drift limit (pushed {case}).",
            n=pushed.limits.storeys[-1] + 1,
            case=pushed.label,
        )
    pier, row = first_pier(members)
    failure = pushed.failure
    if failure and failure.causes[-1] == "lean" and failure.rows[-1] < row:
        return Text(
            "Các sàn làm tường {wall} nghiêng đổ ra ngoài mặt phẳng trước khi có mảng tường suy giảm khả năng chịu "
            "lực (đẩy {case}).",
            "The floors tip wall {wall} over, out of its plane, before any pier loses strength (pushed {case}).",
            wall=model.house.walls[model.frame.wall[members.lean[failure.rows[-1]].argmax()]].name,
            case=pushed.label,
        )
    return Text(
        "Trong mặt phẳng, tường {wall} ở tầng {n} bị phá hoại trước tiên, do {how} (đẩy {case}).",
        "In plane, wall {wall} in storey {n} fails first, by {how} (pushed {case}).",
        wall=model.house.walls[model.frame.wall[pier]].name,
        n=model.frame.storey[pier] + 1,
        how=_HOW[WALL_MODES[members.mode[row, pier]]],
        case=pushed.label,
    )


def untested(frame: Frame, pushes: Sequence[Pushed]) -> Iterator[Text]:
    """What lies outside the tests in most, by area, of the piers that bring a collapse about."""
    areas, outside = [], dict[str, list[tuple[float, Outside]]]()
    for pushed in pushes:
        members, row = pushed.curve.members, (pushed.failure or pushed.limits).rows[-1]
        assert members is not None
        damage = members.damage[row, : frame.piers]
        for number in np.flatnonzero(damage >= SOFTENING * min(damage.max(), 1)):
            pier = frame.members[number].body
            assert isinstance(pier, Pier)
            areas.append(pier.area)
            for each in outside_tests(pier, float(members.gravity[number])):
                margin = _MARGINS.get(each.quantity, 1.0)
                if not each.least / margin <= each.value <= each.greatest * margin:
                    outside.setdefault(each.quantity, []).append((pier.area, each))
    if found := [
        max(piers, key=lambda pair: pair[0])[1].text
        for piers in outside.values()
        if sum(area for area, _ in piers) > _MOST * sum(areas)
    ]:
        yield Text(
            "Phần lớn các mảng tường gây sụp đổ nằm ngoài phạm vi của các thí nghiệm dùng để đối chiếu mô hình, nên "
            "kết quả là ngoại suy: {what}.",
            "Most of the piers that govern lie outside the range of the tests, so the results extrapolate: {what}.",
            what=join(found),
        )
