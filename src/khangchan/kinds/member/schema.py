"""The study file of the `member` kind. The usual sizes reach down to a laboratory's."""

from typing import Annotated, Any, Self

from pydantic import StrictInt, model_validator

from khangchan.errors import InputError
from khangchan.parts import usual
from khangchan.parts.materials.brickwork import MasonryTable, with_preset
from khangchan.parts.materials.hoops import BarCount, HoopsTable
from khangchan.parts.uncertainty.propagation import UNCERTAINTY_FIELD, UncertaintyTable
from khangchan.studyfile.fields import field
from khangchan.studyfile.keys import forbid_keys, require_keys
from khangchan.studyfile.quantities import MIND_THE_UNIT, Force, Length, Positive, Stress, Usual, Within
from khangchan.studyfile.schema import Study, Table
from khangchan.text import Text

_Side = Annotated[Length, Within(0.05, 30), Usual(0.15, 10)]
_AXIAL = ("Lực nén, giữ không đổi", "Compression, held constant")


class ColumnHoopsTable(HoopsTable):
    diameter: Annotated[Length, Within(0.001, 0.1), Usual(0.003, 0.03)] = field(..., ("Đường kính", "Diameter"))
    spacing: Annotated[Length, Within(0.005, 1), Usual(0.015, 0.6)] = field(
        ..., ("Bước đai, từ tim đến tim", "Pitch between centres")
    )

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.spacing < self.diameter:
            raise InputError(
                Text("Bước đai nhỏ hơn đường kính đai.", "The hoops' pitch is less than their diameter."),
                MIND_THE_UNIT,
                where="spacing",
            )
        return self


class ColumnTable(Table):
    depth: _Side | None = field(None, ("Cạnh chữ nhật theo phương đẩy", "Side of a rectangle along the push"))
    width: _Side | None = field(None, ("Cạnh chữ nhật vuông góc phương đẩy", "Side of a rectangle across the push"))
    diameter: _Side | None = field(None, ("Đường kính tiết diện tròn", "Diameter of a circle"))
    cover: Annotated[Length, Within(0.002, 0.5), Usual(0.015, 0.2)] = field(
        ..., ("Khoảng cách từ mép đến tâm cốt dọc", "Cover to the bars' centres")
    )
    bars: StrictInt = field(..., ("Tổng số thanh cốt dọc", "Number of bars"), ge=4, le=800)
    bars_along: BarCount | None = field(
        None,
        ("Số thanh trên một mặt dọc phương đẩy, kể cả góc", "Bars on one face along the push, with corners"),
        ("Mặc định xếp đều quanh chu vi.", "By default they are spaced evenly all round."),
    )
    bar_diameter: Annotated[Length, Within(0.002, 0.1), Usual(0.006, 0.06)] = field(
        ..., ("Đường kính cốt dọc", "Bar diameter")
    )
    hoops: ColumnHoopsTable = field(..., ("Cốt đai ở chân cột", "Hoops at the base"))
    fc: Annotated[Stress, Within(1, 250), Usual(10, 130)] = field(
        ...,
        ("Cường độ chịu nén trung bình của bê tông, mẫu trụ", "Mean cylinder strength of the concrete"),
        ("Với cấp độ bền B: khoảng 0,8·B + 8 MPa.", "About 0.8·B + 8 MPa for a class B."),
    )
    fy: Annotated[Stress, Within(100, 2000), usual.STEEL_YIELD] = field(
        ..., ("Giới hạn chảy trung bình của cốt dọc", "Mean yield strength of the bars")
    )
    shear_span: Annotated[Length, Within(0.05, 200), Usual(0.2, 60)] = field(
        ...,
        ("Nhịp chịu cắt M/V", "Shear span M/V"),
        (
            "Chiều cao của cột công xôn, hoặc nửa chiều cao thông thủy của cột ngàm hai đầu.",
            "A cantilever's height, or half the clear height of a column fixed at both ends.",
        ),
    )
    axial: Annotated[Force, Within(-1e6, 1e7), Usual(5, 200_000)] = field(
        ..., _AXIAL, ("Lực kéo mang dấu âm.", "Tension is negative.")
    )

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.diameter is None:
            require_keys(self, "depth", "width")
        else:
            forbid_keys(self, "diameter", "depth", "width", "bars_along")
        self.hoops.require_shape(circle=self.diameter is not None, sides="depth, width")
        if self.bars_along is not None and 2 * self.bars_along > self.bars:
            raise InputError(
                Text(
                    "Hai mặt, mỗi mặt {along} thanh, cần nhiều hơn {bars} thanh.",
                    "Two faces of {along} bars need more than {bars} bars.",
                    along=self.bars_along,
                    bars=self.bars,
                ),
                Text("Mục bars là tổng số thanh của cả tiết diện.", "bars counts all those of the section."),
                where="bars_along",
            )
        return self


class BrickWallTable(Table):
    length: Annotated[Length, Within(0.1, 50), Usual(0.3, 20)] = field(
        ..., ("Chiều dài, theo phương đẩy", "Length, along the push")
    )
    height: Annotated[Length, Within(0.2, 20), Usual(0.5, 8)] = field(..., ("Chiều cao", "Height"))
    thickness: Annotated[Length, Within(0.03, 2), Usual(0.08, 0.8)] = field(
        ..., ("Chiều dày", "Thickness"), ("Không cần nếu đã có masonry.wall.", "Not needed with masonry.wall.")
    )
    shear_span: Annotated[Length, Within(0.05, 100), Usual(0.25, 30)] | None = field(
        None,
        ("Chiều cao điểm có mô men bằng không", "Height of zero moment"),
        (
            "Mặc định bằng chiều cao, như công xôn; bằng một nửa nếu đỉnh tường không xoay.",
            "By default the height, as for a cantilever; half of it if the top cannot turn.",
        ),
    )
    axial: Annotated[Force, Positive, Within(high=1e6), Usual(2, 10_000)] = field(
        ..., _AXIAL, ("Kể cả trọng lượng bản thân tường.", "The wall's own weight included.")
    )


class Schema(Study):
    column: ColumnTable | None = field(None, ("Cột bê tông cốt thép", "Concrete column"))
    brick_wall: BrickWallTable | None = field(None, ("Tường gạch", "Brick wall"))
    masonry: MasonryTable | None = field(None, ("Khối xây của tường gạch", "The brick wall's masonry"))
    uncertainty: UncertaintyTable = UNCERTAINTY_FIELD

    @model_validator(mode="before")
    @classmethod
    def _take_preset(cls, given: Any) -> Any:
        return with_preset(given, "brick_wall")

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.column is not None:
            forbid_keys(self, "[column]", "brick_wall", "masonry")
        elif self.brick_wall is not None:
            require_keys(self, "masonry")
        else:
            raise InputError(
                Text("Chưa có cấu kiện nào.", "There is no member."),
                Text(
                    "Hãy cho [column], hoặc [brick_wall] và [masonry].", "Give [column], or [brick_wall] and [masonry]."
                ),
                where="column",
            )
        return self
