"""The fitting, report and exports of fragility curves.

A kind with its own analyses calls `fit_fragility`, with `Runs.period` set so that the exports can name Sa(T1); one
with its own medians calls `given_fragility`. It puts the fit's `demand_models`, `fragility`, `collapse_model`,
`ranking`, `record_counts`, `state_probabilities`, `given_risk` and `warnings` in its results, and passes the fit to
`fragility_summary` (for the terminal), `fragility_sections`, `fragility_sheets` and `fragility_exports`. Its `outlook`
comes from `fitted_outlook`, or from `pushover_outlook` if it has no records.
"""

from khangchan.fragility import LimitStates, Runs
from khangchan.parts.fragility.calculations import FRAGILITY_SYMBOLS
from khangchan.parts.fragility.curves import CurveTable, FragilityOptions, LengthCurveTable
from khangchan.parts.fragility.exports import fragility_exports
from khangchan.parts.fragility.fit import FragilityFit
from khangchan.parts.fragility.fitting import fit_fragility, given_fragility
from khangchan.parts.fragility.hazard import load_hazard
from khangchan.parts.fragility.outlook import Fragility, fitted_outlook, pushed_fragility, pushover_outlook
from khangchan.parts.fragility.report import fragility_sections, fragility_sheets
from khangchan.parts.fragility.summary import fragility_conclusion, fragility_summary, summary_table

__all__ = [
    "FRAGILITY_SYMBOLS",
    "CurveTable",
    "Fragility",
    "FragilityFit",
    "FragilityOptions",
    "LengthCurveTable",
    "LimitStates",
    "Runs",
    "fit_fragility",
    "fitted_outlook",
    "fragility_conclusion",
    "fragility_exports",
    "fragility_sections",
    "fragility_sheets",
    "fragility_summary",
    "given_fragility",
    "load_hazard",
    "pushed_fragility",
    "pushover_outlook",
    "summary_table",
]
