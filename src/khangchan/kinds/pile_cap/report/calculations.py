"""The calculation sheet of one cap: the governing case of each check, written out."""

from collections.abc import Callable, Iterator
from dataclasses import astuple, replace

import numpy as np

from khangchan.components.pile_cap.cap import AXIS, KPA, SIDES, SLACK
from khangchan.components.pile_cap.punching import pile_weights
from khangchan.components.pile_cap.trials import Governing
from khangchan.kinds.pile_cap.report import symbols
from khangchan.kinds.pile_cap.report.contours import contour_steps
from khangchan.kinds.pile_cap.report.tables import verdict_of
from khangchan.kinds.pile_cap.report.words import CHECKS, CM2, STEEL, clause, combination, summed
from khangchan.kinds.pile_cap.results import CheckedCap
from khangchan.parts.words import verdict
from khangchan.report.document import Calculation, Section
from khangchan.text import Text, join

_NO_STEEL = Text(
    "Chưa cho cốt thép chịu kéo của tiết diện này, nên ξ lấy bằng giá trị giới hạn.",
    "This section's tension bars are not given, so ξ is taken at its limit.",
)
_HALVES = Text(
    "F bằng hai lần tổng phản lực của các cọc nằm ngoài tháp, ở phía đang xét của trục cột.",
    "F is twice the reactions outside the pyramid, on that side of the column's axis.",
)
_OPEN_FACE = Text(
    "Ở mặt tháp không có cọc phía ngoài, c~i~ tính đến mép đài hoặc đến đáy tháp 45°; t~i~ bằng chiều rộng đài trừ "
    "cạnh cột, và không quá h~0~ trừ khi tháp của đài hai cọc chạy tới mép đài.",
    "On a face with no pile beyond it, c~i~ runs to the cap's edge or to the foot of a 45° face; t~i~ is the cap's "
    "width less the column's, and at most h~0~ unless the pyramid on two piles runs to the edge.",
)


def calculations(checked: CheckedCap) -> list[Section]:
    def steps(*groups: str) -> list[Calculation]:
        return [step for name in CHECKS if name.startswith(groups) for step in _check(checked, name)]

    bending = Text("Chịu uốn và cốt thép", "Bending and the steel")
    return [
        Section(Text("Chọc thủng do cột", "Punching by the column"), steps("column"), symbols=symbols.PUNCHING),
        Section(Text("Chọc thủng do cọc góc", "Punching by a corner pile"), steps("corner"), symbols=symbols.PUNCHING),
        Section(Text("Chịu cắt trên tiết diện nghiêng", "Shear"), steps("shear"), symbols=symbols.SECTIONS),
        Section(bending, [*steps("bending"), *_steel(checked)], symbols=symbols.SECTIONS),
        Section(CHECKS["local_compression"], steps("local"), symbols=symbols.BEARING),
    ]


def _check(checked: CheckedCap, name: str) -> list[Calculation]:
    """The last step is the check. Its working leaves the place as its title."""
    if (found := checked.governing[name]) is None:
        return []
    cap = checked.loaded.cap
    *lead_up, last = contour_steps(checked, found) if "u" in found.terms else [_WORKINGS[name](checked, found)]
    title = Text(
        "{check}: {place}, tổ hợp {load}",
        "{check}: {place}, combination {load}",
        check=CHECKS[name],
        place=last.title,
        load=combination(checked.loaded.loads.names[found.combination]),
    )
    judged = verdict_of(getattr(checked.results, name))
    return [*lead_up, replace(last, title=title, clause=clause(cap.edition, name), verdict=judged)]


def _filled(template: str, checked: CheckedCap, found: Governing, **more: object) -> Text:
    cap = checked.loaded.cap
    strengths = {"Rbt": KPA * cap.Rbt, "Rb": KPA * cap.Rb, "Rs": KPA * cap.Rs, "links": cap.link_force, "share": 0.8}
    sides = {"F": found.demand, "R": found.capacity, "sign": "≤" if found.passes else ">"}
    return Text(template, h0=cap.h0, h01=cap.h01, **strengths, **sides, **found.terms, **more)


def _side(found: Governing) -> Text:
    return Text("phía {side}", "side {side}", side=SIDES[int(found.terms["side"])])


def _pile(found: Governing) -> Text:
    number = found.terms["pile"]
    return Text("cọc {n}", "pile {n}", n=number) if number else Text("dưới cột", "under the column")


