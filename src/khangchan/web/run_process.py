"""The process that runs one study. Each line that it prints is a JSON object of what has changed in the run."""

import json
import signal
import sys
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any

from khangchan.assessment.conclusion import Conclusion
from khangchan.assessment.outlook import Outlook
from khangchan.campaign import KeptAnalyses
from khangchan.errors import InputError, shortages_explained
from khangchan.kinds.runner import run_study
from khangchan.report.conclusion import brief
from khangchan.studyfile.fields import both
from khangchan.studyfile.kind import Context, conclusion_of, outlook_of
from khangchan.studyfile.output_folder import STORE, write_outputs
from khangchan.studyfile.steps import WRITING
from khangchan.text import Language, Text
from khangchan.web.messages import Json, problem, problems


def _tell(**changes: Any) -> None:
    # If the server has gone this fails, and so ends the run.
    print(json.dumps(changes), file=sys.__stdout__, flush=True)


def _progress(task: Text, done: int, total: int) -> None:
    _tell(progress={"task": both(task), "done": int(done), "total": int(total)})


def _in_brief(conclusion: Conclusion | None) -> Json | None:
    if conclusion is None:
        return None
    words = brief(conclusion)
    return {
        "status": conclusion.status,
        "headline": both(words.headline),
        "reasons": [{"reason": both(reason), "mend": both(mend)} for reason, mend in words.reasons],
        "notes": [both(note) for note in words.notes],
    }


def _in_plain_words(outlook: Outlook | None) -> Json | None:
    if outlook is None:
        return None
    return {"statements": [both(each) for each in outlook.statements], "notes": [both(each) for each in outlook.notes]}


def _run(study: Path, folder: Path, out: Path, language: Language) -> None:
    kept = KeptAnalyses(out / STORE)
    finished = run_study(study, Context(study.parent, _progress, store=kept, boundary=folder))
    _progress(WRITING, 0, 0)
    # Imported only now, so that a refusal does not wait for the plotting libraries.
    from khangchan.studyfile.outputs import render_outputs

    files = render_outputs(finished, language)
    write_outputs(out, files, kept)
    outcome = finished.outcome
    _tell(
        state="done",
        title=both(finished.study.title or outcome.subject),
        outlook=_in_plain_words(outlook_of(outcome.results)),
        conclusion=_in_brief(conclusion_of(outcome.results)),
        summary=[both(line) for line in outcome.summary],
        warnings=[both(warning) for warning in outcome.results.warnings],
        outputs=[{"name": name, "size": len(content)} for name, content in files.items()],
    )


def main() -> None:
    # Ctrl-C is for the server, which then stops its runs.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    study, folder, out = map(Path, sys.argv[1:4])
    try:
        with redirect_stdout(sys.stderr), shortages_explained():
            _run(study, folder, out, "en" if sys.argv[4] == "en" else "vi")
    except InputError as error:
        _tell(state="failed", problem=problem(error, study, folder), problems=problems(error, study, folder))


if __name__ == "__main__":
    main()
