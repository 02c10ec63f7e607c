"""The Word file: its schema, its first page, and its pages as LibreOffice lays them out."""

import re
import shutil
import subprocess
from dataclasses import replace
from io import BytesIO

import docx
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from PIL import Image
from support.sample_report import storey_table
from support.word_order import faults

from khangchan.assessment.conclusion import Reason, conclude
from khangchan.report.arranging import by_part, chapters, walk
from khangchan.report.conclusion import closing_sections, conclusion_notice
from khangchan.report.document import (
    Bullets,
    Calculation,
    Column,
    Document,
    Paragraph,
    Picture,
    Project,
    Section,
    Table,
)
from khangchan.report.first_page import with_first_page
from khangchan.report.fitting import fit
from khangchan.report.word import render_word
from khangchan.report.writing import write_columns
from khangchan.text import Text

SENTENCE = "Chuyển vị ngang tương đối giữa các tầng vượt giới hạn cho phép của tiêu chuẩn thiết kế. "


def failing_tower(sentences):
    reasons = [
        Reason("fail", f"c{n % 7}", Text(f"cột {n}"), Text(SENTENCE * sentences), Text(f"Tăng {n % 3}."), 9 - n / 100)
        for n in range(300)
    ]
    conclusion = conclude(reasons, [Text("gió")])
    step = Calculation("Lực cắt", Text("V = √(a~g~·S/q)"), Text("V = 2/3 = 0,667 kN"), "4.3", note=SENTENCE)
    working = [
        Section(
            f"Chương {n}",
            [Section(f"Mục {m}", [Paragraph(SENTENCE * 3 * n), step, storey_table(9 * m, 6)]) for m in (1, 3)],
        )
        for n in range(1, 5)
    ]
    parts = by_part([*working, Section("Bảng dài", [storey_table(60, 5)], "appendix")])
    parts["conclusion"] = closing_sections(conclusion, None, [Text("một"), Text("hai")], [])
    document = Document("Nhà", "", [], chapters(parts), conclusion_notice(conclusion), [storey_table(8, 5)])
    return with_first_page(document, conclusion, None, "vi")


def test_the_check_of_order_sees_a_fault():
    paragraph = f"<w:p {nsdecls('w')}><w:pPr><w:jc/><w:keepNext/></w:pPr><w:novel><w:r/></w:novel></w:p>"
    assert [fault.split()[0] for fault in faults(parse_xml(paragraph))] == ["p", "pPr", "novel"]


def test_the_first_page_gives_up_reasons_to_stay_one_page_and_says_so():
    short, long = failing_tower(1), failing_tower(6)
    shown = [sum(len(each.items) for each in walk(page.summary) if isinstance(each, Bullets)) for page in (short, long)]
    assert shown[0] == 5 > shown[1] > 0
    assert f"{300 - shown[1]} more reasons, 2 warnings and 1 matter not checked" in str(long.summary[-1].words)


def test_the_longest_phrases_get_the_widest_column():
    table = Table(
        "",
        [Column(each) for each in ("Kết quả", "Vị trí", "Lý do", "Hệ số")],
        [["Không đạt", SENTENCE[:30], SENTENCE * 2, 1.5]],
    )
    [part] = fit(write_columns(table, "vi"))
    assert part.widths[2] > sum(part.widths) / 2


def pages_of(content, folder):
    (folder / "report.docx").write_bytes(content)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    subprocess.run(["soffice", profile, "--headless", "--convert-to", "pdf", "report.docx"], cwd=folder, check=True)
    text = subprocess.run(["pdftotext", "-layout", "report.pdf", "-"], cwd=folder, check=True, capture_output=True)
    return text.stdout.decode("utf-8").split("\f")[:-1]


@pytest.mark.slow
@pytest.mark.skipif(not (shutil.which("soffice") and shutil.which("pdftotext")), reason="needs LibreOffice and Poppler")
def test_the_contents_name_the_pages_that_libreoffice_makes(tmp_path):
    png = BytesIO()
    Image.new("RGB", (30, 90), "red").save(png, "PNG")
    unbroken, spaced = "W" * 500, ("Công Ty " * 63)[:500]
    project = Project(unbroken, spaced, unbroken, spaced, "05/03/2026", Picture(png.getvalue(), 30, 90))
    facts = [("Công trình", unbroken), ("Địa điểm", spaced), ("Chủ đầu tư", unbroken)]
    document = replace(failing_tower(6), title=spaced, subtitle=SENTENCE, facts=facts, project=project)
    word = docx.Document(BytesIO(render_word(document, "vi", {})))
    estimates = []
    for number in word.element.xpath("//w:hyperlink/w:r[w:t][last()]/w:t"):
        estimates.append(int(number.text))
        number.text = "999"  # so that only LibreOffice's own count can be right
    word.save(spoilt := BytesIO())

    cover, first, contents, *_ = pages = pages_of(spoilt.getvalue(), tmp_path)
    assert "THUYẾT MINH TÍNH TOÁN" in cover and "Ngày 05 tháng 3 năm 2026" in cover
    assert "KẾT LUẬN: KHÔNG ĐẠT" in first and "Cần đọc thêm" in first and "MỤC LỤC" in contents
    entries = re.findall(r"^ *(\S.*?) ?\.{3,} ?(\d+)$", contents, re.M)
    assert len(entries) == len(estimates) == 18
    for (heading, page), estimate in zip(entries, estimates, strict=True):
        assert heading.split() in [line.split() for line in pages[int(page) - 1].splitlines()]
        assert f"Trang {page}/{len(pages)}" in pages[int(page) - 1]
        assert abs(estimate - int(page)) <= 1
