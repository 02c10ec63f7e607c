"""How a member differs from the columns that the model was checked against."""

from collections.abc import Sequence
from typing import NamedTuple

from khangchan.structures.concrete_member.member import ConcreteMember
from khangchan.structures.concrete_member.section import AXES, Axis
from khangchan.structures.tested_range import Outside
from khangchan.text import Text
from khangchan.units import MPA


class Range(NamedTuple):
    label: Text
    least: float
    greatest: float


# Those of the tests, rounded outwards. Sheer size is not among them: every real pier is larger than any specimen.
RANGES = {
    "fc": Range(Text("cường độ bê tông f~c~ (MPa)", "the concrete's strength f~c~ (MPa)"), 16, 116),
    "fy": Range(Text("giới hạn chảy của cốt dọc f~y~ (MPa)", "the bars' yield strength f~y~ (MPa)"), 240, 590),
    "axial_ratio": Range(Text("lực dọc tương đối N/(A·f~c~)", "the axial ratio N/(A·f~c~)"), 0, 0.63),
    "steel_ratio": Range(Text("hàm lượng cốt dọc (%)", "the ratio of the bars (%)"), 0.5, 5.6),
    "span_ratio": Range(Text("tỷ số nhịp chịu cắt trên chiều cao tiết diện", "the shear span over the depth"), 1, 8),
    "hoop_ratio": Range(Text("hàm lượng cốt đai (%)", "the ratio of the hoops (%)"), 0.04, 1.7),
    "hoop_spacing": Range(Text("bước đai trên đường kính cốt dọc", "the hoops' spacing in bar diameters"), 1.5, 17),
    "side_ratio": Range(Text("tỷ số hai cạnh tiết diện", "the ratio of the section's sides"), 1, 2.1),
}


def quantities(member: ConcreteMember, axis: Axis = 3) -> dict[str, float]:
    section = member.section
    shape = section.shape(axis)
    return {
        "fc": section.fc / MPA,
        "fy": section.fy / MPA,
        "axial_ratio": round(member.axial / (section.area * section.fc), 2),
        "steel_ratio": 100 * section.steel_area / section.area,
        "span_ratio": member.capacity(axis).shear_span / shape.depth,
        "hoop_ratio": 100 * shape.hoop_area / shape.width,
        "hoop_spacing": section.hoops.spacing / section.bar_diameter,
        "side_ratio": max(shape.depth / shape.width, shape.width / shape.depth),
    }


def outside_tests(member: ConcreteMember, axes: Sequence[Axis] = AXES) -> list[Outside]:
    """Each quantity once, for bending about these axes."""
    found: dict[str, Outside] = {}
    for axis in axes:
        for quantity, value in quantities(member, axis).items():
            label, least, greatest = RANGES[quantity]
            if quantity.startswith("hoop") and not member.checks_shear:
                continue
            if not least * (1 - 1e-9) <= value <= greatest * (1 + 1e-9):
                found.setdefault(quantity, Outside(quantity, value, label, least, greatest))
    return list(found.values())
