"""What the checks of beams and columns bring to a building's conclusion, and what they warn of."""

from collections.abc import Iterator

import numpy as np

from khangchan.arrays import Bools, Floats, Ints
from khangchan.assessment.conclusion import Reason
from khangchan.assessment.members.results import OF_BARS, OF_HOOPS, ByMember
from khangchan.assessment.members.roles import Role
from khangchan.assessment.members.sections import FULL
from khangchan.assessment.members.short_columns import cut_short
from khangchan.assessment.members.wording import RULES, clause_of, value_and_limit
from khangchan.text import Text, first_few, join, key_hint
from khangchan.units import MPA

_NAMED = 4
_ACCEPTED_STEEL = 400 * MPA  # the notes to 5.3.2 and 5.4.1.1
_ELSEWHERE = Text(
    "Hãy kiểm tra chúng riêng, với nội lực thiết kế trong tables.xlsx.",
    "Check them apart, with the design forces in tables.xlsx.",
)
_UNCHECKED: dict[Role, tuple[Text, Text]] = {
    "not_concrete": (
        Text(
            "không phải bê tông nên chưa được kiểm tra (Điều 6 đến 8).",
            "not concrete, so not checked (clauses 6 to 8).",
        ),
        _ELSEWHERE,
    ),
    "shape": (
        Text(
            "chỉ dầm chữ nhật, cột chữ nhật và cột tròn được kiểm tra.",
            "only rectangular beams, and rectangular or round columns, are checked.",
        ),
        _ELSEWHERE,
    ),
    "brace": (Text("thanh xiên bằng bê tông chưa được kiểm tra.", "concrete braces are not checked."), _ELSEWHERE),
    "no_strength": (
        Text("chưa biết cường độ của bê tông.", "the concrete's strength is not known."),
        Text(
            "Hãy cho cấp độ bền, hoặc cường độ cùng mô đun đàn hồi{key}.",
            "Give its grade, or its strength beside its modulus{key}.",
            key=key_hint("materials: grade; fc, E"),
        ),
    ),
}


def member_reasons(members: ByMember) -> list[Reason]:
    return [*_failures(members), *_planted(members), *_unchecked(members), *_unproven(members)]


def _place(members: ByMember, rows: Ints) -> Text:
    """The first is named alone, since the figures are its own."""
    column = members.design.spans.upright[rows[0]]
    name = members.span_names[rows[0]]
    first = Text("cột {name}", "column {name}", name=name) if column else Text("dầm {name}", "beam {name}", name=name)
    if not (more := len({members.span_names[row] for row in rows.tolist()}) - 1):
        return first
    return Text("{first} và {more} cấu kiện khác", "{first} and {more} more", first=first, more=more)


def _listed(members: ByMember, chosen: Bools) -> Text:
    names = members.named(np.flatnonzero(chosen))
    few = "; ".join(first_few(names, _NAMED))
    if len(names) <= _NAMED:
        return Text("cấu kiện {few}", "member {few}" if len(names) == 1 else "members {few}", few=few)
    return Text("{count} cấu kiện ({few})", "{count} members ({few})", count=len(names), few=few)


def _failures(members: ByMember) -> Iterator[Reason]:
    design = members.design
    for name, ratios in design.ratios.items():
        rule = RULES[name]
        given = design.has_bars if name in OF_BARS else design.has_hoops | (name not in OF_HOOPS)
        if name == "strong_column":
            given = given | given[design.joints.other[:, 1]]
        for own in (True, False):
            rows = np.flatnonzero((ratios > FULL) & (given == own))
            if not len(rows):
                continue
            rows = rows[np.argsort(-ratios[rows].round(6), kind="stable")]
            ratio, (demand, capacity) = float(ratios[rows[0]]), design.findings[name][rows[0]].tolist()
            clause = clause_of(name, design.rules.standard, capacity, ductile=bool(design.ductile[rows[0]]))
            figures = join(value_and_limit(name, demand, capacity, broken=True), " ")
            values = {"name": rule.name, "figures": figures, "clause": clause}
            if name == "column_bending" and np.isinf(ratio):
                finding = Text("cột mất ổn định ({clause}).", "the column buckles ({clause}).", **values)
            elif own:
                finding = Text("{name}: {figures} ({clause}).", **values)
            else:
                vi = "{name}: {figures}, với phương án cốt thép tốt nhất đặt được ({clause})."
                en = "{name}: {figures}, with the best steel that the section can take ({clause})."
                finding = Text(vi, en, **values)
            mend = rule.mend if own else rule.enlarge
            yield Reason("fail", name, _place(members, rows), finding, mend, ratio if np.isfinite(ratio) else None)


