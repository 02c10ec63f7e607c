"""The method and the assumptions that a building's calculation rests on."""

from khangchan.kinds.building.analysis.assessment import Assessment
from khangchan.parts.building.modal_report import COMBINATIONS
from khangchan.parts.building.wording import larger_of_two
from khangchan.report.document import Bullets, Section
from khangchan.structures.building.soundness import stability_notes
from khangchan.text import Text, Words

_ALREADY_CRACKED = Text(
    "Người thiết kế khai báo rằng độ cứng của mô hình đã kể đến vết nứt của bê tông (4.3.1(6)); điều này không được "
    "kiểm tra.",
    "The designer declares that the model's stiffness allows for the cracking of concrete (4.3.1(6)); this is not "
    "tested.",
)


def basis_sections(assessment: Assessment) -> list[Section]:
    seismic, declared = assessment.seismic, assessment.study.analysis.already_cracked
    labels = assessment.labels
    assumptions = [*seismic.building.notes, *stability_notes(seismic.solved), *[_ALREADY_CRACKED] * declared]
    return [
        Section(Text("Phương pháp tính toán", "Method"), [Bullets(_method(assessment))], "basis"),
        *larger_of_two([labels[name] for name in assessment.model.variables]),
        Section(Text("Giả thiết của mô hình", "Assumptions of the model"), [Bullets(assumptions)], "basis"),
    ]


def _method(assessment: Assessment) -> list[Words]:
    analysis = Text("phương pháp phân tích lực ngang (4.3.3.2)", "the lateral-force method (4.3.3.2)")
    if assessment.checked.seismic.method == "modal":
        analysis = Text(
            "phân tích phổ phản ứng dạng dao động (4.3.3.3), dùng {rule}",
            "modal response spectrum analysis (4.3.3.3), with {rule}",
            rule=COMBINATIONS[assessment.study.analysis.combination],
        )
    return [
        Text(
            "Nhà được tính trên mô hình không gian đàn hồi tuyến tính, bằng {analysis}.",
            "The building is analysed as a linear elastic model in space, by {analysis}.",
            analysis=analysis,
        ),
        Text(
            "Động đất tác động theo hai phương ngang X và Y, có kể xoắn ngẫu nhiên. Kết quả ghi “X” hoặc “Y” là do "
            "tác động theo riêng phương đó. “Tổ hợp 100/30” là 100% hệ quả của một phương cộng 30% của phương kia, "
            "lấy trường hợp bất lợi hơn (4.3.3.5.1).",
            "The earthquake acts along X and along Y, with accidental torsion. A result marked “X” or “Y” is for the "
            "action along that axis alone. “100/30” is all of one direction's effect with 30% of the other's, "
            "whichever way is worse (4.3.3.5.1).",
        ),
        Text(
            "Số hiệu điều, bảng và công thức không kèm tên tiêu chuẩn là của {standard}.",
            "Clauses, tables and equations that name no standard are those of {standard}.",
            standard=assessment.action.standard,
        ),
    ]
