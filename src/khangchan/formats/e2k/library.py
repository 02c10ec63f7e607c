"""A section that the file takes from one of ETABS's libraries, by name."""

import math
import re

import shapely
from shapely import affinity

from khangchan.formats.e2k.catalogue import INCH, Shape, kind_named, shapes_named
from khangchan.formats.e2k.imported import Shortfall
from khangchan.formats.e2k.joists import joist_profile
from khangchan.formats.e2k.outlines import shaped
from khangchan.formats.e2k.records import Record, shown
from khangchan.formats.e2k.shapes import Profile, profile_of, read_size, unknown
from khangchan.formats.e2k.shortfalls import FILLETS, JOIST, PAIR
from khangchan.structures.sections import Section
from khangchan.text import Text

ALIKE = 0.05  # readings of a name that differ by less than this in A, I22 and I33 are as good as one

_PAIR = re.compile(r"2-?((?:L|V|U|C|MC|\[)[^a-z]{1,40}?)(?:/([0-9.]{1,5})/)?(LLBB|SLBB)?")
_GAP = re.compile(r"(.+)X([0-9]{1,2})(?:-([0-9]))?(?:/([1-9][0-9]?))?")


def library_profile(name: str, record: Record) -> tuple[Profile, list[Shortfall]]:
    """Dimensions in the record choose between the shapes of that name, and stand where they fit none."""
    library = record.word("FILE", "")
    shapes = shapes_named(name, library)
    if not shapes and (pair := _pair(name, library)):
        record.read |= {"D", "B", "TF", "TW", "DIS"}
        return pair
    stated = {key: value for key in ("D", "B", "TF", "TW") if (value := record.amount(key, 0.0, length=1))}
    if fitting := [
        shape
        for shape in shapes
        if all(math.isclose(getattr(shape.size, key), value, rel_tol=0.02) for key, value in stated.items())
    ]:
        return _profile(fitting[0]), _shortfalls(name, fitting)
    kind = shapes[0].kind if shapes else kind_named(name)
    if kind in (None, "JOIST") or not stated.keys() >= ({"D", "TW"} if kind == "PIPE" else {"D", "B", "TF", "TW"}):
        raise unknown(record)
    return shaped(str(kind), read_size(str(kind), record)), [FILLETS]


def _profile(shape: Shape) -> Profile:
    if not shape.published:
        return shaped(shape.kind, shape.size)
    A, J, I22, I33 = shape.published
    if shape.kind == "JOIST":
        return joist_profile(shape.size.D, A, I33)
    plates = profile_of(shape.kind, shape.size)
    I23 = plates.I23 * math.sqrt(I22 * I33 / (plates.section.I22 * plates.section.I33))
    return plates._replace(section=plates.section._replace(A=A, J=J, I22=I22, I33=I33), I23=I23)


def _shortfalls(name: str, shapes: list[Shape]) -> list[Shortfall]:
    taken = shapes[0]
    if len(shapes) == 1 and not taken.assumed:
        exact = taken.standard or taken.size.R or taken.kind == "PIPE"
        return [JOIST] if taken.kind == "JOIST" else [] if exact else [FILLETS]
    first, *others = (_profile(shape).section for shape in shapes)
    ratios = [getattr(other, key) / getattr(first, key) for other in others for key in ("A", "I22", "I33")]
    size = " × ".join(f"{1000 * getattr(taken.size, key):g}" for key in ("D", "B", "TW", "TF"))
    what = Text(
        "Tên {name} không xác định duy nhất một thép hình (lấy {size} mm)",
        "The name {name} does not fix one steel shape ({size} mm is taken)",
        name=shown(name),
        size=f"{taken.standard} {size}".strip(),
    )
    if not ratios:
        effect = Text(
            "Nếu kích thước thật khác đi thì độ cứng và trọng lượng các thanh này sai theo.",
            "If the true dimensions differ, so do these members' stiffness and weight.",
        )
        return [Shortfall(what, effect)]
    effect = Text(
        "Các thép hình khác cùng tên có diện tích và mô men quán tính bằng {least:.2f} đến {most:.2f} lần của nó.",
        "The other shapes of that name have {least:.2f} to {most:.2f} times its area and inertias.",
        least=min(ratios),
        most=max(ratios),
    )
    return [Shortfall(what, effect, max(abs(ratio - 1) for ratio in ratios) < ALIKE)]


def _pair(name: str, library: str) -> tuple[Profile, list[Shortfall]] | None:
    """Two angles or channels back to back: 2L100X10/10/, 2UPN200, 2L6X4X1/2X3/8LLBB."""
    match = _PAIR.fullmatch(name.upper().replace(" ", ""))
    if match is None:
        return None
    single, gap = match[1], float(match[2]) / 1000 if re.fullmatch(r"[0-9]+(\.[0-9]+)?", match[2] or "") else 0.0
    shapes = shapes_named(single, library)
    if not shapes and (spaced := _GAP.fullmatch(single)) and (shapes := shapes_named(spaced[1], library)):
        whole, part = (float(spaced[2]), float(spaced[3])) if spaced[3] else (0.0, float(spaced[2]))
        gap = (whole + part / float(spaced[4] or 1)) * (INCH if shapes[0].published else 0.001)
    if not shapes or shapes[0].kind not in ("ANGLE", "CHANNEL"):
        return None
    (A, J, I22, I33, As2, As3, depth, width), (at2, at3), _, region = _profile(shapes[0])
    if match[3] == "SLBB":
        I22, I33, As2, As3, depth, width, at2, at3 = I33, I22, As3, As2, width, depth, -at3, -at2
        region = affinity.affine_transform(region, [0, -1, -1, 0, 0, 0])
    shift = (width + gap) / 2
    halves = [affinity.affine_transform(region, [-1, 0, 0, side, 0, -side * shift]) for side in (1, -1)]
    section = Section(
        2 * A, 2 * J, 2 * (I22 + A * (shift - at3) ** 2), 2 * I33, 2 * As2, 2 * As3, depth, 2 * width + gap
    )
    return Profile(section, (-at2, 0.0), 0.0, shapely.union_all(halves)), [PAIR, *_shortfalls(name, shapes)]
