"""A building study as a function of its uncertain inputs."""

import pickle
from collections.abc import Iterator, Mapping
from functools import cached_property

import numpy as np

from khangchan.arrays import Floats
from khangchan.assessment.directions import AXES
from khangchan.assessment.storeys import Responses
from khangchan.fem.combination import correlation
from khangchan.kinds.building.analysis.forces import ForcePeaks, ForceSelection, force_peaks, select_forces
from khangchan.parts.action import Action
from khangchan.parts.building.analysis import AnalysisTable
from khangchan.parts.building.source import Source
from khangchan.structures.building import SolvedBuilding
from khangchan.structures.building.seismic import SeismicResponse, Shaking
from khangchan.structures.layout.meshing import Meshed
from khangchan.studyfile.kind import Progress
from khangchan.studyfile.quantities import uncertain_inputs
from khangchan.text import Text

Inputs = Mapping[str, Floats]

_SOLVING = Text("Giải lại kết cấu", "Solving the structure again")
_CACHE_BYTES = 400_000_000
_MEMBER_SOLVES = 2_000_000  # members times solutions: the work allowed for a sample
_FEWEST_SOLVES, _MOST_SOLVES = 72, 1_000


class BuildingModel:
    """Solves the structure once for each distinct stiffness and mass, however many spectra shake it."""

    def __init__(
        self,
        source: Source,
        solved: SolvedBuilding,
        action: Action,
        analysis: AnalysisTable,
        progress: Progress,
        base: int = 0,
    ) -> None:
        self._source = source
        self._analysis = analysis
        self._action = action
        self._base = base
        self.q = float(action.code("x").q), float(action.code("y").q)
        self._progress = progress
        self.structural = dict(source.uncertain)
        own = self.structural | uncertain_inputs(analysis, "analysis")
        self.variables = action.variables | {name: number.variable for name, number in own.items()}
        self.code_inputs = {name: np.array([variable.code]) for name, variable in self.variables.items()}
        self.solves = 1
        model = solved.building.model
        elements = len(model.frames) + (0 if model.shells is None else len(model.shells))
        self.most_solves = min(max(_MEMBER_SOLVES // elements, _FEWEST_SOLVES), _MOST_SOLVES)
        self.nominal = Responses(self._shaken(solved))
        self._forces: tuple[Responses, type[np.floating], ForcePeaks] | None = None
        self._kept: dict[tuple[float, ...], SeismicResponse] = {}
        self._room = _CACHE_BYTES
        self._nominal_values = tuple(map(float, self.structural.values()))
        self._latest = self._nominal_values, self.nominal

    @cached_property
    def selection(self) -> ForceSelection:
        return select_forces(self.nominal.seismic, fixed=not self.structural)

    def storeys(self, inputs: Inputs) -> dict[str, Floats]:
        batches = [
            responses.of_storeys(
                self.shakings(responses, rows),
                self.shakings(responses, rows, elastic=True),
                self._action.nu,
                _column(rows, "analysis.drift_limit", self._analysis.allowed_drift),
                cap=self._analysis.cap_displacements,
            )
            for responses, rows in self.batches(inputs)
        ]
        return {name: np.concatenate([batch[name] for batch in batches]) for name in batches[0]}

    def forces(self, inputs: Inputs, precision: type[np.floating] = np.float64) -> Floats:
        batches = []
        for responses, rows in self.batches(inputs):
            if self._forces is None or self._forces[:2] != (responses, precision):
                self._forces = responses, precision, force_peaks(responses.seismic, self.selection, precision)
            batches.append(self._forces[2](self.shakings(responses, rows)))
        return batches[0] if len(batches) == 1 else np.concatenate(batches)

    def shakings(self, responses: Responses, inputs: Inputs, *, elastic: bool = False) -> list[Shaking]:
        """Along X and Y, by the design spectrum, or by the elastic one with q = 1."""
        seismic = responses.seismic
        eccentricity = _column(inputs, "analysis.accidental_eccentricity", self._analysis.accidental_eccentricity)
        spectra = [self._action.parameters(inputs, direction) for direction in AXES]
        periods = seismic.solved.periods
        return [
            seismic.shaking(axis, each.elastic(periods), each.TC, np.ones_like(each.q), eccentricity)
            if elastic
            else seismic.shaking(axis, each.design(periods), each.TC, each.q, eccentricity)
            for axis, each in enumerate(spectra)
        ]

    def meshed_at(self, values: Mapping[str, float]) -> Meshed:
        return self._source.at(values)

    def batches(self, inputs: Inputs) -> Iterator[tuple[Responses, Inputs]]:
        """Runs of adjacent cases that share one structure."""
        if not self.structural:
            yield self.nominal, inputs
            return
        values = np.column_stack([inputs[name] for name in self.structural])
        changes = np.flatnonzero((values[1:] != values[:-1]).any(axis=1)) + 1
        for rows in np.split(np.arange(len(values)), changes):
            yield self._at(tuple(values[rows[0]].tolist())), {name: column[rows] for name, column in inputs.items()}

    def _at(self, values: tuple[float, ...]) -> Responses:
        if values == self._nominal_values:
            return self.nominal
        if values != self._latest[0]:
            self._latest = values, self._respond(values)
        return self._latest[1]

    def _respond(self, values: tuple[float, ...]) -> Responses:
        if values in self._kept:
            return Responses(self._kept[values])
        self._progress(_SOLVING, self.solves, 0)
        # Every case keeps at least the nominal modes, so that a response does not jump where the count would change.
        modes, named = self.nominal.seismic.solved.modes, dict(zip(self.structural, values, strict=True))
        responses = Responses(self._shaken(self._source.solve(modes.exact, named, modes.ritz_steps)))
        self.solves += 1
        # The first are kept, not the latest: a pass over more solutions than fit would evict each before its reuse.
        if self._room > 0:
            self._room -= _bytes_held(responses.seismic)
            self._kept[values] = responses.seismic
        return responses

    def _shaken(self, solved: SolvedBuilding) -> SeismicResponse:
        coupling = correlation(solved.periods, self._action.damping, self._analysis.combination)
        return SeismicResponse(solved.building, solved, coupling, self._analysis.method, self._base)


def _bytes_held(seismic: SeismicResponse) -> int:
    """Pickling reaches every array, and hands each over without copying it."""
    arrays: list[pickle.PickleBuffer] = []
    rest = pickle.dumps(seismic, protocol=5, buffer_callback=arrays.append)
    return len(rest) + sum(array.raw().nbytes for array in arrays)


def _column(inputs: Inputs, name: str, otherwise: float) -> Floats:
    cases = max((len(values) for values in inputs.values()), default=1)
    return inputs[name] if name in inputs else np.full(cases, float(otherwise))
