"""The tutorials run as they are written, and print what they quote."""

import re
import runpy
import tomllib

import pytest
from support.manual import DOCS, TUTORIALS, prose

STEPS = runpy.run_path(str(DOCS / "tutorial_steps.py"))
NAMES = ["bridge", "etabs", "spectrum", "tube-house"]


def test_each_tutorial_is_in_both_languages_with_a_picture():
    assert {(page.parent.name, page.stem) for page in TUTORIALS} == {(a, b) for a in ("vi", "en") for b in NAMES}
    assert all("![" in prose(page) for page in TUTORIALS)


@pytest.mark.parametrize("name", NAMES)
def test_both_languages_give_the_same_numbers(name):
    def numbers(language):
        blocks = STEPS["blocks"](DOCS / "tutorials" / language / f"{name}.md")
        tables = [tomllib.loads(code) for tag, code in blocks if tag == "toml"]
        return re.findall(r"\d+", str(tables))

    assert numbers("vi") == numbers("en")


@pytest.mark.slow
@pytest.mark.parametrize("page", TUTORIALS, ids=lambda page: f"{page.parent.name}-{page.stem}")
def test_a_tutorial_prints_what_it_quotes(page, tmp_path):
    quotations = list(STEPS["follow"](page, tmp_path))
    assert quotations
    for quoted, printed in quotations:
        for piece in re.split("[\n…]", quoted):
            assert piece.strip() in printed
