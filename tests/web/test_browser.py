"""The page in real Chromium, against a server that the test starts on this computer."""

import json
import os
import re
import shutil
import subprocess
import sys
import tomllib
import zipfile
from importlib.resources import files

import openpyxl
import pytest
from support.e2k_frames import e2k
from support.e2k_models import model

import khangchan
from khangchan.kinds.examples import EXAMPLES
from khangchan.kinds.runner import load_study
from khangchan.web.server import serving

try:
    from playwright.sync_api import expect, sync_playwright
except ImportError:
    sync_playwright = None

EXAMPLE_FOLDER = files("khangchan") / "examples"
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"]
PATIENCE_MS = 30_000


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium")
    if chromium is None or sync_playwright is None:
        absent = pytest.fail if os.environ.get("KHANGCHAN_REQUIRE_BROWSER") else pytest.skip
        absent("needs `chromium` on PATH" if chromium is None else "needs Playwright for Python")
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=QUIET)


@pytest.fixture(scope="module")
def url():
    with serving() as address:
        yield address


@pytest.fixture
def page(browser, url):
    """Every test also shows that the page throws nothing and asks nothing of any other address."""
    page = browser.new_page()
    faults = []
    page.on("pageerror", lambda error: faults.append(error.message))
    page.on("request", lambda request: request.url.startswith((url, "data:")) or faults.append(request.url))
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto(url)
    expect(page.locator("#chart svg")).to_be_visible()
    yield page
    assert page.locator("#alert").text_content() == ""
    page.close()
    assert faults == []


def box(page, path):
    return page.locator(f'[id="{path}"]')


def open_example(page, name):
    page.click("[data-view=library]")
    page.click(f'[data-example="{name}"]')
    expect(page.locator("#editor")).to_be_visible()


def upload(page, *paths):
    page.click("[data-view=library]")
    page.set_input_files("#upload", paths)
    expect(page.locator("#editor")).to_be_visible()


def download(page, selector, path):
    with page.expect_download() as started:
        page.click(selector)
    started.value.save_as(path)
    return path


def saved_tables(page, folder):
    return tomllib.loads(download(page, "#save", folder / "saved.toml").read_text(encoding="utf-8"))


def test_the_quick_spectrum_follows_the_place_and_leads_to_a_study(page):
    place, notes = box(page, "quick/site/place"), page.locator("#quick-notes")
    place.fill("gia lam")
    expect(page.get_by_role("option", name="Huyện Gia Lâm")).to_be_visible()
    place.press("ArrowDown")
    place.press("Enter")
    expect(place).to_have_value("Huyện Gia Lâm, Thành phố Hà Nội")
    expect(notes).to_contain_text("Gia Lâm")
    expect(notes.locator(".warning").first).to_contain_text("agR = 0,08 g. agR lấy theo QCVN 02:2022")
    for label, choice in [("Loại nền đất", "D"), ("Cấp hậu quả", "C3-a"), ("Hệ kết cấu", "confined-masonry")]:
        before = page.locator("#chart").inner_html()
        with page.expect_response(lambda response: choice in (response.request.post_data or "")):  # noqa: B023
            page.get_by_label(label).select_option(choice)
        expect(page.locator("#chart")).not_to_have_js_property("innerHTML", before)
        expect(page.locator("#chart polygon")).to_be_visible()
    expect(page.locator("#chart svg")).to_contain_text("0,5")
    page.click("[data-language=en]")
    expect(page.locator("#chart svg")).to_contain_text("0.5")
    page.get_by_role("button", name="Open as a full study").click()
    expect(box(page, "study/site/importance")).to_have_value("C3-a")
    expect(page.locator("#status")).to_contain_text("The input is valid.")


def test_a_refused_quick_input_leaves_no_chart(page):
    page.get_by_label("Hệ kết cấu").select_option("walls")
    expect(box(page, "quick/spectrum/wall_aspect")).to_have_attribute("aria-invalid", "true")
    expect(page.locator("#chart svg")).to_have_count(0)
    box(page, "quick/spectrum/wall_aspect").fill("4,5")
    expect(page.locator("#chart svg")).to_be_visible()


def test_an_error_stands_beside_its_field_as_text(page):
    open_example(page, "building")
    width, error = (
        box(page, "study/building/members/0/section/b"),
        box(page, "study/building/members/0/section/b:error"),
    )
    width.fill("<b>wide</b>")
    expect(error).to_contain_text("“<b>wide</b>” không phải là một số")
    expect(width).to_have_attribute("aria-invalid", "true")
    width.fill("1,250")
    expect(error).to_contain_text("1250")
    width.fill("450 mm")
    expect(error).to_be_empty()


@pytest.mark.slow
def test_every_fault_is_listed_and_leads_to_its_field(page):
    open_example(page, "building")
    box(page, "study/building/grid_x").fill("3 × 6000")
    box(page, "study/building/material").fill("steel")
    box(page, "study/reinforcement/steel").fill("CB1")
    faults = page.locator("#status li")
    expect(faults).to_contain_text(["building.material", "building.grid_x", "reinforcement.steel"])
    faults.last.get_by_role("button").click()
    expect(box(page, "study/reinforcement/steel")).to_be_focused()
    box(page, "study/building/grid_x").fill("2 × 4,5 m + 3 m")
    expect(faults).to_have_count(2)


