"""Walls, gables and parapets out of their planes, in a house's report and its workbook."""

from collections.abc import Sequence

from khangchan.kinds.masonry_house.analysis.out_of_plane import MODES, OutOfPlane, PartResults, place_of
from khangchan.kinds.masonry_house.report.mechanism_steps import SYMBOLS, capacity_steps, demand_steps
from khangchan.kinds.masonry_house.report.words import BY_THE_MEAN, MEAN_UTILISATION, PLACE
from khangchan.parts.words import UTILISATION, VERDICT, verdict_at_mean
from khangchan.report.conclusion import opening, without_empty_columns
from khangchan.report.document import Block, Cell, Column, Paragraph, Section, Sheet, Table, Verdict
from khangchan.text import Text, Words, join
from khangchan.units import G

_TITLE = Text("Ngoài mặt phẳng", "Out of plane")
_MOST_ROWS = 24
_METHOD = Text(
    "Mỗi phần tường giữa các tường ngang, trụ giằng và lỗ mở, mỗi tường đầu hồi và tường chắn mái được coi là một cơ "
    "cấu gồm các khối cứng đã nứt, không chịu kéo (NTC 2018, C8.7.1.2.1). Đỉnh tường chỉ được coi là được giữ khi có "
    "sàn bê tông hoặc giằng tường. Cơ cấu bắt đầu chuyển động khi gia tốc đạt a~0~ và mất ổn định ở chuyển vị d~0~; "
    "giới hạn an toàn sinh mạng lấy bằng 0,4·d~0~ và giới hạn đổ bằng 0,6·d~0~. Phép kiểm tra theo chuyển vị này được "
    "dùng thay cho kiểm tra theo lực của 4.3.5.2(2).",
    "Each panel between cross walls, tie columns and openings, each gable and each parapet is taken as cracked, rigid "
    "blocks with no tensile strength (NTC 2018, C8.7.1.2.1). Only a concrete floor or a ring beam holds a wall's top. "
    "A mechanism starts at the acceleration a~0~ and is unstable at the displacement d~0~; it reaches life safety at "
    "0.4·d~0~ and falls at 0.6·d~0~. This check of displacement stands in for the check of force in 4.3.5.2(2).",
)
_IN_THE_CHANCES = Text(
    "Khi tính xác suất hư hỏng của nhà, ba mức này của một tường ứng với ba trạng thái giới hạn cuối; tường đầu hồi "
    "hoặc tường chắn mái bị đổ được xếp nhẹ hơn sụp đổ một bậc.",
    "In the house's chances of damage, a wall's three stages are the last three limit states; a fallen gable or "
    "parapet counts as one state short of collapse.",
)


def out_of_plane_summary(checked: OutOfPlane) -> list[Words]:
    worst = checked.results.parts[0]
    words = {"place": place_of([worst]), "mode": MODES[worst.mechanism]}
    if worst.utilisation is None:
        vi = "Ngoài mặt phẳng, yếu nhất là {place} ({mode}): a~0~ = {a:.2f} g"
        en = "Out of plane, the weakest is {place} ({mode}): a~0~ = {a:.2f} g"
        return [Text(vi, en, a=worst.a0 / G, **words)]
    vi = "Ngoài mặt phẳng, bất lợi nhất là {place} ({mode}): hệ số sử dụng {u:.2f}; xác suất đổ {p:.1%}"
    en = "Out of plane, the worst is {place} ({mode}): utilisation {u:.2f}; chance of falling {p:.1%}"
    return [Text(vi, en, u=worst.utilisation, p=worst.collapse_probability, **words)]


def out_of_plane_section(checked: OutOfPlane) -> Section:
    """The table, then the working of the worst wall, gable and parapet."""
    parts = checked.results.parts
    method = join([_METHOD, *[_IN_THE_CHANCES] * (checked.spectrum is not None)], " ")
    results: list[Block] = [Paragraph(method), _table(parts, _MOST_ROWS)]
    blocks: list[Block] = [Section(Text("Phương pháp và kết quả", "Method and results"), results)]
    for kind in dict.fromkeys(each.part for each in parts):
        shaken, worst = next(pair for pair in zip(checked.governing, parts, strict=True) if pair[1].part == kind)
        steps: list[Block] = [Paragraph(_description(worst)), *capacity_steps(shaken)]
        if checked.spectrum is not None and worst.collapse_probability is not None:
            beta = checked.results.beta
            steps += demand_steps(shaken, checked.spectrum, part_verdict(worst), beta, worst.collapse_probability)
        blocks.append(Section(Text("Tính toán {place}", "Working for {place}", place=place_of([worst])), steps))
    return Section(Text("Ổn định của tường ngoài mặt phẳng", "The walls out of their planes"), blocks, None, SYMBOLS)


def out_of_plane_sheets(checked: OutOfPlane) -> list[Sheet]:
    return [Sheet(_TITLE, _table(checked.results.parts))]


def part_verdict(part: PartResults) -> Verdict | None:
    return None if part.utilisation is None else verdict_at_mean(part.utilisation <= 1, bool(part.passes))


def _description(part: PartResults) -> Text:
    return Text(
        "Cơ cấu {mode} của đoạn từ {start:.2f} đến {end:.2f} m kể từ đầu tường: cao {h:.2f} m, dày {t:.0f} mm, chịu "
        "tải trọng trên đỉnh {load:.1f} kN/m. Các phép tính dùng đơn vị m, kN và s.",
        "The mechanism is {mode}, from {start:.2f} to {end:.2f} m along the wall: {h:.2f} m high and {t:.0f} mm thick, "
        "with {load:.1f} kN/m on top. The working is in m, kN and s.",
        mode=MODES[part.mechanism],
        start=part.along[0],
        end=part.along[1],
        h=part.height,
        t=1000 * part.thickness,
        load=part.overburden,
    )


def _table(parts: Sequence[PartResults], most: int | None = None) -> Table:
    """The report's has the `most` worst, and their means only if one decides."""
    decides = any(each.deciding_mean is not None for each in parts)
    columns = [
        Column(PLACE),
        Column(Text("Đoạn", "Along"), "m"),
        Column(Text("Cơ cấu", "Mechanism")),
        Column(Text("Độ mảnh", "Slenderness"), number_format=".1f"),
        Column(Text("a~0~"), "m/s²", ".2f"),
        Column(Text("d~0~"), "mm", ".0f"),
        Column(UTILISATION, number_format=".2f"),
        MEAN_UTILISATION,
        Column(Text("Xác suất đổ", "Chance of falling"), number_format=".1%"),
        Column(VERDICT),
    ]
    rows: list[list[Cell]] = [
        [
            opening(place_of([each])),
            Text("{a:.1f}–{b:.1f}", a=each.along[0], b=each.along[1]),
            opening(MODES[each.mechanism]),
            each.height / each.thickness,
            each.a0,
            1000 * each.d0,
            each.utilisation,
            each.mean_utilisation if decides or most is None else None,
            each.collapse_probability,
            part_verdict(each),
        ]
        for each in parts[:most]
    ]
    rest = Text(
        "Bảng ghi {n} bộ phận bất lợi nhất trong {count}; bảng tính kèm theo ghi đủ.",
        "These are the worst {n} of the {count} parts; the workbook has them all.",
        n=len(rows),
        count=len(parts),
    )
    notes = [BY_THE_MEAN] * decides + [rest] * (len(rows) < len(parts))
    caption = Text("Cơ cấu bất lợi nhất của từng bộ phận", "The worst mechanism of each part")
    return without_empty_columns(Table(caption, columns, rows, join(notes, " ") if notes else ""))
