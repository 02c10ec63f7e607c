"""Every wall of a building, designed or checked."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from khangchan.arrays import Floats
from khangchan.assessment.resistance.shear import strut_slope
from khangchan.assessment.walls import demands, strength
from khangchan.assessment.walls.demands import Loads
from khangchan.assessment.walls.results import (
    BY_FORCE,
    Bending,
    BesideOpening,
    Check,
    Shearing,
    Slenderness,
    WallResult,
)
from khangchan.assessment.walls.setting import Setting, WallBars, both_faces
from khangchan.assessment.walls.storey import Storey
from khangchan.assessment.walls.survey import M3, P_JOINED, Pier, Walls
from khangchan.codes.concrete import EN, Strengths, strengths
from khangchan.threads import one_thread

_CASES_AT_ONCE = 64
_BY_VERTICAL_BARS: tuple[Check, ...] = ("bending", "openings", "slenderness", "sliding")


class WallDesign:
    """`gravity`, of G + ψ2·Q, and `basic` are (walls, 2, 7) signed `Walls.effects`. `seismic` is (combinations, walls,
    2, 7) of their peaks, with 1/(1 − θ) and η in them but no factor for a basement.
    `bars` are by the index in `Building.walls`.
    """

    @one_thread()
    def __init__(
        self,
        walls: Walls,
        setting: Setting,
        gravity: Floats,
        basic: Floats,
        seismic: Floats,
        bars: Mapping[int, WallBars] | None = None,
    ) -> None:
        self.walls, self.setting, self._gravity, self._basic = walls, setting, gravity, basic
        self._seismic = seismic
        known = {index: found for index, pier in walls.piers.items() if (found := _strengths(pier, setting))}
        self.unknown = tuple(index for index in walls.piers if index not in known)  # not concrete, or of no strength
        self.left_out = tuple(index for index in range(len(gravity)) if index not in walls.piers)  # lintels, parapets
        analysis = {index: self._loads(index, seismic[:, index]) for index in known}
        nu = {at: float(demands.axial_ratio(walls.piers[at], analysis[at], each.fcd)) for at, each in known.items()}
        self._roles = demands.roles(walls, setting, gravity, nu)
        self._storeys: dict[int, Storey] = {}
        peaks = self._design_peaks(seismic, range(len(gravity)))
        # The base of each wall comes first: the rest of its critical region, above and below, depends on it.
        for pier in sorted((walls.piers[index] for index in known), key=lambda each: each.hinge is not each):
            index, role = pier.index, self._roles[pier.index]
            hinge = self._storeys.get(pier.hinge.index)
            critical = role == "ductile" and demands.is_critical(pier, walls)
            ratio = strength.moment_ratio(hinge.vertical, hinge.loads) if hinge and critical else None
            loads, given = self._pier_loads(pier, peaks), (bars or {}).get(index, WallBars())
            self._storeys[index] = Storey(pier, role, critical, known[index], setting, loads, given, ratio)
        self.results = tuple(self._result(self._storeys[index], analysis[index]) for index in sorted(known))

    @property
    def utilisation(self) -> Floats:
        """Of each of `Building.walls`; NaN for one that was not checked."""
        found = np.full(len(self._gravity), np.nan)
        found[[each.index for each in self.results]] = [each.utilisation for each in self.results]
        return found

    def governing(self, count: int = 1) -> list[WallResult]:
        """The worst storey of each of the worst walls."""
        worst: dict[str, WallResult] = {}
        for each in sorted(self.results, key=lambda each: -each.utilisation):
            worst.setdefault(each.name, each)
        return list(worst.values())[:count]

    @one_thread()
    def utilisations(self, chosen: Sequence[int], seismic: Floats, load: Floats | None = None) -> Floats:
        """(cases, chosen): by force, with the bars as they are. `seismic` is (cases, combinations, n, 2, 7), of the n
        walls of `walls.with_stacks(chosen)`. `load` is (cases, storeys) of factors on the gravity forces."""
        rows, found = self.walls.with_stacks(chosen).tolist(), np.empty((len(seismic), len(chosen)))
        for start in range(0, len(seismic), _CASES_AT_ONCE):
            cases = slice(start, start + _CASES_AT_ONCE)
            peaks = self._design_peaks(seismic[cases], rows)
            for column, index in enumerate(chosen):
                storey = self._storeys[index]
                loads = self._pier_loads(storey.pier, peaks)
                if load is not None:
                    loads = replace(loads, steady=np.multiply.outer(load[cases, storey.pier.storey], loads.steady))
                found[cases, column] = np.max(list(storey.by_force(loads).values()), axis=0)
        return found

    def overstrength(self) -> Floats:
        """(supports,): MRd/MEd of the wall that stands on each, the least where walls meet; NaN under none."""
        model = self.walls.building.model
        found = np.full(len(model.coordinates), np.nan)
        for wall in self.results:
            np.fmin.at(found, self.walls.nodes(wall.index), 1 / max(wall.moment_ratio, 1e-6))
        if model.ties is not None:  # a rigid footing is a support of its own, which the wall's feet follow
            np.fmin.at(found, model.ties.leaders, found[model.ties.nodes])
        return found[model.supports]

    def name(self, index: int) -> tuple[str, str]:
        """That which the wall has in every storey, and its storey's."""
        building = self.walls.building
        return building.wall_label(building.walls[index]), building.storeys[building.walls[index].storey].name

    def checked(self, index: int) -> tuple[Storey, Loads]:
        """A wall with its bars and its design forces, and its forces by the analysis."""
        return self._storeys[index], self._loads(index, self._seismic[:, index])

    def _loads(self, index: int, peaks: Floats) -> Loads:
        return Loads.of(self._gravity[index], self._basic[index], peaks)

    def _design_peaks(self, seismic: Floats, rows: Sequence[int]) -> dict[int, Floats]:
        places = {index: at for at, index in enumerate(rows)}
        found: dict[int, Floats] = {}
        for whole in self.walls.stacks:
            if stack := [pier for pier in whole if pier.index in self._roles and pier.index in places]:
                peaks = seismic[..., [places[pier.index] for pier in stack], :, :]
                peaks = demands.design_peaks(stack, self._roles, self.walls, self.setting, self._gravity, peaks)
                found |= {pier.index: peaks[..., at, :, :] for at, pier in enumerate(stack)}
        return found

    def _pier_loads(self, pier: Pier, peaks: Mapping[int, Floats]) -> Loads:
        own, hinge = peaks[pier.index], self._storeys.get(pier.hinge.index)
        if hinge and hinge.role == "ductile" and pier.storey < hinge.pier.storey:
            lowest, own = pier, own.copy()
            while lowest.below:
                lowest = lowest.below
            for direction, shear, moment in demands.PLANES:
                if demands.length_along(hinge.pier, direction):
                    MRd, factor = self._hinge_moment(hinge, direction, shear, moment)
                    elastic = factor * peaks[hinge.pier.index][..., :1, moment]
                    raised = demands.basement_shear(MRd, elastic, hinge.pier.foot - lowest.foot)
                    own[..., shear] = np.maximum(own[..., shear], raised)
        return self._loads(pier.index, own)

    def _hinge_moment(self, hinge: Storey, direction: complex, shear: int, moment: int) -> tuple[float, float]:
        """MRd, and the elastic moment over the pier's own. The web of a core answers for its flanges' too."""
        pier = hinge.pier
        MRd, q = strength.greatest_MRd(hinge.vertical, hinge.loads, moment), self.setting.sways[pier.axis(direction)].q
        own, whole = (
            hinge.loads.varying[:, 0, moment].max(),
            demands.joined_moment(pier, direction, shear, self._seismic),
        )
        if len(pier.joined) == 1 or not 0 < own < whole:
            return MRd, q
        joined = (self._storeys[each.index] for each in pier.joined if each.index in self._storeys)
        used = max(strength.moment_ratio(each.vertical, each.loads) for each in joined)
        return max(MRd, whole / used), float(q * whole / own)

    def _result(self, storey: Storey, analysis: Loads) -> WallResult:
        pier, wall, usages, given, need = storey.pier, storey.vertical, storey.utilisations, storey.given, storey.need
        governs = max((check for check in usages if check in BY_FORCE or usages[check] > 1), key=usages.__getitem__)
        stands = bool(given.vertical) or all(usages.get(check, 0.0) <= 1 for check in _BY_VERTICAL_BARS)
        hoops = storey.hoops if given.hoops or (stands and usages.get("confinement", 0.0) <= 1) else None
        bars = WallBars(horizontal=storey.horizontal if given.horizontal or usages["shear"] <= 1 else None)
        if stands:
            length = wall.boundary_length if wall.boundary else None
            bars = replace(bars, vertical=wall.web, boundary=wall.boundary, boundary_length=length, hoops=hoops)
        name, storey_name = self.name(pier.index)
        return WallResult(
            index=pier.index,
            name=name,
            storey=storey_name,
            role=storey.role,
            critical=storey.critical,
            legs=len(pier.section.legs),
            length=pier.section.extent(pier.section.main.along),
            thickness=storey.thinnest,
            area=pier.section.area,
            lw=pier.lw,
            hw=pier.hw,
            hcr=demands.critical_height(pier, self.walls) if storey.role == "ductile" else None,
            clear_height=pier.clear_height,
            base_lw=pier.hinge.lw,
            base_clear_height=pier.hinge.clear_height,
            fck=storey.strengths.fck,
            fcd=storey.strengths.fcd,
            bars=replace(bars, ties=storey.ties) if bars.hoops else bars,
            given=tuple(part for part in ("vertical", "horizontal", "hoops") if getattr(given, part)),
            vertical_ratio=wall.ratio if stands else None,
            joined_N=float(storey.loads.greatest_seismic(P_JOINED)),
            joined_area=pier.joined_area,
            nu_d=storey.nu,
            nu_limit=storey.nu_limit,
            moment_ratio=strength.moment_ratio(wall, storey.loads),
            bending=_bending(storey, analysis),
            beside_opening=_beside_opening(storey),
            slenderness=_slenderness(storey),
            shear=_shearing(storey, analysis),
            confinement=need,
            hooped=storey.hooped(storey.hoops) if storey.hoops else None,
            utilisations=usages,
            worst_limit=max(storey.steel_limits, key=storey.steel_limits.__getitem__, default=None),
            utilisation=usages[governs],
            governs=governs,
            passes=usages[governs] <= 1,
        )


