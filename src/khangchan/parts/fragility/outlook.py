"""The outlook of a structure at its site, from curves fitted to records or from pushovers."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from khangchan.arrays import Bools, Floats
from khangchan.assessment.outlook import Outlook
from khangchan.assessment.pushover.curve import Capacity
from khangchan.assessment.pushover.target import target_of
from khangchan.fragility.curves import SYSTEM, Curves, state_probabilities, uncrossed
from khangchan.fragility.risk import HazardCurve, probability_in
from khangchan.parts.action import Action
from khangchan.parts.fragility.findings import hazard_end_warnings
from khangchan.parts.fragility.fit import YEARS, FragilityFit, Risk
from khangchan.parts.fragility.measures import intensity_words
from khangchan.parts.fragility.site import SiteShaking, site_shaking
from khangchan.report.conclusion import LEAST_CHANCE, chance
from khangchan.text import Text, Words, join

# From n levels of shaking, as multiples of the design earthquake, to the chances (n, states) of reaching each state.
Fragility = Callable[[Floats], Floats]

_MOSTLY = 0.5


def fitted_outlook(fit: FragilityFit, first_failure: Text | None) -> Outlook:
    """The fit's own warnings already hold those of its hazard."""
    risk = None if fit.risk is None else fit.risk[SYSTEM]
    reached = fit.curves[SYSTEM].reached
    outlook = _outlook(fit.site, fit.measure, fit.state_names(SYSTEM), first_failure, reached, risk)
    return replace(outlook, notes=(*outlook.notes, *_extrapolations(fit, outlook)))


def pushed_fragility(pushes: Sequence[tuple[Capacity, Curves]], action: Action, *, iterate: bool = False) -> Fragility:
    """By Annex B under the scaled spectrum, the worst of the pushes at each level. Their curves are in Sd."""
    spectrum = action.code()

    def reached(levels: Floats) -> Floats:
        scaled = replace(spectrum, ag=spectrum.ag * levels)
        chances = [curves.reached(target_of(capacity, scaled, iterate=iterate).Sd) for capacity, curves in pushes]
        return np.asarray(np.fmax.reduce(chances))

    return reached


def pushover_outlook(
    action: Action | None,
    names: Sequence[Words],
    first_failure: Text | None,
    modes: Sequence[Fragility],
    *,
    hazard: HazardCurve | None = None,
    measure: str = "PGA",
    period: float | None = None,
) -> Outlook:
    """Any one of the independent `modes` brings a state about. `measure` and `period` are those of `hazard`."""
    if hazard is None:
        measure = "PGA"
    site = SiteShaking() if action is None else site_shaking(action, hazard, measure, period)
    design = site.design

    def reached(intensities: Floats) -> Floats:
        assert design is not None
        return uncrossed(1 - np.prod([1 - mode(intensities / design) for mode in modes], axis=0))

    if design is None or site.hazard is None:
        return _outlook(replace(site, hazard=None), measure, names, first_failure, reached, None)
    risk = Risk.of(reached, site.hazard)
    warnings = hazard_end_warnings(risk, site.derived, lambda chosen: _named(names, chosen))
    return replace(_outlook(site, measure, names, first_failure, reached, risk), warnings=tuple(warnings))


def _outlook(
    site: SiteShaking,
    measure: str,
    names: Sequence[Words],
    first_failure: Text | None,
    reached: Callable[[Floats], Floats],
    risk: Risk | None,
) -> Outlook:
    statements = [] if first_failure is None else [first_failure]
    exceedance = None
    if site.design is not None:
        exceedance = reached(np.array([site.design]))[0]
        statements.append(
            Text(
                "Trong động đất thiết kế ({at}), xác suất đạt hoặc vượt từng mức hư hỏng: {p}.",
                "In the design earthquake ({at}), the chance of at least each damage state: {p}.",
                at=intensity_words(measure, site.design),
                p=_listed(names, exceedance),
            )
        )
    if risk is not None:
        derived = Text("suy ra từ TCVN 9386", "derived from the standard")
        statements.append(
            Text(
                "Trong {n} năm, theo đường cong nguy hiểm {source}: {p}.",
                "In {n} years, on the hazard curve {source}: {p}.",
                n=YEARS,
                source=derived if site.derived else Text("đã cho", "given"),
                p=_listed(names, risk.probabilities_50_years),
            )
        )
    unknown = exceedance is None and risk is None
    return Outlook(
        statements=(*statements, *(site.notes if unknown else ())),
        notes=() if unknown else site.notes,
        first_failure=first_failure,
        states=tuple(names),
        measure=measure,
        design_intensity=site.design,
        design_exceedance=exceedance,
        design_probabilities=None if exceedance is None else state_probabilities(exceedance),
        hazard=None if risk is None else "derived" if site.derived else "given",
        annual_rates=None if risk is None else risk.annual_rates,
        probabilities_50_years=None if risk is None else risk.probabilities_50_years,
    )


