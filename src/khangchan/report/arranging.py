"""A kind's sections in the order of a calculation report, with nothing said twice."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import get_args

from khangchan.report.conclusion import opening
from khangchan.report.document import Block, Bullets, Notice, Paragraph, Part, Section, Source, Table
from khangchan.report.writing import closed, plain
from khangchan.text import LANGUAGES, Text, Words, join

CHAPTERS: dict[Part, Text] = {
    "basis": Text("Căn cứ tính toán", "Basis of the calculation"),
    "inputs": Text("Số liệu đầu vào", "Inputs"),
    "uncertainty": Text("Ảnh hưởng của các số liệu bất định", "Effect of the uncertain inputs"),
    "conclusion": Text("Kết luận và kiến nghị", "Conclusions and recommendations"),
}
_UNNAMED: dict[Part, Text] = {
    "working": Text("Tính toán", "Working"),
    "appendix": Text("Số liệu bổ sung", "Further data"),
}
KEY_FIGURES = Text("Các kết quả chính", "Key figures")
_STANDARDS = Text("Quy chuẩn, tiêu chuẩn áp dụng", "Regulations and standards")
_PUBLICATIONS = Text("Tài liệu tham khảo", "References")
_BY_SUBJECT = Text(
    "Sau mỗi tài liệu là nội dung của nó hoặc phần được sử dụng, không phải nguyên văn tên tài liệu.",
    "Each is followed by its subject, or by what is taken from it, and not by its title.",
)

Parts = dict[Part, list[Section]]


def by_part(sections: Iterable[Section]) -> Parts:
    """Each section under its part, in the order written. One that is moved takes along the symbols in its scope."""
    parts: Parts = {part: [] for part in get_args(Part)}

    def place(section: Section, part: Part, symbols: Mapping[str, Words]) -> None:
        symbols, position = {**symbols, **section.symbols}, len(parts[part])
        parts[part].insert(position, replace(section, blocks=staying(section, part, symbols), symbols=symbols))

    def staying(section: Section, part: Part, symbols: Mapping[str, Words]) -> list[Block]:
        blocks: list[Block] = []
        for block in section.blocks:
            if not isinstance(block, Section):
                blocks.append(block)
            elif block.part is None or block.part == part:
                blocks.append(replace(block, blocks=staying(block, part, {**symbols, **block.symbols})))
            else:
                place(block, block.part, symbols)
        return blocks

    for section in sections:
        place(section, section.part or "working", {})
    return parts


def summary(parts: Parts) -> Sequence[Block]:
    """Bound to no part, so that another report may quote it."""
    return _tidied(Section("", [_quoted(replace(each, heading="")) for each in parts["summary"]]), set()).blocks


def _quoted(block: Block) -> Block:
    if isinstance(block, Section):
        return replace(block, blocks=list(map(_quoted, block.blocks)), part=None)
    return replace(block, caption=KEY_FIGURES) if isinstance(block, Table) and not block.caption else block


def sources(parts: Parts) -> list[Source]:
    return [block for part in parts.values() for block in walk(part) if isinstance(block, Source)]


def chapters(parts: Parts, warnings: Iterable[Words] = ()) -> list[Section]:
    """Every part but the summary. A notice that is one of the `warnings` is left to the conclusion."""
    parts = {**parts, "basis": [*_source_lists(sources(parts)), *parts["basis"]]}
    found: list[Section] = []
    for part, sections in parts.items():
        if part in CHAPTERS:
            found.append(Section(CHAPTERS[part], _merged(sections), part))
        elif part != "summary":
            found += (replace(section, part=part) for section in _merged(list(_headed(sections, part, {}))))
    said = set(map(_wording, warnings))
    return [tidied for section in found if (tidied := _tidied(section, said)).blocks]


def walk(blocks: Iterable[Block]) -> Iterator[Block]:
    for block in blocks:
        yield block
        if isinstance(block, Section):
            yield from walk(block.blocks)


def _wording(words: Words) -> tuple[str, ...]:
    return tuple(plain(words, language) for language in LANGUAGES)


def _source_lists(cited: Sequence[Source]) -> Iterator[Section]:
    distinct: dict[tuple[str, ...], Source] = {}
    for source in cited:
        distinct.setdefault(_wording(source.code), source)
    ranked = sorted(distinct.items(), key=lambda item: _rank(item[0][0]))
    yield Section(_STANDARDS, [Bullets([_cited(each) for _, each in ranked if each.standard])])
    if publications := [_cited(each) for _, each in ranked if not each.standard]:
        yield Section(_PUBLICATIONS, [Paragraph(_BY_SUBJECT), Bullets(publications)])


def _rank(code: str) -> tuple[int, str]:
    """Regulations bind, so they lead; then the national standards as they were cited, then the rest by name."""
    return (0, "") if code.startswith("QCVN") else (1, "") if code.startswith("TCVN") else (2, code.casefold())


def _cited(source: Source) -> Text:
    if source.standard:
        return closed(Text("{code}, {title}", code=source.code, title=source.title))
    return closed(Text("{code}: {subject}", code=source.code, subject=opening(join([source.title]))))


def _headed(sections: Iterable[Section], part: Part, symbols: Mapping[str, Words]) -> Iterator[Section]:
    """A chapter must have a heading. Of a section with none, each subsection is a chapter."""
    for section in sections:
        scope = {**symbols, **section.symbols}
        if section.heading:
            yield replace(section, symbols=scope)
            continue
        if loose := [each for each in section.blocks if not isinstance(each, Section | Source)]:
            yield Section(_UNNAMED[part], loose, symbols=scope)
        yield from _headed((each for each in section.blocks if isinstance(each, Section)), part, scope)


def _merged(sections: Sequence[Section]) -> list[Section]:
    """Those with one heading become one, where the first stood."""
    groups: dict[str, list[Section]] = {}
    for section in sections:
        groups.setdefault(plain(section.heading, "vi"), []).append(section)
    return [
        Section(group[0].heading, _loose_first([replace(each, heading="") for each in group]))
        if group[1:]
        else group[0]
        for group in groups.values()
    ]


def _loose_first(blocks: Sequence[Block]) -> list[Block]:
    """What has no heading of its own goes before the subsections, or it would read as the end of one of them."""
    loose: list[Block] = []
    headed: list[Block] = []
    for block in blocks:
        if not isinstance(block, Section):
            (headed or loose).append(block)
        elif block.heading:
            headed.append(block)
        else:
            inner = _loose_first(block.blocks)
            start = next((index for index, each in enumerate(inner) if _is_headed(each)), len(inner))
            loose += [replace(block, blocks=inner[:start])] if start else []
            headed += [replace(block, blocks=inner[start:])] if inner[start:] else []
    return [*loose, *headed]


def _is_headed(block: Block) -> bool:
    return any(isinstance(each, Section) and each.heading for each in walk([block]))


def _tidied(section: Section, said: set[tuple[str, ...]], above: Words = "") -> Section:
    """Without what is empty or has been said, and without a heading that repeats the one above."""
    repeats = any(own == outer for own, outer in zip(_wording(section.heading), _wording(above), strict=True))
    heading = "" if repeats else section.heading
    blocks: list[Block] = []
    for block in section.blocks:
        match block:
            case Section():
                inner = _tidied(block, said, heading or above)
                blocks += [inner] if inner.blocks else []
            case Source() | Bullets(items=[]) | Paragraph(words=""):
                pass
            case Notice(tone="warning" | "info"):
                blocks += [] if _wording(block.words) in said else [block]
                said.add(_wording(block.words))
            case _:
                blocks.append(block)
    return replace(section, heading=heading, blocks=_loose_first(blocks))
