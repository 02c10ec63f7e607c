"""What the analysis of the whole building, and its premises, give the conclusion."""

from collections.abc import Iterator

import numpy as np

from khangchan.assessment.checks import Checks
from khangchan.assessment.conclusion import Reason
from khangchan.assessment.infill.storeys import LARGEST_SHIFT
from khangchan.codes.tcvn9386 import buildings as clauses
from khangchan.codes.tcvn9386.masonry import AG_URM
from khangchan.kinds.building.analysis.assessment import Assessment
from khangchan.kinds.building.analysis.cautions import MODES_KEY, cap_would_pass, misuses_srss
from khangchan.kinds.building.analysis.checked import Checked
from khangchan.kinds.building.results import Recheck
from khangchan.parts.building.etabs.schema import ImportResults
from khangchan.parts.building.premises.admitted import excessive_q
from khangchan.parts.building.selection import ranges
from khangchan.structures.building.soundness import stability_warnings
from khangchan.text import Hint, Text, key_hint
from khangchan.units import G

_MODEL = Text("mô hình", "the model")
_BY_MEAN = Text(" (trung bình MMC)", " (the MMC mean)")
_ANALYSIS = Text("phân tích", "the analysis")
_MORE_MODES = Text("Tăng số dạng dao động{key}.", "Take more modes{key}.", key=MODES_KEY)


def premise_reasons(assessment: Assessment) -> list[Reason]:
    checked, results = assessment.checked, assessment.results
    return [
        *_drift(checked.checks),
        *_second_order(checked.checks),
        *_modes(checked),
        *_action(assessment),
        *_infill(checked, float(assessment.study.analysis.accidental_eccentricity)),
        *_not_redone(results.recheck),
        *_left_out(results.imported),
        *_soundness(assessment),
    ]


def _along(axis: str) -> Text:
    return Text("phương {axis}", "along {axis}", axis=axis)


def _place(storey: str, axis: str) -> Text:
    return Text("tầng {storey}, {along}", "storey {storey}, {along}", storey=storey, along=_along(axis))


def _drift(checks: Checks) -> Iterator[Reason]:
    for axis, drift in checks.drift.items():
        if not drift.passes:
            finding = Text(
                "ν·d~r~/h = {value:.5f}{mean} vượt giới hạn {limit} (4.4.3.2).",
                "ν·d~r~/h = {value:.5f}{mean} is over the limit of {limit} (4.4.3.2).",
                mean=_BY_MEAN if drift.judged.code <= drift.limit else "",
                value=drift.judged.design,
                limit=drift.limit,
            )
            capped = Text(
                "; hoặc giới hạn chuyển vị theo phổ đàn hồi{key}, như 4.3.4(1) cho phép",
                "; or cap the displacements by the elastic spectrum{key}, as 4.3.4(1) allows",
                key=key_hint("cap_displacements = true"),
            )
            mend = Text(
                "Tăng độ cứng ngang của tầng: tăng tiết diện cột, dầm, hoặc thêm vách{other}.",
                "Stiffen the storey with deeper columns and beams, or with walls{other}.",
                other=capped if cap_would_pass(drift) else "",
            )
            yield Reason("fail", "drift", _place(drift.storey, axis), finding, mend, drift.judged.design / drift.limit)


