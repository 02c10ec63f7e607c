"""HTML and Word, read back by other parsers."""

from io import BytesIO

import docx
import lxml.html
import pytest
from support.sample_report import sample_document, storey_table
from support.word_order import disorder

from khangchan.report.document import Bullets, Calculation, Column, Document, Notice, Paragraph, Section, Table, Verdict
from khangchan.report.figures import Figure, Label, Plot
from khangchan.report.fitting import TEXT_WIDTH, fit
from khangchan.report.html import render_html
from khangchan.report.plotting import draw_figures
from khangchan.report.word import render_word
from khangchan.report.writing import write_columns
from khangchan.text import Text, join


def rendered(document, language):
    images = draw_figures(document, language)
    page = lxml.html.fromstring(render_html(document, language, images))
    word = render_word(document, language, images)
    assert disorder(word) == set()
    return page, docx.Document(BytesIO(word))


@pytest.fixture(scope="module", params=["vi", "en"])
def sample(request):
    return request.param, *rendered(sample_document(), request.param)


def styled(word, prefix):
    return [" ".join(each.text.split()) for each in word.paragraphs if each.style.name.startswith(prefix)]


def test_a_small_number_has_its_power_of_ten_but_a_name_like_one_does_not():
    words = Text("{name}: {rate:.2e}", name="1e-05", rate=-5.52e-4)
    table = Table("t", [Column("a", number_format=".2e")], [[5.52e-4], [1.5], ["2e-03"]])
    page, word = rendered(Document("", "", [], [Section("s", [Paragraph(words), table])]), "vi")
    assert page.xpath("//sup/text()") == ["−4", "−4"]
    assert "1e-05: −5,52·10−4" in [each.text for each in word.paragraphs]
    cells = [row.cells[0] for row in word.tables[-1].rows[1:]]
    assert [cell.text for cell in cells] == ["5,52·10−4", "1,50", "2e-03"]
    assert cells[0].paragraphs[0].runs[-1].font.superscript
    assert words.render("vi") == "1e-05: -5,52e-04"


def test_the_page_stands_alone_and_its_links_lead_somewhere(sample):
    language, page, _ = sample
    assert page.get("lang") == language
    assert not page.xpath("//script | //link")
    assert [source[:15] for source in page.xpath("//@src")] == ["data:image/png;"] * 5
    assert len(page.xpath("//@href")) == 4
    assert {link[1:] for link in page.xpath("//@href")} <= set(page.xpath("//@id"))


def test_both_formats_number_alike(sample):
    _, page, word = sample
    headings = [each.text_content() for each in page.xpath("//h2 | //h3 | //h4")]
    assert [heading.split()[0] for heading in headings] == ["1", "1.1", "1.2", "2"]
    assert styled(word, "Subheading") == page.xpath("//p[@class='subheading']/text()") != []
    assert styled(word, "Heading") == headings
    assert styled(word, "Caption") == [
        each.text_content() for each in page.xpath("//figcaption | //p[@class='caption']")
    ]


def test_both_formats_show_the_same_cells(sample):
    language, page, word = sample
    on_paper = page.xpath("//div[not(contains(@class, 'on-screen'))]/table")
    cells = [[[cell.text_content() for cell in row] for row in table.xpath("tbody/tr")] for table in on_paper]
    assert cells == [[[cell.text for cell in row.cells] for row in table.rows[1:]] for table in word.tables[1:]]
    values = {"vi": ["0,0976", "3,9", "∞", "không xác định"], "en": ["0.0976", "3.9", "∞", "undefined"]}
    assert [row[1] for row in cells[0]] == values[language]


def test_subscripts_and_superscripts(sample):
    _, page, word = sample
    assert page.xpath("//main/p[1]/sub/text() | //main/p[1]/sup/text()") == ["g", "2"]
    runs = next(each for each in word.paragraphs if "m/s2" in each.text).runs
    assert [run.text for run in runs if run.font.subscript] == ["g"]
    assert [run.text for run in runs if run.font.superscript] == ["2"]


