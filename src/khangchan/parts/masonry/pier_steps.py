"""A pier's three strengths and its ultimate drift, with every number substituted."""

from collections.abc import Iterator

from khangchan.fem.nonlinear.kernel import wall_rules as rules
from khangchan.parts.masonry.tie_steps import CONFINED_WALLS, tie_steps
from khangchan.parts.sources import publication
from khangchan.report.document import Block, Calculation, Paragraph, Verdict
from khangchan.structures.masonry.capacity import MODE_NAMES, WallCapacity, wall_capacity
from khangchan.structures.masonry.fitted import REFERENCE_HEIGHT
from khangchan.structures.masonry.walls import Pier
from khangchan.text import Text, join
from khangchan.units import MPA

_SLIDING = publication(
    "Magenes, Calvi (1997)",
    Text("Khả năng chịu trượt theo mạch vữa của tường gạch", "The strength of brick walls in sliding"),
)
_DIAGONAL = publication(
    "Turnšek, Čačovič (1971)",
    Text("Khả năng chịu cắt của tường gạch khi nứt chéo", "The strength of brick walls in diagonal cracking"),
)
_DRIFT = publication(
    "Petry, Beyer (2014)",
    Text(
        "Ảnh hưởng của kích thước và nhịp chịu cắt đến khả năng biến dạng của tường gạch",
        "The effects of size and shear span on the drift capacity of brick walls",
    ),
)
_UNITS = Text(
    "Trong các phép tính dưới đây, chiều dài tính bằng m, lực bằng kN, cường độ và mô đun bằng kN/m².",
    "In what follows lengths are in m, forces in kN, and strengths and moduli in kN/m².",
)


def pier_steps(pier: Pier, axial: float, shear_span: float) -> list[Block]:
    """For a section with `PIER_SYMBOLS`."""
    capacity, law, masonry = wall_capacity(pier, axial, shear_span), pier.law, pier.masonry
    values = {
        **vars(capacity),
        **{key: MPA * getattr(masonry, key) for key in ("tensile_strength", "cohesion", "E", "G")},
        "fm": MPA * masonry.strength,
        "mu": masonry.friction,
        "L": pier.length,
        "h": pier.height,
        "t": pier.thickness,
        "A": pier.area,
        "N": capacity.axial,
        "P": capacity.axial + law.tie_tension,
        "h0": pier.lever(shear_span),
        "half": 0.5,
        "k": 1.5,
    }
    return [
        _SLIDING,
        _DIAGONAL,
        _DRIFT,
        Paragraph(_UNITS),
        *tie_steps(pier),
        *_strengths(pier, capacity, values),
        *_drifts(pier, values),
    ]


def _strengths(pier: Pier, capacity: WallCapacity, values: dict[str, float]) -> Iterator[Calculation]:
    law, tied = pier.law, any(pier.ties)
    pressed = "N′" if tied else "N"
    own = {"toe": pier.fit.toe, "Nu": law.toe, "Nt": law.tie_tension, "Vc": law.tie_shear, "b": law.peaking}
    own |= {"Nc": law.crushing - values["fm"] * pier.area, **values}
    formula, numbers = "A = L·t; ", "A = {L}·{t} = {A} m²; "
    if tied:
        formula += "N′ = N + N~t~; N~u~ = {toe}·f~m~·A + N~c~ + N~t~"
        numbers += "N′ = {N} + {Nt} = {P} kN; N~u~ = {toe}·{fm}·{A} + {Nc} + {Nt} = {Nu} kN"
    else:
        formula += "N~u~ = {toe}·f~m~·A"
        numbers += "N~u~ = {toe}·{fm}·{A} = {Nu} kN"
    yield Calculation(
        Text("Xoay lật, kể đến nén vỡ chân tường", "Rocking, with the toe crushing"),
        Text(f"{formula}; V~r~ = {pressed}·L/(2·h~0~)·(1 − {pressed}/N~u~)", **own),
        Text(numbers + "; V~r~ = {P}·{L}/(2·{h0})·(1 − {P}/{Nu}) = {rocking} kN", **own),
        note=Text(
            "Mạch vữa không chịu kéo; ứng suất nén phân bố đều ở chân tường. Hệ số {toe} được hiệu chỉnh theo thí "
            "nghiệm.",
            "The joints take no tension, and a block of stress lies under the toe. The {toe} is fitted to tests.",
            **own,
        ),
    )
    P, bond = values["P"], law.cohesion
    own["V0"] = P * (1.5 * bond + law.friction * P) / (P + 3 * bond * values["h0"] / pier.length)
    yield Calculation(
        MODE_NAMES["sliding"],
        Text(
            "V~0~ = {n}·({k}·c·A + μ·{n})/({n} + 3·c·A·h~0~/L); V~s~ = min(max(V~0~; μ·{n}); μ·{n} + c·A)",
            n=Text(pressed),
            **own,
        ),
        Text(
            "V~0~ = {P}·({k}·{cohesion}·{A} + {mu}·{P})/({P} + 3·{cohesion}·{A}·{h0}/{L}) = {V0} kN; "
            "V~s~ = min(max({V0}; {mu}·{P}); {mu}·{P} + {cohesion}·{A}) = {sliding} kN",
            **own,
        ),
        _SLIDING.code,
    )
    root, root_numbers = "f~t~·A/b·√(1 + N/(f~t~·A))", "{tensile_strength}·{A}/{b}·√(1 + {N}/({tensile_strength}·{A}))"
    if capacity.axial < 0:
        root, root_numbers = "(f~t~·A + N/2)/b", "({tensile_strength}·{A} + ({N})/2)/{b}"
    yield Calculation(
        MODE_NAMES["diagonal"],
        Text("b = min(max(h/L; 1); {k}); V~d~ = " + root + " + V~c~" * tied, **own),
        Text(
            "b = min(max({h}/{L}; 1); {k}) = {b}; V~d~ = " + root_numbers + " + {Vc}" * tied + " = {diagonal} kN", **own
        ),
        _DIAGONAL.code,
    )
    yield Calculation(
        Text("Khả năng chịu lực ngang và dạng phá hoại", "The lateral strength, and the mode of failure"),
        Text("V~R~ = min(V~r~; V~s~; V~d~)"),
        Text("V~R~ = min({rocking}; {sliding}; {diagonal}) = {strength} kN", **own),
        verdict=Verdict(MODE_NAMES[capacity.mode], "info"),
    )


