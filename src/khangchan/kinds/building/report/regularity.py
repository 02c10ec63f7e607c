"""The report's account of regularity, criterion by criterion and storey by storey."""

from dataclasses import replace
from itertools import groupby

from khangchan.assessment.regularity.findings import IN_PLAN, LOWER_LIMITS, Criterion, Measure
from khangchan.assessment.regularity.whole import severity
from khangchan.parts.building.premises.finding import Regularity
from khangchan.parts.sources import publication
from khangchan.parts.words import DIRECTION, LIMIT, RESULT, STOREY, UNIT, VALUE, VERDICT, verdict
from khangchan.report.document import Cell, Column, Paragraph, Section, Table, Verdict
from khangchan.text import Text, first_few, join

HEADING = Text("Tính đều đặn", "Regularity")
_REGULAR, _IRREGULAR = Text("đều đặn", "regular"), Text("không đều đặn", "irregular")
_NAMES: dict[Criterion, Text] = {
    "slenderness": Text("Chiều dài trên chiều rộng mặt bằng", "The plan's length over its width"),
    "re-entrant": Text("Chỗ lõm trên diện tích sàn", "A re-entrant area over the floor's"),
    "openings": Text("Lỗ mở trên diện tích sàn", "Openings over the floor's area"),
    "distortion": Text("Biến dạng của sàn trong mặt phẳng", "The floor's distortion in its plane"),
    "eccentricity": Text("Độ lệch tâm trên bán kính xoắn, e~0~/r", "Eccentricity over torsional radius, e~0~/r"),
    "torsional-radius": Text(
        "Bán kính xoắn trên bán kính quán tính, r/l~s~", "Torsional radius over that of gyration, r/l~s~"
    ),
    "stiffness": Text("Độ cứng so với tầng trên", "Stiffness over that of the storey above"),
    "stiffness-drop": Text("Độ cứng so với tầng dưới", "Stiffness over that of the storey below"),
    "mass": Text("Tỷ số khối lượng hai sàn liền kề", "Ratio of the masses of adjacent floors"),
    "setback": Text("Giật cấp so với tầng dưới", "Setback from the storey below"),
    "setbacks": Text("Tổng giật cấp ở một mặt", "All the setbacks on one face"),
    "planted-column": Text("Số cột không xuống tới móng", "Columns that do not reach the foundation"),
    "stopped-column": Text("Số cột dừng khi phía trên còn sàn", "Columns that stop under a floor"),
    "planted-wall": Text("Số vách không xuống tới móng", "Walls that do not reach the foundation"),
    "stopped-wall": Text("Số vách dừng khi phía trên còn sàn", "Walls that stop under a floor"),
}
_COUNTED = ("planted-column", "stopped-column", "planted-wall", "stopped-wall")
_MOST_NAMED = 3
_NOTHING = 5e-4
_CRITERION = Text("Tiêu chí", "Criterion")
_MET, _NOT_MET = Verdict(Text("Thỏa mãn", "Met"), "pass"), Verdict(Text("Không thỏa mãn", "Not met"), "warning")
_ASCE_7 = publication(
    "ASCE 7",
    Text(
        "các ngưỡng về tầng mềm, khối lượng và lỗ mở sàn", "the thresholds for a soft storey, mass and floor openings"
    ),
)
_THRESHOLDS = Text(
    "TCVN 9386 không cho con số đối với lỗ mở, độ cứng và khối lượng: 50%, 0,70 và 1,50 lấy theo ASCE 7, còn 0,40 là "
    "giả thiết của thuyết minh này. Không xét sự thay đổi của khả năng chịu lực, 4.2.3.3(4), và phần đế theo "
    "4.2.3.3(5)b. Số liệu của từng tầng ở phụ lục.",
    "TCVN 9386 gives no figures for openings, stiffness and mass: 50%, 0.70 and 1.50 are ASCE 7's, and 0.40 is assumed "
    "here. Changes of strength, 4.2.3.3(4), and the base zone of 4.2.3.3(5)b are not examined. An appendix has every "
    "storey.",
)
# The heading of each criterion, the format of its value, and the unit of its two terms
_CRITERIA: dict[Criterion, tuple[Text, str, str]] = {
    "slenderness": (Text("L~max~/L~min~"), ".2f", "m"),
    "re-entrant": (Text("Chỗ lõm", "Re-entrant"), ".1%", "m²"),
    "openings": (Text("Lỗ mở", "Openings"), ".0%", "m²"),
    "distortion": (Text("Biến dạng sàn", "Distortion"), ".1%", ""),
    "eccentricity": (Text("e~0~/r"), ".2f", "m"),
    "torsional-radius": (Text("r/l~s~"), ".2f", "m"),
    "stiffness": (Text("K/K~trên~", "K/K~above~"), ".2f", "kN/m"),
    "stiffness-drop": (Text("K/K~dưới~", "K/K~below~"), ".2f", "kN/m"),
    "mass": (Text("Tỷ số khối lượng", "Mass ratio"), ".2f", "t"),
    "setback": (Text("Giật cấp", "Setback"), ".1%", "m"),
    "setbacks": (Text("Tổng giật cấp", "All setbacks"), ".1%", "m"),
    "planted-column": (Text("Cột cấy", "Planted columns"), ".0f", ""),
    "stopped-column": (Text("Cột dừng", "Stopped columns"), ".0f", ""),
    "planted-wall": (Text("Vách cấy", "Planted walls"), ".0f", ""),
    "stopped-wall": (Text("Vách dừng", "Stopped walls"), ".0f", ""),
}
_PLAN_NOTE = Text(
    "X và Y là phương của tác động. e~0~ là khoảng cách từ tâm khối lượng đến tâm cứng. Tâm cứng là điểm mà tầng xoắn "
    "quanh khi chịu các mô men xoắn tỷ lệ với lực ngang (4.11); r^2^ là chuyển vị ngang tương đối của điểm đó do các "
    "lực ấy chia cho góc xoắn do các mô men. Biến dạng sàn là độ lệch khỏi chuyển động của tấm cứng (4.3.1(4)), bằng "
    "0 nếu mô hình giả thiết tấm cứng. Số trong ngoặc không được xét: sàn đó nhẹ hơn 30% sàn điển hình.",
    "X and Y are the directions of the action. e~0~ runs from the centre of mass to that of stiffness. The centre of "
    "stiffness is the point about which a storey twists under torques in proportion to the forces of (4.11); r^2^ is "
    "its drift under those forces over the twist under the torques. Distortion is the departure from a rigid floor's "
    "motion (4.3.1(4)), and is 0 where the model assumes a rigid one. Figures in brackets are not judged: that floor "
    "has under 30% of the typical one's mass.",
)
_ELEVATION_NOTE = Text(
    "K là lực cắt tầng chia cho chuyển vị ngang tương đối, dưới các lực (4.11); nếu có tường chèn thì lấy trường hợp "
    "bất lợi hơn giữa có và không có chúng. Tỷ số khối lượng là giữa sàn này và sàn dưới, lớn chia nhỏ. Số trong ngoặc "
    "không được xét: mái nhẹ, tum, giằng móng, hoặc K giảm mà d~r~/h không tăng quá 1,5 lần.",
    "K is the storey's shear over its drift under the forces of (4.11); with infill, the worse of with and without it. "
    "The mass ratio is of this floor and the one below, larger over smaller. Figures in brackets are not judged: a "
    "light roof, a stair head, ground beams, or a fall of K with d~r~/h no more than 1.5 times that below.",
)


