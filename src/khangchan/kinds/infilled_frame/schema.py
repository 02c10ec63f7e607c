"""The study file of the `infilled-frame` kind. Upper limits catch millimetres or daN typed with no unit."""

from typing import Annotated, Self

from pydantic import BeforeValidator, Field, StrictBool, StrictInt, model_validator

from khangchan.errors import InputError
from khangchan.parts import usual
from khangchan.parts.building.materials import MaterialTable
from khangchan.parts.materials.infill import BrickworkTable, or_brickwork
from khangchan.parts.materials.presets import WALL_FIELD, WallName
from khangchan.parts.uncertainty.propagation import UNCERTAINTY_FIELD, UncertaintyTable
from khangchan.studyfile.fields import field
from khangchan.studyfile.keys import require_keys
from khangchan.studyfile.quantities import Force, Length, LineLoad, Ratio, Usual, Within
from khangchan.studyfile.schema import Study, Table
from khangchan.studyfile.series import Series
from khangchan.text import Text

MAX_STOREYS = 60
MAX_BAYS = 30
MAX_OPENINGS = 200


def _as_list(given: object) -> object:
    return given if isinstance(given, list | tuple) else [given]


def _as_pair(given: object) -> object:
    if not (isinstance(given, list | tuple) and len(given) == 2):
        raise InputError(
            Text("Mỗi ô chèn là một cặp [tầng, nhịp].", "Each panel is a pair, [storey, bay]."),
            Text("Ví dụ: panels = [[2, 1], [3, 1]].", "For example: panels = [[2, 1], [3, 1]]."),
        )
    return given


_BY_STOREY = BeforeValidator(_as_list)
_Span = Annotated[Length, Within(0.5, 50)]
_Size = Annotated[Length, Within(0.01, 5), Usual(0.1, 2.5)]
_Place = Annotated[tuple[StrictInt, StrictInt], BeforeValidator(_as_pair)]
_Places = Annotated[tuple[_Place, ...], Field(min_length=1, max_length=MAX_STOREYS * MAX_BAYS)]
_Wind = Annotated[tuple[Annotated[LineLoad, Within(-200, 200), Usual(0, 60)], ...], _BY_STOREY]


class SectionTable(Table):
    b: _Size = field(..., ("Chiều rộng b", "Width b"), ("Vuông góc với khung.", "Across the frame."))
    h: _Size = field(..., ("Chiều cao h", "Depth h"), ("Trong mặt phẳng khung.", "In the plane of the frame."))


class FrameTable(Table):
    material: str = field(..., ("Vật liệu, tên trong [materials]", "Material, from [materials]"))
    bays: Annotated[tuple[Annotated[_Span, Usual(1, 20)], ...], Series()] = field(
        ..., ("Nhịp giữa tim cột", "Bay, axis to axis"), min_length=1, max_length=MAX_BAYS
    )
    storey_heights: Annotated[tuple[Annotated[_Span, usual.STOREY_HEIGHT], ...], Series()] = field(
        ...,
        ("Chiều cao tầng", "Storey height"),
        ("Từ dưới lên.", "From the base up."),
        min_length=1,
        max_length=MAX_STOREYS,
    )
    columns: Annotated[tuple[SectionTable, ...], _BY_STOREY] = field(
        ..., ("Cột", "Columns"), ("Một tiết diện chung, hoặc mỗi tầng một tiết diện.", "One section, or one a storey.")
    )
    beams: Annotated[tuple[SectionTable, ...], _BY_STOREY] = field(
        ..., ("Dầm", "Beams"), ("Một tiết diện chung, hoặc mỗi tầng một tiết diện.", "One section, or one a storey.")
    )
    shear_deformation: StrictBool = field(True, ("Kể đến biến dạng cắt", "Shear deformation"))
    stiffness_factor: Annotated[Ratio, Within(0.01, 10), Usual(0.1, 3)] = field(
        1.0, ("Hệ số độ cứng", "Stiffness factor"), ("Uốn và cắt; 0,5 nếu nứt.", "Bending and shear; 0.5 if cracked.")
    )


