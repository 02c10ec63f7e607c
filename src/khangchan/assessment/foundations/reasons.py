"""What the foundations' checks bring to a building's conclusion."""

from khangchan.assessment.conclusion import Reason
from khangchan.assessment.foundations.design import Foundations
from khangchan.assessment.foundations.gaps import GapCheck
from khangchan.assessment.foundations.overturning import Edge
from khangchan.text import Text, key_hint


def reasons(foundations: Foundations) -> list[Reason]:
    overturning = foundations.overturning
    found = [_narrow_gap(gap) for gap in foundations.gaps if not gap.passes]
    if overturning.passes is False and not overturning.anchored:
        found.append(_tipping(overturning.edges[0]))
    return found


def not_checked(foundations: Foundations) -> list[Text]:
    lines = [
        Text(
            "độ bền của móng, sức chịu tải của nền và cọc, và ổn định trượt (4.4.2.4, 4.4.2.6): chỉ cho phản lực "
            "thiết kế",
            "the strength of the foundations, the bearing of the ground and the piles, and sliding (4.4.2.4, 4.4.2.6): "
            "only the design reactions are given",
        )
    ]
    if lifted := [footing for footing in foundations.footings if footing.uplift]:
        worst = max(lifted, key=lambda footing: footing.uplift)
        lines.append(
            Text(
                "neo chống nhổ của {count} móng chịu kéo, lớn nhất {force:.0f} kN tại {name}",
                "the anchorage of the footings in tension ({count}), with up to {force:.0f} kN at {name}",
                count=len(lifted),
                force=worst.uplift,
                name=worst.name,
            )
        )
    if foundations.overturning.passes is None:
        lines.append(
            Text(
                "ổn định lật (4.4.2.4): các gối nằm trên một đường thẳng, nên ổn định tùy thuộc vào kích thước móng",
                "overturning (4.4.2.4): the supports lie on one line, so it depends on the foundation's size",
            )
        )
    elif foundations.overturning.anchored and not foundations.overturning.passes:
        lines.append(
            Text(
                "cọc hoặc neo giữ nhà khỏi lật (4.4.2.4): riêng trọng lượng thì không đủ",
                "the piles or anchors that keep the building from overturning (4.4.2.4): its weight alone does not",
            )
        )
    checked = {gap.clearance.direction.upper() for gap in foundations.gaps}
    lines += [
        Text(
            "khe kháng chấn theo phương {axis} (4.4.2.7): chưa cho khoảng cách, cần {ds:.0f} mm tới đường ranh giới",
            "the seismic gap along {axis} (4.4.2.7): no distance is given, and a property line needs {ds:.0f} mm",
            axis=axis,
            ds=1000 * max(dict(sway.ds.items())[axis] for sway in foundations.sways),
        )
        for axis in "XY"
        if axis not in checked
    ]
    return lines


def edge_name(edge: Edge) -> Text:
    (x, y), (far_x, far_y) = edge.ends
    return Text("({x:.2f}; {y:.2f}) – ({far_x:.2f}; {far_y:.2f})", x=x, y=y, far_x=far_x, far_y=far_y)


def gap_place(gap: GapCheck) -> Text:
    clearance = gap.clearance
    unnamed = Text("nhà liền kề", "the neighbour")
    if clearance.neighbours_ds is None:
        unnamed = Text("đường ranh giới", "the property line")
    vi, en = "{name}, phương {axis}, tầng {storey}", "{name}, along {axis}, storey {storey}"
    return Text(vi, en, name=clearance.name or unnamed, axis=clearance.direction.upper(), storey=gap.storey)


def _tipping(edge: Edge) -> Reason:
    return Reason(
        "fail",
        "overturning",
        Text("cạnh đáy {edge}", "edge {edge} of the base", edge=edge_name(edge)),
        Text(
            "mô men lật {tipping:.0f} kN·m vượt mô men giữ {holding:.0f} kN·m của trọng lượng (4.4.2.4).",
            "the overturning moment of {tipping:.0f} kN·m exceeds the weight's {holding:.0f} kN·m (4.4.2.4).",
            tipping=edge.overturning,
            holding=edge.stabilising,
        ),
        Text(
            "Hãy mở rộng móng{wide}, hoặc neo nhà bằng cọc chịu kéo{held}.",
            "Widen the foundation{wide}, or hold it down by tension piles{held}.",
            wide=key_hint("foundations.projection"),
            held=key_hint("foundations.anchored"),
        ),
        edge.utilisation,
    )


def _narrow_gap(gap: GapCheck) -> Reason:
    width = gap.clearance.width
    return Reason(
        "fail",
        "seismic_gap",
        gap_place(gap),
        Text(
            "khoảng cách {width:.0f} mm nhỏ hơn mức cần thiết {needed:.0f} mm (4.4.2.7).",
            "the gap of {width:.0f} mm is less than the {needed:.0f} mm needed (4.4.2.7).",
            width=1000 * width,
            needed=1000 * gap.needed,
        ),
        Text("Hãy mở rộng khe, hoặc tăng độ cứng ngang của nhà.", "Widen the gap, or stiffen the building."),
        gap.needed / width if width > 0 else None,
    )
