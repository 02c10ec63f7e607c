"""The structure, the tanks and the loads of a `liquid-damper` study, as its report states them."""

from khangchan.kinds.liquid_damper.analysis.design import Design
from khangchan.kinds.liquid_damper.analysis.structure import Measured
from khangchan.kinds.liquid_damper.report import calculations, drawings
from khangchan.kinds.liquid_damper.report.words import SYMBOLS
from khangchan.kinds.liquid_damper.results import DamperResults
from khangchan.kinds.liquid_damper.schema import Schema
from khangchan.parts.words import QUANTITY, UNIT, VALUE
from khangchan.report.document import Block, Cell, Column, Paragraph, Section, Table
from khangchan.text import Text

QUANTITIES = [Column(QUANTITY), Column(VALUE), Column(UNIT)]


def input_sections(study: Schema, chosen: Design, measured: Measured | None, results: DamperResults) -> list[Section]:
    return [
        Section(
            Text("Kết cấu và tác động", "The structure and its load"),
            _structure(study, measured, results),
            "inputs",
            SYMBOLS,
        ),
        Section(Text("Bể nước", "The tanks"), [_tanks(chosen, results)], "inputs"),
    ]


def _structure(study: Schema, measured: Measured | None, results: DamperResults) -> list[Block]:
    mode, given = results.structure, study.structure
    rows: list[list[Cell]] = [
        [Text("Tần số khi chưa có bể f~s~", "Frequency without the tanks f~s~"), mode.frequency, "Hz"],
        [Text("Tỷ số cản ζ", "Damping ratio ζ"), 100 * mode.damping, "%"],
        [
            Text(
                "Khối lượng của dạng dao động M, với chuyển vị bằng 1 tại bể",
                "Modal mass M, for unit motion at the tanks",
            ),
            mode.modal_mass,
            "t",
        ],
    ]
    if results.records:
        rows.append(
            [
                Text("Hệ số tham gia của dạng dao động tại bể", "Participation of the mode at the tanks"),
                mode.participation,
                "–",
            ]
        )
    if given.force is not None:
        rows.append(
            [Text("Biên độ lực điều hòa đặt tại bể", "Amplitude of the harmonic force at the tanks"), given.force, "kN"]
        )
    blocks: list[Block] = [Table(Text("Dạng dao động cần giảm", "The mode to be damped"), QUANTITIES, rows)]
    if given.building is not None:
        vi = "Đây là dạng {mode} của mô hình nhà trong tệp {file}, theo phương {axis}, tại tâm khối lượng sàn {floor}."
        en = "Mode {mode} of {file}, normalised to 1 along {axis} at the centre of mass of floor {floor}."
        blocks.append(Paragraph(Text(vi, en, file=given.building.file, axis=given.direction.upper(), **vars(mode))))
    if measured is not None:
        blocks += [calculations.decay_step(measured.decay), drawings.decay_figure(measured)]
    return blocks


def _tanks(chosen: Design, results: DamperResults) -> Table:
    table, (bandwidth, detuning) = chosen.table, chosen.tuning
    height: Cell = Text("Chưa nhập", "Not given") if table.height is None else 1000 * table.height
    rows: list[list[Cell]] = [
        [
            Text("Chiều dài trong L, theo phương dao động", "Inside length L, along the motion"),
            1000 * table.length,
            "mm",
        ],
        [Text("Chiều rộng trong b", "Inside width b"), 1000 * table.width, "mm"],
        [Text("Chiều cao trong H", "Inside height H"), height, "mm"],
        [drawings.SWEPT["count"], table.count, "–"],
        [Text("Số bể ở mỗi mực nước", "Tanks at each depth"), results.copies, "–"],
        [drawings.SWEPT["bandwidth"], bandwidth, "–"],
        [drawings.SWEPT["detuning"], detuning, "–"],
        [Text("Độ nhớt động học của nước ν", "Kinematic viscosity ν"), 1e6 * table.viscosity, "mm²/s"],
        [Text("Tỷ số cản bổ sung ξ~a~", "Added damping ξ~a~"), 100 * table.added_damping, "%"],
    ]
    return Table(Text("Số liệu của các bể", "The tanks as given"), QUANTITIES, rows)
