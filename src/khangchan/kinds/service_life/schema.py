"""The tables of a `service-life` study."""

import math
from typing import Annotated, Self

from pydantic import model_validator

from khangchan.components.service_life.members import CRITERIA
from khangchan.errors import InputError
from khangchan.parts import usual
from khangchan.parts.uncertainty.propagation import UNCERTAINTY_FIELD, UncertaintyTable
from khangchan.studyfile.fields import field
from khangchan.studyfile.quantities import (
    Exact,
    Length,
    NonNegative,
    Positive,
    Ratio,
    Stress,
    Unit,
    Usual,
    Within,
    extremes,
)
from khangchan.studyfile.schema import Study, Table
from khangchan.text import Text

AGE = Within(0.01, 1000.0)  # more is a calendar year
DAMAGE = Within(0.0, 1.0)
RESERVE = Within(1.001, 20.0)
THICKEST = 0.5  # m; a thicker plate is in millimetres
# Past these ratios to the initial value, units have been mixed.
MOST_GAIN = {"strength": 3.0, "thickness": 1.25}
MOST_RATIO = 50.0

Years = Annotated[float, Unit("year")]
Reserve = Annotated[Ratio, RESERVE, Usual(1, 6)]


def check_loss(quantity: str, initial: float, present: float, required: float) -> None:
    """Mixed units would otherwise read as no decay, or as a long life."""
    if quantity == "thickness" and (greatest := max(initial, present, required)) > THICKEST:
        raise InputError(
            Text(
                "Chiều dày {t:g} m vượt {top:g} m.",
                "A thickness of {t:g} m is past {top:g} m.",
                t=greatest,
                top=THICKEST,
            ),
            Text(
                'Số không kèm đơn vị tính bằng mét; hãy ghi "{t:g} mm", hoặc ghi (mm) ở tiêu đề cột.',
                'A plain number is in metres; write "{t:g} mm", or (mm) in the heading of the column.',
                t=greatest,
            ),
        )
    if present > MOST_GAIN[quantity] * initial or not 1 / MOST_RATIO <= required / initial <= MOST_RATIO:
        raise InputError(
            Text(
                "Các giá trị ban đầu {a:g}, hiện tại {b:g} và yêu cầu {c:g} chênh nhau quá nhiều.",
                "The initial {a:g}, present {b:g} and required {c:g} are too far apart.",
                a=initial,
                b=present,
                c=required,
            ),
            Text("Hãy kiểm tra đơn vị và thứ tự của chúng.", "Check their units and their order."),
        )


class WearTable(Table):
    damage: list[Annotated[Ratio, DAMAGE, usual.SHARE]] = field(
        ...,
        ("Mức hư hỏng ε", "Damage ε"),
        ("Của từng bộ phận, 0 đến 1.", "Of each part, 0 to 1."),
        min_length=1,
        max_length=200,
    )
    importance: list[Annotated[Ratio, Positive, usual.OPEN]] | None = field(
        None,
        ("Hệ số tầm quan trọng α", "Importance α"),
        ("Của từng bộ phận; mặc định bằng nhau.", "Of each part; equal without it."),
    )

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.importance is not None and len(self.importance) != len(self.damage):
            raise InputError(
                Text(
                    "Cần {n} giá trị, bằng số giá trị của damage.",
                    "This needs {n} values, as damage has.",
                    n=len(self.damage),
                ),
                where="importance",
            )
        return self


class StrengthTable(Table):
    initial: Annotated[Stress, Positive, Usual(0.3, 2000)] = field(..., ("Ban đầu", "Initial"))
    present: Annotated[Stress, NonNegative, Usual(0.3, 2000)] = field(
        ..., ("Hiện tại, theo khảo sát", "Present, as surveyed")
    )
    required: Annotated[Stress, Positive, Usual(0.3, 2000)] = field(
        ..., ("Tối thiểu để chịu tải trọng", "Least for the loads")
    )

    @model_validator(mode="after")
    def _check(self) -> Self:
        check_loss("strength", self.initial, self.present, self.required)
        return self


class CorrosionTable(Table):
    initial: Annotated[Length, Positive, Usual(3e-4, 0.15)] = field(
        ..., ("Chiều dày thép ban đầu", "Initial steel thickness")
    )
    present: Annotated[Length, NonNegative, Usual(3e-4, 0.15)] = field(
        ..., ("Chiều dày thép hiện tại", "Present steel thickness")
    )
    required: Annotated[Length, Positive, Usual(3e-4, 0.15)] = field(
        ..., ("Chiều dày thép cần thiết", "Required steel thickness")
    )

    @model_validator(mode="after")
    def _check(self) -> Self:
        check_loss("thickness", self.initial, self.present, self.required)
        return self


