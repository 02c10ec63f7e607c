"""The report's account of what the infill does and carries."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

import numpy as np

from khangchan.assessment.directions import AXES
from khangchan.assessment.infill.storeys import InfillStorey
from khangchan.kinds.building.analysis.checked import Checked
from khangchan.kinds.building.report.placing import scheduled
from khangchan.kinds.building.report.symbols import SYMBOLS
from khangchan.kinds.building.results import Forces, InfillResults
from khangchan.parts.words import CODE, STOREY
from khangchan.report.document import Block, Calculation, Cell, Column, Section, Table, Verdict
from khangchan.structures.building import Building
from khangchan.structures.infill.panels import Panel
from khangchan.text import Text, Words, join


def infill_sections(checked: Checked) -> list[Section]:
    building, infill = checked.seismic.building, checked.infill
    if building.infill is None or infill is None:
        return []
    panels, forces = building.infill.panels, infill.forces
    stress = np.maximum(forces.combined.code, forces.combined.mean)[:, 1]
    worst = {(panels[n].storey, panels[n].axis): n for n in np.argsort(stress, kind="stable").tolist()}
    every = panel_table(panels, forces, statistics=False)
    caption = Text(
        "Ô chèn có ứng suất cắt lớn nhất ở mỗi tầng và phương, tổ hợp 100/30 (đủ {count} ô trong bảng tính)",
        "The most stressed panel of each storey and direction, 100/30 combination (all {count} are in the workbook)",
        count=len(panels),
    )
    governing = replace(every, caption=caption, rows=[every.rows[n] for n in sorted(worst.values(), reverse=True)])
    blocks: list[Block] = [*_eta(checked, infill), _storey_table(building, infill)]
    blocks += scheduled(Text("Lực cắt trong các ô chèn", "Shear in the infill panels"), [governing])
    return [Section(Text("Ảnh hưởng của tường chèn", "Effects of the infill"), blocks, symbols=SYMBOLS)]


def _eta(checked: Checked, infill: InfillResults) -> list[Calculation]:
    """Nothing where no storey has less infill than the one above, or its strength is not known."""
    raised = [
        (own.eta, direction, q, storey, above.resistance - own.resistance)
        for direction, q, (_, values) in zip(AXES, checked.model.q, infill.storeys.items(), strict=True)
        for storey, own, above in zip(checked.storeys, values, values[1:], strict=False)
        if own.eta is not None and own.eta > 1
        if own.resistance is not None and above.resistance is not None
    ]
    if not raised:
        return []
    eta, direction, q, storey, lost = max(raised, key=lambda each: each[0])
    numbers = Text(
        "η = min(1 + {lost:.1f}/{shear:.1f}; {q:.2f}) = {eta:.3f}",
        lost=lost,
        shear=getattr(storey.shear, direction).code,
        q=q,
        eta=eta,
    )
    note = Text(
        "Giá trị lớn nhất, ở tầng {storey} theo phương {axis}. Nơi η ≥ 1,1, hệ quả động đất trong các cấu kiện đứng "
        "của tầng được nhân với η.",
        "The greatest, in storey {storey} along {axis}. Where η ≥ 1.1, it multiplies the seismic effects in the "
        "storey's vertical members.",
        storey=storey.name,
        axis=direction.upper(),
    )
    title = Text("Tầng có tường chèn giảm so với tầng trên", "A storey with less infill than the one above")
    formula = Text("η = min(1 + ΔV~Rw~/ΣV~Ed~; q)")
    return [Calculation(title, formula, numbers, "4.3.6.3.2(2), (4.26)", note=note)]


def _storey_table(building: Building, infill: InfillResults) -> Table:
    def cells(own: InfillStorey) -> list[Cell]:
        area = Verdict(Text("{area:.2f}*", area=own.area), "warning") if own.soft else own.area
        return [area, own.resistance, own.stiffness / 1000, own.eta, own.eccentricity]

    kinds = [("A~w~", "m²", ".2f"), ("V~Rw~", "kN", ".0f"), ("K", "MN/m", ".0f"), ("η", "", ".2f"), ("Δe", "", "+.1%")]
    columns = [Column(Text(f"{symbol}, {axis}"), unit, form) for symbol, unit, form in kinds for axis in "XY"]
    rows: list[list[Cell]] = [
        [storey.name, *chain(*zip(cells(x), cells(y), strict=True))]
        for storey, x, y in zip(building.storeys, infill.storeys.x, infill.storeys.y, strict=True)
    ]
    note = Text(
        "A~w~, V~Rw~: tổng tiết diện và khả năng chịu cắt của tường chèn; K: độ cứng tầng; Δe: độ lệch tâm mà tường "
        "chèn gây thêm, chia cho kích thước sàn. Dấu *: tầng mềm hoặc yếu, tức là η ≥ 1,1, hoặc A~w~ hay độ cứng do "
        "tường chèn dưới 70% tầng trên. Δe quá 5% được coi là không đều đặn. TCVN 9386 không quy định hai ngưỡng này.",
        "A~w~, V~Rw~: the infill's whole section and shear resistance; K: the storey's stiffness; Δe: the eccentricity "
        "that the infill adds, over the floor's size. *: a soft or weak storey, where η ≥ 1.1, or A~w~ or through the "
        "infill its stiffness is under 70% of the next one's. Δe over 5% is irregular. TCVN 9386 gives neither figure.",
    )
    caption = Text("Tính đều đặn của tường chèn (4.3.6.3)", "Regularity of the infill (4.3.6.3)")
    return Table(caption, [Column(STOREY), *columns], rows[::-1], note)


def panel_table(panels: Sequence[Panel], forces: Forces, *, statistics: bool = True) -> Table:
    """With `statistics`, the code value and the mean stand in place of the larger of them."""
    code, mean = forces.combined.code, forces.combined.mean
    rows: list[list[Cell]] = []
    for n, panel in enumerate(panels):
        stress, strength = max(code[n, 1], mean[n, 1]), panel.masonry.shear_strength
        width = panel.strut_width if panel.masonry.model == "strut" else None
        sizes: list[Cell] = [panel.name, panel.length, panel.height, panel.net_area, width]
        shears = [code[n, 0], mean[n, 0]] if statistics else [max(code[n, 0], mean[n, 0])]
        rows.append([*sizes, *shears, stress, None if strength is None else stress / strength])
    parts: list[Words] = [CODE, "MMC"] if statistics else [Text("thiết kế", "design")]
    columns = [
        Column(Text("Ô chèn", "Panel")),
        *(Column(heading, "m", ".2f") for heading in (Text("Dài", "Length"), Text("Cao", "Height"))),
        Column(Text("Tiết diện thực", "Net section"), "m²", ".3f"),
        Column(Text("Chiều rộng thanh chống", "Strut width"), "m", ".2f"),
        *(Column(Text("V {part}", part=part), "kN", ".1f") for part in parts),
        Column(Text("τ thiết kế", "τ design"), "MPa", ".3f"),
        Column(Text("τ/f~v~"), "", ".2f"),
    ]
    note = Text(
        "Ô chèn mang tên dầm phía trên; kích thước thông thủy. V là lực cắt trung bình theo chiều cao, ứng với phổ "
        "thiết kế (đã chia cho q); τ là V chia cho tiết diện thực. Ô chèn nứt trong động đất thiết kế "
        "khi q·τ/f~v~ > 1.",
        "A panel has the name of the beam above it; sizes are clear. V is the mean shear over its height under the "
        "design spectrum, so divided by q; τ is V over the net section. A panel cracks in the design "
        "earthquake where q·τ/f~v~ > 1.",
    )
    if (mean > code).any() and not np.allclose(mean, code):
        vi = "Giá trị thiết kế là giá trị lớn hơn của giá trị theo TCVN 9386 và trung bình MMC."
        note = join([note, Text(vi, "A design value is the larger of the code value and the MMC mean.")], " ")
    return Table(
        Text("Lực cắt trong ô chèn, tổ hợp 100/30", "Shear in the panels, 100/30 combination"), columns, rows, note
    )
