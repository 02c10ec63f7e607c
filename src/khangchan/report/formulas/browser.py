"""The tree as MathML Core."""

from html import escape

from khangchan.report.formulas.lines import lines_of, prose
from khangchan.report.formulas.parsing import parse
from khangchan.report.formulas.tree import (
    Bracket,
    Fraction,
    Group,
    Leaf,
    Node,
    Root,
    Row,
    Scripted,
    core,
    is_a,
    is_index,
    is_tall,
)
from khangchan.text import Language, Words

_THIN = '<mspace width="0.17em"></mspace>'
_SPACING = {
    "·": ' lspace="0.12em" rspace="0.12em"',
    "/": ' lspace="0" rspace="0" stretchy="false"',
    ";": ' lspace="0" rspace="0.5em"',
    ":": ' lspace="0" rspace="0.4em"',
    ",": ' lspace="0" rspace="0.3em"',
}


def mathml(words: Words, language: Language) -> list[str]:
    """One `math` element a line. A line of words alone is ordinary text."""
    lines = lines_of(parse(words, language))
    return [escape(prose(line), quote=False) or f'<math displaystyle="true">{_row(line)}</math>' for line in lines]


def _row(row: Row) -> str:
    parts = []
    for last, node in zip((None, *row), row, strict=False):
        applied = last is not None and is_a(core(last), "function") and not isinstance(core(node), Bracket)
        parts.append(_THIN * applied + _node(node))
    return f"<mrow>{''.join(parts)}</mrow>"


def _node(node: Node) -> str:
    match node:
        case Leaf():
            return _leaf(node)
        case Scripted():
            below = node.below and _leaf(Leaf("variable" if is_index(node.below) else "text", node.below))
            above = _row(node.above) if node.above else ""
            tag = "msubsup" if below and above else "msub" if below else "msup" if above else "mrow"
            return f"<{tag}>{_node(node.base)}{below}{above}</{tag}>"
        case Fraction():
            return f"<mfrac>{_row(node.numerator)}{_row(node.denominator)}</mfrac>"
        case Root(degree=""):
            return f"<msqrt>{_row(node.body)}</msqrt>"
        case Root():
            return f"<mroot>{_row(node.body)}<mn>{node.degree}</mn></mroot>"
        case Bracket():
            look = f'stretchy="{str(is_tall(node.body)).lower()}" lspace="0" rspace="0"'
            opening, closing = (
                sign and f'<mo form="{form}" {look}>{sign}</mo>'
                for sign, form in ((node.opening, "prefix"), (node.closing, "postfix"))
            )
            return f"<mrow>{opening}{_row(node.body)}{closing}</mrow>"
        case Group():
            return _row(node.body)


def _leaf(leaf: Leaf) -> str:
    text = escape(leaf.text, quote=False)
    match leaf.kind:
        case "number":
            return f"<mn>{text}</mn>"
        case "variable":  # only a letter that stands alone is set in italics
            return f"<mrow>{''.join(f'<mi>{letter}</mi>' for letter in text)}</mrow>"
        case "constant" | "function" | "unit" | "sum":
            return f'<mi mathvariant="normal">{text}</mi>'
        case "text":
            return "<mtext>" + text.replace(" ", "\xa0") + "</mtext>"
        case _:
            return f"<mo{_SPACING.get(leaf.text, '')}>{text}</mo>"
