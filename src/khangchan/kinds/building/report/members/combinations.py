"""The combinations that members are designed for, and the largest design forces."""

from collections.abc import Iterator

import numpy as np

from khangchan.assessment.members.demands import ACCOMPANYING
from khangchan.assessment.members.gravity import GravityLoad
from khangchan.assessment.members.results import MemberResults
from khangchan.codes.tcvn9386.buildings import THETA_APPROXIMATE
from khangchan.kinds.building.analysis.design.design import Design
from khangchan.kinds.building.report.symbols import SYMBOLS
from khangchan.parts.building.report import MEMBER_KINDS
from khangchan.parts.sources import TCVN_2737
from khangchan.parts.words import CODE_VALUE, DIFFERENCE, MAX, MEMBER, MIN, MMC_MEAN, QUANTITY, STOREY
from khangchan.report.conclusion import without_empty_columns
from khangchan.report.document import Block, Calculation, Cell, Column, Paragraph, Section, Table
from khangchan.text import Text, Words, join

FORCE_UNITS = ("kN",) * 3 + ("kN·m",) * 2
SIGNS = Text(
    "Đường bao của mọi tổ hợp, từ mép gối đến mép gối. N: lực dọc, dương khi nén. V2, M3: lực cắt và mô men trong mặt "
    "phẳng đứng của dầm, M3 dương khi căng thớ dưới; V3, M2: trong mặt phẳng vuông góc. Trục địa phương như của ETABS.",
    "The envelope of every combination, from face to face. N: the axial force, positive in compression. V2, M3: the "
    "shear and moment in a beam's upright plane, M3 being positive where it sags; V3, M2: those across it. Local axes "
    "are those of ETABS.",
)


def combinations_section(design: Design) -> Section:
    blocks: list[Block] = [*_combinations(design), TCVN_2737, *_by_mean(design), *_factors(design)]
    if members := design.results.members:
        blocks.append(_largest_forces(members, design.assessment.checked.meshed.building.member_kinds))
    return Section(
        Text("Tổ hợp tải trọng và nội lực thiết kế", "Load combinations and design forces"), blocks, symbols=SYMBOLS
    )


def _combinations(design: Design) -> list[Calculation]:
    (seismic, basic), factors = design.loads, design.assessment.study.design.load_factors

    def total(load: GravityLoad) -> Text:
        patterns = Text(", theo mô hình là {terms}", ", which in the model is {terms}", terms=_in_patterns(load))
        return Text(
            "Tổng tải trọng đứng tại chân công trình bằng {total:.0f} kN{patterns}.",
            "The gravity load at the base is {total:.0f} kN in all{patterns}.",
            total=load.total,
            patterns="" if design.results.imported is None else patterns,
        )

    beyond = Text(
        "Trong đó {extra:.0f} kN không có trong nguồn khối lượng của mô hình, nên không có trong lực động đất và "
        "P~tot~.",
        "Of that, {extra:.0f} kN is not in the model's mass source, and so is in neither the seismic forces nor "
        "P~tot~.",
        extra=seismic.beyond_mass,
    )
    everywhere = Text(
        "Tải trọng tạm thời chất kín mọi sàn và không được giảm.", "Imposed load covers every floor, unreduced."
    )
    return [
        Calculation(
            Text("Tình huống thiết kế động đất", "The seismic design situation"),
            Text("E~d~ = G + ψ~2~·Q ± E~X~ ± {k}·E~Y~; E~d~ = G + ψ~2~·Q ± {k}·E~X~ ± E~Y~", k=ACCOMPANYING),
            "",
            "3.2.4(1); 4.3.3.5.1(3)",
            note=join([total(seismic), *[beyond] * (seismic.beyond_mass >= 1)], " "),
        ),
        Calculation(
            Text("Tổ hợp cơ bản của tải trọng đứng", "The basic combination of gravity loads"),
            Text("E~d~ = γ~n~·({structure}·G~1~ + {finishes}·G~2~ + {imposed}·Q)", **factors),
            Text("γ~n~ = {gamma_n:.2f}", gamma_n=design.results.design.gamma_n),
            "TCVN 2737:2023, (1)",
            note=join([total(basic), everywhere], " "),
        ),
    ]


