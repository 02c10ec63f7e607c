"""From [[building.infill]] to the panels of an imported frame. A later entry replaces the panels of earlier ones."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from khangchan.arrays import Floats
from khangchan.errors import collecting, located
from khangchan.parts.building.etabs.schema import EtabsTable
from khangchan.parts.building.infill.masonry import masonry_of, no_span
from khangchan.parts.building.infill.report import panel_warnings
from khangchan.parts.building.materials import Materials, require_material, require_moduli
from khangchan.parts.building.picking import Picker
from khangchan.structures.infill.panels import Panel
from khangchan.structures.infill.spans import panel_in
from khangchan.structures.layout.framing import Framing
from khangchan.structures.layout.meshing import Meshed
from khangchan.text import Text


class AddedInfill:
    """Which entry fills which span is settled once, against the model as it was read."""

    def __init__(self, read: Meshed, table: EtabsTable, materials: Materials) -> None:
        framing, picker = Framing(read), Picker(read)
        open_spans = cache(lambda storey: np.reshape([*framing.open_spans(storey)], (-1, 2, 2)))
        chosen: dict[tuple[int, frozenset[tuple[float, ...]]], tuple[int, Floats, bool]] = {}
        _check_names(table, materials, picker)
        for index, entry in enumerate(table.infill):
            where, reached = f"building.infill[{index + 1}]", False
            for storey in np.flatnonzero(picker.storeys(entry.storeys, where)).tolist():
                if entry.start is None:
                    spans = open_spans(storey)[picker.in_plan(open_spans(storey), entry.x, entry.y, where)]
                else:
                    with located(where):
                        spans = framing.span(storey, np.array([entry.start, entry.end], dtype=float)).ends[None]
                for ends in spans:
                    key = storey, frozenset(map(tuple, ends.tolist()))
                    if entry.remove:
                        reached |= chosen.pop(key, None) is not None
                    else:
                        chosen[key] = index, ends, entry.start is not None or framing.is_framed(storey, ends)
                        reached |= chosen[key][2]
            if not reached:
                raise no_span(where)
        self._filled = [(storey, index, ends) for (storey, _), (index, ends, framed) in chosen.items() if framed]
        self._filled.sort(key=lambda each: each[0])
        self._unframed = [framing.name(storey, ends) for (storey, _), (_, ends, framed) in chosen.items() if not framed]

    def panels(self, bare: Meshed, table: EtabsTable, materials: Materials) -> tuple[Panel, ...]:
        framing, masonry, panels = Framing(bare), {}, []
        for storey, index, ends in self._filled:
            entry = table.infill[index]
            with located(f"building.infill[{index + 1}]"):
                if index not in masonry:
                    masonry[index] = masonry_of(entry, materials, weighed=False)
                span = framing.span(storey, ends)
                panels.append(panel_in(span, masonry[index], entry.openings_in(span)))
        return tuple(panels)

    def warnings(self, panels: tuple[Panel, ...]) -> Iterator[Text]:
        return panel_warnings(panels, self._unframed, ())


def _check_names(table: EtabsTable, materials: Materials, picker: Picker) -> None:
    with collecting() as faults:
        for number, entry in enumerate(table.infill, 1):
            where = f"building.infill[{number}]"
            with faults.caught():
                if entry.material:
                    require_material(entry.material, materials, f"{where}.material")
                    require_moduli({entry.material: materials[entry.material]})
            with faults.caught():
                picker.storeys(entry.storeys, where)
            with faults.caught():
                picker.in_plan(np.zeros((0, 2, 2)), entry.x, entry.y, where)
