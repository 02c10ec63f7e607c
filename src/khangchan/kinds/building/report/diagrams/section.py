"""The chapter of force diagrams."""

from collections.abc import Iterator, Sequence

import numpy as np

from khangchan.assessment.members.results import ByMember
from khangchan.assessment.walls.design import WallDesign
from khangchan.assessment.walls.profile import Profile, wall_profile
from khangchan.assessment.walls.results import WallResult
from khangchan.kinds.building.analysis.design.design import Design
from khangchan.kinds.building.analysis.design.frames import Frames
from khangchan.kinds.building.analysis.design.walls import GOVERNING
from khangchan.kinds.building.report.diagrams.frame_figures import FrameDrawing
from khangchan.kinds.building.report.diagrams.frames import SHORTEST, Frame, governing_frames
from khangchan.kinds.building.report.diagrams.ordinates import turned
from khangchan.kinds.building.report.diagrams.wall_figures import FARTHEST, runs_off, wall_figure
from khangchan.parts.building.drawings.setting_out import storey_name
from khangchan.report.document import Block, Bullets, Paragraph, Section
from khangchan.structures.layout.meshing import Meshed
from khangchan.text import Text, join

_OF_FRAMES = (
    Text(
        "Mỗi phương vẽ một khung, chọn qua dầm khung và cột có hệ số sử dụng lớn nhất.",
        "One frame is drawn for each direction, chosen through the most used beam of a frame and the most used column.",
    ),
    Text(
        "Biểu đồ vẽ nội lực dùng để kiểm tra cấu kiện, từ mép gối đến mép gối. Mỗi biểu đồ bao có hai nhánh, lớn nhất "
        "và nhỏ nhất, của tổ hợp cơ bản và mọi tổ hợp có động đất.",
        "The diagrams show the forces that the members are checked for, from face to face. An envelope has two "
        "branches, the greatest and the least of the basic combination and of every seismic one.",
    ),
    Text(
        "Mô men vẽ về phía thớ chịu kéo; mô men cột chưa kể uốn dọc. Lực cắt dương khi làm thanh quay theo chiều kim "
        "đồng hồ, và chỉ ghi giá trị của nhánh lớn hơn. Lực dọc dương khi nén; số trong ngoặc là giá trị nhỏ nhất. "
        "Thước ở góc trên mỗi hình là tỷ lệ của biểu đồ. Giá trị nhỏ hoặc không đủ chỗ thì không ghi.",
        "A moment is drawn on the side in tension, and a column's is before slenderness. A shear is positive where it "
        "turns the member clockwise, and only the greater branch is written. An axial force is positive in "
        "compression, with its least value in brackets. The bar at the top of each figure is the diagram's scale. A "
        "value that is slight or has no room is not written.",
    ),
)
_CAPACITY_DESIGN = Text(
    "Lực cắt thiết kế theo khả năng (5.4.2.2, 5.4.2.3) suy từ cốt thép của cấu kiện nên không có trên biểu đồ.",
    "The shears of capacity design (5.4.2.2, 5.4.2.3) follow from the members' bars, and are not in the diagrams.",
)
_TURNED = Text(
    "Với cột đặt xoay so với khung, biểu đồ vẽ nội lực trong mặt phẳng chính của cột gần mặt phẳng khung nhất.",
    "A column that is turned from the frame shows the forces in the nearer of its own principal planes.",
)
_OF_WALLS = (
    Text(
        "Mô men và lực cắt là trị tuyệt đối lớn nhất của mọi tổ hợp, tại chân và đỉnh mỗi tầng; số ghi trên mỗi "
        "đồ thị là giá trị lớn nhất trên suốt chiều cao. M~3~ và V~2~ tác dụng trong mặt phẳng chứa trục 2 của vách.",
        "Moments and shears are the greatest sizes in any combination, at the foot and head of each storey; the "
        "figures above each plot are the greatest over the height. M~3~ and V~2~ act in the plane of the wall's "
        "axis 2.",
    ),
    Text(
        "Khả năng chịu uốn ứng với lực dọc và mô men theo phương kia của tổ hợp cho mô men lớn nhất, hoặc của tổ hợp "
        "bất lợi nhất ở nơi không đạt. Hệ số sử dụng khi uốn xét N, M~2~ và M~3~ cùng tăng theo một tỷ lệ.",
        "The bending resistance is under the axial force and the other moment of the combination with the greatest "
        "moment, or of the worst one where the wall fails. The utilisation in bending lets N, M~2~ and M~3~ grow in "
        "proportion.",
    ),
)
_ENVELOPES = Text(
    "Với vách có tính dẻo, lực cắt do động đất được tăng 50% (5.4.2.4(7)). Vách mảnh còn lấy đường bao mô men theo "
    "5.4.2.4(5) và, trong hệ hỗn hợp, đường bao lực cắt theo 5.4.2.4(8). Với lõi mảnh gồm nhiều vách, đường bao mô "
    "men được áp dụng cho cả lực dọc do động đất của từng vách.",
    "A ductile wall's seismic shear is raised by 50% (5.4.2.4(7)). A slender one also takes the envelope of moments "
    "of 5.4.2.4(5) and, in a dual system, that of shears of 5.4.2.4(8). In a slender core of several walls, each "
    "wall's seismic axial force takes the envelope of moments too.",
)
_BY_LEG = Text(
    "Vách có cánh và lõi được kiểm tra chịu cắt theo từng đoạn thẳng, nên không vẽ khả năng chịu cắt của cả tiết diện.",
    "A flanged wall or a core is checked in shear leg by leg, so no shear resistance is drawn for its whole section.",
)
_RUNS_OFF = Text(
    "Không vẽ phần khả năng chịu lực vượt quá {times} lần nội lực thiết kế lớn nhất.",
    "A resistance is not drawn beyond {times} times the greatest design force.",
    times=FARTHEST,
)
_HEAVIEST = Text(
    "Ở tầng không bố trí được cốt thép, khả năng chịu lực ứng với lượng cốt thép lớn nhất được phép.",
    "In a storey where no bars will do, the resistance is that of the heaviest allowed.",
)


