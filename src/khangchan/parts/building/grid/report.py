"""The building's inputs as a checking engineer needs them. Uncertain inputs appear at their code values."""

import math
from collections.abc import Mapping

import numpy as np

from khangchan.arrays import Bools
from khangchan.parts.building.grid.frame import lay_out, material_keys, section_of
from khangchan.parts.building.grid.schema import BuildingTable, Override, SectionTable
from khangchan.parts.building.grid.walls.report import wall_table
from khangchan.parts.building.infill.report import infill_table
from khangchan.parts.building.materials import Materials, MaterialTable, isotropic
from khangchan.parts.building.report import mass_table, model_figures
from khangchan.parts.building.selection import ranges
from khangchan.parts.words import STOREY, TOTAL
from khangchan.report.document import Block, Cell, Column, Paragraph, Table
from khangchan.structures.building import Building
from khangchan.structures.grid.frame import GridFrame
from khangchan.structures.grid.weights import floor_weights
from khangchan.structures.layout.grid_lines import Axis
from khangchan.structures.layout.meshing import Meshed
from khangchan.studyfile.schema import given
from khangchan.text import Text, Words, join

_STOREY = Column(STOREY)
_WHERE = Column(Text("Phạm vi", "Where"))
_EVERYWHERE = Text("toàn bộ", "everywhere")
_LATER_WINS = Text("Dòng sau thay giá trị của dòng trước.", "A later row replaces the values of earlier ones.")
_KINDS = {
    "column": Text("Cột", "Columns"),
    "beam": Text("Dầm", "Beams"),
    "beam-x": Text("Dầm phương X", "Beams along X"),
    "beam-y": Text("Dầm phương Y", "Beams along Y"),
}
_WORDS = {
    "none": Text("không", "none"),
    "start": Text("đầu", "start"),
    "end": Text("cuối", "end"),
    "both": Text("hai đầu", "both ends"),
    "correlated": Text("đồng thời", "correlated"),
    "independent": Text("độc lập", "independent"),
}
_SETTINGS = {
    "remove": Text("bỏ đi", "removed"),
    "opening": Text("lỗ mở, giữ dầm và cột", "opening, beams and columns kept"),
    "section": Text("tiết diện {value}", "section {value}"),
    "material": Text("vật liệu {value}", "material {value}"),
    "stiffness_factor": Text("EI × {value}"),
    "shear_stiffness_factor": Text("GA~s~ × {value}"),
    "releases": Text("khớp: {value}", "hinges: {value}"),
    "line_load": Text("tải phân bố {value} kN/m", "line load {value} kN/m"),
    "floor_mass": Text("khối lượng {value} t/m²", "mass {value} t/m²"),
    "slab": Text("bản dày {value} m", "slab {value} m thick"),
    "slab_material": Text("vật liệu sàn {value}", "slab material {value}"),
    "dead_load": Text("tải trọng thường xuyên thêm {value} kN/m²", "added dead load {value} kN/m²"),
    "live_load": Text("tải trọng tạm thời {value} kN/m²", "live load {value} kN/m²"),
    "category": Text("khu vực {value}", "category {value}"),
    "occupancy": Text("các tầng sử dụng {value}", "{value} occupancy"),
    "live_share": Text("ψ~E~ = {value}"),
    "mass_offset": Text("tâm khối lượng lệch ({value}) m", "centre of mass offset by ({value}) m"),
}
_FLOOR_KEYS = ("floor_mass", "slab", "dead_load", "live_load", "category", "occupancy", "live_share", "mass_offset")
_MEMBER_KEYS = ("section", "material", "stiffness_factor", "shear_stiffness_factor", "releases", "line_load")


def structure_blocks(table: BuildingTable, materials: Materials, found: Meshed) -> list[Block]:
    frame, building = lay_out(table, materials), found.building
    from_loads = [_live_load_table(frame), _weight_table(frame, building)] if table.floor_mass is None else []
    return [
        _summary(frame, building),
        *model_figures(found),
        _material_table(table, isotropic(materials)),
        _member_table(table),
        _section_table(table),
        *([wall_table(table, frame)] if frame.walls else []),
        *([infill_table(frame.panels, len(building.storeys))] if frame.panels else []),
        _floor_table(table),
        *from_loads,
        mass_table(building),
    ]


