"""The curves of a `fragility` study: fitted to a table, or given, and then perhaps themselves uncertain."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from khangchan.arrays import Floats
from khangchan.formats.tables import ColumnSpec, DataTable, read_table
from khangchan.fragility.curves import (
    SYSTEM,
    Curves,
    crossing_excess,
    lognormal_exceedance,
    state_probabilities,
    uncrossed,
)
from khangchan.fragility.risk import HazardCurve, probability_in
from khangchan.kinds.fragility.schema import FragilityTable
from khangchan.parts.action import Action
from khangchan.parts.fragility import user_tables
from khangchan.parts.fragility.findings import ROUND_OFF
from khangchan.parts.fragility.fit import YEARS, FragilityFit, UncertainResults
from khangchan.parts.fragility.fitting import fit_fragility, fit_stripe_counts, given_fragility
from khangchan.parts.uncertainty.propagation import propagation_results, propagation_warnings
from khangchan.studyfile.kind import Context
from khangchan.studyfile.quantities import uncertain_inputs
from khangchan.text import Text
from khangchan.uncertainty import Propagation, Settings, propagate

_CASES_AT_ONCE = 500


def propagate_given(table: FragilityTable, hazard: HazardCurve | None, settings: Settings) -> Propagation | None:
    variables = {key: number.variable for key, number in uncertain_inputs(table).items()}

    def model(inputs: Mapping[str, Floats]) -> dict[str, Floats]:
        medians, betas = _rows("medians", table.medians, inputs)[:, None], _rows("betas", table.betas, inputs)[:, None]
        outputs = {"medians": medians[:, 0]}
        if table.evaluate_at:
            intensities = _rows("evaluate_at", table.evaluate_at, inputs)[..., None]
            outputs["states"] = state_probabilities(lognormal_exceedance(intensities, medians, betas))
        if hazard is not None:
            outputs["rates"] = _annual_rates(medians, betas, hazard)
            outputs["lifetime"] = probability_in(YEARS, outputs["rates"])
        return outputs

    return propagate(model, variables, settings) if variables else None


def _rows(key: str, values: Sequence[float], inputs: Mapping[str, Floats]) -> Floats:
    """(cases, values): the list under `key`, with its uncertain items taken from `inputs`."""
    cases = len(next(iter(inputs.values())))
    return np.column_stack(
        [inputs.get(f"{key}[{at}]", np.full(cases, float(each))) for at, each in enumerate(values, 1)]
    )


def _annual_rates(medians: Floats, betas: Floats, hazard: HazardCurve) -> Floats:
    intensities, rates = hazard.quadrature()
    parts = (slice(start, start + _CASES_AT_ONCE) for start in range(0, len(medians), _CASES_AT_ONCE))
    return np.vstack(
        [rates @ uncrossed(lognormal_exceedance(intensities[:, None], medians[at], betas[at])) for at in parts]
    )


def uncertain_results(fit: FragilityFit, propagation: Propagation) -> UncertainResults:
    return UncertainResults(
        propagation=propagation_results(propagation),
        medians=propagation["medians"].summaries(),
        state_probabilities=tuple(propagation["states"][at].summaries() for at in range(len(fit.evaluate_at))),
        annual_rates=propagation["rates"].summaries() if fit.hazard else None,
        probabilities_50_years=propagation["lifetime"].summaries() if fit.hazard else None,
    )


def uncertain_warnings(fit: FragilityFit, propagation: Propagation) -> tuple[Text, ...]:
    def cases(key: str, values: Sequence[float]) -> Floats:
        return _rows(key, values, propagation.points)[:, None]

    curves = fit.curves[SYSTEM]
    medians, betas = cases("medians", curves.medians.tolist()), cases("betas", curves.betas.tolist())
    intensities = cases("evaluate_at", fit.evaluate_at).swapaxes(1, 2) if fit.evaluate_at else medians.swapaxes(1, 2)
    if fit.hazard is not None:
        low, high = fit.hazard.intensities[[0, -1]]
        hazard = np.geomspace(low, high, 12)[:, None] + np.zeros_like(intensities[:, :1])
        intensities = np.hstack([intensities, hazard])
    excess = crossing_excess(lognormal_exceedance(intensities, medians, betas)).max(axis=(1, 2))
    crossing = Text(
        "Trong {share:.1%} số trường hợp của các số liệu bất định, các đường cong cắt nhau (tới {excess:.2g}); khi đó "
        "trạng thái nhẹ hơn được nâng lên bằng trạng thái nặng hơn.",
        "In {share:.1%} of the cases of the uncertain inputs the curves cross, by up to {excess:.2g}; the lighter "
        "state is then raised to the heavier.",
        share=float(propagation.weights @ (excess > ROUND_OFF)),
        excess=excess.max(),
    )
    return (*propagation_warnings(propagation), *([crossing] if excess.max() > ROUND_OFF else []))


def first_failure(fit: FragilityFit) -> Text | None:
    """Of several demands, that whose first state comes soonest. The curves say no more of how the structure fails."""
    firsts = {name: fit.curves[name].medians[0] for name in fit.limit_states if fit.curves[name].fitted[0]}
    if len(fit.limit_states) < 2 or len(firsts) < len(fit.limit_states):
        return None
    name = min(firsts, key=firsts.__getitem__)
    return Text(
        "Hư hỏng xuất hiện trước tiên ở “{label}”, với trung vị {measure} = {at:.3g}{unit}.",
        "Damage begins with “{label}”, at a median {measure} of {at:.3g}{unit}.",
        label=fit.label(name),
        measure=fit.measure_name,
        at=firsts[name],
        unit=f" {fit.unit}".rstrip(),
    )


def fitted(options: FragilityTable, action: Action | None, context: Context) -> FragilityFit:
    def read(columns: Sequence[ColumnSpec]) -> DataTable:
        return read_table(context.path(str(options.table)), columns, sheet=options.sheet)

    measures, names, period = options.intensity, options.names, options.period
    if options.source == "given":
        curves = Curves.lognormal(options.medians, options.betas)
        return given_fragility(options, curves, context, names=names, period=period, action=action)
    if options.source == "counts":
        table = read(user_tables.count_columns(measures[0], names))
        stripes = user_tables.read_counts(table, measures[0])
        fit = fit_stripe_counts(options, stripes, context, names=names, period=period, action=action)
    else:
        units = {name: demand.unit for name, demand in options.demands.items()}
        table = read(user_tables.run_columns(measures, units, named=options.method != "cloud"))
        states = {name: demand.limit_states(unit=demand.unit) for name, demand in options.demands.items()}
        runs = user_tables.read_runs(table, measures, list(units), period)
        fit = fit_fragility(options, runs, states, context, action=action)
    return replace(fit, warnings=(*table.warnings, *fit.warnings))
