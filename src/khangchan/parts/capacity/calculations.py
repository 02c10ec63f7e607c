"""Annex B at the code values, step by step as a checker reads it. Displacements are shown in mm."""

from khangchan.codes.tcvn9386 import n2
from khangchan.codes.tcvn9386.spectra import Value
from khangchan.parts.capacity.assessment import Assessment
from khangchan.report.document import Calculation, Verdict
from khangchan.text import Text

CAPACITY_SYMBOLS = {
    "m*": Text("khối lượng của hệ một bậc tự do tương đương", "mass of the equivalent single degree of freedom"),
    "m~i~": Text("khối lượng của tầng thứ i", "mass of storey i"),
    "Φ~i~": Text(
        "chuyển vị của tầng thứ i, chuẩn hóa bằng 1 tại nút khống chế",
        "displacement of storey i, as a share of the control node's",
    ),
    "Γ": Text("hệ số chuyển đổi sang hệ tương đương", "factor of transformation to the equivalent system"),
    "F~b~": Text("lực cắt đáy khi hình thành cơ chế dẻo", "base shear as the plastic mechanism forms"),
    "F~y~*": Text("lực chảy dẻo của hệ tương đương", "yield force of the equivalent system"),
    "d~y~*": Text("chuyển vị chảy dẻo của hệ tương đương", "yield displacement of the equivalent system"),
    "d~m~*": Text("chuyển vị của hệ tương đương khi hình thành cơ chế dẻo", "its displacement as the mechanism forms"),
    "E~m~*": Text("năng lượng biến dạng tính tới d~m~*", "energy of deformation up to d~m~*"),
    "T*": Text("chu kỳ của hệ tương đương", "period of the equivalent system"),
    "T~C~": Text(
        "giới hạn trên của chu kỳ ứng với đoạn nằm ngang của phổ", "period at the end of the spectrum's plateau"
    ),
    "S~e~": Text("phổ phản ứng gia tốc đàn hồi", "elastic response spectrum"),
    "d~et~*": Text(
        "chuyển vị của hệ tương đương nếu nó luôn đàn hồi", "displacement of the system if it stayed elastic"
    ),
    "q~u~": Text("tỷ số giữa lực đàn hồi và lực chảy dẻo", "elastic force over the yield force"),
    "d~t~*": Text("chuyển vị mục tiêu của hệ tương đương", "target displacement of the equivalent system"),
    "d~t~": Text("chuyển vị mục tiêu của nút khống chế, ở mái", "target displacement of the control node, at the roof"),
    "d~n,max~": Text(
        "chuyển vị của nút khống chế ở cuối đường cong", "the control node's displacement at the curve's end"
    ),
}


def annex_b_steps(assessment: Assessment) -> list[Calculation]:
    values = _values(assessment)
    return [*_system_steps(values), *_demand_steps(values), _extent_step(assessment, values)]


def _values(assessment: Assessment) -> dict[str, float]:
    capacity, target, ideal = assessment.capacity, assessment.target, assessment.target.idealisation
    TC = assessment.action.code().TC
    lengths: dict[str, Value] = {
        "dm": ideal.dm,
        "dy": ideal.dy,
        "det": target.elastic_Sd,
        "Sd": target.Sd,
        "dt": target.displacement,
        "needed": n2.required_extent(target.displacement),
        "end": capacity.end,
    }
    others: dict[str, Value] = {
        "m": capacity.mass,
        "squares": capacity.mass / capacity.gamma,
        "gamma": capacity.gamma,
        "Fb": ideal.Fy * capacity.gamma,
        "Fy": ideal.Fy,
        "Em": 1000 * ideal.Em,
        "dy_m": ideal.dy,
        "T": ideal.period,
        "TC": TC,
        "Se": target.Se,
        "qu": target.qu,
        "extent": n2.CURVE_EXTENT,
    }
    return {name: 1000 * float(each) for name, each in lengths.items()} | {
        name: float(each) for name, each in others.items()
    }


