"""From [[building.infill]] to the panels of a grid frame. A later entry replaces the panels of earlier ones."""

from collections.abc import Iterator

import numpy as np

from khangchan.arrays import Ints
from khangchan.errors import collecting, located
from khangchan.parts.building.grid.schema import BuildingTable
from khangchan.parts.building.infill.masonry import masonry_of, no_span
from khangchan.parts.building.infill.report import panel_warnings
from khangchan.parts.building.materials import Materials
from khangchan.parts.building.selection import select
from khangchan.structures.grid.frame import GridFrame
from khangchan.structures.grid.panels import framed_spans, open_spans, span_of
from khangchan.structures.infill.panels import Panel
from khangchan.structures.infill.spans import panel_in
from khangchan.text import Text


def chosen_entries(building: BuildingTable, frame: GridFrame) -> Ints:
    """For each open span, framed or not, the entry that fills it, from 1; 0 if none does."""
    chosen = np.zeros(frame.grid.shape, dtype=np.intp)
    spans, framed = open_spans(frame), framed_spans(frame)
    for number, table in enumerate(building.infill, 1):
        where = f"building.infill[{number}]"
        cells = select(frame.grid, table.storeys, table.x, table.y, where) & spans
        if not (cells & (chosen > 0 if table.remove else framed)).any():
            raise no_span(where)
        chosen[cells] = 0 if table.remove else number
    return chosen


def place_infill(building: BuildingTable, materials: Materials, frame: GridFrame) -> tuple[Panel, ...]:
    chosen = chosen_entries(building, frame) * framed_spans(frame)
    panels = []
    with collecting() as faults:
        for number in np.unique(chosen[chosen > 0]).tolist():
            table = building.infill[number - 1]
            with faults.caught(), located(f"building.infill[{number}]"):
                masonry = masonry_of(table, materials, weighed=building.floor_mass is None)
                spans = (span_of(frame, (storey, x, y)) for storey, x, y in np.argwhere(chosen == number).tolist())
                panels += [panel_in(span, masonry, table.openings_in(span)) for span in spans]
    return tuple(sorted(panels, key=lambda panel: (panel.storey, panel.axis, *panel.ends[0])))


def infill_warnings(building: BuildingTable, frame: GridFrame) -> Iterator[Text]:
    if building.infill:
        unframed, line_load = (
            np.nonzero(chosen_entries(building, frame) * ~framed_spans(frame)),
            frame.members.line_load,
        )
        loaded = [
            each for each in frame.panels if each.storey and line_load[each.storey - 1][frame.grid.cell_over(each)[1:]]
        ]
        yield from panel_warnings(frame.panels, frame.grid.names(unframed), loaded)
