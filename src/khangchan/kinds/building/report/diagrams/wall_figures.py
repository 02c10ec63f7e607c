"""A wall's forces up its height, beside its design envelopes and its resistances."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from khangchan.arrays import Floats
from khangchan.assessment.walls.profile import Force, Profile
from khangchan.assessment.walls.results import Check, WallResult
from khangchan.assessment.walls.survey import M2, M3, V2, V3
from khangchan.kinds.building.report.walls.words import CHECKS
from khangchan.parts.words import UTILISATION
from khangchan.report.figures import Band, Figure, Line, Mark, Plot, Rule, series
from khangchan.text import Text

_NAMES = {M3: Text("M~3~ (kN·m)"), V2: Text("V~2~ (kN)"), M2: Text("M~2~ (kN·m)"), V3: Text("V~3~ (kN)")}
_LEVEL = Text("Cao độ (m)", "Level (m)")
_ANALYSIS = Text("Theo phân tích", "By the analysis")
_DESIGN = Text("Đường bao thiết kế", "Design envelope")
FARTHEST = 5.0  # times the greatest design force: a resistance beyond it would flatten the diagram
_FEW = 12  # storeys, each of which gets a marker
_ALWAYS: tuple[Check, ...] = ("bending", "shear", "axial_ratio")


def wall_figure(profile: Profile, governing: WallResult) -> Figure:
    levels = profile.levels.ravel()
    plots = [_force_plot(levels, _NAMES[component], force) for component, force in profile.forces.items()]
    plots += [_axial_plot(profile), _utilisation_plot(profile, governing)]
    across = 4 if len(plots) <= 4 else 3
    plots = [
        replace(
            plot,
            marks=[*_guides(profile, governing), *plot.marks],
            y_label="" if index % across else _LEVEL,
            y_range=(levels.min(), levels.max()),
        )
        for index, plot in enumerate(plots)
    ]
    caption = Text(
        "Nội lực và khả năng chịu lực của vách {name} theo chiều cao",
        "Forces and resistances of wall {name} up its height",
        name=governing.name,
    )
    return Figure(
        caption, plots, columns=across, row_height=(9.0 if across == 4 else 7.5) if len(profile.storeys) > 3 else 5.5
    )


def _force_plot(levels: Floats, name: Text, force: Force) -> Plot:
    greatest, resistance = float(force.design.max()), force.resistance.ravel()
    known = resistance[np.isfinite(resistance)]
    marks: list[Mark] = [Band(levels, 0, force.analysis.ravel(), _ANALYSIS, 0, upright=True)]
    marks.append(Line(force.design.ravel(), levels, _DESIGN, "limit"))
    if len(known):
        marks.append(Line(resistance, levels, Text("Khả năng chịu lực", "Resistance"), "code"))
    title = Text(
        "Phân tích {analysis:.0f}\nThiết kế {design:.0f}",
        "Analysis {analysis:.0f}\nDesign {design:.0f}",
        analysis=force.analysis.max(),
        design=greatest,
    )
    end = FARTHEST * greatest if runs_off(force) else 1.05 * known.max(initial=greatest)
    if len(known) and known.min() > end:
        vi, en = "{name}\nKhả năng ≥ {least:.0f}", "{name}\nResists ≥ {least:.0f}"
        end, name = 1.05 * greatest, Text(vi, en, name=name, least=np.floor(known.min()))
    return Plot(marks, name, title=title, x_range=(0, end or None))


def runs_off(force: Force) -> bool:
    return bool((force.resistance > FARTHEST * force.design.max()).any())


def _axial_plot(profile: Profile) -> Plot:
    levels, (least, greatest) = profile.levels.ravel(), profile.axial_analysis.reshape(2, -1)
    marks: list[Mark] = [
        Band(levels, least, greatest, _ANALYSIS, 0, upright=True),
        *(Line(each.ravel(), levels, _DESIGN, "limit") for each in profile.axial_design),
        Line(profile.axial_gravity.ravel(), levels, Text("G + ψ~2~·Q"), 0, thin=True),
    ]
    title = Text(
        "Lớn nhất {greatest:.0f}\nNhỏ nhất {least:.0f}",
        "Greatest {greatest:.0f}\nLeast {least:.0f}",
        least=profile.axial_design.min(),
        greatest=profile.axial_design.max(),
    )
    name = Text("N (kN), nén dương", "N (kN), compression")
    return Plot(marks, name, title=title, x_range=(0 if profile.axial_design.min() >= 0 else None, None))


def _utilisation_plot(profile: Profile, governing: WallResult) -> Plot:
    marks: list[Mark] = [Rule("x", 1.0, colour="ink")]
    middles = profile.levels.mean(axis=1)
    for place, check in enumerate(dict.fromkeys((*_ALWAYS, governing.governs))):
        values = np.array([each.utilisations.get(check, np.nan) for each in profile.storeys])
        if np.isfinite(values).any():
            marks.append(Line(values, middles, CHECKS[check], series((2, 3, 4, 1)[place]), markers=len(values) < _FEW))
    title = Text("Lớn nhất {most:.2f}", "Greatest {most:.2f}", most=governing.utilisation)
    return Plot(marks, UTILISATION, title=title, x_range=(0, None))


def _guides(profile: Profile, governing: WallResult) -> Iterator[Mark]:
    storey = Text("Tầng quyết định: {name}", "Governing storey: {name}", name=governing.storey)
    yield Rule("y", profile.levels[profile.storeys.index(governing)].mean(), storey, "muted")
    if critical := [level for each, level in zip(profile.storeys, profile.levels, strict=True) if each.critical]:
        yield Rule("y", np.max(critical), Text("Đỉnh vùng tới hạn", "Top of the critical region"), 1)
