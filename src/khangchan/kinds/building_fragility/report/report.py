"""The report of a frame's study, in the order that a checker reads it."""

from khangchan.kinds.building_fragility.analysis.assessment import DAMPED_PERIODS, Assessment, Shaken
from khangchan.kinds.building_fragility.report.assumptions import assumptions_section
from khangchan.kinds.building_fragility.report.behaviour import behaviour_section
from khangchan.kinds.building_fragility.report.failures import failure_sections
from khangchan.kinds.building_fragility.report.pushovers import pushover_section
from khangchan.kinds.building_fragility.report.structure import structure_sections
from khangchan.kinds.building_fragility.report.summary import conclusion_section, summary_section
from khangchan.kinds.building_fragility.schema import Schema
from khangchan.parts.action import elastic_action_sections
from khangchan.parts.fragility import fragility_sections
from khangchan.parts.fragility_campaign import analyses_blocks
from khangchan.parts.fragility_campaign.sampling import sample_sections
from khangchan.parts.fragility_campaign.script import script_section
from khangchan.parts.records import record_set_blocks
from khangchan.parts.uncertainty.labels import input_labels
from khangchan.parts.words import TIME_HISTORIES
from khangchan.report.document import Paragraph, Section
from khangchan.text import Text


def sections(assessment: Assessment) -> list[Section]:
    study = assessment.study
    return [
        summary_section(assessment),
        assumptions_section(assessment),
        *elastic_action_sections(assessment.action, study.uncertainty.settings()),
        *structure_sections(assessment),
        pushover_section(assessment),
        behaviour_section(assessment),
        *failure_sections(assessment),
        *(() if assessment.shaken is None else _shaking_sections(study, assessment.shaken, assessment.periods[0])),
        conclusion_section(assessment),
        script_section(assessment.frame.model),
    ]


def _shaking_sections(study: Schema, shaken: Shaken, T1: float) -> list[Section]:
    method = Text(
        "Phản ứng được xét là tỷ số d~r~/h lớn nhất theo X hoặc Y, tại các cột ngoài cùng của mọi tầng. Khi tỷ số này "
        "đạt {limit:.1%}, phân tích dừng và nhà được coi là sụp đổ. Cản Rayleigh, theo khối lượng và độ cứng ban đầu, "
        "có tỷ số cản {ratio:.1%} tại các chu kỳ {long:.2f} s và {short:.2f} s. Chu kỳ dài nhất của nhà là T~1~ = "
        "{T1:.3f} s.",
        "The demand is the greatest storey drift along X or Y, at the outermost columns of every storey; an analysis "
        "stops as a collapse at {limit:.1%}. Rayleigh damping on mass and initial stiffness is {ratio:.1%} at "
        "{long:.2f} s and {short:.2f} s. T~1~ = {T1:.3f} s is the longest period.",
        limit=study.analysis.collapse_drift,
        ratio=study.analysis.damping,
        long=DAMPED_PERIODS[0] * T1,
        short=DAMPED_PERIODS[1] * T1,
        T1=T1,
    )
    equivalent = Text(
        "Các đường cong được lập theo tỷ số d~r~/h tương đương. Tỷ số này vượt ngưỡng của một trạng thái giới hạn "
        "đúng lúc cấu kiện đầu tiên đạt trạng thái đó trong phân tích, hoặc lúc một tầng đạt chuyển vị đã làm nút "
        "khung hay tường chèn của nó đạt trạng thái đó khi đẩy dần.",
        "The curves are fitted to an equivalent storey drift. It passes a limit state's drift just when the first "
        "member reaches that state in the analysis, or when a storey reaches the drift at which its joints or infill "
        "did so in a pushover.",
    )
    about = [method, equivalent] if study.limit_state_source == "members" else [method]
    return [
        *sample_sections(shaken.sample, study.fragility.seed, input_labels(study)),
        Section(Text("Giản đồ gia tốc", "Records"), record_set_blocks(shaken.record_set)),
        Section(
            TIME_HISTORIES,
            [*map(Paragraph, about), *analyses_blocks(shaken.analyses)],
        ),
        *fragility_sections(shaken.fit, capacities=False),
    ]
