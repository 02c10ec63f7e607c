"""Which of its three forms a [building] table takes, told from its keys."""

from collections.abc import Collection
from difflib import get_close_matches
from typing import Literal

from khangchan.errors import InputError
from khangchan.studyfile.schema import suggestion
from khangchan.text import Text

Form = Literal["grid", "etabs", "etabs_tables"]

_FILE_KEYS = ("etabs", "etabs_tables")
_GRID_KEYS = ("grid_x", "grid_y", "storey_heights", "columns", "beams", "material")
_ONE_FORM = Text(
    'Hãy cho đúng một trong ba: lưới trục (grid_x, grid_y, storey_heights, …), etabs = "model.e2k", hoặc '
    'etabs_tables = "export.xlsx".',
    'Give exactly one of: a grid (grid_x, grid_y, storey_heights, …), etabs = "model.e2k", or '
    'etabs_tables = "export.xlsx".',
)


def building_form(keys: Collection[str]) -> Form:
    files = [key for key in _FILE_KEYS if key in keys]
    marks = files + [key for key in _GRID_KEYS if key in keys][:1]
    if len(marks) > 1:
        cause = Text("Mục này không dùng cùng với {key}.", "Cannot go with {key}.", key=marks[0])
        raise InputError(cause, _ONE_FORM, where=f"building.{marks[1]}")
    if marks:
        return "etabs" if files == ["etabs"] else "etabs_tables" if files else "grid"
    for key in keys:
        if get_close_matches(key.lower()[:100], _FILE_KEYS):
            cause = Text("Không biết mục này.", "Unknown key.")
            raise InputError(cause, suggestion(key, _FILE_KEYS), where=f"building.{key}")
    raise InputError(Text("Chưa mô tả kết cấu.", "No structure is described."), _ONE_FORM, where="building")
