"""Sections go to their parts, and nothing is lost or said twice."""

import random
from typing import get_args

from support.reports import undefined_symbols

from khangchan.report.arranging import by_part, chapters, summary
from khangchan.report.document import (
    Bullets,
    Calculation,
    Column,
    Document,
    Notice,
    Paragraph,
    Part,
    Section,
    Source,
    Table,
)
from khangchan.report.outline import Heading, NumberedTable, Subheading, contents, outline
from khangchan.report.symbols import legends
from khangchan.text import Text

SAID = [Paragraph("said")]


def arranged(*sections, warnings=()):
    parts = by_part(sections)
    return Document("", "", [], chapters(parts, warnings), summary=summary(parts))


def headings(document):
    items = (each for each in outline(document) if isinstance(each, Heading | Subheading))
    return [f"{getattr(each, 'label', '-')} {each.words}" for each in items]


def step(formula):
    return Calculation("step", Text(formula), "")


def explained(document):
    found = legends(outline(document), "en").values()
    return [[f"{symbol} {meaning}" for symbol, meaning in legend] for legend in found]


def test_sections_go_to_their_parts_from_any_depth():
    deep = Section("Deep", [*SAID, Section("Spread", SAID, "uncertainty"), Section("Loads", SAID, "inputs")])
    document = arranged(
        Section("Origin", SAID, "appendix"),
        Section("Found", SAID, "conclusion"),
        Section("Shear", [*SAID, deep, Section("Schedule", SAID, "appendix"), Section("Gist", SAID, "summary")]),
        Section("Sizes", SAID, "inputs"),
        Section("Hollow", [Section("Method", SAID, "basis"), Section("Nothing", [Bullets([])])]),
    )
    assert headings(document) == [
        *("1 Basis of the calculation", "2 Inputs", "2.1 Loads", "2.2 Sizes", "3 Shear", "- Deep"),
        *("4 Effect of the uncertain inputs", "5 Conclusions and recommendations"),
        *("Appendix A. Origin", "Appendix B. Schedule"),
    ]
    assert outline(document)[0] == SAID[0]


def test_sources_are_listed_once_with_the_regulations_first():
    paper = Source("Park (1975)", "Structures.", standard=False)
    cited = [paper, Source("EN 1", "c"), Source("TCVN 2", "b"), Source("QCVN 3", "a"), paper]
    items = outline(arranged(Section("One", cited), Section("Two", [Section("Inner", cited)], "appendix")))
    lists = [list(map(str, each.items)) for each in items if isinstance(each, Bullets)]
    assert lists == [["QCVN 3, a.", "TCVN 2, b.", "EN 1, c."], ["Park (1975): Structures."]]
    assert {each.number[0] for each in items if isinstance(each, Heading)} == {"1"}


def test_a_caution_is_said_once_and_a_repeated_note_is_pointed_to():
    table = Table("t", [Column("a")], [[1.0]], "Only the worst rows.")
    blocks = [Notice("mind"), Notice("warned"), Notice("fails", "fail"), table]
    items = outline(arranged(Section("X", blocks), Section("Y", blocks), warnings=[Text("warned")]))
    assert [each.words for each in items if isinstance(each, Notice)] == ["mind", "fails", "fails"]
    notes = [str(each.table.note) for each in items if isinstance(each, NumberedTable)]
    assert notes == ["Only the worst rows.", "See the note to Table 1."]


def test_a_symbol_is_explained_once_a_chapter_and_again_when_its_meaning_changes():
    other = Section("Other", [step("h = 2·b")], symbols={"h": "height"})
    moved = Section("Moved", [step("b = h~0~")], "appendix")
    symbols = {"h": "depth", "b": "width", "h~0~": "effective depth", "q": "unused"}
    document = arranged(Section("One", [step("h = b"), step("b = h/k"), other, moved], symbols=symbols))
    assert explained(document) == [["h depth;", "b width."], [], ["h height."], ["b width;", "h0 effective depth."]]
    assert undefined_symbols(document) == {"step": ["k"]}


def test_contents_that_would_just_spill_are_cut_to_a_page_and_longer_ones_are_whole():
    def listed(count):
        sections = [Section(f"c{n}", [Section(f"s{m}", SAID) for m in range(4)]) for n in range(count)]
        return [each.number for each in contents(outline(arranged(*sections)))]

    assert [len(listed(count)) for count in (10, 11, 20)] == [50, 47, 100]
    assert listed(11)[:4] == ["1", "2", "3", "3.1"]


def random_section(chance, names, depth=0):
    count = chance.randrange(4)
    inner = [random_section(chance, names, depth + 1) for _ in range(chance.randrange(4) if depth < 3 else 0)]
    blocks = [Paragraph(names.pop()) for _ in range(count)] + inner
    part = chance.choice([*[None] * 12, *get_args(Part)])
    return Section(chance.choice(["a", "b", "c", "d", "Inputs", *[""] * bool(depth)]), blocks, part)


def test_any_tree_keeps_its_paragraphs_and_has_no_empty_lone_or_repeated_heading():
    for seed in range(100):
        chance, names = random.Random(seed), [str(number) for number in range(500)]
        items = outline(arranged(*(random_section(chance, names) for _ in range(3))))
        assert sorted(int(each.words) for each in items if isinstance(each, Paragraph)) == [*range(len(names), 500)]
        numbered = {each.number: str(each.words) for each in items if isinstance(each, Heading)}
        for number, words in numbered.items():
            above = number.rpartition(".")[0]
            assert words and (not above or f"{above}.2" in numbered)
        for item, following in zip(items, [*items[1:], Heading("1", "")], strict=False):
            if isinstance(item, Heading | Subheading) and isinstance(following, Heading):
                assert following.number.endswith(".1")
            if isinstance(item, Heading) and isinstance(following, Heading | Subheading):
                assert str(item.words) != str(following.words)
