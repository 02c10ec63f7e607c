"""How a grid building's seismic mass is made up from its loads."""

import numpy as np

from khangchan.arrays import Bools
from khangchan.parts.building.selection import ranges
from khangchan.parts.words import STOREY, TOTAL
from khangchan.report.document import Block, Calculation, Cell, Column, Table
from khangchan.structures.building import Building
from khangchan.structures.grid.frame import GridFrame
from khangchan.structures.grid.weights import floor_weights
from khangchan.text import Text
from khangchan.units import G

WEIGHT_SYMBOLS = {
    "m": Text("tổng khối lượng tham gia dao động", "the total seismic mass"),
    "G": Text("tải trọng thường xuyên, giá trị tiêu chuẩn", "the characteristic permanent load"),
    "Q": Text("tải trọng tạm thời, giá trị tiêu chuẩn", "the characteristic imposed load"),
    "ψ~E~": Text(
        "hệ số tổ hợp của tải trọng tạm thời khi tính khối lượng", "the share of the imposed load in the mass"
    ),
    "ψ~2~": Text("hệ số tổ hợp cho giá trị dài hạn của tải trọng tạm thời", "the imposed load's quasi-permanent share"),
    "φ": Text("hệ số theo cách sử dụng các tầng, Bảng 4.2", "the factor for the storeys' occupancy, Table 4.2"),
    "g": Text("gia tốc trọng trường", "the acceleration of gravity"),
}


def weight_blocks(frame: GridFrame, building: Building) -> list[Block]:
    mass = sum(storey.mass for storey in building.storeys)
    total = Calculation(
        Text("Khối lượng tham gia dao động", "The seismic mass"),
        Text("m = (ΣG + Σψ~E~·Q)/g; ψ~E~ = φ·ψ~2~"),
        Text("m = {weight:.1f}/{g} = {mass:.1f} t", weight=G * mass, g=G, mass=mass),
        "3.2.4(2); 4.2.4, (4.2)",
    )
    return [_live_load_table(frame), _weight_table(frame, building), total]


def _live_load_table(frame: GridFrame) -> Table:
    floors = frame.floors
    loads = np.stack([floors.live, floors.psi_2, floors.psi_E], axis=-1)
    storeys: dict[tuple[float, ...], Bools] = {}
    for index, slabs in enumerate(floors.present):
        for load in np.unique(loads[index][slabs], axis=0).tolist():
            storeys.setdefault(tuple(load), np.zeros(len(loads), dtype=bool))[index] = True
    columns = [Column(STOREY), Column("Q", "kN/m²"), Column(Text("ψ~2~"), "", ".2f"), Column(Text("ψ~E~"), "", ".2f")]
    note = Text(
        "ψ~2~ theo Bảng 3.5 của TCVN 9386; ψ~E~ suy từ ψ~2~, trừ khi được cho trực tiếp. Ô sàn không có sàn nào phía "
        "trên được coi là mái.",
        "ψ~2~ is from Table 3.5 of TCVN 9386, and ψ~E~ follows from it unless given. A bay with no floor above it is "
        "a roof.",
    )
    rows: list[list[Cell]] = [[ranges(chosen), *load] for load, chosen in storeys.items()]
    return Table(
        Text("Hệ số tổ hợp của tải trọng tạm thời", "Combination factors of the live loads"), columns, rows, note
    )


def _weight_table(frame: GridFrame, building: Building) -> Table:
    weights = floor_weights(frame)
    parts = {
        Text("Cột", "Columns"): weights.columns,
        Text("Dầm", "Beams"): weights.beams,
        **({Text("Vách", "Walls"): weights.walls} if frame.walls else {}),
        **({Text("Tường chèn", "Infill"): weights.infill_as_mass} if frame.panels else {}),
        Text("Bản sàn", "Slab"): weights.slab,
        Text("Phụ thêm trên sàn", "Added dead"): weights.dead,
        Text("Phân bố trên dầm", "Line loads"): weights.line_loads,
        Text("ψ~E~·Q"): weights.live_as_mass,
    }
    sums = np.column_stack([part.reshape(len(part), -1).sum(axis=1) for part in parts.values()])
    sums = np.column_stack([sums, sums.sum(axis=1)])
    rows: list[list[Cell]] = [[storey.name, *row] for storey, row in zip(building.storeys, sums.tolist(), strict=True)]
    return Table(
        Text("Thành phần trọng lượng tham gia dao động", "Make-up of the seismic weight"),
        [Column(STOREY), *(Column(heading, "kN", ".1f") for heading in (*parts, Text("G + ψ~E~·Q")))],
        [*reversed(rows), [TOTAL, *sums.sum(axis=0).tolist()]],
    )