def test_edits_in_the_form_and_the_text_reach_the_study_file(page, tmp_path):
    open_example(page, "building")
    box(page, "study/building/columns/b").fill("0,65")
    box(page, "study/building/grid_y").fill("0; 6,6; 9600 mm; 16.2")
    page.click('[data-slot="study/building/rigid_ends"] .tool')
    box(page, "study/building/rigid_ends/triangle").fill("0,3; 0,5; 0,7")
    page.get_by_label("Tên mới").fill("bê tông sàn")
    page.keyboard.press("Enter")
    page.keyboard.press("Tab")
    page.keyboard.type("B25")
    page.get_by_role("button", name="Xóa: Cấu kiện khai báo riêng · 1").click()
    page.click("[data-tab=text]")
    expect(page.locator("#toml")).to_have_value(re.compile("triangle"))
    page.fill("#toml", page.input_value("#toml").replace('"120 mm"', '"140 mm"'))
    page.click("[data-tab=form]")
    expect(box(page, "study/building/slab")).to_have_value("140 mm")
    tables = saved_tables(page, tmp_path)
    building = tables["building"]
    assert building["columns"]["b"] == 0.65
    assert building["grid_y"] == [0, 6.6, "9600 mm", 16.2]
    assert building["rigid_ends"] == {"triangle": [0.3, 0.5, 0.7]}
    assert [member["kind"] for member in building["members"]] == ["beam-x"]
    assert tables["materials"]["bê tông sàn"] == {"grade": "B25"}
    expect(page.locator("#status .valid")).to_be_visible()


@pytest.mark.slow
def test_every_example_keeps_its_meaning_when_every_field_is_read_back(page, tmp_path):
    read_back = """() => {
        const controls = [...document.querySelectorAll("#form .field :is(input, select)")];
        for (const control of controls) control.dispatchEvent(new Event("change"));
        return controls.filter((control) => control.value).length;
    }"""
    for name in EXAMPLES:
        open_example(page, name)
        assert page.evaluate(read_back) >= 3, name
        assert page.get_by_text("Khóa không có trong biểu mẫu").count() == 0, name
        original = tmp_path / "original.toml"
        original.write_bytes((EXAMPLE_FOLDER / f"{name}.toml").read_bytes())
        saved = download(page, "#save", tmp_path / "saved.toml")
        assert load_study(saved).study == load_study(original).study, name


@pytest.mark.slow
def test_an_uploaded_study_gives_the_numbers_of_the_command(page, tmp_path):
    study, table = (
        shutil.copy(EXAMPLE_FOLDER / name, tmp_path) for name in ("fragility.toml", "fragility.analyses.csv")
    )
    command = [sys.executable, "-m", "khangchan", "run", study, "--out", str(tmp_path / "out")]
    subprocess.run(command, check=True, capture_output=True)
    upload(page, study)
    expect(box(page, "study/fragility/table:error")).to_contain_text("fragility.analyses.csv")
    page.set_input_files("#more-files", table)
    expect(page.locator("#status .valid")).to_be_visible()
    page.click("#run")
    expect(page.frame_locator("#report iframe").locator("h1")).to_contain_text("trụ và gối cầu")
    ours = download(page, "#downloads a[href*='results.json']", tmp_path / "results.json")
    assert json.loads(ours.read_bytes()) == json.loads((tmp_path / "out" / "results.json").read_bytes())
    with zipfile.ZipFile(download(page, "text=Thuyết minh Word", tmp_path / "report.docx")) as word:
        assert "word/document.xml" in word.namelist()
    page.click("[data-tab=form]")
    box(page, "study/fragility/period").fill("0,6")
    page.click("[data-tab=results]")
    expect(page.locator("#outcome")).to_contain_text("Hãy tính lại")


@pytest.mark.slow
def test_the_conclusion_leads_the_results_in_words_and_colour(page):
    open_example(page, "service-life")
    for years, words, colour in [("12", "Kết luận: ĐẠT", "rgb(20, 96, 58)"), ("16", "KHÔNG ĐẠT", "rgb(163, 21, 21)")]:
        page.click("[data-tab=form]")
        box(page, "study/required_life").fill(years)
        page.click("#run")
        headline = page.locator("#outcome > h2 + .conclusion h3")
        expect(headline).to_contain_text(words)
        expect(headline).to_have_css("color", colour)
    expect(page.locator(".conclusion li").first).to_contain_text("Khắc phục")


@pytest.mark.slow
def test_the_chances_of_damage_lead_the_results_of_a_fragility_study(page):
    open_example(page, "fragility")
    page.click("#run")
    expect(page.locator("#outcome > h2 + .outlook")).to_contain_text("Trong 50 năm", timeout=60_000)


def run_for_results(page, folder):
    expect(page.locator("#status .valid")).to_be_visible()
    page.click("#run")
    return json.loads(download(page, "#downloads a[href*='results.json']", folder / "results.json").read_bytes())