def _column(checked: CheckedCap, found: Governing) -> Calculation:
    cap = checked.loaded.cap
    template = "F~b~ = (2·R~bt~/α)·[t~1~·(b~col~ + c~2~) + t~2~·(h~col~ + c~1~)]; t~i~ = h~0~^2^/c~i~; "
    formulas = [Text(template + "{least}·h~0~ ≤ c~i~ ≤ h~0~", least=0.4)]
    if cap.socket:
        template = "α = max[{least}; 1 − {share}·R~bt~·2·(b~col~ + h~col~)·h~anc~/N]"
        formulas.append(Text(template, least=0.85, share=0.4))
    numbers = (
        "F~b~ = (2·{Rbt}/{alpha})·[{near}·({bcol} + {c2}) + {flank}·({hcol} + {c1})] = {Fb} kN; F = {sum}{F} kN {sign} "
    )
    if found.capacity > found.terms["Fb"]:
        formulas.append(Text("F ≤ min(F~b~ + {share}·R~sw~·A~sw~; 2·F~b~)", share=0.8))
        numbers += "min({Fb} + {share}·{links}; 2·{Fb}) = "
    else:
        formulas.append(Text("F ≤ F~b~"))
    note = join([_HALVES, *[_OPEN_FACE] * any(len(rows) == 0 for rows in cap.rows)], " ")
    weights = pile_weights(cap, np.array([found.terms[f"reach{side}"] for side in range(4)]))
    terms = summed(checked.reactions[found.combination], weights[int(found.terms["side"])])
    return Calculation(_side(found), join(formulas), _filled(numbers + "{R} kN", checked, found, sum=terms), note=note)


def _corner(checked: CheckedCap, found: Governing) -> Calculation:
    formula = Text("F ≤ R~bt~·h~01~·[β~1~·(b~02~ + c~02~/2) + β~2~·(b~01~ + c~01~/2)]")
    numbers = "F = {F} kN {sign} {Rbt}·{h01}·[{beta1}·({b02} + {c02}/2) + {beta2}·({b01} + {c01}/2)] = {R} kN"
    return Calculation(_pile(found), formula, _filled(numbers, checked, found))


def _corner_held(checked: CheckedCap, found: Governing) -> Calculation:
    vi = "c~01~ và c~02~ được lấy trong khoảng từ 0,4·h~01~ đến h~01~."
    return replace(_corner(checked, found), note=Text(vi, "c~01~ and c~02~ are held between 0.4·h~01~ and h~01~."))


def _shear(checked: CheckedCap, found: Governing) -> Calculation:
    cap, least = checked.loaded.cap, 0.5 if checked.loaded.cap.edition == 2018 else 0.6
    beyond = cap.gaps[int(found.terms["side"])] >= found.terms["c"] - SLACK
    terms = summed(checked.reactions[found.combination], beyond.astype(float))
    formula = "k = {a}·h~0~/c; {low} ≤ k ≤ {high}; Q~b~ = k·b·h~0~·R~bt~; Q = |ΣP~i~| ≤ "
    numbers = "k = min[max({a}·{h0}/{c}; {low}); {high}] = {k}; " if found.terms["c"] > SLACK else "c = 0; k = {k}; "
    numbers += "Q~b~ = {k}·{b}·{h0}·{Rbt} = {Qb} kN; Q = {sum}{F} kN {sign} "
    if cap.edition == 2018:
        formula, numbers = formula + "min(Q~b~; {web}·R~b~·b·h~0~)", numbers + "min({Qb}; {web}·{Rb}·{b}·{h0}) = "
    else:
        formula += "Q~b~"
    factors = {"a": 1.5, "low": least, "high": 2.5, "web": 0.3}
    filled = _filled(numbers + "{R} kN", checked, found, **factors, sum=terms)
    return Calculation(_side(found), Text(formula, **factors), filled)


def _bending(checked: CheckedCap, found: Governing) -> Calculation:
    cap, side = checked.loaded.cap, int(found.terms["side"])
    reactions, arms = checked.reactions[found.combination], np.maximum(cap.arms[side], 0)
    hogging = reactions @ arms < 0
    steel = None if hogging else cap.steel[AXIS[side]]
    formula = "ξ = ξ~R~; " if steel is None else "ξ = min[R~s~·A~s~/(R~b~·b·h~0~); ξ~R~]; "
    numbers = "ξ = {xi}; " if steel is None else "ξ = min[{Rs}·{As}/({Rb}·{b}·{h0}); {xi_R}] = {xi}; "
    formula += "ζ = 1 − ξ/2; " if hogging else "ζ = min(1 − ξ/2; {top}); "
    formula += "M~u~ = ξ·ζ·R~b~·b·h~0~^2^; M = |ΣP~i~·l~i~| ≤ M~u~"
    numbers += "ζ = {zeta}; M~u~ = {xi}·{zeta}·{Rb}·{b}·{h0}^2^ = {R} kN·m; M = {sum}{F} kN·m {sign} {R} kN·m"
    filled = _filled(numbers, checked, found, As=steel, sum=summed(reactions, arms))
    return Calculation(_side(found), Text(formula, top=0.9), filled, note=_NO_STEEL if steel is None else "")


