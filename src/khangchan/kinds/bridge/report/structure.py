"""The part of a bridge's report that states the structure and how it is modelled."""

from collections.abc import Iterator
from dataclasses import replace

from khangchan.fem.nonlinear.materials import Bilinear, Concrete02, Steel02
from khangchan.kinds.bridge.analysis.structure import confined_core, pad_area
from khangchan.kinds.bridge.report.drawings import bridge_figure
from khangchan.kinds.bridge.schema import Schema
from khangchan.kinds.bridge.schema.structure import BearingsTable, PierTable, SectionTable
from khangchan.parts.materials.nonlinear import material_tables
from khangchan.parts.materials.section_drawing import section_plot
from khangchan.parts.models import MODEL_NAMES
from khangchan.parts.words import HEIGHT
from khangchan.report.document import Block, Bullets, Calculation, Cell, Column, Paragraph, Section, Table
from khangchan.report.figures import Figure
from khangchan.structures.bridge.bridge import Bearings, Bridge, Pier
from khangchan.structures.fibre_sections import Circle, ReinforcedSection
from khangchan.text import Text, Words, join
from khangchan.units import MPA

PIER = Text("Trụ", "Pier")


def structure_section(study: Schema, bridge: Bridge) -> Section:
    weight = bridge.deck.weight * bridge.stations[-1] + sum(pier.top_weight for pier in bridge.piers)
    introduction = Text(
        "Sơ đồ nhịp {spans} m, dầm liên tục. X dọc cầu, Y ngang cầu, Z hướng lên. Trọng lượng tham gia dao động là "
        "{weight:.0f} kN.",
        "A continuous deck with spans of {spans} m. X runs along the bridge, Y across it and Z up. The seismic weight "
        "is {weight:.0f} kN.",
        spans=join(bridge.spans, " + "),
        weight=weight,
    )
    blocks: list[Block] = [Paragraph(introduction), bridge_figure(bridge), _deck_table(bridge)]
    if bridge.piers:
        blocks += _pier_blocks(list(_named_piers(study, bridge)))
    return Section(Text("Kết cấu cầu", "The bridge"), [*blocks, *_bearing_blocks(study, bridge)])


def assumptions_section(study: Schema, bridge: Bridge) -> Section:
    analysis = study.analysis
    items = [
        Text(
            "Dầm là thanh đàn hồi thẳng, {n} phần tử mỗi nhịp, bỏ qua biến dạng cắt. Khối lượng tập trung tại các nút "
            "theo X, Y, Z; không có quán tính xoay. Gối đặt tại cao độ trục dầm, trên các tay đòn cứng.",
            "The deck is a straight elastic spine of {n} elements a span, with no shear deformation. Mass is lumped "
            "at the nodes in X, Y and Z, with no rotary inertia. Bearings act at the deck's axis, on rigid arms.",
            n=bridge.elements_per_span,
        ),
        Text(
            "Mố và móng là tuyệt đối cứng và cùng chịu một chuyển động nền. Gối làm việc độc lập theo X và Y, chịu "
            "được kéo và không bị phá hoại trong mô hình.",
            "Abutments and foundations are rigid and share one ground motion. Bearings act independently along X and "
            "Y, resist uplift, and do not fail in the model.",
        ),
        Text(
            "Cản Rayleigh {ratio:.1%} tại dạng {first} và {second}, tỷ lệ với khối lượng và độ cứng ban đầu của dầm và "
            "trụ, không tính gối. Tải trọng thường xuyên được đặt trước; tích phân Newmark gia tốc trung bình theo "
            "bước của giản đồ.",
            "Rayleigh damping is {ratio:.1%} in modes {first} and {second}, on the mass and the initial stiffness of "
            "deck and piers but not of bearings. Gravity acts first; Newmark's average acceleration follows at the "
            "record's step.",
            ratio=analysis.damping,
            first=analysis.damping_modes[0],
            second=analysis.damping_modes[1],
        ),
        Text(
            "Mỗi phản ứng là giá trị lớn nhất theo thời gian của √(X^2^ + Y^2^): chuyển vị của trục dầm so với mố "
            "hoặc đỉnh trụ, và độ lệch trụ (chuyển vị đỉnh chia chiều cao).",
            "Each demand is the peak over time of √(X^2^ + Y^2^): the movement of the deck's axis over its abutment "
            "or pier, and a pier's drift (the sway of its top over its height).",
        ),
    ]
    items[1:1] = _pier_assumptions(bridge, analysis.collapse_drift)
    return Section(Text("Giả thiết tính toán", "Assumptions"), [Bullets([*items, _joint(bridge), _seat(study)])])


