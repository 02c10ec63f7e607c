"""What a `service-life` study concludes."""

import math
from collections.abc import Iterator, Sequence

from khangchan.assessment.conclusion import Conclusion, Reason, conclude
from khangchan.components.service_life.members import Criterion
from khangchan.kinds.service_life.analysis.assessment import MeanLives, falls_short
from khangchan.kinds.service_life.report.words import NAMES, lowered
from khangchan.kinds.service_life.results import Assessment, Life, WearLife
from khangchan.parts.words import at_code_and_mean
from khangchan.text import Text, join

_WHOLE = Text("kết cấu", "the structure")
_LOWEST = Text("theo tiêu chí thấp nhất", "by the lowest criterion")
_MENDS: dict[Criterion, Text] = {
    "wear": Text("Sửa chữa các bộ phận hư hỏng.", "Repair the damaged parts."),
    "strength": Text("Gia cường kết cấu hoặc giảm tải trọng.", "Strengthen it, or lower its load."),
    "corrosion": Text(
        "Chống ăn mòn, và táp thêm hoặc thay thép.", "Stop the corrosion, and plate or replace the steel."
    ),
    "fatigue": Text(
        "Giảm số chu kỳ hoặc biên độ ứng suất, hoặc thay mới.", "Lower the cycles or stress range, or replace it."
    ),
    "reserve": Text("Sửa chữa hoặc gia cường để khôi phục dự trữ.", "Repair or strengthen it to restore its reserve."),
}
_SURVEY_AGAIN = Text(
    "Khảo sát thêm để thu hẹp các số liệu bất định, hoặc sửa chữa.",
    "Survey again to narrow the uncertain inputs, or repair.",
)


def conclusion(
    members: Sequence[Assessment], overall: WearLife | None, required: float, means: MeanLives | None
) -> Conclusion:
    def short(check: str, place: Text, life: Life | Assessment, mend: Text) -> Reason:
        return _short_life(check, place, life.remaining, life.mean_remaining, required, means, mend)

    reasons = []
    for member in members:
        place = Text("{name}", name=member.member) if member.member else _WHOLE
        lives = {key: life for key in NAMES if (life := getattr(member, key)) and not life.passes}
        reasons += [
            short(key, join([place, lowered(NAMES[key])], ", "), life, _MENDS[key]) for key, life in lives.items()
        ]
        if not lives and means and falls_short(member.mean_remaining, means.required):
            reasons.append(short("remaining", join([place, _LOWEST], ", "), member, _SURVEY_AGAIN))
        if member.condition and member.condition.unsafe:
            finding = Text(
                "tình trạng cấp {number}, {name}.", "condition class {number}, {name}.", **vars(member.condition)
            )
            reasons.append(Reason("fail", "condition", place, finding, member.condition.action))
    if overall and not overall.passes:
        reasons.append(short("overall_wear", Text("hao mòn chung", "the overall wear"), overall, _MENDS["wear"]))
    if not reasons and means and falls_short(means.least, means.required):
        place, least = (
            Text("cấu kiện hết tuổi thọ trước tiên", "the first member to wear out"),
            min(each.remaining for each in members),
        )
        reasons.append(_short_life("remaining", place, least, means.least, required, means, _SURVEY_AGAIN))
    return conclude(reasons, _not_checked(members))


def _short_life(
    check: str, place: Text, code: float, mean: float | None, required: float, means: MeanLives | None, mend: Text
) -> Reason:
    """The utilisation is the life required over the life left; a life used up has none, and so ranks first."""
    pairs = [(required, code), *([(means.required, mean)] if means and mean is not None else [])]
    utilisation = max(need / left if left > 0 else math.inf for need, left in pairs)
    found = at_code_and_mean(code, mean, ".1f", Text(" năm", " years"))
    if math.isinf(utilisation):
        finding = Text(
            "đã hết tuổi thọ: còn lại {found}.", "the life is used up: what remains is {found}.", found=found
        )
        return Reason("fail", check, place, finding, mend)
    finding = Text(
        "tuổi thọ còn lại là {found}; yêu cầu là {need}.",
        "the remaining life is {found}; the life required is {need}.",
        found=found,
        need=at_code_and_mean(required, means.required if means else None, ".1f", Text(" năm", " years")),
    )
    return Reason("fail", check, place, finding, mend, utilisation)


def _not_checked(members: Sequence[Assessment]) -> Iterator[Text]:
    yield Text("khả năng chịu lực hiện tại, kể cả khi động đất", "the present capacity for load, earthquakes included")
    for key, name in NAMES.items():
        if (missing := sum(getattr(each, key) is None for each in members)) == len(members):
            yield Text("tuổi thọ theo {name}, vì không có số liệu", "{name}", name=lowered(name))
        elif missing:
            vi, en = "{name} của {n} trong {total} cấu kiện", "{name} of {n} of the {total} members"
            yield Text(vi, en, name=lowered(name), n=missing, total=len(members))
