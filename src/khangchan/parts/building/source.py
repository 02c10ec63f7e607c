"""Where a study's structure comes from: a grid in the study file, or an ETABS model beside it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager, nullcontext
from typing import Any

from khangchan.parts.action import Action
from khangchan.parts.building.etabs.schema import EtabsTable, ImportResults
from khangchan.parts.building.grid.frame import build
from khangchan.parts.building.grid.report import structure_blocks
from khangchan.parts.building.grid.schema import BuildingTable
from khangchan.parts.building.materials import Materials
from khangchan.report.document import Block
from khangchan.structures.building import SolvedBuilding, solve
from khangchan.structures.layout.meshing import Meshed, meshed
from khangchan.structures.layout.objects import Layout
from khangchan.studyfile.kind import Context
from khangchan.studyfile.quantities import realise, uncertain_inputs
from khangchan.uncertainty import Settings


class Source(ABC):
    """All that tells one origin from another. What it gives is the same for any."""

    imported: ImportResults | None = None

    def __init__(self, table: Any, materials: Materials) -> None:
        self._table, self._materials = table, dict(materials)
        self.meshed = self._described(table, self._materials, None)  # at the code values
        self.building = self.meshed.building
        self.uncertain = uncertain_inputs({"materials": self._materials, "building": table})

    def at(self, values: Mapping[str, float] | None) -> Meshed:
        """At these values of the uncertain inputs, or at the code values."""
        if not values or self.uncertain.keys().isdisjoint(values):
            return self.meshed
        table, materials = realise(self._table, values, "building"), realise(self._materials, values, "materials")
        return self._described(table, materials, self.meshed)

    def solve(
        self, modes: int | None, values: Mapping[str, float] | None = None, ritz_steps: int = 0
    ) -> SolvedBuilding:
        building = self.at(values).building
        with self.in_its_file():
            return solve(building, modes, ritz_steps)

    def in_its_file(self) -> AbstractContextManager[None]:
        """Within this, a fault of the structure is blamed on the file that holds it."""
        return nullcontext()

    def exports(self, action: Action, settings: Settings) -> dict[str, bytes]:
        """Files for the program that it came from, by path within the output folder."""
        return {}

    @abstractmethod
    def blocks(self) -> list[Block]:
        """The structure, as the report shows it."""

    @abstractmethod
    def _described(self, table: Any, materials: Materials, nominal: Meshed | None) -> Meshed: ...


class GridSource(Source):
    def blocks(self) -> list[Block]:
        return structure_blocks(self._table, self._materials, self.meshed)

    def _described(self, table: BuildingTable, materials: Materials, nominal: Meshed | None) -> Meshed:
        return build(table, materials, nominal)


class RevisedSource(Source):
    """Another source, with its description changed in one way at every value of the uncertain inputs."""

    def __init__(self, original: Source, change: Callable[[Layout], Layout], *, same_mesh: bool) -> None:
        self._original, self._change, self._same_mesh = original, change, same_mesh
        self.imported = original.imported
        super().__init__(original._table, original._materials)

    def in_its_file(self) -> AbstractContextManager[None]:
        return self._original.in_its_file()

    def blocks(self) -> list[Block]:
        return self._original.blocks()

    def _described(self, table: Any, materials: Materials, nominal: Meshed | None) -> Meshed:
        found = self._original.meshed
        if nominal is not None:
            found = self._original._described(table, materials, found)
        with self.in_its_file():
            return meshed(self._change(found.drawn), found.size, found if self._same_mesh else nominal)


def open_source(table: BuildingTable | EtabsTable, materials: Materials, context: Context) -> Source:
    if checked := context.take(table):
        return checked
    if isinstance(table, BuildingTable):
        return GridSource(table, materials)
    # A grid does not pay for importing the ETABS reader.
    from khangchan.parts.building.etabs.source import EtabsSource

    return EtabsSource(table, materials, context)
