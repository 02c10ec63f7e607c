"""Every TOML and Python block of the manual is validated or run."""

import runpy
import sys
import tomllib
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from support.manual import DOCS, blocks, fenced
from support.opensees import load_script
from support.opensees_models import cantilever

import khangchan
from khangchan.formats.opensees import opensees_script
from khangchan.kinds.examples import write_example
from khangchan.kinds.runner import load_study
from khangchan.studyfile.loading import validate

# The example that a page's fragments of TOML are put into.
HOSTS = {
    "building": "building",
    "building-fragility": "building-fragility",
    "building-model": "building",
    "etabs": "building",
    "etabs-changes": "building",
    "foundations": "building",
    "members": "building",
    "pile-cap": "pile-cap",
    "report": "building",
}
# Whole studies that name files of the reader's own, so that they can only be validated.
NEEDS_FILES = {"comparison", "etabs-exchange"}
# Tables of an example that the key of a fragment takes the place of.
REPLACES = {"etabs": ("building", "materials"), "foundation": ("cap", "column", "piles", "loads")}


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def merged(host, fragment):
    both = {**host, **fragment}
    tables = [key for key in fragment if isinstance(host.get(key), dict) and isinstance(fragment[key], dict)]
    return both | {key: {**host[key], **fragment[key]} for key in tables}


def check_fragment(fragment, example):
    path = write_example(example, Path())
    host = tomllib.loads(path.read_text(encoding="utf-8"))
    for key in {*fragment, *fragment.get("building", ())} & REPLACES.keys():
        host = {name: table for name, table in host.items() if name not in REPLACES[key]}
    validate(type(load_study(path).study), merged(host, fragment))


@pytest.mark.parametrize(("page", "code"), blocks("toml"))
def test_toml_is_accepted(page, code):
    tables = tomllib.loads(code)
    if "kind" not in tables:
        check_fragment(tables, HOSTS[page])
        return
    path = Path("study.toml")
    path.write_text(code, encoding="utf-8")
    assert load_study(path).study.kind == tables["kind"]
    if page not in NEEDS_FILES:
        khangchan.run(path)


def write_building():
    write_example("building", Path())


def write_records_and_storeys():
    times = np.arange(500) * 0.01
    for name, rate in (("station.EW", 9), ("station.NS", 13)):
        np.savetxt(name, np.column_stack([times, 0.1 * np.sin(rate * times)]), header="Time (s) Acceleration (g)")
    book = openpyxl.Workbook()
    for row in (("Tầng", "Chiều cao (mm)"), ("T1", 4200), ("T2", 3600)):
        book.active.append(row)
    book.save("storeys.xlsx")


# The files that a page's Python reads.
FILES = {"study-files": write_building, "exchange": write_records_and_storeys}


@pytest.mark.parametrize(
    ("page", "code"), [each for each in blocks("python") if not each.values[1].startswith("import model")]
)
def test_python_runs(page, code):
    if page in FILES:
        FILES[page]()
    Path("block.py").write_text(code, encoding="utf-8")
    runpy.run_path("block.py")


def test_the_opensees_page_drives_an_exported_script(monkeypatch, capsys):
    pytest.importorskip("openseespy.opensees", reason="OpenSeesPy is not installed")
    monkeypatch.setitem(sys.modules, "model", load_script(opensees_script(cantilever())))
    (code,) = (each for each in fenced(DOCS / "maintainers" / "exchange.md", "python") if "import model" in each)
    exec(code, {})
    assert capsys.readouterr().out.strip()
