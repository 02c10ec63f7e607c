"""From a study file to its validated tables."""

import re
import tomllib
from pathlib import Path
from typing import Any, TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from khangchan.errors import InputError
from khangchan.formats.decoding import read_text
from khangchan.studyfile.letter_case import lowered, respelt
from khangchan.studyfile.schema import FORMAT, Table
from khangchan.studyfile.slips import find_slips, name_slips
from khangchan.studyfile.typed_toml import as_toml
from khangchan.text import Text

MAX_STUDY_BYTES = 2_000_000

TableT = TypeVar("TableT", bound=Table)

_WHOLE_NUMBER = Text("Cần một số nguyên.", "A whole number is needed.")
_NUMBER = Text("Cần một số.", "A number is needed.")
_BOOLEAN = Text("Cần true hoặc false.", "true or false is needed.")
_LIST = Text("Cần một danh sách trong dấu [ ].", "A list in [ ] is needed.")
_TABLE = Text("Cần một bảng gồm các dòng khóa = giá trị.", "A table of key = value is needed.")
_CAUSES = {
    "missing": Text("Chưa nhập mục này; hãy bổ sung.", "This key or value is missing; add it."),
    "int_type": _WHOLE_NUMBER,
    "int_parsing": _WHOLE_NUMBER,
    "int_from_float": _WHOLE_NUMBER,
    "float_type": _NUMBER,
    "float_parsing": _NUMBER,
    "finite_number": _NUMBER,
    "bool_type": _BOOLEAN,
    "bool_parsing": _BOOLEAN,
    "string_type": Text("Cần một chuỗi trong dấu nháy kép.", "Text in quotes is needed."),
    "list_type": _LIST,
    "tuple_type": _LIST,
    "dict_type": _TABLE,
    "model_type": _TABLE,
    "literal_error": Text("Phải là một trong: {expected}.", "Must be one of: {expected}."),
    "greater_than": Text("Phải lớn hơn {gt}.", "Must be greater than {gt}."),
    "greater_than_equal": Text("Không được nhỏ hơn {ge}.", "Must be at least {ge}."),
    "less_than": Text("Phải nhỏ hơn {lt}.", "Must be less than {lt}."),
    "less_than_equal": Text("Không được lớn hơn giới hạn {le}.", "Must be at most the limit of {le}."),
    "too_short": Text("Cần ít nhất {min_length} phần tử.", "At least {min_length} items are needed."),
    "too_long": Text("Vượt giới hạn {max_length} phần tử.", "More than the limit of {max_length} items."),
    "string_too_long": Text("Vượt giới hạn {max_length} ký tự.", "Longer than the limit of {max_length} letters."),
}


def read_study(path: Path) -> dict[str, Any]:
    source = as_toml(read_text(path, limit_bytes=MAX_STUDY_BYTES))
    try:
        tables = tomllib.loads(source)
    except (ValueError, RecursionError) as error:
        raise _syntax_error(str(error), source) from None
    # What chooses the schema is respelt here, and the rest once the schema is known.
    tables = lowered(tables)
    if "building" in tables:
        tables["building"] = lowered(tables["building"], "building")
    if isinstance(kind := tables.get("kind"), str):
        tables["kind"] = kind.strip().lower()
    written = tables.get("format")
    if isinstance(written, str):
        raise InputError(Text("Hãy viết format = 1, không có dấu nháy.", "Write format = 1, unquoted."), where="format")
    if isinstance(written, int) and written > FORMAT:
        raise InputError(
            Text("Tệp được viết cho phiên bản khangchan mới hơn.", "This file is for a newer khangchan."),
            Text("Hãy nâng cấp khangchan.", "Upgrade khangchan."),
            where="format",
        )
    return tables


def validate(schema: type[TableT], tables: dict[str, Any]) -> TableT:
    tables = respelt(tables, schema)
    try:
        return schema.model_validate(tables)
    except ValidationError as error:
        refusal = _refusal(error.errors(), tables)
        table = re.sub(r"\.?[^.]*$", "", str(refusal.where))
        name_slips(refusal, [slip for slip in find_slips(schema, tables) if slip.places[0].startswith(table)])
        raise refusal from None


def _syntax_error(message: str, source: str) -> InputError:
    place = re.search(r" \(at line (\d+), column \d+\)", message)
    number = int(place[1]) if place else source.rstrip().count("\n") + 1
    return InputError(
        Text(
            "Sai cú pháp TOML ({reason}): {line}",
            "Not valid TOML ({reason}): {line}",
            reason=message.partition(" (at ")[0][:100],
            line=source.split("\n")[number - 1].strip()[:100],
        ),
        Text(
            '— Chữ và số có đơn vị phải đặt trong dấu nháy ("0,6 m"); trong danh sách, ngăn các số bằng dấu phẩy.',
            '— Words, and numbers with units, go in straight quotes ("0,6 m"); commas separate list items.',
        ),
        where=Text("dòng {number}", "line {number}", number=number),
    )


def _refusal(faults: list[ErrorDetails], tables: dict[str, Any]) -> InputError:
    """The first fault. Where a key allows several forms each one objects, so take the one that got furthest."""
    placed = [(_key_path(fault, tables), fault) for fault in faults]
    first = placed[0][0]
    path, fault = max(
        (each for each in placed if each[0].startswith(first)),
        key=lambda each: (len(each[0]), each[1]["type"] == "value_error"),
    )
    details = fault.get("ctx", {})
    if isinstance(error := details.get("error"), InputError):
        if isinstance(error.where, str) and not error.file:
            whole = error.where.startswith(f"{path}.")
            error.where = error.where if whole else ".".join(part for part in (path, error.where) if part)
        return error
    if (cause := _CAUSES.get(fault["type"])) is None:
        return InputError(fault["msg"], where=path)
    values = {**details, "expected": str(details.get("expected")).replace(" or ", ", ")}
    return InputError(Text(cause.vi, cause.en, **values), where=path)


def _key_path(fault: ErrorDetails, tables: dict[str, Any]) -> str:
    """The key as the user wrote it, items counted from 1, without the labels that Pydantic gives to unions."""
    path, value = "", tables
    for position, step in enumerate(fault["loc"], start=1):
        missing = fault["type"] == "missing" and position == len(fault["loc"])
        present = (isinstance(value, dict) and step in value) or (
            isinstance(value, list) and isinstance(step, int) and step < len(value)
        )
        if present or missing:
            path += f"[{step + 1}]" if isinstance(step, int) else f".{step}"
        if present:
            value = value[step]  # type: ignore[index]
    return path.lstrip(".")
