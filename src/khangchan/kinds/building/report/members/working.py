"""What the working of a beam and that of a column share."""

from collections.abc import Collection, Iterator

import numpy as np

from khangchan.assessment.members.design import FrameDesign
from khangchan.assessment.members.sections import FULL, Section
from khangchan.assessment.members.wording import RULES, clause_of, value_and_limit
from khangchan.assessment.resistance.shear import Shear, strut_slope
from khangchan.codes.concrete import EN
from khangchan.codes.en1992.members import LEVER, V_Rd_s
from khangchan.codes.tcvn5574.members import PHI_B2, PHI_SW
from khangchan.parts.words import CHECK, LIMIT, RESULT, VALUE, verdict
from khangchan.report.conclusion import opening
from khangchan.report.document import Calculation, Cell, Column, Table
from khangchan.text import Text, Words
from khangchan.units import MPA

MM, CM2 = 1e3, 1e4
CLAUSE = Text("Điều", "Clause")
LOAD = Column(Text("Tải trọng", "Load"))
BASIC = Text("Tổ hợp cơ bản", "Basic combination")
LOAD_CASES = Text("G + ψ~2~·Q"), Text("E~X~"), Text("E~Y~"), BASIC
EN_SHEAR = Text("V~Ed~ ≤ V~Rd~ = min(max(V~Rd,c~; V~Rd,s~); V~Rd,max~); V~Rd,s~ = (A~sw~/s)·z·f~ywd~·cot θ")
TCVN_SHEAR = Text(
    "V~Ed~ ≤ V~Rd~ = min(max(V~Rd,c~; Q~b~ + Q~sw~); V~Rd,max~); "
    "Q~b~ = {concrete}·φ~n~·min(R~bt~·b; 4·q~sw~)·h~0~^2^/C; Q~sw~ = {steel}·q~sw~·min(C; 2·h~0~); "
    "q~sw~ = R~sw~·A~sw~/s; V~Rd,max~ = {strut}·φ~n~·R~b~·b·h~0~",
    concrete=PHI_B2,
    steel=PHI_SW,
    strut=0.3,
)


def as_drawn(written: str) -> Words:
    """Bars or hoops as a study file takes them, with the sign that drawings use."""
    drawn = written.replace("d", "Ø")
    return Text(drawn.replace(".", ","), drawn) if "." in drawn else drawn


def step(
    design: FrameDesign, span: int, check: str, title: Words, formula: Words, numbers: Words, note: Words = ""
) -> Calculation:
    capacity = float(design.findings[check][span, 1])
    clause = clause_of(check, design.rules.standard, capacity, ductile=bool(design.ductile[span]))
    return Calculation(title, formula, numbers, clause, verdict(bool(design.ratios[check][span] <= FULL)), note)


def against(demand: float, capacity: float) -> str:
    return "≤" if demand <= FULL * capacity else ">"


def shear_words(section: Section, resisted: Shear, hooped: float, bw: float, d: float, V: float) -> tuple[Text, ...]:
    """The formula, the numbers and the note. `hooped` is Asw/s."""
    s = section.strengths
    resistance, strut, concrete = (float(np.ravel(each)[0]) for each in resisted)
    values = {"hooped": MM * hooped, "bw": MM * bw, "d": MM * d, "fywd": s.fywd / MPA}
    outcome = Text("V~Ed~ = {V:.1f} kN {sign} V~Rd~ = {VR:.1f} kN", V=V, sign=against(V, resistance), VR=resistance)
    if s.standard == EN:
        cot = float(strut_slope(bw, hooped, s))
        numbers = Text(
            "V~Rd,s~ = {hooped:.3f} × {z:.0f} × {fywd:.1f} × {cot:.3f} × 10^−3^ = {steel:.1f} kN; "
            "V~Rd,c~ = {concrete:.1f} kN; V~Rd,max~ = {strut:.1f} kN; {outcome}",
            z=MM * LEVER * d,
            cot=cot,
            steel=float(V_Rd_s(hooped, LEVER * d, s.fywd, cot)),
            concrete=concrete,
            strut=strut,
            outcome=outcome,
            **values,
        )
        note = Text(
            "Thay số theo mm²/mm, mm và MPa, với chiều rộng {bw:.0f} mm, d = {d:.0f} mm và z = 0,9·d. Góc θ được chọn "
            "để dải bê tông không vỡ trước khi cốt đai chảy; V~Rd,max~ ứng với θ = 45°.",
            "In mm²/mm, mm and MPa, with a width of {bw:.0f} mm, d = {d:.0f} mm and z = 0.9·d. θ is such that the "
            "strut does not crush before the hoops yield; V~Rd,max~ is that for θ = 45°.",
            **values,
        )
        return EN_SHEAR, numbers, note
    numbers = Text(
        "q~sw~ = {fywd:.0f} × {hooped:.3f} = {q:.1f} kN/m; V~Rd,max~ = {strut:.1f} kN; {outcome}",
        q=s.fywd * hooped,
        strut=strut,
        outcome=outcome,
        **values,
    )
    note = Text(
        "Với b = {bw:.0f} mm, h~0~ = {d:.0f} mm, R~b~ = {Rb:.2f} MPa và R~bt~ = {Rbt:.2f} MPa; A~sw~/s tính bằng "
        "mm²/mm. Riêng bê tông chịu được V~Rd,c~ = {concrete:.1f} kN.",
        "With b = {bw:.0f} mm, h~0~ = {d:.0f} mm, R~b~ = {Rb:.2f} MPa and R~bt~ = {Rbt:.2f} MPa; A~sw~/s is in mm²/mm. "
        "The concrete alone resists V~Rd,c~ = {concrete:.1f} kN.",
        Rb=s.fcd / MPA,
        Rbt=s.fctd / MPA,
        concrete=concrete,
        **values,
    )
    return TCVN_SHEAR, numbers, note


def other_checks(design: FrameDesign, span: int, name_of_member: Words, shown: Collection[str]) -> Iterator[Table]:
    rows: list[list[Cell]] = []
    for name, rule in RULES.items():
        demand, capacity = design.findings[name][span].tolist() if name in design.findings else (0.0, 0.0)
        if name not in shown and demand > 0 and np.isfinite(capacity):
            clause = clause_of(name, design.rules.standard, capacity, ductile=bool(design.ductile[span]))
            passes = verdict(bool(design.ratios[name][span] <= FULL))
            rows.append([opening(rule.name), clause, *value_and_limit(name, demand, capacity), passes])
    if rows:
        columns = list(map(Column, (CHECK, CLAUSE, VALUE, LIMIT, RESULT)))
        yield Table(
            Text("Các yêu cầu cấu tạo của {name}", "Rules of detailing for {name}", name=name_of_member), columns, rows
        )


def trial_steel(design: FrameDesign, span: int) -> Words:
    """Said after the steel of a member that fails with what was chosen for it."""
    if design.has_bars[span] or design.governing[0][span] <= FULL:
        return ""
    return Text(
        " Cấu kiện này không đạt với bất kỳ cốt thép nào; cốt thép ở đây chỉ là phương án tốt nhất đã thử.",
        " No steel makes this member pass; that shown here is only the best that was tried.",
    )
