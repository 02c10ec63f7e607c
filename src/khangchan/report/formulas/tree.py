"""A formula as it is set on the page."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

Kind = Literal["number", "variable", "constant", "function", "sum", "unit", "text", "operator", "relation", "separator"]
TIMES = ("·", "×")
SIGNS = ("+", "−", "±", "∓")


@dataclass(frozen=True)
class Leaf:
    kind: Kind
    text: str


@dataclass(frozen=True)
class Scripted:
    base: "Node"
    below: str = ""
    above: "Row" = ()


@dataclass(frozen=True)
class Fraction:
    numerator: "Row"
    denominator: "Row"


@dataclass(frozen=True)
class Root:
    body: "Row"
    degree: str = ""


@dataclass(frozen=True)
class Bracket:
    """One that runs over a line's end lacks `opening` or `closing`."""

    opening: str
    body: "Row"
    closing: str


@dataclass(frozen=True)
class Group:
    """What binds tighter than any operator: 2π, sin 2θ, −3, a number with its unit."""

    body: "Row"


Node = Leaf | Scripted | Fraction | Root | Bracket | Group
Row = tuple[Node, ...]


def is_a(node: Node | None, *kinds: Kind) -> bool:
    return isinstance(node, Leaf) and node.kind in kinds


def is_operator(node: Node | None, *texts: str) -> bool:
    return isinstance(node, Leaf) and node.kind == "operator" and node.text in texts


def core(node: Node) -> Node:
    """Without its scripts."""
    return core(node.base) if isinstance(node, Scripted) else node


def walk(row: Row) -> Iterator[Node]:
    """Every node, in the order of reading."""
    for node in row:
        yield node
        match node:
            case Scripted():
                yield from walk((node.base, *node.above))
            case Fraction():
                yield from walk(node.numerator + node.denominator)
            case Root() | Bracket() | Group():
                yield from walk(node.body)


def is_tall(row: Row) -> bool:
    return any(isinstance(node, Fraction) for node in walk(row))


def is_index(subscript: str) -> bool:
    """An index or an axis is italic. Any other subscript is a name, and upright."""
    return subscript in ("i", "j", "k", "n", "x", "y", "z")
