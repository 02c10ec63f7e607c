"""The [building] table of the kinds that analyse a model: a grid, or an ETABS file."""

from typing import Annotated, Any

from pydantic import AfterValidator

from khangchan.errors import InputError
from khangchan.parts.building.etabs.schema import EtabsTable
from khangchan.parts.building.forms import building_form
from khangchan.parts.building.grid.schema import BuildingTable
from khangchan.studyfile.fields import field
from khangchan.studyfile.salvage import Chosen
from khangchan.studyfile.schema import Table
from khangchan.text import Text


def _modelled(given: dict[str, Any]) -> type[Table]:
    try:
        form = building_form(given)
    except InputError as error:  # which names its key from the top of the file
        raise InputError(error.cause, error.mend, where=str(error.where).removeprefix("building").lstrip(".")) from None
    if form == "etabs_tables":
        raise InputError(
            Text("Bảng kết quả ETABS không chứa mô hình.", "ETABS result tables do not hold a model."),
            Text('Hãy xuất mô hình và dùng etabs = "model.e2k".', 'Export the model and use etabs = "model.e2k".'),
            where="etabs_tables",
        )
    return EtabsTable if form == "etabs" else BuildingTable


def _with_struts(table: BuildingTable | EtabsTable) -> BuildingTable | EtabsTable:
    struts = tuple(entry.as_struts() for entry in table.infill)
    return table.model_copy(update={"infill": struts}) if struts else table


AnyBuilding = Annotated[BuildingTable | EtabsTable, Chosen(_modelled)]
# A nonlinear analysis takes every panel as struts, so its report and warnings must describe them so.
StruttedBuilding = Annotated[AnyBuilding, AfterValidator(_with_struts)]
BUILDING_FIELD: Any = field(..., ("Nhà", "Building"))
