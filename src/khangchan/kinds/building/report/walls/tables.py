"""The walls' schedule of bars, their worst storeys, and every figure of every one."""

from itertools import groupby

from khangchan.assessment.walls.design import WallDesign
from khangchan.assessment.walls.results import WallResult
from khangchan.kinds.building.report.members.schedule import utilisation_cell
from khangchan.kinds.building.report.walls.words import CHECKS, counted, role_name, spaced
from khangchan.parts.building.report import WALL
from khangchan.parts.words import STOREY, UTILISATION, VERDICT, verdict
from khangchan.report.document import Cell, Column, Table, Verdict
from khangchan.text import Text

_RULES = Column(Text("Loại", "Rules"))
_NONE_WILL_DO = Verdict(Text("không bố trí được", "none will do"), "fail")
_BAR_COLUMNS = (
    Column(Text("Thép đứng", "Vertical")),
    Column(Text("Thép ngang", "Horizontal")),
    Column(Text("Mỗi đầu tường", "Each end")),
    Column(Text("l~c~"), "m", ".2f"),
    Column(Text("Đai, số nhánh", "Hoops, legs")),
)
_RESULT_COLUMNS = (Column(UTILISATION, "", ".2f"), Column(VERDICT))
_BAR_NOTE = Text(
    "Thép đứng và thép ngang là của mỗi mặt. Mỗi đầu của mỗi đoạn thẳng của vách có các thanh đầu tường trên chiều dài "
    "l~c~, với số nhánh đai cắt ngang chiều dày; đoạn ngắn hơn 2·l~c~ đặt suốt, cùng bước. Dấu * là cốt thép đã cho.",
    "Vertical and horizontal bars are those of each face. Each end of each straight leg has the end bars over l~c~, "
    "with that many legs of hoops across the wall; a leg under 2·l~c~ has them all along, as closely. "
    "* marks given bars.",
)


def schedule(design: WallDesign) -> Table:
    """Storeys of one wall that are alike share a row."""
    by_name: dict[str, list[WallResult]] = {}
    for wall in design.results:
        by_name.setdefault(wall.name, []).append(wall)
    rows: list[list[Cell]] = []
    for name, storeys in by_name.items():

        def likeness(item: tuple[int, WallResult]) -> tuple[object, ...]:
            at, wall = item
            return design.walls.piers[wall.index].storey - at, _size(wall), role_name(wall), _bars(wall), wall.passes

        for _, run in groupby(enumerate(storeys), key=likeness):
            alike = [wall for _, wall in run]
            first, usage = alike[0], max(wall.utilisation for wall in alike)
            span = first.storey if len(alike) == 1 else f"{first.storey} – {alike[-1].storey}"
            rows.append([name, span, _size(first), role_name(first), *_bars(first), utilisation_cell(usage)])
    size = Column(Text("Dài × dày", "Length × thickness"), "mm")
    columns = [Column(WALL), Column(STOREY), size, _RULES, *_BAR_COLUMNS, Column(UTILISATION)]
    return Table(Text("Cốt thép vách", "Schedule of the walls' bars"), columns, rows, _BAR_NOTE)


