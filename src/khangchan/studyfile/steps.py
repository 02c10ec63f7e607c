"""Progress through work that has no parts to count."""

from collections.abc import Iterator
from contextlib import contextmanager

from khangchan.studyfile.kind import Progress
from khangchan.text import Text

WRITING = Text("Lập thuyết minh", "Writing the reports")


@contextmanager
def step(progress: Progress, task: Text) -> Iterator[None]:
    progress(task, 0, 0)
    yield
    progress(task, 1, 1)
