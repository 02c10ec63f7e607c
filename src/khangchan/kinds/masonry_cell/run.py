"""Running a `masonry-cell` study."""

from dataclasses import replace

from khangchan.kinds.masonry_cell.analysis import cell_results, coarse_mesh, constants_of
from khangchan.kinds.masonry_cell.comparable import comparable
from khangchan.kinds.masonry_cell.report import report
from khangchan.kinds.masonry_cell.results import CellResults
from khangchan.kinds.masonry_cell.schema import Schema
from khangchan.parts.uncertainty.scalars import propagate_study
from khangchan.structures.masonry.cell.homogenisation import plate_stiffness, refinements
from khangchan.studyfile.kind import Context, Outcome
from khangchan.text import Text


def run(study: Schema, context: Context) -> Outcome[CellResults]:
    cell = study.cell.cell()
    plates = [plate_stiffness(cell, divisions) for divisions in refinements(cell)]
    uncertainty = propagate_study(
        study,
        lambda case: constants_of(case, study),
        study.uncertainty.settings(),
        costly=True,
        scales={"nu12": 1.0, "sap2000.U12": 1.0},
    )
    plain = cell_results(cell, plates)
    warnings = (*coarse_mesh(plain.mesh_error), *uncertainty.warnings)
    results = replace(plain, warnings=warnings, **uncertainty.results)
    return Outcome(
        results=results,
        subject=Text("Độ cứng tương đương của khối xây gạch", "Equivalent stiffness of brickwork"),
        summary=report.summary(results),
        sections=lambda: [
            *report.sections(cell, plates[-1], results),
            *uncertainty.section(report.SHOWN),
        ],
        sheets=lambda: [*report.sheets(results), *uncertainty.sheets(report.SHOWN)],
        comparable=lambda: comparable(results),
    )
