"""What a `building` study warns of. A `Hint` is what its report gives as a reason of the conclusion instead."""

from collections.abc import Iterator

import numpy as np

from khangchan.assessment.checks import DriftCheck
from khangchan.assessment.cracking import ASSUMED_SHEAR_STRENGTH
from khangchan.assessment.modes import TOLERANCE, Truncation
from khangchan.assessment.system.classification import SystemResults
from khangchan.codes.tcvn9386 import buildings as clauses
from khangchan.kinds.building.analysis.checked import Checked
from khangchan.kinds.building.results import CrackedInfill, Recheck
from khangchan.parts.action import Action
from khangchan.parts.building.analysis import AnalysisTable
from khangchan.parts.building.premises.finding import Premises
from khangchan.structures.building import Building
from khangchan.structures.building.seismic import SeismicResponse
from khangchan.text import Hint, Text, join, key_hint
from khangchan.uncertainty import Propagation, Statistics

MODES_KEY = Hint(" (tăng analysis.modes, hoặc bỏ mục này)", " (raise analysis.modes, or remove it)")


def misuses_srss(seismic: SeismicResponse, analysis: AnalysisTable) -> bool:
    srss = seismic.method == "modal" and analysis.combination == "srss"
    return srss and not clauses.modes_are_independent(seismic.solved.periods)


def cap_would_pass(drift: DriftCheck) -> bool:
    return not drift.passes and drift.capped.design <= drift.limit


def analysis_warnings(
    seismic: SeismicResponse, action: Action, analysis: AnalysisTable, system: SystemResults
) -> list[Text]:
    """Where the analysis asked for is not the one that the standard wants for this building."""
    solved, warnings = seismic.solved, list[Text]()
    if misuses_srss(seismic, analysis):
        warnings.append(
            Hint(
                "Có các dạng dao động với chu kỳ chênh nhau dưới 10% nên 4.3.3.3.2 không cho dùng SRSS; hãy dùng CQC.",
                "Some periods are within 10% of each other, so 4.3.3.3.2 does not allow SRSS; use CQC.",
            )
        )
    if system.system.x != "torsionally-flexible" and solved.mass_ratios[0, 2] > solved.mass_ratios[0, :2].sum():
        warnings.append(
            Text(
                "Dạng dao động đầu tiên chủ yếu là xoắn: nhà có thể thuộc hệ dễ xoắn, với q nhỏ hơn (5.2.2.1).",
                "The first mode is mainly torsion: the system may be torsionally flexible, with a lower q (5.2.2.1).",
            )
        )
    if action.code().avg > clauses.VERTICAL_ACTION_THRESHOLD:
        warnings.append(
            Text(
                "a~vg~ > 0,25g: cần xét thành phần đứng cho các cấu kiện nêu trong 4.3.3.5.2; ở đây chưa xét.",
                "a~vg~ > 0.25 g: the members listed in 4.3.3.5.2 need the vertical action, which is not applied here.",
            )
        )
    return warnings


def storey_warnings(building: Building, premises: Premises) -> list[Text]:
    """Storeys whose results are zero, or mean less than they seem to."""
    warnings = []
    massless = [each.name for each in building.storeys if each.mass <= 0]
    if massless:
        warnings.append(
            Text(
                "Các tầng không có khối lượng nên không chịu lực động đất riêng: {names}.",
                "These storeys have no mass, and so no seismic force of their own: {names}.",
                names=", ".join(massless),
            )
        )
    base = premises.basement.storeys
    if still := [building.storeys[n].name for n in np.flatnonzero(premises.bracing.still) if n >= base]:
        warnings.append(
            Text(
                "Các tầng không có chuyển vị ngang tương đối: {names}. Chiều cao trong (4.11) vẫn kể cả chúng.",
                "These storeys do not drift: {names}. Heights in (4.11) still include them.",
                names=", ".join(still),
            )
        )
    return warnings


