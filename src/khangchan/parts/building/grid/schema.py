"""The [materials] and [building] tables of a study file.

Upper limits on sizes and loads are far past any real building; they catch millimetres or kG typed with no unit.
"""

from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, StrictBool, model_validator

from khangchan.codes.tcvn9386.loads import Category
from khangchan.errors import InputError
from khangchan.parts import usual
from khangchan.parts.building.grid.walls.schema import MAX_WALLS, CoreTable, WallTable
from khangchan.parts.building.infill.schema import INFILL_FIELD, INFILL_MESH_FIELD, InfillMesh, InfillTable
from khangchan.parts.building.selection import (
    MAX_OVERRIDES,
    MEMBER_KIND_FIELD,
    STOREYS_FIELD,
    X_LINES_FIELD,
    Y_LINES_FIELD,
    Factor,
    Selection,
    changes_nothing,
    read_labels,
)
from khangchan.parts.materials.presets import WALL_FIELD, WallName
from khangchan.studyfile.fields import field
from khangchan.studyfile.keys import forbid_keys, require_keys
from khangchan.studyfile.quantities import (
    Area,
    AreaLoad,
    AreaMass,
    Exact,
    Inertia,
    Length,
    LineLoad,
    Positive,
    Ratio,
    Usual,
    Within,
    extremes,
)
from khangchan.studyfile.schema import Table, given
from khangchan.studyfile.series import Series
from khangchan.text import Text

MAX_STOREYS = 200
MAX_GRID_LINES = 100
MAX_MEMBERS = 150_000
SPAN_RANGE = (0.1, 100.0)
LOAD_KEYS = ("slab", "dead_load", "live_load", "category")


_OR_SPANS = Text(
    "Danh sách chỉ gồm các số là tọa độ các trục, bằng mét và tăng dần: [0, 6, 12, 15]. Nếu là các nhịp, hãy ghi "
    '"2 × 6 m + 3 m", hoặc "1 × 6 m" cho một nhịp.',
    "A list of plain numbers is the lines' coordinates, in metres and in increasing order: [0, 6, 12, 15]. For spans, "
    'write "2 × 6 m + 3 m", or "1 × 6 m" for one.',
)


def _in_order(lines: tuple[float, ...]) -> tuple[float, ...]:
    if len(lines) < 2:
        raise InputError(Text("Cần ít nhất 2 trục.", "At least 2 lines are needed."), _OR_SPANS)
    ranges = [extremes(line) for line in lines]
    shortest, longest = SPAN_RANGE
    for number, (before, after) in enumerate(pairwise(ranges), start=2):
        if after[0] - before[1] < shortest - 1e-9 or after[1] - before[0] > longest:
            raise InputError(
                Text(
                    "Trục thứ {n} ({after:g}) phải nằm sau trục trước nó ({before:g}) từ {low:g} m đến {high:g} m.",
                    "Line {n} ({after:g}) must lie {low:g} m to {high:g} m past the one before it ({before:g}).",
                    n=number,
                    after=after[0],
                    before=before[1],
                    low=shortest,
                    high=longest,
                ),
                _OR_SPANS,
            )
    return lines


Size = Annotated[Length, Positive, Within(0.001, 15), Usual(0.1, 4)]
Share = Annotated[Ratio, Within(0, 1), usual.SHARE]
Thickness = Annotated[Length, Within(0.01, 3), Usual(0.05, 0.8)]
DeadLoad = Annotated[AreaLoad, Within(0, 100), usual.DEAD_LOAD]
LiveLoad = Annotated[AreaLoad, Within(0, 100), usual.LIVE_LOAD, usual.OCCUPIED_LIVE_LOAD]
Offset = Annotated[Length, Usual(0, 20)]
Coordinate = Annotated[Length, usual.COORDINATE]
FloorMass = Annotated[AreaMass, Positive, Within(high=20), Usual(0.1, 4)]
Occupancy = Literal["correlated", "independent"]
Lines = Annotated[
    tuple[Coordinate, ...], Field(max_length=MAX_GRID_LINES), Series(coordinates=True), AfterValidator(_in_order)
]
_Heights = Annotated[tuple[Annotated[Length, Positive, Within(0.5, 50), usual.STOREY_HEIGHT], ...], Series()]
Labels = Annotated[tuple[str, ...], BeforeValidator(read_labels)]


