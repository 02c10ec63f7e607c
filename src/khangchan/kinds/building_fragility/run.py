"""Running a `building-fragility` study."""

from khangchan.kinds.building_fragility.analysis.assessment import Assessment, assess, shaken_structure
from khangchan.kinds.building_fragility.comparable import comparable
from khangchan.kinds.building_fragility.report import pushovers as pushover_report
from khangchan.kinds.building_fragility.report import report
from khangchan.kinds.building_fragility.report.failures import failure_sheets
from khangchan.kinds.building_fragility.report.structure import bars_table
from khangchan.kinds.building_fragility.report.summary import summary
from khangchan.kinds.building_fragility.results import FrameResults, collect_results
from khangchan.kinds.building_fragility.schema import Schema
from khangchan.parts.fragility import fragility_exports, fragility_sheets
from khangchan.parts.fragility_campaign import ShakenStructure, analyses_sheets
from khangchan.parts.fragility_campaign.sampling import sample_sheets
from khangchan.parts.fragility_campaign.script import SCRIPT, checking_script
from khangchan.parts.records import record_set_sheets
from khangchan.parts.uncertainty.labels import input_labels
from khangchan.report.document import Sheet
from khangchan.studyfile.kind import Context, Outcome
from khangchan.text import Text


def run(study: Schema, context: Context) -> Outcome[FrameResults]:
    assessment = assess(study, context)
    return Outcome(
        results=collect_results(assessment),
        subject=Text(
            "Phân tích phi tuyến nhà bê tông cốt thép", "Nonlinear analysis of a reinforced-concrete building"
        ),
        summary=summary(assessment),
        sections=lambda: report.sections(assessment),
        sheets=lambda: _sheets(assessment),
        exports=lambda: _exports(assessment),
        comparable=lambda: comparable(assessment),
    )


def _sheets(assessment: Assessment) -> list[Sheet]:
    sheets = [
        *pushover_report.sheets(assessment),
        *failure_sheets(assessment),
        Sheet(Text("Cốt thép", "Bars"), bars_table(assessment.structure)),
    ]
    if (shaken := assessment.shaken) is None:
        return sheets
    return [
        *sheets,
        *fragility_sheets(shaken.fit),
        *analyses_sheets(shaken.analyses),
        *record_set_sheets(shaken.record_set),
        *sample_sheets(
            shaken.sample, [motion.name for motion in shaken.record_set.motions], input_labels(assessment.study)
        ),
    ]


def _exports(assessment: Assessment) -> dict[str, str | bytes]:
    study, shaken = assessment.study, assessment.shaken

    def structure_of(record: int | None) -> ShakenStructure:
        values = {} if shaken is None or record is None else shaken.sample.of(record)
        return shaken_structure(study, assessment.source, assessment.periods[0], values)

    if shaken is None:
        return {SCRIPT: checking_script(structure_of, None, (), study.title)}
    script = checking_script(structure_of, shaken.by_probe, shaken.record_set.motions, study.title)
    return {**fragility_exports(shaken.fit, study.title), SCRIPT: script}
