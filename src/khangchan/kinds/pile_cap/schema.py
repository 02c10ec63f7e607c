"""The study file of the `pile-cap` kind."""

from typing import Annotated, Self

from pydantic import model_validator

from khangchan.components.pile_cap.assessment import DEEPEST
from khangchan.components.pile_cap.cap import Edition
from khangchan.errors import InputError
from khangchan.parts.materials.grades import ConcreteGrade
from khangchan.parts.uncertainty.propagation import UNCERTAINTY_FIELD, UncertaintyTable
from khangchan.studyfile.fields import field
from khangchan.studyfile.quantities import Area, Force, Length, Moment, Positive, Stress, Usual, Within
from khangchan.studyfile.schema import Study, Table
from khangchan.text import Text

MOST_PILES = 100
MOST_LOADS = 2000

Size = Annotated[Length, Positive, Within(0.05, 100.0)]
CapSide = Annotated[Size, Usual(0.4, 40)]
ColumnSide = Annotated[Size, Usual(0.15, 8)]
PileSize = Annotated[Size, Usual(0.1, 3)]
Depth = Annotated[Length, Positive, Within(0.05, DEEPEST), Usual(0.25, 6)]
Coordinate = Annotated[Length, Usual(0, 20)]
SteelArea = Annotated[Area, Positive, Within(high=2.0), Usual(5e-5, 0.3)]
SteelStrength = Annotated[Stress, Within(100.0, 1000.0), Usual(150, 600)]
Shear = Annotated[Force, Usual(0, 1e4)]
Bending = Annotated[Moment, Usual(0, 1e5)]


class LinksTable(Table):
    Asw: SteelArea = field(
        ...,
        ("Diện tích A~sw~", "Area A~sw~"),
        (
            "Mọi nhánh cắt qua tháp nhỏ nhất.",
            "All legs across the smallest pyramid.",
        ),
    )
    Rsw: SteelStrength = field(..., ("Cường độ tính toán R~sw~", "Design strength R~sw~"))


class CapTable(Table):
    length: CapSide = field(..., ("Chiều dài theo X", "Length along X"))
    width: CapSide = field(..., ("Chiều rộng theo Y", "Width along Y"))
    depth: Depth = field(..., ("Chiều cao toàn bộ", "Overall depth"))
    h0: Depth = field(..., ("Chiều cao làm việc h~0~", "Effective depth h~0~"))
    h01: Depth | None = field(
        None, ("Chiều cao trên đầu cọc h~01~", "Depth over the piles h~01~"), ("Mặc định bằng h0.", "h0 if left out.")
    )
    concrete: ConcreteGrade | None = field(
        None, ("Cấp độ bền hoặc mác bê tông, như B30 hoặc M400", "Concrete class or mark, such as B30 or M400")
    )
    Rbt: Annotated[Stress, Within(0.2, 5.0), Usual(0.4, 2.5)] | None = field(
        None, ("Cường độ chịu kéo R~bt~", "Tensile strength R~bt~"), ("Giá trị tính toán.", "The design value.")
    )
    Rb: Annotated[Stress, Within(2.0, 60.0), Usual(4, 50)] | None = field(
        None, ("Cường độ chịu nén R~b~", "Compressive strength R~b~"), ("Giá trị tính toán.", "The design value.")
    )
    Rs: SteelStrength = field(350.0, ("Cường độ tính toán của cốt thép R~s~", "Design strength of the bars R~s~"))
    As_x: SteelArea | None = field(None, ("Tổng diện tích cốt thép lớp dưới theo X", "All bottom bars along X"))
    As_y: SteelArea | None = field(None, ("Tổng diện tích cốt thép lớp dưới theo Y", "All bottom bars along Y"))
    links: LinksTable | None = field(None, ("Cốt thép ngang chống chọc thủng", "Punching links"))
    tie_beams: bool = field(
        False,
        ("Có giằng móng", "Tie beams"),
        ("Giằng chịu mô men quanh hàng cọc duy nhất.", "They take the moment about a single row of piles."),
        strict=True,
    )

    @property
    def grade(self) -> str:
        return self.concrete or ""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.concrete is None and self.Rbt is None:
            cause = Text("Thiếu cường độ bê tông.", "The concrete's strength is missing.")
            raise InputError(cause, Text("Hãy cho concrete hoặc Rbt.", "Give concrete or Rbt."), where="concrete")
        return self

    @model_validator(mode="after")
    def _check_depths(self) -> Self:
        for key in ("h0", "h01"):
            if (getattr(self, key) or 0) > self.depth:
                cause = Text("Lớn hơn chiều cao đài.", "This is more than the cap's depth.")
                raise InputError(cause, Text("Hãy kiểm tra depth.", "Check depth."), where=key)
        return self


