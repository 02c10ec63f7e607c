"""From the [building] and [materials] tables to a building: defaults first, then each override in order."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, cast

import numpy as np

from khangchan.arrays import Bools, Floats, Ints
from khangchan.codes.tcvn9386.loads import Category, Occupancy, psi_2, psi_E
from khangchan.errors import Faults, InputError, collecting
from khangchan.parts.building.grid.infill import infill_warnings, place_infill
from khangchan.parts.building.grid.notes import modelling_notes, modelling_warnings
from khangchan.parts.building.grid.schema import BuildingTable, MemberOverride, Override, SectionTable
from khangchan.parts.building.grid.wall_loads import wall_heights, wall_weight
from khangchan.parts.building.grid.walls.placing import displaced_columns, entries, place_walls
from khangchan.parts.building.materials import (
    METAL_MODULUS,
    Materials,
    MaterialTable,
    isotropic,
    material_of,
    require_material,
    require_moduli,
)
from khangchan.parts.building.selection import select, selects_nothing
from khangchan.structures.building import Building
from khangchan.structures.grid.frame import BAY, BEAM_X, BEAM_Y, COLUMN, Floors, Grid, GridFrame, Members, framing
from khangchan.structures.grid.generation import generate
from khangchan.structures.layout.grid_lines import Axis, letters, numbers
from khangchan.structures.layout.meshing import Meshed
from khangchan.structures.sections import Section, circle, rectangle
from khangchan.studyfile.schema import Table, given
from khangchan.text import Text
from khangchan.units import MPA, G

_KINDS = {"column": [COLUMN], "beam": [BEAM_X, BEAM_Y], "beam-x": [BEAM_X], "beam-y": [BEAM_Y]}
_HINGES = {"none": (False, False), "start": (True, False), "end": (False, True), "both": (True, True)}


@dataclass(frozen=True, eq=False)
class _Change:
    where: str
    table: Override
    cells: Bools


def build(building: BuildingTable, materials: Materials, nominal: Meshed | None = None) -> Meshed:
    """`nominal` is the same building with its uncertain numbers at their code values, whose mesh is kept."""
    frame = lay_out(building, materials)
    found = generate(frame, nominal)
    if nominal is not None:
        _check_same_parts(found.building, nominal.building)
    warnings = (*modelling_warnings(frame), *infill_warnings(building, frame), *found.building.warnings)
    return found.changed(notes=modelling_notes(building, frame), warnings=warnings)


def _check_same_parts(varied: Building, nominal: Building) -> None:
    changed = {*varied.member_names, *varied.support_names} ^ {*nominal.member_names, *nominal.support_names}
    if changed:
        raise InputError(
            Text(
                "Trong miền bất định, một vách dịch chuyển làm mô hình thêm hoặc mất {name}.",
                "Within the uncertain ranges a wall moves so as to add or take away {name}.",
                name=min(changed),
            ),
            Text(
                "Hãy đặt vách theo tên trục (x và y), hoặc thu hẹp miền của tọa độ.",
                "Place the wall by its grid lines (x and y), or narrow the range of the coordinates.",
            ),
            where="building.walls",
        )


def lay_out(building: BuildingTable, materials: Materials) -> GridFrame:
    check_materials(building, materials)
    with collecting() as faults:
        frame = _bare_frame(building, isotropic(materials), faults)
        if building.infill:
            frame = replace(frame, panels=place_infill(building, materials, frame), infill_mesh=building.infill_mesh)
    return frame


def axis_of(building: BuildingTable, along: str) -> Axis:
    lines, usual = getattr(building, f"grid_{along}"), numbers if along == "x" else letters
    return Axis(np.array(lines, dtype=float), getattr(building, f"labels_{along}") or usual(len(lines)))


def _bare_frame(building: BuildingTable, materials: Mapping[str, MaterialTable], faults: Faults) -> GridFrame:
    _check_weights(building, materials)
    grid = Grid(axis_of(building, "x"), axis_of(building, "y"), np.array(building.storey_heights, dtype=float))
    floor_changes = [
        _change(grid, f"building.floors[{number}]", table, [BAY]) for number, table in enumerate(building.floors, 1)
    ]
    member_changes = [
        _change(grid, f"building.members[{number}]", table, _KINDS[table.kind])
        for number, table in enumerate(building.members, 1)
    ]
    bays = _without(grid.kinds == BAY, floor_changes, "remove")
    slabs = _without(bays, floor_changes, "opening")
    present = _without(framing(grid, bays), member_changes, "remove")
    walls = place_walls(building, materials, grid, bays)
    present = present & ~displaced_columns(walls, grid)
    members = _members(building, materials, grid, present, member_changes)
    for changes, remaining in ((floor_changes, slabs), (member_changes, present)):
        for change in changes:
            if not change.table.remove and not getattr(change.table, "opening", False):
                with faults.caught():
                    _check_selects(change, remaining)
                    if isinstance(change.table, MemberOverride):
                        _load_beams(members, grid, change.table, change)
    return GridFrame(
        grid,
        members,
        _floors(building, materials, slabs, floor_changes),
        pinned_base=building.base == "pinned",
        rigid_share=building.rigid_ends,
        walls=walls,
        wall_mesh=building.wall_mesh,
    )


def material_keys(building: BuildingTable) -> dict[str, str]:
    """The name of each material that its members, slabs and walls use, by the key that names it."""
    keys = given(building, "material", "slab_material")
    for number, table in enumerate(building.members, 1):
        if table.material is not None:
            keys[f"members[{number}].material"] = table.material
    for where, _, wall in entries(building):
        if wall.material is not None:
            keys[f"{where.removeprefix('building.')}.material"] = wall.material
    return keys


def check_materials(building: BuildingTable, materials: Materials) -> None:
    with collecting() as faults:
        with faults.caught():
            require_moduli(materials)
        users: dict[str, Table] = {"building": building}
        for key in ("members", "walls", "cores", "infill"):
            with faults.caught():
                users |= {f"building.{key}[{n}]": each for n, each in enumerate(getattr(building, key), 1)}
        for where, table in users.items():
            for key in ("material", "slab_material"):
                with faults.caught():
                    if (name := getattr(table, key, None)) is not None:
                        _check_material(name, materials, f"{where}.{key}", structural=".infill[" not in where)


def _check_material(name: str, materials: Materials, where: str, *, structural: bool) -> None:
    require_material(name, materials, where)
    if structural and not isinstance(materials[name], MaterialTable):
        cause = Text(
            "“{name}” là khối xây, chỉ dùng cho tường chèn.", "“{name}” is brickwork, for infill only.", name=name
        )
        mend = Text("Hãy chọn vật liệu có grade hoặc E.", "Name a material that has grade or E.")
        raise InputError(cause, mend, where=where)


def _check_weights(building: BuildingTable, materials: Mapping[str, MaterialTable]) -> None:
    if building.floor_mass is not None:
        return
    # The defaults are those of concrete, and would give a steel frame the wrong weight without a word.
    for name in material_keys(building).values():
        if materials[name].modulus > METAL_MODULUS and "unit_weight" not in materials[name].model_fields_set:
            cause = Text(
                "Vật liệu không phải bê tông thì phải nhập mục này.", "A material other than concrete needs this key."
            )
            raise InputError(cause, where=f"materials.{name}.unit_weight")
    if building.slab_material is None and materials[building.material].modulus > METAL_MODULUS:
        cause = Text("Với khung thép, phải nhập vật liệu của sàn.", "A steel frame needs the material of its slabs.")
        raise InputError(cause, where="building.slab_material")


def member_cells(grid: Grid, table: MemberOverride) -> Bools:
    return _change(grid, "", table, _KINDS[table.kind]).cells


def _change(grid: Grid, where: str, table: Override, kinds: Sequence[int]) -> _Change:
    return _Change(where, table, select(grid, table.storeys, table.x, table.y, where) & np.isin(grid.kinds, kinds))


def _without(cells: Bools, changes: Sequence[_Change], flag: str) -> Bools:
    for change in changes:
        if getattr(change.table, flag):
            _check_selects(change, cells)
            cells = cells & ~change.cells
    return cells


def _check_selects(change: _Change, remaining: Bools) -> None:
    if (change.cells & remaining).any():
        return
    taken = Text("Một mục khác đã bỏ phần được chọn.", "What it names has been taken out by another entry.")
    raise selects_nothing(change.where, taken if change.cells.any() else None)


def _choices(shape: tuple[int, ...], key: str, changes: Sequence[_Change]) -> tuple[list[Any], Ints]:
    """The values that the changes give to `key`, and for each cell the last to reach it, from 1; 0 if none does."""
    values = []
    chosen = np.zeros(shape, dtype=np.intp)
    for change in changes:
        if (value := getattr(change.table, key)) is not None:
            values.append(value)
            chosen[change.cells] = len(values)
    return values, chosen


def _spread(shape: tuple[int, ...], key: str, default: float, changes: Sequence[_Change]) -> Floats:
    values, chosen = _choices(shape, key, changes)
    return np.array([default, *values], dtype=float)[chosen]


def section_of(table: SectionTable, *, column: bool) -> Section:
    if table.b is not None and table.h is not None:
        return rectangle(table.b, table.h) if column else rectangle(table.h, table.b)
    if table.d is not None:
        return circle(table.d)
    return Section(**given(table, "A", "J", "I22", "I33", "As2", "As3"))


def _members(
    building: BuildingTable,
    materials: Mapping[str, MaterialTable],
    grid: Grid,
    present: Bools,
    changes: Sequence[_Change],
) -> Members:
    shape = grid.shape
    tables, table_index = _choices(shape, "section", changes)
    as_columns = [section_of(table, column=True) for table in (building.columns, *tables)]
    as_beams = [section_of(table, column=False) for table in (building.beams, *tables)]
    names, material_index = _choices(shape, "material", changes)
    used = [materials[name] for name in (building.material, *names)]
    E, nu, unit_weight = np.array([(each.modulus, each.nu, each.unit_weight) for each in used]).T[:, material_index]
    releases, release_index = _choices(shape, "releases", changes)
    shear_factor = _spread(shape, "shear_stiffness_factor", building.shear_stiffness_factor, changes)
    return Members(
        present=present,
        sections=(*as_columns, *as_beams),
        section=table_index + len(as_columns) * (grid.kinds != COLUMN),
        materials=tuple(material_of(name, materials) for name in (building.material, *names)),
        material=material_index,
        E=MPA * E,
        G=MPA * E / (2 * (1 + nu)),
        unit_weight=unit_weight * (building.floor_mass is None),
        bending_factor=_spread(shape, "stiffness_factor", building.stiffness_factor, changes),
        shear_factor=shear_factor if building.shear_deformation else np.full(shape, math.inf),
        hinges=np.array([_HINGES[each] for each in ("none", *releases)])[release_index],
        line_load=np.zeros(shape),
    )


def _load_beams(members: Members, grid: Grid, table: MemberOverride, change: _Change) -> None:
    if table.line_load is not None:
        members.line_load[change.cells] = table.line_load
    elif table.wall is not None:
        heights = wall_heights(table, change.cells, grid, members, change.where)
        members.line_load[heights > 0] = wall_weight(table) * heights[heights > 0]


def _floors(
    building: BuildingTable, materials: Mapping[str, MaterialTable], slabs: Bools, changes: Sequence[_Change]
) -> Floors:
    def spread(key: str) -> Floats:
        return _spread(slabs.shape, key, getattr(building, key) or 0.0, changes)

    offsets, offset_index = _choices(slabs.shape, "mass_offset", changes)
    as_load, as_mass = _live_shares(building, slabs, changes)
    return Floors(
        present=slabs,
        slab=spread("slab") * materials[building.slab_material or building.material].unit_weight,
        dead=spread("dead_load") + G * spread("floor_mass"),
        live=spread("live_load"),
        psi_2=as_load,
        psi_E=as_mass,
        mass_offset=np.array([building.mass_offset, *offsets], dtype=float)[offset_index[:, 1, 1]],
    )


def _live_shares(building: BuildingTable, slabs: Bools, changes: Sequence[_Change]) -> tuple[Floats, Floats]:
    """ψ2 and ψE of each bay. A bay with no slab anywhere above it is a roof."""
    if building.category is None:
        return np.zeros(slabs.shape), np.zeros(slabs.shape)
    later_categories, category = _choices(slabs.shape, "category", changes)
    later_occupancies, occupancy = _choices(slabs.shape, "occupancy", changes)
    categories: list[Category] = [building.category, *later_categories]
    occupancies = cast(list[Occupancy], [building.occupancy or "correlated", *later_occupancies, "roof"])
    occupancy[np.cumsum(slabs[::-1], axis=0)[::-1] <= 1] = len(occupancies) - 1
    as_load = np.array([psi_2(each) for each in categories])[category]
    as_mass = np.array([[psi_E(each, use) for use in occupancies] for each in categories])[category, occupancy]
    stated = _spread(
        slabs.shape, "live_share", math.nan if building.live_share is None else building.live_share, changes
    )
    as_mass = np.where(np.isnan(stated), as_mass, stated)
    # φ is at most 1, so what counts as mass also weighs on the frame.
    return np.maximum(as_load, as_mass), as_mass
