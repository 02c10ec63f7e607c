"""What a `building-history` study concludes: whether its demands rest on sound records and finished analyses."""

from collections import Counter
from collections.abc import Iterator, Sequence

from khangchan.assessment.conclusion import Conclusion, Reason, conclude
from khangchan.kinds.building_history.analysis.campaign import Analysis
from khangchan.kinds.building_history.analysis.models import MODELS
from khangchan.parts.records import MatchedSets
from khangchan.parts.records.reasons import SUITABILITY, THE_SET, matched_reasons
from khangchan.text import Text, key_hint

_NOT_CHECKED = (
    Text(
        "sự an toàn của nhà: chuyển vị và cấu kiện được kiểm tra trong bài toán thiết kế nhà{key}",
        "the safety of the building: drifts and members are checked by a design study{key}",
        key=key_hint('kind = "building"'),
    ),
    SUITABILITY,
)
_ONE_COMPONENT = Reason(
    "incomplete",
    "record_components",
    THE_SET,
    Text(
        "có giản đồ chỉ có một thành phần, nên không tác động theo Y (3.2.3.1.1(2)).",
        "a record has only one component, and so does not act along Y (3.2.3.1.1(2)).",
    ),
    Text("Cho mỗi giản đồ hai thành phần ngang.", "Give each record two horizontal components."),
)


def conclusion(analyses: Sequence[Analysis], sets: MatchedSets) -> Conclusion:
    reasons = [*_unfinished(analyses), *matched_reasons(sets.code)]
    if sets.mmc.results is not sets.code.results:
        reasons += matched_reasons(sets.mmc)
    if any(each.motion.components.shape[1] == 1 for each in analyses):
        reasons.append(_ONE_COMPONENT)
    return conclude(reasons, _NOT_CHECKED)


def _unfinished(analyses: Sequence[Analysis]) -> Iterator[Reason]:
    counts = Counter((each.model, each.verdict == "unstable") for each in analyses if each.demands is None)
    for (model, unstable), count in counts.items():
        place = Text("mô hình “{model}”", "model “{model}”", model=MODELS[model])
        if unstable:
            vi, en = "nhà mất ổn định trong {n} phân tích.", "the building is unstable in {n} of the analyses."
            mend = Text("Tăng độ cứng ngang hoặc giảm tải trọng đứng.", "Stiffen it against sway, or lower its weight.")
            yield Reason("fail", "stability", place, Text(vi, en, n=count), mend)
        else:
            vi, en = "{n} phân tích không chạy hết giản đồ.", "{n} of the analyses did not reach the end of the record."
            mend = Text(
                "Xử lý nguyên nhân nêu trong cảnh báo rồi chạy lại.",
                "Mend the cause that the warning gives, and run again.",
            )
            yield Reason("incomplete", "time_history", place, Text(vi, en, n=count), mend)
