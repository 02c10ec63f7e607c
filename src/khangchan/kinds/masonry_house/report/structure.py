"""What a house is made of: its walls, ties, floors and masonry."""

from collections.abc import Iterator

import numpy as np
import shapely

from khangchan.codes.tcvn9386.loads import psi_2
from khangchan.kinds.masonry_house.analysis.assessment import AssessedHouse
from khangchan.kinds.masonry_house.analysis.structure import CONCRETE_WEIGHT, floor_tables
from khangchan.kinds.masonry_house.report.drawings import elevation_blocks, plan_blocks
from khangchan.kinds.masonry_house.report.words import CROWNS, RING_BEAM, TIE_COLUMN, WALL
from khangchan.kinds.masonry_house.schema import RingBeamTable, TieColumnsTable
from khangchan.parts.building.reinforcement.schema import MEAN_OVER_SPECIFIED
from khangchan.parts.building.selection import ranges
from khangchan.parts.masonry.properties import masonry_section
from khangchan.parts.words import HEIGHT, STOREY
from khangchan.report.conclusion import without_empty_columns
from khangchan.report.document import Cell, Column, Paragraph, Part, Section, Table
from khangchan.structures.house.model import HouseModel
from khangchan.structures.house.ties import Tie
from khangchan.studyfile.series import storeys_in_words
from khangchan.text import Text

_MOST_IN_BODY = 6  # figures of elevations, with their paragraph
_THICKNESS = Column(Text("Chiều dày", "Thickness"), "mm", ".0f")


def input_sections(house: AssessedHouse) -> list[Section]:
    model, study = house.model, house.study
    storeys = Text("Nhà gồm {storeys}.", "The house has {storeys}.", storeys=storeys_in_words(model.house.heights))
    walls = [Paragraph(storeys), *plan_blocks(model), _wall_table(house), *_crown_table(house), *_tie_table(house)]
    crowns = [table.crown(wall.thickness) for table, wall in zip(study.house.walls, model.house.walls, strict=True)]
    elevations = list(elevation_blocks(model.house, crowns))
    where: Part = "appendix" if len(elevations) > _MOST_IN_BODY else "inputs"
    return [
        Section(Text("Mặt bằng và tường chịu lực", "Plan and bearing walls"), walls, "inputs"),
        Section(Text("Mặt đứng các tường", "Elevations of the walls"), elevations, where),
        Section(Text("Tải trọng và khối lượng", "Loads and masses"), [_floor_table(house), _weight(model)], "inputs"),
        masonry_section(study.masonry, model.house.masonry, study.analysis.model, study.house.thickness),
    ]


def _wall_table(house: AssessedHouse) -> Table:
    model = house.model
    solid = np.bincount(model.mesh.wall, model.mesh.sides.prod(axis=1))
    rows: list[list[Cell]] = [
        [
            wall.name,
            ranges(wall.storeys),
            wall.length,
            1000 * wall.thickness,
            max(0.0, 1 - area / (wall.length * model.house.heights[wall.storeys].sum())),
            float(table.top_load) or None,
            None if table.bonded else Text("Xây áp, không câu gạch", "Butted, not toothed"),
        ]
        for wall, area, table in zip(model.house.walls, solid, house.study.house.walls, strict=True)
    ]
    columns = [
        Column(WALL),
        Column(STOREY),
        Column(Text("Chiều dài theo trục", "Length on its axis"), "m", ".2f"),
        _THICKNESS,
        Column(Text("Tỷ lệ diện tích lỗ mở", "Share of openings"), number_format=".0%"),
        Column(Text("Tải trọng thêm trên đỉnh", "Added load on top"), "kN/m", ".1f"),
        Column(Text("Liên kết với tường ngang", "Bond with cross walls")),
    ]
    return without_empty_columns(Table(Text("Tường chịu lực", "Load-bearing walls"), columns, rows))


def _crown_table(house: AssessedHouse) -> Iterator[Table]:
    rows: list[list[Cell]] = [
        [
            wall.name,
            CROWNS[crown.kind],
            crown.height,
            1000 * crown.thickness,
            crown.weight(wall.unit_weight),
            Text("Được giữ", "Held") if crown.held else Text("Tự do", "Free"),
        ]
        for wall, table in zip(house.model.house.walls, house.study.house.walls, strict=True)
        if (crown := table.crown(wall.thickness))
    ]
    columns = [
        Column(Text("Trên tường", "On wall")),
        Column(Text("Bộ phận", "Part")),
        Column(HEIGHT, "m", ".2f"),
        _THICKNESS,
        Column(Text("Trọng lượng trung bình", "Mean weight"), "kN/m", ".2f"),
        Column(Text("Đỉnh", "Top")),
    ]
    if rows:
        yield Table(Text("Tường đầu hồi và tường chắn mái", "Gables and parapets"), columns, rows)


