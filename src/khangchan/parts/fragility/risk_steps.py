"""The design earthquake on the measure of a fit, and its chance of damage in fifty years, step by step."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from khangchan.codes.tcvn9386 import hazard as standard
from khangchan.fragility.curves import SYSTEM
from khangchan.fragility.risk import HazardCurve
from khangchan.parts.action.ordinates import elastic_ordinate
from khangchan.parts.fragility.fit import YEARS, FragilityFit
from khangchan.parts.fragility.measures import known_intensity
from khangchan.report.document import Calculation
from khangchan.text import Text
from khangchan.units import G

RISK_SYMBOLS = {
    "H": Text("tần suất năm của động đất vượt cường độ IM", "annual rate at which shaking exceeds IM"),
    "IM~R~": Text("cường độ của động đất có chu kỳ lặp tham chiếu", "intensity at the reference return period"),
    "T~NCR~": Text("chu kỳ lặp tham chiếu, năm", "reference return period, in years"),
    "k": Text("số mũ của đường cong nguy hiểm", "exponent of the hazard curve"),
    "λ": Text("tần suất năm của việc đạt hoặc vượt trạng thái giới hạn", "annual rate of reaching the limit state"),
    "P~j~": Text(
        "xác suất vượt tại giữa khoảng cường độ thứ j", "probability of exceedance amid interval j of intensity"
    ),
    "ΔH~j~": Text("tần suất năm của động đất có cường độ trong khoảng đó", "annual rate of shaking in that interval"),
    "P~50~": Text(
        "xác suất đạt hoặc vượt trạng thái giới hạn trong 50 năm", "probability of the limit state in 50 years"
    ),
}
_INTEGRATION = Text(
    "Tổng lấy trên các khoảng hẹp của đường cong nguy hiểm, nội suy tuyến tính trên trục lôgarit. Động đất yếu hơn "
    "điểm đầu được bỏ qua; động đất mạnh hơn điểm cuối được tính như điểm cuối.",
    "The sum runs over narrow intervals of the hazard curve, which is straight between its points on logarithmic "
    "axes. Shaking below its first point is left out, and shaking above its last counts as that point.",
)


def design_steps(fit: FragilityFit) -> Iterator[Calculation]:
    """For the usual measures, PGA and Sa, where the study's spectrum has the 5% damping of a measure."""
    action, known = fit.site.action, known_intensity(fit.measure, fit.period)
    if action is None or known is None:
        return
    code, title = action.code(), Text("Cường độ của động đất thiết kế", "Intensity of the design earthquake")
    if known.quantity == "PGA":
        numbers = Text("IM = {ag}·{S}/{g} = {IM} g", ag=float(code.ag), S=float(code.S), g=G, IM=fit.site.design)
        yield Calculation(title, Text("IM = a~g~·S/g"), numbers)
    elif known.quantity == "Sa" and known.period and np.isclose(code.eta, 1):
        ordinate = Text("Phổ đàn hồi tại chu kỳ T = {T} s", "The elastic spectrum at T = {T} s", T=known.period)
        yield replace(elastic_ordinate(action, known.period), title=ordinate)
        numbers = Text("IM = {Se}/{g} = {IM} g", Se=float(code.elastic([known.period])[0]), g=G, IM=fit.site.design)
        yield Calculation(title, Text("IM = S~e~/g"), numbers)


def risk_steps(fit: FragilityFit) -> Iterator[Calculation]:
    """Worked for the whole structure's first state that has a curve."""
    assert fit.hazard is not None and fit.risk is not None
    if fit.site.derived:
        yield _derived_hazard(fit.hazard, fit.unit)
    risk = fit.risk[SYSTEM]
    for state in np.flatnonzero(fit.curves[SYSTEM].fitted)[:1].tolist():
        yield Calculation(
            Text(
                "Xác suất trong {n} năm: {label}, mức “{state}”",
                "Probability in {n} years: {label}, “{state}”",
                n=YEARS,
                label=fit.label(fit.shown[-1]),
                state=fit.state_names(SYSTEM)[state],
            ),
            Text("λ = Σ(P~j~·ΔH~j~); P~50~ = 1 − exp(−{n}·λ)", n=YEARS),
            Text(
                "P~50~ = 1 − exp(−{n}·{rate}) = {chance:.3%}",
                n=YEARS,
                rate=risk.annual_rates[state],
                chance=risk.probabilities_50_years[state],
            ),
            note=_INTEGRATION,
        )


def _derived_hazard(hazard: HazardCurve, unit: str) -> Calculation:
    reference = hazard.intensity_at(1 / standard.T_NCR)
    return Calculation(
        Text("Đường cong nguy hiểm", "Hazard curve"),
        Text("H = (1/T~NCR~)·(IM~R~/IM)^k^"),
        Text("H = (1/{T})·({IM}/IM)^{k}^", T=standard.T_NCR, IM=reference, k=standard.HAZARD_EXPONENT),
        "TCVN 9386, 2.1(4)",
        note=Text(
            "IM~R~ = {IM}{unit} lấy từ phổ đàn hồi với tỷ số cản 5%, không kể hệ số tầm quan trọng.",
            "IM~R~ = {IM}{unit} comes from the 5%-damped elastic spectrum, without the importance factor.",
            IM=reference,
            unit=f" {unit}".rstrip(),
        ),
    )
