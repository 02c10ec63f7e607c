"""Checks of a building's tables, made before any solving."""

from collections.abc import Iterator, Sequence
from typing import Any

from khangchan.errors import Faults
from khangchan.parts.building.grid.frame import axis_of, check_materials
from khangchan.parts.building.grid.schema import BuildingTable
from khangchan.parts.building.picking import Picker
from khangchan.parts.building.selection import named, select_along, select_storeys
from khangchan.parts.building.source import Source, open_source
from khangchan.structures.layout.grid_lines import numbers
from khangchan.structures.layout.meshing import Meshed
from khangchan.studyfile.kind import Context
from khangchan.studyfile.schema import Table


def check_names(study: Any, faults: Faults, *, bars: bool) -> None:
    """Of a grid's materials, storeys and lines, each needing no more of the study than the list that it is among."""
    with faults.caught():
        if not isinstance(building := study.building, BuildingTable):
            return
        with faults.caught():
            check_materials(building, study.materials)
        for where, entry in _entries(building, "building", ("members", "floors", "infill", "walls", "cores"), faults):
            _check_selection(building, entry, where, faults)
            for inner, opening in _entries(entry, where, ("openings",), faults):
                _check_selection(building, opening, inner, faults)
        for where, entry in (
            _entries(study.reinforcement, "reinforcement", ("members", "walls"), faults) if bars else ()
        ):
            _check_selection(building, entry, where, faults, prefix="T")


def _entries(table: Table, path: str, keys: Sequence[str], faults: Faults) -> Iterator[tuple[str, Any]]:
    for key in keys:
        listed = ()
        with faults.caught():
            listed = getattr(table, key, ())
        yield from ((f"{path}.{key}[{number}]", each) for number, each in enumerate(listed, 1))


def _check_selection(building: BuildingTable, entry: Table, where: str, faults: Faults, prefix: str = "") -> None:
    with faults.caught():
        names = [prefix + each for each in numbers(len(building.storey_heights))]
        select_storeys(names, getattr(entry, "storeys", None), where)
    for key in "xy":
        with faults.caught():
            select_along(axis_of(building, key), getattr(entry, key, None), f"{where}.{key}")


def checked_source(study: Any, context: Context, faults: Faults) -> Source | None:
    """The structure, which is kept for the run; None if it is refused."""
    with faults.caught("building"):
        source = open_source(study.building, study.materials, context)
        context.keep(study.building, source)
        return source
    return None


def named_model(study: Any, source: Source | None, context: Context, faults: Faults) -> Meshed | None:
    """What other tables' names are held to: the structure or, if the study's changes are refused, its ETABS file."""
    if source is not None:
        return source.meshed
    with faults.caught("building"):
        if not isinstance(study.building, BuildingTable) and not any(each.file for each in faults.errors):
            return open_source(type(study.building)(etabs=study.building.etabs), {}, context).meshed
    return None


def check_picks(study: Any, found: Meshed, faults: Faults) -> None:
    """That each entry of [reinforcement] names storeys, lines, sections and walls that the structure has."""
    with faults.caught():
        picker, walls = Picker(found), set(map(found.building.wall_label, found.building.walls))
        for where, entry in _entries(study.reinforcement, "reinforcement", ("members",), faults):
            with faults.caught():
                picker.pick(found.members, entry, where)
        for where, entry in _entries(study.reinforcement, "reinforcement", ("walls",), faults):
            with faults.caught():
                picker.storeys(entry.storeys, where)
            with faults.caught():
                named(walls, entry.name or (), f"{where}.name")
