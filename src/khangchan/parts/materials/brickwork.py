"""The `[masonry]` table of brick walls, and the properties that it gives under either model."""

from contextlib import suppress
from dataclasses import replace
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, StrictBool, model_validator

from khangchan.errors import InputError
from khangchan.fem.masonry.membranes import MasonryLaw
from khangchan.parts import usual
from khangchan.parts.materials.preset_report import PresetUse, Quantity, preset_blocks
from khangchan.parts.materials.presets import (
    BRICK_FIELD,
    MORTAR_FIELD,
    BrickStrength,
    MortarStrength,
    WallName,
    plastered_weight,
    preset_wall,
)
from khangchan.report.document import Block
from khangchan.structures.masonry import laws
from khangchan.structures.masonry.fitted import Unit
from khangchan.studyfile import quantities
from khangchan.studyfile.fields import field, meaning
from khangchan.studyfile.quantities import LineLoad, Ratio, Stress, UnitWeight, Usual, Within
from khangchan.studyfile.schema import Table
from khangchan.text import Text, join, key_hint

Model = Literal["tested", "published"]
UNIT_NAMES = {
    "solid-clay": Text("Gạch đất sét nung đặc", "Solid clay"),
    "hollow-clay": Text("Gạch đất sét nung rỗng", "Hollow clay"),
}
USUAL_MORTAR = 2.5  # MPa; what the tested model takes if none is given
_MODELS = {
    "tested": Text("Mô hình đã đối chiếu với thí nghiệm", "The model checked against tests"),
    "published": Text("Mô hình đã công bố", "The published model"),
}
_OF_MORTAR = {"strength": Text("cường độ chịu nén", "strength"), "cohesion": Text("lực dính", "cohesion")}
_HEAVIEST = 30.0  # kN/m³
_PUBLISHED = {"tensile_strength": 0.1, "cohesion": 0.1, "friction": 0.0}
_ONLY_IN = {"tested": ("unit",), "published": ("lime", "peak_strain", "ultimate_strain", "fracture_energy")}

_Strength = Annotated[Stress, Within(0.1, 100)]
_Modulus = Annotated[Stress, Within(20, 50_000)]
_Strain = Annotated[Ratio, Within(1e-4, 0.1), Usual(5e-4, 0.03)]


def _of_clay(name: str) -> str:
    if preset_wall(name).kind.clay is None:
        raise InputError(
            Text(
                "Mô hình tường chịu lực chỉ được lập cho gạch đất sét nung.",
                "The model of bearing walls is for clay bricks only.",
            ),
            Text("Hãy chọn gạch đặc hoặc gạch rỗng.", "Choose solid clay or hollow clay."),
        )
    return name