def _pier_assumptions(bridge: Bridge, collapse_drift: float) -> Iterator[Text]:
    if bridge.piers:
        yield Text(
            "Mỗi trụ là một phần tử thớ theo phương pháp lực, ngàm ở chân, xoắn đàn hồi. Xà mũ và nửa trọng lượng thân "
            "trụ đặt ở đỉnh. Phân tích dừng và được tính là sụp đổ khi độ lệch trụ vượt {drift:.1%}.",
            "Each pier is one force-based fibre element, fixed at its base and elastic in torsion. The cap and half "
            "the column's weight sit at its top. An analysis stops as a collapse at a drift of {drift:.1%}.",
            drift=collapse_drift,
        )
    if any(pier.concrete for pier in bridge.piers):
        yield Text(
            "Mô hình đã đối chiếu với thí nghiệm xét tuột neo, biến dạng cắt, phá hoại cắt trước hoặc sau khi chảy "
            "dẻo, và sự suy giảm sức kháng khi cốt dọc mất ổn định hoặc đứt. Không xét nối chồng. Trong [materials] nó "
            "chỉ dùng f~c~ của lớp bảo vệ và f~y~ của cốt dọc; nó không dùng integration_points, fibres, hay model và "
            "eps_su của cốt đai. Các mẫu thí nghiệm nhỏ hơn trụ thật, và ảnh hưởng của kích thước không được xét.",
            "The tested model has bar slip, shear deformation, shear failure before or after yielding, and the loss "
            "of strength as bars buckle or break. It has no lap splices. Of [materials] it takes only the cover's "
            "f~c~ and the bars' f~y~; it does not use integration_points, fibres, or the hoops' model and eps_su. The "
            "specimens were smaller than real piers, and no effect of size is allowed for.",
        )
    if not all(pier.concrete for pier in bridge.piers):
        yield Text(
            "Mô hình đã công bố không xét phá hoại cắt, tuột neo, nối chồng và mất ổn định cốt thép: phải kiểm tra "
            "riêng.",
            "The published model has no shear failure, bond slip, lap splices or bar buckling: check them separately.",
        )


def _joint(bridge: Bridge) -> Text:
    if bridge.gap is None:
        return Text("Không xét va chạm giữa dầm và mố.", "Pounding against the abutments is not modelled.")
    return Text(
        "Khe hở {gap:g} m ở mỗi mố; khi khe đóng, mố là lò xo đàn hồi {k:.0f} kN/m theo X tại trục dầm.",
        "Each abutment has a gap of {gap:g} m; once it closes, an elastic spring of {k:.0f} kN/m acts along X at the "
        "deck's axis.",
        gap=bridge.gap.gap,
        k=bridge.gap.stiffness,
    )


def _seat(study: Schema) -> Text:
    if study.analysis.seat_width is None:
        return Text("Không xét rơi dầm, vì chưa cho seat_width.", "Unseating is not checked: no seat_width is given.")
    return Text(
        "Chuyển vị gối vượt {seat:g} m được tính là sụp đổ do rơi dầm.",
        "A bearing displacement past {seat:g} m is a collapse by unseating.",
        seat=study.analysis.seat_width,
    )


def _named_piers(study: Schema, bridge: Bridge) -> Iterator[tuple[str, PierTable, Pier]]:
    """Once for each table of the study file."""
    tables = study.bridge.piers
    for number, (table, pier) in enumerate(zip(tables, bridge.piers, strict=False), start=1):
        yield f"P{number}" if len(tables) == len(bridge.piers) else f"P1–P{len(bridge.piers)}", table, pier


def _deck_table(bridge: Bridge) -> Table:
    deck = bridge.deck
    columns = [
        Column("E", "MPa"),
        Column("G", "MPa"),
        Column("A", "m²"),
        Column(Text("I uốn đứng", "I vertical"), "m⁴"),
        Column(Text("I uốn ngang", "I lateral"), "m⁴"),
        Column("J", "m⁴"),
        Column(Text("Trọng lượng", "Weight"), "kN/m"),
    ]
    row = [deck.E / MPA, deck.G / MPA, deck.A, deck.I_vertical, deck.I_lateral, deck.J, deck.weight]
    return Table(Text("Dầm", "Deck"), columns, [row])


