"""The base of every table in a study file."""

import unicodedata
from collections.abc import Collection
from difflib import get_close_matches
from typing import Any, ClassVar, Literal

from pydantic import BaseModel, ConfigDict, model_validator

from khangchan.errors import InputError
from khangchan.studyfile.fields import field
from khangchan.text import Text, first_few

FORMAT = 1


class Table(BaseModel):
    # Building validators on first use keeps the start of the command quick.
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)
    # Its name in the form's menu, where a key takes one of several tables.
    form_label: ClassVar[Text | None] = None

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, given: Any) -> Any:
        if isinstance(given, dict):
            refuse_unknown_keys(given, [info.alias or name for name, info in cls.model_fields.items()])
        return given


class Study(Table):
    format: Literal[1] = field(..., ("Phiên bản định dạng", "Format version"))
    kind: str = field(..., ("Loại bài toán", "Kind of study"))
    title: str = field("", ("Tên bài toán, in ở đầu báo cáo", "Title at the head of the report"), max_length=500)


def plain_name(written: str) -> str:
    return " ".join(unicodedata.normalize("NFC", written).split())


def refuse_unknown_keys(given: Collection[str], known: Collection[str]) -> None:
    for key in given:
        if key not in known:
            raise InputError(Text("Không biết mục này.", "Unknown key."), suggestion(key, known), where=key)


def suggestion(word: str, known: Collection[str]) -> Text:
    """Point to the nearest known word, or list them all if none is near."""
    by_lower_case = {name.lower(): name for name in known}
    if nearest := get_close_matches(word.lower()[:100], by_lower_case, n=1):
        return Text("Có phải là “{name}”?", "Did you mean “{name}”?", name=by_lower_case[nearest[0]])
    return Text("Có thể dùng: {names}.", "Known: {names}.", names=", ".join(first_few(known, 60)))


def given(table: Table, *keys: str) -> dict[str, Any]:
    """Those of the keys that have a value, with it."""
    return {key: getattr(table, key) for key in keys if getattr(table, key) is not None}
