"""The system's fragility, as a comparison shows it. Any kind with a `FragilityFit` offers this."""

from collections.abc import Iterator, Sequence

import numpy as np

from khangchan.assessment.outlook import Outlook
from khangchan.fragility.curves import SYSTEM
from khangchan.parts.fragility.fit import YEARS, FragilityFit
from khangchan.parts.fragility.measures import known_intensity
from khangchan.studyfile.comparable import Comparable, KeyCurve, KeyFigure, key_figure
from khangchan.text import Text, Words, join, key_hint
from khangchan.uncertainty import Uncertain

_EXCEEDANCE = Text("Xác suất vượt", "Probability of exceedance")
_LIFETIME = Text("Xác suất vượt trong {n} năm", "Exceedance in {n} years", n=YEARS)
_NO_PERIOD = (
    "Không biết chu kỳ của {measure}; các đường cong chỉ so sánh được nếu mọi bài toán dùng cùng chu kỳ. Cần nhập "
    "chu kỳ này{key}.",
    "The period of {measure} is not known; the curves compare only if every study uses the same one. Give "
    "the period{key}.",
)


def fragility_comparable(
    fit: FragilityFit,
    medians: Sequence[Uncertain] = (),
    states: Sequence[Sequence[Uncertain]] = (),
    lifetime: Sequence[Uncertain] = (),
) -> Comparable:
    """The statistics, where the curves are uncertain, are of the medians, `state_probabilities` and 50-year risk."""
    measure, unknown_period = _measure(fit)
    names = limit_state_bases(fit)
    bases = [join([name, measure]) for name in names]
    figures = [*_parameters(fit, bases, medians), *_exceedances(fit, bases, states), *_risks(fit, names, lifetime)]
    cautions = [Text(*_NO_PERIOD, measure=fit.measure, key=key_hint("fragility.period"))] if unknown_period else []
    return Comparable(figures, curves=list(_curves(fit, bases)), cautions=cautions)


def outlook_comparable(outlook: Outlook) -> Comparable:
    """For a kind whose chances at the site do not come from a fit."""
    if outlook.probabilities_50_years is None:
        return Comparable()
    chances = zip(outlook.states, outlook.probabilities_50_years.tolist(), strict=True)
    return Comparable([key_figure(f"risk.{n}", _LIFETIME, "", each, name) for n, (name, each) in enumerate(chances, 1)])


def limit_state_bases(fit: FragilityFit) -> list[Words]:
    """Unnamed limit states are alike only where there are equally many."""
    names = fit.state_names(SYSTEM)
    return [f"{name}/{len(names)}" if name == f"LS{n}" else name for n, name in enumerate(names, 1)]


def exceedances(states: Sequence[float]) -> list[float]:
    """Of each limit state, from the probabilities of no damage and of each damage state."""
    return [float(sum(states[first:])) for first in range(1, len(states))]


def _measure(fit: FragilityFit) -> tuple[Words, bool]:
    """The measure however it is spelt, with its period; and whether it needs a period that is not known."""
    spelt = fit.measure.strip().lower()
    known = known_intensity(fit.measure, fit.period)
    if known is None:
        name, period, spectral = fit.measure, fit.period, spelt.startswith("avgsa")
        if spelt == "duration":
            return name, False
    else:
        name = "RotD50" if spelt.startswith("rotd50") else known.quantity
        period, spectral = known.period, known.quantity.startswith("S")
    if period is None:
        return name, spectral
    return Text("{name}, T = {period:.3g} s", name=name, period=period), False


def _parameters(fit: FragilityFit, bases: Sequence[Words], medians: Sequence[Uncertain]) -> Iterator[KeyFigure]:
    curves = fit.curves[SYSTEM]
    for n, basis in enumerate(bases):
        median = medians[n] if medians else curves.medians[n]
        yield key_figure(f"fragility.median.{n + 1}", Text("Trung vị", "Median"), fit.unit, median, basis)
    for n, basis in enumerate(bases):
        yield key_figure(f"fragility.beta.{n + 1}", Text("Độ phân tán β", "Dispersion β"), "", curves.betas[n], basis)


def _exceedances(
    fit: FragilityFit, bases: Sequence[Words], states: Sequence[Sequence[Uncertain]]
) -> Iterator[KeyFigure]:
    curves = fit.curves[SYSTEM]
    for row, at in enumerate(fit.evaluate_at):
        label = Text("Xác suất vượt tại {at}", "Exceedance at {at}", at=join(filter(None, [at, fit.unit]), " "))
        code = curves.reached(at)[0]
        means = exceedances([each.mean for each in states[row]]) if states else [None] * len(bases)
        for n, basis in enumerate(bases):
            yield KeyFigure(f"fragility.exceedance.{n + 1}.{at:g}", label, "", code[n], means[n], basis)


def _risks(fit: FragilityFit, names: Sequence[Words], lifetime: Sequence[Uncertain]) -> Iterator[KeyFigure]:
    """These compare whatever the measure, since each study's hazard curve is on its own."""
    if fit.risk is not None:
        for n, name in enumerate(names):
            value = lifetime[n] if lifetime else fit.risk[SYSTEM].probabilities_50_years[n]
            yield key_figure(f"risk.{n + 1}", _LIFETIME, "", value, name)


def _curves(fit: FragilityFit, bases: Sequence[Words]) -> Iterator[KeyCurve]:
    curves = fit.curves[SYSTEM]
    x = np.linspace(np.sqrt(fit.grid[0]), np.sqrt(fit.grid[-1]), 100) ** 2
    chances, axis = curves.reached(x), f"{fit.measure} ({fit.unit})" if fit.unit else fit.measure
    title = Text("Đường cong trạng thái phá hủy", "Fragility curves")
    for n in np.flatnonzero(curves.fitted).tolist():
        yield KeyCurve(f"fragility.curve.{n + 1}", title, axis, _EXCEEDANCE, (x, chances[:, n]), basis=bases[n])
