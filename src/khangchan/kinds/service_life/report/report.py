"""The report, workbook and summary of a `service-life` study."""

from dataclasses import replace

from khangchan.components.service_life.members import Members
from khangchan.kinds.service_life.analysis.inputs import Inputs
from khangchan.kinds.service_life.report import tables
from khangchan.kinds.service_life.report.calculations import SYMBOLS, calculations, wear_step
from khangchan.kinds.service_life.report.drawings import decay_figure, survey_figures
from khangchan.kinds.service_life.report.inputs import MOST_IN_BODY, input_sections
from khangchan.kinds.service_life.report.words import (
    NAMES,
    PAPER,
    RECALLED,
    REQUIRED_LIFE,
    YEARS,
    life_words,
    lowered,
    verdict,
)
from khangchan.kinds.service_life.results import LifeResults
from khangchan.parts.uncertainty.scalars import Shown
from khangchan.parts.words import MEMBER, METHOD_AND_ASSUMPTIONS, SUMMARY
from khangchan.report.conclusion import RECOMMENDATIONS
from khangchan.report.document import Block, Bullets, Cell, Column, Paragraph, Section, Sheet, Table
from khangchan.text import Hint, Text, Words, join

_MOST_IN_SUMMARY = 6
_METHOD = (
    Text(
        "Tuổi thọ còn lại được tính theo Nguyễn Xuân Chính và Cao Xuân Hiển (2015), cho từng tiêu chí có số liệu. Tiêu "
        "chí cho tuổi thọ ngắn nhất quyết định.",
        "The remaining life follows Nguyễn Xuân Chính and Cao Xuân Hiển (2015), by each criterion that has data. The "
        "lowest governs.",
    ),
    Text(
        "Mỗi tiêu chí ngoại suy sự suy giảm từ khi mới tới nay, với giả thiết tải trọng và môi trường không đổi.",
        "Each criterion extrapolates the decay since new, under unchanged loads and exposure.",
    ),
)
_CORROSION = Text(
    "Công thức ăn mòn in trong tài liệu không cho kết quả bằng năm, nên ăn mòn được tính theo cùng dạng với suy giảm "
    "cường độ. Nếu ăn mòn bắt đầu muộn, chẳng hạn sau khi lớp sơn hỏng, tốc độ thực sẽ lớn hơn tốc độ trung bình này.",
    "The publication's corrosion formula is not in years, so the form of the strength loss is used. Corrosion that "
    "began late, as after a coating failed, is faster than this mean rate.",
)
_DERIVED_CLASS = Text(
    "Khi khảo sát không xếp cấp tình trạng, lấy cấp tốt nhất có 1 − y không nhỏ hơn mức hư hỏng ε; đây là quy ước của "
    "phần mềm.",
    "Where no condition class is given, it is the best with 1 − y at least the damage ε; that is this program's rule.",
)
_SURVEY_AGAIN = Text(
    "Khảo sát định kỳ và tính lại, nhất là khi tải trọng hoặc môi trường thay đổi.",
    "Survey it from time to time and calculate again, above all if the loads or the exposure change.",
)


def shown(results: LifeResults) -> dict[str, Shown]:
    cut = Text("năm, lấy không quá {n:g}", "years, cut at {n:g}", n=results.horizon)
    return {
        path: Shown(tables.LABELS[path], YEARS if each.max < results.horizon else cut)
        for path, each in results.uncertain.items()
    }


def summary(results: LifeResults) -> list[Text]:
    lines = _findings(results)
    if chances := results.probabilities.get("remaining"):
        vi, en = "Xác suất không đạt: {p:.1%}.", "Probability of failing: {p:.1%}."
        lines.append(Text(vi, en, p=chances.fails))
    return lines


def _findings(results: LifeResults) -> list[Text]:
    subject = Text("Kết cấu", "Service life")
    if results.members:
        subject = Text("Cấu kiện bất lợi nhất ({name})", "Service life ({name})", name=results.member)
    lines = [Text("{subject} {life}.", "{subject}: {life}.", subject=subject, life=life_words(results.remaining))]
    if results.governing:
        name = lowered(NAMES[results.governing])
        lines.append(Text("Tiêu chí quyết định là {name}.", "The governing criterion is {name}.", name=name))
    if condition := results.condition:
        how = Text(" (suy từ hao mòn)", " (from the wear)") if condition.source == "wear" else ""
        recalled = Hint(" (Lời văn do mô hình AI nhớ lại.)", " (Model-recalled wording.)")
        hint = Hint(" {action}{recalled}", action=condition.action, recalled=recalled)
        vi, en = (
            "Tình trạng kỹ thuật thuộc cấp {number}{how}: {name}.{hint}",
            "Condition class {number}{how}, {name}.{hint}",
        )
        lines.append(Text(vi, en, **vars(condition), how=how, hint=hint))
    if results.members:
        vi, en = "Có {n} trong {total} cấu kiện không đạt.", "Members that fail: {n} of {total}."
        lines.append(Text(vi, en, n=sum(not each.passes for each in results.members), total=len(results.members)))
    if wear := results.overall_wear:
        vi, en = "Theo hao mòn chung ε = {damage:.3f}, kết cấu {life}.", "Overall wear ε = {damage:.3f}: {life}."
        lines.append(Text(vi, en, damage=wear.damage, life=life_words(wear.remaining)))
    return lines