def truncation_warnings(truncation: Truncation | None, modes: int) -> Iterator[Text]:
    if truncation is not None and abs(truncation.error) > TOLERANCE:
        shear, drift = Text("lực cắt", "shear"), Text("chuyển vị ngang tương đối", "drift")
        yield Text(
            "Với {modes} dạng dao động, {quantity} của tầng {storey} theo phương {axis} sai khác {error:+.1%} so với "
            "khi lấy mọi dạng. Hãy tăng số dạng dao động{key}.",
            "With {modes} modes, the {quantity} of storey {storey} along {axis} is {error:+.1%} off that of all modes. "
            "Take more modes{key}.",
            key=MODES_KEY,
            modes=modes,
            quantity=shear if truncation.quantity == "shear" else drift,
            storey=truncation.storey,
            axis=truncation.axis,
            error=truncation.error,
        )


def recheck_causes(redone: Recheck) -> Iterator[Text]:
    if redone.objections:
        yield Text(
            "4.3.3.2.1 không cho dùng phương pháp phân tích lực ngang, nên các kiểm tra được làm lại bằng phân tích "
            "phổ phản ứng dạng dao động. {reasons}",
            "4.3.3.2.1 does not allow the lateral-force method, so the checks are redone by the modal one. {reasons}",
            reasons=join(redone.objections, " "),
        )
    if redone.uncracked:
        yield Text(
            "{count} cấu kiện bê tông có độ cứng của tiết diện chưa nứt, trái với 4.3.1(6), nên các kiểm tra được làm "
            "lại với một nửa độ cứng chống uốn và chống cắt của chúng (4.3.1(7)).",
            "{count} concrete members have their uncracked stiffness, against 4.3.1(6), so the checks are redone with "
            "half their stiffness in bending and shear (4.3.1(7)).",
            count=redone.uncracked,
        )
    if redone.infill is not None:
        yield _cracked_infill(redone.infill)


def _cracked_infill(infill: CrackedInfill) -> Text:
    assumed = Text(
        ", lấy bằng {value} MPa vì chưa cho cường độ chịu cắt{key}",
        ", taken as {value} MPa since no shear strength is given{key}",
        key=key_hint("shear_strength"),
        value=ASSUMED_SHEAR_STRENGTH,
    )
    if infill.earthquake == "design":
        when = Text("động đất thiết kế", "the design earthquake")
        what = Text("θ và nội lực thiết kế", "θ and the design forces")
    else:
        when, what = (
            Text("động đất dùng để kiểm tra hạn chế hư hỏng (4.4.3.2)", "the earthquake of 4.4.3.2"),
            Text("mọi kiểm tra", "all checks"),
        )
    return Text(
        "{count} ô chèn bị nứt trong {when}: ứng suất cắt ở {name} bằng {usage:.2f} lần cường độ{assumed}. Vì vậy "
        "{what} được tính lại với mọi ô chèn là thanh chống.",
        "{count} infill panels crack in {when}: the shear stress in {name} is {usage:.2f} times its strength{assumed}. "
        "So {what} are redone with every panel as struts.",
        count=infill.panels,
        when=when,
        name=infill.worst,
        usage=infill.usage,
        assumed=assumed if infill.strength_assumed else "",
        what=what,
    )


def recheck_warnings(own: Checked, redone: Recheck | None) -> Iterator[Text]:
    """Nothing where cracking a few members changes next to nothing."""
    if redone is None:
        return
    causes = join(recheck_causes(redone), " ")
    if redone.failure is not None:
        vi, en = "{causes} Không giải được mô hình đó. {cause}", "{causes} That model could not be solved. {cause}"
        yield Hint(vi, en, causes=causes, cause=redone.failure)
        return
    before, after = (
        np.array([(each.damage_drift.x.design, each.damage_drift.y.design) for each in storeys[own.base :]])
        for storeys in (own.storeys, redone.storeys)
    )
    turned = any((before.max(axis=0) > own.checks.drift.x.limit) != (after.max(axis=0) > own.checks.drift.x.limit))
    if redone.objections or redone.infill or turned or (np.abs(after - before) > TOLERANCE * before).any():
        yield Text(
            "{causes}Kết luận dựa trên phân tích được làm lại, với ν·d~r~/h = {after:.5f}; mô hình như đã cho có "
            "{before:.5f}{kept}.",
            "{causes}The conclusion rests on the analysis redone, where ν·d~r~/h = {after:.5f}; the model as given has "
            "{before:.5f}{kept}.",
            causes=Hint("{causes} ", causes=causes),
            kept=Hint(
                ", và chu kỳ, nội lực của nó được giữ nguyên", ", and its own periods and forces are left as they are"
            ),
            before=before.max(),
            after=after.max(),
        )


