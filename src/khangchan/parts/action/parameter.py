"""One input of the spectrum: its value, how uncertain it is, and where it came from."""

from dataclasses import dataclass

from khangchan.codes.tcvn9386.ranges import Range
from khangchan.studyfile.quantities import UncertainNumber
from khangchan.text import Text
from khangchan.uncertainty import Variable, from_trusted_range

GIVEN = Text("Số liệu đã nhập", "Given in the study")


@dataclass(frozen=True)
class Parameter:
    code: float
    source: Text
    variable: Variable | None = None
    automatic: bool = False  # made fuzzy by us, not by the user

    @property
    def support(self) -> tuple[float, float]:
        return (self.code, self.code) if self.variable is None else self.variable.support


def given(number: float, source: Text = GIVEN) -> Parameter:
    return Parameter(float(number), source, number.variable if isinstance(number, UncertainNumber) else None)


def judged(span: Range, source: Text, *, fuzzify: bool) -> Parameter:
    """A value of the standard, as a triangle over its range unless that is switched off or has no width."""
    low, code, high = span
    if not fuzzify or low == high:
        return Parameter(code, source)
    return Parameter(code, source, from_trusted_range(low, code, high), automatic=True)
