"""An ETABS model as a study names it, and what the results say of its import."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import model_validator

from khangchan.errors import InputError
from khangchan.parts import usual
from khangchan.parts.building.infill.schema import INFILL_MESH_FIELD, InfillMesh, InfillTable
from khangchan.parts.building.materials import Materials, MaterialTable
from khangchan.parts.building.picking import KINDS, Picking
from khangchan.parts.building.selection import MAX_OVERRIDES, Factor, changes_nothing
from khangchan.parts.materials.infill import BrickworkTable
from khangchan.structures.infill.openings import Opening
from khangchan.structures.infill.spans import Span
from khangchan.studyfile.fields import field
from khangchan.studyfile.keys import missing
from khangchan.studyfile.quantities import Exact, Length, Ratio, Stress, Usual, Within
from khangchan.studyfile.schema import Table
from khangchan.text import Text

if TYPE_CHECKING:
    from khangchan.formats.e2k import LeftOut


_Coordinate = Annotated[Length, Exact, usual.COORDINATE]
_Point = tuple[_Coordinate, _Coordinate]
_IN_PLACE = "Cho cấu kiện bê tông, thay cho hệ số trong mô hình.", "Of concrete, in place of the model's own modifiers."
_BENDING_FIELD: Any = field(None, ("Hệ số độ cứng chống uốn", "Bending stiffness factor"), _IN_PLACE)
_SHEAR_FIELD: Any = field(None, ("Hệ số độ cứng chống cắt", "Shear stiffness factor"), _IN_PLACE)


class Cracking(Picking):
    kind: Literal["column", "beam", "beam-x", "beam-y", "brace", "wall", "slab"] | None = field(
        None, ("Loại cấu kiện", "Kind of member"), choices=KINDS
    )
    stiffness_factor: Factor | None = _BENDING_FIELD
    shear_stiffness_factor: Factor | None = _SHEAR_FIELD

    @model_validator(mode="after")
    def _changes_something(self) -> Self:
        if self.stiffness_factor is None and self.shear_stiffness_factor is None:
            raise changes_nothing("stiffness_factor, shear_stiffness_factor")
        return self


class AddedInfillTable(InfillTable):
    start: _Point | None = field(
        None, ("X; Y của cột ở một đầu", "X; Y of the column at one end"), ("Thay cho x và y.", "In place of x and y.")
    )
    end: _Point | None = field(None, ("X; Y của cột ở đầu kia", "X; Y of the column at the other end"))
    E: Annotated[Stress, Within(10, 1e5), usual.MASONRY_MODULUS] | None = field(
        None,
        ("Mô đun đàn hồi theo đường chéo", "Modulus along the diagonal"),
        ("Thay cho material.", "In place of material."),
    )
    opening_share: Annotated[Ratio, Within(0, 1), usual.SHARE] | None = field(
        None,
        ("Tỷ lệ lỗ mở trên ô thông thủy", "Openings' share of the clear panel"),
        ("Thay cho openings; coi là một lỗ ở giữa.", "In place of openings; taken as one, in the middle."),
    )

    @model_validator(mode="after")
    def _one_way_each(self) -> Self:
        for key, other in (("start", "x"), ("start", "y"), ("E", "material"), ("opening_share", "openings")):
            if {key, other} <= self.model_fields_set:
                raise InputError(
                    Text("Mục này không dùng cùng với {key}.", "Cannot go with {key}.", key=key), where=other
                )
        if (self.start is None) != (self.end is None):
            raise missing("end" if self.start else "start")
        return self

    def masonry(self, materials: Materials) -> MaterialTable | BrickworkTable | None:
        return super().masonry(materials) if self.E is None else MaterialTable.model_construct(E=self.E)

    def openings_in(self, span: Span) -> list[Opening]:
        return [span.centred(self.opening_share)] if self.opening_share else super().openings_in(span)


class EtabsTable(Table):
    form_label = Text("Mô hình ETABS (.e2k)", "ETABS model (.e2k)")
    etabs: str = field(..., ("Mô hình ETABS (.e2k, .$et)", "ETABS model (.e2k, .$et)"), min_length=1, max_length=1000)
    mesh_size: Annotated[Length, Within(0.1, 20), Exact, Usual(0.1, 10)] | None = field(
        None,
        ("Cạnh lớn nhất của phần tử vỏ", "Longest side of a shell"),
        ("Bỏ trống: tự động.", "Automatic if left out."),
    )
    stiffness_factor: Factor | None = _BENDING_FIELD
    shear_stiffness_factor: Factor | None = _SHEAR_FIELD
    members: tuple[Cracking, ...] = field((), ("Cấu kiện khai báo riêng", "Member changes"), max_length=MAX_OVERRIDES)
    load_factors: dict[str, Annotated[Ratio, Within(0, 10), Usual(0, 3)]] = field(
        dict,
        ("Hệ số của trường hợp tải", "Factor on a load pattern"),
        ("Theo tên; nhân cả khối lượng lẫn tải trọng đứng.", "By its name; on mass and on gravity alike."),
    )
    infill: tuple[AddedInfillTable, ...] = field((), ("Tường chèn", "Infill"), max_length=2 * MAX_OVERRIDES)
    infill_mesh: InfillMesh = INFILL_MESH_FIELD


@dataclass(frozen=True)
class ImportResults:
    file: str
    version: str
    units: str  # the file's
    p_delta: bool
    left_out: tuple["LeftOut", ...]
    approximated: tuple["LeftOut", ...] = ()