def _summary(frame: GridFrame, building: Building) -> Paragraph:
    def lines(axis: Axis) -> Text:
        return join(Text("{at:g} ({name})", name=name, at=at) for name, at in zip(axis.labels, axis.lines, strict=True))

    return Paragraph(
        Text(
            "Nhà {storeys} tầng, cao {height:g} m, gồm {columns} cột và {beams} dầm. Tọa độ X của các trục (m): {x}. "
            "Tọa độ Y (m): {y}. Cấu kiện được gọi theo tầng và trục: {column} là cột, {beam} là dầm của sàn phía trên "
            "tầng đó. Các đại lượng bất định được ghi theo giá trị tiêu chuẩn.",
            "A building of {storeys} storeys, {height:g} m high, with {columns} columns and {beams} beams. X of the "
            "grid lines (m): {x}. Y (m): {y}. Members are named by storey and grid lines: {column} is a column, and "
            "{beam} a beam of the floor on top of that storey. Uncertain inputs are shown at their code values.",
            storeys=len(building.storeys),
            height=building.storeys[-1].elevation,
            columns=building.member_kinds.count("column"),
            beams=building.member_kinds.count("beam"),
            x=lines(frame.grid.x),
            y=lines(frame.grid.y),
            column=f"T1 {frame.grid.x.names[0]}/{frame.grid.y.names[0]}",
            beam=f"T1 {frame.grid.x.names[1]}/{frame.grid.y.names[0]}",
        )
    )


def _material_table(table: BuildingTable, materials: Mapping[str, MaterialTable]) -> Table:
    used = {name: materials[name] for name in material_keys(table).values()}
    columns = [
        Column(Text("Tên", "Name")),
        Column(Text("Cấp độ bền", "Class")),
        Column("E", "MPa", ".0f"),
        Column("ν"),
        Column(Text("Trọng lượng riêng", "Unit weight"), "kN/m³"),
    ]
    rows: list[list[Cell]] = [
        [name, each.grade, each.modulus, each.nu, each.unit_weight if table.floor_mass is None else None]
        for name, each in used.items()
    ]
    source = Text("E theo cấp độ bền: TCVN 5574:2018, Bảng 10.", "E by class: TCVN 5574:2018, Table 10.")
    return Table(Text("Vật liệu", "Materials"), columns, rows, source if any(row[1] for row in rows) else "")


def _section_name(section: SectionTable) -> Text:
    if section.b is not None and section.h is not None:
        return Text("{b:g} × {h:g} mm", b=1000 * section.b, h=1000 * section.h)
    if section.d is not None:
        return Text("Ø{d:g} mm", d=1000 * section.d)
    return Text("A = {area} m², I~33~ = {inertia} m⁴", area=section.A, inertia=section.I33)


def _settings(values: Mapping[str, object]) -> Text:
    parts = []
    for key, value in values.items():
        if isinstance(value, SectionTable):
            value = _section_name(value)
        elif isinstance(value, tuple):
            value = join(value)
        elif key in ("releases", "occupancy"):
            value = _WORDS[str(value)]
        if value is not False:
            parts.append(Text(_SETTINGS[key].vi, _SETTINGS[key].en, value=value))
    return join(parts)


def _where(override: Override) -> Words:
    headings = {"storeys": Text("tầng", "storey"), "x": Text("trục", "lines"), "y": Text("trục", "lines")}
    parts = [join([headings[key], ", ".join(items)], " ") for key, items in given(override, *headings).items()]
    return join(parts) if parts else _EVERYWHERE


def _member_table(table: BuildingTable) -> Table:
    shear = ("shear_stiffness_factor",) if table.shear_deformation else ()
    common = given(table, "material", "stiffness_factor", *shear)
    rows: list[list[Cell]] = [
        [_KINDS["column"], _EVERYWHERE, _settings({"section": table.columns, **common})],
        [_KINDS["beam"], _EVERYWHERE, _settings({"section": table.beams, **common})],
    ]
    for each in table.members:
        rows.append([_KINDS[each.kind], _where(each), _settings(given(each, "remove", *_MEMBER_KEYS))])
    columns = [Column(Text("Cấu kiện", "Members")), _WHERE, Column(Text("Đặc trưng", "Properties"))]
    return Table(Text("Cột và dầm", "Columns and beams"), columns, rows, _LATER_WINS if table.members else "")