class ColumnTable(Table):
    along_x: ColumnSide = field(..., ("Kích thước theo X", "Size along X"))
    along_y: ColumnSide = field(..., ("Kích thước theo Y", "Size along Y"))
    x: Coordinate = field(0.0, ("Tọa độ x từ tâm đài", "x from cap centre"))
    y: Coordinate = field(0.0, ("Tọa độ y từ tâm đài", "y from cap centre"))
    socket: Depth | None = field(None, ("Chiều sâu chôn cột lắp ghép", "Socket depth of a precast column"))


class PilesTable(Table):
    diameter: PileSize | None = field(None, ("Đường kính cọc tròn", "Diameter of round piles"))
    side: PileSize | None = field(None, ("Cạnh cọc vuông", "Side of square piles"))
    x: list[Coordinate] = field(..., ("Tọa độ x từ tâm đài", "x from cap centre"), min_length=2, max_length=MOST_PILES)
    y: list[Coordinate] = field(..., ("Tọa độ y từ tâm đài", "y from cap centre"), min_length=2, max_length=MOST_PILES)
    reactions: list[Annotated[Force, Usual(0, 3e4)]] | None = field(
        None, ("Phản lực", "Reaction"), ("Nén dương, không kể trọng lượng đài.", "Compression positive; no cap weight.")
    )

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (self.diameter is None) == (self.side is None):
            raise InputError(
                Text("Cần đúng một kích thước cọc.", "Exactly one size of pile is needed."),
                Text("Cho diameter (cọc tròn) hoặc side (cọc vuông).", "Give diameter (round) or side (square)."),
                where="diameter",
            )
        for key, values in (("y", self.y), ("reactions", self.reactions)):
            if values is not None and len(values) != len(self.x):
                cause = Text("Có {a} số, nhưng x có {b}.", "{a} numbers, but x has {b}.", a=len(values), b=len(self.x))
                raise InputError(cause, Text("Mỗi cọc cần một số.", "Give one for each pile."), where=key)
        return self


class LoadTable(Table):
    name: str = field("", ("Tên", "Name"), max_length=100)
    N: Annotated[Force, Usual(20, 1e5)] = field(
        ..., ("Lực dọc N", "Axial force N"), ("Tại mặt đài, nén dương.", "On top, compression positive.")
    )
    Mx: Bending = field(0.0, ("Mô men M~x~", "Moment M~x~"), ("Dương: nén cọc phía +Y.", "Positive presses +Y piles."))
    My: Bending = field(0.0, ("Mô men M~y~", "Moment M~y~"), ("Dương: nén cọc phía +X.", "Positive presses +X piles."))
    Hx: Shear = field(0.0, ("Lực ngang H~x~ theo +X", "Shear H~x~ towards +X"))
    Hy: Shear = field(0.0, ("Lực ngang H~y~ theo +Y", "Shear H~y~ towards +Y"))


