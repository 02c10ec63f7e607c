"""The hoops and bars of a concrete section, as a study file gives them."""

from dataclasses import replace
from typing import Annotated, Literal

from pydantic import Field, StrictBool, StrictInt

from khangchan.errors import InputError
from khangchan.parts import usual
from khangchan.structures.confinement import Hoops
from khangchan.studyfile.fields import field
from khangchan.studyfile.keys import forbid_keys
from khangchan.studyfile.quantities import Length, Ratio, Stress, Usual, Within
from khangchan.studyfile.schema import Table
from khangchan.text import Text
from khangchan.units import MPA

BarDiameter = Annotated[Length, Within(0.004, 0.1), Usual(0.006, 0.06)]
BarCount = Annotated[StrictInt, Field(ge=2, le=200)]  # on one face, corners included
_Legs = Annotated[StrictInt, Field(ge=2, le=50)]
_THEORIES = {"mander": Text("Mander"), "kent-park": Text("Kent–Park")}


class HoopsTable(Table):
    diameter: BarDiameter = field(..., ("Đường kính", "Diameter"))
    spacing: Annotated[Length, Within(0.02, 1), Usual(0.04, 0.6)] = field(
        ..., ("Bước đai, từ tim đến tim", "Pitch between centres")
    )
    fy: Annotated[Stress, Within(100, 2000), usual.STEEL_YIELD] = field(..., ("Giới hạn chảy", "Yield strength"))
    legs_along: _Legs = field(
        2,
        ("Số nhánh đai theo phương dọc (tiết diện chữ nhật)", "Legs running along, in a rectangle"),
        ("Dọc cầu, hoặc theo phương đẩy.", "Along a bridge, or along the push."),
    )
    legs_across: _Legs = field(
        2, ("Số nhánh đai theo phương ngang (tiết diện chữ nhật)", "Legs running across, in a rectangle")
    )
    spiral: StrictBool = field(False, ("Đai xoắn (tiết diện tròn)", "A spiral, in a circular section"))

    def hoops(self) -> Hoops:
        legs = (self.legs_along, self.legs_across)
        sizes = float(self.diameter), float(self.spacing), self.fy * MPA
        return Hoops(*sizes, legs, self.spiral)

    def require_shape(self, *, circle: bool, sides: str) -> None:
        """For the table that holds this under `hoops`. `sides` names its keys for a rectangle."""
        shape, foreign = ("diameter", ("legs_across", "legs_along")) if circle else (sides, ("spiral",))
        try:
            forbid_keys(self, shape, *foreign)
        except InputError as error:
            for each in error.faults:
                each.place_within("hoops")
            raise


class ConfiningHoopsTable(HoopsTable):
    """With what the published model needs for the law of its core."""

    eps_su: Annotated[Ratio, Within(0.01, 0.3), Usual(0.03, 0.2)] = field(
        0.09, ("Biến dạng của cốt đai ứng với ứng suất lớn nhất", "Hoop strain at peak stress")
    )
    model: Literal["mander", "kent-park"] = field(
        "mander", ("Mô hình bê tông bị hạn chế biến dạng", "Theory of confinement"), choices=_THEORIES
    )

    def hoops(self) -> Hoops:
        return replace(super().hoops(), rupture_strain=float(self.eps_su), theory=self.model)
