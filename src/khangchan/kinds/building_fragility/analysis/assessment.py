"""From a validated study to its pushovers and, where it has records, its analyses and curves."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from khangchan.assessment.outlook import Outlook
from khangchan.assessment.pushover.frame import Mode, fundamental_mode
from khangchan.assessment.pushover.frame_checks import frame_checks
from khangchan.codes.tcvn9386.behaviour import Classification
from khangchan.errors import InputError, located
from khangchan.fem.nonlinear.model import Rayleigh
from khangchan.fem.nonlinear.prepare import prepare
from khangchan.fragility.risk import HazardCurve
from khangchan.kinds.building_fragility.analysis.failures import first_failure
from khangchan.kinds.building_fragility.analysis.pushovers import Behaviour, Case, behaviour_along, push_cases
from khangchan.kinds.building_fragility.analysis.scope import WallPeriods, wall_periods
from khangchan.kinds.building_fragility.analysis.states import STOREY_DRIFT, States, find_states
from khangchan.kinds.building_fragility.analysis.structure import Structure, build_structure
from khangchan.kinds.building_fragility.schema import Schema
from khangchan.parts.action import Action, ElasticSpectrumTable, resolve_elastic_action
from khangchan.parts.building.premises.finding import Premises, find_premises
from khangchan.parts.building.source import Source, open_source
from khangchan.parts.fragility import (
    FragilityFit,
    fit_fragility,
    fitted_outlook,
    load_hazard,
    pushed_fragility,
    pushover_outlook,
)
from khangchan.parts.fragility_campaign import Analyses, ShakenStructure, check_plan, run_analyses
from khangchan.parts.fragility_campaign.sampling import Sample, draw_sample
from khangchan.parts.records import RecordSet, load_record_set
from khangchan.structures.rc_frame.demands import AXES, drift_probes
from khangchan.structures.rc_frame.model import FrameModel
from khangchan.studyfile.kind import Context
from khangchan.studyfile.quantities import realise, uncertain_inputs
from khangchan.text import Text

DAMPED_PERIODS = (1.5, 0.2)  # over T1: from the frame once softened to its higher modes
_MODES = 9


@dataclass(frozen=True, eq=False)
class Shaken:
    record_set: RecordSet
    sample: Sample
    by_probe: Analyses
    analyses: Analyses
    fit: FragilityFit


@dataclass(frozen=True, eq=False)
class Assessment:
    study: Schema
    source: Source
    premises: Premises
    structure: Structure  # at the nominal values, as are the modes and the pushovers
    periods: tuple[float, ...]
    modes: tuple[Mode, ...]  # the fundamental one along X and along Y
    action: Action
    cases: tuple[Case, ...]
    shaken: Shaken | None
    states: States
    outlook: Outlook
    wall_periods: dict[str, WallPeriods]  # by direction; empty without walls

    @property
    def frame(self) -> FrameModel:
        return self.structure.frame

    @property
    def governing(self) -> Case:
        return _most_used(self.cases)

    @property
    def worse_sides(self) -> list[Case]:
        """Of each direction, sense and pattern, the case with the worse of the two eccentricities."""
        return [_most_used(pair) for _, pair in groupby(self.cases, lambda case: case.loading)]

    def classification(self, axis: int) -> Classification:
        return self.premises.classification.items()[axis][1]

    @property
    def behaviour(self) -> Mapping[str, Behaviour]:
        return {name: behaviour_along(self.cases, self.classification(axis), axis) for axis, name in enumerate(AXES)}


def assess(study: Schema, context: Context) -> Assessment:
    check_plan(study.fragility)
    source = open_source(study.building, study.materials, context)
    structure = build_structure(study, source.meshed, gauged=True)
    frame = structure.frame
    action = resolve_elastic_action(study.site, study.spectrum, uncertain=True)
    if action is None:
        raise InputError(
            Text("Chuyển vị mục tiêu cần phổ đàn hồi.", "The target displacement needs an elastic spectrum."),
            Text(
                "Hãy thêm [site], hoặc [spectrum] với ag, S, TB, TC và TD.",
                "Add [site], or [spectrum] with ag, S, TB, TC and TD.",
            ),
            where="site",
        )
    hazard = load_hazard(study.fragility, context)  # a bad table is refused before the analyses, not after them
    context.progress(Text("Tải trọng đứng và các dạng dao động", "Gravity and modes"), 0, 1)
    with located("building"):
        prepared = prepare(frame.model, _MODES)
    premises = find_premises(source.meshed, source.solve(1), study.spectrum or ElasticSpectrumTable.model_validate({}))
    periods = tuple(prepared.periods.tolist())
    record_set = _record_set(study, periods[0], context)
    modes = tuple(fundamental_mode(frame, prepared, axis) for axis in range(len(AXES)))
    systems = [each for _, each in premises.classification.items()]
    checks = frame_checks(frame, structure.meshed.building, joint_hoops=study.reinforcement.joint_hoops)
    cases = push_cases(study, frame, checks, prepared, modes, systems, action, context)
    states, first = find_states(study, cases), first_failure(_most_used(cases))
    if record_set is None:
        shaken, outlook = None, _pushed_outlook(study, cases, states, action, first, periods[0], *hazard)
    else:
        shaken = _shake(study, source, record_set, states, action, periods[0], context)
        outlook = fitted_outlook(shaken.fit, first)
    of_walls = wall_periods(structure)
    return Assessment(
        study, source, premises, structure, periods, modes, action, cases, shaken, states, outlook, of_walls
    )


def _pushed_outlook(
    study: Schema,
    cases: Sequence[Case],
    states: States,
    action: Action,
    first: Text,
    T1: float,
    hazard: HazardCurve | None,
    of_hazard: tuple[Text, ...],
) -> Outlook:
    pushes = [(case.demand.capacity, states.curves(case)) for case in cases]
    names = states.drifts.names or [str(number) for number in range(1, len(states.drifts.medians) + 1)]
    modes = [pushed_fragility(pushes, action, iterate=study.pushover.iterate)]
    found = pushover_outlook(
        action, names, first, modes, hazard=hazard, measure=study.fragility.intensity[0], period=T1
    )
    return replace(found, warnings=(*of_hazard, *found.warnings))


def shaken_structure(
    study: Schema, source: Source, T1: float, values: Mapping[str, float], states: States | None = None
) -> ShakenStructure:
    """At those values of the uncertain inputs."""
    study, (longer, shorter) = realise(study, values), DAMPED_PERIODS
    frame = build_structure(study, source.at(values)).frame
    # Rounded, so that the last digits of T1, which vary with the machine, do not make a new analysis.
    damping = Rayleigh(float(study.analysis.damping), periods=(round(longer * T1, 5), round(shorter * T1, 5)))
    probes = drift_probes(frame, study.analysis.collapse_drift)
    return ShakenStructure(
        replace(frame.model, damping=damping), probes, states.damage_demands(frame) if states else ()
    )


def _record_set(study: Schema, T1: float, context: Context) -> RecordSet | None:
    """Records go by the spectrum at its code values."""
    if study.records is None:
        return None
    nominal = realise(study, uncertain_inputs({"site": study.site, "spectrum": study.spectrum}))
    action = resolve_elastic_action(nominal.site, nominal.spectrum)
    return load_record_set(study.records, context, action=action, period=T1)


def _shake(
    study: Schema, source: Source, record_set: RecordSet, states: States, action: Action, T1: float, context: Context
) -> Shaken:
    motions = record_set.motions
    sample = draw_sample(study.structure_tables, len(motions), study.fragility.seed)
    nominal = shaken_structure(study, source, T1, {}, states)
    structures = [
        shaken_structure(study, source, T1, sample.of(record), states) if sample.inputs else nominal
        for record in range(len(motions))
    ]
    limits = {STOREY_DRIFT: states.drifts}
    by_probe = run_analyses(structures, motions, study.fragility, T1, context, limits, states.demand)
    worst = tuple(replace(each, demands=states.demand(each.demands)) for each in by_probe.analyses)
    analyses = replace(by_probe, analyses=worst, demand_names=(STOREY_DRIFT,))
    fit = fit_fragility(study.fragility, replace(analyses.runs, period=T1), limits, context, action=action)
    return Shaken(record_set, sample, by_probe, analyses, fit)


def _most_used(cases: Iterable[Case]) -> Case:
    return max(cases, key=lambda case: round(case.usage, 3))
