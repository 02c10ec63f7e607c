"""The Vietnamese of the source keeps to the glossary, and the means of telling so work."""

import pytest
from support.manual import ROOT
from support.vietnamese import barred_in, foreign_words, vietnamese_strings

from khangchan.report.writing import plain
from khangchan.text import Text, key_hint

# These list the headings that users' own tables may have.
READERS = {"catalogue.py", "user_tables.py"}


@pytest.mark.slow
def test_no_string_has_a_term_that_the_glossary_bars():
    found = [
        (path.name, line, term)
        for path in (ROOT / "src").rglob("*.py")
        if path.name not in READERS
        for line, text in vietnamese_strings(path)
        for term in barred_in(text)
    ]
    assert not found


@pytest.mark.parametrize(
    ("text", "foreign"),
    [
        ("Chuyển vị ngang tương đối giữa các tầng khuếch đại quyết định, trong nghiêng xoay", []),
        ("Mô hình tested lấy cover theo ETABS; xem tables.xlsx", ["cover", "tested"]),
        ("Hãy cho shear_strength trong [site]", ["[site]", "shear_strength", "site"]),
        ("cọc cap", ["cap"]),
    ],
)
def test_foreign_words_are_told_from_vietnamese(text, foreign):
    assert foreign_words(text) == foreign


def test_a_barred_term_is_found_in_any_letter_case():
    assert barred_in("Hoạt tải và phần cứng") == ["hoạt tải", "phần cứng"]


def test_a_hint_reaches_the_terminal_and_not_the_report():
    mend = Text("Hãy cho bước đai{key}.", "Give the pitch{key}.", key=key_hint("hoops.spacing"))
    assert mend.render("vi") == "Hãy cho bước đai (hoops.spacing)."
    assert plain(Text("{mend}", mend=mend), "vi") == "Hãy cho bước đai."
