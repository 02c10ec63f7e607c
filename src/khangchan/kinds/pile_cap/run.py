"""Running a `pile-cap` study."""

from khangchan.kinds.pile_cap.analysis.cautions import cautions
from khangchan.kinds.pile_cap.analysis.conclusion import conclusion
from khangchan.kinds.pile_cap.analysis.inputs import Joints, loaded_caps
from khangchan.kinds.pile_cap.analysis.uncertain import (
    failure_probabilities,
    reported_checks,
    with_means,
    worst_of_caps,
)
from khangchan.kinds.pile_cap.comparable import comparable
from khangchan.kinds.pile_cap.report import report
from khangchan.kinds.pile_cap.results import PileCapResults, cap_results
from khangchan.kinds.pile_cap.schema import Schema
from khangchan.parts.uncertainty.scalars import propagate_study
from khangchan.studyfile.kind import Context, Outcome
from khangchan.text import Text


def run(study: Schema, context: Context) -> Outcome[PileCapResults]:
    joints, warnings, left_out = _joints(study, context)
    caps = [cap_results(loaded) for loaded in loaded_caps(study, joints)]
    cautioned, reported = cautions(study, caps), reported_checks(caps)
    uncertainty = propagate_study(
        study,
        lambda case: worst_of_caps(case, joints, reported),
        study.uncertainty.settings(),
        costly=len(caps) > 1,
        scales={f"{name}.utilisation": 1.0 for name in reported},
    )
    caps = with_means(study, joints, caps, uncertainty)
    worst = max(caps, key=lambda each: each.severity)
    results = PileCapResults(
        **vars(worst.results),
        conclusion=conclusion(caps, left_out),
        edition=study.edition,
        caps=tuple(each.results for each in caps) if joints else (),
        failure_probability=failure_probabilities(uncertainty, reported),
        warnings=(*warnings, *cautioned, *uncertainty.warnings),
        **uncertainty.results,
    )
    return Outcome(
        results=results,
        subject=Text(
            "Kiểm tra đài cọc theo TCVN 5574:{year}", "Check of pile caps to TCVN 5574:{year}", year=study.edition
        ),
        summary=report.summary(results),
        sections=lambda: [
            *report.sections(caps, results, study.foundation),
            *uncertainty.section(report.SHOWN),
        ],
        sheets=lambda: [*report.sheets(worst, results), *uncertainty.sheets(report.SHOWN)],
        comparable=lambda: comparable(results),
    )


def _joints(study: Schema, context: Context) -> tuple[Joints, list[Text], list[str]]:
    if study.foundation is None:
        return {}, [], []
    from khangchan.kinds.pile_cap.analysis.joints import read_joints

    return read_joints(study, study.foundation, context)
