import json
import os
import re
import subprocess
import sys

import docx
import openpyxl
import pytest
from support.word_order import disorder

from khangchan.kinds.examples import EXAMPLES


def command(folder, *arguments):
    # A Windows console's code page must not stop Vietnamese from being printed.
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    return subprocess.run(
        [sys.executable, "-m", "khangchan", *arguments],
        cwd=folder,
        env=environment,
        capture_output=True,
        encoding="utf-8",
    )


@pytest.mark.parametrize("name", EXAMPLES)
@pytest.mark.slow
def test_each_example_runs_from_an_empty_folder_in_both_languages(tmp_path, name):
    folder = tmp_path / "hồ sơ thiết kế"
    folder.mkdir()
    out = folder / f"{name}-results"
    for language, arguments in {
        "vi": ("example", name, "--run"),
        "en": ("run", f"{name}.toml", "--lang", "en"),
    }.items():
        run = command(folder, *arguments)
        assert (run.returncode, run.stderr) == (0, "")
        results = json.loads((out / "results.json").read_text(encoding="utf-8"))
        assert f'lang="{language}"' in (out / "report.html").read_text(encoding="utf-8")
        assert results["title"] in [paragraph.text for paragraph in docx.Document(out / "report.docx").paragraphs]
        assert disorder((out / "report.docx").read_bytes()) == set()
        assert openpyxl.load_workbook(out / "tables.xlsx").worksheets[0].max_row > 2
    # An example passes, unless its comments say why it is meant not to.
    comments = " ".join(re.findall("#(.*)", (folder / f"{name}.toml").read_text(encoding="utf-8")))
    statuses = {each["conclusion"]["status"] for each in results.get("studies", [results]) if each.get("conclusion")}
    assert bool(statuses - {"pass"}) == bool(re.search(r"meant (to fail|to be incomplete)\b.*\w", comments)), statuses


def test_an_edited_example_is_not_overwritten(tmp_path):
    (tmp_path / "spectrum.toml").write_text("# mine", encoding="utf-8")
    assert command(tmp_path, "example", "spectrum").returncode == 2
    assert (tmp_path / "spectrum.toml").read_text(encoding="utf-8") == "# mine"


def test_a_refusal_is_in_both_languages_and_writes_nothing(tmp_path):
    (tmp_path / "a.toml").write_text(
        'format = 1\nkind = "spectrum"\nperods = [1]\n[spectrum]\nq = 3\nag = 1\nS = 1\nTB = 0.2\nTC = 0.6\nTD = 2\n',
        encoding="utf-8",
    )
    run = command(tmp_path, "run", "a.toml")
    assert run.returncode == 2
    assert run.stderr.splitlines() == [
        "a.toml: perods: Không biết mục này. Có phải là “periods”?",
        "a.toml: perods: Unknown key. Did you mean “periods”?",
    ]
    assert [path.name for path in tmp_path.iterdir()] == ["a.toml"]


def test_a_site_is_looked_up_without_quotes(tmp_path):
    run = command(tmp_path, "site", "gia", "lam", "--lang", "en")
    assert "Huyện Gia Lâm" in run.stdout
    assert "0.08" in run.stdout
