"""How a building's spans and preset walls were read, for its report."""

from collections.abc import Iterator

import numpy as np

from khangchan.parts.building.etabs.schema import EtabsTable
from khangchan.parts.building.grid.frame import member_cells
from khangchan.parts.building.grid.schema import BuildingTable, MemberOverride
from khangchan.parts.building.grid.wall_loads import wall_heights, wall_weight
from khangchan.parts.building.infill.masonry import preset_uses
from khangchan.parts.building.materials import Materials
from khangchan.parts.building.selection import ranges
from khangchan.parts.materials.preset_report import PresetUse, preset_blocks
from khangchan.parts.materials.presets import preset_wall
from khangchan.report.document import Block, Cell, Column, Paragraph, Table
from khangchan.structures.grid.frame import GridFrame
from khangchan.studyfile.series import spans_in_words, storeys_in_words
from khangchan.text import Text


def spans_paragraph(frame: GridFrame) -> Paragraph:
    return Paragraph(
        Text(
            "Theo phương X có {x}; theo phương Y có {y}; từ dưới lên có {storeys}.",
            "Along X it has {x}; along Y, {y}; and from the lowest up, {storeys}.",
            x=spans_in_words(np.diff(frame.grid.x.lines)),
            y=spans_in_words(np.diff(frame.grid.y.lines)),
            storeys=storeys_in_words(frame.grid.heights),
        )
    )


def preset_wall_blocks(table: BuildingTable | EtabsTable, materials: Materials) -> list[Block]:
    weighed = isinstance(table, BuildingTable) and table.floor_mass is None
    infill = list(preset_uses(table.infill, materials, weighed=weighed))
    on_beams = [preset_wall(each.wall) for each in table.members if isinstance(each, MemberOverride) and each.wall]
    listed = [each.wall for each in infill if "unit_weight" in each.used]
    return preset_blocks(
        [*infill, *(PresetUse(each, ("thickness", "unit_weight")) for each in on_beams if each not in listed)]
    )


def wall_load_blocks(table: BuildingTable, frame: GridFrame) -> list[Block]:
    rows = [row for entry in table.members if entry.wall for row in _wall_rows(entry, frame)]
    columns = [
        Column(Text("Loại tường", "Wall")),
        Column(Text("Trên dầm ở đỉnh tầng", "On the beams over storey")),
        Column(Text("Trục", "Lines")),
        Column(Text("Số dầm", "Beams")),
        Column(Text("Trọng lượng", "Weight"), "kN/m²", ".2f"),
        Column(Text("Chiều cao", "Height"), "m", ".2f"),
        Column(Text("Tỷ lệ cửa", "Openings"), "", ".0%"),
        Column(Text("Tải trọng", "Load"), "kN/m", ".2f"),
    ]
    note = Text(
        "Tải trọng bằng trọng lượng nhân chiều cao, trừ phần cửa, đặt suốt nhịp dầm. Độ cứng của các tường này không "
        "được kể đến.",
        "The load is the weight times the height, less the openings, all along the beam. These walls add no stiffness.",
    )
    caption = Text("Tải trọng tiêu chuẩn của tường xây trên dầm", "Characteristic loads of walls on beams")
    return [Table(caption, columns, rows, note)] if rows else []


def _wall_rows(entry: MemberOverride, frame: GridFrame) -> Iterator[list[Cell]]:
    """A row for each height, of the beams whose load no later entry replaces."""
    wall, weight = preset_wall(str(entry.wall)), wall_weight(entry)
    heights = wall_heights(entry, member_cells(frame.grid, entry), frame.grid, frame.members, "")
    heights = (heights * (frame.members.line_load == weight * heights)).round(6)
    lines = "; ".join(", ".join(each) for each in (entry.x, entry.y) if each) or Text("toàn bộ", "all")
    for height in dict.fromkeys(heights[heights > 0].tolist()):
        beams = heights == height
        place: list[Cell] = [wall.name, ranges(beams.any(axis=(1, 2))), lines, int(beams.sum())]
        yield [*place, wall.area_weight, height, entry.opening_share or 0.0, weight * height]
