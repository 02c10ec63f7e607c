"""The steps of a `glazing` calculation sheet, in N and mm."""

from collections.abc import Iterator

from khangchan.components.glazing.pane import ATMOSPHERE, Leaf, LeafResponse, Pane
from khangchan.kinds.glazing.analysis.checks import leaf_stress_checks
from khangchan.kinds.glazing.report.words import DEFLECTION, LARGE, LINEAR, STRESS, check_verdict, leaf_name
from khangchan.kinds.glazing.results import Check, MullionResult
from khangchan.kinds.glazing.schema import MullionTable, PaneTable, Schema
from khangchan.parts.words import verdict
from khangchan.report.document import Calculation, Section
from khangchan.text import Text

_SHARES_DIFFER = Text(
    "Các áp lực này ứng với lý thuyết dùng để kết luận; lý thuyết còn lại chia tải trọng theo độ võng của chính nó.",
    "These pressures are by the theory of the verdicts; the other theory shares the load by its own deflections.",
)
_BEAM = Text("Lý thuyết dầm", "Beam theory")


def pane_sections(
    study: Schema, table: PaneTable, responses: list[list[LeafResponse]], worst: Check | None
) -> Iterator[Section]:
    """`worst` is the stress check of the whole pane, which has its mean."""
    pane = table.pane()
    first, second, used = responses
    has_two_theories = second is not first and table.supported_edges > 1
    if table.inner:
        yield Section(Text("Chia tải trọng cho hai tấm", "Sharing the load"), [_sharing(pane, used, has_two_theories)])
    for index, check in enumerate(leaf_stress_checks(study, table, used)):
        pressure = f"p~{index + 1}~" if table.inner else "p"
        steps = [*_laminate(pane, pane.leaves[index], first[index]), _linear(pane, first[index], pressure)]
        steps += [_large(second[index], pressure)] * has_two_theories
        numbers = Text(
            "σ = {s} MPa {sign} {f}/{k} = {limit} MPa",
            s=check.demand,
            sign="≤" if check.passes else ">",
            f=table.leaves[index].bending_strength,
            k=study.checks.safety_factor,
            limit=check.limit,
        )
        judged = check_verdict(worst) if worst and worst.utilisation == check.utilisation else verdict(check.passes)
        steps.append(Calculation(STRESS, Text("σ ≤ [σ] = f/K"), numbers, verdict=judged))
        yield Section(
            leaf_name(index, 2) if table.inner else Text("Độ võng và ứng suất", "Deflection and stress"), steps
        )


def _sharing(pane: Pane, leaves: list[LeafResponse], has_two_theories: bool) -> Calculation:
    return Calculation(
        Text("Cân bằng của lớp khí", "The balance of the cavity"),
        Text("w~m1~ − w~m2~ = s·p~2~/(p~a~ + p~2~); p~1~ + p~2~ = p"),
        Text(
            "s = {s} mm; p~a~ = {air} kPa ⇒ p~1~ = {outer} kPa; p~2~ = {inner} kPa",
            s=1000 * pane.cavity,
            air=ATMOSPHERE,
            outer=leaves[0].pressure,
            inner=leaves[1].pressure,
        ),
        Text("Định luật Boyle", "Boyle's law"),
        note=_SHARES_DIFFER if has_two_theories else "",
    )


def _laminate(pane: Pane, leaf: Leaf, response: LeafResponse) -> list[Calculation]:
    found = response.thicknesses
    if leaf.interlayer is None or found.stress_shear_transfer is None:
        return []
    t1, t2 = (1000 * each for each in leaf.plies)
    tv, at_peak = 1000 * leaf.interlayer.thickness, found.stress_shear_transfer
    hs = (t1 + t2) / 2 + tv
    ti, tj = max((t1, t2), (t2, t1), key=lambda plies: plies[0] + 2 * at_peak * hs * plies[1] / (t1 + t2))
    values = {"t1": t1, "t2": t2, "tv": tv, "ti": ti, "tj": tj, "hs": hs, "Is": hs**2 * t1 * t2 / (t1 + t2), "c": 9.6}
    values |= {"E": pane.E, "G": leaf.interlayer.G, "a": 1000 * pane.span, "peak": at_peak}
    template = (
        "Γ = 1/[1 + {c}·{E}·{t1}·{t2}·{tv}/({G}·{a}^2^·({t1} + {t2}))] = {gamma}" if leaf.interlayer.G else "Γ = 0"
    )
    bond = Calculation(
        Text("Sự cùng làm việc của hai lớp kính dán", "How far the laminate's plies act together"),
        Text(
            "Γ = 1/[1 + {c}·E·t~1~·t~2~·t~v~/(G·a^2^·(t~1~ + t~2~))]; h~s~ = (t~1~ + t~2~)/2 + t~v~; "
            "I~s~ = h~s~^2^·t~1~·t~2~/(t~1~ + t~2~)",
            c=9.6,
        ),
        Text(
            template + "; h~s~ = {hs} mm; I~s~ = {hs}^2^·{t1}·{t2}/({t1} + {t2}) = {Is} mm³",
            **values,
            gamma=found.shear_transfer,
        ),
        "Wölfel, Bennison",
    )
    at_root = Text(
        "Tại ngàm, lớp phim không trượt được, nên t~σ~ được tính với Γ = {peak}.",
        "The interlayer cannot slip at the root, so t~σ~ is found with Γ = {peak}.",
        peak=at_peak,
    )
    thicknesses = Calculation(
        Text("Chiều dày hiệu dụng", "Effective thicknesses"),
        Text(
            "t~w~ = ∛(t~1~^3^ + t~2~^3^ + 12·Γ·I~s~); "
            "t~σ~ = √[(t~1~^3^ + t~2~^3^ + 12·Γ·I~s~)/(t~i~ + 2·Γ·h~s~·t~j~/(t~1~ + t~2~))]"
        ),
        Text(
            "t~w~ = ∛({t1}^3^ + {t2}^3^ + 12·{gamma}·{Is}) = {w} mm; "
            "t~σ~ = √[({t1}^3^ + {t2}^3^ + 12·{peak}·{Is})/({ti} + 2·{peak}·{hs}·{tj}/({t1} + {t2}))] = {s} mm",
            **values,
            gamma=found.shear_transfer,
            w=1000 * found.deflection,
            s=1000 * found.stress,
        ),
        "Wölfel, Bennison",
        note="" if at_peak == found.shear_transfer else at_root,
    )
    return [bond, thicknesses]


