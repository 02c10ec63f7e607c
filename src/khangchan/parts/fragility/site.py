"""The site's shaking on the measure of a set of curves: its design earthquake, and its hazard."""

from dataclasses import dataclass, replace

import numpy as np

from khangchan.codes.tcvn9386 import hazard as standard
from khangchan.codes.tcvn9386 import spectra
from khangchan.fragility.risk import HazardCurve
from khangchan.motions.intensity import AVERAGED_PERIODS
from khangchan.parts.action import Action
from khangchan.parts.fragility.measures import is_average_sa, known_intensity, measure_name
from khangchan.text import Hint, Text, key_hint
from khangchan.units import G

# Years. A power law gives weak shaking an endless rate, so it is cut at the earthquake of every year.
DERIVED_RETURN_PERIODS = np.array([1.0, 10.0, 95.0, 475.0, 2475.0, 1e4, 1e5, 1e6, 1e7, 1e8])

_NO_SITE = Text(
    "Chưa tính được xác suất hư hỏng tại địa điểm, vì chưa nhập địa điểm xây dựng{key}.",
    "The chances of damage at the site are not known, as no site is given{key}.",
    key=Hint(": hãy thêm [site]", ": add [site]"),
)


@dataclass(frozen=True, eq=False)
class SiteShaking:
    design: float | None = None  # the intensity of the design earthquake
    hazard: HazardCurve | None = None
    derived: bool = False  # the hazard is the standard's power law, not the user's curve
    notes: tuple[Text, ...] = (_NO_SITE,)  # where these come from, or why they are missing
    action: Action | None = None  # if the design earthquake comes from its spectrum


def site_shaking(action: Action | None, given: HazardCurve | None, measure: str, period: float | None) -> SiteShaking:
    design = None if action is None else _design_intensity(action, measure, period)
    if action is None or design is None:
        return _without_spectrum(action, given, measure)
    notes = [_at_code_values()] if action.variables else []
    if given is not None:
        return SiteShaking(design, given, notes=(*_mismatch(action, given, design), *notes), action=action)
    reference = design / _over_reference(action)
    intensities = reference * standard.gamma_I(DERIVED_RETURN_PERIODS)
    return SiteShaking(
        design, HazardCurve(intensities, 1 / DERIVED_RETURN_PERIODS), True, (_derived(action), *notes), action
    )


def _design_intensity(action: Action, measure: str, period: float | None) -> float | None:
    """What the 5%-damped elastic spectrum gives on this measure, if anything."""
    spectrum = replace(action.code(), eta=np.asarray(1.0))
    if is_average_sa(measure) and period:
        return float(np.exp(np.log(spectrum.elastic(AVERAGED_PERIODS * period)).mean())) / G
    known = known_intensity(measure, period)
    if known is None:
        return None
    match known.quantity, known.period:
        case "PGA", _:
            return action.ground_acceleration / G
        case "PGD", _:
            return float(spectra.dg(spectrum.ag, spectrum.S, spectrum.TC, spectrum.TD))
        case "Sa" | "Sv" | "Sd" as quantity, T if T:
            Se, omega = float(spectrum.elastic([T])[0]), 2 * np.pi / T
            return {"Sa": Se / G, "Sv": Se / omega, "Sd": Se / omega**2}[quantity]
    return None


def _site_agR(action: Action) -> float | None:
    return None if action.location is None or action.location.agR is None else action.location.agR.code


def _over_reference(action: Action) -> float:
    """The design earthquake over that of 475 years. It is γI, unless ag was given in place of the site's."""
    if agR := _site_agR(action):
        return float(action.code().ag) / (agR * G)
    return 1.0 if action.location is None else action.location.importance.code


def _without_spectrum(action: Action | None, given: HazardCurve | None, measure: str) -> SiteShaking:
    """The design earthquake can then only be read from the user's curve."""
    if given is None and action is None:
        return SiteShaking()
    if given is None:
        missing = Text(
            "Chưa tính được xác suất hư hỏng tại địa điểm, vì phổ không cho biết {measure}. Cần có "
            "đường cong nguy hiểm{key}, hoặc lấy PGA, hay S~a~ cùng chu kỳ của nó, làm đại lượng cường độ đầu tiên.",
            "The chances of damage at the site are not known, since the spectrum does not give {measure}. Give "
            "a hazard curve{key}, or make PGA, or S~a~ with its period, the first intensity measure.",
            measure=measure_name(measure),
            key=key_hint("[fragility.hazard]"),
        )
        return SiteShaking(notes=(missing,))
    years = standard.return_period(1.0 if action is None else _over_reference(action))
    design = given.intensity_at(1 / years)
    if design is None:
        vi = "Chưa xác định được động đất thiết kế: đường cong nguy hiểm đã cho không chứa chu kỳ lặp {years:.0f} năm."
        en = "The design earthquake is not known: the given hazard curve does not span {years:.0f} years."
    else:
        vi = "Động đất thiết kế được lấy trên đường cong nguy hiểm đã cho, tại chu kỳ lặp {years:.0f} năm."
        en = "The design earthquake is read from the given hazard curve, at a return period of {years:.0f} years."
    return SiteShaking(design, given, notes=(Text(vi, en, years=years),))


def _mismatch(action: Action, given: HazardCurve, design: float) -> list[Text]:
    """The spectrum and the user's curve are two accounts of one site, and may disagree."""
    years = standard.return_period(_over_reference(action))
    on_curve = given.intensity_at(1 / years)
    if on_curve is None:
        return []
    note = Text(
        "Tại chu kỳ lặp của động đất thiết kế, {years:.0f} năm, đường cong nguy hiểm đã cho bằng {ratio:.2f} lần phổ.",
        "At the design earthquake's return period, {years:.0f} years, the given hazard curve is {ratio:.2f} times the "
        "spectrum.",
        years=years,
        ratio=on_curve / design,
    )
    return [note]


def _derived(action: Action) -> Text:
    if agR := _site_agR(action):
        anchor = Text("a~gR~ = {agR:.4g} g", agR=agR)
    elif action.location is None:
        anchor = Text("a~g~ đã cho (không có a~gR~)", "the given a~g~ (there is no a~gR~)")
    else:
        anchor = Text("a~g~ đã cho chia cho γ~I~", "the given a~g~ over γ~I~")
    return Text(
        "Đường cong nguy hiểm của địa điểm được suy ra theo 2.1(4) của TCVN 9386: {anchor} ứng với chu kỳ lặp {T:.0f} "
        "năm, tần suất vượt giảm theo lũy thừa k = {k:g}, dạng phổ và hệ số nền không đổi. Khi đó động đất thiết kế "
        "có chu kỳ lặp {years:.0f} năm. Bỏ qua rung động xảy ra hơn một lần mỗi năm. Xác suất trong 50 năm vì thế chỉ "
        "là ước tính sơ bộ.",
        "No hazard curve was given, so one is derived by 2.1(4): {anchor} returns in {T:.0f} years, the rate falls "
        "with the power k = {k:g}, and the spectrum's shape and soil factor stay as they are. The design earthquake "
        "then returns in {years:.0f} years. Shaking that comes more than once a year is left out. This gives only "
        "the order of magnitude.",
        anchor=anchor,
        T=standard.T_NCR,
        k=standard.HAZARD_EXPONENT,
        years=standard.return_period(_over_reference(action)),
    )


def _at_code_values() -> Text:
    return Text(
        "Các xác suất này tính với các tham số phổ theo TCVN 9386.",
        "These chances take the spectrum at the code values of its parameters.",
    )
