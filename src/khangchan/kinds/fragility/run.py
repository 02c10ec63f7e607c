"""Running a `fragility` study."""

from khangchan.fragility.curves import SYSTEM
from khangchan.kinds.fragility.analysis import (
    first_failure,
    fitted,
    propagate_given,
    uncertain_results,
    uncertain_warnings,
)
from khangchan.kinds.fragility.comparable import comparable
from khangchan.kinds.fragility.report import sections, uncertain_section, uncertain_tables
from khangchan.kinds.fragility.results import FragilityResults
from khangchan.kinds.fragility.schema import Schema
from khangchan.parts.action import resolve_elastic_action
from khangchan.parts.fragility import fitted_outlook, fragility_summary, report
from khangchan.parts.fragility.exports import fragility_exports
from khangchan.parts.uncertainty.labels import input_labels
from khangchan.report.document import Section, Sheet
from khangchan.studyfile.kind import Context, Outcome
from khangchan.text import Text


def run(study: Schema, context: Context) -> Outcome[FragilityResults]:
    action = resolve_elastic_action(study.site, study.spectrum)
    fit = fitted(study.fragility, action, context)
    propagation = propagate_given(study.fragility, fit.hazard, study.uncertainty.settings())
    spread = uncertain_results(fit, propagation) if propagation else None

    def all_sections() -> list[Section]:
        extra = (
            [uncertain_section(fit, propagation, spread, input_labels(study.fragility))]
            if propagation and spread
            else []
        )
        return [*sections(study.fragility, fit, action), *extra]

    def sheets() -> list[Sheet]:
        tables = enumerate(uncertain_tables(fit, spread) if spread else [], 1)
        extra = [Sheet(Text("Bất định {n}", "Uncertainty {n}", n=number), table) for number, table in tables]
        return [*report.fragility_sheets(fit), *extra]

    results = FragilityResults(
        outlook=fitted_outlook(fit, first_failure(fit)),
        warnings=(
            *(action.warnings if action else ()),
            *fit.warnings,
            *(uncertain_warnings(fit, propagation) if propagation else ()),
        ),
        method=fit.method,
        intensity=fit.measure,
        fragility=fit.fragility if fit.limit_states else fit.fragility[SYSTEM],
        evaluate_at=fit.evaluate_at,
        state_probabilities=fit.state_probabilities,
        risk=fit.given_risk if fit.limit_states or fit.given_risk is None else fit.given_risk[SYSTEM],
        demand_models=fit.demand_models,
        collapse_model=fit.collapse_model,
        ranking=fit.ranking,
        record_counts=fit.record_counts,
        uncertainty=spread,
    )
    return Outcome(
        results=results,
        subject=report.CURVES,
        summary=fragility_summary(fit),
        sections=all_sections,
        sheets=sheets,
        exports=lambda: fragility_exports(fit, study.title),
        comparable=lambda: comparable(fit, spread),
    )
