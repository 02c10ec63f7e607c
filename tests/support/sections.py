"""Reading a report, or a kind's sections, without drawing it."""

from dataclasses import fields, is_dataclass

from support.vietnamese import barred_in, foreign_words

from khangchan.report.arranging import walk
from khangchan.report.writing import spans_of
from khangchan.text import Text

# Fields that hold a choice of the program's, and no words for the reader.
_NOT_PRINTED = {"part", "tone", "colour", "number_format", "axis", "side", "anchor", "style", "marker", "key", "hatch"}


def printed_words(thing):
    """The text of each block and of each figure, without subscripts."""
    if isinstance(thing, str | Text):
        yield "".join(span.text if span.script == "normal" else " " for span in spans_of(thing, "vi"))
    elif isinstance(thing, dict):
        yield from printed_words(list(thing.values()))
    elif isinstance(thing, list | tuple):
        for each in thing:
            yield from printed_words(each)
    elif is_dataclass(thing):
        yield from printed_words([getattr(thing, each.name) for each in fields(thing) if each.name not in _NOT_PRINTED])


def blocks_of(sections, kind):
    return [block for block in walk(sections) if isinstance(block, kind)]


def assert_plain_vietnamese(report):
    texts = set(printed_words(report))
    found = {text: words for text in texts if (words := foreign_words(text) + barred_in(text))}
    assert not found, found
