"""Starting, watching and cancelling the process that runs a study."""

import json
import os
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path
from typing import IO, cast

from khangchan.text import Language
from khangchan.threads import THREAD_VARIABLES
from khangchan.web.messages import UNEXPECTED, Json, problem, problems

IDLE: Json = {
    "state": "idle",
    "lang": None,
    "progress": None,
    "problem": None,  # the first of the next
    "problems": [],
    "title": None,
    "outlook": None,
    "conclusion": None,
    "summary": [],
    "warnings": [],
    "outputs": [],
}


class Run:
    def __init__(self, study: Path, folder: Path, out: Path, language: Language) -> None:
        # Replaced whole and never changed in place, so that another thread may read it.
        self.status: Json = IDLE | {"state": "running", "lang": language}
        self._cancelled = False
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", "khangchan.web.run_process", study, folder, out, language],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            env=dict.fromkeys(THREAD_VARIABLES, "1") | dict(os.environ),
        )
        self._watcher = threading.Thread(target=self._watch, daemon=True)
        self._watcher.start()

    def cancel(self) -> None:
        """A campaign's workers end as soon as their parent does, and finished analyses are already on disk."""
        self._cancelled = True
        self.process.kill()
        self._watcher.join()

    def _watch(self) -> None:
        with self.process:
            for line in cast(IO[bytes], self.process.stdout):
                # A library may print a line of its own, and a killed process half of one.
                with suppress(ValueError, TypeError):
                    self.status = self.status | json.loads(line)
        if self.status["state"] == "running":
            ending: Json = {"state": "failed", "problem": problem(UNEXPECTED), "problems": problems(UNEXPECTED)}
            self.status = self.status | ({"state": "cancelled"} if self._cancelled else ending)
