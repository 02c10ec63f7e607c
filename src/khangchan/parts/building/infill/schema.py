"""The [[building.infill]] tables of a study file."""

from typing import Annotated, Any, Literal, Self

from pydantic import PrivateAttr, StrictBool, model_validator

from khangchan.errors import InputError
from khangchan.parts import usual
from khangchan.parts.building.materials import Materials, MaterialTable
from khangchan.parts.building.selection import (
    MAX_OVERRIDES,
    SILL_FIELD,
    STOREYS_FIELD,
    X_SPAN_FIELD,
    Y_SPAN_FIELD,
    Factor,
    Selection,
)
from khangchan.parts.materials.infill import BrickworkTable
from khangchan.parts.materials.presets import (
    BRICK_FIELD,
    MORTAR_FIELD,
    WALL_FIELD,
    BrickStrength,
    MortarStrength,
    PresetWall,
    WallName,
    preset_wall,
)
from khangchan.structures.infill.openings import Opening
from khangchan.structures.infill.spans import Span
from khangchan.studyfile.fields import field
from khangchan.studyfile.keys import missing, require_keys
from khangchan.studyfile.quantities import Exact, Length, Positive, Stress, UnitWeight, Usual, Within
from khangchan.studyfile.schema import Table, given
from khangchan.text import Text

MAX_OPENINGS = 10
_MODELS = {"membrane": Text("Phần tử màng", "Membrane"), "strut": Text("Thanh chống tương đương", "Equivalent strut")}


class InfillOpeningTable(Table):
    width: Annotated[Length, Within(0.1, 100), usual.OPENING_WIDTH] = field(..., ("Chiều rộng", "Width"))
    height: Annotated[Length, Within(0.1, 50), usual.OPENING_HEIGHT] = field(..., ("Chiều cao", "Height"))
    at: Annotated[Length, usual.ALONG_WALL] | None = field(
        None,
        ("Vị trí", "Position"),
        ("Từ trục đầu nhịp đến mép gần; mặc định ở giữa.", "Span's first line to near edge; centred if left out."),
    )
    sill: Annotated[Length, Within(0, 50), usual.SILL] = SILL_FIELD


class InfillTable(Table):
    storeys: Selection | None = STOREYS_FIELD
    x: Selection | None = X_SPAN_FIELD
    y: Selection | None = Y_SPAN_FIELD
    remove: StrictBool = field(False, ("Bỏ các ô đã khai báo trước", "Remove earlier entries' panels"))
    wall: WallName | None = WALL_FIELD
    material: str | None = field(None, ("Vật liệu, tên trong [materials]", "Material, from [materials]"))
    thickness: Annotated[Length, Within(0.03, 1), usual.INFILL_THICKNESS] | None = field(
        None, ("Chiều dày chưa trát", "Unplastered thickness")
    )
    model: Literal["membrane", "strut"] = field("membrane", ("Mô hình", "Model"), choices=_MODELS)
    openings: tuple[InfillOpeningTable, ...] = field(
        (), ("Lỗ mở trong mỗi ô", "Openings in every panel"), max_length=MAX_OPENINGS
    )
    unit_weight: Annotated[UnitWeight, Within(0, 60), usual.MASONRY_WEIGHT] | None = field(
        None,
        ("Trọng lượng riêng", "Unit weight"),
        (
            "Kể cả trát. Mặc định theo loại tường hoặc vật liệu, hoặc 18.",
            "With plaster. The preset's or the material's, or 18.",
        ),
    )
    stiffness_factor: Factor = field(1.0, ("Hệ số độ cứng kể đến nứt", "Stiffness factor, for cracking"))
    strength: Annotated[Stress, Positive, Within(high=60), usual.MASONRY_STRENGTH] | None = field(
        None, ("Cường độ chịu nén", "Compressive strength")
    )
    shear_strength: Annotated[Stress, Positive, Within(high=5), usual.BOND_STRENGTH] | None = field(
        None, ("Cường độ chịu cắt của mạch vữa ngang", "Shear strength of the bed joints")
    )
    brick: BrickStrength | None = BRICK_FIELD
    mortar: MortarStrength | None = MORTAR_FIELD
    _nonlinear: bool = PrivateAttr(False)

    @model_validator(mode="after")
    def _adds_or_removes(self) -> Self:
        if self.remove and (others := sorted(self.model_fields_set - {"storeys", "x", "y", "start", "end", "remove"})):
            cause = Text("Mục này không dùng cùng với remove.", "This key does not go with remove.")
            raise InputError(cause, Text("Hãy tách thành hai mục.", "Make two entries."), where=others[0])
        if not self.remove and not self.material and not self.wall and "E" not in self.model_fields_set:
            mend = Text(
                'Hãy nêu tên khối xây trong [materials], hoặc chọn loại tường như wall = "gạch đặc 220".',
                'Name the brickwork under [materials], or a preset such as wall = "solid clay 220".',
            )
            raise missing("material", mend)
        if given(self, "brick", "mortar"):
            require_keys(self, "wall")
        return self

    @property
    def preset(self) -> PresetWall | None:
        return None if self.wall is None else preset_wall(self.wall, self)

    @property
    def sliding_strength(self) -> float | None:
        """A preset's is the bare bond. Struts that fail have a fitted strength of their own, which that would halve."""
        return self.shear_strength if self._nonlinear or self.preset is None else self.preset.shear_strength

    def as_struts(self) -> Self:
        """For a nonlinear analysis, which takes every panel so."""
        struts = self.model_copy(update={"model": "strut"})
        struts._nonlinear = True
        return struts

    def masonry(self, materials: Materials) -> MaterialTable | BrickworkTable | None:
        """None where its stiffness is the preset's."""
        return materials[self.material] if self.material else None

    def openings_in(self, span: Span) -> list[Opening]:
        return [
            Opening((span.length - each.width) / 2 if each.at is None else each.at, each.sill, each.width, each.height)
            for each in self.openings
        ]


INFILL_FIELD: Any = field((), ("Tường chèn", "Infill"), max_length=MAX_OVERRIDES)
InfillMesh = Annotated[Length, Exact, Within(0.1, 10), Usual(0.1, 5)]
INFILL_MESH_FIELD: Any = field(0.75, ("Cạnh lớn nhất của phần tử tường chèn", "Longest side of the infill's elements"))