def _local(checked: CheckedCap, found: Governing) -> Calculation:
    cap, terms = checked.loaded.cap, found.terms
    more = {"spread": terms["ratio"] * terms["area"], "top": 2.5}
    if cap.edition == 2018:
        template = "φ~b~ = {share}·√(A~b,max~/A~b,loc~); 1 ≤ φ~b~ ≤ {top}; N ≤ ψ·φ~b~·R~b~·A~b,loc~"
        numbers = (
            "φ~b~ = min[max({share}·√({spread}/{area}); 1); {top}] = {phi}; "
            "N = {F} kN {sign} {psi}·{phi}·{Rb}·{area} = {R} kN"
        )
        filled = _filled(numbers, checked, found, **more, phi=terms["strength"] / cap.Rb)
        return Calculation(_pile(found), Text(template, share=0.8, top=2.5), filled)
    formula = Text("R~b,loc~ = α·R~b~·min[∛(A~loc2~/A~loc1~); {top}]; N ≤ ψ·R~b,loc~·A~loc1~", top=2.5)
    numbers = (
        "R~b,loc~ = {alpha}·{Rb}·min[∛({spread}/{area}); {top}] = {local} kN/m²; "
        "N = {F} kN {sign} {psi}·{local}·{area} = {R} kN"
    )
    alpha = terms["strength"] / cap.Rb / min(terms["ratio"] ** (1 / 3), 2.5)
    note = Text(
        "α bằng 1 với bê tông dưới B25; từ B25 trở lên, α = 13,5·R~bt~/R~b~ và không quá 1.",
        "α is 1 below B25; from B25 up it is 13.5·R~bt~/R~b~, and at most 1.",
    )
    filled = _filled(numbers, checked, found, **more, alpha=alpha, local=KPA * terms["strength"])
    return Calculation(_pile(found), formula, filled, note=note)


def _steel(checked: CheckedCap) -> Iterator[Calculation]:
    cap = checked.loaded.cap
    formula = Text("α~m~ = M/(R~b~·b·h~0~^2^); ζ = min[(1 + √(1 − 2·α~m~))/2; {top}]; A~s~ = M/(R~s~·ζ·h~0~)", top=0.9)
    areas, given = astuple(checked.results.steel_needed), (*cap.steel, None, None)
    for label, (M, b), area, placed in zip(STEEL.values(), checked.moments, areas, given, strict=True):
        if area == 0:
            continue
        values = {"M": M, "b": b, "h0": cap.h0, "Rb": KPA * cap.Rb, "Rs": KPA * cap.Rs}
        numbers = Text("α~m~ = {M}/({Rb}·{b}·{h0}^2^) = {alpha}", **values, alpha=M / (KPA * cap.Rb * b * cap.h0**2))
        step = Calculation(label, formula, numbers, clause(cap.edition, "bending"))
        if area is None:
            note = Text("Mô men vượt khả năng của vùng bê tông nén.", "This is more than the compression zone bears.")
            yield replace(step, verdict=verdict(False), note=note)
            continue
        template = "A~s~ = {M}/({Rs}·{zeta}·{h0}) = {area:.6f} m² = {cm2:.1f} cm²"
        needed = Text(template, **values, zeta=M / (KPA * cap.Rs * area * cap.h0), area=area, cm2=CM2 * area)
        provided = Text("Đã bố trí {area:.1f} cm².", "{area:.1f} cm² is provided.", area=CM2 * placed) if placed else ""
        yield replace(step, numbers=join([numbers, needed]), note=provided)
        formula = Text("")


_WORKINGS: dict[str, Callable[[CheckedCap, Governing], Calculation]] = {
    "column_punching": _column,
    "column_punching_held": _column,
    "column_punching_steep": _column,
    "corner_pile": _corner,
    "corner_pile_held": _corner_held,
    "shear": _shear,
    "bending": _bending,
    "local_compression": _local,
}
