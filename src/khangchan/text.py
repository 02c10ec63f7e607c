"""Words for people, in Vietnamese and English side by side so that neither can be forgotten."""

import re
from collections.abc import Iterable
from numbers import Real
from string import Formatter
from typing import Literal, NamedTuple, TypeVar

Language = Literal["vi", "en"]
LANGUAGES: tuple[Language, ...] = ("vi", "en")
Script = Literal["normal", "sub", "super"]

_SCRIPT_MARKS: dict[str, Script] = {"~": "sub", "^": "super"}
_MARKUP = re.compile(r"[~^{}]")


class Span(NamedTuple):
    text: str
    script: Script = "normal"


class Numeral(str):
    """A number as it is written, which a user's words that look like one are not."""

    __slots__ = ()


class Text:
    """A template in both languages, with the values that fill it.

    In a template `a~g~` is a subscript, `T^2^` a superscript and `{name:.2f}` a value. Values are never read as
    markup, so users' words go in as values. Numbers take the decimal comma in Vietnamese.
    """

    __slots__ = ("en", "values", "vi")

    def __init__(self, vi: str, en: str | None = None, /, **values: object) -> None:
        self.vi = vi
        self.en = vi if en is None else en
        self.values = values

    def spans(self, language: Language, hints: bool = True) -> list[Span]:
        template = self.vi if language == "vi" else self.en
        if template and not _MARKUP.search(template):
            return [Span(template)]
        spans: list[Span] = []
        script: Script = "normal"
        for literal, name, number_format, _ in Formatter().parse(template):
            for piece in re.split(r"([~^])", literal):
                if piece in _SCRIPT_MARKS:
                    script = _SCRIPT_MARKS[piece] if script == "normal" else "normal"
                elif piece:
                    spans.append(Span(piece, script))
            if name is None:
                continue
            value = self.values[name]
            if isinstance(value, Text):
                spans += value.spans(language, hints)
            elif isinstance(value, Real):
                spans.append(Span(format_number(float(value), number_format or "", language), script))
            else:
                spans.append(Span(str(value), script))
        return spans

    def render(self, language: Language, hints: bool = True) -> str:
        """Plain text, for terminals, spreadsheets and results."""
        spans = self.spans(language, hints)
        return "".join(f"^{span.text}" if span.script == "super" else span.text for span in spans)

    def __str__(self) -> str:
        return self.render("en")

    def __repr__(self) -> str:
        return f"Text({self.render('en')!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Text) and all(self.spans(each) == other.spans(each) for each in LANGUAGES)

    def __hash__(self) -> int:
        return hash(self.render("en"))


class Hint(Text):
    """Words for whoever edits the study, such as a key to set. The terminal and page show them; reports don't."""

    __slots__ = ()

    def spans(self, language: Language, hints: bool = True) -> list[Span]:
        return super().spans(language) if hints else []


def key_hint(keys: str) -> Hint:
    """To follow the plain words for a key, as a value of their `Text`: "chọn mô hình đã công bố{key}"."""
    return Hint(" ({keys})", keys=keys)


# A plain string is literal and the same in both languages.
Words = Text | str
Named = TypeVar("Named", bound=Words)


def render(words: Words, language: Language) -> str:
    return words if isinstance(words, str) else words.render(language)


def join(parts: Iterable[Words | float], separator: str = "; ") -> Text:
    values = {f"p{index}": part for index, part in enumerate(parts)}
    return Text(separator.join(f"{{{name}}}" for name in values), **values)


def first_few(names: Iterable[Named], most: int) -> list[Named | str]:
    """The first `most` names, then an ellipsis if there were more."""
    every = list(names)
    return [*every[:most], *["…"] * (len(every) > most)]


def format_number(value: float, number_format: str, language: Language) -> Numeral:
    """Format as Python does. With no format: whole numbers whole, others to four significant figures."""
    if not number_format:
        whole = abs(value) < 1e12 and (value.is_integer() or abs(value) >= 1000)
        number_format = ".0f" if whole else ".4g"
    if number_format == "d":
        number_format = ".0f"
    written = format(value, number_format)
    if written.startswith("-") and not re.search("[1-9in]", written):
        written = format(0.0, number_format)
    return Numeral(written.replace(".", ",") if language == "vi" else written)
