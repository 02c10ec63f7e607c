"""The [[building.walls]] and [[building.cores]] tables of a study file."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, StrictBool, model_validator

from khangchan.errors import InputError
from khangchan.parts import usual
from khangchan.parts.building.selection import (
    SILL_FIELD,
    STOREYS_FIELD,
    WALL_STOREYS_FIELD,
    X_SPAN_FIELD,
    Y_SPAN_FIELD,
    Factor,
    Selection,
)
from khangchan.studyfile.fields import field
from khangchan.studyfile.quantities import Length, Usual, Within
from khangchan.studyfile.schema import Table, plain_name
from khangchan.text import Text

MAX_WALLS = 200
MAX_OPENINGS = 50


def _lower_case(written: object) -> object:
    return written.strip().lower() if isinstance(written, str) else written


Side = Annotated[Literal["-x", "+x", "-y", "+y"], BeforeValidator(_lower_case)]
_Coordinate = Annotated[Length, usual.COORDINATE]
_Point = tuple[_Coordinate, _Coordinate]


class OpeningTable(Table):
    width: Annotated[Length, Within(0.1, 100), usual.OPENING_WIDTH] = field(..., ("Chiều rộng", "Width"))
    height: Annotated[Length, Within(0.1, 50), usual.OPENING_HEIGHT] = field(..., ("Chiều cao", "Height"))
    at: Annotated[Length, usual.ALONG_WALL] | None = field(
        None,
        ("Vị trí", "Position"),
        ("Từ đầu vách đến mép gần; mặc định ở giữa.", "From the wall's start to its nearer edge; centred if left out."),
    )
    sill: Annotated[Length, Within(0, 50), usual.SILL] = SILL_FIELD
    storeys: Selection | None = WALL_STOREYS_FIELD


class CoreOpeningTable(OpeningTable):
    side: Side = field(..., ("Mặt có lỗ mở, gọi theo hướng pháp tuyến ngoài", "Its side, by the way that it faces"))


class WallTable(Table):
    name: Annotated[str, AfterValidator(plain_name)] = field("", ("Tên", "Name"), max_length=40)
    x: Selection | None = X_SPAN_FIELD
    y: Selection | None = Y_SPAN_FIELD
    start: _Point | None = field(None, ("Điểm đầu hoặc góc lõi X; Y", "Start or core's corner X; Y"))
    end: _Point | None = field(None, ("Điểm cuối hoặc góc đối X; Y", "End or opposite corner X; Y"))
    storeys: Selection | None = STOREYS_FIELD
    thickness: Annotated[Length, Within(0.05, 3), Usual(0.1, 1.5)] = field(
        ..., ("Chiều dày, đối xứng qua trục", "Thickness, centred")
    )
    material: str | None = field(None, ("Vật liệu, nếu khác vật liệu của nhà", "Material, if not the building's"))
    stiffness_factor: Factor | None = field(
        None, ("Hệ số độ cứng chống uốn và dọc trục của vách", "Its own bending and axial stiffness factor")
    )
    shear_stiffness_factor: Factor | None = field(
        None, ("Hệ số độ cứng chống cắt của vách", "Its own shear stiffness factor")
    )
    lintel_stiffness_factor: Factor | None = field(
        None, ("Hệ số độ cứng lanh tô", "Lintel stiffness factor"), ("Trên và dưới lỗ mở.", "Above and below openings.")
    )
    keep_columns: StrictBool = field(False, ("Giữ các cột làm cấu kiện biên", "Keep columns as boundary members"))
    openings: tuple[OpeningTable, ...] = field((), ("Lỗ mở", "Openings"), max_length=MAX_OPENINGS)

    @model_validator(mode="after")
    def _one_position(self) -> Self:
        if [key for key in ("x", "y", "start", "end") if getattr(self, key)] not in (["x", "y"], ["start", "end"]):
            raise InputError(
                Text("Vị trí của vách thiếu hoặc thừa số liệu.", "The position has keys missing or in conflict."),
                Text(
                    "Hãy cho x và y (tên trục), hoặc start và end (tọa độ).",
                    "Give x and y (grid lines), or start and end (coordinates).",
                ),
            )
        return self


class CoreTable(WallTable):
    sides: tuple[Side, ...] = field(("-x", "+x", "-y", "+y"), ("Các mặt có vách", "Sides with a wall"), min_length=1)
    openings: tuple[CoreOpeningTable, ...] = field((), ("Lỗ mở", "Openings"), max_length=MAX_OPENINGS)

    @model_validator(mode="after")
    def _openings_in_walls(self) -> Self:
        for number, opening in enumerate(self.openings, 1):
            if opening.side not in self.sides:
                cause = Text("Lõi không có vách ở cạnh này.", "The core has no wall on this side.")
                mend = Text("Hãy chọn một trong: {sides}.", "Choose one of: {sides}.", sides=", ".join(self.sides))
                raise InputError(cause, mend, where=f"openings[{number}].side")
        return self
