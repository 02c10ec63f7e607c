"""The [materials] table of a building."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from typing import Annotated, Any, Self

from pydantic import model_validator

from khangchan.codes.tcvn5574.materials import Eb
from khangchan.errors import InputError, collecting
from khangchan.parts import usual
from khangchan.parts.materials.grades import ConcreteGrade
from khangchan.parts.materials.infill import BrickworkTable, or_brickwork
from khangchan.structures.layout import profiles
from khangchan.studyfile.fields import field
from khangchan.studyfile.quantities import Positive, Ratio, Stress, UnitWeight, Usual, Within
from khangchan.studyfile.schema import Table, given, suggestion
from khangchan.text import Text
from khangchan.units import MPA

METAL_MODULUS = 100_000.0  # MPa; no concrete or masonry is stiffer
_CONCRETE_MODULI = (20_000, 50_000)
_STEEL_MODULI = (180_000, 215_000)
ONE_MODULUS = Text("Hãy cho đúng một trong hai mục grade và E.", "Give exactly one of grade and E.")


def _is_named_by(table: "MaterialTable", study: Any, users: Iterable[Any]) -> bool:
    return any(study.materials.get(getattr(user, "material", None)) is table for user in users)


def _is_of_frame(table: "MaterialTable", study: Any) -> bool:
    """Where there are walls, the building's material may be their masonry."""
    structure = getattr(study, "building", None) or study.frame
    has_walls = getattr(structure, "walls", ()) or getattr(structure, "cores", ())
    return not has_walls and _is_named_by(table, study, [structure])


def _is_of_infill(table: "MaterialTable", study: Any) -> bool:
    return _is_named_by(table, study, study.building.infill if hasattr(study, "building") else [study.infill])


def _is_concrete(table: "MaterialTable", study: Any) -> bool:
    return table.grade is not None or _CONCRETE_MODULI[0] <= (table.E or 0) <= _CONCRETE_MODULI[1]


def _is_steel(table: "MaterialTable", study: Any) -> bool:
    return _STEEL_MODULI[0] <= (table.E or 0) <= _STEEL_MODULI[1]


_Modulus = Annotated[
    Stress,
    Positive,
    Within(100, 1e6),
    Usual(300, _STEEL_MODULI[1]),
    replace(usual.MASONRY_MODULUS, of=("tường chèn", "infill"), when=_is_of_infill),
    Usual(7000, _STEEL_MODULI[1], of=("khung", "a frame"), when=_is_of_frame),
]
_UnitWeight = Annotated[
    UnitWeight,
    Within(0, 200),
    Usual(4, 80),
    Usual(14, 35, of=("bê tông", "concrete"), when=_is_concrete),
    Usual(70, 100, of=("thép", "steel"), when=_is_steel),
]


class MaterialTable(Table):
    form_label = Text("Bê tông hoặc vật liệu đẳng hướng", "Concrete or other isotropic material")
    grade: ConcreteGrade | None = field(
        None, ("Cấp độ bền hoặc mác bê tông, như B25 hoặc M350", "Concrete class or mark, such as B25 or M350")
    )
    E: _Modulus | None = field(None, ("Mô đun đàn hồi E", "Elastic modulus E"))
    fc: Annotated[Stress, Within(8, 120), Usual(10, 100)] | None = field(
        None,
        ("Cường độ chịu nén trung bình của mẫu trụ", "Mean cylinder strength"),
        ("Cho phân tích phi tuyến; mặc định theo cấp độ bền.", "For nonlinear analysis; by default from the grade."),
    )
    nu: Annotated[Ratio, Within(0, 0.5), usual.POISSON] = field(0.2, ("Hệ số Poisson ν", "Poisson's ratio ν"))
    unit_weight: _UnitWeight = field(25.0, ("Trọng lượng riêng", "Unit weight"))

    @model_validator(mode="after")
    def _one_modulus(self) -> Self:
        if self.grade is not None and self.E is not None:
            raise InputError(ONE_MODULUS)
        return self

    @property
    def modulus(self) -> float:
        """In MPa. Only a material of an ETABS model may leave it out."""
        return Eb(float(str(self.grade)[1:])) if self.E is None else self.E


MaterialEntry = Annotated[MaterialTable | BrickworkTable, or_brickwork(MaterialTable)]
Materials = Mapping[str, MaterialTable | BrickworkTable]


def isotropic(materials: Materials) -> dict[str, MaterialTable]:
    return {name: each for name, each in materials.items() if isinstance(each, MaterialTable)}


def require_moduli(materials: Materials) -> None:
    with collecting() as faults:
        for name, table in isotropic(materials).items():
            with faults.caught():
                if not given(table, "grade", "E"):
                    raise InputError(ONE_MODULUS, where=f"materials.{name}")


def material_of(name: str, materials: Mapping[str, MaterialTable]) -> profiles.Material:
    table = materials[name]
    concrete, fcm = table.modulus <= METAL_MODULUS, table.fc and MPA * table.fc
    return profiles.Material(name, MPA * table.modulus, table.grade, concrete, table.unit_weight, fcm=fcm)


def require_material(name: str, known: Collection[str], where: str) -> None:
    if name not in known:
        cause = Text("Không có vật liệu “{name}” trong [materials].", "[materials] has no “{name}”.", name=name)
        raise InputError(cause, suggestion(name, known) if known else None, where=where)


MATERIALS_FIELD: Any = field(
    dict,
    ("Vật liệu", "Materials"),
    (
        "Với mô hình ETABS: khối xây chèn, và các thay đổi cho vật liệu cùng tên trong mô hình.",
        "With an ETABS model: the infill's, and changes to the model's own materials of the same names.",
    ),
)
