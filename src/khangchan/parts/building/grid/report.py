"""The building's inputs as a checking engineer needs them. Uncertain inputs appear at their code values."""

import math
from collections.abc import Mapping

import numpy as np

from khangchan.parts.building.grid.frame import lay_out, material_keys, section_of
from khangchan.parts.building.grid.schema import BuildingTable, Override, SectionTable
from khangchan.parts.building.grid.walls.report import wall_table
from khangchan.parts.building.grid.weight_report import WEIGHT_SYMBOLS, weight_blocks
from khangchan.parts.building.infill.report import infill_blocks
from khangchan.parts.building.materials import Materials, MaterialTable, isotropic
from khangchan.parts.building.report import GEOMETRY, LOADS, MATERIALS, mass_table, model_figures
from khangchan.parts.building.shorthand_report import preset_wall_blocks, spans_paragraph, wall_load_blocks
from khangchan.parts.materials.grades import grade_words, mark_blocks
from khangchan.parts.sources import TCVN_5574
from khangchan.report.document import Block, Cell, Column, Paragraph, Section, Table
from khangchan.structures.building import Building
from khangchan.structures.grid.frame import GridFrame
from khangchan.structures.layout.meshing import Meshed
from khangchan.studyfile.schema import given
from khangchan.text import Text, Words, join

Names = Mapping[str, Words]  # of the materials in the report, by their names in the study

_CONCRETE = Text("Bê tông", "Concrete")
_WHERE = Column(Text("Phạm vi", "Where"))
_EVERYWHERE = Text("toàn bộ", "everywhere")
_LATER_WINS = Text("Dòng sau thay giá trị của dòng trước.", "A later row replaces the values of earlier ones.")
_LATER_FLOOR = Text("Dòng sau chỉ thay những giá trị mà nó nêu.", "A later row replaces only the values that it gives.")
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
    "stiffness_factor": Text("hệ số độ cứng uốn {value}", "EI × {value}"),
    "shear_stiffness_factor": Text("hệ số độ cứng cắt {value}", "GA~s~ × {value}"),
    "releases": Text("khớp: {value}", "hinges: {value}"),
    "line_load": Text("tải trọng phân bố {value} kN/m", "line load {value} kN/m"),
    "floor_mass": Text("khối lượng {value} t/m²", "mass {value} t/m²"),
    "slab": Text("bản dày {value} m", "slab {value} m thick"),
    "slab_material": Text("vật liệu sàn {value}", "slab material {value}"),
    "dead_load": Text("tải trọng thường xuyên phụ thêm {value} kN/m²", "added dead load {value} kN/m²"),
    "live_load": Text("tải trọng tạm thời {value} kN/m²", "live load {value} kN/m²"),
    "category": Text("khu vực sử dụng loại {value}", "category {value}"),
    "occupancy": Text("các tầng sử dụng {value}", "{value} occupancy"),
    "live_share": Text("ψ~E~ = {value}"),
    "mass_offset": Text("tâm khối lượng lệch ({value}) m", "centre of mass offset by ({value}) m"),
}
_FLOOR_KEYS = ("floor_mass", "slab", "dead_load", "live_load", "category", "occupancy", "live_share", "mass_offset")
_MEMBER_KEYS = ("section", "material", "stiffness_factor", "shear_stiffness_factor", "releases", "line_load")


def structure_blocks(table: BuildingTable, materials: Materials, found: Meshed) -> list[Block]:
    frame, building = lay_out(table, materials), found.building
    used = {name: isotropic(materials)[name] for name in material_keys(table).values()}
    names = _material_names(used)
    geometry: list[Block] = [
        _summary(frame, building),
        spans_paragraph(frame),
        _member_table(table, names),
        _section_table(table),
    ]
    geometry += [*([wall_table(table, frame, names)] if frame.walls else []), *model_figures(found)]
    from_loads = [*wall_load_blocks(table, frame), *weight_blocks(frame, building)] if table.floor_mass is None else []
    infill = [*preset_wall_blocks(table, materials), *infill_blocks(frame.panels, len(building.storeys))]
    return [
        Section(MATERIALS, [*_material_blocks(table, used, names), *infill], "inputs"),
        Section(GEOMETRY, geometry, "inputs"),
        Section(LOADS, [_floor_table(table, names), *from_loads, mass_table(building)], "inputs", WEIGHT_SYMBOLS),
    ]


def _summary(frame: GridFrame, building: Building) -> Paragraph:
    x, y = frame.grid.x, frame.grid.y
    return Paragraph(
        Text(
            "Nhà {storeys} tầng, cao {height:g} m, mặt bằng {length:g} × {width:g} m, gồm {columns} cột và {beams} "
            "dầm. Trục {first_x} ở X = {x:g} m, trục {first_y} ở Y = {y:g} m. Cấu kiện được gọi theo tầng và trục: "
            "{column} là cột của tầng 1, {beam} là dầm của sàn ở đỉnh tầng đó.",
            "A building of {storeys} storeys, {height:g} m high and {length:g} × {width:g} m in plan, with {columns} "
            "columns and {beams} beams. Line {first_x} is at X = {x:g} m, and line {first_y} at Y = {y:g} m. Members "
            "are named by storey and grid lines: {column} is a column of storey 1, and {beam} a beam of the floor on "
            "top of it.",
            storeys=len(building.storeys),
            height=building.storeys[-1].elevation,
            length=np.ptp(x.lines),
            width=np.ptp(y.lines),
            columns=building.member_kinds.count("column"),
            beams=building.member_kinds.count("beam"),
            first_x=x.labels[0],
            first_y=y.labels[0],
            x=x.lines[0],
            y=y.lines[0],
            column=f"T1 {x.names[0]}/{y.names[0]}",
            beam=f"T1 {x.names[1]}/{y.names[0]}",
        )
    )


