"""The warnings of a `pile-cap` study."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from khangchan.components.pile_cap.cap import SIDES, SLACK, Cap
from khangchan.components.pile_cap.trials import PASS_LIMIT
from khangchan.kinds.pile_cap.analysis.inputs import strengths
from khangchan.kinds.pile_cap.results import CheckedCap
from khangchan.kinds.pile_cap.schema import Schema
from khangchan.text import Text, first_few, key_hint

_JOINTS_NAMED = 20
_TENSION = Text(
    "Có cọc chịu kéo, khi chưa kể trọng lượng đài: cần kiểm tra riêng sức chịu nhổ, neo cọc và cốt thép lớp trên.",
    "Piles are in tension, before the cap's weight: check their uplift, their anchorage and the top bars separately.",
)
_TIES = Text(
    "Mô men quanh hàng cọc đơn được giao cho giằng móng; giằng chưa được kiểm tra.",
    "The moment about the single row of piles is left to tie beams, which are not checked.",
)
_EXTENDED = Text(
    "Lê Minh Long và cộng sự (2015) không có công thức chọc thủng cho đài ba cọc, hay đài một hàng có hơn hai cọc; "
    "công thức của tháp bốn mặt được áp dụng.",
    "The publication has no punching formula for three piles or one row of more than two; the four-face one is used.",
)
_LIGHT_LINKS = Text(
    "Cốt thép ngang được kể đến nhưng R~sw~·A~sw~ < 0,5·F~b~, dưới mức mà TCVN 5574:2012 yêu cầu để kể đến nó.",
    "The links are counted, but R~sw~·A~sw~ < 0.5·F~b~, below what TCVN 5574:2012 asks for counting them.",
)
_IDLE_LINKS = Text(
    "Cốt thép ngang không được kể đến ở nơi F~sw,u~ < 0,25·F~b,u~ (TCVN 5574:2018, 8.1.6.2.2).",
    "The links are not counted where F~sw,u~ < 0.25·F~b,u~ (TCVN 5574:2018, 8.1.6.2.2).",
)
_SOCKET = Text(
    "h~0~ đang được đo lên cao hơn đáy hốc cột. Nếu cột không liền khối với đài, hãy đo h~0~ đến chân cột.",
    "h~0~ reaches above the bottom of the socket. Unless the column acts with the cap, measure h~0~ to its foot.",
)
_DEEPER_FAILS = Text(
    "Đài không đạt dù một đài mỏng hơn lại đạt: hãy xem biểu đồ theo chiều cao trước khi chọn.",
    "The cap fails although a shallower one passes: see the plot against depth before choosing.",
)
_HELD = Text(
    "Cọc góc đạt theo công thức đã công bố, nhưng không đạt khi tháp không thoải hơn 45°; kết luận theo tháp này.",
    "A corner pile passes as published, but fails on a pyramid no flatter than 45°; the verdict follows the latter.",
)
_COLUMN_HELD = Text(
    "Chọc thủng do cột đạt theo công thức hai cọc, nhưng không đạt với tháp khép ở 45°; kết luận theo tháp này.",
    "Column punching passes by the two-pile formula, but fails on a pyramid closed at 45°; the verdict follows that.",
)


def cautions(study: Schema, caps: Sequence[CheckedCap]) -> list[Text]:
    joints: dict[Text, list[str]] = defaultdict(list)
    for each in caps:
        for caution in _of_cap(each):
            joints[caution].append(each.loaded.joint)
    inferred = {
        strengths(each.cap, study.edition)
        for each in study.cap_types()
        if each.cap.concrete is None and each.cap.Rb is None
    }
    vi = "R~b~ = {Rb} MPa được suy từ R~bt~ = {Rbt} MPa theo bảng cấp độ bền; nếu khác, hãy cho R~b~{key}."
    en = "R~b~ = {Rb} MPa is inferred from R~bt~ = {Rbt} MPa by the table of classes; give R~b~{key} if it differs."
    return [
        *(_at_joints(caution, names) for caution, names in joints.items()),
        *(Text(vi, en, Rb=Rb, Rbt=Rbt, key=key_hint("cap.concrete, cap.Rb")) for Rb, Rbt in sorted(inferred)),
    ]


def _of_cap(checked: CheckedCap) -> Iterator[Text]:
    cap, results, punching = checked.loaded.cap, checked.results, checked.governing["column_punching"]
    steep = checked.governing["column_punching_steep"]
    if results.piles_in_tension:
        yield _TENSION
    if checked.loaded.tie_moment:
        yield _TIES
    if cap.edition == 2012:
        if len(cap.piles) == 3 or (cap.in_line and len(cap.piles) > 2):
            yield _EXTENDED
        if punching and 0 < cap.link_force < 0.5 * punching.terms["Fb"]:
            yield _LIGHT_LINKS
    elif any(each and cap.link_force and each.capacity == each.terms["Fb"] for each in (punching, steep)):
        yield _IDLE_LINKS
    if cap.socket and cap.h0 + cap.socket > cap.depth + SLACK:
        yield _SOCKET
    if results.utilisation > PASS_LIMIT and results.least_depth is not None and results.least_depth < cap.depth:
        yield _DEEPER_FAILS
    published, held = results.corner_pile, results.corner_pile_held
    if published and held and published.passes and not held.passes:
        yield _HELD
    closed = results.column_punching_held
    if punching and closed and punching.passes and not closed.passes:
        yield _COLUMN_HELD
    yield from _not_applied(cap)


def _not_applied(cap: Cap) -> Iterator[Text]:
    """Piles count only once their centres are beyond a face of the column."""
    if under := [str(n) for n, arm in enumerate(cap.arms.max(axis=0), 1) if arm <= SLACK]:
        yield Text(
            "Cọc {piles} có tâm nằm dưới cột nên không được kể đến khi kiểm tra chọc thủng do cột, cọc góc và lực cắt. "
            "Hãy kiểm tra riêng phần cọc nằm ngoài mặt cột, nếu có.",
            "Piles with their centres under the column ({piles}) are left out of the column punching, corner pile and "
            "shear checks. Check separately any part of them outside the column's face.",
            piles=", ".join(under),
        )
    straddling = ((cap.offsets > SLACK) & (cap.arms <= SLACK) & (cap.arms > SLACK - cap.pile_side / 2)).any(axis=1)
    if sides := [side for side, cut, rows in zip(SIDES, straddling, cap.rows, strict=True) if cut and not len(rows)]:
        yield Text(
            "Không kiểm tra lực cắt ở phía {sides}: cọc nhô ra ngoài mặt cột nhưng tâm cọc thì không.",
            "Shear is not checked on side {sides}: piles reach beyond the column's face, but their centres do not.",
            sides=", ".join(sides),
        )


def _at_joints(caution: Text, joints: list[str]) -> Text:
    if joints == [""]:
        return caution
    names = ", ".join(first_few(joints, _JOINTS_NAMED))
    vi, en = "{caution} Tại {n} nút: {names}.", "{caution} Joints ({n}): {names}."
    return Text(vi, en, caution=caution, n=len(joints), names=names)
