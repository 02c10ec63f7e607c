"""The checks of beams and columns."""

from collections import defaultdict
from math import inf

from khangchan.assessment.members.results import MemberResults
from khangchan.assessment.members.rules import Rules
from khangchan.assessment.members.wording import RULES, value_and_limit
from khangchan.codes.concrete import EN
from khangchan.kinds.building.analysis.design.design import Design
from khangchan.kinds.building.analysis.design.frames import Frames
from khangchan.kinds.building.report.members.beam_working import beam_working
from khangchan.kinds.building.report.members.column_working import column_working
from khangchan.kinds.building.report.members.schedule import every_member_table, schedule_table
from khangchan.kinds.building.report.members.symbols import MEMBER_SYMBOLS
from khangchan.kinds.building.report.members.working import CLAUSE
from khangchan.kinds.building.report.placing import scheduled
from khangchan.parts.building.report import MATERIALS, MEMBER_KINDS
from khangchan.parts.building.wording import each_way
from khangchan.parts.words import CHECK, LIMIT, MEMBER, RESULT, VALUE, verdict
from khangchan.report.conclusion import opening
from khangchan.report.document import Block, Bullets, Cell, Column, Paragraph, Section, Sheet, Table, Verdict
from khangchan.text import Text, Words, first_few, join
from khangchan.units import MPA

_MOST_NAMED = 12
_KINDS = {"column": Text("Thép cột", "Column steel"), "beam": Text("Thép dầm", "Beam steel")}


def members_sections(design: Design) -> list[Section]:
    frames, results = design.frames, design.results.members
    if frames is None or results is None or not results.checks:
        return []
    checks: list[Block] = [Bullets(_basis(design)), checks_table(results, design.rules), *_short_columns(results)]
    tables = [schedule_table(results.schedule, kind, whole=False) for kind in _scheduled(results)]
    steel = scheduled(Text("Thống kê cốt thép cột và dầm", "Schedule of the columns' and beams' steel"), tables)
    blocks: list[Block] = [
        Section(Text("Kết quả của từng kiểm tra", "Each check, at its worst"), checks),
        Section(Text("Cốt thép", "Reinforcement"), steel),
    ]
    for upright, working in ((True, column_working), (False, beam_working)):
        worst = [span for span in frames.governing if frames.spans.upright[span] == upright][:1]
        blocks += [working(frames.members, span) for span in worst]
    return [
        Section(MATERIALS, [_strengths_table(frames)], "inputs"),
        Section(Text("Kiểm tra cột và dầm", "Checks of columns and beams"), blocks, symbols=MEMBER_SYMBOLS),
    ]


def members_sheets(design: Design) -> list[Sheet]:
    frames, results = design.frames, design.results.members
    if frames is None or results is None:
        return []
    every = every_member_table(frames.members, results, design.assessment.checked.meshed.building)
    sheets = [Sheet(_KINDS[kind], schedule_table(results.schedule, kind, whole=True)) for kind in _scheduled(results)]
    return [Sheet(Text("Thiết kế cấu kiện", "Member design"), every), *sheets]


def _scheduled(results: MemberResults) -> list[str]:
    return list(dict.fromkeys(row.kind for row in results.schedule))


def _basis(design: Design) -> list[Words]:
    rules = design.rules
    lines: list[Words] = [
        Text(
            "Dầm tính như tiết diện chữ nhật, không phân phối lại mô men; thép sàn cùng làm việc chỉ được kể nếu đã có "
            "trong thép lớp trên.",
            "Beams are rectangles, with no redistribution; slab bars count only if they are among the top bars.",
        ),
        Text(
            "Chiều dài tính toán của cột bằng chiều dài thông thủy, gấp đôi nếu đầu trên tự do.",
            "A column's effective length is its clear length, and twice that under a free head.",
        ),
    ]
    if rules.ductile:
        vi = "Hệ số dẻo khi uốn μ~φ~ bằng {each}, với cốt thép có độ dẻo loại {steel} (5.2.3.4)."
        en = "The curvature ductility μ~φ~ is {each}, for class {steel} steel (5.2.3.4)."
        lines.append(
            Text(vi, en, each=each_way(*rules.mu_phi, ".2f"), steel=design.assessment.study.design.steel_class)
        )
    return lines


