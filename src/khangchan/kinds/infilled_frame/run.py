"""Running an `infilled-frame` study."""

from khangchan.kinds.infilled_frame.analysis.models import analyse, propagate_frame
from khangchan.kinds.infilled_frame.analysis.structure import plane_frame
from khangchan.kinds.infilled_frame.comparable import comparable
from khangchan.kinds.infilled_frame.report import exports, report
from khangchan.kinds.infilled_frame.results import InfilledFrameResults, collect_results
from khangchan.kinds.infilled_frame.schema import Schema
from khangchan.studyfile.kind import Context, Outcome
from khangchan.text import Text


def run(study: Schema, context: Context) -> Outcome[InfilledFrameResults]:
    analysis = analyse(plane_frame(study))
    uncertainty = propagate_frame(study, analysis)
    results = collect_results(analysis, uncertainty)
    return Outcome(
        results=results,
        subject=Text("Khung phẳng có khối xây chèn", "A plane frame with masonry infill"),
        summary=report.summary(results),
        sections=lambda: [
            *report.sections(study, analysis, results),
            *uncertainty.section(report.shown(results)),
        ],
        sheets=lambda: [*exports.sheets(analysis, results), *uncertainty.sheets(report.shown(results))],
        exports=lambda: exports.scripts(study.title, analysis),
        comparable=lambda: comparable(results),
    )
