"""What the reader of a building's time histories must be warned of."""

from collections.abc import Iterator, Sequence

from khangchan.codes.tcvn9386.accelerograms import FEWEST_FOR_MEAN_RESPONSE
from khangchan.fem.modes import REQUIRED_MASS
from khangchan.kinds.building_history.analysis.campaign import Analysis
from khangchan.kinds.building_history.analysis.models import MODELS
from khangchan.kinds.building_history.results import HistoryResults
from khangchan.kinds.building_history.schema import Schema
from khangchan.parts.words import CODE, MMC_MEAN
from khangchan.studyfile.fields import meaning
from khangchan.text import Text, Words, join, key_hint

SPECTRA = {"code": CODE, "mmc": MMC_MEAN}
VERDICTS = {
    "converged": Text("hội tụ", "converged"),
    "not-converged": Text("không hội tụ", "not converged"),
    "unstable": Text("mất ổn định", "unstable"),
    "crashed": Text("không chạy được", "could not be run"),
}
_LARGE_DRIFT = 0.04  # FEMA 356 Table C1-3: a concrete frame near collapse


def cautions(study: Schema, analyses: Sequence[Analysis], results: HistoryResults) -> Iterator[Text]:
    yield from _failures(analyses)
    yield from _of_models(results)
    counts = {each.motion.components.shape[1] for each in analyses}
    if 1 in counts:
        yield Text(
            "Giản đồ có một thành phần chỉ tác động theo X, nên phản ứng theo Y bị đánh giá thấp. Mô hình không gian "
            "cần hai thành phần ngang (3.2.3.1.1(2)).",
            "A record of one component acts along X alone, so the response along Y is understated. A spatial model "
            "needs two horizontal components (3.2.3.1.1(2)).",
        )
    if 3 in counts:
        yield Text("Thành phần đứng của giản đồ không được đặt vào nhà.", "Vertical components are not applied.")
    if unused := sorted(study.analysis.model_fields_set - {"modes"}):
        yield Text(
            "Phân tích theo lịch sử thời gian không dùng các số liệu sau: {names}{keys}.",
            "A time history does not use these inputs: {names}{keys}.",
            names=join(meaning(type(study.analysis).model_fields[key]).label for key in unused),
            keys=key_hint(", ".join(f"analysis.{key}" for key in unused)),
        )
    if study.reinforcement is not None:
        yield Text(
            "Cấu kiện được coi là đàn hồi, nên số liệu cốt thép{key} không được dùng; bài toán phân tích phi "
            "tuyến{kind} mới dùng đến.",
            "Members stay elastic here, so the reinforcement{key} is not used; a nonlinear study{kind} does use it.",
            key=key_hint("[reinforcement]"),
            kind=key_hint('kind = "building-fragility"'),
        )
    records = len({each.record for each in analyses})
    if records >= FEWEST_FOR_MEAN_RESPONSE and results.statistic == "envelope":
        yield Text(
            "Kết quả là giá trị bao, không phải trung bình: có giản đồ lặp lại, hoặc một bộ giản đồ không thỏa mãn "
            "3.2.3.1 (4.3.3.4.3(3)).",
            "Results are the envelope, not the mean: records repeat, or a set does not satisfy 3.2.3.1 (4.3.3.4.3(3)).",
        )
    if results.sampled and records < FEWEST_FOR_MEAN_RESPONSE:
        yield Text(
            "Số liệu kết cấu bất định chỉ được lấy mẫu một lần cho mỗi giản đồ; dưới {n} giản đồ thì mẫu rất thô.",
            "Uncertain structural inputs are drawn once a record; with under {n} records that is a coarse sample.",
            n=FEWEST_FOR_MEAN_RESPONSE,
        )


def _failures(analyses: Sequence[Analysis]) -> Iterator[Text]:
    groups: dict[tuple[str, str, str], list[Words]] = {}
    for each in analyses:
        if each.demands is None:
            groups.setdefault((each.model, each.verdict, str(each.cause)), []).append(each.cause)
    for (model, verdict, _), causes in groups.items():
        yield Text(
            "Mô hình “{model}”: {count} phân tích {verdict}, nên bộ giản đồ chứa chúng không có kết quả. {cause}",
            "Model “{model}”, {verdict}: {count} of its analyses, whose sets therefore have no result. {cause}",
            model=MODELS[model],
            count=len(causes),
            verdict=VERDICTS[verdict],
            cause=causes[0],
        )


def _of_models(results: HistoryResults) -> Iterator[Text]:
    for name, model in results.models.items():
        if model.mass_captured is not None and min(model.mass_captured) < REQUIRED_MASS:
            yield Text(
                "Các dạng dao động của mô hình “{model}” chỉ chiếm {share:.0%} khối lượng; phần còn lại được coi là "
                "chuyển động cùng nền. Cần tăng số dạng dao động{key}.",
                "The modes of model “{model}” hold only {share:.0%} of the mass; the rest is taken to move with the "
                "ground. Use more modes{key}.",
                key=key_hint("analysis.modes"),
                model=MODELS[name],
                share=min(model.mass_captured),
            )
    drift = max((each.peak_drift_ratio or 0.0 for each in results.analyses), default=0.0)
    if drift > _LARGE_DRIFT:
        yield Text(
            "Chuyển vị ngang tương đối giữa các tầng đạt {drift:.1%} chiều cao tầng. "
            "Kết cấu thật sẽ hư hỏng nặng hoặc sụp đổ, điều mà "
            "cấu kiện đàn hồi không thể hiện được.",
            "Drift reaches {drift:.1%} of a storey's height. A real structure would be badly damaged or collapse, "
            "which elastic members cannot show.",
            drift=drift,
        )