def _drifts(pier: Pier, values: dict[str, float]) -> Iterator[Calculation]:
    law, margin = pier.law, values["margin"]
    yield Calculation(
        Text("Chuyển vị tương đối khi vừa đạt khả năng chịu lực", "The drift on reaching the strength"),
        Text(
            "K~M~ = {half}·E~m~·t·L^3^/12; K~V~ = {half}·G~m~·A·5/6; δ~y~ = V~R~·(1/K~V~ + h·(3·h~0~ − h)/(6·K~M~))",
            **values,
        ),
        Text(
            "K~M~ = {half}·{E}·{t}·{L}^3^/12 = {EI} kN·m²; K~V~ = {half}·{G}·{A}·5/6 = {GA} kN; "
            "δ~y~ = {strength}·(1/{GA} + {h}·(3·{h0} − {h})/(6·{EI})) = {yield_drift:.3%}",
            EI=law.EI,
            GA=law.GA,
            **values,
        ),
        "TCVN 9386, 9.4(3)",
    )
    own = {
        "Vv": max(min(values["sliding"], values["diagonal"]), 0.5 * values["diagonal"]),
        "remote": 0.5,
        "low": rules.LEAST_MARGIN,
        "high": rules.GREATEST_MARGIN,
        "d0": pier.fit.drift,
        "H": REFERENCE_HEIGHT,
        "d1": law.drift * margin * max(margin, 1) * min(values["h0"] / pier.height, 1),
        "least": law.least_drift,
        "most": rules.GREATEST_DRIFT,
        "ductility": 1.5,
        **values,
    }
    floor = "; {least:.1%}" * bool(law.least_drift)
    yield Calculation(
        Text("Chuyển vị tương đối cực hạn", "The ultimate drift"),
        Text(
            "V~v~ = max(min(V~s~; V~d~); {remote}·V~d~); m = min(max(V~v~/V~r~; {low}); {high}); "
            "δ~1~ = {d0:.2%}·√({H}/h)·min(h~0~/h; 1)·m·max(m; 1); "
            "δ~u~ = max(min(δ~1~; {most:.1%}); {ductility}·δ~y~" + floor + ")",
            **own,
        ),
        Text(
            "V~v~ = max(min({sliding}; {diagonal}); {remote}·{diagonal}) = {Vv} kN; "
            + ("m = min(max({Vv}/{rocking}; {low}); {high}) = {margin}; " if values["rocking"] else "m = {margin}; ")
            + "δ~1~ = {d0:.2%}·√({H}/{h})·min({h0}/{h}; 1)·{margin}·max({margin}; 1) = {d1:.3%}; "
            "δ~u~ = max(min({d1:.3%}; {most:.1%}); {ductility}·{yield_drift:.3%}" + floor + ") = {ultimate_drift:.3%}",
            **own,
        ),
        join([_DRIFT.code, *[CONFINED_WALLS.code] * bool(law.least_drift)]),
        note=Text(
            "Hệ số {d0:.2%} được hiệu chỉnh theo thí nghiệm. Khả năng chịu lực bắt đầu suy giảm từ {onset}·δ~u~.",
            "The {d0:.2%} is fitted to tests. The strength starts to fall at {onset}·δ~u~.",
            onset=rules.PEAK_DAMAGE,
            **own,
        ),
    )
