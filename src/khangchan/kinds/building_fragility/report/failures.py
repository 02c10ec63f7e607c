"""Where and how the members fail, and the limit states that follow."""

from collections import defaultdict

import numpy as np

from khangchan.assessment.pushover.frame_limits import STATES, ULTIMATE, Checked
from khangchan.fem.nonlinear.results import MODES
from khangchan.kinds.building_fragility.analysis.assessment import Assessment
from khangchan.kinds.building_fragility.analysis.cautions import MM
from khangchan.kinds.building_fragility.analysis.failures import HOW, KINDS, limit_words
from khangchan.kinds.building_fragility.analysis.pushovers import Case
from khangchan.kinds.building_fragility.analysis.states import RECORD_DISPERSION
from khangchan.parts.building.drawings.setting_out import Plane, elevation_layout, whole_elevation_marks
from khangchan.parts.fragility.curves import STATE_NAMES
from khangchan.parts.fragility.states import FAILURE_MODE, LIMIT_STATE, PUSH, UNDAMAGED_COLOUR, state_colour
from khangchan.parts.sources import publication
from khangchan.parts.words import STOREY
from khangchan.report.document import Block, Cell, Column, Paragraph, Section, Sheet, Table, Verdict
from khangchan.report.figures import Figure, Mark, Plot, Points, Polygons, Segments, series
from khangchan.structures.layout.meshing import Meshed
from khangchan.text import Text, Words

_MOST_ROWS = 15
_TITLE = Text("Phá hoại và các trạng thái giới hạn", "Failure and limit states")
_STATE = Column(LIMIT_STATE)
_COLOURS = (UNDAMAGED_COLOUR, *map(state_colour, range(STATES)))
_HAZUS = publication(
    "FEMA, Hazus", Text("các giới hạn chuyển vị ngang tương đối giữa các tầng", "limits on storey drift")
)
_UNDAMAGED = Text("Chưa hư hỏng", "Undamaged")
_OF_MEMBERS = Text(
    "Nhà đạt một trạng thái khi dầm, cột, vách, nút khung hoặc ô chèn đầu tiên đạt nó; β là độ phân tán của khả năng "
    "đó. “Nhẹ” là chảy dẻo; “Vừa” là bong lớp bê tông bảo vệ hoặc đạt khả năng chịu cắt; “Nặng” là mất 20% độ bền; "
    "“Hoàn toàn” là gần hết độ bền. Lanh tô không quyết định trạng thái nào.",
    "The building reaches a state when its first beam, column, wall, joint or panel does, and β is the scatter of that "
    "capacity. Slight is yield; moderate is spalling, or the shear strength; extensive is the loss of a fifth of the "
    "strength; and complete of nearly all. Lintels set no state.",
)


def failure_sections(assessment: Assessment) -> list[Section]:
    blocks: list[Block] = [Paragraph(_source(assessment)), _states_table(assessment)]
    blocks += [_HAZUS] if assessment.states.source == "hazus" else []
    if assessment.study.analysis.tested:
        worst = assessment.governing
        blocks += [_damage_figure(assessment), _members_table([worst], _MOST_ROWS)]
        blocks += [table] if (table := _checks_table(assessment, _MOST_ROWS)).rows else []
    return [Section(_TITLE, blocks)]


def failure_sheets(assessment: Assessment) -> list[Sheet]:
    if not assessment.study.analysis.tested:
        return []
    sheets = [Sheet(Text("Phá hoại", "Failures"), _members_table(assessment.worse_sides, None))]
    checks = _checks_table(assessment, None)
    return [*sheets, Sheet(Text("Nút và cột", "Joints and columns"), checks)] if checks.rows else sheets