def _second_order(checks: Checks) -> Iterator[Reason]:
    for axis, check in checks.second_order.items():
        theta, place = check.judged.design, _place(check.storey, axis)
        if theta > clauses.THETA_LIMIT:
            finding = Text(
                "θ = {theta:.3f} vượt 0,3 (4.4.2.2(4)).", "θ = {theta:.3f} is over 0.3 (4.4.2.2(4)).", theta=theta
            )
            mend = Text(
                "Tăng độ cứng ngang của tầng, hoặc giảm trọng lượng nhà.",
                "Stiffen the storey, or lighten the building.",
            )
            yield Reason("fail", "second_order", place, finding, mend, theta / clauses.THETA_LIMIT)
        elif theta > clauses.THETA_APPROXIMATE:
            finding = Text(
                "θ = {theta:.3f} vượt 0,2 nên không được dùng hệ số 1/(1 − θ) (4.4.2.2(3)).",
                "θ = {theta:.3f} is over 0.2, so the factor 1/(1 − θ) may not be used (4.4.2.2(3)).",
                theta=theta,
            )
            mend = Text(
                "Tăng độ cứng ngang để θ ≤ 0,2, hoặc phân tích bậc hai với chuyển vị q·d~e~.",
                "Stiffen the storey until θ ≤ 0.2, or make a second-order analysis at the displacements q·d~e~.",
            )
            yield Reason("incomplete", "second_order", place, finding, mend, theta / clauses.THETA_APPROXIMATE)


def _modes(checked: Checked) -> Iterator[Reason]:
    if checked.truncation is None:
        return
    mass = checked.checks.modal_mass
    if not mass.passes:
        finding = Text(
            "các dạng dao động chỉ chiếm {x:.1%} khối lượng theo X và {y:.1%} theo Y; cần 90% (4.3.3.3.1(3)).",
            "the modes hold only {x:.1%} of the mass along X and {y:.1%} along Y; 90% is needed (4.3.3.3.1(3)).",
            x=mass.ratio.x,
            y=mass.ratio.y,
        )
        yield Reason("fail", "modal_mass", _ANALYSIS, finding, _MORE_MODES)
    for (axis, drift), gains in zip(checked.checks.drift.items(), checked.truncation.drift_gain, strict=True):
        name = "damage_drift" if drift.judged == drift.value else "capped_damage_drift"
        whole = np.multiply([getattr(getattr(each, name), axis.lower()).design for each in checked.storeys], gains)
        if drift.passes and whole.max() > drift.limit:
            finding = Text(
                "với mọi dạng dao động, ν·d~r~/h sẽ vào khoảng {value:.5f}, vượt giới hạn {limit} (4.4.3.2).",
                "with all modes ν·d~r~/h would be about {value:.5f}, over the limit of {limit} (4.4.3.2).",
                value=whole.max(),
                limit=drift.limit,
            )
            mend = Text("Tăng số dạng dao động{key}.", "Take more modes{key}.", key=key_hint("analysis.modes"))
            place = _place(checked.storeys[whole.argmax()].name, axis)
            yield Reason("incomplete", "higher_modes", place, finding, mend, float(whole.max() / drift.limit))


def _action(assessment: Assessment) -> Iterator[Reason]:
    action = assessment.action
    for each in excessive_q(assessment.premises, action):
        place, usage = _along(each.axis), each.used / each.limit
        yield Reason(
            "incomplete" if each.needs_DCH else "fail", "behaviour_factor", place, each.finding, each.mend, usage
        )
    if action.forbids_its_masonry:
        finding = Text(
            "khối xây không có cốt thép ở nơi a~g~·S = {value:.3f}g, vượt 0,20g (9.3(3)).",
            "unreinforced masonry where a~g~·S = {value:.3f} g, over 0.20 g (9.3(3)).",
            value=action.ground_acceleration / G,
        )
        mend = Text("Dùng khối xây bị hạn chế biến dạng hoặc có cốt thép.", "Use confined or reinforced masonry.")
        place = Text("hệ kết cấu", "the structural system")
        yield Reason("fail", "unreinforced_masonry", place, finding, mend, action.ground_acceleration / AG_URM)
    if misuses_srss(assessment.checked.seismic, assessment.study.analysis):
        finding = Text(
            "dùng SRSS cho các dạng dao động có chu kỳ chênh nhau dưới 10% (4.3.3.3.2).",
            "SRSS is used for modes whose periods are within 10% of each other (4.3.3.3.2).",
        )
        mend = Text("Dùng tổ hợp CQC{key}.", "Use the CQC{key}.", key=key_hint('combination = "cqc"'))
        yield Reason("incomplete", "modal_combination", _ANALYSIS, finding, mend)


