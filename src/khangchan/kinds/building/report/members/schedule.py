"""The steel of beams and columns by section and storey, and the workbook's list of every member."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from khangchan.assessment.members.results import ByMember, MemberResults, ScheduleRow
from khangchan.assessment.members.sections import FULL
from khangchan.assessment.members.wording import RULES
from khangchan.kinds.building.report.members.combinations import FORCE_UNITS, SIGNS
from khangchan.kinds.building.report.members.working import CM2, as_drawn
from khangchan.parts.building.report import MEMBER_KINDS
from khangchan.parts.words import MEMBER, STOREY, UTILISATION
from khangchan.report.document import Cell, Column, Table, Verdict
from khangchan.structures.building import Building
from khangchan.text import LANGUAGES, Text, Words, first_few, join

MOST_ROWS = 45  # of each schedule in the report
_MOST_NAMED = 1000  # in one cell of the workbook
_SECTION, _CHECK = Text("Tiết diện", "Section"), Text("Kiểm tra quyết định", "Governing check")
_UNWORKABLE = Verdict(Text("Không bố trí được", "Too small"), "fail")
_AS_ENDS = Text("như ở đầu", "as at ends")
_HOOPS = Text("Đai ở đầu", "End hoops"), Text("Đai ở giữa", "Middle hoops")
_BARS = {
    "column": {"bars": Text("Thép dọc", "Bars")},
    "beam": {
        "top": Text("Gối, trên", "Top"),
        "bottom": Text("Gối, dưới", "Bottom"),
        "span": Text("Nhịp, dưới", "Span"),
    },
}
_THROUGH = Text("Nhịp, trên", "Top in span")
_CAPTIONS = {"column": Text("Cốt thép cột", "Steel of the columns"), "beam": Text("Cốt thép dầm", "Steel of the beams")}
_NOTES = {
    "column": Text(
        "Sau thép dọc là số thanh trên mỗi mặt theo trục 2 × trục 3; sau cốt đai là số nhánh. Đai ở đầu đặt trên đoạn "
        "dài nhất trong ba đoạn: cạnh lớn của cột, 1/6 chiều cao thông thủy và 0,45 m; và đặt xuyên qua nút.",
        "The bars are followed by how many stand on each face along axes 2 × 3, and the hoops by their legs. End hoops "
        "run over the longest of the column's side, 1/6 of its clear height and 0.45 m, and through the joints.",
    ),
    "beam": Text(
        "Thép trên chạy suốt nhịp với ít nhất một nửa số thanh, và không ít hơn diện tích ghi cho nhịp. Đai ở đầu đặt "
        "trên một phần tư nhịp và không ngắn hơn chiều cao dầm; sau cốt đai là số nhánh.",
        "At least half of the top bars run through the span, and no less than the area shown for it. End hoops run "
        "over a quarter of it and at least its depth; hoops are followed by their legs.",
    ),
}
_COMMON_NOTE = Text(
    "Trong ngoặc là diện tích (cm²) cần cho nội lực và hàm lượng tối thiểu; thiết kế theo khả năng có thể đòi hỏi "
    "nhiều hơn. Dấu * là cốt thép đã cho. “+5” sau tên là 5 cấu kiện khác cùng cốt thép.",
    "In brackets is the area (cm²) that the forces and the least ratio need; capacity design may ask for more. An "
    "asterisk marks steel that was given. “+5” after a name is 5 more members with the same steel.",
)
_ROLES: dict[str, Text] = {
    "carrier": Text("chỉ truyền tải", "only carries loads"),
    "in_wall": Text("thuộc về vách", "part of a wall"),
    "in_joint": Text("nằm trong nút", "within a joint"),
    "not_concrete": Text("chưa kiểm tra: không phải bê tông", "not checked: not concrete"),
    "shape": Text("chưa kiểm tra: dạng tiết diện", "not checked: its shape"),
    "brace": Text("chưa kiểm tra: thanh xiên", "not checked: a brace"),
    "no_strength": Text("chưa kiểm tra: thiếu cường độ", "not checked: no strength"),
}


def utilisation_cell(value: float) -> Verdict:
    words = Text("{value:.2f}", value=value) if np.isfinite(value) else Text("∞")
    return Verdict(words, "fail" if value > FULL else "pass")


def schedule_table(schedule: Sequence[ScheduleRow], kind: str, *, whole: bool, first: bool = True) -> Table:
    """In a report, storeys with the same steel share a row, and the worst rows are kept.

    Only the `first` table explains the signs that both have.
    """
    rows = [row for row in schedule if row.kind == kind]
    shown = rows if whole else _merged(rows)
    note = join([_NOTES[kind], *[_COMMON_NOTE] * first], " ")
    if not whole and len(shown) > MOST_ROWS:
        kept = sorted(range(len(shown)), key=lambda n: (shown[n].utilisation <= FULL, -len(shown[n].members)))
        vi = (
            "{note} Ở đây có {shown} trong {count} dòng: các dòng không đạt, rồi các dòng nhiều cấu kiện nhất. Bảng "
            "tính có đủ các dòng."
        )
        en = (
            "{note} These are {shown} of {count} rows: those that fail, then those of most members. The workbook "
            "has all."
        )
        note = Text(vi, en, note=note, shown=MOST_ROWS, count=len(shown))
        shown = [shown[index] for index in sorted(kept[:MOST_ROWS])]
    headings: list[Words] = [
        _SECTION,
        STOREY,
        MEMBER,
        *_BARS[kind].values(),
        *[_THROUGH] * (kind == "beam"),
        *_HOOPS,
        UTILISATION,
    ]
    return Table(_CAPTIONS[kind], list(map(Column, headings)), [_cells(row, whole=whole) for row in shown], note)


def _merged(rows: Sequence[ScheduleRow]) -> list[ScheduleRow]:
    order = {name: index for index, name in enumerate(dict.fromkeys(f"{row.section}|{row.storey}" for row in rows))}
    merged: list[ScheduleRow] = []
    open_runs: dict[
        str, tuple[int, int, str]
    ] = {}  # by their steel: the row, its last storey's place, its first storey
    for row in rows:
        steel = repr(
            replace(row, storey="", members=(), needed=None, utilisation=float(row.utilisation > FULL), check="")
        )
        place = order[f"{row.section}|{row.storey}"]
        index, last, first = open_runs.get(steel, (len(merged), place, row.storey))
        if index == len(merged) or place > last + 1:
            index, first = len(merged), row.storey
            merged.append(row)
        else:
            run = merged[index]
            needed = (
                run.needed and row.needed and {name: max(area, row.needed[name]) for name, area in run.needed.items()}
            )
            storey, worst = " – ".join(dict.fromkeys([first, row.storey])), max(run.utilisation, row.utilisation)
            merged[index] = replace(
                run, storey=storey, members=run.members + row.members, needed=needed, utilisation=worst
            )
        open_runs[steel] = index, place, first
    return merged


def _cells(row: ScheduleRow, *, whole: bool) -> list[Cell]:
    names = "; ".join(first_few(row.members, _MOST_NAMED)) if whole else row.members[0]
    count = f" +{len(row.members) - 1}" * (len(row.members) > 1 and not whole)
    bars = [_bars(row, name, areas=True) for name in _BARS[row.kind]]
    if row.kind == "beam":
        bars.append(Text("({area:.1f})", area=CM2 * row.needed["top_in_span"]) if row.needed else None)
    return [row.section, row.storey, names + count, *bars, *_hoops(row), utilisation_cell(row.utilisation)]


def _bars(row: ScheduleRow, name: str, *, areas: bool) -> Cell:
    if row.bars is None:
        return _UNWORKABLE
    written = as_drawn(row.bars[name] + "*" * row.bars_given + (", {}×{}".format(*row.faces) if row.faces else ""))
    return Text("{bars} ({area:.1f})", bars=written, area=CM2 * row.needed[name]) if areas and row.needed else written


def _hoops(row: ScheduleRow) -> list[Cell]:
    def with_legs(hoops: str, legs: tuple[int, int] | None) -> Words:
        counts = "×".join(map(str, (legs or ())[: 2 if row.faces else 1]))
        return as_drawn(f"{hoops}, {counts}" if row.faces or row.kind == "beam" else hoops)

    if row.hoops is None:
        return [_UNWORKABLE if row.bars else None, None]
    middle = with_legs(row.middle_hoops, row.middle_legs) if row.middle_hoops else _AS_ENDS
    return [with_legs(row.hoops + "*" * row.hoops_given, row.legs), middle]


def every_member_table(members: ByMember, results: MemberResults, building: Building) -> Table:
    """Its areas are each member's own, where the schedule gives the greatest of a group."""
    design, steel, needed = members.design, dict[int, list[Cell]](), CM2 * members.needed
    for row, spans in members.schedule:
        bars = [_bars(row, name, areas=False) for name in _BARS[row.kind]]
        cells: list[Cell] = [row.section, *bars, *[None] * (3 - len(bars)), *_hoops(row)]
        steel |= dict.fromkeys(spans.tolist(), cells)
        needed[spans] *= 1 if row.needed else np.nan
    shears = np.where(design.spans.upright, design.columns.design_shear.max(axis=1), design.beams.design_shear[:, 0])
    forces = np.stack([results.forces.least, results.forces.greatest], axis=-1).reshape(len(results.names), -1)
    of_spans = np.column_stack([needed, CM2 * members.needed_hoops(), np.where(design.checked, shears, np.nan)])
    numbers = np.column_stack([results.utilisation, of_spans[members.worst_spans], forces]).round(4)
    # Without their subscripts, which are slow to write thousands of times.
    states = {name: Text(*map(rule.name.render, LANGUAGES)) for name, rule in RULES.items()} | _ROLES
    rows: list[list[Cell]] = []
    known = numbers.astype(object)
    known[~np.isfinite(numbers)] = None
    for index, values in enumerate(known.tolist()):
        kind, storey = MEMBER_KINDS[building.member_kinds[index]], building.storeys[building.member_storeys[index]].name
        state, own = states[results.check[index] or results.roles[index]], steel.get(members.worst_spans.item(index))
        rows.append([results.names[index], kind, storey, *(own or [None] * 6), state, *values])
    layers = [Text("Thép cột; dầm: gối, trên", "Column bars; beam's top"), *list(_BARS["beam"].values())[1:]]
    needs = (Text("A~s~ cần: {layer}", "A~s~ needed: {layer}", layer=each) for each in (*layers, _THROUGH))
    columns = [
        *map(Column, (MEMBER, Text("Loại", "Kind"), STOREY, _SECTION, *layers, *_HOOPS, _CHECK)),
        Column(UTILISATION, number_format=".3f"),
        *(Column(each, "cm²", ".2f") for each in needs),
        Column(Text("A~sw~/s cần cho lực cắt", "A~sw~/s needed for shear"), "cm²/m", ".2f"),
        Column(Text("V~Ed~, kể cả theo khả năng", "V~Ed~, with capacity design"), "kN", ".1f"),
        *(
            Column(join([name, extreme], ", "), unit, ".1f")
            for name, unit in zip(results.forces.components, FORCE_UNITS, strict=True)
            for extreme in (Text("nhỏ nhất", "min"), Text("lớn nhất", "max"))
        ),
    ]
    return Table(Text("Thiết kế từng cấu kiện", "The design of every member"), columns, rows, SIGNS)
