"""The numbers of a tested concrete member's working, by the names that its equations use. In kN, m and MPa."""

from khangchan.fem.nonlinear.kernel.fall import ONSET
from khangchan.structures.concrete_member import ConcreteMember, formulas
from khangchan.structures.concrete_member.capacity import RUPTURE_STRAIN
from khangchan.structures.concrete_member.section import Axis
from khangchan.units import MPA


def member_values(member: ConcreteMember, axis: Axis) -> dict[str, float]:
    own = member.capacity(axis)
    section, shape, fitted = member.section, member.section.shape(axis), member.section.calibration
    fc, Lv, h, d = section.fc / MPA, own.shear_span, shape.depth, shape.effective_depth
    rho, rho_s, slender = section.steel_area / section.area, section.restraint.volume_ratio, min(max(Lv / h, 1), 8)
    of_column = formulas.rotation_capacity(own.axial_ratio, rho_s / 2, section.fc, rho)
    of_column *= fitted.rotation * (slender / 3) ** fitted.slenderness
    carried = min(own.flexural_shear, own.shear_strength)
    left = own.shear_strength_at(ONSET * own.flexural_limit_states[2].rotation)
    inset = min(h, shape.width) - section.restraint.core_width
    legs = section.hoops.legs[:: 1 if axis == 3 else -1]
    return {
        **{"dw": section.hoops.diameter, "Ah": section.hoops.area, "n1": legs[0], "n2": legs[1]},
        **{"h0": h - inset, "b0": shape.width - inset},
        **{"N": member.axial, "nu": own.axial_ratio, "A": section.area, "h": h, "b": shape.width, "d": d, "Lv": Lv},
        **{"fc": fc, "ft": 0.5 * fc**0.5, "Ec": section.Ec / MPA, "fy": section.fy / MPA, "db": section.bar_diameter},
        **{"fyw": section.hoops.fy / MPA, "s": section.hoops.spacing, "Asw": shape.hoop_area * section.hoops.spacing},
        **{"rho": rho, "rho_s": rho_s, "slender": slender, "alpha": min(max(Lv / d, 1.5), 4)},
        **{"My": own.yield_moment, "phi": own.yield_curvature, "Vy": own.flexural_shear, "VR": own.shear_strength},
        **own.shear_terms._asdict(),
        **own.ultimate_terms._asdict(),
        **{f"f{number}": state.rotation for number, state in enumerate(own.flexural_limit_states, 1)},
        **{f"v{number}": state.rotation for number, state in enumerate(own.sheared_limit_states, 1)},
        **{"kV": fitted.shear_strength, "kG": fitted.shear_stiffness, "margin": fitted.shear_margin},
        **{"c": fitted.rotation, "p": fitted.slenderness, "onset": ONSET, "broken": RUPTURE_STRAIN},
        "x": section.nominal(member.axial, axis).compressed,
        "eta": fc / 100,
        "dc": h - 2 * section.outline.cover,
        "ty": own.yield_rotation,
        "stress": own.yield_terms.slip * 8 * fc**0.5 / (own.yield_curvature * section.bar_diameter),
        "GA": own.flexural_shear / own.yield_terms.shear,
        "spalling": formulas.spalling_drift(own.axial_ratio, Lv / h),
        "Lp": formulas.hinge_length(Lv, section.bar_diameter, section.fy),
        "kw": own.ultimate_terms.buckling / of_column,
        "Vu": own.hardened_shear,
        "Vcr": own.critical_shear,
        "left": left / own.shear_strength,
        "dangerous": fitted.shear_margin * left,
        "v": carried * h / (section.area * d) / MPA,
        "ta": own.yield_rotation * carried / own.flexural_shear,
    }