@pytest.mark.slow
def test_a_model_alone_opens_a_study_that_runs(page, tmp_path):
    path = tmp_path / "nhà A.e2k"
    path.write_text(model(), encoding="utf-8")
    upload(page, path)
    expect(box(page, "study/building/etabs")).to_have_value("nhà A.e2k")
    expect(page.locator("#study-notes")).to_contain_text("giá trị mẫu")
    expect(page.locator('[data-slot="study/building/mesh_size"] .tool')).to_have_count(0)
    expect(page.locator('[data-slot="study/spectrum/q"] .tool')).to_have_count(1)
    assert run_for_results(page, tmp_path)["base_shear"]["x"]["code"] > 0


@pytest.mark.slow
def test_a_folder_with_exported_tables_is_opened_edited_and_run(page, tmp_path):
    job = tmp_path / "dự án"
    (job / "etabs").mkdir(parents=True)
    (job / "cases").mkdir()
    book = openpyxl.Workbook()
    book.active.append(["TABLE:  Modal Participating Mass Ratios"])
    for row in (["Case", "Mode", "Period", "UX", "UY"], ["Modal", 1, 0.5, 1, 0], ["Modal", 2, 0.3, 0, 1]):
        book.active.append(row)
    book.save(job / "etabs" / "modes.xlsx")
    spectrum = "spectrum = { ag = 1, S = 1, TB = 0.2, TC = 0.6, TD = 2, q = 2.5 }"
    text = f'format = 1\nkind = "building"\n{spectrum}\n[building]\netabs_tables = "../etabs/modes.xlsx"\n'
    for name in ("a.toml", "b.toml"):
        (job / "cases" / name).write_text(text, encoding="utf-8")
    page.click("[data-view=library]")
    page.set_input_files("#upload-folder", job)
    page.get_by_role("button", name="dự án/cases/b.toml").click()
    expect(box(page, "study/building:variant")).to_have_value("ExportTable")
    box(page, "study/building/total_mass").fill("250")
    # One mode on the plateau, where 2.5·ag·S/q = 1 m/s².
    assert run_for_results(page, tmp_path)["base_shear"]["x"]["code"] == pytest.approx(250)


def test_a_misspelt_key_is_shown_and_a_building_can_change_its_form(page, tmp_path):
    study = tmp_path / "nhà.toml"
    study.write_bytes((EXAMPLE_FOLDER / "building.toml").read_bytes().replace(b"rigid_ends =", b"rigid_end ="))
    upload(page, study)
    expect(box(page, "study/building/rigid_end:error")).to_contain_text("rigid_ends")
    page.get_by_role("button", name="Xóa: Mục không có trong biểu mẫu").click()
    expect(page.locator("#status .valid")).to_be_visible()
    box(page, "study/building:variant").select_option("EtabsTable")
    box(page, "study/building/etabs").fill("model.e2k")
    assert saved_tables(page, tmp_path)["building"] == {"etabs": "model.e2k"}
    box(page, "study/building:variant").select_option("BuildingTable")
    expect(box(page, "study/building/slab")).to_have_value("120 mm")


def test_a_file_that_is_not_toml_opens_as_text_with_its_error(page, tmp_path):
    broken = tmp_path / "nhà mới.toml"
    broken.write_text('format = 1\nkind = "spectrum\n', encoding="utf-8")
    upload(page, broken)
    expect(page.locator("#toml")).to_be_visible()
    expect(page.locator("#status .refused")).to_contain_text("dòng 2")


@pytest.mark.slow
def test_a_long_run_shows_progress_survives_a_reload_and_is_cancelled(page):
    open_example(page, "bridge")
    page.click("#run")
    expect(page.get_by_role("progressbar")).to_be_visible()
    page.reload()
    expect(page.locator("#task")).to_contain_text(re.compile(r"\(\d+/\d+\)"))
    page.get_by_role("button", name="Hủy", exact=True).click()
    expect(page.locator("#outcome")).to_have_text("Đã hủy.")
    expect(page.locator("#run")).to_be_enabled()


@pytest.mark.slow
def test_a_load_factor_of_an_imported_model_is_edited_in_the_form(page, tmp_path):
    study, frame = tmp_path / "frame.toml", tmp_path / "frame.e2k"
    frame.write_text(e2k(), encoding="utf-8")
    study.write_text(
        'format = 1\nkind = "building"\n'
        "spectrum = { ag = 1, S = 1, TB = 0.2, TC = 0.6, TD = 2, q = 3, fuzzify = false }\n"
        '[building]\netabs = "frame.e2k"\nload_factors = { HT = 1 }\n'
        '[[building.members]]\nsection = "COT"\nstiffness_factor = 0.7\n',
        encoding="utf-8",
    )
    upload(page, study, frame)
    box(page, "study/building/load_factors/HT").fill("2,0")
    mass = run_for_results(page, tmp_path)["total_mass"]
    assert mass - khangchan.run(study).total_mass == pytest.approx(0.25 * 16 * 2 * 38 / 9.80665)
