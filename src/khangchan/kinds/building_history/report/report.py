"""The report of a building-history study: the answer first, then what a checker needs to follow it."""

from khangchan.kinds.building_history.analysis.assessment import Assessment
from khangchan.kinds.building_history.analysis.models import MODELS
from khangchan.kinds.building_history.report import drawings as figures
from khangchan.kinds.building_history.report import tables
from khangchan.kinds.building_history.results import HistoryResults
from khangchan.parts.action import elastic_action_sections
from khangchan.parts.building.infill.report import WEIGHTLESS
from khangchan.parts.records import matched_sections
from khangchan.parts.words import SUMMARY, TIME_HISTORIES
from khangchan.report.document import Block, Bullets, Notice, Paragraph, Section
from khangchan.text import Text, Words

_MOST_STRUT_SIZES = 60
_ELASTIC = Text(
    "Đây là phản ứng đàn hồi, không chia cho q: cấu kiện không chảy dẻo và tường chèn không bị nén vỡ. Không dùng "
    "các lực này làm nội lực thiết kế.",
    "These are elastic demands, not divided by q: members do not yield and infill does not crush. The forces are not "
    "design forces.",
)
_METHOD = (
    Text(
        "Hai thành phần ngang của mỗi giản đồ tác động đồng thời, theo X và Y. Không xét độ lệch tâm ngẫu nhiên.",
        "The two horizontal components of a record act together, along X and Y. There is no accidental eccentricity.",
    ),
    Text(
        "Mỗi giản đồ tác động theo cả chiều dương và chiều âm, hai thành phần cùng đổi dấu, và lấy phản ứng lớn hơn "
        "(4.3.3.4.1(7)). Đồ thị theo thời gian ứng với chiều dương.",
        "Each record acts as given and with both components reversed, and the greater response is kept "
        "(4.3.3.4.1(7)). The histories plotted are for the record as given.",
    ),
    Text(
        "Mô hình đàn hồi và P-delta có khối lượng của tường chèn nhưng không có độ cứng của nó. P-delta dùng lực dọc "
        "do G + ψ~2~Q. Cả hai được giải bằng chồng chất dạng dao động, tích phân chính xác từng dạng, có hiệu chỉnh "
        "tĩnh cho phần khối lượng còn lại.",
        "The elastic and P-delta models have any infill's mass but not its stiffness. P-delta uses the axial forces "
        "under G + ψ~2~Q. Both are solved by modal superposition, each mode integrated exactly, with a static "
        "correction for the rest of the mass.",
    ),
    Text(
        "Mọi mô hình dùng cản Rayleigh, C = a~0~M + a~1~K, theo cùng một quy tắc: dạng cơ bản có chu kỳ dài hơn của "
        "mô hình nhận tỷ số cản của phổ; mốc thứ hai là một phần ba chu kỳ đó, hoặc chu kỳ cơ bản kia nếu ngắn hơn.",
        "Every model has Rayleigh damping, C = a~0~M + a~1~K, by one rule: its longer fundamental mode gets the "
        "spectrum's damping ratio, and the second anchor is a third of that period, or the other fundamental period "
        "if shorter.",
    ),
    Text(
        "Chuyển vị tính từ vị trí dưới tải trọng đứng. Lực cắt đáy không gồm lực cản.",
        "Displacements are measured from where gravity leaves the building. Base shear leaves out damping forces.",
    ),
)
_STRUTS = Text(
    "Mỗi ô chèn là hai thanh chống chéo đàn hồi chỉ chịu nén, đặt vào sau tải trọng đứng, có chiều rộng theo Mainstone "
    "(FEMA 356) và giảm theo lỗ mở (Al-Chaar). Mô hình được tích phân trực tiếp theo Newmark. Chu kỳ tính với nửa độ "
    "cứng của mỗi thanh. Thanh chống không có cản, nên a~0~ và a~1~ được tăng lên để bù. Thanh chống nối vào nút "
    "khung, nên mô men cột không gồm tác dụng cục bộ của tường lên cột (5.9).",
    "Each panel is two elastic, compression-only diagonal struts, fitted after gravity, of Mainstone's width "
    "(FEMA 356) reduced for openings (Al-Chaar). This model is integrated directly by Newmark's method. Its periods "
    "count each strut at half its stiffness. Struts are undamped, and a~0~ and a~1~ are raised to make up for it. "
    "They meet the frame at its joints, so column moments leave out the infill's local thrust (5.9).",
)
_SAMPLED = Text(
    "Mỗi giản đồ tác động lên một công trình riêng, lấy mẫu siêu khối Latin, như nhau cho mọi mô hình và cả hai phổ. "
    "Các bảng số liệu và chu kỳ dùng giá trị danh nghĩa.",
    "Each record shakes a building of its own, drawn by Latin hypercube and the same for every model and both "
    "spectra. The tables of inputs and periods use the nominal values.",
)
_SCRIPTS = Text(
    "Thư mục opensees có một tệp OpenSeesPy cho mỗi mô hình; tệp chạy giản đồ đầu tiên của bộ tiêu chuẩn và in chuyển "
    "vị mái cạnh kết quả ở đây.",
    "The opensees folder has an OpenSeesPy script for each model, which runs the first record of the code's set and "
    "prints the roof displacements beside ours.",
)


