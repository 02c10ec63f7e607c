"""The pushovers in the report and the workbook."""

import numpy as np

from khangchan.codes.tcvn9386.behaviour import GREATEST_OVERSTRENGTH
from khangchan.kinds.building_fragility.analysis.assessment import Assessment
from khangchan.kinds.building_fragility.analysis.cautions import MM, mechanism_words
from khangchan.kinds.building_fragility.analysis.failures import HOW
from khangchan.kinds.building_fragility.analysis.pushovers import Case
from khangchan.parts.capacity import capacity_blocks, capacity_sheet
from khangchan.parts.words import STOREY
from khangchan.report.document import Block, Bullets, Cell, Column, Paragraph, Section, Sheet, Table, Verdict
from khangchan.report.figures import Figure, Line, Mark, Plot, Points
from khangchan.structures.rc_frame.demands import AXES
from khangchan.text import Text, join

_PUSH = Column(Text("Đẩy dần", "Pushover"))
_TARGET = Text("Chuyển vị mục tiêu", "Target displacement")
_CAUSES: dict[str, Text] = {
    **HOW,
    "crushing": Text("vỡ lõi", "core crushes"),
    "rupture": Text("biến dạng cốt thép", "bar strain"),
    "strength-loss": Text("giảm độ bền", "strength lost"),
    "drift": Text("d~r~/h tới ngưỡng sụp đổ", "collapse drift"),
    "end-of-curve": Text("hết đường cong", "curve ends"),
}
_ECCENTRICITY = (
    "Độ lệch tâm ngẫu nhiên e bằng {e:.0%} kích thước sàn, về mỗi phía; các hình vẽ lấy phía bất lợi hơn. Mỗi phương "
    "được đẩy riêng, chưa tổ hợp theo 4.3.3.5.1(6).",
    "The accidental eccentricity e is {e:.0%} of the floor's size, to either side; the figures show the worse side. "
    "Each direction is pushed alone, without the combination of 4.3.3.5.1(6).",
)
_DEFINITIONS = (
    Text(
        "α~u~/α~1~ = V~u~/V~1~ (4.3.3.4.2.4). V~1~ là lực cắt đáy lớn nhất tới khi thanh cốt thép đầu tiên chảy; V~u~ "
        "là lực cắt đáy lớn nhất tới d~u~. Cột có cốt thép ở mặt bên còn tăng mô men sau khi chảy, nên nếu cột chảy "
        "trước thì tỷ số này lớn hơn so với mô hình khớp dẻo.",
        "α~u~/α~1~ = V~u~/V~1~ (4.3.3.4.2.4). V~1~ is the greatest base shear up to the first yield of a bar, and V~u~ "
        "the greatest up to d~u~. A column with side bars gains moment after it yields, so where a column yields first "
        "the ratio is higher than a model with plastic hinges gives.",
    ),
    Text(
        "μ = d~u~/d~y~, với d~y~ và T* của đường đàn dẻo lý tưởng có cùng diện tích tới d~u~. Theo B.5, q~μ~ = μ khi "
        "T* ≥ T~C~, và q~μ~ = 1 + (μ − 1)·T*/T~C~ khi T* nhỏ hơn.",
        "μ = d~u~/d~y~, with d~y~ and T* of the elasto-plastic curve of equal area up to d~u~. By B.5, q~μ~ = μ where "
        "T* ≥ T~C~, and q~μ~ = 1 + (μ − 1)·T*/T~C~ below it.",
    ),
    Text(
        "q = (α~u~/α~1~)·q~μ~, với α~u~/α~1~ không lấy quá giá trị tiêu chuẩn của hệ: cấu kiện yếu chảy sớm làm tỷ số "
        "này tăng mà khung không khỏe hơn. q đo độ dẻo chứ không đo độ bền. Nó không kể phần dư độ bền từ lực thiết kế "
        "tới V~1~, không có hệ số an toàn trên d~u~, và không thay cho q thiết kế của 5.2.2.2.",
        "q = (α~u~/α~1~)·q~μ~, with α~u~/α~1~ at most the standard's value for the system: a weak member that yields "
        "early raises the ratio, though the frame is no better. q measures ductility, not strength. It leaves out the "
        "reserve between the design force and V~1~, has no safety factor on d~u~, and does not replace the design q of "
        "5.2.2.2.",
    ),
)


