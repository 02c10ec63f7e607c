"""A building's findings and recommendations, in plain sentences."""

from collections.abc import Iterator

import numpy as np

from khangchan.assessment.checks import Checks
from khangchan.assessment.foundations.design import Foundations
from khangchan.assessment.members.sections import FULL
from khangchan.codes.tcvn9386 import buildings as clauses
from khangchan.kinds.building.analysis.design.design import Design
from khangchan.kinds.building.report.regularity import regularity_sentence
from khangchan.parts.building.wording import by_mean, each_way
from khangchan.report.conclusion import RECOMMENDATIONS
from khangchan.report.document import Bullets, Section
from khangchan.text import Text, Words, join


def finding_sections(design: Design) -> list[Section]:
    checked = design.assessment.checked
    shear, (x, y) = checked.base_shear, checked.model.q
    findings: list[Words] = [
        Text(
            "{regularity} Hệ số ứng xử q bằng {q}, với cấp độ dẻo {ductility}.",
            "{regularity} The behaviour factor q is {q}, in ductility class {ductility}.",
            regularity=regularity_sentence(design.results.regularity),
            q=each_way(x, y, ".2f"),
            ductility=design.rules.ductility,
        ),
        Text(
            "Chu kỳ cơ bản bằng {periods}. Lực cắt đáy dùng để thiết kế bằng {shear}{by_mean}.",
            "The fundamental period is {periods}. The base shear designed for is {shear}{by_mean}.",
            periods=each_way(checked.periods.x, checked.periods.y, ".3f", "s"),
            shear=each_way(shear.x.design, shear.y.design, ".0f", "kN"),
            by_mean=by_mean(shear.x, shear.y),
        ),
        _drift(checked.checks),
        _second_order(checked.checks),
        *_members(design),
        _foundations(design.results.foundations),
    ]
    return [
        Section("", [Bullets(findings)], "conclusion"),
        Section(RECOMMENDATIONS, [Bullets(list(_recommendations(design)))], "conclusion"),
    ]


def _drift(checks: Checks) -> Text:
    axis, worst = max(checks.drift.items(), key=lambda item: item[1].judged.design)
    return Text(
        "Yêu cầu hạn chế hư hỏng {met}: ν·d~r~/h lớn nhất bằng {value:.5f}{by_mean}, ở tầng {storey} theo phương "
        "{axis}; giới hạn là {limit}.",
        "Damage limitation {met}: the greatest ν·d~r~/h is {value:.5f}{by_mean}, in storey {storey} along {axis}; the "
        "limit is {limit}.",
        met=Text("được thỏa mãn", "is met")
        if checks.drift.x.passes and checks.drift.y.passes
        else Text("không được thỏa mãn", "is not met"),
        value=worst.judged.design,
        by_mean=by_mean(worst.judged),
        storey=worst.storey,
        axis=axis,
        limit=worst.limit,
    )


def _second_order(checks: Checks) -> Text:
    axis, worst = max(checks.second_order.items(), key=lambda item: item[1].value.design)
    if not worst.passes:
        outcome = Text("nhà không đạt yêu cầu về hiệu ứng bậc hai", "the building fails on second-order effects")
    elif worst.factor is None:
        outcome = Text("cần phân tích bậc hai", "a second-order analysis is needed")
    elif worst.value.design > clauses.THETA_NEGLIGIBLE:
        outcome = Text(
            "hiệu ứng bậc hai đã có trong nội lực thiết kế", "the design forces include second-order effects"
        )
    else:
        outcome = Text("không cần xét hiệu ứng bậc hai", "second-order effects may be left out")
    return Text(
        "Hệ số θ lớn nhất bằng {value:.3f}{by_mean}, ở tầng {storey} theo phương {axis}; {outcome}.",
        "The greatest θ is {value:.3f}{by_mean}, in storey {storey} along {axis}; {outcome}.",
        value=worst.value.design,
        by_mean=by_mean(worst.value),
        storey=worst.storey,
        axis=axis,
        outcome=outcome,
    )


def _members(design: Design) -> Iterator[Text]:
    members, walls, tallies = design.results.members, design.results.walls, []
    if members:
        kinds, usage = np.array(design.assessment.checked.meshed.building.member_kinds), members.utilisation
        for kind, name in (("column", Text("cột", "columns")), ("beam", Text("dầm", "beams"))):
            own = usage[kinds[: len(usage)] == kind]
            checked = int((~np.isnan(own)).sum())
            some = Text("{name} (trong {total})", "{name} (of {total})", name=name, total=len(own))
            tallies.append((name if checked == len(own) else some, checked, int((own > FULL).sum())))
    if walls:
        failing = sum(not each.passes for each in walls.storeys)
        tallies.append((Text("đoạn vách cao một tầng", "storeys of walls"), len(walls.storeys), failing))
    vi, en = "{count} {name}, {failing}", "{name}: {count}, {failing}"
    parts = [Text(vi, en, name=name, count=count, failing=_failing(bad)) for name, count, bad in tallies if count]
    if parts:
        vi, en = "Đã kiểm tra theo {standard}: {parts}.", "Checked to {standard}: {parts}."
        yield Text(vi, en, standard=design.rules.standard, parts=join(parts))


def _failing(count: int) -> Text:
    return (
        Text("trong đó {count} không đạt", "with {count} failing", count=count)
        if count
        else Text("đều đạt", "all passing")
    )


def _foundations(foundations: Foundations) -> Text:
    heaviest = max(foundations.footings, key=lambda each: each.reactions[:, 2].max())
    stands = Text(" Tải trọng đứng đủ giữ nhà không lật.", " Its gravity load keeps the building from overturning.")
    return Text(
        "Móng {name} chịu lực nén thiết kế lớn nhất, bằng {force:.0f} kN.{stands}",
        "Footing {name} has the greatest design compression, of {force:.0f} kN.{stands}",
        force=heaviest.reactions[:, 2].max(),
        name=heaviest.name,
        stands=stands if foundations.overturning.passes else "",
    )


def _recommendations(design: Design) -> Iterator[Text]:
    if design.steel_is_chosen:
        yield Text(
            "Kết luận về cấu kiện chỉ đúng với cốt thép đã chọn trong các bảng thống kê. Nếu bản vẽ bố trí khác, phải "
            "kiểm tra lại với cốt thép thực tế: thêm thép cho dầm làm tăng lực cắt của dầm và yêu cầu đối với cột.",
            "The conclusion on the members holds for the steel chosen in the schedules. If the drawings differ, check "
            "again with their bars: more steel in a beam raises its shear and what its columns must resist.",
        )
    yield Text(
        "Thiết kế móng với các phản lực thiết kế của thuyết minh này, và với các tổ hợp có tải trọng gió.",
        "Design the foundations for the design reactions of this report, and for the combinations with wind.",
    )
