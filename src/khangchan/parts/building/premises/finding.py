"""The premises in force, from the model and from what the study declares."""

import math
from dataclasses import dataclass

from khangchan.assessment.directions import ByDirection
from khangchan.assessment.regularity.findings import IN_PLAN, Measure
from khangchan.assessment.regularity.floors import minor_floors
from khangchan.assessment.regularity.whole import measure_regularity
from khangchan.assessment.sway import sway
from khangchan.assessment.system.basement import Basement, basement_of
from khangchan.assessment.system.bracing import Bracing, measure_bracing
from khangchan.assessment.system.classification import SystemResults, classify, system_by_share, walls_stop_low
from khangchan.codes.tcvn9386.behaviour import WALL_SYSTEMS, Classification, System
from khangchan.errors import InputError
from khangchan.parts.action import ModelSpectrumTable
from khangchan.parts.action.system import resolve_behaviour
from khangchan.parts.building.materials import METAL_MODULUS
from khangchan.structures.building import Building, SolvedBuilding
from khangchan.structures.layout.meshing import Meshed
from khangchan.text import Text, first_few
from khangchan.units import MPA

# The systems that the walls' share can confirm, and the name that it has for each
BY_SHARE: dict[System, System] = {
    "frame": "frame",
    "frame-dual": "frame-dual",
    "wall-dual": "wall-dual",
    "walls": "walls",
    "two-walls": "walls",
    "coupled-walls": "walls",
}


@dataclass(frozen=True)
class Regularity:
    in_plan: bool  # in force, as is the next
    in_elevation: bool
    model_in_plan: bool  # what the criteria show
    model_in_elevation: bool
    declared_in_plan: bool | None
    declared_in_elevation: bool | None
    overridden: bool  # a declaration stands against them
    criteria: tuple[Measure, ...]


@dataclass(frozen=True)
class Premises:
    basement: Basement
    bracing: Bracing
    system: SystemResults
    podium: ByDirection[bool]  # most of the walls stop low
    regularity: Regularity
    storeys: int  # above the basement, without minor floors
    bays: tuple[int, int]
    spectrum: ModelSpectrumTable  # the study's, with the regularity in force and any system that it leaves out
    classification: ByDirection[Classification]  # as a concrete building, in DCM if no class is given
    steel: bool  # most of the columns are

    @property
    def admitted(self) -> ByDirection[Classification] | None:
        """What sets the upper limit of q. Clause 6 is not applied, so steel has none."""
        return None if self.steel else self.classification


def find_premises(
    meshed: Meshed, solved: SolvedBuilding, spectrum: ModelSpectrumTable, basement: int | str | None = None
) -> Premises:
    """`basement` is a number of storeys or the name of its top one; None finds it."""
    check_premises(meshed, spectrum, basement)
    building, whole = meshed.building, sway(solved.bare)
    found = basement_of(whole, _storeys_of_basement(building, basement))
    base = found.storeys
    bare = sway(solved.bare, base) if base else whole
    bracing = measure_bracing(bare)
    system = classify(building, bracing, sets_q=spectrum.system is None and spectrum.q is None)
    podium = ByDirection(*(walls_stop_low(building, bracing, axis) for axis in (0, 1)))
    regularity = _in_force(measure_regularity(meshed, bare, sway(solved, base) if building.infill else None), spectrum)
    storeys, bays = int((~minor_floors(building, base)[base:]).sum()), building.bays_above(base)

    regular = {"regular_in_plan": regularity.in_plan, "regular_in_elevation": regularity.in_elevation}
    spectrum, steel = spectrum.model_copy(update=regular), _mostly_steel(meshed)
    limiting = _with_systems(spectrum, _limiting_systems(spectrum, system, podium), system)
    behaviour = resolve_behaviour(limiting.model_copy(update={"ductility": spectrum.ductility or "DCM"}), storeys, bays)
    classification = ByDirection(behaviour.along("x"), behaviour.along("y"))
    if system.sets_q:
        spectrum = _with_systems(spectrum, (system.system.x, system.system.y), system)
    elif spectrum.system is not None:
        spectrum = _with_aspects(spectrum, system, from_model=False)
    return Premises(found, bracing, system, podium, regularity, storeys, bays, spectrum, classification, steel)


def check_premises(meshed: Meshed, spectrum: ModelSpectrumTable, basement: int | str | None) -> None:
    """Refuse what needs no solution to tell."""
    _storeys_of_basement(meshed.building, basement)
    if spectrum.system is None and spectrum.q is None and spectrum.ductility != "DCL" and _mostly_steel(meshed):
        raise _steel_needs_q()


