"""From the study's tables to a plane frame, refusing what does not fit together."""

from collections.abc import Collection, Sequence
from typing import TypeVar

import numpy as np

from khangchan.errors import Faults, InputError, located
from khangchan.kinds.infilled_frame.schema import LoadsTable, Schema
from khangchan.parts.building.materials import MaterialTable, require_moduli
from khangchan.parts.materials.infill import BrickworkTable
from khangchan.parts.materials.presets import preset_wall
from khangchan.structures.infill.openings import Opening, check_openings
from khangchan.structures.plane_frame.frame import Loads, Panel, PlaneFrame, panel_name
from khangchan.structures.sections import Section, rectangle
from khangchan.studyfile.schema import suggestion
from khangchan.text import Text

Item = TypeVar("Item")
Place = tuple[int, int]

_SMALLEST_CLEAR_SIDE = 0.1  # m


def plane_frame(study: Schema) -> PlaneFrame:
    table = study.frame
    material = _frame_material(study)

    def sections(key: str) -> tuple[Section, ...]:
        return tuple(rectangle(each.h, each.b) for each in _by_storey(study, getattr(table, key), f"frame.{key}"))

    loads = {key: np.array(_by_storey(study, given, f"loads.{key}"), dtype=float) for key, given in study.loads}
    if not any(values.any() for values in loads.values()):
        raise InputError(
            Text("Không có tải trọng nào.", "There is no load."),
            Text("Hãy cho beams, windward, leeward hoặc floors.", "Give beams, windward, leeward or floors."),
            where="loads",
        )
    frame = PlaneFrame(
        bays=np.array(table.bays, dtype=float),
        storey_heights=np.array(table.storey_heights, dtype=float),
        columns=sections("columns"),
        beams=sections("beams"),
        E=float(material.modulus),
        nu=float(material.nu),
        loads=Loads(**loads),
        panels=_panels(study),
        stiffness_factor=float(table.stiffness_factor),
        shear_deformation=table.shear_deformation,
    )
    _check_room(frame)
    return frame


def check_tables(study: Schema, faults: Faults) -> None:
    """Each on its own, where `plane_frame` stops at the first."""
    for check in (_frame_material, brickwork_table, _panels):
        with faults.caught():
            check(study)
    for table, keys in (("frame", ("columns", "beams")), ("loads", LoadsTable.model_fields)):
        for key in keys:
            with faults.caught():
                _by_storey(study, getattr(getattr(study, table), key), f"{table}.{key}")


def brickwork_table(study: Schema) -> BrickworkTable:
    if study.infill.material is None:
        own = preset_wall(str(study.infill.wall)).brickwork
        return BrickworkTable(E1=own.E1, E2=own.E2, G12=own.G12, nu12=own.nu12)
    material = _material(study, study.infill.material, "infill.material")
    if not isinstance(material, BrickworkTable):
        raise InputError(
            Text("“{name}” không phải là khối xây.", "“{name}” is not brickwork.", name=study.infill.material),
            Text("Hãy cho E1, E2, G12 và nu12, hoặc cell.", "Give it E1, E2, G12 and nu12, or a cell."),
            where="infill.material",
        )
    return material


def _frame_material(study: Schema) -> MaterialTable:
    name = study.frame.material
    material = _material(study, name, "frame.material")
    if not isinstance(material, MaterialTable):
        raise InputError(
            Text("“{name}” là khối xây.", "“{name}” is brickwork.", name=name),
            Text("Khung cần vật liệu có E hoặc grade.", "The frame needs a material with E or grade."),
            where="frame.material",
        )
    require_moduli({name: material})
    if "unit_weight" in material.model_fields_set and material.unit_weight:
        raise InputError(
            Text("Bài toán này không tự cộng trọng lượng bản thân.", "This kind of study adds no self-weight."),
            Text(
                "Hãy bỏ mục này và kể trọng lượng vào loads.beams.", "Remove this key; put the weight in loads.beams."
            ),
            where=f"materials.{name}.unit_weight",
        )
    return material


