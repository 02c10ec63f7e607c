"""What the reports of a column and of a wall share."""

from khangchan.kinds.member.analysis.assessment import Member
from khangchan.kinds.member.analysis.column import ConcreteColumn
from khangchan.kinds.member.report import column, wall
from khangchan.kinds.member.report.drawings import bending_figure, capacity_figure, interaction_figure
from khangchan.kinds.member.report.words import (
    AXIAL,
    BENDING,
    CAPACITY_CURVE,
    CURVATURE,
    FAILURES,
    MOMENT,
    PEAK_SHEAR,
    STRENGTHS,
    ULTIMATE_DRIFT,
    values_table,
)
from khangchan.kinds.member.results import MemberResults
from khangchan.kinds.member.schema import Schema
from khangchan.parts.fragility.curves import STATE_NAMES
from khangchan.parts.fragility.states import DAMAGE_STATE, FAILURE_MODE
from khangchan.parts.sources import RECALLED_FORMULAS
from khangchan.parts.uncertainty.scalars import Shown
from khangchan.parts.words import METHOD_AND_ASSUMPTIONS, SUMMARY
from khangchan.report.conclusion import RECOMMENDATIONS, opening
from khangchan.report.document import Block, Bullets, Column, Paragraph, Section, Sheet, Table
from khangchan.text import Text, join

_DRIFT, _SHEAR = Text("Chuyển vị tương đối", "Drift"), Text("Lực ngang", "Lateral force")
_INTERACTION = Text("Biểu đồ tương tác", "Interaction diagram")
_STATES = Text("Các trạng thái giới hạn", "Limit states")
_MEDIANS = Text(
    "Các chuyển vị là giá trị trung vị; β là độ lệch chuẩn của lôgarit. Chúng không kể đến P-Δ, vốn có thể làm lực "
    "ngang giảm 20% sớm hơn.",
    "The drifts are medians, and β is the standard deviation of their logarithms. They leave out P-Δ, which may take a "
    "fifth of the lateral force sooner.",
)
_TOPPLED = Text("Ô trống: P-Δ đã lấy hết khả năng chịu lực ngang.", "An empty cell: it has taken all.")
_NO_VERDICT = Text(
    "Tính toán này chỉ xác định khả năng của cấu kiện, không so sánh với tác động nào, nên không kết luận đạt hay "
    "không đạt.",
    "This finds only what the member can take. No demand is set against it, so it neither passes nor fails.",
)
_USE = Text(
    "Không dùng trực tiếp các kết quả này làm giá trị thiết kế; cần kể thêm hệ số an toàn theo tiêu chuẩn áp dụng.",
    "Do not take these results as design values: the safety factors of the standard that applies are still to be "
    "added.",
)
_MORE_HOOPS = Text(
    "Tăng cốt đai hoặc bọc gia cường cột để tránh phá hoại do cắt, là dạng phá hoại giòn.",
    "Add hoops or jacket the column, to avoid a failure in shear, which is brittle.",
)
_BRITTLE_WALL = Text(
    "Nếu cần khả năng biến dạng lớn hơn, gia cường khả năng chịu cắt của tường để tường xoay lật trước khi bị cắt.",
    "For more capacity to deform, strengthen the wall in shear, so that it rocks before it shears.",
)


def subject(member: Member) -> Text:
    if isinstance(member, ConcreteColumn):
        return Text("Khả năng chịu lực ngang của cột bê tông cốt thép", "Lateral capacity of a concrete column")
    return Text("Khả năng chịu lực ngang trong mặt phẳng của tường gạch", "In-plane capacity of a brick wall")


def summary(results: MemberResults) -> list[Text]:
    headline = Text(
        "{failure}. Lực ngang lớn nhất là {peak} kN; lực này giảm 20% khi chuyển vị tương đối đạt {drift:.2%}.",
        "{failure}. The lateral force peaks at {peak} kN, and a fifth of it is lost at a drift of {drift:.2%}.",
        failure=FAILURES[results.failure],
        peak=results.peak_shear,
        drift=results.ultimate_drift,
    )
    states = [
        Text("{name} {drift:.2%}", name=name, drift=state.drift)
        for name, state in zip(STATE_NAMES, results.limit_states, strict=True)
    ]
    return [
        headline,
        Text("Chuyển vị tương đối ở mỗi mức hư hỏng: {all}", "Drift at each state of damage: {all}", all=join(states)),
    ]


