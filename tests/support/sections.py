"""Reading a kind's sections without drawing them."""

from dataclasses import is_dataclass

from support.vietnamese import barred_in, foreign_words

from khangchan.report.arranging import walk
from khangchan.report.document import Calculation, Source
from khangchan.report.writing import plain
from khangchan.text import Text


def blocks_of(sections, kind):
    return [block for block in walk(sections) if isinstance(block, kind)]


def _wordings(item):
    """But for mathematics, and the titles of foreign publications."""
    if isinstance(item, Text):
        yield plain(item, "vi")
    elif isinstance(item, Calculation):
        yield from _wordings([item.title, item.note, item.verdict])
    elif is_dataclass(item) and not isinstance(item, Source):
        yield from _wordings(list(vars(item).values()))
    elif isinstance(item, list | tuple):
        for each in item:
            yield from _wordings(each)


def assert_plain_vietnamese(sections):
    text = " ".join(_wordings(sections))
    found = [*foreign_words(text), *barred_in(text)]
    assert not found, found
