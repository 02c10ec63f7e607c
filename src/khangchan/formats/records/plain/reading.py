"""From text or a workbook to its channels."""

import io
import re
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from khangchan.arrays import Floats
from khangchan.errors import InputError
from khangchan.formats.records.archive import DAMAGE
from khangchan.formats.records.channel import Channel, refuse_many_words
from khangchan.formats.records.plain import agreement, preamble
from khangchan.formats.records.plain.body import Body, read_body
from khangchan.formats.records.plain.clock import settle_step
from khangchan.formats.records.plain.columns import Series, find_series
from khangchan.formats.records.plain.header import Fact, Header, Statement
from khangchan.formats.records.plain.headings import Heading, find_headings
from khangchan.formats.records.plain.layout import Layout, sheet_layout, text_layout
from khangchan.formats.records.quantities import Quantity, same_unit, several_units
from khangchan.formats.records.refusals import no_series, not_acceleration, wrong_length
from khangchan.formats.tables.grids import LIMIT_CELLS, LIMIT_ROWS, LIMIT_UNPACKED_BYTES, sheet_grids, too_large
from khangchan.motions.record import MOST_POINTS
from khangchan.text import Text, first_few

# Fortran leaves no space before the sign of a number that fills its field.
_RUN_TOGETHER = re.compile(r"(\.\d+(?:[eEdD][-+]\d+)?)-(?=\d*\.\d)")
_OFFSET = Text(
    "Mọi giá trị đều âm: số liệu có thể chứa gia tốc trọng trường hoặc độ lệch của đầu đo, và chưa được trừ đi.",
    "Every value is negative: the record may include gravity or the sensor's offset, which is not removed.",
)


def read_text(lines: list[str], unit: str | None = None, time_step: float | None = None) -> list[Channel]:
    """`unit` and `time_step` are the study's."""
    if any(_RUN_TOGETHER.search(line[:200]) and not re.search("[a-cf-z:]", line[:200], re.I) for line in lines[:2000]):
        refuse_many_words("\n".join(lines).replace("-", " -").replace("E -", "E").replace("e -", "e"), 2 * MOST_POINTS)
        lines = _RUN_TOGETHER.sub(r"\1 -", "\n".join(lines)).split("\n")
    layout = text_layout(lines)
    if layout is None:
        raise no_series()
    headings = find_headings(layout)
    _refuse_too_long(layout, headings)
    return _read(layout, headings, unit, time_step)


def read_workbook(data: bytes, unit: str | None, time_step: float | None) -> list[Channel]:
    _refuse_long_sheet(data)
    layouts = [each for sheet in sheet_grids(data) if not sheet.hidden and (each := sheet_layout(sheet))]
    layouts = [each for each in layouts if len(each.top) > 1]
    if not layouts:
        raise no_series()
    if len(layouts) > 1:
        raise InputError(
            Text("Cần đúng một trang tính chứa giản đồ.", "Exactly one sheet must hold a record."),
            Text(
                "Hãy lưu mỗi giản đồ vào một tệp, hoặc ẩn các trang tính còn lại.",
                "Save each record in a file of its own, or hide the other sheets.",
            ),
        )
    return _read(layouts[0], find_headings(layouts[0]), unit, time_step)


def _refuse_long_sheet(data: bytes) -> None:
    """Opening a sheet only to find it too long takes many seconds; counting its rows' tags does not."""
    rows = 0
    with suppress(*DAMAGE), zipfile.ZipFile(io.BytesIO(data)) as book:  # damage is reported when it is opened
        sheets = [each for each in book.infolist() if each.filename.startswith("xl/worksheets/")]
        largest = max(sheets, key=lambda each: each.file_size)
        if largest.compress_type == zipfile.ZIP_DEFLATED and largest.file_size <= LIMIT_UNPACKED_BYTES:
            with book.open(largest) as sheet:
                rows = sheet.read(LIMIT_UNPACKED_BYTES).count(b"</v></c></row>")
    if rows > LIMIT_ROWS + 1:
        raise too_large()


def _refuse_too_long(layout: Layout, headings: Mapping[int, Heading]) -> None:
    """By counting rows and words, before any is read as a number."""
    lines = [line for line in layout.lines[layout.top[0].number - 1 :] if line[:1] not in ("", "#")]
    while lines and not re.search(r"\d", lines[-1]):
        lines.pop()
    counted = any(str(MOST_POINTS) in row.cells for row in layout.top[:2])  # and a step may follow the count
    longest = MOST_POINTS + 2 * counted
    if len(lines) > longest:
        raise wrong_length()
    in_columns = bool(headings) or layout.pattern.stamp is not None or len(layout.pattern.numbers) == 1
    in_columns |= layout.rises(layout.pattern.numbers[0])
    most = LIMIT_CELLS if in_columns else longest
    if sum(map(len, lines)) > most and (not in_columns or len(lines) * len(layout.top[0].cells) > most):
        refuse_many_words(" ".join(lines).replace(layout.grid.delimiter, " "), most)


