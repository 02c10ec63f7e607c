"""The words of a formula cut into numbers, symbols, units, signs and plain text."""

import re
from numbers import Real
from typing import Literal, NamedTuple

from khangchan.report.formulas.tree import Kind
from khangchan.report.writing import spans_of
from khangchan.text import Language, Text, Words


class Token(NamedTuple):
    kind: Kind | Literal["open", "close", "bar", "root", "sub", "super", "mark"]
    text: str
    spaced: bool = False  # a space comes before it


# Private characters fence what is not notation: scripts, and values that may be a user's words.
_LITERAL, _END_LITERAL, _SUB, _SUPER, _END = "\ue000\ue001\ue002\ue003\ue004"
_FENCES = re.compile("[\ue000-\ue004]")
_SCRIPTS = {"normal": "{}", "sub": _SUB + "{}" + _END, "super": _SUPER + "{}" + _END}
_NUMBER = r"[0-9]+(?:[.,][0-9]+)?(?:e[-+][0-9]+)?"
_RELATIONS = "=≠≈<>≤≥→⇒⇔∈"
_HARMLESS = re.compile(rf"[-−+]?{_NUMBER}%?|[-−+±×·{_RELATIONS}]|")
_LATIN = "A-Za-zÀ-ÖØ-öø-ɏḀ-ỿ"
_GREEK = "Α-Ωα-ωϑϕϵℓ"
_LONG_UNITS = "kNm|kN|MN|daN|kG|kg|mm|cm|km|MPa|kPa|GPa|Pa|Hz|mrad|rad|kJ|năm|years?|ngày|days?"
_POWER = rf"(?:[²³⁴]|⁻[¹²]|{_SUPER}[-−]?[0-9](?:[.,][0-9])?{_END})?"
_ONE_UNIT = rf"(?:{_LONG_UNITS}|[mstgNJ])(?![{_LATIN}{_SUB}*′(]){_POWER}"
_UNIT = rf"(?:1/)?{_ONE_UNIT}(?:[·/]{_ONE_UNIT})*"
_FUNCTIONS = "min|max|artanh|arctan|arcsin|arccos|atan|sinh|cosh|tanh|sin|cos|tan|cot|exp|ln|log|lg"
_AFTER_NUMBER = re.compile(rf" ({_UNIT})")
_PATTERNS = {
    "literal": rf"{_LITERAL}[^{_END_LITERAL}]*{_END_LITERAL}?",
    "sub": rf"{_SUB}[^{_END}]*{_END}?",
    "super": rf"{_SUPER}[^{_END}]*{_END}?|⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+",
    # Bars such as 4Ø20 and Ø8/100, a clause's number, and a list of units in brackets.
    "name": rf"[0-9]*[Ø⌀∅ϕφ][0-9]+(?:[/a@][0-9]+)?|[0-9]+(?:\.[0-9]+){{2,}}|(?<= )\((?:{_UNIT}, )+{_UNIT}\)",
    "number": rf"{_NUMBER}|∞",
    "function": rf"(?:{_FUNCTIONS})(?![{_LATIN}])",
    "unit": rf"(?=(?:{_LONG_UNITS})(?![{_LATIN}])){_UNIT}|[%‰°]",
    "sum": rf"[Σ∑](?!{_SUB}[^{_END}]{{4}})",
    "constant": "[π∂∇]",
    "variable": rf"Δ[A-Za-z{_GREEK}](?![{_LATIN}])|[{_GREEK}]|\[[{_GREEK}]\]",  # [σ] is an allowable stress
    "word": rf"[{_LATIN}]+(?:[0-9]+[{_LATIN}]*)*",
    "mark": "[*′']",
    "root": "[√∛]",
    "open": r"[(\[{⌈⌊]",
    "close": r"[)\]}⌉⌋]",
    "bar": r"\|",
    "operator": "[-−+±∓·×/]",
    "relation": f"[{_RELATIONS}]",
    "separator": "[;,:]",
    "text": r"\S",
}
_TOKEN = re.compile("|".join(f"(?P<{name}>{pattern})" for name, pattern in _PATTERNS.items()))
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹-", "−0123456789−")
_RAISED = str.maketrans("−-0123456789.,", "⁻⁻⁰¹²³⁴⁵⁶⁷⁸⁹˙˙")


def source_of(words: Words, language: Language) -> str:
    spans = spans_of(_FENCES.sub("", words) if isinstance(words, str) else _fenced(words), language, powers=False)
    return " ".join("".join(_SCRIPTS[span.script].format(span.text) for span in spans).split())


def _fenced(words: Text) -> Text:
    values = dict(words.values)
    for name, value in values.items():
        if isinstance(value, Text):
            values[name] = _fenced(value)
        elif not isinstance(value, Real) and not _HARMLESS.fullmatch(str(value).strip()):
            values[name] = _LITERAL + _FENCES.sub("", str(value)) + _END_LITERAL
    return type(words)(words.vi, words.en, **values)


def bare(source: str) -> str:
    return _FENCES.sub("", source)


def tokens_of(source: str) -> list[Token]:
    tokens: list[Token] = []
    position = 0
    while found := _TOKEN.search(source, position):
        token = _token(found, tokens[-1] if tokens else None)._replace(spaced=found.start() > position)
        tokens.append(token)
        position = found.end()
        kinds = [each.kind for each in tokens[-2:]]
        if (token.kind in ("number", "close") or kinds == ["number", "super"]) and (
            unit := _AFTER_NUMBER.match(source, position)
        ):
            tokens.append(Token("unit", _unit(unit[1]), True))
            position = unit.end()
    return tokens


def _unit(source: str) -> str:
    return re.sub(f"{_SUPER}(.*?){_END}", lambda power: power[1].translate(_RAISED), source)


def _token(found: re.Match[str], last: Token | None) -> Token:
    kind, text, after = found.lastgroup, found[0], found.string[found.end() : found.end() + 1]
    match kind:
        case "literal" | "name":
            return Token("text", bare(text))
        case "word":
            names_an_axis = text in ("X", "Y", "Z") and (after == ":" or (last is not None and last.kind == "text"))
            short = len(text) == 1 or re.fullmatch("[A-Z]{2}|PG[AVD]", text) is not None
            is_symbol = text.isascii() and (after == _SUB or (short and not names_an_axis))
            return Token("variable" if is_symbol else "text", text)
        case "function" if text in ("min", "max") and after == " ":  # of all that follows, not of the next factor
            return Token("text", text)
        case "sub":
            return Token("sub", bare(text))
        case "super":
            return Token("super", text.strip(_SUPER + _END).translate(_LOWERED))
        case "unit":
            return Token("unit", _unit(text))
        case "operator" if (
            text == "-" and last is not None and last.kind == "text" and found.string[found.start() - 1] != " "
        ):
            return Token("text", text)
        case "operator":
            return Token("operator", text.replace("-", "−"))
        case "bar" if after == " " and found.string[found.start() - 1] == " ":
            return Token("relation", text)
    return Token(kind, text)  # type: ignore[arg-type]
