"""Why a campaign of time histories leaves a study incomplete."""

from collections.abc import Iterator

from khangchan.assessment.conclusion import Reason
from khangchan.parts.fragility_campaign.analyses import Analyses
from khangchan.text import Text, key_hint

_PLACE = Text("phân tích theo lịch sử thời gian", "the time histories")
# A collapse is an answer, and so no reason.
_UNANSWERED = {
    "crashed": (
        Text("bị lỗi và không được dùng để lập đường cong", "crashed, and are left out of the curves"),
        Text("Chạy lại để tính lại các phân tích đó.", "Run again to retry them."),
    ),
    "not-converged": (
        Text("không hội tụ và được coi là sụp đổ", "did not converge, and are counted as collapses"),
        Text(
            "Xem ở các phân tích đó kết cấu có thật sự gần sụp đổ không; nếu có, giảm chuyển vị được coi là sụp "
            "đổ{key}.",
            "See whether they were truly near collapse; if so, lower the drift that is taken as collapse{key}.",
            key=key_hint("analysis.collapse_drift"),
        ),
    ),
}


def campaign_reasons(analyses: Analyses) -> Iterator[Reason]:
    for verdict, (outcome, mend) in _UNANSWERED.items():
        if count := len(analyses.with_verdict(verdict)):
            vi, en = "{n} trong {total} phân tích {outcome}.", "{n} of {total} {outcome}."
            finding = Text(vi, en, n=count, total=len(analyses.analyses), outcome=outcome)
            yield Reason("incomplete", "time_history", _PLACE, finding, mend)
