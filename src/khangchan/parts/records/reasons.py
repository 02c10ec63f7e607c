"""Why a set of records keeps a study from passing, and what 3.2.3.1 leaves to the engineer."""

from collections.abc import Iterator

from khangchan.assessment.conclusion import Reason
from khangchan.codes.tcvn9386 import accelerograms as clause
from khangchan.parts.records.compliance import Compliance, DirectionCheck
from khangchan.parts.records.matching import TARGET_NAMES, MatchedSet
from khangchan.text import Text, first_few, join, key_hint

THE_SET = Text("bộ giản đồ gia tốc", "the set of records")
SUITABILITY = Text(
    "sự phù hợp của các giản đồ với nguồn phát sinh và nền đất của địa điểm (3.2.3.1.2(2), 3.2.3.1.3(1))",
    "whether the records suit the site's earthquake sources and ground (3.2.3.1.2(2), 3.2.3.1.3(1))",
)
_MOST_NAMED = 5
_STRONGER = Text(
    "Nhân tỷ lệ các giản đồ theo phổ{scale}, nới giới hạn của hệ số tỷ lệ{limits}, hoặc dùng các giản đồ khác.",
    "Scale the records to the spectrum{scale}, widen the limits on the factors{limits}, or use other records.",
    scale=key_hint('records.scale = "spectrum"'),
    limits=key_hint("records.scale_limits"),
)


def set_reasons(check: Compliance | None, place: Text = THE_SET) -> Iterator[Reason]:
    """None for a set that was not checked."""
    if check is None:
        return
    for each in check.directions:
        yield from _of_direction(
            check, each, Text("{set}, phương {axis}", "{set}, along {axis}", set=place, axis=each.axis)
        )
    if check.same_both_ways:
        finding = Text(
            "cùng một giản đồ được dùng cho cả hai phương ngang: {names} (3.2.3.1.1(2)).",
            "one accelerogram serves both horizontal directions: {names} (3.2.3.1.1(2)).",
            names=join(first_few(check.same_both_ways, _MOST_NAMED), ", "),
        )
        mend = Text("Dùng hai thành phần ngang khác nhau.", "Use two different horizontal components.")
        yield Reason("fail", "record_components", place, finding, mend)
    if check.stationary_met is False:
        finding = Text(
            "phần ổn định ngắn hơn {least} s (3.2.3.1.2(3)).",
            "the stationary part is shorter than {least} s (3.2.3.1.2(3)).",
            least=clause.SHORTEST_STATIONARY_PART,
        )
        mend = Text(
            "Kéo dài phần ổn định{key}.",
            "Lengthen the stationary part{key}.",
            key=key_hint("records.synthetic.stationary"),
        )
        yield Reason("fail", "record_duration", place, finding, mend)


def matched_reasons(matched: MatchedSet) -> Iterator[Reason]:
    place = Text("bộ giản đồ khớp với {target}", "the set matched to {target}", target=TARGET_NAMES[matched.basis])
    yield from set_reasons(matched.results.check, place)
    if names := [each.label for each in matched.results.components if not each.converged]:
        finding = Text(
            "việc khớp phổ không hội tụ với {names}; sai lệch lớn nhất là {misfit:.1%}.",
            "the matching did not converge for {names}; the largest misfit is {misfit:.1%}.",
            names=join(first_few(names, _MOST_NAMED), ", "),
            misfit=matched.results.misfit,
        )
        mend = Text(
            "Dùng giản đồ gốc dài hơn, có phổ gần mục tiêu hơn.", "Use longer seeds, nearer the target in shape."
        )
        yield Reason("incomplete", "record_matching", place, finding, mend)


def _of_direction(check: Compliance, found: DirectionCheck, place: Text) -> Iterator[Reason]:
    if not found.enough:
        finding = Text(
            "số giản đồ khác nhau là {n}, ít hơn {least} (3.2.3.1.2(4)a).",
            "the number of different accelerograms is {n}, under {least} (3.2.3.1.2(4)a).",
            n=found.distinct,
            least=clause.FEWEST_ACCELEROGRAMS,
        )
        yield Reason("fail", "record_count", place, finding, Text("Thêm giản đồ.", "Add records."))
    if not found.pga_met:
        least = float(check.elastic_spectrum[0])
        finding = Text(
            "đỉnh gia tốc trung bình {mean:.4f} g nhỏ hơn a~g~·S = {least:.4f} g (3.2.3.1.2(4)b).",
            "the mean peak acceleration of {mean:.4f} g is under a~g~·S = {least:.4f} g (3.2.3.1.2(4)b).",
            mean=found.mean_pga,
            least=least,
        )
        yield Reason("fail", "record_pga", place, finding, _STRONGER, least / found.mean_pga)
    if not found.spectrum_met:
        finding = Text(
            "phổ trung bình chỉ bằng {ratio:.1%} phổ đàn hồi tại T = {at:.3f} s, dưới {least:.0%} (3.2.3.1.2(4)c).",
            "the mean spectrum is {ratio:.1%} of the elastic one at T = {at:.3f} s, under {least:.0%} (3.2.3.1.2(4)c).",
            ratio=found.lowest_ratio,
            at=found.lowest_at,
            least=clause.LOWEST_SPECTRUM_RATIO,
        )
        yield Reason(
            "fail", "record_spectrum", place, finding, _STRONGER, clause.LOWEST_SPECTRUM_RATIO / found.lowest_ratio
        )