def _source(assessment: Assessment) -> Text:
    source = {
        "members": _OF_MEMBERS,
        "given": Text("Các trạng thái giới hạn được cho trong số liệu.", "The limit states are given in the study."),
        "hazus": Text(
            "Các trạng thái giới hạn lấy theo Hazus (FEMA), loại nhà {type}, mức thiết kế kháng chấn thấp. Chúng không "
            "suy ra từ cốt thép của nhà này.",
            "The limit states are those of Hazus (FEMA) for building type {type}, low-code design. They do not follow "
            "from this building's bars.",
            type=assessment.study.hazus_type(walls=bool(assessment.wall_periods)),
        ),
    }[assessment.states.source]
    if assessment.shaken is not None:
        return source
    return Text(
        "{source} Không có giản đồ, nên xác suất được tính từ trường hợp đẩy bất lợi nhất theo Phụ lục B của TCVN "
        "9386, cộng thêm độ phân tán giả định {beta:.2f} giữa các trận động đất.",
        "{source} With no records, the chances come from the worst pushover by Annex B, with an assumed dispersion of "
        "{beta:.2f} between earthquakes added.",
        source=source,
        beta=RECORD_DISPERSION,
    )


def _states_table(assessment: Assessment) -> Table:
    states, drifts = assessment.states, assessment.states.drifts
    columns = [_STATE, Column(Text("d~r~/h lớn nhất", "Greatest drift"), "", ".2%"), Column("β", "", ".2f")]
    names = drifts.names or range(1, len(drifts.medians) + 1)
    rows: list[list[Cell]] = [[*each] for each in zip(names, drifts.medians, drifts.betas, strict=True)]
    if states.governing:
        columns += [Column(Text("Cấu kiện đạt đầu tiên", "First to reach it")), Column(PUSH)]
        for row, (case, limit) in zip(rows, states.governing, strict=True):
            beyond = Text("{name} (ngoại suy)", "{name} (extrapolated)", name=case.name)
            row += [limit_words(limit), case.name if np.isfinite(limit.displacement) else beyond]
    return Table(Text("Các trạng thái giới hạn", "The limit states"), columns, rows)


def _damage_figure(assessment: Assessment) -> Figure:
    worst = (max((c for c in assessment.cases if c.axis == axis), key=lambda c: round(c.usage, 3)) for axis in range(2))
    caption = Text(
        "Hư hỏng tại d~u~ trong trường hợp đẩy bất lợi nhất theo mỗi phương; mọi khung được chiếu lên một mặt đứng",
        "Damage at d~u~ in the worst pushover along each direction, with all the frames seen in one elevation",
    )
    found = assessment.source.meshed
    across, height = elevation_layout(found)
    return Figure(caption, [_elevation(case, found) for case in worst], columns=across, row_height=height)


def _elevation(case: Case, meshed: Meshed) -> Plot:
    frame, found, at = case.push.frame, case.push.failures, case.push.ultimate.displacement * (1 + 1e-6)
    assert found is not None
    view = [case.axis, 2]
    ends = frame.building.model.coordinates[frame.joints][..., view]
    states, is_wall = (found.reached <= at).sum(axis=1), frame.kinds == "wall"
    seen = np.ptp(ends, axis=1).max(axis=1) > 0.01
    marks: list[Mark] = []
    if is_wall.any():
        reach = [
            member.section.outline.gross.depth / 2 * abs(np.cos(line.angle - case.axis * np.pi / 2))
            for line, member in zip(frame.lines, frame.concrete, strict=True)
        ]
        corners = ends[:, [0, 1, 1, 0]] + np.multiply.outer(reach, [[-1, 0], [-1, 0], [1, 0], [1, 0]])
        marks.append(Polygons(corners[is_wall], opacity=0.15))
    for state, name in enumerate((_UNDAMAGED, *STATE_NAMES)):
        if (own := (states == state) & seen).any():
            marks.append(Segments(ends[own], name, _COLOURS[state], 0.6 + 0.5 * state))
    sheared = [*ends[found.sheared <= at].mean(axis=1)]
    broken = [each.check for each in found.checked if np.interp(at, case.push.displacement, each.usage) >= 1]
    sheared += [each.place[view] for each in broken if each.kind in ("infill-shear", "captive-column")]
    joints = [each.place[view] for each in broken if each.kind == "joint"]
    for places, label, colour in (
        (sheared, Text("Phá hoại cắt", "Shear"), series(3)),
        (joints, Text("Phá hoại nút khung", "Joint"), series(4)),
    ):
        if places:
            x, y = np.transpose(places)
            marks.append(Points(x, y, label, colour))
    marks += whole_elevation_marks(meshed, Plane.along(np.zeros(2), case.axis * np.pi / 2))
    return Plot(marks, title=case.name, drawing=True)


