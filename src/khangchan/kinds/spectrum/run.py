"""Running a `spectrum` study."""

from khangchan.kinds.spectrum.analysis import collect_results, propagate_spectra
from khangchan.kinds.spectrum.comparable import comparable
from khangchan.kinds.spectrum.report import body, spread
from khangchan.kinds.spectrum.results import SpectrumResults
from khangchan.kinds.spectrum.schema import Schema
from khangchan.parts.action import action_sections, action_sheets, etabs_exports, resolve_action
from khangchan.studyfile.kind import Context, Outcome
from khangchan.text import Text


def run(study: Schema, context: Context) -> Outcome[SpectrumResults]:
    action = resolve_action(study.site, study.spectrum, uncertain_damping=True)
    settings = study.uncertainty.settings()
    propagation = propagate_spectra(study, action)
    results = collect_results(study, action, propagation)
    return Outcome(
        results=results,
        subject=Text("Phổ phản ứng theo {standard}", "Response spectra to {standard}", standard=action.standard),
        summary=spread.summary(action, results),
        sections=lambda: [
            *action_sections(action, settings),
            *body.sections(study, action, results),
            *spread.uncertainty_sections(study, action, propagation, results),
        ],
        sheets=lambda: [*spread.sheets(study, action, propagation, results), *action_sheets(action, settings)],
        exports=lambda: etabs_exports(action, settings),
        comparable=lambda: comparable(action, settings, results),
    )
