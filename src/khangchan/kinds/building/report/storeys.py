"""Tables and profiles of the storeys, with X beside Y."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from khangchan.arrays import Floats
from khangchan.assessment.directions import AXES, Direction
from khangchan.kinds.building.results import StoreyResults
from khangchan.parts.building.wording import mean_governs
from khangchan.parts.words import CODE_VALUE, MMC_MEAN, STOREY
from khangchan.report.document import Column, Table
from khangchan.report.figures import Band, Figure, Line, Mark, Plot, Rule
from khangchan.text import Text, Words
from khangchan.uncertainty import Uncertain

Storeys = Sequence[StoreyResults]
Series = tuple[Column, Sequence[float] | Floats]  # from the lowest storey up
_LEVEL = Text("Cao độ (m)", "Level (m)")


@dataclass(frozen=True)
class Quantity:
    """A field of StoreyResults, and how it is shown."""

    field: str
    name: Text
    symbol: Text
    unit: str
    number_format: str
    scale: float = 1.0
    exceedance: str = ""  # the field that holds its probability of being exceeded
    acts: Literal["throughout", "at the top", "at the foot"] = "throughout"

    def values(self, storeys: Storeys, direction: str) -> list[Uncertain]:
        return [getattr(getattr(storey, self.field), direction) for storey in storeys]

    def figures(self, storeys: Storeys, direction: str, statistic: str = "code") -> Floats:
        return self.scale * np.array([getattr(each, statistic) for each in self.values(storeys, direction)])

    def series(self, storeys: Storeys, statistic: Literal["code", "mean"] = "code") -> list[Series]:
        symbol = self.symbol if statistic == "code" else "MMC"
        return both_ways(symbol, self.unit, self.number_format, (self.figures(storeys, d, statistic) for d in AXES))

    @property
    def label(self) -> Text:
        return Text("{name} ({unit})", name=self.name, unit=self.unit) if self.unit else self.name


_RATIO = Text("ν·d~r~/h")
SHEAR = Quantity("shear", Text("Lực cắt tầng", "Storey shear"), Text("V"), "kN", ".1f")
TORQUE = Quantity("torque", Text("Mô men xoắn tầng", "Storey torque"), Text("M~z~"), "kN·m", ".0f")
MOMENT = Quantity(
    "overturning_moment", Text("Mô men lật", "Overturning moment"), Text("M"), "kN·m", ".0f", acts="at the foot"
)
DISPLACEMENT = Quantity(
    "displacement", Text("Chuyển vị d~s~", "Displacement d~s~"), Text("d~s~"), "mm", ".1f", 1e3, acts="at the top"
)
ELASTIC = replace(
    DISPLACEMENT,
    field="elastic_displacement",
    name=Text("Chuyển vị đàn hồi d~e~", "Elastic displacement d~e~"),
    symbol=Text("d~e~"),
    number_format=".2f",
)
CAPPED = replace(
    DISPLACEMENT,
    field="capped_displacement",
    name=Text("d~s~ giới hạn theo phổ đàn hồi", "d~s~ capped by the elastic spectrum"),
)
DRIFT = Quantity(
    "drift", Text("Chuyển vị ngang tương đối giữa các tầng d~r~/h", "Drift d~r~/h"), Text("d~r~/h"), "", ".5f"
)
DAMAGE = Quantity("damage_drift", _RATIO, _RATIO, "", ".5f", exceedance="drift_exceedance")
CAPPED_DAMAGE = Quantity(
    "capped_damage_drift", Text("ν·d~r~/h theo 4.3.4(1)", "ν·d~r~/h, capped by 4.3.4(1)"), _RATIO, "", ".5f"
)
EDGE = Quantity("edge_damage_drift", Text("ν·d~r~/h ở mép sàn", "ν·d~r~/h at the edge"), _RATIO, "", ".5f")
THETA = Quantity(
    "theta", Text("Hệ số độ nhạy θ", "Second-order index θ"), Text("θ"), "", ".4f", exceedance="theta_exceedance"
)
QUANTITIES = (SHEAR, TORQUE, MOMENT, ELASTIC, DISPLACEMENT, CAPPED, DRIFT, DAMAGE, CAPPED_DAMAGE, EDGE, THETA)


def judged_at_the_mean(value: Uncertain, number_format: str) -> Words:
    """The note under a check that is worked at the code values."""
    if not mean_governs(value):
        return ""
    return Text(
        "Trung bình MMC bằng {mean}, lớn hơn giá trị theo TCVN 9386, nên được dùng để kết luận.",
        "The MMC mean is {mean}, above the code value, and so the verdict rests on it.",
        mean=Text(f"{{mean:{number_format}}}", mean=value.mean),
    )


def at_storey(name: Words, axis: str, storey: str) -> Text:
    vi, en = "{name}, phương {axis}, tầng bất lợi nhất: {storey}", "{name}, along {axis}, at the worst storey: {storey}"
    return Text(vi, en, name=name, axis=axis, storey=storey)


def storey_named(storeys: Storeys, name: str) -> StoreyResults:
    return next(storey for storey in storeys if storey.name == name)


def both_ways(symbol: Words, unit: str, number_format: str, values: Iterable[Sequence[float] | Floats]) -> list[Series]:
    return [
        (Column(Text("{symbol}, {axis}", symbol=symbol, axis=axis), unit, number_format), own)
        for axis, own in zip("XY", values, strict=True)
    ]


def heights(storeys: Storeys) -> Series:
    return Column("h", "m", ".2f"), [storey.height for storey in storeys]


def storey_table(caption: Words, storeys: Storeys, series: Sequence[Series], note: Words = "") -> Table:
    """The roof first."""
    numbers = np.column_stack([values for _, values in series]).tolist()
    rows = [[storey.name, *row] for storey, row in zip(storeys, numbers, strict=True)]
    return Table(caption, [Column(STOREY), *(column for column, _ in series)], rows[::-1], note)


def profile_figure(caption: Words, plots: list[Plot]) -> Figure:
    return Figure(caption, plots, columns=len(plots), row_height=7.0)


def profile(storeys: Storeys, quantity: Quantity, limit: Rule | None = None, statistic: str = "code") -> Plot:
    """Both directions on one plot."""
    marks: list[Mark] = [
        Line(*_outline(storeys, quantity, direction, statistic), along(direction), direction) for direction in AXES
    ]
    return _plot(storeys, quantity, [*marks, *([limit] if limit else [])])


def spread_profile(storeys: Storeys, quantity: Quantity, direction: Direction) -> Plot:
    (code, levels), (mean, _), (low, _), (high, _) = (
        _outline(storeys, quantity, direction, statistic) for statistic in ("code", "mean", "p05", "p95")
    )
    marks: list[Mark] = [
        Band(levels, low, high, Text("Khoảng 5% đến 95%", "5% to 95%"), upright=True),
        Line(code, levels, CODE_VALUE, "code"),
        Line(mean, levels, MMC_MEAN, "mean"),
    ]
    return _plot(storeys, quantity, marks, along(direction))


def along(direction: str) -> Text:
    return Text("Phương {axis}", "Along {axis}", axis=direction.upper())


def _floors(storeys: Storeys) -> Floats:
    return np.array([storeys[0].elevation - storeys[0].height, *(storey.elevation for storey in storeys)])


def _outline(storeys: Storeys, quantity: Quantity, direction: str, statistic: str) -> tuple[Floats, Floats]:
    values, floors = quantity.figures(storeys, direction, statistic), _floors(storeys)
    if quantity.acts == "throughout":
        return values.repeat(2), floors.repeat(2)[1:-1]
    return np.pad(values, (1, 0) if quantity.acts == "at the top" else (0, 1)), floors


def _plot(storeys: Storeys, quantity: Quantity, marks: list[Mark], title: Words = "") -> Plot:
    floors = _floors(storeys)
    return Plot(marks, quantity.label, _LEVEL, title, x_range=(0, None), y_range=(floors[0], floors[-1]))
