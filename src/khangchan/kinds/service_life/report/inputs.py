"""What was surveyed."""

import math
from collections.abc import Iterator, Sequence

from khangchan.components.service_life.members import Members
from khangchan.kinds.service_life.analysis.inputs import Inputs
from khangchan.kinds.service_life.report.words import REQUIRED_LIFE, YEARS
from khangchan.kinds.service_life.results import LifeResults
from khangchan.kinds.service_life.schema import Schema
from khangchan.parts.words import MEMBER, QUANTITY, UNIT, VALUE
from khangchan.report.conclusion import without_empty_columns
from khangchan.report.document import Block, Cell, Column, Paragraph, Section, Table
from khangchan.text import Text, Words

_AGE = Text("Thời gian đã sử dụng t", "Years in service t")
_DAMAGE, _IMPORTANCE = Text("Mức hư hỏng ε", "Damage ε"), Text("Hệ số tầm quan trọng α", "Importance α")
# By the survey's column: its name, unit and scale.
_GENERAL: dict[str, tuple[Text, Words, float]] = {
    "age": (_AGE, YEARS, 1),
    "damage": (_DAMAGE, "", 1),
    "importance": (_IMPORTANCE, "", 1),
    "cycles": (Text("Số chu kỳ đã chịu N", "Cycles borne N"), "", 1),
    "allowed_cycles": (Text("Số chu kỳ cho phép N~u~", "Cycles allowed N~u~"), "", 1),
    "K0": (Text("Hệ số dự trữ ban đầu K~0~", "Initial reserve K~0~"), "", 1),
    "condition": (Text("Cấp tình trạng kỹ thuật", "Condition class"), "", 1),
}
_LOSSES: dict[str, tuple[Text, Words, float]] = {
    "strength_initial": (Text("Cường độ ban đầu R~0~", "Initial strength R~0~"), "MPa", 1),
    "strength_present": (Text("Cường độ hiện tại R", "Present strength R"), "MPa", 1),
    "strength_required": (Text("Cường độ tối thiểu R~min~", "Least strength R~min~"), "MPa", 1),
    "thickness_initial": (Text("Chiều dày ban đầu δ~0~", "Initial thickness δ~0~"), "mm", 1000),
    "thickness_present": (Text("Chiều dày hiện tại δ", "Present thickness δ"), "mm", 1000),
    "thickness_required": (Text("Chiều dày cần thiết δ~min~", "Required thickness δ~min~"), "mm", 1000),
}
MOST_IN_BODY = 40  # members


def input_sections(inputs: Inputs, results: LifeResults) -> list[Section]:
    study, members = inputs.study, inputs.members().each()
    heading = Text("Số liệu khảo sát", "The survey's data")
    if inputs.table is None:
        return [Section("", list(_one_member(study, members[0], results)), "inputs")]
    words = Text(
        "Đã khảo sát {n} cấu kiện. Thời gian cần sử dụng thêm là {life} năm.",
        "{n} members were surveyed. The further life required is {life} years.",
        n=len(members),
        life=results.required_life,
    )
    known = {key: [float(getattr(each, key)) for each in members] for key in _GENERAL | _LOSSES if key != "importance"}
    known["importance"] = inputs.table.numbers("importance").tolist()
    tables = [
        *_survey(
            Text("Tuổi, hư hỏng, mỏi và dự trữ", "Age, damage, fatigue and reserve"), _GENERAL, inputs.names, known
        ),
        *_survey(Text("Cường độ và chiều dày thép", "Strength and steel thickness"), _LOSSES, inputs.names, known),
    ]
    long = len(members) > MOST_IN_BODY
    return [
        Section("", [Paragraph(words)], "inputs"),
        Section(heading, tables, "appendix") if long else Section("", tables, "inputs"),
    ]


def _given(value: float) -> float | None:
    return None if math.isnan(value) else value


def _one_member(study: Schema, member: Members, results: LifeResults) -> Iterator[Block]:
    rows: list[list[Cell]] = [
        [name, value, unit]
        for key, (name, unit, scale) in (_GENERAL | _LOSSES).items()
        if key not in ("damage", "importance") and (value := _given(scale * float(getattr(member, key)))) is not None
    ]
    rows.insert(1, [REQUIRED_LIFE, results.required_life, YEARS])
    yield Table(Text("Số liệu tính toán", "The values used"), [Column(QUANTITY), Column(VALUE), Column(UNIT)], rows)
    if wear := study.wear:
        pairs = zip(wear.damage, wear.importance or [1.0] * len(wear.damage), strict=True)
        columns = [Column(Text("Bộ phận", "Part"), number_format="d"), Column(_DAMAGE), Column(_IMPORTANCE)]
        caption = Text("Hư hỏng của từng bộ phận", "The damage of each part")
        yield Table(caption, columns, [[n, *pair] for n, pair in enumerate(pairs, 1)])


def _survey(
    caption: Text, fields: dict[str, tuple[Text, Words, float]], names: Sequence[str], known: dict[str, list[float]]
) -> Iterator[Table]:
    values = ([_given(scale * known[key][at]) for key, (*_, scale) in fields.items()] for at in range(len(names)))
    rows = [(name, *own) for name, own in zip(names, values, strict=True) if any(each is not None for each in own)]
    if rows:
        columns = [Column(MEMBER), *(Column(name, unit) for name, unit, _ in fields.values())]
        yield without_empty_columns(Table(caption, columns, rows))
