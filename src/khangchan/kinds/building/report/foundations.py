"""The report's and the workbook's account of the foundations' reactions, overturning and the seismic gap."""

from khangchan.assessment.foundations.design import Foundations
from khangchan.assessment.foundations.overturning import Overturning
from khangchan.assessment.foundations.reactions import BASIC, Footing
from khangchan.assessment.foundations.reasons import edge_name
from khangchan.assessment.members.demands import ACCOMPANYING
from khangchan.codes.tcvn9386 import foundations as clauses
from khangchan.kinds.building.report.gap import GAP, gap_section, sway_table
from khangchan.parts.words import UTILISATION, verdict
from khangchan.report.document import Block, Calculation, Column, Paragraph, Section, Sheet, Table, Verdict
from khangchan.text import Text

_FOOTING = Text("Móng", "Footing")
_FEW_FOOTINGS, _MOST_FOOTINGS, _MOST_EDGES = 12, 80, 4
_SLIGHT = 1.0  # kN
_SYMBOLS = {
    "E~Fd~": Text("giá trị thiết kế của hệ quả tác động lên móng", "the design effect on the footing"),
    "E~F,G~": Text("phần do G + ψ~2~·Q", "that of G + ψ~2~·Q"),
    "E~F,E~": Text("phần do tác động động đất thiết kế", "that of the design seismic action"),
    "γ~Rd~": Text("hệ số vượt cường độ", "the overstrength factor"),
    "Ω": Text(
        "khả năng chịu mô men chia cho mô men thiết kế, tại chân cột hoặc vách", "M~Rd~/M~Ed~ at the member's foot"
    ),
    "M~dst~": Text(
        "mô men gây lật, do động đất thiết kế theo tổ hợp 100/30", "the overturning moment, combined 100/30"
    ),
    "M~stb~": Text("mô men giữ, do G + ψ~2~·Q", "the stabilising moment of G + ψ~2~·Q"),
}
_SIGNS = Text(
    "Phản lực do móng tác dụng lên nhà, theo hệ trục tổng thể: F~z~ dương khi móng chịu nén, âm khi móng bị nhổ. Vách "
    "hoặc lõi là một móng, với phản lực lấy tại trọng tâm tiết diện. Chưa kể trọng lượng móng.",
    "Reactions are what the footing exerts on the building, in global axes: F~z~ is positive in compression, negative "
    "in uplift. A wall or a core is one footing, with its reactions about its centroid. The footing's own weight is "
    "not included.",
)


def foundations_section(foundations: Foundations, *, capped: bool = False) -> Section:
    return Section(
        Text("Móng và khe kháng chấn", "Foundations and the seismic gap"),
        [
            Section(Text("Phản lực thiết kế của móng", "Design reactions of the footings"), _reactions(foundations)),
            Section(Text("Điều kiện cân bằng", "Equilibrium"), _equilibrium(foundations.overturning)),
            gap_section(foundations, capped=capped),
        ],
        symbols=_SYMBOLS,
    )


def foundation_sheets(foundations: Foundations) -> list[Sheet]:
    return [
        Sheet(Text("Móng", "Footings"), _envelope_table(foundations, len(foundations.footings))),
        Sheet(Text("Tổ hợp móng", "Footing combinations"), _combination_table(foundations)),
        Sheet(GAP, sway_table(foundations)),
    ]


def _reactions(foundations: Foundations) -> list[Block]:
    footings = foundations.footings
    blocks: list[Block] = [
        Paragraph(
            Text(
                "Móng mang tên gối hoặc vách đặt trên nó. Mỗi móng có tổ hợp cơ bản của tải trọng đứng theo TCVN "
                "2737:2023 và 16 tổ hợp động đất: hai tổ hợp 100/30, với F~z~, M~x~ và M~y~ lấy cả hai dấu. Bảng tính "
                "có đủ các tổ hợp. {rule}",
                "A footing is named after its support or wall. Each has the basic gravity combination of TCVN "
                "2737:2023 and 16 seismic ones: the two of 100/30, with both signs of F~z~, M~x~ and M~y~. The "
                "workbook has them all. {rule}",
                rule=_rule(foundations),
            )
        ),
        _reaction_calculation(max(footings, key=lambda footing: footing.seismic[:, 2].max())),
    ]
    if foundations.lateral_supports:
        vi = "Có {count} gối chỉ giữ theo phương ngang, không thuộc móng nào; phản lực của chúng có trong bảng tính."
        en = "Supports that hold only sideways ({count}) are in no footing; the workbook has their reactions."
        blocks.append(Paragraph(Text(vi, en, count=foundations.lateral_supports)))
    every = _envelope_table(foundations, _MOST_FOOTINGS)
    if len(footings) <= 2 * _FEW_FOOTINGS:
        return [*blocks, every]
    appendix = Section(
        Text("Phản lực thiết kế của các móng", "Design reactions of all the footings"), [every], "appendix"
    )
    return [*blocks, _envelope_table(foundations, _FEW_FOOTINGS), appendix]


