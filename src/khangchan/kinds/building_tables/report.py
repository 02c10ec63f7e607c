"""The report, workbook and summary of a study of ETABS's modal table."""

from pathlib import PurePosixPath

from khangchan.codes.tcvn9386.buildings import REQUIRED_MASS_RATIO
from khangchan.kinds.building_tables.analysis import AXES, MASS_INPUT, Assessment
from khangchan.kinds.building_tables.results import TablesResults
from khangchan.parts.action import action_sections, action_sheets
from khangchan.parts.building.modal_report import COMBINATIONS, MODAL_SYMBOLS, ModalAccount, modal_mass_step
from khangchan.parts.building.wording import (
    action_row,
    both_axes,
    by_mean,
    each_way,
    key_figures,
    larger_of_two,
    mean_governs,
    uncertain_input_blocks,
)
from khangchan.parts.uncertainty.report import response_blocks, statistics_table
from khangchan.parts.words import BASE_SHEAR, DIRECTION, MASS, STOREY, SUMMARY, TOTAL, verdict
from khangchan.report.document import Block, Bullets, Cell, Column, Paragraph, Section, Sheet, Table
from khangchan.text import Text, Words, join

_MODES = Text("Dạng dao động", "Modes")


def summary(results: TablesResults) -> list[Words]:
    periods = join(Text("{period:.3f}", period=period) for period in results.periods[:3])
    lines: list[Words] = [
        Text("Chu kỳ: {T} s. Khối lượng: {m:.1f} t", "Periods: {T} s. Mass: {m:.1f} t", T=periods, m=results.total_mass)
    ]
    vi = (
        "Lực cắt đáy {axis}: {code:.1f} kN theo TCVN 9386; trung bình MMC {mean:.1f} kN; khối lượng hữu hiệu "
        "{share:.1%}"
    )
    en = "Base shear {axis}: code {code:.1f} kN, MMC {mean:.1f} kN; modal mass {share:.1%}"
    for (axis, shear), (_, share) in zip(
        results.base_shear.items(), results.checks.modal_mass.ratio.items(), strict=True
    ):
        lines.append(Text(vi, en, axis=axis, code=shear.code, mean=shear.mean, share=share))
    return lines


def sections(assessment: Assessment) -> list[Section]:
    results, account, labels = assessment.results, _account(assessment), _labels(assessment)
    modes: list[Block] = [*account.tables(), modal_mass_step(results.checks.modal_mass, len(results.periods))]
    steps = account.shear_steps(assessment.study.analysis.combination, results.base_shear)
    return [
        Section(SUMMARY, [_summary_table(assessment)], "summary"),
        Section(Text("Phương pháp tính toán", "Method"), [_assumptions(assessment)], "basis"),
        *larger_of_two([labels[name] for name in assessment.propagation.variables]),
        Section(
            Text("Số liệu từ ETABS", "Data from ETABS"), [_sources(assessment), *_mass_tables(assessment)], "inputs"
        ),
        *action_sections(assessment.action, assessment.study.uncertainty.settings()),
        Section(Text("Dao động riêng", "Modes of vibration"), modes, symbols=MODAL_SYMBOLS),
        Section(BASE_SHEAR, [*steps, *_against_the_mean(assessment)], symbols=MODAL_SYMBOLS),
        *_uncertainty_sections(assessment),
        Section("", [Paragraph(_finding(results))], "conclusion"),
    ]


def sheets(assessment: Assessment) -> list[Sheet]:
    return [
        Sheet(BASE_SHEAR, _shear_table(assessment.results)),
        Sheet(_MODES, _account(assessment).table()),
        *(Sheet(MASS, table) for table in _mass_tables(assessment)),
        *action_sheets(assessment.action, assessment.study.uncertainty.settings()),
    ]


def _shear_table(results: TablesResults) -> Table:
    shears = [results.base_shear.x, results.base_shear.y]
    return statistics_table(BASE_SHEAR, DIRECTION, ["X", "Y"], shears, "kN", ".1f")


def _account(assessment: Assessment) -> ModalAccount:
    modes = assessment.modes
    return ModalAccount(modes.periods, modes.mass_ratios, assessment.results.total_mass, assessment.action)


def _labels(assessment: Assessment) -> dict[str, Words]:
    return assessment.action.labels | {MASS_INPUT: "m (t)"}


def _summary_table(assessment: Assessment) -> Table:
    results, shear, mass = assessment.results, assessment.results.base_shear, assessment.results.checks.modal_mass
    x, y = (results.periods[results.mass_ratios[axis].argmax()] for axis in AXES)
    rows: list[list[Cell]] = [
        [*action_row(assessment.action), None, None],
        [MASS, Text("{mass:.1f} t", mass=results.total_mass), None, None],
        [Text("Chu kỳ cơ bản T~1~", "Fundamental period T~1~"), both_axes(x, y, ".3f", "s"), None, None],
        [
            Text("Tổng khối lượng hữu hiệu", "Effective mass of the modes"),
            both_axes(mass.ratio.x, mass.ratio.y, ".1%"),
            Text("≥ {least:.0%}", least=REQUIRED_MASS_RATIO),
            verdict(mass.passes),
        ],
        [
            Text("Lực cắt đáy theo TCVN 9386", "Base shear, code value"),
            both_axes(shear.x.code, shear.y.code, ".1f", "kN"),
            None,
            None,
        ],
    ]
    if mean_governs(shear.x) or mean_governs(shear.y):
        name = Text(
            "Lực cắt đáy dùng để thiết kế{mean}", "Base shear to design for{mean}", mean=by_mean(shear.x, shear.y)
        )
        rows.append([name, both_axes(shear.x.design, shear.y.design, ".1f", "kN"), None, None])
    return key_figures(rows)


