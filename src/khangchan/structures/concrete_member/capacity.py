"""What a member can take, bent one way: its strengths, its way of failing, and its four limit states."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from khangchan.codes import en1998_3
from khangchan.codes.en1992.members import V_Rd_max
from khangchan.fem.nonlinear.fibre_members import Mode
from khangchan.fem.nonlinear.integration import LONGEST_HINGE
from khangchan.fem.nonlinear.kernel.fall import DUCTILE_RANGE, ONSET
from khangchan.structures.concrete_member import calibration as scatter
from khangchan.structures.concrete_member import formulas
from khangchan.structures.concrete_member.section import Axis, ConcreteSection, Sense, Shape
from khangchan.structures.fibre_sections import Circle
from khangchan.units import MPA

Cause = Literal[
    "yield", "compression", "cracking", "spalling", "shear", "buckling", "rupture", "crushing", "sliding", "axial"
]

RUPTURE_STRAIN = 0.10
_SHEAR_MODULUS = 0.4  # of Ec
_SHEAR_AREA = 5 / 6
_STRONGEST_STRUT = 125 * MPA  # past this the formula would make stronger concrete weaker
_TESTED_SPANS = (1.0, 8.0)  # in depths
_LEAST_BAR_STRESS = 0.25  # of fy, for slip: a bar in compression slips too
# Under this span, in depths, and over this shear stress, in √fc, cycles crush the web whatever its hoops.
_SQUAT, _SQUAT_STRESS = 1.999, 0.3
_NEARLY_YIELDED = 0.9  # of the shear at yield: the most that is asked of a member expected to fail in shear
_PAST_STRENGTH = 1.1  # of the rotation at which the strength is reached: the least at which it starts to fall
_GREATEST_AXIAL_RATIO = 0.9
_WALL_SIDES = (3.0, 4.0)  # depth over width, between which a column becomes a wall
# The fourth limit state over the third: at least, and where the core crushes once the bars have buckled.
_LEAST_RESERVE, _FLEXURAL_RESERVE = 1.25, 1.5


class LimitState(NamedTuple):
    rotation: float
    cause: Cause
    dispersion: float  # the standard deviation of its logarithm


LimitStates = tuple[LimitState, LimitState, LimitState, LimitState]


class YieldTerms(NamedTuple):
    """The parts of the chord rotation at yield."""

    flexure: float
    slip: float
    shear: float


class ShearTerms(NamedTuple):
    """The shear strength is the sum of the first two, up to the third."""

    concrete: float
    hoops: float
    crushing: float

    @property
    def strength(self) -> float:
        return min(self.concrete + self.hoops, self.crushing)


class UltimateTerms(NamedTuple):
    """The chord rotation at each way of failing, whether or not it governs."""

    buckling: float
    rupture: float
    shear: float
    axial: float  # the loss of the axial load after a shear failure


@dataclass(frozen=True)
class Capacity:
    """Rotations are chord rotations over the shear span, so a cantilever's drifts."""

    shear_span: float
    axial_ratio: float
    yield_moment: float  # the nominal strength, at the corner of the bilinear curve
    yield_curvature: float
    first_yield_moment: float
    yield_terms: YieldTerms
    shear_terms: ShearTerms
    ultimate_terms: UltimateTerms
    mode: Mode
    hardened_shear: float  # from bending, just before the flexural strength starts to fall
    critical_shear: float  # in a frame, where shear and moment are not in step, it fails in shear if it carries this
    flexural_limit_states: LimitStates
    sheared_limit_states: LimitStates

    @property
    def limit_states(self) -> LimitStates:
        return self.flexural_limit_states if self.mode == "flexure" else self.sheared_limit_states

    @property
    def yield_rotation(self) -> float:
        return sum(self.yield_terms)

    @property
    def flexural_shear(self) -> float:
        return self.yield_moment / self.shear_span

    @property
    def shear_strength(self) -> float:
        return self.shear_terms.strength

    def shear_strength_at(self, rotation: float) -> float:
        return _ductile_share(abs(rotation) / self.yield_rotation) * self.shear_strength


