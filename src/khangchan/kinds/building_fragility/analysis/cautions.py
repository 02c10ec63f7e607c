"""What the reader of a frame's study must be told: its summary and its warnings."""

from collections.abc import Callable, Iterable, Iterator

from khangchan.assessment.pushover.frame import State
from khangchan.codes.tcvn9386.behaviour import GREATEST_OVERSTRENGTH
from khangchan.kinds.building_fragility.analysis.assessment import Assessment
from khangchan.kinds.building_fragility.analysis.conclusion import soft_storeys
from khangchan.kinds.building_fragility.analysis.failures import sheared_by_gravity
from khangchan.kinds.building_fragility.analysis.pushovers import Case
from khangchan.kinds.building_fragility.analysis.scope import scope_warnings
from khangchan.parts.building.infill.struts import strut_warnings
from khangchan.parts.building.plausibility import implausible_building
from khangchan.parts.building.premises.cautions import regularity_warnings
from khangchan.parts.uncertainty.labels import input_labels
from khangchan.structures.rc_frame.demands import AXES
from khangchan.structures.rc_frame.struts import strutted_panels
from khangchan.studyfile.quantities import uncertain_inputs
from khangchan.text import Hint, Text, first_few, join, key_hint

MM = 1000.0
LEAST_MASS_SHARE = 0.6
_USUAL_RESERVE = 1.5  # between the design force and first yield: the q that the standard allows with no ductility
NO_SHEAR_FAILURE = Text(
    "Mô hình không xét phá hoại cắt của dầm, cột, phá hoại nút khung và tuột neo. Phải kiểm tra riêng các dạng này; "
    "nếu chúng xảy ra trước thì độ dẻo, q và các đường cong ở đây thiên về không an toàn.",
    "Shear failure of beams and columns, joint failure and bond slip are not modelled. Check them separately: if they "
    "come first, the ductility, q and curves given here are unsafe.",
)
_TOP_STOREY = Text("tầng trên cùng được miễn theo 4.4.2.3(6)", "4.4.2.3(6) lets the top storey off")
_PAST_THE_TARGET = Text("chỉ sau chuyển vị mục tiêu", "only past the target displacement")
_CASE_WARNINGS: list[tuple[Callable[[Case], bool], str, str]] = [
    (
        lambda case: case.push.ultimate.cause == "end-of-curve",
        "Đẩy dần dừng trước khi đạt một tiêu chí cực hạn, nên độ dẻo và q chỉ là cận dưới: {cases}.",
        "The pushover stopped before any ultimate criterion, so ductility and q are lower bounds: {cases}.",
    ),
    (
        lambda case: case.push.verdict == "not-converged",
        "Đẩy dần không hội tụ trước ngưỡng sụp đổ; đường cong dừng ở bước cân bằng cuối: {cases}.",
        "The pushover failed to converge short of the collapse drift; its curve ends at the last equilibrium: {cases}.",
    ),
    (
        lambda case: not case.demand.results.reaches_150_percent,
        "Đường cong khả năng chưa tới 150% chuyển vị mục tiêu (4.3.3.4.2.3(1)): {cases}.",
        "The capacity curve ends short of 150% of the target displacement (4.3.3.4.2.3(1)): {cases}.",
    ),
    (
        lambda case: case.push.first_yield is None,
        "Khung hết khả năng chịu lực trước khi cốt thép chảy, nên không có α~u~/α~1~: {cases}.",
        "The capacity ends before any bar yields, so there is no α~u~/α~1~: {cases}.",
    ),
]


def mechanism_words(state: State | None) -> Text:
    if state is None:
        return Text("ngoài đường cong", "beyond the curve")
    if state.mechanism == "storey":
        return Text("cơ chế tầng {n}", "storey {n} mechanism", n=state.storey)
    return Text("chưa chảy dẻo", "no yield") if state.mechanism == "none" else Text("chảy dẻo phân tán", "distributed")


def warnings(assessment: Assessment) -> tuple[Text, ...]:
    """One that is also a reason of the conclusion is a hint, so that a report says it once."""
    shaken = assessment.shaken
    found = [
        *_of_model(assessment),
        *assessment.action.warnings,
        *assessment.frame.building.warnings,
        *regularity_warnings(assessment.premises.regularity),
        *implausible_building(assessment.source, max(mode.period for mode in assessment.modes)),
        *_of_structure(assessment),
        *_of_pushovers(assessment),
        *(
            assessment.outlook.warnings
            if shaken is None
            else (*shaken.record_set.warnings, *shaken.analyses.warnings, *shaken.fit.warnings)
        ),
    ]
    return tuple(dict.fromkeys(found))


