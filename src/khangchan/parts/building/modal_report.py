"""The modes and their base shear, step by step, whether the modes were solved for or read from a table."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from khangchan.arrays import Floats
from khangchan.assessment.checks import ModalMassCheck
from khangchan.assessment.directions import AXES, ByDirection, Direction
from khangchan.codes.tcvn9386 import buildings as clauses
from khangchan.fem.modes import SIGNIFICANT_MASS
from khangchan.parts.action import Action
from khangchan.parts.action.symbols import MEANINGS
from khangchan.parts.building.wording import along_each
from khangchan.parts.sources import publication
from khangchan.parts.words import MODE, verdict
from khangchan.report.document import Block, Calculation, Column, Section, Table
from khangchan.text import Text, join
from khangchan.uncertainty import Uncertain

_BASE_SHEAR = Text("lực cắt đáy", "the base shear")
MODAL_SYMBOLS = {
    "m": Text("tổng khối lượng tham gia dao động", "the total seismic mass"),
    "m~k~": Text(
        "khối lượng hữu hiệu của dạng k theo phương đang xét", "the effective mass of mode k along the action"
    ),
    "T~k~": Text("chu kỳ của dạng dao động k", "the period of mode k"),
    "S~d~": MEANINGS["S~d~"],
    "F~b~": _BASE_SHEAR,
    "F~bk~": Text("lực cắt đáy của dạng dao động k", "the base shear of mode k"),
    "F~bj~": Text("lực cắt đáy của dạng dao động j", "the base shear of mode j"),
    **along_each("m~{}~", Text("khối lượng hữu hiệu của một dạng", "a mode's effective mass")),
    **along_each("F~bk,{}~", Text("F~bk~")),
    **along_each("F~b,{}~", _BASE_SHEAR),
    "ρ~jk~": Text("hệ số tương quan giữa hai dạng j và k", "the correlation of modes j and k"),
    "ξ": MEANINGS["ξ"],
    "r": Text("chu kỳ ngắn hơn chia cho chu kỳ dài hơn của hai dạng", "the shorter of their periods over the longer"),
}
COMBINATIONS = {
    "cqc": Text("tổ hợp bậc hai đầy đủ (CQC)", "the complete quadratic combination (CQC)"),
    "srss": Text("căn bậc hai của tổng các bình phương (SRSS)", "the square root of the sum of squares (SRSS)"),
}
_DER_KIUREGHIAN = publication(
    "Der Kiureghian (1981)",
    Text("hệ số tương quan giữa các dạng dao động trong tổ hợp CQC", "the correlation of modes in the CQC"),
)
_FIRST_MODES, _MOST_MODES = 9, 16  # of a long table, and of one that is short enough for the body


@dataclass(frozen=True, eq=False)
class ModalAccount:
    periods: Floats
    ratios: Mapping[str, Floats]  # of `mass`, along x and y and perhaps about rz
    mass: float
    action: Action

    def table(self) -> Table:
        ratios, Sd = self.ratios, {axis: self._ordinates(axis) for axis in AXES}

        def each_way(heading: str, unit: str, form: str, values: Mapping) -> list[tuple[Column, Floats]]:
            return [(Column(Text(heading, axis=axis.upper()), unit, form), own) for axis, own in values.items()]

        numbers = [
            (Column(MODE), np.arange(1.0, len(self.periods) + 1)),
            (Column("T", "s", ".4f"), self.periods),
            *each_way("m~{axis}~/m", "", ".1%", ratios),
            *each_way("Σm~{axis}~/m", "", ".1%", {axis: ratios[axis].cumsum() for axis in AXES}),
            *each_way("S~d,{axis}~", "m/s²", ".4f", Sd),
            *each_way("F~b,{axis}~", "kN", ".1f", {axis: Sd[axis] * ratios[axis] * self.mass for axis in AXES}),
        ]
        note = Text(
            "m~X~, m~Y~: khối lượng hữu hiệu theo X và Y{twist}; m = {mass:.1f} t. S~d~: tung độ phổ thiết kế tại chu "
            "kỳ T; F~b~: lực cắt đáy của riêng dạng đó.",
            "m~X~, m~Y~: the effective masses along X and Y{twist}; m = {mass:.1f} t. S~d~: the design spectrum at the "
            "period T; F~b~: that mode's own base shear.",
            twist=Text("; m~RZ~/m: tỷ lệ tham gia xoắn", "; m~RZ~/m: the share in torsion") if "rz" in ratios else "",
            mass=self.mass,
        )
        caption = Text("Chu kỳ, khối lượng hữu hiệu và lực cắt đáy của các dạng dao động", "The modes and their shears")
        rows = np.column_stack([values for _, values in numbers]).tolist()
        return Table(caption, [column for column, _ in numbers], rows, note)

    def tables(self) -> list[Block]:
        """Of many modes the body has the first and the significant ones, and an appendix has them all."""
        every = self.table()
        if len(self.periods) <= _MOST_MODES:
            return [every]
        matters = np.maximum(self.ratios["x"], self.ratios["y"]) > SIGNIFICANT_MASS
        caption = Text(
            "Các dạng dao động chính: {first} dạng đầu và các dạng có trên {share:.0%} khối lượng (đủ {count} dạng ở "
            "phụ lục)",
            "The first {first} modes and those with over {share:.0%} of the mass (all {count} are in an appendix)",
            first=_FIRST_MODES,
            share=SIGNIFICANT_MASS,
            count=len(self.periods),
        )
        rows = [row for index, row in enumerate(every.rows) if index < _FIRST_MODES or matters[index]]
        appendix = Section(Text("Các dạng dao động", "All the modes"), [every], "appendix")
        return [replace(every, caption=caption, rows=rows), appendix]

    def shear_steps(self, rule: str, shear: ByDirection[Uncertain]) -> list[Block]:
        leading = {axis: int(self.ratios[axis].argmax()) for axis in AXES}
        own = Calculation(
            Text("Lực cắt đáy của từng dạng dao động", "The base shear of each mode"),
            Text("F~bk~ = S~d~(T~k~)·m~k~"),
            join(self._mode_shear(axis, mode) for axis, mode in leading.items()),
            "4.3.3.3.1(3)",
            note=Text(
                "Thay số cho dạng có khối lượng hữu hiệu lớn nhất: dạng {x} theo X và dạng {y} theo Y.",
                "Worked for the mode of most effective mass: mode {x} along X and mode {y} along Y.",
                **{axis: mode + 1 for axis, mode in leading.items()},
            ),
        )
        title = Text(
            "Lực cắt đáy của {count} dạng, theo {rule}",
            "The base shear of {count} modes, by {rule}",
            count=len(self.periods),
            rule=COMBINATIONS[rule],
        )
        numbers = Text("F~b,X~ = {x:.1f} kN; F~b,Y~ = {y:.1f} kN", x=shear.x.code, y=shear.y.code)
        if rule == "srss":
            return [own, Calculation(title, Text("F~b~ = √(ΣF~bk~^2^)"), numbers, "4.3.3.3.2(2), (4.16)")]
        formula = Text(
            "F~b~ = √(ΣΣρ~jk~·F~bj~·F~bk~); ρ~jk~ = 8·ξ^2^·(1 + r)·r^{power}^/((1 − r^2^)^2^ + 4·ξ^2^·r·(1 + r)^2^)",
            power=1.5,
        )
        numbers = join([Text("ξ = {xi}", xi=self.action.damping), numbers])
        return [own, Calculation(title, formula, numbers, "4.3.3.3.2(3)"), _DER_KIUREGHIAN]

    def _ordinates(self, axis: Direction) -> Floats:
        return self.action.code(axis).design(self.periods)

    def _mode_shear(self, axis: Direction, mode: int) -> Text:
        Sd, mass = self._ordinates(axis)[mode], self.ratios[axis][mode] * self.mass
        working = "F~bk,{axis}~ = {Sd:.4f} × {mass:.1f} = {shear:.1f} kN"
        return Text(working, axis=axis.upper(), Sd=Sd, mass=mass, shear=Sd * mass)


def modal_mass_step(check: ModalMassCheck, modes: int, *, above_basement: bool = False) -> Calculation:
    above = Text(
        "Ở đây chỉ tính khối lượng phía trên tầng hầm cứng; bảng trên tính cho toàn nhà.",
        "Only the mass above the rigid basement counts here; the table above is of the whole building.",
    )
    return Calculation(
        Text("Tổng khối lượng hữu hiệu của {modes} dạng", "The effective mass of {modes} modes", modes=modes),
        Text("(Σm~k~)/m ≥ {least:.0%}", least=clauses.REQUIRED_MASS_RATIO),
        join(Text("(Σm~{axis}~)/m = {share:.1%}", axis=axis, share=share) for axis, share in check.ratio.items()),
        "4.3.3.3.1(3)",
        verdict(check.passes),
        above if above_basement else "",
    )