def _rule(foundations: Foundations) -> Text:
    if max(foundations.q.x, foundations.q.y) <= clauses.LOW_DISSIPATION_Q:
        return Text(
            "Với q ≤ 1,5 không cần thiết kế theo khả năng (4.4.2.6(3)).",
            "With q ≤ 1.5 no capacity design is needed (4.4.2.6(3)).",
        )
    if foundations.common:
        return Text(
            "Móng chung lấy Ω = 1 và γ~Rd~ = 1,4 (4.4.2.6(8)).",
            "A common foundation takes Ω = 1 and γ~Rd~ = 1.4 (4.4.2.6(8)).",
        )
    return Text(
        "Hệ số γ~Rd~ bằng 1,0 khi q ≤ 3, nếu không thì bằng 1,2. Ω lấy giá trị nhỏ hơn của hai phương, không nhỏ "
        "hơn 1; nơi chưa biết Ω thì lấy bằng q. Tích γ~Rd~·Ω không lấy quá q, và hệ quả không vượt quá giá trị ứng "
        "với q = 1 (4.4.2.6(2) đến (5)).",
        "γ~Rd~ is 1.0 up to q = 3, else 1.2. Ω is the lesser of M~Rd~/M~Ed~ in the two directions, and at least 1; "
        "where it is not known it is taken as q. γ~Rd~·Ω is at most q, and no effect exceeds that for q = 1 "
        "(4.4.2.6(2) to (5)).",
    )


def _reaction_calculation(footing: Footing) -> Calculation:
    """Of its compression, or of its moment if it holds the whole building and so gains none."""
    vi, en = (
        "Lực nén của móng {name}, nơi động đất làm nó tăng nhiều nhất",
        "Compression at {name}, where the earthquake adds most",
    )
    component, unit, gravity = 2, "kN", footing.gravity[2]
    if footing.seismic[:, 2].max() < _SLIGHT:
        vi, en = "Mô men M~y~ của móng {name}", "The moment M~y~ at {name}"
        component, unit, gravity = 4, "kN·m", abs(footing.gravity[4])
    leading, other = sorted(footing.seismic[:, component].tolist(), reverse=True)
    return Calculation(
        Text(vi, en, name=footing.name),
        Text("E~Fd~ = E~F,G~ + γ~Rd~·Ω·E~F,E~"),
        Text(
            "E~Fd~ = {gravity:.1f} + {leading:.1f} + {share} × {other:.1f} = {total:.1f} " + unit,
            share=ACCOMPANYING,
            gravity=gravity,
            leading=leading,
            other=other,
            total=gravity + leading + ACCOMPANYING * other,
        ),
        "4.4.2.6(4), (4.30)",
        note=Text(
            "Hai số hạng sau là của hai phương tác động, đã nhân với γ~Rd~·Ω.",
            "The last two terms are those of the two directions, with γ~Rd~·Ω applied.",
        ),
    )