def _states(found: Regularity) -> dict[str, Text]:
    def state(in_force: bool, model: bool) -> Text:
        words = _REGULAR if in_force else _IRREGULAR
        if in_force == model:
            return words
        against = Text(", trái với mô hình", ", against the model") if in_force else ""
        return Text("{words} (theo khai báo{against})", "{words} (as declared{against})", words=words, against=against)

    return {
        "plan": state(found.in_plan, found.model_in_plan),
        "elevation": state(found.in_elevation, found.model_in_elevation),
    }


def regularity_summary(found: Regularity) -> Text:
    return Text(
        "Mặt bằng {plan}; mặt đứng {elevation}", "The plan is {plan}; the elevation is {elevation}", **_states(found)
    )


def regularity_sentence(found: Regularity) -> Text:
    vi = "Nhà {plan} trong mặt bằng và {elevation} theo mặt đứng."
    return Text(vi, "The building is {plan} in plan and {elevation} in elevation.", **_states(found))


def regularity_sections(found: Regularity, storeys: list[str]) -> list[Section]:
    """`storeys` are those above the basement, from the lowest up."""
    lines = [regularity_sentence(found)]
    if not found.in_plan:
        vi = "Không đều đặn trong mặt bằng làm giảm tỷ số α~u~/α~1~ trong q (5.2.2.2(6))."
        lines.append(Text(vi, "Irregularity in plan lowers the ratio α~u~/α~1~ in q (5.2.2.2(6))."))
    if not found.in_elevation:
        lines.append(
            Text(
                "Không đều đặn theo mặt đứng làm giảm q 20% (nhưng không dưới 1,5) và không cho dùng phương pháp phân "
                "tích lực ngang (Bảng 4.1).",
                "Irregularity in elevation lowers q by 20% (to no less than 1.5) and rules out the lateral-force "
                "method (Table 4.1).",
            )
        )
    ordered, detail = _in_order(found), []
    for in_plan, caption, note in (
        (True, Text("Tính đều đặn trong mặt bằng (4.2.3.2)", "Regularity in plan (4.2.3.2)"), _PLAN_NOTE),
        (False, Text("Tính đều đặn theo mặt đứng (4.2.3.3)", "Regularity in elevation (4.2.3.3)"), _ELEVATION_NOTE),
    ):
        if own := [
            each for each in ordered if (each.criterion in IN_PLAN) == in_plan and each.criterion not in _COUNTED
        ]:
            detail.append(_by_storey(caption, own, storeys, note))
    return [
        Section(HEADING, [Paragraph(join(lines, " ")), _worst_table(ordered), _ASCE_7]),
        Section(Text("Tính đều đặn của từng tầng", "Regularity, storey by storey"), detail, "appendix"),
    ]


