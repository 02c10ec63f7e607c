"""A tested concrete member's strengths and limit states, with every number substituted. In kN, m and MPa."""

from collections.abc import Iterator

from khangchan.parts.capacity.member_values import member_values
from khangchan.parts.capacity.member_words import BERRY, ELWOOD, HASELTON, PAULAY, PRIESTLEY, SEZEN
from khangchan.parts.words import equations
from khangchan.report.document import Calculation, Verdict
from khangchan.structures.concrete_member import MODE_NAMES, ConcreteMember
from khangchan.structures.concrete_member.section import NOMINAL_STRAINS, Axis
from khangchan.structures.fibre_sections import Circle
from khangchan.text import Text, Words, join

_OWN_RULE = Text("Quy ước của mô hình", "The model's own rule")
_FITTED = "Hệ số {what} được hiệu chỉnh theo thí nghiệm.", "Fitted to the tests: {what}."
_OWN_SHEAR_TERM = Text(
    "Khác với EN 1998-3, số hạng do cắt được tính từ độ cứng cắt, và số hạng do tuột neo dùng σ~s~ thay cho f~y~.",
    "Unlike EN 1998-3, the shear term comes from the shear stiffness, and the slip term takes σ~s~ for f~y~.",
)
_SAME = 1e-6


class _Sheet:
    """Writes equations with the member's values."""

    def __init__(self, member: ConcreteMember, axis: Axis) -> None:
        self.capacity = member.capacity(axis)
        self.circle = isinstance(member.section.outline, Circle)
        self.values = member_values(member, axis)

    def write(self, *written: str) -> Text:
        return equations(*written, **self.values)

    def step(self, title: Text, source: Words, *pairs: tuple[str, str], note: Words = "") -> Calculation:
        """Each pair is a formula, and the right side of it in numbers."""
        numbers = (f"{formula.split(' = ')[0]} = {worked}" for formula, worked in pairs)
        return Calculation(title, self.write(*(each for each, _ in pairs)), self.write(*numbers), source, note=note)


def member_steps(member: ConcreteMember, axis: Axis = 3, *, in_shear: bool = False) -> list[Calculation]:
    """For a section with MEMBER_SYMBOLS. `in_shear` adds the states of a shear failure that was not expected."""
    sheet = _Sheet(member, axis)
    steps = [_flexure(sheet), _hoops(sheet), *_shear(sheet), *_rotations(sheet), _flexural_states(sheet), _mode(sheet)]
    return [*steps, *_shear_failure(sheet)] if in_shear or sheet.capacity.mode != "flexure" else steps


def _flexure(sheet: _Sheet) -> Calculation:
    note = Text(
        "Phân tích mô men – độ cong của tiết diện chịu lực nén N cho M~y~ = {My} kN·m, φ~y~ = {phi} 1/m và x = {x} m. "
        "M~y~ là mô men khi biến dạng đạt {edge:g} ở mép bê tông hoặc {bar:g} ở cốt dọc.",
        "The section's moment–curvature under N gives M~y~ = {My} kN·m, φ~y~ = {phi} 1/m and x = {x} m. M~y~ is at a "
        "strain of {edge:g} in the concrete's edge or {bar:g} in the bars.",
        edge=NOMINAL_STRAINS[0],
        bar=NOMINAL_STRAINS[1],
        **sheet.values,
    )
    axial = "ν = N/(1000·A·f~c~)", "{N}/(1000·{A}·{fc}) = {nu}"
    if not 0 < sheet.values["nu"] < 0.9:
        axial = "ν = min(max(N/(1000·A·f~c~); 0); 0.9)", "min(max({N}/(1000·{A}·{fc}); 0); 0.9) = {nu}"
    title = Text("Khả năng chịu uốn", "Strength in flexure")
    return sheet.step(title, PRIESTLEY.code, axial, ("V~y~ = M~y~/L~v~", "{My}/{Lv} = {Vy} kN"), note=note)


