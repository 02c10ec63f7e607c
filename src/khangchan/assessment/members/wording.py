"""Each check of a beam or column in words: its name, its clause, its figures and what mends it."""

from math import isclose
from typing import NamedTuple

from khangchan.codes.concrete import EN, Standard
from khangchan.codes.tcvn9386.ductility import NU_MAX_COLUMN, NU_MAX_WALL
from khangchan.text import Text, Words

_UNITS = {"kN": 1.0, "kN·m": 1.0, "mm": 1e3, "cm²": 1e4, "MPa": 1e-3, "%": 100.0, "": 1.0}
NU_CLAUSES = {
    NU_MAX_COLUMN["DCM"]: "5.4.3.2.1(3)",
    NU_MAX_COLUMN["DCH"]: "5.5.3.2.1(3)",
    NU_MAX_WALL["DCM"]: "5.4.3.4.1(2)",
    NU_MAX_WALL["DCH"]: "5.5.3.4.1(2)",
}


class Rule(NamedTuple):
    name: Text
    clause: str  # of TCVN 9386; empty where only the concrete standard speaks
    concrete_clauses: tuple[str, str]  # of EN 1992-1-1 and of TCVN 5574
    unit: str
    mend: Text  # of the steel that was given
    enlarge: Text  # where no steel will do

    def source(self, standard: Standard, *, ductile: bool) -> str:
        own = self.concrete_clauses[standard != EN]
        return "; ".join(
            [self.clause] * bool(self.clause and (ductile or not own)) + [f"{standard}, {own}"] * bool(own)
        )

    def figure(self, value: float, more_digits: int = 0) -> Text:
        value *= _UNITS[self.unit]
        digits = 0 if value >= 100 or value.is_integer() else 1 if value >= 10 else 2 if value >= 0.5 else 3
        unit = self.unit if self.unit in ("", "%") else f" {self.unit}"
        return Text(f"{{value:.{digits + more_digits}f}}{{unit}}", value=value, unit=unit)


# In these the demand is the least that is allowed, and the capacity is what the member has.
_LEAST = (
    *("confinement", "least_confinement", "column_least_steel", "middle_bars", "column_size", "captive_length"),
    *("beam_least_steel", "beam_compression_steel", "hoop_diameter", "concrete_class"),
)


def clause_of(check: str, standard: Standard, capacity: float, *, ductile: bool) -> Words:
    """Where the limit comes from. That on νd depends on the class, and on whether the section is a wall's."""
    if check == "axial_ratio" and capacity in NU_CLAUSES:
        return NU_CLAUSES[capacity]
    if check in ("column_most_steel", "beam_most_steel") and standard != EN and not ductile:
        return Text("giả thiết; {name} không quy định", "assumed; {name} sets none", name=standard)
    return RULES[check].source(standard, ductile=ductile)


def value_and_limit(check: str, demand: float, capacity: float, *, broken: bool = False) -> tuple[Text, Text]:
    """The limit comes with the sign that should hold, or with the one that does where it is `broken`."""
    value, limit, signs = (capacity, demand, "≥<") if check in _LEAST else (demand, capacity, "≤>")
    figure, near = RULES[check].figure, broken and isclose(value, limit, rel_tol=0.01)
    return figure(value, near), Text("{sign} {limit}", sign=signs[broken], limit=figure(limit, near))


_NONE = ("", "")
_DEEPER_BEAM = Text(
    "Hãy tăng tiết diện dầm hoặc cấp độ bền của bê tông.", "Enlarge the beam, or use stronger concrete."
)
_LARGER_COLUMN = Text(
    "Hãy tăng tiết diện cột hoặc cấp độ bền của bê tông.", "Enlarge the column, or use stronger concrete."
)
_MORE_BARS = Text("Hãy thêm cốt thép dọc.", "Add bars.")
_MORE_HOOPS = Text(
    "Hãy dùng cốt đai lớn hơn, dày hơn hoặc nhiều nhánh hơn.", "Use thicker or closer hoops, or more legs."
)
_CLOSER_HOOPS = Text("Hãy giảm bước cốt đai.", "Set the hoops closer.")
_CONFINE = Text(
    "Hãy tăng tiết diện cột hoặc cấp độ bền của bê tông, hoặc dùng thép đai cường độ cao hơn.",
    "Enlarge the column, or use stronger concrete or stronger hoop steel.",
)
_NARROWER = Text("Hãy giảm chiều rộng dầm hoặc tăng cạnh cột.", "Narrow the beam, or widen the column.")
_STRONGER = Text("Hãy dùng bê tông từ B20 trở lên.", "Use concrete of B20 or stronger.")
_FREE = Text(
    "Hãy tách tường chèn khỏi cột, dời lỗ mở ra xa cột, hoặc thiết kế cốt thép chéo chịu toàn bộ lực cắt.",
    "Part the infill from the column, move the opening away from it, or design diagonal bars for the whole shear.",
)

