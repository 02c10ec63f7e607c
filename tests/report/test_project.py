"""The [project] and [report] tables."""

import json
import zipfile
from datetime import date, datetime
from io import BytesIO

import docx
import lxml.html
import openpyxl
import pytest
from PIL import Image, PngImagePlugin
from support.reports import SMALL_STUDY, finish
from support.web_client import finish as finish_run
from support.web_client import open_example, web_client
from support.word_order import disorder

from khangchan.errors import InputError
from khangchan.kinds.runner import FROM_TABLES, KINDS, schema_of
from khangchan.report.cover import cover_of
from khangchan.report.document import Document, Project
from khangchan.report.measuring import text_of
from khangchan.studyfile.dates import read_date
from khangchan.studyfile.logo import read_logo
from khangchan.studyfile.outputs import document_of, render_outputs

NAMES = ("name", "address", "client", "firm", "author", "checker")
RED, WHITE = (255, 0, 0), (255, 255, 255)


def encoded(image, format="PNG", **options):
    output = BytesIO()
    image.save(output, format, **options)
    return output.getvalue()


def logo_from(tmp_path, data):
    (tmp_path / "logo").write_bytes(data)
    return Image.open(BytesIO(read_logo(tmp_path / "logo").png))


def test_every_kind_takes_both_tables():
    assert all({"project", "report"} <= set(schema_of(each).model_fields) for each in (*KINDS.values(), FROM_TABLES))


def test_users_text_stays_text_on_the_cover_and_changes_no_result(tmp_path):
    text = '=1+1 </style><script>x</script> "\\ a~b~ {x} { PAGE } ]]> &amp; \x07\u202e'
    notes = PngImagePlugin.PngInfo()
    notes.add_text("Comment", "private")
    (tmp_path / "lô gô.png").write_bytes(encoded(Image.new("RGB", (40, 20), RED), pnginfo=notes) + b"appended")
    keys = "".join(f"{key} = {json.dumps(f'{text} {key}')}\n" for key in NAMES)
    finished = finish(tmp_path, f'[Project]\n{keys}date = 2026-03-05\nlogo = "lô gô.png"')
    files = render_outputs(finished, "vi")
    assert b"private" not in finished.logo.png and b"appended" not in finished.logo.png

    page, word = lxml.html.fromstring(files["report.html"].decode()), docx.Document(BytesIO(files["report.docx"]))
    shown = text.replace("\x07", "\ufffd").replace("\u202e", "\ufffd")
    for cover in (page.xpath("string(//header)"), "".join(word.element.xpath("//w:t/text()"))):
        assert all(f"{shown} {key}" in cover for key in NAMES) and "Ngày 05 tháng 3 năm 2026" in cover
    assert not page.xpath("//script") and "<" not in page.xpath("string(//style)")
    assert {each.split()[0] for each in word.element.xpath("//w:instrText/text()")} == {"PAGEREF", "SEQ"}
    assert word.sections[0].header.paragraphs[0].text.startswith(f"{shown} name")
    assert word.sections[0].footer.paragraphs[0].text.startswith(f"{shown} firm")
    assert finished.logo.png in [each.blob for each in word.part.package.image_parts]
    assert disorder(files["report.docx"]) == set()
    cells = (cell for sheet in openpyxl.load_workbook(BytesIO(files["tables.xlsx"])) for row in sheet for cell in row)
    assert "f" not in {cell.data_type for cell in cells}
    assert files["results.json"] == render_outputs(finish(tmp_path), "vi")["results.json"]


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        *((each, "Ngày 05 tháng 3 năm 2026") for each in (date(2026, 3, 5), datetime(2026, 3, 5, 8), "2026-03-05")),
        *((each, "Ngày 05 tháng 3 năm 2026") for each in ("5/3/2026", "05-03-2026", "5.3.2026", " 5 / 3 / 2026")),
        *((each, "Ngày 12 tháng 01 năm 2026") for each in ("Ngày 12 tháng 1 năm 2026", "ngay 12 thang 01 nam 2026")),
        *((each, "Tháng 12 năm 2026") for each in ("12/2026", "tháng 12 năm 2026", "Tháng 12/2026", "2026-12")),
        (2026, "Năm 2026"),
        ("Hà Nội, quý II/2026", "Hà Nội, quý II/2026"),
    ],
)
def test_a_date_is_read_day_first(typed, printed):
    document = Document("", "", [], [], project=Project(date=read_date(typed)))
    assert text_of(cover_of(document, "vi").date.spans) == printed


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('date = "30/02/2026"', "project.date: There is no such date"),
        ('date = "03/25/2026"', "project.date: .* day before the month"),
        ("date = true", "project.date: Text"),
        (f'name = "{"x" * 501}"', "project.name: .* 500"),
        ('clients = "A"', "project.clients: .*“client”"),
        ('logo = "absent.png"', "study.toml: project.logo: “absent.png”: There is no such file"),
        ('logo = "../logo.png"', "project.logo: .* outside"),
        ('logo = "study.toml"', "project.logo: .* not a picture"),
    ],
)
def test_faults_are_refused_before_any_solving(tmp_path, monkeypatch, line, message):
    monkeypatch.setattr("khangchan.kinds.service_life.run.run", None)
    with pytest.raises(InputError, match=message):
        finish(tmp_path, f"[project]\n{line}", boundary=tmp_path)


