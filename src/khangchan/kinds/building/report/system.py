"""The report's account of the structural system that the model shows."""

from khangchan.assessment.directions import AXES
from khangchan.assessment.system.basement import Basement
from khangchan.assessment.system.bracing import Bracing
from khangchan.assessment.system.classification import SystemResults
from khangchan.codes.tcvn9386 import behaviour
from khangchan.parts.action import Action
from khangchan.parts.action.calculations import describe
from khangchan.parts.action.schema import SYSTEM_NAMES
from khangchan.parts.building.premises.admitted import excessive_q
from khangchan.parts.building.premises.finding import Premises
from khangchan.parts.words import DIRECTION, VERDICT, verdict
from khangchan.report.document import Block, Calculation, Cell, Column, Paragraph, Section, Table
from khangchan.text import Text


def system_section(premises: Premises, action: Action) -> Section:
    found = premises.system
    use = (
        Text("Hệ số ứng xử q được lấy theo hệ kết cấu dưới đây.", "The behaviour factor q is that of the system below.")
        if found.sets_q
        else Text(
            "Để đối chiếu: q được lấy theo khai báo của người dùng.", "For comparison: q follows what the study gives."
        )
    )
    blocks: list[Block] = [_basement_paragraph(premises), Paragraph(use), system_table(found, premises.bracing)]
    if found.torsional_ratio is not None:
        blocks.append(
            Calculation(
                Text("Độ cứng chống xoắn tối thiểu", "Minimum torsional rigidity"),
                Text("r ≥ l~s~, theo cả hai phương", "r ≥ l~s~, along both directions"),
                Text(
                    "Cho toàn nhà, theo phương bất lợi hơn: r/l~s~ = {ratio:.3f}",
                    "For the whole building, along the worse direction: r/l~s~ = {ratio:.3f}",
                    ratio=found.torsional_ratio,
                ),
                "5.2.2.1(4), (4.1b)",
            )
        )
    blocks += _admitted_tables(premises, action)
    return Section(Text("Hệ kết cấu", "Structural system"), blocks)


def _basement_paragraph(premises: Premises) -> Paragraph:
    basement = premises.basement
    counts = Text(
        "Số tầng để lấy q: {storeys}; số nhịp, đếm theo các hàng cột: {x} theo X và {y} theo Y.",
        "Storeys for q: {storeys}; bays, counted from the lines of columns: {x} along X and {y} along Y.",
        storeys=premises.storeys,
        x=premises.bays[0],
        y=premises.bays[1],
    )
    if not basement.storeys:
        vi, en = "Không có tầng hầm cứng ({origin}). {counts}", "There is no rigid basement ({origin}). {counts}"
        return Paragraph(Text(vi, en, origin=_origin(basement), counts=counts))
    return Paragraph(
        Text(
            "{basement}; d~r~/h của nó bằng {ratio:.1%} của các tầng ngay trên. Chiều cao, khối lượng, tính đều đặn, "
            "hệ kết cấu và điều kiện 90% khối lượng được tính từ đỉnh của nó (4.2.3.3, 4.3.3.2). {counts}",
            "{basement}; its d~r~/h is {ratio:.1%} of that of the storeys just above. Height, mass, regularity, "
            "the system and the rule of 90% of the mass count from its top (4.2.3.3, 4.3.3.2). {counts}",
            basement=basement_summary(basement)[0],
            ratio=basement.drift_ratio,
            counts=counts,
        )
    )


def _origin(basement: Basement) -> Text:
    return Text("theo khai báo", "as declared") if basement.declared else Text("theo mô hình", "as the model shows")


def basement_summary(basement: Basement) -> list[Text]:
    vi, en = "Tầng hầm cứng: đến hết tầng {top} ({origin})", "Rigid basement: up to storey {top} ({origin})"
    return [Text(vi, en, top=basement.top, origin=_origin(basement))] if basement.storeys else []