_SPANS = (
    'Nhịp ghi số lượng trước: "2 × 6 m + 3 m". Danh sách chỉ gồm các số là tọa độ.',
    'Spans have the count first: "2 × 6 m + 3 m". A list of plain numbers is coordinates.',
)
_RELEASES = {
    "none": Text("Không", "None"),
    "start": Text("Đầu", "Start"),
    "end": Text("Cuối", "End"),
    "both": Text("Cả hai", "Both"),
}
_USES = {"correlated": Text("Sử dụng đồng thời", "Correlated"), "independent": Text("Sử dụng độc lập", "Independent")}
_BASES = {"fixed": Text("Ngàm", "Fixed"), "pinned": Text("Khớp", "Pinned")}
_FLOOR_MASS_FIELD: Any = field(
    None, ("Toàn bộ khối lượng trên 1 m² sàn, kể cả cấu kiện", "Whole seismic mass a square metre, members included")
)
_DEAD_LOAD_FIELD: Any = field(
    None, ("Tải trọng thường xuyên ngoài trọng lượng bản thân", "Dead load besides self-weight")
)
_LIVE_LOAD_FIELD: Any = field(None, ("Tải trọng tạm thời tiêu chuẩn", "Characteristic live load"))
_CATEGORY_FIELD: Any = field(None, ("Loại khu vực sử dụng (Bảng 3.5)", "Category of use (Table 3.5)"))
_LIVE_SHARE_FIELD: Any = field(None, ("Hệ số tổ hợp ψE, thay cho tra bảng", "ψE, in place of the tables' value"))


class SectionTable(Table):
    b: Size | None = field(None, ("Chiều rộng (cột: theo X)", "Width (column: along X)"))
    h: Size | None = field(None, ("Chiều cao (cột: theo Y)", "Depth (column: along Y)"))
    d: Size | None = field(None, ("Đường kính tiết diện tròn đặc", "Diameter of a solid circle"))
    A: Annotated[Area, Positive, Within(high=100), Usual(1e-4, 8)] | None = field(None, ("Diện tích tiết diện", "Area"))
    I33: Annotated[Inertia, Positive, Usual(1e-7, 10)] | None = field(
        None,
        ("Mô men quán tính I33", "Second moment I33"),
        ("Ứng với uốn đứng của dầm và chuyển vị theo X của cột.", "Beam sag; column X sway."),
    )
    I22: Annotated[Inertia, Positive, Usual(1e-7, 10)] | None = field(
        None, ("Mô men quán tính I22", "Second moment I22")
    )
    J: Annotated[Inertia, Positive, Usual(1e-9, 5)] | None = field(
        None, ("Mô men quán tính xoắn", "St Venant's torsion constant")
    )
    As2: Annotated[Area, Positive, Usual(1e-4, 8)] | None = field(
        None, ("Diện tích chịu cắt ứng với I33", "Shear area with I33")
    )
    As3: Annotated[Area, Positive, Usual(1e-4, 8)] | None = field(
        None, ("Diện tích chịu cắt ứng với I22", "Shear area with I22")
    )

    @model_validator(mode="after")
    def _one_shape(self) -> Self:
        keys = set(given(self, *type(self).model_fields))
        if keys not in ({"b", "h"}, {"d"}) and keys - {"As2", "As3"} != {"A", "I33", "I22", "J"}:
            raise InputError(
                Text("Tiết diện thiếu hoặc thừa kích thước.", "The section has keys missing or in conflict."),
                Text("Hãy cho b và h; hoặc d; hoặc A, I33, I22 và J.", "Give b and h; or d; or A, I33, I22 and J."),
            )
        return self


class Override(Table):
    """A change to the part of the building that `storeys`, `x` and `y` select."""

    storeys: Selection | None = STOREYS_FIELD
    x: Selection | None = X_LINES_FIELD
    y: Selection | None = Y_LINES_FIELD
    remove: StrictBool = field(False, ("Bỏ phần được chọn khỏi nhà", "Remove the selection"))

    @model_validator(mode="after")
    def _one_purpose(self) -> Self:
        keys = [key for key in type(self).model_fields if key not in (*Override.model_fields, "kind")]
        changes = [key for key, value in given(self, *keys).items() if value is not False]
        if not changes and not self.remove:
            raise changes_nothing(", ".join(["remove", *keys]))
        gone = "remove" if self.remove else "opening" if "opening" in changes else ""
        if gone and (others := [key for key in changes if key != gone]):
            cause = Text("Mục này không dùng cùng với {key} = true.", "Cannot go with {key} = true.", key=gone)
            raise InputError(cause, Text("Hãy bỏ một trong hai.", "Keep one of the two."), where=others[0])
        return self