def _pier_blocks(piers: list[tuple[str, PierTable, Pier]]) -> list[Block]:
    laws: dict[Words, Concrete02 | Steel02] = {}
    confinement: list[Block] = []
    for name, table, pier in piers:
        given = table.section
        core = given.core_material or Text("lõi {name}", "core of {name}", name=name)
        names: list[Words] = [given.cover_material, core, given.bar_material]
        if pier.concrete:  # its laws are the model's own, not those of these names
            names[::2] = (Text("{material}, {name}", material=each, name=name) for each in names[::2])
        laws |= zip(names, pier.section.materials, strict=True)
        if given.hoops and not pier.concrete:
            confinement.append(_confinement(name, table, pier))
    drawings = Figure(
        Text(
            "Lưới thớ của tiết diện trụ; phương dọc cầu hướng lên, mỗi bó cốt thép vẽ thành một chấm",
            "Fibres of the pier sections; the bridge runs up the page, and each bundle of bars is one dot",
        ),
        [section_plot(_as_built(pier), name) for name, _, pier in piers],
        columns=min(len(piers), 2),
        row_height=6.0,
    )
    return [_pier_table(piers), _section_table(piers), drawings, *confinement, *material_tables(laws)]


def _as_built(pier: Pier) -> ReinforcedSection:
    """The tested model regroups a ring of bars, which a drawing must show as they are."""
    return replace(pier.section, bars=pier.concrete.bars) if pier.concrete else pier.section


def _pier_table(piers: list[tuple[str, PierTable, Pier]]) -> Table:
    columns = [
        Column(PIER),
        Column(HEIGHT, "m"),
        Column(Text("Liên kết với dầm", "Joint with deck")),
        Column(Text("Xà mũ", "Cap"), "kN"),
        Column(Text("Trọng lượng đặt ở đỉnh", "Weight at top"), "kN"),
        Column("GJ", "kN·m²", ".3g"),
        Column(Text("Mô hình", "Model")),
        Column("P-Δ"),
    ]
    rows: list[list[Cell]] = [
        [
            name,
            pier.height,
            Text("gối", "bearings") if pier.bearings else Text("liền khối", "monolithic"),
            pier.cap_weight,
            pier.top_weight,
            pier.GJ,
            _model_of(pier),
            Text("có", "yes") if pier.p_delta else Text("không", "no"),
        ]
        for name, _, pier in piers
    ]
    return Table(Text("Trụ", "Piers"), columns, rows)


def _model_of(pier: Pier) -> Text:
    if pier.concrete:
        return MODEL_NAMES["tested"]
    vi, en = "{model}, {n} điểm tích phân", "{model}, {n} integration points"
    return Text(vi, en, model=MODEL_NAMES["published"], n=pier.integration_points)


def _hoops_of(table: SectionTable) -> Cell:
    if (hoops := table.hoops) is None:
        return None
    size = Text("Ø{d:.3g} @ {s:.0f} mm; {fy:g} MPa", d=1000 * hoops.diameter, s=1000 * hoops.spacing, fy=hoops.fy)
    if table.diameter is not None:
        return join([size, Text("đai xoắn", "spiral")]) if hoops.spiral else size
    legs = Text("nhánh: {x} dọc, {y} ngang", "legs: {x} along, {y} across", x=hoops.legs_along, y=hoops.legs_across)
    return join([size, legs])


def _section_table(piers: list[tuple[str, PierTable, Pier]]) -> Table:
    columns = [
        Column(PIER),
        Column(Text("Dọc × ngang", "Along × across"), "m"),
        Column(Text("Mép đến tâm thép", "Cover to centres"), "m"),
        Column(Text("Cốt dọc", "Bars")),
        Column(Text("Hàm lượng", "Steel ratio"), "", ".2%"),
        Column(Text("Cốt đai", "Hoops")),
        Column(Text("Vật liệu: bảo vệ; lõi; thép", "Cover; core; steel")),
    ]
    rows: list[list[Cell]] = []
    for name, table, pier in piers:
        outline, bars, given = pier.section.outline, pier.section.bars, table.section
        size = (
            Text("Ø{d:g}", d=outline.diameter)
            if isinstance(outline, Circle)
            else Text("{a:g} × {b:g}", a=outline.depth, b=outline.width)
        )
        steel = Text(
            "{n}Ø{d:.3g}", n=(given.bars or len(bars.area)) * given.bars_per_position, d=given.bar_diameter * 1000
        )
        names = join([given.cover_material, given.core_material or Text("theo đai", "from hoops"), given.bar_material])
        ratio = float(bars.area.sum()) / outline.gross.A
        rows.append([name, size, outline.cover, steel, ratio, _hoops_of(given), names])
    return Table(Text("Tiết diện trụ", "Pier sections"), columns, rows)


