"""A house's first page, and its findings and recommendations."""

from collections.abc import Iterator

from khangchan.kinds.masonry_house.analysis.assessment import AssessedHouse, SiteDemand
from khangchan.kinds.masonry_house.analysis.conclusion import usage_of
from khangchan.kinds.masonry_house.analysis.limits import CONSTRUCTIONS, RULES
from khangchan.kinds.masonry_house.analysis.out_of_plane import MODES, PartResults, place_of
from khangchan.kinds.masonry_house.analysis.pushes import Pushed
from khangchan.kinds.masonry_house.report import limits
from khangchan.kinds.masonry_house.report.out_of_plane import part_verdict
from khangchan.kinds.masonry_house.report.site import mean_matters, push_verdict
from khangchan.parts.words import LIMIT, QUANTITY, SUMMARY, VALUE, VERDICT, at_code_and_mean
from khangchan.report.conclusion import RECOMMENDATIONS, chance, opening, without_empty_columns
from khangchan.report.document import Bullets, Cell, Column, Section, Table
from khangchan.text import Text, join

_MOST_RULES = 4
_DUCTILE_STEELS = ("CB400-V", "CB500-V")  # 9.5.3(8)
_DETAILING = {
    "unreinforced": Text(
        "Bố trí giằng bê tông cốt thép hoặc giằng thép liên tục trên các tường ở mỗi cao trình sàn, cách nhau không "
        "quá 4 m theo phương đứng; cốt thép dọc của giằng bê tông không ít hơn 200 mm² (9.5.2). Liên kết sàn và mái "
        "với tường bằng các giằng này (9.5.1(2)).",
        "Run continuous concrete ring beams or steel ties along the walls at every floor, at most 4 m apart in height, "
        "with at least 200 mm² of bars in a concrete one (9.5.2). Tie the floors and the roof to the walls by them "
        "(9.5.1(2)).",
    ),
    "confined": Text(
        "Đổ bê tông giằng tường và trụ giằng sau khi xây tường, và neo chúng với nhau. Dùng cốt đai đường kính không "
        "nhỏ hơn 5 mm, bước không quá 150 mm; nối chồng cốt dọc không ngắn hơn 60 lần đường kính; dùng thép CB400-V, "
        "CB500-V hoặc thép loại B, C theo EN 1992-1-1 (9.5.3).",
        "Cast the ring beams and tie columns after the walls are built, and anchor them to each other. Use hoops of at "
        "least 5 mm at no more than 150 mm, laps of at least 60 diameters, and steel CB400-V, CB500-V or of class B or "
        "C to EN 1992-1-1 (9.5.3).",
    ),
}
_TEST = Text(
    "Thí nghiệm khối xây thực tế để xác nhận các đặc trưng mới chỉ được giả thiết hoặc suy ra bằng công thức.",
    "Test the actual brickwork, to confirm the properties that are only assumed or derived by formula.",
)


def overview_sections(house: AssessedHouse) -> list[Section]:
    table = Table("", [*map(Column, (QUANTITY, VALUE, LIMIT, VERDICT))], list(_rows(house)))
    masonry = house.study.masonry
    advice = [_DETAILING[house.limits.construction]] * (house.limits.seismicity != "very low")
    if house.limits.construction == "confined" and advice and house.study.house.steel not in _DUCTILE_STEELS:
        vi = "Tính toán dùng thép {steel}; cần xác nhận thép này thuộc loại B hoặc C (9.5.3(8))."
        en = "The calculation takes {steel} steel; confirm that it is of class B or C (9.5.3(8))."
        advice.append(Text(vi, en, steel=house.study.house.steel))
    advice += [_TEST] * (None in (masonry.strength, masonry.E, masonry.tensile_strength, masonry.cohesion))
    return [
        Section(SUMMARY, [without_empty_columns(table)], "summary"),
        Section("", [Bullets(list(_findings(house)))], "conclusion"),
        Section(RECOMMENDATIONS, [Bullets(advice)] if advice else [], "conclusion"),
    ]


def _rows(house: AssessedHouse) -> Iterator[list[Cell]]:
    worst = sorted((alike[0] for alike in limits.worst_by_rule(house.limits)), key=lambda each: -each.utilisation)
    for check in [each for each in worst if not each.passes][:_MOST_RULES] or worst[:2]:
        words, mean = RULES[check.rule], limits.deciding_mean(check)
        name = Text("{name} ({clause})", name=opening(words.name), clause=words.clause)
        value = _with_mean(limits.written(check, check.value), None if mean is None else limits.written(check, mean))
        yield [name, value, limits.limit_words(check), limits.limit_verdict(check)]
    if house.site:
        pushed, code, mean = _worst_push(house, house.site)
        name = Text("Chuyển vị mục tiêu, đẩy {case}", "Target displacement, pushed {case}", case=pushed.label)
        limit = 1000 * pushed.capacity.gamma * pushed.collapse
        target = _with_mean(_mm(code * limit), _mm(mean * limit) if mean and mean_matters(code, mean) else None)
        yield [name, target, Text("≤ {d}", d=_mm(limit)), push_verdict(pushed, code, mean)]
    if (part := _worst_part(house)) and part.utilisation is not None:
        name = Text(
            "Hệ số sử dụng ngoài mặt phẳng: {place}", "Out-of-plane utilisation: {place}", place=place_of([part])
        )
        mean = part.deciding_mean
        usage = _with_mean(Text("{u:.2f}", u=part.utilisation), None if mean is None else Text("{u:.2f}", u=mean))
        yield [name, usage, "≤ 1", part_verdict(part)]
    weakest = min(house.pushes, key=lambda each: round(each.peak_shear, 1))
    strength = Text("Khả năng chịu lực ngang, đẩy {case}", "Lateral strength, pushed {case}", case=weakest.label)
    yield [strength, Text("{V:.0f} kN", V=weakest.peak_shear), None, None]
    if house.site is None:
        name = Text("Chuyển vị mái ở trạng thái “{name}”", "Roof displacement at “{name}”", name=house.limit_names[-1])
        yield [name, _mm(1000 * float(house.governing.limits.displacement[-1])), None, None]


