"""Reading a survey table, one row a member."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from khangchan.errors import InputError
from khangchan.formats.tables import ColumnSpec, DataTable, read_table
from khangchan.kinds.service_life.schema import AGE, DAMAGE, RESERVE, Schema, SurveyTable, check_loss
from khangchan.studyfile.kind import Context
from khangchan.studyfile.quantities import NonNegative, Positive, Within
from khangchan.text import Hint, Text, join

MOST_MEMBERS = 5000
_STAGES = {"initial": "ban đầu", "present": "hiện tại", "required": "yêu cầu"}
_LOSSES = {"strength": ("cường độ", "MPa"), "thickness": ("chiều dày", "m")}
# Aliases, the Vietnamese name first; unit and range.
_NUMBERS: dict[str, tuple[tuple[str, ...], str, Within]] = {
    "age": (("tuổi", "số năm đã sử dụng"), "year", AGE),
    "damage": (("hư hỏng", "mức hư hỏng"), "", DAMAGE),
    "importance": (("tầm quan trọng", "hệ số tầm quan trọng"), "", Positive),
    **{
        f"{name}_{stage}": (
            (f"{vi} {stage_vi}", f"{stage} {name}"),
            unit,
            NonNegative if stage == "present" else Positive,
        )
        for name, (vi, unit) in _LOSSES.items()
        for stage, stage_vi in _STAGES.items()
    },
    "cycles": (("số chu kỳ",), "", NonNegative),
    "allowed_cycles": (("số chu kỳ cho phép", "cycles allowed"), "", Positive),
    "K0": (("hệ số dự trữ",), "", RESERVE),
    "condition": (("cấp tình trạng", "condition class", "tình trạng"), "", Within(1, 5)),
}
_GROUPS = (*([f"{name}_{stage}" for stage in _STAGES] for name in _LOSSES), ["cycles", "allowed_cycles"])
_COLUMNS = [
    ColumnSpec("member", ("cấu kiện", "tên cấu kiện", "name", "tên"), "text"),
    *(
        ColumnSpec(name, aliases, "integer" if name == "condition" else "number", unit, required=False)
        for name, (aliases, unit, _) in _NUMBERS.items()
    ),
]


@dataclass(frozen=True, eq=False)
class Survey:
    table: DataTable
    warnings: tuple[Text, ...]


def read_survey(study: Schema, options: SurveyTable, context: Context) -> Survey:
    table = read_table(context.path(options.table), _COLUMNS, sheet=options.sheet)
    if len(table) > MOST_MEMBERS:
        cause = Text("Vượt giới hạn {n} cấu kiện.", "This is past the limit of {n} members.", n=MOST_MEMBERS)
        raise table.refusal(MOST_MEMBERS, cause, Text("Hãy chia nhỏ bảng.", "Split the table."))
    columns = {name: table.numbers(name).tolist() for name in _NUMBERS}
    seen: set[str] = set()
    for row, member in enumerate(table.texts("member")):
        given = {name: column[row] for name, column in columns.items() if not math.isnan(column[row])}
        try:
            if member in seen:
                cause = Text("Trùng tên “{name}”.", "The name “{name}” is repeated.", name=member)
                raise InputError(cause, Text("Mỗi cấu kiện một dòng.", "Give each member one row."), where="member")
            _check_values(given)
            _check_complete(given, has_age=study.age is not None, has_reserve=options.K0 is not None)
        except InputError as error:
            raise table.refusal(row, error.cause, error.mend, column=str(error.where)) from None
        seen.add(member)
    # A column with a misspelt heading is passed over, and with it a criterion that might govern.
    absent = [Text(aliases[0], name.replace("_", " ")) for name, (aliases, *_) in _NUMBERS.items() if name not in table]
    read = Text(
        "Bảng khảo sát không có các cột: {absent}.{used}",
        "The survey has no column for: {absent}.{used}",
        absent=join(absent, ", "),
        used=Hint(
            " Chỉ các cột sau được dùng: {names}.",
            " Only these columns were used: {names}.",
            names=", ".join(table.headings.values()),
        ),
    )
    partial = [read] if absent else []
    return Survey(table, (*table.warnings, *partial, *_unweighted(table)))


def _check_values(given: Mapping[str, float]) -> None:
    for name, value in given.items():
        try:
            _NUMBERS[name][2].check(value)
        except InputError as error:
            raise InputError(error.cause, where=name) from None
    for group in _GROUPS:
        if 0 < len(missing := [name for name in group if name not in given]) < len(group):
            raise _missing(missing[0], Text("Hãy cho đủ {names}.", "Give all of {names}.", names=", ".join(group)))
    for name in _LOSSES:
        if f"{name}_initial" in given:
            check_loss(name, *(given[f"{name}_{stage}"] for stage in _STAGES))


def _check_complete(given: Mapping[str, float], *, has_age: bool, has_reserve: bool) -> None:
    either = Text("Hãy ghi ở dòng này hoặc trong tệp bài toán.", "Give it in this row or in the study file.")
    if "age" not in given and not has_age:
        raise _missing("age", either)
    if "K0" in given and not {"condition", "damage"} & set(given):
        raise _missing(
            "condition",
            Text("Khi có K0, cần cho cấp tình trạng hoặc mức hư hỏng.", "K0 needs a condition or a damage."),
        )
    if {"damage", "strength_initial", "thickness_initial", "cycles", "K0"} & set(given):
        return
    if "condition" not in given:
        raise InputError(
            Text("Dòng này không có số liệu cho tiêu chí nào.", "This row has data for no criterion."),
            Text("Các cột được đọc: {names}.", "The columns that are read: {names}.", names=", ".join(_NUMBERS)),
        )
    if not has_reserve:
        raise _missing("K0", either)


def _missing(name: str, mend: Text) -> InputError:
    return InputError(Text("Thiếu {name}.", "{name} is missing.", name=name), mend, where=name)


def _unweighted(table: DataTable) -> list[Text]:
    left_out = int(np.sum(np.isnan(table.numbers("damage")) != np.isnan(table.numbers("importance"))))
    vi = "Hao mòn chung bỏ qua {n} cấu kiện chỉ có một trong hai giá trị: mức hư hỏng và hệ số tầm quan trọng."
    en = "Members with only one of damage and importance are left out of the overall wear: {n}."
    return [Text(vi, en, n=left_out)] if left_out and "importance" in table else []
