"""From an entry of [[building.infill]] to the panel in one span."""

from collections.abc import Iterable, Iterator

from khangchan.errors import InputError
from khangchan.parts.building.infill.schema import InfillTable
from khangchan.parts.building.materials import Materials, MaterialTable
from khangchan.parts.building.selection import selects_nothing
from khangchan.parts.materials.grades import MarkedClass
from khangchan.parts.materials.infill import BrickworkTable
from khangchan.parts.materials.preset_report import PresetUse, Quantity
from khangchan.structures.infill.panels import Masonry
from khangchan.structures.masonry.brickwork import Brickwork
from khangchan.text import Text

UNIT_WEIGHT = 18.0  # kN/m³, solid clay brickwork


def masonry_of(table: InfillTable, materials: Materials, *, weighed: bool) -> Masonry:
    """Unless it is `weighed`, the building's own mass includes it, and it weighs only if the entry says how much."""
    material, preset = table.masonry(materials), table.preset
    thickness = preset.thickness if preset else table.thickness
    unit_weight = preset.unit_weight if preset else UNIT_WEIGHT
    if material is None:
        assert preset is not None  # the schema asks for one or the other
        brickwork = preset.brickwork
    elif not isinstance(material, MaterialTable):
        brickwork = material.brickwork(thickness)
    elif thickness is None:
        mend = Text("Hãy thêm thickness, không kể lớp trát.", "Add thickness, without the plaster.")
        raise InputError(Text("Chưa nhập chiều dày tường chèn.", "The infill's thickness is missing."), mend)
    else:
        _refuse_mark(material)
        E, nu = material.modulus, material.nu
        brickwork = Brickwork(E, E, E / (2 * (1 + nu)), nu, thickness)
        if _has_weight(material):
            unit_weight = material.unit_weight
    unit_weight = unit_weight * weighed if table.unit_weight is None else table.unit_weight
    strength = preset.strength if preset else table.strength
    return Masonry(brickwork, table.model, unit_weight, table.stiffness_factor, strength, table.sliding_strength)


def _has_weight(material: MaterialTable | BrickworkTable | None) -> bool:
    return isinstance(material, MaterialTable) and ("unit_weight" in material.model_fields_set or bool(material.grade))


def _refuse_mark(material: MaterialTable) -> None:
    """Bricks have the marks M150 and M200 too, and taken for concrete would be ten times too stiff."""
    if isinstance(material.grade, MarkedClass):
        raise InputError(
            Text(
                "Vật liệu của tường chèn có mác M{mark}, được hiểu là mác bê tông.",
                "The infill's material has the mark M{mark}, which is read as a concrete's.",
                mark=material.grade.mark,
            ),
            Text(
                "Với tường gạch, hãy dùng wall và ghi mác gạch vào brick. Với tấm bê tông, hãy ghi cấp độ bền.",
                "For brickwork use wall, with the bricks' mark as brick. For a concrete panel, give its class.",
            ),
        )


def preset_uses(tables: Iterable[InfillTable], materials: Materials, *, weighed: bool) -> Iterator[PresetUse]:
    for table in tables:
        if preset := table.preset:
            material = table.masonry(materials)
            used: dict[Quantity, bool] = {
                "thickness": True,
                "unit_weight": table.unit_weight is not None or (weighed and not _has_weight(material)),
                "brick": table.strength is None,
                "mortar": table.strength is None or table.sliding_strength != table.shear_strength,
                "strength": True,
                "E": material is None,
                "shear_strength": table.sliding_strength is not None,
            }
            yield PresetUse(preset, [key for key in used if used[key]], table.model_fields_set)


def no_span(where: str) -> InputError:
    mend = Text(
        'Ô chèn nằm giữa hai cột, dưới một dầm và trên dầm hoặc nền: hãy chọn như x = "1-3" và y = "A". remove '
        "chỉ bỏ ô của các mục đứng trước.",
        'A panel lies between two columns, under a beam and on a beam or the ground: select such as x = "1-3" '
        'and y = "A". remove takes out only the panels of earlier entries.',
    )
    return selects_nothing(where, mend)
