"""The ground acceleration and the behaviour factor at their code values, as a checker reads them."""

import math

from khangchan.assessment.directions import Direction
from khangchan.codes.tcvn9386 import behaviour, hazard
from khangchan.parts.action.action import SYMBOLS, Action
from khangchan.parts.action.schema import SYSTEM_NAMES
from khangchan.report.document import Calculation, Verdict
from khangchan.text import Text, join
from khangchan.units import G

SEISMICITY_NAMES: dict[hazard.Seismicity, Text] = {
    "very low": Text("Động đất rất yếu", "Very low seismicity"),
    "low": Text("Động đất yếu", "Low seismicity"),
    "normal": Text("Trên mức động đất yếu", "Above low seismicity"),
}

SEISMICITY_RULES: dict[hazard.Seismicity, Text] = {
    "very low": Text(
        "Với a~g~ không lớn hơn 0,04g, không cần đáp ứng các điều khoản của TCVN 9386.",
        "With a~g~ of at most 0.04 g, the provisions of TCVN 9386 need not be observed.",
    ),
    "low": Text(
        "Với a~g~ không lớn hơn 0,08g, một số loại kết cấu được dùng quy trình thiết kế kháng chấn giảm nhẹ.",
        "With a~g~ of at most 0.08 g, reduced design procedures may be used for some structures.",
    ),
    "normal": Text(
        "Với a~g~ lớn hơn 0,08g, phải tính toán và cấu tạo kháng chấn đầy đủ theo TCVN 9386.",
        "With a~g~ above 0.08 g, TCVN 9386 applies in full.",
    ),
}
_SEISMICITY_LIMITS: dict[hazard.Seismicity, Text] = {
    "very low": Text("a~g~/g ≤ 0,04", "a~g~/g ≤ 0.04"),
    "low": Text("0,04 < a~g~/g ≤ 0,08", "0.04 < a~g~/g ≤ 0.08"),
    "normal": Text("a~g~/g > 0,08", "a~g~/g > 0.08"),
}

_DUCTILITY_NAMES: dict[behaviour.Ductility, Text] = {
    "DCL": Text("cấp độ dẻo thấp", "ductility class low"),
    "DCM": Text("cấp độ dẻo trung bình", "ductility class medium"),
    "DCH": Text("cấp độ dẻo cao", "ductility class high"),
}
_RATIO_BY_DEFAULT = Text("Tỷ số α~u~/α~1~ lấy theo 5.2.2.2(5), (6).", "α~u~/α~1~ is from 5.2.2.2(5) and (6).")
_RATIO_FROM_PUSHOVER = Text(
    "Tỷ số α~u~/α~1~ đã nhập, từ phân tích đẩy dần (5.2.2.2(7)).", "α~u~/α~1~ is given, from a pushover (5.2.2.2(7))."
)


def along(action: Action, direction: Direction) -> Text:
    """Words to follow a name, empty unless the two directions differ."""
    if len(action.directions) == 1:
        return Text("")
    return Text(", phương {axis}", ", along {axis}", axis=direction.upper())


def acceleration_steps(action: Action) -> list[Calculation]:
    ag = float(action.code().ag)
    level = Calculation(
        Text("Mức động đất", "Seismicity"),
        _SEISMICITY_LIMITS[action.seismicity],
        Text("a~g~/g = {ag}/{g} = {ratio}", ag=ag, g=G, ratio=ag / G),
        "3.2.1(4), (5)",
        Verdict(SEISMICITY_NAMES[action.seismicity], "info"),
        SEISMICITY_RULES[action.seismicity],
    )
    if "ag" in action.inputs:
        return [level]
    importance, agR = action.inputs["importance"].code, action.inputs["agR"].code
    design = Calculation(
        Text("Gia tốc nền thiết kế", "Design ground acceleration"),
        Text("a~g~ = γ~I~·a~gR~·g"),
        Text("a~g~ = {importance} × {agR} × {g} = {ag} m/s^2^", importance=importance, agR=agR, g=G, ag=ag),
        "3.2.1(3)",
        note=Text("a~gR~ tính theo đơn vị g.", "a~gR~ is in units of g."),
    )
    return [design, level]