def sections(inputs: Inputs, worst: Members, results: LifeResults) -> list[Section]:
    heading, about = Text("Tính tuổi thọ còn lại", "Working of the remaining life"), [_rule(results)]
    if results.members:
        heading = Text("Cấu kiện có tuổi thọ còn lại ngắn nhất", "The member with the least life left")
        vi, en = "Phần này tính chi tiết cấu kiện “{name}”.", "This works out the member “{name}”."
        about.insert(0, Text(vi, en, name=results.member))
    steps = calculations(inputs.study, worst, results)
    working: list[Block] = [Paragraph(join(about, " ")), *steps, tables.criteria_table(results), decay_figure(results)]
    classed = any(each.condition for each in results.members or [results])
    return [
        Section(SUMMARY, [_overview(results)], "summary"),
        Section(
            METHOD_AND_ASSUMPTIONS,
            [PAPER, Bullets(_assumptions(results)), *[tables.classes_table()] * classed],
            "basis",
        ),
        *input_sections(inputs, results),
        *([_survey_section(results)] if results.members else []),
        Section(heading, working, symbols=SYMBOLS),
        Section(tables.CHANCES, tables.chance_tables(results), "uncertainty"),
        Section("", [Paragraph(join(_findings(results), " "))], "conclusion"),
        Section(RECOMMENDATIONS, [Bullets(_advice(results))], "conclusion"),
        Section(
            Text("Nguồn của thang tình trạng", "Where the classes come from"),
            [Paragraph(RECALLED)] * classed,
            "appendix",
        ),
    ]


def _rule(results: LifeResults) -> Text:
    need = Text("lớn hơn 0", "is above zero")
    if results.required_life:
        need = Text("không ngắn hơn {n} năm", "is at least {n} years", n=results.required_life)
    mean = Text(", cả theo giá trị danh nghĩa lẫn theo trung bình", ", both at the nominal values and on average")
    return Text(
        "Một tiêu chí là đạt khi tuổi thọ còn lại {need}{mean}.",
        "A criterion passes if the remaining life {need}{mean}.",
        need=need,
        mean=mean if results.uncertain else "",
    )


def _assumptions(results: LifeResults) -> list[Text]:
    every = results.members or [results]
    corroded = any(each.corrosion for each in every)
    derived = any(each.condition and each.condition.source == "wear" for each in every)
    return [*_METHOD, *[_CORROSION] * corroded, *[_DERIVED_CLASS] * derived]


def _overview(results: LifeResults) -> Table:
    lives = {name: life for key, name in NAMES.items() if (life := getattr(results, key))}
    rows: list[list[Cell]] = [[name, tables.years_cell(life), verdict(life)] for name, life in lives.items()]
    first: Words = tables.CRITERION
    if results.members:
        least = sorted(results.members, key=lambda each: each.remaining)[:_MOST_IN_SUMMARY]
        first, rows = MEMBER, [[each.member, tables.years_cell(each), verdict(each)] for each in least]
    required = Text("{name}: {life} năm.", "{name}: {life} years.", name=REQUIRED_LIFE, life=results.required_life)
    some = Text(
        "Bảng ghi {n} cấu kiện có tuổi thọ còn lại ngắn nhất trong {total}.",
        "These are the {n} of the {total} members with the least life left.",
        n=len(rows),
        total=len(results.members),
    )
    notes = [required] * bool(results.required_life) + [some] * (len(rows) < len(results.members))
    return Table(
        "",
        [Column(first), tables.LEFT_COLUMN, tables.VERDICT_COLUMN],
        rows,
        join([*notes, *tables.overdue_notes(rows)], " "),
    )


def _survey_section(results: LifeResults) -> Section:
    heading = Text("Tuổi thọ còn lại của các cấu kiện", "The members' remaining lives")
    listed = Section(
        heading, [tables.members_table(results)], "appendix" if len(results.members) > MOST_IN_BODY else None
    )
    blocks: list[Block] = [listed] if listed.part else [*listed.blocks]
    blocks += survey_figures(results)
    if wear := results.overall_wear:
        title = Text("Hao mòn chung của kết cấu", "The structure's overall wear")
        note = Text(
            "ε là trung bình của mức hư hỏng các cấu kiện, với trọng số là hệ số tầm quan trọng; t là tuổi nhỏ nhất.",
            "ε is the mean of the members' damage, weighted by their importance, and t the least of their ages.",
        )
        blocks.append(replace(wear_step(wear, wear.life - wear.remaining), title=title, note=note))
    return Section(heading, blocks, symbols=SYMBOLS)


def _advice(results: LifeResults) -> list[Text]:
    """An unsafe class's action is among the conclusion's mends."""
    conditions = (each.condition for each in results.members or [results])
    actions = {each.number: each.action for each in conditions if each and each.number > 1 and not each.unsafe}
    vi, en = "Với tình trạng cấp {n}: {action}", "For condition class {n}: {action}"
    return [*(Text(vi, en, n=n, action=lowered(action)) for n, action in sorted(actions.items())), _SURVEY_AGAIN]


def sheets(results: LifeResults) -> list[Sheet]:
    found = [Sheet(Text("Các tiêu chí", "Criteria"), tables.criteria_table(results))]
    if results.members:
        found = [Sheet(Text("Các cấu kiện", "Members"), tables.members_table(results, whole=True))]
    if results.probabilities:
        found.append(Sheet(Text("Xác suất", "Probabilities"), tables.chances_table(results)))
    return [
        *found,
        Sheet(Text("Các cấp tình trạng", "Condition classes"), replace(tables.classes_table(), note=RECALLED)),
    ]
