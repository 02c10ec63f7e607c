"""Reading and running a study that another study names. No kind imports another, so all go through the runner."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from khangchan.errors import InputError
from khangchan.kinds.runner import LoadedStudy, run_loaded
from khangchan.studyfile.kind import Context, Outcome, Results
from khangchan.text import Text, Words


def run_named(loaded: LoadedStudy, name: str, context: Context) -> Outcome[Results]:
    def progress(task: Text, done: int, total: int) -> None:
        context.progress(under_name(name, task), done, total)

    with naming(loaded.path):
        return run_loaded(loaded, replace(context.beside(loaded.path), progress=progress)).outcome


def under_name(name: str, words: Words) -> Text:
    return Text("{name}: {words}", name=name, words=words)


def is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:  # a name too long for the system, or a folder that may not be read
        return False


@contextmanager
def naming(path: Path) -> Iterator[None]:
    """A refusal names the study, even where the fault is in a table or model that the study reads."""
    try:
        yield
    except InputError as error:
        for each in error.faults:
            each.file = ": ".join(dict.fromkeys([str(path), each.file or str(path)]))
        raise
