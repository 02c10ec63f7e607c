"""What a report says of walls that the study gave by name."""

from collections.abc import Collection, Iterable
from typing import Literal, NamedTuple

from khangchan.parts.materials.presets import PLASTER, PLASTER_WEIGHT, PresetWall
from khangchan.report.document import Block, Calculation, Cell, Column, Paragraph, Section, Source, Table
from khangchan.structures.masonry.laws import MODULUS_RATIO
from khangchan.text import Text, Words, join

Quantity = Literal["thickness", "unit_weight", "brick", "mortar", "strength", "E", "shear_strength"]

KAUSHIK = Source(
    "Kaushik, Rai, Jain (2007)",
    Text(
        "Quan hệ ứng suất – biến dạng khi nén của khối xây gạch đất sét nung",
        "The stress–strain curve of clay brick masonry in compression",
    ),
    standard=False,
)
_COLUMNS: dict[Quantity, tuple[Text, Words, str]] = {
    "thickness": (Text("Chiều dày chưa trát", "Unplastered thickness"), "mm", ".0f"),
    "unit_weight": (Text("Trọng lượng kể cả trát", "Weight with plaster"), "kN/m²", ".2f"),
    "brick": (Text("Gạch f~b~", "Brick f~b~"), "MPa", ".1f"),
    "mortar": (Text("Vữa f~j~", "Mortar f~j~"), "MPa", ".1f"),
    "strength": (Text("Chịu nén f~m~", "Compression f~m~"), "MPa", ".2f"),
    "E": (Text("Mô đun E~m~", "Modulus E~m~"), "MPa", ".0f"),
    "shear_strength": (Text("Chịu cắt f~v~", "Shear f~v~"), "MPa", ".2f"),
}
_SYMBOLS = {
    "f~b~": Text("cường độ chịu nén trung bình của gạch, MPa", "mean compressive strength of the bricks, MPa"),
    "f~j~": Text("cường độ chịu nén trung bình của vữa, MPa", "mean compressive strength of the mortar, MPa"),
    "f~m~": Text("cường độ chịu nén trung bình của khối xây", "mean compressive strength of the masonry"),
    "E~m~": Text("mô đun đàn hồi của khối xây", "elastic modulus of the masonry"),
}
_APPROXIMATE = Text(
    "Công thức được lập cho gạch đất sét nung đặc nên chỉ là gần đúng với loại gạch này.",
    "The formulas are for solid clay bricks, and only approximate for these.",
)


class PresetUse(NamedTuple):
    wall: PresetWall
    used: Collection[Quantity]  # what this study takes of it
    given: Collection[str] = ()  # the keys that the study gives itself


def preset_blocks(uses: Iterable[PresetUse]) -> list[Block]:
    every = list(uses)
    if not every:
        return []
    shown = [key for key in _COLUMNS if any(key in each.used for each in every)]
    taken = {key for each in every for key in each.used if key not in each.given}
    rows = dict.fromkeys((each.wall.kind.name, *(_cell(each, key) for key in shown)) for each in every)
    columns = [Column(Text("Loại tường", "Wall")), *(Column(*_COLUMNS[key]) for key in shown)]
    steps = list(dict.fromkeys(step for each in every for step in _working(each)))
    starred = any(key in each.given for each in every for key in each.used)
    return [
        Table(
            Text("Đặc trưng của các loại tường định sẵn", "Properties of the preset walls"),
            columns,
            list(rows),
            Text("* Do người thiết kế khai báo.", "* Given by the designer.") if starred else "",
        ),
        Paragraph(join(_origins(every, taken), " ")),
        *([Section("", [*steps, KAUSHIK], symbols=_SYMBOLS)] if steps else []),
    ]


def _cell(use: PresetUse, key: Quantity) -> Cell:
    if key not in use.used:
        return None
    wall = use.wall
    derived = {"thickness": 1000 * wall.thickness, "unit_weight": wall.area_weight, "E": wall.brickwork.E1}
    value = derived[key] if key in derived else getattr(wall, key)
    return Text(f"{{value:{_COLUMNS[key][2]}}}*", value=value) if key in use.given else value


def _working(use: PresetUse) -> Iterable[Calculation]:
    wall, steps = use.wall, []
    if "strength" in use.used and "strength" not in use.given:
        formula = Text("f~m~ = 0,63·f~b~^0,49^·f~j~^0,32^", "f~m~ = 0.63·f~b~^0.49^·f~j~^0.32^")
        vi, en = "f~m~ = 0,63·{b}^0,49^·{j}^0,32^ = {m} MPa", "f~m~ = 0.63·{b}^0.49^·{j}^0.32^ = {m} MPa"
        steps.append((formula, Text(vi, en, b=wall.brick, j=wall.mortar, m=wall.strength)))
    if "E" in use.used:
        numbers = Text("E~m~ = {k}·{m} = {E:.0f} MPa", k=MODULUS_RATIO, m=wall.strength, E=wall.brickwork.E1)
        steps.append((Text("E~m~ = {k}·f~m~", k=MODULUS_RATIO), numbers))
    if steps:
        formulas, worked = zip(*steps, strict=True)
        title = Text("Khối xây {kind}", "Masonry of {kind}", kind=wall.kind.name)
        note = "" if wall.kind.clay == "solid-clay" else _APPROXIMATE
        yield Calculation(title, join(formulas), join(worked), KAUSHIK.code, note=note)


def _origins(uses: list[PresetUse], taken: Collection[Quantity]) -> Iterable[Text]:
    yield Text(
        "Đây là các trị số định sẵn theo loại tường, không phải kết quả thí nghiệm; cần xác nhận theo vật liệu thực tế "
        "của công trình.",
        "These are preset values for each kind of wall, not test results; they are to be confirmed against the "
        "materials actually used.",
    )
    kinds = dict.fromkeys(each.wall.kind for each in uses)
    if "unit_weight" in taken:
        yield Text(
            "Trọng lượng gồm khối xây ({bare}) và hai lớp trát dày {plaster} mm ({weight} kN/m³).",
            "The weight is that of the masonry ({bare}) and two coats of plaster of {plaster} mm ({weight} kN/m³).",
            bare=join(Text("{name} {weight} kN/m³", name=each.name, weight=each.unit_weight) for each in kinds),
            plaster=1000 * PLASTER,
            weight=PLASTER_WEIGHT,
        )
    if {*taken} - {"thickness", "unit_weight"}:
        yield Text(
            "Các cường độ là giá trị trung bình, không phải cường độ tính toán.",
            "Strengths are means, not design values.",
        )
    if "shear_strength" in taken:
        yield Text(
            "f~v~ là lực dính của mạch vữa ngang khi không có lực nén, ước tính từ mác vữa.",
            "f~v~ is the bond of the bed joints with no compression, estimated from the mortar's strength.",
        )
