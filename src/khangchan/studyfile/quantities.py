"""Physical numbers in a study file: plain, with a unit, or uncertain."""

import math
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel
from pydantic_core import CoreSchema, core_schema

from khangchan.errors import InputError
from khangchan.studyfile.fields import Pair, both
from khangchan.studyfile.variable_forms import read_variable
from khangchan.text import Text, Words
from khangchan.uncertainty import Variable
from khangchan.units import parse_quantity

# Beyond this range products overflow or vanish, and no quantity of a structure lies there.
LARGEST_NUMBER = 1e15
SMALLEST_POSITIVE = 1e-15

Tree = TypeVar("Tree")

MIND_THE_UNIT = Text(
    'Hãy kiểm tra đơn vị: số không kèm đơn vị được hiểu theo m, kN, t, s, MPa. Có thể viết "220 mm" hoặc "5%".',
    'Check the unit: a plain number is in m, kN, t, s or MPa. You can write "220 mm" or "5%".',
)


class UncertainNumber(float):
    """An uncertain input. As a float it is the code value, so a calculation needs no second path for it."""

    variable: Variable
    unit: str

    def __new__(cls, variable: Variable, unit: str) -> "UncertainNumber":
        number = super().__new__(cls, variable.code)
        number.variable = variable
        number.unit = unit
        return number

    def __getnewargs__(self) -> tuple[Any, ...]:
        return self.variable, self.unit


def extremes(number: float) -> tuple[float, float]:
    """The least and the greatest value that a number can take, its code value included."""
    reach = [float(number), *(number.variable.support if isinstance(number, UncertainNumber) else ())]
    return float(min(reach)), float(max(reach))


def read_number(given: object, unit: str) -> float:
    if isinstance(given, str):
        given = parse_quantity(given, unit)
    if isinstance(given, bool) or not isinstance(given, int | float) or given != given:
        raise InputError(Text("Cần một số.", "A number is needed."))
    if abs(given) > LARGEST_NUMBER:
        raise InputError(
            Text("Số vượt giới hạn {top:g}.", "The number is past the limit of {top:g}.", top=LARGEST_NUMBER)
        )
    return float(given)


@dataclass(frozen=True)
class Unit:
    """Marks a float as a physical number whose plain form is in `symbol`."""

    symbol: str

    def read(self, given: object) -> float:
        if isinstance(given, UncertainNumber):
            return given
        if isinstance(given, dict):
            return UncertainNumber(read_variable(given, self.symbol, read_number), self.symbol)
        return read_number(given, self.symbol)

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: Any) -> dict[str, str]:
        return {"type": "number", "unit": self.symbol}


class _Check:
    """A condition on a physical number; an absent optional one passes."""

    def check(self, number: float) -> None:
        raise NotImplementedError

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> CoreSchema:
        def checked(number: float | None) -> float | None:
            if number is not None:
                self.check(number)
            return number

        return core_schema.no_info_after_validator_function(checked, handler(source))


@dataclass(frozen=True)
class Within(_Check):
    """Every value that the number can take lies from `low` to `high`, both included."""

    low: float = -math.inf
    high: float = math.inf

    def check(self, number: float) -> None:
        least, greatest = extremes(number)
        if least < self.low:
            rule = (
                Text("Phải lớn hơn 0", "Must be positive")
                if self.low == SMALLEST_POSITIVE
                else Text("Không được nhỏ hơn {low:g}", "Must be at least {low:g}", low=self.low)
            )
            raise _out_of_range(rule, least, number)
        if greatest > self.high:
            rule = Text("Không được lớn hơn giới hạn {high:g}", "Must be at most the limit of {high:g}", high=self.high)
            raise _out_of_range(rule, greatest, number, MIND_THE_UNIT)


def after_number(unit: str) -> Words:
    return Text(" năm", " years") if unit == "year" else unit and f" {unit}"