def _system_steps(values: dict[str, float]) -> list[Calculation]:
    return [
        Calculation(
            Text("Khối lượng tương đương và hệ số chuyển đổi", "Equivalent mass and transformation factor"),
            Text("m* = Σ(m~i~·Φ~i~); Γ = m*/Σ(m~i~·Φ~i~^2^)"),
            Text("m* = {m} t; Γ = {m}/{squares} = {gamma}", **values),
            "B.2, (B.2), (B.3)",
        ),
        Calculation(
            Text("Lực chảy dẻo", "Yield force"),
            Text("F~y~* = F~b~/Γ"),
            Text("F~y~* = {Fb}/{gamma} = {Fy} kN", **values),
            "B.2, (B.4); B.3",
        ),
        Calculation(
            Text("Chuyển vị chảy dẻo", "Yield displacement"),
            Text("d~y~* = 2·(d~m~* − E~m~*/F~y~*)"),
            Text("d~y~* = 2·({dm} − {Em}/{Fy}) = {dy} mm", **values),
            "B.3, (B.6)",
            note=Text("E~m~* tính bằng kN·mm.", "E~m~* is in kN·mm."),
        ),
        Calculation(
            Text("Chu kỳ của hệ tương đương", "Period of the equivalent system"),
            Text("T* = 2π·√(m*·d~y~*/F~y~*)"),
            Text("T* = 2π·√({m}·{dy_m}/{Fy}) = {T} s", **values),
            "B.4, (B.7)",
            note=Text("Ở đây d~y~* tính bằng m.", "Here d~y~* is in m."),
        ),
    ]


def _demand_steps(values: dict[str, float]) -> list[Calculation]:
    return [
        Calculation(
            Text("Chuyển vị khi ứng xử đàn hồi không hạn chế", "Displacement with unlimited elastic behaviour"),
            Text("d~et~* = S~e~(T*)·(T*/(2π))^2^"),
            Text("d~et~* = {Se}·({T}/(2π))^2^·1000 = {det} mm", **values),
            "B.5, (B.8)",
        ),
        Calculation(
            Text("Tỷ số giữa lực đàn hồi và lực chảy dẻo", "Elastic force over strength"),
            Text("q~u~ = S~e~(T*)·m*/F~y~*"),
            Text("q~u~ = {Se}·{m}/{Fy} = {qu}", **values),
            "B.5, (B.11)",
        ),
        _equivalent_target(values),
        Calculation(
            Text("Chuyển vị mục tiêu của nút khống chế", "Target displacement of the control node"),
            Text("d~t~ = Γ·d~t~*"),
            Text("d~t~ = {gamma}·{Sd} = {dt} mm", **values),
            "B.6, (B.13)",
        ),
    ]


def _equivalent_target(values: dict[str, float]) -> Calculation:
    title = Text("Chuyển vị mục tiêu của hệ tương đương", "Target displacement of the equivalent system")
    formula, numbers = Text("d~t~* = d~et~*"), Text("d~t~* = {Sd} mm", **values)
    if values["T"] >= values["TC"]:
        clause, case = "(B.12)", Text("T* = {T} s ≥ T~C~ = {TC} s", **values)
    elif values["qu"] <= 1:
        clause, case = "(B.9)", Text("T* = {T} s < T~C~ = {TC} s; q~u~ ≤ 1", **values)
    else:
        clause, case = "(B.10)", Text("T* = {T} s < T~C~ = {TC} s; q~u~ > 1", **values)
        formula = Text("d~t~* = min((d~et~*/q~u~)·(1 + (q~u~ − 1)·T~C~/T*); 3·d~et~*)")
        numbers = Text("d~t~* = min(({det}/{qu})·(1 + ({qu} − 1)·{TC}/{T}); 3·{det}) = {Sd} mm", **values)
    note = Text("Áp dụng cho trường hợp {case}.", "For the case of {case}.", case=case)
    return Calculation(title, formula, numbers, f"B.5, {clause}", note=note)


def _extent_step(assessment: Assessment, values: dict[str, float]) -> Calculation:
    results = assessment.results
    if results.reaches_150_percent:
        sign, verdict = "≥", Verdict(Text("Đủ dài", "Long enough"), "pass")
    elif results.beyond_curve:
        sign, verdict = "<", Verdict(Text("Chuyển vị mục tiêu vượt điểm cuối", "Target beyond the end"), "fail")
    else:
        sign, verdict = "<", Verdict(Text("Chưa đủ dài", "Too short"), "warning")
    return Calculation(
        Text("Phạm vi của đường cong khả năng", "Extent of the capacity curve"),
        Text("d~n,max~ ≥ 1,5·d~t~", "d~n,max~ ≥ 1.5·d~t~"),
        Text("{end} mm {sign} {extent}·{dt} = {needed} mm", sign=sign, **values),
        "4.3.3.4.2.3(1)",
        verdict,
    )