def _hoops(sheet: _Sheet) -> Calculation:
    crossing = "A~sw~ = n~1~·A~h~", "{n1}·{Ah} = {Asw} m²"
    ratio = "ρ~s~ = (n~1~/b~0~ + n~2~/h~0~)·A~h~/s", "({n1}/{b0} + {n2}/{h0})·{Ah}/{s} = {rho_s}"
    if sheet.circle:
        crossing = "A~sw~ = (π/2)·A~h~", "(π/2)·{Ah} = {Asw} m²"
        ratio = "ρ~s~ = 4·A~h~/(h~0~·s)", "4·{Ah}/({h0}·{s}) = {rho_s}"
    leg = "A~h~ = π·d~w~^2^/4", "π·{dw}^2^/4 = {Ah} m²"
    return sheet.step(Text("Cốt đai", "The hoops"), "", leg, crossing, ratio)


def _shear(sheet: _Sheet) -> Iterator[Calculation]:
    arm, arm_value = ("0.8·h", "0.8·{h}") if sheet.circle else ("d", "{d}")
    strut, strut_value = ("f~c~", "{fc}") if sheet.values["fc"] <= 125 else ("125", "125")
    root, root_value = "1 + N/(1000·f~t~·A)", "1 + {N}/(1000·{ft}·{A})"
    if sheet.values["N"] < 0:
        root, root_value = f"max({root}; 0)", f"max({root_value}; 0)"
    yield sheet.step(
        Text("Lực cắt do bê tông chịu", "Shear carried by the concrete"),
        SEZEN.code,
        ("f~t~ = 0.5·√(f~c~)", "0.5·√({fc}) = {ft} MPa"),
        ("α = min(max(L~v~/d; 1.5); 4)", "min(max({Lv}/{d}; 1.5); 4) = {alpha}"),
        (
            f"V~c~ = {{kV}}·1000·0.8·A·(f~t~/α)·√({root})",
            f"{{kV}}·1000·0.8·{{A}}·({{ft}}/{{alpha}})·√({root_value}) = {{concrete}} kN",
        ),
        note=Text(
            *_FITTED, what=Text("{kV} và cận dưới 1,5 của α", "{kV} and the lower bound of 1.5 on α", **sheet.values)
        ),
    )
    yield sheet.step(
        Text("Lực cắt do cốt đai chịu", "Shear carried by the hoops"),
        SEZEN.code,
        (f"V~w~ = {{kV}}·1000·A~sw~·f~yw~·{arm}/s", f"{{kV}}·1000·{{Asw}}·{{fyw}}·{arm_value}/{{s}} = {{hoops}} kN"),
    )
    yield sheet.step(
        Text("Khả năng chịu cắt", "Strength in shear"),
        "EN 1992-1-1, (6.9)",
        (
            f"V~max~ = 1000·(A/h)·0.9·d·0.6·(1 − {strut}/250)·(f~c~/2)",
            f"1000·({{A}}/{{h}})·0.9·{{d}}·0.6·(1 − {strut_value}/250)·({{fc}}/2) = {{crushing}} kN",
        ),
        ("V~R~ = min(V~c~ + V~w~; V~max~)", "min({concrete} + {hoops}; {crushing}) = {VR} kN"),
    )


