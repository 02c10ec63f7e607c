"""A member with its dimensions and loads, and its curves."""

import numpy as np

from khangchan.kinds.member.analysis.curve import KEPT_AT_ULTIMATE
from khangchan.kinds.member.analysis.wall import BrickWall
from khangchan.kinds.member.report.words import (
    AXIAL,
    BENDING,
    CAPACITY_CURVE,
    CURVATURE,
    DRIFT_AXIS,
    MOMENT,
    SHEAR_AXIS,
    STRENGTHS,
)
from khangchan.kinds.member.results import MemberResults
from khangchan.parts.fragility.curves import STATE_NAMES
from khangchan.parts.materials.section_detail import detail_plot
from khangchan.report.figures import Arrow, Dimensions, Figure, Line, Mark, Plot, Polygons, Rule, damage_state, series
from khangchan.structures.concrete_member import ConcreteMember
from khangchan.text import Text

_SQUARE = np.array([[0, 0], [1, 0], [1, 1], [0, 1]])


def column_figure(member: ConcreteMember) -> Figure:
    section = member.section
    title = Text("Tiết diện; phương đẩy thẳng đứng trên hình", "Section; the push runs up the page")
    plots = [
        _elevation(section.outline.gross.depth, member.length, member.axial),
        detail_plot(section.outline, section.bars, section.bar_diameter, section.hoops, title),
    ]
    return Figure(Text("Sơ đồ tính và tiết diện cột (mm)", "The column and its section (mm)"), plots, 2)


def wall_figure(wall: BrickWall) -> Figure:
    pier = wall.pier
    marks: list[Mark] = [
        Polygons([_SQUARE * [pier.length, pier.thickness]], opacity=0.2, hatch="diagonal", outline=True),
        Dimensions("below", [0, pier.length]),
        Dimensions("right", [0, pier.thickness]),
    ]
    section = Plot(marks, title=Text("Tiết diện ngang", "Section"), drawing=True)
    plots = [_elevation(pier.length, pier.height, wall.axial), section]
    return Figure(Text("Sơ đồ tính và tiết diện tường (mm)", "The wall and its section (mm)"), plots, 2)


def _elevation(width: float, height: float, axial: float) -> Plot:
    foot = 0.06 * max(width, height)
    marks: list[Mark] = [
        Polygons([_SQUARE * [width + 2 * foot, -foot] - [foot, 0]], colour="ink", opacity=0, hatch="diagonal"),
        Polygons([_SQUARE * [width, height]], opacity=0.2, outline=True),
        Arrow(width / 2, height, 0, 24, Text("N = {N} kN", N=axial)),
        Arrow(0, height, -28, 0, "V"),
        Dimensions("below", [0, width]),
        Dimensions("right", [0, height]),
    ]
    return Plot(marks, title=Text("Mặt đứng", "Elevation"), drawing=True)


def capacity_figure(results: MemberResults) -> Figure:
    marks: list[Mark] = [Line(100 * results.drift, results.shear, CAPACITY_CURVE, "capacity")]
    marks += [
        Rule("x", 100 * state.drift, name, damage_state(index))
        for index, (name, state) in enumerate(zip(STATE_NAMES, results.limit_states, strict=True))
    ]
    lost = Text("80% lực ngang lớn nhất", "80% of the peak")
    marks.append(Rule("y", KEPT_AT_ULTIMATE * results.peak_shear, lost, "muted"))
    caption = Text(
        "Đường cong khả năng, đã trừ P-Δ, và các trạng thái giới hạn",
        "The capacity curve, net of P-Δ, and its limit states",
    )
    return Figure(caption, [Plot(marks, DRIFT_AXIS, SHEAR_AXIS, x_range=(0, None), y_range=(0, None))], row_height=8.0)


def bending_figure(results: MemberResults) -> Figure:
    curve = Line(results.moment_curvature.curvature, results.moment_curvature.moment, colour="capacity")
    axes = _with_unit(CURVATURE, "1/m"), _with_unit(MOMENT, "kN·m")
    return Figure(BENDING, [Plot([curve], *axes, x_range=(0, None), y_range=(0, None))], row_height=6.0)


def interaction_figure(results: MemberResults, axial: float) -> Figure:
    found, given = results.interaction, Rule("y", axial, Text("Lực nén đã cho", "The given compression"), "muted")
    up = _with_unit(AXIAL, "kN")
    in_shear = [
        Line(shear, found.axial, STRENGTHS[mode], series(n)) for n, (mode, shear) in enumerate(found.shear.items())
    ]
    # Friction grows without bound, far past where it could govern.
    reach = 1.1 * max(*results.strengths.values(), sorted(each.max() for each in found.shear.values())[1])
    plots = [
        Plot(
            [Line(found.moment, found.axial, colour="capacity"), given],
            _with_unit(MOMENT, "kN·m"),
            up,
            x_range=(0, None),
        ),
        Plot([*in_shear, given], SHEAR_AXIS, up, x_range=(0, reach)),
    ]
    caption = Text(
        "Biểu đồ tương tác: mô men giới hạn, và lực ngang theo từng dạng phá hoại, ứng với mỗi lực nén",
        "Interaction diagrams: the moment, and the lateral force at each way of failing, under each compression",
    )
    return Figure(caption, plots, columns=2, row_height=8.0)


def _with_unit(name: Text, unit: str) -> Text:
    return Text("{name} ({unit})", name=name, unit=unit)