def _envelope_table(foundations: Foundations, most: int) -> Table:
    """If all cannot be shown, those with most uplift and then most compression."""
    footings = foundations.footings
    caption = Text("Đường bao phản lực thiết kế của móng", "Envelope of the design reactions")
    if len(footings) > most:
        lifted = sorted((each for each in footings if each.uplift), key=lambda each: -each.uplift)[: most // 2]
        pressed = sorted(footings, key=lambda each: -each.reactions[:, 2].max())
        footings = tuple({each.name: each for each in (*lifted, *pressed)}.values())[:most]
        vi, en = (
            "{caption} ({shown} móng chịu nhổ hoặc nén nhiều nhất, trong {count} móng)",
            "{caption} (the {shown} of {count} with most uplift or compression)",
        )
        caption = Text(vi, en, caption=caption, shown=most, count=len(foundations.footings))
    forces = (Text("F~z~ cơ bản", "F~z~ basic"), *map(Text, ("F~z,max~", "F~z,min~", "|F~x~|", "|F~y~|")))
    return Table(
        caption,
        [
            Column(_FOOTING),
            *(Column(Text(symbol), number_format=".2f") for symbol in ("Ω", "γ~Rd~·Ω, X", "γ~Rd~·Ω, Y")),
            *(Column(heading, "kN", ".0f") for heading in forces),
            *(Column(Text(symbol), "kN·m", ".0f") for symbol in ("|M~x~|", "|M~y~|")),
        ],
        [
            [
                *(each.name, each.omega, *each.factor),
                *(each.reactions[0, 2], each.reactions[:, 2].max(), each.reactions[:, 2].min()),
                *abs(each.reactions[:, [0, 1, 3, 4]]).max(axis=0),
            ]
            for each in footings
        ],
        _SIGNS,
    )


def _combination_table(foundations: Foundations) -> Table:
    names = [
        Text("Cơ bản", "Basic") if name == BASIC else Text(name.replace(".", ","), name)
        for name in foundations.combinations
    ]
    return Table(
        Text("Các tổ hợp phản lực thiết kế", "Combinations of the design reactions"),
        [
            Column(_FOOTING),
            *(Column(axis, "m", ".3f") for axis in "XYZ"),
            Column(Text("Tổ hợp", "Combination")),
            *(Column(name, "kN" if name[0] == "F" else "kN·m", ".1f") for name in foundations.components),
        ],
        [
            [footing.name, *footing.point, name, *row]
            for footing in foundations.footings
            for name, row in zip(names, footing.reactions.tolist(), strict=True)
        ],
        _SIGNS,
    )


def _equilibrium(overturning: Overturning) -> list[Block]:
    blocks: list[Block] = []
    if overturning.edges:
        worst = overturning.edges[0]
        held = overturning.anchored and not overturning.passes
        blocks += [
            Calculation(
                Text("Ổn định lật quanh cạnh {edge}", "Overturning about the edge {edge}", edge=edge_name(worst)),
                Text("M~dst~ ≤ M~stb~"),
                Text(
                    "M~dst~ = {tipping:.0f} kN·m {sign} M~stb~ = {holding:.0f} kN·m",
                    tipping=worst.overturning,
                    sign="≤" if overturning.passes else ">",
                    holding=worst.stabilising,
                ),
                "4.4.2.4",
                Verdict(Text("Cần neo", "Relies on anchors"), "warning") if held else verdict(bool(overturning.passes)),
            ),
            _edge_table(overturning),
        ]
    if overturning.friction_needed is not None:
        vi = (
            "Để kiểm tra trượt khi thiết kế móng: lực cắt truyền xuống các móng bằng {ratio:.3f} lần trọng lượng "
            "{weight:.0f} kN."
        )
        en = (
            "For the foundations' check of sliding: the shear on the footings is {ratio:.3f} times the weight of "
            "{weight:.0f} kN."
        )
        blocks.append(Paragraph(Text(vi, en, ratio=overturning.friction_needed, weight=overturning.weight)))
    return blocks


def _edge_table(overturning: Overturning) -> Table:
    return Table(
        Text("Lật quanh các cạnh bất lợi nhất của đáy", "Overturning about the worst edges of the base"),
        [
            Column(Text("Hai đầu cạnh (X; Y)", "The edge's ends (X; Y)"), "m"),
            Column(Text("Mô men lật", "Overturning"), "kN·m", ".0f"),
            Column(Text("Mô men giữ", "Stabilising"), "kN·m", ".0f"),
            Column(UTILISATION, number_format=".2f"),
        ],
        [
            [edge_name(edge), edge.overturning, edge.stabilising, edge.utilisation]
            for edge in overturning.edges[:_MOST_EDGES]
        ],
        Text(
            "Các cạnh ở cao độ {level:.2f} m, cách các gối ngoài cùng {projection:.2f} m về phía ngoài. Không kể trọng "
            "lượng móng, đất và sức chịu nhổ của cọc.",
            "The edges are at level {level:.2f} m and {projection:.2f} m outside the outermost supports. The "
            "foundation, the soil and the piles are not counted.",
            level=overturning.level,
            projection=overturning.projection,
        ),
    )
