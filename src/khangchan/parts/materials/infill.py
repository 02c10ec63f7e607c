"""Brickwork among the [materials] of a study file: four constants, or a cell to homogenise."""

import math
from dataclasses import replace
from typing import Annotated, Self

from pydantic import PrivateAttr, model_validator

from khangchan.errors import InputError
from khangchan.parts import usual
from khangchan.parts.materials.cell import CellTable, homogenised
from khangchan.structures.masonry.brickwork import Brickwork
from khangchan.studyfile.fields import field
from khangchan.studyfile.keys import require_keys
from khangchan.studyfile.quantities import Positive, Ratio, Stress, Usual, Within, extremes
from khangchan.studyfile.salvage import Chosen
from khangchan.studyfile.schema import Table
from khangchan.text import Text

CONSTANTS = ("E1", "E2", "G12", "nu12")

_Modulus = Annotated[Stress, Positive, Within(1, 1e5)]


class BrickworkTable(Table):
    form_label = Text("Khối xây", "Brickwork")
    E1: Annotated[_Modulus, usual.MASONRY_MODULUS] | None = field(
        None, ("E~1~ dọc mạch vữa ngang", "E~1~ along the bed joints")
    )
    E2: Annotated[_Modulus, usual.MASONRY_MODULUS] | None = field(
        None, ("E~2~ vuông góc mạch vữa ngang", "E~2~ across the bed joints")
    )
    G12: Annotated[_Modulus, Usual(50, 8000)] | None = field(None, ("Mô đun trượt G~12~", "Shear modulus G~12~"))
    nu12: Annotated[Ratio, Within(0), Usual(0.02, 0.5)] | None = field(
        None, ("ν~12~ = −S~12~/S~11~", "ν~12~ = −S~12~/S~11~")
    )
    cell: CellTable | None = field(
        None, ("Phân tố khối xây", "Masonry cell"), ("Thay cho bốn hằng số đàn hồi.", "In place of the four constants.")
    )
    # Survives the copy that makes an uncertain case, whose cell is then homogenised near this one.
    _written_cell: CellTable | None = PrivateAttr(None)

    def model_post_init(self, context: object, /) -> None:
        self._written_cell = vars(self).get("cell")

    @model_validator(mode="after")
    def _check(self) -> Self:
        mend = Text("Hãy cho đủ E1, E2, G12 và nu12, hoặc chỉ cho cell.", "Give E1, E2, G12 and nu12, or only cell.")
        if self.cell is None:
            require_keys(self, *CONSTANTS, mend=mend)
        for key in CONSTANTS:
            if self.cell is not None and getattr(self, key) is not None:
                raise InputError(
                    Text("Mục này không dùng cùng với cell.", "This key conflicts with cell."), mend, where=key
                )
        if self.E1 is not None and self.E2 is not None and self.nu12 is not None:
            _check_positive_definite(min(extremes(self.E1)), max(extremes(self.E2)), max(extremes(self.nu12)))
        return self

    def brickwork(self, thickness: float | None) -> Brickwork:
        """A wall of that thickness in m, or with none given, of the cell's own."""
        if self.cell is not None:
            found = homogenised(self.cell, near=None if self.cell is self._written_cell else self._written_cell)
            return replace(found, thickness=thickness or found.thickness)
        if thickness is None:
            raise InputError(
                Text("Chưa nhập chiều dày tường chèn.", "The infill's thickness is missing."),
                Text("Hãy thêm thickness, không kể lớp trát.", "Add thickness, without the plaster."),
            )
        E1, E2, G12, nu12 = (float(getattr(self, key)) for key in CONSTANTS)
        return Brickwork(E1, E2, G12, nu12, thickness)


def or_brickwork(isotropic: type[Table]) -> Chosen:
    """Reads a material as brickwork if it has a key of brickwork's, and otherwise as `isotropic`.

    Annotate the union with it: `Annotated[MaterialTable | BrickworkTable, or_brickwork(MaterialTable)]`.
    """
    own_keys = {key.lower() for key in BrickworkTable.model_fields}

    return Chosen(lambda given: BrickworkTable if any(key.lower() in own_keys for key in given) else isotropic)


def _check_positive_definite(E1: float, E2: float, nu12: float) -> None:
    limit = math.sqrt(E1 / E2)
    if nu12 >= limit * (1 - 1e-6):
        raise InputError(
            Text(
                "Ma trận độ cứng không xác định dương: nu12 = {nu:g} phải nhỏ hơn √(E1/E2) = {limit:.3g}.",
                "The material is not positive definite: nu12 = {nu:g} must be under √(E1/E2) = {limit:.3g}.",
                nu=nu12,
                limit=limit,
            ),
            Text(
                "Hãy kiểm tra E1, E2 và nu12; khối xây thường có nu12 từ 0,1 đến 0,25.",
                "Check E1, E2 and nu12; that of brickwork is usually 0.1 to 0.25.",
            ),
            where="nu12",
        )
