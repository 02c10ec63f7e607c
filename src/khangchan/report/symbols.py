"""The symbols to explain under each calculation."""

from collections.abc import Sequence

from khangchan.report import formulas
from khangchan.report.outline import Heading, Item, Step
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
            meanings = {
                each: plain(item.scope[each], language) for each in used_symbols(item, language) if each in item.scope
            }
            new = [each for each, meaning in meanings.items() if known.get(each) != meaning]
            found[index] = [(Text(each), closed(item.scope[each], "." if each == new[-1] else ";")) for each in new]
            known |= meanings
    return found


def used_symbols(step: Step, language: Language) -> list[str]:
    return list(dict.fromkeys([*formulas.symbols(step.formula, language), *formulas.symbols(step.numbers, language)]))