def diagram_sections(design: Design) -> list[Section]:
    blocks: list[Block] = []
    if design.frames:
        blocks += _frame_sections(design.assessment.checked.meshed, design.frames)
    if design.walls and design.walls.found.results:
        blocks.append(_walls_section(design.walls.found))
    return [Section(Text("Biểu đồ nội lực", "Force diagrams"), blocks)] if blocks else []


def _frame_sections(found: Meshed, frames: Frames) -> Iterator[Block]:
    members, design = frames.members, frames.members.design
    chosen = governing_frames(design, frames.governing)
    if chosen:
        yield Bullets([*_OF_FRAMES, *[_CAPACITY_DESIGN] * bool(design.ductile.any())])
    for frame in chosen:
        heading = Text("Khung {name}", "Frame {name}", name=frame.plane.name(found))
        about = Paragraph(join(_about(found, members, frame), " "))
        yield Section(heading, [about, *FrameDrawing(found, members, frame).figures()])


def _about(found: Meshed, members: ByMember, frame: Frame) -> Iterator[Text]:
    design, span = members.design, frame.governing
    utilisation = float(design.governing[0][span])
    yield Text(
        "Khung này chịu lực theo phương {axis} và chứa {kind} {name}{used}.",
        "This frame acts along {axis}, and holds {kind} {name}{used}.",
        axis="XY"[frame.plane.axis],
        kind=Text("cột", "column") if design.spans.upright[span] else Text("dầm", "beam"),
        name=members.span_names[span],
        used=Text(", có hệ số sử dụng {u:.2f}", ", whose utilisation is {u:.2f}", u=utilisation)
        if np.isfinite(utilisation)
        else "",
    )
    if not frame.whole:
        names = dict.fromkeys(storey_name(found.building, frame.storeys[at]) for at in (0, -1))
        yield Text(
            "Các hình chỉ vẽ phần khung quanh cấu kiện đó ({storeys}).",
            "The figures show only the part around it ({storeys}).",
            storeys=join(names, " – "),
        )
    if (design.spans.length[frame.spans] < SHORTEST).any():
        yield Text(
            "Không vẽ biểu đồ cho các thanh ngắn hơn {length} m.",
            "Members shorter than {length} m have no diagram.",
            length=SHORTEST,
        )
    if any(turned(design, each, frame.plane) for each in frame.spans.tolist()):
        yield _TURNED


def _walls_section(design: WallDesign) -> Section:
    distinct: dict[tuple[float, float], WallResult] = {}  # no two that mirror each other
    for each in design.governing(GOVERNING):
        distinct.setdefault((round(each.utilisation, 4), round(each.bending.N, 1)), each)
    walls = list(distinct.values())
    profiles = [wall_profile(design, each) for each in walls]
    blocks: list[Block] = [Bullets([*_OF_WALLS, *_wall_notes(profiles)]), *map(wall_figure, profiles, walls)]
    return Section(Text("Các vách bất lợi nhất", "The governing walls"), blocks)


def _wall_notes(profiles: Sequence[Profile]) -> Iterator[Text]:
    storeys = [each for profile in profiles for each in profile.storeys]
    if any(each.role == "ductile" for each in storeys):
        yield _ENVELOPES
    if any(len(profile.forces) > 2 for profile in profiles):
        yield _BY_LEG
    if any(runs_off(force) for profile in profiles for force in profile.forces.values()):
        yield _RUNS_OFF
    if not all(each.bars.vertical and each.bars.horizontal for each in storeys):
        yield _HEAVIEST
