"""Write docs/reference.md from the schemas of the study files: python docs/make_reference.py"""

import math
from collections.abc import Iterator
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from khangchan.kinds.runner import FROM_TABLES, KINDS, schema_of
from khangchan.studyfile.fields import meaning
from khangchan.studyfile.quantities import SMALLEST_POSITIVE, Unit, Usual, Within
from khangchan.studyfile.schema import Study

PAGE = Path(__file__).with_name("reference.md")

_HEAD = """# Study-file reference

<!-- Written by `python docs/make_reference.py`. Change the schemas, not this page. -->

Every key of every kind. [Study files](study-files.md) gives the syntax, and each kind's page the method.

- A *number* in the unit shown may also be text with a unit of its own, such as `"220 mm"`. Most may be
  [uncertain](uncertainty.md).
- A value outside the *range* is refused. One outside the *usual* range, which is of its size whatever its sign, is
  [warned of](study-files.md#slips-of-units).
- An empty default means that the key may be left out, though other keys may call for it.
- Some keys take a shorter form too, such as one value for a list. Their meaning says so.
- `[[name]]` is a list of tables, and `NAME` a name of your choice. A table that several kinds share is listed once,
  under the first of them.
"""
_PLAIN = {bool: "true or false", int: "whole number", float: "number", str: "text"}

Model = type[BaseModel]


def schemas() -> dict[str, Model]:
    modules = {**KINDS, "building from ETABS tables": FROM_TABLES}
    return {kind: schema_of(module) for kind, module in modules.items()}


def reference() -> str:
    kinds = schemas()
    anchors: dict[Model, str] = {}
    lines = [_HEAD, "Kinds: " + ", ".join(f"[{kind}](#{kind.lower().replace(' ', '-')})" for kind in kinds) + "."]
    for kind, schema in {"every study": Study, **kinds}.items():
        anchors[schema] = kind.replace(" ", "-").lower()
        tables = list(_new_tables(schema, "", anchors[schema], anchors))
        lines += ["", f"## {kind}", "", *_rows(schema, anchors)]
        for heading, table in tables:
            lines += ["", f'### <a id="{anchors[table]}"></a>{heading}', "", *_rows(table, anchors)]
    return "\n".join(lines) + "\n"


def _new_tables(model: Model, prefix: str, kind: str, anchors: dict[Model, str]) -> Iterator[tuple[str, Model]]:
    """The tables under `model` that are not yet listed, each with its heading. They are added to `anchors`."""
    for name, field in model.model_fields.items():
        for table, path, listed in _tables_in(field.annotation, prefix + (field.alias or name), listed=False):
            if table not in anchors:
                anchor = f"{kind}.{path}".lower()
                forms = sum(each.partition("-form-")[0] == anchor for each in anchors.values())
                anchors[table] = f"{anchor}-form-{forms + 1}" if forms else anchor
                heading = f"`[[{path}]]`" if listed else f"`[{path}]`"
                yield heading + (f", form {forms + 1}" if forms else ""), table
                yield from _new_tables(table, f"{path}.", kind, anchors)


def _tables_in(annotation: Any, path: str, *, listed: bool) -> Iterator[tuple[Model, str, bool]]:
    origin = get_origin(annotation)
    if _is_table(annotation):
        yield annotation, path, listed
    for argument in get_args(annotation):
        yield from _tables_in(
            argument, f"{path}.NAME" if origin is dict else path, listed=listed or origin in (tuple, list)
        )


def _is_table(annotation: Any) -> bool:
    return get_origin(annotation) is None and isinstance(annotation, type) and issubclass(annotation, BaseModel)


def _rows(model: Model, anchors: dict[Model, str]) -> Iterator[str]:
    """What a table inherits from one that is listed is not repeated."""
    own = list(_key_rows(model, anchors))
    for base in model.__mro__[1:]:
        if base in anchors and set(inherited := list(_key_rows(base, anchors))) <= set(own):
            yield f"The keys of [{anchors[base].replace('every-study', 'every study')}](#{anchors[base]}), and:\n"
            own = [row for row in own if row not in inherited]
            break
    yield "| Key | Takes | Unit | Range | Usual | Default | Meaning |\n|---|---|---|---|---|---|---|"
    yield from own


def _key_rows(model: Model, anchors: dict[Model, str]) -> Iterator[str]:
    for name, field in model.model_fields.items():
        marks = list(_marks((field.annotation, *field.metadata)))
        units = ", ".join(dict.fromkeys(each.symbol for each in marks if isinstance(each, Unit) and each.symbol))
        words = meaning(field).description.replace("|", "\\|")
        cells = (
            f"`{field.alias or name}`",
            _takes(field.annotation, anchors),
            units,
            _range(marks),
            _usual(marks),
            _default(field),
            words,
        )
        yield f"| {' | '.join(cells)} |"


def _marks(parts: tuple[Any, ...]) -> Iterator[Any]:
    for part in parts:
        yield part
        yield from _marks(tuple(part.metadata) if isinstance(part, FieldInfo) else get_args(part))


def _range(marks: list[Any]) -> str:
    low = max(each.low if isinstance(each, Within) else getattr(each, "ge", -math.inf) for each in marks)
    high = min(each.high if isinstance(each, Within) else getattr(each, "le", math.inf) for each in marks)
    above = "" if low == -math.inf else "> 0" if low == SMALLEST_POSITIVE else f"≥ {low:.10g}"
    return ", ".join(filter(None, (above, "" if high == math.inf else f"≤ {high:.10g}")))


def _usual(marks: list[Any]) -> str:
    ranges = (each for each in marks if isinstance(each, Usual) and each.high < math.inf)
    return "; ".join(dict.fromkeys(str(each.describe("")) for each in ranges))


def _takes(annotation: Any, anchors: dict[Model, str]) -> str:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _takes(arguments[0], anchors)
    if origin is Literal:
        return ", ".join(f"`{_toml(choice)}`" for choice in arguments)
    if origin is dict:
        return f"by name: {_takes(arguments[1], anchors)}"
    if origin is None:
        return f"[table](#{anchors[annotation]})" if _is_table(annotation) else _PLAIN[annotation]
    forms = " or ".join(dict.fromkeys(_takes(each, anchors) for each in arguments if each not in (NoneType, ...)))
    if origin in (Union, UnionType):
        return forms
    return f"list of {len(arguments)}: {forms}" if origin is tuple and ... not in arguments else f"list: {forms}"


def _default(field: FieldInfo) -> str:
    if field.is_required():
        return "**required**"
    value = field.get_default(call_default_factory=True)
    if isinstance(value, BaseModel) and not value.model_fields_set:
        return ""
    return "" if value in (None, "", (), [], {}) else f"`{_toml(value)}`"


def _toml(value: Any) -> str:
    if isinstance(value, BaseModel):
        value = {name: each for name, each in value if name in value.model_fields_set}
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{name} = {_toml(each)}" for name, each in value.items()) + " }"
    if isinstance(value, tuple | list):
        return f"[{', '.join(map(_toml, value))}]"
    if isinstance(value, bool):
        return str(value).lower()
    return f'"{value}"' if isinstance(value, str) else f"{value:.10g}"


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8", newline="\n")
