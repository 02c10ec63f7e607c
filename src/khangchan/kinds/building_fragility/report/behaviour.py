"""The overstrength and the behaviour factor that the pushovers show, beside the standard's."""

from collections.abc import Iterator

from khangchan.kinds.building_fragility.analysis.assessment import Assessment
from khangchan.kinds.building_fragility.analysis.cautions import MM
from khangchan.kinds.building_fragility.analysis.failures import HOW
from khangchan.kinds.building_fragility.analysis.pushovers import Case
from khangchan.parts.action.schema import SYSTEM_NAMES
from khangchan.parts.action.symbols import MEANINGS
from khangchan.parts.fragility.states import PUSH
from khangchan.parts.words import DIRECTION
from khangchan.report.document import Block, Calculation, Cell, Column, Paragraph, Section, Table
from khangchan.structures.rc_frame.demands import AXES
from khangchan.text import Text, join

_CAUSES: dict[str, Text] = {
    **HOW,
    "crushing": Text("nén vỡ lõi bê tông", "core crushes"),
    "rupture": Text("biến dạng cốt thép", "bar strain"),
    "strength-loss": Text("lực cắt đáy suy giảm", "strength lost"),
    "drift": Text("d~r~/h tới ngưỡng sụp đổ", "collapse drift"),
    "end-of-curve": Text("hết đường cong", "curve ends"),
}
_MEANING = Text(
    "Hệ số q dưới đây đo độ dẻo chứ không đo độ bền. Nó không kể phần dư độ bền từ lực thiết kế tới lúc cốt thép bắt "
    "đầu chảy, không có hệ số an toàn trên d~u~, và không thay cho q thiết kế của 5.2.2.2. Mỗi phương lấy giá trị nhỏ "
    "nhất trong các trường hợp đẩy.",
    "The q below measures ductility, not strength. It leaves out the reserve between the design force and first "
    "yield, has no safety factor on d~u~, and does not replace the design q of 5.2.2.2. Each direction takes the "
    "least of its pushovers.",
)
_OVERSTRENGTH = Text(
    "Cấu kiện yếu chảy sớm làm α~u~/α~1~ tăng mà khung không khỏe hơn, nên khi tính q, tỷ số này không lấy quá giá "
    "trị theo TCVN 9386. Cột có cốt thép ở mặt bên còn tăng mô men sau khi chảy, nên nếu cột chảy trước thì tỷ số này "
    "lớn hơn so với mô hình khớp dẻo.",
    "A weak member that yields early raises α~u~/α~1~ though the frame is no better, so q takes no more of it than "
    "the standard does. A column with side bars gains moment after it yields, so where a column yields first the "
    "ratio is higher than plastic hinges give.",
)
_SYMBOLS = {
    "T~C~": MEANINGS["T~C~"],
    "V~1~": Text(
        "lực cắt đáy lớn nhất tới khi thanh cốt thép đầu tiên chảy",
        "greatest base shear up to the first yield of a bar",
    ),
    "V~u~": Text("lực cắt đáy lớn nhất tới d~u~", "greatest base shear up to d~u~"),
    "d~u~": Text("chuyển vị cực hạn của mái", "ultimate displacement of the roof"),
    "d~y~": Text(
        "chuyển vị chảy của đường đàn dẻo lý tưởng có cùng diện tích tới d~u~",
        "yield displacement of the elasto-plastic curve of equal area up to d~u~",
    ),
    "T*": Text("chu kỳ ứng với đường đàn dẻo lý tưởng đó", "period of that elasto-plastic curve"),
    "μ": Text("hệ số dẻo theo chuyển vị", "displacement ductility"),
    "q~μ~": Text("phần của hệ số ứng xử do độ dẻo", "the part of the behaviour factor that ductility gives"),
    "q": Text("hệ số ứng xử", "behaviour factor"),
    "r": Text("tỷ số vượt cường độ α~u~/α~1~ theo đẩy dần", "the overstrength ratio α~u~/α~1~ of the pushover"),
    "r~0~": Text("tỷ số α~u~/α~1~ của hệ kết cấu theo TCVN 9386", "the standard's α~u~/α~1~ for the system"),
}


def behaviour_section(assessment: Assessment) -> Section:
    blocks: list[Block] = [Paragraph(_MEANING), Paragraph(_OVERSTRENGTH), *_workings(assessment)]
    blocks += [factors_table(assessment), _standard_table(assessment)]
    heading = Text("Tỷ số vượt cường độ và hệ số ứng xử", "Overstrength and behaviour factor")
    return Section(heading, blocks, symbols=_SYMBOLS)


def _workings(assessment: Assessment) -> Iterator[Calculation]:
    for axis, found in enumerate(assessment.behaviour.values()):
        case = min((each for each in assessment.cases if each.axis == axis), key=lambda each: round(each.factors.q, 4))
        yield _working(case, found.standard_overstrength, float(assessment.action.code().TC))