def member_capacity(
    section: ConcreteSection,
    axial: float,
    shear_span: float,
    axis: Axis,
    sense: Sense,
    anchored: bool,
    checks_shear: bool,
) -> Capacity:
    shape = section.shape(axis, sense)
    first, nominal = section.first_yield(axial, axis, sense), section.nominal(axial, axis, sense)
    nu = min(max(axial / (section.area * section.fc), 0.0), _GREATEST_AXIAL_RATIO)
    curvature, flexural_shear = first.curvature * nominal.moment / first.moment, nominal.moment / shear_span
    yielding = _yield_terms(section, curvature, first.bar_stress, flexural_shear, shear_span, anchored)
    shear, yielded = _shear_terms(section, shape, axial, shear_span), sum(yielding)

    hinge = formulas.hinge_length(shear_span, section.bar_diameter, section.fy)
    stretched = max(shape.effective_depth - nominal.compressed, 0.1 * shape.depth)
    stress = min(flexural_shear, shear.strength) / (section.area * shape.effective_depth / shape.depth)
    hoop_force = shape.hoop_area * section.hoops.fy * (shape.depth - 2 * section.outline.cover)
    ultimate = UltimateTerms(
        buckling=_buckling(section, shape, nu, shear_span),
        # A tenth of the depth is the tension shift, which matters in walls (Priestley et al., 2007).
        rupture=yielded + (hinge + 0.1 * shape.depth) * (RUPTURE_STRAIN / stretched - curvature),
        shear=formulas.shear_failure_drift(shape.hoop_area / shape.width, stress, section.fc, nu),
        axial=formulas.axial_failure_drift(axial, hoop_force),
    )
    at_yield: Cause = "yield" if first.bar_stress >= 0.99 * section.fy else "compression"
    spalling = formulas.spalling_drift(nu, shear_span / shape.depth)
    flexural = _flexural_states(LimitState(yielded, at_yield, scatter.YIELD_DISPERSION), spalling, ultimate)

    # Shear is most dangerous just before the flexural strength would start to fall.
    onset = ONSET * flexural[2].rotation
    bent = curvature + (onset - yielded) / min(hinge, LONGEST_HINGE * shear_span)
    greatest = section.moment(axial, bent, axis, sense) / shear_span
    dangerous = section.calibration.shear_margin * shear.strength * _ductile_share(onset / yielded)
    squat = shear_span / shape.depth < _SQUAT and flexural_shear / section.area > _SQUAT_STRESS * formulas.root(
        section.fc
    )
    mode: Mode = "flexure"
    if checks_shear and shear.strength < flexural_shear:
        mode = "shear"
    elif checks_shear and (squat or greatest > dangerous):
        mode = "flexure-shear"
    critical = shear.strength if mode == "flexure" else min(dangerous, _NEARLY_YIELDED * flexural_shear)
    return Capacity(
        shear_span=shear_span,
        axial_ratio=nu,
        yield_moment=nominal.moment,
        yield_curvature=curvature,
        first_yield_moment=min(first.moment, nominal.moment),
        yield_terms=yielding,
        shear_terms=shear,
        ultimate_terms=ultimate,
        mode=mode,
        hardened_shear=greatest,
        critical_shear=critical,
        flexural_limit_states=flexural,
        sheared_limit_states=(
            _shear_states(flexural, ultimate, shear.strength / flexural_shear, critical / flexural_shear)
            if checks_shear
            else flexural
        ),
    )


def _yield_terms(
    section: ConcreteSection, curvature: float, bar_stress: float, shear: float, shear_span: float, anchored: bool
) -> YieldTerms:
    stress = min(max(bar_stress, _LEAST_BAR_STRESS * section.fy), section.fy)
    slip = en1998_3.theta_slip(curvature, section.bar_diameter, stress / MPA, section.fc / MPA)
    rigidity = section.calibration.shear_stiffness * _SHEAR_MODULUS * section.Ec * _SHEAR_AREA * section.area
    return YieldTerms(curvature * shear_span / 3, slip * anchored, shear / rigidity)


def _ductile_share(ductility: float) -> float:
    return float(np.interp(ductility, DUCTILE_RANGE, (1.0, 1 - formulas.SHEAR_LOSS)))


