"""From the study's tables to caps and their loads."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from khangchan.codes.tcvn5574 import STRENGTHS_2012, STRENGTHS_2018
from khangchan.components.pile_cap.cap import KPA, Cap, Edition, check_layout
from khangchan.components.pile_cap.reactions import Loads, unresisted_moment
from khangchan.errors import InputError
from khangchan.kinds.pile_cap.schema import CapTable, Schema, TypeTable
from khangchan.text import Text

# By joint: the index of its type, and its loads.
Joints = Mapping[str, tuple[int, Loads]]


@dataclass(frozen=True, eq=False)
class LoadedCap:
    joint: str  # "" for a cap on its own
    type: str
    cap: Cap
    loads: Loads
    tie_moment: float
    table: CapTable


def loaded_caps(study: Schema, joints: Joints) -> list[LoadedCap]:
    types = study.cap_types()
    caps = [cap_of(study, index) for index in range(len(types))]
    loaded = []
    for joint, (index, loads) in (joints or {"": (0, _own_loads(study))}).items():
        with _in_type(study, index, joint):
            loaded.append(
                LoadedCap(
                    joint,
                    types[index].name,
                    caps[index],
                    loads,
                    unresisted_moment(caps[index], loads),
                    types[index].cap,
                )
            )
    return loaded


def cap_of(study: Schema, index: int) -> Cap:
    with _in_type(study, index):
        return _cap(study.cap_types()[index], study.edition)


def strengths(table: CapTable, edition: Edition) -> tuple[float, float]:
    """Rb and Rbt: as given, else of the class; with only Rbt, the Rb of the class that has it."""
    classes = STRENGTHS_2018 if edition == 2018 else STRENGTHS_2012
    if table.concrete is not None:
        sizes, size = [float(each[1:]) for each in classes], float(table.concrete[1:])
        if size > sizes[-1]:
            cause = Text("TCVN 5574:2012 không có cấp này.", "TCVN 5574:2012 has no such class.")
            raise InputError(cause, Text("Hãy ghi edition = 2018.", "Set edition = 2018."), where="cap.concrete")
        Rb, Rbt = (float(np.interp(size, sizes, values)) for values in zip(*classes.values(), strict=True))
        return float(table.Rb or Rb), float(table.Rbt or Rbt)
    compressive, tensile = zip((0.0, 0.0), *classes.values(), strict=True)
    Rbt = float(table.Rbt or 0.0)
    return float(table.Rb or np.interp(Rbt, tensile, compressive)), Rbt


@contextmanager
def _in_type(study: Schema, index: int, joint: str = "") -> Iterator[None]:
    try:
        yield
    except InputError as error:
        if study.types:
            error.where = f"types[{index + 1}].{error.where}"
        if joint:
            error.cause = Text("Nút {joint}: {cause}", "Joint {joint}: {cause}", joint=joint, cause=error.cause)
        raise


def _own_loads(study: Schema) -> Loads:
    if study.piles is not None and study.piles.reactions is not None:
        return Loads(("1",), np.array([study.piles.reactions], dtype=float), given=True)
    names = tuple(load.name or str(number) for number, load in enumerate(study.loads, 1))
    return Loads(names, np.array([[each.N, each.Mx, each.My, each.Hx, each.Hy] for each in study.loads], dtype=float))


def _cap(tables: TypeTable, edition: Edition) -> Cap:
    table, column, piles = tables.cap, tables.column, tables.piles
    if (column.socket or 0) >= table.depth:
        cause = Text("Hốc cột xuyên hết chiều cao đài.", "The socket goes right through the cap.")
        raise InputError(cause, Text("Hãy kiểm tra cap.depth.", "Check cap.depth."), where="column.socket")
    Rb, Rbt = strengths(table, edition)
    cap = Cap(
        size=np.array([table.length, table.width], dtype=float),
        depth=float(table.depth),
        h0=float(table.h0),
        h01=float(table.h01 or table.h0),
        Rb=Rb,
        Rbt=Rbt,
        Rs=float(table.Rs),
        column=np.array([column.along_x, column.along_y], dtype=float),
        column_at=np.array([column.x, column.y], dtype=float),
        piles=np.array([piles.x, piles.y], dtype=float).T,
        pile_size=float(piles.diameter or piles.side or 0.0),
        round_piles=piles.diameter is not None,
        socket=float(column.socket or 0.0),
        link_force=KPA * table.links.Rsw * table.links.Asw if table.links else 0.0,
        steel=(table.As_x, table.As_y),
        tie_beams=table.tie_beams,
        edition=edition,
    )
    check_layout(cap)
    return cap