def _by_mean(design: Design) -> Iterator[Block]:
    found, checked = design.by_mean, design.assessment.checked
    if not checked.model.variables:
        return
    if found.share:
        yield Paragraph(
            Text(
                "Trung bình MMC lớn hơn giá trị theo TCVN 9386 ở {share} nội lực và phản lực do động đất, nhiều nhất "
                "{most:.1%}. Ở những chỗ đó E~X~ và E~Y~ lấy theo trung bình MMC. Nội lực, phản lực móng, mô men lật "
                "và khoảng cách khe kháng chấn từ đây trở đi đều đã lấy giá trị lớn hơn.",
                "The MMC mean is above the code value for {share} of the seismic forces and reactions, by at most "
                "{most:.1%}. There E~X~ and E~Y~ are the MMC mean. From here on, every force, reaction, overturning "
                "moment and seismic gap is that of the larger value.",
                share=Text("mọi", "all")
                if found.share == 1
                else Text("{share:.1%} số", "{share:.1%}", share=found.share),
                most=found.most,
            )
        )
        yield _base_table(design)
    else:
        yield Paragraph(
            Text(
                "Trung bình MMC không làm tăng nội lực hay phản lực nào do động đất, nên E~X~ và E~Y~ là "
                "giá trị theo TCVN 9386.",
                "The MMC mean raises none of the seismic forces and reactions, so E~X~ and E~Y~ are the code values.",
            )
        )
    if found.gravity:
        vi = "Tải trọng đứng cũng lấy theo trung bình ở nơi nó lớn hơn các tổng nêu trên, nhiều nhất {most:.1%}."
        en = "Gravity loads too are taken at their mean where that is above the totals given, by at most {most:.1%}."
        yield Paragraph(Text(vi, en, most=found.gravity))


def _base_table(design: Design) -> Table:
    checked = design.assessment.checked
    rows: list[list[Cell]] = [
        [Text(vi, en, axis=axis), each.code, each.mean, each.change, each.design]
        for vi, en, values in (
            ("Lực cắt đáy, phương {axis} (kN)", "Base shear along {axis} (kN)", checked.base_shear),
            (
                "Mô men lật, phương {axis} (kN·m)",
                "Overturning along {axis} (kN·m)",
                checked.storeys[0].overturning_moment,
            ),
        )
        for axis, each in values.items()
    ]
    columns = [
        Column(QUANTITY),
        *(Column(each, number_format=".0f") for each in (CODE_VALUE, MMC_MEAN)),
        Column(DIFFERENCE, number_format="+.1%"),
        Column(Text("Dùng để thiết kế", "Designed for"), number_format=".0f"),
    ]
    return Table(
        Text("Lực tại chân công trình dùng để thiết kế", "The forces at the base that are designed for"), columns, rows
    )


def _in_patterns(load: GravityLoad) -> Text:
    if load.patterns is None:
        return Text(
            "{factor} lần trọng lượng ứng với nguồn khối lượng",
            "{factor} times the weight of the mass",
            factor=load.factor,
        )
    terms = (Text("{factor}·{name}", factor=load.factor * each, name=name) for name, each in load.patterns.items())
    return join(terms, " + ")


def _factors(design: Design) -> Iterator[Block]:
    factors, storeys = np.vstack([design.factors.second_order, design.factors.eta]).T, design.assessment.checked.storeys
    rows: list[list[Cell]] = [
        [each.name, *(factor if factor > 1 else None for factor in own)]
        for each, own in zip(storeys, factors.tolist(), strict=True)
        if max(own) > 1
    ]
    if rows:
        headings = [Text(f"{name}, {axis}") for name in ("k~θ~", "η") for axis in "XY"]
        meanings: list[Words] = [Text("Ô trống và các tầng khác: bằng 1.", "Blank cells and other storeys have 1.")]
        if (design.factors.second_order > 1).any():
            vi = (
                "k~θ~ kể đến hiệu ứng bậc hai, với θ đã dùng để kiểm tra; dầm lấy giá trị lớn hơn của hai tầng kề nó, "
                "móng lấy giá trị lớn nhất."
            )
            en = (
                "k~θ~ is for second-order effects, at the θ that was checked; a beam takes the greater of its two "
                "storeys', a footing the greatest."
            )
            meanings.append(Text(vi, en))
        if (design.rules.theta > THETA_APPROXIMATE).any():
            vi = "Nơi θ > 0,2, k~θ~ chỉ là ước lượng, với θ lấy không quá 0,3."
            meanings.append(Text(vi, "Where θ > 0.2, k~θ~ is only an estimate, with θ taken as at most 0.3."))
        if (design.factors.eta > 1).any():
            vi = "η kể đến tường chèn, chỉ nhân cho cấu kiện đứng."
            meanings.append(Text(vi, "η is for the infill, on vertical members only."))
        caption = Text("Các hệ số đã nhân vào hệ quả động đất", "Factors applied to the seismic effects")
        columns = [Column(STOREY), *(Column(each, number_format=".3f") for each in headings)]
        yield without_empty_columns(Table(caption, columns, rows[::-1], join(meanings, " ")))
    if (design.factors.basement > 1).any():
        vi = (
            "Tầng hầm cứng được thiết kế đàn hồi, không theo 5.4, với hệ quả động đất nhân {factor} (5.8.1(5), "
            "4.4.2.6(8))."
        )
        en = (
            "The rigid basement is designed to stay elastic, outside 5.4, with E times {factor} (5.8.1(5), 4.4.2.6(8))."
        )
        yield Paragraph(Text(vi, en, factor=design.factors.basement.max()))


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
    caption = Text(
        "Nội lực thiết kế lớn nhất (từng cấu kiện có trong bảng tính)",
        "Largest design forces (the workbook has every member)",
    )
    return Table(caption, [Column(each, number_format=".1f") for each in headings], rows, SIGNS)
