"""The symbols to explain under each calculation."""

from collections.abc import Sequence

from khangchan.report import formulas
from khangchan.report.document import Document
from khangchan.report.outline import Heading, Item, Step, outline
from khangchan.report.writing import closed, plain
from khangchan.text import Language, Text, Words

WHERE = Text("trong đó:", "where")


def legends(items: Sequence[Item], language: Language) -> dict[int, list[tuple[Text, Words]]]:
    """Each symbol with its meaning, by the index of the step: once a chapter, and again where its meaning changes."""
    found: dict[int, list[tuple[Text, Words]]] = {}
    known: dict[str, str] = {}
    for index, item in enumerate(items):
        if isinstance(item, Heading) and item.level == 1:
            known = {}
        elif isinstance(item, Step):
            meanings = {each: plain(item.scope[each], language) for each in _used(item, language) if each in item.scope}
            new = [each for each, meaning in meanings.items() if known.get(each) != meaning]
            found[index] = [(Text(each), closed(item.scope[each], "." if each == new[-1] else ";")) for each in new]
            known |= meanings
    return found


def undefined_symbols(document: Document, language: Language = "vi") -> dict[str, list[str]]:
    """By the title of the calculation. The numbers may give a letter of the formula another index, such as an axis."""
    found: dict[str, list[str]] = {}
    for item in outline(document):
        if isinstance(item, Step) and (missing := _undefined(item, language)):
            title = plain(item.title, language)
            found[title] = list(dict.fromkeys([*found.get(title, []), *missing]))
    return found


def _undefined(step: Step, language: Language) -> list[str]:
    general = formulas.symbols(step.formula, language)
    letters = {each.partition("~")[0] for each in general}
    used = (each for each in _used(step, language) if each in general or each.partition("~")[0] not in letters)
    return [each for each in used if each not in step.scope]


def _used(step: Step, language: Language) -> list[str]:
    return list(dict.fromkeys([*formulas.symbols(step.formula, language), *formulas.symbols(step.numbers, language)]))
