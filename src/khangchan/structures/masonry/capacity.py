"""What a pier can carry under a given axial force and shear span, by the very rules of its element."""

from dataclasses import dataclass
from typing import Literal

from khangchan.fem.nonlinear.kernel import wall_rules
from khangchan.fem.nonlinear.masonry_damage import WALL_MODES
from khangchan.structures.masonry import fitted
from khangchan.structures.masonry.walls import Pier
from khangchan.structures.tested_range import Outside
from khangchan.text import Text
from khangchan.units import MPA

Failure = Literal["flexure", "flexure-shear", "shear"]
MODE_NAMES = {
    "rocking": Text("Xoay lật", "Rocking"),
    "crushing": Text("Nén vỡ chân tường", "Toe crushing"),
    "sliding": Text("Trượt theo mạch vữa", "Sliding"),
    "diagonal": Text("Nứt chéo", "Diagonal cracking"),
}
LIMIT_NAMES = (
    Text("Bắt đầu nứt", "First cracking"),
    Text("Bắt đầu suy giảm khả năng chịu lực", "Strength starts to fall"),
    Text("Mất 20% khả năng chịu lực", "A fifth of the strength lost"),
    Text("Chỉ còn khả năng chịu lực dư", "Only the residual strength left"),
)
CRACKING_USE = 0.7  # of the strength (Tomaževič, 1999)
LIMIT_DAMAGES = (wall_rules.PEAK_DAMAGE, 1.0, wall_rules.COLLAPSE_DAMAGE)  # of the other three, over the ultimate drift
# Strength in shear over strength in rocking: between these, a wall shows both.
_MIXED = (0.9, 1.25)


@dataclass(frozen=True)
class WallCapacity:
    """Shears are in kN, before P-delta."""

    axial: float  # as given, within what the pier can carry
    rocking: float  # with the crushing of the toe
    sliding: float
    diagonal: float
    strength: float  # the least of them
    mode: str  # of WALL_MODES
    margin: float  # the strength in shear over that in rocking, as the drift's formula takes it
    yield_drift: float
    ultimate_drift: float  # a fifth of the strength is lost

    @property
    def failure(self) -> Failure:
        shear = min(self.sliding, self.diagonal)
        if shear < _MIXED[0] * self.rocking:
            return "shear"
        return "flexure-shear" if self.margin < _MIXED[1] or shear < self.rocking else "flexure"

    @property
    def limit_drifts(self) -> tuple[float, ...]:
        """At each of LIMIT_NAMES."""
        return CRACKING_USE * self.yield_drift, *(share * self.ultimate_drift for share in LIMIT_DAMAGES)

    @property
    def dispersions(self) -> tuple[float, ...]:
        """Of `limit_drifts`. Only the ultimate drift was measured, and the others are given its scatter."""
        return (fitted.DRIFT_SCATTER,) * len(LIMIT_NAMES)


def wall_capacity(pier: Pier, axial: float, shear_span: float) -> WallCapacity:
    """`axial` is the compression in kN, and `shear_span` the height at which the moment vanishes."""
    law = pier.law
    axial = min(max(axial, wall_rules.least_axial(law)), law.crushing)
    span = pier.lever(shear_span)
    mode, strength, margin, ultimate = wall_rules.outlook(law, axial, span)
    return WallCapacity(
        axial=axial,
        rocking=wall_rules.rocking_moment(law, axial)[0] / span,
        sliding=wall_rules.sliding_shear(law, axial, span)[0],
        diagonal=wall_rules.diagonal_shear(law, axial)[0],
        strength=strength,
        mode=WALL_MODES[mode],
        margin=margin,
        yield_drift=strength * wall_rules.flexibility(law, span),
        ultimate_drift=ultimate,
    )


def outside_tests(pier: Pier, axial: float, shear_span: float | None = None) -> list[Outside]:
    """What of this pier lies outside the range of the walls that the model was compared with."""
    masonry = pier.masonry
    stress_ratio = axial / (MPA * pier.area * masonry.strength)
    quantities = [
        (
            "strength",
            Text("cường độ nén f′m (MPa)", "compressive strength f′m (MPa)"),
            masonry.strength,
            fitted.STRENGTHS[masonry.unit],
        ),
        ("stress", Text("ứng suất nén trên f′m", "axial stress over f′m"), stress_ratio, fitted.STRESS_RATIOS),
        ("aspect", Text("chiều cao trên chiều dài", "height over length"), pier.height / pier.length, fitted.ASPECTS),
        ("height", Text("chiều cao (m)", "height (m)"), pier.height, fitted.HEIGHTS),
        ("thickness", Text("chiều dày (m)", "thickness (m)"), pier.thickness, fitted.THICKNESSES),
    ]
    if shear_span is not None:
        name = Text("nhịp chịu cắt trên chiều cao", "shear span over height")
        quantities.append(("shear_span", name, shear_span / pier.height, fitted.SPAN_RATIOS))
    return [
        Outside(key, value, name, least, greatest)
        for key, name, value, (least, greatest) in quantities
        if not least * (1 - 1e-6) <= value <= greatest * (1 + 1e-6)
    ]
