"""What a `service-life` study warns of."""

from collections.abc import Sequence

from khangchan.components.service_life.equations import condition_of
from khangchan.components.service_life.members import Members
from khangchan.kinds.service_life.analysis.chances import LifeUncertainty
from khangchan.kinds.service_life.report.tables import LABELS
from khangchan.kinds.service_life.results import Assessment
from khangchan.text import Text, first_few, join, key_hint

_MOST_NAMED = 10


def condition_warnings(members: Sequence[Members], assessed: Sequence[Assessment]) -> list[Text]:
    pairs = zip(members, assessed, strict=True)
    understated = [each.member for member, each in pairs if condition_of(member.damage) > member.condition]
    unsafe = [each.member for each in assessed if each.condition and each.condition.unsafe]
    messages = (
        (
            understated,
            "Mức hư hỏng ứng với cấp tình trạng xấu hơn cấp đã cho{names}. Tính toán vẫn dùng cấp đã cho; cần kiểm "
            "tra lại.",
            "The damage implies a worse condition class than the one given{names}. The given one is used; check it.",
        ),
        (
            unsafe,
            "Tình trạng cấp 4 hoặc 5{names}: cần xử lý ngay, dù tuổi thọ tính được là bao nhiêu.",
            "Condition class 4 or 5{names}: act now, whatever life is calculated.",
        ),
    )
    return [Text(vi, en, names=_listed(names)) for names, vi, en in messages if names]


def _listed(names: Sequence[str]) -> str:
    return f" ({', '.join(first_few(names, _MOST_NAMED))})" if any(names) else ""


def horizon_warnings(spread: LifeUncertainty, horizon: float) -> list[Text]:
    cut = [LABELS[path] for path, each in spread.study.statistics.items() if each.max >= horizon]
    vi = (
        "{names}: có thể vượt {n:g} năm{key} hoặc không có giới hạn. Thống kê tính các trường hợp đó là "
        "{n:g} năm, nên là cận dưới; các xác suất không bị ảnh hưởng."
    )
    en = (
        "{names}: the life can pass the horizon of {n:g} years{key} or be unbounded. The statistics count such cases "
        "as {n:g} years, so they are lower bounds; the probabilities are not affected."
    )
    return [Text(vi, en, names=join(cut, ", "), n=horizon, key=key_hint("horizon"))] if cut else []
