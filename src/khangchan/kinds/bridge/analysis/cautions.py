"""What the reader of a bridge study must be warned of: inputs left unused, its piers, and its first mode."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from khangchan.arrays import Floats
from khangchan.assessment.pushover.pier import MemberCapacity, PierCapacity
from khangchan.fem.nonlinear.prepare import Prepared
from khangchan.kinds.bridge.analysis.failure import FAILED, WAYS, ShearFailure, each_of, pier_names, shear_failures
from khangchan.kinds.bridge.schema import Schema
from khangchan.parts.uncertainty.labels import input_labels
from khangchan.structures.bridge.model import BridgeModel
from khangchan.structures.concrete_member import MODE_NAMES, outside_tests
from khangchan.studyfile.quantities import uncertain_inputs
from khangchan.text import Hint, Text, join, key_hint

_SLIGHT_MASS = 0.1
_STRAIN_KEYS = ("spalling_strain", "crushing_strain", "rupture_strain", "strength_loss")
_CHOSEN = Text(
    "bài toán chọn mô hình theo quy trình đã công bố{key}.",
    "the study chooses the published model{key}.",
    key=key_hint('analysis.model = "published"'),
)
_NO_HOOPS = Text(
    "chưa nhập cốt đai{key} nên dùng mô hình theo quy trình đã công bố.",
    "with no hoops given{key}, the published model is kept.",
    key=key_hint("core_material"),
)


def unused_inputs(study: Schema, built: BridgeModel, capacities: Mapping[int, PierCapacity]) -> Iterator[Text]:
    sections = [pier.section for pier in study.bridge.piers]
    used = {name for each in sections for name in (each.cover_material, each.core_material, each.bar_material)}
    for name in study.materials:
        if name not in used:
            yield Text("Không trụ nào dùng vật liệu “{name}”.", "No pier uses the material “{name}”.", name=name)
    if idle := list(_idle_uncertainty(study)):
        labels = input_labels(study)
        yield Text(
            "Mô hình đã đối chiếu với thí nghiệm chỉ dùng cường độ f~c~ và f~y~ của vật liệu, nên bỏ qua độ bất định "
            "của: {names}{keys}.",
            "A tested pier takes only fc and fy from its materials, and so makes no use of these uncertain inputs: "
            "{names}{keys}.",
            names=join(labels[key] for key in idle),
            keys=key_hint(", ".join(idle)),
        )
    keys = [f"pushover.{key}" for key in _STRAIN_KEYS if key in study.pushover.model_fields_set]
    if ignoring := [pier for pier, member in enumerate(built.members) if keys and (member or pier not in capacities)]:
        yield Text(
            "Các tiêu chí đẩy dần đã nhập{keys} không áp dụng cho {names}, vì trạng thái giới hạn ở đó lấy theo khả "
            "năng của chính trụ hoặc được nhập trực tiếp. Các tiêu chí này chỉ dành cho mô hình theo quy trình đã "
            "công bố.",
            "No use is made of the pushover criteria given{keys} for {names}, whose limit states are the member's "
            "own, or are given. They serve only the published model.",
            keys=key_hint(", ".join(keys)),
            names=pier_names(ignoring),
        )


def _idle_uncertainty(study: Schema) -> Iterator[str]:
    if study.analysis.model != "tested":
        return
    sections = [pier.section for pier in study.bridge.piers]
    tested, published = (
        {
            name
            for each in sections
            if bool(each.hoops) == hooped
            for name in (each.cover_material, each.core_material, each.bar_material)
            if name
        }
        for hooped in (True, False)
    )
    for name in sorted(tested - published):
        keys = uncertain_inputs(study.materials[name], f"materials.{name}")
        yield from (key for key in keys if not key.endswith((".fc", ".fy")))
    yield from (key for key in uncertain_inputs(study.bridge, "bridge") if key.endswith(".eps_su"))


def pier_warnings(study: Schema, built: BridgeModel, capacities: Mapping[int, PierCapacity]) -> Iterator[Text]:
    if published := [pier for pier, member in enumerate(built.members) if member is None]:
        chosen = study.analysis.model == "published"
        yield Text(
            "Không kiểm tra cắt cho {names}: {why} Mô hình này cho độ cứng lớn hơn thí nghiệm, và đánh giá quá cao "
            "khả năng của trụ yếu về cắt.",
            "Shear is not checked in {names}: {why} That model is stiffer than the tests, and overrates a pier that is "
            "weak in shear.",
            names=pier_names(published),
            why=_CHOSEN if chosen else _NO_HOOPS,
        )
    outside: dict[Text, list[int]] = {}
    for pier, member in enumerate(built.members):
        if member and (found := outside_tests(member)):
            outside.setdefault(join(each.text for each in found), []).append(pier)
    for words, piers in outside.items():
        yield Text(
            "{names} nằm ngoài phạm vi các thí nghiệm mà mô hình đã được đối chiếu: {words}.",
            "{names} lies outside the tests that the model was checked against: {words}.",
            names=each_of(piers),
            words=words,
        )
    yield from _generous_states(study, capacities)


def shear_warnings(capacities: Mapping[int, PierCapacity], reasons: Sequence[ShearFailure]) -> Iterator[Text]:
    """One that only repeats `reasons` of the conclusion is a hint, so that a report says it once."""
    alike: dict[Text, list[ShearFailure]] = {}
    for each in shear_failures(capacities):
        words = Text(
            "phá hoại do {mode}, {way}: khả năng chịu cắt là {strength:.0f} kN{falling}, và trụ mất 20% khả năng "
            "chịu lực ở độ lệch {drift:.1%}",
            "fails in {mode}, {way}: its shear strength is {strength:.0f} kN{falling}, and it has lost a fifth of its "
            "resistance by a drift of {drift:.1%}",
            mode=MODE_NAMES[each.mode],
            way=WAYS[each.way],
            strength=each.strength,
            falling="" if each.mode == "shear" else Text(" rồi giảm dần khi chảy dẻo", " until yielding lowers it"),
            drift=each.drift,
        )
        alike.setdefault(words, []).append(each)
    for words, failures in alike.items():
        said = Hint if all(each in reasons for each in failures) else Text
        yield said("{piers} {words}.", piers=each_of([each.pier for each in failures]), words=words)


def _generous_states(study: Schema, capacities: Mapping[int, PierCapacity]) -> Iterator[Text]:
    for pier, capacity in capacities.items():
        if isinstance(capacity, MemberCapacity) and (given := study.given_states(pier)):
            own = capacity.earliest_states
            if given.medians[-1] > own[-1].rotation:
                yield Text(
                    "Trạng thái giới hạn cuối đã cho của trụ P{n}, {given:.2%}, vượt khả năng của nó: trụ mất 20% "
                    "khả năng chịu lực ở độ lệch {failed:.2%} và hư hỏng hoàn toàn ở {last:.2%}. Các giá trị đã cho "
                    "vẫn được dùng.",
                    "The last limit state given for pier P{n}, {given:.2%}, is past its capacity: it loses a fifth of "
                    "its strength at a drift of {failed:.2%}, and is destroyed at {last:.2%}. The given states are "
                    "used.",
                    n=pier + 1,
                    given=given.medians[-1],
                    failed=own[FAILED].rotation,
                    last=own[-1].rotation,
                )


def mode_warnings(prepared: Prepared) -> Iterator[Text]:
    horizontal = mass_shares(prepared)[:, :2].max(axis=1)
    if horizontal[0] < _SLIGHT_MASS <= horizontal.max():
        mode = int(np.argmax(horizontal >= _SLIGHT_MASS))
        yield Text(
            "Dạng dao động 1 chỉ huy động {share:.0%} khối lượng theo phương ngang, nên S~a~(T~1~) có thể dự báo kém. "
            "Dạng {mode} mới là dạng chính: nên thử lập đường cong theo {measure} và xem lại hai dạng dùng để tính "
            "cản{keys}.",
            "Mode 1 moves only {share:.0%} of the mass horizontally, so Sa(T1) may be a poor measure. Mode {mode} is "
            "the first that matters: try {measure} as the measure, and review the modes of the damping{keys}.",
            keys=key_hint("fragility.intensity, analysis.damping_modes"),
            share=horizontal[0],
            mode=mode + 1,
            measure=f"Sa({prepared.periods[mode]:.2f})",
        )


def mass_shares(prepared: Prepared) -> Floats:
    """(modes, 3), of the whole mass."""
    assert prepared.model.linear.masses is not None
    masses = prepared.model.linear.masses[:, :3]
    return np.asarray((prepared.shapes[:, :, :3] * masses).sum(axis=1) ** 2 / masses.sum(axis=0))