def _shear_terms(section: ConcreteSection, shape: Shape, axial: float, shear_span: float) -> ShearTerms:
    factor, fc = section.calibration.shear_strength, section.fc
    depth = 0.8 * shape.depth if isinstance(section.outline, Circle) else shape.effective_depth
    concrete = factor * formulas.concrete_shear(fc, section.area, axial, shear_span / shape.effective_depth)
    if section.layered:
        concrete = max(concrete, formulas.beam_concrete_shear(fc, shape.width, shape.effective_depth))
    web = section.area / shape.depth
    crushing = V_Rd_max(web, 0.9 * shape.effective_depth, min(fc, _STRONGEST_STRUT), fc, 1.0)
    return ShearTerms(concrete, factor * shape.hoop_area * section.hoops.fy * depth, float(crushing))


def _buckling(section: ConcreteSection, shape: Shape, nu: float, shear_span: float) -> float:
    fitted, steel_ratio = section.calibration, section.steel_area / section.area
    rotation = formulas.rotation_capacity(nu, section.restraint.volume_ratio / 2, section.fc, steel_ratio)
    span_ratio = float(np.clip(shear_span / shape.depth, *_TESTED_SPANS))
    mechanical = section.fy / (section.fc * shape.width * shape.effective_depth)
    unequal = en1998_3.unequal_steel_factor(mechanical * shape.tension_steel, mechanical * shape.compression_steel)
    column = fitted.rotation * rotation * (span_ratio / 3) ** fitted.slenderness * unequal
    # The formula of columns takes every hoop to confine, which a wall's horizontal bars do not.
    stretched, compressed = section.steel_area - shape.compression_steel, shape.compression_steel
    with_web = en1998_3.unequal_steel_factor(mechanical * stretched, mechanical * compressed)
    confinement = section.restraint.effectiveness * shape.hoop_area / shape.width * section.hoops.fy / section.fc
    wall = en1998_3.WALL_FACTOR * min(
        column, en1998_3.theta_um(nu, with_web, section.fc / MPA, span_ratio, confinement)
    )
    return float(np.interp(shape.depth / shape.width, _WALL_SIDES, (column, wall)))


def _flexural_states(slight: LimitState, spalling: float, ultimate: UltimateTerms) -> LimitStates:
    past_yield = _PAST_STRENGTH * slight.rotation
    third = max(min(ultimate.buckling, ultimate.rupture), past_yield / ONSET)
    fourth = min(_FLEXURAL_RESERVE * third, max(ultimate.rupture, _LEAST_RESERVE * third))
    weakens: Cause = "buckling" if ultimate.buckling <= ultimate.rupture else "rupture"
    ends: Cause = "rupture" if fourth < _FLEXURAL_RESERVE * third else "crushing"
    return (
        slight,
        LimitState(min(max(spalling, past_yield), ONSET * third), "spalling", scatter.SPALLING_DISPERSION),
        LimitState(third, weakens, scatter.FLEXURE_DISPERSION),
        LimitState(fourth, ends, scatter.COLLAPSE_DISPERSION),
    )


def _shear_states(flexural: LimitStates, ultimate: UltimateTerms, strength: float, critical: float) -> LimitStates:
    """None lies past its flexural counterpart. The strength and the critical shear are over the shear at yield."""
    slight, moderate, extensive, complete = flexural
    attained = slight.rotation * min(strength, 1.0)
    third = min(max(ultimate.shear, _PAST_STRENGTH * attained / ONSET), extensive.rotation)
    fourth = min(max(ultimate.axial, _LEAST_RESERVE * third), complete.rotation)
    if strength < 1:
        slight = LimitState(critical * slight.rotation, "cracking", scatter.YIELD_DISPERSION)
        moderate = LimitState(attained, "shear", scatter.YIELD_DISPERSION)
    elif ONSET * third < moderate.rotation:
        moderate = LimitState(ONSET * third, "shear", scatter.SHEAR_DISPERSION)
    return (
        slight,
        moderate,
        LimitState(third, "sliding", scatter.SHEAR_DISPERSION),
        LimitState(fourth, "axial", scatter.COLLAPSE_DISPERSION),
    )
