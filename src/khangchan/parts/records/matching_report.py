"""What a report and a workbook say about matched records."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from khangchan.arrays import Floats
from khangchan.motions.matching import TOLERANCE
from khangchan.motions.record import GroundMotion, record_name
from khangchan.parts.action.report import PERIOD_AXIS
from khangchan.parts.records.check_report import check_blocks
from khangchan.parts.records.compliance import horizontal_spectra
from khangchan.parts.records.matching import TARGET_NAMES, Basis, MatchedSet, MatchedSets, velocity_and_displacement
from khangchan.parts.records.record_set import RecordSet
from khangchan.parts.records.report import EXPORTS, RECORD, SCHEDULES, mean_table, record_set_blocks, record_set_sheets
from khangchan.parts.sources import MMC_THESIS
from khangchan.report.document import Block, Cell, Column, Paragraph, Section, Sheet, Source, Table, Verdict
from khangchan.report.figures import Band, Colour, Figure, Line, Mark, Plot, Segments
from khangchan.text import Text, Words

MATCHING = Text("Giản đồ gia tốc khớp phổ", "Matched accelerograms")

_MOST_DRAWN = 3
_STRETCHES = 800  # of a history, each drawn by its two extremes
_LONGEST_LABEL = 45
_COLOURS: dict[Basis, Colour] = {"code": "elastic", "mmc": "mean"}
_SHORT_NAMES: dict[Basis, Words] = {"code": Text("TCVN 9386", "code"), "mmc": "MMC"}
_MEASURES = {
    "factor": Column(Text("Hệ số", "Factor"), "", ".2f"),
    "pga": Column("PGA", "g", ".3f"),
    "pgv": Column("PGV", "m/s", ".3f"),
    "pgd": Column("PGD", "m", ".3f"),
    "final_velocity": Column(Text("v cuối", "Final v"), "m/s", ".4f"),
    "final_displacement": Column(Text("d cuối", "Final d"), "m", ".4f"),
    "seed_duration": Column(Text("D~5–95~ gốc", "Seed D~5–95~"), "s", ".1f"),
    "duration": Column(Text("D~5–95~"), "s", ".1f"),
}
_WAVELETS = Source(
    Text("Al Atik và Abrahamson (2010)", "Al Atik and Abrahamson (2010)"),
    Text("Khớp giản đồ gia tốc với phổ bằng sóng con", "Spectral matching by wavelets"),
    standard=False,
)
_MMC_TARGET = Text(
    "Phổ mục tiêu ở đây là trung bình của phổ đàn hồi khi các tham số của nó chạy trên cả khoảng giá trị có thể có, "
    "theo phương pháp Monte Carlo cải tiến (MMC). Khi kiểm tra bộ giản đồ, nó thay cho S~e~ và a~g~·S.",
    "The target here is the mean of the elastic spectrum over the ranges that its parameters could have, by the "
    "improved Monte Carlo method (MMC). In the check of the set it stands for S~e~ and a~g~·S.",
)
_WORKED_IN_APPENDIX = Text(
    "Bộ này thỏa mãn các yêu cầu định lượng của 3.2.3.1; các bước kiểm tra được trình bày ở phụ lục.",
    "This set meets the numerical rules of 3.2.3.1; an appendix shows the check.",
)
_MEASURES_NOTE = Text(
    "Hệ số: nhân vào giản đồ gốc trước khi khớp. PGA, PGV, PGD: đỉnh gia tốc, vận tốc và chuyển vị nền. v, d cuối: vận "
    "tốc và chuyển vị khi giản đồ kết thúc. D~5–95~: thời gian để cường độ Arias tăng từ 5% đến 95%.",
    "Factor: on the seed, before matching. PGA, PGV, PGD: peak ground acceleration, velocity and displacement. Final "
    "v, d: at the record's end. D~5–95~: the time in which the Arias intensity grows from 5% to 95%.",
)


def matched_sections(sets: MatchedSets) -> list[Section]:
    both = Paragraph(Text("Cả hai bộ dùng cùng các giản đồ gốc.", "Both sets come from the same seeds."))
    blocks = [*matched_blocks(sets.seeds, [sets.code, sets.mmc]), EXPORTS]
    blocks.insert(1, both)
    return [Section(MATCHING, blocks)]


def matched_sheets(sets: MatchedSets) -> list[Sheet]:
    return [*record_set_sheets(sets.seeds), *matched_set_sheets(sets.code), *matched_set_sheets(sets.mmc)]


def matched_blocks(seeds: RecordSet, sets: Sequence[MatchedSet]) -> list[Block]:
    seed_heading = Text("Các giản đồ gốc, trước khi khớp phổ", "The seeds, before matching")
    blocks: list[Block] = [
        Paragraph(_method(sets[0])),
        _WAVELETS,
        Section(seed_heading, record_set_blocks(seeds), "inputs"),
    ]
    for each in sets:
        title = Text("Khớp với {target}", "Matched to {target}", target=TARGET_NAMES[each.basis])
        own: list[Block] = [MMC_THESIS, Paragraph(_MMC_TARGET)] if each.basis == "mmc" else []
        own.append(Paragraph(_fit(each)))
        working = [_spectra_figure(seeds, each), *check_blocks(seeds, each.results.check, matched_to=each.basis)]
        # A second set that is in order would only double the body's pages.
        if each is not sets[0] and each.results.check.passes and each.results.converged:
            heading = Text("Bộ giản đồ khớp với {to}", "The set matched to {to}", to=TARGET_NAMES[each.basis])
            working = [Paragraph(_WORKED_IN_APPENDIX), Section(heading, working, "appendix")]
        blocks.append(Section(title, [*own, *working]))
    traces: list[Block] = [_traces(seeds, sets, index) for index in range(min(len(seeds.motions), _MOST_DRAWN))]
    if len(seeds.motions) > _MOST_DRAWN:
        first = Text(
            "Dưới đây là chuyển động nền của {count} giản đồ đầu tiên.",
            "Only the first {count} are drawn.",
            count=_MOST_DRAWN,
        )
        traces.insert(0, Paragraph(first))
    return [*blocks, Section(SCHEDULES, [*map(_components_table, sets), *traces], "appendix")]


def matched_set_sheets(matched: MatchedSet) -> list[Sheet]:
    name = _SHORT_NAMES[matched.basis]
    return [
        Sheet(Text("Khớp phổ, {name}", "Matching, {name}", name=name), _components_table(matched)),
        Sheet(Text("Phổ trung bình, {name}", "Mean spectra, {name}", name=name), mean_table(matched.results.check)),
    ]


def matched_summary(matched: MatchedSet) -> Text:
    return Text(
        "Khớp với {target}: sai lệch lớn nhất {misfit:.1%}",
        "Matched to {target}: largest misfit {misfit:.1%}",
        target=TARGET_NAMES[matched.basis],
        misfit=matched.results.misfit,
    )


def history_line(values: Floats, time_step: float, label: Words, colour: Colour) -> Line:
    """Thinned for drawing, with its peaks kept."""
    stretches = np.array_split(np.arange(len(values)), min(_STRETCHES, len(values)))
    kept = np.unique([each[[values[each].argmin(), values[each].argmax()]] for each in stretches])
    return Line(kept * time_step, values[kept], label, colour, thin=True)


def short_name(motion: GroundMotion) -> Words:
    return record_name(motion.name) if len(motion.name) <= _LONGEST_LABEL else f"{motion.name[:_LONGEST_LABEL]}…"


def _method(matched: MatchedSet) -> Text:
    periods = matched.results.check.periods
    return Text(
        "Mỗi thành phần ngang được khớp riêng với phổ mục tiêu có độ cản 5%, từ {low:.3f} đến {high:.3f} s: nhân hệ "
        "số, chỉnh trơn biên độ Fourier mà giữ nguyên pha, rồi cộng các sóng con theo Al Atik và Abrahamson (2010). "
        "Sai lệch cho phép là {most:.0%}, và PGA không nhỏ hơn a~g~·S. Thành phần đứng, nếu có, chỉ được nhân hệ số. "
        "Giản đồ đã khớp không còn là số liệu ghi được, và độ phân tán của phản ứng nhỏ hơn thực tế.",
        "Each horizontal component is matched on its own to the 5%-damped target from {low:.3f} to {high:.3f} s: it is "
        "scaled, its Fourier amplitudes are smoothly reshaped with their phases kept, and wavelets are added after "
        "Al Atik and Abrahamson (2010). The misfit allowed is {most:.0%}, and the PGA is at least a~g~·S. Any vertical "
        "component is only scaled. Matched records are no longer as recorded, and understate the scatter of response.",
        low=periods[1],
        high=periods[-1],
        most=TOLERANCE,
    )


def _fit(matched: MatchedSet) -> Text:
    components = matched.results.components
    return Text(
        "Số thành phần khớp hội tụ: {converged} trong {count}. Sai lệch lớn nhất so với phổ mục tiêu là {misfit:.1%}.",
        "Components that converged: {converged} of {count}. The largest misfit to the target is {misfit:.1%}.",
        converged=sum(each.converged for each in components),
        count=len(components),
        misfit=matched.results.misfit,
    )


def _spectra_figure(seeds: RecordSet, matched: MatchedSet) -> Figure:
    check = matched.results.check
    shown = (matched.periods > 0) & (matched.periods <= max(2 * check.periods[-1], 4.0))
    periods, close, target = matched.periods[shown], check.periods[1:], check.elastic_spectrum[1:]

    def curves(motions: Sequence[GroundMotion]) -> Floats:
        spectra = np.vstack([horizontal_spectra(motion, periods) for motion in motions])
        return np.stack(np.broadcast_arrays(periods, spectra), axis=-1)

    marks: list[Mark] = [
        Band(close, (1 - TOLERANCE) * target, (1 + TOLERANCE) * target, f"±{TOLERANCE:.0%}", "limit"),
        Segments(curves(seeds.motions), Text("Giản đồ gốc", "Seeds"), "muted", 0.4),
        Segments(curves(matched.motions), Text("Đã khớp", "Matched"), "capacity", 0.5),
        Line(periods, matched.target[shown], Text("Mục tiêu", "Target"), _COLOURS[matched.basis]),
    ]
    caption = Text(
        "Phổ của từng thành phần ngang so với {target}, độ cản 5%",
        "The spectrum of each horizontal component against {target}, 5% damping",
        target=TARGET_NAMES[matched.basis],
    )
    return Figure(caption, [Plot(marks, PERIOD_AXIS, Text("S~a~ (g)"), log_x=True, log_y=True)], row_height=9)


def _components_table(matched: MatchedSet) -> Table:
    verdicts = {
        True: Verdict(Text("Hội tụ", "Converged"), "pass"),
        False: Verdict(Text("Không hội tụ", "Not converged"), "fail"),
    }
    rows: list[list[Cell]] = [
        [
            each.label,
            *(getattr(each, key) for key in _MEASURES),
            100 * each.misfit,
            verdicts[each.converged],
        ]
        for each in matched.results.components
    ]
    misfit = Column(Text("Sai lệch", "Misfit"), "%", ".1f")
    caption = Text("Các thành phần khớp với {to}", "Components matched to {to}", to=TARGET_NAMES[matched.basis])
    return Table(
        caption,
        [Column(RECORD), *_MEASURES.values(), misfit, Column(Text("Tình trạng", "State"))],
        rows,
        _MEASURES_NOTE,
    )


def _traces(seeds: RecordSet, sets: Sequence[MatchedSet], index: int) -> Figure:
    seed = seeds.motions[index]
    axes = len(seed.horizontals)
    before = sum(len(each.horizontals) for each in seeds.motions[:index])
    factors = [each.factor / seed.scale for each in sets[0].results.components[before : before + axes]]
    scaled = replace(seed, components=seed.components[:, :axes] * factors)
    drawn: list[tuple[GroundMotion, Words, Colour]] = [
        (scaled, Text("Gốc × hệ số", "Seed × factor"), "muted"),
        *((each.motions[index], _SHORT_NAMES[each.basis], _COLOURS[each.basis]) for each in sets),
    ]
    plots = []
    for row, quantity in enumerate(("a (g)", "v (m/s)", "d (m)")):
        for axis in range(axes):
            lines = []
            for motion, label, colour in drawn:
                acceleration, step = motion.horizontals[axis], motion.time_step
                values = (acceleration, *velocity_and_displacement(acceleration, step))[row]
                lines.append(history_line(values, step, label if row == axis == 0 else "", colour))
            plots.append(Plot(lines, "t (s)", quantity, "" if row else "XY"[axis], x_range=(0, seed.duration)))
    caption = Text(
        "Gia tốc, vận tốc và chuyển vị nền: {name}",
        "Ground acceleration, velocity and displacement: {name}",
        name=short_name(seed),
    )
    return Figure(caption, plots, columns=axes, row_height=3.6)