def _strengths(pier: Pier, setting: Setting) -> Strengths | None:
    """Of its weakest concrete. A wall's horizontal bars are of the same steel as its vertical ones."""
    concretes = [
        (each.grade or each.characteristic_strength) if each and each.concrete else None for each in pier.materials
    ]
    found = [strengths(setting.standard, each, setting.fyk, setting.fyk, True) for each in concretes if each]
    return min(found, key=lambda each: each.fcd) if found and len(found) == len(concretes) else None


def _worst(values: Floats) -> tuple[int, ...]:
    return tuple(map(int, np.unravel_index(values.argmax(), values.shape)))


def _bending(storey: Storey, analysis: Loads) -> Bending:
    loads = storey.loads
    at = _worst(strength.bending(storey.vertical, loads))
    N, M2, M3_ = strength.worst_signs(storey.vertical, loads.steady[at], loads.varying[at]).tolist()
    before = float(abs(analysis.steady[at][M3]) + analysis.varying[at][M3])
    return Bending(at[0] < len(loads.steady) - 1, at[1] == 0, N, M2, M3_, before)


def _beside_opening(storey: Storey) -> BesideOpening | None:
    if not (jambs := strength.jambs(storey.pier, storey.vertical, storey.loads)):
        return None
    jamb = max(jambs, key=lambda each: each.utilisation.max())
    N, V, M = (float(each[_worst(jamb.utilisation)]) for each in (jamb.N, jamb.V, jamb.M))
    return BesideOpening(jamb.leg.length, storey.pier.section.opening, N, V, M)