class OpeningTable(Table):
    panels: _Places = field(..., ("Các ô có lỗ mở, theo tầng; nhịp", "Panels that have it, as storey; bay"))
    width: Annotated[Length, Within(0.1, 50), usual.OPENING_WIDTH] = field(..., ("Chiều rộng", "Width"))
    height: Annotated[Length, Within(0.1, 50), usual.OPENING_HEIGHT] = field(..., ("Chiều cao", "Height"))
    at: Annotated[Length, Within(0, 50), usual.ALONG_WALL] | None = field(
        None,
        ("Vị trí", "Position"),
        ("Từ tim cột trái đến mép gần; mặc định ở giữa.", "Left column's axis to near edge; centred if left out."),
    )
    sill: Annotated[Length, Within(0, 50), usual.SILL] = field(
        0.0, ("Cao độ mép dưới", "Sill height"), ("Từ trục dầm dưới; 0 với cửa đi.", "Over lower beam's axis; door: 0.")
    )


class InfillTable(Table):
    wall: WallName | None = WALL_FIELD
    material: str | None = field(
        None, ("Tên vật liệu", "Material"), ("Có E1, E2, G12, nu12 hoặc cell.", "With E1, E2, G12, nu12, or a cell.")
    )
    thickness: Annotated[Length, Within(0.01, 1), usual.INFILL_THICKNESS] | None = field(
        None, ("Chiều dày", "Thickness"), ("Mặc định theo ô cơ sở của khối xây.", "The cell's own if left out.")
    )
    panels: _Places = field(..., ("Các ô, theo tầng; nhịp, đếm từ 1", "Panels, as storey; bay, from 1"))
    openings: tuple[OpeningTable, ...] = field((), ("Lỗ mở", "Openings"), max_length=MAX_OPENINGS)

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.wall is None:
            require_keys(self, "material", mend=Text("Hãy cho material hoặc wall.", "Give material or wall."))
        return self


class LoadsTable(Table):
    beams: Annotated[tuple[Annotated[LineLoad, Within(0, 1000), Usual(5, 300)], ...], _BY_STOREY] = field(
        (0.0,),
        ("Tải trọng đứng trên dầm", "Beam load"),
        (
            "Kể cả trọng lượng bản thân; khối lượng cũng được lấy từ đây.",
            "All self-weight included; gives the mass too.",
        ),
    )
    windward: _Wind = field((0.0,), ("Gió đẩy", "Windward load"), ("Hàng cột đầu, theo +X.", "First line, along +X."))
    leeward: _Wind = field((0.0,), ("Gió hút", "Leeward load"), ("Hàng cột cuối, theo +X.", "Last line, along +X."))
    floors: Annotated[tuple[Annotated[Force, Within(-1e5, 1e5), Usual(0, 3000)], ...], _BY_STOREY] = field(
        (0.0,), ("Lực ngang tại sàn, theo +X", "Floor force, along +X")
    )


class Schema(Study):
    materials: dict[str, Annotated[MaterialTable | BrickworkTable, or_brickwork(MaterialTable)]] = field(
        ..., ("Vật liệu", "Materials")
    )
    frame: FrameTable = field(..., ("Khung", "Frame"), ("Nút cứng, chân ngàm.", "Rigid joints, fixed bases."))
    infill: InfillTable = field(..., ("Tường chèn", "Infill"))
    loads: LoadsTable = field(
        ...,
        ("Tải trọng", "Loads"),
        (
            "Một tổ hợp: mỗi mục nhập một số chung, hoặc mỗi tầng một số.",
            "One combination: one value a key, or one a storey.",
        ),
    )
    uncertainty: UncertaintyTable = UNCERTAINTY_FIELD
