"""Running a `service-life` study."""

from dataclasses import replace

from khangchan.kinds.service_life.analysis.assessment import assess, overall_wear
from khangchan.kinds.service_life.analysis.cautions import condition_warnings, horizon_warnings
from khangchan.kinds.service_life.analysis.chances import propagate_lives
from khangchan.kinds.service_life.analysis.conclusion import conclusion
from khangchan.kinds.service_life.analysis.inputs import Inputs
from khangchan.kinds.service_life.analysis.survey import read_survey
from khangchan.kinds.service_life.comparable import comparable
from khangchan.kinds.service_life.report import report
from khangchan.kinds.service_life.results import LifeResults
from khangchan.kinds.service_life.schema import Schema
from khangchan.studyfile.kind import Context, Outcome
from khangchan.text import Text


def run(study: Schema, context: Context) -> Outcome[LifeResults]:
    survey = read_survey(study, study.survey, context) if study.survey else None
    inputs = Inputs(study, survey.table if survey else None)
    members, required = inputs.members().each(), float(study.required_life)
    spread = propagate_lives(inputs)
    means = spread.means
    assessed = [
        assess(name, member, required)
        if means is None
        else assess(name, member, required, means.members[:, at], means.required)
        for at, (name, member) in enumerate(zip(inputs.names, members, strict=True))
    ]
    worst = min(range(len(assessed)), key=lambda at: assessed[at].remaining)
    overall = overall_wear(inputs, means)
    concluded = conclusion(assessed, overall, required, means)
    results = LifeResults(
        **vars(replace(assessed[worst], passes=concluded.status == "pass")),
        conclusion=concluded,
        required_life=required,
        horizon=study.horizon,
        members=tuple(assessed) if survey else (),
        overall_wear=overall,
        probabilities=spread.probabilities,
        member_failure=spread.member_failure,
        warnings=(
            *(survey.warnings if survey else ()),
            *condition_warnings(members, assessed),
            *horizon_warnings(spread, study.horizon),
            *spread.study.warnings,
        ),
        **spread.study.results,
    )
    return Outcome(
        results=results,
        subject=Text("Tuổi thọ còn lại của kết cấu", "Remaining service life"),
        summary=report.summary(results),
        sections=lambda: [
            *report.sections(inputs, members[worst], results),
            *spread.study.section(report.shown(results)),
        ],
        sheets=lambda: [*report.sheets(results), *spread.study.sheets(report.shown(results))],
        comparable=lambda: comparable(results),
    )
