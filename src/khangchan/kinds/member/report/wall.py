"""A brick wall's inputs, working and method."""

from khangchan.kinds.member.analysis.wall import BrickWall
from khangchan.kinds.member.report.drawings import wall_figure
from khangchan.kinds.member.report.words import MEAN_STRENGTHS, values_table
from khangchan.parts.masonry.pier_steps import pier_steps
from khangchan.parts.masonry.properties import masonry_section
from khangchan.parts.masonry.symbols import PIER_SYMBOLS
from khangchan.parts.materials.brickwork import MasonryTable
from khangchan.parts.sources import TCVN_9386
from khangchan.report.document import Bullets, Section
from khangchan.text import Text

BENDING = Text(
    "Dưới lực nén đã cho, tiết diện được coi là đàn hồi, với độ cứng khi đã nứt, cho đến khi tường xoay lật.",
    "Under the given compression the section is taken as elastic, and cracked, until the wall rocks.",
)
METHOD = Bullets(
    [
        Text(
            "Cả mảng tường được mô hình hóa bằng một phần tử đã hiệu chỉnh theo thí nghiệm. Tường ngàm ở chân, chịu "
            "lực nén không đổi và lực ngang tăng dần ở đỉnh. Chuyển vị tương đối là chuyển vị ngang ở đỉnh chia cho "
            "chiều cao.",
            "The wall is one element, calibrated on tests. It is fixed at its base, under a constant compression, and "
            "pushed at its top. The drift is the top's displacement over the height.",
        ),
        MEAN_STRENGTHS,
        Text("Không xét phá hoại ngoài mặt phẳng.", "Failure out of the plane is not assessed."),
    ]
)


def inputs(wall: BrickWall, masonry: MasonryTable) -> list[Section]:
    pier = wall.pier
    table = values_table(
        (Text("Chiều dài L", "Length L"), pier.length, "m"),
        (Text("Chiều cao h", "Height h"), pier.height, "m"),
        (Text("Chiều dày t", "Thickness t"), pier.thickness, "m"),
        (Text("Chiều cao của điểm có mô men bằng không", "Height of zero moment"), wall.shear_span, "m"),
        (Text("Lực nén N, kể cả trọng lượng bản thân", "Compression N, with its own weight"), wall.axial, "kN"),
    )
    return [
        Section(Text("Tường", "The wall"), [wall_figure(wall), table], "inputs"),
        masonry_section(masonry, pier.masonry, "tested", pier.thickness, weighed=False),
    ]


def working(wall: BrickWall) -> Section:
    return Section("", [TCVN_9386[2025], *pier_steps(wall.pier, wall.axial, wall.shear_span)], symbols=PIER_SYMBOLS)