def _material(study: Schema, name: str, where: str) -> MaterialTable | BrickworkTable:
    if name not in study.materials:
        cause = Text("Không có vật liệu “{name}” trong [materials].", "There is no “{name}” in [materials].", name=name)
        raise InputError(cause, suggestion(name, study.materials), where=where)
    return study.materials[name]


def _by_storey(study: Schema, given: Sequence[Item], where: str) -> list[Item]:
    count = len(study.frame.storey_heights)
    if len(given) not in (1, count):
        raise InputError(
            Text(
                "Có {n} giá trị cho {count} tầng.",
                "There are {n} values for {count} storeys.",
                n=len(given),
                count=count,
            ),
            Text("Hãy cho một giá trị, hoặc mỗi tầng một giá trị.", "Give one value, or one for each storey."),
            where=where,
        )
    return list(given) * (count // len(given))


def _panels(study: Schema) -> tuple[Panel, ...]:
    infill, frame = study.infill, study.frame
    _check_places(study, infill.panels, "infill.panels")
    openings: dict[Place, list[Opening]] = {place: [] for place in sorted(infill.panels)}
    for number, table in enumerate(infill.openings, start=1):
        where = f"infill.openings[{number}]"
        _check_places(study, table.panels, f"{where}.panels")
        for storey, bay in table.panels:
            _check_infilled((storey, bay), openings, f"{where}.panels")
            length, height = frame.bays[bay - 1], frame.storey_heights[storey - 1]
            left = (length - table.width) / 2 if table.at is None else table.at
            openings[storey, bay].append(Opening(left, table.sill, table.width, table.height))
            with located(where):
                check_openings(openings[storey, bay], length, height, panel_name(storey, bay))
    with located("infill.thickness"):
        brickwork = brickwork_table(study).brickwork(
            preset_wall(infill.wall, infill).thickness if infill.wall else infill.thickness
        )
    return tuple(Panel(storey - 1, bay - 1, brickwork, tuple(holes)) for (storey, bay), holes in openings.items())


def _check_places(study: Schema, places: Sequence[Place], key: str) -> None:
    storeys, bays = len(study.frame.storey_heights), len(study.frame.bays)
    for index, (storey, bay) in enumerate(places):
        name, where = panel_name(storey, bay), f"{key}[{index + 1}]"
        if not (1 <= storey <= storeys and 1 <= bay <= bays):
            raise InputError(
                Text(
                    "Ô chèn ở {name} nằm ngoài khung, vốn có {storeys} tầng và {bays} nhịp.",
                    "The panel at {name} is off the frame, whose storeys run to {storeys} and bays to {bays}.",
                    name=name,
                    storeys=storeys,
                    bays=bays,
                ),
                Text("Hãy viết [tầng, nhịp], đếm từ 1.", "Write [storey, bay], counting from 1."),
                where=where,
            )
        if places.index((storey, bay)) < index:
            cause = Text("Ô chèn ở {name} được ghi hai lần.", "The panel at {name} is listed twice.", name=name)
            raise InputError(cause, Text("Hãy xóa bớt một.", "Remove one."), where=where)


def _check_infilled(place: Place, panels: Collection[Place], where: str) -> None:
    if place not in panels:
        raise InputError(
            Text("Không có tường chèn ở {name}.", "There is no infill at {name}.", name=panel_name(*place)),
            Text("Hãy thêm ô này vào infill.panels, hoặc bỏ lỗ mở.", "Add it to infill.panels, or drop the opening."),
            where=where,
        )


def _check_room(frame: PlaneFrame) -> None:
    for panel in frame.panels:
        clear = frame.clear_panel(panel)
        if min(clear.width, clear.height) < _SMALLEST_CLEAR_SIDE:
            raise InputError(
                Text(
                    "Cột và dầm không chừa chỗ cho tường chèn ở {name}.",
                    "The columns and beams leave no room for the infill at {name}.",
                    name=panel.name,
                ),
                Text("Hãy kiểm tra h của tiết diện, nhịp và chiều cao tầng.", "Check their h, the bay and the height."),
                where="infill.panels",
            )