def test_the_word_file_is_ready_to_print(sample):
    language, _, word = sample
    section = word.sections[0]
    assert (round(section.page_width.mm), round(section.page_height.mm)) == (210, 297)
    assert " PAGE " in section.footer.part.element.xml
    assert word.styles.element.xpath("//w:lang/@w:val")[0].startswith(language)
    assert set(word.element.xpath("//w:pStyle/@w:val")) <= {style.style_id for style in word.styles}
    assert len(word.element.xpath("//w:tblHeader")) == len(word.tables) - 1
    assert [round(picture.width.cm) for picture in word.inline_shapes] == [17] * 5


def test_users_text_stays_text():
    name = '<b>A&B</b> "$x^$" {{ 1 }} a~b~\x07'
    blocks = [
        Paragraph(name),
        Bullets([name]),
        Notice(name),
        Calculation(name, join([name]), join([name]), name, Verdict(name, "pass"), name),
        Table(name, [Column(name)], [[name]], name),
        Figure(name, [Plot([Label(0, 0, name)], name, name, name)]),
    ]
    page, word = rendered(Document(name, name, [(name, name)], [Section(name, blocks)]), "vi")
    shown = name.replace("\x07", "\ufffd")
    assert page.body.text_content().count(shown) == 20
    assert "".join(word.element.xpath("//w:t/text()")).count(shown) == 20
    assert page.xpath("//img/@alt") == [shown]


@pytest.mark.parametrize(("columns", "parts"), [(4, 1), (12, 1), (24, 2), (40, 4)])
def test_wide_tables_fit_the_page_and_lose_no_column(columns, parts):
    written = write_columns(storey_table(3, columns), "vi")
    fitted = fit(written)
    assert len(fitted) == parts
    assert all(part.columns[0] is written[0] and sum(part.widths) <= TEXT_WIDTH for part in fitted)
    assert [column for part in fitted for column in part.columns[1:]] == written[1:]


def test_a_ragged_row_is_an_error():
    with pytest.raises(ValueError, match="2 columns"):
        write_columns(Table("t", [Column("a"), Column("b")], [[1.0]]), "en")


def word_file(*blocks):
    return rendered(Document("", "", [], [Section("Heading", blocks)]), "en")[1]


def test_in_word_a_lone_notice_stays_with_the_table_that_it_introduces():
    table = Table("", [Column("a")], [[1.0]])
    word = word_file(Notice("lead"), table, Paragraph("after"), table)
    kept = {each.text: each.paragraph_format.keep_with_next for each in word.paragraphs}
    assert kept["Warning: lead"]
    assert not kept["after"]


def test_a_step_reads_formula_symbols_numbers_note_and_verdict():
    step = Calculation("title", Text("h = 2"), Text("h = 7"), "clause", Verdict("verdict", "pass"), "remark")
    page, word = rendered(Document("", "", [], [Section("Heading", [step], symbols={"h": "depth"})]), "en")
    for text in (page.xpath("string(//main)"), "".join(word.element.xpath("//w:t/text() | //m:t/text()"))):
        places = [text.rindex(each) for each in ("title", "clause", "2", "depth", "7", "remark", "verdict")]
        assert places == sorted(places)
    assert len(page.xpath("//math")) == len(word.element.xpath("//m:oMath")) == 2


def test_in_word_only_a_very_long_row_may_run_over_a_page():
    rows = word_file(Table("", [Column("a")], [["short"], ["W" * 2000]])).tables[-1].rows
    assert ["cantSplit" in row._tr.xml for row in rows] == [True, True, False]


def test_in_word_text_stands_clear_of_the_number_before_it():
    word = word_file(Table("", [Column(name) for name in "abcd"], [["name", 1.0, "kN", "source"]]))
    for row in word.tables[-1].rows:
        assert [bool(cell.paragraphs[0].paragraph_format.left_indent) for cell in row.cells] == [0, 0, 1, 0]


def test_in_word_a_long_table_chains_only_its_heading_to_the_next_row():
    rows = word_file(Table("", [Column("a")], [[n] for n in range(20)])).tables[-1].rows
    assert ["keepNext" in row._tr.xml for row in rows] == [True] + [False] * 20
