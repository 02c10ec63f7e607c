"""What a `pile-cap` study concludes: why it fails, and what it did not check."""

from collections.abc import Iterator, Sequence

from khangchan.assessment.conclusion import Conclusion, Reason, conclude
from khangchan.components.pile_cap.trials import PASS_LIMIT
from khangchan.kinds.pile_cap.report.words import CHECKS, CM2, STEEL, clause, combination, in_a_sentence, unit
from khangchan.kinds.pile_cap.results import Check, CheckedCap
from khangchan.text import Text, first_few, join

_MOST_NAMED = 20
_DEEPEN = Text("Hãy tăng chiều cao đài hoặc cấp độ bền của bê tông.", "Deepen the cap, or use stronger concrete.")
_WIDEN = Text(
    "Hãy tăng tiết diện cột hoặc cọc, hoặc cấp độ bền của bê tông.",
    "Enlarge the column or the piles, or use stronger concrete.",
)
_MORE_STEEL = Text("Hãy tăng cốt thép lớp dưới hoặc chiều cao đài.", "Add bottom bars, or deepen the cap.")
_ALWAYS = (
    Text("sức chịu tải đứng và ngang của cọc, và độ lún", "the piles' vertical and lateral capacity, and settlement"),
    Text(
        "hàm lượng cốt thép tối thiểu, có thể lớn hơn lượng tính được",
        "minimum steel, which may exceed that calculated",
    ),
    Text("neo cốt thép và vết nứt", "anchorage and cracking"),
)


def conclusion(caps: Sequence[CheckedCap], left_out: Sequence[str]) -> Conclusion:
    return conclude((reason for cap in caps for reason in _reasons(cap)), _not_checked(caps, left_out))


def _reasons(checked: CheckedCap) -> list[Reason]:
    results = checked.results
    place = Text("đài tại nút {joint}", "the cap at joint {joint}", joint=results.joint)
    place = place if results.joint else Text("đài cọc", "the cap")
    failing = {name: check for name in CHECKS if (check := getattr(results, name)) and not check.passes}
    found = [
        Reason("fail", name, place, _finding(checked, name, check), _mend(checked, name), _worse(check))
        for name, check in failing.items()
    ]
    if not (found or results.passes):
        # Several checks take turns to govern, or one arises only in some of the uncertain cases.
        vi = "giá trị trung bình của hệ số sử dụng lớn nhất là {mean:.3f}."
        finding = Text(vi, "the MMC mean of the greatest utilisation is {mean:.3f}.", mean=results.mean_utilisation)
        found.append(Reason("fail", "utilisation", place, finding, _DEEPEN, results.mean_utilisation))
    return found


def _worse(check: Check) -> float:
    return max(check.utilisation, check.mean_utilisation or 0.0)


def _finding(checked: CheckedCap, name: str, check: Check) -> Text:
    values = {
        "label": in_a_sentence(CHECKS[name]),
        "unit": unit(name),
        "combination": combination(check.combination),
        "clause": clause(checked.loaded.cap.edition, name),
    }
    if check.utilisation > PASS_LIMIT:
        vi = "{label}: {demand:.0f} {unit} vượt khả năng chịu lực {capacity:.0f} {unit}, ở tổ hợp {combination} "
        vi += "({clause})."
        en = (
            "{label}: {demand:.0f} {unit} exceeds the capacity of {capacity:.0f} {unit} under {combination} ({clause})."
        )
    else:
        vi = (
            "{label}: hệ số sử dụng trung bình là {mean_utilisation:.3f}, dù chỉ là {utilisation:.3f} với các giá trị "
            "danh nghĩa ({clause})."
        )
        en = (
            "{label}: the utilisation is {mean_utilisation:.3f} at the MMC mean, though {utilisation:.3f} at the code "
            "values ({clause})."
        )
    return Text(vi, en, **{**vars(check), **values})


def _mend(checked: CheckedCap, name: str) -> Text:
    cap, results = checked.loaded.cap, checked.results
    if name == "local_compression":
        return _WIDEN
    if name == "bending" and any(cap.steel):
        return _MORE_STEEL
    if results.least_depth is None or results.least_depth <= cap.depth:
        return _DEEPEN
    vi = "Hãy tăng chiều cao đài lên {depth:.2f} m (đạt với các giá trị danh nghĩa), hoặc tăng cấp độ bền của bê tông."
    en = "Deepen the cap to {depth:.2f} m, which passes at the code values, or use stronger concrete."
    return Text(vi, en, depth=results.least_depth)


def _not_checked(caps: Sequence[CheckedCap], left_out: Sequence[str]) -> Iterator[Text]:
    if needed := _steel_to_place(caps):
        yield Text(
            "cốt thép chưa cho, nên ở đó chỉ kiểm tra vùng nén khi uốn (cần bố trí {needed})",
            "bars that are not given, where bending checks the compression zone alone (to be placed: {needed})",
            needed=join(needed, ", "),
        )
    if any(each.results.piles_in_tension for each in caps):
        yield Text("sức chịu nhổ và neo của các cọc chịu kéo", "the uplift and anchorage of the piles in tension")
    if any(each.loaded.tie_moment for each in caps):
        yield Text("giằng móng", "the tie beams")
    if any(each.loaded.cap.link_force and each.loaded.cap.edition == 2018 for each in caps):
        vi = "chọc thủng ngoài vùng đặt cốt thép ngang (TCVN 5574:2018, 8.1.6.2.2)"
        yield Text(vi, "punching outside the zone of the links (8.1.6.2.2)")
    if left_out:
        yield Text(
            "đài tại các nút {names}", "the caps at joints {names}", names=join(first_few(left_out, _MOST_NAMED), ", ")
        )
    yield from _ALWAYS


def _steel_to_place(caps: Sequence[CheckedCap]) -> list[Text]:
    """Of a foundation, the most that any cap needs."""
    needed = []
    for at, (name, label) in enumerate(STEEL.items()):
        bare = (each for each in caps if (*each.loaded.cap.steel, None, None)[at] is None)
        if area := max((getattr(each.results.steel_needed, name) or 0.0 for each in bare), default=0.0):
            most = Text("tới ", "up to ") if len(caps) > 1 else ""
            needed.append(Text("{bars} {most}{area:.1f} cm²", bars=in_a_sentence(label), most=most, area=CM2 * area))
    return needed
