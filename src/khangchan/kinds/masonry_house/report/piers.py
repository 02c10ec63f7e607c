"""The pier that fails first, worked out in full, and the others that share its storey's shear."""

import numpy as np

from khangchan.assessment.pushover.house_limits import SOFTENING, first_pier
from khangchan.kinds.masonry_house.analysis.assessment import AssessedHouse
from khangchan.kinds.masonry_house.analysis.pushes import Pushed
from khangchan.kinds.masonry_house.report.drawings import pier_figure
from khangchan.kinds.masonry_house.report.words import WALL
from khangchan.parts.masonry.pier_steps import pier_steps
from khangchan.parts.masonry.symbols import PIER_SYMBOLS
from khangchan.parts.words import TOTAL
from khangchan.report.document import Block, Cell, Column, Paragraph, Section, Table
from khangchan.structures.house.frame import Frame, Member
from khangchan.structures.house.model import HouseModel
from khangchan.structures.house.pushover import MemberHistory
from khangchan.structures.masonry.capacity import wall_capacity
from khangchan.structures.masonry.walls import Pier
from khangchan.text import Text

_ACROSS = 1e-6  # of the push, along a pier that takes none of it
_MOST_IN_BODY = 30


def pier_sections(house: AssessedHouse) -> list[Section]:
    frame, pushed = house.model.frame, house.weakest
    if frame is None or (history := pushed.curve.members) is None:
        return []
    number, row = first_pier(history)
    member, (axial, span, _) = frame.members[number], history.settled[:, number].tolist()
    pier = _pier(member)
    start, end = _extent(house.model, member)
    when = Text("bắt đầu suy giảm khả năng chịu lực trước tiên", "is the first to lose strength")
    if history.damage[row, number] < SOFTENING:
        when = Text("gần bị phá hoại nhất lúc dừng đẩy", "is the nearest to failing when the push ends")
    words = Text(
        "Khi đẩy {case}, mảng tường {when} thuộc tường {wall}, tầng {n}, đoạn từ {start:.2f} đến {end:.2f} m kể từ đầu "
        "tường. Kích thước tính toán: L = {L} m; h = {h} m; t = {t} m. Riêng tải trọng đứng gây lực nén {gravity} kN. "
        "Tải trọng ngang phân phối lại lực nén giữa các mảng tường: ở bước tính quyết định dạng phá hoại, phân tích "
        "cho N = {N} kN và nhịp chịu cắt h~0~ = {h0} m.",
        "Pushed {case}, the pier that {when} is in wall {wall}, storey {n}, from {start:.2f} to {end:.2f} m along it. "
        "It has L = {L} m, h = {h} m and t = {t} m. Gravity alone compresses it by {gravity} kN. The push moves load "
        "between the piers: at the step that settles its mode of failure, N = {N} kN and the shear span is "
        "h~0~ = {h0} m.",
        case=pushed.label,
        when=when,
        wall=house.model.house.walls[member.wall].name,
        n=member.panel.storey + 1,
        start=start,
        end=end,
        L=pier.length,
        h=pier.height,
        t=pier.thickness,
        gravity=round(float(history.gravity[number]), 2),
        N=round(axial, 2),
        h0=pier.lever(span),
    )
    blocks: list[Block] = [
        Paragraph(words),
        pier_figure(house.model.house, frame, number),
        *pier_steps(pier, axial, span),
    ]
    table = storey_table(house.model, frame, pushed, history, member.panel.storey)
    return [
        Section(Text("Tính toán mảng tường bất lợi nhất", "Working of the governing pier"), blocks, None, PIER_SYMBOLS),
        Section(
            Text("Phân phối lực cắt giữa các mảng tường", "How the piers share the shear"),
            [table],
            "appendix" if len(table.rows) > _MOST_IN_BODY else None,
        ),
    ]


def storey_table(model: HouseModel, frame: Frame, pushed: Pushed, history: MemberHistory, storey: int) -> Table:
    rows: list[list[Cell]] = []
    total = 0.0
    for member, (axial, span, shear) in zip(frame.members[: frame.piers], history.at_peak.T.tolist(), strict=True):
        along = pushed.case.sense * float(member.elevation.direction[pushed.case.axis])
        if member.panel.storey == storey and abs(along) > _ACROSS:
            pier, (start, end) = _pier(member), _extent(model, member)
            found = wall_capacity(pier, axial, span)
            place = model.house.walls[member.wall].name, Text("{a:.2f}–{b:.2f}", a=start, b=end)
            strengths = found.rocking, found.sliding, found.diagonal
            rows.append([*place, pier.length, pier.height, found.axial, pier.lever(span), *strengths, -along * shear])
            total -= along * shear
    columns = [
        Column(WALL),
        Column(Text("Đoạn", "Along"), "m"),
        *(Column(Text(symbol), "m", ".2f") for symbol in ("L", "h")),
        Column("N", "kN", ".1f"),
        Column(Text("h~0~"), "m", ".2f"),
        *(Column(Text(symbol), "kN", ".1f") for symbol in ("V~r~", "V~s~", "V~d~", "V")),
    ]
    caption = Text(
        "Các mảng tường chịu lực ngang ở tầng {n}, tại lực cắt đáy lớn nhất khi đẩy {case}",
        "The piers that resist in storey {n}, at the peak base shear, pushed {case}",
        n=storey + 1,
        case=pushed.label,
    )
    forces = pushed.curve.masses * pushed.curve.shape
    note = Text(
        "V~r~, V~s~, V~d~ là khả năng chịu lực khi xoay lật, trượt và nứt chéo, chưa kể suy giảm; V là lực cắt theo "
        "phương đẩy. Tổng các lực ngang phía trên tầng này là {V:.1f} kN; phần chênh với tổng V là do hiệu ứng P-Δ.",
        "V~r~, V~s~ and V~d~ are the strengths in rocking, sliding and diagonal cracking, before any loss; V is the "
        "shear along the push. The lateral forces above this storey total {V:.1f} kN; P-Δ makes up the difference.",
        V=pushed.curve.base_shear.max() * forces[storey:].sum() / forces.sum(),
    )
    return Table(caption, columns, [*rows, [TOTAL, *[None] * (len(columns) - 2), total]], note)


def _pier(member: Member) -> Pier:
    assert isinstance(member.body, Pier)
    return member.body


def _extent(model: HouseModel, member: Member) -> list[float]:
    """From the start of its wall."""
    return sorted(np.round(model.house.walls[member.wall].measure(member.plan)[0], 6).tolist())