def _in_order(found: Regularity) -> list[Measure]:
    return sorted(found.criteria, key=lambda each: ([*_CRITERIA].index(each.criterion), each.axis))


def _worst_table(ordered: list[Measure]) -> Table:
    rows: list[list[Cell]] = []
    for criterion, group in groupby((each for each in ordered if each.met is not None), lambda each: each.criterion):
        measures = list(group)
        worst = max(measures, key=lambda each: (not each.met, severity(each)))
        places = [place for each in measures for place in each.places]
        if criterion in _COUNTED:
            worst, where = replace(worst, value=len(places)), join(first_few(places, _MOST_NAMED))
        else:
            where = join([Text("tầng {name}", "storey {name}", name=worst.storey), *filter(None, [worst.axis])], ", ")
        figures = _written(worst, worst.value, "{}"), _limit(worst)
        judged = _MET if worst.met else _NOT_MET
        rows.append([_NAMES[criterion], worst.clause, where if abs(worst.value) > _NOTHING else None, *figures, judged])
    headings = _CRITERION, Text("Điều", "Clause"), Text("Bất lợi nhất", "Worst at"), VALUE, LIMIT, RESULT
    return Table(
        Text("Các tiêu chí về tính đều đặn", "The criteria of regularity"), [*map(Column, headings)], rows, _THRESHOLDS
    )


def _by_storey(caption: Text, measures: list[Measure], storeys: list[str], note: Text) -> Table:
    groups: dict[tuple[Criterion, str], dict[str, Measure]] = {}
    for each in measures:
        groups.setdefault((each.criterion, each.axis), {})[each.storey] = each
    columns = [
        Column(join((_CRITERIA[name][0], axis), ", ") if axis else _CRITERIA[name][0], number_format=_CRITERIA[name][1])
        for name, axis in groups
    ]
    limits = [join(dict.fromkeys(map(_limit, own.values()))) for own in groups.values()]
    rows: list[list[Cell]] = [[name, *(_cell(own.get(name)) for own in groups.values())] for name in storeys[::-1]]
    return Table(caption, [Column(STOREY), *columns], [[LIMIT, *limits], *rows], note)


def _limit(each: Measure) -> Text:
    return _written(each, each.limit, "≥ {}" if each.criterion in LOWER_LIMITS else "≤ {}" if each.limit else "{}")


def _written(each: Measure, value: float, form: str) -> Text:
    return Text(form.replace("{}", f"{{value:{_CRITERIA[each.criterion][1]}}}"), value=value)


def _cell(each: Measure | None) -> Cell:
    if each is None or each.met:
        return None if each is None else each.value
    return (
        _written(each, each.value, "({})") if each.met is None else Verdict(_written(each, each.value, "{}"), "warning")
    )


def criteria_table(found: Regularity) -> Table:
    """Every measure, with the two terms of its ratio."""
    columns = [
        *map(Column, (_CRITERION, Text("Điều", "Clause"), STOREY, DIRECTION)),
        *map(Column, (Text("Tử số", "Numerator"), Text("Mẫu số", "Denominator"), UNIT, VALUE, LIMIT, VERDICT)),
        Column(Text("Cấu kiện", "Members")),
    ]
    rows: list[list[Cell]] = [
        [
            *(_CRITERIA[each.criterion][0], each.clause, each.storey, each.axis, *each.terms),
            *(_CRITERIA[each.criterion][2], each.value, each.limit),
            Text("Không xét", "Not judged") if each.met is None else verdict(each.met),
            "; ".join(first_few(each.places, 200)),
        ]
        for each in _in_order(found)
    ]
    return Table(regularity_summary(found), columns, rows)
