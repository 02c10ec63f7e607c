"""From a validated bridge study to its modes, limit states, analyses and curves."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

from khangchan.assessment.outlook import Outlook
from khangchan.assessment.plausibility import bridge_figures
from khangchan.assessment.pushover.pier import PierCapacity
from khangchan.campaign import Standby
from khangchan.errors import located
from khangchan.fem.nonlinear.model import Rayleigh
from khangchan.fem.nonlinear.prepare import Prepared, prepare
from khangchan.kinds.bridge.analysis.capacities import push_piers
from khangchan.kinds.bridge.analysis.cautions import mode_warnings, pier_warnings, shear_warnings, unused_inputs
from khangchan.kinds.bridge.analysis.components import (
    Component,
    bridge_probes,
    by_component,
    component_warnings,
    damage_demands,
    find_components,
)
from khangchan.kinds.bridge.analysis.failure import ShearFailure, first_failure, shear_failures
from khangchan.kinds.bridge.analysis.structure import build_bridge
from khangchan.kinds.bridge.report.capacity import capacity_warnings
from khangchan.kinds.bridge.schema import Schema
from khangchan.parts.action import Action, resolve_elastic_action
from khangchan.parts.fragility import FragilityFit, fit_fragility, fitted_outlook, load_hazard
from khangchan.parts.fragility_campaign import Analyses, DamageDemand, ShakenStructure, check_plan, run_analyses
from khangchan.parts.fragility_campaign.sampling import Sample, draw_sample
from khangchan.parts.models import Model
from khangchan.parts.plausibility import plausibility_warnings
from khangchan.parts.records import RecordSet, load_record_set
from khangchan.structures.bridge.model import BridgeModel, bridge_model
from khangchan.studyfile.kind import Context
from khangchan.text import Text

REPORTED_MODES = 12
TOLERATED_CHANCE = 0.05  # of a brittle failure in the design earthquake: our choice, as for a characteristic strength
_MODERATE = 1
_PREPARING = Text("Tải trọng thường xuyên và các dạng dao động", "Gravity and modes")


@dataclass(frozen=True, eq=False)
class Assessment:
    study: Schema
    built: BridgeModel  # at the nominal values, as are `prepared` and `capacities`
    prepared: Prepared
    capacities: Mapping[int, PierCapacity]
    components: Mapping[str, Component]
    action: Action | None
    record_set: RecordSet
    sample: Sample
    by_probe: Analyses
    analyses: Analyses
    fit: FragilityFit

    @property
    def pier_models(self) -> list[Model]:
        return ["tested" if member else "published" for member in self.built.members]

    @property
    def model(self) -> Model:
        """The one that ran: "published" only if no pier is tested."""
        return "published" if set(self.pier_models) == {"published"} else self.study.analysis.model

    @property
    def outlook(self) -> Outlook:
        return fitted_outlook(self.fit, first_failure(self.components, self.capacities, self.by_probe, self.fit))

    def chance_of_shearing(self, pier: int) -> float:
        """In the design earthquake; NaN if unknown. A brittle pier's moderate state begins at its shear strength."""
        if self.fit.site.design is None or self.study.given_states(pier):
            return math.nan
        key = next(key for key, each in self.components.items() if pier in each.piers)
        return float(self.fit.curves[key].reached([self.fit.site.design])[0, _MODERATE])

    @property
    def brittle_piers(self) -> list[ShearFailure]:
        """But for those that the design earthquake leaves well short of their strength, which have only a warning."""
        brittle = (each for each in shear_failures(self.capacities) if each.mode == "shear")
        return [each for each in brittle if not self.chance_of_shearing(each.pier) <= TOLERATED_CHANCE]

    @property
    def warnings(self) -> tuple[Text, ...]:
        return (
            *unused_inputs(self.study, self.built, self.capacities),
            *(() if self.action is None else self.action.warnings),
            *plausibility_warnings(bridge_figures(self.built.bridge, float(self.prepared.periods[0]))),
            *mode_warnings(self.prepared),
            *shear_warnings(self.capacities, self.brittle_piers),
            *pier_warnings(self.study, self.built, self.capacities),
            *capacity_warnings(self.capacities),
            *component_warnings(self.components),
            *self.record_set.warnings,
            *self.analyses.warnings,
            *self.fit.warnings,
        )


def assess(study: Schema, context: Context, standby: Standby | None = None) -> Assessment:
    check_plan(study.fragility)
    built = _model(study)
    action = resolve_elastic_action(study.site, study.spectrum)
    load_hazard(study.fragility, context)  # a bad table is refused before the analyses, not after them
    context.progress(_PREPARING, 0, 1)
    with located("bridge"):
        prepared = prepare(built.model, REPORTED_MODES)
    context.progress(_PREPARING, 1, 1)
    T1 = float(prepared.periods[0])
    record_set = load_record_set(study.records, context, action=action, period=T1)
    capacities = push_piers(study, built, context)
    components = find_components(study, built, capacities)

    motions = record_set.motions
    sample = draw_sample(study.structure_tables, len(motions), study.fragility.seed)
    damage = damage_demands(study, capacities)
    structures: ShakenStructure | list[ShakenStructure] = shaken_structure(study, damage)
    if sample.inputs:
        structures = [shaken_structure(sample.study(study, record), damage) for record in range(len(motions))]
    of_probes = {probe: each.states for each in components.values() for probe in each.probes}
    by_probe = run_analyses(structures, motions, study.fragility, T1, context, of_probes, standby=standby)
    analyses = by_component(by_probe, components, built)
    runs = replace(analyses.runs, period=T1)
    fit = fit_fragility(study.fragility, runs, analyses.limit_states, context, action=action)
    return Assessment(
        study, built, prepared, capacities, components, action, record_set, sample, by_probe, analyses, fit
    )


def shaken_structure(study: Schema, damage: tuple[DamageDemand, ...] = ()) -> ShakenStructure:
    built = _model(study)
    return ShakenStructure(built.model, bridge_probes(built, study.analysis), damage)


def _model(study: Schema) -> BridgeModel:
    damping = Rayleigh(float(study.analysis.damping), study.analysis.damping_modes)
    bridge = build_bridge(study.bridge, study.materials, study.analysis.model)
    with located("bridge"):
        return bridge_model(bridge, damping)
