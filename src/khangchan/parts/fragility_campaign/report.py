"""The analyses as the report and the workbook show them."""

import math
from collections.abc import Sequence

from khangchan.motions.record import record_name
from khangchan.parts.fragility.measures import measure_name
from khangchan.parts.fragility.states import CAUSE
from khangchan.parts.fragility_campaign import stepping
from khangchan.parts.fragility_campaign.analyses import Analyses, Analysis
from khangchan.report.document import Block, Cell, Column, Paragraph, Section, Sheet, Table, Verdict
from khangchan.text import Text, join

MOST_ROWS = 200  # of a table in the report; the workbook has them all

_VERDICTS: dict[str, Cell] = {
    "converged": Text("Hội tụ", "Converged"),
    "collapsed": Verdict(Text("Sụp đổ", "Collapsed"), "warning"),
    "not-converged": Verdict(Text("Không hội tụ", "Not converged"), "warning"),
    "crashed": Verdict(Text("Lỗi", "Crashed"), "fail"),
}
_METHODS = {
    "cloud": (
        "Kết cấu được phân tích một lần với từng giản đồ trong bộ {records} giản đồ gia tốc, giữ nguyên biên độ của "
        "bộ.",
        "Each of the {records} records is run once, at the amplitude that it has in the set.",
    ),
    "stripes": (
        "Từng giản đồ trong bộ {records} giản đồ gia tốc được nhân tỷ lệ đến từng mức của {measure}.",
        "Each of the {records} records is scaled to every level of {measure}.",
    ),
    "ida": (
        "Từng giản đồ trong bộ {records} giản đồ gia tốc được tăng dần theo {measure} đến khi sụp đổ, đạt mọi trạng "
        "thái giới hạn hoặc hết các mức. Sau đó tối đa {most} phân tích nữa thu hẹp khoảng chứa mỗi trạng thái tới "
        "{state:.0%} và khoảng sụp đổ tới {collapse:.0%}.",
        "Each of the {records} records is stepped up in {measure} until it causes collapse, reaches every limit state "
        "or runs out of levels. Up to {most} more analyses then bracket each state within {state:.0%} and collapse "
        "within {collapse:.0%}.",
    ),
}
_RECORD = Column(Text("Giản đồ", "Record"))
_SCALE = Column(Text("Hệ số tỷ lệ", "Scale factor"), number_format=".3f")
_ALL = Text("Kết quả từng phân tích", "Result of each analysis")
_IN_APPENDIX = Text("Kết quả từng phân tích được ghi ở phụ lục.", "An appendix lists every analysis.")
_IN_WORKBOOK = Text(
    "Kết quả từng phân tích được ghi trong tệp tables.xlsx.", "Every analysis is listed in tables.xlsx."
)


def analyses_blocks(analyses: Analyses) -> list[Block]:
    """How the records were run and how that went, then the appendix that lists every analysis."""
    crashed = analyses.with_verdict("crashed")
    fits_the_page = len(analyses.analyses) <= MOST_ROWS and len(analyses.measure_units) + len(analyses.demand_names) < 8
    where = _IN_APPENDIX if fits_the_page else _IN_WORKBOOK
    return [
        Paragraph(join([_method(analyses), _tally(analyses), where], " ")),
        *([_crash_table(crashed)] if crashed else []),
        *([Section(_ALL, [_table(analyses)], part="appendix")] if fits_the_page else []),
    ]


def analyses_sheets(analyses: Analyses) -> list[Sheet]:
    table = _table(analyses)
    columns = [*table.columns, Column(Text("Thời điểm dừng", "Time reached"), "s"), Column(Text("Lỗi", "Failure"))]
    rows = [[*row, each.time_reached, each.failure] for row, each in zip(table.rows, analyses.analyses, strict=True)]
    return [Sheet(Text("Các phân tích", "Analyses"), Table(_ALL, columns, rows, table.note))]


def _method(analyses: Analyses) -> Text:
    return Text(
        *_METHODS[analyses.method],
        records=len({each.record for each in analyses.analyses}),
        measure=measure_name(next(iter(analyses.measure_units))),
        most=stepping.MOST_REFINEMENTS,
        state=stepping.STATE_GAP - 1,
        collapse=stepping.COLLAPSE_GAP - 1,
    )


def _tally(analyses: Analyses) -> Text:
    endings = (
        ("{n} phân tích hội tụ", "{n} converged"),
        ("{n} phân tích dẫn đến sụp đổ", "{n} collapsed"),
        ("{n} phân tích không hội tụ", "{n} did not converge"),
        ("{n} phân tích bị lỗi", "{n} crashed"),
    )
    counts = (len(analyses.with_verdict(verdict)) for verdict in _VERDICTS)
    found = (Text(*words, n=count) for words, count in zip(endings, counts, strict=True) if count)
    return Text(
        "Trong {n} phân tích, có {found}.",
        "Of {n} analyses, {found}.",
        n=len(analyses.analyses),
        found=join(found, ", "),
    )


def _crash_table(crashed: Sequence[Analysis]) -> Table:
    return Table(
        Text("Các phân tích bị lỗi", "Analyses that crashed"),
        [_RECORD, _SCALE, Column(CAUSE)],
        [[record_name(each.name), _number(each.scale), each.failure] for each in crashed[:MOST_ROWS]],
        _IN_WORKBOOK if len(crashed) > MOST_ROWS else "",
    )


def _table(analyses: Analyses) -> Table:
    columns = [
        _RECORD,
        _SCALE,
        *(Column(measure_name(name), unit, ".3f") for name, unit in analyses.measure_units.items()),
    ]
    for name in analyses.demand_names:
        states = analyses.limit_states.get(name)
        columns.append(
            Column(analyses.labels.get(name) or (states and states.label) or name, states.unit if states else "", ".5f")
        )
    numbers = ["scale", *analyses.measure_units, *analyses.demand_names]
    rows = [
        [record_name(record["name"]), *(_number(record[key]) for key in numbers), _VERDICTS[record["verdict"]]]
        for record in analyses.records
    ]
    note = Text(
        "Phản ứng là giá trị lớn nhất theo thời gian, để trống nếu phân tích dừng sớm. "
        "Hệ số tỷ lệ tính so với giản đồ gốc.",
        "Demands are peaks over time, left blank where the analysis stopped early. The scale factor is that on the "
        "original record.",
    )
    return Table(_ALL, [*columns, Column(Text("Tình trạng", "Status"))], rows, note)


def _number(value: float | None) -> Cell:
    return value if value is not None and math.isfinite(value) else None
