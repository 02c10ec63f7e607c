"""What a report and a workbook say about where the records came from and how they were scaled."""

from dataclasses import replace

from khangchan.motions.record import record_name
from khangchan.parts.action.action import Action
from khangchan.parts.action.report import FILES, parameters_section
from khangchan.parts.action.site_report import site_section
from khangchan.parts.records.check_report import check_blocks
from khangchan.parts.records.compliance import Compliance
from khangchan.parts.records.record_set import RecordSet, some_names
from khangchan.parts.records.schema import RecordsTable, SyntheticTable
from khangchan.report.document import Block, Bullets, Cell, Column, Paragraph, Section, Sheet, Source, Table
from khangchan.text import Text, Words, join

RECORD = Text("Giản đồ", "Record")
SCHEDULES = Text("Chi tiết các giản đồ gia tốc", "The records in detail")
MOST_ROWS_IN_BODY = 14  # a longer table of records goes to the appendix
EXPORTS = Section(
    FILES,
    [
        Paragraph(
            Text(
                "Mỗi thành phần của giản đồ gia tốc được xuất thành một tệp văn bản, đã nhân hệ số tỷ lệ: một dòng "
                "tiêu đề, rồi thời gian (s) và gia tốc (g). Trong ETABS, khai báo hàm lịch sử thời gian từ tệp, bỏ "
                "qua 1 dòng tiêu đề, mỗi dòng một cặp thời gian và giá trị. Hệ số của trường hợp tải chỉ là g theo "
                "đơn vị của mô hình: 9,81 m/s² hoặc 9810 mm/s².",
                "Each component of a record is exported as a text file, already scaled: one header line, then time (s) "
                "and acceleration (g). In ETABS, define a time-history function from file, skipping 1 header line, "
                "with one pair of time and value a line. The load case's scale factor is then only g in the model's "
                "units: 9.81 m/s² or 9810 mm/s².",
            )
        )
    ],
    "appendix",
)
_CORRELATION = Source(
    Text("Baker và Jayaram (2008)", "Baker and Jayaram (2008)"),
    Text("Tương quan giữa gia tốc phổ ở các chu kỳ", "Correlation of spectral accelerations between periods"),
    standard=False,
)

_FACTS = {
    "event": Column(Text("Trận động đất", "Earthquake")),
    "magnitude": Column(Text("Độ lớn M", "M"), "", ".1f"),
    "distance": Column(Text("Khoảng cách R", "R"), "km", ".1f"),
    "vs30": Column(Text("v~s,30~"), "m/s", ".0f"),
}


def record_set_blocks(record_set: RecordSet) -> list[Block]:
    table, check = record_set.table, record_set.results.check
    blocks: list[Block] = [Paragraph(_source(record_set))] if table.synthetic is None else _generation(table.synthetic)
    blocks.append(Paragraph(_scaling(table)))
    schedules: list[Block] = []
    if table.synthetic is None or table.fitted:
        (blocks if len(record_set.motions) <= MOST_ROWS_IN_BODY else schedules).append(_members_table(record_set))
    if record_set.left_out:
        schedules.append(_left_out_table(record_set))
    if record_set.passed_over:
        schedules.append(Paragraph(_passed_over(record_set.passed_over)))
    if notes := [
        Text("{name}: {note}", name=record_name(each.name), note=note)
        for each in record_set.motions
        for note in each.notes
    ]:
        schedules.append(Bullets(notes))
    blocks.append(Section(SCHEDULES, schedules, "appendix"))
    if check is not None:
        heading = Text("Kiểm tra bộ giản đồ gia tốc", "Check of the set of records")
        blocks.append(Section(heading, check_blocks(record_set, check), "working"))
    return blocks


def record_set_sheets(record_set: RecordSet) -> list[Sheet]:
    sheets = [Sheet(Text("Bộ giản đồ", "Record set"), _members_table(record_set, with_files=True))]
    if record_set.left_out:
        sheets.append(Sheet(Text("Giản đồ bị loại", "Records left out"), _left_out_table(record_set)))
    if record_set.results.check is not None:
        sheets.append(Sheet(Text("Phổ trung bình", "Mean spectra"), mean_table(record_set.results.check)))
    return sheets


def target_section(action: Action) -> Section:
    """The elastic spectrum that the records follow, for a report that does not show the whole seismic action."""
    parameters = parameters_section(action, elastic=True)
    site = [] if action.location is None else [site_section(action.location)]
    heading = Text("Phổ đàn hồi mục tiêu", "Target elastic spectrum")
    return replace(parameters, heading=heading, blocks=[*site, *parameters.blocks])


def _source(record_set: RecordSet) -> Text:
    table, results = record_set.table, record_set.results
    ranges = [
        Text("{low} ≤ {name} ≤ {high} {unit}", low=low, name=_FACTS[key].heading, high=high, unit=_FACTS[key].unit)
        if _FACTS[key].unit
        else Text("{low} ≤ {name} ≤ {high}", low=low, name=_FACTS[key].heading, high=high)
        for key, (low, high) in table.filters.items()
    ]
    return Text(
        "Nguồn: {source}. Số giản đồ: {listed} được liệt kê, {usable} dùng được{filters}, {used} được sử dụng.",
        "Source: {source}. Records: {listed} listed, {usable} usable{filters}, {used} used.",
        source=table.catalogue or table.folder or Text("các tệp đã nhập", "the files named in the study"),
        listed=results.listed,
        usable=results.usable,
        filters=Text(" với {ranges}", " with {ranges}", ranges=join(ranges)) if ranges else "",
        used=len(results.members),
    )


