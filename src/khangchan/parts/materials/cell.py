"""The `cell` table: bricks and mortar, to be homogenised."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from khangchan.errors import InputError
from khangchan.parts import usual
from khangchan.structures.masonry.brickwork import Brickwork
from khangchan.structures.masonry.cell.pattern import Bond, Cell, Isotropic
from khangchan.studyfile.fields import field
from khangchan.studyfile.quantities import Length, Positive, Ratio, Stress, Usual, Within, extremes
from khangchan.studyfile.schema import Table
from khangchan.text import Text

LARGEST_SIZE = 2.0  # m; a larger one is in millimetres
SMALLEST_SIZE = 1e-4
MOST_STRETCHER_COURSES = 5
# Headers are modelled flush with both faces, which stretches or shortens them by at most this share.
HEADER_MISFIT = 0.05

Poisson = Annotated[Ratio, Within(0.0, 0.45), usual.POISSON]
Modulus = Annotated[Stress, Positive, Within(0.01, 1e6), Usual(100, 60_000)]
Size = Annotated[Length, Positive, Within(SMALLEST_SIZE)]
_BONDS = {"running": Text("So le", "Running"), "stack": Text("Trùng mạch", "Stack")}
_WALLS = {"half-brick": Text("Tường nửa viên", "Half brick"), "full-brick": Text("Tường một viên", "Full brick")}


class BrickTable(Table):
    length: Annotated[Size, Usual(0.1, 0.8)] = field(..., ("Chiều dài", "Length"))
    height: Annotated[Size, Usual(0.03, 0.4)] = field(..., ("Chiều cao", "Height"))
    thickness: Annotated[Size, Usual(0.03, 0.4)] = field(
        ..., ("Chiều dày", "Thickness"), ("Của tường nửa viên.", "That of a half-brick wall.")
    )
    E: Modulus = field(
        ...,
        ("Mô đun đàn hồi E", "Young's modulus E"),
        ("Tính trên tiết diện nguyên, kể cả lỗ rỗng.", "On the gross area, holes included."),
    )
    nu: Poisson = field(..., ("Hệ số Poisson ν", "Poisson's ratio ν"))


class MortarTable(Table):
    joint: Annotated[Size, Usual(0.001, 0.04)] = field(
        ...,
        ("Chiều dày mạch vữa", "Joint thickness"),
        ("Chung cho mạch ngang, mạch đứng và mạch dọc.", "Bed, head and collar."),
    )
    E: Modulus = field(..., ("Mô đun đàn hồi E", "Young's modulus E"))
    nu: Poisson = field(..., ("Hệ số Poisson ν", "Poisson's ratio ν"))


class CellTable(Table):
    bond: Bond = field(..., ("Cách xây", "Bond"), ("So le: lệch nửa viên.", "Running: half-brick lap."), choices=_BONDS)
    wall: Literal["half-brick", "full-brick"] = field(
        "half-brick", ("Loại tường", "Wall"), ("Một lớp hoặc hai lớp.", "One leaf, or two."), choices=_WALLS
    )
    stretcher_courses: int | None = field(
        None,
        ("Số hàng dọc giữa hai hàng ngang", "Stretcher courses"),
        ("Trong tường một viên; bỏ trống: không có hàng ngang.", "In a full-brick wall; left out, no headers."),
        strict=True,
        ge=1,
        le=MOST_STRETCHER_COURSES,
    )
    brick: BrickTable = field(..., ("Gạch", "Brick"))
    mortar: MortarTable = field(..., ("Vữa", "Mortar"))

    @model_validator(mode="after")
    def _check(self) -> Self:
        self._check_sizes()
        if self.stretcher_courses is not None:
            self._check_headers()
        return self

    def _check_sizes(self) -> None:
        sides = {f"brick.{key}": getattr(self.brick, key) for key in ("length", "height", "thickness")}
        for key, size in {**sides, "mortar.joint": self.mortar.joint}.items():
            if (greatest := extremes(size)[1]) > LARGEST_SIZE:
                raise InputError(
                    Text(
                        "{size:g} m vượt giới hạn {top:g} m.",
                        "{size:g} m is past the limit of {top:g} m.",
                        size=greatest,
                        top=LARGEST_SIZE,
                    ),
                    Text(
                        'Số không kèm đơn vị tính bằng mét; hãy ghi "{size:g} mm".',
                        'A plain number is in metres; write "{size:g} mm".',
                        size=greatest,
                    ),
                    where=key,
                )
        for key, size in sides.items():
            if extremes(self.mortar.joint)[1] >= extremes(size)[0]:
                raise InputError(
                    Text("Mạch vữa phải mỏng hơn {key}.", "The joint must be thinner than {key}.", key=key),
                    Text("Hãy kiểm tra đơn vị của cả hai.", "Check the units of both."),
                    where="mortar.joint",
                )

    def _check_headers(self) -> None:
        if (self.bond, self.wall) != ("running", "full-brick"):
            raise InputError(
                Text(
                    "Hàng gạch ngang chỉ có ở tường một viên xây so le.",
                    "Only a full-brick wall in running bond has header courses.",
                ),
                Text(
                    'Ghi bond = "running" và wall = "full-brick", hoặc bỏ mục này.',
                    'Set bond = "running" and wall = "full-brick", or remove this key.',
                ),
                where="stretcher_courses",
            )
        thickness = 2 * self.brick.thickness + self.mortar.joint
        if abs(thickness / self.brick.length - 1) > HEADER_MISFIT:
            raise InputError(
                Text(
                    "Viên gạch ngang dài {length:g} mm không khớp với tường dày {wall:g} mm.",
                    "A header {length:g} mm long does not fit a wall {wall:g} mm thick.",
                    length=1000 * self.brick.length,
                    wall=1000 * thickness,
                ),
                Text(
                    "Chiều dài gạch phải bằng hai lần chiều dày cộng một mạch vữa, sai lệch không quá {misfit:.0%}.",
                    "The brick's length must be twice its thickness plus one joint, within {misfit:.0%}.",
                    misfit=HEADER_MISFIT,
                ),
                where="stretcher_courses",
            )
        if 3 * extremes(self.mortar.joint)[1] >= extremes(self.brick.length)[0]:
            raise InputError(
                Text("Mạch vữa quá dày để xây hàng ngang so le.", "The joint is too thick for the headers to lap."),
                Text("Mạch phải mỏng hơn 1/3 chiều dài gạch.", "It must be under a third of the brick's length."),
                where="mortar.joint",
            )

    def cell(self) -> Cell:
        """At the code values of any uncertain numbers."""
        brick, mortar = self.brick, self.mortar
        return Cell(
            self.bond,
            float(brick.length),
            float(brick.height),
            float(brick.thickness),
            float(mortar.joint),
            Isotropic(float(brick.E), float(brick.nu)),
            Isotropic(float(mortar.E), float(mortar.nu)),
            leaves=2 if self.wall == "full-brick" else 1,
            stretcher_courses=self.stretcher_courses,
        )


def homogenised(table: CellTable, near: CellTable | None = None) -> Brickwork:
    """The wall's membrane constants, as a `masonry-cell` study gives them. Equal tables are solved once.

    For one of many uncertain cases, give the table that it was realised from as `near`: that is several times quicker.
    """
    from khangchan.structures.masonry.cell.homogenisation import membrane_constants, membrane_constants_near

    return membrane_constants(table.cell()) if near is None else membrane_constants_near(table.cell(), near.cell())
