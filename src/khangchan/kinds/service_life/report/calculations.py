"""The calculation sheet of one member."""

import math

from khangchan.components.service_life.equations import REPAIR_EXPONENT
from khangchan.components.service_life.members import Criterion, Members
from khangchan.kinds.service_life.report.words import NAMES, YEARS, life_words, verdict
from khangchan.kinds.service_life.results import Assessment, Life, LossLife, ReserveLife, WearLife
from khangchan.kinds.service_life.schema import Schema, WearTable
from khangchan.report.document import Calculation
from khangchan.text import Text, Words, join

_MM_IN_M = 1000.0
SYMBOLS = {
    "t": Text("số năm đã sử dụng", "the years in service"),
    "T": Text("tuổi thọ kể từ khi mới", "the life from new"),
    "T~r~": Text("tuổi thọ còn lại", "the remaining life"),
    "ε": Text("mức hư hỏng chung", "the overall damage"),
    "ε~i~": Text("mức hư hỏng của bộ phận thứ i", "the damage of part i"),
    "α~i~": Text("hệ số tầm quan trọng của bộ phận thứ i", "the importance of part i"),
    "λ": Text("hằng số hao mòn, tính cho một năm", "the constant of wear, for a year"),
    "v": Text("mức suy giảm trung bình mỗi năm", "the mean loss a year"),
    "R~0~": Text("cường độ ban đầu", "the initial strength"),
    "R": Text("cường độ hiện tại", "the present strength"),
    "R~min~": Text("cường độ tối thiểu để chịu tải trọng", "the least strength for the loads"),
    "δ~0~": Text("chiều dày thép ban đầu", "the steel's initial thickness"),
    "δ": Text("chiều dày thép hiện tại", "its present thickness"),
    "δ~min~": Text("chiều dày thép cần thiết", "the thickness required"),
    "N": Text("số chu kỳ đã chịu", "the cycles borne"),
    "N~u~": Text("số chu kỳ cho phép", "the cycles allowed"),
    "K~0~": Text(
        "hệ số dự trữ ban đầu, bằng tích các hệ số riêng", "the initial reserve: the partial factors' product"
    ),
    "K": Text("hệ số dự trữ hiện tại", "the present reserve factor"),
    "y": Text("độ tin cậy tương đối, theo cấp tình trạng kỹ thuật", "the relative reliability of its condition class"),
}
_LESS_AGE = "T~r~ = T − t"
_TO_REPAIR = Text("T là thời gian tới kỳ sửa chữa lớn.", "T is the time to major repair.")


def calculations(study: Schema, member: Members, result: Assessment) -> list[Calculation]:
    age, steps = result.age, []
    if study.wear and result.wear:
        steps.append(_damage(study.wear, result.wear.damage))
    if result.wear:
        steps.append(wear_step(result.wear, age))
    if result.strength:
        strengths = [float(x) for x in (member.strength_initial, member.strength_present, member.strength_required)]
        steps.append(_loss("strength", result.strength, age, strengths))
    if result.corrosion:
        sizes = [float(x) for x in (member.thickness_initial, member.thickness_present, member.thickness_required)]
        steps.append(_loss("corrosion", result.corrosion, age, sizes))
    if result.fatigue:
        whole = Text("{t}·{allowed}/{n}", t=age, allowed=float(member.allowed_cycles), n=float(member.cycles))
        formula = Text(f"T = t·N~u~/N; {_LESS_AGE}")
        steps.append(_step("fatigue", formula, [_less_age(whole, result.fatigue, age)], result.fatigue))
    if result.reserve:
        steps.append(_reserve(result.reserve, age, study.reserve.factors if study.reserve else None))
    return steps


def wear_step(wear: WearLife, age: float) -> Calculation:
    rate = Text("λ = −ln(1 − {damage})/{t} = {rate}", damage=wear.damage, t=age, rate=wear.rate)
    whole = Text("{k}/{rate}", k=REPAIR_EXPONENT, rate=wear.rate)
    numbers = [rate, _less_age(whole, wear, age)]
    if math.isinf(wear.rate):
        numbers = [Text("ε = 1; T = 0; T~r~ = −{t} {years}", t=age, years=YEARS)]
    formula = Text(f"λ = −ln(1 − ε)/t; T = {{k}}/λ; {_LESS_AGE}", k=REPAIR_EXPONENT)
    return _step("wear", formula, numbers, wear, _TO_REPAIR)


def _step(criterion: Criterion, formula: Text, numbers: list[Text], life: Life, note: Words = "") -> Calculation:
    notes = [note] if note else []
    if life.state != "remaining":
        notes.append(Text("Theo tiêu chí này, {life}.", "By this criterion, {life}.", life=life_words(life.remaining)))
    return Calculation(NAMES[criterion], formula, join(numbers), "", verdict(life), join(notes, " ") if notes else "")


def _less_age(whole: Text, life: Life, age: float) -> Text:
    if math.isinf(life.life):
        return Text("T = ∞")
    return Text(
        "T = {whole} = {T:.2f} {years}; T~r~ = {T:.2f} − {t} = {left:.2f} {years}",
        whole=whole,
        T=life.life,
        t=age,
        left=life.remaining,
        years=YEARS,
    )


def _damage(wear: WearTable, damage: float) -> Calculation:
    weights = wear.importance or [1.0] * len(wear.damage)
    terms = join((join(pair, "·") for pair in zip(weights, wear.damage, strict=True)), " + ")
    numbers = Text("ε = ({terms})/{total} = {damage}", terms=terms, total=sum(weights), damage=damage)
    return Calculation(Text("Mức hư hỏng chung", "Overall damage"), Text("ε = Σ(α~i~·ε~i~)/Σα~i~"), numbers)


def _loss(criterion: Criterion, life: LossLife, age: float, values: list[float]) -> Calculation:
    x, unit, scale = ("R", "MPa", 1.0) if criterion == "strength" else ("δ", "mm", _MM_IN_M)
    initial, present, required = (scale * value for value in values)
    shown = {"a": initial, "b": present, "c": required, "t": age, "v": scale * life.rate}
    rate = f"v = max({{a}} − {{b}}; 0)/{{t}} = {{v}} {unit}"
    numbers = [Text(f"{rate}/năm", f"{rate}/year", **shown)]
    note: Words = ""
    if life.life == 0:
        vi, en = "Ngay từ khi mới đã không vượt mức yêu cầu {c} {unit}.", "It was never above the required {c} {unit}."
        note = Text(vi, en, c=required, unit=unit)
    elif life.rate > 0:
        numbers.append(Text("T~r~ = ({b} − {c})/{v} = {left:.2f} {years}", left=life.remaining, years=YEARS, **shown))
    return _step(criterion, Text(f"v = max({x}~0~ − {x}; 0)/t; T~r~ = ({x} − {x}~min~)/v"), numbers, life, note)


def _reserve(reserve: ReserveLife, age: float, factors: list[float] | None) -> Calculation:
    values = {"k0": reserve.K0, "y": reserve.K / reserve.K0, "k": reserve.K, "t": age}
    numbers = [Text("K~0~ = {factors} = {k0}", factors=join(factors, "·"), **values)] if factors else []
    numbers.append(Text("K = {k0}·{y} = {k}", **values))
    numbers.append(_less_age(Text("{t}·√(({k0} − 1)/({k0} − {k}))", **values), reserve, age))
    return _step("reserve", Text(f"K = K~0~·y; T = t·√((K~0~ − 1)/(K~0~ − K)); {_LESS_AGE}"), numbers, reserve)
