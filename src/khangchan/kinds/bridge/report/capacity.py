"""The part of a bridge's report that states the limit states, and the pushovers behind those of the piers."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from khangchan.assessment.pushover.pier import MemberCapacity, PierCapacity, StrainCapacity
from khangchan.assessment.pushover.pier_limits import Curve, earliest
from khangchan.kinds.bridge.analysis.components import Component
from khangchan.kinds.bridge.analysis.failure import pier_names
from khangchan.kinds.bridge.report.piers import PIER
from khangchan.kinds.bridge.report.published_piers import EVENTS, published_section
from khangchan.kinds.bridge.report.tested_piers import strength_marks, tested_sections
from khangchan.kinds.bridge.schema import Schema
from khangchan.parts.fragility.curves import STATE_NAMES
from khangchan.parts.fragility.tables import capacity_table
from khangchan.parts.words import DIRECTION
from khangchan.report.document import Block, Cell, Column, Paragraph, Section, Sheet, Table
from khangchan.report.figures import Figure, Line, Mark, Plot, Points, damage_state, direction
from khangchan.text import Text

_DRIFT = Text("Độ lệch", "Drift")
_SHEAR = Text("Lực cắt trụ", "Pier shear")
_MOST_PLOTTED = 8


def capacity_section(
    study: Schema, components: Mapping[str, Component], capacities: Mapping[int, PierCapacity]
) -> Section:
    sections: list[Section] = []
    if tested := {pier: each for pier, each in capacities.items() if isinstance(each, MemberCapacity)}:
        sections += tested_sections(tested)
    if published := {pier: each for pier, each in capacities.items() if isinstance(each, StrainCapacity)}:
        sections.append(published_section(published))
    groups = _alike(capacities)
    plots: list[Block] = [_figure(piers, capacities[piers[0]]) for piers in groups[:_MOST_PLOTTED]]
    if groups[_MOST_PLOTTED:]:
        plots.append(
            Paragraph(
                Text(
                    "Đường cong của các trụ còn lại có trong tệp tables.xlsx.",
                    "tables.xlsx has the other piers' curves.",
                )
            )
        )
    sections += [
        Section(Text("Đường cong khả năng của trụ", "The piers' capacity curves"), plots),
        Section(
            Text("Các trạng thái giới hạn được dùng", "The limit states used"),
            [_states_table(components), *_dispersions(study, capacities)],
        ),
    ]
    return Section(Text("Khả năng chịu lực và biến dạng của trụ, gối", "Capacity of the piers and bearings"), sections)


def _dispersions(study: Schema, capacities: Mapping[int, PierCapacity]) -> Iterator[Paragraph]:
    """Where the piers' βC come from, unless the study gives them."""
    found = [each for pier, each in capacities.items() if not study.given_states(pier)]
    if "betas" in study.pushover.model_fields_set:
        return
    if any(isinstance(each, MemberCapacity) for each in found):
        yield Paragraph(
            Text(
                "Với trụ theo mô hình đã đối chiếu, β~C~ khi chảy dẻo, phá hoại cắt và cốt dọc mất ổn định là độ phân "
                "tán của các thí nghiệm; β~C~ khi bong lớp bảo vệ và ở mức “Hoàn toàn” là giá trị giả thiết.",
                "For a tested pier, β~C~ at yield, shear failure and buckling is the scatter of the tests; at "
                "spalling and at “Complete” it is assumed.",
            )
        )
    if any(isinstance(each, StrainCapacity) for each in found):
        yield Paragraph(
            Text(
                "Với trụ theo quy trình đã công bố, β~C~ là giá trị giả thiết.",
                "For a published pier, β~C~ is assumed.",
            )
        )


def _alike(capacities: Mapping[int, PierCapacity]) -> list[list[int]]:
    """Piers whose pushovers agree to three figures, as mirrored ones do once each push is swapped for its opposite."""
    groups: dict[tuple[str, ...], list[int]] = {}
    for pier, capacity in capacities.items():
        pushes = (
            way[1] + " ".join(f"{each or 0:.3g}" for each in (curve.resistance.max(), *curve.onsets))
            for way, curve in capacity.pushovers.items()
        )
        groups.setdefault(tuple(sorted(pushes)), []).append(pier)
    return list(groups.values())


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
            [f"P{pier + 1}", way, *point]
            for pier, each in curves.items()
            for way, curve in each.items()
            for point in zip(curve.deformation.tolist(), curve.resistance.tolist(), strict=True)
        ]
        sheets.append(Sheet(name, Table(name, [Column(PIER), Column(DIRECTION), x, y], rows)))
    return sheets


