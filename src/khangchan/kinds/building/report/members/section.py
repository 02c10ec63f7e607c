"""The checks of beams and columns."""

from math import inf

from khangchan.assessment.members.results import MemberResults
from khangchan.assessment.members.rules import Rules
from khangchan.assessment.members.wording import RULES, clause_of, value_and_limit
from khangchan.kinds.building.analysis.design.design import Design
from khangchan.kinds.building.report.members.beam_working import beam_working
from khangchan.kinds.building.report.members.column_working import column_working
from khangchan.kinds.building.report.members.schedule import every_member_table, schedule_table
from khangchan.kinds.building.report.members.strengths import strengths_table
from khangchan.kinds.building.report.members.symbols import MEMBER_SYMBOLS
from khangchan.kinds.building.report.members.working import CLAUSE
from khangchan.kinds.building.report.placing import scheduled
from khangchan.parts.building.report import MATERIALS
from khangchan.parts.building.wording import each_way
from khangchan.parts.words import CHECK, LIMIT, MEMBER, RESULT, VALUE, verdict
from khangchan.report.conclusion import opening
from khangchan.report.document import Block, Bullets, Cell, Column, Paragraph, Section, Sheet, Table, Verdict
from khangchan.text import Text, Words, first_few

_MOST_NAMED = 12
_KINDS = {"column": Text("Thép cột", "Column steel"), "beam": Text("Thép dầm", "Beam steel")}


def members_sections(design: Design) -> list[Section]:
    frames, results = design.frames, design.results.members
    if frames is None or results is None or not results.checks:
        return []
    kinds = _scheduled(results)
    tables = [schedule_table(results.schedule, kind, whole=False, first=kind == kinds[0]) for kind in kinds]
    blocks: list[Block] = [Bullets(_basis(design)), checks_table(results, design.rules), *_short_columns(results)]
    blocks += scheduled(Text("Thống kê cốt thép cột và dầm", "Schedule of the columns' and beams' steel"), tables)
    for upright, working in ((True, column_working), (False, beam_working)):
        worst = [span for span in frames.governing if frames.spans.upright[span] == upright][:1]
        blocks += [working(frames.members, span) for span in worst]
    return [
        Section(MATERIALS, [strengths_table(frames, design.assessment.study.reinforcement)], "inputs"),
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
        vi = "Lực cắt để kiểm tra là giá trị lớn nhất của lực cắt theo phân tích và các lực cắt thiết kế theo khả năng."
        lines.append(Text(vi, "The shear that is checked is the greatest of the analysis's and the capacity shears."))
    return lines


def checks_table(results: MemberResults, rules: Rules) -> Table:
    rows: list[list[Cell]] = []
    for name, rule in RULES.items():
        if (worst := results.checks.get(name)) is not None and worst.demand > 0 and worst.capacity < inf:
            failing = Text("{count} không đạt", "{count} fail", count=worst.failing)
            clause = clause_of(name, rules.standard, worst.capacity, ductile=rules.ductile)
            place: list[Cell] = [opening(rule.name), clause, worst.member]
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
                "Cột có chiều dài thông thủy dưới 3 lần cạnh tiết diện, theo 5.4.3.2.2(5)",
                "Columns with a clear length under 3 times their side, as in 5.4.3.2.2(5)",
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
