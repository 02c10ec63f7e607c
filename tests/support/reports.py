"""A small study to put a cover on, and the shape that every kind's report must have."""

from khangchan.kinds.runner import run_study
from khangchan.report import formulas
from khangchan.report.arranging import walk
from khangchan.report.document import Source, Table
from khangchan.report.outline import Step, outline
from khangchan.report.symbols import used_symbols
from khangchan.report.word import first_page_fits
from khangchan.report.writing import plain
from khangchan.studyfile.kind import Context
from khangchan.studyfile.outputs import document_of

SMALL_STUDY = """format = 1
kind = "service-life"
age = 20
required_life = 25
fatigue = { cycles = 1e6, allowed_cycles = 1.5e6 }
"""


def finish(folder, more="", study=SMALL_STUDY, **context):
    path = folder / "study.toml"
    path.write_text(f"{study}\n{more}", encoding="utf-8")
    return run_study(path, Context(folder, workers=1, **context))


def undefined_symbols(document, language="vi"):
    """By the title of the calculation. The numbers may give a letter of the formula another index, such as an axis."""
    found = {}
    for item in outline(document):
        if isinstance(item, Step) and (missing := _undefined(item, language)):
            title = plain(item.title, language)
            found[title] = list(dict.fromkeys([*found.get(title, []), *missing]))
    return found


def _undefined(step, language):
    general = formulas.symbols(step.formula, language)
    letters = {each.partition("~")[0] for each in general}
    used = (each for each in used_symbols(step, language) if each in general or each.partition("~")[0] not in letters)
    return [each for each in used if each not in step.scope]


def assert_in_shape(finished):
    own = list(walk(finished.outcome.sections()))
    assert any(isinstance(block, Source) for block in own)
    assert {"summary", "basis", "inputs", "conclusion"} <= {getattr(block, "part", None) for block in own}
    document = document_of(finished, "vi")
    assert any(isinstance(block, Table) for block in walk(document.summary))
    assert first_page_fits(document, "vi")
    assert undefined_symbols(document) == {}