def _rotations(sheet: _Sheet) -> Iterator[Calculation]:
    values = sheet.values
    yield sheet.step(
        Text("Góc xoay chảy dẻo: do uốn, tuột neo và cắt", "Rotation at yield: flexure, bar slip and shear"),
        Text("Phỏng theo EN 1998-3, A.3.2.4", "After EN 1998-3, A.3.2.4"),
        ("GA~v~ = {kG}·1000·0.4·E~c~·A/1.2", "{kG}·1000·0.4·{Ec}·{A}/1.2 = {GA} kN"),
        (
            "θ~y~ = φ~y~·L~v~/3 + φ~y~·d~b~·σ~s~/(8·√(f~c~)) + V~y~/GA~v~",
            "{phi}·{Lv}/3 + {phi}·{db}·{stress}/(8·√({fc})) + {Vy}/{GA} = {ty}",
        ),
        note=join([_OWN_SHEAR_TERM, Text(*_FITTED, what=values["kG"])], " "),
    )
    yield sheet.step(
        Text("Lớp bê tông bảo vệ bong tách", "The cover spalls"),
        BERRY.code,
        ("θ~sp~ = 0.016·(1 − ν)·(1 + L~v~/(10·h))", "0.016·(1 − {nu})·(1 + {Lv}/(10·{h})) = {spalling}"),
    )
    wall, wall_value = ("·k~w~", "·{kw}") if abs(values["kw"] - 1) > _SAME else ("", "")
    yield sheet.step(
        Text("Cốt dọc mất ổn định", "The bars buckle"),
        HASELTON.code,
        ("η = f~c~/100", "{fc}/100 = {eta}"),
        (
            "θ~b~ = {c}·0.168·0.2^ν^·(0.02 + 20·ρ~s~)^0.52^·0.56^η^·2.37^10·ρ^·(λ~v~/3)^{p}^" + wall,
            "{c}·0.168·0.2^{nu}^·(0.02 + 20·{rho_s})^0.52^·0.56^{eta}^·2.37^10·{rho}^·({slender}/3)^{p}^"
            + wall_value
            + " = {buckling}",
        ),
        note=Text(*_FITTED, what=Text("{c} và số mũ {p}", "{c} and the power {p}", **values)),
    )
    yield sheet.step(
        Text("Cốt dọc bị đứt, ở biến dạng {broken}", "The bars rupture, at a strain of {broken}", **values),
        join([PAULAY.code, PRIESTLEY.code]),
        (
            "L~p~ = max(0.08·L~v~; 0.022·d~b~·f~y~) + 0.022·d~b~·f~y~",
            "max(0.08·{Lv}; 0.022·{db}·{fy}) + 0.022·{db}·{fy} = {Lp} m",
        ),
        (
            "θ~r~ = θ~y~ + (L~p~ + 0.1·h)·({broken}/max(d − x; 0.1·h) − φ~y~)",
            "{ty} + ({Lp} + 0.1·{h})·({broken}/max({d} − {x}; 0.1·{h}) − {phi}) = {rupture}",
        ),
    )


def _flexural_states(sheet: _Sheet) -> Calculation:
    return sheet.step(
        Text("Các trạng thái giới hạn khi phá hoại uốn", "The limit states in flexure"),
        _OWN_RULE,
        ("θ~1~ = θ~y~", "{f1}"),
        ("θ~3~ = max(min(θ~b~; θ~r~); 1.1·θ~y~/{onset})", "max(min({buckling}; {rupture}); 1.1·{ty}/{onset}) = {f3}"),
        ("θ~2~ = min(max(θ~sp~; 1.1·θ~y~); {onset}·θ~3~)", "min(max({spalling}; 1.1·{ty}); {onset}·{f3}) = {f2}"),
        ("θ~4~ = min(1.5·θ~3~; max(θ~r~; 1.25·θ~3~))", "min(1.5·{f3}; max({rupture}; 1.25·{f3})) = {f4}"),
    )


