"""The [bridge] table of a study file.

Upper limits are far past any real bridge; they catch millimetres or kG typed with no unit.
"""

from typing import Annotated, Self

from pydantic import Field, StrictBool, StrictInt, model_validator

from khangchan.errors import InputError
from khangchan.parts.fragility.curves import CurveTable
from khangchan.parts.materials.hoops import BarCount, BarDiameter, ConfiningHoopsTable
from khangchan.studyfile.fields import field
from khangchan.studyfile.keys import forbid_keys, require_keys
from khangchan.studyfile.quantities import (
    Area,
    Force,
    Inertia,
    Length,
    LineLoad,
    Positive,
    Ratio,
    Stress,
    Unit,
    UnitWeight,
    Usual,
    Within,
)
from khangchan.studyfile.schema import Table
from khangchan.studyfile.series import Series
from khangchan.text import Text

MAX_SPANS = 40
MAX_DECK_ELEMENTS = 400
MOST_DRIFT = 0.25

_PUBLISHED_ONLY = ("Chỉ dùng cho mô hình theo quy trình đã công bố.", "For the published model only.")
_Size = Annotated[Length, Within(0.1, 30), Usual(0.4, 20)]
_Plan = Annotated[Length, Within(0.05, 3), Usual(0.1, 2)]
_Stiffness = Annotated[LineLoad, Positive, Within(high=1e11)]
_Modulus = Annotated[Stress, Within(100, 1e6)]
_Inertia = Annotated[Inertia, Positive, Within(high=1e5)]
_Divisions = Annotated[StrictInt, Field(ge=2, le=100)]


class DriftStatesTable(CurveTable):
    @model_validator(mode="after")
    def _check_ratio(self) -> Self:
        if self.medians[-1] > MOST_DRIFT:
            raise InputError(
                Text("Độ lệch {drift:g} là quá lớn.", "A drift of {drift:g} is too large.", drift=self.medians[-1]),
                Text('Độ lệch là tỷ số: 2% viết là 0.02 hoặc "2%".', 'Drifts are ratios: write 2% as 0.02 or "2%".'),
                where="medians",
            )
        return self


class DeckTable(Table):
    E: Annotated[_Modulus, Usual(15_000, 215_000)] = field(..., ("Mô đun đàn hồi", "Modulus of elasticity"))
    G: Annotated[_Modulus, Usual(6000, 85_000)] = field(..., ("Mô đun trượt", "Shear modulus"))
    A: Annotated[Area, Positive, Within(high=500), Usual(0.03, 60)] = field(..., ("Diện tích tiết diện", "Area"))
    I_vertical: Annotated[_Inertia, Usual(1e-4, 5000)] = field(
        ..., ("Mô men quán tính khi uốn đứng", "Second moment of area, vertical bending")
    )
    I_lateral: Annotated[_Inertia, Usual(1e-4, 5000)] = field(
        ..., ("Mô men quán tính khi uốn ngang", "Second moment of area, lateral bending")
    )
    J: Annotated[_Inertia, Usual(1e-4, 5000)] = field(..., ("Mô men quán tính xoắn", "Torsion constant"))
    weight: Annotated[LineLoad, Positive, Within(high=5000), Usual(15, 1500)] = field(
        ..., ("Trọng lượng tính động đất trên mét dài", "Seismic weight of a metre of deck")
    )


