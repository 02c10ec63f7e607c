"""A building's conclusion: its checks' reasons, what it should check and cannot, and what lies outside it."""

from collections.abc import Iterator

from khangchan.assessment.conclusion import Conclusion, Reason, conclude
from khangchan.assessment.foundations import reasons as of_foundations
from khangchan.assessment.foundations.design import Foundations
from khangchan.assessment.members.gravity import GravityLoad
from khangchan.assessment.members.reasons import member_reasons, members_not_checked
from khangchan.assessment.members.rules import Rules
from khangchan.assessment.walls.reasons import wall_reasons, walls_not_checked
from khangchan.kinds.building.analysis.assessment import Assessment
from khangchan.kinds.building.analysis.design.frames import Frames
from khangchan.kinds.building.analysis.design.walls import ShearWalls
from khangchan.kinds.building.analysis.reasons import premise_reasons
from khangchan.text import Hint, Text

_WHOLE = Text("toàn nhà", "the whole building")
_MOST_BEYOND_MASS = 0.1  # more than φ of 4.2.4 takes from the imposed load of usual floors


def building_conclusion(
    assessment: Assessment,
    rules: Rules,
    gravity: GravityLoad,
    frames: Frames | None,
    walls: ShearWalls | None,
    foundations: Foundations,
) -> Conclusion:
    reasons, outside = [*premise_reasons(assessment), *_unproven(rules, gravity)], [*_outside()]
    if frames:
        reasons += member_reasons(frames.members)
        outside += members_not_checked(frames.members)
    if walls:
        reasons += wall_reasons(walls.found)
        outside += walls_not_checked(walls.found)
    return conclude(reasons + of_foundations.reasons(foundations), outside + of_foundations.not_checked(foundations))


def _unproven(rules: Rules, gravity: GravityLoad) -> Iterator[Reason]:
    if gravity.beyond_mass > _MOST_BEYOND_MASS * gravity.total:
        finding = Text(
            "nguồn khối lượng thiếu {share:.0%} của G + ψ~2~·Q (3.2.4), nên lực động đất bị tính thiếu.",
            "the mass source lacks {share:.0%} of G + ψ~2~·Q (3.2.4), so the seismic forces are understated.",
            share=gravity.beyond_mass / gravity.total,
        )
        mend = Text(
            "Hãy đưa toàn bộ tải trọng thường xuyên và phần ψ~E~ của tải trọng tạm thời vào nguồn khối lượng của mô "
            "hình ETABS{name}.",
            "Put all the permanent load, and ψ~E~ of the imposed load, into the Mass Source in ETABS.",
            name=Hint(" (Mass Source)"),
        )
        yield Reason("incomplete", "mass_source", _WHOLE, finding, mend)
    if rules.ductility == "DCH":
        finding = Text(
            "các quy định của 5.5 cho DCH chưa được kiểm tra, trừ ν~d~; cấu kiện chỉ được kiểm tra theo 5.4.",
            "the rules of 5.5 for DCH are not checked, apart from ν~d~; members are checked only to 5.4.",
        )
        mend = Text("Hãy kiểm tra riêng theo 5.5, hoặc thiết kế theo DCM.", "Check 5.5 apart, or design for DCM.")
        yield Reason("incomplete", "ductility_class", _WHOLE, finding, mend)


def _outside() -> Iterator[Text]:
    yield Text(
        "tải trọng gió, các phương án chất tải trọng tạm thời, độ võng, vết nứt và chịu lửa",
        "wind, patterned imposed load, deflection, cracking in service and fire",
    )
    yield Text(
        "sàn, kể cả chọc thủng và sự làm việc của tấm cứng (4.4.2.5), và cầu thang",
        "slabs, with their punching and their action as diaphragms (4.4.2.5), and stairs",
    )
    yield Text(
        "neo, nối và cắt cốt thép (5.6); xoắn, uốn ngang và độ lệch tâm của dầm (5.4.1.2.1)",
        "anchorage, laps and curtailment (5.6); beams' torsion, sideways bending and eccentricity (5.4.1.2.1)",
    )
    yield Text(
        "thành phần đứng của động đất (4.3.3.5.2); bộ phận phi kết cấu và tường chèn ngoài mặt phẳng (4.3.5, 4.3.6.4)",
        "the vertical action (4.3.3.5.2); non-structural elements, and infill out of its plane (4.3.5, 4.3.6.4)",
    )