def _strengths_table(frames: Frames) -> Table:
    design, covers = frames.members.design, defaultdict[tuple[float, ...], set[int]](set)
    for each, _ in design.groups(design.checked):
        s = each.strengths
        stresses = (round(stress / MPA, 1) for stress in (s.fck, s.fcd, s.fyk, s.fyd, s.fywk, s.fywd))
        covers[each.column, *stresses].add(round(1000 * each.cover))
    rows: list[list[Cell]] = [
        [MEMBER_KINDS["column" if column else "beam"], *stresses, join(sorted({min(own), max(own)}), "–")]
        for (column, *stresses), own in sorted(covers.items(), reverse=True)
    ]
    by_en = design.rules.standard == EN
    concrete, bars, hoops = ("f~cd~", "f~yd~", "f~ywd~") if by_en else ("R~b~", "R~s~", "R~sw~")
    symbols = ("f~ck~", concrete, "f~yk~", bars, "f~ywk~", hoops)
    upright = Text(" R~b~ của cột đã nhân γ~b3~ = 0,85.", " A column's R~b~ includes γ~b3~ = 0.85.")
    note = Text(
        "f~ck~, f~yk~, f~ywk~: cường độ tiêu chuẩn của bê tông (mẫu trụ; bằng 0,8·B với cấp độ bền B), cốt thép dọc và "
        "cốt đai; sau mỗi cột là cường độ thiết kế. a: khoảng cách từ mép bê tông đến tâm cốt thép dọc.{upright}",
        "f~ck~, f~yk~, f~ywk~: the characteristic strengths of the concrete (on cylinders; 0.8·B for class B), the "
        "bars and the hoops, each followed by its design strength. a: the cover to the bars' centres.{upright}",
        upright="" if by_en else upright,
    )
    caption = Text(
        "Cường độ vật liệu của cột và dầm, theo {name}",
        "Strengths in the columns and beams, to {name}",
        name=design.rules.standard,
    )
    return Table(
        caption,
        [Column(MEMBER), *(Column(Text(each), "MPa", ".1f") for each in symbols), Column("a", "mm")],
        rows,
        note,
    )


def checks_table(results: MemberResults, rules: Rules) -> Table:
    rows: list[list[Cell]] = []
    for name, rule in RULES.items():
        if (worst := results.checks.get(name)) is not None and worst.demand > 0 and worst.capacity < inf:
            failing = Text("{count} không đạt", "{count} fail", count=worst.failing)
            place: list[Cell] = [opening(rule.name), rule.source(rules.standard, ductile=rules.ductile), worst.member]
            judged = verdict(passes=True) if worst.passes else Verdict(failing, "fail")
            rows.append([*place, *value_and_limit(name, worst.demand, worst.capacity), judged])
    columns = list(map(Column, (CHECK, CLAUSE, MEMBER, VALUE, LIMIT, RESULT)))
    return Table(
        Text(
            "Các kiểm tra của cột và dầm, tại cấu kiện bất lợi nhất", "Checks of columns and beams, each at its worst"
        ),
        columns,
        rows,
    )


def _short_columns(results: MemberResults) -> list[Paragraph]:
    lists = (
        (
            results.short_columns,
            Text(
                "Cột có chiều dài thông thủy dưới 3 lần cạnh tiết diện",
                "Columns with a clear length under 3 times their side",
            ),
        ),
        (results.captive_columns, Text("Cột ngắn do tường chèn", "Captive columns")),
    )
    return [
        Paragraph(
            Text(
                "{which} ({count} cột): {names}",
                "{which} ({count}): {names}",
                which=which,
                count=len(names),
                names="; ".join(first_few(names, _MOST_NAMED)),
            )
        )
        for names, which in lists
        if names
    ]
