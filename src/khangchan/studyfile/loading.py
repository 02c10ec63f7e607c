"""From a study file to its validated tables, or to all its faults."""

import re
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from khangchan.errors import MOST_FAULTS, Faults, InputError, UnreadError, collecting
from khangchan.formats.decoding import read_text
from khangchan.studyfile.key_lines import key_lines, line_of, open_brackets
from khangchan.studyfile.letter_case import lowered, respelt
from khangchan.studyfile.salvage import TableT, Unparsed, salvage
from khangchan.studyfile.schema import FORMAT
from khangchan.studyfile.slips import Slip, find_slips, name_slips
from khangchan.studyfile.typed_toml import LineError, as_toml, masked_toml
from khangchan.studyfile.validation_words import refusals
from khangchan.text import Text

MAX_STUDY_BYTES = 2_000_000

_UNPARSED = "\ue000"  # a private letter, in place of a value that is not TOML


@dataclass
class StudyText:
    """A study file, read as far as its faults allow."""

    source: str
    faults: Faults = field(default_factory=Faults)

    def tables(self) -> dict[str, Any]:
        # What chooses the schema is respelt here, and the rest once the schema is known.
        tables = lowered(self._parsed())
        if "building" in tables:
            tables["building"] = lowered(tables["building"], "building")
        if type(kind := tables.get("kind")) is str:
            tables["kind"] = kind.strip().lower()
        written = tables.get("format")
        if type(written) is str:
            cause = Text("Hãy viết format = 1, không có dấu nháy.", "Write format = 1, unquoted.")
            self.faults.add(InputError(cause, where="format"))
            tables["format"] = FORMAT
        if isinstance(written, int) and written > FORMAT:
            raise InputError(
                Text("Tệp được viết cho phiên bản khangchan mới hơn.", "This file is for a newer khangchan."),
                Text("Hãy nâng cấp khangchan.", "Upgrade khangchan."),
                where="format",
            )
        return tables

    def refuse(self) -> None:
        """Raise the faults, if there are any, in the order of the file."""
        if self.faults.errors:
            lines = key_lines(self.source)
            places = {error: line_of(key, lines) or error.line for error, key in self.faults.keys.items()}
            for error in self.faults.errors:
                error.line = error.line if error.file else places[error]
            self.faults.errors.sort(key=lambda error: places[error] or len(self.source))
            self.faults.refuse()

    def _parsed(self) -> dict[str, Any]:
        """A line whose value is not TOML is refused and passed over, so that the rest can be checked too."""
        refused = set[int]()
        while True:
            try:
                tables = _toml(self.source)
                return _with_unparsed(tables) if refused else tables
            except LineError as error:
                lines, number = self.source.split("\n"), error.number
                if number not in refused:
                    self.faults.add(error)
                code = masked_toml(lines[number - 1])
                if number in refused or len(refused) == MOST_FAULTS or "=" not in code or open_brackets(code):
                    raise UnreadError from None
                refused.add(number)
                twice = "Cannot overwrite" in str(error)
                lines[number - 1] = "" if twice else f'{lines[number - 1][: code.index("=")]}= "{_UNPARSED}"'
                self.source = "\n".join(lines)


def open_study(path: Path) -> StudyText:
    return StudyText(read_text(path, limit_bytes=MAX_STUDY_BYTES))


def read_study(path: Path) -> dict[str, Any]:
    text = open_study(path)
    with text.faults.caught():
        tables = text.tables()
    text.refuse()
    return tables


def validate(schema: type[TableT], tables: dict[str, Any]) -> TableT:
    with collecting() as faults:
        study = read_tables(schema, tables, faults)
    return study


def read_tables(schema: type[TableT], tables: dict[str, Any], faults: Faults) -> TableT:
    """If it adds to `faults`, the study that it returns lacks its faulty keys."""
    tables = respelt(tables, schema)
    try:
        if not faults.errors:
            return schema.model_validate(tables)
        study = salvage(schema, tables, faults)
    except ValidationError as error:
        study = salvage(schema, tables, faults)
        for each in () if faults.errors else refusals(error, tables):
            faults.add(each)
    table = re.sub(r"\.?[^.]*$", "", str(faults.errors[0].where))
    slips = find_slips(schema, tables)
    blame_slips(
        faults.errors, slips if faults.errors[1:] else [each for each in slips if each.places[0].startswith(table)]
    )
    return study


def blame_slips(errors: Sequence[InputError], slips: Sequence[Slip]) -> None:
    """A lone fault may come of any slip of units. Each of several is told only of its own key's."""
    for error in errors:
        name_slips(error, [each for each in slips if len(errors) == 1 or each.is_of(str(error.where))])


def _toml(typed: str) -> dict[str, Any]:
    source = as_toml(typed)
    try:
        return tomllib.loads(source)
    except (ValueError, RecursionError) as error:
        raise _syntax_error(str(error), source) from None


def _with_unparsed(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _with_unparsed(item) for key, item in value.items()}
    if isinstance(value, list):
        return list(map(_with_unparsed, value))
    return Unparsed() if value == _UNPARSED else value


def _syntax_error(message: str, source: str) -> LineError:
    place = re.search(r" \(at line (\d+), column \d+\)", message)
    number = int(place[1]) if place else source.rstrip().count("\n") + 1
    return LineError(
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
        number=number,
    )
