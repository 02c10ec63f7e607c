"""Finding what does not belong in Vietnamese text: foreign words, key names and the terms that the glossary bars."""

import ast
import re
import unicodedata
from functools import cache

from support.manual import DOCS, read

_TONES = dict.fromkeys(map(ord, "\u0300\u0301\u0303\u0309\u0323"))
_SYLLABLE = re.compile(
    "(ngh|ng|nh|ch|gh|gi|kh|ph|qu|th|tr|[bcdđghklmnprstvx])?"
    "((iê|yê|uyê|uô|ươ|oa|oă|oe|uâ|uê|uy|oo|[aăâeêioôơuưy])(ng|nh|ch|[mn])?"
    "|ai|ao|au|ay|âu|ây|eo|êu|ia|iu|oi|ôi|ơi|ua|ui|ưa|ưi|ưu|uơ|iêu|yêu|oai|oay|oeo|uây|uôi|ươi|ươu|uya|uyu)"
)
# Units, functions, file types and proper names, which Vietnamese engineers write as they are.
_KEPT = """
abs arctan artanh cos cot cosh det exp log max min rad sin sinh tan tanh dan kpa kgf mpa gpa gal
csv docx html json toml xlsx txt zip png jpeg khangchan excel word python opensees openseespy pelicun
daohoangson dvhcvn vietnamadminunits
carlo monte newmark newton poisson rayleigh weibull arias fourier
"""
KEPT = frozenset(_KEPT.split())


def is_syllable(word):
    decomposed = unicodedata.normalize("NFD", word.lower())
    bare = unicodedata.normalize("NFC", decomposed.translate(_TONES))
    # A syllable that ends in a stop always has a tone, so "that" and "cap" are English.
    if stop := re.fullmatch("(.+?)(ch|[cpt])", bare):
        return len(decomposed.translate(_TONES)) < len(decomposed) and bool(_SYLLABLE.fullmatch(f"{stop[1]}n"))
    return bool(_SYLLABLE.fullmatch(bare))


def foreign_words(text):
    """Keys, and lower-case words of three letters or more. A capital marks a name, a grade or an abbreviation."""
    text = re.sub(r"\S+\.(?:csv|docx|e2k|html|json|py|toml|txt|xlsx)\b|\bet al\b", " ", text)
    keys = re.findall(r"\b[a-z]{2,}(?:[._][a-z]{2,})+\b|\[\[?[a-z_.]{3,}\]", text)
    words = re.findall(r"(?<!\w)[a-z]{3,}(?!\w)", text)
    return sorted({*keys, *(word for word in words if word not in KEPT and not is_syllable(word))})


@cache
def barred_terms():
    rows = [
        line.split("|") for line in read(DOCS / "maintainers" / "glossary.md").splitlines() if line.startswith("| ")
    ][1:]
    return [term.strip() for row in rows for term in row[3].split(";") if term.strip()]


def barred_in(text):
    return [term for term in barred_terms() if re.search(rf"(?<!\w){re.escape(term)}(?!\w)", text, re.I)]


def vietnamese_strings(path):
    """Each literal of a source file that has a Vietnamese letter, with its line."""
    for node in ast.walk(ast.parse(read(path))):
        if (
            isinstance(node, ast.Constant)
            and isinstance(node.value, str)
            and re.search("[à-õùúýăđĩũơưạ-ỹ]", node.value)
        ):
            yield node.lineno, node.value