def _confinement(name: str, table: PierTable, pier: Pier) -> Calculation:
    hoops = table.section.hoops
    assert hoops is not None
    restraint, law = confined_core(table.section, pier.section.materials.cover)
    if hoops.model == "mander":
        formula = Text(
            "f~cc~ = f~c~(2,254√(1 + 7,94f~l~/f~c~) − 2f~l~/f~c~ − 1,254); ε~cu~ = 0,004 + 1,4ρ~s~f~yh~ε~su~/f~cc~",
            "f~cc~ = f~c~(2.254√(1 + 7.94f~l~/f~c~) − 2f~l~/f~c~ − 1.254); ε~cu~ = 0.004 + 1.4ρ~s~f~yh~ε~su~/f~cc~",
        )
        pressure: Words = Text(
            "k~e~ = {ke:.3f}; f~l~ = √({x:.3f} × {y:.3f}) MPa; ε~su~ = {su:g}; ",
            ke=restraint.effectiveness,
            x=restraint.pressures[0] / MPA,
            y=restraint.pressures[1] / MPA,
            su=hoops.eps_su,
        )
        source = "Mander, Priestley, Park (1988)"
    else:
        formula = Text(
            "f~cc~ = f~c~ + ρ~s~f~yh~; ε~cu~ = 0,004 + 0,9ρ~s~f~yh~/300",
            "f~cc~ = f~c~ + ρ~s~f~yh~; ε~cu~ = 0.004 + 0.9ρ~s~f~yh~/300",
        )
        pressure, source = "", "Scott, Park, Priestley (1982)"
    numbers = Text(
        "Ø{d:.3g} @ {s:.0f} mm; f~yh~ = {fy:g} MPa; ρ~s~ = {rho:.3%}; {pressure}"
        "f~cc~ = {fcc:.2f} MPa; ε~cu~ = {cu:.4f}",
        d=hoops.diameter * 1000,
        s=hoops.spacing * 1000,
        fy=hoops.fy,
        rho=restraint.volume_ratio,
        pressure=pressure,
        fcc=law.fc / MPA,
        cu=law.crushing_strain,
    )
    return Calculation(Text("Lõi bị bó của {name}", "Confined core of {name}", name=name), formula, numbers, source)


def _bearing_blocks(study: Schema, bridge: Bridge) -> list[Block]:
    supports: list[tuple[str, BearingsTable, Bearings]] = [("A1, A2", study.bridge.bearings, bridge.bearings)]
    supports += [
        (name, t.bearings, p.bearings) for name, t, p in _named_piers(study, bridge) if t.bearings and p.bearings
    ]
    columns = [
        Column(Text("Vị trí", "Support")),
        Column(Text("Tọa độ Y", "Offsets"), "m"),
        Column(Text("K~H~"), "kN/m"),
        Column(Text("K~V~"), "kN/m"),
        Column(Text("Lực chảy", "Yield force"), "kN"),
        Column(Text("Tỷ số độ cứng sau chảy", "Hardening")),
    ]
    rows: list[list[Cell]] = []
    for name, _, row in supports:
        law = row.horizontal
        yielding: list[Cell] = (
            [law.strength, law.hardening] if isinstance(law, Bilinear) else [Text("đàn hồi", "elastic"), None]
        )
        rows.append([name, join(row.offsets), law.stiffness, row.vertical.stiffness, *yielding])
    pads = [_pad(name, table, row) for name, table, row in supports if table.rubber_thickness]
    return [*pads, Table(Text("Gối: số liệu của một gối", "Bearings: the values of one bearing"), columns, rows)]


def _pad(name: str, table: BearingsTable, row: Bearings) -> Calculation:
    return Calculation(
        Text("Độ cứng gối tại {name}", "Stiffness of a bearing at {name}", name=name),
        Text(
            "K~H~ = G·A/t~r~; K~V~ = E~c~·A/t~r~, với t~r~ là tổng chiều dày cao su",
            "K~H~ = G·A/t~r~; K~V~ = E~c~·A/t~r~, where t~r~ is the thickness of the rubber alone",
        ),
        Text(
            "K~H~ = {G:g} MPa × {A:.4f} m² / {t:g} m = {KH:.0f} kN/m; "
            "K~V~ = {Ec:g} MPa × {A:.4f} m² / {t:g} m = {KV:.0f} kN/m",
            G=table.G,
            Ec=table.Ec,
            A=pad_area(table),
            t=table.rubber_thickness,
            KH=row.horizontal.stiffness,
            KV=row.vertical.stiffness,
        ),
    )
