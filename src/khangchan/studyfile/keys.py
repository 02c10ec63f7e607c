"""Keys of a table that are needed, or ruled out, by its other keys."""

from khangchan.errors import InputError, collecting
from khangchan.studyfile.schema import Table
from khangchan.text import Text


def missing(key: str, mend: Text | None = None) -> InputError:
    if mend is None:
        return InputError(Text("Chưa nhập mục này; hãy bổ sung.", "This key or value is missing; add it."), where=key)
    return InputError(Text("Chưa nhập mục này.", "This key is missing."), mend, where=key)


def require_keys(table: Table, *keys: str, mend: Text | None = None) -> None:
    with collecting() as faults:
        for key in keys:
            with faults.caught():
                if getattr(table, key) is None:
                    raise missing(key, mend)


def forbid_keys(table: Table, other: str, *keys: str) -> None:
    with collecting() as faults:
        for key in keys:
            if key in table.model_fields_set:
                cause = Text("Mục này không dùng cùng với {other}.", "This key does not go with {other}.", other=other)
                faults.add(InputError(cause, Text("Hãy bỏ một trong hai.", "Remove one of them."), where=key))
