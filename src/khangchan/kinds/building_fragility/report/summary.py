"""The answer of a frame's study: on the first page, in the last chapter and in the terminal."""

from khangchan.kinds.building_fragility.analysis.assessment import Assessment
from khangchan.kinds.building_fragility.analysis.cautions import MM, mechanism_words
from khangchan.kinds.building_fragility.analysis.pushovers import Case
from khangchan.kinds.building_fragility.report.pushovers import mean_governs, usage_cell
from khangchan.parts.fragility import fragility_conclusion, fragility_summary
from khangchan.parts.models import MODEL_NAMES
from khangchan.parts.words import QUANTITY, SUMMARY, UNIT
from khangchan.report.document import Bullets, Cell, Column, Section, Table
from khangchan.structures.rc_frame.demands import AXES
from khangchan.text import Text, Words, join, key_hint

_AT_THE_MEAN = Text(
    "d~t~ là trị lớn hơn giữa giá trị theo TCVN 9386 và giá trị trung bình khi xét độ bất định của phổ.",
    "d~t~ is the greater of the code value and the mean under the uncertain spectrum.",
)


def summary_section(assessment: Assessment) -> Section:
    cases, behaviour = _worst_cases(assessment), assessment.behaviour.values()
    rows: list[list[Cell]] = [
        [Text("Chu kỳ cơ bản", "Fundamental period"), "s", *(_figure(each.period, ".3f") for each in assessment.modes)],
        [
            Text("Chuyển vị mục tiêu d~t~", "Target displacement d~t~"),
            "mm",
            *(_figure(MM * each.worst_target, ".0f") for each in cases),
        ],
        [
            Text("Chuyển vị cực hạn d~u~", "Ultimate displacement d~u~"),
            "mm",
            *(_figure(MM * each.push.ultimate.displacement, ".0f") for each in cases),
        ],
        [Text("d~t~/d~u~, không được quá 1", "d~t~/d~u~, at most 1"), None, *map(usage_cell, cases)],
        [Text("Cơ chế tại d~u~", "Mechanism at d~u~"), None, *(mechanism_words(each.at_ultimate) for each in cases)],
        [
            Text("Hệ số ứng xử q theo đẩy dần", "Behaviour factor q by the pushovers"),
            None,
            *(_q(each.q, each.q_brittle) for each in behaviour),
        ],
        [
            Text("Hệ số ứng xử q theo TCVN 9386", "Behaviour factor q by the standard"),
            None,
            *(_figure(each.standard_q) for each in behaviour),
        ],
    ]
    columns = [
        Column(QUANTITY),
        Column(UNIT),
        *(Column(Text("Phương {axis}", "Along {axis}", axis=axis)) for axis in AXES),
    ]
    naming = Text(
        "Mỗi trường hợp đẩy được gọi theo chiều đẩy, cách phân bố lực ngang và dấu của độ lệch tâm ngẫu nhiên e, nếu "
        "có.",
        "A pushover is named by its sense, its pattern of forces and the sign of any accidental eccentricity e.",
    )
    note = join([*[_AT_THE_MEAN] * mean_governs(cases), naming], " ")
    caption = Text("Kết quả đẩy dần bất lợi nhất theo mỗi phương", "The worst pushover along each direction")
    return Section(SUMMARY, [Table(caption, columns, rows, note)], "summary")


def conclusion_section(assessment: Assessment) -> Section:
    findings = [
        Text(
            "Theo phương {axis}, chuyển vị mục tiêu{mean} là {dt:.0f} mm, bằng {usage:.0%} chuyển vị cực hạn {du:.0f} "
            "mm (trường hợp {name}). {factors}",
            "Along {axis} the target displacement{mean} is {dt:.0f} mm, {usage:.0%} of the ultimate {du:.0f} mm "
            "(pushed {name}). {factors}",
            axis=AXES[case.axis],
            mean=Text(" trung bình khi xét độ bất định", ", at its mean,") if mean_governs([case]) else "",
            dt=MM * case.worst_target,
            usage=case.worst_usage,
            du=MM * case.push.ultimate.displacement,
            name=case.name,
            factors=Text(
                "Đẩy dần cho {both}.", "The pushovers give {both}.", both=_factors(assessment, AXES[case.axis])
            ),
        )
        for case in _worst_cases(assessment)
    ]
    of_curves = fragility_conclusion(assessment.shaken.fit) if assessment.shaken else []
    return Section("", [Bullets(findings), *of_curves], "conclusion")


def summary(assessment: Assessment) -> list[Words]:
    case, model = assessment.governing, assessment.study.analysis.model
    lines: list[Words] = [
        Text("Mô hình: {name}{key}.", "Model: {name}{key}.", name=MODEL_NAMES[model], key=key_hint(model)),
        Text(
            "Đẩy dần bất lợi nhất ({name}): chuyển vị mục tiêu {dt:.0f} mm, bằng {usage:.0%} chuyển vị cực hạn.",
            "Worst pushover ({name}): target displacement {dt:.0f} mm, {usage:.0%} of the ultimate displacement.",
            name=case.name,
            dt=MM * case.target,
            usage=case.usage,
        ),
    ]
    for axis, mode in zip(AXES, assessment.modes, strict=True):
        vi, en = "Phương {axis}: T = {T:.3f} s; {both}.", "Along {axis}: T = {T:.3f} s; {both}."
        lines.append(Text(vi, en, axis=axis, T=mode.period, both=_factors(assessment, axis)))
    return lines if assessment.shaken is None else [*lines, *fragility_summary(assessment.shaken.fit)]


def _worst_cases(assessment: Assessment) -> list[Case]:
    along = ([case for case in assessment.cases if case.axis == axis] for axis in range(len(AXES)))
    return [max(cases, key=lambda case: round(case.worst_usage, 3)) for cases in along]


def _factors(assessment: Assessment, axis: str) -> Text:
    found = assessment.behaviour[axis]
    return Text(
        "α~u~/α~1~ = {ratio} (theo TCVN 9386 là {usual:.2f}); q = {q} (theo TCVN 9386 là {code:.2f})",
        "α~u~/α~1~ = {ratio} (standard {usual:.2f}); q = {q} (standard {code:.2f})",
        ratio=_figure(found.overstrength),
        usual=found.standard_overstrength,
        q=_q(found.q, found.q_brittle),
        code=found.standard_q,
    )


def _q(q: float | None, brittle: float | None) -> Words:
    if q is None or brittle is None or brittle >= q:
        return _figure(q)
    vi, en = "{q:.2f}, nhưng {brittle:.2f} tới khi phá hoại giòn", "{q:.2f}, but {brittle:.2f} up to a brittle failure"
    return Text(vi, en, q=q, brittle=brittle)


def _figure(value: float | None, number_format: str = ".2f") -> Words:
    return "–" if value is None else Text(f"{{value:{number_format}}}", value=value)
