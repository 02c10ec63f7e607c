"""The nonlinear materials of a [materials] table. Strengths and strains are positive, in compression too."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self, TypeVar

from pydantic import model_validator

from khangchan.errors import InputError
from khangchan.fem.nonlinear.checks import check_material
from khangchan.fem.nonlinear.materials import Concrete02, Steel02
from khangchan.parts import usual
from khangchan.report import document
from khangchan.report.document import Column
from khangchan.studyfile.fields import field
from khangchan.studyfile.quantities import Positive, Ratio, Stress, Usual, Within, extremes
from khangchan.studyfile.salvage import Chosen
from khangchan.studyfile.schema import Table, suggestion
from khangchan.text import Text, Words
from khangchan.units import MPA

_SOFTENING_SHARE = 0.05  # of the initial modulus, where Ets is left out


def _require_below(table: Table, lower: str, upper: str, *, or_equal: bool = False) -> None:
    """Whatever values the two may take."""
    low, high = extremes(getattr(table, lower))[1], extremes(getattr(table, upper))[0]
    if low > high or (low == high and not or_equal):
        raise InputError(
            Text(
                "{lower} (tới {low:g}) phải nhỏ hơn {upper} (từ {high:g}).",
                "{lower} (up to {low:g}) must be less than {upper} (from {high:g}).",
                lower=lower,
                upper=upper,
                low=low,
                high=high,
            ),
            Text("Hãy sửa một trong hai.", "Correct one of them."),
            where=lower,
        )


_LAWS = {
    "concrete02": Text("Bê tông (concrete02)", "Concrete (concrete02)"),
    "steel02": Text("Thép (steel02)", "Steel (steel02)"),
}


class ConcreteTable(Table):
    form_label = Text("Bê tông", "Concrete")
    model: Literal["concrete02"] = field(..., ("Mô hình Kent–Park–Yassin", "Kent–Park–Yassin model"), choices=_LAWS)
    fc: Annotated[Stress, Positive, Within(1, 250), Usual(10, 130)] = field(
        ..., ("Cường độ chịu nén", "Compressive strength")
    )
    eps_c: Annotated[Ratio, Positive, Within(0.0005, 0.05), Usual(0.001, 0.02)] = field(
        0.002, ("Biến dạng ứng với ứng suất lớn nhất", "Strain at peak stress")
    )
    fcu: Annotated[Stress, Within(0, 250), Usual(0, 100)] = field(
        ..., ("Cường độ còn lại sau khi bị nén vỡ", "Strength after crushing")
    )
    eps_u: Annotated[Ratio, Positive, Within(high=0.2), Usual(0.002, 0.1)] = field(
        ..., ("Biến dạng khi bị nén vỡ", "Crushing strain")
    )
    unloading: Annotated[Ratio, Within(0.001, 0.99), Usual(0.01, 0.99)] = field(
        0.1, ("Tỷ số độ dốc dỡ tải tại ε~u~ trên độ dốc ban đầu", "Unloading slope at ε~u~, over the initial")
    )
    ft: Annotated[Stress, Within(0, 25), Usual(0, 8)] = field(0.0, ("Cường độ chịu kéo", "Tensile strength"))
    Ets: Annotated[Stress, Positive, Within(high=1e6), Usual(100, 50_000)] | None = field(
        None,
        ("Độ dốc nhánh giảm khi chịu kéo", "Tension softening slope"),
        ("Mặc định 5% mô đun đàn hồi ban đầu.", "By default 5% of the initial modulus."),
    )

    @model_validator(mode="after")
    def _check(self) -> Self:
        _require_below(self, "eps_c", "eps_u")
        _require_below(self, "fcu", "fc", or_equal=True)
        _require_below(self, "ft", "fc")
        check_material(self.law())
        return self

    def law(self) -> Concrete02:
        softening = self.Ets or _SOFTENING_SHARE * 2 * self.fc / self.eps_c
        return Concrete02(
            self.fc * MPA,
            float(self.eps_c),
            self.fcu * MPA,
            float(self.eps_u),
            float(self.unloading),
            self.ft * MPA,
            softening * MPA,
        )


class SteelTable(Table):
    form_label = Text("Thép", "Steel")
    model: Literal["steel02"] = field(..., ("Mô hình Menegotto–Pinto", "Menegotto–Pinto model"), choices=_LAWS)
    fy: Annotated[Stress, Positive, Within(100, 2000), usual.STEEL_YIELD] = field(
        ..., ("Giới hạn chảy", "Yield strength")
    )
    E: Annotated[Stress, Within(5e4, 4e5), Usual(150_000, 220_000)] = field(
        200_000.0, ("Mô đun đàn hồi", "Modulus of elasticity")
    )
    b: Annotated[Ratio, Within(0, 0.5), Usual(0, 0.1)] = field(
        0.01, ("Tỷ số độ cứng sau chảy", "Hardening slope over E")
    )
    R0: Annotated[Ratio, Within(1, 50), Usual(5, 30)] = field(
        18.0, ("Tham số chuyển tiếp đàn hồi – dẻo R~0~", "Sharpness of the first yield R~0~")
    )
    cR1: Annotated[Ratio, Within(0, 0.99), Usual(0.5, 0.99)] = field(
        0.925, ("Hệ số suy giảm c~R1~ của tham số chuyển tiếp", "Fall of the sharpness with cycling c~R1~")
    )
    cR2: Annotated[Ratio, Positive, Within(high=10), Usual(0.01, 1)] = field(
        0.15, ("Hệ số suy giảm c~R2~ của tham số chuyển tiếp", "Slowness of that fall c~R2~")
    )

    def law(self) -> Steel02:
        return Steel02(self.fy * MPA, self.E * MPA, *map(float, (self.b, self.R0, self.cR1, self.cR2)))


_MODELS: dict[str, type[Table]] = {"concrete02": ConcreteTable, "steel02": SteelTable}
_MaterialT = TypeVar("_MaterialT", ConcreteTable, SteelTable)


def _by_model(given: dict[str, Any]) -> type[Table]:
    model = str(given.get("model", ""))
    if model not in _MODELS:
        cause = Text("Cần tên một mô hình vật liệu.", "The name of a material model is needed.")
        raise InputError(cause, suggestion(model, _MODELS), where="model")
    return _MODELS[model]


NonlinearMaterial = Annotated[ConcreteTable | SteelTable, Chosen(_by_model)]


def named_material(
    materials: Mapping[str, ConcreteTable | SteelTable], name: str, wanted: type[_MaterialT], where: str
) -> _MaterialT:
    if isinstance(found := materials.get(name), wanted):
        return found
    model = next(key for key, table in _MODELS.items() if table is wanted)
    fitting = [key for key, table in materials.items() if isinstance(table, wanted)]
    raise InputError(
        Text(
            "[materials] không có vật liệu {model} nào tên “{name}”.",
            "[materials] has no {model} material named “{name}”.",
            model=model,
            name=name,
        ),
        suggestion(name, fitting) if fitting else Text("Hãy bổ sung.", "Add one."),
        where=where,
    )


def material_tables(laws: Mapping[Words, Concrete02 | Steel02]) -> list[document.Table]:
    """The parameters of each law, as the solver takes them."""
    name = Column(Text("Vật liệu", "Material"))
    concrete = document.Table(
        Text(
            "Bê tông: đường bao Kent–Park, quy luật dỡ tải và chất tải lại của Yassin",
            "Concrete: Kent–Park with Yassin's cyclic rules",
        ),
        [
            name,
            Column(Text("f~c~"), "MPa"),
            Column(Text("ε~c~")),
            Column(Text("f~cu~"), "MPa"),
            Column(Text("ε~u~")),
            Column("λ"),
            Column(Text("f~t~"), "MPa"),
            Column(Text("E~ts~"), "MPa"),
            Column(Text("E~0~"), "MPa"),
        ],
        [
            [key, c.fc / MPA, c.eps_c, c.fcu / MPA, c.eps_u, c.unloading, c.ft / MPA, c.Ets / MPA, c.E / MPA]
            for key, c in laws.items()
            if isinstance(c, Concrete02)
        ],
        Text(
            "f~c~, ε~c~: cường độ chịu nén và biến dạng tương ứng; f~cu~, ε~u~: cường độ còn lại và biến dạng khi bị "
            "nén vỡ; f~t~: cường độ chịu kéo; E~ts~: độ dốc nhánh giảm khi chịu kéo; E~0~ = 2f~c~/ε~c~: mô đun ban "
            "đầu; λ: tỷ số độ dốc dỡ tải tại ε~u~ trên E~0~.",
            "f~c~, ε~c~: the compressive strength and its strain; f~cu~, ε~u~: the strength left and the strain at "
            "crushing; f~t~: the tensile strength; E~ts~: the softening slope in tension; E~0~ = 2f~c~/ε~c~: the "
            "initial modulus; λ: the unloading slope at ε~u~ over E~0~.",
        ),
    )
    steel = document.Table(
        Text("Cốt thép: mô hình Menegotto–Pinto", "Steel: Menegotto–Pinto"),
        [
            name,
            Column(Text("f~y~"), "MPa"),
            Column("E", "MPa"),
            *(Column(Text(s)) for s in ("b", "R~0~", "c~R1~", "c~R2~")),
        ],
        [[key, s.fy / MPA, s.E / MPA, s.b, s.R0, s.cR1, s.cR2] for key, s in laws.items() if isinstance(s, Steel02)],
        Text(
            "f~y~: giới hạn chảy; E: mô đun đàn hồi; b: tỷ số độ cứng sau chảy; R~0~: tham số chuyển tiếp đàn hồi – "
            "dẻo; c~R1~, c~R2~: các hệ số suy giảm của tham số đó khi chịu tải lặp.",
            "f~y~: the yield strength; E: the modulus; b: the hardening ratio; R~0~: the sharpness of the first yield; "
            "c~R1~, c~R2~: how that falls with cycling.",
        ),
    )
    return [table for table in (concrete, steel) if table.rows]
