"""The report's working of the displacements, and of the drift check."""

from khangchan.assessment.checks import DriftCheck
from khangchan.assessment.directions import AXES
from khangchan.kinds.building.analysis.assessment import Assessment
from khangchan.kinds.building.report.storeys import (
    CAPPED,
    CAPPED_DAMAGE,
    DAMAGE,
    DISPLACEMENT,
    EDGE,
    Quantity,
    Storeys,
    at_storey,
    both_ways,
    heights,
    judged_at_the_mean,
    profile,
    profile_figure,
    storey_named,
    storey_table,
)
from khangchan.kinds.building.report.symbols import SYMBOLS
from khangchan.parts.building.wording import each_way, mean_governs
from khangchan.parts.words import LIMIT, verdict_at_mean
from khangchan.report.document import Block, Calculation, Paragraph, Section, Table
from khangchan.report.figures import Rule
from khangchan.text import Text, Words, join

_NON_STRUCTURAL = {
    "brittle": Text("nhà có bộ phận phi kết cấu bằng vật liệu giòn", "brittle non-structural elements"),
    "ductile": Text("nhà có bộ phận phi kết cấu bằng vật liệu dẻo", "ductile non-structural elements"),
    "isolated": Text(
        "nhà không có bộ phận phi kết cấu, hoặc chúng không cản trở biến dạng",
        "isolated non-structural elements, or none",
    ),
}
CAPPED_NOTE = Text(
    " Nó được lấy không lớn hơn giá trị theo phổ đàn hồi (4.3.4(1)).",
    " It is taken as no more than that of the elastic spectrum (4.3.4(1)).",
)
_NOTICEABLE = 0.99  # of a displacement, left by the cap


def judged_drift(assessment: Assessment) -> Quantity:
    return CAPPED_DAMAGE if assessment.study.analysis.cap_displacements else DAMAGE


def drift_section(assessment: Assessment) -> Section:
    storeys, checks, judged = assessment.checked.storeys, assessment.checked.checks.drift, judged_drift(assessment)
    nu, by_mean = assessment.action.nu, mean_governs(checks.x.judged) or mean_governs(checks.y.judged)
    caption = Text(
        "Chuyển vị của tâm khối lượng, và chuyển vị ngang tương đối giữa các tầng{which}",
        "Displacement of the centre of mass, and storey drift{which}",
        which=Text(" (giá trị lớn hơn của TCVN 9386 và MMC)", " (the larger of code and MMC)") if by_mean else "",
    )
    drifts = profile(storeys, judged, Rule("x", checks.x.limit, LIMIT), "design" if by_mean else "code")
    blocks: list[Block] = [
        _roof(assessment),
        Paragraph(_limit(assessment)),
        *(_check(storeys, axis, check, nu) for axis, check in checks.items()),
        _table(storeys, judged, nu, by_mean=by_mean),
        profile_figure(caption, [profile(storeys, DISPLACEMENT), drifts]),
        Paragraph(_for_information(storeys, judged)),
    ]
    heading = Text("Chuyển vị và yêu cầu hạn chế hư hỏng", "Displacements and damage limitation")
    return Section(heading, blocks, symbols=SYMBOLS)


def _roof(assessment: Assessment) -> Calculation:
    roof, working = assessment.checked.storeys[-1], "d~s,{axis}~ = {q:.2f} × {de:.2f} = {ds:.1f} mm"
    along = zip(assessment.checked.model.q, roof.elastic_displacement.items(), roof.displacement.items(), strict=True)
    return Calculation(
        Text("Chuyển vị đỉnh nhà", "Displacement of the roof"),
        Text("d~s~ = q·d~e~"),
        join(Text(working, axis=axis, q=q, de=1e3 * de.code, ds=1e3 * ds.code) for q, (axis, de), (_, ds) in along),
        "4.3.4(1), (4.23)",
    )


