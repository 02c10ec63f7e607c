"""One study open in the page: its private folder, its files and its last run."""

import io
import zipfile
from contextlib import suppress
from itertools import islice
from pathlib import Path, PurePosixPath

from khangchan.errors import InputError
from khangchan.formats.decoding import read_decoded
from khangchan.kinds.runner import load_study
from khangchan.studyfile.fields import both
from khangchan.studyfile.kind import Context
from khangchan.studyfile.loading import MAX_STUDY_BYTES
from khangchan.text import Language, Text
from khangchan.web.limits import Limits
from khangchan.web.messages import Json, RequestError, problems
from khangchan.web.references import match_by_name, missing_files, references
from khangchan.web.runs import IDLE, Run
from khangchan.web.starter import PLACEHOLDERS, starter_study
from khangchan.web.toml_text import read_tables, write_tables
from khangchan.web.uploads import Files, choose_study

_MOST_MESSAGES = 20
_NO_FILE = Text("Không có tệp này.", "There is no such file.")


class OpenStudy:
    def __init__(self, root: Path, limits: Limits, files: Files, chosen: str | None) -> None:
        self.root = root
        self.run: Run | None = None
        self._folder, self._out = root / "study", root / "results"
        self._limits = limits
        self._sizes: dict[str, int] = {}
        self._stale = False
        starter = starter_study(files)
        self._store(files | starter)
        studies = self._studies()
        self.name = choose_study({name: [each.path for each in references(studies[name])] for name in studies}, chosen)
        self._notes = [PLACEHOLDERS] if starter else self._match_paths()

    @property
    def path(self) -> Path:
        return self._folder / self.name

    @property
    def running(self) -> bool:
        return self.status()["state"] == "running"

    def heading(self) -> Json:
        kind = (read_tables(self.path) or {}).get("kind")
        return {"id": self.root.name, "name": self.name, "kind": kind if isinstance(kind, str) else None}

    def describe(self) -> Json:
        tables = read_tables(self.path)
        return self.heading() | {
            "tables": tables,
            "toml": _text(self.path),
            "files": [{"name": name, "size": size} for name, size in sorted(self._sizes.items()) if name != self.name],
            "problems": [
                each for error in self._refusals(tables or {}) for each in problems(error, self.path, self._folder)
            ],
            "notes": [both(note) for note in self._notes[:_MOST_MESSAGES]],
            "run": self.status(),
        }

    def status(self) -> Json:
        return IDLE | {"stale": False} if self.run is None else self.run.status | {"stale": self._stale}

    def save_tables(self, tables: Json) -> None:
        self.save_text(write_tables(tables, _text(self.path)))

    def save_text(self, text: str) -> None:
        if text != _text(self.path):
            self._store({self.name: study_bytes(text)})

    def add_files(self, files: Files) -> None:
        self._store(files)
        self._notes = self._match_paths()

    def remove_file(self, name: str) -> None:
        self._require_rest()
        if name not in self._sizes or name == self.name:
            raise RequestError(404, _NO_FILE)
        self._remove(name)
        self._stale = True

    def start(self, language: Language) -> None:
        self._require_rest()
        self.cancel()  # the last process may still be closing
        self.run, self._stale = Run(self.path, self._folder, self._out, language), False

    def cancel(self) -> None:
        if self.run is not None:
            self.run.cancel()

    def output(self, name: str) -> Path:
        if name not in self._output_names():
            raise RequestError(404, _NO_FILE)
        return self._out / name

    def archive(self) -> io.BytesIO:
        """Laid out as the command would leave it. A study changed since its run is not packed beside the results."""
        results = f"{PurePosixPath(self.name).with_suffix('')}-results"
        outputs = {f"{results}/{name}": self._out / name for name in self._output_names()}
        inputs = {} if outputs and self._stale else {name: self._folder / name for name in self._sizes}
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for name, path in (inputs | outputs).items():
                archive.write(path, name)
        packed.seek(0)
        return packed

    def _output_names(self) -> list[str]:
        return [output["name"] for output in self.status()["outputs"]]

    def _refusals(self, tables: Json) -> list[InputError]:
        context = Context(self.path.parent, boundary=self._folder)
        missing = list(islice(missing_files(tables, context), _MOST_MESSAGES))
        try:
            load_study(self.path, context, quick=True)
        except InputError as error:
            return [error, *missing]
        return missing

    def _studies(self) -> dict[str, Json]:
        names = [name for name in self._sizes if name.lower().endswith(".toml")]
        return {name: read_tables(self._folder / name) or {} for name in names}

    def _match_paths(self) -> list[Text]:
        studies = self._studies()
        notes = match_by_name(studies, self._sizes)
        self._store({name: study_bytes(write_tables(studies[name], _text(self._folder / name))) for name in notes})
        return [note for each in notes.values() for note in each]

    def _require_rest(self) -> None:
        if self.running:
            mend = Text("Hãy chờ hoặc hủy lần tính này.", "Wait for the run, or cancel it.")
            raise RequestError(409, Text("Bài toán đang được tính.", "The study is running."), mend)

    def _store(self, files: Files) -> None:
        self._require_rest()
        # A name in another letter case is the same file, as it is on Windows.
        spelt = {name.casefold(): name for name in self._sizes}
        files = {spelt.get(name.casefold(), name): content for name, content in files.items()}
        self._limits.check_files(self._sizes | {name: len(content) for name, content in files.items()})
        for name, content in files.items():
            path = self._folder / name
            try:
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(content)
            except OSError as error:
                cause = Text("Không lưu được tệp ({why}).", "The file cannot be saved ({why}).", why=error.strerror)
                mend = Text("Hãy đổi tên tệp, hoặc dọn bớt ổ đĩa.", "Rename it, or free some disk space.")
                raise InputError(cause, mend, file=name) from None
            self._sizes[name], self._stale = len(content), True

    def _remove(self, name: str) -> None:
        (self._folder / name).unlink()
        del self._sizes[name]
        with suppress(OSError):  # stops at the first folder that holds something else
            for parent in PurePosixPath(name).parents[:-1]:
                (self._folder / parent).rmdir()


def study_bytes(text: str) -> bytes:
    content = text.encode("utf-8", errors="replace")
    if len(content) > MAX_STUDY_BYTES:
        cause = Text(
            "Tệp bài toán vượt giới hạn {n} MB.", "The study is past the limit of {n} MB.", n=MAX_STUDY_BYTES / 1e6
        )
        raise RequestError(413, cause)
    return content


def _text(path: Path) -> str:
    """Empty for a file that is not text; its refusal is among the study's problems."""
    try:
        return read_decoded(path, limit_bytes=MAX_STUDY_BYTES).text
    except InputError:
        return ""