def _infill(checked: Checked, eccentricity: float) -> Iterator[Reason]:
    for axis, rows in () if checked.infill is None else checked.infill.storeys.items():
        for storey, own in zip(checked.storeys, rows, strict=True):
            if own.soft and own.eta is None:
                finding = Text(
                    "tường chèn giảm đột ngột, nhưng thiếu cường độ để tính η (4.3.6.3.2).",
                    "the infill lessens abruptly, but η cannot be found without its strength (4.3.6.3.2).",
                )
                mend = Text(
                    "Cho cường độ chịu cắt của tường chèn{key}.",
                    "Give the infill's shear strength{key}.",
                    key=key_hint("shear_strength"),
                )
                yield Reason("incomplete", "infill_in_elevation", _place(storey.name, axis), finding, mend)
        shifts = np.array([each.eccentricity for each in rows])
        if shifts.max() > LARGEST_SHIFT and eccentricity < 2 * clauses.ACCIDENTAL_ECCENTRICITY:
            finding = Text(
                "tường chèn tăng độ lệch tâm thêm {shift:.0%} kích thước sàn, và sự thiếu tin cậy của nó chưa được xét "
                "(4.3.6.3.1).",
                "the infill adds {shift:.0%} of the floor's size to the eccentricity, and its unreliability is not "
                "allowed for (4.3.6.3.1).",
                shift=shifts.max(),
            )
            mend = Text(
                "Nhân đôi độ lệch tâm ngẫu nhiên{key}, hoặc bố trí tường chèn đối xứng hơn.",
                "Double the accidental eccentricity{key}, or lay the infill out more evenly.",
                key=key_hint("accidental_eccentricity = 0.1"),
            )
            yield Reason("incomplete", "infill_in_plan", _place(ranges(shifts > LARGEST_SHIFT), axis), finding, mend)


def _not_redone(redone: Recheck | None) -> Iterator[Reason]:
    if redone is not None and redone.failure is not None:
        finding = Text(
            "mất ổn định khi kể đến nứt (4.3.1(6)). {cause}",
            "it does not stand once cracked (4.3.1(6)). {cause}",
            cause=redone.failure,
        )
        mend = Text(
            "Tăng độ cứng ngang, và khai báo độ cứng đã nứt ngay trong mô hình.",
            "Stiffen the structure, and give the model its cracked stiffness.",
        )
        yield Reason("fail", "cracked_model", _MODEL, finding, mend)


def _left_out(imported: ImportResults | None) -> Iterator[Reason]:
    if imported is None:
        return
    # A grid does not pay for importing the ETABS reader.
    from khangchan.formats.e2k.effects import NONE

    mend = Text(
        "Mô hình lại phần này trong ETABS theo cách mà chương trình đọc được.",
        "Model this part in ETABS in a way that can be imported.",
    )
    for each in imported.left_out:
        if each.effect != NONE:
            finding = Text(
                "bị bỏ qua khi nhập: {what}; số lượng {count}.{effect}",
                "left out of the import: {what}; count {count}.{effect}",
                what=each.what,
                count=each.count,
                effect=Hint(" {effect}", effect=each.effect or ""),
            )
            yield Reason("incomplete", "left_out", Text("{file}", file=imported.file), finding, mend)


def _soundness(assessment: Assessment) -> Iterator[Reason]:
    mend = Text("Sửa liên kết của các cấu kiện này trong mô hình.", "Mend these members' connections in the model.")
    for doubt in stability_warnings(assessment.seismic.solved):
        finding = Text("kết quả chưa đáng tin. {doubt}", "its results are in doubt. {doubt}", doubt=doubt)
        yield Reason("incomplete", "soundness", _MODEL, finding, mend)