class TypeTable(Table):
    name: str = field(..., ("Tên", "Name"), max_length=100)
    joints: list[str | int] | None = field(
        None, ("Tên các nút", "Joints"), ("Bỏ trống: các nút còn lại.", "Left out, all that no other type names.")
    )
    cap: CapTable = field(..., ("Đài", "Cap"))
    column: ColumnTable = field(..., ("Cột", "Column"))
    piles: PilesTable = field(..., ("Cọc", "Piles"))


class FoundationTable(Table):
    table: str | None = field(None, ("Bảng Joint Reactions của ETABS", "Joint Reactions table from ETABS"))
    file: str | None = field(
        None,
        ("Bài toán nhà", "Building study"),
        ("Tệp bài toán nhà, hoặc results.json của nó.", "A building study's file, or its results.json."),
        max_length=1000,
    )
    supports: list[str | int] | None = field(
        None, ("Các gối cần kiểm tra", "Supports to check"), ("Bỏ trống: tất cả.", "All if left out."), min_length=1
    )
    combinations: list[str] | None = field(
        None, ("Các tổ hợp", "Combinations"), ("Bỏ trống: tất cả.", "All if left out."), min_length=1
    )

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (self.table is None) == (self.file is None):
            raise InputError(
                Text("Cần đúng một nguồn phản lực.", "Exactly one source of reactions is needed."),
                Text(
                    "Cho table (bảng ETABS) hoặc file (bài toán nhà).", "Give table (ETABS) or file (a building study)."
                ),
                where="table",
            )
        return self


class Schema(Study):
    edition: Edition = field(
        2012,
        ("Phiên bản TCVN 5574", "Edition of TCVN 5574"),
        ("2012: theo phương pháp của Lê Minh Long và cộng sự.", "2012 follows the method of Lê Minh Long et al."),
    )
    cap: CapTable | None = field(None, ("Đài", "Cap"))
    column: ColumnTable | None = field(None, ("Cột", "Column"))
    piles: PilesTable | None = field(None, ("Cọc", "Piles"))
    loads: list[LoadTable] = field(
        list,
        ("Tổ hợp", "Combination"),
        ("Tải trọng tính toán tại chân cột.", "Design loads at the column's foot."),
        max_length=MOST_LOADS,
    )
    foundation: FoundationTable | None = field(
        None, ("Phản lực từ nhà hoặc từ ETABS", "Reactions from a building or ETABS")
    )
    types: list[TypeTable] = field(list, ("Các loại đài", "Cap types"), max_length=5000)
    uncertainty: UncertaintyTable = UNCERTAINTY_FIELD

    @model_validator(mode="after")
    def _check(self) -> Self:
        mend = Text(
            "Cho [cap], [column] và [piles]; hoặc [foundation] cùng [[types]].",
            "Give [cap], [column] and [piles]; or [foundation] with [[types]].",
        )
        for key in ("cap", "column", "piles"):
            if not self.types and getattr(self, key) is None:
                raise InputError(Text("Thiếu bảng này.", "This table is missing."), mend, where=key)
            if self.types and getattr(self, key) is not None:
                raise InputError(Text("Không dùng cùng [[types]].", "This cannot go with [[types]]."), mend, where=key)
        if self.types and self.foundation is None:
            raise InputError(Text("Thiếu bảng này.", "This table is missing."), mend, where="foundation")
        given = any(each.piles.reactions is not None for each in self.cap_types())
        if given + bool(self.loads) + (self.foundation is not None) != 1:
            raise InputError(
                Text("Cần đúng một nguồn tải trọng.", "Exactly one source of loads is needed."),
                Text(
                    "Cho piles.reactions, [[loads]] hoặc [foundation].",
                    "Give piles.reactions, [[loads]] or [foundation].",
                ),
                where="loads",
            )
        return self

    def cap_types(self) -> list[TypeTable]:
        if self.cap is None or self.column is None or self.piles is None:
            return self.types
        return [TypeTable.model_construct(name="", cap=self.cap, column=self.column, piles=self.piles)]
