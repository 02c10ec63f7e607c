"""The part of a bridge's report that shows how each tested pier fails, and where its limit states lie."""

from collections.abc import Mapping

import numpy as np

from khangchan.assessment.pushover.pier import BENT_ABOUT, MemberCapacity
from khangchan.kinds.bridge.analysis.failure import FAILED, WAYS
from khangchan.kinds.bridge.report.piers import PIER
from khangchan.parts.capacity.member_steps import member_steps
from khangchan.parts.capacity.member_words import MEMBER_SYMBOLS, member_sources
from khangchan.parts.fragility.curves import STATE_NAMES
from khangchan.parts.fragility.states import FAILURE_MODE, PUSH
from khangchan.parts.words import DIRECTION
from khangchan.report.document import Block, Cell, Column, Paragraph, Section, Table
from khangchan.report.figures import Line, Mark, direction
from khangchan.structures.concrete_member import CAUSES, MODE_NAMES
from khangchan.text import Text, join

_MOST_STRENGTH_DRAWN = 1.6  # of its own direction's peak shear: a higher line would flatten the curves
_METHOD = Text(
    "Khả năng của mỗi trụ được tính riêng cho từng phương, với lực nén N do tải trọng thường xuyên và nhịp chịu cắt "
    "L~v~ của phương đó. L~v~ lấy từ mô hình đàn hồi của cả cầu, với trụ đã nứt, chịu lực ngang tỷ lệ với khối lượng. "
    "Biến dạng của trụ được đo bằng góc xoay dây cung, tức là chuyển vị ngang trên đoạn L~v~ chia cho L~v~.",
    "Each pier's capacity is found for each direction, with its gravity load N and that direction's shear span L~v~. "
    "The span comes from the elastic bridge with cracked piers, under forces in proportion to the masses. A pier's "
    "deformation is its chord rotation: the sway over the length L~v~, divided by L~v~.",
)
_WORKED = (
    "Trụ P{n} có độ lệch giới hạn nhỏ nhất và được tính chi tiết dưới đây; các trụ khác tính tương tự.",
    "Pier P{n} has the least limiting drift, and is worked out below; the others follow alike.",
)
_PUSHED = Text(
    "Từng trụ được đẩy dần tại đỉnh, trong mô hình cả cầu, theo cả hai chiều của X và Y, để tìm độ lệch tại đó góc "
    "xoay đạt từng trạng thái giới hạn. Hai giá trị khác nhau khi đỉnh trụ xoay cùng dầm. Ở mức “Nặng”, trụ đã mất "
    "20% khả năng chịu lực, chưa kể P-Δ.",
    "Each pier is pushed at its top, in the whole bridge, both ways along X and along Y, to find the drift at which "
    "its rotation reaches each limit state. The two differ where its top turns with the deck. At “Extensive” it has "
    "lost a fifth of its strength, P-Δ apart.",
)
_DEMAND = Text(
    "Trong mỗi phân tích theo lịch sử thời gian, góc xoay theo mỗi phương được chia cho giới hạn của chính phương đó, "
    "rồi hai tỷ số được tổ hợp bằng căn bậc hai của tổng bình phương. Độ lệch tương đương là độ lệch gây ra cùng mức "
    "hư hỏng theo phương yếu hơn; nó được so với độ lệch nhỏ nhất của bốn trường hợp đẩy.",
    "In each time history the chord rotation in each direction is set against that direction's own limits, and the "
    "two are combined on an ellipse. The equivalent drift is the one that does the same damage in the weaker "
    "direction; it is compared with the least limit states of the four pushes.",
)


def tested_sections(capacities: Mapping[int, MemberCapacity]) -> list[Section]:
    worked = min(capacities, key=lambda pier: float(f"{capacities[pier].earliest_states[FAILED].rotation:.3g}"))
    method = join([_METHOD, *([Text(*_WORKED, n=worked + 1)] if len(capacities) > 1 else [])], " ")
    sheared = any(each.mode != "flexure" for capacity in capacities.values() for each in capacity.failures.values())
    strengths: list[Block] = [Paragraph(method), _strength_table(capacities), *member_sources(in_shear=sheared)]
    pushed: list[Block] = [Paragraph(_PUSHED), _states_table(capacities), Paragraph(_DEMAND)]
    return [
        Section(Text("Khả năng chịu lực của trụ", "Strength of the piers"), strengths),
        *(_working(worked, capacities[worked], way) for way in BENT_ABOUT),
        Section(Text("Phân tích đẩy dần các trụ", "Pushing the piers"), pushed),
    ]