def _material_names(used: Mapping[str, MaterialTable]) -> dict[str, Words]:
    """A concrete goes by its class, unless that does not tell it from another."""
    grades = [each.grade for each in used.values()]
    return {
        name: Text("bê tông {grade}", "concrete {grade}", grade=grade_words(each.grade))
        if each.grade and grades.count(each.grade) == 1
        else name
        for name, each in used.items()
    }


def _material_blocks(table: BuildingTable, used: Mapping[str, MaterialTable], names: Names) -> list[Block]:
    columns = [
        Column(Text("Vật liệu", "Material")),
        Column(Text("Cấp độ bền", "Class")),
        Column(Text("Mô đun đàn hồi E", "Modulus E"), "MPa", ".0f"),
        Column(Text("Hệ số Poisson", "Poisson's ratio")),
        Column(Text("Trọng lượng riêng", "Unit weight"), "kN/m³"),
    ]
    rows: list[list[Cell]] = [
        [
            name if names[name] == name else _CONCRETE,
            grade_words(each.grade),
            each.modulus,
            each.nu,
            each.unit_weight if table.floor_mass is None else None,
        ]
        for name, each in used.items()
    ]
    caption = Text("Vật liệu của mô hình", "Materials of the model")
    if not any(each.grade for each in used.values()):
        return [Table(caption, columns, rows)]
    note = Text("E theo cấp độ bền: TCVN 5574:2018, Bảng 10.", "E by class: TCVN 5574:2018, Table 10.")
    return [Table(caption, columns, rows, note), TCVN_5574[2018], *mark_blocks(each.grade for each in used.values())]


def _section_name(section: SectionTable) -> Text:
    if section.b is not None and section.h is not None:
        return Text("{b:g} × {h:g} mm", b=1000 * section.b, h=1000 * section.h)
    if section.d is not None:
        return Text("Ø{d:g} mm", d=1000 * section.d)
    return Text("A = {area} m², I~33~ = {inertia} m⁴", area=section.A, inertia=section.I33)


def _settings(values: Mapping[str, object], names: Names) -> Text:
    parts = []
    for key, value in values.items():
        if isinstance(value, SectionTable):
            value = _section_name(value)
        elif isinstance(value, tuple):
            value = any(value) and join(value)
        elif key.endswith("material"):
            value = names.get(str(value), value)
        elif key in ("releases", "occupancy"):
            value = _WORDS[str(value)]
        if value is not False:
            parts.append(Text(_SETTINGS[key].vi, _SETTINGS[key].en, value=value))
    return join(parts)


def _where(override: Override) -> Words:
    headings = {"storeys": Text("tầng", "storey"), "x": Text("trục", "lines"), "y": Text("trục", "lines")}
    parts = [join([headings[key], ", ".join(items)], " ") for key, items in given(override, *headings).items()]
    return join(parts) if parts else _EVERYWHERE


def _member_table(table: BuildingTable, names: Names) -> Table:
    shear = ("shear_stiffness_factor",) if table.shear_deformation else ()
    common = given(table, "material", "stiffness_factor", *shear)
    rows: list[list[Cell]] = [
        [_KINDS["column"], _EVERYWHERE, _settings({"section": table.columns, **common}, names)],
        [_KINDS["beam"], _EVERYWHERE, _settings({"section": table.beams, **common}, names)],
    ]
    for each in table.members:
        if each.remove or given(each, *_MEMBER_KEYS):  # a wall on beams is among the loads
            rows.append([_KINDS[each.kind], _where(each), _settings(given(each, "remove", *_MEMBER_KEYS), names)])
    columns = [Column(Text("Cấu kiện", "Members")), _WHERE, Column(Text("Đặc trưng", "Properties"))]
    return Table(Text("Cột và dầm", "Columns and beams"), columns, rows, _LATER_WINS if rows[2:] else "")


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
        "Cột: cạnh theo X × cạnh theo Y. Dầm: rộng × cao. A: diện tích; I~33~, I~22~: mô men quán tính, trong đó I~33~ "
        "ứng với uốn đứng của dầm và chuyển vị theo X của cột; J: hằng số xoắn; A~s2~, A~s3~: diện tích chịu cắt.",
        "Columns: size along X × size along Y. Beams: width × depth. A: area; I~33~, I~22~: second moments, of which "
        "I~33~ resists a beam's sag and a column's sway along X; J: torsion constant; A~s2~, A~s3~: shear areas.",
    )
    return Table(Text("Đặc trưng tiết diện nguyên", "Gross section properties"), columns, rows, note)


def _floor_table(table: BuildingTable, names: Names) -> Table:
    rows: list[list[Cell]] = [[_EVERYWHERE, _settings(given(table, *_FLOOR_KEYS, "slab_material"), names)]]
    for each in table.floors:
        rows.append([_where(each), _settings(given(each, "remove", "opening", *_FLOOR_KEYS), names)])
    columns = [_WHERE, Column(Text("Sàn và tải trọng", "Floor and loads"))]
    return Table(
        Text("Sàn và tải trọng tiêu chuẩn trên sàn", "Floors and their characteristic loads"),
        columns,
        rows,
        _LATER_FLOOR if table.floors else "",
    )
