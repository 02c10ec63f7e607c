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
from khangchan.report.document import Block, Calculation, Cell, Column, Paragraph, Section, Table, Verdict
from khangchan.text import Text, join


def system_section(premises: Premises) -> Section:
    found, walled = premises.system, any(premises.bracing.walls)
    frames_only = Text(
        "Tầng {storey} không có vách, nên theo mô hình nhà là hệ khung theo cả hai phương (5.1.2).",
        "Storey {storey} has no walls, so the model is a frame along both directions (5.1.2).",
        storey=found.storey,
    )
    blocks: list[Block] = [_basement_paragraph(premises)]
    blocks.append(system_table(found, premises.bracing) if walled else Paragraph(frames_only))
    if (ratio := found.torsional_ratio) is not None:
        flexible = found.system.x == "torsionally-flexible"
        outcome = (
            Text("Hệ dễ xoắn", "Torsionally flexible")
            if flexible
            else Text("Không phải hệ dễ xoắn", "Not torsionally flexible")
        )
        blocks.append(
            Calculation(
                Text(
                    "Độ cứng chống xoắn của toàn nhà, theo phương bất lợi hơn",
                    "The whole building's torsional rigidity, the worse way",
                ),
                Text("r/l~s~ ≥ 1"),
                Text("r/l~s~ = {ratio:.3f}", ratio=ratio),
                "5.2.2.1(4), (4.1b)",
                Verdict(outcome, "warning" if flexible else "pass"),
            )
        )
    return Section(Text("Hệ kết cấu", "Structural system"), blocks)


def _basement_paragraph(premises: Premises) -> Paragraph:
    basement = premises.basement
    if not basement.storeys:
        vi, en = "Nhà không có tầng hầm cứng ({origin}).", "There is no rigid basement ({origin})."
        return Paragraph(Text(vi, en, origin=_origin(basement)))
    return Paragraph(
        Text(
            "{basement}; chuyển vị ngang tương đối trên chiều cao của nó bằng {ratio:.1%} của các tầng ngay trên. "
            "Chiều cao, khối lượng, tính đều đặn, hệ kết cấu và điều kiện 90% khối lượng được tính từ đỉnh của nó "
            "(4.2.3.3, 4.3.3.2).",
            "{basement}; its d~r~/h is {ratio:.1%} of that of the storeys just above. Height, mass, regularity, "
            "the system and the rule of 90% of the mass count from its top (4.2.3.3, 4.3.3.2).",
            basement=basement_summary(basement)[0],
            ratio=basement.drift_ratio,
        )
    )


def _origin(basement: Basement) -> Text:
    return Text("theo khai báo", "as declared") if basement.declared else Text("theo mô hình", "as the model shows")


def basement_summary(basement: Basement) -> list[Text]:
    vi, en = "Tầng hầm cứng: đến hết tầng {top} ({origin})", "Rigid basement: up to storey {top} ({origin})"
    return [Text(vi, en, top=basement.top, origin=_origin(basement))] if basement.storeys else []


def behaviour_sections(premises: Premises, action: Action) -> list[Section]:
    if premises.admitted is None:
        return []
    over = {each.axis for each in excessive_q(premises, action)}
    rows: list[list[Cell]] = [
        [axis, describe(building), behaviour.q(building), float(action.code(direction).q), verdict(axis not in over)]
        for direction, (axis, building) in zip(AXES, premises.admitted.items(), strict=True)
    ]
    columns = [
        *map(Column, (DIRECTION, Text("Phân loại", "Classification"))),
        *(Column(name, "", ".2f") for name in (Text("q cho phép", "Greatest q"), Text("q đã dùng", "q used"))),
        Column(VERDICT),
    ]
    origin = Text(
        "Hệ số q đã dùng là theo khai báo của người thiết kế, và được đối chiếu với giá trị mà mô hình cho phép.",
        "The q in use follows the designer's declaration, and is set against what the model admits.",
    )
    if premises.system.sets_q:
        origin = Text(
            "Hệ số q được lấy theo hệ kết cấu và tính đều đặn ở trên.",
            "q follows from the system and regularity above.",
        )
    counts = Text(
        "Khi phân loại, nhà được tính là {storeys} tầng (không kể tầng hầm cứng và tum), {x} nhịp theo X và {y} nhịp "
        "theo Y.",
        "It is classed with storeys, less any basement and minor floors: {storeys}; bays: {x} along X and {y} along Y.",
        storeys=premises.storeys,
        x=premises.bays[0],
        y=premises.bays[1],
    )
    assumed = Text(
        "Cấp độ dẻo không được khai báo, nên lấy cấp độ dẻo trung bình.", "With no ductility class given, DCM is taken."
    )
    unnamed = not action.table.ductility and premises.admitted.x.system not in behaviour.MASONRY_Q
    table = Table(Text("Kiểm tra hệ số ứng xử (5.2.2.2)", "Check of the behaviour factor (5.2.2.2)"), columns, rows)
    words = Paragraph(join([origin, counts, *[assumed] * unnamed], " "))
    return [Section(Text("Hệ số ứng xử", "Behaviour factor"), [words, table])]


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
        Text("Phần lực cắt đáy do vách chịu", "The walls' share of the base shear"),
        [
            Column(DIRECTION),
            Column(Text("Vách chịu", "Walls' share"), number_format=".1%"),
            Column(Text("Số vách", "Walls")),
            *(Column(Text(symbol), "m", ".1f") for symbol in ("Σh~w~", "Σl~w~")),
            Column(Text("α~0~"), number_format=".2f"),
            Column(Text("Hệ kết cấu", "System")),
        ],
        rows,
        Text(
            "Tại chân tầng {storey}, dưới các lực ngang theo (4.11), chỉ kể lực trong mặt phẳng vách. h~w~, l~w~: "
            "chiều cao và chiều dài tiết diện vách; α~0~ = Σh~w~/Σl~w~. Vách chịu dưới 35%: hệ khung; dưới 50%: tương "
            "đương khung; đến 65%: tương đương tường; trên 65%: hệ tường (5.1.2). Vách mô hình bằng phần tử thanh "
            "được tính vào khung. Phép phân loại này không nhận biết hệ tường kép, hệ tường lớn ít cốt thép và hệ con "
            "lắc ngược.",
            "At the foot of storey {storey}, under the floor forces of (4.11), in the walls' own planes. h~w~, l~w~: "
            "a wall's height and length; α~0~ = Σh~w~/Σl~w~. Below 35%: frame; below 50%: "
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
            "Phương {axis}: vách chịu {share:.0%} lực cắt đáy: {system}; q = {q:.2f} {origin}",
            "Along {axis} the walls take {share:.0%} of the base shear: {system}; q = {q:.2f} {origin}",
            axis=axis,
            share=share,
            system=SYSTEM_NAMES[system],
            q=factor,
            origin=Text("theo hệ này", "for this system") if found.sets_q else Text("theo khai báo", "as declared"),
        )
        for (axis, share), (_, system), factor in zip(found.wall_share.items(), found.system.items(), q, strict=True)
    ]
