"""How the time histories are run, and the models that they shake."""

from khangchan.kinds.building_history.analysis.assessment import Assessment
from khangchan.kinds.building_history.analysis.models import MODELS
from khangchan.kinds.building_history.report import tables
from khangchan.parts.building.infill.report import STRUT_SOURCES, WEIGHTLESS
from khangchan.parts.uncertainty.labels import input_labels
from khangchan.parts.words import METHOD_AND_ASSUMPTIONS
from khangchan.report.document import Block, Bullets, Calculation, Paragraph, Section
from khangchan.text import Text, join, key_hint

_MOST_STRUT_SIZES = 60
_METHOD = (
    Text(
        "Hai thành phần ngang của mỗi giản đồ gia tốc tác động đồng thời, theo X và Y. Không xét độ lệch tâm ngẫu "
        "nhiên.",
        "The two horizontal components of a record act together, along X and Y. There is no accidental eccentricity.",
    ),
    Text(
        "Mỗi giản đồ tác động theo cả chiều dương và chiều âm, hai thành phần cùng đổi dấu, và lấy phản ứng lớn hơn "
        "(4.3.3.4.1(7)).",
        "Each record acts as given and with both components reversed, and the greater response is kept (4.3.3.4.1(7)).",
    ),
    Text(
        "Mô hình đàn hồi và mô hình P-Δ kể đến khối lượng của tường chèn, nếu có, nhưng không kể độ cứng của nó. Hiệu "
        "ứng bậc hai (P-Δ) tính với lực dọc do G + ψ~2~·Q. Cả hai mô hình được giải bằng cộng tác dụng các dạng dao "
        "động; mỗi dạng được tích phân chính xác, và phần khối lượng còn lại được kể đến bằng hiệu chỉnh tĩnh.",
        "The elastic and P-delta models have any infill's mass but not its stiffness. P-delta uses the axial forces "
        "under G + ψ~2~·Q. Both are solved by modal superposition, each mode integrated exactly, with a static "
        "correction for the rest of the mass.",
    ),
    Text(
        "Chuyển vị đo tại tâm khối lượng, tính từ vị trí cân bằng dưới tải trọng đứng. Mô men cột gồm cả phần do tải "
        "trọng đứng. Lực cắt đáy không gồm lực cản. Kết quả không ghi phương là trị lớn hơn trong hai phương X và Y.",
        "Displacements are those of the centres of mass, from where gravity leaves them. Column moments include "
        "gravity. Base shear leaves out damping forces. A result with no direction is the greater of X and Y.",
    ),
)
_STRUTS = Text(
    "Trong mô hình có tường chèn, mỗi ô chèn là hai thanh chống chéo đàn hồi chỉ chịu nén, đặt vào sau tải trọng "
    "đứng, có chiều rộng theo Mainstone và giảm theo lỗ mở. Mô hình này được tích phân trực tiếp theo Newmark; chu kỳ "
    "của nó tính với nửa độ cứng của mỗi thanh. Thanh chống nối vào nút khung, nên mô men cột không gồm tác dụng cục "
    "bộ của tường lên cột (5.9).",
    "In the infilled model each panel is two elastic, compression-only diagonal struts, fitted after gravity, of "
    "Mainstone's width reduced for openings. This model is integrated directly by Newmark's method, and its periods "
    "count each strut at half its stiffness. Struts meet the frame at its joints, so column moments leave out the "
    "infill's local thrust (5.9).",
)
_DAMPING = Text(
    "Mọi mô hình dùng cản Rayleigh. Trong hai dạng cơ bản theo X và Y, dạng có chu kỳ dài hơn nhận tỷ số cản của phổ.",
    "Every model has Rayleigh damping. Of its fundamental modes along X and Y, the longer gets the spectrum's ratio.",
)
_UNDAMPED_STRUTS = Text(
    "Thanh chống không có cản, nên ở mô hình có tường chèn, a~0~ và a~1~ được tăng lên để bù.",
    "Struts are undamped, so the infilled model's a~0~ and a~1~ are raised to make up for it.",
)
_SYMBOLS = {
    "a~0~": Text("hệ số cản tỷ lệ với khối lượng", "factor of the damping on mass"),
    "a~1~": Text("hệ số cản tỷ lệ với độ cứng", "factor of the damping on stiffness"),
    "ξ": Text("tỷ số cản", "damping ratio"),
    "T~a~": Text("chu kỳ cơ bản dài hơn", "the longer fundamental period"),
    "T~b~": Text(
        "trị nhỏ hơn giữa một phần ba T~a~ và chu kỳ cơ bản còn lại",
        "a third of T~a~, or the other fundamental period if that is less",
    ),
}


