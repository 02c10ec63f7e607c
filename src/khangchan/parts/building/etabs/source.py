"""A structure imported from an ETABS text model."""

from contextlib import AbstractContextManager
from dataclasses import replace

from khangchan.errors import collecting, located
from khangchan.formats.e2k.document import read_document
from khangchan.formats.e2k.reading import import_document
from khangchan.formats.e2k.write_back import with_spectra
from khangchan.parts.action import Action
from khangchan.parts.action.band import design_band
from khangchan.parts.action.exports import case_options
from khangchan.parts.building.etabs.changes import Changes
from khangchan.parts.building.etabs.infill import AddedInfill
from khangchan.parts.building.etabs.named_grades import grade_warnings
from khangchan.parts.building.etabs.report import change_rows, import_blocks, left_out_warning
from khangchan.parts.building.etabs.schema import EtabsTable, ImportResults
from khangchan.parts.building.infill.report import infill_notes
from khangchan.parts.building.materials import Materials, isotropic
from khangchan.parts.building.shorthand_report import preset_wall_blocks
from khangchan.parts.building.source import Source
from khangchan.parts.materials.grades import mark_blocks
from khangchan.report.document import Block
from khangchan.structures.layout.meshing import Meshed, meshed
from khangchan.studyfile.kind import Context
from khangchan.studyfile.steps import step
from khangchan.text import Text
from khangchan.uncertainty import Settings


class EtabsSource(Source):
    def __init__(self, table: EtabsTable, materials: Materials, context: Context) -> None:
        with located("building.etabs"):
            self._path = context.path(table.etabs)
        with step(context.progress, Text("Đọc mô hình ETABS", "Reading the ETABS model")):
            self._document = read_document(self._path)
            with located(file=str(self._path)):
                model = import_document(self._document)
        layout = replace(
            model.layout,
            notes=(*model.notes, *model.layout.notes),
            warnings=(
                *map(left_out_warning, model.left_out),
                *model.warnings,
                *model.layout.warnings,
                *grade_warnings(model.layout, materials),
            ),
        )
        with step(context.progress, Text("Chia lưới", "Meshing")):
            with located(file=str(self._path)):
                self._read = meshed(layout, table.mesh_size)
            with collecting() as faults:
                with faults.caught():
                    self._changes = Changes(self._read, table, materials)
                self._infill = AddedInfill(self._read, table, materials) if table.infill else None
            super().__init__(table, materials)
        has_p_delta = self.building.p_delta is not None
        self.imported = self._results = ImportResults(
            self._path.name, model.version, model.units, has_p_delta, model.left_out, model.approximated
        )

    def _described(self, table: EtabsTable, materials: Materials, nominal: Meshed | None) -> Meshed:
        found = self._read
        if self._changes.materials or table.model_fields_set - {"etabs", "mesh_size", "infill", "infill_mesh"}:
            found = found.redrawn(self._changes.applied(table, materials))
        if self._infill is not None:
            panels = self._infill.panels(found, table, materials)
            layout = replace(
                found.drawn,
                infill=panels,
                infill_size=table.infill_mesh,
                notes=(*found.drawn.notes, *(infill_notes(panels, table.infill_mesh) if panels else ())),
                warnings=(*found.drawn.warnings, *self._infill.warnings(panels)),
            )
            found = (nominal or found).redrawn(layout)
        notes, warnings = (tuple(dict.fromkeys(each)) for each in (found.building.notes, found.building.warnings))
        return found.changed(notes=notes, warnings=warnings)

    def in_its_file(self) -> AbstractContextManager[None]:
        return located(file=str(self._path))

    def blocks(self) -> list[Block]:
        changes = change_rows(self._table, self._materials, self._changes)
        marks = mark_blocks(each.grade for each in isotropic(self._materials).values())
        presets = preset_wall_blocks(self._table, self._materials)
        return import_blocks(self._results, self.meshed, changes, [*marks, *presets])

    def exports(self, action: Action, settings: Settings) -> dict[str, bytes]:
        """The model with the same functions, cases and combinations as weighted-cases.e2k."""
        band = design_band(action, settings)
        spectra, weights, options = band.cases.spectra, band.cases.weights, case_options(action, band)
        copy = with_spectra(self._document, band.periods, spectra["x"], spectra.get("y"), weights, **options)
        return {"etabs/model-with-spectra.e2k": copy}
