"""The part of a bridge's report that states its layout, its deck and its bearings."""

from collections.abc import Sequence

from khangchan.fem.nonlinear.materials import Bilinear
from khangchan.kinds.bridge.analysis.structure import pad_area
from khangchan.kinds.bridge.report.drawings import bridge_figures
from khangchan.kinds.bridge.report.piers import NamedPier, named_piers, pier_sections
from khangchan.kinds.bridge.schema import Schema
from khangchan.kinds.bridge.schema.structure import BearingsTable
from khangchan.parts.words import QUANTITY, UNIT, VALUE
from khangchan.report.document import Block, Calculation, Cell, Column, Paragraph, Section, Table
from khangchan.structures.bridge.bridge import Bearings, Bridge
from khangchan.studyfile.series import spans_in_words
from khangchan.text import Text, join
from khangchan.units import MPA

_WEIGHT_SYMBOLS = {
    "W": Text("trọng lượng tham gia dao động", "seismic weight"),
    "w": Text("trọng lượng một mét dài dầm, kN/m", "weight of a metre of deck, kN/m"),
    "L": Text("tổng chiều dài các nhịp, m", "length of all the spans, m"),
    "W~t~": Text("tổng trọng lượng đặt ở đỉnh các trụ, kN", "weight at the tops of all the piers, kN"),
}
_PAD_SYMBOLS = {
    "K~H~": Text("độ cứng ngang của một gối", "horizontal stiffness of a bearing"),
    "K~V~": Text("độ cứng đứng của một gối", "its vertical stiffness"),
    "G~r~": Text("mô đun trượt của cao su, MPa", "shear modulus of the rubber, MPa"),
    "E~r~": Text("mô đun nén của gối, MPa", "compression modulus of the bearing, MPa"),
    "A~r~": Text("diện tích mặt gối, m²", "its area in plan, m²"),
    "t~r~": Text("tổng chiều dày cao su, không kể bản thép, m", "thickness of the rubber, without the plates, m"),
}


def structure_sections(study: Schema, bridge: Bridge) -> list[Section]:
    piers = named_piers(study, bridge)
    introduction = Text(
        "Cầu thẳng, gồm {spans}{continuous}. Trục X dọc cầu, Y ngang cầu, Z hướng lên; A1 và A2 là hai mố.",
        "A straight bridge of {spans}{continuous}. X runs along it, Y across it and Z up; A1 and A2 are the abutments.",
        spans=spans_in_words(bridge.spans),
        continuous=Text(", dầm liên tục", ", with a continuous deck") if piers else "",
    )
    layout: list[Block] = [Paragraph(introduction), *bridge_figures(bridge), _deck_table(bridge), _weight(bridge)]
    return [
        Section(Text("Sơ đồ cầu và dầm", "Layout and deck"), layout, "inputs", _WEIGHT_SYMBOLS),
        *pier_sections(piers),
        Section(Text("Gối cầu", "Bearings"), _bearing_blocks(study, bridge, piers), "inputs", _PAD_SYMBOLS),
    ]


def _deck_table(bridge: Bridge) -> Table:
    deck = bridge.deck
    rows: list[list[Cell]] = [
        [Text("Mô đun đàn hồi", "Modulus of elasticity"), deck.E / MPA, "MPa"],
        [Text("Mô đun trượt", "Shear modulus"), deck.G / MPA, "MPa"],
        [Text("Diện tích tiết diện", "Area"), deck.A, "m²"],
        [Text("Mô men quán tính khi uốn đứng", "Second moment of area, vertical bending"), deck.I_vertical, "m⁴"],
        [Text("Mô men quán tính khi uốn ngang", "Second moment of area, lateral bending"), deck.I_lateral, "m⁴"],
        [Text("Mô men quán tính xoắn", "Torsion constant"), deck.J, "m⁴"],
        [Text("Trọng lượng một mét dài", "Weight of a metre"), deck.weight, "kN/m"],
    ]
    return Table(Text("Các đặc trưng của dầm", "The deck"), [Column(QUANTITY), Column(VALUE), Column(UNIT)], rows)


