"""What a `pile-cap` study was given: each cap with its drawings, and the loads."""

from collections.abc import Iterable, Sequence
from pathlib import PureWindowsPath

from khangchan.kinds.pile_cap.report.drawings import plan
from khangchan.kinds.pile_cap.report.elevations import cross_sections
from khangchan.kinds.pile_cap.report.reactions import reactions_table
from khangchan.kinds.pile_cap.report.tables import COMBINATION, ROWS_PRINTED
from khangchan.kinds.pile_cap.report.words import CM2, STEEL, at_joint, combination, millimetres
from khangchan.kinds.pile_cap.results import CheckedCap
from khangchan.kinds.pile_cap.schema import FoundationTable
from khangchan.parts.materials.grades import grade_words, mark_blocks
from khangchan.parts.words import QUANTITY, UNIT, VALUE
from khangchan.report.document import Block, Cell, Column, Paragraph, Section, Table
from khangchan.text import Text, Words, join

_LOADS = Text("Tải trọng", "Loads")
_NAMES = Text(
    "Tên của một tổ hợp động đất gồm cách tổ hợp hai phương X và Y, rồi đến dấu của phần do động đất trong các phản "
    "lực F~z~, M~x~ và M~y~ của nhà.",
    "A seismic combination is named by how it combines X and Y, then by the signs of the earthquake's part in the "
    "building's reactions F~z~, M~x~ and M~y~.",
)
_UNITS = {"N": "kN", "M~x~": "kN·m", "M~y~": "kN·m", "H~x~": "kN", "H~y~": "kN"}


def cap_inputs(checked: CheckedCap) -> list[Section]:
    loaded = checked.loaded
    heading = Text("Kích thước và vật liệu", "Sizes and materials")
    if loaded.type:
        heading = Text("Đài {name}", "Cap {name}", name=loaded.type)
    caption = Text("Số liệu của đài{name}", "The data of the cap{name}", name=loaded.type and f" {loaded.type}")
    data = Table(caption, [Column(QUANTITY), Column(VALUE), Column(UNIT)], [*_sizes(checked), *_materials(checked)])
    shape: list[Block] = [data, *mark_blocks([loaded.table.concrete]), plan(checked), cross_sections(checked)]
    if loaded.loads.given:
        loads = reactions_table(checked, ())
    else:
        every = range(len(loaded.loads.names))
        loads = loads_table(checked, every if len(every) <= ROWS_PRINTED / 3 else checked.combinations)
    if loaded.joint:
        return [Section(heading, [*shape, loads], "inputs")]
    return [Section(heading, shape, "inputs"), Section(_LOADS, [loads], "inputs")]


def _by(values: Iterable[float], between: str = " × ") -> Text:
    return join(map(millimetres, values), between)


def _sizes(checked: CheckedCap) -> list[list[Cell]]:
    cap = checked.loaded.cap
    whole = _by([*cap.size, cap.depth])
    pile = Text("Đường kính cọc tròn D", "Diameter of the round piles, D")
    rows: list[tuple[Words, Words]] = [
        (Text("Kích thước đài theo X, Y và chiều cao h", "The cap along X and Y, and its depth h"), whole),
        (Text("Chiều cao làm việc h~0~", "Effective depth h~0~"), millimetres(cap.h0)),
        (Text("Chiều cao từ đỉnh cọc đến mặt đài h~01~", "Depth over the piles, h~01~"), millimetres(cap.h01)),
        (Text("Kích thước cột theo X và Y", "The column along X and Y"), _by(cap.column)),
    ]
    if cap.column_at.any():
        rows.append((Text("Tọa độ x; y của trục cột", "x; y of the column's axis"), _by(cap.column_at, "; ")))
    if cap.socket:
        rows.append((Text("Chiều sâu chôn cột h~anc~", "Depth of the socket, h~anc~"), millimetres(cap.socket)))
    rows.append(
        (pile if cap.round_piles else Text("Cạnh cọc vuông", "Side of the square piles"), millimetres(cap.pile_size))
    )
    lengths: list[list[Cell]] = [[name, value, "mm"] for name, value in rows]
    return [*lengths, [Text("Số cọc n", "Number of piles, n"), len(cap.piles), None]]


def _materials(checked: CheckedCap) -> list[list[Cell]]:
    cap, table = checked.loaded.cap, checked.loaded.table
    rows: list[list[Cell]] = []
    if table.concrete:
        rows.append([Text("Cấp độ bền của bê tông", "Concrete class"), grade_words(table.concrete), None])
    rows += [
        [Text("Cường độ chịu nén tính toán của bê tông R~b~", "Design compressive strength R~b~"), cap.Rb, "MPa"],
        [Text("Cường độ chịu kéo tính toán của bê tông R~bt~", "Design tensile strength R~bt~"), cap.Rbt, "MPa"],
        [Text("Cường độ chịu kéo tính toán của cốt thép R~s~", "Design strength of the bars, R~s~"), cap.Rs, "MPa"],
    ]
    rows += [[bars, CM2 * area, "cm²"] for bars, area in zip(STEEL.values(), cap.steel, strict=False) if area]
    if links := table.links:
        rows.append([Text("Cốt thép ngang chống chọc thủng A~sw~", "Punching links A~sw~"), CM2 * links.Asw, "cm²"])
        rows.append(
            [Text("Cường độ tính toán của cốt thép ngang R~sw~", "Their design strength R~sw~"), links.Rsw, "MPa"]
        )
    if moment := checked.loaded.tie_moment:
        rows.append([Text("Mô men lớn nhất giao cho giằng móng", "Greatest moment left to tie beams"), moment, "kN·m"])
    return rows


def loads_table(checked: CheckedCap, shown: Sequence[int]) -> Table:
    loads = checked.loaded.loads
    caption = Text(
        "Tải trọng tính toán tại mặt đài{at}", "Design loads on top of the cap{at}", at=at_joint(checked.loaded.joint)
    )
    if len(shown) < len(loads.names):
        vi, en = "{all}: các tổ hợp chi phối trong {n} tổ hợp", "{all}: the governing combinations of {n}"
        caption = Text(vi, en, all=caption, n=len(loads.names))
    return Table(
        caption,
        [COMBINATION, *(Column(Text(name), unit, ".1f") for name, unit in _UNITS.items())],
        [[combination(loads.names[at]), *loads.values[at]] for at in shown],
        Text(
            "N dương là nén. M~x~ và H~y~ dương gây nén cho các cọc phía +Y; M~y~ và H~x~ dương gây nén cho các cọc "
            "phía +X.",
            "N presses down. M~x~ and H~y~ press the piles at +Y; M~y~ and H~x~ those at +X.",
        ),
    )


def load_source(source: FoundationTable, caps: Sequence[CheckedCap]) -> Section:
    words = Text(
        "Tải trọng lên {n} đài là phản lực chân cột, lấy từ {what} trong tệp “{file}”. Trục X và Y của đài trùng với "
        "trục của nhà.",
        "The loads on the caps ({n}) are the columns' reactions, from {what} in “{file}”. A cap's X and Y are the "
        "building's.",
        n=len(caps),
        what=Text("kết quả tính toán nhà", "the analysis of the building")
        if source.file
        else Text("bảng phản lực nút của ETABS", "the Joint Reactions table of ETABS"),
        file=PureWindowsPath(source.file or source.table or "").name,
    )
    return Section(_LOADS, [Paragraph(join([words, *[_NAMES] * bool(source.file)], " "))], "inputs")
