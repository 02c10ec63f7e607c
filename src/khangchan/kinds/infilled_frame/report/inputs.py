"""The frame, its loads and its materials."""

from khangchan.kinds.infilled_frame.analysis.structure import brickwork_table
from khangchan.kinds.infilled_frame.report import drawings, tables
from khangchan.kinds.infilled_frame.results import InfilledFrameResults
from khangchan.kinds.infilled_frame.schema import Schema
from khangchan.parts.materials.grades import grade_words, mark_blocks
from khangchan.parts.materials.preset_report import PresetUse, Quantity, preset_blocks
from khangchan.parts.materials.presets import preset_wall
from khangchan.parts.words import QUANTITY, UNIT, VALUE
from khangchan.report.document import Block, Cell, Column, Paragraph, Section, Table
from khangchan.structures.plane_frame.frame import PlaneFrame
from khangchan.studyfile.series import spans_in_words, storeys_in_words
from khangchan.text import Text


def input_sections(study: Schema, frame: PlaneFrame, results: InfilledFrameResults) -> list[Section]:
    layout = Text(
        "Khung gồm {bays} và {storeys}. C2.1 là cột tầng 2 trên trục 1; B2.1 là dầm ở đỉnh tầng 2, nhịp 1. X hướng "
        "sang phải.",
        "The frame has {bays} and {storeys}. C2.1 is the column of storey 2 on line 1, and B2.1 the beam over storey 2 "
        "in bay 1. X runs to the right.",
        bays=spans_in_words(frame.bays),
        storeys=storeys_in_words(frame.storey_heights),
    )
    mass = Text(
        "Khối lượng của khung, {mass:.1f} t, được lấy từ tải trọng trên dầm, đặt tại các nút và như nhau ở cả ba mô "
        "hình. Trọng lượng bản thân của khung và tường được coi là đã nằm trong tải trọng đó.",
        "The mass, {mass:.1f} t, is that of the beam loads. It lies at the joints, and is the same in all three "
        "models. The self-weight of the frame and the infill is taken to be in those loads.",
        mass=results.mass,
    )
    geometry: list[Block] = [Paragraph(layout), drawings.elevation(frame), tables.inputs_table(frame), Paragraph(mass)]
    return [
        Section(
            Text("Khung và tải trọng", "The frame and its loads"), [*geometry, *tables.openings_tables(frame)], "inputs"
        ),
        Section(Text("Vật liệu", "Materials"), _materials(study, frame, results), "inputs"),
    ]


def _materials(study: Schema, frame: PlaneFrame, results: InfilledFrameResults) -> list[Block]:
    wall, infill, grade = results.brickwork, study.infill, getattr(study.materials[study.frame.material], "grade", None)
    rows: list[list[Cell]] = [
        [Text("Cấp độ bền của bê tông", "Grade of the concrete"), grade_words(grade), ""],
        [Text("Mô đun đàn hồi của khung E", "The frame's modulus E"), frame.E, "MPa"],
        [Text("Hệ số Poisson của khung ν", "The frame's Poisson's ratio ν"), frame.nu, ""],
        [Text("Chiều dày tường chèn t", "The infill's thickness t"), 1000 * wall.thickness, "mm"],
        [Text("Mô đun của khối xây dọc mạch vữa ngang E~1~", "Its modulus along the bed joints E~1~"), wall.E1, "MPa"],
        [Text("Mô đun của khối xây theo phương đứng E~2~", "Its modulus up the wall E~2~"), wall.E2, "MPa"],
        [Text("Mô đun trượt của khối xây G~12~", "Its shear modulus G~12~"), wall.G12, "MPa"],
        [Text("Hệ số Poisson của khối xây ν~12~", "Its Poisson's ratio ν~12~"), round(wall.nu12, 3), ""],
        [
            Text("Hệ số đó theo quy ước của SAP2000 và ETABS", "That as SAP2000 and ETABS define it"),
            round(wall.nu21, 3),
            "",
        ],
    ]
    homogenised = Text(
        "Các hằng số của khối xây được tính từ gạch và vữa bằng phương pháp đồng nhất hóa.",
        "The brickwork's constants are homogenised from its bricks and mortar.",
    )
    table = Table(
        Text("Đặc trưng của vật liệu", "Properties of the materials"),
        [Column(QUANTITY), Column(VALUE), Column(UNIT)],
        rows[grade is None :],
        homogenised if brickwork_table(study).cell else "",
    )
    used: list[Quantity] = ["thickness"] if infill.material else ["thickness", "brick", "mortar", "strength", "E"]
    presets = [PresetUse(preset_wall(infill.wall, infill), used, infill.model_fields_set)] if infill.wall else []
    return [table, *mark_blocks([grade]), *preset_blocks(presets)]