def capacity_warnings(capacities: Mapping[int, PierCapacity]) -> Iterator[Text]:
    unreached: dict[tuple[int, bool], list[int]] = {}
    for pier, capacity in capacities.items():
        name = f"P{pier + 1}"
        for way, curve in capacity.pushovers.items():
            if not curve.converged:
                yield Text(
                    "Đẩy dần {name} theo {direction} không hội tụ sau độ lệch {drift:.2%}; các trạng thái sau đó có "
                    "thể bị đánh giá quá cao.",
                    "The pushover of {name} along {direction} did not converge past a drift of {drift:.2%}; the "
                    "states beyond that may be overestimated.",
                    name=name,
                    direction=way,
                    drift=curve.deformation[-1],
                )
        if isinstance(capacity, MemberCapacity):
            continue
        onsets = earliest(list(capacity.pushovers.values()))
        for state in (state for state, onset in enumerate(onsets) if onset is None):
            unreached.setdefault((state, any(later is not None for later in onsets[state:])), []).append(pier)
    for (state, passed), piers in unreached.items():
        yield Text(
            "Khi đẩy dần {names}, trạng thái “{event}” không xảy ra theo phương nào: {outcome}.",
            "No pushover of {names} reaches the state “{event}”: {outcome}.",
            names=pier_names(piers),
            event=EVENTS[state],
            outcome=Text("lấy độ lệch của trạng thái nặng hơn", "it takes the drift of the heavier state")
            if passed
            else Text("trụ không có đường cong cho trạng thái này", "the pier has no curve for it"),
        )


def _figure(piers: Sequence[int], capacity: PierCapacity) -> Figure:
    strengths = strength_marks(capacity) if isinstance(capacity, MemberCapacity) else []
    bending = Plot(
        _marks(capacity.moment_curvatures, 1.0),
        Text("Độ cong (1/m)", "Curvature (1/m)"),
        Text("Mô men (kN·m)", "Moment (kN·m)"),
        y_range=(0, None),
    )
    pushes = Plot(
        [*strengths, *_marks(capacity.pushovers, 100.0)],
        Text("Độ lệch (%)", "Drift (%)"),
        Text("Lực cắt trụ (kN)", "Pier shear (kN)"),
        y_range=(0, None),
    )
    caption = Text(
        "Trụ P{n}: quan hệ mô men – độ cong và đường cong đẩy dần theo từng phương chuyển vị; các điểm là trạng thái "
        "giới hạn{alike}",
        "Pier P{n}: moment–curvature under its gravity load, and pushover; X and Y are the directions of sway, and "
        "the points are limit states{alike}",
        n=piers[0] + 1,
        alike=Text("; {names} có kết quả tương tự", "; so too {names}", names=pier_names(piers[1:]))
        if piers[1:]
        else "",
    )
    return Figure(caption, [bending, pushes], columns=2, row_height=8.0)


def _marks(curves: Mapping[str, Curve], factor: float) -> list[Mark]:
    marks: list[Mark] = [
        Line(
            factor * curve.deformation,
            curve.resistance,
            way,
            direction("XY".index(way[-1])),
            dashed=way.startswith("-"),
        )
        for way, curve in curves.items()
    ]
    for state, event in enumerate(STATE_NAMES):
        reached = [(at, curve) for curve in curves.values() if (at := curve.onsets[state]) is not None]
        if reached:
            heights = [np.interp(at, curve.deformation, curve.resistance) for at, curve in reached]
            marks.append(Points([factor * at for at, _ in reached], heights, event, damage_state(state)))
    return marks


def _states_table(components: Mapping[str, Component]) -> Table:
    return capacity_table(
        {key: each.states for key, each in components.items()}, {key: each.source for key, each in components.items()}
    )
