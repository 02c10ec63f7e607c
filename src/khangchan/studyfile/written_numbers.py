"""Every physical number that a study file writes, beside the marks of its key. The study need not be valid."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from types import UnionType
from typing import Annotated, Any, Literal, NamedTuple, Union, get_args, get_origin

from pydantic import BaseModel

from khangchan.errors import InputError
from khangchan.studyfile.fields import Meaning
from khangchan.studyfile.quantities import Unit, Usual, read_number
from khangchan.studyfile.series import Series
from khangchan.studyfile.variable_forms import read_variable
from khangchan.text import Text

_OF_THE_KEY = "key"  # in place of its unit, which for a ratio is also that of weights and dispersions
_OWN_UNIT = re.compile(r"\d\s*(?![eE][-+\d])([^\W\d]|[%‰])")


@dataclass(frozen=True)
class WrittenNumber:
    path: tuple[str | int, ...]  # into the file's tables
    unit: str
    value: float  # the code value, if it is uncertain
    parts: tuple[float, ...]  # the numbers that describe an uncertain one
    has_unit: bool  # the user wrote one
    ranges: tuple[Usual, ...]
    table: BaseModel | None  # the validated table that holds it
    labels: tuple[Text, ...] = ()  # of the tables around it, and last of its key

    @property
    def place(self) -> str:
        return "".join(f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in self.path).lstrip(".")

    def usual(self, study: BaseModel | None) -> Usual | None:
        for each in reversed(self.ranges):
            if each.when is None or (self.table is not None and each.when(self.table, study)):
                return each
        return None


class Form(NamedTuple):
    """One of the types that a key takes, with its marks."""

    type: Any
    marks: tuple[Any, ...]


def written_numbers(schema: type[BaseModel], tables: Any, study: BaseModel | None) -> Iterator[WrittenNumber]:
    """`study` is the tables validated, or None if they were refused."""
    return _walk((Form(schema, ()),), tables, study, None, ())


def forms_of(annotation: Any, marks: tuple[Any, ...] = ()) -> tuple[Form, ...]:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return forms_of(arguments[0], (*arguments[1:], *marks))
    if origin in (Union, UnionType):
        return tuple(form for each in arguments for form in forms_of(each, marks))
    return (Form(annotation, marks),)


@cache
def keys_of(model: type[BaseModel]) -> dict[str, tuple[str, tuple[Form, ...]]]:
    """By key as it is written: the attribute that holds it, and its forms."""
    return {
        info.alias or name: (name, forms_of(info.annotation, tuple(info.metadata)))
        for name, info in model.model_fields.items()
    }


def _walk(
    forms: tuple[Form, ...], given: Any, read: Any, table: BaseModel | None, path: tuple[str | int, ...]
) -> Iterator[WrittenNumber]:
    for series in (mark for form in forms for mark in form.marks if isinstance(mark, Series)):
        with suppress(InputError):
            given = [item for _, item in series.expanded(given) or ()] or given
    lists = [get_args(form.type) for form in forms if get_origin(form.type) in (tuple, list)]
    named = [get_args(form.type)[1] for form in forms if get_origin(form.type) in (dict, Mapping)]
    if isinstance(given, list):
        for index, item in enumerate(given):
            kinds = [each[0] if each[-1] is ... else each[min(index, len(each) - 1)] for each in lists]
            inner = tuple(form for kind in kinds for form in forms_of(kind))
            held = read[index] if isinstance(read, tuple | list) and len(read) == len(given) else None
            yield from _walk(inner, item, held, table, (*path, index))
    elif isinstance(given, dict) and (model := _model(forms, given, read)):
        holder = read if isinstance(read, model) else None
        for key, (name, inner) in keys_of(model).items():
            if key in given:
                told = model.model_fields[name].json_schema_extra
                own = (told.label,) if isinstance(told, Meaning) else ()
                for number in _walk(inner, given[key], getattr(holder, name, None), holder, (*path, key)):
                    yield replace(number, labels=(*own, *number.labels))
    elif isinstance(given, dict) and named:
        for key, item in given.items():
            held = read.get(key) if isinstance(read, dict) else None
            yield from _walk(forms_of(named[0]), item, held, table, (*path, key))
    elif physical := [form.marks for form in forms if any(isinstance(mark, Unit) for mark in form.marks)]:
        yield from _number(physical[0], given, table, path)
    elif lists:  # one item, written in place of a list
        yield from _walk(
            forms_of(lists[0][0]), given, read[0] if isinstance(read, tuple) and read else None, table, path
        )


def _model(forms: tuple[Form, ...], given: dict[str, Any], read: Any) -> type[BaseModel] | None:
    """Where validation has not chosen, the table that knows most of the keys and agrees with a `model` or the like."""
    if isinstance(read, BaseModel):
        return type(read)

    def likeness(model: type[BaseModel]) -> int:
        known = {key: forms[0].type for key, (_, forms) in keys_of(model).items() if key in given}
        return len(known) - 100 * sum(
            get_origin(kind) is Literal and given[key] not in get_args(kind) for key, kind in known.items()
        )

    models = [form.type for form in forms if get_origin(form.type) is None and isinstance(form.type, type)]
    return max((each for each in models if issubclass(each, BaseModel)), key=likeness, default=None)


def _number(
    marks: tuple[Any, ...], given: Any, table: BaseModel | None, path: tuple[str | int, ...]
) -> Iterator[WrittenNumber]:
    unit = next(mark.symbol for mark in marks if isinstance(mark, Unit))
    parts: list[float] = []
    bare: list[bool] = []

    def noting(part: object, wanted: str) -> float:
        number = read_number(part, unit if wanted == _OF_THE_KEY else wanted)
        if wanted == _OF_THE_KEY and number:
            parts.append(number)
            bare.append(not (isinstance(part, str) and _OWN_UNIT.search(part)))
        return number

    try:
        value = (
            read_variable(given, _OF_THE_KEY, noting).code if isinstance(given, dict) else noting(given, _OF_THE_KEY)
        )
    except InputError:  # a word that the key also takes, or a fault that validation reports
        return
    ranges = tuple(mark for mark in marks if isinstance(mark, Usual))
    yield WrittenNumber(
        path, unit, value, tuple(parts) if isinstance(given, dict) else (), not any(bare), ranges, table
    )
