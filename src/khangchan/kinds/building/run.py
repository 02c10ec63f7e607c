"""Running a `building` study."""

from khangchan.formats.opensees import opensees_script
from khangchan.kinds.building.analysis.assessment import Assessment, assess
from khangchan.kinds.building.analysis.design.design import design
from khangchan.kinds.building.comparable import comparable
from khangchan.kinds.building.report.design import design_sections, design_sheets, design_summary
from khangchan.kinds.building.report.report import sections
from khangchan.kinds.building.report.sheets import sheets
from khangchan.kinds.building.report.verdicts import summary
from khangchan.kinds.building.results import BuildingResults
from khangchan.kinds.building.schema import Schema
from khangchan.parts.action import etabs_exports
from khangchan.studyfile.kind import Context, Outcome
from khangchan.studyfile.steps import step
from khangchan.text import Text


def run(study: Schema, context: Context) -> Outcome[BuildingResults]:
    assessment = assess(study, context)
    with step(context.progress, Text("Kiểm tra cấu kiện", "Checking the members")):
        designed = design(assessment)
    return Outcome(
        results=designed.results,
        subject=Text(
            "Nhà chịu động đất theo {standard}",
            "A building under seismic action, to {standard}",
            standard=assessment.action.standard,
        ),
        summary=[*summary(assessment.results), *design_summary(designed.results)],
        sections=lambda: [*sections(assessment), *design_sections(designed)],
        sheets=lambda: [*sheets(assessment), *design_sheets(designed)],
        exports=lambda: _exports(assessment),
        comparable=lambda: comparable(assessment),
    )


def _exports(assessment: Assessment) -> dict[str, str | bytes]:
    study, building = assessment.study, assessment.seismic.building
    script = opensees_script(
        assessment.seismic.solved.held_model,
        title=study.title,
        gravity=building.gravity_loads,
        p_delta=building.p_delta,
        periods=assessment.results.periods,
    )
    action, settings = assessment.action, study.uncertainty.settings()
    return {
        **etabs_exports(action, settings),
        **assessment.source.exports(action, settings),
        "opensees/model.py": script,
    }
