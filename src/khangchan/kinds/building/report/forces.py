"""The workbook's tables of member forces and support reactions."""

import numpy as np

from khangchan.arrays import Floats
from khangchan.kinds.building.results import Forces
from khangchan.parts.building.report import MEMBER_KINDS, WALL
from khangchan.parts.words import CODE, DIFFERENCE, MEMBER, STOREY
from khangchan.report.document import Cell, Column, Table
from khangchan.structures.building import Building
from khangchan.text import Text

_UNITS = ("kN",) * 3 + ("kN·m",) * 3
_END = Text("Đầu", "End")
_GRAVITY, _SEISMIC = Text("Tải trọng đứng", "Gravity"), Text("Động đất", "Seismic")
_SIGNS = Text(
    "Hệ quả động đất là giá trị đỉnh, tác dụng với cả hai dấu, đã kể xoắn ngẫu nhiên, chưa nhân hệ số bậc hai của "
    "4.4.2.2. “Động đất” là giá trị lớn hơn của TCVN 9386 và MMC, không gồm tải trọng đứng nên chưa phải nội lực "
    "thiết kế. Tải trọng đứng có dấu, ứng với tình huống thiết kế động đất.",
    "Seismic effects are peaks that act with either sign, with accidental torsion and before any second-order factor "
    "of 4.4.2.2. “Seismic” is the larger of code and MMC; it has no gravity in it, and so is not a design force. "
    "Gravity is signed, and is that of the seismic design situation.",
)
_MEMBER_AXES = Text(
    "Đầu I là chân cột, hoặc đầu dầm có tọa độ nhỏ hơn (với mô hình ETABS: đầu I của ETABS); J là đầu kia. Nội lực lấy "
    "tại mép vùng cứng đầu thanh, theo trục địa phương như trong ETABS: V2 và M3 ứng với uốn đứng của dầm; N dương "
    "khi kéo. {signs}",
    "End I is a column's foot, or the end of a beam with the lower coordinate (in an ETABS model, its own end I); J is "
    "the other. Forces are at the faces of the rigid zones, in local axes as in ETABS: V2 and M3 bend a beam "
    "vertically; N is positive in tension. {signs}",
    signs=_SIGNS,
)
_WALL_ENDS = Text("Chân", "Bottom"), Text("Đỉnh", "Top")
_WALL_AXES = Text(
    "V2 và M3 nằm trong mặt phẳng vách, lấy đối với trọng tâm tiết diện; N dương khi kéo. {signs}",
    "V2 and M3 act in the wall's plane, about its centroid; N is positive in tension. {signs}",
    signs=_SIGNS,
)


def member_table(building: Building, forces: Forces) -> Table:
    columns, numbers = _numbers(forces)
    places: list[list[Cell]] = [
        [name, MEMBER_KINDS[kind], building.storeys[storey].name, end]
        for name, kind, storey in zip(forces.names, building.member_kinds, building.member_storeys, strict=True)
        for end in "IJ"
    ]
    return Table(
        Text("Nội lực đầu cấu kiện, tổ hợp 100/30", "Member end forces, 100/30 combination"),
        [*map(Column, (MEMBER, Text("Loại", "Kind"), STOREY, _END)), *columns],
        [place + row for place, row in zip(places, numbers, strict=True)],
        _MEMBER_AXES,
    )


def wall_table(building: Building, forces: Forces) -> Table:
    columns, numbers = _numbers(forces)
    places: list[list[Cell]] = [
        [
            building.wall_label(wall),
            building.storeys[wall.storey].name,
            end,
            wall.length,
            wall.thickness,
            np.degrees(wall.angle),
        ]
        for wall in building.walls
        for end in _WALL_ENDS
    ]
    return Table(
        Text("Nội lực vách, tổ hợp 100/30", "Wall forces, 100/30 combination"),
        [
            *map(Column, (WALL, STOREY, _END)),
            *(Column(Text(symbol), "m", ".2f") for symbol in ("l~w~", "b~w~")),
            Column(Text("Góc từ X đến trục 2", "Angle from X to axis 2"), "°", ".1f"),
            *columns,
        ],
        [place + row for place, row in zip(places, numbers, strict=True)],
        _WALL_AXES,
    )


def support_table(forces: Forces) -> Table:
    columns, numbers = _numbers(forces)
    return Table(
        Text("Phản lực gối, tổ hợp 100/30", "Support reactions, 100/30 combination"),
        [Column(Text("Gối", "Support")), *columns],
        [[name, *row] for name, row in zip(forces.names, numbers, strict=True)],
        _SIGNS,
    )


def _numbers(forces: Forces) -> tuple[list[Column], list[list[Cell]]]:
    code, mean = forces.combined.code, forces.combined.mean
    change: Floats = (np.divide(mean, code, out=np.ones_like(code), where=code > 0) - 1).round(5)
    parts = {
        _GRAVITY: forces.gravity,
        CODE: code,
        Text("MMC"): mean,
        DIFFERENCE: change,
        _SEISMIC: np.maximum(code, mean),
    }
    columns = [
        Column(Text("{force} {part}", force=name, part=part), *(("", "+.1%") if part is DIFFERENCE else (unit, ".2f")))
        for name, unit in zip(forces.components, _UNITS, strict=True)
        for part in parts
    ]
    return columns, np.stack(list(parts.values()), axis=-1).reshape(-1, len(columns)).tolist()
