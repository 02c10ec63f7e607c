"""The report, workbook and summary of a `liquid-damper` study."""

import numpy as np

from khangchan.kinds.liquid_damper.analysis.design import Design, Shaken
from khangchan.kinds.liquid_damper.analysis.structure import Measured
from khangchan.kinds.liquid_damper.report import calculations
from khangchan.kinds.liquid_damper.report import drawings as figures
from khangchan.kinds.liquid_damper.report.drawings import CASES, PEAK, RESPONSE, SWEPT
from khangchan.kinds.liquid_damper.report.findings import conclusion_sections, depths_words, summary_section
from khangchan.kinds.liquid_damper.report.inputs import input_sections
from khangchan.kinds.liquid_damper.report.words import BASIS, SYMBOLS
from khangchan.kinds.liquid_damper.results import DamperResults
from khangchan.kinds.liquid_damper.schema import Schema
from khangchan.parts.uncertainty.scalars import Shown
from khangchan.report.document import Block, Cell, Column, Paragraph, Section, Sheet, Table
from khangchan.text import Text, join

_TANKS = Text("Các bể nước", "The tanks")
_OPTIMUM = Text("Phương án tối ưu", "Optimum")
_ROBUST = Text("Tối ưu khi tần số bất định", "Optimum for the uncertain frequency")
_RECORDS = Text("Phản ứng theo giản đồ gia tốc", "Response to records")

SHOWN = {
    "structure.frequency": Shown(Text("Tần số kết cấu", "Structure's frequency"), "Hz"),
    **{
        f"peak.{key}": Shown(join([PEAK, case], ": "))
        for key, case in zip(("bare", "identical", "spread"), CASES, strict=True)
    },
    "record_displacement": Shown(
        Text("Chuyển vị lớn nhất theo giản đồ gia tốc", "Greatest displacement in a record"), "mm", 1000
    ),
    "height_needed": Shown(Text("Chiều cao bể cần thiết", "Height needed"), "mm", 1000),
    "wave_ratio": Shown(Text("Chiều cao sóng chia cho giới hạn tuyến tính", "Wave over its linear limit")),
    "height_margin": Shown(Text("Chiều cao còn dư", "Height to spare"), "mm", 1000),
}
_OPTIMA = Text(
    "Phương án tối ưu dùng chính các bể đã chọn, với chiều rộng dải và độ lệch tần số cho hệ số động lớn nhất là nhỏ "
    "nhất.",
    "The optimum has the same tanks, with the bandwidth and detuning that give the lowest peak.",
)
_FILLED_ONCE = Text(
    "Trong mọi trường hợp bất định, mực nước được giữ như đã chọn theo tần số và chiều dài bể danh nghĩa.",
    "In every uncertain case the depths stay those chosen for the nominal frequency and length.",
)
_ROBUST_MEANS = Text(
    "Phương án tối ưu khi tần số bất định có giá trị trung bình của hệ số động lớn nhất là nhỏ nhất; các số liệu khác "
    "lấy giá trị danh nghĩa.",
    "The optimum for an uncertain frequency has the lowest mean peak, with the other inputs at their nominal values.",
)


def summary(results: DamperResults) -> list[Text]:
    lines = [
        Text(
            "{n} × {copies} bể, nước sâu {depths} mm, bằng {ratio:.2%} khối lượng của dạng dao động",
            "{n} × {copies} tanks with {depths} mm of water, {ratio:.2%} of the modal mass",
            n=len(results.tanks),
            copies=results.copies,
            depths=depths_words(results),
            ratio=results.mass_ratio,
        ),
        Text(
            "Hệ số động lớn nhất: {bare} khi không có bể, {identical} với bể cùng tần số, {spread} với bể đa tần số",
            "Peak amplification: {bare} bare, {identical} with identical tanks, {spread} with the spread",
            **vars(results.peak),
        ),
    ]
    vi = "{name}: dải tần số ΔR = {bandwidth:.3f}; độ lệch Δγ = {detuning:.3f}; hệ số động lớn nhất {peak}"
    en = "{name}: bandwidth ΔR = {bandwidth:.3f}, detuning Δγ = {detuning:.3f}, peak {peak}"
    optima = ((_OPTIMUM, results.optimum), (_ROBUST, results.robust_optimum))
    lines += [Text(vi, en, name=name, **vars(each)) for name, each in optima if each is not None]
    if results.passes is not None:
        lines.append(Text("Cần bể cao {H} mm", "Height needed: {H} mm", H=1000 * results.height_needed))
    return [*lines, *_spilling(results)]


def sections(
    study: Schema, chosen: Design, measured: Measured | None, worst: Shaken | None, results: DamperResults
) -> list[Section]:
    tanks: list[Block] = [
        *calculations.tank_steps(chosen, results),
        _tanks(chosen, results),
        calculations.mass_step(results),
    ]
    optimum: list[Block] = [
        figures.sweeps_figure(chosen, results),
        Paragraph(_OPTIMA),
        _optima(chosen, results, robust=False),
    ]
    response = [
        Section(RESPONSE, [*calculations.peak_steps(results), figures.response_figure(chosen)]),
        Section(Text("Khảo sát tham số và phương án tối ưu", "Sweeps and optimum"), optimum),
        *([] if worst is None else [Section(_RECORDS, [_records(results), figures.history_figure(worst)])]),
    ]
    waves: list[Block] = [*calculations.wave_steps(study, results), figures.tank_figure(chosen, results)]
    return [
        summary_section(chosen, results),
        BASIS,
        *input_sections(study, chosen, measured, results),
        Section(Text("Chọn mực nước cho các bể", "Tuning the tanks"), tanks, symbols=SYMBOLS),
        Section(Text("Hiệu quả giảm chấn", "What the tanks achieve"), response, symbols=SYMBOLS),
        Section(Text("Sóng và chiều cao bể", "Waves, and the height of the tanks"), waves, symbols=SYMBOLS),
        *conclusion_sections(results),
    ]


