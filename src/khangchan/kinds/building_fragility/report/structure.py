"""The building and its bars, as the report shows them."""

from khangchan.kinds.building_fragility.analysis.assessment import Assessment
from khangchan.kinds.building_fragility.analysis.cautions import MM
from khangchan.kinds.building_fragility.analysis.structure import Structure
from khangchan.parts.building.infill.struts import STRUT_SYMBOLS, strut_blocks
from khangchan.parts.words import DIRECTION
from khangchan.report.document import Block, Cell, Column, Section, Table
from khangchan.structures.fibre_sections import Circle
from khangchan.structures.layout.profiles import written_bars, written_hoops
from khangchan.structures.rc_frame.demands import AXES
from khangchan.structures.rc_frame.members import AnyDetail, AssumedHoops, section_of
from khangchan.structures.rc_frame.model import FrameModel
from khangchan.structures.rc_frame.sections import Detail, confined_law, face_counts
from khangchan.structures.rc_frame.struts import strutted_panels
from khangchan.structures.rc_frame.wall_sections import WallDetail
from khangchan.text import Text, join
from khangchan.units import MPA

_MOST_NAMED = 3


def structure_sections(assessment: Assessment) -> list[Section]:
    frame = assessment.frame
    modes = Table(
        Text("Các dạng dao động cơ bản, dưới tải trọng đứng", "The fundamental modes, under gravity"),
        [
            Column(DIRECTION),
            Column(Text("Chu kỳ", "Period"), "s", ".3f"),
            Column(Text("Khối lượng hữu hiệu", "Effective mass"), "", ".1%"),
        ],
        [[axis, mode.period, mode.mass_share] for axis, mode in zip(AXES, assessment.modes, strict=True)],
    )
    panels = strutted_panels(assessment.structure.meshed.building)
    blocks: list[Block] = [
        modes,
        *_wall_tables(assessment),
        *(strut_blocks(panels) if frame.concrete else _strut_tables(frame)),
    ]
    return [
        Section("", assessment.source.blocks(), "inputs"),
        Section(Text("Cốt thép", "Reinforcement"), [bars_table(assessment.structure)], "inputs"),
        Section(Text("Mô hình phi tuyến", "The nonlinear model"), blocks, symbols=STRUT_SYMBOLS),
    ]


def _wall_tables(assessment: Assessment) -> list[Table]:
    columns = [
        Column(DIRECTION),
        Column(Text("Vách là phần tử vỏ", "Walls as shells"), "s", ".3f"),
        Column(Text("Vách là phần tử thanh", "Walls as members"), "s", ".3f"),
    ]
    rows: list[list[Cell]] = [[axis, *periods] for axis, periods in assessment.wall_periods.items()]
    caption = Text("Kiểm tra mô hình vách: chu kỳ đàn hồi", "A check of the walls' model: elastic periods")
    note = Text(
        "Cả hai dùng các hệ số độ cứng của mô hình tuyến tính, không kể tường chèn và uốn của sàn.",
        "Both have the linear model's stiffness factors, and neither infill nor the slabs' bending.",
    )
    return [Table(caption, columns, rows, note)] if rows else []