def summary(assessment: Assessment) -> list[Words]:
    return [*_answers(assessment), _ELASTIC]


def sections(assessment: Assessment) -> list[Section]:
    results = assessment.results
    by_storey = [tables.storeys_table(assessment, name) for name in results.histories]
    profiles = figures.storey_figure(assessment)
    return [
        Section(
            SUMMARY,
            [Bullets(_answers(assessment)), Notice(_ELASTIC, "info"), tables.comparison_table(results)],
        ),
        Section(Text("Các mô hình phân tích", "The models analysed"), _model_blocks(assessment)),
        Section(
            TIME_HISTORIES,
            [*figures.history_figures(assessment), tables.analyses_table(results), Paragraph(_SCRIPTS)],
        ),
        Section(
            Text("Phản ứng theo tầng", "Demands by storey"),
            [*([profiles] if profiles.plots else []), *(table for table in by_storey if table.rows)],
        ),
        Section(Text("Kết cấu", "The structure"), assessment.source.blocks()),
        *elastic_action_sections(assessment.action, assessment.study.uncertainty.settings()),
        *matched_sections(assessment.sets),
    ]


def _answers(assessment: Assessment) -> list[Words]:
    results = assessment.results
    lines: list[Words] = [_statistic(results, len(assessment.structures))]
    for name, sets in results.histories.items():
        code, mmc = (_millimetres(peaks.peak_roof_displacement) for peaks in sets.values())
        lines.append(
            Text(
                "{model}: chuyển vị mái {code} theo tiêu chuẩn, {mmc} theo MMC.",
                "{model}: roof displacement {code} by the code, {mmc} by MMC.",
                model=MODELS[name],
                code=code,
                mmc=mmc,
            )
        )
    return lines if "infilled" in results.histories else [*lines, _no_infill(assessment)]


def _millimetres(metres: float | None) -> Text:
    return Text("không xác định", "not found") if metres is None else Text("{u:.1f} mm", u=1000 * metres)


def _statistic(results: HistoryResults, count: int) -> Text:
    if results.statistic == "mean":
        return Text(
            "Kết quả là trung bình của {n} giản đồ (4.3.3.4.3(3)).",
            "Results are the mean of {n} records (4.3.3.4.3(3)).",
            n=count,
        )
    return Text(
        "Kết quả là giá trị bao của {n} giản đồ; chỉ lấy trung bình khi có từ 7 giản đồ khác nhau thỏa mãn "
        "3.2.3.1 (4.3.3.4.3(3)).",
        "Results are the envelope over the records, {n} in all; the mean needs 7 different ones that satisfy "
        "3.2.3.1 (4.3.3.4.3(3)).",
        n=count,
    )


def _no_infill(assessment: Assessment) -> Text:
    if assessment.nominal.panels:
        return Text(
            "Không có mô hình với tường chèn: lỗ mở quá lớn nên không ô nào tạo thành thanh chống.",
            "There is no infilled model: the openings are too large for any panel to form a strut.",
        )
    return Text(
        "Không có mô hình với tường chèn vì chưa khai báo ô chèn nào trong [[building.infill]].",
        "There is no infilled model, as no panel is given under [[building.infill]].",
    )


def _model_blocks(assessment: Assessment) -> list[Block]:
    results, panels = assessment.results, assessment.nominal.panels
    notes = [*_METHOD, _STRUTS if "infilled" in results.histories else _no_infill(assessment)]
    if not all(panel.weight for panel in assessment.source.meshed.drawn.infill):
        notes.append(WEIGHTLESS)
    blocks: list[Block] = [Bullets(notes), tables.models_table(results)]
    if panels:
        struts = tables.strut_sizes(assessment)
        blocks.append(struts if len(struts.rows) <= _MOST_STRUT_SIZES else Paragraph(tables.STRUTS_IN_WORKBOOK))
    return [*blocks, Paragraph(_SAMPLED), tables.sample_table(assessment)] if results.sampled else blocks