class MemberOverride(Override):
    kind: Literal["column", "beam", "beam-x", "beam-y"] = MEMBER_KIND_FIELD
    section: SectionTable | None = field(None, ("Tiết diện", "Section"))
    material: str | None = field(None, ("Tên vật liệu", "Material"))
    stiffness_factor: Factor | None = field(None, ("Hệ số độ cứng chống uốn", "Bending stiffness factor"))
    shear_stiffness_factor: Factor | None = field(None, ("Hệ số độ cứng chống cắt", "Shear stiffness factor"))
    releases: Literal["none", "start", "end", "both"] | None = field(
        None, ("Đầu thanh có khớp", "Ends hinged in bending"), choices=_RELEASES
    )
    line_load: Annotated[LineLoad, Within(0, 500), Usual(0.5, 150)] | None = field(
        None, ("Tải trọng thường xuyên phân bố trên dầm", "Dead load on beams")
    )
    wall: WallName | None = WALL_FIELD
    wall_height: Annotated[Length, Within(0.1, 20), Usual(0.3, 10)] | None = field(
        None,
        ("Chiều cao tường trên dầm", "Height of the wall on the beams"),
        ("Mặc định đến đáy dầm tầng trên.", "By default up to the underside of the beam above."),
    )
    opening_share: Share | None = field(None, ("Tỷ lệ diện tích cửa trên tường", "Openings' share of the wall"))

    @model_validator(mode="after")
    def _line_loads_on_beams(self) -> Self:
        for key in given(self, "line_load", "wall") if self.kind == "column" else ():
            raise InputError(Text("Chỉ dầm mới nhận tải trọng phân bố.", "Only beams take a line load."), where=key)
        if self.wall is not None:
            forbid_keys(self, "wall", "line_load")
        elif given(self, "wall_height", "opening_share"):
            require_keys(self, "wall")
        return self


class FloorOverride(Override):
    opening: StrictBool = field(False, ("Lỗ thông tầng: bỏ sàn, giữ dầm và cột", "Opening: no slab, members kept"))
    floor_mass: FloorMass | None = _FLOOR_MASS_FIELD
    mass_offset: tuple[Offset, Offset] | None = field(None, ("Độ lệch tâm khối lượng X; Y", "Mass offset X; Y"))
    slab: Thickness | None = field(None, ("Chiều dày sàn", "Slab thickness"))
    dead_load: DeadLoad | None = _DEAD_LOAD_FIELD
    live_load: LiveLoad | None = _LIVE_LOAD_FIELD
    category: Category | None = _CATEGORY_FIELD
    occupancy: Occupancy | None = field(None, ("Cách sử dụng (Bảng 4.2)", "Occupancy (Table 4.2)"), choices=_USES)
    live_share: Share | None = _LIVE_SHARE_FIELD

    @model_validator(mode="after")
    def _offsets_by_storey(self) -> Self:
        if self.mass_offset is not None and given(self, "x", "y"):
            cause = Text("Độ lệch tâm áp dụng cho cả tầng.", "The offset applies to whole storeys.")
            raise InputError(cause, Text("Hãy bỏ x và y.", "Leave out x and y."), where="mass_offset")
        return self