def _read(layout: Layout, headings: Mapping[int, Heading], unit: str | None, time_step: float | None) -> list[Channel]:
    # A column headed as acceleration or time is one of numbers, however many of its cells are spoilt.
    needed = [Quantity.ACCELERATION, *[Quantity.TIME] * (layout.pattern.stamp is None)]
    expected = {at for at, each in headings.items() if each.quantity in needed and each.name}
    expected &= set(range(max(len(row.cells) for row in layout.top)))
    numbers = tuple(sorted({*layout.pattern.numbers, *expected}))
    layout = replace(layout, pattern=layout.pattern._replace(numbers=numbers))
    lines, bare = preamble.header_lines(layout)
    preamble.refuse_numeric_header(bare)
    body = read_body(layout, set(headings))
    header = Header([*lines, *body.remarks])
    steps = header.stating(Fact.DT, Fact.STEP, Fact.LIKELY_STEP)
    body, leading = preamble.split_preamble(layout, body, steps[0].value if steps else time_step)
    bare += leading
    preamble.refuse_numeric_header(bare)
    if len(body.values) < 2:
        raise wrong_length()
    counts = [each.value for each in header.stating(Fact.COUNT)] + [each.value for each in bare]
    found, unused = find_series(layout, body, headings, header, counts)
    count = len(found[0].values)
    if count < 2:
        raise wrong_length()
    steps += preamble.stated_steps(bare, count) + preamble.likely_steps(lines, count)
    channels = [_channel(each, header, steps, unit, time_step, alone=len(found) == 1) for each in found]
    step = channels[0].time_step
    agreement.check_counts(header, count, len(found))
    preamble.refuse_unexplained(bare, count, step)
    warnings = [*agreement.factor_warnings(header), *agreement.peak_warnings(header, channels, unit)]
    if step is not None:
        from_study = found[0].clock is None and not header.stating(Fact.DT, Fact.STEP)
        warnings += agreement.length_warnings(header, count, step, step_from_study=from_study)
    if found[0].clock is None and count not in counts:
        warnings += _gap_warnings(layout, body)
    notes = _unused_notes(unused)
    return [replace(each, warnings=(*each.warnings, *warnings), notes=notes) for each in channels]


def _channel(
    series: Series,
    header: Header,
    steps: Sequence[Statement],
    unit: str | None,
    time_step: float | None,
    *,
    alone: bool,
) -> Channel:
    values, heading = series.values, series.heading
    if heading.quantity is not Quantity.ACCELERATION:
        header.refuse_other_quantity(signed=bool(values.min() < 0))
    own_unit = heading.unit or header.unit()
    declared = header.declared_units() if heading.unit else []
    if declared and not any(same_unit(heading.unit, each) for each in declared):
        raise several_units([*declared, heading.unit])
    refusal = _shape_refusal(values) or _unit_refusal(own_unit, unit)
    if alone and refusal is not None:
        raise refusal
    step, warnings = settle_step(series.clock, steps, time_step)
    if values.max() < 0:
        warnings += (_OFFSET,)
    orientation = heading.written if heading.direction or not alone else header.direction()
    return Channel(values, step, own_unit, orientation, warnings=warnings, refusal=refusal)


def _shape_refusal(values: Floats) -> InputError | None:
    if len(values) > 2 and np.all(np.diff(values) > 0):
        return not_acceleration(Text("toàn số tăng dần, như thời gian", "only rising values, like times"))
    if values.min() > 0:
        return InputError(
            Text(
                "Số liệu toàn số dương, như một phổ hoặc một kênh còn chứa gia tốc trọng trường, không phải giản đồ "
                "gia tốc.",
                "The values are all positive, like a spectrum or a channel that includes gravity, not an accelerogram.",
            ),
            Text(
                "Hãy dùng gia tốc theo thời gian, đã trừ giá trị trung bình.",
                "Use acceleration against time, with its mean removed.",
            ),
        )
    return None


def _unit_refusal(own: str | None, given: str | None) -> InputError | None:
    if own is None or given is None or same_unit(own, given):
        return None
    return InputError(
        Text(
            "Phần đầu tệp ghi đơn vị {unit}, khác với đơn vị đã cho là {given}.",
            "The header gives the unit as {unit}, but {given} was asked for.",
            unit=own,
            given=given,
        ),
        Text("Hãy sửa một trong hai.", "Correct one of them."),
    )


def _gap_warnings(layout: Layout, body: Body) -> Iterator[Text]:
    """With no times and no count, nothing else would show a lost sample or a second series."""
    gaps = np.diff(body.row_numbers)
    if gaps.size and gaps.max() > gaps.min():
        yield Text(
            "Dãy số bị ngắt trước {place}; các số ở hai phía được đọc như một giản đồ liên tục.",
            "The numbers break off before {place}; those on both sides are read as one unbroken record.",
            place=layout.grid.place(body.row_numbers[int(np.argmax(gaps > gaps.min())) + 1]),
        )


def _unused_notes(unused: Sequence[Heading]) -> tuple[Text, ...]:
    names = ", ".join(first_few((f"“{each.written}”" for each in unused), 10))
    return (Text("Các cột không được dùng: {names}.", "Columns not used: {names}.", names=names),) if unused else ()
