"""Ordinates of the spectra at the code values, worked as a checker reads them."""

from khangchan.assessment.directions import Direction
from khangchan.codes.tcvn9386 import spectra
from khangchan.parts.action.action import Action
from khangchan.parts.action.calculations import along
from khangchan.parts.words import equations
from khangchan.report.document import Calculation
from khangchan.text import Text

_RANGES = (Text("0 ≤ T ≤ T~B~"), Text("T~B~ ≤ T ≤ T~C~"), Text("T~C~ ≤ T ≤ T~D~"), Text("T ≥ T~D~"))
# Equations (3.13) to (3.16), and (3.2) to (3.5): each expression, and the same with its values
_DESIGN = (
    ("a~g~·S·[2/3 + (T/T~B~)·(2.5/q − 2/3)]", "{ag} × {S} × [2/3 + ({T}/{TB}) × (2.5/{q} − 2/3)]"),
    ("a~g~·S·(2.5/q)", "{ag} × {S} × (2.5/{q})"),
    ("max(a~g~·S·(2.5/q)·(T~C~/T); β·a~g~)", "max({ag} × {S} × (2.5/{q}) × ({TC}/{T}); {beta} × {ag})"),
    (
        "max(a~g~·S·(2.5/q)·(T~C~·T~D~/T^2^); β·a~g~)",
        "max({ag} × {S} × (2.5/{q}) × ({TC} × {TD}/{T}^2^); {beta} × {ag})",
    ),
)
_ELASTIC = (
    ("a~g~·S·[1 + (T/T~B~)·(2.5·η − 1)]", "{ag} × {S} × [1 + ({T}/{TB}) × (2.5 × {eta} − 1)]"),
    ("a~g~·S·η·2.5", "{ag} × {S} × {eta} × 2.5"),
    ("a~g~·S·η·2.5·(T~C~/T)", "{ag} × {S} × {eta} × 2.5 × ({TC}/{T})"),
    ("a~g~·S·η·2.5·(T~C~·T~D~/T^2^)", "{ag} × {S} × {eta} × 2.5 × ({TC} × {TD}/{T}^2^)"),
)
_LONGEST_ELASTIC = 4.0  # s, where (3.5) ends


def design_steps(action: Action) -> list[Calculation]:
    """One ordinate on each branch of the design spectrum, and the plateau along Y if that differs."""
    periods = _one_a_branch(action)
    along_y = [_design_ordinate(action, periods[1], direction) for direction in action.directions[1:]]
    return [*(_design_ordinate(action, period, "x") for period in periods), *along_y]


def elastic_steps(action: Action) -> list[Calculation]:
    """The damping correction, and one ordinate on each branch of the elastic spectrum."""
    damping = _step(
        Text("Hệ số điều chỉnh độ cản", "Damping correction factor"),
        "η = max(√(10/(5 + 100·ξ)); 0.55)",
        "η = max(√(10/(5 + 100 × {xi})); 0.55) = {eta}",
        "3.2.2.2(3), (3.6)",
        _values(action),
    )
    return [damping, *(elastic_ordinate(action, period) for period in _one_a_branch(action))]


def vertical_steps(action: Action) -> list[Calculation]:
    code, values = action.code(), _values(action)
    values |= {
        "ratio": spectra.VERTICAL_RATIO[action.spectrum_type],
        "Sve": float(code.vertical_elastic([spectra.VERTICAL_SHAPE.TC])[0]),
        "Svd": float(code.vertical_design([spectra.VERTICAL_SHAPE.TC])[0]),
    }
    ratio = f"{values['ratio']:.2f}"
    return [
        _step(
            Text("Gia tốc nền thiết kế theo phương đứng", "Vertical design ground acceleration"),
            f"a~vg~ = {ratio}·a~g~",
            "a~vg~ = {ratio} × {ag} = {avg} m/s^2^",
            Text("3.2.2.3(1), Bảng 3.4", "3.2.2.3(1), Table 3.4"),
            values,
        ),
        _step(
            Text("Đoạn nằm ngang của phổ đàn hồi theo phương đứng", "Plateau of the vertical elastic spectrum"),
            "S~ve~ = a~vg~·η·3.0",
            "S~ve~ = {avg} × {eta} × 3.0 = {Sve} m/s^2^",
            "3.2.2.3(1), (3.9)",
            values,
        ),
        _step(
            Text("Đoạn nằm ngang của phổ thiết kế theo phương đứng", "Plateau of the vertical design spectrum"),
            "S~vd~ = a~vg~·(2.5/q~v~)",
            "S~vd~ = {avg} × (2.5/{q_vertical}) = {Svd} m/s^2^",
            "3.2.2.5(5), (3.14)",
            values,
        ),
    ]


def ground_displacement(action: Action) -> Calculation:
    code = action.code()
    return _step(
        Text("Chuyển vị nền thiết kế", "Design ground displacement"),
        "d~g~ = 0.025·a~g~·S·T~C~·T~D~",
        "d~g~ = 0.025 × {ag} × {S} × {TC} × {TD} = {dg} m",
        "3.2.2.4(1), (3.12)",
        {**_values(action), "dg": float(spectra.dg(code.ag, code.S, code.TC, code.TD))},
    )


def _one_a_branch(action: Action) -> tuple[float, ...]:
    TB, TC, TD = (action.inputs[name].code for name in ("TB", "TC", "TD"))
    return TB / 2, TC, round((TC + TD) / 2, 2), min(TD + 1, _LONGEST_ELASTIC)


def _design_ordinate(action: Action, period: float, direction: Direction) -> Calculation:
    values = {**_values(action, direction), "T": period, "Sd": float(action.code(direction).design([period])[0])}
    branch = _branch(values)
    formula, numbers = _DESIGN[branch]
    return _step(
        _title(branch, period, along(action, direction)),
        f"S~d~(T) = {formula}",
        f"S~d~ = {numbers} = {{Sd}} m/s^2^",
        f"3.2.2.5(4), (3.{13 + branch})",
        values,
    )


def elastic_ordinate(action: Action, period: float) -> Calculation:
    values = {**_values(action), "T": period, "Se": float(action.code().elastic([period])[0])}
    branch = _branch(values)
    formula, numbers = _ELASTIC[branch]
    return _step(
        _title(branch, period, Text("")),
        f"S~e~(T) = {formula}",
        f"S~e~ = {numbers} = {{Se}} m/s^2^",
        f"3.2.2.2(1), (3.{2 + branch})",
        values,
    )


def _branch(values: dict[str, float]) -> int:
    return (values["T"] >= values["TB"]) + (values["T"] > values["TC"]) + (values["T"] > values["TD"])


def _title(branch: int, period: float, direction: Text) -> Text:
    vi, en = "Đoạn {range}, tại T = {T} s{along}", "Branch {range}, at T = {T} s{along}"
    return Text(vi, en, range=_RANGES[branch], T=period, along=direction)


def _values(action: Action, direction: Direction = "x") -> dict[str, float]:
    code = action.code(direction)
    names = ("ag", "S", "TB", "TC", "TD", "q", "eta", "avg", "q_vertical")
    return {**{name: float(getattr(code, name)) for name in names}, "xi": action.damping, "beta": spectra.BETA}


def _step(title: Text, formula: str, numbers: str, clause: Text | str, values: dict[str, float]) -> Calculation:
    return Calculation(title, equations(formula), equations(numbers, **values), clause)
