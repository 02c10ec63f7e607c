"""What a bridge's report finds and recommends, beside its verdict."""

from collections.abc import Iterator

from khangchan.assessment.pushover.pier import MemberCapacity
from khangchan.kinds.bridge.analysis.assessment import Assessment
from khangchan.kinds.bridge.analysis.failure import each_of, shear_failures
from khangchan.kinds.bridge.report.basis import usual_bearing_states
from khangchan.parts.fragility import fragility_conclusion
from khangchan.report.conclusion import RECOMMENDATIONS
from khangchan.report.document import Block, Bullets, Paragraph, Section
from khangchan.text import Text


def conclusion_sections(assessment: Assessment) -> list[Section]:
    found: list[Block] = [*_ductile_piers(assessment), *fragility_conclusion(assessment.fit)]
    advice = list(_recommendations(assessment))
    return [
        Section("", found, part="conclusion"),
        Section(RECOMMENDATIONS, [Bullets(advice)] if advice else [], part="conclusion"),
    ]


def _ductile_piers(assessment: Assessment) -> Iterator[Paragraph]:
    """The others have their warnings."""
    sheared = {each.pier for each in shear_failures(assessment.capacities)}
    tested = (pier for pier, each in assessment.capacities.items() if isinstance(each, MemberCapacity))
    if ductile := [pier for pier in tested if pier not in sheared]:
        vi = "{piers} có dạng phá hoại dẻo: theo cả hai phương, trụ chảy dẻo do uốn và không bị phá hoại cắt."
        en = "{piers} is ductile: in both directions it yields in bending and does not fail in shear."
        yield Paragraph(Text(vi, en, piers=each_of(ductile)))


def _recommendations(assessment: Assessment) -> Iterator[Text]:
    if usual_bearing_states(assessment):
        yield Text(
            "Đối chiếu các chuyển vị giới hạn của gối với số liệu của nhà sản xuất loại gối được dùng.",
            "Compare the bearings' limiting displacements with their maker's figures.",
        )
    if assessment.study.analysis.seat_width is None:
        yield Text(
            "Kiểm tra chiều rộng bệ kê gối và biện pháp chống rơi dầm theo tiêu chuẩn thiết kế cầu.",
            "Check the seat widths, and the restraint against unseating, to the bridge design standard.",
        )
    if assessment.study.records.synthetic is not None:
        yield Text(
            "Khi có giản đồ gia tốc ghi được phù hợp với địa điểm, nên lập lại các đường cong với các giản đồ đó.",
            "Fit the curves again to recorded motions that suit the site, where there are any.",
        )