def _limit(assessment: Assessment) -> Text:
    analysis = assessment.study.analysis
    basis = Text("do người thiết kế quy định", "is the designer's")
    if analysis.drift_limit is None:
        basis = Text("ứng với {case}", "is for {case}", case=_NON_STRUCTURAL[analysis.non_structural])
    uncertain = Text(
        " Giới hạn này bất định, nên trung bình MMC của tỷ số giữa ν·d~r~/h và giới hạn cũng không được vượt 1.",
        " The limit is uncertain, so the MMC mean of ν·d~r~/h over it must not exceed 1 either.",
    )
    return Text(
        "Giới hạn {limit} {basis}.{uncertain} Chuyển vị ngang tương đối d~r~ lấy tại tâm khối lượng, theo tổ hợp "
        "100/30{modal}.{capped}",
        "The limit of {limit} {basis}.{uncertain} The drift d~r~ is at the centre of mass, combined "
        "100/30{modal}.{capped}",
        limit=assessment.checked.checks.drift.x.limit,
        basis=basis,
        uncertain=uncertain if "analysis.drift_limit" in assessment.model.variables else "",
        modal=Text(
            ", và được tổ hợp từ giá trị của từng dạng dao động nên không bằng hiệu của các d~s~",
            ", and from each mode's own drift, so it is not the difference of two d~s~",
        )
        if assessment.checked.seismic.method == "modal"
        else "",
        capped=CAPPED_NOTE if analysis.cap_displacements else "",
    )


def _check(storeys: Storeys, axis: str, check: DriftCheck, nu: float) -> Calculation:
    ratio, h = check.judged.code, 1e3 * storey_named(storeys, check.storey).height
    return Calculation(
        at_storey(Text("Hạn chế hư hỏng", "Damage limitation"), axis, check.storey),
        Text("ν·d~r~/h ≤ {limit}", limit=check.limit),
        Text("ν·d~r~/h = {nu} × {dr:.2f}/{h:.0f} = {ratio:.5f}", nu=nu, dr=ratio * h / nu, h=h, ratio=ratio),
        "4.4.3.2(1)",
        verdict_at_mean(ratio <= check.limit, check.passes),
        judged_at_the_mean(check.judged, ".5f"),
    )


def _table(storeys: Storeys, judged: Quantity, nu: float, *, by_mean: bool) -> Table:
    _, h = height = heights(storeys)
    drifts = both_ways(Text("d~r~"), "mm", ".2f", (1e3 * judged.figures(storeys, each) * h / nu for each in AXES))
    series = [height, *DISPLACEMENT.series(storeys), *drifts, *judged.series(storeys)]
    caption = Text("Chuyển vị và chuyển vị ngang tương đối của các tầng", "Displacements and drifts of the storeys")
    if not by_mean:
        return storey_table(caption, storeys, series)
    note = Text("Hai cột cuối là trung bình MMC của ν·d~r~/h.", "The last two columns are the MMC mean of ν·d~r~/h.")
    return storey_table(caption, storeys, [*series, *judged.series(storeys, "mean")], note)


def _for_information(storeys: Storeys, judged: Quantity) -> Text:
    def greatest(quantity: Quantity) -> Text:
        x, y = (quantity.figures(storeys, each, "design").max() for each in AXES)
        return each_way(x, y, quantity.number_format, quantity.unit)

    lines: list[Words] = [
        Text(
            "Để tham khảo, tại mép sàn ν·d~r~/h lớn nhất bằng {edge}; TCVN 9386 chỉ kiểm tra chuyển vị trung bình của "
            "sàn.",
            "For information, ν·d~r~/h at the floors' edges reaches {edge}; TCVN 9386 checks only their average.",
            edge=greatest(EDGE),
        )
    ]
    capped, whole = (
        [quantity.figures(storeys, each, "design")[-1] for each in AXES] for quantity in (CAPPED, DISPLACEMENT)
    )
    if any(less < _NOTICEABLE * more for less, more in zip(capped, whole, strict=True)):
        vi = "Nếu giới hạn chuyển vị theo phổ đàn hồi như 4.3.4(1) cho phép, ν·d~r~/h tại tâm khối lượng là {other}."
        en = "Capped by the elastic spectrum, as 4.3.4(1) allows, ν·d~r~/h at the centre of mass is {other}."
        if judged is CAPPED_DAMAGE:
            vi = "Nếu không giới hạn theo phổ đàn hồi, ν·d~r~/h tại tâm khối lượng là {other}."
            en = "Without the cap, ν·d~r~/h at the centre of mass is {other}."
        lines.append(Text(vi, en, other=greatest(DAMAGE if judged is CAPPED_DAMAGE else CAPPED_DAMAGE)))
    return join(lines, " ")
