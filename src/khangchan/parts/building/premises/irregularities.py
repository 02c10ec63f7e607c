"""What makes a building irregular, in words."""

from collections.abc import Iterable

from khangchan.assessment.regularity.findings import IN_PLAN, Criterion, Measure
from khangchan.assessment.regularity.whole import severity
from khangchan.text import Text

_MOST_NAMES = 6
_WORDS: dict[Criterion, tuple[str, str]] = {
    "slenderness": (
        "Mặt bằng tầng {names} dài gấp {value:.2f} lần chiều rộng{worst}, quá {limit}",
        "The plan of storey {names} is {value:.2f} times as long as it is wide{worst}, more than {limit}",
    ),
    "re-entrant": (
        "Tầng {names} có chỗ lõm bằng {value:.1%} diện tích sàn{worst}, quá {limit:.0%}",
        "Storey {names} has a re-entrant area of {value:.1%} of its floor{worst}, more than {limit:.0%}",
    ),
    "openings": (
        "Lỗ mở chiếm {value:.0%} sàn tầng {names}{worst}, quá {limit:.0%}",
        "Openings take {value:.0%} of the floor of storey {names}{worst}, more than {limit:.0%}",
    ),
    "distortion": (
        "Sàn tầng {names} không cứng trong mặt phẳng: biến dạng bằng {value:.0%} chuyển vị{worst}, quá {limit:.0%}",
        "The floor of storey {names} is not rigid: it distorts by {value:.0%} of its displacement{worst}, more than "
        "{limit:.0%}",
    ),
    "eccentricity": (
        "Tầng {names} có e~0~/r = {value:.2f} với tác động theo phương {axis}{worst}, quá {limit}",
        "Storey {names} has e~0~/r = {value:.2f} for the action along {axis}{worst}, more than {limit}",
    ),
    "torsional-radius": (
        "Tầng {names} có r/l~s~ = {value:.2f} với tác động theo phương {axis}{worst}, dưới {limit}",
        "Storey {names} has r/l~s~ = {value:.2f} for the action along {axis}{worst}, less than {limit}",
    ),
    "planted-column": ("Cột không liên tục xuống móng: {names}", "Columns do not run down to the foundation: {names}"),
    "stopped-column": (
        "Cột dừng lại khi phía trên vẫn còn sàn: {names}",
        "Columns stop while there is still a floor above them: {names}",
    ),
    "planted-wall": (
        "Vách không liên tục xuống móng: {names}",
        "Walls (storey) do not run down to the foundation: {names}",
    ),
    "stopped-wall": (
        "Vách dừng lại khi phía trên vẫn còn sàn: {names}",
        "Walls (storey) stop while there is still a floor above them: {names}",
    ),
    "stiffness": (
        "Tầng {names} là tầng mềm theo phương {axis}: độ cứng bằng {value:.0%} tầng trên{worst}, dưới {limit:.0%}",
        "Storey {names} is a soft storey along {axis}, with {value:.0%} of the stiffness of the one above{worst}, less "
        "than {limit:.0%}",
    ),
    "stiffness-drop": (
        "Độ cứng theo phương {axis} giảm đột ngột ở tầng {names}: bằng {value:.0%} tầng dưới{worst}, dưới {limit:.0%}",
        "The stiffness along {axis} falls abruptly in storey {names}, to {value:.0%} of the one below{worst}, less "
        "than {limit:.0%}",
    ),
    "mass": (
        "Khối lượng thay đổi đột ngột ở tầng {names}: {value:.2f} lần{worst}, quá {limit}",
        "The mass changes abruptly at storey {names}, by {value:.2f} times{worst}, more than {limit}",
    ),
    "setback": (
        "Tầng {names} giật cấp theo phương {axis} bằng {value:.1%} kích thước mặt bằng liền dưới{worst}, quá "
        "{limit:.0%}",
        "Storey {names} is set back along {axis} by {value:.1%} of the plan below it{worst}, more than {limit:.0%}",
    ),
    "setbacks": (
        "Tổng giật cấp ở một mặt theo phương {axis} bằng {value:.1%} kích thước tầng dưới cùng, quá {limit:.0%}",
        "The setbacks on one face along {axis} add up to {value:.1%} of the lowest floor, more than {limit:.0%}",
    ),
}


def irregularities_in_words(criteria: Iterable[Measure], *, in_plan: bool) -> list[Text]:
    """One sentence for each criterion and direction that is not met, in plan or else in elevation."""
    groups: dict[tuple[Criterion, str], list[Measure]] = {}
    for each in criteria:
        if each.met is False and (each.criterion in IN_PLAN) == in_plan:
            groups.setdefault((each.criterion, each.axis), []).append(each)
    return [_sentence(group) for group in groups.values()]


def _sentence(group: list[Measure]) -> Text:
    worst, places = max(group, key=severity), [place for each in group for place in each.places or (each.storey,)]
    (vi, en), more = _WORDS[worst.criterion], len(places) - _MOST_NAMES
    return Text(
        vi + " ({clause}).",
        en + " ({clause}).",
        names="; ".join(places[:_MOST_NAMES]) + f"; … (+{more})" * (more > 0),
        worst=Text(" (bất lợi nhất)", " (at worst)") if len(places) > 1 else "",
        **{name: getattr(worst, name) for name in ("value", "limit", "axis", "clause")},
    )