@dataclass(frozen=True)
class Usual:
    """The sizes that real structures have, whatever the sign. Any other but zero is warned of, as a slip of units.

    Of several marks the last that applies counts. One with `when` applies if that holds of the key's table and the
    study, and `of` names that case.
    """

    low: float
    high: float
    _: KW_ONLY
    of: Pair | None = None
    when: Callable[[Any, Any], bool] | None = None
    meant: tuple[str, ...] | None = None  # the units to suspect, likeliest first, if not those of its dimension

    def admits(self, number: float) -> bool:
        return number == 0 or self.low * (1 - 1e-9) <= abs(number) <= self.high * (1 + 1e-9)

    def describe(self, unit: str) -> Text:
        span = Text(
            "{low:.10g}–{high:.10g}{unit}" if self.low else "≤ {high:.10g}{unit}",
            low=self.low,
            high=self.high,
            unit=after_number(unit),
        )
        return Text("{span} ({case})", span=span, case=Text(*self.of)) if self.of else span

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: Any) -> dict[str, Any]:
        inner = handler(schema)
        if self.high == math.inf:
            return inner
        words = both(self.describe(inner.get("unit", "")))
        return {**inner, "usual": [*(inner.get("usual", ()) if self.when else ()), words]}


class _Exact(_Check):
    def check(self, number: float) -> None:
        if isinstance(number, UncertainNumber):
            raise InputError(
                Text("Mục này không nhận số bất định.", "This value cannot be uncertain."),
                Text("Hãy cho một số.", "Give one number."),
            )

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: Any) -> dict[str, Any]:
        return {**handler(schema), "uncertain": False}


def _out_of_range(rule: Text, value: float, number: float, mend: Text | None = None) -> InputError:
    if isinstance(number, UncertainNumber):
        vi, en = (
            "{rule}, nhưng miền bất định có giá trị {value:g}.",
            "{rule}, but its uncertain range reaches {value:g}.",
        )
    else:
        vi, en = "{rule}, nhưng đang là {value:g}.", "{rule}, but is {value:g}."
    return InputError(Text(vi, en, rule=rule, value=value), mend)


Positive = Within(SMALLEST_POSITIVE)
NonNegative = Within(0.0)
Exact = _Exact()

Length = Annotated[float, Unit("m")]
Area = Annotated[float, Unit("m²")]
Inertia = Annotated[float, Unit("m⁴")]
Force = Annotated[float, Unit("kN")]
Moment = Annotated[float, Unit("kN·m")]
LineLoad = Annotated[float, Unit("kN/m")]
AreaLoad = Annotated[float, Unit("kN/m²")]
UnitWeight = Annotated[float, Unit("kN/m³")]
Stress = Annotated[float, Unit("MPa")]
Mass = Annotated[float, Unit("t")]
AreaMass = Annotated[float, Unit("t/m²")]
Time = Annotated[float, Unit("s")]
Acceleration = Annotated[float, Unit("m/s²")]
Gravities = Annotated[float, Unit("g")]
Velocity = Annotated[float, Unit("m/s")]
Ratio = Annotated[float, Unit("")]


def uncertain_inputs(tree: object, prefix: str = "") -> dict[str, UncertainNumber]:
    """Every uncertain number in a table, by its key path; items of lists are counted from 1."""
    if isinstance(tree, UncertainNumber):
        return {prefix: tree}
    return {
        key: number
        for _, path, child in children(tree, prefix)
        for key, number in uncertain_inputs(child, path).items()
    }


def realise(tree: Tree, values: Mapping[str, float], prefix: str = "") -> Tree:
    """A copy in which each uncertain number named in `values` is that plain number."""
    result: Any = tree
    if isinstance(tree, UncertainNumber):
        result = float(values[prefix]) if prefix in values else tree
    elif any(name.startswith(prefix) for name in values):
        parts = {key: realise(child, values, path) for key, path, child in children(tree, prefix)}
        if isinstance(tree, BaseModel):
            result = tree.model_copy(update={key: new for key, new in parts.items() if new is not getattr(tree, key)})
        elif isinstance(tree, dict):
            result = parts
        elif isinstance(tree, list | tuple):
            result = type(tree)(parts.values())
    return result


def children(tree: object, prefix: str) -> list[tuple[Any, str, Any]]:
    if isinstance(tree, list | tuple):
        return [(index, f"{prefix}[{index + 1}]", child) for index, child in enumerate(tree)]
    if isinstance(tree, BaseModel | dict):
        return [(key, f"{prefix}.{key}".lstrip("."), child) for key, child in dict(tree).items()]
    return []
