"""The pushovers in the report and the workbook."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from khangchan.kinds.building_fragility.analysis.assessment import Assessment
from khangchan.kinds.building_fragility.analysis.cautions import MM, mechanism_words
from khangchan.kinds.building_fragility.analysis.pushovers import PATTERNS, Case
from khangchan.kinds.building_fragility.report.behaviour import factors_table
from khangchan.parts.capacity import CAPACITY_SYMBOLS, capacity_blocks, capacity_sheet
from khangchan.parts.fragility.states import PUSH
from khangchan.parts.words import STOREY
from khangchan.report.document import Block, Cell, Column, Paragraph, Section, Sheet, Table, Verdict
from khangchan.report.figures import Figure, Line, Mark, Plot, Points, series
from khangchan.structures.rc_frame.demands import AXES
from khangchan.text import Text, join

_PUSH = Column(PUSH)
_TARGET = Text("Chuyển vị mục tiêu", "Target displacement")
_ECCENTRICITY = (
    "Độ lệch tâm ngẫu nhiên e bằng {e:.0%} kích thước sàn, về mỗi phía (+e và -e); các hình vẽ lấy phía bất lợi hơn.",
    "The accidental eccentricity e is {e:.0%} of the floor's size, to either side; the figures show the worse side.",
)
_CASES = Text(
    "Mỗi trường hợp đẩy được gọi theo chiều đẩy và cách phân bố lực. Mỗi phương được đẩy riêng, chưa tổ hợp theo "
    "4.3.3.5.1(6).",
    "Each pushover is named by its sense and its pattern. Each direction is pushed alone, without the combination of "
    "4.3.3.5.1(6).",
)
_SENSES = {1: Text("Chiều dương", "Positive"), -1: Text("Chiều âm", "Negative")}
_AT_THE_MEAN = Text(
    "Cột “trung bình” là d~t~ trung bình khi xét độ bất định của phổ; d~t~/d~u~ dùng trị lớn hơn trong hai giá trị.",
    "The mean is that of d~t~ under the uncertain spectrum, and d~t~/d~u~ takes the greater of the two targets.",
)
_MECHANISM = Text(
    "T* là chu kỳ của hệ một bậc tự do tương đương. Một tầng hình thành cơ chế khi quá nửa số cột của nó đã chảy dẻo "
    "và, kể từ lúc chảy đầu tiên, nó nhận thêm ít nhất một nửa phần chuyển vị của các tầng khác (chia theo chiều cao).",
    "T* is the period of the equivalent oscillator. A storey is a mechanism if most of its columns have yielded, and "
    "since first yield it has also taken at least half of the other storeys' share of the displacement (by height).",
)


def pushover_section(assessment: Assessment) -> Section:
    study, governing = assessment.study, assessment.governing
    method = Text(
        "Lực ngang đặt tại tâm khối lượng các sàn, theo hai cách phân bố (4.3.3.4.2.2): “đều”, tỷ lệ với khối lượng, "
        "và “dạng dao động”, tỷ lệ với khối lượng nhân chuyển vị trong dạng cơ bản. Nút khống chế là tâm khối lượng "
        "của mái. Chuyển vị mục tiêu d~t~ tính theo Phụ lục B của TCVN 9386. Chuyển vị cực hạn d~u~ là chuyển vị mái "
        "nhỏ nhất mà tại đó {members}, lực cắt đáy giảm {loss:.0%}, hoặc chuyển vị ngang tương đối giữa các tầng d~r~ "
        "đạt {drift:.1%} chiều cao tầng h.",
        "The forces act at the centres of mass, in proportion to mass (uniform) or to mass times the fundamental mode "
        "(modal), by 4.3.3.4.2.2. The control node is the roof's centre of mass, and the target d~t~ is that of Annex "
        "B. The ultimate displacement d~u~ is the first at which {members}, the base shear has fallen {loss:.0%}, or "
        "a storey's drift d~r~ reaches {drift:.1%} of its height h.",
        members=join(_member_criteria(assessment), ", "),
        loss=study.pushover.strength_loss,
        drift=study.analysis.collapse_drift,
    )
    share = study.pushover.accidental_eccentricity
    results: list[Block] = [
        Paragraph(method),
        Paragraph(join([_CASES, *([Text(*_ECCENTRICITY, e=share)] if share else [])], " ")),
        _curves_figure(assessment),
        _targets_table(assessment, with_mean=mean_governs(assessment.cases)),
        _drifts_figure(assessment),
        _storeys_table(assessment, [governing]),
    ]
    steps = Text(
        "Chuyển vị mục tiêu của trường hợp bất lợi nhất: {name}",
        "Annex B for the worst case: {name}",
        name=governing.name,
    )
    return Section(
        Text("Phân tích tĩnh phi tuyến (đẩy dần)", "Pushover and target displacement"),
        [
            Section(Text("Các trường hợp đẩy", "The pushovers"), results),
            Section(steps, capacity_blocks(governing.demand), symbols=CAPACITY_SYMBOLS),
        ],
    )


def mean_governs(cases: Sequence[Case]) -> bool:
    return any(case.worst_usage > case.usage * (1 + 1e-9) for case in cases)


def usage_cell(case: Case) -> Verdict:
    return Verdict(Text("{usage:.2f}", usage=case.worst_usage), "pass" if case.worst_usage <= 1 else "fail")


def _member_criteria(assessment: Assessment) -> list[Text]:
    study = assessment.study
    found = [Text("một lõi bê tông đạt ε~cu~", "a core reaches ε~cu~")]
    if study.analysis.tested:
        vi = "một dầm, cột, vách hoặc nút khung hết khả năng biến dạng"
        found = [Text(vi, "a beam, column, wall or joint uses up its capacity to deform")]
    if study.rupture_strain < np.inf:
        found.append(
            Text("một thanh cốt thép giãn {strain:.1%}", "a bar stretches {strain:.1%}", strain=study.rupture_strain)
        )
    return found


def sheets(assessment: Assessment) -> list[Sheet]:
    return [
        Sheet(_TARGET, _targets_table(assessment, with_mean=True)),
        Sheet("q", factors_table(assessment)),
        Sheet(Text("Các tầng", "Storeys"), _storeys_table(assessment, list(assessment.cases))),
        *(capacity_sheet(case.demand.capacity, case.name) for case in assessment.cases),
    ]


def _curves_figure(assessment: Assessment) -> Figure:
    plots = []
    for axis, name in enumerate(AXES):
        cases = [case for case in assessment.worse_sides if case.axis == axis]
        marks: list[Mark] = [_line(case, MM * case.push.displacement, case.push.base_shear) for case in cases]
        events = {
            Text("Cốt thép bắt đầu chảy", "First yield"): [
                (c, c.push.first_yield[1]) for c in cases if c.push.first_yield
            ],
            Text("Chuyển vị mục tiêu d~t~", "Target d~t~"): [(case, case.target) for case in cases if case.at_target],
            Text("Chuyển vị cực hạn d~u~", "Ultimate d~u~"): [
                (case, case.push.ultimate.displacement) for case in cases
            ],
        }
        for colour, (label, points) in enumerate(events.items(), 2):
            marks.append(
                Points([MM * at for _, at in points], [c.push.shear_at(at) for c, at in points], label, series(colour))
            )
        roof, shear = Text("Chuyển vị mái (mm)", "Roof displacement (mm)"), Text("Lực cắt đáy (kN)", "Base shear (kN)")
        plots.append(Plot(marks, roof, shear, _along(name), x_range=(0, None), y_range=(0, None)))
    return Figure(Text("Các đường cong khả năng", "The capacity curves"), plots, columns=2, row_height=8.0)


def _drifts_figure(assessment: Assessment) -> Figure:
    storeys = np.arange(1, len(assessment.frame.building.storeys) + 1)
    plots = []
    for axis, name in enumerate(AXES):
        lines = [
            _line(case, 100 * state.drifts, storeys, markers=True)
            for case in assessment.worse_sides
            if case.axis == axis and (state := case.at_target)
        ]
        plots.append(Plot(lines, Text("d~r~/h (%)"), STOREY, _along(name), x_range=(0, None), whole_y=True))
    caption = Text(
        "Chuyển vị ngang tương đối giữa các tầng tại chuyển vị mục tiêu, ở biên bất lợi",
        "Storey drifts at the target, at the worse edge",
    )
    return Figure(caption, plots, columns=2)


def _line(case: Case, x: ArrayLike, y: ArrayLike, *, markers: bool = False) -> Line:
    label = join([_SENSES[case.sense], PATTERNS[case.pattern]], ", ")
    return Line(x, y, label, series(list(PATTERNS).index(case.pattern)), case.sense < 0, markers)


def _along(axis: str) -> Text:
    return Text("Phương {axis}", "Along {axis}", axis=axis)


def _targets_table(assessment: Assessment, *, with_mean: bool) -> Table:
    columns = [
        _PUSH,
        Column("T*", "s", ".3f"),
        Column(Text("d~t~"), "mm", ".1f"),
        *[Column(Text("d~t~ trung bình", "Mean d~t~"), "mm", ".1f")] * with_mean,
        Column(Text("d~u~"), "mm", ".1f"),
        Column(Text("d~t~/d~u~")),
        Column(Text("d~r~/h tại d~t~", "Drift at d~t~"), "", ".2%"),
        Column(Text("Cơ chế tại d~t~", "Mechanism at d~t~")),
        Column(Text("Cơ chế tại d~u~", "Mechanism at d~u~")),
    ]
    rows: list[list[Cell]] = [
        [
            case.name,
            case.demand.results.period,
            MM * case.target,
            *[MM * spread.mean if (spread := case.demand.uncertain.get("target_displacement")) else None] * with_mean,
            MM * case.push.ultimate.displacement,
            usage_cell(case),
            None if case.at_target is None else float(case.at_target.drifts.max()),
            mechanism_words(case.at_target),
            mechanism_words(case.at_ultimate),
        ]
        for case in assessment.cases
    ]
    note = join([*[_AT_THE_MEAN] * with_mean, _MECHANISM], " ")
    return Table(Text("Chuyển vị mục tiêu và cơ chế dẻo", "Target displacements and mechanisms"), columns, rows, note)


def _storeys_table(assessment: Assessment, cases: list[Case]) -> Table:
    quantities = (
        (Text("d~r~/h", "Drift"), ".2%"),
        (Text("Số cột chảy dẻo", "Columns yielded"), "d"),
        (Text("Số dầm chảy dẻo", "Beams yielded"), "d"),
    )
    columns = [
        Column(Text("{what} tại {at}", "{what} at {at}", what=heading, at=Text(at)), "", form)
        for at in ("d~t~", "d~u~")
        for heading, form in quantities
    ]
    rows: list[list[Cell]] = []
    for case in cases:
        states = (case.at_target, case.at_ultimate)
        for storey in reversed(range(len(assessment.frame.building.storeys))):
            cells = [None if state is None else float(state[:3][part][storey]) for state in states for part in range(3)]
            rows.append([case.name, storey + 1, *cells])
    return Table(Text("Trạng thái của từng tầng", "The state of each storey"), [_PUSH, Column(STOREY), *columns], rows)
