"""The part of a bridge's report that states the limit states, and the pushovers behind those of the piers."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from khangchan.assessment.pushover.pier import MemberCapacity, PierCapacity, StrainCapacity
from khangchan.assessment.pushover.pier_limits import Curve, earliest
from khangchan.kinds.bridge.analysis.components import Component
from khangchan.kinds.bridge.report.structure import PIER
from khangchan.kinds.bridge.report.tested_piers import strength_marks, tested_blocks
from khangchan.parts.fragility.curves import STATE_NAMES
from khangchan.parts.words import DIRECTION, SOURCE, UNIT
from khangchan.report.document import Block, Cell, Column, Paragraph, Section, Sheet, Table
from khangchan.report.figures import Figure, Line, Mark, Plot, Points
from khangchan.text import Text, join

_EVENTS = (
    Text("Cốt thép chảy", "First bar yield"),
    Text("Vỡ lớp bảo vệ", "Cover spalling"),
    Text("Vỡ lõi", "Core crushing"),
    Text("Sụp đổ", "Collapse"),
)
_DRIFT = Text("Độ lệch", "Drift")
_SHEAR = Text("Lực cắt trụ", "Pier shear")
_MOST_PLOTTED = 8


def capacity_section(components: Mapping[str, Component], capacities: Mapping[int, PierCapacity]) -> Section:
    blocks: list[Block] = []
    if tested := {pier: each for pier, each in capacities.items() if isinstance(each, MemberCapacity)}:
        blocks += tested_blocks(tested)
    if published := {pier: each for pier, each in capacities.items() if isinstance(each, StrainCapacity)}:
        blocks += [_method(next(iter(published.values()))), _criteria_table(published), _onsets_table(published)]
    blocks += [_figure(pier, capacity) for pier, capacity in list(capacities.items())[:_MOST_PLOTTED]]
    return Section(Text("Các trạng thái giới hạn", "Limit states"), [*blocks, _states_table(components)])


def capacity_sheets(components: Mapping[str, Component], capacities: Mapping[int, PierCapacity]) -> list[Sheet]:
    sheets = [Sheet(Text("Trạng thái giới hạn", "Limit states"), _states_table(components))]
    if not capacities:
        return sheets
    for name, x, y, curves in (
        (
            Text("Đẩy dần", "Pushover"),
            Column(_DRIFT, "", ".5f"),
            Column(_SHEAR, "kN", ".1f"),
            {pier: capacity.pushovers for pier, capacity in capacities.items()},
        ),
        (
            Text("Mô men–độ cong", "Moment–curvature"),
            Column(Text("Độ cong", "Curvature"), "1/m", ".6f"),
            Column(Text("Mô men", "Moment"), "kN·m", ".1f"),
            {pier: capacity.moment_curvatures for pier, capacity in capacities.items()},
        ),
    ):
        rows: list[list[Cell]] = [
            [f"P{pier + 1}", direction, *point]
            for pier, each in curves.items()
            for direction, curve in each.items()
            for point in zip(curve.deformation.tolist(), curve.resistance.tolist(), strict=True)
        ]
        sheets.append(Sheet(name, Table(name, [Column(PIER), Column(DIRECTION), x, y], rows)))
    return sheets


def capacity_warnings(capacities: Mapping[int, PierCapacity]) -> Iterator[Text]:
    for pier, capacity in capacities.items():
        name = f"P{pier + 1}"
        for direction, curve in capacity.pushovers.items():
            if not curve.converged:
                yield Text(
                    "Đẩy dần {name} theo {direction} không hội tụ sau độ lệch {drift:.2%}; các trạng thái sau đó có "
                    "thể bị đánh giá quá cao.",
                    "The pushover of {name} along {direction} did not converge past a drift of {drift:.2%}; the "
                    "states beyond that may be overestimated.",
                    name=name,
                    direction=direction,
                    drift=curve.deformation[-1],
                )
        if isinstance(capacity, MemberCapacity):
            continue
        onsets = earliest(list(capacity.pushovers.values()))
        for state, onset in enumerate(onsets):
            if onset is not None:
                continue
            outcome = (
                Text("lấy độ lệch của trạng thái nặng hơn", "it takes the drift of the heavier state")
                if any(later is not None for later in onsets[state:])
                else Text("trụ không có đường cong cho trạng thái này", "the pier has no curve for it")
            )
            yield Text(
                "Đẩy dần {name} không đạt trạng thái “{event}” theo phương nào: {outcome}.",
                "No pushover of {name} reaches the state “{event}”: {outcome}.",
                name=name,
                event=_EVENTS[state],
                outcome=outcome,
            )


def _method(capacity: StrainCapacity) -> Paragraph:
    return Paragraph(
        Text(
            "Mô hình đã công bố. "
            "Từng trụ được đẩy tại đỉnh, trong mô hình cả cầu đã chịu tải trọng thường xuyên, theo cả hai chiều của X "
            "và Y. Biến dạng được đọc tại cốt thép, mặt ngoài bê tông và mép lõi. Sụp đổ là khi cốt thép đạt biến "
            "dạng giới hạn hoặc lực cắt trụ (đã trừ P-Δ) giảm {loss:.0%} so với đỉnh. Mỗi trạng thái lấy độ lệch nhỏ "
            "nhất trong bốn lần đẩy. Sau khi chảy, biến dạng tập trung tại tiết diện đầu trụ nên kết quả phụ thuộc số "
            "điểm tích phân: chiều dài L~p~ mà tiết diện đó đại diện nên gần với chiều dài khớp dẻo.",
            "The published model. "
            "Each pier is pushed at its top, in the whole bridge under gravity, both ways along X and along Y. Strains "
            "are read at the bars, the face and the edge of the core. Collapse is a bar at its limiting strain, or a "
            "fall of {loss:.0%} from the peak of the pier's shear, net of P-Δ. Each state takes the least drift of "
            "the four pushes. Past yield, strain gathers at the end section, so the result depends on the number of "
            "integration points: the length L~p~ that this section stands for should be near that of a plastic hinge.",
            loss=capacity.criteria.strength_loss,
        )
    )


def _criteria_table(capacities: Mapping[int, StrainCapacity]) -> Table:
    columns = [
        Column(PIER),
        Column(Text("Lực nén", "Compression"), "kN"),
        Column(Text("L~p~"), "m", ".2f"),
        *(Column(event, "ε", ".4f") for event in _EVENTS),
    ]
    rows: list[list[Cell]] = [
        [f"P{pier + 1}", each.compression, each.hinge_length, *each.criteria[: len(_EVENTS)]]
        for pier, each in capacities.items()
    ]
    return Table(Text("Biến dạng xác định mỗi trạng thái", "The strain that marks each state"), columns, rows)


def _onsets_table(capacities: Mapping[int, PierCapacity]) -> Table:
    columns = [
        Column(PIER),
        Column(DIRECTION),
        Column(Text("Lực cắt lớn nhất", "Peak shear"), "kN"),
        *(Column(event, "", ".3%") for event in _EVENTS),
    ]
    unreached = Text("chưa tới", "not reached")
    rows: list[list[Cell]] = [
        [f"P{pier + 1}", direction, curve.resistance.max(), *(unreached if at is None else at for at in curve.onsets)]
        for pier, capacity in capacities.items()
        for direction, curve in capacity.pushovers.items()
    ]
    return Table(Text("Độ lệch trụ khi đạt mỗi trạng thái", "The drift at which each state is reached"), columns, rows)


def _figure(pier: int, capacity: PierCapacity) -> Figure:
    tested = isinstance(capacity, MemberCapacity)
    events = STATE_NAMES if tested else _EVENTS
    strengths = strength_marks(capacity) if isinstance(capacity, MemberCapacity) else []
    bending = Plot(
        _marks(capacity.moment_curvatures, 1.0, events),
        Text("Độ cong (1/m)", "Curvature (1/m)"),
        Text("Mô men (kN·m)", "Moment (kN·m)"),
        y_range=(0, None),
    )
    pushes = Plot(
        [*strengths, *_marks(capacity.pushovers, 100.0, events)],
        Text("Độ lệch (%)", "Drift (%)"),
        Text("Lực cắt trụ (kN)", "Pier shear (kN)"),
        y_range=(0, None),
    )
    caption = Text(
        "Trụ P{n}: mô men–độ cong dưới lực nén tải trọng thường xuyên, và đẩy dần; X và Y là phương chuyển vị",
        "Pier P{n}: moment–curvature under its gravity load, and pushover; X and Y are the directions of sway",
        n=pier + 1,
    )
    return Figure(caption, [bending, pushes], columns=2, row_height=8.0)


def _marks(curves: Mapping[str, Curve], factor: float, events: Sequence[Text]) -> list[Mark]:
    marks: list[Mark] = [
        Line(
            factor * curve.deformation,
            curve.resistance,
            direction,
            "ink" if "X" in direction else "muted",
            dashed=direction.startswith("-"),
        )
        for direction, curve in curves.items()
    ]
    for state, event in enumerate(events):
        reached = [(at, curve) for curve in curves.values() if (at := curve.onsets[state]) is not None]
        if reached:
            heights = [np.interp(at, curve.deformation, curve.resistance) for at, curve in reached]
            marks.append(Points([factor * at for at, _ in reached], heights, event, state))
    return marks


def _states_table(components: Mapping[str, Component]) -> Table:
    columns = [
        Column(Text("Phản ứng", "Demand")),
        Column(UNIT),
        Column(Text("Trung vị, từ nhẹ đến nặng", "Medians, lightest first")),
        Column(Text("β~C~")),
        Column(SOURCE),
    ]
    rows: list[list[Cell]] = [
        [each.states.label, each.states.unit, join(each.states.medians), join(each.states.betas), each.source]
        for each in components.values()
    ]
    return Table(Text("Các trạng thái giới hạn được dùng", "The limit states used"), columns, rows)