def _against_the_mean(assessment: Assessment) -> list[Paragraph]:
    if not assessment.propagation.variables:
        return []
    x, y = assessment.results.base_shear.x, assessment.results.base_shear.y
    words = Text(
        "Trung bình MMC của lực cắt đáy bằng {mean}. Lấy giá trị lớn hơn theo từng phương, lực cắt đáy dùng để thiết "
        "kế bằng {design}.",
        "The MMC mean of the base shear is {mean}. The larger along each direction, to design for, is {design}.",
        mean=each_way(x.mean, y.mean, ".1f", "kN"),
        design=each_way(x.design, y.design, ".1f", "kN"),
    )
    return [Paragraph(words)]


def _finding(results: TablesResults) -> Text:
    shear, reached = results.base_shear, results.checks.modal_mass.ratio
    return Text(
        "Lực cắt đáy dùng để thiết kế bằng {shear}{mean}. Nó được tính từ {count} dạng dao động, có tổng khối lượng "
        "hữu hiệu bằng {share}.",
        "The base shear to design for is {shear}{mean}. It comes from {count} modes, which hold {share} of the mass.",
        shear=each_way(shear.x.design, shear.y.design, ".1f", "kN"),
        mean=by_mean(shear.x, shear.y),
        count=len(results.periods),
        share=each_way(reached.x, reached.y, ".1%"),
    )


def _sources(assessment: Assessment) -> Bullets:
    given, modes = assessment.study.building, assessment.modes
    name, mass = PurePosixPath(given.etabs_tables).name, assessment.results.total_mass
    items = [Text("Chu kỳ và tỷ số khối lượng hữu hiệu: tệp {name}.", "Periods and mass ratios: {name}.", name=name)]
    if modes.case:
        items.append(Text("Trường hợp dao động: {case}.", "Modal case: {case}.", case=modes.case))
    if modes.percentages:
        vi = "Các tỷ số có tổng lớn hơn 1 nên được đọc là phần trăm."
        items.append(Text(vi, "The ratios add up to more than 1, so they are read as percentages."))
    if given.total_mass is None:
        vi, en = "Khối lượng m = {mass:.1f} t là tổng của bảng dưới.", "The mass m = {mass:.1f} t is the sum below."
    else:
        vi, en = (
            "Khối lượng m = {mass:.1f} t do người thiết kế khai báo.",
            "The mass m = {mass:.1f} t is given by the user.",
        )
    return Bullets([*items, Text(vi, en, mass=mass)])


def _mass_tables(assessment: Assessment) -> list[Table]:
    if (masses := assessment.masses) is None:
        return []
    vi, en = "Không kể khối lượng tại cao độ chân công trình.", "The mass at the base is left out."
    if assessment.study.building.total_mass is not None:
        vi, en = f"{vi} Bảng chỉ để đối chiếu.", f"{en} For comparison only."
    rows: list[tuple[Cell, Cell]] = [*zip(masses.names, masses.masses, strict=True), (TOTAL, sum(masses.masses))]
    caption = Text("Khối lượng các tầng theo ETABS", "Mass in “{title}”", title=masses.title)
    return [Table(caption, [Column(STOREY), Column(MASS, "t", ".2f")], rows, Text(vi, en))]


def _assumptions(assessment: Assessment) -> Bullets:
    items = [
        Text(
            "Phân tích phổ phản ứng dạng dao động (4.3.3.3) trên các dạng do ETABS tính, dùng {rule}; mô hình không "
            "được giải lại.",
            "Modal response spectrum analysis (4.3.3.3) on the modes of ETABS, with {rule}; the model is not solved "
            "again.",
            rule=COMBINATIONS[assessment.study.analysis.combination],
        ),
        Text(
            "Mỗi kết quả là lực cắt theo phương của tác động, do riêng tác động đó. Bảng không cho dấu của các dạng "
            "nên không tính được lực cắt theo phương vuông góc và tổ hợp hai phương (4.3.3.5.1).",
            "Each result is the shear along the action, under that action alone. The table gives no signs, so the "
            "shear across the action and the combination of directions (4.3.3.5.1) cannot be found from it.",
        ),
        Text(
            "Thuyết minh này chỉ cho lực cắt đáy; không xét xoắn ngẫu nhiên, thành phần đứng, chuyển vị và nội lực. Để "
            "có chúng, cần đưa các phổ trong tệp kèm theo vào mô hình ETABS.",
            "This report gives the base shear only; accidental torsion, the vertical action, displacements and member "
            "forces are not covered. For those, put the exported spectra into the model.",
        ),
    ]
    if MASS_INPUT in assessment.propagation.variables:
        vi = "Khối lượng bất định chỉ nhân vào lực; chu kỳ giữ nguyên như trong bảng."
        items.append(Text(vi, "The uncertain mass scales the forces only; the periods stay as in the table."))
    return Bullets(items)


def _uncertainty_sections(assessment: Assessment) -> list[Section]:
    propagation, labels = assessment.propagation, _labels(assessment)
    if not propagation.variables:
        return []
    axis, _ = max(assessment.results.base_shear.items(), key=lambda item: item[1].design)
    name = Text("{shear} {axis}", shear=BASE_SHEAR, axis=axis)
    blocks = [*uncertain_input_blocks(propagation, labels, assessment.action), _shear_table(assessment.results)]
    heading = Text("Độ phân tán của lực cắt đáy", "The spread of the base shear")
    return [Section(heading, [*blocks, *response_blocks(name, "kN", propagation[axis.lower()], labels)], "uncertainty")]