class BuildingTable(Table):
    form_label = Text("Lưới trục", "Grid")
    material: str = field(..., ("Vật liệu, tên trong [materials]", "Material, from [materials]"))
    grid_x: Lines = field(
        ..., ("Các nhịp theo X, hoặc tọa độ X của các trục", "Spans along X, or X of each grid line"), _SPANS
    )
    grid_y: Lines = field(
        ..., ("Các nhịp theo Y, hoặc tọa độ Y của các trục", "Spans along Y, or Y of each grid line"), _SPANS
    )
    labels_x: Labels | None = field(
        None, ("Tên các trục X, thay cho 1, 2, 3", "Labels of the X lines, in place of 1, 2, 3")
    )
    labels_y: Labels | None = field(
        None, ("Tên các trục Y, thay cho A, B, C", "Labels of the Y lines, in place of A, B, C")
    )
    storey_heights: _Heights = field(
        ...,
        ("Chiều cao các tầng, từ dưới lên", "Storey heights, lowest first"),
        ('Có thể ghi "4,2 + 6 × 3,6".', 'May be written "4.2 + 6 × 3.6".'),
        min_length=1,
        max_length=MAX_STOREYS,
    )
    columns: SectionTable = field(..., ("Cột tại mọi giao điểm trục", "Column at every crossing"))
    beams: SectionTable = field(..., ("Dầm trên mọi trục", "Beam on every grid line"))
    base: Literal["fixed", "pinned"] = field("fixed", ("Liên kết chân cột", "Column bases"), choices=_BASES)
    stiffness_factor: Factor = field(
        0.5,
        ("Hệ số độ cứng chống uốn", "Bending stiffness factor"),
        ("Kể đến nứt, 4.3.1(7).", "For cracking, 4.3.1(7)."),
    )
    shear_deformation: StrictBool = field(True, ("Kể đến biến dạng cắt", "Shear deformation"))
    shear_stiffness_factor: Factor = field(
        0.5, ("Hệ số độ cứng chống cắt", "Shear stiffness factor"), ("Kể đến nứt, 4.3.1(7).", "For cracking, 4.3.1(7).")
    )
    rigid_ends: Share = field(0.0, ("Hệ số vùng cứng đầu thanh", "Rigid share of the length in a joint"))
    floor_mass: FloorMass | None = _FLOOR_MASS_FIELD
    mass_offset: tuple[Offset, Offset] = field((0.0, 0.0), ("Độ lệch tâm khối lượng X; Y", "Mass offset X; Y"))
    slab: Thickness | None = field(None, ("Chiều dày sàn, để tính trọng lượng", "Slab thickness, for its weight"))
    slab_material: str | None = field(None, ("Vật liệu sàn, nếu khác", "Slab material, if it differs"))
    dead_load: DeadLoad | None = _DEAD_LOAD_FIELD
    live_load: LiveLoad | None = _LIVE_LOAD_FIELD
    category: Category | None = _CATEGORY_FIELD
    occupancy: Occupancy | None = field(
        None,
        ("Cách sử dụng (Bảng 4.2)", "Occupancy (Table 4.2)"),
        ("Mặc định: đồng thời.", "Correlated if left out."),
        choices=_USES,
    )
    live_share: Share | None = _LIVE_SHARE_FIELD
    members: tuple[MemberOverride, ...] = field(
        (), ("Cấu kiện khai báo riêng", "Member changes"), max_length=MAX_OVERRIDES
    )
    floors: tuple[FloorOverride, ...] = field((), ("Ô sàn khai báo riêng", "Changes to bays"), max_length=MAX_OVERRIDES)
    walls: tuple[WallTable, ...] = field((), ("Vách", "Shear walls"), max_length=MAX_WALLS)
    cores: tuple[CoreTable, ...] = field((), ("Lõi chữ nhật", "Rectangular cores"), max_length=MAX_WALLS // 4)
    wall_mesh: Annotated[Length, Exact, Within(0.1, 10), Usual(0.1, 5)] = field(
        1.5, ("Cạnh lớn nhất của phần tử vách", "Longest side of a wall's elements")
    )
    infill: tuple[InfillTable, ...] = INFILL_FIELD
    infill_mesh: InfillMesh = INFILL_MESH_FIELD

    @model_validator(mode="after")
    def _within_limit(self) -> Self:
        lines_x, lines_y = len(self.grid_x), len(self.grid_y)
        count = len(self.storey_heights) * (3 * lines_x * lines_y - lines_x - lines_y)
        if count > MAX_MEMBERS:
            raise InputError(
                Text(
                    "grid_x, grid_y và storey_heights tạo ra {count} cấu kiện, vượt giới hạn {limit}.",
                    "grid_x, grid_y and storey_heights make {count} members, past the limit of {limit}.",
                    count=count,
                    limit=MAX_MEMBERS,
                ),
                Text("Hãy giảm số trục hoặc số tầng.", "Use fewer grid lines or storeys."),
            )
        return self

    @model_validator(mode="after")
    def _one_label_a_line(self) -> Self:
        for key, labels, lines in (("labels_x", self.labels_x, self.grid_x), ("labels_y", self.labels_y, self.grid_y)):
            if labels is not None and len(labels) != len(lines):
                cause = Text("Cần đúng {n} tên, mỗi trục một tên.", "Give {n} labels, one a line.", n=len(lines))
                raise InputError(cause, where=key)
        return self

    @model_validator(mode="after")
    def _one_source_of_mass(self) -> Self:
        mend = Text(
            "Hãy cho floor_mass (toàn bộ khối lượng), hoặc cho slab, dead_load, live_load và category.",
            "Give either floor_mass (the whole mass), or slab, dead_load, live_load and category.",
        )
        if self.floor_mass is None:
            # With none of them, it is floor_mass that may be meant.
            require_keys(self, *LOAD_KEYS[: None if self.model_fields_set & {*LOAD_KEYS} else 1], mend=mend)
            barred = {"floor_mass"}
        else:
            barred = {*LOAD_KEYS, "slab_material", "occupancy", "live_share", "line_load", "unit_weight"}
        tables: dict[str, Table] = {"": self}
        tables |= {f"members[{number}].": table for number, table in enumerate(self.members, 1)}
        tables |= {f"floors[{number}].": table for number, table in enumerate(self.floors, 1)}
        tables |= {f"infill[{number}].": table for number, table in enumerate(self.infill, 1)}
        for prefix, table in tables.items():
            own = barred | {"wall"} if "line_load" in barred and isinstance(table, MemberOverride) else barred
            if keys := given(table, *(key for key in type(table).model_fields if key in own)):
                cause = Text(
                    "Khối lượng được cho theo hai cách: floor_mass và tải trọng.",
                    "The mass is given in two ways, by floor_mass and by loads.",
                )
                raise InputError(cause, mend, where=prefix + next(iter(keys)))
        return self
