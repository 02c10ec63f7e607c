"""What a study changes in an imported model: its materials, its cracking and its loads."""

from dataclasses import replace
from typing import Any

import numpy as np

from khangchan.arrays import Bools
from khangchan.errors import InputError, collecting
from khangchan.parts.building.etabs.schema import Cracking, EtabsTable
from khangchan.parts.building.materials import Materials, MaterialTable, isotropic
from khangchan.parts.building.picking import Picker
from khangchan.parts.building.selection import named, selects_nothing
from khangchan.structures.layout.changes import cracked, loaded, made_of
from khangchan.structures.layout.meshing import Meshed
from khangchan.structures.layout.objects import Layout
from khangchan.structures.layout.profiles import Material
from khangchan.studyfile.schema import given
from khangchan.text import Text
from khangchan.units import MPA

_CONCRETE_ONLY = Text(
    "Hệ số độ cứng chỉ áp dụng cho bê tông. Hãy kiểm tra vật liệu, và các mục dùng để chọn.",
    "Stiffness factors apply to concrete alone. Check the material, and the keys that select.",
)


class Changes:
    """Names and selections are settled once, against the model as it was read; the numbers may then vary."""

    def __init__(self, read: Meshed, table: EtabsTable, materials: Materials) -> None:
        layout = self._layout = read.drawn
        self._own = [each.section.material if each.section else None for each in layout.objects]
        known = {each.name for each in self._own if each}
        folded = {name.casefold() for name in known}
        of_infill = {entry.material for entry in table.infill if str(entry.material).casefold() not in folded}
        patterns = {*layout.mass_source.patterns, *(layout.gravity or ()), *(layout.p_delta or ())}
        concrete = np.array([bool(each and each.concrete) for each in self._own])
        self.materials: dict[str, str] = {}
        self._patterns: dict[str, set[str]] = {}
        self._reaches: list[Bools] = [concrete & np.array([each.kind != "slab" for each in layout.objects])]
        with collecting() as faults:
            for name in (name for name in materials if name not in of_infill):
                with faults.caught():
                    self.materials |= dict.fromkeys(named(known, [name], f"materials.{name}"), name)
                    _check_material(name, materials[name])
            for name in table.load_factors:
                with faults.caught():
                    self._patterns[name] = _patterns(name, patterns)
            for number, entry in enumerate(table.members, 1):
                with faults.caught():
                    self._reaches.append(self._reach(Picker(read), entry, concrete, f"building.members[{number}]"))
            for key in given(table, "stiffness_factor", "shear_stiffness_factor") if not self._reaches[0].any() else ():
                raise selects_nothing(f"building.{key}", _CONCRETE_ONLY)

    def _reach(self, picker: Picker, entry: Cracking, concrete: Bools, where: str) -> Bools:
        by_name = entry.kind or entry.section or entry.label
        reach = picker.pick(self._layout.objects, entry, where) & (concrete if by_name else self._reaches[0])
        if not reach.any():
            raise selects_nothing(where, _CONCRETE_ONLY)
        return reach

    @property
    def counts(self) -> list[int]:
        """How many objects the building's own factors reach, and then each entry of its members."""
        return [int(each.sum()) for each in self._reaches]

    def applied(self, table: EtabsTable, materials: Materials) -> Layout:
        bending, shear = np.full((2, len(self._own)), None)
        entries: list[EtabsTable | Cracking] = [table, *table.members]
        for entry, reach in zip(entries, self._reaches, strict=True):
            for factors, factor in ((bending, entry.stiffness_factor), (shear, entry.shear_stiffness_factor)):
                if factor is not None:
                    factors[reach] = float(factor)
        tables = isotropic(materials)
        renewed = {
            own: _renewed(own, tables[self.materials[own.name]], self.materials[own.name])
            for own in set(self._own)
            if own and own.name in self.materials
        }
        objects: list[Any] = [*self._layout.objects]
        for index, own in enumerate(self._own):
            section = objects[index].section
            if own in renewed:
                section = made_of(section, renewed[own])
            if bending[index] or shear[index]:
                section = cracked(section, bending[index], shear[index])
            if section is not objects[index].section:
                objects[index] = replace(objects[index], section=section)
        lines = len(self._layout.lines)
        factors = {own: float(factor) for name, factor in table.load_factors.items() for own in self._patterns[name]}
        return loaded(replace(self._layout, lines=tuple(objects[:lines]), areas=tuple(objects[lines:])), factors)


def _check_material(name: str, table: object) -> None:
    keys = sorted(getattr(table, "model_fields_set", ()))
    if not isinstance(table, MaterialTable) or "nu" in keys or not keys:
        vi = "Với vật liệu của mô hình ETABS, chỉ đổi được grade hoặc E, fc và unit_weight."
        en = "Of an ETABS model's material, only grade or E, fc and unit_weight can be changed."
        raise InputError(Text(vi, en), where=f"materials.{name}")


def _patterns(name: str, used: set[str]) -> set[str]:
    try:
        return named(used, [name], f"building.load_factors.{name}")
    except InputError as error:
        vi = "Khối lượng, tải trọng đứng và P-Δ của mô hình không dùng trường hợp tải “{name}”."
        en = "The model's mass, gravity load and P-Δ use no load pattern “{name}”."
        raise InputError(Text(vi, en, name=name), error.mend if used else None, where=error.where) from None


def _renewed(own: Material, table: MaterialTable, name: str) -> Material:
    weight = table.unit_weight if "unit_weight" in table.model_fields_set else own.unit_weight
    if weight and not own.unit_weight:
        cause = Text("Trong mô hình, vật liệu này không có trọng lượng.", "In the model this material has no weight.")
        raise InputError(
            cause, Text("Hãy sửa trong ETABS.", "Mend it in ETABS."), where=f"materials.{name}.unit_weight"
        )
    return replace(
        own,
        E=MPA * table.modulus if given(table, "grade", "E") else own.E,
        grade=table.grade or own.grade,
        concrete=own.concrete or bool(table.grade or table.fc),
        unit_weight=float(weight),
        fcm=table.fc and MPA * table.fc,
    )
