"""The calculation report of a building's analysis, in the order that a checker reads it."""

from khangchan.kinds.building.analysis.assessment import Assessment
from khangchan.kinds.building.report.basis import basis_sections
from khangchan.kinds.building.report.drift import drift_section
from khangchan.kinds.building.report.infill import infill_sections
from khangchan.kinds.building.report.method import forces_section, modes_section
from khangchan.kinds.building.report.recheck import recheck_sections
from khangchan.kinds.building.report.regularity import regularity_sections
from khangchan.kinds.building.report.second_order import second_order_section
from khangchan.kinds.building.report.symbols import SYMBOLS
from khangchan.kinds.building.report.system import behaviour_sections, system_section
from khangchan.kinds.building.report.uncertainty import uncertainty_sections
from khangchan.parts.action import action_sections
from khangchan.report.document import Section
from khangchan.text import Text


def sections(assessment: Assessment) -> list[Section]:
    """From the modes on, they are of the analysis that the conclusion rests on."""
    study, results, checked = assessment.study, assessment.results, assessment.checked
    above = [storey.name for storey in results.storeys[checked.base :]]
    premises = [
        *regularity_sections(results.regularity, above),
        system_section(assessment.premises),
        *behaviour_sections(assessment.premises, assessment.action),
    ]
    heading = Text("Tính đều đặn, hệ kết cấu và hệ số ứng xử", "Regularity, structural system and behaviour factor")
    return [
        *basis_sections(assessment),
        Section("", assessment.source.blocks()),
        *action_sections(assessment.action, study.uncertainty.settings()),
        Section(heading, premises, symbols=SYMBOLS),
        *recheck_sections(assessment),
        modes_section(assessment),
        forces_section(assessment),
        drift_section(assessment),
        second_order_section(assessment),
        *infill_sections(checked),
        *uncertainty_sections(assessment),
    ]