def _of_model(assessment: Assessment) -> Iterator[Text]:
    if not assessment.study.analysis.tested:
        yield NO_SHEAR_FAILURE
        return
    yield from scope_warnings(assessment.structure, assessment.wall_periods)
    yield from strut_warnings(strutted_panels(assessment.structure.meshed.building))


def _of_structure(assessment: Assessment) -> Iterator[Text]:
    structure = assessment.structure
    if elastic := structure.members("elastic"):
        yield Hint(
            "{count} cấu kiện không phải dầm, cột bê tông chữ nhật, cột tròn hoặc vách bê tông suốt tầng được giữ đàn "
            "hồi: {names}. Nếu chúng chịu lực ngang và chảy dẻo hoặc mất ổn định, kết quả thiên về không an toàn.",
            "{count} members are not rectangular concrete beams or columns, round columns or storey-high concrete "
            "walls, and stay elastic: {names}. If they resist sway and would yield or buckle, these results are "
            "unsafe.",
            count=len(elastic),
            names=", ".join(first_few(elastic, 6)),
        )
    inputs = uncertain_inputs(assessment.study.building, "building")
    factors = [key for key in inputs if key.endswith("stiffness_factor") and ".infill[" not in key]
    if structure.frame.concrete:  # the modulus of its concrete follows from the strength
        moduli = {
            f"materials.{line.section.material.name}.E"
            for line in structure.frame.lines
            if line.section and line.section.material
        }
        factors += sorted(moduli & uncertain_inputs(assessment.study.materials, "materials").keys())
    if factors:
        yield Text(
            "Mô hình chia thớ tự kể đến vết nứt, nên không dùng các số liệu bất định sau: {keys}.",
            "Fibre members crack by themselves, and so make no use of these uncertain factors: {keys}.",
            keys=_named(assessment, factors),
        )
    if structure.bars.provisional:
        yield Hint(
            "Cốt thép của các tiết diện {names} chỉ là cách bố trí để ETABS tính thép{option}, không "
            "phải cốt thép thật. Cần nhập cốt thép theo bản vẽ{key}.",
            "The bars or hoops of sections {names} are only the pattern that ETABS designs from{option}, not real "
            "ones. Give those of the drawings{key}.",
            option=key_hint("Reinforcement to be Designed"),
            key=key_hint("[reinforcement]"),
            names=", ".join(first_few(structure.bars.provisional, 12)),
        )
    if structure.slabs_unbent:
        yield Text(
            "Bản sàn, bản thang và đường dốc chỉ truyền tải trọng vào dầm, không chịu uốn, nên độ cứng và độ bền của "
            "sàn không dầm bị bỏ qua. Cần cộng cốt thép sàn cùng làm việc vào cốt thép lớp trên của dầm.",
            "Slabs, stairs and ramps only pass their load to the beams, and do not bend, so a flat slab's stiffness "
            "and strength are left out. Add to the beams' top bars the slab bars that work with them.",
        )
    if assessment.shaken is None and (inputs := uncertain_inputs(assessment.study.structure_tables)):
        yield Text(
            "Không có giản đồ gia tốc nên các số liệu bất định này chỉ được lấy giá trị danh nghĩa: {keys}.",
            "With no records, these uncertain inputs are taken only at their nominal values: {keys}.",
            keys=_named(assessment, inputs),
        )
    if assessment.frame.model.struts is not None:
        yield Text(
            "α~u~/α~1~ và q ở đây gồm cả tường chèn; muốn dùng cho thiết kế (5.2.2.2), hãy tính khung không có tường "
            "chèn.",
            "α~u~/α~1~ and q here include the infill; for use in design (5.2.2.2), analyse the frame without it.",
        )
    for axis, mode in zip(AXES, assessment.modes, strict=True):
        if mode.mass_share < LEAST_MASS_SHARE:
            yield Text(
                "Dạng cơ bản theo phương {axis} chỉ huy động {share:.0%} khối lượng. Đẩy dần có thể đánh giá thấp ảnh "
                "hưởng của xoắn và các dạng cao (4.3.3.4.2.7).",
                "The fundamental mode along {axis} moves only {share:.0%} of the mass. A pushover may understate "
                "torsion and higher modes (4.3.3.4.2.7).",
                axis=axis,
                share=mode.mass_share,
            )