@pytest.mark.parametrize(
    ("image", "format", "colour"),
    [
        *((Image.new("RGB", (16, 16), RED), each, RED) for each in ("PNG", "JPEG", "GIF", "BMP", "TIFF", "ICO")),
        (Image.new("RGBA", (8, 8), (0, 0, 0, 0)), "PNG", WHITE),
        (Image.new("RGBA", (8, 8), (0, 0, 0, 0)), "GIF", WHITE),
        (Image.new("LA", (8, 8), (0, 128)), "PNG", (127, 127, 127)),
        (Image.new("CMYK", (8, 8), (0, 255, 255, 0)), "JPEG", RED),
        (Image.new("I;16", (8, 8), 32896), "PNG", (128, 128, 128)),
        (Image.new("1", (8, 8), 0), "TIFF", (0, 0, 0)),
    ],
)
def test_a_logo_looks_as_it_would_on_white_paper(tmp_path, image, format, colour):
    assert logo_from(tmp_path, encoded(image, format)).getpixel((4, 4)) == pytest.approx(colour, abs=2)


def test_a_photograph_is_turned_upright_and_a_huge_one_made_small(tmp_path):
    image, exif = Image.new("RGB", (2000, 100), WHITE), Image.Exif()
    image.paste(RED, (0, 0, 1000, 100))
    exif[0x0112] = 6  # its left edge is the top
    logo = logo_from(tmp_path, encoded(image, "JPEG", exif=exif))
    assert logo.size == (32, 640) and logo.getpixel((16, 100)) == pytest.approx(RED, abs=2)


def test_what_is_no_picture_is_refused(tmp_path):
    whole = encoded(Image.effect_noise((64, 64), 50))
    for data in (b"", b"<svg/>", b"%PDF-1.7", whole[: len(whole) // 2], encoded(Image.new("L", (8, 8)), "EPS")):
        with pytest.raises(InputError, match="not a picture"):
            logo_from(tmp_path, data)
    with pytest.raises(InputError, match="million pixels"):
        logo_from(tmp_path, b"P4 13000 13000 ")


def test_leaving_out_the_uncertainty_leaves_the_rest(tmp_path):
    study = SMALL_STUDY.replace("cycles = 1e6", "cycles = { triangle = [0.9e6, 1e6, 1.2e6] }")
    whole, short = (finish(tmp_path, more, study) for more in ("", "[report]\nuncertainty = false"))
    kept, left = ([each.part for each in document_of(each, "vi").sections] for each in (whole, short))
    assert "uncertainty" in kept and left == [part for part in kept if part != "uncertainty"]
    assert document_of(whole, "vi").status == document_of(short, "vi").status


@pytest.mark.slow
def test_the_form_takes_a_project_and_asks_for_its_logo():
    with web_client() as client:
        address, study = open_example(client, "service-life")
        project = {"firm": "Tên đơn vị tư vấn", "date": "5/3/2026", "logo": "logo.png"}
        tables = study["tables"] | {"project": project, "report": {"uncertainty": False}}
        assert [each["path"] for each in client.put(address, json={"tables": tables}).json["problems"]] == [
            ["project", "logo"]
        ]
        logo = BytesIO(encoded(Image.new("RGB", (8, 8), RED)))
        assert not client.post(f"{address}/files", data={"files": [(logo, "logo.png")]}).json["problems"]
        client.post(f"{address}/run", json={"lang": "vi"})
        assert finish_run(client, address)["state"] == "done"
        outputs = zipfile.ZipFile(BytesIO(client.get(f"{address}/outputs.zip").data))
        page = lxml.html.fromstring(outputs.read("service-life-results/report.html").decode())
        assert "Tên đơn vị tư vấn" in page.xpath("string(//header)") and page.xpath("//header/img")
