"""The intensity measures and spectra of each record, as scaled, and what is concluded of the set."""

import numpy as np
from numpy.typing import ArrayLike

from khangchan.arrays import Floats
from khangchan.assessment.conclusion import Conclusion, Reason, conclude
from khangchan.kinds.records.results import Measures, RecordResults
from khangchan.kinds.records.schema import Schema
from khangchan.motions import intensity
from khangchan.motions.record import GroundMotion
from khangchan.motions.spectra import response_spectrum, rotd50
from khangchan.parts.records import MatchedSet, RecordSet
from khangchan.parts.records.reasons import SUITABILITY, THE_SET, matched_reasons, set_reasons
from khangchan.text import Text, key_hint

_MEASURES = ("pga", "pgv", "arias", "duration", "sa_T1", "average_sa")
_VERTICAL = Text("thành phần đứng của các giản đồ, nếu có", "any vertical component")
_NO_TARGET = Reason(
    "incomplete",
    "record_spectrum",
    THE_SET,
    Text(
        "chưa có phổ hoặc T~1~ nên chưa kiểm tra theo 3.2.3.1.",
        "with no spectrum or no T~1~, it is not checked against 3.2.3.1.",
    ),
    Text(
        "Nếu dùng để thiết kế, cần nhập chu kỳ cơ bản cùng với địa điểm hoặc phổ{keys}.",
        "For use in design, give the fundamental period with a site or a spectrum{keys}.",
        keys=key_hint("T1; [site], [spectrum]"),
    ),
)


def conclusion(record_set: RecordSet, matched: MatchedSet | None) -> Conclusion:
    check = record_set.results.check
    reasons = matched_reasons(matched) if matched else set_reasons(check) if check else [_NO_TARGET]
    return conclude(reasons, (SUITABILITY, _VERTICAL))


def measure_record(motion: GroundMotion, study: Schema) -> RecordResults:
    components = tuple(_measure_component(each, motion.time_step, study) for each in motion.components.T)
    horizontals = [vars(each) for each in components[:2]]
    means = {
        key: None if horizontals[0][key] is None else geometric_mean([each[key] for each in horizontals]).item()
        for key in _MEASURES
    }
    rotated = None
    if len(horizontals) == 2:
        first, second = motion.horizontals
        rotated = rotd50(first, second, motion.time_step, study.periods, study.damping)
    return RecordResults(
        name=motion.name,
        synthetic=motion.synthetic,
        scale=motion.scale,
        time_step=motion.time_step,
        points=len(motion.components),
        psa=geometric_mean([each.psa for each in components[:2]]),
        rotd50=rotated,
        components=components,
        **means,  # type: ignore[arg-type]
    )


def geometric_mean(rows: ArrayLike) -> Floats:
    values = np.asarray(rows, dtype=float)
    mean: Floats = np.prod(values ** (1 / len(values)), axis=0)
    return mean


def _measure_component(acceleration: Floats, step: float, study: Schema) -> Measures:
    T1 = study.T1
    return Measures(
        pga=intensity.pga(acceleration),
        pgv=intensity.pgv(acceleration, step),
        arias=intensity.arias_intensity(acceleration, step),
        duration=intensity.significant_duration(acceleration, step),
        sa_T1=None if T1 is None else float(response_spectrum(acceleration, step, T1)[0]),
        average_sa=None if T1 is None else intensity.average_sa(acceleration, step, T1),
        psa=response_spectrum(acceleration, step, study.periods, study.damping),
    )
