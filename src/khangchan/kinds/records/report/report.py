"""What a `records` study shows beyond the record set that it shares with other kinds."""

from collections.abc import Sequence

from khangchan.arrays import Floats
from khangchan.kinds.records.report.drawings import MOST_HISTORIES, history_figures, spectra_figure
from khangchan.kinds.records.report.findings import findings, summary_table
from khangchan.kinds.records.results import Measures, RecordsResults
from khangchan.motions.record import record_name
from khangchan.motions.spectra import SHORT_PERIOD_RULE
from khangchan.parts.action import Action, elastic_action_sections
from khangchan.parts.records import MatchedSet, RecordSet, record_set_blocks
from khangchan.parts.records.compliance import AXES
from khangchan.parts.records.matching_report import MATCHING, matched_blocks
from khangchan.parts.records.record_set import component_name
from khangchan.parts.records.report import EXPORTS, MOST_ROWS_IN_BODY, RECORD, SCHEDULES
from khangchan.parts.sources import TCVN_9386
from khangchan.parts.words import METHOD_AND_ASSUMPTIONS, SUMMARY
from khangchan.report.document import Block, Bullets, Cell, Column, Paragraph, Section, Sheet, Source, Table
from khangchan.text import Text, Words
from khangchan.uncertainty import Settings

_MOST_PERIODS_PRINTED = 8
_MEASURES = {
    "pga": Column("PGA", "g", ".4f"),
    "pgv": Column("PGV", "m/s", ".4f"),
    "arias": Column(Text("I~A~"), "m/s", ".4f"),
    "duration": Column(Text("D~5–95~"), "s", ".1f"),
    "sa_T1": Column(Text("S~a~(T~1~)"), "g", ".4f"),
    "average_sa": Column(Text("S~a,tb~", "AvgSa"), "g", ".4f"),
}
_INTENSITY = Text("Các đại lượng cường độ", "Intensity measures")
_PAIRS = Text(
    "Với giản đồ hai thành phần ngang, giá trị là trung bình nhân của chúng; bảng tính kèm theo cho từng thành phần.",
    "For a record with two horizontal components the value is their geometric mean; tables.xlsx gives each one.",
)
_SCOPE = Text(
    "Thuyết minh này xác định cường độ và phổ phản ứng của các giản đồ gia tốc dùng cho phân tích theo lịch sử thời "
    "gian (3.2.3.1); không kiểm tra kết cấu.",
    "This report finds the intensity and the response spectra of accelerograms for time-history analysis (3.2.3.1). "
    "It checks no structure.",
)
_ROTATED = Source(
    "Boore (2010)",
    Text("Phổ phản ứng không phụ thuộc hướng đo, RotD50", "Orientation-independent response spectra, RotD50"),
    standard=False,
)

_Spectra = Sequence[tuple[Words, Floats]]


def sections(
    results: RecordsResults, record_set: RecordSet, matched: MatchedSet | None, action: Action | None
) -> list[Section]:
    motions = record_set.motions if matched is None else matched.motions
    long_tables = len(motions) > MOST_ROWS_IN_BODY
    measures: list[Block] = [
        Paragraph(_definitions(results)),
        _measures_table(results, [(record_name(each.name), each) for each in results.records], _pairs_note(results)),
    ]
    histories: list[Block] = [*history_figures(motions)]
    if len(motions) > MOST_HISTORIES:
        vi, en = "Dưới đây là {count} giản đồ đầu tiên.", "Only the first {count} are drawn."
        histories.insert(0, Paragraph(Text(vi, en, count=MOST_HISTORIES)))
    spectra = [spectra_figure(motions, results.damping, action), *([] if long_tables else _printed_spectra(results))]
    assumptions = [_SCOPE, SHORT_PERIOD_RULE]
    return [
        Section(SUMMARY, [summary_table(results, matched)], "summary"),
        Section(METHOD_AND_ASSUMPTIONS, [TCVN_9386[action.edition if action else 2025], Bullets(assumptions)], "basis"),
        *([] if action is None else elastic_action_sections(action, Settings())),
        Section(MATCHING, matched_blocks(record_set, [matched]))
        if matched
        else Section(Text("Bộ giản đồ gia tốc", "The set of records"), record_set_blocks(record_set), "inputs"),
        Section(_INTENSITY, [] if long_tables else measures),
        Section(Text("Phổ phản ứng của các giản đồ", "Response spectra of the records"), spectra),
        Section(SCHEDULES, [*([*measures, *_printed_spectra(results)] if long_tables else []), *histories], "appendix"),
        Section("", [Paragraph(findings(results))], "conclusion"),
        EXPORTS,
    ]