def check_warnings(checked: Checked) -> Iterator[Text]:
    """What a reader who only takes the forces away must still know."""
    checks = checked.checks
    if not checks.modal_mass.passes and checked.seismic.method == "modal":
        yield Hint(
            "Các dạng dao động chỉ chiếm {x:.1%} khối lượng theo X và {y:.1%} theo Y; hãy tăng analysis.modes.",
            "The modes hold only {x:.1%} of the mass along X and {y:.1%} along Y; raise analysis.modes.",
            x=checks.modal_mass.ratio.x,
            y=checks.modal_mass.ratio.y,
        )
    factors = [each.factor for _, each in checks.second_order.items()]
    if None in factors:
        yield Hint(
            "θ vượt 0,2 nên 4.4.2.2 đòi hỏi phân tích bậc hai với chuyển vị q·d~e~; ở đây chưa thực hiện.",
            "θ exceeds 0.2, so 4.4.2.2 asks for a second-order analysis at q·d~e~, which is not made here.",
        )
    elif factors != [1, 1]:
        rest = Text(", trừ phần P-Δ của mô hình đã kể", ", less what the model's P-delta has applied")
        yield Text(
            "θ vượt 0,1 nên phải kể đến hiệu ứng bậc hai (4.4.2.2). Nội lực thiết kế đã nhân với 1/(1 − θ){rest}; nội "
            "lực và chuyển vị của riêng phân tích động đất thì chưa.",
            "θ exceeds 0.1, so second-order effects count (4.4.2.2). The design forces include 1/(1 − θ){rest}; the "
            "forces and displacements of the seismic analysis alone do not.",
            rest="" if checks.second_order.x.in_model is None else rest,
        )
    for axis, drift in checks.drift.items():
        if cap_would_pass(drift):
            yield Text(
                "Theo phương {axis}, ν·d~r~/h = {value:.5f} không đạt, nhưng 4.3.4(1) cho phép giới hạn chuyển vị theo "
                "phổ đàn hồi, khi đó bằng {capped:.5f} và đạt.{how}",
                "Along {axis}, ν·d~r~/h = {value:.5f} fails, but 4.3.4(1) lets displacements be capped by the elastic "
                "spectrum's, which gives {capped:.5f} and a pass.{how}",
                how=Hint(
                    " Để kết luận như vậy, hãy cho analysis.cap_displacements = true.",
                    " To conclude from that, set analysis.cap_displacements = true.",
                ),
                axis=axis,
                value=drift.judged.design,
                capped=drift.capped.design,
            )
        at_edge = max(getattr(storey.edge_damage_drift, axis.lower()).design for storey in checked.storeys)
        if drift.judged != drift.value:
            at_edge *= drift.judged.design / drift.value.design
        if drift.passes and at_edge > drift.limit:
            yield Text(
                "Theo phương {axis}, ν·d~r~/h đạt tại tâm khối lượng nhưng tới {edge:.5f} ở mép sàn, vượt {limit}.",
                "Along {axis}, ν·d~r~/h passes at the centre of mass but is {edge:.5f} at an edge, over {limit}.",
                axis=axis,
                edge=at_edge,
                limit=drift.limit,
            )


def force_warnings(propagation: Propagation, forces: Statistics) -> list[Text]:
    """The cases are chosen to settle the storeys' responses, which a sensitive member may not follow."""
    error = float(np.max(forces.error / np.maximum(forces.mean, 1e-3 * forces.mean.max() + 1e-12)))
    if propagation.method != "converged" or error <= propagation.settings.tolerance:
        return []
    vi = "Sai số của giá trị trung bình của một số nội lực có thể tới {error:.2%}."
    return [Text(vi, "The means of some member forces have an error of up to {error:.2%}.", error=error)]
