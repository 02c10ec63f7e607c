"""The keys of [fragility] that every kind of study shares."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from khangchan.errors import InputError, located
from khangchan.fragility import LimitStates
from khangchan.parts import usual
from khangchan.parts.fragility.measures import measure_unit
from khangchan.studyfile.fields import field
from khangchan.studyfile.quantities import Exact, Length, Positive, Ratio, Unit, Usual, Within
from khangchan.studyfile.schema import Table
from khangchan.text import Text, Words

MOST_STATES = 10
STATE_NAMES = (Text("Nhẹ", "Slight"), Text("Vừa", "Moderate"), Text("Nặng", "Extensive"), Text("Hoàn toàn", "Complete"))

Name = Annotated[str, Field(min_length=1, max_length=100)]
_ExactPositive = Annotated[Ratio, Positive, Exact, usual.OPEN]


def in_unit(table: Any, keys: Sequence[str], unit: str, prefix: str = "") -> Any:
    """Read the lists under `keys` in a unit that only another key of the study reveals."""
    if not isinstance(table, dict):
        return table
    read = dict(table)
    for key in keys:
        if isinstance(table.get(key), list):
            read[key] = []
            for position, given in enumerate(table[key], 1):
                with located(f"{prefix}{key}[{position}]"):
                    read[key].append(Unit(unit).read(given))
    return read


def require_rising(values: Sequence[float], where: str) -> None:
    if any(later <= earlier for earlier, later in pairwise(values)):
        raise InputError(
            Text("Các giá trị phải tăng dần.", "The values must rise."),
            Text("Hãy xếp từ nhỏ đến lớn, không lặp lại.", "List them from least to greatest, each once."),
            where=where,
        )


def require_count(values: Sequence[object], other: str, count: int, where: str) -> None:
    if len(values) != count:
        raise InputError(
            Text(
                "Có {given} giá trị, nhưng {other} có {count}.",
                "There are {given} values, but {other} has {count}.",
                given=len(values),
                other=other,
                count=count,
            ),
            Text("Hai danh sách phải dài bằng nhau.", "Make the two lists equally long."),
            where=where,
        )


METHODS = {
    "cloud": Text("Đám mây điểm", "Cloud"),
    "ida": Text("Phân tích động gia tăng (IDA)", "Incremental dynamic analysis"),
    "stripes": Text("Nhiều mức cường độ", "Multiple stripes"),
    "given": Text("Cho trước", "Given"),
}
_MEDIANS_FIELD: Any = field(
    ..., ("Các trung vị, từ nhẹ đến nặng", "Medians, lightest first"), min_length=1, max_length=MOST_STATES
)


class CurveTable(Table):
    """The limit states of one demand that has no unit, such as a drift."""

    medians: tuple[_ExactPositive, ...] = _MEDIANS_FIELD
    betas: tuple[Annotated[Ratio, Within(0, 3), Exact, usual.DISPERSION], ...] = field(
        (),
        ("Độ phân tán β (độ lệch chuẩn của lôgarit)", "Logarithmic standard deviations"),
        ("Mặc định là 0.", "0 if left out."),
    )
    names: tuple[Name, ...] = field((), ("Tên các trạng thái giới hạn", "Names of the limit states"))

    @model_validator(mode="after")
    def _check_states(self) -> Self:
        require_rising(self.medians, "medians")
        for key in ("betas", "names"):
            if getattr(self, key):
                require_count(getattr(self, key), "medians", len(self.medians), key)
        return self

    def limit_states(self, label: Words = "", unit: str = "", names: Sequence[Words] = ()) -> LimitStates:
        """`names` serve where the user gave none and there is one for each state."""
        usual = names if len(names) == len(self.medians) else ()
        return LimitStates(self.medians, self.betas or (0.0,) * len(self.medians), self.names or usual, label, unit)


class LengthCurveTable(CurveTable):
    """The limit states of a displacement."""

    medians: tuple[Annotated[Length, Positive, Exact, Usual(0.002, 1.5)], ...] = _MEDIANS_FIELD


class HazardTable(Table):
    table: str | None = field(
        None,
        ("Tệp CSV hoặc Excel", "CSV or Excel file"),
        ("Cột im, và rate hoặc return_period.", "im, and rate or return_period."),
    )
    sheet: str | None = field(None, ("Tên trang tính", "Worksheet"))
    intensities: tuple[_ExactPositive, ...] = field(
        (),
        ("Các giá trị của đại lượng cường độ đầu tiên, tăng dần", "Intensities on the first measure, rising"),
        max_length=1000,
    )
    rates: tuple[_ExactPositive, ...] = field((), ("Tần suất vượt hằng năm", "Annual rates of exceedance"))
    return_periods: tuple[_ExactPositive, ...] = field((), ("Hoặc chu kỳ lặp, năm", "Or return periods, in years"))

    @model_validator(mode="after")
    def _check_curve(self) -> Self:
        sources = [key for key in ("table", "rates", "return_periods") if getattr(self, key)]
        if len(sources) != 1 or (self.table and self.intensities) or (self.sheet and not self.table):
            raise InputError(
                Text("Cần đúng một đường cong nguy hiểm.", "Exactly one hazard curve is needed."),
                Text(
                    "Hãy cho table, hoặc intensities cùng với rates hay return_periods.",
                    "Give table, or intensities with either rates or return_periods.",
                ),
            )
        if not self.table:
            require_count(getattr(self, sources[0]), "intensities", len(self.intensities), sources[0])
        return self


class FragilityOptions(Table):
    """A kind extends this with the limit states of its own demands."""

    method: Literal["cloud", "ida", "stripes"] = field("cloud", ("Phương pháp", "Method"), choices=METHODS)
    intensity: tuple[Name, ...] = field(
        ("Sa(T1)",),
        ("Các đại lượng cường độ; vẽ theo đại lượng đầu", "Intensity measures; curves are drawn on the first"),
        min_length=1,
        max_length=20,
    )
    levels: tuple[_ExactPositive, ...] = field(
        (),
        ("Các mức cường độ, cho IDA và phương pháp nhiều mức", "Intensities that ida and stripes scale to"),
        max_length=100,
    )
    evaluate_at: tuple[_ExactPositive, ...] = field(
        (), ("Các cường độ cần tính xác suất hư hỏng", "Intensities for damage probabilities"), max_length=100
    )
    hazard: HazardTable | None = field(
        None,
        ("Đường cong nguy hiểm động đất", "Hazard curve"),
        ("Để tính tần suất hư hỏng hằng năm.", "For annual damage rates."),
    )
    bootstrap: int = field(
        500,
        ("Số lần lấy mẫu lặp cho dải tin cậy 90%; 0 là không tính", "Resamples for 90% bands; 0: none"),
        ge=0,
        le=10_000,
        strict=True,
    )
    seed: int = field(0, ("Số khởi tạo dãy ngẫu nhiên", "Random seed"), ge=0, strict=True)

    @model_validator(mode="before")
    @classmethod
    def _read_intensities(cls, given: Any) -> Any:
        if not isinstance(given, Mapping):
            return given
        table = dict(given)
        if isinstance(table.get("intensity"), str):
            table["intensity"] = [table["intensity"]]
        measures = table.get("intensity", cls.model_fields["intensity"].default)
        unit = measure_unit(str(measures[0])) if isinstance(measures, list | tuple) and measures else ""
        if "hazard" in table:
            table["hazard"] = in_unit(table["hazard"], ["intensities"], unit, "hazard.")
        return in_unit(table, ["levels", "evaluate_at", "medians"], unit)

    @model_validator(mode="after")
    def _check_options(self) -> Self:
        require_rising(self.levels, "levels")
        if len(set(self.intensity)) < len(self.intensity):
            raise InputError(
                Text("Một đại lượng được ghi hai lần.", "A measure is listed twice."),
                Text("Chỉ ghi mỗi đại lượng một lần.", "List each once."),
                where="intensity",
            )
        if 0 < self.bootstrap < 100:
            raise InputError(
                Text("Quá ít mẫu cho dải 90%.", "Too few resamples for a 90% band."),
                Text("Hãy cho từ 100 trở lên, hoặc 0.", "Give 100 or more, or 0."),
                where="bootstrap",
            )
        return self
