"""The Vietnamese report of every example could be handed in."""

import pytest
from support.arithmetic import audit
from support.reports import assert_in_shape
from support.sections import assert_plain_vietnamese

from khangchan.kinds.examples import EXAMPLES, write_example
from khangchan.kinds.runner import run_study
from khangchan.studyfile.kind import Context
from khangchan.studyfile.outputs import document_of


@pytest.mark.slow
@pytest.mark.parametrize("name", EXAMPLES)
def test_it_has_its_parts_its_sums_add_up_and_it_is_all_in_vietnamese(name, tmp_path):
    finished = run_study(write_example(name, tmp_path), Context(tmp_path, workers=1))
    assert_in_shape(finished)
    assert audit(finished.outcome.sections())[1] == []
    assert_plain_vietnamese(document_of(finished, "vi"))
