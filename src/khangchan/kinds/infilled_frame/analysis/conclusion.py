"""What an `infilled-frame` study concludes: whether the infill leaves a soft storey or a short column."""

from collections.abc import Iterator, Mapping

from khangchan.assessment.conclusion import Conclusion, Reason, conclude
from khangchan.assessment.infill.plane_frame import short_columns, softness
from khangchan.kinds.infilled_frame.analysis.models import MODELS, Analysis
from khangchan.parts.words import at_code_and_mean
from khangchan.text import Text, join
from khangchan.uncertainty import Uncertain

_NOT_CHECKED = (
    Text("khả năng chịu lực của cột, dầm và khối xây", "the strength of the columns, beams and brickwork"),
    Text("chuyển vị ngang so với giới hạn", "the sway against any limit"),
    Text("phá hoại ngoài mặt phẳng", "out-of-plane failure"),
)
_UNSETTLED = Reason(
    "incomplete",
    "mesh",
    Text("mô hình phần tử màng", "the membranes"),
    Text("lưới đã đạt số phần tử tối đa mà chưa hội tụ.", "the mesh reached its limit before converging."),
    Text("Tính một phần nhỏ hơn của khung.", "Analyse a smaller part of the frame."),
)


def conclusion(analysis: Analysis, statistics: Mapping[str, Uncertain]) -> Conclusion:
    reasons = list(_soft_storeys(analysis, statistics))
    if columns := short_columns(analysis.frame):
        finding = Text(
            "lỗ mở sát cột tạo ra cột ngắn, mà lực cắt theo 5.9(2) chưa được kiểm tra.",
            "an opening beside it makes a short column, whose shear under 5.9(2) is not checked.",
        )
        mend = Text(
            "Dời lỗ mở xa cột, hoặc kiểm tra cột theo 5.9.", "Move the opening away, or check the column to 5.9."
        )
        reasons.append(Reason("incomplete", "short_column", join((each.name for each in columns), ", "), finding, mend))
    return conclude([*reasons, *([] if analysis.mesh.converged else [_UNSETTLED])], _NOT_CHECKED)


def _soft_storeys(analysis: Analysis, statistics: Mapping[str, Uncertain]) -> Iterator[Reason]:
    """Each by the model in which it is softest."""
    code = {key: softness(response.storey_stiffnesses) for key, response in analysis.responses.items()}
    for storey in range(len(code["bare"])):
        found = {key: (float(each[storey]), statistics.get(f"{key}.softness.{storey}")) for key, each in code.items()}
        worst = {key: spread.design if spread else value for key, (value, spread) in found.items()}
        model = max(worst, key=worst.__getitem__)
        if worst[model] > 1:
            value, spread = found[model]
            finding = Text(
                "tầng mềm (4.2.3.3(3)) theo mô hình “{model}”: tỷ số giữa độ cứng và mức tối thiểu chỉ đạt {found}.",
                "a soft storey (4.2.3.3(3)) in the model “{model}”: of the stiffness needed, it has {found}.",
                model=MODELS[model],
                found=at_code_and_mean(1 / value, 1 / spread.mean if spread else None, ".0%"),
            )
            mend = Text(
                "Thêm tường chèn hoặc tăng tiết diện cột ở tầng mềm, hoặc thiết kế cột với nội lực tăng theo "
                "4.3.6.3.2.",
                "Infill the soft storey or enlarge its columns, or design them for the larger forces of 4.3.6.3.2.",
            )
            yield Reason(
                "fail", "soft_storey", Text("tầng {n}", "storey {n}", n=storey + 1), finding, mend, worst[model]
            )