def _admitted_tables(premises: Premises, action: Action) -> list[Table]:
    if premises.admitted is None:
        return []
    over = {each.axis for each in excessive_q(premises, action)}
    rows: list[list[Cell]] = [
        [axis, describe(building), behaviour.q(building), float(action.code(direction).q), verdict(axis not in over)]
        for direction, (axis, building) in zip(AXES, premises.admitted.items(), strict=True)
    ]
    columns = [
        *map(Column, (DIRECTION, Text("Phân loại", "Classification"))),
        *(Column(name, "", ".2f") for name in (Text("q lớn nhất", "Greatest q"), Text("q đã dùng", "q used"))),
        Column(VERDICT),
    ]
    assumed = Text(
        "Không khai báo ductility, nên so với cấp độ dẻo trung bình.", "With no ductility given, DCM is taken."
    )
    caption = Text("Hệ số ứng xử mà nhà cho phép (5.2.2.2)", "The behaviour factor that the building admits (5.2.2.2)")
    masonry = premises.admitted.x.system in behaviour.MASONRY_Q
    return [Table(caption, columns, rows, "" if action.table.ductility or masonry else assumed)]


def system_table(found: SystemResults, bracing: Bracing) -> Table:
    rows: list[list[Cell]] = [
        [
            *(name, bracing.wall_share[axis], len(walls)),
            *(sum(each.height for each in walls), sum(each.length for each in walls), bracing.wall_aspect(axis)),
            SYSTEM_NAMES[system],
        ]
        for axis, ((name, system), walls) in enumerate(zip(found.system.items(), bracing.walls, strict=True))
    ]
    return Table(
        Text("Phần lực cắt đáy do tường chịu", "The walls' share of the base shear"),
        [
            Column(DIRECTION),
            Column(Text("Tường chịu", "Walls' share"), number_format=".1%"),
            Column(Text("Số tường", "Walls")),
            *(Column(Text(symbol), "m", ".1f") for symbol in ("Σh~w~", "Σl~w~")),
            Column(Text("α~0~"), number_format=".2f"),
            Column(Text("Hệ kết cấu", "System")),
        ],
        rows,
        Text(
            "Tại chân tầng {storey}, dưới các lực ngang theo (4.11), chỉ kể lực trong mặt phẳng tường. "
            "Tường chịu dưới 35%: hệ khung; dưới 50%: tương "
            "đương khung; đến 65%: tương đương tường; trên 65%: hệ tường (5.1.2). Tường mô hình bằng phần tử thanh "
            "được tính vào khung. Không tự nhận biết hệ tường kép, hệ tường lớn ít cốt thép và hệ con lắc ngược.",
            "At the foot of storey {storey}, under the floor forces of (4.11), in the walls' own planes. "
            "Below 35%: frame; below 50%: "
            "frame-equivalent; up to 65%: wall-equivalent; above: walls (5.1.2). Walls modelled as columns count with "
            "the frames. Coupled walls, large lightly reinforced walls and inverted pendulums are not recognised.",
            storey=found.storey,
        ),
    )


def system_summary(found: SystemResults, q: tuple[float, float]) -> list[Text]:
    """Nothing for a frame whose q the study gives."""
    if not (found.sets_q or found.wall_share.x or found.wall_share.y):
        return []
    return [
        Text(
            "Phương {axis}: tường chịu {share:.0%} lực cắt đáy: {system}; q = {q:.2f} {origin}",
            "Along {axis} the walls take {share:.0%} of the base shear: {system}; q = {q:.2f} {origin}",
            axis=axis,
            share=share,
            system=SYSTEM_NAMES[system],
            q=factor,
            origin=Text("theo hệ này", "for this system") if found.sets_q else Text("theo khai báo", "as declared"),
        )
        for (axis, share), (_, system), factor in zip(found.wall_share.items(), found.system.items(), q, strict=True)
    ]