class MasonryTable(Table):
    wall: Annotated[WallName, AfterValidator(_of_clay)] | None = field(
        None,
        ("Loại tường định sẵn", "Preset wall"),
        (
            '"gạch đặc 220", "gạch rỗng 200": cho sẵn loại gạch, cường độ gạch và vữa, trọng lượng và chiều dày tường.',
            '"solid clay 220", "hollow clay 200": gives the unit, brick, mortar, weight and the walls\' thickness.',
        ),
    )
    unit: Unit = field("solid-clay", ("Loại gạch", "Kind of brick"), choices=UNIT_NAMES)
    brick: BrickStrength | None = BRICK_FIELD
    mortar: MortarStrength | None = MORTAR_FIELD
    lime: StrictBool = field(False, ("Vữa có vôi (khối xây dẻo hơn)", "Lime in the mortar: a longer descent"))
    strength: Annotated[_Strength, usual.MASONRY_STRENGTH] | None = field(
        None,
        ("Cường độ chịu nén f′~m~", "Compressive strength f′~m~"),
        ("Mặc định tính từ cường độ của gạch và vữa.", "By default from brick and mortar."),
    )
    E: Annotated[_Modulus, usual.MASONRY_MODULUS] | None = field(
        None, ("Mô đun đàn hồi E~m~", "Elastic modulus E~m~"), ("Mặc định 550·f′m.", "Default 550·f′m.")
    )
    G: Annotated[_Modulus, Usual(50, 8000)] | None = field(
        None, ("Mô đun trượt G~m~", "Shear modulus G~m~"), ("Mặc định 0,4·E.", "Default 0.4·E.")
    )
    peak_strain: _Strain | None = field(None, ("Biến dạng ứng với ứng suất lớn nhất", "Strain at the peak"))
    ultimate_strain: _Strain | None = field(None, ("Biến dạng cực hạn, tại 0,2·f′~m~", "Ultimate strain, at 0.2·f′~m~"))
    tensile_strength: Annotated[Stress, Within(0.005, 3), usual.BOND_STRENGTH] | None = field(
        None,
        ("Cường độ chịu kéo", "Tensile strength"),
        (
            "Khi nứt chéo, mặc định tính từ f′m. Với mô hình đã công bố: dọc và ngang mạch vữa, mặc định 0,1.",
            "Tested model: in diagonal cracking, by default from f′m. Published: along and across the joints, 0.1.",
        ),
    )
    cohesion: Annotated[Stress, Within(0.005, 3), usual.BOND_STRENGTH] | None = field(
        None,
        ("Lực dính c", "Cohesion c"),
        (
            "Cường độ chịu cắt khi không có lực nén. Mặc định tính từ vữa; 0,1 với mô hình đã công bố.",
            "Shear strength with no compression. By default from the mortar; 0.1 in the published model.",
        ),
    )
    friction: Annotated[Ratio, Within(0, 1.2), Usual(0.2, 1)] | None = field(
        None,
        ("Hệ số ma sát của mạch vữa tan φ", "Bed-joint friction tan φ"),
        ("Mặc định 0,6; 0 với mô hình đã công bố.", "Default 0.6; 0 in the published model."),
    )
    fracture_energy: Annotated[LineLoad, Within(0.0005, 1), Usual(0.002, 0.5)] = field(
        MasonryLaw.fracture_energy,
        ("Năng lượng phá hủy", "Fracture energy"),
        ("Trên đơn vị diện tích vết nứt; kN/m tức N/mm.", "Of a unit area of crack; kN/m is N/mm."),
    )
    unit_weight: Annotated[UnitWeight, Within(3, _HEAVIEST), usual.MASONRY_WEIGHT] = field(
        18.0, ("Trọng lượng riêng kể cả trát", "Unit weight with plaster")
    )

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.brick is None and self.strength is None:
            raise _missing("brick", "strength, wall")
        return self


def with_preset(study: Any, walls: str) -> Any:
    """A study's tables, with what `masonry.wall` gives to [masonry] and to the table named `walls`."""
    masonry = study.get("masonry") if isinstance(study, dict) else None
    if not (isinstance(masonry, dict) and "wall" in masonry):
        return study
    preset = preset_wall("solid clay 220")  # stands in for a faulty name, which its own key refuses
    with suppress(InputError):
        preset = preset_wall(_of_clay(str(masonry["wall"])))
    thickness, filled = preset.thickness, dict(study)
    if isinstance(study.get(walls), dict):
        filled[walls] = {"thickness": thickness} | study[walls]
        with suppress(InputError):
            thickness = quantities.Unit("m").read(filled[walls]["thickness"])
    presets = {"unit": preset.kind.clay, "mortar": preset.mortar} | (
        {} if "strength" in masonry else {"brick": preset.brick}
    )
    # Held to the key's limit, so that a faulty thickness is refused once.
    weight = min(plastered_weight(preset.kind, max(thickness, 0.01)), _HEAVIEST)
    return filled | {"masonry": presets | {"unit_weight": weight} | masonry}


def masonry_preset_blocks(table: MasonryTable, thickness: float) -> list[Block]:
    """Only what the preset gives directly: the report works out the rest as for any masonry."""
    if table.wall is None:
        return []
    named, own = preset_wall(table.wall), preset_wall(table.wall, table)
    pairs = {
        "thickness": (thickness, named.thickness),
        "unit_weight": (table.unit_weight, plastered_weight(named.kind, thickness)),
        "brick": (own.brick, named.brick),
        "mortar": (own.mortar, named.mortar),
    }
    changed = [key for key, (value, preset) in pairs.items() if value != preset]
    used: list[Quantity] = ["thickness", "unit_weight", "mortar"]
    if table.brick is not None:
        used.append("brick")
    return preset_blocks([PresetUse(replace(own, thickness=float(thickness)), used, changed)])


