"""Pydantic's objections to one value, as refusals."""

from collections import defaultdict
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from khangchan.errors import InputError
from khangchan.text import Text

_WHOLE_NUMBER = Text("Cần một số nguyên.", "A whole number is needed.")
_NUMBER = Text("Cần một số.", "A number is needed.")
_BOOLEAN = Text("Cần true hoặc false.", "true or false is needed.")
_LIST = Text("Cần một danh sách trong dấu [ ].", "A list in [ ] is needed.")
_TABLE = Text("Cần một bảng gồm các dòng tên mục = giá trị.", "A table of key = value is needed.")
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
    "string_type": Text("Cần ghi trong dấu nháy kép.", "Text in quotes is needed."),
    "list_type": _LIST,
    "tuple_type": _LIST,
    "dict_type": _TABLE,
    "model_type": _TABLE,
    "literal_error": Text("Phải là một trong: {expected}.", "Must be one of: {expected}."),
    "greater_than": Text("Phải lớn hơn {gt}.", "Must be greater than {gt}."),
    "greater_than_equal": Text("Không được nhỏ hơn {ge}.", "Must be at least {ge}."),
    "less_than": Text("Phải nhỏ hơn {lt}.", "Must be less than {lt}."),
    "less_than_equal": Text("Không được lớn hơn giới hạn {le}.", "Must be at most the limit of {le}."),
    "too_short": Text("Cần ít nhất {min_length} giá trị.", "At least {min_length} items are needed."),
    "too_long": Text("Vượt giới hạn {max_length} giá trị.", "More than the limit of {max_length} items."),
    "string_too_long": Text("Vượt giới hạn {max_length} ký tự.", "Longer than the limit of {max_length} letters."),
}


def refusals(error: ValidationError, given: Any) -> list[InputError]:
    """Placed within `given`. Of a list's items that have the same fault, only the first is told."""
    by_item = defaultdict(list)
    for fault in error.errors():
        path = _key_path(fault, given)
        by_item[path.partition(".")[0]].append((path, fault))
    # What is said of the whole is then only that a form does not fit, or that too few items are left.
    if len(by_item) > 1:
        by_item.pop("", None)
    found: dict[object, InputError] = {}
    for placed in by_item.values():
        # Where a key allows several forms each one objects, so take the one that got furthest.
        refusal = _refusal(*max(placed, key=lambda each: (len(each[0]), each[1]["type"] == "value_error")))
        found.setdefault(getattr(refusal.cause, "en", refusal.cause) if isinstance(given, list) else refusal, refusal)
    return list(found.values())


def _refusal(path: str, fault: ErrorDetails) -> InputError:
    details = fault.get("ctx", {})
    if isinstance(error := details.get("error"), InputError):
        for each in error.faults:
            each.place_within(path)
        return error
    if (cause := _CAUSES.get(fault["type"])) is None:
        return InputError(fault["msg"], where=path)
    values = {**details, "expected": str(details.get("expected")).replace(" or ", ", ")}
    return InputError(Text(cause.vi, cause.en, **values), where=path)


def _key_path(fault: ErrorDetails, given: Any) -> str:
    """The key as the user wrote it, items counted from 1, without the labels that Pydantic gives to unions."""
    path, value = "", given
    for position, step in enumerate(fault["loc"], start=1):
        missing = fault["type"] == "missing" and position == len(fault["loc"])
        present = (isinstance(value, dict) and step in value) or (
            isinstance(value, list) and isinstance(step, int) and step < len(value)
        )
        if present or missing:
            path += f"[{step + 1}]" if isinstance(step, int) else f".{step}"
        if present:
            value = value[step]
    return path.lstrip(".")
