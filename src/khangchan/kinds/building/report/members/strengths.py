"""The strengths that beams and columns are designed with."""

from collections import defaultdict
from collections.abc import Collection, Iterator

from khangchan.codes.concrete import EN
from khangchan.kinds.building.analysis.design.frames import Frames
from khangchan.parts.building.reinforcement.schema import STEELS, USUAL_STEEL, ReinforcementTable
from khangchan.parts.building.report import MEMBER_KINDS
from khangchan.parts.words import MEMBER
from khangchan.report.document import Cell, Column, Table
from khangchan.text import Text, join
from khangchan.units import MPA


def strengths_table(frames: Frames, table: ReinforcementTable) -> Table:
    design, covers = frames.members.design, defaultdict[tuple[float, ...], set[int]](set)
    for each, _ in design.groups(design.checked):
        s = each.strengths
        stresses = (round(stress / MPA, 1) for stress in (s.fck, s.fcd, s.fyk, s.fyd, s.fywk, s.fywd))
        covers[each.column, *stresses].add(round(1000 * each.cover))
    rows: list[list[Cell]] = [
        [MEMBER_KINDS["column" if column else "beam"], *stresses, join(sorted({min(own), max(own)}), "–")]
        for (column, *stresses), own in sorted(covers.items(), reverse=True)
    ]
    by_en = design.rules.standard == EN
    concrete, bars, hoops = ("f~cd~", "f~yd~", "f~ywd~") if by_en else ("R~b~", "R~s~", "R~sw~")
    symbols = ("f~ck~", concrete, "f~yk~", bars, "f~ywk~", hoops)
    upright = Text(" R~b~ của cột đã nhân γ~b3~ = 0,85.", " A column's R~b~ includes γ~b3~ = 0.85.")
    note = Text(
        "f~ck~, f~yk~, f~ywk~: cường độ tiêu chuẩn của bê tông (mẫu trụ; bằng 0,8·B với cấp độ bền B), cốt thép dọc và "
        "cốt đai; sau mỗi cột là cường độ thiết kế. a: khoảng cách từ mép bê tông đến tâm cốt thép dọc.{upright}",
        "f~ck~, f~yk~, f~ywk~: the characteristic strengths of the concrete (on cylinders; 0.8·B for class B), the "
        "bars and the hoops, each followed by its design strength. a: the cover to the bars' centres.{upright}",
        upright="" if by_en else upright,
    )
    caption = Text(
        "Cường độ vật liệu của cột và dầm, theo {name}",
        "Strengths in the columns and beams, to {name}",
        name=design.rules.standard,
    )
    return Table(
        caption,
        [Column(MEMBER), *(Column(Text(each), "MPa", ".1f") for each in symbols), Column("a", "mm")],
        rows,
        join([note, *_grades(table, covers)], " "),
    )


def _grades(table: ReinforcementTable, strengths: Collection[tuple[float, ...]]) -> Iterator[Text]:
    """The study's grades of steel, where any member has their strengths."""
    bars, hoops = table.steel or USUAL_STEEL, table.hoop_steel
    if any(fyk == STEELS[bars] for *_, fyk, _, _, _ in strengths):
        yield Text("Cốt thép dọc {fy} MPa là {name}.", "Bars of {fy} MPa are {name}.", fy=STEELS[bars], name=bars)
    if any(fywk == STEELS[hoops] for *_, fywk, _ in strengths):
        yield Text("Cốt đai {fy} MPa là {name}.", "Hoops of {fy} MPa are {name}.", fy=STEELS[hoops], name=hoops)
