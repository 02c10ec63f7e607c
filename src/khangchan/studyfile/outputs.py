"""The files of a finished study."""

from khangchan._version import __version__
from khangchan.report import arranging
from khangchan.report.conclusion import closing_sections, conclusion_notice, conclusion_sheet, outlook_sheet
from khangchan.report.document import Document, Paragraph, Project, Section
from khangchan.report.excel import render_workbook
from khangchan.report.first_page import with_first_page
from khangchan.report.html import render_html
from khangchan.report.plotting import draw_figures
from khangchan.report.word import render_word
from khangchan.report.writing import plain
from khangchan.studyfile.kind import FinishedStudy, conclusion_of, outlook_of
from khangchan.studyfile.schema import ProjectTable
from khangchan.studyfile.serialising import results_json
from khangchan.text import Language, Text, Words


def render_outputs(finished: FinishedStudy, language: Language) -> dict[str, bytes]:
    """Every output, by its path within the output folder."""
    study, outcome = finished.study, finished.outcome
    document = document_of(finished, language)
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


def document_of(finished: FinishedStudy, language: Language) -> Document:
    """The language decides only how much fits on the first page."""
    study, outcome, project = finished.study, finished.outcome, finished.study.project
    conclusion, outlook = conclusion_of(outcome.results), outlook_of(outcome.results)
    worded = {plain(each, language): each for each in outcome.printed_warnings(outcome.results.warnings)}
    warnings = [each for words, each in worded.items() if words.strip()]  # one that is all a hint repeats a reason
    parts = arranging.by_part(outcome.sections())
    parts["basis"].append(_software(finished))
    parts["conclusion"] = closing_sections(conclusion, outlook, warnings, parts["conclusion"])
    if not study.report.uncertainty:
        parts["uncertainty"] = []
    document = Document(
        title=study.title or outcome.subject,
        subtitle=outcome.subject if study.title else "",
        facts=_cover_facts(project),
        sections=arranging.chapters(parts, warnings),
        status=conclusion_notice(conclusion) if conclusion else None,
        summary=arranging.summary(parts),
        project=Project(project.name, project.firm, project.author, project.checker, project.date, finished.logo),
    )
    return with_first_page(document, conclusion, outlook, language)


def _cover_facts(project: ProjectTable) -> list[tuple[Words, Words]]:
    """A name often holds the address, so a named project has no empty line for it."""
    address = [(Text("Địa điểm", "Address"), project.address)] if project.address or not project.name else []
    return [(Text("Công trình", "Project"), project.name), *address, (Text("Chủ đầu tư", "Client"), project.client)]


def _software(finished: FinishedStudy) -> Section:
    words = Text(
        "Tính toán bằng phần mềm khangchan, phiên bản {version}, từ tệp số liệu “{file}”. Các bảng kết quả đầy đủ có "
        "trong tệp tables.xlsx kèm theo.",
        "Calculated with khangchan {version}, from the study file “{file}”. The full tables of results are in "
        "tables.xlsx, which goes with this report.",
        version=__version__,
        file=finished.path.name,
    )
    return Section(Text("Phần mềm tính toán", "Software"), [Paragraph(words)])
