"""Running a `records` study."""

from khangchan.errors import located
from khangchan.kinds.records.analysis import conclusion, measure_record
from khangchan.kinds.records.comparable import comparable
from khangchan.kinds.records.report import findings, report
from khangchan.kinds.records.results import RecordsResults
from khangchan.kinds.records.schema import Schema
from khangchan.parts.action import resolve_elastic_action
from khangchan.parts.records import load_record_set, record_set_exports, record_set_sheets
from khangchan.parts.records.exports import matched_set_exports
from khangchan.parts.records.matching import matched_set
from khangchan.parts.records.matching_report import matched_set_sheets
from khangchan.studyfile.kind import Context, Outcome
from khangchan.text import Text
from khangchan.uncertainty import Settings


def run(study: Schema, context: Context) -> Outcome[RecordsResults]:
    action = resolve_elastic_action(study.site, study.spectrum, uncertain=study.match == "mmc")
    matching = study.match is not None
    check = matching or (action is not None and study.T1 is not None)
    record_set = load_record_set(study.records, context, action=action, period=study.T1, check=check, as_seeds=matching)
    matched = None
    if study.match is not None and action is not None and study.T1 is not None:
        matched = matched_set(record_set, study.match, action, Settings(), study.T1, context)
    motions = record_set.motions if matched is None else matched.motions
    records = []
    for motion in motions:
        with located("periods"):
            records.append(measure_record(motion, study))
        context.progress(Text("Tính các đại lượng cường độ", "Intensity measures"), len(records), len(motions))
    results = RecordsResults(
        warnings=tuple(
            warning for each in (record_set, matched, action) if each is not None for warning in each.warnings
        ),
        conclusion=conclusion(record_set, matched),
        site=None if action is None else action.site,
        periods=study.periods,
        damping=study.damping,
        T1=study.T1,
        records=tuple(records),
        record_set=record_set.results,
        matching=None if matched is None else matched.results,
    )
    return Outcome(
        results=results,
        subject=findings.subject(results),
        summary=findings.summary(results, matched),
        sections=lambda: report.sections(results, record_set, matched, action),
        sheets=lambda: [
            *report.sheets(results),
            *record_set_sheets(record_set),
            *([] if matched is None else matched_set_sheets(matched)),
        ],
        exports=lambda: record_set_exports(record_set) if matched is None else matched_set_exports(matched),
        comparable=lambda: comparable(results),
    )