def sheets(results: RecordsResults) -> list[Sheet]:
    named: list[tuple[Words, Measures]] = [(record_name(each.name), each) for each in results.records]
    found = [Sheet(Text("Cường độ", "Intensity"), _measures_table(results, named, _pairs_note(results)))]
    spectra = _spectra(results)
    if _pairs_note(results):
        parts: list[tuple[Words, Measures]] = [
            (component_name(each.name, axis), part)
            for each in results.records
            for axis, part in zip(AXES, each.components, strict=False)
        ]
        found.append(Sheet(Text("Cường độ thành phần", "Component intensity"), _measures_table(results, parts)))
        spectra["PSA XYZ"] = [(name, part.psa) for name, part in parts]
    return found + [
        Sheet(name, _spectra_table(name, results, rows, range(len(results.periods)))) for name, rows in spectra.items()
    ]


def _pairs_note(results: RecordsResults) -> Words:
    return _PAIRS if any(len(each.components) > 1 for each in results.records) else ""


def _definitions(results: RecordsResults) -> Text:
    at_T1 = Text(
        " S~a~(T~1~) lấy tại T~1~ = {T1} s; S~a,tb~ là trung bình nhân của S~a~ tại mười chu kỳ từ 0,2T~1~ đến 3T~1~; "
        "cả hai với độ cản 5%.",
        " S~a~(T~1~) is at T~1~ = {T1} s, and AvgSa is the geometric mean of S~a~ at ten periods from 0.2T~1~ to "
        "3T~1~, both with 5% damping.",
        T1=results.T1,
    )
    return Text(
        "Mọi giá trị đã kể hệ số tỷ lệ. PGA và PGV là đỉnh gia tốc và đỉnh vận tốc nền; vận tốc được tích phân từ "
        "trạng thái nghỉ, không hiệu chỉnh đường nền. I~A~ là cường độ Arias, D~5–95~ là thời gian để nó tăng từ 5% "
        "đến 95%.{at_T1}",
        "All values include the scale factor. PGA and PGV are the peak ground acceleration and velocity; velocity is "
        "integrated from rest, with no baseline removed. I~A~ is the Arias intensity, and D~5–95~ the time in which it "
        "grows from 5% to 95%.{at_T1}",
        at_T1="" if results.T1 is None else at_T1,
    )


def _measures_table(results: RecordsResults, named: Sequence[tuple[Words, Measures]], note: Words = "") -> Table:
    keys = [key for key in _MEASURES if getattr(results.records[0], key) is not None]
    rows: list[list[Cell]] = [[name, *(getattr(each, key) for key in keys)] for name, each in named]
    return Table(_INTENSITY, [Column(RECORD), *(_MEASURES[key] for key in keys)], rows, note)


def _spectra(results: RecordsResults) -> dict[str, _Spectra]:
    psa: _Spectra = [(record_name(each.name), each.psa) for each in results.records]
    rotated = [(record_name(each.name), each.rotd50) for each in results.records if each.rotd50 is not None]
    return {"PSA": psa, "RotD50": rotated} if rotated else {"PSA": psa}


def _printed_spectra(results: RecordsResults) -> list[Block]:
    count = len(results.periods)
    shown = sorted({round(n * (count - 1) / (_MOST_PERIODS_PRINTED - 1)) for n in range(_MOST_PERIODS_PRINTED)})
    spectra = _spectra(results)
    tables = [_spectra_table(name, results, rows, shown) for name, rows in spectra.items()]
    return [*tables, _ROTATED] if "RotD50" in spectra else [*tables]


def _spectra_table(name: str, results: RecordsResults, spectra: _Spectra, shown: Sequence[int]) -> Table:
    notes = {
        "PSA": _pairs_note(results),
        "RotD50": Text(
            "Trung vị trên mọi hướng ngang (Boore, 2010).", "The median over all horizontal directions (Boore, 2010)."
        ),
    }
    caption = Text(
        "Phổ giả gia tốc {name}, độ cản {percent}%{more}",
        "Pseudo-acceleration spectra, {name}, {percent}% damping{more}",
        name=name,
        percent=100 * results.damping,
        more=Text(" (đủ các chu kỳ trong bảng tính kèm theo)", " (all periods in tables.xlsx)")
        if len(shown) < len(results.periods)
        else "",
    )
    columns = [Column(RECORD), *(Column(Text("{T:g} s", T=results.periods[index]), "g", ".4f") for index in shown)]
    rows: list[list[Cell]] = [[label, *values[list(shown)].tolist()] for label, values in spectra]
    return Table(caption, columns, rows, notes.get(name, ""))
