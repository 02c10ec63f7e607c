"""Every kind is laid out alike, so that a newcomer who knows one knows them all."""

from importlib import import_module
from pkgutil import iter_modules

import pytest

from khangchan.kinds.runner import FROM_TABLES, KINDS

PARTS = {"schema", "analysis", "results", "report", "comparable", "run"}


@pytest.mark.parametrize("package", [*KINDS.values(), FROM_TABLES])
def test_a_kind_has_the_usual_parts_and_no_others(package):
    found = {each.name for each in iter_modules(import_module(package).__path__)}
    assert found - {"refusals"} == PARTS - ({"comparable"} if package == KINDS["comparison"] else set())
