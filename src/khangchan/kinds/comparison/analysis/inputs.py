"""What differs between the study files, once units, letter case and defaults are settled."""

import posixpath
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, get_args

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from khangchan.kinds.comparison.analysis.members import Member
from khangchan.kinds.examples import TITLES
from khangchan.studyfile.fields import meaning
from khangchan.studyfile.quantities import UncertainNumber, Unit
from khangchan.studyfile.typed_toml import PATH_KEYS
from khangchan.text import Text, Words, join

_IGNORED = ("", "format", "title", "project", "report")  # none of them is calculated with
_PRESENT = Text("có", "present")


@dataclass(frozen=True)
class InputDifference:
    key: str
    values: tuple[Text | None, ...]  # one a study; None where it has no such input


class WordedDifference(NamedTuple):
    """As a report gives it, with no key and no choice as the file spells it."""

    label: Text
    values: tuple[Text | None, ...]


class _Input(NamedTuple):
    value: Text
    written: bool  # False for a default
    label: Text
    worded: Text


class _Place(NamedTuple):
    key: str = ""
    steps: tuple[Text, ...] = ()  # the label of each table on the way, with the item or name chosen under it
    info: FieldInfo | None = None
    written: bool = True

    def item(self, key: str, name: object) -> "_Place":
        step = Text("{label} {name}" if isinstance(name, int) else "{label} “{name}”", label=self.steps[-1], name=name)
        return self._replace(key=self.key + key, steps=(*self.steps[:-1], step))


def input_differences(members: Sequence[Member]) -> tuple[InputDifference, ...]:
    return tuple(InputDifference(key, tuple(each and each.value for each in row)) for key, row in _differing(members))


def worded_differences(members: Sequence[Member]) -> list[WordedDifference]:
    return [
        WordedDifference(next(filter(None, row)).label, tuple(each and each.worded for each in row))
        for _, row in _differing(members)
    ]


def _differing(members: Sequence[Member]) -> Iterator[tuple[str, list[_Input | None]]]:
    """Of the keys that some file writes, so that a table found in one file does not bring all its defaults."""
    studies = [dict(_inputs(each.loaded.study, _Place(), posixpath.dirname(each.file))) for each in members]
    for key in dict.fromkeys(key for study in studies for key, each in study.items() if each.written):
        row = [study.get(key) for study in studies]
        counts = key.partition(".")[0] not in _IGNORED and not _within_lone_table(key, studies)
        if counts and len({each and each.value for each in row}) > 1:
            yield key, row


def _within_lone_table(key: str, studies: Sequence[Mapping[str, _Input]]) -> bool:
    """A table that one study alone has is one difference, whatever it holds."""
    outer = (key[: mark.start()] for mark in re.finditer(r"[.\[]", key))
    return any(sum(table in study for study in studies) == 1 for table in outer)


def _inputs(tree: object, place: _Place, folder: str) -> Iterator[tuple[str, _Input]]:
    is_list = isinstance(tree, list | tuple) and any(isinstance(child, BaseModel | dict) for child in tree)
    if is_list or isinstance(tree, BaseModel | dict):
        yield place.key, _Input(_PRESENT, place.written, join(place.steps, ": "), _PRESENT)
    if isinstance(tree, BaseModel):
        for name, info in type(tree).model_fields.items():
            key, steps = f"{place.key}.{info.alias or name}".lstrip("."), (*place.steps, meaning(info).label)
            inner = _Place(key, steps, info, place.written and name in tree.model_fields_set)
            yield from _inputs(getattr(tree, name), inner, folder)
    elif isinstance(tree, dict):
        for name, child in tree.items():
            yield from _inputs(child, place.item(f".{name}", _choices(place).get(name, name)), folder)
    elif isinstance(tree, list | tuple) and is_list:
        for number, child in enumerate(tree, 1):
            yield from _inputs(child, place.item(f"[{number}]", number), folder)
    elif tree is not None and tree != ():
        start = folder if place.key.rpartition(".")[2] in PATH_KEYS else None
        worded = _worded(tree, _choices(place), start)
        yield place.key, _Input(_words(tree, start), place.written, _label(place), worded)


def _choices(place: _Place) -> Mapping[Any, Words]:
    return TITLES if place.key == "kind" else meaning(place.info).choices if place.info else {}


def _label(place: _Place) -> Text:
    units = list(_units([place.info.annotation, *place.info.metadata])) if place.info else []
    unit = Text("năm", "years") if units[:1] == ["year"] else units[0] if units else ""
    return Text("{label} ({unit})" if unit else "{label}", label=join(place.steps, ": "), unit=unit)


def _units(marks: Sequence[object]) -> Iterator[str]:
    for mark in marks:
        yield from [mark.symbol] if isinstance(mark, Unit) else _units(get_args(mark))


def _worded(value: object, choices: Mapping[Any, Words], folder: str | None) -> Text:
    if isinstance(value, list | tuple):
        items = [(_worded(item, choices, folder), isinstance(item, list | tuple)) for item in value]
        return join(Text("({item})", item=item) if nested else item for item, nested in items)
    if isinstance(value, str | int) and value in choices:
        return join([choices[value]])
    if isinstance(value, bool):
        return Text("có", "yes") if value else Text("không", "no")
    return _words(value, folder)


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