def masonry_of(table: MasonryTable, model: Model) -> laws.Masonry:
    """Each property that is not given follows from those before it."""
    if model == "published" and table.mortar is None and None in (table.strength, table.peak_strain):
        raise _missing("masonry.mortar", "strength, peak_strain")
    mortar = table.mortar or USUAL_MORTAR
    strength = table.strength or laws.prism_strength(table.brick or 0.0, mortar)
    E = table.E or laws.MODULUS_RATIO * strength
    peak = table.peak_strain or laws.peak_strain(strength, E, mortar)
    ultimate = table.ultimate_strain or peak * (laws.DESCENT_WITH_LIME if table.lime else laws.DESCENT_WITHOUT_LIME)
    if model == "published":
        _check_strains(strength, E, peak, ultimate)
        defaults = _PUBLISHED
    else:
        tensile = laws.diagonal_strength(strength, table.unit)
        defaults = {"tensile_strength": tensile, "cohesion": laws.cohesion(mortar), "friction": laws.FRICTION}
    bond = {key: float(default if (own := getattr(table, key)) is None else own) for key, default in defaults.items()}
    return laws.Masonry(
        strength=float(strength),
        E=float(E),
        G=float(table.G or laws.SHEAR_RATIO * E),
        peak_strain=float(peak),
        ultimate_strain=float(ultimate),
        fracture_energy=float(table.fracture_energy),
        unit=table.unit,
        **bond,
    )


def masonry_cautions(table: MasonryTable, model: Model) -> list[Text]:
    """Of what was given and is not used, and of what was not given and is assumed."""
    other = "published" if model == "tested" else "tested"
    changed = [key for key in _ONLY_IN[other] if getattr(table, key) != MasonryTable.model_fields[key].default]
    cautions = []
    if changed:
        cautions.append(
            Text(
                "{model} không dùng các số liệu sau của khối xây: {names}{keys}.",
                "{model} does not use these data of the masonry: {names}{keys}.",
                model=_MODELS[model],
                names=join(meaning(MasonryTable.model_fields[key]).label for key in changed),
                keys=key_hint(", ".join(f"masonry.{key}" for key in changed)),
            )
        )
    if model == "tested" and table.mortar is None and None in (table.strength, table.cohesion):
        cautions.append(
            Text(
                "Chưa có cường độ của vữa{key}, nên {names} được tính với vữa {mortar:g} MPa.",
                "As the mortar's strength{key} is not given, a mortar of {mortar:g} MPa is assumed for {names}.",
                key=key_hint("masonry.mortar"),
                mortar=USUAL_MORTAR,
                names=join((words for key, words in _OF_MORTAR.items() if getattr(table, key) is None), ", "),
            )
        )
    return cautions


def _missing(where: str, instead: str) -> InputError:
    mend = Text("Hãy cho mục này, hoặc cho {keys}.", "Give it, or give {keys}.", keys=instead)
    return InputError(Text("Chưa nhập cường độ này.", "This strength is missing."), mend, where=where)


def _check_strains(strength: float, E: float, peak: float, ultimate: float) -> None:
    for key, value, least in (("peak_strain", peak, strength / E), ("ultimate_strain", ultimate, peak)):
        if value <= least:
            cause = Text(
                "Biến dạng {value:.3g} phải lớn hơn {least:.3g}.",
                "The strain {value:.3g} must exceed {least:.3g}.",
                value=value,
                least=least,
            )
            mend = Text(
                "Hãy cho các giá trị sao cho strength / E < peak_strain < ultimate_strain.",
                "Give values such that strength / E < peak_strain < ultimate_strain.",
            )
            raise InputError(cause, mend, where=f"masonry.{key}")