class SectionTable(Table):
    along: _Size | None = field(None, ("Cạnh chữ nhật dọc cầu", "Side of a rectangle along the bridge"))
    across: _Size | None = field(None, ("Cạnh chữ nhật ngang cầu", "Side of a rectangle across the bridge"))
    diameter: _Size | None = field(None, ("Đường kính tiết diện tròn", "Diameter of a circle"))
    cover: Annotated[Length, Within(0.01, 0.5), Usual(0.025, 0.2)] = field(
        ..., ("Khoảng cách từ mép đến tâm cốt thép", "Cover to the bar centres, where the core ends")
    )
    cover_material: str = field(
        ..., ("Bê tông lớp bảo vệ (tên vật liệu đã khai báo)", "Cover concrete, from [materials]")
    )
    core_material: str | None = field(None, ("Bê tông lõi, nếu không cho cốt đai", "Core concrete, if no hoops"))
    hoops: ConfiningHoopsTable | None = field(
        None, ("Cốt đai, để hạn chế biến dạng của lõi và chịu cắt", "Hoops, which confine the core and carry shear")
    )
    bar_material: str = field(..., ("Vật liệu cốt thép", "Bar material"))
    bar_diameter: BarDiameter = field(..., ("Đường kính cốt thép", "Bar diameter"))
    bars_along: BarCount | None = field(
        None, ("Số vị trí thép mỗi mặt dọc cầu, kể cả góc", "Positions on each face along the bridge, with corners")
    )
    bars_across: BarCount | None = field(
        None, ("Số vị trí thép mỗi mặt ngang cầu, kể cả góc", "Positions on each face across the bridge, with corners")
    )
    bars: StrictInt | None = field(None, ("Số vị trí thép quanh hình tròn", "Positions round a circle"), ge=4, le=400)
    bars_per_position: StrictInt = field(1, ("Số thanh mỗi bó", "Bars a bundle"), ge=1, le=4)
    fibres: tuple[_Divisions, _Divisions] = field(
        (12, 20),
        ("Số thớ lõi: dọc; ngang, hoặc vành; quạt", "Core fibres: along; across, or rings; sectors"),
        _PUBLISHED_ONLY,
    )

    @model_validator(mode="after")
    def _check(self) -> Self:
        rectangle = ("along", "across", "bars_along", "bars_across")
        if self.diameter is None:
            require_keys(self, *rectangle)
            forbid_keys(self, "along, across", "bars")
        else:
            forbid_keys(self, "diameter", *rectangle)
            require_keys(self, "bars")
            if self.fibres[1] < 8:
                raise InputError(
                    Text("Tiết diện tròn cần ít nhất 8 hình quạt.", "A circle needs at least 8 sectors."),
                    where="fibres[2]",
                )
        if self.hoops is None:
            require_keys(self, "core_material")
            return self
        forbid_keys(self, "hoops", "core_material")
        self.hoops.require_shape(circle=self.diameter is not None, sides="along, across")
        return self


class BearingsTable(Table):
    offsets: tuple[Annotated[Length, Within(-50, 50), Usual(0, 25)], ...] = field(
        ..., ("Vị trí các gối tính từ tim cầu", "Offsets from the deck's axis"), min_length=1, max_length=30
    )
    k_horizontal: Annotated[_Stiffness, Usual(200, 1e9)] | None = field(
        None, ("Độ cứng ngang ban đầu của một gối", "One bearing's initial shear stiffness")
    )
    k_vertical: Annotated[_Stiffness, Usual(5e4, 1e11)] | None = field(
        None, ("Độ cứng đứng của một gối", "Vertical stiffness of one bearing")
    )
    along: _Plan | None = field(None, ("Cạnh gối chữ nhật dọc cầu", "Side of a pad along the bridge"))
    across: _Plan | None = field(None, ("Cạnh gối chữ nhật ngang cầu", "Side of a pad across the bridge"))
    diameter: _Plan | None = field(None, ("Đường kính gối tròn", "Diameter of a round pad"))
    rubber_thickness: Annotated[Length, Within(0.005, 1), Usual(0.01, 0.5)] | None = field(
        None, ("Tổng chiều dày cao su, không kể bản thép", "Total rubber thickness, without the steel plates")
    )
    G: Annotated[Stress, Within(0.1, 10), Usual(0.3, 2.5)] | None = field(
        None, ("Mô đun trượt của cao su", "Rubber's shear modulus")
    )
    Ec: Annotated[Stress, Within(1, 1e4), Usual(30, 3000)] | None = field(None, ("Mô đun nén", "Compression modulus"))
    yield_force: Annotated[Force, Positive, Usual(5, 1e4)] | None = field(
        None,
        ("Lực chảy hoặc trượt của một gối", "Yield or slip force of one bearing"),
        ("Bỏ trống: đàn hồi.", "Elastic if left out."),
    )
    hardening: Annotated[Ratio, Within(0, 0.99), Usual(0, 0.5)] | None = field(
        None, ("Tỷ số độ cứng sau chảy", "Hardening ratio")
    )

    @model_validator(mode="after")
    def _check(self) -> Self:
        geometry = ("along", "across", "diameter", "rubber_thickness", "G", "Ec")
        if self.k_horizontal is not None or not self.model_fields_set.intersection(geometry):
            require_keys(self, "k_horizontal", "k_vertical")
            forbid_keys(self, "k_horizontal", *geometry)
        else:
            forbid_keys(self, "rubber_thickness, G, Ec", "k_vertical")
            require_keys(self, "rubber_thickness", "G", "Ec")
            if self.diameter is None:
                require_keys(self, "along", "across")
            else:
                forbid_keys(self, "diameter", "along", "across")
        if self.yield_force is not None or self.hardening is not None:
            require_keys(self, "yield_force", "hardening")
        return self


