"""The study file of the `glazing` kind."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from khangchan.components.glazing.laminate import Interlayer
from khangchan.components.glazing.pane import STRENGTHS, Leaf, Pane
from khangchan.components.glazing.plate import Edges, Plate
from khangchan.errors import InputError
from khangchan.parts.uncertainty.propagation import UNCERTAINTY_FIELD, UncertaintyTable
from khangchan.studyfile.fields import field
from khangchan.studyfile.quantities import (
    AreaLoad,
    Exact,
    Inertia,
    Length,
    Positive,
    Ratio,
    Stress,
    Unit,
    Usual,
    Within,
)
from khangchan.studyfile.schema import Study, Table
from khangchan.text import Text

MOST_ASPECT = 10.0
LEAST_SLENDERNESS = 10.0
STANDARD_THICKNESSES = tuple(mm / 1000 for mm in (3, 4, 5, 6, 8, 10, 12, 15, 19, 22, 25))

Side = Annotated[Length, Within(0.05, 30.0)]
Thickness = Annotated[Length, Within(0.001, 0.1), Usual(0.002, 0.04)]
Glass = Literal["annealed", "tempered"]
GLASSES = {"annealed": Text("Kính ủ", "Annealed"), "tempered": Text("Kính tôi nhiệt", "Tempered")}
_SIDES = {"height": Text("Chiều cao", "Height"), "width": Text("Chiều rộng", "Width")}
EDGES = {
    "sliding": Text("Khớp, trượt tự do", "Hinged, free to slide"),
    "held": Text("Khớp, giữ trong mặt phẳng", "Hinged, held in plane"),
    "clamped": Text("Ngàm", "Clamped"),
}
SUPPORTS = {"simple": Text("Hai đầu khớp", "Simply supported"), "cantilever": Text("Công xôn", "Cantilever")}
_THEORIES = {"large-deflection": Text("Độ võng lớn", "Large deflection"), "linear": Text("Tuyến tính", "Linear")}


class InterlayerTable(Table):
    thickness: Annotated[Length, Within(1e-4, 0.01), Usual(3e-4, 0.005)] = field(..., ("Chiều dày", "Thickness"))
    G: Annotated[Stress, Within(0.0, 1e5), Usual(0.01, 1000)] = field(
        ...,
        ("Mô đun trượt G", "Shear modulus G"),
        ("Theo thời gian chịu gió và nhiệt độ.", "At wind duration, temperature."),
    )


class LeafTable(Table):
    thickness: Thickness | None = field(None, ("Chiều dày kính đơn", "Solid glass thickness"))
    plies: list[Thickness] | None = field(None, ("Chiều dày lớp kính", "Ply thickness"), min_length=2, max_length=2)
    interlayer: InterlayerTable | None = field(None, ("Lớp phim dán", "Interlayer"))
    glass: Glass = field("annealed", ("Loại kính", "Glass"), choices=GLASSES)
    strength: Annotated[Stress, Within(1.0, 1000.0), Usual(10, 200)] | None = field(
        None,
        ("Cường độ chịu uốn", "Bending strength"),
        ("Thay cho giá trị theo loại kính.", "Replaces that of `glass`."),
    )

    @model_validator(mode="after")
    def _check_layers(self) -> Self:
        mend = Text(
            "Kính đơn: ghi thickness. Kính dán: ghi plies và interlayer.",
            "For solid glass give thickness; for laminated glass, plies and interlayer.",
        )
        if (self.thickness is None) == (self.plies is None):
            cause = Text("Cần đúng một trong thickness và plies.", "Exactly one of thickness and plies is needed.")
            raise InputError(cause, mend, where="thickness")
        if (self.plies is None) != (self.interlayer is None):
            cause = Text("plies và interlayer phải đi cùng nhau.", "plies and interlayer go together.")
            raise InputError(cause, mend, where="interlayer")
        return self

    @property
    def bending_strength(self) -> float:
        return float(self.strength or STRENGTHS[self.glass])

    def leaf(self) -> Leaf:
        plies = tuple(float(each) for each in (self.thickness, *(self.plies or ())) if each is not None)
        bond = self.interlayer
        return Leaf(plies, Interlayer(float(bond.thickness), float(bond.G)) if bond else None)


class InnerTable(LeafTable):
    cavity: Annotated[Length, Within(0.002, 0.1), Usual(0.005, 0.04)] = field(
        ..., ("Chiều dày lớp khí", "Cavity width")
    )


class PaneTable(LeafTable):
    width: Annotated[Side, Usual(0.15, 12)] = field(..., ("Chiều rộng", "Width"))
    height: Annotated[Side, Usual(0.15, 12)] = field(..., ("Chiều cao", "Height"))
    E: Annotated[Stress, Within(1000.0, 2e5), Usual(60_000, 80_000)] = field(
        70000.0, ("Mô đun đàn hồi E", "Young's modulus E")
    )
    nu: Annotated[Ratio, Within(0.0, 0.4), Usual(0.15, 0.3)] = field(0.22, ("Hệ số Poisson ν", "Poisson's ratio ν"))
    supported_edges: int = field(
        4,
        ("Số cạnh được đỡ", "Supported edges"),
        ("4, 2 cạnh đối, hoặc 1 nếu công xôn.", "4, 2 opposite, or 1: a cantilever."),
        strict=True,
    )
    span: Literal["height", "width"] | None = field(
        None,
        ("Cạnh làm nhịp", "Side that spans"),
        ("Khi đỡ một hoặc hai cạnh; mặc định là chiều cao.", "On one or two edges; the height if left out."),
        choices=_SIDES,
    )
    edges: Edges = field("sliding", ("Liên kết cạnh", "Edges"), choices=EDGES)
    inner: InnerTable | None = field(None, ("Tấm trong của kính hộp", "Inner leaf of an insulating unit"))

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.supported_edges not in (1, 2, 4):
            cause = Text("Chỉ tính được 4, 2 hoặc 1 cạnh tựa.", "Only 4, 2 or 1 supported edges are covered.")
            raise InputError(cause, Text("Ghi 4, 2, hoặc 1 cho công xôn.", "Give 4, 2, or 1."), where="supported_edges")
        for key, count in (("span", 4), ("edges", 1)):
            if self.supported_edges == count and key in self.model_fields_set:
                cause = Text("Không dùng khi supported_edges = {n}.", "Not used with supported_edges = {n}.", n=count)
                raise InputError(cause, Text("Hãy bỏ mục này.", "Remove it."), where=key)
        self.pane()
        return self

    @property
    def leaves(self) -> list[LeafTable]:
        return [self, self.inner] if self.inner else [self]

    def pane(self) -> Pane:
        """Refuses what plate theory does not cover, in an uncertain case too."""
        sides = [float(self.height), float(self.width)]
        span, other = sorted(sides) if self.supported_edges == 4 else sides[:: -1 if self.span == "width" else 1]
        leaves = tuple(each.leaf() for each in self.leaves)
        if self.supported_edges > 1 and max(sides) > MOST_ASPECT * min(sides):
            raise InputError(
                Text("Tỷ số hai cạnh vượt giới hạn {n}.", "The sides' ratio is past the limit of {n}.", n=MOST_ASPECT),
                Text("Hãy tính một đoạn ngắn hơn của tấm.", "Check a shorter length of the pane."),
                where="width",
            )
        if span < LEAST_SLENDERNESS * max(sum(each.plies) for each in leaves):
            raise InputError(
                Text("Nhịp nhỏ hơn {n} lần chiều dày.", "The span is under {n} thicknesses.", n=LEAST_SLENDERNESS),
                Text("Lý thuyết tấm mỏng không áp dụng; kiểm tra đơn vị.", "This is no thin plate; check the units."),
                where="thickness",
            )
        plate = Plate(other / span, float(self.nu), self.supported_edges, self.edges)
        return Pane(span, plate, float(self.E), leaves, float(self.inner.cavity) if self.inner else 0.0)


class MullionTable(Table):
    span: Annotated[Side, Usual(0.4, 15)] = field(
        ..., ("Nhịp", "Span"), ("Giữa hai gối, hoặc công xôn.", "Between supports, or cantilevered.")
    )
    spacing: Annotated[Side, Usual(0.2, 6)] = field(..., ("Chiều rộng đón gió", "Loaded width"))
    E: Annotated[Stress, Within(1000.0, 3e5), Usual(8000, 215_000)] = field(
        ..., ("Mô đun đàn hồi E", "Young's modulus E")
    )
    inertia: Annotated[Inertia, Positive, Within(high=0.01), Usual(1e-8, 1e-3)] = field(
        ..., ("Mô men quán tính I", "Second moment I")
    )
    section_modulus: Annotated[float, Unit("m³"), Positive, Within(high=0.05), Usual(5e-7, 5e-3)] = field(
        ..., ("Mô men kháng uốn nhỏ nhất W", "Least section modulus W")
    )
    allowable_stress: Annotated[Stress, Within(1.0, 2000.0), Usual(30, 400)] = field(
        ..., ("Ứng suất cho phép", "Allowable stress"), ("Đã kể hệ số an toàn.", "With its safety factor in it.")
    )
    support: Literal["simple", "cantilever"] = field("simple", ("Sơ đồ liên kết", "Support"), choices=SUPPORTS)
    insulating: bool | None = field(
        None, ("Đỡ kính hộp", "Holds insulating units"), ("Mặc định theo [pane].", "By default as [pane]."), strict=True
    )
    building_height: Annotated[Length, Positive, Within(high=1000.0), Usual(2, 600)] | None = field(
        None, ("Chiều cao nhà", "Building height"), ("Dùng cho TCVN 7505.", "For TCVN 7505.")
    )


class LoadsTable(Table):
    wind: Annotated[AreaLoad, Positive, Within(0.001, 50.0), Usual(0.3, 12)] = field(
        ...,
        ("Áp lực gió", "Wind pressure"),
        ("Giá trị tiêu chuẩn, lớn hơn giữa đẩy và hút.", "Greater of pressure and suction, unfactored."),
    )


class ChecksTable(Table):
    safety_factor: Annotated[Ratio, Within(1.0, 20.0), Usual(1, 6)] = field(
        2.5, ("Hệ số an toàn của kính", "Glass safety factor")
    )
    theory: Literal["large-deflection", "linear"] = field(
        "large-deflection", ("Lý thuyết dùng để kết luận", "Theory of the verdicts"), choices=_THEORIES
    )
    thicknesses: list[Annotated[Thickness, Exact]] = field(
        list(STANDARD_THICKNESSES), ("Các chiều dày để chọn", "Trial thicknesses"), min_length=1, max_length=30
    )


class Schema(Study):
    pane: PaneTable | None = field(None, ("Tấm kính", "Pane"))
    mullion: MullionTable | None = field(None, ("Đố", "Mullion"))
    loads: LoadsTable = field(..., ("Tải trọng", "Loads"))
    checks: ChecksTable = field(ChecksTable, ("Kiểm tra", "Checks"))
    uncertainty: UncertaintyTable = UNCERTAINTY_FIELD

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.pane is None and self.mullion is None:
            cause = Text("Không có gì để kiểm tra.", "There is nothing to check.")
            raise InputError(cause, Text("Thêm [pane] hoặc [mullion].", "Add [pane] or [mullion]."), where="pane")
        if self.pane is None and "checks" in self.model_fields_set:
            cause = Text("Bảng này chỉ dùng cho kính.", "This table is for glass only.")
            raise InputError(cause, Text("Bỏ nó hoặc thêm [pane].", "Remove it, or add [pane]."), where="checks")
        return self