def bars_table(structure: Structure) -> Table:
    groups: dict[tuple[AnyDetail, bool], list[str]] = {}
    from_model = set(structure.bars.from_model)
    for detail, line in zip(structure.details, structure.skeleton.members, strict=True):
        if detail is not None:
            groups.setdefault((detail, line.name in from_model), []).append(line.name)
    tested = bool(structure.frame.concrete)
    columns = [
        Column(Text("Cấu kiện", "Members")),
        Column("b × h", "mm"),
        Column(Text("Cốt dọc", "Bars")),
        Column("ρ", "", ".2%"),
        Column("a", "mm", ".0f"),
        Column(Text("Cốt đai", "Hoops")),
        *(Column(Text(symbol), "MPa", ".1f") for symbol in ("f~c~", "f~cc~", "f~y~")),
        *([] if tested else [Column(Text("ε~cu~"), "", ".4f")]),
    ]
    note = Text(
        "Dầm: cốt thép lớp trên / lớp dưới (giữa nhịp). Cột: kích thước và số thanh trên mỗi mặt theo trục 2 × trục 3 "
        "của cột, tức X × Y nếu cột không xoay. Số trong ngoặc của cốt đai là số nhánh. ρ là hàm lượng cốt dọc; a là "
        "khoảng cách từ mép tới tâm cốt dọc. f~c~, f~cc~ và f~y~ là cường độ trung bình của bê tông, của lõi bê tông "
        "trong đai và của cốt dọc.",
        "Beams: top / bottom (at midspan). Columns: sizes and bars on a face along its axis 2 × axis 3, which are "
        "X × Y unless it is turned. a runs to the bar centres. "
        "Strengths are means; f~cc~ is the core's.",
    )
    if structure.skeleton.walls:
        vi, en = "Vách và lanh tô: thép mỗi mặt + thép ở mỗi đầu.", "Walls and lintels: on each face + at each end."
        note = join([note, Text(vi, en)], " ")
    if from_model:
        note = join([note, Text("(E): cốt dọc lấy từ mô hình ETABS.", "(E): the bars are the ETABS model's.")], " ")
    rows = [
        [f"{some_names(names)}{' (E)' * own}", *_detail_cells(detail, tested)]
        for (detail, own), names in groups.items()
    ]
    return Table(Text("Tiết diện và cốt thép", "Sections and bars"), columns, rows, note)


def _detail_cells(detail: AnyDetail, tested: bool) -> list[Cell]:
    outline, hoops = detail.outline, detail.hoops
    core = confined_law(detail) if isinstance(detail, Detail) and not tested else None
    legs = " ({}×{})".format(*hoops.legs)
    if isinstance(detail, WallDetail):
        size, legs = f"{MM * detail.outline.width:.0f}×{MM * detail.outline.depth:.0f}", ""
        bars = " + ".join(filter(None, [written_hoops(*detail.web), written_bars(detail.boundary)]))
    elif isinstance(outline, Circle):
        size, bars, legs = f"d{MM * outline.diameter:.0f}", written_bars(detail.bars), ""
    elif detail.bars:
        size = f"{MM * outline.depth:.0f}×{MM * outline.width:.0f}"
        bars = "{} ({}×{})".format(written_bars(detail.bars), *face_counts(detail.bars, detail.along_depth, outline))
    else:
        size = f"{MM * outline.width:.0f}×{MM * outline.depth:.0f}"
        bars = f"{written_bars(detail.top)} / {written_bars(detail.bottom)}"
        bars += f" ({written_bars(detail.span)})" if detail.span else ""
    return [
        size,
        bars,
        detail.steel_area / outline.gross.A,
        MM * outline.cover,
        None if isinstance(hoops, AssumedHoops) else written_hoops(hoops.diameter, hoops.spacing) + legs,
        *(each / MPA for each in (detail.fc, (core or section_of(detail).reinforced.materials.core).fc, detail.fy)),
        *([core.crushing_strain] if core else []),
    ]


def some_names(names: list[str]) -> str:
    if len(names) <= _MOST_NAMED:
        return ", ".join(names)
    return f"{names[0]} … {names[-1]} ({len(names)})"


def _strut_tables(frame: FrameModel) -> list[Table]:
    if (found := frame.model.struts) is None:
        return []
    groups: dict[tuple[float, ...], list[str]] = {}
    for law, name in zip(found.laws[::2], found.names[::2], strict=True):
        groups.setdefault(tuple(round(value, 6) for value in vars(law).values()), []).append(name)
    columns = [
        Column(Text("Ô chèn", "Panels")),
        Column(Text("Độ cứng ban đầu", "Initial stiffness"), "kN/m", ".0f"),
        Column(Text("Độ bền", "Strength"), "kN", ".1f"),
        Column(Text("Độ bền còn lại", "Residual"), "kN", ".1f"),
        Column(Text("Đạt độ bền còn lại khi co ngắn", "At a shortening of"), "m", ".3f"),
    ]
    return [Table(Text("Thanh chống", "Struts"), columns, [[some_names(names), *law] for law, names in groups.items()])]