def _slenderness(storey: Storey) -> Slenderness:
    strip = max(strength.strips(storey.pier, storey.vertical, storey.loads), key=lambda each: each.utilisation.max())
    at = _worst(strip.utilisation)
    moment = float(strip.M[at])
    return Slenderness(strip.leg.thickness, strip.l0, float(strip.N[at]), moment if np.isfinite(moment) else None)


def _shearing(storey: Storey, analysis: Loads) -> Shearing:
    webs = strength.webs(storey.pier, storey.vertical, storey.loads)
    shear = webs.resistance(storey.horizontal)
    V, resistance, strut, joint = np.broadcast_arrays(webs.V, shear.resistance, shear.strut, webs.sliding())
    at, slips = (_worst(V / np.maximum(each, 1e-9)) for each in (resistance, joint))
    leg, q = storey.pier.section.legs[at[2]], demands.sway_of(storey.pier, storey.setting).q
    sliding = (float(V[slips]), float(joint[slips])) if storey.may_slide else None
    steady, whole = (
        float(strength.webs(storey.pier, storey.vertical, loads).V[at[:3]][0])
        for loads in (replace(analysis, varying=0 * analysis.varying), analysis)
    )
    s = storey.strengths
    slope = float(strut_slope(leg.thickness, both_faces(storey.horizontal), s)) if s.standard == EN else None
    forces = steady, whole - steady, float(V[at]), slope, float(resistance[at]), float(strut[at]), sliding
    return Shearing(demands.shear_factor(storey.role, q), leg.thickness, leg.length, *forces)