def _working(pier: int, capacity: MemberCapacity, way: str) -> Section:
    sheared = any(capacity.failures[sense + way].mode != "flexure" for sense in "+-")
    heading = Text("Tính trụ P{n} {along} ({way})", "Pier P{n} {along} ({way})", n=pier + 1, along=WAYS[way], way=way)
    return Section(heading, member_steps(capacity.member, BENT_ABOUT[way], in_shear=sheared), symbols=MEMBER_SYMBOLS)


def strength_marks(capacity: MemberCapacity) -> list[Mark]:
    """The shear strength against drift in per cent, where it is near enough to matter."""
    marks: list[Mark] = []
    for way in BENT_ABOUT:
        own, curve = capacity.of_sway(way), capacity.pushovers["+" + way]
        if own.shear_strength < _MOST_STRENGTH_DRAWN * curve.resistance.max():
            drifts = np.linspace(0, curve.deformation[-1], 60)
            strengths = [own.shear_strength_at(drift) for drift in drifts]
            marks.append(
                Line(100 * drifts, strengths, Text("V~R~, {way}", way=way), direction("XY".index(way)), thin=True)
            )
    return marks


def _strength_table(capacities: Mapping[int, MemberCapacity]) -> Table:
    columns = [
        Column(PIER),
        Column(DIRECTION),
        Column("N", "kN", ".0f"),
        Column(Text("L~v~"), "m", ".2f"),
        Column(Text("M~y~"), "kN·m", ".0f"),
        Column(Text("θ~y~"), "", ".2%"),
        *(Column(Text(symbol), "kN", ".0f") for symbol in ("V~y~", "V~R~")),
        Column(Text("V~y~/V~R~"), number_format=".2f"),
    ]
    rows: list[list[Cell]] = []
    for pier, capacity in capacities.items():
        for way in BENT_ABOUT:
            own = capacity.of_sway(way)
            bending = own.shear_span, own.yield_moment, own.yield_rotation, own.flexural_shear
            rows.append(
                [
                    f"P{pier + 1}",
                    way,
                    capacity.compression,
                    *bending,
                    own.shear_strength,
                    own.flexural_shear / own.shear_strength,
                ]
            )
    note = Text(
        "M~y~, θ~y~ và V~y~ là mô men, góc xoay và lực cắt khi trụ chảy dẻo; V~R~ là khả năng chịu cắt. Tỷ số "
        "V~y~/V~R~ lớn hơn 1 nghĩa là trụ bị cắt trước khi chảy dẻo.",
        "M~y~, θ~y~ and V~y~ are the moment, rotation and shear at yield, and V~R~ is the shear strength. Where "
        "V~y~/V~R~ is over 1, the pier shears before it yields.",
    )
    return Table(Text("Khả năng chịu uốn và chịu cắt", "Strength in bending and in shear"), columns, rows, note)


def _states_table(capacities: Mapping[int, MemberCapacity]) -> Table:
    columns = [
        Column(PIER),
        Column(PUSH),
        Column(Text("Lực cắt lớn nhất", "Peak shear"), "kN", ".0f"),
        Column(FAILURE_MODE),
        *map(Column, STATE_NAMES),
    ]
    rows: list[list[Cell]] = []
    for pier, capacity in capacities.items():
        for push, curve in capacity.pushovers.items():
            failure = capacity.failures[push]
            states = [
                Text("{drift:.2%}{mark}: {cause}", drift=drift, mark="*" * (onset is None), cause=CAUSES[state.cause])
                for drift, onset, state in zip(capacity.drifts(push), curve.onsets, failure.states, strict=True)
            ]
            rows.append([f"P{pier + 1}", push, curve.resistance.max(), MODE_NAMES[failure.mode], *states])
    stopped = any(None in curve.onsets for each in capacities.values() for curve in each.pushovers.values())
    peak = Text(
        "Lực cắt lớn nhất có thể vượt giá trị tính với L~v~ ban đầu, vì ở trụ bị giữ xoay tại đỉnh, nhịp chịu cắt "
        "ngắn lại sau khi chân trụ chảy dẻo.",
        "The peak shear may pass that found with the initial L~v~: in a pier whose top is held, the shear span "
        "shortens once the base has yielded.",
    )
    short = Text(
        "* Đẩy dần dừng trước đó; đây là góc xoay giới hạn của cấu kiện.",
        "* The pushover stopped short of it; this is the member's limiting rotation.",
    )
    caption = Text("Độ lệch trụ và nguyên nhân của mỗi trạng thái giới hạn", "The drift and the cause of each state")
    return Table(caption, columns, rows, join([peak, *[short] * stopped], " "))
