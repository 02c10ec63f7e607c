"""The study file of the `masonry-cell` kind."""

from khangchan.parts.materials.cell import CellTable
from khangchan.parts.uncertainty.propagation import UNCERTAINTY_FIELD, UncertaintyTable
from khangchan.studyfile.fields import field
from khangchan.studyfile.schema import Study


class Schema(Study):
    cell: CellTable = field(..., ("Ô cơ sở của khối xây", "Masonry cell"))
    uncertainty: UncertaintyTable = UNCERTAINTY_FIELD
