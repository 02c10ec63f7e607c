"""Running a `glazing` study."""

from dataclasses import replace
from functools import cache

from khangchan.components.glazing.pane import linear
from khangchan.components.glazing.plate import Field, Plate, large_deflection_field
from khangchan.components.glazing.plate_table import Solver, interpolating
from khangchan.kinds.glazing.analysis.cautions import cautions
from khangchan.kinds.glazing.analysis.checks import least_thicknesses
from khangchan.kinds.glazing.analysis.conclusion import conclusion, judged
from khangchan.kinds.glazing.analysis.evaluation import evaluate, failure_probabilities, scalars
from khangchan.kinds.glazing.comparable import comparable
from khangchan.kinds.glazing.report import report
from khangchan.kinds.glazing.results import GlazingResults
from khangchan.kinds.glazing.schema import Schema
from khangchan.parts.uncertainty.scalars import propagate_study
from khangchan.studyfile.kind import Context, Outcome
from khangchan.text import Text


def run(study: Schema, context: Context) -> Outcome[GlazingResults]:
    unsolved: list[float] = []

    @cache
    def large(plate: Plate, load: float) -> Field:
        field = large_deflection_field(plate, load)
        if not field.converged:
            unsolved.append(load)
        return field

    plain, leaves = evaluate(study, linear, large)
    solvers: list[Solver] = [linear, large]
    if study.pane:
        chosen = linear if study.checks.theory == "linear" else large
        plain = replace(plain, least_thickness=least_thicknesses(study, study.pane, chosen))
        solvers = [interpolating(each, study.pane.pane().plate) for each in solvers]
    uncertainty = propagate_study(
        study, lambda case: scalars(*evaluate(case, *solvers)), study.uncertainty.settings(), costly=False
    )
    plain = replace(plain, checks=judged(plain.checks, uncertainty.statistics))
    concluded = conclusion(study, plain)
    results = GlazingResults(
        **vars(plain),
        conclusion=concluded,
        passes=concluded.status == "pass",
        warnings=(*cautions(study, plain, leaves[-1], bool(unsolved)), *uncertainty.warnings),
        failure_probability=failure_probabilities(uncertainty),
        **uncertainty.results,
    )
    return Outcome(
        results=results,
        subject=Text("Kiểm tra vách kính chịu gió", "Glazing under wind"),
        summary=report.summary(results),
        sections=lambda: [
            *report.sections(study, results, leaves, large),
            *uncertainty.section(report.SHOWN),
        ],
        sheets=lambda: [*report.sheets(study, results), *uncertainty.sheets(report.SHOWN)],
        comparable=lambda: comparable(results),
    )
