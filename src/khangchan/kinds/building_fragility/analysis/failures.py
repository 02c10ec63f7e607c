"""How a building fails, in words: what gives way first, and what the design earthquake breaks."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from khangchan.assessment.conclusion import Reason
from khangchan.assessment.pushover.frame import Cause
from khangchan.assessment.pushover.frame_limits import ULTIMATE, Limit
from khangchan.kinds.building_fragility.analysis.pushovers import Case
from khangchan.structures.concrete_member import CAUSES, MODE_NAMES
from khangchan.text import Text, Words, first_few, join, key_hint

_MOST_NAMED = 5
_SOON = 1.2
KINDS = {
    "column": Text("cột", "column"),
    "beam": Text("dầm", "beam"),
    "wall": Text("vách", "wall"),
    "lintel": Text("lanh tô", "lintel"),
    "joint": Text("nút khung trên cột", "the joint on column"),
    "infill-shear": Text("cột", "column"),
    "captive-column": Text("cột", "column"),
    "infill": Text("ô tường chèn", "infill panel"),
}
HOW: dict[str, Text] = {
    **{str(mode): name for mode, name in MODE_NAMES.items()},
    "joint": Text("cắt trong nút", "joint shear"),
    "infill-shear": Text("lực cắt do tường chèn đẩy vào", "shear from the infill's thrust"),
    "captive-column": Text("hiệu ứng cột ngắn cạnh lỗ mở", "the short-column effect beside an opening"),
    "infill": Text("nứt và vỡ khối xây", "cracking and crushing of the masonry"),
}
ENDINGS: dict[Cause, Text] = {
    "crushing": Text("lõi bê tông bị nén vỡ", "a core crushes"),
    "rupture": Text("cốt thép đạt biến dạng giới hạn", "a bar reaches its limiting strain"),
    "strength-loss": Text("lực cắt đáy suy giảm", "the base shear falls away"),
    "drift": Text("một tầng đạt ngưỡng sụp đổ", "a storey reaches the drift of collapse"),
    "end-of-curve": Text("phân tích dừng", "the analysis stops"),
}
_CLOSER_HOOPS = Text("Đặt đai dày hơn, hoặc bọc tăng cường.", "Close up the hoops, or jacket the members.")
# By the name of the check: what is found, and what would mend it.
_FINDINGS = {
    "member_shear": (Text("đạt khả năng chịu cắt", "the shear strength is reached"), _CLOSER_HOOPS),
    "lintel": (
        Text("lanh tô hết khả năng biến dạng", "lintels use up their capacity to deform"),
        Text(
            "Thêm cốt đai cho lanh tô, hoặc tăng độ cứng của nhà.",
            "Give the lintels more hoops, or stiffen the building.",
        ),
    ),
    "joint_shear": (
        Text("nút khung đạt khả năng chịu cắt (ASCE 41)", "the joints reach their shear strength (ASCE 41)"),
        Text(
            "Tăng tiết diện cột hoặc đặt cốt đai trong nút; nếu đai cột đã đi qua nút thì cần khai báo điều đó{key}.",
            "Enlarge the columns or confine the joints; if the hoops go on through them, say so{key}.",
            key=key_hint("reinforcement.joint_hoops = true"),
        ),
    ),
    "infill_shear": (
        Text("lực đẩy của tường chèn gây phá hoại cắt cột (5.9(4))", "the infill's thrust shears the columns (5.9(4))"),
        Text(
            "Đặt đai dày hơn ở hai đầu cột, hoặc tách tường khỏi cột.",
            "Close up the hoops at the columns' ends, or part the infill from them.",
        ),
    ),
    "captive_column": (
        Text("cột ngắn cạnh lỗ mở bị phá hoại (5.9(2))", "the short columns beside openings fail (5.9(2))"),
        Text(
            "Đặt đai dày suốt cột, hoặc tách tường khỏi cột.",
            "Close up the hoops all along the columns, or part the infill from them.",
        ),
    ),
}
_CHECK_NAMES = {"joint": "joint_shear", "infill-shear": "infill_shear", "captive-column": "captive_column"}


class _Broken(NamedTuple):
    check: str
    kind: str
    name: str
    usage: float | None


def limit_words(limit: Limit) -> Text:
    """What happens to which member."""
    cause = next((words for key, words in CAUSES.items() if key == limit.cause), None) or HOW[limit.kind]
    return Text("{kind} {name}: {cause}", kind=KINDS[limit.kind], name=limit.member, cause=cause)


def first_failure(case: Case) -> Text:
    """In the pushover that is nearest to its end in the design earthquake."""
    return join([_ending(case), *_sheared_sooner(case)], " ")


def _sheared_sooner(case: Case) -> Iterator[Text]:
    """A shear failure ends the capacity only once some sway has followed it, and another end may come first."""
    frame, found = case.push.frame, case.push.failures
    if found is None:
        return
    member = int(np.where(frame.kinds == "lintel", np.inf, found.sheared).argmin())
    events = [(float(found.sheared[member]), str(frame.kinds[member]), frame.lines[member].name)]
    events += [
        (float(each.displacements[1]), each.check.kind, each.check.name)
        for each in found.checked
        if each.check.fails_at == 1
    ]
    at, kind, name = min(events, key=lambda each: round(each[0], 6))
    if at < case.push.ultimate.displacement and kind not in ("lintel", found.ultimate.kind):
        yield Text(
            "Trước đó, ở {at:.0f} mm, {kind} {name} đã đạt khả năng chịu cắt{how}.",
            "Before that, at {at:.0f} mm, {kind} {name} has reached its shear strength{how}.",
            at=1000 * at,
            kind=KINDS[kind],
            name=name,
            how=Text(" ({how})", how=HOW[kind]) if kind in ("infill-shear", "captive-column") else "",
        )


def _ending(case: Case) -> Text:
    push = case.push
    where = Text(
        "ở chuyển vị mái {du:.0f} mm khi đẩy {name}",
        "at a roof displacement of {du:.0f} mm when pushed {name}",
        du=1000 * push.ultimate.displacement,
        name=case.name,
    )
    found, end = push.failures, push.ultimate.displacement
    # The base shear may fall just before the member that causes it has lost a fifth of its own strength.
    caused = found and push.ultimate.cause == "strength-loss" and found.ultimate.displacement <= _SOON * end
    if found is None or (push.ultimate.cause in ENDINGS and not caused):
        member = f" ({push.ultimate.member})" if push.ultimate.member else ""
        storey = int(case.at_ultimate.drifts.argmax()) + 1
        return Text(
            "Nhà hết khả năng chịu lực khi {how}{member}, {where}; tầng {n} có chuyển vị ngang tương đối lớn nhất.",
            "The building's capacity ends as {how}{member}, {where}; storey {n} sways most.",
            how=ENDINGS[push.ultimate.cause],
            member=member,
            where=where,
            n=storey,
        )
    first = found.ultimate
    return Text(
        "Phá hoại đầu tiên là ở {kind} {member} (tầng {n}), do {how}, {where}.",
        "The first to fail is {kind} {member} (storey {n}), by {how}, {where}.",
        kind=KINDS[first.kind],
        member=first.member,
        n=first.storey,
        how=HOW[first.mode or first.kind],
        where=where,
    )


def sheared_by_gravity(cases: Sequence[Case]) -> list[str]:
    push = cases[0].push
    members = [] if push.failures is None else np.flatnonzero(push.failures.sheared == 0).tolist()
    return list(dict.fromkeys(push.frame.lines[member].name for member in members))


def brittle_reasons(cases: Sequence[Case]) -> Iterator[Reason]:
    """One for each check and kind of member, over all the pushovers."""
    groups: dict[tuple[str, str], dict[str, float]] = defaultdict(dict)
    for each in (broken for case in cases for broken in _broken(case)):
        own = groups[each.check, each.kind]
        own[each.name] = max(own.get(each.name, 0.0), each.usage or 0.0)
    for (check, kind), usages in groups.items():
        names: list[Words] = [*first_few(sorted(usages, key=lambda name: -round(usages[name], 3)), _MOST_NAMED)]
        what, mend = _FINDINGS[check]
        finding = Text(
            "{what} trước chuyển vị mục tiêu, tại {n} vị trí.",
            "{what} by the target displacement, {n} in all.",
            what=what,
            n=len(usages),
        )
        place = Text("{kind} {names}", kind=KINDS[kind], names=join(names, ", "))
        yield Reason("fail", check, place, finding, mend, max(usages.values()) or None)


def _broken(case: Case) -> Iterator[_Broken]:
    push, target = case.push, case.worst_target
    if (found := push.failures) is None:
        return
    lintels = push.frame.kinds == "lintel"
    for member in np.flatnonzero((found.sheared <= target) & ~lintels).tolist():
        yield _Broken("member_shear", push.frame.kinds[member], push.frame.lines[member].name, None)
    for member in np.flatnonzero((found.reached[:, ULTIMATE] <= target) & lintels).tolist():
        yield _Broken("lintel", "lintel", push.frame.lines[member].name, None)
    for each in found.checked:
        if each.check.fails_at is not None and (usage := float(np.interp(target, push.displacement, each.usage))) > 1:
            yield _Broken(_CHECK_NAMES[each.check.kind], each.check.kind, each.check.name, usage)
