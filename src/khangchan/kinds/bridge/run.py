"""Running a `bridge` study."""

from khangchan.kinds.bridge.analysis.assessment import Assessment, assess, shaken_structure
from khangchan.kinds.bridge.comparable import comparable
from khangchan.kinds.bridge.report import report
from khangchan.kinds.bridge.report.capacity import capacity_sheets
from khangchan.kinds.bridge.report.modes import MODES, modes_table
from khangchan.kinds.bridge.results import BridgeResults, collect_results
from khangchan.kinds.bridge.schema import Schema
from khangchan.parts.fragility import fragility_exports, fragility_sheets
from khangchan.parts.fragility_campaign import analyses_sheets, early_workers
from khangchan.parts.fragility_campaign.sampling import sample_sheets
from khangchan.parts.fragility_campaign.script import SCRIPT, checking_script
from khangchan.parts.records import record_set_sheets
from khangchan.parts.uncertainty.labels import input_labels
from khangchan.report.document import Sheet
from khangchan.studyfile.kind import Context, Outcome
from khangchan.text import Text


def run(study: Schema, context: Context) -> Outcome[BridgeResults]:
    with early_workers(context) as standby:
        assessment = assess(study, context, standby)
    return Outcome(
        results=collect_results(assessment),
        subject=Text("Đường cong trạng thái phá hủy của cầu", "Fragility curves of a bridge"),
        summary=report.summary(assessment),
        sections=lambda: report.sections(assessment),
        sheets=lambda: _sheets(assessment),
        exports=lambda: {**fragility_exports(assessment.fit, study.title), SCRIPT: _script(assessment)},
        comparable=lambda: comparable(assessment),
    )


def _sheets(assessment: Assessment) -> list[Sheet]:
    return [
        *fragility_sheets(assessment.fit),
        *analyses_sheets(assessment.analyses),
        Sheet(MODES, modes_table(assessment.prepared)),
        *capacity_sheets(assessment.components, assessment.capacities),
        *record_set_sheets(assessment.record_set),
        *sample_sheets(
            assessment.sample, [motion.name for motion in assessment.record_set.motions], input_labels(assessment.study)
        ),
    ]


def _script(assessment: Assessment) -> str:
    study, sample = assessment.study, assessment.sample
    return checking_script(
        lambda record: shaken_structure(study if record is None else sample.study(study, record)),
        assessment.by_probe,
        assessment.record_set.motions,
        study.title,
    )
