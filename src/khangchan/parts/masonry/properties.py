"""The brickwork's properties in a report: each with where it comes from, and the working of those that are derived."""

from collections.abc import Iterator

from khangchan.parts.materials.brickwork import UNIT_NAMES, USUAL_MORTAR, MasonryTable, Model, masonry_preset_blocks
from khangchan.parts.materials.preset_report import KAUSHIK
from khangchan.parts.words import SOURCE, UNIT, VALUE
from khangchan.report.document import Block, Calculation, Cell, Column, Section, Source, Table
from khangchan.structures.masonry.fitted import FIT
from khangchan.structures.masonry.laws import MODULUS_RATIO, SHEAR_RATIO, Masonry
from khangchan.text import Text, Words, join

EN_1996_1_1 = Source("EN 1996-1-1:2005", Text("Thiết kế kết cấu khối xây", "Design of masonry structures"))
_PROPERTIES = {
    "brick": ("f~b~", Text("cường độ chịu nén trung bình của gạch", "mean compressive strength of the bricks"), "MPa"),
    "mortar": ("f~j~", Text("cường độ chịu nén trung bình của vữa", "mean compressive strength of the mortar"), "MPa"),
    "strength": ("f~m~", Text("cường độ chịu nén của khối xây", "compressive strength of the masonry"), "MPa"),
    "tensile_strength": ("f~t~", Text("cường độ chịu kéo của khối xây", "tensile strength of the masonry"), "MPa"),
    "cohesion": ("c", Text("lực dính của mạch vữa", "cohesion of the bed joints"), "MPa"),
    "friction": ("μ", Text("hệ số ma sát của mạch vữa", "friction of the bed joints"), ""),
    "E": ("E~m~", Text("mô đun đàn hồi của khối xây", "elastic modulus of the masonry"), "MPa"),
    "G": ("G~m~", Text("mô đun trượt của khối xây", "shear modulus of the masonry"), "MPa"),
    "peak_strain": ("ε~m~", Text("biến dạng ứng với ứng suất lớn nhất", "strain at the peak stress"), ""),
    "ultimate_strain": ("ε~u~", Text("biến dạng khi còn 20% cường độ", "strain at a fifth of the strength"), ""),
    "fracture_energy": ("G~f~", Text("năng lượng phá hủy khi nứt", "fracture energy"), "N/mm"),
    "unit_weight": ("γ", Text("trọng lượng riêng, kể cả lớp trát", "unit weight, with plaster"), "kN/m³"),
}
MASONRY_SYMBOLS = {symbol: meaning for symbol, meaning, _ in _PROPERTIES.values()}
_OF_MEMBRANES = ("peak_strain", "ultimate_strain", "fracture_energy")
_GIVEN, _ASSUMED = Text("Số liệu đã nhập", "Given"), Text("Giả thiết", "Assumed")
_OF_PRESET = Text("Bảng loại tường ở trên", "The wall's table above")
_WORKED = Text("Tính dưới đây", "Worked out below")
_FROM_MORTAR = Text("Từ cường độ vữa, theo EN 1996-1-1", "From the mortar, after EN 1996-1-1")


def masonry_section(
    table: MasonryTable, masonry: Masonry, model: Model, thickness: float, *, weighed: bool = True
) -> Section:
    steps = dict(_derivations(table, masonry, model))
    origins: dict[str, Words] = dict.fromkeys(steps, _WORKED)
    blocks: list[Block] = [KAUSHIK] if steps.keys() - {"tensile_strength"} else []
    if model == "tested" and table.cohesion is None:
        origins["cohesion"] = _FROM_MORTAR
        blocks.append(EN_1996_1_1)
    if table.wall:
        origins |= dict.fromkeys(("brick", "mortar", "unit_weight"), _OF_PRESET)
        blocks += masonry_preset_blocks(table, thickness)
    values = {**vars(masonry), "brick": table.brick, "mortar": table.mortar}
    values["unit_weight"] = table.unit_weight if weighed else None
    rows: list[list[Cell]] = [
        [
            Text(name.vi.capitalize(), name.en.capitalize()),
            Text(symbol),
            values[key],
            unit,
            origins.get(key, _GIVEN if key in table.model_fields_set else _ASSUMED),
        ]
        for key, (symbol, name, unit) in _PROPERTIES.items()
        if values[key] is not None and (model == "published" or key not in _OF_MEMBRANES)
    ]
    caption: Words = Text("Đặc trưng của khối xây", "Properties of the masonry")
    if model == "tested":
        caption = join([caption, UNIT_NAMES[table.unit]], ". ")
    headings = (Text("Đặc trưng", "Property"), Text("Ký hiệu", "Symbol"), VALUE, UNIT, SOURCE)
    blocks.append(Table(caption, [*map(Column, headings)], rows))
    if steps:
        formulas, numbers = zip(*steps.values(), strict=True)
        note = Text(
            "Công thức của f~t~ được hiệu chỉnh theo thí nghiệm tường.",
            "The formula for f~t~ is fitted to tested walls.",
        )
        blocks.append(
            Calculation(
                Text("Các đặc trưng suy ra", "Derived properties"),
                join(formulas),
                join(numbers),
                KAUSHIK.code if KAUSHIK in blocks else "",
                note=note if "tensile_strength" in steps else "",
            )
        )
    return Section(Text("Khối xây", "Masonry"), blocks, "inputs", MASONRY_SYMBOLS)


def _derivations(table: MasonryTable, masonry: Masonry, model: Model) -> Iterator[tuple[str, tuple[Text, Text]]]:
    """The formula and the numbers of each property that is not given."""
    known = {**vars(masonry), "fb": table.brick, "fj": table.mortar or USUAL_MORTAR}
    steps = {
        "strength": (
            "f~m~ = {k}·f~b~^{p}^·f~j~^{q}^",
            "f~m~ = {k}·{fb}^{p}^·{fj}^{q}^ = {strength} MPa",
            {"k": 0.63, "p": 0.49, "q": 0.32},
        ),
        "E": ("E~m~ = {k}·f~m~", "E~m~ = {k}·{strength} = {E} MPa", {"k": MODULUS_RATIO}),
        "G": ("G~m~ = {k}·E~m~", "G~m~ = {k}·{E} = {G} MPa", {"k": SHEAR_RATIO}),
    }
    if model == "tested":
        k = FIT.solid if table.unit == "solid-clay" else FIT.hollow
        numbers = "f~t~ = {k}·{strength}^2/3^ = {tensile_strength} MPa"
        steps["tensile_strength"] = "f~t~ = {k}·f~m~^2/3^", numbers, {"k": k}
    else:
        steps["peak_strain"] = (
            "ε~m~ = {k}·f~m~/(f~j~^{p}^·E~m~^{q}^)",
            "ε~m~ = {k}·{strength}/({fj}^{p}^·{E}^{q}^) = {peak_strain}",
            {"k": 0.27, "p": 0.25, "q": 0.7},
        )
        descent = {"k": masonry.ultimate_strain / masonry.peak_strain}
        steps["ultimate_strain"] = "ε~u~ = {k}·ε~m~", "ε~u~ = {k}·{peak_strain} = {ultimate_strain}", descent
    for key, (formula, numbers, constants) in steps.items():
        if getattr(table, key) is None:
            yield key, (Text(formula, **constants), Text(numbers, **constants, **known))
