"""What a comparison concludes: each study's verdict, and what changes from the first."""

from collections.abc import Iterator, Sequence

from khangchan.kinds.comparison.analysis.members import FinishedMember
from khangchan.kinds.comparison.report.tables import changed_figures, label_of, names_of, unit_of
from khangchan.kinds.comparison.results import ComparisonResults
from khangchan.kinds.other_studies import under_name
from khangchan.report import conclusion
from khangchan.report.document import Block, Bullets, Notice, Paragraph, Section
from khangchan.text import Text, Words, join

_MOST_CHANGES = 4


def status_notices(results: ComparisonResults) -> list[Block]:
    notices = (
        (each.name, conclusion.conclusion_notice(each.conclusion)) for each in results.studies if each.conclusion
    )
    return [Notice(join([study_name(name), each.words], ". "), each.tone) for name, each in notices]


def study_name(name: str) -> Text:
    return Text("Phương án “{name}”", "“{name}”", name=name)


def closing_sections(results: ComparisonResults, finished: Sequence[FinishedMember]) -> list[Section]:
    sections = [Section("", [*status_notices(results), *_changes(results)], "conclusion")]
    for name, each in zip(names_of(results), finished, strict=True):
        blocks: list[Block] = [Bullets(each.outlook)]
        if each.conclusion and each.conclusion.reasons:
            lead = Paragraph(Text("Kiến nghị cho phương án này:", "To mend it:"))
            blocks += [*conclusion.reasons_blocks(each.conclusion), lead, *conclusion.mends_blocks(each.conclusion)]
        sections.append(Section(study_name(name), blocks, "conclusion"))
    judged = {each.name: each.conclusion.not_checked for each in results.studies if each.conclusion}
    unchecked = [_for_studies(names, len(judged), conclusion.opening(item)) for item, names in _sharing(judged).items()]
    return [*sections, Section(conclusion.NOT_CHECKED, conclusion.not_checked_blocks(unchecked), "conclusion")]


def warnings_once(results: ComparisonResults, warnings: Sequence[Text]) -> list[Text]:
    """A warning that several studies share is said once, for them all."""
    sharing = _sharing({each.name: each.warnings for each in results.studies})
    of_studies = {under_name(name, warning) for warning, names in sharing.items() for name in names}
    shared = (_for_studies(names, len(results.studies), warning) for warning, names in sharing.items())
    return [*(each for each in warnings if each not in of_studies), *shared]


def _sharing(said: dict[str, tuple[Text, ...]]) -> dict[Text, list[str]]:
    names: dict[Text, list[str]] = {}
    for name, sayings in said.items():
        for each in dict.fromkeys(sayings):
            names.setdefault(each, []).append(name)
    return names


def _for_studies(names: Sequence[str], count: int, words: Text) -> Text:
    return words if len(names) == count else under_name(", ".join(names), words)


def _changes(results: ComparisonResults) -> list[Block]:
    first, *others = names_of(results)
    lines = []
    for number, name in enumerate(others, 1):
        same = Text("các kết quả chính không thay đổi", "the key figures do not change")
        apart = Text("không có kết quả chính nào cùng cơ sở để so sánh", "no key figure is on the same basis")
        alike = any(None not in (each.code[0], each.code[number]) for each in results.figures)
        changes = list(_changes_of(results, number))[:_MOST_CHANGES] or [same if alike else apart]
        lines.append(Text("{name}: {changes}.", name=study_name(name), changes=join(changes)))
    return [Paragraph(Text("So với phương án “{first}”:", "Compared with “{first}”:", first=first)), Bullets(lines)]


def _changes_of(results: ComparisonResults, number: int) -> Iterator[Words]:
    for figure in changed_figures(results, among=(0, number)):
        before, after = ("–" if each != each else each for each in (figure.code[0], figure.code[number]))
        change = figure.code_change[number]
        yield Text(
            "{label} từ {before} thành {after}{unit}{change}",
            "{label} goes from {before} to {after}{unit}{change}",
            label=label_of(figure),
            before=before,
            after=after,
            unit=join(["", unit_of(figure)], " ") if figure.unit else "",
            change="" if change is None else Text(" ({change:+.1%})", change=change),
        )
