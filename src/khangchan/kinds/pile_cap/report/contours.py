"""The working of punching by TCVN 5574:2018: the contour, the forces on it, its capacity and the check."""

import numpy as np

from khangchan.codes.tcvn5574 import local
from khangchan.components.pile_cap.cap import KPA, SIDES, Cap
from khangchan.components.pile_cap.contours import shares_outside
from khangchan.components.pile_cap.trials import Governing
from khangchan.kinds.pile_cap.report.words import summed
from khangchan.kinds.pile_cap.results import CheckedCap
from khangchan.report.document import Calculation
from khangchan.text import Text, join

_STANDARD = "TCVN 5574:2018, "


def contour_form(found: Governing) -> Text:
    if sides := [name for side, name in enumerate(SIDES) if not found.terms[f"closed{side}"]]:
        return Text("đường bao không khép kín ở phía {sides}", "contour open towards {sides}", sides=", ".join(sides))
    return Text("đường bao khép kín", "closed contour")


def contour_steps(checked: CheckedCap, found: Governing) -> list[Calculation]:
    """The last is the check, with the place as its title."""
    cap, terms = checked.loaded.cap, found.terms
    place = Text("cọc {n}", "pile {n}", n=terms["pile"]) if "pile" in terms else Text("quanh cột", "round the column")
    formula = Text(
        "F/F~u~ + min(M~x~/M~x,u~ + M~y~/M~y,u~; {most}·F/F~u~) ≤ 1",
        most=local.MOST_FROM_MOMENTS,
    )
    numbers = Text(
        "{force:.0f}/{Fu:.0f} + min({Mx:.0f}/{Mux:.0f} + {My:.0f}/{Muy:.0f}; {most:.3f}) = {total:.3f} {sign} 1",
        **terms,
        Fu=found.capacity,
        most=local.MOST_FROM_MOMENTS * terms["force"] / found.capacity,
        total=found.utilisation,
        sign="≤" if found.passes else ">",
    )
    note = Text(
        "Nội lực ghi trong các bảng là lực tương đương, bằng vế trái nhân với F~u~: {F:.0f} kN.",
        "The tables' demand is the equivalent force, the left side times F~u~: {F:.0f} kN.",
        F=found.demand,
    )
    check = Calculation(place, formula, numbers, note=note)
    return [_geometry(cap, found), _forces(checked, found), _capacity(cap, found), check]


def _geometry(cap: Cap, found: Governing) -> Calculation:
    terms, title = found.terms, Text("Đặc trưng của {form}", "The {form}", form=contour_form(found))
    if terms.get("circle"):
        template = "u = π·({D} + {h01}) = {u:.3f} m; W~bx~ = {Wx:.3f} m²; W~by~ = {Wy:.3f} m²"
        numbers = Text(template, **terms, D=cap.pile_size, h01=cap.h01)
        return Calculation(title, Text("u = π·(D + h~01~)"), numbers, _STANDARD + "8.1.6.1")
    numbers = Text(
        "u = {along_x}·{Lx:.3f} + {along_y}·{Ly:.3f} = {u:.3f} m; W~bx~ = {Wx:.3f} m²; W~by~ = {Wy:.3f} m²",
        **terms,
        along_x=terms["closed2"] + terms["closed3"],
        along_y=terms["closed0"] + terms["closed1"],
    )
    return Calculation(title, Text("u = ΣL~i~; W~b~ = I~b~/x~max~"), numbers, _STANDARD + "8.1.6.3.3")


def _forces(checked: CheckedCap, found: Governing) -> Calculation:
    cap, terms, force = checked.loaded.cap, found.terms, Text("")
    if "pile" in terms:
        formula, template = "M~x~ = |F·e~x~|", "M~x~ = |{force:.0f}·{ex:.3f}| = {Mx:.0f} kN·m"
        note = Text(
            "F là phản lực của cọc góc, cùng các cọc sát nó ở góc đó nếu có.",
            "F is the reaction of the corner pile, with any that share its corner.",
        )
    else:
        low, size = np.array([terms["lowx"], terms["lowy"]]), np.array([terms["Lx"], terms["Ly"]])
        shares = shares_outside(cap, low - cap.h0 / 2, low + size + cap.h0 / 2)
        force = summed(checked.reactions[found.combination], shares)
        formula = "M~x~ = |M~loc,x~/2 + F·e~x~|"
        template = "M~x~ = |{Mlocx:.0f}/2 + {force:.0f}·{ex:.3f}| = {Mx:.0f} kN·m"
        note = Text(
            "F, M~loc,x~ và M~loc,y~ chỉ kể các phản lực nằm ngoài tháp 45°; cọc bị đáy tháp cắt qua được kể theo phần "
            "diện tích nằm ngoài.",
            "F, M~loc,x~ and M~loc,y~ are those of the reactions outside the 45° pyramid; a pile that its base cuts "
            "counts by the area outside.",
        )
    return Calculation(
        Text("Lực và mô men tập trung", "The force and the moments"),
        Text(_along_both(formula)),
        Text("F = {sum}{force:.0f} kN; " + _along_both(template), **terms, sum=force),
        _STANDARD + "8.1.6.1",
        note=note,
    )


def _along_both(along_x: str) -> str:
    return f"{along_x}; {along_x.replace('x', 'y')}"


def _capacity(cap: Cap, found: Governing) -> Calculation:
    terms, Fu = found.terms, found.capacity
    depth, symbol = (cap.h01, "h~01~") if "pile" in terms else (cap.h0, "h~0~")
    concrete = "F~b,u~" if Fu > terms["Fb"] else "F~u~ = F~b,u~"
    formulas = [Text(f"{concrete} = R~bt~·u·{symbol}")]
    numbers = [Text(concrete + " = {Rbt}·{u:.3f}·{h} = {Fb:.0f} kN", **terms, Rbt=KPA * cap.Rbt, h=depth)]
    if Fu > terms["Fb"]:
        formulas.append(Text("F~u~ = min(F~b,u~ + {share}·q~sw~·u; 2·F~b,u~)", share=local.LINK_SHARE))
        template = "F~u~ = min({Fb:.0f} + {share}·{qsw_u:.0f}; 2·{Fb:.0f}) = {Fu:.0f} kN"
        numbers.append(Text(template, **terms, share=local.LINK_SHARE, Fu=Fu))
    formulas.append(Text(_along_both("M~x,u~ = F~u~·W~bx~/u")))
    numbers.append(Text(_along_both("M~x,u~ = {Fu:.0f}·{Wx:.3f}/{u:.3f} = {Mux:.0f} kN·m"), **terms, Fu=Fu))
    title = Text("Lực và mô men giới hạn", "The capacity")
    return Calculation(title, join(formulas), join(numbers), _STANDARD + "(124)–(127), (130)")
