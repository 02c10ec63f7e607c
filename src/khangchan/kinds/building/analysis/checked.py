"""One analysis of a building, with its checks."""

from dataclasses import dataclass, fields
from functools import cached_property, partial

import numpy as np

from khangchan.assessment.checks import Checks, check
from khangchan.assessment.directions import AXES, ByDirection, by_direction
from khangchan.assessment.infill.storeys import infill_storeys
from khangchan.assessment.modes import Truncation, steps_for_all_modes, take_modes
from khangchan.assessment.scales import physical_scales
from khangchan.codes.tcvn9386 import buildings as clauses
from khangchan.kinds.building.analysis.forces import force_results
from khangchan.kinds.building.analysis.model import BuildingModel
from khangchan.kinds.building.results import Forces, InfillResults, StoreyResults
from khangchan.parts.action import Action
from khangchan.parts.building.analysis import AnalysisTable
from khangchan.parts.building.source import Source
from khangchan.structures.building import SolvedBuilding
from khangchan.structures.building.seismic import SeismicResponse
from khangchan.structures.layout.meshing import Meshed
from khangchan.studyfile.kind import Progress
from khangchan.studyfile.steps import step
from khangchan.text import Text
from khangchan.uncertainty import Output, Propagation, Settings, Statistics, Uncertain, propagate, summarise_many


@dataclass(frozen=True)
class Checked:
    meshed: Meshed
    model: BuildingModel
    propagation: Propagation
    seismic: SeismicResponse
    checks: Checks
    storeys: tuple[StoreyResults, ...]
    base: int  # the first storey above the rigid basement
    truncation: Truncation | None  # None under the lateral-force method

    @property
    def periods(self) -> ByDirection[float]:
        """The fundamental ones."""
        return ByDirection(*self.seismic.solved.periods[self.seismic.fundamental_modes].tolist())

    @cached_property
    def base_shear(self) -> ByDirection[Uncertain]:
        return by_direction(lambda each: base_shear(self.propagation, each).summary())

    @cached_property
    def force_statistics(self) -> Statistics:
        forces = self.model.forces
        return summarise_many(forces, self.propagation, single=partial(forces, precision=np.float32))

    @cached_property
    def forces(self) -> tuple[Forces, Forces, Forces, Forces]:
        """Of the members, walls, supports and infill panels."""
        return force_results(self.seismic, self.model.selection, self.force_statistics)

    @cached_property
    def infill(self) -> InfillResults | None:
        if self.seismic.building.infill is None:
            return None
        shears = np.array([(each.shear.x.code, each.shear.y.code) for each in self.storeys])
        return InfillResults(infill_storeys(self.seismic.solved, shears, self.model.q, self.base), self.forces[3])

    def set_aside(self) -> None:
        """Work out what needs its factorised stiffness, and free that for another model's."""
        _ = self.forces, self.infill
        if factor := self.seismic.solved.system.factor:
            factor.release()


@dataclass(frozen=True)
class Analyser:
    """What every analysis of one study shares."""

    action: Action
    analysis: AnalysisTable
    settings: Settings
    base: int
    progress: Progress

    def with_its_modes(self, solved: SolvedBuilding) -> tuple[SolvedBuilding, Truncation | None]:
        if self.analysis.method != "modal":
            return solved, None
        spectra = [self.action.code(direction) for direction in AXES]
        return take_modes(
            solved,
            lambda periods: np.array([spectrum.design(periods) for spectrum in spectra]),
            self.action.damping,
            self.base,
            self.analysis.modes,
        )

    def model(self, source: Source, solved: SolvedBuilding) -> BuildingModel:
        with step(self.progress, Text("Tính nội lực của từng dạng", "Finding each mode's forces")):
            return BuildingModel(source, solved, self.action, self.analysis, self.progress, self.base)

    def checked(self, source: Source, model: BuildingModel, truncation: Truncation | None) -> Checked:
        propagation = propagate(
            model.storeys,
            model.variables,
            self.settings,
            costly=model.structural,
            most_solves=model.most_solves,
            scales=physical_scales(model.storeys(model.code_inputs)),
        )
        seismic = model.nominal.seismic
        checks = check(seismic, propagation, self.analysis.allowed_drift, cap=self.analysis.cap_displacements)
        storeys = _storeys(seismic, propagation)
        return Checked(source.meshed, model, propagation, seismic, checks, storeys, self.base, truncation)

    def __call__(self, source: Source) -> Checked:
        solved, truncation = self.with_its_modes(solve_whole(source, self.analysis, self.progress))
        return self.checked(source, self.model(source, solved), truncation)


def solve_whole(source: Source, analysis: AnalysisTable, progress: Progress) -> SolvedBuilding:
    """For the modal method, with Ritz vectors for all the modes that are left out."""
    with step(progress, Text("Tìm các dạng dao động", "Finding the modes")):
        steps = steps_for_all_modes(source.building) if analysis.method == "modal" else 0
        return source.solve(analysis.modes, ritz_steps=steps)


def base_shear(propagation: Propagation, direction: str) -> Output:
    return propagation[f"base_reaction.{direction}"][AXES.index(direction)]


def _storeys(seismic: SeismicResponse, propagation: Propagation) -> tuple[StoreyResults, ...]:
    columns: dict[str, list] = {
        each.name: [propagation[f"{each.name}.{direction}"].summaries() for direction in AXES]
        for each in fields(StoreyResults)
        if each.type == ByDirection[Uncertain]
    }
    for name, response, limit in (("drift", "drift_usage", 1.0), ("theta", "theta", clauses.THETA_NEGLIGIBLE)):
        columns[f"{name}_exceedance"] = [propagation[f"{response}.{each}"].exceedance(limit).tolist() for each in AXES]
    return tuple(
        StoreyResults(
            name=storey.name,
            height=float(storey.height),
            elevation=float(storey.elevation),
            mass=float(storey.mass),
            load_above=float(seismic.load_above[index]),
            **{name: ByDirection(along_x[index], along_y[index]) for name, (along_x, along_y) in columns.items()},
        )
        for index, storey in enumerate(seismic.building.storeys)
    )
