"""What a `bridge` study concludes: whether a pier is brittle, and whether its curves rest on sound analyses."""

import math
from collections.abc import Iterator

from khangchan.assessment.conclusion import Conclusion, Reason, conclude
from khangchan.fragility.curves import SYSTEM
from khangchan.kinds.bridge.analysis.assessment import TOLERATED_CHANCE, Assessment
from khangchan.kinds.bridge.analysis.failure import WAYS, pier_names, shear_failures
from khangchan.parts.fragility_campaign.reasons import campaign_reasons
from khangchan.parts.records.reasons import SUITABILITY, set_reasons
from khangchan.report.conclusion import chance
from khangchan.text import Text, key_hint

_LIKELY = (
    "{brittle}. Trong động đất thiết kế, xác suất trụ bị hư hỏng tới mức đó là {chance}, quá mức {most:.0%} được chấp "
    "nhận ở đây. Phải tránh phá hoại giòn (2.2.4.1(2)).",
    "{brittle}. The chance of that much damage in the design earthquake is {chance}, over the {most:.0%} tolerated "
    "here. Brittle failure is to be avoided (2.2.4.1(2)).",
)
_UNKNOWN = (
    "{brittle}, và chưa biết động đất thiết kế có gây ra lực đó hay không.",
    "{brittle}, and whether the design earthquake brings that force is not known.",
)
_GIVE_THE_SITE = Text(
    "Nhập địa điểm xây dựng{key}, dùng trạng thái giới hạn của chính trụ, và phân tích các cường độ quanh động đất "
    "thiết kế.",
    "Give the site{key}, leave the pier its own limit states, and analyse intensities around the design earthquake.",
    key=key_hint("[site]"),
)
_MORE_HOOPS = Text(
    "Giảm bước đai, thêm nhánh đai theo phương bị cắt, hoặc bọc gia cường thân trụ.",
    "Close up the hoops, add legs in this direction, or jacket the pier.",
)
_NO_CURVE = Text(
    "không lập được đường cong của mức hư hỏng nào, nên chưa xác định được các xác suất hư hỏng.",
    "no damage state has a curve, so the chances of damage are not known.",
)
_MORE_RECORDS = Text(
    "Thêm giản đồ gia tốc hoặc mức cường độ, sao cho có cả phân tích gây hư hỏng và phân tích không gây hư hỏng.",
    "Add records or levels of intensity, so that some analyses do damage and some do not.",
)
_NOT_CHECKED = (
    Text(
        "sự an toàn của cầu theo tiêu chuẩn thiết kế cầu, vì bài toán chỉ cho xác suất hư hỏng và không đặt giới hạn "
        "cho các xác suất đó",
        "the safety of the bridge, as the study gives probabilities of damage and sets no limit on them",
    ),
    SUITABILITY,
)


def conclusion(assessment: Assessment) -> Conclusion:
    reasons = [*set_reasons(assessment.record_set.results.check), *campaign_reasons(assessment.analyses)]
    reasons += [*_brittle_piers(assessment), *_unfinished_pushes(assessment), *_unfitted(assessment)]
    return conclude(reasons, [*_unchecked_shear(assessment), *_NOT_CHECKED])


def _unchecked_shear(assessment: Assessment) -> Iterator[Text]:
    if published := [pier for pier, member in enumerate(assessment.built.members) if member is None]:
        yield Text("phá hoại cắt của {names}", "shear failure of {names}", names=pier_names(published))
    brittle = [each.pier for each in shear_failures(assessment.capacities) if each.mode == "shear"]
    if spared := [pier for pier in brittle if assessment.chance_of_shearing(pier) <= TOLERATED_CHANCE]:
        yield Text(
            "thiết kế theo khả năng của {names}: phá hoại là giòn, nhưng có xác suất không quá {most:.0%} trong động "
            "đất thiết kế",
            "the capacity design of {names}, whose failure is brittle but has at most a {most:.0%} chance in the "
            "design earthquake",
            names=pier_names(spared),
            most=TOLERATED_CHANCE,
        )


def _brittle_piers(assessment: Assessment) -> Iterator[Reason]:
    for each in assessment.brittle_piers:
        found = assessment.chance_of_shearing(each.pier)
        place = Text("trụ P{n}, {way}", "pier P{n}, {way}", n=each.pier + 1, way=WAYS[each.way])
        brittle = Text(
            "trụ phá hoại do cắt ở {strength:.0f} kN, trước khi chảy dẻo",
            "it fails in shear at {strength:.0f} kN, before it yields",
            strength=each.strength,
        )
        if math.isnan(found):
            yield Reason("incomplete", "pier_shear", place, Text(*_UNKNOWN, brittle=brittle), _GIVE_THE_SITE)
        else:
            finding = Text(*_LIKELY, brittle=brittle, chance=chance(found), most=TOLERATED_CHANCE)
            yield Reason("fail", "pier_shear", place, finding, _MORE_HOOPS)


def _unfitted(assessment: Assessment) -> Iterator[Reason]:
    """A bridge too strong for the records to reach its heavier states still has the lighter curves."""
    if not assessment.fit.curves[SYSTEM].fitted.any():
        yield Reason("incomplete", "fragility", Text("toàn cầu", "the whole bridge"), _NO_CURVE, _MORE_RECORDS)


def _unfinished_pushes(assessment: Assessment) -> Iterator[Reason]:
    for pier, capacity in assessment.capacities.items():
        for direction, curve in capacity.pushovers.items():
            if not curve.converged and None in curve.onsets:
                yield Reason(
                    "incomplete",
                    "pushover",
                    Text("trụ P{n}, {direction}", "pier P{n}, {direction}", n=pier + 1, direction=direction),
                    Text(
                        "đẩy dần không hội tụ sau độ lệch {drift:.2%}, trước khi đạt mọi trạng thái giới hạn.",
                        "the pushover did not converge past a drift of {drift:.2%}, short of some limit states.",
                        drift=curve.deformation[-1],
                    ),
                    Text(
                        "Kiểm tra tiết diện và vật liệu, hoặc nhập trực tiếp các trạng thái giới hạn{key}.",
                        "Check the section and materials, or give the limit states{key}.",
                        key=key_hint("limit_states"),
                    ),
                )
