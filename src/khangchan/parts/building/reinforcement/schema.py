"""The [reinforcement] table. Bars are written as on a drawing: 4d20, d8a100."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, StrictBool, StrictInt, model_validator

from khangchan.errors import InputError
from khangchan.parts.building.picking import Picking
from khangchan.parts.building.selection import (
    MAX_OVERRIDES,
    MEMBER_KINDS,
    STOREYS_FIELD,
    Names,
    Selection,
    changes_nothing,
)
from khangchan.studyfile.fields import field
from khangchan.studyfile.quantities import Length, Stress, Usual, Within
from khangchan.studyfile.schema import Table, given, suggestion
from khangchan.text import Text

# Specified yield strengths in MPa: TCVN 1651:2018, and the groups of older drawings.
STEELS = {
    **{f"CB{strength}-T": float(strength) for strength in (240, 300, 400)},
    **{f"CB{strength}-V": float(strength) for strength in (300, 400, 500, 600)},
    **{series + group: fy for series in "CA" for group, fy in (("I", 235.0), ("II", 295.0), ("III", 390.0))},
}
MEAN_OVER_SPECIFIED = 1.1  # Priestley, Calvi and Kowalsky (2007), Displacement-based seismic design of structures
USUAL_STEEL = "CB400-V"  # what a `building` study designs with, if it is told of no other
COLUMN_KEYS, BEAM_KEYS = ("bars", "bars_x"), ("top", "bottom")
_MM = 1000
_DIAMETER = r"(?:d|ø|φ|ϕ|∅|⌀|phi|fi|f)(\d{1,2})"


def _squeezed(written: str) -> str:
    return "".join(written.lower().split())


def read_bars(written: str) -> tuple[float, ...]:
    """The diameter of each bar in metres, the thickest first."""
    groups = [re.fullmatch(r"([1-9]\d?)" + _DIAMETER, part) for part in _squeezed(written).split("+")]
    diameters = [int(group[2]) for group in groups if group for _ in range(int(group[1]))]
    if not all(groups) or not all(6 <= each <= 50 for each in diameters):
        raise InputError(
            Text("Không đọc được cốt thép “{text}”.", "The bars “{text}” cannot be read.", text=written),
            Text(
                'Hãy ghi số thanh và đường kính từ 6 đến 50 mm, như "4d20" hoặc "2d22+2d18".',
                'Give the count and a diameter of 6 to 50 mm, such as "4d20" or "2d22+2d18".',
            ),
        )
    return tuple(each / _MM for each in sorted(diameters, reverse=True))


def read_hoops(written: str) -> tuple[float, float]:
    """Diameter and spacing in metres."""
    found = re.fullmatch(_DIAMETER + r"[a@s/](\d{2,3})", _squeezed(written))
    if not found or not (4 <= int(found[1]) <= 25 and 40 <= int(found[2]) <= 600):
        raise InputError(
            Text("Không đọc được cốt đai “{text}”.", "The hoops “{text}” cannot be read.", text=written),
            Text(
                'Hãy ghi đường kính (4 đến 25 mm) và bước đai (40 đến 600 mm), như "d8a100".',
                'Give the diameter (4 to 25 mm) and the spacing (40 to 600 mm), such as "d8a100".',
            ),
        )
    return int(found[1]) / _MM, int(found[2]) / _MM


def _readable(read: Any) -> AfterValidator:
    def check(written: str) -> str:
        read(written)
        return written

    return AfterValidator(check)


def _known_steel(written: str) -> str:
    for name in STEELS:
        if _squeezed(name).replace("-", "") == _squeezed(written).replace("-", ""):
            return name
    cause = Text("Không biết mác thép “{name}”.", "“{name}” is not a known steel.", name=written)
    raise InputError(cause, suggestion(written, STEELS))


WrittenBars = Annotated[str, Field(max_length=100), _readable(read_bars)]
_Hoops = Annotated[str, Field(max_length=100), _readable(read_hoops)]
SteelGrade = Annotated[str, AfterValidator(_known_steel)]
_Cover = Annotated[Length, Within(0.015, 0.2), Usual(0.015, 0.1)]
_Yield = Annotated[Stress, Within(100, 1000), Usual(200, 700)]
_Count = Annotated[StrictInt, Field(ge=2, le=30)]
_Legs = Annotated[tuple[_Count, _Count], BeforeValidator(lambda legs: (legs, legs) if isinstance(legs, int) else legs)]
_HOOPS_FIELD: Any = field(None, ("Cốt đai", "Hoops"), ('Ở đầu cấu kiện: "d8a100".', 'At the member ends: "d8a100".'))
_SPAN_FIELD: Any = field(
    None,
    ("Cốt thép lớp dưới ở giữa nhịp", "Bottom bars at midspan"),
    ("Mặc định như bottom.", "By default as bottom."),
)


class ColumnBars(Table):
    bars: WrittenBars | None = field(
        None,
        ("Cốt thép dọc", "Bars"),
        ('Tất cả: "8d20". Bốn thanh lớn nhất ở góc.', 'All of them: "8d20". The four thickest go to the corners.'),
    )
    bars_x: _Count | None = field(
        None,
        ("Số thanh trên mỗi mặt theo X", "Bars on each face along X"),
        ("Bỏ trống: bố trí đều.", "Evenly spaced if left out."),
    )
    hoops: _Hoops | None = _HOOPS_FIELD
    legs: _Legs = field((2, 2), ("Số nhánh đai: một số, hoặc theo X; Y", "Hoop legs: one number, or along X; Y"))


class BeamBars(Table):
    top: WrittenBars | None = field(
        None,
        ("Cốt thép lớp trên", "Top bars"),
        (
            'Tại gối, kể cả thép sàn cùng làm việc: "2d20+2d18".',
            'At the supports, with effective slab bars: "2d20+2d18".',
        ),
    )
    bottom: WrittenBars | None = field(None, ("Cốt thép lớp dưới, neo vào gối", "Bottom bars anchored in the supports"))
    span: WrittenBars | None = _SPAN_FIELD
    hoops: _Hoops | None = _HOOPS_FIELD
    legs: _Legs = field(
        (2, 2), ("Số nhánh đai: một số, hoặc nhánh đứng; nhánh ngang", "Hoop legs: one number, or upright; level")
    )


class BarsOverride(Picking):
    kind: Literal["column", "beam", "beam-x", "beam-y"] | None = field(
        None, ("Loại cấu kiện", "Kind of member"), choices=MEMBER_KINDS
    )
    bars: WrittenBars | None = field(
        None,
        ("Cốt thép dọc của cột", "Column bars"),
        ("Khi đó bars_x của các mục trước không còn dùng.", "Also drops an earlier bars_x."),
    )
    bars_x: _Count | None = field(None, ("Số thanh trên mỗi mặt cột theo X", "Column bars on each face along X"))
    top: WrittenBars | None = field(None, ("Cốt thép lớp trên của dầm", "Top bars of beams"))
    bottom: WrittenBars | None = field(None, ("Cốt thép lớp dưới của dầm", "Bottom bars of beams"))
    span: WrittenBars | None = _SPAN_FIELD
    hoops: _Hoops | None = field(None, ("Cốt đai ở đầu cấu kiện", "Hoops at the members' ends"))
    legs: _Legs | None = field(None, ("Số nhánh đai", "Hoop legs"))
    cover: _Cover | None = field(None, ("Khoảng cách từ mép đến tâm cốt thép", "Cover to the bar centres"))
    fy: _Yield | None = field(None, ("Giới hạn chảy trung bình", "Mean yield strength"))

    @model_validator(mode="after")
    def _fits_its_kind(self) -> Self:
        for key in given(self, *((*BEAM_KEYS, "span") if self.kind == "column" else COLUMN_KEYS if self.kind else ())):
            cause = Text("Mục này không dùng cho {kind}.", "This key does not go with {kind}.", kind=self.kind)
            mend = Text("Cột dùng bars; dầm dùng top và bottom.", "Columns take bars; beams take top and bottom.")
            raise InputError(cause, mend, where=key)
        if not self.model_fields_set - Picking.model_fields.keys():
            raise changes_nothing("bars, top, bottom, hoops, legs, cover, fy")
        return self


class ReinforcementTable(Table):
    steel: SteelGrade | None = field(None, ("Mác thép dọc, như CB400-V", "Grade of the bars, such as CB400-V"))
    fy: _Yield | None = field(
        None,
        ("Giới hạn chảy trung bình", "Mean yield strength"),
        ("Mặc định bằng 1,1 lần giới hạn chảy của mác thép.", "By default 1.1 × the grade's."),
    )
    hoop_steel: SteelGrade = field("CB240-T", ("Mác thép đai", "Grade of the hoops"))
    cover: _Cover = field(0.04, ("Khoảng cách từ mép đến tâm cốt thép", "Cover to the bar centres"))
    columns: ColumnBars = field(ColumnBars, ("Mọi cột", "Every column"))
    beams: BeamBars = field(BeamBars, ("Mọi dầm", "Every beam"))
    members: tuple[BarsOverride, ...] = field(
        (), ("Cốt thép khai báo riêng, mục sau thay mục trước", "Changes, in order"), max_length=MAX_OVERRIDES
    )


class WallSteel(Table):
    name: Names | None = field(None, ("Tên vách", "Walls, by name"), ('Như "V1" hoặc "P*".', 'Such as "V1" or "P*".'))
    storeys: Selection | None = STOREYS_FIELD
    vertical: _Hoops | None = field(
        None,
        ("Cốt thép đứng của bụng vách", "Vertical bars of the web"),
        ('Mỗi mặt: "d12a200".', 'On each face: "d12a200".'),
    )
    horizontal: _Hoops | None = field(None, ("Cốt thép ngang, mỗi mặt", "Horizontal bars, on each face"))
    boundary: WrittenBars | None = field(
        None,
        ("Cốt thép dọc của phần đầu tường", "Bars of a boundary element"),
        ('Ở mỗi đầu: "8d20". Cần có vertical.', 'At each end: "8d20". Needs vertical.'),
    )
    boundary_length: Annotated[Length, Within(0.05, 10), Usual(0.15, 4)] | None = field(
        None, ("Khoảng cách giữa các thanh ngoài cùng của phần đầu tường", "Distance between its outermost bars")
    )
    hoops: _Hoops | None = field(None, ("Cốt đai của phần đầu tường", "Hoops of a boundary element"))
    ties: _Count | None = field(None, ("Số nhánh đai ngang qua chiều dày", "Their legs across the wall"))

    @model_validator(mode="after")
    def _changes_something(self) -> Self:
        if not self.model_fields_set - {"name", "storeys"}:
            raise changes_nothing("vertical, horizontal, boundary, boundary_length, hoops, ties")
        return self


class WallAndLintelSteel(WallSteel):
    lintel: WrittenBars | None = field(
        None,
        (
            "Cốt thép dọc của lanh tô, cho mỗi lớp trên và dưới",
            "Bars of its lintels, at the top and again at the bottom",
        ),
        ('Thêm vào thép ngang của vách: "3d20".', 'Besides the horizontal bars: "3d20".'),
    )
    lintel_hoops: _Hoops | None = field(
        None, ("Cốt đai của lanh tô", "Hoops of its lintels"), ("Mặc định như vertical.", "By default as vertical.")
    )


_WALLS_FIELD: Any = field(
    (), ("Cốt thép của vách, mục sau thay mục trước", "Walls, in order"), max_length=MAX_OVERRIDES
)


class BuildingBarsTable(ReinforcementTable):
    """For design, which takes walls too."""

    walls: tuple[WallSteel, ...] = _WALLS_FIELD


class NonlinearBarsTable(ReinforcementTable):
    """For a nonlinear model, in which lintels yield and joints are checked."""

    hoop_fy: _Yield | None = field(
        None,
        ("Giới hạn chảy trung bình của cốt đai", "Mean yield strength of the hoops"),
        ("Mặc định bằng 1,1 lần giới hạn chảy của mác thép.", "By default 1.1 × the grade's."),
    )
    joint_hoops: StrictBool = field(
        False,
        ("Cốt đai cột đi qua nút khung", "The columns' hoops go on through the joints"),
        ("Nếu không, nút được coi là không có đai.", "Otherwise the joints are taken to have none."),
    )
    walls: tuple[WallAndLintelSteel, ...] = _WALLS_FIELD
