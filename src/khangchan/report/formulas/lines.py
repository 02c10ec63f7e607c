"""A formula broken into lines that fit the page, which LibreOffice and browsers do not do. Widths are in ems."""

import re
import textwrap
from collections.abc import Callable, Sequence

from khangchan.report.formulas.tree import (
    SIGNS,
    Bracket,
    Fraction,
    Group,
    Leaf,
    Node,
    Root,
    Row,
    Scripted,
    is_a,
    is_operator,
    walk,
)

LINE = 16 / 2.54 * 72 / 12  # 16 cm at 12 pt
INDENT = Leaf("text", "\u2003\u2003")
_SCRIPT = 0.73
# Those of Cambria Math, rounded up: it is wider than the fonts that stand in for it.
_SIGN_WIDTHS = {"relation": 1.35, "operator": 1.2, "separator": 0.7, "sum": 0.9}
_NARROW, _WIDE = " ,.:;'′*()[]/|ijlftrI", "mwMW%…\u2003"


def width_of(row: Row) -> float:
    return sum(map(_width, row))


def _letters(text: str) -> float:
    return sum(
        0.33 if each in _NARROW else 1.0 if each in _WIDE or each > "\u2e7f" else 0.72 if each.isupper() else 0.54
        for each in text
    )


def _width(node: Node) -> float:
    match node:
        case Leaf(kind="operator", text="·" | "/"):
            return 0.75
        case Leaf():
            return _SIGN_WIDTHS.get(node.kind) or _letters(node.text) + 0.1 * (node.kind != "number")
        case Scripted():
            return _width(node.base) + _SCRIPT * max(_letters(node.below), width_of(node.above)) + 0.05
        case Fraction():
            return max(width_of(node.numerator), width_of(node.denominator)) + 0.3
        case Root():
            return width_of(node.body) + 1.0
        case Bracket():
            return width_of(node.body) + 0.5 * len(node.opening + node.closing)
        case Group():
            return width_of(node.body)


def prose(row: Row) -> str:
    """The words of a row with no mathematics in it, which can wrap as any paragraph does; otherwise nothing."""
    leaves = [node for node in walk(row) if not isinstance(node, Group)]
    if not all(is_a(node, "text", "separator", "number", "unit") for node in leaves):
        return ""
    return "".join(node.text + " " * (node.kind == "separator") for node in leaves if isinstance(node, Leaf)).rstrip()


def lines_of(row: Row, room: float = LINE) -> list[Row]:
    """Short equations share a line. A long one has its own, and those that continue it are indented."""
    if prose(row):
        return [row]
    lines: list[Row] = []
    is_open = False
    for equation in _cut(row, _BREAKS[0]):
        if is_open and width_of(lines[-1] + equation) <= room:
            lines[-1] += equation
        elif is_open := width_of(equation) <= room:
            lines.append(equation)
        else:
            first, *others = _broken(equation, room - _width(INDENT), 1)
            lines += [first, *((INDENT, *line) for line in others)]
    return lines


# Where a line may end, between two nodes, from the best place to the worst.
_BREAKS: Sequence[Callable[[Node, Node], bool]] = (
    lambda last, node: last == Leaf("separator", ";"),
    lambda last, node: is_a(last, "separator"),
    lambda last, node: is_a(node, "relation"),
    lambda last, node: is_operator(node, *SIGNS),
    lambda last, node: is_a(node, "operator"),
    lambda last, node: not is_a(last, "operator", "relation") and not is_a(node, "separator"),
)


def _cut(row: Row, may_break: Callable[[Node, Node], bool]) -> list[Row]:
    starts = [index for index in range(len(row)) if not index or may_break(row[index - 1], row[index])]
    return [row[start:end] for start, end in zip(starts, [*starts[1:], len(row)], strict=False)]


def _broken(row: Row, room: float, level: int) -> list[Row]:
    if width_of(row) <= room:
        return [row]
    if level == len(_BREAKS):
        return _opened(row, room)
    lines: list[Row] = []
    for piece in _cut(row, _BREAKS[level]):
        for part in _broken(piece, room, level + 1):
            if lines and width_of(lines[-1] + part) <= room:
                lines[-1] += part
            else:
                lines.append(part)
    return lines


def _opened(row: Row, room: float) -> list[Row]:
    """Break within the widest node of a row that has no other place."""
    index = max(range(len(row)), key=lambda each: _width(row[each]))
    before, node, after = row[:index], row[index], row[index + 1 :]
    inner = max(room - width_of(before + after), room / 3)
    parts: list[Row]
    match node:
        case Leaf(kind="text"):
            words = textwrap.wrap(node.text, max(int(inner), 1), drop_whitespace=False, break_on_hyphens=False)
            parts = [(Leaf("text", word),) for each in words for word in re.findall(r"\S+\s*|\s+", each)]
        case Bracket() if node.body:
            bodies = _broken(node.body, inner - 1, 0)
            ends = [(node.opening * (at == 0), node.closing * (at == len(bodies) - 1)) for at in range(len(bodies))]
            parts = [(Bracket(a, body, b),) if a or b else body for (a, b), body in zip(ends, bodies, strict=True)]
        case Group():
            parts = _broken(node.body, inner, 1)
        case Fraction():
            above, below = (Bracket("[", part, "]") for part in (node.numerator, node.denominator))
            parts = _broken((above, Leaf("operator", "/"), below), inner, 1)
        case Root():
            power = (Leaf("number", "1"), Leaf("operator", "/"), Leaf("number", node.degree or "2"))
            parts = _broken((Scripted(Bracket("[", node.body, "]"), above=power),), inner, 1)
        case Scripted():
            parts = _broken((node.base,), inner - (_width(node) - _width(node.base)), 1)
            parts[-1] = (*parts[-1][:-1], Scripted(parts[-1][-1], node.below, node.above))
        case _:
            return [row]
    parts[0] = before + parts[0]
    parts[-1] += after
    return parts
