"""Words and refusals as the page receives them: in both languages, so that it can switch without asking again."""

import os
import re
from pathlib import Path
from typing import Any

from khangchan.errors import InputError
from khangchan.text import LANGUAGES, Text, Words, render

Json = dict[str, Any]

UNEXPECTED = InputError(
    Text("Chương trình gặp lỗi ngoài dự kiến.", "The program met an unexpected fault."),
    Text("Chi tiết ở cửa sổ đang chạy khangchan serve.", "The details are in the window that runs khangchan serve."),
)


class RequestError(InputError):
    """A refusal with an HTTP status of its own."""

    def __init__(self, status: int, cause: Words, mend: Words | None = None) -> None:
        super().__init__(cause, mend)
        self.status = status


def problems(error: InputError, study: Path | None = None, folder: Path | None = None) -> list[Json]:
    more = [InputError(error.untold_words)] if error.untold else []
    return [problem(each, study, folder) for each in (*error.faults, *more)]


def problem(error: InputError, study: Path | None = None, folder: Path | None = None) -> Json:
    """The temporary `folder` means nothing to the user and is left out of file names, as is the `study` itself."""

    def shown(text: str) -> str:
        return text if folder is None else text.replace(f"{folder}{os.sep}", "")

    file = "" if error.file == str(study) else shown(error.file)
    message = InputError(error.cause, error.mend)
    full = InputError(error.cause, error.mend, where=error.where, file=file)
    is_key = isinstance(error.where, str) and not file
    return {
        "where": render(error.where, "en"),
        "path": _steps(str(error.where)) if is_key else [],
        "file": file,
        "line": error.line,
        "message": {language: shown(message.render(language)) for language in LANGUAGES},
        "full": {language: shown(full.render(language)) for language in LANGUAGES},
    }


def _steps(key: str) -> list[str | int]:
    """Messages count items from 1, and the page from 0."""
    return [name or int(number) - 1 for number, name in re.findall(r"\[(\d{1,9})\]|([^.\[\]]+)", key)]