def _passed_over(names: tuple[str, ...]) -> Text:
    return Text(
        "Các tệp đi kèm không được dùng ({count}): {names}.",
        "Accompanying files that were not used ({count}): {names}.",
        count=len(names),
        names=some_names(names),
    )


def _generation(table: SyntheticTable) -> list[Block]:
    low, high = table.levels
    level: Words = Text("{low} đến {high} lần ", "{low} to {high} times ", low=low, high=high)
    if low == high:
        level = "" if low == 1 else Text("{low} lần ", "{low} times ", low=low)
    method = Text(
        "{count} giản đồ nhân tạo (số khởi tạo {seed}) được tạo với phổ trung vị mục tiêu bằng {level}phổ đàn hồi với "
        "độ cản 5%, độ lệch chuẩn mục tiêu của ln S~a~ là {scatter}, và tương quan giữa các chu kỳ theo Baker và "
        "Jayaram (2008). Phần ổn định dài {Ts} s; vận tốc và chuyển vị cuối bằng không. Các giản đồ không có xung gần "
        "đứt gãy.",
        "{count} synthetic records (seed = {seed}) are aimed at a median of {level}the 5%-damped elastic spectrum and "
        "a standard deviation of ln S~a~ of {scatter}, with periods correlated after Baker and Jayaram (2008). The "
        "stationary part lasts {Ts} s; the final velocity and displacement are zero. They hold no near-fault pulses.",
        count=table.count,
        seed=str(table.seed),
        level=level,
        scatter=table.scatter,
        Ts=table.stationary,
    )
    return [_CORRELATION, Paragraph(method)]


def _scaling(table: RecordsTable) -> Text:
    if not table.fitted:
        if table.scale is None:
            return Text("Các giản đồ không được nhân hệ số tỷ lệ.", "The records are not scaled.")
        return Text("Mọi giản đồ được nhân với {scale}.", "Every record is multiplied by {scale}.", scale=table.scale)
    chosen = Text(
        "Các giản đồ được chọn để từng phổ và phổ trung bình gần với phổ đàn hồi. ",
        "The records are chosen so that their spectra, and their mean, lie close to the elastic spectrum. ",
    )
    return Text(
        "{chosen}Mỗi giản đồ có một hệ số tỷ lệ chung cho các thành phần, khớp lôgarit của phổ từ 0,2T~1~ đến 2T~1~ "
        "theo bình phương tối thiểu; sau đó các hệ số được tăng đều tới khi đạt 3.2.3.1.2(4), trong giới hạn "
        "{low} đến {high}.",
        "{chosen}Each record has one factor for all its components, a least-squares fit of the logarithm of its "
        "spectra from 0.2T~1~ to 2T~1~; the factors are then raised together until 3.2.3.1.2(4) is met, within the "
        "limits of {low} to {high}.",
        chosen=chosen if table.select else "",
        low=table.scale_limits[0],
        high=table.scale_limits[1],
    )


def _members_table(record_set: RecordSet, *, with_files: bool = False) -> Table:
    members = record_set.results.members
    facts = [key for key in _FACTS if any(getattr(each, key) is not None for each in members)]
    columns = [
        Column(RECORD),
        *(_FACTS[key] for key in facts),
        Column(Text("Số thành phần", "Components")),
        Column(Text("Bước Δt", "Δt"), "s", "g"),
        Column(Text("Thời gian", "Length"), "s", ".1f"),
        Column(Text("Hệ số tỷ lệ", "Scale factor"), "", ".3f"),
    ]
    rows: list[list[Cell]] = []
    for member, motion in zip(members, record_set.motions, strict=True):
        steps, components = motion.components.shape
        known = [getattr(member, key) for key in facts]
        rows.append(
            [
                record_name(member.name),
                *known,
                components,
                motion.time_step,
                (steps - 1) * motion.time_step,
                member.scale,
            ]
        )
    if with_files and record_set.table.synthetic is None:
        columns.append(Column(Text("Tệp (X; Y; Z)", "Files (X; Y; Z)")))
        rows = [[*row, join(member.files)] for row, member in zip(rows, members, strict=True)]
    return Table(Text("Các giản đồ được sử dụng", "The records used"), columns, rows)


def _left_out_table(record_set: RecordSet) -> Table:
    return Table(
        Text("Các giản đồ bị loại vì không dùng được", "Records left out because they could not be used"),
        [Column(RECORD), Column(Text("Lý do", "Reason"))],
        [[each.name, each.reason] for each in record_set.left_out],
    )


def mean_table(check: Compliance) -> Table:
    means = [
        Column(Text("Trung bình, phương {axis}", "Mean {axis}", axis=each.axis), "g", ".4f")
        for each in check.directions
    ]
    values = [check.periods, check.elastic_spectrum, *(each.mean_spectrum for each in check.directions)]
    return Table(
        Text("Phổ trung bình và phổ đàn hồi, độ cản 5%", "Mean and elastic spectra, 5% damping"),
        [Column("T", "s", ".4f"), Column(Text("S~e~"), "g", ".4f"), *means],
        list(zip(*(each.tolist() for each in values), strict=True)),
    )