def _mm(value: float) -> Text:
    return Text("{d:.1f} mm", d=value)


def _with_mean(code: Text, mean: Text | None) -> Text:
    return code if mean is None else Text("{a}; trung bình {b}", "{a}; mean {b}", a=code, b=mean)


def _worst_push(house: AssessedHouse, site: SiteDemand) -> tuple[Pushed, float, float | None]:
    """The one that the chapter works out, unless another's mean decides."""
    usages = [(each, *usage_of(house, site, each)) for each in (site.governing, *house.pushes)]
    deciding = [each for each in usages if mean_matters(*each[1:])]
    return max([usages[0], *deciding], key=lambda each: round(max(each[1], each[2] or 0.0), 4))


def _worst_part(house: AssessedHouse) -> PartResults | None:
    parts = house.out_of_plane.results.parts if house.out_of_plane else ()
    return max(parts, key=lambda each: round(each.deciding_mean or each.utilisation or 0.0, 9), default=None)


def _findings(house: AssessedHouse) -> Iterator[Text]:
    yield _of_limits(house)
    shears = [each.peak_shear for each in house.pushes]
    yield Text(
        "Trong các trường hợp đã đẩy, khả năng chịu lực ngang nhỏ nhất của nhà là {V:.0f} kN, bằng {share:.0%} tải "
        "trọng đứng.",
        "Over the cases pushed, the house's least lateral strength is {V:.0f} kN, or {share:.0%} of its vertical load.",
        V=min(shears),
        share=min(shears) / house.model.weight,
    )
    if house.site:
        pushed, code, mean = _worst_push(house, house.site)
        yield Text(
            "Ở trường hợp bất lợi nhất (đẩy {case}), tỷ số giữa chuyển vị mục tiêu và chuyển vị cực hạn của nhà là "
            "{usage}.",
            "In the worst case (pushed {case}), the target's share of the house's ultimate displacement is {usage}.",
            case=pushed.label,
            usage=at_code_and_mean(code, mean if mean_matters(code, mean) else None, ".2f"),
        )
    if (part := _worst_part(house)) and part.utilisation is not None:
        yield Text(
            "Ngoài mặt phẳng, bất lợi nhất là {place}, theo cơ cấu {mode}, với hệ số sử dụng {usage}. Khả năng này "
            "không có hệ số an toàn: xác suất đổ trong động đất thiết kế là {p}.",
            "Out of plane the worst is {place}, by {mode}, with a utilisation of {usage}. That capacity has no safety "
            "factor: the chance of falling in the design earthquake is {p}.",
            place=place_of([part]),
            mode=MODES[part.mechanism],
            usage=at_code_and_mean(part.utilisation, part.deciding_mean, ".2f"),
            p=chance(part.collapse_probability or 0.0),
        )


def _of_limits(house: AssessedHouse) -> Text:
    found = house.limits
    kind = CONSTRUCTIONS[found.construction]
    if found.seismicity == "very low" and found.passes:
        return Text(
            "Địa điểm có động đất rất yếu, nên không bắt buộc áp dụng các giới hạn của Điều 9.",
            "The site has very low seismicity, so the limits of clause 9 need not be applied.",
        )
    if found.passes:
        vi = "Nhà thỏa mãn các giới hạn đã kiểm tra của Điều 9 cho {kind}."
        return Text(vi, "The house meets those limits of clause 9 on {kind} that were checked.", kind=kind)
    broken = Text(
        "Nhà không thỏa mãn Điều 9 cho {kind} về {rules}.",
        "As {kind}, the house breaks clause 9 in its {rules}.",
        kind=kind,
        rules=join(dict.fromkeys(RULES[each.rule].name for each in found.checks if not each.passes), ", "),
    )
    raised = Text(
        "Các giới hạn được chọn theo a~g~ trung bình, vì giá trị này thuộc mức động đất cao hơn so với a~g~ theo "
        "TCVN 9386.",
        "The limits are those of the mean a~g~, whose seismicity is higher than the code value's.",
    )
    return join([broken, *[raised] * house.raised_by_the_mean], " ")