def pushover_sections(assessment: Assessment) -> list[Section]:
    study, governing = assessment.study, assessment.governing
    method = Text(
        "Lực ngang đặt tại các tâm khối lượng, tỷ lệ với khối lượng (đều) hoặc với khối lượng nhân dạng cơ bản "
        "(4.3.3.4.2.2); nút kiểm soát là tâm khối lượng của mái. Chuyển vị cực hạn d~u~ là lúc sớm nhất mà {members}, "
        "lực cắt đáy giảm {loss:.0%}, hoặc một tầng lệch {drift:.1%}.",
        "The forces act at the centres of mass, in proportion to mass (uniform) or to mass times the fundamental mode "
        "(4.3.3.4.2.2); the control node is the roof's centre of mass. The ultimate displacement d~u~ is the first at "
        "which {members}, the base shear has fallen {loss:.0%}, or a storey drifts {drift:.1%}.",
        members=join(_member_criteria(assessment), ", "),
        loss=study.pushover.strength_loss,
        drift=study.analysis.collapse_drift,
    )
    steps = Text(
        "Phụ lục B cho trường hợp bất lợi nhất: {name}", "Annex B for the worst case: {name}", name=governing.name
    )
    blocks: list[Block] = [
        Paragraph(method),
        Paragraph(Text(*_ECCENTRICITY, e=study.pushover.accidental_eccentricity)),
        _curves_figure(assessment),
        _targets_table(assessment),
        _drifts_figure(assessment),
        _storeys_table(assessment, [governing]),
        Section(steps, capacity_blocks(governing.demand)),
    ]
    return [
        Section(Text("Đẩy dần và chuyển vị mục tiêu", "Pushover and target displacement"), blocks),
        Section(
            Text("Tỷ số vượt cường độ và hệ số ứng xử", "Overstrength and behaviour factor"),
            [Bullets(_DEFINITIONS), _factors_table(assessment), _standard_table(assessment)],
        ),
    ]


def _member_criteria(assessment: Assessment) -> list[Text]:
    study = assessment.study
    found = [Text("một lõi bê tông đạt ε~cu~", "a core reaches ε~cu~")]
    if study.analysis.tested:
        vi = "một dầm, cột, vách hoặc nút khung hết khả năng biến dạng"
        found = [Text(vi, "a beam, column, wall or joint uses up its capacity to deform")]
    if study.rupture_strain < np.inf:
        found.append(
            Text("một thanh cốt thép dãn {strain:.1%}", "a bar stretches {strain:.1%}", strain=study.rupture_strain)
        )
    return found


def sheets(assessment: Assessment) -> list[Sheet]:
    return [
        Sheet(_TARGET, _targets_table(assessment)),
        Sheet("q", _factors_table(assessment)),
        Sheet(Text("Các tầng", "Storeys"), _storeys_table(assessment, list(assessment.cases))),
        *(capacity_sheet(case.demand.capacity, case.name) for case in assessment.cases),
    ]


def _curves_figure(assessment: Assessment) -> Figure:
    plots = []
    for axis, name in enumerate(AXES):
        cases = [case for case in assessment.worse_sides if case.axis == axis]
        marks: list[Mark] = [
            Line(MM * case.push.displacement, case.push.base_shear, case.loading, index % 2, dashed=case.sense < 0)
            for index, case in enumerate(cases)
        ]
        events = {
            Text("Chảy đầu tiên", "First yield"): [(c, c.push.first_yield[1]) for c in cases if c.push.first_yield],
            Text("d~t~"): [(case, case.target) for case in cases if case.at_target],
            Text("d~u~"): [(case, case.push.ultimate.displacement) for case in cases],
        }
        for colour, (label, points) in enumerate(events.items(), 2):
            marks.append(
                Points([MM * at for _, at in points], [c.push.shear_at(at) for c, at in points], label, colour)
            )
        roof, shear = Text("Chuyển vị mái (mm)", "Roof displacement (mm)"), Text("Lực cắt đáy (kN)", "Base shear (kN)")
        plots.append(Plot(marks, roof, shear, name, x_range=(0, None), y_range=(0, None)))
    return Figure(Text("Các đường cong khả năng", "The capacity curves"), plots, columns=2, row_height=8.0)


def _drifts_figure(assessment: Assessment) -> Figure:
    storeys = np.arange(1, len(assessment.frame.building.storeys) + 1)
    plots = []
    for axis, name in enumerate(AXES):
        lines = [
            Line(100 * state.drifts, storeys, case.loading, index % 2, dashed=case.sense < 0, markers=True)
            for index, case in enumerate(assessment.worse_sides)
            if case.axis == axis and (state := case.at_target)
        ]
        plots.append(Plot(lines, Text("d~r~/h (%)"), STOREY, name, x_range=(0, None), whole_y=True))
    caption = Text(
        "Chuyển vị ngang tương đối giữa các tầng tại chuyển vị mục tiêu, ở biên bất lợi",
        "Storey drifts at the target, at the worse edge",
    )
    return Figure(caption, plots, columns=2)


def _targets_table(assessment: Assessment) -> Table:
    columns = [
        _PUSH,
        Column("T*", "s", ".3f"),
        Column(Text("d~t~"), "mm", ".1f"),
        Column(Text("d~t~ MMC"), "mm", ".1f"),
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
            MM * spread.mean if (spread := case.demand.uncertain.get("target_displacement")) else None,
            MM * case.push.ultimate.displacement,
            Verdict(Text("{usage:.2f}", usage=case.worst_usage), "pass" if case.worst_usage <= 1 else "fail"),
            None if case.at_target is None else float(case.at_target.drifts.max()),
            mechanism_words(case.at_target),
            mechanism_words(case.at_ultimate),
        ]
        for case in assessment.cases
    ]
    note = Text(
        "MMC là giá trị trung bình với phổ bất định; d~t~/d~u~ dùng trị lớn hơn của hai chuyển vị mục tiêu. "
        "Cơ chế tầng: quá nửa số cột của tầng đã chảy, và từ lúc chảy đầu "
        "tiên tầng đó nhận thêm ít nhất một nửa phần chuyển vị của các tầng khác (chia theo chiều cao).",
        "MMC is the mean under the uncertain spectrum, and d~t~/d~u~ takes the greater of the two targets. "
        "A storey is a mechanism if most of its columns have yielded, "
        "and since first yield it has also taken at least half of the other storeys' share of the displacement (by "
        "height).",
    )
    return Table(Text("Chuyển vị mục tiêu và cơ chế dẻo", "Target displacements and mechanisms"), columns, rows, note)


