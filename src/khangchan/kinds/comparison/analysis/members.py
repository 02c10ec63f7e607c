"""The studies of a comparison: all read and validated, then run in turn."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import PurePath

from khangchan.assessment.conclusion import Conclusion
from khangchan.errors import InputError, located
from khangchan.kinds.comparison.schema import MemberTable, Schema
from khangchan.kinds.other_studies import load_named, named_file, naming, run_named
from khangchan.kinds.runner import LoadedStudy
from khangchan.report import arranging
from khangchan.report.document import Block, Source
from khangchan.studyfile.comparable import Comparable
from khangchan.studyfile.kind import Context, conclusion_of, outlook_of
from khangchan.text import Text


@dataclass(frozen=True)
class Member:
    name: str
    file: str  # as the comparison writes it
    loaded: LoadedStudy


@dataclass(frozen=True)
class FinishedMember:
    """Only what the comparison needs, so that one study's models are freed before the next is run."""

    summary: Sequence[Block]  # of its own first page
    sources: Sequence[Source]
    outlook: Sequence[Text]
    warnings: tuple[Text, ...]
    comparable: Comparable
    conclusion: Conclusion | None


def load_members(tables: Sequence[MemberTable], context: Context) -> list[Member]:
    members: list[Member] = []
    for number, (table, name) in enumerate(zip(tables, _names(tables), strict=True), 1):
        with located(f"studies[{number}].file"):
            loaded = _load(table.file, context, members)
        if any(name.casefold() == each.name.casefold() for each in members):
            raise InputError(
                Text("Hai bài toán cùng tên “{name}”.", "Two studies are named “{name}”.", name=name),
                Text("Hãy đặt cho mỗi bài toán một tên riêng.", "Give each a name of its own."),
                where=f"studies[{number}].name",
            )
        members.append(Member(name, table.file, loaded))
    return members


def run_member(member: Member, context: Context) -> FinishedMember:
    outcome = run_named(member.loaded, member.name, context)
    with naming(member.loaded.path):
        comparable = outcome.comparable()
        parts = arranging.by_part(outcome.sections())
    sources = arranging.sources({**parts, "uncertainty": []})
    outlook = outlook_of(outcome.results)
    warnings = (*outcome.results.warnings, *comparable.cautions)
    return FinishedMember(
        arranging.summary(parts),
        sources,
        outlook.statements if outlook else (),
        warnings,
        comparable,
        conclusion_of(outcome.results),
    )


def _names(tables: Sequence[MemberTable]) -> list[str]:
    stems = [PurePath(table.file).stem for table in tables]
    folded = [stem.casefold() for stem in stems]
    return [
        table.name or (stem if folded.count(stem.casefold()) == 1 else table.file)
        for table, stem in zip(tables, stems, strict=True)
    ]


def _load(file: str, context: Context, earlier: Sequence[Member]) -> LoadedStudy:
    path = named_file(file, context)
    if any(path.samefile(each.loaded.path) for each in earlier):
        raise InputError(
            Text("Tệp “{file}” được ghi hai lần.", "“{file}” is listed twice.", file=file),
            Text("Hãy lưu mỗi phương án vào một tệp riêng.", "Save each alternative in a file of its own."),
        )
    loaded = load_named(path, context)
    if isinstance(loaded.study, Schema):
        raise InputError(
            Text(
                "“{file}” là một bản so sánh; bản so sánh không thể chứa chính nó hay bản so sánh khác.",
                "“{file}” is a comparison, and a comparison cannot contain itself or another.",
                file=file,
            ),
            Text("Hãy ghi trực tiếp các tệp bài toán.", "List the study files themselves."),
        )
    return loaded