def basis_section(assessment: Assessment) -> Section:
    infilled = "infilled" in assessment.results.histories
    items = [statistic_words(assessment), *_METHOD, _STRUTS if infilled else no_infill(assessment)]
    if not all(panel.weight for panel in assessment.source.meshed.drawn.infill):
        items.append(WEIGHTLESS)
    if assessment.results.sampled:
        items.append(_sampled(assessment))
    return Section(METHOD_AND_ASSUMPTIONS, [Bullets(items), *(STRUT_SOURCES if infilled else ())], "basis")


def models_section(assessment: Assessment) -> Section:
    results = assessment.results
    words = join([_DAMPING, *[_UNDAMPED_STRUTS] * ("infilled" in results.models)], " ")
    blocks: list[Block] = [Paragraph(words), _rayleigh(assessment), tables.models_table(results)]
    if assessment.nominal.panels:
        struts = tables.strut_sizes(assessment)
        blocks.append(struts if len(struts.rows) <= _MOST_STRUT_SIZES else Paragraph(tables.STRUTS_IN_WORKBOOK))
    return Section(Text("Các mô hình phân tích", "The models analysed"), blocks, symbols=_SYMBOLS)


def statistic_words(assessment: Assessment) -> Text:
    count = len(assessment.structures)
    if assessment.results.statistic == "mean":
        vi = "Kết quả là trung bình của {n} giản đồ gia tốc (4.3.3.4.3(3))."
        return Text(vi, "Results are the mean of {n} records (4.3.3.4.3(3)).", n=count)
    return Text(
        "Kết quả là giá trị bao của {n} giản đồ gia tốc; chỉ được lấy trung bình khi có từ 7 giản đồ khác nhau thỏa "
        "mãn 3.2.3.1 (4.3.3.4.3(3)).",
        "Results are the envelope over the records, {n} in all; the mean needs 7 different ones that satisfy 3.2.3.1 "
        "(4.3.3.4.3(3)).",
        n=count,
    )


def no_infill(assessment: Assessment) -> Text:
    if assessment.nominal.panels:
        return Text(
            "Không có mô hình với tường chèn: lỗ mở quá lớn nên không ô nào tạo thành thanh chống.",
            "There is no infilled model: the openings are too large for any panel to form a strut.",
        )
    return Text(
        "Không có mô hình với tường chèn vì số liệu không có ô chèn nào{key}.",
        "There is no infilled model, as no panel is given{key}.",
        key=key_hint("[[building.infill]]"),
    )


def _sampled(assessment: Assessment) -> Text:
    labels = input_labels(assessment.study)
    return Text(
        "Các số liệu sau là bất định: {names}. Mỗi giản đồ tác động lên một công trình có bộ số liệu riêng, lấy mẫu "
        "theo phương pháp siêu khối Latin, như nhau cho mọi mô hình. Các bảng số liệu và chu kỳ dùng giá trị danh "
        "nghĩa.",
        "These inputs are uncertain: {names}. Each record shakes a building of its own, drawn by Latin hypercube and "
        "the same for every model. The tables of inputs and periods use the nominal values.",
        names=join(labels[key] for key in assessment.results.sampled),
    )


def _rayleigh(assessment: Assessment) -> Calculation:
    dynamics = assessment.nominal.stable["elastic"].dynamics
    (longer, shorter), (on_mass, on_stiffness) = dynamics.anchors, dynamics.factors
    return Calculation(
        Text("Các hệ số cản của mô hình “{model}”", "Damping factors of model “{model}”", model=MODELS["elastic"]),
        Text("a~0~ = 4·π·ξ/(T~a~ + T~b~); a~1~ = ξ·T~a~·T~b~/(π·(T~a~ + T~b~))"),
        Text(
            "a~0~ = 4·π·{xi}/({a:.3f} + {b:.3f}) = {a0} 1/s; a~1~ = {xi}·{a:.3f}·{b:.3f}/(π·({a:.3f} + {b:.3f})) = "
            "{a1} s",
            xi=dynamics.ratio,
            a=longer,
            b=shorter,
            a0=on_mass,
            a1=on_stiffness,
        ),
    )