class FatigueTable(Table):
    cycles: Annotated[Ratio, NonNegative, usual.OPEN] = field(..., ("Số chu kỳ đã chịu N", "Cycles borne N"))
    allowed_cycles: Annotated[Ratio, Positive, usual.OPEN] = field(
        ..., ("Số chu kỳ cho phép N~u~", "Cycles allowed N~u~")
    )


class ReserveTable(Table):
    K0: Reserve | None = field(None, ("Hệ số dự trữ ban đầu K~0~", "Initial reserve factor K~0~"))
    factors: list[Annotated[Ratio, Within(0.1, 10.0), Usual(0.5, 3)]] | None = field(
        None,
        ("Hệ số riêng", "Partial factor"),
        ("Tích của chúng là K0.", "Their product is K0."),
        min_length=1,
        max_length=20,
    )
    condition: int | None = field(
        None,
        ("Cấp tình trạng kỹ thuật", "Condition class"),
        ("Mặc định theo hao mòn.", "By default from wear."),
        strict=True,
        ge=1,
        le=5,
    )

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (self.K0 is None) == (self.factors is None):
            raise InputError(Text("Hãy nhập đúng một trong hai mục K0 và factors.", "Give either K0 or factors."))
        if self.factors is not None and (least := math.prod(map(_least, self.factors))) < RESERVE.low:
            raise InputError(
                Text("Tích các hệ số xuống tới {k:.4g}.", "The product of the factors reaches {k:.4g}.", k=least),
                Text("Tích này phải lớn hơn 1 thì mới có dự trữ.", "It must exceed 1 for there to be a reserve."),
                where="factors",
            )
        return self


class SurveyTable(Table):
    table: str = field(..., ("Tệp CSV hoặc Excel, mỗi cấu kiện một dòng", "CSV or Excel file, one row a member"))
    sheet: str | None = field(None, ("Tên trang tính", "Worksheet"))
    K0: Reserve | None = field(
        None,
        ("Hệ số dự trữ K~0~", "Reserve factor K~0~"),
        (
            "Dùng cho các cấu kiện có cấp tình trạng hoặc mức hư hỏng nhưng không ghi K0.",
            "For members with a condition or damage but no K0.",
        ),
    )


class Schema(Study):
    age: Annotated[Years, AGE, Usual(0, 300)] | None = field(
        None,
        ("Thời gian đã sử dụng", "Age"),
        ("Với bảng khảo sát: dùng cho các dòng không ghi tuổi.", "In a survey, of rows without one."),
    )
    required_life: Annotated[Years, Within(0.0, 1000.0), Usual(0, 300)] = field(
        0.0, ("Thời gian cần sử dụng thêm", "Further life required")
    )
    horizon: Annotated[Years, Exact, Within(1.0, 10_000.0), Usual(10, 2000)] = field(
        200.0, ("Tuổi thọ còn lại tối đa khi thống kê", "Longest remaining life counted in statistics")
    )
    wear: WearTable | None = field(None, ("Hao mòn", "Wear"))
    strength: StrengthTable | None = field(None, ("Cường độ", "Strength"))
    corrosion: CorrosionTable | None = field(None, ("Ăn mòn", "Corrosion"))
    fatigue: FatigueTable | None = field(None, ("Mỏi", "Fatigue"))
    reserve: ReserveTable | None = field(None, ("Dự trữ khả năng chịu lực", "Reserve"))
    survey: SurveyTable | None = field(None, ("Bảng khảo sát nhiều cấu kiện", "Survey of many members"))
    uncertainty: UncertaintyTable = UNCERTAINTY_FIELD

    @model_validator(mode="after")
    def _check(self) -> Self:
        if any(getattr(self, name) for name in CRITERIA) == (self.survey is not None):
            raise InputError(
                Text(
                    "Cần hoặc bảng [survey], hoặc ít nhất một trong các bảng {names}, không dùng cả hai cách.",
                    "Give either [survey] or at least one of the tables {names}, but not both.",
                    names=", ".join(f"[{name}]" for name in CRITERIA),
                )
            )
        if self.age is None and self.survey is None:
            raise InputError(Text("Thiếu số năm đã sử dụng.", "The years in service are missing."), where="age")
        if self.reserve and self.reserve.condition is None and self.wear is None:
            raise InputError(
                Text("Thiếu cấp tình trạng kỹ thuật.", "The condition class is missing."),
                Text("Ghi một cấp từ 1 đến 5, hoặc thêm bảng [wear].", "Give one from 1 to 5, or add [wear]."),
                where="reserve.condition",
            )
        return self


def _least(number: float) -> float:
    return extremes(number)[0]