def _weight(bridge: Bridge) -> Calculation:
    w, length, tops = bridge.deck.weight, bridge.stations[-1], sum(pier.top_weight for pier in bridge.piers)
    return Calculation(
        Text("Trọng lượng tham gia dao động", "Seismic weight"),
        Text("W = w·L + W~t~"),
        Text("W = {w}·{L} + {tops} = {W} kN", w=w, L=length, tops=tops, W=w * length + tops),
    )


def _bearing_blocks(study: Schema, bridge: Bridge, piers: Sequence[NamedPier]) -> list[Block]:
    supports: list[tuple[str, BearingsTable, Bearings]] = [("A1, A2", study.bridge.bearings, bridge.bearings)]
    supports += [(name, t.bearings, p.bearings) for name, t, p in piers if t.bearings and p.bearings]
    blocks: list[Block] = [_pad(name, table, row) for name, table, row in supports if table.rubber_thickness]
    blocks.append(_bearing_table([(name, row) for name, _, row in supports]))
    if bridge.gap is not None:
        joint = Text(
            "Khe hở giữa dầm và mỗi mố rộng {gap:g} mm. Khi khe khép lại, mố là lò xo đàn hồi có độ cứng {k:.0f} kN/m "
            "theo X, đặt tại trục dầm.",
            "Each abutment has a gap of {gap:g} mm; once it closes, an elastic spring of {k:.0f} kN/m acts along X at "
            "the deck's axis.",
            gap=1000 * bridge.gap.gap,
            k=bridge.gap.stiffness,
        )
        blocks.append(Paragraph(joint))
    return blocks


def _bearing_table(supports: Sequence[tuple[str, Bearings]]) -> Table:
    columns = [
        Column(Text("Vị trí", "Support")),
        Column(Text("Tọa độ Y của các gối", "Offsets"), "m"),
        Column(Text("Độ cứng ngang", "Horizontal stiffness"), "kN/m"),
        Column(Text("Độ cứng đứng", "Vertical stiffness"), "kN/m"),
        Column(Text("Lực chảy dẻo", "Yield force"), "kN"),
        Column(Text("Tỷ số độ cứng sau chảy dẻo", "Hardening")),
    ]
    rows: list[list[Cell]] = []
    for name, row in supports:
        law = row.horizontal
        yielding: list[Cell] = (
            [law.strength, law.hardening] if isinstance(law, Bilinear) else [Text("Đàn hồi", "Elastic"), None]
        )
        rows.append([name, join(row.offsets), law.stiffness, row.vertical.stiffness, *yielding])
    shown = slice(None if any(row[-1] is not None for row in rows) else -1)
    caption = Text("Các đặc trưng của một gối", "The values of one bearing")
    return Table(caption, columns[shown], [row[shown] for row in rows])


def _pad(name: str, table: BearingsTable, row: Bearings) -> Calculation:
    size = (
        Text("Ø{d:.0f}", d=1000 * table.diameter)
        if table.diameter
        else join((1000 * side for side in (table.along, table.across) if side), " × ")
    )
    return Calculation(
        Text(
            "Độ cứng của gối cao su {size} mm tại {name}",
            "Stiffness of a {size} mm pad at {name}",
            name=name,
            size=size,
        ),
        Text("K~H~ = 1000·G~r~·A~r~/t~r~; K~V~ = 1000·E~r~·A~r~/t~r~"),
        Text(
            "K~H~ = 1000·{G}·{A}/{t} = {KH} kN/m; K~V~ = 1000·{Ec}·{A}/{t} = {KV} kN/m",
            G=table.G,
            Ec=table.Ec,
            A=pad_area(table),
            t=table.rubber_thickness,
            KH=row.horizontal.stiffness,
            KV=row.vertical.stiffness,
        ),
    )
