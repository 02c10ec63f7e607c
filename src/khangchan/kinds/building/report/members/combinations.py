"""The combinations that members are designed for, and the largest design forces."""

import numpy as np

from khangchan.assessment.members.gravity import GravityLoad
from khangchan.assessment.members.results import MemberResults
from khangchan.kinds.building.analysis.design.design import Design
from khangchan.kinds.building.report.forces import MEMBER_KINDS
from khangchan.parts.words import MAX, MEMBER, MIN, STOREY
from khangchan.report.document import Block, Bullets, Cell, Column, Section, Table
from khangchan.text import Text, Words, join

FORCE_UNITS = ("kN",) * 3 + ("kN·m",) * 2
SIGNS = Text(
    "Bao của mọi tổ hợp, từ mép gối đến mép gối. N dương khi nén; M3 dương làm căng thớ dưới của dầm.",
    "The envelope of every combination, from face to face. N is positive in compression, and M3 where a beam sags.",
)


def combinations_section(design: Design) -> Section:
    blocks: list[Block] = [Bullets(_combinations(design)), *_factor_table(design)]
    if members := design.results.members:
        blocks.append(_largest_forces(members, design.assessment.checked.meshed.building.member_kinds))
    return Section(Text("Nội lực thiết kế", "Design forces"), blocks)


def _combinations(design: Design) -> list[Words]:
    (seismic, basic), table, results = design.loads, design.assessment.study.design, design.results
    lines: list[Words] = [
        Text(
            "Tình huống thiết kế động đất: G + ψ~2~·Q ± E~X~ ± 0,3·E~Y~ và G + ψ~2~·Q ± 0,3·E~X~ ± E~Y~, với tổng tải "
            "trọng đứng {total:.0f} kN. E là giá trị lớn hơn của giá trị theo tiêu chuẩn và trung bình MMC, đã kể xoắn "
            "ngẫu nhiên, nhân với 1/(1 − θ) nơi θ > 0,1, và với η của tường chèn trong cấu kiện đứng.",
            "The seismic design situation: G + ψ~2~·Q ± E~X~ ± 0.3·E~Y~ and G + ψ~2~·Q ± 0.3·E~X~ ± E~Y~, with "
            "{total:.0f} kN of gravity load in all. E is the larger of the code value and the MMC mean, with "
            "accidental torsion, times 1/(1 − θ) where θ > 0.1, and times the infill's η in vertical members.",
            total=seismic.total,
        ),
        Text(
            "Tổ hợp cơ bản của TCVN 2737:2023: γ~n~·({structure}·kết cấu + {finishes}·hoàn thiện + {imposed}·hoạt "
            "tải), với γ~n~ = {gamma_n}: tổng cộng {total:.0f} kN. Tải trọng tạm thời chất kín mọi sàn và không được "
            "giảm.",
            "The basic combination of TCVN 2737:2023: γ~n~·({structure}·structure + {finishes}·finishes + "
            "{imposed}·imposed), with γ~n~ = {gamma_n}: {total:.0f} kN in all. Imposed load covers every floor, "
            "unreduced.",
            **table.load_factors,
            gamma_n=results.design.gamma_n,
            total=basic.total,
        ),
    ]
    if results.imported is not None:
        vi = "Theo các trường hợp tải của mô hình, G + ψ~2~·Q là {seismic}; tổ hợp cơ bản là {basic}."
        en = "In the model's load patterns, G + ψ~2~·Q is {seismic}; the basic combination is {basic}."
        lines.append(Text(vi, en, seismic=_in_patterns(seismic), basic=_in_patterns(basic)))
    if (design.factors.basement > 1).any():
        vi = "Phần ngầm cứng được thiết kế đàn hồi, không theo 5.4, với E nhân {factor} (5.8.1(5), 4.4.2.6(8))."
        en = (
            "The rigid basement is designed to stay elastic, outside 5.4, with E times {factor} (5.8.1(5), 4.4.2.6(8))."
        )
        lines.append(Text(vi, en, factor=design.factors.basement.max()))
    return lines


def _in_patterns(load: GravityLoad) -> Text:
    if load.patterns is None:
        return Text(
            "{factor} lần trọng lượng của khối lượng", "{factor} times the weight of the mass", factor=load.factor
        )
    terms = (Text("{factor}·{name}", factor=load.factor * each, name=name) for name, each in load.patterns.items())
    return join(terms, " + ")


def _factor_table(design: Design) -> list[Table]:
    factors = np.vstack([design.factors.second_order, design.factors.eta]).T
    storeys = design.assessment.checked.storeys
    rows: list[list[Cell]] = [
        [each.name, *own] for each, own in zip(storeys, factors.tolist(), strict=True) if max(own) > 1
    ]
    headings = [f"{name}, {axis}" for name in ("1/(1 − θ)", "η") for axis in "XY"]
    note: Words = ""
    if design.assessment.checked.seismic.building.p_delta is not None:
        vi, en = "Đã trừ phần mà P-delta của mô hình đã kể đến.", "Less what the model's own P-delta has applied."
        note = Text(vi, en)
    caption = Text("Các hệ số đã nhân vào hệ quả động đất", "Factors applied to the seismic effects")
    columns = [Column(STOREY), *(Column(each, number_format=".3f") for each in headings)]
    return [Table(caption, columns, rows[::-1], note)] if rows else []


def _largest_forces(members: MemberResults, kinds: tuple[str, ...]) -> Table:
    forces, rows = members.forces, []
    for kind in dict.fromkeys(kinds):
        own = np.flatnonzero(np.equal(kinds, kind))
        for index, name in enumerate(forces.components):
            least, greatest = forces.least[own, index], forces.greatest[own, index]
            if np.nan_to_num([least, greatest]).any():
                low, high = int(np.nanargmin(least)), int(np.nanargmax(greatest))
                extremes: list[Cell] = [least[low], members.names[own[low]], greatest[high], members.names[own[high]]]
                rows.append([MEMBER_KINDS[kind], f"{name} ({FORCE_UNITS[index]})", *extremes])
    headings = Text("Loại", "Kind"), Text("Nội lực", "Force"), MIN, MEMBER, MAX, MEMBER
    caption = Text("Nội lực thiết kế lớn nhất", "Largest design forces")
    return Table(caption, [Column(each, number_format=".1f") for each in headings], rows, SIGNS)