def _working(case: Case, usual: float, TC: float) -> Calculation:
    own = case.factors
    formula = "μ = max(d~u~/d~y~; 1); q~μ~ = 1 + (μ − 1)·min(T*/T~C~; 1); "
    numbers = "μ = max({du:.1f}/{dy:.1f}; 1) = {ductility:.2f}; "
    numbers += "q~μ~ = 1 + ({ductility:.2f} − 1)·min({period:.3f}/{TC:.2f}; 1) = {q_ductility:.2f}; "
    if own.overstrength is None:
        formula, numbers = formula + "q = q~μ~", numbers + "q = {q:.2f}"
    else:
        formula += "r = V~u~/V~1~; q = min(r; r~0~)·q~μ~"
        numbers += "r = {peak_shear:.1f}/{first_yield_shear:.1f} = {overstrength:.2f}; "
        numbers += "q = min({overstrength:.2f}; {usual:.2f})·{q_ductility:.2f} = {q:.2f}"
    du, dy = MM * case.push.members_ultimate.displacement, MM * own.yield_displacement
    return Calculation(
        Text(
            "Hệ số ứng xử nhỏ nhất theo phương {axis}: trường hợp {name}",
            "The least behaviour factor along {axis}: pushed {name}",
            axis=AXES[case.axis],
            name=case.name,
        ),
        Text(formula),
        Text(numbers, **own._asdict(), du=du, dy=dy, usual=usual, TC=TC),
        "4.3.3.4.2.4; B.5",
    )


def factors_table(assessment: Assessment) -> Table:
    brittle = any(case.factors.q_brittle is not None for case in assessment.cases)
    columns = [
        Column(PUSH),
        Column(Text("Chảy đầu tiên", "First to yield")),
        Column(Text("V~1~"), "kN", ".1f"),
        Column(Text("V~u~"), "kN", ".1f"),
        Column(Text("α~u~/α~1~"), "", ".2f"),
        Column(Text("d~y~"), "mm", ".1f"),
        Column("T*", "s", ".3f"),
        *(Column(Text(symbol), "", ".2f") for symbol in ("μ", "q~μ~", "q", *["q~b~"] * brittle)),
        Column(Text("d~u~ do", "d~u~ set by")),
    ]
    rows: list[list[Cell]] = [
        [
            case.name,
            case.push.first_yield[0] if case.push.first_yield else None,
            *case.factors._replace(yield_displacement=MM * case.factors.yield_displacement)[: None if brittle else -1],
            join(filter(None, [_CAUSES[case.push.members_ultimate.cause], case.push.members_ultimate.member]), ", "),
        ]
        for case in assessment.cases
    ]
    note = Text(
        "Như trong TCVN 9386, q được tính khi không có phá hoại giòn. Nếu một nút khung hay cột cạnh tường chèn phá "
        "hoại trước, hoặc một cấu kiện đạt khả năng chịu cắt trước khi chảy dẻo, q~b~ là q tính tới lúc đó.",
        "Like the standard's, q presumes no brittle failure. Where a joint or a column beside infill fails first, or "
        "a member reaches its shear strength before it yields, q~b~ is q up to then.",
    )
    caption = Text("Tỷ số vượt cường độ, độ dẻo và hệ số ứng xử", "Overstrength, ductility and q")
    return Table(caption, columns, rows, note if brittle else "")


def _standard_table(assessment: Assessment) -> Table:
    columns = [
        Column(DIRECTION),
        Column(Text("α~u~/α~1~ theo đẩy dần", "The frame's α~u~/α~1~"), "", ".2f"),
        Column(Text("α~u~/α~1~ theo TCVN 9386", "The standard's α~u~/α~1~"), "", ".2f"),
        Column(Text("q theo đẩy dần", "The frame's q"), "", ".2f"),
        Column(Text("q theo TCVN 9386", "The standard's q"), "", ".2f"),
        Column(Text("Phân loại theo TCVN 9386", "Taken as")),
    ]
    rows: list[list[Cell]] = []
    for index, (axis, found) in enumerate(assessment.behaviour.items()):
        kind = assessment.classification(index)
        regular = kind.regular_in_plan and kind.regular_in_elevation
        shape = Text("đều đặn", "regular") if regular else Text("không đều đặn", "irregular")
        words = join([SYSTEM_NAMES[kind.system], kind.ductility, shape], ", ")
        rows.append([axis, found.overstrength, found.standard_overstrength, found.q, found.standard_q, words])
    note = Text(
        "Hệ kết cấu và tính đều đặn được xác định từ mô hình. Cấp độ dẻo là DCM nếu không được cho.",
        "System and regularity come from the model. The ductility class is DCM unless another is given.",
    )
    return Table(Text("So sánh với TCVN 9386", "Beside the standard"), columns, rows, note)
