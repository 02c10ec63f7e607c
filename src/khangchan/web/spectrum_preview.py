"""The design spectrum and its band without a report, quickly enough to follow someone's typing."""

from pathlib import Path
from typing import Any

from khangchan.codes import sites
from khangchan.kinds.spectrum.results import SpectrumResults
from khangchan.kinds.spectrum.run import run
from khangchan.kinds.spectrum.schema import Schema
from khangchan.parts.action import resolve_action
from khangchan.parts.words import CODE
from khangchan.studyfile.kind import Context, Outcome
from khangchan.studyfile.loading import validate
from khangchan.text import Text

UNIT = "m/s²"
LABELS = {
    "code": CODE,
    "mean": Text("Trung bình", "Mean"),
    "band": Text("5% đến 95%", "5% to 95%"),
    "ordinate": Text("Phổ thiết kế S~d~", "Design spectrum S~d~"),
}

_PERIODS = (
    *(step / 20 for step in range(20)),
    *(step / 10 for step in range(10, 20)),
    *(step / 4 for step in range(8, 17)),
)


def preview(tables: dict[str, Any]) -> Outcome[SpectrumResults]:
    """The study itself, run at enough periods to draw a curve with its corners."""
    study = validate(Schema, tables)
    code = resolve_action(study.site, study.spectrum, uncertain_damping=True).results
    periods = tuple(sorted({*_PERIODS, code.TB, code.TC, code.TD}))
    return run(study.model_copy(update={"periods": periods, "detail_periods": ()}), Context(Path()))


def reference_acceleration(results: SpectrumResults) -> tuple[float | None, Text | None]:
    """The code value of agR in g, and the tables' credit if a place was looked up."""
    site = results.site
    if site is None:
        return None, None
    return None if site.agR is None else site.agR.code, None if site.place is None else sites.SOURCE
