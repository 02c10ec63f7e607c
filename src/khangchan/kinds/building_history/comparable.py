"""What a `building-history` study offers to a comparison, each model beside the same model."""

from collections.abc import Iterator

from khangchan.kinds.building_history.analysis.assessment import Assessment
from khangchan.kinds.building_history.analysis.models import MODELS
from khangchan.kinds.building_history.report.tables import QUANTITIES
from khangchan.kinds.building_history.results import HistoryResults
from khangchan.parts.action.comparable import elastic_action
from khangchan.parts.records.matching_report import history_line
from khangchan.parts.words import STOREY
from khangchan.studyfile.comparable import Comparable, KeyCurve, KeyFigure
from khangchan.text import Text, join

_STATISTICS = {"mean": Text("trung bình", "mean"), "envelope": Text("giá trị bao", "envelope")}
_UNITS = {"peak_roof_displacement": "m", "peak_drift_ratio": "", "peak_base_shear": "kN", "peak_column_moment": "kN·m"}
_DRIFT = Text("Chuyển vị ngang tương đối lớn nhất giữa các tầng", "Peak storey drift")
_ROOF = Text(
    "Chuyển vị mái dưới giản đồ đầu tiên khớp với phổ theo TCVN 9386",
    "Roof displacement under the first record matched to the code spectrum",
)
_OWN_RECORDS = Text(
    "Giản đồ gia tốc được khớp theo phổ và chu kỳ của riêng bài toán này, nên một phần chênh lệch có thể do giản đồ.",
    "The records are matched to this study's own spectrum and periods, so part of a change may come from the records.",
)


def comparable(assessment: Assessment) -> Comparable:
    results = assessment.results
    own = Comparable(list(_peaks(results)), curves=[*_drifts(results), *_roofs(assessment)], cautions=[_OWN_RECORDS])
    return own + elastic_action(assessment.action, assessment.study.uncertainty.settings())


def _peaks(results: HistoryResults) -> Iterator[KeyFigure]:
    for key, unit in _UNITS.items():
        for model, sets in results.histories.items():
            label = join([QUANTITIES[key][0], MODELS[model]], ", ")
            code, mmc = getattr(sets["code"], key), getattr(sets["mmc"], key)
            yield KeyFigure(f"histories.{model}.{key}", label, unit, code, mmc, _STATISTICS[results.statistic])


def _drifts(results: HistoryResults) -> Iterator[KeyCurve]:
    levels, basis = range(1, len(results.storeys) + 1), _STATISTICS[results.statistic]
    for model, sets in results.histories.items():
        code, mmc = sets["code"].drift_ratio, sets["mmc"].drift_ratio
        if code is None:
            continue
        for column, axis in enumerate("xy"):
            points = (code[:, column], levels), None if mmc is None else (mmc[:, column], levels)
            key, panel = f"histories.{model}.drift.{axis}", join([MODELS[model], axis.upper()], ", ")
            yield KeyCurve(key, _DRIFT, Text("d~r~/h"), STOREY, *points, basis, storeys=True, panel=panel)


def _roofs(assessment: Assessment) -> Iterator[KeyCurve]:
    for each in assessment.analyses:
        if (each.spectrum, each.record) == ("code", 0) and each.demands is not None:
            for column, axis in enumerate("xy"):
                line = history_line(each.demands.roof[:, column], each.motion.time_step, "", 0)
                key, panel = f"histories.{each.model}.roof.{axis}", join([MODELS[each.model], axis.upper()], ", ")
                yield KeyCurve(key, _ROOF, "t (s)", "u (m)", (line.x, line.y), basis=each.motion.name, panel=panel)