def contradicts(declared: System | None, wall_share: float) -> bool:
    return declared in BY_SHARE and BY_SHARE[declared] != system_by_share(wall_share)


def _storeys_of_basement(building: Building, given: int | str | None) -> int | None:
    names = [storey.name for storey in building.storeys]
    if isinstance(given, str):
        matches = [n for n, name in enumerate(names, 1) if name.casefold() == given.strip().casefold()]
        if given.strip().isdecimal() and len(given) < 10:
            matches.append(int(given))  # a count, as the web form writes it
        if not matches:
            raise InputError(
                Text("Mô hình không có tầng “{name}”.", "The model has no storey “{name}”.", name=given[:40]),
                Text("Từ dưới lên: {names}.", "From the lowest up: {names}.", names=", ".join(first_few(names, 8))),
                where="analysis.basement",
            )
        given = matches[0]
    if given and not any(storey.mass > 0 for storey in building.storeys[given:]):
        raise InputError(
            Text(
                "Không còn tầng nào có khối lượng ở trên tầng hầm cứng; mô hình có {count} tầng.",
                "No storey with mass is left above the basement; the model has {count} storeys.",
                count=len(names),
            ),
            Text("Hãy cho ít tầng hơn, hoặc bỏ mục này.", "Give fewer storeys, or remove the key."),
            where="analysis.basement",
        )
    return given


def _in_force(criteria: tuple[Measure, ...], spectrum: ModelSpectrumTable) -> Regularity:
    def settled(declared: bool | None, model: bool) -> bool:
        return model if declared is None else declared and (model or spectrum.override_regularity)

    broken = {each.criterion in IN_PLAN for each in criteria if each.met is False}
    plan, elevation = True not in broken, False not in broken
    declared = spectrum.regular_in_plan, spectrum.regular_in_elevation
    in_plan, in_elevation = map(settled, declared, (plan, elevation))
    overridden = in_plan > plan or in_elevation > elevation
    return Regularity(in_plan, in_elevation, plan, elevation, *declared, overridden, criteria)


def _limiting_systems(
    spectrum: ModelSpectrumTable, found: SystemResults, podium: ByDirection[bool]
) -> tuple[System, System]:
    """The declared ones, unless the model contradicts them. Walls that stop low say nothing of what is above."""

    def along(declared: System | None, model: System, share: float, stop_low: bool) -> System:
        twists = model == "torsionally-flexible" and declared in BY_SHARE
        return model if declared is None or twists or (contradicts(declared, share) and not stop_low) else declared

    x = along(spectrum.system, found.system.x, found.wall_share.x, podium.x)
    y = along(spectrum.system_y or spectrum.system, found.system.y, found.wall_share.y, podium.y)
    return ("torsionally-flexible",) * 2 if "torsionally-flexible" in (x, y) else (x, y)


def _with_systems(
    spectrum: ModelSpectrumTable, systems: tuple[System, System], found: SystemResults
) -> ModelSpectrumTable:
    along_x, along_y = systems
    spectrum = spectrum.model_copy(update={"system": along_x, "system_y": None if along_y == along_x else along_y})
    return _with_aspects(spectrum, found, from_model=True)


def _with_aspects(spectrum: ModelSpectrumTable, found: SystemResults, *, from_model: bool) -> ModelSpectrumTable:
    """With the model's α0 if the study gives none. A declared system of walls that the model lacks is left without."""
    if spectrum.wall_aspect is not None:
        return spectrum
    aspects = [found.wall_aspect.x, spectrum.wall_aspect_y or found.wall_aspect.y]
    for axis, system in enumerate((spectrum.system, spectrum.system_y or spectrum.system)):
        if aspects[axis] is None and system in WALL_SYSTEMS:
            if not from_model:
                return spectrum
            aspects[axis] = math.inf  # frames alone resist along this axis, so kw is 1
    return spectrum.model_copy(update={"wall_aspect": aspects[0], "wall_aspect_y": aspects[1]})


def _mostly_steel(found: Meshed) -> bool:
    columns = [line.section.material for line in found.members if line.kind == "column" and line.section]
    return 2 * sum(each is not None and each.E > MPA * METAL_MODULUS for each in columns) > len(columns)


def _steel_needs_q() -> InputError:
    return InputError(
        Text(
            "Phần lớn các cột là cột thép; q chỉ được suy ra từ mô hình đối với nhà bê tông (5.2.2).",
            "Most of the columns are steel; q follows from the model only for concrete buildings (5.2.2).",
        ),
        Text(
            'Hãy khai báo q theo Điều 6, hoặc ductility = "DCL" để lấy q = 1,5.',
            'Give q by clause 6, or ductility = "DCL" for q = 1.5.',
        ),
        where="spectrum.q",
    )
