"""The conclusion leads every output."""

import json
import re
from itertools import takewhile

import docx
import openpyxl
import pytest

from khangchan.assessment.conclusion import Reason, conclude
from khangchan.cli.running import run_and_report
from khangchan.report.conclusion import brief, conclusion_sheet, mends_blocks, reason_line, reasons_blocks
from khangchan.report.document import Document
from khangchan.report.first_page import with_first_page
from khangchan.text import Text

STUDY = """format = 1
kind = "service-life"
age = 20
required_life = {years}
fatigue = {{ cycles = 1e6, allowed_cycles = 1.5e6 }}
"""


def reason(check, utilisation, status="fail", place=None):
    return Reason(status, check, place or Text(check), Text("too much."), Text("Less."), utilisation)


def test_it_leads_the_terminal_both_reports_and_the_workbook(tmp_path, capsys):
    (tmp_path / "a.toml").write_text(STUDY.format(years=25), encoding="utf-8")
    run_and_report(tmp_path / "a.toml", tmp_path / "out", "en")
    _, headline, first, mend, left_out, *_ = capsys.readouterr().out.splitlines()
    finding = "remaining life is 10.0 years; the life required is 25.0 years."
    assert headline == "Conclusion: FAIL. 1 check fails."
    assert first == f"  1. The structure, fatigue: the {finding}"
    assert mend.strip().startswith("Mend: Lower the cycles") and "steel corrosion" in left_out

    page = (tmp_path / "out/report.html").read_text(encoding="utf-8")
    assert re.search(
        rf'<section class="summary">.*class="status fail"><b>CONCLUSION: FAIL.*{finding}.*<nav>', page, re.S
    )
    word = docx.Document(tmp_path / "out/report.docx")
    first_page = [each.text for each in takewhile(lambda each: each.text != "Contents", word.paragraphs)]
    assert "CONCLUSION: FAIL\n1 check fails." in first_page and f"The structure, fatigue: the {finding}" in first_page
    chapters = [each.text.split("\t") for each in word.paragraphs if each.style.name == "Heading 1"]
    assert [each[-1] for each in chapters if each[0].isdigit()][-1] == "Conclusions and recommendations"
    assert any(finding in cell.text for table in word.tables for cell in table.rows[-1].cells)
    rows = list(openpyxl.load_workbook(tmp_path / "out/tables.xlsx").worksheets[0].values)
    assert rows[0][0] == "Conclusion: Fail" and rows[4][3] == pytest.approx(2.5)
    found = json.loads((tmp_path / "out/results.json").read_text(encoding="utf-8"))["conclusion"]
    assert (found["status"], found["reasons"][0]["check"], len(found["not_checked"])) == ("fail", "fatigue", 5)


def test_a_long_list_of_one_check_hides_no_other():
    many = [reason("shear", 2 + n / 100) for n in range(100)]
    found = conclude([*many, reason("drift", 1.01), reason("steel", None, "incomplete")])
    words = brief(found)
    assert [str(line).split(":")[0] for line, _ in words.reasons] == ["Shear"] * 3 + ["Drift", "Steel"]
    assert str(words.headline) == "Conclusion: FAIL. 101 checks fail. 1 check could not be made."
    assert "97 more" in str(words.notes[0])
    table = reasons_blocks(found)[0]
    assert (len(table.rows), table.rows[0][3]) == (40, 2.99) and "62 more" in str(table.note)
    assert len(conclusion_sheet(found).table.rows) == 103


def test_a_pass_is_signed_with_what_it_leaves_out():
    document = with_first_page(Document("", "", [], []), conclude([], [Text("piles")]), None, "en")
    assert [str(each.words) for each in document.summary] == ["Not checked: piles."]


def test_each_mend_is_recommended_once_with_its_places():
    columns = [reason("shear", 3 - n / 10, place=Text(f"column {n}")) for n in range(5)]
    wall = Reason("fail", "drift", Text("wall"), Text("too much."), Text("Hãy tăng độ cứng.", "Stiffen it."), 1.1)
    [mends] = mends_blocks(conclude([*columns, wall]))
    assert list(map(str, mends.items)) == [
        "Less. For: column 0; column 1; column 2; and 2 other places.",
        "Stiffen it. For: wall.",
    ]
    assert mends.items[1].render("vi") == "Cần tăng độ cứng. Áp dụng cho: wall."


@pytest.mark.parametrize("place", [Text("q along X"), Text("a~g~·S"), Text("νd of C1"), Text("{n}", n="dầm {b1}")])
def test_symbols_and_users_names_keep_their_case(place):
    assert str(reason_line(reason("x", 2, place=place))) == f"{place}: too much."


def test_a_comparison_shows_each_conclusion(tmp_path, capsys):
    for name, years in (("short", 5), ("long", 25)):
        (tmp_path / f"{name}.toml").write_text(STUDY.format(years=years), encoding="utf-8")
    both = 'format = 1\nkind = "comparison"\nstudies = [{ file = "short.toml" }, { file = "long.toml" }]'
    (tmp_path / "both.toml").write_text(both, encoding="utf-8")
    run_and_report(tmp_path / "both.toml", tmp_path / "out", "en")
    _, short, long, *_ = capsys.readouterr().out.splitlines()
    assert "short: Conclusion: PASS" in short and "long: Conclusion: FAIL" in long and "fatigue" in long
    rows = list(openpyxl.load_workbook(tmp_path / "out/tables.xlsx").worksheets[0].values)
    assert rows[3] == ("Conclusion", "Pass", "Fail")
