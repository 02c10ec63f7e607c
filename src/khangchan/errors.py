"""The errors that khangchan raises on purpose."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from khangchan.text import Language, Text, Words, join, render

MOST_FAULTS = 30  # told at once

_FULL_ERRNOS = (errno.ENOSPC, errno.EDQUOT)
_FULL_WINERRORS = (39, 112, 1295)


class InputError(ValueError):
    """The input is refused. Says where, why and how to mend it; the command exits with status 2.

    `where` is a key such as `building.columns.b`, or a line or cell. Where several faults were found together, the
    error is the first of them, and `faults` holds them all.
    """

    others: tuple["InputError", ...] = ()
    untold = 0  # faults past `MOST_FAULTS`
    line: int | None = None  # of the study file

    def __init__(self, cause: Words, mend: Words | None = None, *, where: Words = "", file: str = "") -> None:
        super().__init__(cause, mend)
        self.cause = cause
        self.mend = mend
        self.where = where
        self.file = file

    @property
    def faults(self) -> tuple["InputError", ...]:
        return (self, *self.others)

    @property
    def untold_words(self) -> Text:
        return Text("… và {n} lỗi khác.", "… and {n} more.", n=self.untold)

    def place_within(self, path: str) -> None:
        """For a fault whose `where` starts at the table or list `path`."""
        if path and isinstance(self.where, str) and not self.file and not self.where.startswith(f"{path}."):
            self.where = path + ("." if self.where[:1] not in ("", "[") else "") + self.where

    def render_all(self, language: Language) -> str:
        """Every fault, each with its line. One alone reads as `render` has it."""
        if not self.others:
            return self.render(language)
        count = len(self.faults) + self.untold
        lines = [Text("Dữ liệu có {n} lỗi:", "The input has {n} faults:", n=count).render(language)]
        for number, fault in enumerate(self.faults, 1):
            line = (
                Text(" (dòng {n})", " (line {n})", n=fault.line) if fault.line and isinstance(fault.where, str) else ""
            )
            placed = InputError(
                fault.cause, fault.mend, where=fault.where and join([fault.where, line], ""), file=fault.file
            )
            lines.append(f"{number:>2}. {placed.render(language)}")
        if self.untold:
            lines.append(self.untold_words.render(language))
        return "\n".join(lines)

    def render(self, language: Language) -> str:
        parts = [self.file, render(self.where, language), render(self.cause, language)]
        message = ": ".join(part for part in parts if part)
        return message if self.mend is None else f"{message} {render(self.mend, language)}"

    def __str__(self) -> str:
        return self.render("en")

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.cause, self.mend), self.__dict__


class MechanismError(InputError):
    """The structure can move without straining."""


class MachineError(InputError):
    """The input is sound, but the disk, the memory or the workers failed. The command exits with status 1.

    It is an InputError so that a script catches everything that comes with a mend in one clause.
    """


class UnreadError(Exception):
    """A check needs a key that is itself faulty, and so cannot be made yet."""


class Faults:
    """Gathers refusals, to be raised together."""

    def __init__(self) -> None:
        self.errors: list[InputError] = []
        self.keys: dict[InputError, str] = {}  # of the study, even for a fault inside a file that it names
        self.skipped = False
        self._untold = 0
        self._said: set[tuple[str, ...]] = set()

    def add(self, error: InputError, within: str = "", key: str = "") -> None:
        for each in error.faults:
            each.place_within(within)
            if (said := (each.file, render(each.where, "en"), render(each.cause, "en"))) not in self._said:
                self._said.add(said)
                self.errors.append(each)
                self.keys[each] = each.where if isinstance(each.where, str) and each.where and not each.file else key
        self._untold += error.untold
        error.others, error.untold = (), 0

    @contextmanager
    def caught(self, key: str = "", *, lenient: bool = False) -> Iterator[None]:
        """One check, of that key. The next is made whether or not it passes.

        Once the input is known to be faulty, or if `lenient`, a check may trip over the fault in any way. It is then
        passed over, to be made when the input has been mended.
        """
        try:
            yield
        except (MachineError, MemoryError):
            raise
        except InputError as error:
            self.add(error, key=key)
        except Exception as error:
            if not (lenient or self.errors or isinstance(error, UnreadError)) or was_interrupted(error):
                raise
            self.skipped = True

    def refuse(self) -> None:
        if self.errors:
            first, *others = self.errors[:MOST_FAULTS]
            first.others, first.untold = tuple(others), self._untold + len(self.errors[MOST_FAULTS:])
            first.__notes__ = [str(each) for each in others]  # a traceback shows these
            raise first


@contextmanager
def collecting() -> Iterator[Faults]:
    """For several checks, each within `faults.caught()`. What they find is raised on leaving."""
    faults = Faults()
    with faults.caught():
        yield faults
    faults.refuse()
    if faults.skipped:
        raise UnreadError


def is_disk_full(error: BaseException) -> bool:
    return isinstance(error, OSError) and (
        error.errno in _FULL_ERRNOS or getattr(error, "winerror", None) in _FULL_WINERRORS
    )


def disk_full(place: object) -> MachineError:
    return MachineError(
        Text("Ổ đĩa đã đầy.", "The disk is full."),
        Text(
            "Hãy giải phóng dung lượng rồi chạy lại, hoặc chọn ổ khác bằng --out.",
            "Free some space and run again, or choose another disk with --out.",
        ),
        file=str(place or ""),
    )


@contextmanager
def shortages_explained() -> Iterator[None]:
    """A full disk or memory is no fault of the program, wherever it strikes."""
    try:
        yield
    except MemoryError:
        raise MachineError(
            Text("Máy không đủ bộ nhớ.", "The machine has run out of memory."),
            Text(
                "Hãy đóng bớt chương trình khác, hoặc giảm cỡ bài toán.", "Close other programs, or reduce the study."
            ),
        ) from None
    except OSError as error:
        if is_disk_full(error):
            raise disk_full(error.filename) from None
        raise


def was_interrupted(error: BaseException | None) -> bool:
    """Whether Ctrl-C is behind an error. Compiled code and half-finished imports wrap it in errors of their own."""
    return error is not None and (isinstance(error, KeyboardInterrupt) or was_interrupted(error.__context__))


@contextmanager
def located(where: Words = "", *, file: str = "") -> Iterator[None]:
    """Give a place to refusals raised by code that does not know where its input came from."""
    try:
        yield
    except InputError as error:
        for each in error.faults:
            if not each.file:
                each.where = each.where or where
                each.file = file
        raise
