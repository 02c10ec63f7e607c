"""The tables of lives, chances and condition classes."""

from collections.abc import Sequence

from khangchan.components.service_life.equations import RELATIVE_RELIABILITY
from khangchan.components.service_life.members import CRITERIA
from khangchan.kinds.service_life.report.words import CLASSES, NAMES, NO_DECAY, REMAINING, YEARS, lowered, verdict
from khangchan.kinds.service_life.results import Assessment, Life, LifeResults
from khangchan.parts.words import MEMBER, RESULT, VERDICT
from khangchan.report.conclusion import opening, without_empty_columns
from khangchan.report.document import Cell, Column, Table
from khangchan.text import Text, join

LABELS = {
    "remaining": REMAINING,
    **{
        f"{key}.remaining": Text("{life} theo {name}", "{life} by {name}", life=REMAINING, name=lowered(name))
        for key, name in NAMES.items()
    },
}
CRITERION = Text("Tiêu chí", "Criterion")
CHANCES = Text("Xác suất không đạt", "Probability of failing")
_MEMBER = Column(MEMBER)
_CLASS = Column(Text("Cấp tình trạng", "Class"), number_format="d")
_ACTION = Column(Text("Biện pháp", "Action"))
VERDICT_COLUMN = Column(VERDICT)
LEFT_COLUMN = Column(REMAINING, YEARS, ".1f")
_FAILS = Column(CHANCES, number_format=".1%")
_OVERDUE = Text("Số âm là số năm đã quá hạn.", "A negative number is the years overdue.")


def years_cell(life: Life | Assessment | None) -> Cell:
    return None if life is None else NO_DECAY if life.state == "no-decay" else life.remaining


def criteria_table(results: LifeResults) -> Table:
    rows: list[list[Cell]] = []
    for key, name in NAMES.items():
        if (life := getattr(results, key)) is None:
            rows.append([name, None, None, Text("Không đánh giá", "Not assessed")])
        else:
            rows.append([name, None if life.state == "no-decay" else life.life, years_cell(life), verdict(life)])
    columns = [Column(CRITERION), Column(Text("Kể từ khi mới", "Life from new"), YEARS, ".1f")]
    caption = Text("Tuổi thọ theo từng tiêu chí, ở tuổi {t} năm", "Life by each criterion, at {t} years", t=results.age)
    return Table(caption, [*columns, LEFT_COLUMN, VERDICT_COLUMN], rows, join(overdue_notes(rows)))


def members_table(results: LifeResults, *, whole: bool = False) -> Table:
    """The workbook's table is `whole`: a page has no room for every criterion."""
    criteria = CRITERIA if whole else ()
    columns = [_MEMBER, Column(Text("Tuổi", "Age"), YEARS), *(Column(NAMES[key], YEARS, ".1f") for key in criteria)]
    columns += [LEFT_COLUMN, Column(Text("Tiêu chí quyết định", "Governing")), VERDICT_COLUMN, _CLASS, _ACTION, _FAILS]
    rows: list[list[Cell]] = [
        [
            each.member,
            each.age,
            *(years_cell(getattr(each, key)) for key in criteria),
            years_cell(each),
            NAMES[each.governing] if each.governing else None,
            verdict(each),
            *((each.condition.number, each.condition.action) if each.condition else (None, None)),
            results.member_failure.get(each.member) if whole else None,
        ]
        for each in results.members
    ]
    table = Table(Text("Các cấu kiện đã khảo sát", "The surveyed members"), columns, rows, join(overdue_notes(rows)))
    return without_empty_columns(table)


def overdue_notes(rows: Sequence[Sequence[Cell]]) -> list[Text]:
    return [_OVERDUE] * any(isinstance(cell, float) and cell < 0 for row in rows for cell in row)


def chance_tables(results: LifeResults) -> list[Table]:
    tables = [chances_table(results)] if results.probabilities else []
    if results.member_failure:
        rows = [(each.member, each.mean_remaining, results.member_failure[each.member]) for each in results.members]
        mean = Column(Text("Tuổi thọ còn lại trung bình", "Mean remaining life"), YEARS, ".1f")
        caption = Text("Xác suất không đạt của từng cấu kiện", "Each member's probability of failing")
        vi, en = (
            "Khi tính trung bình, mỗi tuổi thọ lấy không quá khoảng {n:.0f} năm.",
            "For the mean, a life is cut at about {n:.0f} years.",
        )
        note = Text(vi, en, n=max(results.horizon, 2 * results.required_life))
        tables.append(Table(caption, [_MEMBER, mean, _FAILS], rows, note))
    return tables


def chances_table(results: LifeResults) -> Table:
    headings = (
        Text("Đã hết tuổi thọ", "Used up"),
        Text("Không suy giảm", "No decay"),
        Text("Trên {n:g} năm", "Over {n:g} years", n=results.horizon),
    )
    return Table(
        Text("Xác suất khi xét các số liệu bất định", "Probabilities from the uncertain inputs"),
        [Column(RESULT), _FAILS, *(Column(heading, number_format=".1%") for heading in headings)],
        [[LABELS[path], x.fails, x.used_up, x.no_decay, x.beyond_horizon] for path, x in results.probabilities.items()],
    )


def classes_table() -> Table:
    return Table(
        Text("Các cấp tình trạng kỹ thuật", "The condition classes"),
        [
            _CLASS,
            Column(Text("Độ tin cậy tương đối y", "Relative reliability y"), number_format=".2f"),
            Column(Text("Tình trạng", "Condition")),
            _ACTION,
        ],
        [[at + 1, RELATIVE_RELIABILITY[at], opening(name), action] for at, (name, action) in enumerate(CLASSES)],
    )
