"""Every fault of a refused study, and what can still be read of it.

Pydantic stops at a table's first cross-key fault, and never checks a table that has a faulty key. So a refused study
is read again key by key. A faulty key is left unread, and any check that touches it is skipped: no fault is blamed on
another.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, TypeVar, cast, get_args, get_origin

from pydantic import BeforeValidator, TypeAdapter, ValidationError
from pydantic_core import CoreSchema, core_schema

from khangchan.errors import Faults, InputError, UnreadError
from khangchan.studyfile.keys import missing
from khangchan.studyfile.schema import Table, nearest, unknown_key
from khangchan.studyfile.validation_words import refusals
from khangchan.studyfile.written_numbers import Form, forms_of, keys_of

TableT = TypeVar("TableT", bound=Table)


@dataclass(frozen=True)
class Chosen:
    """Marks a union of tables. `choose` tells from the keys which is meant, so that only its faults are told."""

    choose: Callable[[dict[str, Any]], type[Table]]

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> CoreSchema:
        def read(given: Any, either: Any) -> Any:
            return self.choose(given).model_validate(given) if isinstance(given, dict) else either(given)

        return core_schema.no_info_wrap_validator_function(read, handler(source))


class Unparsed(str):
    """Stands for a value whose line is not TOML, and has been refused for that."""


def salvage(model: type[TableT], given: dict[str, Any], faults: Faults, path: str = "") -> TableT:
    """The table, less its faulty keys: reading one of those raises `UnreadError`."""
    keys, unread = keys_of(model), set[str]()
    given = _prepared(model, given, faults, path, unread)
    absent = [key for key in keys if key not in given]
    for key in given:
        if key not in keys:
            faults.add(unknown_key(key, keys), path)
            unread |= {*nearest(key, absent)}
    values = {}
    for key, (name, _) in keys.items():
        if key in given:
            unread.add(key)
            with faults.caught():
                values[name] = _value(model, key, given[key], faults, _joined(path, key))
                unread.remove(key)
        elif key not in unread and model.model_fields[name].is_required():
            faults.add(missing(key), path)
            unread.add(key)
    table = model.model_construct({keys[key][0] for key in unread} | set(values), **values)
    _forget(table, unread)
    _check_across_keys(table, faults, path)
    return cast(TableT, table)


def _joined(path: str, key: str) -> str:
    return f"{path}.{key}" if path else key


def _forget(table: Table, keys: set[str]) -> None:
    known = keys_of(type(table))
    for key in keys & known.keys():
        vars(table).pop(known[key][0], None)


def _own_validators(model: type[Table], mode: str) -> list[Callable[..., Any]]:
    every = model.__pydantic_decorators__.model_validators.values()
    return [getattr(model, each.cls_var_name) for each in every if each.info.mode == mode]


def _first_key(error: InputError) -> str:
    return str(error.where).partition(".")[0].partition("[")[0]


def _prepared(model: type[Table], given: dict[str, Any], faults: Faults, path: str, unread: set[str]) -> dict[str, Any]:
    """After the validators that rewrite a table before its keys are read."""
    for prepare in reversed(_own_validators(model, "before")):
        while True:
            try:
                given = prepare(given)
                break
            except InputError as error:
                key = _first_key(error)
                faults.add(error, path)
                if key not in given:
                    raise UnreadError from None
                unread.add(key)
                given = {other: value for other, value in given.items() if other != key}
    return given


def _check_across_keys(table: Table, faults: Faults, path: str) -> None:
    for check in _own_validators(type(table), "after"):
        found = Faults()
        with found.caught(lenient=True):
            check(table)
        for error in found.errors:
            # What the validator would have ensured no longer holds, so nothing may rely on it.
            if not error.where:
                _forget(table, set(keys_of(type(table))))
            _forget(table, {str(error.where)})
            faults.add(error, path)


@cache
def _adapter(model: type[Table], name: str) -> TypeAdapter[Any]:
    info = model.model_fields[name]
    annotation: Any = Annotated[(info.annotation, *info.metadata)] if info.metadata else info.annotation
    return TypeAdapter(annotation, config={"allow_inf_nan": False} if not _holds_tables(annotation) else None)


def _holds_tables(annotation: Any) -> bool:
    return _is_table(annotation) or any(map(_holds_tables, get_args(annotation)))


def _is_table(kind: Any) -> bool:
    return get_origin(kind) is None and isinstance(kind, type) and issubclass(kind, Table)


def _key_validators(model: type[Table], name: str, mode: str) -> Iterator[Callable[[Any], Any]]:
    for each in model.__pydantic_decorators__.field_validators.values():
        if name in each.info.fields and each.info.mode == mode:
            yield getattr(model, each.cls_var_name)


def _value(model: type[Table], key: str, given: Any, faults: Faults, path: str) -> Any:
    name, forms = keys_of(model)[key]
    if isinstance(given, Unparsed):
        raise UnreadError
    try:
        for prepare in _key_validators(model, name, "before"):
            given = prepare(given)
        try:
            value = _adapter(model, name).validate_python(given)
        except ValidationError as error:
            value = _parts(forms, given, error, faults, path)
        for check in _key_validators(model, name, "after"):
            value = check(value)
    except InputError as error:
        faults.add(error, path)
        raise UnreadError from None
    return value


def _parts(forms: tuple[Form, ...], given: Any, error: ValidationError, faults: Faults, path: str) -> Any:
    """Tables, and lists of them, are salvaged in turn. Any other value is refused whole."""
    if not any(each["type"] == "too_long" and not each["loc"] for each in error.errors()):
        before = len(faults.errors)
        if (value := _tables(forms, given, faults, path)) is not None and (
            len(faults.errors) > before or faults.skipped
        ):
            return value
    for each in refusals(error, given):
        faults.add(each, path)
    raise UnreadError


def _tables(forms: tuple[Form, ...], given: Any, faults: Faults, path: str) -> Any:
    """None unless `given` is a table, or holds nothing but tables."""
    for kind, marks in forms:
        if _is_table(kind) and isinstance(given, dict):
            return _table(kind, marks, given, faults, path)
        if not _holds_tables(kind):
            continue
        alone = isinstance(given, dict)  # where one table may stand for a list of them
        for mark in marks:
            given = mark.func(given) if isinstance(mark, BeforeValidator) else given  # type: ignore[call-arg]
        if get_origin(kind) is dict and isinstance(given, dict):
            items = _each(forms_of(get_args(kind)[1]), {f"{path}.{key}": item for key, item in given.items()}, faults)
            return items and dict(zip(given, items, strict=True))
        if get_origin(kind) in (list, tuple) and isinstance(given, list):
            places = {path if alone else f"{path}[{number}]": item for number, item in enumerate(given, 1)}
            items = _each(forms_of(get_args(kind)[0]), places, faults)
            return items and get_origin(kind)(items)
    return None


def _each(forms: tuple[Form, ...], given: dict[str, Any], faults: Faults) -> list[Table] | None:
    if not given or not all(isinstance(item, dict) for item in given.values()):
        return None
    items = []
    for path, item in given.items():
        with faults.caught():
            items.append(_tables(forms, item, faults, path))
    if len(items) < len(given):
        raise UnreadError
    return items


def _table(model: type[Table], marks: tuple[Any, ...], given: dict[str, Any], faults: Faults, path: str) -> Table:
    try:
        model = next((mark.choose(given) for mark in marks if isinstance(mark, Chosen)), model)
    except InputError as error:
        faults.add(error, path)
        raise UnreadError from None
    return salvage(model, given, faults, path)