def _mode(sheet: _Sheet) -> Calculation:
    mode, values = sheet.capacity.mode, sheet.values
    formula, numbers = ["V~y~ ≤ V~R~"], ["{Vy} kN > {VR} kN" if mode == "shear" else "{Vy} kN ≤ {VR} kN"]
    note = Text(
        "Điều kiện không thỏa mãn, nên cấu kiện bị cắt trước khi chảy dẻo.",
        "It is not met, so the member shears before it yields.",
    )
    if mode != "shear":
        sign = ">" if values["Vu"] > values["dangerous"] else "≤"
        formula.append("V~u~ ≤ {margin}·k~μ~·V~R~")
        numbers.append(f"{{Vu}} kN {sign} {{margin}}·{{left}}·{{VR}} = {{dangerous}} kN")
        note = Text(
            "Cấu kiện phá hoại do uốn khi thỏa mãn cả hai điều kiện. V~u~ và k~μ~ lấy tại góc xoay {onset}·θ~3~, ngay "
            "trước khi khả năng chịu uốn bắt đầu giảm.",
            "A member that meets both fails in flexure. V~u~ and k~μ~ are at a rotation of {onset}·θ~3~, just before "
            "the bending strength starts to fall.",
            **values,
        )
        if mode != "flexure" and sign == "≤":
            note = Text(
                "Cấu kiện ngắn (L~v~ < 2h) có ứng suất tiếp trên 0,3√f~c~, nên vẫn được coi là bị cắt sau khi chảy "
                "dẻo.",
                "The member is squat (L~v~ < 2h) with a shear stress over 0.3√f~c~, so it is still taken to shear "
                "after yielding.",
            )
    found = Verdict(Text("Phá hoại do {mode}", "Fails in {mode}", mode=MODE_NAMES[mode]), "info")
    title = Text("Dạng phá hoại", "Mode of failure")
    return Calculation(title, sheet.write(*formula), sheet.write(*numbers), _OWN_RULE, found, note)


def _shear_failure(sheet: _Sheet) -> Iterator[Calculation]:
    load, load_value = ("max(N; 0)", "max({N}; 0)") if sheet.values["N"] < 0 else ("N", "{N}")
    yield sheet.step(
        Text("Phá hoại cắt và mất khả năng chịu tải trọng đứng", "Failure in shear, and loss of the gravity load"),
        ELWOOD.code,
        ("τ = min(V~y~; V~R~)·h/(1000·A·d)", "min({Vy}; {VR})·{h}/(1000·{A}·{d}) = {v} MPa"),
        (
            "θ~v~ = max(0.03 + 4·A~sw~/(b~w~·s) − τ/(40·√(f~c~)) − ν/40; 0.01)",
            "max(0.03 + 4·{Asw}/({b}·{s}) − {v}/(40·√({fc})) − {nu}/40; 0.01) = {shear}",
        ),
        (
            f"θ~N~ = 0.224/(2.145 + {load}·s/(2145·A~sw~·f~yw~·d~c~))",
            "0.224/(2.145 + " + load_value + "·{s}/(2145·{Asw}·{fyw}·{dc})) = {axial}",
        ),
        note=Text("Vết nứt xiên nghiêng 65°, có tan 65° = 2,145.", "The crack is at 65°, and tan 65° = 2.145."),
    )
    lighter: tuple[tuple[str, str], ...] = (
        ("θ~1v~ = θ~1~", "{v1}"),
        ("θ~2v~ = min({onset}·θ~3v~; θ~2~)", "min({onset}·{v3}; {f2}) = {v2}"),
    )
    if sheet.values["VR"] < sheet.values["Vy"]:
        cracking = "V~cr~ = min({margin}·k~μ~·V~R~; 0.9·V~y~)", "min({margin}·{left}·{VR}; 0.9·{Vy}) = {Vcr} kN"
        lighter = cracking, ("θ~1v~ = θ~y~·V~cr~/V~y~", "{ty}·{Vcr}/{Vy} = {v1}"), ("θ~2v~ = θ~a~", "{v2}")
    yield sheet.step(
        Text("Các trạng thái giới hạn khi phá hoại cắt", "The limit states in shear"),
        _OWN_RULE,
        ("θ~a~ = θ~y~·min(V~R~/V~y~; 1)", "{ty}·min({VR}/{Vy}; 1) = {ta}"),
        ("θ~3v~ = min(max(θ~v~; 1.1·θ~a~/{onset}); θ~3~)", "min(max({shear}; 1.1·{ta}/{onset}); {f3}) = {v3}"),
        *lighter,
        ("θ~4v~ = min(max(θ~N~; 1.25·θ~3v~); θ~4~)", "min(max({axial}; 1.25·{v3}); {f4}) = {v4}"),
    )
