"""The line of a study file on which each key stands, so that its faults are told in the file's order."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping

from khangchan.studyfile.typed_toml import masked_toml

_STEP = re.compile(r""""([^"]*)"|'([^']*)'|([^\s."']+)""")


def key_lines(source: str) -> dict[str, int]:
    """By path in lower case, as refusals spell it: `building.members[2].kind`."""
    lines: dict[str, int] = {}
    entries, table = Counter[str](), ""
    for number, line, code in _statements(source):
        if code.lstrip().startswith("["):
            table, steps = "", _steps(line[: code.find("]")].strip().lstrip("["))
            for position, step in enumerate(steps, 1):
                table = f"{table}.{step}".lstrip(".")
                entries[table] += position == len(steps) and "[[" in code
                lines.setdefault(table, number)
                table += f"[{entries[table]}]" if entries[table] else ""
            lines[table] = number
        elif "=" in code:
            path = table
            for step in _steps(line[: code.index("=")]):
                path = f"{path}.{step}".lstrip(".")
                lines.setdefault(path, number)
    return lines


def line_of(path: str, lines: Mapping[str, int]) -> int | None:
    """That of the key, or of the nearest table around it that the file has."""
    path = path.lower()
    ends = [len(path), *reversed([mark.start() for mark in re.finditer(r"[.\[]| \(", path)])]
    return next((lines[path[:end]] for end in ends if path[:end] in lines), None)


def _statements(source: str) -> Iterator[tuple[int, str, str]]:
    """The lines that do not carry on a list, each also with its strings and comment masked."""
    depth = 0
    for number, (line, code) in enumerate(zip(source.split("\n"), masked_toml(source).split("\n"), strict=False), 1):
        if depth <= 0:
            yield number, line, code
        depth += open_brackets(code)


def open_brackets(code: str) -> int:
    return sum(map(code.count, "[{")) - sum(map(code.count, "]}"))


def _steps(key: str) -> list[str]:
    return ["".join(found).lower() for found in _STEP.findall(key)]
