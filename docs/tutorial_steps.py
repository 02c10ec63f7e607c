"""Following a tutorial as its reader would, for the tests and for its pictures.

A TOML block's first line names its file. If that file exists the block is added to it, and if the line names a second
file the first starts as a copy of it. A block with no language is commands. A `text` block quotes the last command.
"""

import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

TUTORIALS = Path(__file__).parent / "tutorials"


def blocks(page: Path) -> list[tuple[str, str]]:
    return re.findall(r"^```(\w*)\n(.*?)^```$", page.read_text(encoding="utf-8"), re.M | re.S)


def follow(page: Path, folder: Path) -> Iterator[tuple[str, str]]:
    """Each quotation, with what the command before it did print."""
    shutil.copy(TUTORIALS / "office.e2k", folder)
    printed = ""
    for language, code in blocks(page):
        if language == "toml":
            _write(code, folder)
        elif language == "text":
            yield code, printed
        else:
            for command in code.splitlines():
                printed = _run(command, folder)


def _write(code: str, folder: Path) -> None:
    names = re.findall(r"[\w-]+\.toml", code.partition("\n")[0])
    start = folder / names[-1]
    before = start.read_text(encoding="utf-8") if len(names) > 1 or start.exists() else ""
    (folder / names[0]).write_text(f"{before}\n{code}", encoding="utf-8")


def _run(command: str, folder: Path) -> str:
    arguments = [sys.executable, "-X", "utf8", "-m", *shlex.split(command)]
    done = subprocess.run(arguments, cwd=folder, capture_output=True, encoding="utf-8", check=False)
    if done.returncode:
        raise RuntimeError(f"{command}\n{done.stderr}")
    return done.stdout