def _members_table(cases: list[Case], most: int | None) -> Table:
    """Those of a storey that fail alike share a row, as do all such lintels. It gives the first of them."""
    columns = [
        Column(PUSH),
        Column(STOREY),
        Column(Text("Cấu kiện đầu tiên", "First member")),
        Column(Text("Số cấu kiện", "Members"), "", "d"),
        Column(FAILURE_MODE),
        *(Column(name, "mm", ".0f") for name in STATE_NAMES),
    ]
    rows: list[list[Cell]] = []
    for case in cases:
        frame, found = case.push.frame, case.push.failures
        assert found is not None
        groups: dict[tuple[int, str, int], list[int]] = defaultdict(list)
        for member in np.lexsort(found.reached.round(6).T[[0, 1, ULTIMATE]]).tolist():
            if np.isfinite(found.reached[member, 0]):
                kind = frame.kinds[member]
                groups[int(frame.storeys[member]) * (kind != "lintel"), kind, found.modes[member]].append(member)
        for (_, kind, mode), members in list(groups.items())[:most]:
            first = Text("{kind} {name}", kind=KINDS[kind], name=frame.lines[members[0]].name)
            reached = [float(MM * each) if each < np.inf else None for each in found.reached[members[0], :STATES]]
            count = len(np.unique(frame.stretches[members]))
            rows.append([case.name, int(frame.storeys[members[0]]) + 1, first, count, HOW[MODES[mode]], *reached])
    note = Text(
        "Chuyển vị mái khi cấu kiện đầu tiên của nhóm đạt từng trạng thái; ô trống là ngoài đường cong. Với cấu kiện "
        "chưa phá hoại, dạng phá hoại là dạng dự kiến.",
        "The roof's displacement when the first of the group reaches each state; a blank lies beyond the curve. For a "
        "member that has not failed, the way of failing is the one expected.",
    )
    return Table(Text("Các cấu kiện theo thứ tự phá hoại", "The members, in the order of failure"), columns, rows, note)


def _checks_table(assessment: Assessment, most: int | None) -> Table:
    worst: dict[tuple[str, str], tuple[float, Checked, Case]] = {}
    for case in assessment.cases:
        for each in case.push.failures.checked if case.push.failures else ():
            usage = float(np.interp(case.worst_target, case.push.displacement, each.usage))
            if (
                each.check.fails_at is not None
                and usage > worst.get(key := (each.check.kind, each.check.name), (0,))[0]
            ):
                worst[key] = usage, each, case
    columns = [
        Column(Text("Vị trí", "Place")),
        Column(Text("Kiểm tra", "Check")),
        Column(Text("Khả năng chịu cắt", "Shear strength"), "kN", ".0f"),
        Column(Text("Hệ số sử dụng tại d~t~", "Utilisation at d~t~")),
        Column(PUSH),
    ]
    rows: list[list[Cell]] = [
        [
            Text("{kind} {name}", kind=KINDS[each.check.kind], name=each.check.name),
            HOW[each.check.kind],
            each.check.strength,
            Verdict(Text("{usage:.2f}", usage=usage), "pass" if usage <= 1 else "fail"),
            case.name,
        ]
        for usage, each, case in sorted(worst.values(), key=lambda own: -round(own[0], 3))[:most]
    ]
    kinds = {kind for kind, _ in worst}
    note: Words = ""
    if "captive-column" in kinds:
        vi = "Với cột ngắn, hệ số sử dụng tính theo chuyển vị ngang tương đối giữa các tầng."
        note = Text(vi, "A short column's utilisation is that of the storey's drift.")
    caption = Text("Các nút khung bất lợi nhất", "The worst joints")
    if kinds - {"joint"}:
        caption = Text(
            "Các nút khung và cột cạnh tường chèn bất lợi nhất", "The worst joints, and columns beside infill"
        )
    return Table(caption, columns, rows, note)
