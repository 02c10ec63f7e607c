"""What a `liquid-damper` report finds, for its first page and its conclusion."""

from collections.abc import Iterator

from khangchan.kinds.liquid_damper.analysis.design import Design
from khangchan.kinds.liquid_damper.report.calculations import governing_mean
from khangchan.kinds.liquid_damper.report.inputs import QUANTITIES
from khangchan.kinds.liquid_damper.results import DamperResults
from khangchan.parts.words import SUMMARY
from khangchan.report.conclusion import RECOMMENDATIONS
from khangchan.report.document import Bullets, Cell, Paragraph, Section, Table
from khangchan.text import Text, Words

_WORTH_RETUNING = 0.9  # the optimum's peak, over that of the design


def depths_words(results: DamperResults) -> Words:
    low, high = (Text("{h}", h=1000 * results.tanks[end].depth) for end in (0, -1))
    return low if low == high else Text("{a} đến {b}", "{a} to {b}", a=low, b=high)


def summary_section(chosen: Design, results: DamperResults) -> Section:
    rows: list[list[Cell]] = [
        [Text("Số bể", "Tanks"), len(results.tanks) * results.copies, "–"],
        [Text("Chiều sâu nước", "Depth of water"), depths_words(results), "mm"],
        [Text("Tổng khối lượng nước", "All the water"), results.water_mass, "t"],
        [Text("Hệ số động lớn nhất khi không có bể", "Peak amplification, bare"), results.peak.bare, "–"],
        [Text("Hệ số động lớn nhất khi có bể", "Peak amplification with the tanks"), results.peak.spread, "–"],
        [Text("Chiều cao bể cần thiết", "Height needed"), 1000 * results.height_needed, "mm"],
    ]
    if mean := governing_mean(results):
        rows.append(
            [
                Text(
                    "Chiều cao cần thiết trung bình, khi xét độ bất định",
                    "Mean height needed, with the uncertain inputs",
                ),
                1000 * mean[0],
                "mm",
            ]
        )
    if chosen.table.height is not None:
        rows.append([Text("Chiều cao bể", "Height of the tanks"), 1000 * chosen.table.height, "mm"])
    return Section(SUMMARY, [Table(Text("Các kết quả chính", "The main figures"), QUANTITIES, rows)], part="summary")


def conclusion_sections(results: DamperResults) -> list[Section]:
    found = Text(
        "Với {n} bể chứa {mass} t nước, biên độ cộng hưởng của kết cấu bằng {share:.0%} biên độ khi không có bể; tỷ "
        "số cản tương đương là {equivalent:.2%}, so với {own:.2%} của riêng kết cấu. Theo lý thuyết tuyến tính, bể "
        "cần cao ít nhất {H} mm để nước không tràn.",
        "With {n} tanks and {mass} t of water, the resonant amplitude is {share:.0%} of the bare structure's, and the "
        "equivalent damping is {equivalent:.2%} against its own {own:.2%}. By linear theory the tanks must be at "
        "least {H} mm high to hold their waves.",
        n=len(results.tanks) * results.copies,
        mass=results.water_mass,
        share=results.peak.spread / results.peak.bare,
        equivalent=results.equivalent_damping,
        own=results.structure.damping,
        H=1000 * (governing_mean(results) or (results.height_needed,))[0],
    )
    return [
        Section("", [Paragraph(found)], part="conclusion"),
        Section(RECOMMENDATIONS, [Bullets(list(_recommendations(results)))], part="conclusion"),
    ]


def _recommendations(results: DamperResults) -> Iterator[Text]:
    yield Text(
        "Đo tần số của công trình sau khi hoàn thành, rồi chỉnh mực nước theo tần số đo được.",
        "Measure the finished structure's frequency, and set the depths to suit it.",
    )
    if results.optimum.peak < _WORTH_RETUNING * results.peak.spread:
        yield Text(
            "Khi tần số đã được xác nhận, nên chỉnh các bể theo phương án tối ưu (ΔR = {bandwidth:.3f}; Δγ = "
            "{detuning:.3f}) để hệ số động lớn nhất giảm còn {peak}, và kiểm tra lại chiều cao bể.",
            "Once that is confirmed, tune the tanks to the optimum (ΔR = {bandwidth:.3f}, Δγ = {detuning:.3f}), which "
            "lowers the peak to {peak}, and check their height again.",
            **vars(results.optimum),
        )