def _planted(members: ByMember) -> Iterator[Reason]:
    """One that holds up only a roof may be taken as a secondary member, which is for the engineer to decide."""
    design = members.design
    planted, goes_on = design.ductile & design.spans.ill_planted, design.joints.other[:, 1] >= 0
    finding = Text(
        "cột đặt trên dầm không có đủ hai gối đỡ trực tiếp (5.4.1.2.5(2)b).",
        "the column stands on a beam that lacks two direct supports (5.4.1.2.5(2)b).",
    )
    carry = Text(
        "Hãy đưa cột xuống móng, hoặc đặt nó trên dầm nối hai cột hay vách.",
        "Carry the column down, or stand it on a beam between two columns or walls.",
    )
    secondary = Text(
        "{carry} Hoặc thiết kế nó như cấu kiện kháng chấn phụ (4.2.2, 5.7).",
        "{carry} Or design it as a secondary seismic member (4.2.2, 5.7).",
        carry=carry,
    )
    if (planted & goes_on).any():
        yield Reason("fail", "planted_column", _listed(members, planted & goes_on), finding, carry)
    if (planted & ~goes_on).any():
        yield Reason("incomplete", "planted_column", _listed(members, planted & ~goes_on), finding, secondary)


def _unchecked(members: ByMember) -> Iterator[Reason]:
    roles = np.array(members.design.roles)
    for role, (finding, mend) in _UNCHECKED.items():
        if (roles == role).any():
            yield Reason("incomplete", f"members_{role}", _listed(members, roles == role), finding, mend)


def _unproven(members: ByMember) -> Iterator[Reason]:
    design, spans = members.design, members.design.spans
    if (compressed := design.compressed_beams).any():
        finding = Text(
            "dầm chịu nén với ν~d~ > 0,1 nên là cột theo 5.1.2, nhưng chỉ được kiểm tra như dầm.",
            "a beam compressed past ν~d~ = 0.1 is a column by 5.1.2, but was checked only as a beam.",
        )
        yield Reason("incomplete", "compressed_beams", _listed(members, compressed), finding, _ELSEWHERE)
    if (unknown := design.ductile & np.isinf(design.infill.thrust).any(axis=1)).any():
        finding = Text(
            "chưa biết cường độ chịu cắt của tường chèn nên chưa kiểm tra lực cắt do nó gây ra cho cột (5.9(4)).",
            "the infill's shear strength is not known, so the shear that it puts on a column is not checked (5.9(4)).",
        )
        mend = Text(
            "Hãy cho cường độ chịu cắt của tường chèn{key}.",
            "Give the infill's shear strength{key}.",
            key=key_hint("shear_strength"),
        )
        yield Reason("incomplete", "strut_shear", _listed(members, unknown), finding, mend)
    if (mild := np.array([bool(each and each.strengths.fyk < _ACCEPTED_STEEL) for each in design.sections])).any():
        finding = Text(
            "cốt thép dọc có f~yk~ dưới 400 MPa, ngoài các loại thép mà 5.3.2 và 5.4.1.1 chấp nhận.",
            "the bars' f~yk~ is under 400 MPa, outside the grades that 5.3.2 and 5.4.1.1 accept.",
        )
        mend = Text(
            "Hãy dùng CB400-V hoặc CB500-V, hoặc chứng minh thép có gờ và có độ dẻo loại B hoặc C.",
            "Use CB400-V or CB500-V, or show that the bars are ribbed and as ductile as class B or C.",
        )
        yield Reason("incomplete", "steel_grade", _listed(members, mild), finding, mend)
    if design.wall_like.any():
        finding = Text(
            "tiết diện dài hơn bốn lần chiều dày là vách (5.1.2); cấu kiện được kiểm tra như cột, với giới hạn ν~d~ "
            "của vách.",
            "a section over four times its thickness is a wall (5.1.2); it was checked as a column, with a wall's "
            "ν~d~.",
        )
        mend = Text("Hãy mô hình hóa cấu kiện này thành vách.", "Model it as a wall.")
        yield Reason("incomplete", "column_as_wall", _listed(members, design.wall_like), finding, mend)
    if design.uneven_bars.any():
        finding = Text(
            "mô hình cho cốt thép khác nhau ở hai đầu dầm, mà kiểm tra dùng giá trị trung bình.",
            "the model gives the beam's two ends different steel, and the checks took their mean.",
        )
        mend = Text(
            "Hãy cho cốt thép lớp trên và lớp dưới của dầm{key}.",
            "Give the beams' top and bottom bars{key}.",
            key=key_hint("reinforcement: top, bottom"),
        )
        yield Reason("incomplete", "uneven_bars", _listed(members, design.uneven_bars), finding, mend)
    if design.unknown_joints.any():
        finding = Text(
            "một cấu kiện ở nút đầu cột chưa được kiểm tra nên chưa xét được cột khỏe dầm yếu (4.4.2.3(4)).",
            "a member at the column's head is not checked, so neither is the strength of its columns (4.4.2.3(4)).",
        )
        yield Reason("incomplete", "unknown_joints", _listed(members, design.unknown_joints), finding, _ELSEWHERE)
    columns = design.ductile & spans.upright & spans.in_floor[:, 1] & ~spans.on_wall[:, 1]
    beamless = columns & ~design.joints.meets_beam[:, 1] & any(design.rules.frames)
    if 2 * beamless.sum() > columns.sum():
        finding = Text(
            "không có dầm ngàm vào đầu cột; Điều 5 không bao quát khung sàn phẳng chịu động đất (5.1.1).",
            "no beam frames into their heads, and clause 5 does not cover seismic flat-slab frames (5.1.1).",
        )
        mend = Text("Hãy thêm dầm hoặc vách, hoặc thiết kế theo DCL.", "Add beams or walls, or design for DCL.")
        yield Reason("incomplete", "flat_slabs", _listed(members, beamless), finding, mend)


