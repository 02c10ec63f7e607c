"""Reading and running a study that another study names. No kind imports another, so all go through the runner."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from khangchan.errors import InputError
from khangchan.kinds.runner import LoadedStudy, load_study, run_loaded
from khangchan.studyfile.kind import Context, Outcome, Results
from khangchan.studyfile.loading import read_study
from khangchan.text import Text, Words


def run_named(loaded: LoadedStudy, name: str, context: Context) -> Outcome[Results]:
    def progress(task: Text, done: int, total: int) -> None:
        context.progress(under_name(name, task), done, total)

    with naming(loaded.path):
        return run_loaded(loaded, replace(context.beside(loaded.path), progress=progress)).outcome


def check_named(written: str, context: Context, kinds: Collection[str]) -> None:
    """Refuse a named study for all its faults. One that is not of those kinds is left for the run to refuse."""
    if context.path(written).suffix.lower() == ".json":
        return
    with naming(path := named_file(written, context)):
        if str(read_study(path).get("kind")) in kinds:
            context.keep(path, load_study(path, context.beside(path)))


def load_named(path: Path, context: Context) -> LoadedStudy:
    with naming(path):
        return context.take(path) or load_study(path)


def named_file(written: str, context: Context, mend: Text | None = None) -> Path:
    if not is_file(path := context.path(written)):
        raise InputError(
            Text("Không tìm thấy tệp “{file}”.", "There is no file “{file}”.", file=written),
            mend or Text("Đường dẫn tính từ thư mục chứa tệp bài toán này.", "Paths start at this study's own folder."),
        )
    return path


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
