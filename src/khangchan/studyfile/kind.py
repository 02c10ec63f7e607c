"""What every kind of study provides, and what it is given."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Generic, TypeVar

from khangchan.assessment.conclusion import Conclusion
from khangchan.assessment.outlook import Outlook
from khangchan.campaign import KeptAnalyses
from khangchan.errors import InputError
from khangchan.report.document import Picture, Section, Sheet
from khangchan.studyfile.comparable import Comparable
from khangchan.studyfile.paths import refuse_outside
from khangchan.studyfile.schema import Study
from khangchan.text import Text, Words

ResultsT = TypeVar("ResultsT", bound="Results", covariant=True)

MOST_WORKERS = 256

# Told what is being done, how many steps are finished and how many there are.
Progress = Callable[[Text, int, int], None]


def ignore_progress(task: Text, done: int, total: int) -> None:
    """The progress listener of a run that nobody watches."""


@dataclass(frozen=True)
class Context:
    folder: Path  # paths in the study file start here
    progress: Progress = ignore_progress
    workers: int | None = None  # local processes; None for every core
    scheduler: str | None = None  # the address of a Dask scheduler, to use instead
    store: KeptAnalyses | Path | None = None  # where finished analyses are kept; None keeps nothing
    boundary: Path | None = None  # no file outside this folder is read; None allows any
    # Shared with the contexts that are made from this one
    _read: dict[int | Path, tuple[object, Any]] = field(default_factory=dict, kw_only=True, repr=False, compare=False)

    def __post_init__(self) -> None:
        if self.workers is not None and self.workers not in range(1, MOST_WORKERS + 1):
            raise InputError(
                Text("Phải là số nguyên từ 1 đến {n}.", "This must be a whole number from 1 to {n}.", n=MOST_WORKERS),
                Text("Bỏ tùy chọn này để dùng mọi lõi.", "Leave it out to use every core."),
                where="--workers",
            )
        if self.scheduler is not None and not (isinstance(self.scheduler, str) and self.scheduler.strip()):
            raise InputError(
                Text("Thiếu địa chỉ.", "The address is missing."),
                Text("Hãy viết theo dạng tcp://MÁY:CỔNG.", "Write it as tcp://HOST:PORT."),
                where="--scheduler",
            )
        if self.scheduler is not None and self.workers is not None:
            raise InputError(
                Text("Cụm tự quyết định số tiến trình tính.", "A cluster sets its own number of workers."),
                Text("Chỉ dùng --workers hoặc --scheduler.", "Give either --workers or --scheduler."),
                where="--workers",
            )

    def path(self, written: str, start: Path | None = None) -> Path:
        """The file or folder that the user named. Every path in a study, or in a file that it names, comes by here."""
        start, written = start or self.folder, written.replace("\\", "/")
        if self.boundary is not None:
            refuse_outside(self.boundary, start, written)
        return start / written

    def keep(self, source: object, read: object) -> None:
        """What a check has read for a table or from a path, so that the run need not read it again."""
        self._read[source if isinstance(source, Path) else id(source)] = source, read

    def take(self, source: object) -> Any:
        return self._read.pop(source if isinstance(source, Path) else id(source), (None, None))[1]

    def beside(self, study: Path) -> "Context":
        """For another study that this one names, whose own paths start where it lies."""
        return replace(self, folder=study.parent)


@dataclass(frozen=True, kw_only=True)
class Results:
    """The base of every kind's results. Each field becomes the key of that name in results.json."""

    warnings: tuple[Text, ...] = ()


@dataclass(frozen=True, kw_only=True)
class JudgedResults(Results):
    """Of a kind that judges something. The conclusion leads its summary, its page and its report."""

    conclusion: Conclusion


def conclusion_of(results: Results) -> Conclusion | None:
    return results.conclusion if isinstance(results, JudgedResults) else None


def outlook_of(results: Results) -> Outlook | None:
    """A kind that finds fragility has a field of this name, which is shown wherever the conclusion is."""
    return getattr(results, "outlook", None)


@dataclass(frozen=True)
class Outcome(Generic[ResultsT]):
    """A finished run. All but the results and summary is built only when asked for."""

    results: ResultsT
    subject: Text  # the report's subtitle, and its title if the study has none
    summary: Sequence[Words]  # a few lines for the terminal
    sections: Callable[[], Sequence[Section]]
    sheets: Callable[[], Sequence[Sheet]]
    exports: Callable[[], Mapping[str, str | bytes]] = field(default=dict)  # by path within the output folder
    comparable: Callable[[], Comparable] = field(default=Comparable)  # what a comparison sets beside other studies
    printed_warnings: Callable[[Sequence[Text]], Sequence[Text]] = tuple  # the results' warnings, as reports list them


@dataclass(frozen=True)
class FinishedStudy:
    path: Path
    study: Study
    outcome: Outcome[Results]
    logo: Picture | None = None


def logo_of(study: Study, context: Context) -> Picture | None:
    if not (written := study.project.logo.strip()):
        return None
    # Imported here so that a study with no logo does not wait for Pillow.
    from khangchan.studyfile.logo import read_logo

    try:
        return read_logo(context.path(written))
    except InputError as error:
        cause = Text("“{file}”: {cause}", file=written[:300], cause=error.cause)
        raise InputError(cause, error.mend, where="project.logo") from None
