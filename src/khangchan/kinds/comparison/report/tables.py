"""The tables of a comparison, with a column a study."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from khangchan.kinds.comparison.analysis.inputs import WordedDifference
from khangchan.kinds.comparison.results import ComparisonResults, FigureResults
from khangchan.kinds.examples import TITLES
from khangchan.parts.words import CHECK, DIFFERENCE, QUANTITY, UNIT
from khangchan.report.arranging import KEY_FIGURES
from khangchan.report.conclusion import status_verdict, without_empty_columns
from khangchan.report.document import Block, Cell, Column, Paragraph, Table
from khangchan.text import Text, Words, join

STUDIES = Text("Các phương án", "The studies")
VERDICTS = Text("Kết quả kiểm tra", "Verdicts")
_MOST_INPUTS_SHOWN = 60
_MOST_IN_BRIEF = 8
_SAMPLING_KINDS = ("bridge", "building-fragility", "building-history")
_SAMPLED = Text(
    "Riêng kết quả phân tích theo lịch sử thời gian đã kể đến các số liệu bất định của kết cấu, lấy mẫu theo từng "
    "giản đồ gia tốc.",
    "Any figure from time histories already includes uncertain structural inputs, which are sampled record by record.",
)


def names_of(results: ComparisonResults) -> list[str]:
    return [each.name for each in results.studies]


def label_of(figure: FigureResults) -> Text:
    return join([figure.label, figure.basis]) if str(figure.basis) else figure.label


def unit_of(figure: FigureResults) -> Words:
    return Text("năm", "years") if figure.unit in ("year", "years") else figure.unit


def named_with_unit(figure: FigureResults) -> Text:
    return Text("{label} ({unit})" if figure.unit else "{label}", label=label_of(figure), unit=unit_of(figure))


def changed_figures(results: ComparisonResults) -> list[FigureResults]:
    """The first few: each kind offers its figures from the most telling down."""
    return [each for each in results.figures if differ(each.code)][:_MOST_IN_BRIEF]


def with_changes(figure: FigureResults) -> list[Text]:
    values = []
    for number, (value, change) in enumerate(zip(figure.code, figure.code_change, strict=True)):
        if number and change is not None:
            values.append(Text("{value} ({change:+.1%})", value=value, change=change))
        else:
            values.append(join(["–" if value is None or value != value else value]))
    return values


def brief_table(results: ComparisonResults) -> Table:
    shown = changed_figures(results) or results.figures[:_MOST_IN_BRIEF]
    rows: list[list[Cell]] = [[named_with_unit(each), *with_changes(each)] for each in shown]
    note = Text("Trong ngoặc là chênh lệch so với phương án đầu.", "In brackets is the change from the first study.")
    return Table(KEY_FIGURES, [Column(QUANTITY), *map(Column, names_of(results))], rows, note)


def studies_table(results: ComparisonResults) -> Table:
    headings = (
        Text("Phương án", "Study"),
        Text("Mô tả", "Title"),
        Text("Loại bài toán", "Kind"),
        Text("Tệp số liệu", "File"),
    )
    rows: list[list[Cell]] = [[each.name, each.title or None, TITLES[each.kind], each.file] for each in results.studies]
    return without_empty_columns(Table(STUDIES, [Column(each) for each in headings], rows))


def inputs_table(results: ComparisonResults, differences: Sequence[WordedDifference]) -> Table:
    rows: list[list[Cell]] = [[each.label, *(value or "–" for value in each.values)] for each in differences]
    caption = Text("Các số liệu khác nhau giữa các phương án", "What differs in the inputs")
    note = Text("Dấu – là không khai báo.", "A dash is not given.") if any("–" in row for row in rows) else ""
    return Table(caption, [Column(Text("Số liệu", "Input")), *map(Column, names_of(results))], rows, note)


def inputs_block(results: ComparisonResults, differences: Sequence[WordedDifference]) -> Block:
    table = inputs_table(results, differences)
    if not table.rows:
        return Paragraph(Text("Các tệp khai báo số liệu giống nhau.", "The files give the same inputs."))
    if (more := len(table.rows) - _MOST_INPUTS_SHOWN) <= 0:
        return table
    rest = Text("Còn {n} khác biệt nữa trong tệp tables.xlsx.", "{n} more differences are in tables.xlsx.", n=more)
    return replace(table, rows=table.rows[:_MOST_INPUTS_SHOWN], note=join(filter(None, [rest, table.note]), " "))


def compared_table(results: ComparisonResults, *, mmc: bool) -> Table:
    """Without the figures that only one study has, unless there are no others."""
    shared = [each for each in results.figures if sum(value is not None for value in each.code) > 1]
    whole, table = figures_table(results, mmc=mmc), figures_table(replace(results, figures=tuple(shared)), mmc=mmc)
    if not table.rows or not (more := len(whole.rows) - len(table.rows)):
        return whole
    rest = Text(
        "Còn {n} đại lượng chỉ có ở một phương án, hoặc không cùng cơ sở để so sánh, được ghi trong tệp tables.xlsx.",
        "tables.xlsx has {n} more, which only one study has, or has on that basis.",
        n=more,
    )
    return replace(table, note=join([table.note, rest], " "))


def figures_table(results: ComparisonResults, *, mmc: bool) -> Table:
    first, *others = names_of(results)
    columns = [Column(QUANTITY), Column(UNIT), Column(first)]
    for name in others:
        columns += [Column(name), Column(DIFFERENCE, number_format="+.1%")]
    rows: list[list[Cell]] = []
    for figure in results.figures:
        values, changes = (figure.mmc, figure.mmc_change) if mmc else (figure.code, figure.code_change)
        if any(value is not None for value in values):
            pairs = zip(values[1:], changes[1:], strict=True)
            rows.append([label_of(figure), unit_of(figure), values[0], *(cell for pair in pairs for cell in pair)])
    caption = (
        Text("Giá trị trung bình MMC của các phương án", "MMC means over the uncertain inputs")
        if mmc
        else Text("Kết quả của các phương án, với số liệu danh nghĩa", "The studies' figures, at the code values")
    )
    notes = [Text("Chênh lệch tính so với “{first}”.", "Changes are from “{first}”.", first=first)]
    if any(cell is None for row in rows for cell in row):
        vi = "Ô trống: không có đại lượng này trên cùng cơ sở, hoặc không tính được chênh lệch."
        notes.append(Text(vi, "An empty cell: there is no such figure on this basis, or no change can be given."))
    if not mmc and any(each.kind in _SAMPLING_KINDS for each in results.studies):
        notes.append(_SAMPLED)
    return Table(caption, columns, rows, join(notes, " "))


def verdicts_table(results: ComparisonResults) -> Table:
    statuses = [status_verdict(each.conclusion.status) if each.conclusion else None for each in results.studies]
    rows: list[list[Cell]] = [[Text("Kết luận chung", "Conclusion"), *statuses]] if any(statuses) else []
    for check in results.verdicts:
        rows.append([check.label, *check.code])
        if any(check.mmc) and check.mmc != check.code:
            rows.append([Text("{label}, theo trung bình", "{label}, at the mean", label=check.label), *check.mmc])
    return Table(VERDICTS, [Column(CHECK), *map(Column, names_of(results))], rows)


def differ(values: Sequence[float | None]) -> bool:
    """Also where no percentage can be given: from zero, across zero, or where only some studies found a value."""
    offered = [value for value in values if value is not None]
    return values[0] is not None and not np.allclose(offered, offered[0], rtol=5e-4, atol=0, equal_nan=True)