def robustness_sections(chosen: Design, results: DamperResults) -> list[Section]:
    if not results.uncertain:
        return []
    blocks: list[Block] = [Paragraph(join([_FILLED_ONCE, *_spilling(results)], " "))]
    if results.robust_optimum is not None:
        blocks += [Paragraph(_ROBUST_MEANS), _optima(chosen, results, robust=True)]
    return [
        Section(
            Text("Hiệu quả của các bể khi số liệu thay đổi", "The tanks as the inputs vary"), blocks, part="uncertainty"
        )
    ]


def _spilling(results: DamperResults) -> list[Text]:
    if results.spill_probability is None:
        return []
    return [Text("Xác suất nước tràn: {p:.1%}.", "Probability of spilling: {p:.1%}.", p=results.spill_probability)]


def sheets(chosen: Design, results: DamperResults) -> list[Sheet]:
    frequencies, curves = figures.response_curves(chosen)
    response = Table(RESPONSE, [*map(Column, (figures.FREQUENCY, *CASES))], np.c_[frequencies, *curves].tolist())
    swept = [
        Sheet(
            SWEPT[name], Table(PEAK, [Column(SWEPT[name]), Column(PEAK)], [*zip(each.values, each.peaks, strict=True)])
        )
        for name, each in results.sweeps.items()
    ]
    records = [Sheet(_RECORDS, _records(results))] if results.records else []
    optima = Sheet(_OPTIMUM, _optima(chosen, results, robust=results.robust_optimum is not None))
    return [Sheet(_TANKS, _tanks(chosen, results)), Sheet(RESPONSE, response), *swept, optima, *records]


def _tanks(chosen: Design, results: DamperResults) -> Table:
    columns = [
        Column(Text("Bể", "Tank"), number_format="d"),
        Column(Text("Tần số f", "Frequency f"), "Hz"),
        Column(Text("Chiều sâu h", "Depth h"), "mm"),
        Column(Text("Tỷ số cản ξ", "Damping ξ"), number_format=".2%"),
        Column(Text("Khối lượng nước m", "Water m"), "kg"),
        Column(Text("Phần dao động m~s~", "Moving m~s~"), "kg"),
        Column(Text("Chiều cao sóng η", "Wave η"), "mm"),
        Column("η/h", number_format=".2f"),
    ]
    rows = [
        [
            *(number, each.frequency, 1000 * each.depth, each.damping),
            *(1000 * each.water_mass, 1000 * each.sloshing_mass, 1000 * each.freeboard, each.freeboard / each.depth),
        ]
        for number, each in enumerate(results.tanks, 1)
    ]
    vi, en = "Các bể dài {L} mm, rộng {b} mm; mỗi mực nước có {n} bể", "Tanks {L} mm long and {b} mm wide; {n} of each"
    return Table(
        Text(vi, en, L=1000 * chosen.table.length, b=1000 * chosen.table.width, n=results.copies), columns, rows
    )


def _optima(chosen: Design, results: DamperResults, *, robust: bool) -> Table:
    columns = [
        Column(Text("Phương án", "Tuning")),
        Column("ΔR", number_format=".3f"),
        Column("Δγ", number_format=".3f"),
        Column(Text("Tỷ số khối lượng", "Mass ratio"), number_format=".2%"),
        Column(PEAK),
        Column(Text("Chiều sâu nước", "Depths"), "mm"),
        Column(Text("Trung bình của hệ số động lớn nhất", "Mean peak")),
    ]
    depths = join(1000 * each.depth for each in results.tanks)
    rows: list[list[Cell]] = [
        [Text("Đã chọn", "As given"), *chosen.tuning, results.mass_ratio, results.peak.spread, depths, "–"]
    ]
    for name, best in ((_OPTIMUM, results.optimum), (_ROBUST, results.robust_optimum if robust else None)):
        if best is not None:
            depths = join(1000 * each for each in best.depths)
            rows.append([name, best.bandwidth, best.detuning, best.mass_ratio, best.peak, depths, best.mean_peak])
    shown = slice(None if robust else -1)
    caption = Text(
        "Các phương án mực nước{when}",
        "Ways to fill the tanks{when}",
        when=Text(" khi tần số bất định", ", with an uncertain frequency") if robust else "",
    )
    return Table(caption, columns[shown], [row[shown] for row in rows])


def _records(results: DamperResults) -> Table:
    columns = [
        Column(Text("Giản đồ", "Record")),
        *(
            Column(Text("{case}, {measure}", case=case, measure=measure), "mm")
            for measure in (Text("lớn nhất", "peak"), Text("hiệu dụng", "RMS"))
            for case in CASES
        ),
        Column(Text("Sóng cao nhất", "Highest wave"), "mm"),
    ]
    rows: list[list[Cell]] = [
        [each.name, *(1000 * x for x in (*vars(each.displacement).values(), *vars(each.rms).values(), max(each.waves)))]
        for each in results.records
    ]
    return Table(
        Text("Chuyển vị của dạng dao động tại vị trí bể", "The mode's displacement at the tanks"), columns, rows
    )
