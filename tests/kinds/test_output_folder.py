"""Locks, full disks and killed runs. Permissions would not stop an administrator, so a stand-in plays Windows."""

import errno
import json
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest
from support.kinds import spectrum
from typer.testing import CliRunner

import khangchan
from khangchan.campaign import run_campaign
from khangchan.campaign.jobs import Job
from khangchan.cli import app
from khangchan.errors import InputError, MachineError
from khangchan.kinds import runner
from khangchan.kinds.examples import write_example
from khangchan.studyfile import output_folder
from khangchan.studyfile.output_folder import STORE, check_writable, write_outputs

OLD = {"report.html": b"old", "report.docx": b"old", "etabs/y.txt": b"old"}
NEW = {"report.html": b"new", "report.docx": b"new", "etabs/x.txt": b"new"}


def visible(folder):
    names = {path.relative_to(folder).as_posix(): path for path in folder.rglob("*") if path.is_file()}
    return {name: path.read_bytes() for name, path in names.items() if not path.name.startswith(".") and name[0] != "."}


def stagings(folder):
    return list(folder.glob(".writing-*"))


@pytest.fixture
def held(monkeypatch):
    """Paths put in this set can be neither moved nor replaced, and nor can a folder that holds one."""
    paths = set()

    def guarded(move):
        def checked(source, target):
            if any(each.is_relative_to(source) or each == target for each in paths):
                raise PermissionError(errno.EACCES, "It is being used by another process", str(source))
            return move(source, target)

        return checked

    for name in ("rename", "replace"):
        monkeypatch.setattr(Path, name, guarded(getattr(Path, name)))
    monkeypatch.setattr(output_folder, "_PAUSES", (0, 0))
    return paths


def test_stale_exports_go_and_the_users_files_stay(tmp_path):
    write_outputs(tmp_path, OLD)
    mine = {"etabs/mine.txt": b"mine", "etabs/x.txt": b"mine too", "etabs/x (old).txt": b"and mine"}
    for name, content in mine.items():
        (tmp_path / name).write_bytes(content)
    write_outputs(tmp_path, NEW)
    assert visible(tmp_path) == mine | NEW | {"etabs/x (old) 2.txt": b"mine too"}


def test_every_held_output_is_named_beforehand(tmp_path, held):
    write_outputs(tmp_path, OLD)
    check_writable(tmp_path)
    held |= {tmp_path / "report.docx", tmp_path / "etabs/y.txt"}
    (tmp_path / "tables.xlsx").mkdir()
    with pytest.raises(InputError, match=r"report\.docx, tables\.xlsx, etabs/y\.txt cannot be replaced"):
        check_writable(tmp_path)
    assert visible(tmp_path) == OLD and not stagings(tmp_path)


def test_an_unusable_folder_of_analyses_is_found_beforehand(tmp_path):
    (tmp_path / STORE).touch()
    with pytest.raises(InputError, match=r"\.analyses: The outputs cannot be written"):
        check_writable(tmp_path)


@pytest.mark.parametrize("name", [*OLD, "etabs/x.txt", output_folder.MANIFEST])
def test_whichever_file_is_held_at_the_end_both_sets_stay_whole(tmp_path, held, name):
    write_outputs(tmp_path, OLD)
    held.add(tmp_path / name)
    for _ in range(2):
        with pytest.raises(MachineError, match="still the OLD ones") as raised:
            write_outputs(tmp_path, NEW)
    first, second = sorted(tmp_path.glob("new-*"))
    assert str(second) in str(raised.value) and Path(name).name in str(raised.value)
    beside = {f"{folder.name}/{name}": content for folder in (first, second) for name, content in NEW.items()}
    assert visible(tmp_path) == OLD | beside and not stagings(tmp_path)
    held.clear()
    write_outputs(tmp_path, NEW)
    assert visible(tmp_path) == NEW | beside


def test_the_new_outputs_are_kept_even_where_no_folder_can_be_renamed(tmp_path, held, monkeypatch):
    def refuse(*_):
        raise PermissionError(errno.EACCES, "Access is denied")

    (tmp_path / "report.docx").mkdir()
    monkeypatch.setattr(Path, "rename", refuse)
    with pytest.raises(MachineError):
        write_outputs(tmp_path, NEW)
    assert visible(next(tmp_path.glob("new-*"))) == NEW


def test_a_file_held_for_a_moment_is_waited_for(tmp_path, held, monkeypatch):
    write_outputs(tmp_path, OLD)
    held.add(tmp_path / "report.docx")
    monkeypatch.setattr(output_folder.time, "sleep", lambda _: held.clear())
    write_outputs(tmp_path, NEW)
    assert visible(tmp_path) == NEW


