"""The ways in which a study file writes an uncertain number."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from khangchan import uncertainty
from khangchan.errors import InputError, located
from khangchan.studyfile.keys import missing
from khangchan.studyfile.schema import suggestion, unknown_key
from khangchan.text import Text
from khangchan.uncertainty import Variable

# Reads a number or a unit string into the given unit.
NumberReader = Callable[[object, str], float]


@dataclass(frozen=True)
class _Form:
    """One inline table, read in the unit of the key that holds it."""

    table: dict[str, Any]
    unit: str
    read: NumberReader

    def allow(self, *keys: str) -> None:
        for key in self.table:
            if key not in keys:
                raise unknown_key(key, keys)

    def required(self, key: str) -> Any:
        if key not in self.table:
            raise missing(key)
        return self.table[key]

    def number(self, key: str, unit: str | None = None) -> float:
        with located(key):
            return self.read(self.required(key), self.unit if unit is None else unit)

    def numbers(self, key: str, pattern: str = "[...]", unit: str | None = None) -> list[float]:
        items = self.required(key)
        if not isinstance(items, list) or (pattern != "[...]" and len(items) != pattern.count(",") + 1):
            raise InputError(Text("Cần viết theo dạng {form}.", "Write it as {form}.", form=pattern), where=key)
        with located(key):
            return [self.read(item, self.unit if unit is None else unit) for item in items]

    def shape(self, key: str, pattern: str) -> list[Any]:
        """The arguments of a shape that is written as a list, with its optional code value last."""
        self.allow(key, "code")
        return [*self.numbers(key, pattern), self.code()]

    def code(self) -> float | None:
        return self.number("code") if "code" in self.table else None

    def inner(self, key: str) -> "_Form":
        return _Form(self.table[key], self.unit, self.read)

    def mean_and_std(self, key: str) -> list[Any]:
        if not isinstance(self.table[key], dict):
            return self.shape(key, "[mean, std]")
        self.allow(key, "code")
        inner = self.inner(key)
        spread = "cov" if "cov" in inner.table else "std"
        inner.allow("mean", spread)
        mean = inner.number("mean")
        return [mean, abs(mean) * inner.number("cov", "") if spread == "cov" else inner.number("std"), self.code()]


def _lognormal(form: _Form) -> Variable:
    if isinstance(form.table["lognormal"], dict) and {"median", "beta"} & set(form.table["lognormal"]):
        form.allow("lognormal", "code")
        inner = form.inner("lognormal")
        inner.allow("median", "beta")
        return uncertainty.Lognormal.from_median(inner.number("median"), inner.number("beta", ""), form.code())
    return uncertainty.Lognormal(*form.mean_and_std("lognormal"))


def _grid(form: _Form) -> Variable:
    form.allow("code", "values", "weights")
    weights = form.numbers("weights", unit="")
    return uncertainty.Grid(form.number("code"), tuple(form.numbers("values")), tuple(weights))


def _range(form: _Form) -> Variable:
    low, high = form.numbers("range", "[low, high]")
    if "trusted" not in form.table:
        form.allow("range", "trusted", "end_spread")
        return uncertainty.from_range(low, high, form.number("end_spread") if "end_spread" in form.table else 0.0)
    form.allow("range", "trusted")
    if isinstance(form.table["trusted"], list):
        start, end = form.numbers("trusted", "[low, high]")
        return uncertainty.from_trusted_range(low, (start, end), high)
    return uncertainty.from_trusted_range(low, form.number("trusted"), high)


def _limit(form: _Form) -> Variable:
    form.allow("limit", "practical_bound", "trusted")
    limit, bound = form.number("limit"), form.number("practical_bound")
    if "trusted" in form.table:
        return uncertainty.from_trusted_limit(limit, form.number("trusted"), bound)
    return uncertainty.from_limit(limit, bound)


def _zoning(form: _Form) -> Variable:
    form.allow("zoning", "neighbours")
    return uncertainty.from_zoning(form.number("zoning"), form.numbers("neighbours"))


def _wording(form: _Form) -> Variable:
    form.allow("wording", "value", "spread")
    spread = [form.number("spread", "")] if "spread" in form.table else []
    return uncertainty.from_wording(str(form.table["wording"]), form.number("value"), *spread)


_FORMS: dict[str, Callable[[_Form], Variable]] = {
    "triangle": lambda form: uncertainty.Triangle(*form.shape("triangle", "[low, most trusted, high]")),
    "trapezoid": lambda form: uncertainty.Trapezoid(*form.shape("trapezoid", "[a, b, c, d]")),
    "interval": lambda form: uncertainty.Interval(*form.shape("interval", "[low, high]")),
    "bell": lambda form: uncertainty.Bell(*form.shape("bell", "[centre, half width]")),
    "normal": lambda form: uncertainty.Normal(*form.mean_and_std("normal")),
    "lognormal": _lognormal,
    "values": _grid,
    "range": _range,
    "limit": _limit,
    "zoning": _zoning,
    "wording": _wording,
}


def read_variable(table: dict[str, Any], unit: str, read: NumberReader) -> Variable:
    for name, build in _FORMS.items():
        if name in table:
            return build(_Form(table, unit, read))
    word = next((key for key in table if key != "code"), "")
    raise InputError(
        Text("Không biết dạng bất định “{word}”.", "Unknown uncertain form “{word}”.", word=word),
        suggestion(word, _FORMS),
    )
