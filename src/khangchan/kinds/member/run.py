"""Running a `member` study."""

from khangchan.kinds.member.analysis.assessment import key_figures, member_of, member_results
from khangchan.kinds.member.comparable import comparable
from khangchan.kinds.member.report import report
from khangchan.kinds.member.results import MemberResults
from khangchan.kinds.member.schema import Schema
from khangchan.parts.uncertainty.scalars import propagate_study
from khangchan.studyfile.kind import Context, Outcome


def run(study: Schema, context: Context) -> Outcome[MemberResults]:
    member = member_of(study)
    uncertainty = propagate_study(study, key_figures, study.uncertainty.settings(), costly=True)
    results = member_results(study, member, uncertainty)
    return Outcome(
        results=results,
        subject=report.subject(member),
        summary=report.summary(results),
        sections=lambda: [
            *report.sections(study, member, results),
            *uncertainty.section(report.shown(results)),
        ],
        sheets=lambda: [*report.sheets(results), *uncertainty.sheets(report.shown(results))],
        comparable=lambda: comparable(results),
    )