def _named(assessment: Assessment, keys: Iterable[str]) -> Text:
    labels = input_labels(assessment.study)
    return join(join([labels[key], key_hint(key)], "") for key in keys)


def _late_mechanisms(assessment: Assessment) -> Iterator[Text]:
    """Those that are no reason of the conclusion."""
    top, failing = len(assessment.frame.building.storeys), soft_storeys(assessment)
    soft: dict[int, list[Text]] = {}
    for case in assessment.cases:
        if (storey := case.at_ultimate.storey) and storey not in failing and top > 1:
            soft.setdefault(storey, []).append(case.name)
    for storey, names in sorted(soft.items()):
        yield Text(
            "Biến dạng dẻo tập trung ở tầng {n} (cơ chế tầng mềm, 4.4.2.3), nhưng {why}: {cases}.",
            "Plastic sway gathers in storey {n} (a soft-storey mechanism, 4.4.2.3), but {why}: {cases}.",
            n=storey,
            why=_TOP_STOREY if storey == top else _PAST_THE_TARGET,
            cases=join(names),
        )


def _of_pushovers(assessment: Assessment) -> Iterator[Text]:
    cases = assessment.cases
    first = cases[0].push.first_yield
    if first is not None and first[1] == 0:
        yield Hint(
            "Riêng tải trọng đứng đã làm chảy cốt thép của {name}, nên không có α~u~/α~1~. Hãy kiểm tra cốt thép.",
            "Gravity alone yields the bars of {name}, so there is no α~u~/α~1~. Check the bars.",
            name=first[0],
        )
    if sheared := sheared_by_gravity(cases):
        yield Hint(
            "Riêng tải trọng đứng đã vượt khả năng chịu cắt của {names}. Mô hình vẫn để chúng chịu tải đó, nên các kết "
            "quả ở đây không đáng tin. Hãy kiểm tra cốt đai và tải trọng.",
            "Gravity alone passes the shear strength of {names}. The model lets them go on carrying it, so these "
            "results cannot be relied on. Check the hoops and the loads.",
            names=", ".join(first_few(sheared, 6)),
        )
    for applies, vi, en in _CASE_WARNINGS:
        if names := [case.name for case in cases if applies(case)]:
            yield Text(vi, en, cases=join(names))
    yield from _late_mechanisms(assessment)
    for axis, found in assessment.behaviour.items():
        if (found.overstrength or 0) > GREATEST_OVERSTRENGTH:
            yield Text(
                "Dù đẩy dần cho giá trị lớn hơn, khi thiết kế không lấy α~u~/α~1~ quá {most} (5.2.2.2(8)).",
                "Although the pushover gives more, design may not use an α~u~/α~1~ above {most} (5.2.2.2(8)).",
                most=GREATEST_OVERSTRENGTH,
            )
        if found.q_brittle is not None and found.q is not None and found.q_brittle < found.q:
            yield Text(
                "Theo phương {axis}, q = {q:.2f} chỉ đúng khi đã ngăn được phá hoại giòn (nút khung, cắt, cột cạnh "
                "tường chèn); với hiện trạng nó xảy ra trước, và q chỉ là {brittle:.2f}.",
                "Along {axis}, q = {q:.2f} holds only once brittle failure (of joints, in shear, or beside infill) is "
                "prevented; as things stand it comes first, and q is only {brittle:.2f}.",
                axis=axis,
                q=found.q,
                brittle=found.q_brittle,
            )
        if found.q is not None and _USUAL_RESERVE * found.q < found.standard_q:
            yield Text(
                "Theo phương {axis}, q = {q:.2f} của khung nhỏ hơn {code:.2f} theo TCVN 9386; q này chưa kể phần dư "
                "độ bền từ lực thiết kế tới lúc chảy đầu tiên.",
                "Along {axis} the frame's q of {q:.2f} is below the standard's {code:.2f}; it leaves out any reserve "
                "between the design force and first yield.",
                axis=axis,
                q=found.q,
                code=found.standard_q,
            )
    worst = assessment.governing
    yield from (Text("{name}: {warning}", name=worst.name, warning=each) for each in worst.demand.warnings)
