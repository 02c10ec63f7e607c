"""What a `building-fragility` study concludes."""

from collections.abc import Iterator

from khangchan.assessment.conclusion import Conclusion, Reason, conclude
from khangchan.kinds.building_fragility.analysis.assessment import Assessment
from khangchan.kinds.building_fragility.analysis.failures import brittle_reasons, sheared_by_gravity
from khangchan.parts.capacity.reasons import displacement_reason
from khangchan.parts.fragility_campaign.reasons import campaign_reasons
from khangchan.parts.records.reasons import set_reasons
from khangchan.studyfile.quantities import uncertain_inputs
from khangchan.text import Text, first_few, join, key_hint

_MOST_NAMED = 5
_BARS = key_hint("[reinforcement]")
_ULTIMATE = Text("chuyển vị cực hạn", "the ultimate displacement")
_MORE_CAPACITY = Text(
    "Tăng tiết diện cột, đặt đai dày hơn, hoặc thêm vách.", "Enlarge the columns, close up their hoops, or add walls."
)


def conclusion(assessment: Assessment) -> Conclusion:
    reasons = [*_of_displacements(assessment), *_of_mechanisms(assessment), *_of_members(assessment)]
    reasons += brittle_reasons(assessment.cases)
    if shaken := assessment.shaken:
        reasons += [*set_reasons(shaken.record_set.results.check), *campaign_reasons(shaken.analyses)]
    return conclude(reasons, _not_checked(assessment))


def _of_displacements(assessment: Assessment) -> Iterator[Reason]:
    for case in assessment.cases:
        reached = case.push.ultimate.cause != "end-of-curve"
        if reason := displacement_reason(
            case.name, case.usage, case.mean_usage, limit=_ULTIMATE, reached=reached, mend=_MORE_CAPACITY
        ):
            yield reason


def soft_storeys(assessment: Assessment) -> dict[int, list[Text]]:
    """In the design earthquake, each with its pushovers. The top storey is let off, as in 4.4.2.3(6)."""
    storeys = assessment.frame.building.storeys
    cases: dict[int, list[Text]] = {}
    for case in assessment.cases:
        targets = (case.target, (case.mean_usage or case.usage) * case.push.ultimate.displacement)
        states = [case.push.state_at(min(each, case.push.ultimate.displacement)) for each in targets]
        for storey in {each.storey for each in states if each.storey and each.storey < len(storeys)}:
            cases.setdefault(storey, []).append(case.name)
    return cases


def _of_mechanisms(assessment: Assessment) -> Iterator[Reason]:
    for storey, names in sorted(soft_storeys(assessment).items()):
        yield Reason(
            "fail",
            "storey_mechanism",
            Text("tầng {n}", "storey {n}", n=storey),
            Text(
                "cơ chế tầng mềm hình thành trước chuyển vị mục tiêu (4.4.2.3(3)) khi đẩy {cases}.",
                "a soft-storey mechanism forms by the target displacement (4.4.2.3(3)) when pushed {cases}.",
                cases=join(first_few(names, _MOST_NAMED)),
            ),
            Text(
                "Tăng khả năng chịu uốn của cột tầng này cho lớn hơn của dầm (4.4.2.3(4)).",
                "Make its columns stronger than the beams (4.4.2.3(4)).",
            ),
        )


def _of_members(assessment: Assessment) -> Iterator[Reason]:
    first, structure = assessment.cases[0].push.first_yield, assessment.structure
    if first is not None and first[1] == 0:
        finding = Text(
            "riêng tải trọng đứng đã làm chảy cốt thép, nên không có α~u~/α~1~.",
            "gravity alone yields its bars, so there is no α~u~/α~1~.",
        )
        mend = Text(
            "Thêm cốt thép hoặc tăng tiết diện; với dầm, có thể đặt thêm cốt thép giữa nhịp{key}.",
            "Add bars, or enlarge the section; a beam may have more bars at midspan{key}.",
            key=key_hint("span"),
        )
        yield Reason("fail", "gravity", join([first[0]]), finding, mend)
    if sheared := sheared_by_gravity(assessment.cases):
        finding = Text(
            "riêng tải trọng đứng đã vượt khả năng chịu cắt. Mô hình vẫn để cấu kiện chịu tải đó, nên các kết quả ở "
            "đây không đáng tin.",
            "gravity alone passes the shear strength. The model lets the members go on carrying it, so these results "
            "cannot be relied on.",
        )
        mend = Text("Đặt đai dày hơn hoặc tăng tiết diện.", "Close up the hoops, or enlarge the section.")
        yield Reason("fail", "gravity", join(first_few(sheared, _MOST_NAMED), ", "), finding, mend)
    if elastic := structure.members("elastic"):
        finding = Text(
            "{n} cấu kiện được giữ đàn hồi nên khả năng của chúng chưa được xét. Nếu chúng chịu lực ngang và chảy dẻo "
            "hoặc mất ổn định, kết quả thiên về không an toàn.",
            "these members, {n} in all, stay elastic, so their capacity is not judged. If they resist sway and would "
            "yield or buckle, these results are unsafe.",
            n=len(elastic),
        )
        mend = Text("Kiểm tra riêng các cấu kiện này.", "Check them separately.")
        yield Reason("incomplete", "elastic_members", join(first_few(elastic, _MOST_NAMED), ", "), finding, mend)
    if unhooped := structure.without_hoops:
        finding = Text(
            "{n} cấu kiện không có số liệu cốt đai nên không được kiểm tra chịu cắt. Nếu chúng bị phá hoại cắt trước, "
            "kết quả thiên về không an toàn.",
            "shear is not checked in these members, {n} in all, since their hoops are not given. If they fail in "
            "shear first, these results are unsafe.",
            n=len(unhooped),
        )
        mend = Text(
            "Nhập cốt đai của các cấu kiện này, hoặc cốt thép ngang của vách{key}.",
            "Give their hoops, or a wall's horizontal bars{key}.",
            key=_BARS,
        )
        yield Reason("incomplete", "member_shear", join(first_few(unhooped, _MOST_NAMED), ", "), finding, mend)
    if provisional := structure.bars.provisional:
        place = Text("tiết diện {names}", "sections {names}", names=join(first_few(provisional, _MOST_NAMED), ", "))
        finding = Text(
            "cốt thép chỉ là cách bố trí để ETABS tính thép.", "the bars are only the pattern that ETABS designs from."
        )
        mend = Text("Nhập cốt thép theo bản vẽ{key}.", "Give the drawings' bars{key}.", key=_BARS)
        yield Reason("incomplete", "reinforcement", place, finding, mend)


def _not_checked(assessment: Assessment) -> Iterator[Text]:
    if not assessment.study.analysis.tested:
        yield Text(
            "phá hoại cắt của dầm và cột, nút khung và neo", "shear failure of beams and columns, joints and anchorage"
        )
    else:
        yield Text("neo và nối chồng cốt thép", "anchorage and lap splices")
    if assessment.study.analysis.tested and assessment.frame.model.struts is not None:
        yield Text("tường chèn ngoài mặt phẳng", "infill out of its plane")
    if assessment.wall_periods:
        yield Text("trượt và mất ổn định của vách", "sliding and buckling of walls")
    yield Text("hạn chế hư hỏng (4.4.3), cấu tạo và móng", "damage limitation (4.4.3), detailing and foundations")
    if uncertain_inputs(assessment.study.structure_tables):
        yield Text(
            "độ bất định của kết cấu trong phân tích đẩy dần", "the structure's own uncertainty in the pushovers"
        )
    yield Text("mức chấp nhận được của các xác suất hư hỏng", "the probabilities of damage against any limit")