class GapTable(Table):
    width: Annotated[Length, Within(0, 2), Usual(0.01, 1)] = field(
        ..., ("Khe hở giữa dầm và mố", "Gap from deck to abutment")
    )
    stiffness: Annotated[_Stiffness, Usual(5000, 1e9)] = field(
        ..., ("Độ cứng của mố khi khe đã khép", "Abutment's stiffness once the gap closes")
    )


class PierTable(Table):
    height: Annotated[Length, Within(1, 200), Usual(2, 120)] = field(
        ..., ("Chiều cao từ chân ngàm đến trục dầm", "Height from the fixed base to the deck's axis")
    )
    integration_points: StrictInt = field(
        5, ("Số điểm Gauss–Lobatto", "Gauss–Lobatto sections"), _PUBLISHED_ONLY, ge=3, le=10
    )
    cap_weight: Annotated[Force, Within(0, 1e5), Usual(30, 2e4)] = field(0.0, ("Trọng lượng xà mũ", "Cap beam weight"))
    unit_weight: Annotated[UnitWeight, Within(0, 100), Usual(18, 30)] = field(
        25.0, ("Trọng lượng riêng", "Unit weight")
    )
    GJ: Annotated[float, Unit("kN·m²"), Positive, Usual(1e4, 1e11)] | None = field(
        None, ("Độ cứng chống xoắn", "Torsional stiffness"), ("Mặc định: tiết diện chưa nứt.", "Uncracked if left out.")
    )
    p_delta: StrictBool = field(True, ("Kể đến hiệu ứng P-Δ", "P-Δ effect"))
    section: SectionTable = field(..., ("Tiết diện, không đổi theo chiều cao", "Section, the same all the way up"))
    bearings: BearingsTable | None = field(None, ("Gối, nếu trụ không liền khối", "Bearings, unless it is monolithic"))
    limit_states: DriftStatesTable | None = field(None, ("Độ lệch giới hạn riêng của trụ này", "Its own limit drifts"))


class BridgeTable(Table):
    spans: Annotated[tuple[Annotated[Length, Within(1, 500), Usual(5, 300)], ...], Series()] = field(
        ..., ("Các nhịp của dầm liên tục, theo X", "Continuous spans, along X"), min_length=1, max_length=MAX_SPANS
    )
    elements_per_span: StrictInt = field(8, ("Số phần tử mỗi nhịp", "Elements a span"), ge=2, le=50)
    deck: DeckTable = field(..., ("Kết cấu nhịp, luôn đàn hồi", "Deck, which stays elastic"))
    piers: tuple[PierTable, ...] = field(
        (), ("Trụ", "Piers"), ("Mỗi trụ một bảng, hoặc một bảng chung.", "One table a pier in order, or one for all.")
    )
    bearings: BearingsTable = field(..., ("Gối trên mỗi mố", "Bearings at each abutment"))
    gap: GapTable | None = field(None, ("Khe tại mỗi mố, để xét va chạm", "Joint at each abutment, for pounding"))

    @model_validator(mode="after")
    def _check(self) -> Self:
        needed = len(self.spans) - 1
        if len(self.piers) != needed and not (len(self.piers) == 1 and needed > 1):
            raise InputError(
                Text(
                    "Cầu {spans} nhịp có {needed} trụ, nhưng đã khai báo {given}.",
                    "A bridge of {spans} spans has {needed} piers, but {given} are given.",
                    spans=len(self.spans),
                    needed=needed,
                    given=len(self.piers),
                ),
                Text(
                    "Hãy viết một bảng [[bridge.piers]] cho mỗi trụ, hoặc một bảng chung cho mọi trụ.",
                    "Write one [[bridge.piers]] table for each pier, or one for them all.",
                ),
                where="piers",
            )
        if len(self.spans) * self.elements_per_span > MAX_DECK_ELEMENTS:
            raise InputError(
                Text(
                    "Dầm vượt giới hạn {n} phần tử.", "The deck is past the limit of {n} elements.", n=MAX_DECK_ELEMENTS
                ),
                Text("Hãy giảm giá trị này.", "Lower this value."),
                where="elements_per_span",
            )
        return self
