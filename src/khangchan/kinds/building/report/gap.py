"""The report's account of the seismic gap."""

from khangchan.assessment.foundations.design import Foundations
from khangchan.assessment.foundations.gaps import GapCheck
from khangchan.assessment.foundations.reasons import gap_place
from khangchan.codes.tcvn9386 import foundations as clauses
from khangchan.kinds.building.report.drift import CAPPED_NOTE
from khangchan.kinds.building.report.placing import scheduled
from khangchan.parts.building.report import LEVEL
from khangchan.parts.building.wording import each_way
from khangchan.parts.words import STOREY, verdict
from khangchan.report.document import Block, Calculation, Column, Paragraph, Section, Table
from khangchan.text import Text

GAP = Text("Khe kháng chấn", "Seismic gap")
_SYMBOLS = {
    "Δ": Text("khoảng cách thực tế", "the width of the gap"),
    "d~s~": Text("chuyển vị lớn nhất của mép sàn", "the greatest displacement of a floor's edge"),
    "d~s1~": Text("chuyển vị lớn nhất của nhà này", "this building's greatest displacement"),
    "d~s2~": Text("chuyển vị lớn nhất của nhà liền kề", "the neighbour's"),
}


def gap_section(foundations: Foundations, *, capped: bool) -> Section:
    return Section(
        GAP, [*_sways(foundations, capped=capped), *map(_gap_calculation, foundations.gaps)], symbols=_SYMBOLS
    )


def _gap_calculation(gap: GapCheck) -> Calculation:
    clearance = gap.clearance
    formula, working, clause = Text("Δ ≥ d~s~"), Text("d~s~ = "), "4.4.2.7(2)(a)"
    if clearance.neighbours_ds is not None:
        factor = Text("{factor}·", factor=clauses.ALIGNED_FLOORS) if clearance.floors_align else ""
        formula = Text("Δ ≥ {factor}√(d~s1~^2^ + d~s2~^2^)", factor=factor)
        own, other = 1000 * gap.ds, 1000 * clearance.neighbours_ds
        working = Text("{factor}√({own:.1f}^2^ + {other:.1f}^2^) = ", factor=factor, own=own, other=other)
        clause = "4.4.2.7(2)(b), (3)" if clearance.floors_align else "4.4.2.7(2)(b)"
    return Calculation(
        Text("Khoảng cách tới {place}", "Gap to {place}", place=gap_place(gap)),
        formula,
        Text(
            "{working}{needed:.1f} mm; Δ = {width:.0f} mm",
            width=1000 * clearance.width,
            working=working,
            needed=1000 * gap.needed,
        ),
        clause,
        verdict(gap.passes),
    )


def _sways(foundations: Foundations, *, capped: bool) -> list[Block]:
    x, y = (1000 * max(getattr(each.ds, axis) for each in foundations.sways) for axis in "xy")
    words = Text(
        "Khoảng cách tới đường ranh giới không được nhỏ hơn chuyển vị d~s~ của mép sàn ở cùng cao độ (4.4.2.7), lớn "
        "nhất bằng {each}. Ở đây d~s~ bằng q nhân với chuyển vị đàn hồi theo tổ hợp 100/30, có kể xoắn, lấy như các "
        "hệ quả động đất dùng để thiết kế.{cap}",
        "The distance to a property line must be at least the displacement d~s~ of the floor's edge at that level "
        "(4.4.2.7), which reaches {each}. Here d~s~ is q times the elastic displacement, combined 100/30 with torsion, "
        "and taken like the other seismic effects designed for.{cap}",
        each=each_way(x, y, ".0f", "mm"),
        cap=CAPPED_NOTE if capped else "",
    )
    heading = Text("Chuyển vị của mép sàn", "Displacements of the floors' edges")
    return [Paragraph(words), *scheduled(heading, [sway_table(foundations)])]


def sway_table(foundations: Foundations) -> Table:
    return Table(
        Text("Chuyển vị của mép sàn: khoảng cách nhỏ nhất tới đường ranh giới", "Least distance to the property line"),
        [
            Column(STOREY),
            LEVEL,
            *(Column(Text("d~s~, {axis}", axis=axis), "mm", ".1f") for axis in "XY"),
        ],
        [[each.name, each.elevation, 1000 * each.ds.x, 1000 * each.ds.y] for each in reversed(foundations.sways)],
    )