@pytest.mark.parametrize("step", [check_writable, lambda folder: write_outputs(folder, NEW)])
@pytest.mark.parametrize("code", [errno.ENOSPC, errno.EDQUOT])
def test_a_full_disk_says_so_and_leaves_the_earlier_outputs(tmp_path, monkeypatch, step, code):
    def full(*_):
        raise OSError(code, "No space")

    write_outputs(tmp_path, OLD)
    monkeypatch.setattr(Path, "write_bytes", full)
    with pytest.raises(MachineError, match="The disk is full"):
        step(tmp_path)
    assert visible(tmp_path) == OLD and not stagings(tmp_path)


# Stops for good before its nth move.
HANGING = """
import sys
from pathlib import Path
from khangchan.studyfile.output_folder import write_outputs

moves, replace = iter(range(int(sys.argv[2]), -1, -1)), Path.replace
def hang(source, target):
    if next(moves) == 0:
        print(flush=True)
        sys.stdin.read()
    replace(source, target)
Path.replace = hang
write_outputs(Path(sys.argv[1]), dict.fromkeys(["report.html", "report.docx", "killed.txt"], b"killed"))
"""


@contextmanager
def writing_run(folder, moves):
    command = [sys.executable, "-c", HANGING, folder, str(moves)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as run:
        try:
            assert run.stdout.readline()
            yield
        finally:
            run.kill()


@pytest.mark.parametrize("moves", [0, 2, 6])
def test_a_half_written_folder_is_cleared_only_once_its_run_is_dead(tmp_path, monkeypatch, moves):
    write_outputs(tmp_path, OLD)
    (tmp_path / ".writing-notes").mkdir()
    with monkeypatch.context() as patch, writing_run(tmp_path, moves):
        patch.setattr("khangchan.studyfile.staging._WAIT_SECONDS", 0.1)
        check_writable(tmp_path)
        assert len(stagings(tmp_path)) == 2
    assert len(set(visible(tmp_path).values())) == 1
    write_outputs(tmp_path, NEW)
    assert visible(tmp_path) == NEW and stagings(tmp_path) == [tmp_path / ".writing-notes"]


def test_a_half_written_folder_makes_room_before_the_calculation(tmp_path):
    (tmp_path / ".writing-0123abcd").mkdir()
    (tmp_path / ".writing-0123abcd/new-0").touch()
    check_writable(tmp_path)
    assert not stagings(tmp_path)


@pytest.fixture
def study(tmp_path):
    return write_example("spectrum", tmp_path)


@pytest.mark.parametrize(("when", "status", "runs"), [("before", 2, 0), ("during", 1, 1)])
def test_the_command_never_ends_well_over_an_old_report(study, tmp_path, held, monkeypatch, when, status, runs):
    out, ran = tmp_path / "out", []
    write_outputs(out, OLD)

    def opening_the_report(*arguments):
        ran.append(held.add(out / "report.docx"))
        return runner.run_study(*arguments)

    monkeypatch.setattr("khangchan.cli.running.run_study", opening_the_report)
    if when == "before":
        held.add(out / "report.docx")
    run = CliRunner().invoke(app, ["run", str(study), "--out", str(out)])
    assert (run.exit_code, len(ran)) == (status, runs)
    assert ["report.docx" in line for line in run.stderr.splitlines()] == [True, True]
    assert [json.loads(each.read_bytes())["kind"] for each in out.glob("*/results.json")] == ["spectrum"] * runs


@pytest.mark.slow
def test_only_a_run_that_delivers_prunes_and_it_keeps_every_members_analyses(study, tmp_path, held, monkeypatch):
    """Each study is given one analysis, keyed by its title."""
    out, other, comparison = tmp_path / "out", tmp_path / "other.toml", tmp_path / "both.toml"
    members = '[{ file = "spectrum.toml" }, { file = "other.toml" }]'
    comparison.write_text(f'format = 1\nkind = "comparison"\nstudies = {members}\n', encoding="utf-8")
    run, ending = spectrum.run, []

    def with_an_analysis(parsed, context):
        run_campaign(lambda *_: {}, None, [Job(parsed.title, None)], workers=1, store=context.store)
        if ending and parsed.title.startswith("other"):
            ending.pop()()
        return run(parsed, context)

    def kept_after(title):
        lines = [line for line in study.read_text(encoding="utf-8").splitlines() if not line.startswith("title")]
        other.write_text("\n".join([f'title = "{title}"', *lines]), encoding="utf-8")
        khangchan.run(comparison, out=out)
        return len(list((out / STORE).iterdir()))

    def refuse():
        raise InputError("refused")

    monkeypatch.setattr("khangchan.kinds.spectrum.run.run", with_an_analysis)
    assert kept_after("other 1") == 2
    for count, stop in enumerate([refuse, lambda: held.add(out / "report.docx")], 3):
        ending.append(stop)
        with pytest.raises(InputError):
            kept_after(f"other {count}")
        assert len(list((out / STORE).iterdir())) == count
    held.clear()
    assert kept_after("other 1") == 2