def behaviour_steps(action: Action) -> list[Calculation]:
    steps = []
    for name, building in action.behaviour.classifications.items():
        has_walls = building.system in behaviour.WALL_SYSTEMS and building.wall_aspect != math.inf
        if has_walls and building.ductility != "DCL":
            steps.append(_wall_factor(building))
        steps.append(_behaviour_factor(SYMBOLS[name][0], building))
    return steps


def _wall_factor(building: behaviour.Classification) -> Calculation:
    return Calculation(
        Text("Hệ số kể đến dạng phá hoại của vách", "Failure-mode factor of the walls"),
        Text("k~w~ = min(max((1 + α~0~)/3; 0,5); 1)", "k~w~ = min(max((1 + α~0~)/3; 0.5); 1)"),
        Text(
            "k~w~ = min(max((1 + {aspect})/3; {least}); 1) = {kw}",
            aspect=building.wall_aspect or 0.0,
            least=0.5,
            kw=behaviour.kw(building),
        ),
        "5.2.2.2(11), (5.2)",
    )


def _behaviour_factor(symbol: Text, building: behaviour.Classification) -> Calculation:
    title = Text("Giới hạn trên của hệ số ứng xử {q}", "Upper limit of the behaviour factor {q}", q=symbol)
    note = Text("{system}.", system=describe(building))
    values = {
        "symbol": symbol,
        "basic": behaviour.basic_value(building),
        "ratio": behaviour.alpha_u_over_alpha_1(building),
        "reduction": behaviour.elevation_factor(building),
        "q0": behaviour.q0(building),
        "kw": behaviour.kw(building),
        "least": behaviour.LEAST_Q,
        "q": behaviour.q(building),
    }
    clause = Text("5.2.2.2, (5.1), Bảng 5.1", "5.2.2.2, (5.1), Table 5.1")
    if building.system in behaviour.MASONRY_Q:
        formula = "{symbol} = max(q~b~·k~r~; {least})"
        numbers = "{symbol} = max({basic} × {reduction}; {least}) = {q}"
        clause = Text("9.3(4), (5), Bảng 9.1", "9.3(4), (5), Table 9.1")
    elif building.ductility == "DCL":
        formula, numbers, clause = "{symbol} ≤ {least}", "{symbol} = {q}", Text("5.3.3")
    else:
        ratio = behaviour.uses_overstrength(building.system, building.ductility)
        if ratio:
            source = _RATIO_BY_DEFAULT if building.overstrength is None else _RATIO_FROM_PUSHOVER
            note = join([note, source], " ")
        formula = "q~0~ = q~b~·" + "(α~u~/α~1~)·" * ratio + "k~r~; {symbol} = max(q~0~·k~w~; {least})"
        numbers = "q~0~ = {basic} × " + "{ratio} × " * ratio + "{reduction} = {q0}; "
        numbers += "{symbol} = max({q0} × {kw}; {least}) = {q}"
    return Calculation(title, Text(formula, **values), Text(numbers, **values), clause, note=note)


def describe(building: behaviour.Classification) -> Text:
    parts = [SYSTEM_NAMES[building.system]]
    if building.system not in behaviour.MASONRY_Q:
        parts.append(_DUCTILITY_NAMES[building.ductility])
    if building.one_storey:
        parts.append(Text("một tầng", "one storey"))
    if building.one_bay and building.system == "frame":
        parts.append(Text("một nhịp", "one bay"))
    if not building.regular_in_plan:
        parts.append(Text("không đều đặn trong mặt bằng", "irregular in plan"))
    if building.regular_in_elevation:
        parts.append(Text("đều đặn theo mặt đứng", "regular in elevation"))
    else:
        parts.append(Text("không đều đặn theo mặt đứng", "irregular in elevation"))
    return join(parts, ", ")
