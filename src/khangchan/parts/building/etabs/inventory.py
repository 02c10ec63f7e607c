"""The materials, objects, sections and load patterns of an imported model, as tables."""

from collections import Counter, defaultdict
from collections.abc import Iterator

import numpy as np

from khangchan.parts.building.report import MEMBER_KINDS, WALL
from khangchan.parts.materials.grades import grade_words
from khangchan.parts.words import MEMBER
from khangchan.report.conclusion import without_empty_columns
from khangchan.report.document import Cell, Column, Table
from khangchan.structures.layout.meshing import Meshed
from khangchan.structures.layout.objects import Layout, Nature
from khangchan.structures.layout.profiles import Profile
from khangchan.text import Text, Words, first_few
from khangchan.units import MPA

COUNT = Column(Text("Số lượng", "Count"))
_MOST_SECTIONS, _MOST_NAMES = 60, 3
_AREAS = {"wall": WALL, "slab": Text("Sàn", "Slab")}
_NATURES: dict[Nature, Text] = {
    "structure": Text("Thường xuyên: kết cấu, khối xây", "Permanent: structure, masonry"),
    "finishes": Text("Thường xuyên: hoàn thiện", "Permanent: finishes"),
    "imposed": Text("Tạm thời", "Imposed"),
}


def material_table(layout: Layout) -> Table:
    used = dict.fromkeys(each.section.material for each in layout.objects if each.section)
    columns = [
        Column(Text("Tên trong mô hình", "Name in the model")),
        Column(Text("Cấp độ bền", "Class")),
        Column(Text("Mô đun đàn hồi E", "Modulus E"), "MPa", ".0f"),
        Column(Text("Cường độ mẫu trụ f′~c~", "Cylinder strength f′~c~"), "MPa", ".1f"),
        Column(Text("Trọng lượng riêng", "Unit weight"), "kN/m³", ".1f"),
    ]
    rows: list[list[Cell]] = [
        [each.name, grade_words(each.grade), each.E / MPA, each.fck and each.fck / MPA, each.unit_weight]
        for each in used
        if each
    ]
    return without_empty_columns(Table(Text("Vật liệu của mô hình", "Materials of the model"), columns, rows))


def contents_table(found: Meshed) -> Table:
    layout, building = found.drawn, found.building
    model, members = building.model, Counter(building.member_kinds)
    areas = Counter(area.kind for area in layout.areas if area.section is not None or area.kind == "opening")
    counts = {
        Text("Tầng", "Storeys"): len(building.storeys),
        Text("Trong đó dưới cao độ ±0,000", "Of them, below ±0.000"): len(layout.basement),
        Text("Cột", "Columns"): members["column"],
        Text("Dầm", "Beams"): members["beam"],
        Text("Giằng", "Braces"): members["brace"],
        Text("Phần tử liên kết", "Links"): members["link"],
        Text("Tấm vách", "Wall panels"): areas["wall"],
        Text("Tấm sàn", "Slabs and decks"): areas["slab"],
        Text("Lỗ mở", "Openings"): areas["opening"],
        Text("Sàn cứng", "Rigid diaphragms"): len(model.diaphragms),
        Text("Nút sau khi chia lưới", "Nodes after meshing"): len(model.coordinates),
        Text("Nút có gối hoặc lò xo", "Nodes on supports or springs"): len(model.supports),
        Text("Phần tử vỏ", "Shell elements"): 0 if model.shells is None else len(model.shells),
    }
    rows: list[list[Cell]] = [[name, count] for name, count in counts.items() if count]
    return Table(Text("Quy mô của mô hình", "The size of the model"), [Column(Text("Loại", "Kind")), COUNT], rows)


def section_table(layout: Layout) -> Table:
    """Sections of one size and material share a row."""
    groups = defaultdict[tuple[str, str, str], list[str]](list)
    for kind, size, material, name in _sections(layout):
        groups[kind, size, material].append(name)
    kinds = MEMBER_KINDS | _AREAS
    commonest = sorted(groups, key=lambda key: -len(groups[key]))[:_MOST_SECTIONS]
    rows: list[list[Cell]] = [
        [kinds[key[0]], *key[1:], "; ".join(first_few(dict.fromkeys(groups[key]), _MOST_NAMES)), len(groups[key])]
        for key in sorted(commonest, key=lambda key: ([*kinds].index(key[0]), len(key[1]), key[1]))
    ]
    columns = [
        Column(MEMBER),
        Column(Text("Kích thước", "Size"), "mm"),
        Column(Text("Vật liệu", "Material")),
        Column(Text("Tên trong mô hình", "Names in the model")),
        COUNT,
    ]
    more = Text(
        " Bảng chỉ có {shown} loại dùng nhiều nhất trong {count} loại.",
        " These are the commonest {shown} of {count}.",
        shown=len(rows),
        count=len(groups),
    )
    note = Text(
        "Thanh: rộng × cao, để trống nếu không phải chữ nhật hoặc tròn. Vách và sàn: chiều dày.{more}",
        "Members: width × depth, blank unless rectangular or round. Walls and slabs: the thickness.{more}",
        more=more if len(groups) > len(rows) else "",
    )
    return Table(Text("Các tiết diện của mô hình", "The model's sections"), columns, rows, note)


def _sections(layout: Layout) -> Iterator[tuple[str, str, str, str]]:
    for line in layout.lines:
        if line.section and (profile := line.section.profile):
            yield line.kind, _size(profile), profile.material.name, profile.name
    for area in layout.areas:
        if (section := area.section) and area.kind in _AREAS:
            yield area.kind, f"{1000 * section.thickness:.0f}", getattr(section.material, "name", ""), section.name


def _size(profile: Profile) -> str:
    width, depth = 1000 * profile.gross.width, 1000 * profile.gross.depth
    return {"rectangle": f"{width:.0f} × {depth:.0f}", "circle": f"Ø{depth:.0f}"}.get(profile.shape, "")


def pattern_tables(found: Meshed) -> list[Table]:
    layout, rows = found.layout, list[list[Cell]]()
    in_mass = layout.mass_source.patterns
    for name in dict.fromkeys([*layout.characteristic, *in_mass]):
        if total := float(np.sum(found.mesh.weights(found.mesh.loads({name: 1.0})))):
            known = layout.characteristic.get(name)
            rows.append([name, known and _NATURES[known[0]], total, in_mass.get(name, 0.0)])
    headings: list[Words] = [Text("Trường hợp tải trọng", "Load pattern"), Text("Loại trong mô hình", "Nature")]
    columns = [
        *map(Column, headings),
        Column(Text("Tổng tải trọng đứng", "Total gravity load"), "kN", ".0f"),
        Column(Text("Hệ số trong nguồn khối lượng", "Factor in the mass source")),
    ]
    return [Table(Text("Các trường hợp tải trọng đứng", "The gravity load patterns"), columns, rows)] if rows else []
