"""The study file of the `spectrum` kind."""

from typing import Annotated, Self

from pydantic import model_validator

from khangchan.errors import InputError
from khangchan.parts.action import SiteTable, SpectrumTable
from khangchan.parts.action.schema import SITE_FIELD, SPECTRUM_FIELD
from khangchan.parts.uncertainty.propagation import UNCERTAINTY_FIELD, UncertaintyTable
from khangchan.studyfile.fields import field
from khangchan.studyfile.quantities import Acceleration, Exact, Positive, Time, Usual, Within
from khangchan.studyfile.schema import Study
from khangchan.text import Text

DEFAULT_PERIODS = (0.0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0)

_Period = Annotated[Time, Within(0, 20), Exact, Usual(0, 20)]


class Schema(Study):
    periods: tuple[_Period, ...] = field(
        DEFAULT_PERIODS, ("Các chu kỳ cần lập bảng", "Periods to tabulate"), min_length=1, max_length=500
    )
    detail_periods: tuple[_Period, ...] | None = field(
        None,
        ("Các chu kỳ xem chi tiết", "Periods shown in detail"),
        (
            "Chọn trong các chu kỳ lập bảng; cho hàm thuộc, lát cắt α và độ nhạy.",
            "Of periods; with membership, α-cuts, sensitivity.",
        ),
        max_length=20,
    )
    limit: Annotated[Acceleration, Positive, Usual(0.1, 30)] | None = field(
        None,
        ("Giới hạn", "Limit"),
        ("Độ tin cậy là xác suất phổ thiết kế không vượt nó.", "Reliability is P(design spectrum ≤ limit)."),
    )
    site: SiteTable | None = SITE_FIELD
    spectrum: SpectrumTable = SPECTRUM_FIELD
    uncertainty: UncertaintyTable = UNCERTAINTY_FIELD

    @model_validator(mode="after")
    def _check(self) -> Self:
        for period in self.detail_periods or ():
            if period not in self.periods:
                raise InputError(
                    Text("{T:g} s không có trong periods.", "{T:g} s is not among periods.", T=period),
                    Text("Hãy thêm chu kỳ này vào periods.", "Add it to periods."),
                    where="detail_periods",
                )
        return self