def shown(results: MemberResults) -> dict[str, Shown]:
    at_state = "Chuyển vị tương đối ở mức “{name}”", "Drift at the state “{name}”"
    return {
        "peak_shear": Shown(PEAK_SHEAR, "kN"),
        "ultimate_drift": Shown(ULTIMATE_DRIFT, "%", 100),
        **{f"strengths.{mode}": Shown(_strength_name(mode), "kN") for mode in results.strengths},
        **{
            f"limit_states.{index}.drift": Shown(Text(*at_state, name=name), "%", 100)
            for index, name in enumerate(STATE_NAMES)
        },
    }


def sections(study: Schema, member: Member, results: MemberResults) -> list[Section]:
    if isinstance(member, ConcreteColumn):
        inputs, working, method = column.inputs(member), column.working(member), column.METHOD
        axial, bending = member.member.axial, column.BENDING
    else:
        assert study.masonry is not None
        inputs, working, method = wall.inputs(member, study.masonry), wall.working(member), wall.METHOD
        axial, bending = member.axial, wall.BENDING
    of_section: list[Block] = [Paragraph(bending), bending_figure(results), interaction_figure(results, axial)]
    return [
        Section(SUMMARY, [Paragraph(summary(results)[0]), _overview(results)], "summary"),
        Section(METHOD_AND_ASSUMPTIONS, [method], "basis"),
        *inputs,
        Section(Text("Tính toán khả năng chịu lực và biến dạng", "Working of the strength and the drifts"), [working]),
        Section(Text("Phân tích đẩy dần", "Pushover"), [capacity_figure(results), _states(results)]),
        Section(Text("Sự làm việc của tiết diện", "The section's behaviour"), of_section),
        Section("", [Paragraph(summary(results)[0]), Paragraph(_NO_VERDICT)], "conclusion"),
        Section(RECOMMENDATIONS, [Bullets(_advice(member))], "conclusion"),
        RECALLED_FORMULAS,
    ]


def _overview(results: MemberResults) -> Table:
    strengths = [(_strength_name(mode), strength, "kN") for mode, strength in results.strengths.items()]
    return values_table(
        (FAILURE_MODE, FAILURES[results.failure], ""),
        *strengths,
        (Text("{peak}, đã trừ P-Δ", "{peak}, net of P-Δ", peak=PEAK_SHEAR), results.peak_shear, "kN"),
        (ULTIMATE_DRIFT, round(100 * results.ultimate_drift, 2), "%"),
        caption="",
    )


def _strength_name(mode: str) -> Text:
    name = STRENGTHS[mode]
    return Text(f"Khả năng chịu lực ngang khi {name.vi.lower()}", f"Lateral strength in {name.en.lower()}")


def _advice(member: Member) -> list[Text]:
    if member.failure == "flexure":
        return [_USE]
    if isinstance(member, ConcreteColumn):
        return [_MORE_HOOPS, _USE]
    return [_BRITTLE_WALL, _USE]


def sheets(results: MemberResults) -> list[Sheet]:
    bending, interaction, moment = results.moment_curvature, results.interaction, Column(MOMENT, "kN·m")
    by_mode = [Column(STRENGTHS[mode], "kN") for mode in interaction.shear]
    curves = (
        (CAPACITY_CURVE, [Column(_DRIFT, "", ".5f"), Column(_SHEAR, "kN")], (results.drift, results.shear)),
        (BENDING, [Column(CURVATURE, "1/m"), moment], (bending.curvature, bending.moment)),
        (
            _INTERACTION,
            [Column(AXIAL, "kN"), moment, *by_mode],
            (interaction.axial, interaction.moment, *interaction.shear.values()),
        ),
    )
    return [
        Sheet(_STATES, _states(results)),
        *(
            Sheet(name, Table(name, columns, list(zip(*(each.tolist() for each in values), strict=True))))
            for name, columns, values in curves
        ),
    ]


def _states(results: MemberResults) -> Table:
    return Table(
        _STATES,
        [
            Column(DAMAGE_STATE),
            Column(Text("Bắt đầu khi", "Begins when")),
            Column(_DRIFT, "", ".2%"),
            Column(_SHEAR, "kN"),
            Column("β", "", ".2f"),
        ],
        [
            [name, opening(state.cause), state.drift, state.shear, state.beta]
            for name, state in zip(STATE_NAMES, results.limit_states, strict=True)
        ],
        join([_MEDIANS, *[_TOPPLED] * any(each.shear is None for each in results.limit_states)], " "),
    )
