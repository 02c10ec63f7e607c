"""Running a `comparison` study."""

from collections.abc import Sequence

from khangchan.errors import InputError
from khangchan.kinds.comparison.analysis.inputs import input_differences, worded_differences
from khangchan.kinds.comparison.analysis.matching import (
    figure_results,
    keys_of,
    matched,
    unlike_warnings,
    verdict_results,
)
from khangchan.kinds.comparison.analysis.members import FinishedMember, Member, load_members, run_member
from khangchan.kinds.comparison.report import findings, report
from khangchan.kinds.comparison.results import ComparisonResults, StudyResults
from khangchan.kinds.comparison.schema import Schema
from khangchan.kinds.examples import TITLES
from khangchan.kinds.other_studies import under_name
from khangchan.studyfile.kind import Context, Outcome
from khangchan.text import Text, join


def run(study: Schema, context: Context) -> Outcome[ComparisonResults]:
    members = load_members(study.studies, context)
    finished = _run_all(members, context)
    results = _results(members, finished)
    curves = matched([each.comparable.curves for each in finished])
    return Outcome(
        results=results,
        subject=Text("So sánh các phương án", "Comparison of alternatives"),
        summary=report.summary(results),
        sections=lambda: report.sections(results, finished, worded_differences(members), curves),
        sheets=lambda: report.sheets(results, worded_differences(members), curves),
        printed_warnings=lambda warnings: findings.warnings_once(results, warnings),
    )


def _run_all(members: Sequence[Member], context: Context) -> list[FinishedMember]:
    finished = [run_member(members[0], context)]
    for number, member in enumerate(members[1:], 2):
        finished.append(run_member(member, context))
        if keys_of(finished[0].comparable).isdisjoint(keys_of(finished[-1].comparable)):
            raise InputError(
                Text(
                    "“{file}” ({kind}) không có kết quả nào chung với “{first}” ({first_kind}).",
                    "“{file}” ({kind}) has no result in common with “{first}” ({first_kind}).",
                    file=member.file,
                    kind=member.loaded.study.kind,
                    first=members[0].file,
                    first_kind=members[0].loaded.study.kind,
                ),
                Text("Hãy so sánh các bài toán cùng loại.", "Compare studies of the same kind."),
                where=f"studies[{number}].file",
            )
    return finished


def _results(members: Sequence[Member], finished: Sequence[FinishedMember]) -> ComparisonResults:
    offered = [each.comparable for each in finished]
    studies = tuple(
        StudyResults(
            member.name,
            member.file,
            member.loaded.study.kind,
            member.loaded.study.title,
            each.warnings,
            each.conclusion,
        )
        for member, each in zip(members, finished, strict=True)
    )
    return ComparisonResults(
        warnings=(
            *_mixed_kinds(studies),
            *unlike_warnings([each.name for each in studies], offered),
            *(under_name(each.name, warning) for each in studies for warning in each.warnings),
        ),
        studies=studies,
        inputs=input_differences(members),
        figures=tuple(map(figure_results, matched([each.figures for each in offered]))),
        verdicts=tuple(verdict_results(offered)),
    )


def _mixed_kinds(studies: Sequence[StudyResults]) -> list[Text]:
    kinds = dict.fromkeys(TITLES[each.kind] for each in studies)
    vi = "Các bài toán khác loại ({kinds}), nên chênh lệch có thể do phương pháp tính chứ không chỉ do số liệu."
    en = "The studies are of different kinds ({kinds}), so a change may come from the method as well as the inputs."
    return [Text(vi, en, kinds=join(kinds))] if len(kinds) > 1 else []