def _tie_table(house: AssessedHouse) -> Iterator[Table]:
    def section(tie: Tie | None, given: RingBeamTable | TieColumnsTable | None, thickness: float) -> Cell:
        if tie is None or given is None:
            return None
        words = "{b:.0f} × {h:.0f} mm; {bars} ({steel:.0f} mm²)"
        return Text(words, b=1000 * thickness, h=1000 * tie.size, bars=given.bars, steel=1e6 * tie.steel)

    whole, built = house.study.house, house.model.house
    rows: list[list[Cell]] = [
        [
            wall.name,
            Text("Có", "Yes") if ties.lintels else None,
            section(ties.ring_beam, own.ring_beam or whole.ring_beam, wall.thickness),
            ranges(ties.ring_beam.storeys) if ties.ring_beam else None,
            section(ties.tie_columns, own.tie_columns or whole.tie_columns, wall.thickness),
        ]
        for wall, ties, own in zip(built.walls, built.ties, whole.walls, strict=True)
        if ties.lintels or ties.ring_beam or ties.tie_columns
    ]
    headings = (WALL, Text("Lanh tô", "Lintels"), RING_BEAM, Text("Ở đỉnh tầng", "Over storeys"), TIE_COLUMN)
    note = Text(
        "Cốt thép {steel}; giới hạn chảy trung bình lấy bằng {k} lần giá trị quy định cho mác thép.",
        "The bars are {steel}, with a mean yield strength of {k} times the grade's.",
        steel=whole.steel,
        k=MEAN_OVER_SPECIFIED,
    )
    if rows:
        caption = Text("Cấu kiện bê tông cốt thép trong tường", "Concrete in the walls")
        reinforced = any(each.ring_beam or each.tie_columns for each in built.ties)
        yield without_empty_columns(Table(caption, [*map(Column, headings)], rows, note if reinforced else ""))


def _floor_table(house: AssessedHouse) -> Table:
    model = house.model
    loads = ("G", "Q", "G + ψ~2~·Q", "G + ψ~E~·Q")
    columns = [
        Column(Text("Sàn trên tầng", "Floor over storey"), number_format="d"),
        Column(Text("Cao độ", "Level"), "m", "+.3f"),
        Column(Text("Diện tích", "Area"), "m²", ".1f"),
        Column(Text("Bản sàn dày", "Slab"), "mm", ".0f"),
        Column(Text("ψ~2~"), number_format=".2f"),
        *(Column(Text(load), "kN/m²", ".2f") for load in loads),
        Column(Text("Khối lượng, kể cả tường", "Mass, with walls"), "t", ".1f"),
    ]
    tables = floor_tables(house.study.house.floors, len(model.masses))
    rows: list[list[Cell]] = [
        [
            n,
            model.house.levels[n],
            shapely.Polygon(plan).area,
            1000 * floor.slab or None,
            psi_2(table.category),
            CONCRETE_WEIGHT * table.slab + table.dead,
            float(table.live),
            floor.gravity,
            floor.seismic_weight,
            mass,
        ]
        for n, (table, floor, plan, mass) in enumerate(
            zip(tables, model.house.floors, model.plans, model.masses, strict=True), 1
        )
    ]
    note = Text(
        "G là tải trọng thường xuyên, kể cả bản sàn bê tông {weight:g} kN/m³; Q là tải trọng tạm thời; ψ~2~ và ψ~E~ là "
        "các hệ số tổ hợp cho tải trọng đứng và cho khối lượng (3.2.4, 4.2.4).",
        "G is the dead load, with the slab at {weight:g} kN/m³, and Q the live load. ψ~2~ and ψ~E~ combine them for "
        "the vertical load and for the mass (3.2.4, 4.2.4).",
        weight=CONCRETE_WEIGHT,
    )
    return Table(Text("Sàn và mái", "Floors and roof"), columns, rows, note)


def _weight(model: HouseModel) -> Paragraph:
    return Paragraph(
        Text(
            "Tổng tải trọng đứng, kể cả tường, là {weight:.0f} kN; tổng khối lượng ở các mức sàn là {mass:.1f} t.",
            "The whole vertical load, with the walls' weight, is {weight:.0f} kN. The floors' masses total "
            "{mass:.1f} t.",
            weight=model.weight,
            mass=model.masses.sum(),
        )
    )
