"""How each wall fails: a table, and the damage drawn on the walls' elevations."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from khangchan.arrays import Floats
from khangchan.fem.nonlinear.masonry_damage import WALL_MODES
from khangchan.kinds.masonry_house.analysis.assessment import AssessedHouse
from khangchan.kinds.masonry_house.analysis.failures import STAGES, stages_at
from khangchan.kinds.masonry_house.analysis.pushes import Pushed
from khangchan.kinds.masonry_house.report.drawings import outlines_of, panel_shapes, wall_label
from khangchan.kinds.masonry_house.report.piers import pier_sections
from khangchan.kinds.masonry_house.report.words import WALL
from khangchan.parts.fragility.states import FAILURE_MODE, PUSH
from khangchan.parts.words import STOREY
from khangchan.report.document import Block, Cell, Column, Paragraph, Section, Sheet, Table
from khangchan.report.figures import Colour, Figure, Label, Levels, Mark, Plot, Polygons, Segments
from khangchan.structures.house.frame import Frame
from khangchan.structures.house.model import HouseModel
from khangchan.structures.house.pushover import WIDE, HousePush, MemberHistory
from khangchan.structures.masonry.capacity import MODE_NAMES
from khangchan.text import Text

# In the solver's order, which is also that of rising severity
_DAMAGE: tuple[tuple[Text, Colour], ...] = (
    (Text("Nứt do kéo", "Cracked"), 0),
    (Text("Trượt do cắt", "Sheared"), 1),
    (Text("Vỡ do nén", "Crushed"), 6),
)
_WALLS_A_ROW = 4
_PAGE_HEIGHT = 20.0  # cm
_GAP = 1.2  # m between elevations
_MODE_COLOURS: tuple[Colour, ...] = (0, 5, 1, 3)  # of WALL_MODES
_SPANDREL = Text("Khối xây trên cửa", "Spandrel")
_SHADES = Text(
    "Trên các hình sau, mỗi hình chữ nhật là phần biến dạng của một mảng tường hoặc khối xây trên cửa; phần để trắng "
    "là nút cứng. Màu nhạt: đã tới khả năng chịu lực theo dạng đó. Gạch chéo: đang suy giảm khả năng chịu lực.",
    "Each rectangle is the part of a pier or a spandrel that deforms; what is left white is a rigid joint. A pale one "
    "has reached its strength in that way, and a hatched one is losing it.",
)

Placing = Mapping[int, tuple[float, int]]  # by wall: where its start is drawn, and which way it runs


def damage_section(house: AssessedHouse) -> Section:
    """The weakest case is drawn, then the worst one across it."""
    blocks: list[Block] = [_wall_table(house), Paragraph(_SHADES)] if house.walls else []
    across = [each for each in house.pushes if each.case.axis != house.weakest.case.axis]
    for pushed in [house.weakest, *sorted(across, key=lambda each: each.fragility.medians[-1])[:1]]:
        blocks += _figures(house, pushed)
    drawn = Section(Text("Phân bố hư hỏng", "Where the damage lies"), blocks)
    heading = Text("Hư hỏng của tường trong mặt phẳng", "Damage to the walls in their planes")
    return Section(heading, [drawn, *pier_sections(house)] if house.walls else blocks)


def wall_sheets(house: AssessedHouse) -> list[Sheet]:
    return [Sheet(Text("Phá hoại của tường", "Walls' failure"), _wall_table(house))] if house.walls else []


def _wall_table(house: AssessedHouse) -> Table:
    labels = {each.case.name: each.label for each in house.pushes}
    columns = [
        Column(WALL),
        Column(PUSH),
        Column(STOREY, number_format="d"),
        Column("L", "m", ".2f"),
        Column("h", "m", ".2f"),
        Column(FAILURE_MODE),
        Column(Text("δ/δ~u~"), number_format=".2f"),
        Column(Text("Tình trạng", "State")),
    ]
    rows: list[list[Cell]] = [
        [w.wall, labels[w.case], w.storey, w.length, w.height, MODE_NAMES[w.mode], w.damage, STAGES[w.stage]]
        for w in house.walls
    ]
    note = Text(
        "Mảng tường hư hỏng nhất của mỗi tường, trong trường hợp đẩy làm nó hư hỏng nhất. L và h là chiều dài và "
        "chiều cao tính toán; δ/δ~u~ là chuyển vị tương đối chia cho giá trị cực hạn của chính mảng tường. Mảng tường "
        "còn đàn hồi được ghi dạng phá hoại sẽ xảy ra.",
        "Each wall's most damaged pier, in the push that damages it most. L and h are its length and the height that "
        "deforms, and δ/δ~u~ is its drift over its own ultimate drift. For a pier below its strength, the mode is the "
        "one that it would fail in.",
    )
    caption = Text("Các tường tại trạng thái giới hạn cuối", "The walls at the last limit state")
    return Table(caption, columns, rows, note)


def _figures(house: AssessedHouse, pushed: Pushed) -> Iterator[Figure]:
    """The walls that run more along the push than across it, a few to a figure, at each limit state."""
    walls, axis = house.model.house.walls, pushed.case.axis
    along = [n for n, wall in enumerate(walls) if abs(wall.direction[axis]) > 0.7] or list(range(len(walls)))
    for first in range(0, len(along), _WALLS_A_ROW):
        shown = along[first : first + _WALLS_A_ROW]
        plots = [
            Plot(
                list(_elevations(house.model, shown, axis, pushed.curve, row)),
                title=Text(
                    "{name}: chuyển vị mái {d:.1f} mm",
                    "{name}: roof at {d:.1f} mm",
                    name=name,
                    d=1000 * pushed.curve.displacement[row],
                ),
                drawing=True,
            )
            for name, row in zip(house.limit_names, pushed.limits.rows, strict=True)
        ]
        caption = Text(
            "Hư hỏng trên mặt đứng tường, đẩy {case}, tại bước đầu tiên đạt mỗi trạng thái giới hạn; {axis} "
            "hướng sang phải",
            "Damage on the wall elevations, pushed {case}, at the first step to reach each limit state; {axis} "
            "runs to the right",
            case=pushed.label,
            axis="XY"[axis],
        )
        yield Figure(caption, plots, row_height=min(6.3, _PAGE_HEIGHT / len(plots)))


def _elevations(model: HouseModel, walls: Sequence[int], axis: int, curve: HousePush, row: int) -> Iterator[Mark]:
    left, outlines, placing = 0.0, list[Floats](), {}
    for number in walls:
        wall = model.house.walls[number]
        start, sense = placing[number] = (left, 1) if wall.direction[axis] > 0 else (left + wall.length, -1)
        outlines += [each * [sense, 1] + [start, 0] for each in outlines_of(model.house, wall)]
        yield Label(left + wall.length / 2, 0, wall_label(wall), "below")
        left += wall.length + _GAP
    if model.frame and curve.members:
        yield from _members(model, model.frame, placing, curve.members, row)
    else:
        yield from _membranes(model, placing, curve, row)
    yield Segments(outlines, width=0.5)
    yield Levels(model.house.levels)


def _members(model: HouseModel, frame: Frame, placing: Placing, history: MemberHistory, row: int) -> Iterator[Mark]:
    numbers, shapes = list[int](), list[Floats]()
    for number, (start, sense) in placing.items():
        own = frame.lying_in(model.house.walls[number]).tolist()
        numbers += own
        shapes += list(panel_shapes(frame, own, model.house.walls[number]) * [sense, 1] + [start, 0])
    flat, stages = np.reshape(shapes, (-1, 5, 2)), stages_at(history, row)[numbers]
    kinds = np.where(np.array(numbers) < frame.piers, history.mode[row, numbers], len(WALL_MODES))
    names = [*(MODE_NAMES[mode] for mode in WALL_MODES), _SPANDREL]
    for kind, (words, colour) in enumerate(zip(names, (*_MODE_COLOURS, 2), strict=True)):
        if (pale := (kinds == kind) & (stages == 1)).any():
            yield Polygons(flat[pale], words, colour, opacity=0.4)
        if (dark := (kinds == kind) & (stages > 1)).any():
            yield Polygons(
                flat[dark],
                Text("{words}, đang suy giảm", "{words}, weakening", words=words),
                colour,
                opacity=0.55,
                hatch="cross",
                outline=True,
            )
    if (stages == 0).any():
        yield Polygons(flat[stages == 0], STAGES["elastic"], opacity=0.25)


def _membranes(model: HouseModel, placing: Placing, curve: HousePush, row: int) -> Iterator[Mark]:
    mesh = model.mesh
    flat = np.zeros((len(mesh.corners), 4, 2))
    for number, (start, sense) in placing.items():
        shells = mesh.wall == number
        corners = mesh.coordinates[mesh.corners[shells]]
        along = model.house.walls[number].measure(corners[..., :2])[0]
        flat[shells] = np.dstack([start + sense * along, corners[..., 2]])
    unshaded = np.isin(mesh.wall, list(placing))
    for damage, wide in ((curve.wide_damage(row), True), (curve.damage(row), False)):
        for kind, (words, colour) in reversed(list(enumerate(_DAMAGE))):
            if (shaded := unshaded & damage[:, kind]).any():
                label = Text("{words} > {size:g} mm", words=words, size=1000 * WIDE) if wide else words
                yield Polygons(flat[shaded], label, colour, opacity=1.0 if wide else 0.4)
                unshaded &= ~shaded
    yield Polygons(flat[unshaded], Text("Nguyên vẹn", "Intact"), opacity=0.25)
