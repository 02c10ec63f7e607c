"""`khangchan run`: progress, the files, and a short summary."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from khangchan.assessment.conclusion import Conclusion
from khangchan.campaign import KeptAnalyses
from khangchan.errors import was_interrupted
from khangchan.kinds.runner import run_study
from khangchan.report.conclusion import brief
from khangchan.studyfile.kind import Context, Progress, conclusion_of, ignore_progress, outlook_of
from khangchan.studyfile.output_folder import STORE, check_writable, write_outputs
from khangchan.studyfile.steps import WRITING, step
from khangchan.text import Language, Text, render


def run_and_report(
    path: Path, out: Path | None, language: Language, *, workers: int | None = None, scheduler: str | None = None
) -> None:
    folder = out or path.parent / f"{path.stem}-results"
    if out or path.is_file():
        check_writable(folder)
    kept = KeptAnalyses(folder / STORE)
    with _interruption(kept.folder, language), _progress_bars(language) as progress:
        finished = run_study(path, Context(path.parent, progress, workers, scheduler, kept))
        with step(progress, WRITING):
            # Imported only now, so that a refusal does not wait for the plotting libraries.
            from khangchan.studyfile.outputs import render_outputs

            files = render_outputs(finished, language)
    write_outputs(folder, files, kept)
    outcome = finished.outcome
    print(finished.study.title or outcome.subject.render(language))
    if outlook := outlook_of(outcome.results):
        for sentence in (*outlook.statements, *outlook.notes):
            print(sentence.render(language))
    if conclusion := conclusion_of(outcome.results):
        _print_conclusion(conclusion, language)
    for line in outcome.summary:
        print(f"  {render(line, language)}")
    for warning in outcome.results.warnings:
        print(Text("Cảnh báo: {warning}", "Warning: {warning}", warning=warning).render(language))
    reports = ", ".join(str(folder / name) for name in ("report.docx", "report.html"))
    print(Text("Thuyết minh: {paths}", "Report: {paths}", paths=reports).render(language))


def _print_conclusion(conclusion: Conclusion, language: Language) -> None:
    words = brief(conclusion)
    print(words.headline.render(language))
    for number, (reason, mend) in enumerate(words.reasons, 1):
        print(f"  {number}. {reason.render(language)}\n     {mend.render(language)}")
    for note in words.notes:
        print(f"  {note.render(language)}")
    print(Text("Tóm tắt:", "Summary:").render(language))


@contextmanager
def _interruption(store: Path, language: Language) -> Iterator[None]:
    try:
        yield
    except BaseException as error:
        if was_interrupted(error) and store.is_dir():
            kept = Text(
                "Các phân tích đã xong được giữ lại; chạy lại lệnh này để tính tiếp.",
                "Finished analyses are kept; run the same command to continue.",
            )
            print(kept.render(language), file=sys.stderr)
        raise


@contextmanager
def _progress_bars(language: Language) -> Iterator[Progress]:
    if not sys.stderr.isatty():
        yield ignore_progress
        return
    import rich.console
    import rich.markup
    import rich.progress

    columns = (*rich.progress.Progress.get_default_columns(), rich.progress.TimeElapsedColumn())
    with rich.progress.Progress(*columns, console=rich.console.Console(stderr=True), transient=True) as bars:
        tasks: dict[Text, rich.progress.TaskID] = {}

        def show(task: Text, done: int, total: int) -> None:
            if task not in tasks:
                tasks[task] = bars.add_task(rich.markup.escape(task.render(language)))
            bars.update(tasks[task], completed=done, total=total or None)

        yield show
