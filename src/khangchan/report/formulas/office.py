"""The tree as Office Math, which Word edits.

LibreOffice turns it into its own formula language, and reads every run that is not marked as normal text as code in
that language. So only letters, numbers and signs are left unmarked, and a sign is never left without its operands.
"""

from html import escape

from khangchan.report.formulas.lines import lines_of, prose
from khangchan.report.formulas.parsing import parse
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
    core,
    is_a,
    is_index,
    is_operator,
    is_tall,
)
from khangchan.text import Language, Words

_NAMESPACE = 'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math"'
_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
_UNQUOTED = str.maketrans('"\\', "”∖")  # either would end LibreOffice's quotation
_ABBREVIATIONS = ("IM", "PGA", "PGV", "PGD")  # letter by letter they would read as products, as EI should
_NOTHING, _THIN = "\u200b", "\u2009"
_UPRIGHT, _END = '<m:r><m:rPr><m:nor/></m:rPr><m:t xml:space="preserve">', "</m:t></m:r>"


def omml(words: Words, language: Language) -> list[str]:
    """The content of one paragraph a line. A line of words alone is ordinary text."""
    return [_line(line) for line in lines_of(parse(words, language))]


def _line(line: Row) -> str:
    if text := prose(line):
        return f'<w:r><w:t xml:space="preserve">{escape(text, quote=False)}</w:t></w:r>'
    left = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
    return f"<m:oMathPara {_NAMESPACE}>{left}<m:oMath>{_row(line)}</m:oMath></m:oMathPara>"


def _math(text: str) -> str:
    return f"<m:r>{_FONT}<m:t>{escape(text, quote=False)}</m:t></m:r>"


def _upright(text: str) -> str:
    return _UPRIGHT + escape(text.translate(_UNQUOTED), quote=False) + _END


def _row(row: Row) -> str:
    parts = []
    for last, node in zip((None, *row), row, strict=False):
        if is_a(node, "operator", "relation"):
            is_prefix = last is None and is_operator(node, *SIGNS)
            if not is_prefix and (last is None or is_a(last, "operator", "relation")):
                parts.append(_upright(_NOTHING))
        elif last is not None and is_a(core(last), "function") and not isinstance(core(node), Bracket):
            parts.append(_upright(_THIN))
        part = _node(node)
        # LibreOffice leaves a gap between runs, so neighbouring words share one.
        if (
            parts
            and part.startswith(_UPRIGHT)
            and parts[-1][parts[-1].rfind("<m:r>") :].startswith(_UPRIGHT)
            and parts[-1].endswith(_END)
        ):
            parts[-1] = parts[-1].removesuffix(_END) + part.removeprefix(_UPRIGHT)
        else:
            parts.append(part)
    if not row or is_a(row[-1], "operator", "relation"):
        parts.append(_upright(_NOTHING))
    return "".join(parts)


def _centred(row: Row) -> str:
    """LibreOffice sets to the left whatever begins with words, unless it is in brackets, which may be unseen."""
    written = _row(row)
    return _delimited("", written, "") if written[written.find("<m:r>") :].startswith(_UPRIGHT) else written


def _delimited(opening: str, body: str, closing: str) -> str:
    return f'<m:d><m:dPr><m:begChr m:val="{opening}"/><m:endChr m:val="{closing}"/></m:dPr><m:e>{body}</m:e></m:d>'


def _node(node: Node) -> str:
    match node:
        case Leaf(kind="variable") if node.text not in _ABBREVIATIONS:
            return "".join(_math(letter) if letter.isalpha() else _upright(letter) for letter in node.text)
        case Leaf(kind="number" | "operator" | "relation") if node.text != "|":
            return _math(node.text.replace("·", "⋅"))
        case Leaf():
            return _upright(node.text + " " * (node.kind == "separator"))
        case Scripted():
            below = node.below and f"<m:sub>{(_math if is_index(node.below) else _upright)(node.below)}</m:sub>"
            above = f"<m:sup>{_row(node.above)}</m:sup>" if node.above else ""
            tag = "sSubSup" if below and above else "sSub" if below else "sSup"
            base = _row((node.base,))
            return f"<m:{tag}><m:e>{base}</m:e>{below}{above}</m:{tag}>" if below or above else base
        case Fraction():
            return f"<m:f><m:num>{_centred(node.numerator)}</m:num><m:den>{_centred(node.denominator)}</m:den></m:f>"
        case Root():
            degree = '<m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>'
            degree = f"<m:deg>{_upright(node.degree)}</m:deg>" if node.degree else degree
            return f"<m:rad>{degree}<m:e>{_row(node.body)}</m:e></m:rad>"
        case Bracket() if node.opening + node.closing in ("()", "[]") and not is_tall(node.body):
            # LibreOffice would stretch them to hairlines.
            return _math(node.opening) + _row(node.body) + _math(node.closing)
        case Bracket():
            return _delimited(node.opening, _row(node.body), node.closing)
        case Group():
            return _row(node.body)
