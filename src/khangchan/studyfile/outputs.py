"""The files of a finished study."""

from khangchan._version import __version__
from khangchan.report import arranging
from khangchan.report.conclusion import conclusion_notice, conclusion_section, conclusion_sheet, outlook_sheet
from khangchan.report.document import Bullets, Document, Section
from khangchan.report.excel import render_workbook
from khangchan.report.html import render_html
from khangchan.report.plotting import draw_figures
from khangchan.report.word import render_word
from khangchan.studyfile.kind import FinishedStudy, conclusion_of, outlook_of
from khangchan.studyfile.serialising import results_json
from khangchan.text import Language, Text


def render_outputs(finished: FinishedStudy, language: Language) -> dict[str, bytes]:
    """Every output, by its path within the output folder."""
    study, outcome = finished.study, finished.outcome
    document = _document(finished)
    images = draw_figures(document, language)
    conclusion, outlook = conclusion_of(outcome.results), outlook_of(outcome.results)
    sheets = [*([conclusion_sheet(conclusion)] if conclusion else []), *outcome.sheets()]
    if outlook and outlook.hazard:
        sheets.insert(1 if conclusion else len(sheets), outlook_sheet(outlook))
    files = {
        "report.html": render_html(document, language, images),
        "report.docx": render_word(document, language, images),
        "tables.xlsx": render_workbook(sheets, language),
        **outcome.exports(),
        "results.json": results_json(outcome.results, khangchan=__version__, kind=study.kind, title=study.title),
    }
    return {name: content.encode("utf-8") if isinstance(content, str) else content for name, content in files.items()}


def _document(finished: FinishedStudy) -> Document:
    outcome, title = finished.outcome, finished.study.title
    parts = arranging.by_part(outcome.sections())
    conclusion, outlook = conclusion_of(outcome.results), outlook_of(outcome.results)
    parts["conclusion"].insert(0, conclusion_section(conclusion, outlook))
    parts["conclusion"].append(Section(Text("Cảnh báo", "Warnings"), [Bullets(outcome.results.warnings)]))
    return Document(
        title=title or outcome.subject,
        subtitle=outcome.subject if title else "",
        facts=[
            (Text("Tệp dữ liệu", "Study file"), finished.path.name),
            (Text("Chương trình", "Program"), f"khangchan {__version__}"),
        ],
        sections=arranging.chapters(parts, outcome.results.warnings),
        summary=[*([conclusion_notice(conclusion)] if conclusion else []), *arranging.summary(parts)],
    )
