"""The part of a bridge's report that shows how each tested pier fails, and where its limit states lie."""

from collections.abc import Mapping

import numpy as np

from khangchan.assessment.pushover.pier import BENT_ABOUT, MemberCapacity
from khangchan.kinds.bridge.report.structure import PIER
from khangchan.parts.fragility.curves import STATE_NAMES
from khangchan.parts.words import DIRECTION
from khangchan.report.document import Block, Cell, Column, Paragraph, Table
from khangchan.report.figures import Colour, Line, Mark
from khangchan.structures.concrete_member import CAUSES, MODE_NAMES
from khangchan.text import Text

_MOST_STRENGTH_DRAWN = 1.6  # of its own direction's peak shear: a higher line would flatten the curves
_METHOD = Text(
    "Khả năng của mỗi trụ được tính riêng cho từng phương, với lực nén do tải trọng thường xuyên và nhịp chịu cắt "
    "L~v~ = M/V của phương đó. L~v~ lấy từ mô hình đàn hồi của cả cầu, với trụ đã nứt, dưới các lực tỷ lệ với khối "
    "lượng. Sau đó từng trụ được đẩy tại đỉnh, trong mô hình cả cầu, theo cả hai chiều của X và Y. Ở mức “Nặng”, trụ "
    "đã mất một phần năm sức kháng, chưa kể P-Δ. Kết quả không phụ thuộc số điểm tích phân.",
    "Each pier's capacity is found for each direction, with its gravity load and that direction's shear span L~v~ = "
    "M/V. The span comes from the elastic bridge with cracked piers, under forces in proportion to the masses. Each "
    "pier is then pushed at its top, in the whole bridge, both ways along X and along Y. At “Extensive” it has lost a "
    "fifth of its strength, P-Δ apart. Nothing depends on the number of integration points.",
)
_DEMAND = Text(
    "Trong mỗi phân tích theo lịch sử thời gian, góc xoay dây cung theo mỗi phương được so với giới hạn của chính "
    "phương đó, và hai phương được tổ hợp theo elip. Độ lệch tương đương là độ lệch gây ra cùng mức hư hỏng theo "
    "phương yếu hơn; nó được so với các trạng thái giới hạn nhỏ nhất của bốn lần đẩy. β~C~ là độ phân tán của các thí "
    "nghiệm, trừ khi cho pushover.betas.",
    "In each time history the chord rotation in each direction is set against that direction's own limits, and the "
    "two are combined on an ellipse. The equivalent drift is the one that does the same damage in the weaker "
    "direction; it is compared with the least limit states of the four pushes. β~C~ is the scatter of the tests, "
    "unless pushover.betas is given.",
)


def tested_blocks(capacities: Mapping[int, MemberCapacity]) -> list[Block]:
    return [Paragraph(_METHOD), _strength_table(capacities), _states_table(capacities), Paragraph(_DEMAND)]


def strength_marks(capacity: MemberCapacity) -> list[Mark]:
    """The shear strength against drift in per cent, where it is near enough to matter."""
    marks: list[Mark] = []
    for way in BENT_ABOUT:
        own, curve = capacity.of_sway(way), capacity.pushovers["+" + way]
        if own.shear_strength < _MOST_STRENGTH_DRAWN * curve.resistance.max():
            drifts = np.linspace(0, curve.deformation[-1], 60)
            strengths = [own.shear_strength_at(drift) for drift in drifts]
            colour: Colour = "ink" if way == "X" else "muted"
            marks.append(Line(100 * drifts, strengths, Text("V~R~, {way}", way=way), colour, dashed=True, thin=True))
    return marks


def _strength_table(capacities: Mapping[int, MemberCapacity]) -> Table:
    columns = [
        Column(PIER),
        Column(DIRECTION),
        Column("N", "kN", ".0f"),
        Column(Text("L~v~"), "m", ".2f"),
        Column(Text("M~y~"), "kN·m", ".0f"),
        Column(Text("θ~y~"), "", ".2%"),
        *(Column(Text(symbol), "kN", ".0f") for symbol in ("M~y~/L~v~", "V~c~", "V~s~", "V~R~")),
    ]
    rows: list[list[Cell]] = []
    for pier, capacity in capacities.items():
        for way in BENT_ABOUT:
            own = capacity.of_sway(way)
            bending = own.shear_span, own.yield_moment, own.yield_rotation, own.flexural_shear
            shear = own.shear_terms.concrete, own.shear_terms.hoops, own.shear_strength
            rows.append([f"P{pier + 1}", way, capacity.compression, *bending, *shear])
    note = Text(
        "θ~y~ gồm uốn, tuột neo và biến dạng cắt. V~R~ = V~c~ + V~s~, của bê tông và cốt đai, không quá lực nén vỡ dải "
        "nghiêng; nó giảm dần sau khi chảy dẻo.",
        "θ~y~ includes bending, bar slip and shear. V~R~ = V~c~ + V~s~, of the concrete and the hoops, up to the force "
        "that crushes the web; it falls after yielding.",
    )
    return Table(Text("Khả năng chịu uốn và chịu cắt", "Strength in bending and in shear"), columns, rows, note)


def _states_table(capacities: Mapping[int, MemberCapacity]) -> Table:
    columns = [
        Column(PIER),
        Column(DIRECTION),
        Column(Text("V~max~"), "kN", ".0f"),
        Column(Text("Phá hoại do", "Fails in")),
        *map(Column, STATE_NAMES),
    ]
    rows: list[list[Cell]] = []
    for pier, capacity in capacities.items():
        for direction, curve in capacity.pushovers.items():
            failure = capacity.failures[direction]
            states = [
                Text("{drift:.2%}{mark}: {cause}", drift=drift, mark="*" * (onset is None), cause=CAUSES[state.cause])
                for drift, onset, state in zip(capacity.drifts(direction), curve.onsets, failure.states, strict=True)
            ]
            rows.append([f"P{pier + 1}", direction, curve.resistance.max(), MODE_NAMES[failure.mode], *states])
    stopped = any(None in curve.onsets for each in capacities.values() for curve in each.pushovers.values())
    note = Text(
        "* Đẩy dần dừng trước đó; đây là góc xoay giới hạn của cấu kiện.",
        "* The pushover stopped short of it; this is the member's limiting rotation.",
    )
    caption = Text("Độ lệch trụ và nguyên nhân của mỗi trạng thái", "The drift and the cause of each state")
    return Table(caption, columns, rows, note if stopped else "")