def _storeys_table(assessment: Assessment, cases: list[Case]) -> Table:
    quantities = (
        (Text("d~r~/h", "Drift"), ".2%"),
        (Text("Số cột chảy", "Columns yielded"), "d"),
        (Text("Số dầm chảy", "Beams yielded"), "d"),
    )
    columns = [
        Column(join([heading, Text(at)], ", "), "", form) for at in ("d~t~", "d~u~") for heading, form in quantities
    ]
    rows: list[list[Cell]] = []
    for case in cases:
        states = (case.at_target, case.at_ultimate)
        for storey in reversed(range(len(assessment.frame.building.storeys))):
            cells = [None if state is None else float(state[:3][part][storey]) for state in states for part in range(3)]
            rows.append([case.name, storey + 1, *cells])
    return Table(Text("Trạng thái của từng tầng", "The state of each storey"), [_PUSH, Column(STOREY), *columns], rows)


def _factors_table(assessment: Assessment) -> Table:
    columns = [
        _PUSH,
        Column(Text("Chảy đầu tiên", "First to yield")),
        Column(Text("V~1~"), "kN", ".1f"),
        Column(Text("V~u~"), "kN", ".1f"),
        Column(Text("α~u~/α~1~"), "", ".2f"),
        Column(Text("d~y~"), "mm", ".1f"),
        Column("T*", "s", ".3f"),
        *(Column(Text(symbol), "", ".2f") for symbol in ("μ", "q~μ~", "q", "q~b~")),
        Column(Text("d~u~ do", "d~u~ set by")),
    ]
    rows: list[list[Cell]] = [
        [
            case.name,
            case.push.first_yield[0] if case.push.first_yield else None,
            *case.factors._replace(yield_displacement=MM * case.factors.yield_displacement),
            join(filter(None, [_CAUSES[case.push.members_ultimate.cause], case.push.members_ultimate.member]), ", "),
        ]
        for case in assessment.cases
    ]
    note = Text(
        "Như q của tiêu chuẩn, bảng này coi như không có phá hoại giòn. Nếu một nút khung hay cột cạnh tường chèn phá "
        "hoại trước, hoặc một cấu kiện đạt khả năng chịu cắt trước khi chảy dẻo, q~b~ là q tính tới lúc đó.",
        "Like the standard's q, this table presumes no brittle failure. Where a joint or a column beside infill fails "
        "first, or a member reaches its shear strength before it yields, q~b~ is q up to then.",
    )
    return Table(Text("Vượt cường độ, độ dẻo và q", "Overstrength, ductility and q"), columns, rows, note)


def _standard_table(assessment: Assessment) -> Table:
    columns = [
        Column(Text("Phương", "Along")),
        Column(Text("α~u~/α~1~ của khung", "The frame's α~u~/α~1~"), "", ".2f"),
        Column(Text("α~u~/α~1~ tiêu chuẩn", "The standard's α~u~/α~1~"), "", ".2f"),
        Column(Text("q của khung", "The frame's q"), "", ".2f"),
        Column(Text("q tiêu chuẩn", "The standard's q"), "", ".2f"),
        Column(Text("Tính cho", "Taken as")),
    ]
    rows: list[list[Cell]] = []
    for index, (axis, found) in enumerate(assessment.behaviour.items()):
        kind = assessment.classification(index)
        regular = kind.regular_in_plan and kind.regular_in_elevation
        words = join(
            [
                kind.system,
                kind.ductility,
                Text("đều đặn", "regular") if regular else Text("không đều đặn", "irregular"),
            ],
            ", ",
        )
        rows.append([axis, found.overstrength, found.standard_overstrength, found.q, found.standard_q, words])
    note = Text(
        "Giá trị của khung là nhỏ nhất trong các lần đẩy. Khi thiết kế, α~u~/α~1~ không lấy quá {most} (5.2.2.2(8)). "
        "Hệ kết cấu và tính đều đặn được xác định từ mô hình; cấp độ dẻo lấy từ [spectrum], mặc định là DCM.",
        "The frame's values are the least of its pushovers. Design may use an α~u~/α~1~ of at most {most} "
        "(5.2.2.2(8)). System and regularity come from the model, and the class from [spectrum], DCM by default.",
        most=GREATEST_OVERSTRENGTH,
    )
    return Table(Text("So với tiêu chuẩn", "Beside the standard"), columns, rows, note)
