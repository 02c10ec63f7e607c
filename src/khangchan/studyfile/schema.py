"""The base of every table in a study file."""

import unicodedata
from collections.abc import Collection
from difflib import get_close_matches
from typing import TYPE_CHECKING, Any, ClassVar, Literal

from pydantic import BaseModel, ConfigDict

from khangchan.errors import InputError, UnreadError
from khangchan.studyfile.fields import field
from khangchan.text import Text, first_few

FORMAT = 1


class Table(BaseModel):
    # Building validators on first use keeps the start of the command quick.
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)
    # Its name in the form's menu, where a key takes one of several tables.
    form_label: ClassVar[Text | None] = None

    if not TYPE_CHECKING:  # or the type checker would let any attribute pass

        def __getattr__(self, name: str) -> Any:
            # Only a table of a refused study lacks a key: see `salvage`.
            if name in type(self).model_fields:
                raise UnreadError(name)
            return super().__getattr__(name)


class Study(Table):
    format: Literal[1] = field(..., ("Phiên bản định dạng", "Format version"))
    kind: str = field(..., ("Loại bài toán", "Kind of study"))
    title: str = field("", ("Tên bài toán, in ở đầu báo cáo", "Title at the head of the report"), max_length=500)


def plain_name(written: str) -> str:
    return " ".join(unicodedata.normalize("NFC", written).split())


def unknown_key(key: str, known: Collection[str]) -> InputError:
    return InputError(Text("Không biết mục này.", "Unknown key."), suggestion(key, known), where=key)


def nearest(word: str, known: Collection[str]) -> list[str]:
    """The known word that is most like it, if any is."""
    by_lower_case = {name.lower(): name for name in known}
    return [by_lower_case[each] for each in get_close_matches(word.lower()[:100], by_lower_case, n=1)]


def suggestion(word: str, known: Collection[str]) -> Text:
    """Point to the nearest known word, or list them all if none is near."""
    for name in nearest(word, known):
        return Text("Có phải là “{name}”?", "Did you mean “{name}”?", name=name)
    return Text("Có thể dùng: {names}.", "Known: {names}.", names=", ".join(first_few(known, 60)))


def given(table: Table, *keys: str) -> dict[str, Any]:
    """Those of the keys that have a value, with it."""
    return {key: getattr(table, key) for key in keys if getattr(table, key) is not None}
