"""Walls by name, such as "gạch đặc 220": usual values for a wall that has no test results.

Strengths are means. The unit weights are those of Vietnamese design guides; the marks are the usual least ones of
each kind of brick, as recalled by a model.
"""

import re
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import AfterValidator

from khangchan.errors import InputError
from khangchan.formats.tables.headings import unaccented
from khangchan.parts.materials.grades import OrBrickMark, OrMortarMark
from khangchan.structures.masonry import laws
from khangchan.structures.masonry.brickwork import Brickwork
from khangchan.structures.masonry.fitted import Unit
from khangchan.studyfile.fields import field
from khangchan.studyfile.quantities import Stress, Usual, Within
from khangchan.text import Text

PLASTER = 0.015  # m, on each face
PLASTER_WEIGHT = 18.0  # kN/m³
MORTAR = 5.0  # MPa: M50
THICKNESSES = (70, 500)  # mm


@dataclass(frozen=True)
class Brick:
    name: Text
    spelling: str  # a pattern, without accents or spaces
    unit_weight: float  # of the bare masonry, kN/m³
    strength: float  # MPa
    clay: Unit | None = None
    bond: float = 1.0  # its bed joints' strength over clay's: the least ratio in EN 1996-1-1, Table 3.4, as recalled


_CLAY, _BLOCK = "(gach)?(datset)?(nung)?", "(gach|block)(betong|khongnung|block|ximang)+"
BRICKS = (
    Brick(Text("gạch đặc", "solid clay"), f"{_CLAY}dac|gach(chi|the|dinh)|solid(clay|brick)+", 18.0, 7.5, "solid-clay"),
    Brick(
        Text("gạch rỗng", "hollow clay"),
        f"{_CLAY}rong|gach(ong|[2468]?lo)|hollow(clay|brick)+",
        15.0,
        5.0,
        "hollow-clay",
    ),
    Brick(
        Text("gạch bê tông đặc", "solid concrete block"),
        f"{_BLOCK}dac|gachdackhongnung|solid(concrete)?block",
        19.0,
        7.5,
        bond=2 / 3,
    ),
    Brick(
        Text("gạch bê tông rỗng", "hollow concrete block"),
        f"{_BLOCK}rong|gachrongkhongnung|hollow(concrete)?block",
        14.0,
        5.0,
        bond=2 / 3,
    ),
    Brick(Text("gạch AAC", "AAC"), "(gach)?(betongkhi(chungap)?(aac)?|aac)(block)?", 8.5, 3.5, bond=1 / 2),
)


@dataclass(frozen=True)
class PresetWall:
    """In m, kN and MPa."""

    kind: Brick
    thickness: float
    unit_weight: float  # with the plaster, over the unplastered thickness
    brick: float
    mortar: float
    strength: float
    shear_strength: float

    @property
    def name(self) -> Text:
        return Text("{kind} {size:g}", kind=self.kind.name, size=1000 * self.thickness)

    @property
    def area_weight(self) -> float:
        return self.unit_weight * self.thickness

    @property
    def brickwork(self) -> Brickwork:
        E = laws.MODULUS_RATIO * self.strength
        return Brickwork(E, E, laws.SHEAR_RATIO * E, 0.5 / laws.SHEAR_RATIO - 1, self.thickness)


def preset_wall(name: str, table: object = None) -> PresetWall:
    """A key that `table` gives replaces the preset's value, and those that follow from it."""
    kind, millimetres = _read(name)

    def own(key: str, otherwise: float) -> float:
        return otherwise if (value := getattr(table, key, None)) is None else float(value)

    thickness = own("thickness", millimetres / 1000)
    brick, mortar = own("brick", kind.strength), own("mortar", MORTAR)
    return PresetWall(
        kind,
        thickness,
        own("unit_weight", plastered_weight(kind, thickness)),
        brick,
        mortar,
        own("strength", laws.prism_strength(brick, mortar)),
        own("shear_strength", kind.bond * laws.cohesion(mortar)),
    )


def plastered_weight(kind: Brick, thickness: float) -> float:
    return kind.unit_weight + 2 * PLASTER * PLASTER_WEIGHT / thickness


def _read(written: str) -> tuple[Brick, int]:
    plain = re.sub(r"^tuong(xay)?|walls?|day(?=\d)|mm", "", re.sub(r"[\s_,\-–]", "", unaccented(written[:100])))
    found = re.fullmatch(r"(\d{1,4})(\D{2}.*\D)|(.*\D)(\d{1,4})", plain)
    words, size = (found[2] or found[3], int(found[1] or found[4])) if found else (plain, 0)
    kind = next((each for each in BRICKS if re.fullmatch(each.spelling, words)), None)
    if kind is None:
        raise InputError(
            Text("Không có loại tường “{name}”.", "There is no preset wall “{name}”.", name=written[:100]),
            Text(
                'Hãy ghi loại gạch và chiều dày (mm), như "gạch đặc 220". Các loại gạch: {vi}.',
                'Give the brick and the thickness in mm, such as "solid clay 220". The bricks are: {en}.',
                vi=", ".join(each.name.vi for each in BRICKS),
                en=", ".join(each.name.en for each in BRICKS),
            ),
        )
    if not THICKNESSES[0] <= size <= THICKNESSES[1]:
        raise InputError(
            Text(
                "Tên tường cần có chiều dày chưa trát, từ {low} đến {high} mm.",
                "The wall's name needs its unplastered thickness, from {low} to {high} mm.",
                low=THICKNESSES[0],
                high=THICKNESSES[1],
            ),
            Text('Ví dụ: "{kind} 200".', 'For example: "{kind} 200".', kind=kind.name),
        )
    return kind, size


def _spelt_alike(written: str) -> str:
    return preset_wall(written).name.render("vi")


WallName = Annotated[str, AfterValidator(_spelt_alike)]
BrickStrength = Annotated[Stress, Within(0.1, 100), Usual(2, 40), OrBrickMark]
MortarStrength = Annotated[Stress, Within(0.1, 100), Usual(0.4, 22), OrMortarMark]

WALL_FIELD: Any = field(
    None,
    ("Loại tường định sẵn", "Preset wall"),
    (
        'Loại gạch và chiều dày chưa trát (mm): "gạch đặc 220", "gạch rỗng 100", "gạch bê tông đặc 150", '
        '"gạch bê tông rỗng 190", "gạch AAC 100".',
        'The brick and the unplastered thickness in mm: "solid clay 220", "hollow clay 100", '
        '"solid concrete block 150", "hollow concrete block 190", "AAC 100".',
    ),
)
_OR_MARK = ('Hoặc mác, như "M75".', 'Or its mark, such as "M75".')
BRICK_FIELD: Any = field(None, ("Cường độ chịu nén trung bình của gạch", "Bricks' mean compressive strength"), _OR_MARK)
MORTAR_FIELD: Any = field(
    None, ("Cường độ chịu nén trung bình của vữa", "Mortar's mean compressive strength"), _OR_MARK
)
