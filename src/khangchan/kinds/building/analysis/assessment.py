"""From a building study to its results."""

from collections.abc import Iterator
from dataclasses import dataclass

from khangchan.assessment.checks import judged_by
from khangchan.assessment.directions import AXES, ByDirection, WithCombination, by_direction
from khangchan.assessment.modes import Truncation
from khangchan.codes.tcvn9386 import behaviour
from khangchan.kinds.building.analysis.basis import DesignBasis, design_basis
from khangchan.kinds.building.analysis.cautions import (
    analysis_warnings,
    check_warnings,
    force_warnings,
    recheck_warnings,
    storey_warnings,
    truncation_warnings,
)
from khangchan.kinds.building.analysis.checked import Analyser, Checked, base_shear, solve_whole
from khangchan.kinds.building.analysis.infill import irregularity_warnings
from khangchan.kinds.building.analysis.method import lateral_force_objections, require_allowed_method
from khangchan.kinds.building.analysis.model import BuildingModel
from khangchan.kinds.building.analysis.recheck import recheck
from khangchan.kinds.building.results import REACTIONS, BuildingResults, LateralForce, Recheck
from khangchan.kinds.building.schema import Schema
from khangchan.parts.action import Action, resolve_action
from khangchan.parts.building.plausibility import implausible_building
from khangchan.parts.building.premises.cautions import (
    basement_warnings,
    q_warnings,
    regularity_warnings,
    system_warnings,
)
from khangchan.parts.building.premises.finding import Premises, find_premises
from khangchan.parts.building.source import Source, open_source
from khangchan.parts.building.wording import outside_the_report
from khangchan.parts.uncertainty.labels import input_labels
from khangchan.parts.uncertainty.propagation import propagation_results, propagation_warnings, response_detail
from khangchan.structures.building.seismic import SeismicResponse
from khangchan.structures.building.soundness import stability_warnings
from khangchan.studyfile.kind import Context
from khangchan.studyfile.steps import step
from khangchan.text import Text, Words
from khangchan.threads import one_thread
from khangchan.uncertainty import Propagation


@dataclass(frozen=True)
class Assessment:
    study: Schema
    source: Source
    premises: Premises
    action: Action
    model: BuildingModel
    propagation: Propagation
    truncation: Truncation | None
    results: BuildingResults
    checked: Checked  # what the conclusion rests on: the study's own analysis, unless a modelling premise fails

    @property
    def seismic(self) -> SeismicResponse:
        return self.model.nominal.seismic

    @property
    def labels(self) -> dict[str, Words]:
        """Of the uncertain inputs."""
        return input_labels(self.study) | self.action.labels

    @property
    def ductility(self) -> behaviour.Ductility | None:
        return self.action.table.ductility

    @property
    def basis(self) -> ByDirection[DesignBasis]:
        return ByDirection(*(design_basis(self.action, self.premises, direction) for direction in AXES))


@one_thread()
def assess(study: Schema, context: Context) -> Assessment:
    source = open_source(study.building, study.materials, context)
    # A fault in the site is refused now, not after a long solution.
    resolve_action(study.site, study.spectrum.model_copy(update={"system": None, "q": 1.0}))
    solved = solve_whole(source, study.analysis, context.progress)
    with step(context.progress, Text("Xét tính đều đặn và hệ kết cấu", "Finding the regularity and the system")):
        premises = find_premises(source.meshed, solved, study.spectrum, study.analysis.basement)
    action = resolve_action(study.site, premises.spectrum, storeys=premises.storeys, bays=premises.bays)
    base, settings = premises.basement.storeys, study.uncertainty.settings()
    analyser = Analyser(action, study.analysis, settings, base, context.progress)
    solved, truncation = analyser.with_its_modes(solved)
    model = analyser.model(source, solved)
    require_allowed_method(model.nominal.seismic, action, study.analysis, premises.regularity)
    own = analyser.checked(source, model, truncation)
    checked, redone = recheck(own, source, analyser, premises.regularity)
    with step(context.progress, Text("Tổ hợp nội lực", "Combining the forces")):
        warnings = tuple(_warnings(study, source, premises, action, own, checked, redone))
        results = _results(source, premises, action, own, redone, warnings)
    return Assessment(study, source, premises, action, model, own.propagation, truncation, results, checked)


def _warnings(
    study: Schema,
    source: Source,
    premises: Premises,
    action: Action,
    own: Checked,
    checked: Checked,
    redone: Recheck | None,
) -> Iterator[Text]:
    seismic, building = own.seismic, source.building
    yield from building.warnings
    yield from implausible_building(source, float(seismic.solved.periods[seismic.fundamental_modes].max()))
    yield from map(outside_the_report, stability_warnings(seismic.solved))
    yield from action.warnings
    yield from regularity_warnings(premises.regularity)
    yield from basement_warnings(premises)
    yield from system_warnings(study.spectrum, premises, building)
    yield from map(outside_the_report, q_warnings(premises, action))
    yield from storey_warnings(building, premises)
    yield from recheck_warnings(own, redone)
    yield from irregularity_warnings(checked.infill, checked.storeys)
    yield from dict.fromkeys((*propagation_warnings(own.propagation), *propagation_warnings(checked.propagation)))
    yield from force_warnings(own.propagation, own.force_statistics)
    yield from analysis_warnings(seismic, action, study.analysis, premises.system)
    yield from truncation_warnings(own.truncation, len(seismic.solved.periods))
    yield from check_warnings(checked)


def _results(
    source: Source, premises: Premises, action: Action, own: Checked, redone: Recheck | None, warnings: tuple[Text, ...]
) -> BuildingResults:
    seismic, propagation, storeys = own.seismic, own.propagation, own.storeys
    solved, admitted = seismic.solved, premises.admitted
    member_forces, wall_forces, support_reactions, _ = own.forces
    objections = lateral_force_objections(seismic, action, premises.regularity)
    return BuildingResults(
        warnings=warnings,
        imported=source.imported,
        site=action.site,
        action=action.results,
        basement=premises.basement,
        regularity=premises.regularity,
        structural_system=premises.system,
        admitted_q=None if admitted is None else ByDirection(behaviour.q(admitted.x), behaviour.q(admitted.y)),
        method=seismic.method,
        cases=propagation.cases,
        total_weight=propagation.total_weight,
        propagation=propagation_results(propagation),
        total_mass=float(solved.total_mass),
        periods=tuple(solved.periods.tolist()),
        period_statistics=propagation["periods"].summaries(),
        mass_ratios=dict(zip(("x", "y", "rz"), solved.mass_ratios.T, strict=True)),
        base_shear=own.base_shear,
        base_shear_detail=by_direction(lambda each: response_detail(base_shear(propagation, each))),
        base_reactions=WithCombination(
            *(
                dict(zip(REACTIONS, propagation[f"base_reaction.{each}"].summaries(), strict=True))
                for each in (*AXES, "combined")
            )
        ),
        elastic_roof_displacement=storeys[-1].elastic_displacement,
        roof_displacement=storeys[-1].displacement,
        capped_roof_displacement=storeys[-1].capped_displacement,
        lateral_force=LateralForce(
            allowed=not objections,
            objections=objections,
            period=own.periods,
            base_shear=by_direction(lambda each: propagation[f"lateral_force.{each}"].summary()),
        ),
        checks=own.checks if redone is None else judged_by(own.checks, redone.checks),
        recheck=redone,
        storeys=storeys,
        member_forces=member_forces,
        wall_forces=wall_forces,
        support_reactions=support_reactions,
        infill=own.infill,
    )
