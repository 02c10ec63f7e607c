"""The analyses that the standard does not allow a building."""

from khangchan.assessment.regularity.findings import Measure
from khangchan.codes.tcvn9386 import buildings as clauses
from khangchan.errors import InputError
from khangchan.fem.modes import SIGNIFICANT_MASS
from khangchan.parts.action import Action
from khangchan.parts.building.analysis import AnalysisTable
from khangchan.parts.building.premises.finding import Regularity
from khangchan.parts.building.premises.irregularities import irregularities_in_words
from khangchan.structures.building.seismic import SeismicResponse
from khangchan.text import Text, join


def require_allowed_method(
    seismic: SeismicResponse, action: Action, analysis: AnalysisTable, regularity: Regularity
) -> None:
    """A soft storey, which only the solution shows, is not refused: the checks are redone by the modal method."""
    _require_fundamental_modes(seismic, analysis)
    if analysis.method != "lateral-force":
        return
    plain = tuple(each for each in regularity.criteria if each.criterion not in ("stiffness", "stiffness-drop"))
    if objections := _objections(seismic, action, regularity, plain):
        raise InputError(
            Text(
                "4.3.3.2.1 không cho dùng phương pháp phân tích lực ngang. {reasons}",
                "4.3.3.2.1 does not allow the lateral-force method. {reasons}",
                reasons=join(objections, " "),
            ),
            Text('Hãy dùng method = "modal".', 'Use method = "modal".'),
            where="analysis.method",
        )


def _require_fundamental_modes(seismic: SeismicResponse, analysis: AnalysisTable) -> None:
    """Without a direction's fundamental mode, its T1 would be another mode's and its checks would pass on nothing."""
    if analysis.modes is None:
        return
    for axis, ratios in zip("XY", seismic.mass_ratios.T, strict=True):
        # The lateral-force method rests on T1 alone, so no mode left out may be able to outweigh the one taken.
        needed = 1 - ratios.sum() if analysis.method == "lateral-force" else SIGNIFICANT_MASS
        if ratios.max() < needed:
            raise InputError(
                Text(
                    "Các dạng dao động đã tính chỉ chiếm {share:.1%} khối lượng theo {axis}, "
                    "chưa đủ để xác định dạng dao động cơ bản của phương này.",
                    "The modes asked for hold only {share:.1%} of the mass along {axis}, "
                    "too little to find that direction's fundamental mode.",
                    share=float(ratios.sum()),
                    axis=axis,
                ),
                Text("Hãy tăng modes, hoặc bỏ mục này.", "Raise modes, or remove the key."),
                where="analysis.modes",
            )


def lateral_force_objections(seismic: SeismicResponse, action: Action, regularity: Regularity) -> tuple[Text, ...]:
    """Why 4.3.3.2.1(2) forbids the lateral-force method at the code values; nothing if it is allowed."""
    return _objections(seismic, action, regularity, regularity.criteria)


def _objections(
    seismic: SeismicResponse, action: Action, regularity: Regularity, criteria: tuple[Measure, ...]
) -> tuple[Text, ...]:
    limit = clauses.lateral_force_period_limit(float(action.code().TC))
    objections = [
        Text(
            "T~1~ = {period:.3f} s theo phương {axis} vượt min(4T~C~; 2 s) = {limit:.2f} s.",
            "T~1~ = {period:.3f} s along {axis} exceeds min(4T~C~, 2 s) = {limit:.2f} s.",
            period=period,
            axis=axis,
            limit=limit,
        )
        for axis, period in zip("XY", seismic.solved.periods[seismic.fundamental_modes], strict=True)
        if period > limit
    ]
    if regularity.declared_in_elevation is False:
        objections.append(
            Text("Nhà được khai báo là không đều đặn theo mặt đứng.", "It is declared irregular in elevation.")
        )
    return (*objections, *(() if regularity.in_elevation else irregularities_in_words(criteria, in_plan=False)))
