"""Parts of a building as a study file selects them: by storeys and grid lines, 3, "2-5" or "A-C", and by name."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Sequence
from fnmatch import fnmatchcase
from glob import escape
from typing import Annotated, Any

import numpy as np
from pydantic import BeforeValidator

from khangchan.arrays import Bools
from khangchan.errors import InputError
from khangchan.structures.grid.frame import Grid
from khangchan.structures.layout.grid_lines import Axis, numbers
from khangchan.studyfile.fields import field
from khangchan.studyfile.quantities import Ratio, Usual, Within
from khangchan.studyfile.schema import plain_name, suggestion
from khangchan.text import Text

_DASH = "[-–—]"


def ranges(storeys: Bools) -> str:
    """Such as "1, 4-6"."""
    chosen = np.flatnonzero(storeys) + 1
    runs = np.split(chosen, np.flatnonzero(np.diff(chosen) > 1) + 1)
    return ", ".join(str(run[0]) if len(run) == 1 else f"{run[0]}-{run[-1]}" for run in runs)


def _as_words(written: object) -> list[str]:
    items = written if isinstance(written, list | tuple) else [written]
    if not items or any(isinstance(item, bool) or not isinstance(item, int | str) for item in items):
        raise InputError(
            Text(
                'Cần số nguyên hoặc tên, như 3, "2-5" hay ["A", "C"].',
                'Whole numbers or labels are needed, such as 3, "2-5" or ["A", "C"].',
            )
        )
    return [unicodedata.normalize("NFC", str(item)).strip() for item in items]


def read_selection(written: object) -> tuple[str, ...]:
    return tuple(part.strip() for word in _as_words(written) for part in re.split("[,;]", word))


Selection = Annotated[tuple[str, ...], BeforeValidator(read_selection)]
Names = Annotated[tuple[str, ...], BeforeValidator(_as_words)]


def read_labels(written: object) -> tuple[str, ...]:
    labels = _as_words(written)
    repeated = len({label.casefold() for label in labels}) < len(labels)
    if repeated or any(not 0 < len(label) <= 12 or re.search(f"{_DASH}|[,;/]", label) for label in labels):
        raise InputError(
            Text(
                "Tên trục phải khác nhau, dài từ 1 đến 12 ký tự và không chứa - , ; /",
                "Labels must differ, be 1 to 12 characters long and hold none of - , ; /",
            )
        )
    return tuple(labels)


def select(
    grid: Grid, storeys: Sequence[str] | None, x: Sequence[str] | None, y: Sequence[str] | None, where: str
) -> Bools:
    """The cells that lie wholly within the selection."""
    in_storeys = select_storeys(numbers(len(grid.heights)), storeys, where)
    along_x, along_y = select_along(grid.x, x, f"{where}.x"), select_along(grid.y, y, f"{where}.y")
    return in_storeys[:, None, None] & along_x[:, None] & along_y


def select_storeys(names: Sequence[str], items: Sequence[str] | None, where: str) -> Bools:
    """Each item is a storey's name or a range of names, or failing that a number or a range of numbers."""
    chosen, where = np.full(len(names), items is None), f"{where}.storeys"
    for item in items or ():
        try:
            chosen |= _cells([item], names, where)[::2]
        except InputError as by_name:
            try:
                chosen |= _cells([item], numbers(len(names)), where)[::2]
            except InputError:
                raise by_name from None
    return chosen


def select_along(axis: Axis, items: Sequence[str] | None, where: str) -> Bools:
    return _cells(items, axis.labels, where)


