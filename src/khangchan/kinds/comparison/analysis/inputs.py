"""What differs between the study files, once units, letter case and defaults are settled."""

import posixpath
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from pydantic import BaseModel

from khangchan.kinds.comparison.analysis.members import Member
from khangchan.studyfile.quantities import UncertainNumber
from khangchan.studyfile.typed_toml import PATH_KEYS
from khangchan.text import Text, join

_IGNORED = ("", "format", "title", "project", "report")  # none of them is calculated with
_PRESENT = Text("có", "present")


@dataclass(frozen=True)
class InputDifference:
    key: str
    values: tuple[Text | None, ...]  # one a study; None where it has no such input


class _Input(NamedTuple):
    value: Text | None
    written: bool  # False for a default


def input_differences(members: Sequence[Member]) -> tuple[InputDifference, ...]:
    """Of the keys that some file writes, so that a table found in one file does not bring all its defaults."""
    studies = [dict(_inputs(each.loaded.study, "", posixpath.dirname(each.file), written=True)) for each in members]
    keys = dict.fromkeys(key for study in studies for key, each in study.items() if each.written)
    rows = (
        InputDifference(key, tuple(study[key].value if key in study else None for study in studies))
        for key in keys
        if key.partition(".")[0] not in _IGNORED and not _within_lone_table(key, studies)
    )
    return tuple(row for row in rows if any(value != row.values[0] for value in row.values))


def _within_lone_table(key: str, studies: Sequence[Mapping[str, _Input]]) -> bool:
    """A table that one study alone has is one difference, whatever it holds."""
    outer = (key[: mark.start()] for mark in re.finditer(r"[.\[]", key))
    return any(sum(table in study for study in studies) == 1 for table in outer)


def _inputs(tree: object, key: str, folder: str, *, written: bool) -> Iterator[tuple[str, _Input]]:
    is_list = isinstance(tree, list | tuple) and any(isinstance(child, BaseModel | dict) for child in tree)
    if is_list or isinstance(tree, BaseModel | dict):
        yield key, _Input(_PRESENT, written)
    if isinstance(tree, BaseModel):
        for name, field in type(tree).model_fields.items():
            inner = f"{key}.{field.alias or name}".lstrip(".")
            yield from _inputs(getattr(tree, name), inner, folder, written=written and name in tree.model_fields_set)
    elif isinstance(tree, dict):
        for name, child in tree.items():
            yield from _inputs(child, f"{key}.{name}", folder, written=written)
    elif isinstance(tree, list | tuple) and is_list:
        for number, child in enumerate(tree, 1):
            yield from _inputs(child, f"{key}[{number}]", folder, written=written)
    elif tree is not None and tree != ():
        is_path = key.rpartition(".")[2] in PATH_KEYS
        yield key, _Input(_words(tree, folder if is_path else None), written)


def _words(value: object, folder: str | None = None) -> Text:
    """`folder` is given for a path: one name in two folders is two files."""
    if isinstance(value, UncertainNumber):
        return Text("{code:.10g}: {shape}", code=float(value), shape=value.variable.describe())
    if isinstance(value, bool):
        return Text("true" if value else "false")
    if isinstance(value, int | float):
        return Text("{value:.10g}", value=value)
    if isinstance(value, list | tuple):
        return Text("[{items}]", items=join(_words(item, folder) for item in value))
    return Text(
        "{value}", value=str(value) if folder is None else posixpath.normpath(posixpath.join(folder, str(value)))
    )