def _listed(names: Sequence[Words], chances: Floats) -> Text:
    return join(join([name, chance(each)], " ") for name, each in zip(names, chances.tolist(), strict=True))


def _named(names: Sequence[Words], chosen: Bools) -> Text:
    return join((name for name, wanted in zip(names, chosen, strict=True) if wanted), ", ")


def _extrapolations(fit: FragilityFit, outlook: Outlook) -> Iterator[Text]:
    if fit.analysed is None:
        return
    low, high = fit.analysed
    span = Text("{low:.3g}–{high:.3g}{unit}", low=low, high=high, unit=f" {fit.unit}".rstrip())
    if outlook.design_intensity is not None and not low <= outlook.design_intensity <= high:
        yield Text(
            "Động đất thiết kế nằm ngoài khoảng cường độ đã phân tích ({span}), nên các xác suất tại đó là ngoại suy.",
            "The design earthquake lies outside the intensities analysed ({span}), so its chances are extrapolated.",
            span=span,
        )
    if fit.hazard is None or outlook.annual_rates is None:
        return
    intensities, rates = fit.hazard.quadrature()
    chances = fit.curves[SYSTEM].reached(intensities)
    if (mostly := _mostly(rates * ((intensities < low) | (intensities > high)) @ chances, outlook)).any():
        yield Text(
            "{states}: phần lớn xác suất trong {n} năm đến từ các cường độ ngoài khoảng đã phân tích ({span}), nên là "
            "ngoại suy.",
            "{states}: most of the chance in {n} years comes from intensities outside those analysed ({span}), so it "
            "is extrapolated.",
            states=_named(outlook.states, mostly),
            n=YEARS,
            span=span,
        )
    without = rates @ _without_weak_collapses(fit, intensities, chances)
    if _mostly(outlook.annual_rates - without, outlook).any():
        yield _collapse_tail(fit, outlook, without)


def _mostly(part: Floats, outlook: Outlook) -> Bools:
    """The states whose chance is large enough to print, and whose annual rate is mostly this part of it."""
    assert outlook.annual_rates is not None
    return (probability_in(YEARS, outlook.annual_rates) >= LEAST_CHANCE) & (part > _MOSTLY * outlook.annual_rates)


def _weakest_collapse(fit: FragilityFit) -> float:
    assert fit.runs is not None
    return float(fit.runs.intensity[fit.runs.failed].min())


def _without_weak_collapses(fit: FragilityFit, intensities: Floats, chances: Floats) -> Floats:
    """A cloud's logistic regression has a long tail, far below any analysis that collapsed. This takes it out."""
    if fit.collapse_model is None:
        return chances
    tail = (fit.collapse_model.probability(np.log(intensities)) * (intensities < _weakest_collapse(fit)))[:, None]
    return np.asarray(np.maximum(chances - tail, 0) / (1 - tail))


def _collapse_tail(fit: FragilityFit, outlook: Outlook, rates: Floats) -> Text:
    years = _listed(outlook.states, probability_in(YEARS, rates))
    found = [Text("trong {n} năm là {p}", "in {n} years {p}", n=YEARS, p=years)]
    if outlook.design_intensity is not None and outlook.design_exceedance is not None:
        design = _without_weak_collapses(fit, np.array([outlook.design_intensity]), outlook.design_exceedance[None])[0]
        vi, en = "trong động đất thiết kế là {p}", "in the design earthquake {p}"
        found.insert(0, Text(vi, en, p=_listed(outlook.states, design)))
    return Text(
        "Không phân tích nào sụp đổ dưới {at}, nhưng đuôi của hồi quy sụp đổ ở dưới mức đó chiếm "
        "phần lớn một số xác suất trên. Nếu bỏ đuôi này, xác suất {found}. Thêm giản đồ gia tốc, hoặc dùng IDA, sẽ thu "
        "hẹp khoảng này.",
        "No analysis collapsed below {at}, yet the tail of the collapse regression below that "
        "makes most of some of these chances. Without it they are: {found}. More records, or an IDA, would narrow the "
        "gap.",
        at=intensity_words(fit.measure, _weakest_collapse(fit)),
        found=join(found, " — "),
    )