def _cells(items: Sequence[str] | None, labels: Sequence[str], where: str) -> Bools:
    """A label selects its line; a range also selects the spans between its lines."""
    chosen = np.full(2 * len(labels) - 1, items is None)
    cell_of = {_folded(label): 2 * index for index, label in enumerate(labels)}
    for item in items or ():
        try:
            words = [item] if _folded(item) in cell_of else re.split(_DASH, item, maxsplit=1)
            ends = [cell_of[_folded(end)] for end in words]
        except KeyError:
            raise InputError(
                Text("Công trình không có “{item}”.", "The building has no “{item}”.", item=item),
                Text(
                    "Hãy chọn từ {first} đến {last}.",
                    "Choose from {first} to {last}.",
                    first=labels[0],
                    last=labels[-1],
                ),
                where=where,
            ) from None
        chosen[min(ends) : max(ends) + 1] = True
    return chosen


def _folded(name: str) -> str:
    return plain_name(name).casefold()


def named(known: Collection[str], items: Iterable[str], where: str) -> set[str]:
    """Those that the items name, in any letter case. * stands for any letters. Each item must name something."""
    found = set()
    for item in items:
        pattern = escape(_folded(item)).replace("[*]", "*")
        if not (own := {name for name in known if name and fnmatchcase(_folded(name), pattern)}):
            cause = Text("Công trình không có “{item}”.", "The building has no “{item}”.", item=item)
            raise InputError(cause, suggestion(item, sorted(filter(None, known))), where=where)
        found |= own
    return found


def selects_nothing(where: str, mend: Text | None = None) -> InputError:
    between = Text(
        'Ô sàn và dầm nằm giữa các trục: hãy chọn một khoảng, như x = "1-2".',
        'Bays and beams lie between grid lines: select a range, such as x = "1-2".',
    )
    cause = Text("Không có cấu kiện hay ô sàn nào trong phạm vi mà mục này chọn.", "This entry selects nothing.")
    return InputError(cause, mend or between, where=where)


def changes_nothing(keys: str) -> InputError:
    mend = Text("Hãy thêm một trong: {keys}.", "Add one of: {keys}.", keys=keys)
    return InputError(Text("Mục này không thay đổi gì.", "This entry changes nothing."), mend)


MEMBER_KINDS = {
    "column": Text("Cột", "Column"),
    "beam": Text("Dầm", "Beam"),
    "beam-x": Text("Dầm theo X", "Beam along X"),
    "beam-y": Text("Dầm theo Y", "Beam along Y"),
}
MEMBER_KIND_FIELD: Any = field(..., ("Loại cấu kiện", "Kind of member"), choices=MEMBER_KINDS)
_STOREYS = ("Các tầng", "Storeys")
_X, _Y = (
    ("Các trục chia theo X (1, 2, 3…)", "Grid lines along X (1, 2, 3…)"),
    ("Các trục chia theo Y (A, B, C…)", "Grid lines along Y (A, B, C…)"),
)
STOREYS_FIELD: Any = field(
    None, _STOREYS, ('Tên, hoặc số từ 1: 3, "2-5". Bỏ trống: tất cả.', 'By name, or from 1: 3, "2-5". All if left out.')
)
WALL_STOREYS_FIELD: Any = field(None, _STOREYS, ("Bỏ trống: mọi tầng của tường.", "All those of the wall if left out."))
X_LINES_FIELD: Any = field(None, _X, ('Theo tên: 2, "1-3". Bỏ trống: tất cả.', 'By label: 2, "1-3". All if left out.'))
Y_LINES_FIELD: Any = field(None, _Y, ('Theo tên: "B", "A-C". Bỏ trống: tất cả.', 'As "B" or "A-C". All if left out.'))
X_SPAN_FIELD: Any = field(None, _X, ('Một trục hoặc một khoảng: 2, "2-3".', 'A line or a range: 2, "2-3".'))
Y_SPAN_FIELD: Any = field(None, _Y, ('Một trục hoặc một khoảng: "B", "B-C".', 'A line or a range: "B", "B-C".'))

Factor = Annotated[Ratio, Within(0.001, 10), Usual(0.001, 3)]
SILL_FIELD: Any = field(
    0.0, ("Cao độ mép dưới", "Sill height"), ("Từ chân tầng; 0 với cửa đi.", "Above the storey's foot; 0 for a door.")
)

MAX_OVERRIDES = 1000
