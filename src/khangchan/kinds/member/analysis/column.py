"""A `[column]` as the concrete member of bridges and buildings, pushed as a cantilever."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from khangchan.assessment.pushover.pier_limits import read_failure
from khangchan.errors import InputError, located
from khangchan.fem.model import Frames, LoadCase, Model
from khangchan.fem.nonlinear.model import NonlinearModel
from khangchan.fem.nonlinear.moment_curvature import moment_curvature
from khangchan.fem.nonlinear.prepare import prepare
from khangchan.fem.nonlinear.probes import Displacement
from khangchan.fem.nonlinear.pushover import pushover
from khangchan.fem.nonlinear.results import Pushover
from khangchan.kinds.member.analysis.curve import Curve
from khangchan.kinds.member.results import Bending, Interaction, LimitState
from khangchan.kinds.member.schema import ColumnTable
from khangchan.structures.concrete_member import CAUSES, ConcreteMember, ConcreteSection, outside_tests
from khangchan.structures.concrete_member.section import carried
from khangchan.structures.fibre_sections import Circle, Fibres, Rectangle, bar_area, perimeter_bars, ring_bars
from khangchan.structures.rc_frame.sections import face_counts, refuse_excess_steel
from khangchan.text import Text
from khangchan.units import MPA

_STEPS, _PAST_THE_LAST_STATE = 400, 1.1
_INTERACTION_POINTS = 41
_TORSION = 1e6  # any stiffness will do, as nothing twists it


@dataclass(frozen=True, eq=False)
class ConcreteColumn:
    member: ConcreteMember

    @property
    def failure(self) -> str:
        return self.member.capacity().mode

    @property
    def strengths(self) -> dict[str, float]:
        capacity = self.member.capacity()
        return {"flexure": capacity.flexural_shear, "shear": capacity.shear_strength}

    @cached_property
    def curve(self) -> Curve:
        return Curve.of(self._pushed)

    @cached_property
    def _pushed(self) -> Pushover:
        member, top = self.member, np.array([[0.0], [1.0]])
        linear = Model(
            top * [0, 0, member.length],
            np.array([[True] * 6, [False] * 6]),
            Frames.of([], E=1, G=1, A=1, J=1, I22=1, I33=1),
        )
        element = member.element((0, 1), _TORSION, p_delta=True)
        with located("column.axial"):
            prepared = prepare(
                NonlinearModel(linear, (element,), gravity=LoadCase(top * [0, 0, -member.axial, 0, 0, 0]))
            )
        last = _PAST_THE_LAST_STATE * member.capacity().limit_states[-1].rotation
        drift = (Displacement(1, 0, 1 / member.length),)
        return pushover(prepared, top * [1, 0, 0, 0, 0, 0], drift, last, steps=_STEPS)

    def limit_states(self) -> tuple[LimitState, ...]:
        """As a bridge reads them: the shear strength is reached where the curve meets it."""
        return tuple(
            LimitState(each.rotation, self.curve.shear_at(each.rotation), CAUSES[each.cause], each.dispersion)
            for each in read_failure(self.member, 3, self._pushed.damage, 0, self._pushed.displacement).states
        )

    def bending(self) -> Bending:
        """As far as twice the curvature of the nominal strength: past that the member's losses take over."""
        section, axial = self.member.section, self.member.axial
        bent = moment_curvature(
            section.fibre_section(_TORSION), -axial, 3, 2 * section.nominal(axial).curvature, steps=80
        )
        return Bending(bent.curvature, bent.moment)

    def interaction(self) -> Interaction:
        forces, moments = self.member.section.interaction()
        axial = np.linspace(forces[0], forces[-1], _INTERACTION_POINTS)
        moment = np.interp(axial, forces, moments)
        in_shear = [replace(self.member, axial=each).capacity().shear_strength for each in axial.tolist()]
        return Interaction(axial, moment, {"flexure": moment / self.member.length, "shear": np.array(in_shear)})

    def outside_tests(self) -> list[Text]:
        return [each.text for each in outside_tests(self.member, axes=(3,))]


def column_of(table: ColumnTable) -> ConcreteColumn:
    cover = float(table.cover)
    if table.diameter is None:
        outline: Rectangle | Circle = Rectangle(float(table.depth or 0), float(table.width or 0), cover)
    else:
        outline = Circle(float(table.diameter), cover)
    _refuse_misfit(table, outline)
    bars, diameter = _bars(table, outline), float(table.bar_diameter)
    section = ConcreteSection(outline, bars, diameter, table.hoops.hoops(), table.fc * MPA, table.fy * MPA)
    with located("column.hoops"):
        forces, _ = section.interaction()
    if carried(forces, table.axial) != table.axial:
        raise InputError(
            Text(
                "Lực dọc {axial} kN làm cột gần như mất hết khả năng chịu uốn: cột chịu được nén {most} kN và kéo "
                "{least} kN.",
                "An axial force of {axial} kN leaves next to no strength in bending: the column takes {most} kN in "
                "compression and {least} kN in tension.",
                axial=float(table.axial),
                most=forces[-1],
                least=-forces[0],
            ),
            Text("Hãy kiểm tra lực dọc, tiết diện và vật liệu.", "Check the force, the section and its materials."),
            where="column.axial",
        )
    return ConcreteColumn(ConcreteMember(section, float(table.shear_span), float(table.axial), hinges=(True, False)))


def _bars(table: ColumnTable, outline: Rectangle | Circle) -> Fibres:
    area = bar_area(table.bar_diameter)
    if isinstance(outline, Circle):
        return ring_bars(outline, table.bars, area)
    along, across = face_counts((table.bar_diameter,) * (table.bars + table.bars % 2), table.bars_along, outline)
    placed = perimeter_bars(outline, along, across, area)
    # An odd bar is shared between the two end faces, as the curve stands for a push in either sense.
    inner = np.isclose(np.abs(placed.y), placed.y.max()) & ~np.isclose(np.abs(placed.z), placed.z.max())
    return placed._replace(area=placed.area - inner * area * (table.bars % 2) / max(inner.sum(), 1))


def _refuse_misfit(table: ColumnTable, outline: Rectangle | Circle) -> None:
    gross = outline.gross
    if not table.bar_diameter <= 2 * table.cover <= min(gross.depth, gross.width) - table.bar_diameter:
        raise InputError(
            Text(
                "Cốt dọc đường kính {d:g} m, có tâm cách mép {cover:g} m, không đặt vừa trong tiết diện.",
                "Bars of {d:g} m, with their centres {cover:g} m from the face, do not fit in the section.",
                d=float(table.bar_diameter),
                cover=float(table.cover),
            ),
            Text(
                'Khoảng cách này tính tới tâm cốt dọc, ví dụ "40 mm".',
                'cover runs to the bars\' centres, such as "40 mm".',
            ),
            where="column.cover",
        )
    with located("column.bars"):
        refuse_excess_steel(table.bars * bar_area(table.bar_diameter), outline)
