"""Keys and choices in any letter case, respelt as the schema has them. Users' own names are left alone."""

from collections.abc import Collection
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel

from khangchan.errors import InputError
from khangchan.studyfile.written_numbers import forms_of
from khangchan.text import Text


def respelt(value: Any, annotation: Any, path: str = "") -> Any:
    return _respelt(value, _forms(annotation), path)


def _with_keys(table: dict[str, Any], known: Collection[str] | None, path: str = "") -> dict[str, Any]:
    """Keys spelt as `known`, or if None in lower case. [Site] and [site.x] make one table."""
    merged: dict[str, Any] = {}
    for written, value in table.items():
        _put(merged, written.lower() if known is None else _match(written, known), value, path)
    return merged


def lowered(value: Any, path: str = "") -> Any:
    return _with_keys(value, None, path) if isinstance(value, dict) else value


def _put(table: dict[str, Any], key: str, value: Any, path: str) -> None:
    where = f"{path}.{key}".lstrip(".")
    if key not in table:
        table[key] = value
    elif isinstance(value, dict) and isinstance(table[key], dict):
        table[key] = dict(table[key])
        for inner, item in value.items():
            _put(table[key], inner, item, where)
    else:
        raise InputError(
            Text("Mục này được viết hai lần, chỉ khác chữ hoa, chữ thường.", "This key is given twice, in two cases."),
            Text("Hãy bỏ một, hoặc viết giống nhau.", "Remove one, or spell them alike."),
            where=where,
        )


def _match(word: str, known: Collection[str]) -> str:
    matches = {name for name in known if name.casefold() == word.strip().casefold()}
    return matches.pop() if len(matches) == 1 else word


def _forms(annotation: Any) -> list[Any]:
    return [form.type for form in forms_of(annotation)]


def _inner(forms: list[Any], *origins: Any) -> list[Any]:
    arguments = (get_args(form)[get_origin(form) is dict :] for form in forms if get_origin(form) in origins)
    return [form for each in arguments for argument in each for form in _forms(argument)]


def _respelt(value: Any, forms: list[Any], path: str) -> Any:
    if items := _inner(forms, list, tuple):
        if isinstance(value, list):
            return [_respelt(item, items, f"{path}[{number}]") for number, item in enumerate(value, 1)]
        forms = forms + items  # one item often stands for a list
    if type(value) is str and str not in forms:
        return _match(value, [choice for choice in _inner(forms, Literal) if isinstance(choice, str)])
    return _respelt_table(value, forms, path) if isinstance(value, dict) else value


def _respelt_table(table: dict[str, Any], forms: list[Any], path: str) -> dict[str, Any]:
    if named := _inner(forms, dict):
        return {name: _respelt(item, named, f"{path}.{name}") for name, item in table.items()}
    fields: dict[str, list[Any]] = {}
    for form in forms:
        if get_origin(form) is None and isinstance(form, type) and issubclass(form, BaseModel):
            for name, field in form.model_fields.items():
                fields.setdefault(field.alias or name, []).extend(_forms(field.annotation))
    if not fields and float in forms:
        # An uncertain number: its keys, and those of a table inside it, are all in lower case.
        return {key: lowered(item, f"{path}.{key}") for key, item in lowered(table, path).items()}
    table = _with_keys(table, fields, path)
    return {
        key: _respelt(item, fields[key], f"{path}.{key}".lstrip(".")) if key in fields else item
        for key, item in table.items()
    }
