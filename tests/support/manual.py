"""The pages of the manual, and the blocks of code in them."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.rglob("*.md"))]
TUTORIALS = [page for page in PAGES if "tutorials" in page.relative_to(ROOT).parts]

_FENCED = re.compile(r"^```(\w*)\n(.*?)^```$", re.M | re.S)


def read(page):
    return page.read_text(encoding="utf-8")


def prose(page):
    return _FENCED.sub("", read(page))


def fenced(page, language):
    return [code for tag, code in _FENCED.findall(read(page)) if tag == language]


def blocks(language):
    """Each fenced block in `language`, as the parameters (page's name, code). The tutorials are followed whole."""
    return [
        pytest.param(page.stem, code, id=f"{page.stem}-{number}")
        for page in PAGES
        if page not in TUTORIALS
        for number, code in enumerate(fenced(page, language), start=1)
    ]