def _section_table(table: BuildingTable) -> Table:
    uses = [("column", table.columns), ("beam", table.beams)]
    uses += [(each.kind.partition("-")[0], each.section) for each in table.members if each.section is not None]
    rows: list[list[Cell]] = []
    for kind, written in dict.fromkeys(uses):
        section = section_of(written, column=kind == "column")
        shear = [
            area if table.shear_deformation and math.isfinite(area) else None for area in (section.As2, section.As3)
        ]
        rows.append([_KINDS[kind], _section_name(written), section.A, section.I33, section.I22, section.J, *shear])
    columns = [
        Column(Text("Cấu kiện", "Members")),
        Column(Text("Tiết diện", "Section")),
        Column("A", "m²"),
        *(Column(Text(symbol), "m⁴") for symbol in ("I~33~", "I~22~", "J")),
        *(Column(Text(symbol), "m²") for symbol in ("A~s2~", "A~s3~")),
    ]
    note = Text(
        "Cột: cạnh theo X × cạnh theo Y. Dầm: rộng × cao. I~33~ ứng với uốn đứng của dầm và chuyển vị theo X của cột.",
        "Columns: size along X × size along Y. Beams: width × depth. I~33~ resists a beam's sag and a column's sway "
        "along X.",
    )
    return Table(Text("Đặc trưng tiết diện nguyên", "Gross section properties"), columns, rows, note)


def _floor_table(table: BuildingTable) -> Table:
    rows: list[list[Cell]] = [[_EVERYWHERE, _settings(given(table, *_FLOOR_KEYS, "slab_material"))]]
    for each in table.floors:
        rows.append([_where(each), _settings(given(each, "remove", "opening", *_FLOOR_KEYS))])
    columns = [_WHERE, Column(Text("Sàn và tải trọng", "Floor and loads"))]
    return Table(Text("Các sàn", "Floors"), columns, rows, _LATER_WINS if table.floors else "")


def _live_load_table(frame: GridFrame) -> Table:
    floors = frame.floors
    loads = np.stack([floors.live, floors.psi_2, floors.psi_E], axis=-1)
    storeys: dict[tuple[float, ...], Bools] = {}
    for index, slabs in enumerate(floors.present):
        for load in np.unique(loads[index][slabs], axis=0).tolist():
            storeys.setdefault(tuple(load), np.zeros(len(loads), dtype=bool))[index] = True
    columns = [_STOREY, Column("Q", "kN/m²"), Column(Text("ψ~2~"), "", ".2f"), Column(Text("ψ~E~"), "", ".2f")]
    note = Text(
        "ψ~2~ theo Bảng 3.5; ψ~E~ = φ·ψ~2~ theo (4.2) và Bảng 4.2, trừ khi được cho trực tiếp. Ô sàn không có sàn nào "
        "phía trên là mái, φ = 1.",
        "ψ~2~ from Table 3.5; ψ~E~ = φ·ψ~2~ from (4.2) and Table 4.2, unless given. A bay with no floor above it is a "
        "roof, with φ = 1.",
    )
    rows: list[list[Cell]] = [[ranges(chosen), *load] for load, chosen in storeys.items()]
    return Table(
        Text("Hệ số tổ hợp của tải trọng tạm thời", "Combination factors of the live loads"), columns, rows, note
    )


def _weight_table(frame: GridFrame, building: Building) -> Table:
    weights = floor_weights(frame)
    parts = {
        _KINDS["column"]: weights.columns,
        _KINDS["beam"]: weights.beams,
        **({Text("Vách", "Walls"): weights.walls} if frame.walls else {}),
        **({Text("Tường chèn", "Infill"): weights.infill_as_mass} if frame.panels else {}),
        Text("Bản sàn", "Slab"): weights.slab,
        Text("Tải trọng thường xuyên thêm", "Added dead"): weights.dead,
        Text("Tải trên dầm", "Line loads"): weights.line_loads,
        Text("ψ~E~·Q"): weights.live_as_mass,
    }
    sums = np.column_stack([part.reshape(len(part), -1).sum(axis=1) for part in parts.values()])
    sums = np.column_stack([sums, sums.sum(axis=1)])
    rows: list[list[Cell]] = [[storey.name, *row] for storey, row in zip(building.storeys, sums.tolist(), strict=True)]
    return Table(
        Text("Thành phần trọng lượng tham gia dao động", "Make-up of the seismic weight"),
        [_STOREY, *(Column(heading, "kN", ".1f") for heading in (*parts, Text("G + ψ~E~·Q")))],
        [*reversed(rows), [TOTAL, *sums.sum(axis=0).tolist()]],
    )