RULES = {
    "axial_ratio": Rule(
        Text("lực dọc thiết kế tương đối ν~d~ của cột", "a column's normalised axial force ν~d~"),
        *("5.4.3.2.1(3)", _NONE, "", _LARGER_COLUMN, _LARGER_COLUMN),
    ),
    "column_bending": Rule(
        Text(
            "cột chịu nén lệch tâm xiên, kể cả độ mảnh", "a column's biaxial bending with axial force and slenderness"
        ),
        *("", ("5.8, 6.1", "8.1.2"), ""),
        Text("Hãy thêm cốt thép dọc hoặc tăng tiết diện cột.", "Add bars, or enlarge the column."),
        _LARGER_COLUMN,
    ),
    "column_shear": Rule(
        Text("lực cắt trong cột", "shear in a column"),
        *("5.4.2.3", ("6.2", "8.1.3"), "kN", _MORE_HOOPS),
        Text(
            "Hãy tăng tiết diện cột, cấp độ bền của bê tông hoặc chiều dài tự do của cột.",
            "Enlarge the column, use stronger concrete, or lengthen its free height.",
        ),
    ),
    "strong_column": Rule(
        Text("cột khỏe dầm yếu, 1,3·ΣM~Rb~ ≤ ΣM~Rc~", "strong columns, 1.3·ΣM~Rb~ ≤ ΣM~Rc~"),
        *("4.4.2.3(4)", _NONE, "kN·m"),
        Text("Hãy thêm cốt thép cột, hoặc bớt cốt thép dầm.", "Add bars to the columns, or take some from the beams."),
        Text("Hãy tăng tiết diện cột trên và dưới nút này.", "Enlarge the columns above and below this joint."),
    ),
    "confinement": Rule(
        Text("cốt đai hạn chế biến dạng ở chân cột, α·ω~wd~", "confinement of a column's base, α·ω~wd~"),
        *("5.4.3.2.2(8)", _NONE, "", _MORE_HOOPS, _CONFINE),
    ),
    "least_confinement": Rule(
        Text("ω~wd~ ở chân cột", "ω~wd~ at a column's base"),
        *("5.4.3.2.2(9)", _NONE, "", _MORE_HOOPS, _CONFINE),
    ),
    "column_least_steel": Rule(
        Text("hàm lượng cốt thép tối thiểu của cột", "a column's least steel ratio"),
        *("5.4.3.2.2(1)", ("9.5.2", "10.3.3.1"), "%", _MORE_BARS, _LARGER_COLUMN),
    ),
    "column_most_steel": Rule(
        Text("hàm lượng cốt thép tối đa của cột", "a column's greatest steel ratio"),
        *("5.4.3.2.2(1)", ("9.5.2", ""), "%"),
        Text("Hãy bớt cốt thép, hoặc tăng tiết diện cột.", "Use less steel, or enlarge the column."),
        _LARGER_COLUMN,
    ),
    "middle_bars": Rule(
        Text("số thanh thép trên mỗi mặt cột", "the bars on each face of a column"),
        *("5.4.3.2.2(2)", _NONE, ""),
        Text("Hãy đặt một thanh trung gian trên mỗi mặt.", "Put a bar between the corners of each face."),
        _LARGER_COLUMN,
    ),
    "held_bars": Rule(
        Text("khoảng cách giữa các thanh được cốt đai giữ", "the distance between bars that hoops hold"),
        *("5.4.3.2.2(11)", _NONE, "mm"),
        *[Text("Hãy thêm nhánh đai, và thanh thép dọc nếu cần.", "Add legs to the hoops, and bars if need be.")] * 2,
    ),
    "column_hoop_spacing": Rule(
        Text("bước cốt đai ở đầu cột", "the hoops' spacing at a column's ends"),
        *("5.4.3.2.2(11)", ("9.5.3", "10.3.4"), "mm", _CLOSER_HOOPS, _LARGER_COLUMN),
    ),
    "column_size": Rule(
        Text("cạnh cột khi θ > 0,1", "a column's side where θ > 0.1"),
        *("5.4.1.2.2", _NONE, "mm"),
        *[Text("Hãy tăng tiết diện cột.", "Enlarge the column.")] * 2,
    ),
    "captive_length": Rule(
        Text("chiều dài tự do của cột cạnh tường chèn", "a column's free length beside infill"),
        *("5.9(2)d", _NONE, "mm", _FREE, _FREE),
    ),
    "beam_hogging": Rule(
        Text("mô men âm của dầm", "a beam's hogging moment"),
        *("", ("6.1", "8.1.2.3"), "kN·m"),
        Text("Hãy thêm cốt thép lớp trên hoặc tăng chiều cao dầm.", "Add top bars, or deepen the beam."),
        _DEEPER_BEAM,
    ),
    "beam_sagging": Rule(
        Text("mô men dương của dầm", "a beam's sagging moment"),
        *("", ("6.1", "8.1.2.3"), "kN·m"),
        Text("Hãy thêm cốt thép lớp dưới hoặc tăng chiều cao dầm.", "Add bottom bars, or deepen the beam."),
        _DEEPER_BEAM,
    ),
    "beam_shear": Rule(
        Text("lực cắt trong dầm", "shear in a beam"),
        *("5.4.2.2", ("6.2", "8.1.3"), "kN", _MORE_HOOPS),
        Text("Hãy tăng chiều rộng dầm hoặc cấp độ bền của bê tông.", "Widen the beam, or use stronger concrete."),
    ),
    "beam_least_steel": Rule(
        Text("cốt thép tối thiểu của dầm", "a beam's least steel"),
        *("5.4.3.1.2(5)", ("9.2.1.1", "10.3.3.1"), "cm²", _MORE_BARS, _DEEPER_BEAM),
    ),
    "beam_most_steel": Rule(
        Text("cốt thép chịu kéo tối đa của dầm", "a beam's greatest tension steel"),
        *("5.4.3.1.2(4)b", ("9.2.1.1", ""), "cm²"),
        Text(
            "Hãy thêm cốt thép ở mặt đối diện, hoặc tăng tiết diện dầm.",
            "Add bars at the opposite face, or enlarge the beam.",
        ),
        _DEEPER_BEAM,
    ),
    "beam_compression_steel": Rule(
        Text("cốt thép chịu nén ở đầu dầm", "the compression steel at a beam's ends"),
        *("5.4.3.1.2(4)a", _NONE, "cm²"),
        Text("Hãy thêm cốt thép ở mặt có ít thép hơn.", "Add bars at the face that has less."),
        _DEEPER_BEAM,
    ),
    "beam_hoop_spacing": Rule(
        Text("bước cốt đai ở đầu dầm", "the hoops' spacing at a beam's ends"),
        *("5.4.3.1.2(6)", ("9.2.2", "10.3.4"), "mm", _CLOSER_HOOPS, _DEEPER_BEAM),
    ),
    "beam_width": Rule(
        Text("chiều rộng dầm so với cột", "a beam's width against its column"),
        *("5.4.1.2.1(3)", _NONE, "mm", _NARROWER, _NARROWER),
    ),
    "hoop_diameter": Rule(
        Text("đường kính cốt đai", "the hoops' diameter"),
        *("5.4.3.1.2(6), 5.4.3.2.2(10)", ("9.5.3", "10.3.4.2"), "mm"),
        *[Text("Hãy dùng cốt đai lớn hơn.", "Use thicker hoops.")] * 2,
    ),
    "concrete_class": Rule(
        Text("cường độ f~ck~ của bê tông", "the concrete's f~ck~"),
        *("5.4.1.1(1)", _NONE, "MPa", _STRONGER, _STRONGER),
    ),
}
