"""What a fragility curve is and how it is found, for the basis of a report."""

from collections.abc import Iterator

from khangchan.parts.fragility.curves import METHODS
from khangchan.parts.fragility.fit import FragilityFit
from khangchan.parts.fragility.measures import measure_meaning, measure_name
from khangchan.parts.sources import publication
from khangchan.report.document import Block, Column, Section, Source, Table
from khangchan.text import Text, Words, join

CORNELL = publication(
    Text("Cornell và cộng sự (2002)", "Cornell et al. (2002)"),
    Text(
        "Hồi quy lũy thừa của phản ứng theo cường độ động đất",
        "The power law of demand on intensity",
    ),
)
JALAYER = publication(
    Text("Jalayer và cộng sự (2017)", "Jalayer et al. (2017)"),
    Text(
        "Cách kể đến sụp đổ trong phương pháp đám mây điểm",
        "Collapse in the cloud method",
    ),
)
BAKER = publication(
    "Baker (2015)",
    Text(
        "Khớp đường cong trạng thái phá hủy từ phân tích động lực kết cấu",
        "Fitting fragility curves to the results of time histories",
    ),
)

_Term = tuple[Words, Words]

_CURVE = (
    Text("Đường cong trạng thái phá hủy", "Fragility curve"),
    Text(
        "Cho biết xác suất kết cấu đạt hoặc vượt một trạng thái giới hạn (xác suất vượt) theo cường độ động đất. Mỗi "
        "trạng thái giới hạn là ngưỡng bắt đầu của một mức hư hỏng cùng tên.",
        "The probability that the structure reaches or passes a limit state, against the intensity of shaking. Each "
        "limit state is where the damage state of that name begins.",
    ),
)
_MEDIAN = (
    Text("Trung vị IM~50~", "Median IM~50~"),
    Text(
        "Cường độ ứng với xác suất vượt 50%. Trung vị càng lớn thì kết cấu càng khó hư hỏng.",
        "The intensity at which that probability is 50%. The higher it is, the harder the structure is to damage.",
    ),
)
_DISPERSION = (
    Text("Độ phân tán β", "Dispersion β"),
    Text(
        "Độ lệch chuẩn của lôgarit tự nhiên của cường độ gây hư hỏng. β càng lớn thì đường cong càng thoải, tức là dự "
        "báo càng kém chắc chắn.",
        "The standard deviation of the natural logarithm of the intensity that does the damage. The larger it is, the "
        "flatter the curve and the less sure the forecast.",
    ),
)
_DEMAND = (
    Text("Phản ứng D", "Demand D"),
    Text(
        "Chuyển vị hoặc biến dạng lớn nhất của một bộ phận trong một phân tích. Phân tích dẫn đến sụp đổ hoặc không "
        "hội tụ được coi là vượt mọi trạng thái giới hạn.",
        "A component's greatest displacement or deformation in one analysis. An analysis that collapses, or does not "
        "converge, exceeds every limit state.",
    ),
)
_METHODS = {
    "cloud": Text(
        "Phương pháp lập đường cong được dùng ở đây. Mỗi phân tích cho một điểm (IM; D); đường hồi quy qua các điểm "
        "cho phản ứng ở mọi cường độ, và phản ứng đó được so với khả năng.",
        "The method used here. Each analysis gives one point (IM, D); a regression through them gives the demand at "
        "any intensity, which is set against the capacity.",
    ),
    "ida": Text(
        "Phương pháp lập đường cong được dùng ở đây. Mỗi giản đồ gia tốc được tăng dần biên độ để tìm cường độ tại đó "
        "kết cấu lần đầu đạt trạng thái giới hạn; đường cong là phân phối của các cường độ này.",
        "The method used here. Each record is scaled up to find the intensity at which the structure first reaches a "
        "limit state; the curve is the distribution of those intensities.",
    ),
    "stripes": Text(
        "Phương pháp lập đường cong được dùng ở đây. Tại mỗi mức cường độ, đếm số phân tích vượt trạng thái giới hạn; "
        "đường cong được khớp với các tỷ lệ đếm được.",
        "The method used here. At each level of intensity the analyses that exceed a limit state are counted, and the "
        "curve is fitted to those shares.",
    ),
}
_SYSTEM = (
    Text("Toàn hệ", "System"),
    Text(
        "Cả kết cấu, coi là hệ nối tiếp: nó đạt một trạng thái giới hạn khi bất kỳ bộ phận nào đạt trạng thái cùng "
        "thứ tự. Khả năng của các bộ phận độc lập với nhau.",
        "The whole structure, in series: it reaches a limit state when any component reaches the state of the same "
        "number. The components' capacities are independent.",
    ),
)
_HAZARD = (
    Text("Đường cong nguy hiểm", "Hazard curve"),
    Text(
        "Cho biết số lần trung bình trong một năm mà động đất tại địa điểm vượt từng cường độ. Nghịch đảo của số này "
        "là chu kỳ lặp.",
        "How many times a year, on average, the shaking at the site exceeds each intensity. Its inverse is the return "
        "period.",
    ),
)


