"""The Vietnamese report of every example could be handed in."""

from dataclasses import fields, is_dataclass

import pytest
from support.arithmetic import audit
from support.reports import assert_in_shape
from support.vietnamese import barred_in, foreign_words

from khangchan.kinds.examples import EXAMPLES, write_example
from khangchan.kinds.runner import run_study
from khangchan.report.writing import spans_of
from khangchan.studyfile.kind import Context
from khangchan.studyfile.outputs import document_of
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


@pytest.mark.slow
@pytest.mark.parametrize("name", EXAMPLES)
def test_it_has_its_parts_its_sums_add_up_and_it_is_all_in_vietnamese(name, tmp_path):
    finished = run_study(write_example(name, tmp_path), Context(tmp_path, workers=1))
    assert_in_shape(finished)
    assert audit(finished.outcome.sections())[1] == []
    texts = set(printed_words(document_of(finished, "vi")))
    assert {text: found for text in texts if (found := foreign_words(text) + barred_in(text))} == {}