def members_not_checked(members: ByMember) -> Iterator[Text]:
    if (carriers := np.equal(members.design.roles, "carrier")).any():
        yield Text(
            "liên kết, và các thanh quá mảnh hoặc quá mềm nên được coi là chỉ truyền tải: {members}",
            "links, and bars so thin or soft that they are taken only to carry loads: {members}",
            members=_listed(members, carriers),
        )


def member_warnings(members: ByMember, storey_heights: Floats) -> Iterator[Text]:
    design = members.design
    real = ~np.isin(design.roles, ("carrier", "in_joint", "not_concrete")) & (design.spans.storey >= design.rules.base)
    if (captive := design.infill.captive & real).any():
        yield Text(
            "Cột ngắn do tường chèn, {members}: lỗ mở sát cột chỉ để lại {free:.2f} m tự do, nên cột dễ phá hoại giòn "
            "do cắt (5.9(2)). Hãy tách tường khỏi cột, hoặc đặt cốt đai dày trên toàn chiều cao cho lực cắt đó.",
            "Captive columns, {members}: an opening beside the column leaves as little as {free:.2f} m of it free, so "
            "it may fail in shear, brittly (5.9(2)). Part the infill from it, or hoop its whole height for that shear.",
            members=_listed(members, captive),
            free=design.infill.free[captive].min(),
        )
    if (short := cut_short(design.spans, storey_heights) & real & ~design.wall_like).any():
        yield Text(
            "Cột ngắn, {members}: chiều dài thông thủy chỉ bằng {ratio:.1f} lần cạnh tiết diện, nên cột dễ phá hoại "
            "giòn do cắt. Toàn bộ chiều cao là vùng tới hạn (5.4.3.2.2(5)).",
            "Short columns, {members}: the clear length is as little as {ratio:.1f} times the depth, so they may fail "
            "in shear, brittly. Their whole height is a critical region (5.4.3.2.2(5)).",
            members=_listed(members, short),
            ratio=(design.spans.clear[short] / design.spans.sides[short].max(axis=1)).min(),
        )