def basis_section(fit: FragilityFit) -> Section:
    columns = [Column(Text("Thuật ngữ", "Term")), Column(Text("Ý nghĩa", "Meaning"))]
    caption = Text("Các khái niệm của đường cong trạng thái phá hủy", "The terms of fragility curves")
    blocks: list[Block] = [Table(caption, columns, list(_terms(fit))), *_sources(fit)]
    return Section(Text("Đánh giá hư hỏng theo xác suất", "Damage in terms of probability"), blocks, part="basis")


def _terms(fit: FragilityFit) -> Iterator[_Term]:
    yield from (_CURVE, _measure(fit), _MEDIAN, _DISPERSION)
    if fit.runs is not None:
        yield _DEMAND
    if fit.method in _METHODS:
        yield METHODS[fit.method], _METHODS[fit.method]
    if len(fit.limit_states) > 1:
        yield _SYSTEM
    if fit.resamples:
        yield _bands(fit)
    if fit.hazard is not None:
        yield _HAZARD


def _measure(fit: FragilityFit) -> _Term:
    sentences = [
        Text(
            "Đại lượng đo độ mạnh của động đất tại công trình. Các đường cong được lập theo {measure}.",
            "What measures the strength of the shaking. The curves are on {measure}.",
            measure=fit.measure_name,
        )
    ]
    for measure in [fit.measure] if fit.runs is None else fit.runs.intensities:
        if meaning := measure_meaning(measure, fit.period):
            sentences.append(
                Text("{name} là {meaning}.", "{name} is {meaning}.", name=measure_name(measure), meaning=meaning)
            )
    return Text("Cường độ động đất IM", "Intensity measure IM"), join(sentences, " ")


def _bands(fit: FragilityFit) -> _Term:
    meaning = Text(
        "Tìm bằng cách lấy mẫu lặp (Bootstrap): rút ngẫu nhiên có hoàn lại {what} rồi lập lại đường cong, {n} lần (số "
        "khởi tạo {seed}). Dải chỉ thể hiện sai số do số giản đồ có hạn, không gồm sai số của mô hình.",
        "Found by bootstrap: {what} are drawn at random, with replacement, and the curves fitted again, {n} times "
        "(seed = {seed}). The band shows the error of having a finite set of records, not that of the model.",
        n=fit.resamples,
        what=Text("các giản đồ gia tốc", "the records")
        if fit.runs
        else Text("các phân tích ở từng mức", "each stripe's analyses"),
        seed=str(fit.seed),
    )
    return Text("Dải tin cậy 90%", "90% confidence band"), meaning


def _sources(fit: FragilityFit) -> Iterator[Source]:
    if any(fit.ranking.values()):
        yield CORNELL
    if fit.collapse_model is not None:
        yield JALAYER
    if fit.method in ("ida", "stripes"):
        yield BAKER
