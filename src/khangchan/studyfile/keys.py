"""Keys of a table that are needed, or ruled out, by its other keys."""

from khangchan.errors import InputError
from khangchan.studyfile.schema import Table
from khangchan.text import Text


def require_keys(table: Table, *keys: str) -> None:
    for key in keys:
        if getattr(table, key) is None:
            raise InputError(Text("Chưa nhập mục này; hãy bổ sung.", "This key is missing; add it."), where=key)


def forbid_keys(table: Table, other: str, *keys: str) -> None:
    for key in keys:
        if key in table.model_fields_set:
            raise InputError(
                Text("Mục này không dùng cùng với {other}.", "This key does not go with {other}.", other=other),
                Text("Hãy bỏ một trong hai.", "Remove one of them."),
                where=key,
            )