def _linear(pane: Pane, leaf: LeafResponse, pressure: str) -> Calculation:
    numbers = Text(
        "w = {alpha}·{p}·{a}^4^/({e}·{tw}^3^) = {w} mm; σ = {beta}·{p}·{a}^2^/{ts}^2^ = {s} MPa",
        alpha=leaf.field.deflection,
        beta=float(leaf.field.principal_stress().max()),
        p=leaf.pressure / 1000,
        a=1000 * pane.span,
        e=pane.E,
        tw=1000 * leaf.thicknesses.deflection,
        ts=1000 * leaf.thicknesses.stress,
        w=1000 * leaf.deflection,
        s=leaf.stress,
    )
    source = _BEAM if pane.plate.supported_edges == 1 else Text("Tấm mỏng Kirchhoff", "Kirchhoff's thin plate")
    formula = Text(f"w = α·{pressure}·a^4^/(E·t~w~^3^); σ = β·{pressure}·a^2^/t~σ~^2^")
    return Calculation(LINEAR, formula, numbers, source)


def _large(leaf: LeafResponse, pressure: str) -> Calculation:
    formula = Text(f"D·∇^4^z = {pressure} + N~x~·(∂^2^z/∂x^2^) + 2·N~xy~·(∂^2^z/∂x∂y) + N~y~·(∂^2^z/∂y^2^)")
    note = Text(
        "Phương trình được giải bằng phương pháp Ritz, với sai số của chuỗi {error:.2%}. σ là ứng suất kéo chính lớn "
        "nhất trên mặt kính, do uốn và lực màng.",
        "It is solved by the Ritz method, with a series error of {error:.2%}. σ is the greatest principal tension on "
        "the glass's faces, from bending and membrane forces.",
        error=leaf.field.series_error,
    )
    numbers = Text("w = {w} mm; σ = {s} MPa", w=1000 * leaf.deflection, s=leaf.stress)
    return Calculation(LARGE, formula, numbers, Text("Tấm von Kármán", "Von Kármán's plate"), note=note)


def mullion_steps(wind: float, table: MullionTable, result: MullionResult, check: Check | None) -> list[Calculation]:
    factor, below, divisor = ("", 8, 2) if table.support == "cantilever" else ("5·", 384, 8)
    values = {"k": Text(factor), "m": below, "n": divisor, "q": result.line_load, "a": 1000 * table.span}
    load = Text("q = {p} kPa·{b} m = {q} kN/m", p=wind, b=table.spacing, **values)
    deflection = Text(
        "w = {k}{q}·{a}^4^/({m}·{e}·{i}) = {w} mm",
        e=table.E,
        i=1e12 * table.inertia,
        w=1000 * result.deflection,
        **values,
    )
    stress = Text(
        "σ = {q}·{a}^2^/({n}·{w}) = {s} MPa {sign} {top} MPa",
        w=1e9 * table.section_modulus,
        s=result.stress,
        sign="≤" if result.stress <= table.allowable_stress else ">",
        top=table.allowable_stress,
        **values,
    )
    return [
        Calculation(Text("Tải trọng phân bố", "Line load"), Text("q = p·b"), load),
        Calculation(DEFLECTION, Text("w = {k}q·a^4^/({m}·E·I)", **values), deflection, _BEAM),
        Calculation(
            STRESS, Text("σ = q·a^2^/({n}·W) ≤ [σ]", **values), stress, _BEAM, check_verdict(check) if check else None
        ),
    ]