def worst_storeys(design: WallDesign, most: int) -> Table:
    columns = [
        *(Column(WALL), Column(STOREY), _RULES, Column(Text("ν~d~"), "", ".2f"), Column("N", "kN", ".0f")),
        *(Column(Text(symbol), "kN·m", ".0f") for symbol in ("M~2~", "M~3~")),
        Column(Text("V~Ed~"), "kN", ".0f"),
        *(Column(Text("Kiểm tra quyết định", "Governed by")), Column(UTILISATION)),
    ]
    rows: list[list[Cell]] = [
        [
            *(each.name, each.storey, role_name(each), each.nu_d, each.bending.N),
            *(abs(each.bending.M2), abs(each.bending.M3), each.shear.V),
            *(CHECKS[each.governs], utilisation_cell(each.utilisation)),
        ]
        for each in design.governing(most)
    ]
    note = Text(
        "ν~d~: lực dọc tương đối. N (nén là dương), M~2~ (ngoài mặt phẳng) và M~3~ là của tổ hợp bất lợi nhất khi uốn; "
        "lực cắt thiết kế V~Ed~ là của đoạn vách bất lợi nhất.",
        "ν~d~: the normalised axial force. N (compression positive), M~2~ (out of plane) and M~3~ are those of the "
        "worst combination in bending; the design shear V~Ed~ is that of the worst leg.",
    )
    caption = Text(
        "Tầng bất lợi nhất của từng vách ({shown} trong {count} vách)",
        "The worst storey of each wall ({shown} of {count})",
        shown=len(rows),
        count=len({each.name for each in design.results}),
    )
    return Table(caption, columns, rows, note)


def every_wall(design: WallDesign) -> Table:
    lengths = (Text("Chiều dài", "Length"), Text("Chiều dày", "Thickness"), Text("l~w~"), Text("h~w~"), Text("h~cr~"))
    columns = [
        *(Column(WALL), Column(STOREY), _RULES, *(Column(each, "m", ".2f") for each in lengths)),
        *(Column(Text("ν~d~"), "", ".3f"), Column("N", "kN", ".1f"), Column(Text("M~2~"), "kN·m", ".1f")),
        *(Column(Text("M~3~"), "kN·m", ".1f"), Column(Text("V~Ed~"), "kN", ".1f"), Column(Text("V~Rd~"), "kN", ".1f")),
        *(Column(Text("μ~φ~"), "", ".2f"), Column(Text("α·ω~wd~ cần", "α·ω~wd~ needed"), "", ".3f")),
        *(*_BAR_COLUMNS, Column(Text("ρ~v~"), "", ".2%"), *(Column(each, "", ".2f") for each in CHECKS.values())),
        *_RESULT_COLUMNS,
    ]
    rows: list[list[Cell]] = []
    for each in design.results:
        need, bending = each.confinement, each.bending
        row: list[Cell] = [each.name, each.storey, role_name(each), each.length, each.thickness, each.lw, each.hw]
        row += [each.hcr, each.nu_d, bending.N, bending.M2, bending.M3, each.shear.V, each.shear.resistance]
        row += [need.mu_phi, need.alpha_omega_wd] if need else [None, None]
        row += [*_bars(each), each.vertical_ratio, *map(each.utilisations.get, CHECKS)]
        rows.append([*row, each.utilisation, verdict(each.passes)])
    for indices, why in (
        (design.unknown, Text("chưa biết cường độ bê tông", "no concrete strength")),
        (design.left_out, Text("lanh tô hoặc tường lửng", "lintel or parapet")),
    ):
        unchecked = Verdict(Text("Không kiểm tra", "Not checked"), "incomplete")
        rows += [[*design.name(index), why, *[None] * (len(columns) - 4), unchecked] for index in indices]
    return Table(Text("Kiểm tra từng tầng của từng vách", "Every storey of every wall"), columns, rows, _BAR_NOTE)


def _size(wall: WallResult) -> str:
    return f"{1000 * wall.length:.0f} × {1000 * wall.thickness:.0f}"


def _bars(wall: WallResult) -> list[Cell]:
    bars = wall.bars

    def marked(written: str | None, part: str) -> Cell:
        return _NONE_WILL_DO if written is None else written + "*" * (part in wall.given)

    cells = [marked(spaced(bars.vertical), "vertical"), marked(spaced(bars.horizontal), "horizontal")]
    if not bars.boundary:
        return [*cells, None, None, None]
    hoops = marked(bars.hoops and f"{spaced(bars.hoops)}, {bars.ties}", "hoops")
    return [*cells, marked(counted(bars.boundary), "vertical"), bars.boundary_length, hoops]
