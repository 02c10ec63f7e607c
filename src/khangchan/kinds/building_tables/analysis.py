"""From ETABS's modal table to the base shear."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from khangchan.arrays import Floats
from khangchan.assessment.checks import ModalMassCheck
from khangchan.assessment.conclusion import Conclusion, Reason, conclude
from khangchan.assessment.directions import ByDirection, Direction, by_direction
from khangchan.assessment.plausibility import modal_table_figures
from khangchan.codes.tcvn9386 import buildings as clauses
from khangchan.errors import InputError
from khangchan.fem.combination import correlation
from khangchan.formats.etabs_tables import MassTable, ModalTable, read_mass, read_modes
from khangchan.formats.tables import TableFile, open_tables
from khangchan.kinds.building_tables.results import TablesChecks, TablesResults
from khangchan.kinds.building_tables.schema import Schema
from khangchan.parts.action import Action, resolve_action
from khangchan.parts.plausibility import plausibility_warnings
from khangchan.parts.uncertainty.propagation import propagation_results, propagation_warnings, response_detail
from khangchan.studyfile.kind import Context
from khangchan.studyfile.quantities import UncertainNumber
from khangchan.text import Hint, Text, key_hint
from khangchan.uncertainty import Propagation, propagate

AXES: tuple[Direction, Direction] = ("x", "y")
MASS_INPUT = "building.total_mass"

_MASS_DISAGREEMENT = 0.05
_ONLY_MODES = Reason(
    "incomplete",
    "model",
    Text("toàn nhà", "the building"),
    Text(
        "bảng dạng dao động chỉ cho lực cắt đáy; chưa kiểm tra được tính đều đặn, q, chuyển vị, θ và cấu kiện.",
        "a table of modes gives only the base shear; regularity, q, drifts, θ and members cannot be checked from it.",
    ),
    Text(
        "Xuất mô hình ETABS ra tệp văn bản .e2k và tính lại từ tệp đó{key}.",
        "Export the model as .e2k, and run the study from it{key}.",
        key=key_hint("building.etabs"),
    ),
)


@dataclass(frozen=True)
class Assessment:
    study: Schema
    action: Action
    modes: ModalTable
    masses: MassTable | None  # the workbook's, used or not
    propagation: Propagation
    results: TablesResults


def assess(study: Schema, context: Context) -> Assessment:
    tables = open_tables(context.path(study.building.etabs_tables))
    modes = read_modes(tables, study.building.modal_case)
    mass, masses, mass_warnings = _total_mass(tables, study.building.total_mass)
    action = resolve_action(study.site, study.spectrum)
    propagation = _base_shears(study, action, modes, mass)
    reached = by_direction(lambda axis: float(modes.mass_ratios[axis].sum()))
    results = TablesResults(
        warnings=(
            *plausibility_warnings(modal_table_figures(float(modes.periods.max()), float(mass))),
            *action.warnings,
            *dict.fromkeys((*modes.warnings, *mass_warnings)),
            *propagation_warnings(propagation),
            *_mode_warnings(modes, reached, study.analysis.combination),
        ),
        conclusion=_conclusion(reached),
        site=action.site,
        action=action.results,
        method=study.analysis.method,
        cases=propagation.cases,
        total_weight=propagation.total_weight,
        propagation=propagation_results(propagation),
        total_mass=float(mass),
        periods=tuple(modes.periods.tolist()),
        mass_ratios=modes.mass_ratios,
        base_shear=by_direction(lambda axis: propagation[axis].summary()),
        base_shear_detail=by_direction(lambda axis: response_detail(propagation[axis])),
        checks=TablesChecks(ModalMassCheck(reached, min(reached.x, reached.y) >= clauses.REQUIRED_MASS_RATIO)),
    )
    return Assessment(study, action, modes, masses, propagation, results)


def _conclusion(reached: ByDirection[float]) -> Conclusion:
    vi = "các dạng dao động chỉ chiếm {share:.1%} khối lượng, dưới mức 90% của 4.3.3.3.1(3)."
    en = "the modes hold only {share:.1%} of the mass, under the 90% of 4.3.3.3.1(3)."
    mend = Text("Tăng số dạng dao động trong ETABS và xuất lại.", "Ask ETABS for more modes and export again.")
    short = [
        Reason("fail", "modal_mass", Text("phương {axis}", "along {axis}", axis=axis), Text(vi, en, share=share), mend)
        for axis, share in reached.items()
        if share < clauses.REQUIRED_MASS_RATIO
    ]
    return conclude([*short, _ONLY_MODES], [Text("móng", "foundations")])


def _total_mass(tables: TableFile, given: float | None) -> tuple[float, MassTable | None, tuple[Text, ...]]:
    try:
        masses = read_mass(tables)
    except InputError:
        if given is None:
            raise
        return given, None, ()
    exported = sum(masses.masses)
    if given is None:
        return exported, masses, masses.warnings
    warning = Text(
        "Khối lượng đã cho{key}, {given:.1f} t, được dùng thay cho {exported:.1f} t của bảng ETABS{title}; chu kỳ vẫn "
        "là của ETABS.",
        "The given mass{key} of {given:.1f} t is used in place of the {exported:.1f} t of ETABS's table{title}; the "
        "periods stay ETABS's.",
        given=given,
        exported=exported,
        title=Hint(" “{title}”", title=masses.title),
        key=key_hint("total_mass"),
    )
    return given, masses, (warning,) if abs(given / exported - 1) > _MASS_DISAGREEMENT else ()


def _base_shears(study: Schema, action: Action, modes: ModalTable, mass: float) -> Propagation:
    rho = correlation(modes.periods, action.damping, study.analysis.combination)

    def shears(inputs: Mapping[str, Floats]) -> dict[str, Floats]:
        peaks: dict[str, Floats] = {}
        for axis in AXES:
            # Along the action every mode's base shear has the same sign, so the ratios are all that CQC needs.
            modal = action.parameters(inputs, axis).design(modes.periods) * modes.mass_ratios[axis]
            peaks[axis] = inputs.get(MASS_INPUT, float(mass)) * np.sqrt(((modal @ rho) * modal).sum(axis=1))
        return peaks

    variables = action.variables | ({MASS_INPUT: mass.variable} if isinstance(mass, UncertainNumber) else {})
    return propagate(shears, variables, study.uncertainty.settings())


def _mode_warnings(modes: ModalTable, reached: ByDirection[float], combination: str) -> list[Text]:
    """A report gives too little mass as a reason of its conclusion instead."""
    warnings: list[Text] = [
        Hint(
            "Các dạng dao động chỉ chiếm {share:.1%} khối lượng theo {axis}, dưới mức 90% của 4.3.3.3.1(3), nên lực "
            "cắt đáy bị thiếu. Hãy tăng số dạng dao động trong ETABS và xuất lại.",
            "The modes hold only {share:.1%} of the mass along {axis}, below the 90% of 4.3.3.3.1(3), so the base "
            "shear is too small. Ask ETABS for more modes and export again.",
            share=share,
            axis=axis,
        )
        for axis, share in reached.items()
        if share < clauses.REQUIRED_MASS_RATIO
    ]
    if combination == "srss" and not clauses.modes_are_independent(modes.periods):
        vi = "4.3.3.3.2 không cho dùng SRSS vì bảng có các chu kỳ chênh nhau dưới 10%; hãy dùng CQC."
        warnings.append(Text(vi, "4.3.3.3.2 forbids SRSS, as the table has periods within 10% of each other; use CQC."))
    first = {axis: ratios[0] for axis, ratios in modes.mass_ratios.items()}
    if first.get("rz", 0) > first["x"] + first["y"]:
        vi = "Dạng 1 trong bảng chủ yếu là xoắn: hãy kiểm tra xem có phải dùng q của hệ dễ xoắn không (5.2.2.1)."
        en = "The table's mode 1 is mainly torsion: check whether q must be a torsionally flexible system's (5.2.2.1)."
        warnings.append(Text(vi, en))
    return warnings
