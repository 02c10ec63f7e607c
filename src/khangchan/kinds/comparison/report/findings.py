"""What a comparison concludes: each study's verdict, and what changes from the first."""

import math
from collections.abc import Iterator, Sequence

from khangchan.kinds.comparison.analysis.members import FinishedMember
from khangchan.kinds.comparison.report.tables import differ, named_with_unit, names_of, with_changes
from khangchan.kinds.comparison.results import ComparisonResults, FigureResults
from khangchan.kinds.other_studies import under_name
from khangchan.report import conclusion
from khangchan.report.document import Block, Bullets, Notice, Paragraph, Section
from khangchan.report.writing import plain
from khangchan.text import Text, join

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
    shared = (
        _for_studies(names, len(results.studies), warning) for warning, names in sharing.items() if plain(warning, "vi")
    )
    return [*(each for each in warnings if each not in of_studies), *shared]


def _sharing(said: dict[str, tuple[Text, ...]]) -> dict[Text, list[str]]:
    names: dict[Text, list[str]] = {}
    for name, sayings in said.items():
        for each in dict.fromkeys(sayings):
            names.setdefault(each, []).append(name)
    return names


def _for_studies(names: Sequence[str], count: int, words: Text) -> Text:
    return words if len(names) == count else under_name(", ".join(names), words)


def _changes(results: ComparisonResults) -> Iterator[Block]:
    first, *others = names_of(results)
    for number, name in enumerate(others, 1):
        subject = Text(
            "So với “{first}”, phương án “{name}”", "Compared with “{first}”, “{name}”", first=first, name=name
        )
        alike = [each for each in results.figures if None not in (each.code[0], each.code[number])]
        changed = [each for each in alike if differ([each.code[0], each.code[number]])]
        families: dict[str, FigureResults] = {}  # the greatest change of each, or base shears would fill the list
        for each in sorted(changed, key=lambda each: -abs(each.code_change[number] or math.inf)):
            families.setdefault(each.key.partition(".")[0], each)
        if changed:
            yield Paragraph(Text("{s} khác nhiều nhất ở các kết quả sau:", "{s} differs most in these:", s=subject))
            yield Bullets([_change(each, number) for each in list(families.values())[:_MOST_CHANGES]])
        elif alike:
            yield Paragraph(Text("{s} có các kết quả chính như nhau.", "{s} has the same key figures.", s=subject))
        else:
            yield Paragraph(Text("{s} không có kết quả nào cùng cơ sở.", "{s} has no figure on one basis.", s=subject))


def _change(figure: FigureResults, number: int) -> Text:
    before, *after = with_changes(figure)
    vi, en = "{label}: từ {before} thành {after}.", "{label}: from {before} to {after}."
    return Text(vi, en, label=named_with_unit(figure), before=before, after=after[number - 1])
