"""The workbook of member forces, and a script for OpenSeesPy for each model."""

from collections.abc import Sequence
from dataclasses import astuple

import numpy as np

from khangchan.fem.model import LoadCase
from khangchan.fem.statics import solve_static
from khangchan.fem.system import LinearSystem
from khangchan.formats.opensees import Push, opensees_script
from khangchan.kinds.infilled_frame.analysis.models import MODELS, Analysis
from khangchan.kinds.infilled_frame.report.tables import MEMBER, UNITS, rises_table, storey_table, strut_table
from khangchan.kinds.infilled_frame.results import InfilledFrameResults
from khangchan.report.document import Cell, Column, Sheet, Table
from khangchan.structures.plane_frame.response import FORCES, FrameResponse
from khangchan.text import Text

MOST_EXPORTED_ELEMENTS = 5000  # OpenSees takes minutes over many more

_MODEL = Column(Text("Mô hình", "Model"))


def sheets(analysis: Analysis, results: InfilledFrameResults) -> list[Sheet]:
    return [
        Sheet(Text("Nội lực", "Member forces"), _forces_table(results)),
        Sheet(Text("Nội lực tăng", "Forces that rise"), rises_table(results)),
        Sheet(Text("Biểu đồ", "Diagrams"), _stations_table(analysis)),
        Sheet(Text("Tầng", "Storeys"), storey_table(results)),
        Sheet(Text("Thanh chống", "Struts"), strut_table(analysis)),
    ]


def _forces_table(results: InfilledFrameResults) -> Table:
    places = Text("đầu", "start"), Text("cuối", "end"), Text("nhỏ nhất", "min"), Text("lớn nhất", "max")
    columns = [
        Column(Text("{force} {place}", force=force, place=place), UNITS[force], ".2f")
        for force in FORCES
        for place in places
    ]
    rows: list[list[Cell]] = [
        [name, MODELS[key], *(value for each in model.members[name].values() for value in astuple(each))]
        for name in results.bare.members
        for key, model in results.models.items()
    ]
    return Table(Text("Nội lực cột và dầm", "Forces in the columns and beams"), [MEMBER, _MODEL, *columns], rows)


def _stations_table(analysis: Analysis) -> Table:
    rows: list[list[Cell]] = [
        [member.name, MODELS[key], *station]
        for key, response in analysis.responses.items()
        for member, diagram in zip(analysis.frame.members, response.diagrams, strict=True)
        for station in np.column_stack([diagram.at, diagram.forces]).tolist()
    ]
    at = Column(Text("Cách đầu thanh", "From the start"), "m", ".3f")
    columns = [MEMBER, _MODEL, at, *(Column(force, UNITS[force], ".2f") for force in FORCES)]
    return Table(Text("Nội lực dọc theo từng thanh", "Forces along each member"), columns, rows)


def scripts(title: str, analysis: Analysis) -> dict[str, str]:
    mesh, struts, bare = analysis.mesh, analysis.struts, analysis.bare
    small_enough = sum(count <= MOST_EXPORTED_ELEMENTS for count in mesh.elements)
    meshed = mesh.responses[max(small_enough - 1, 0)]
    strut_periods = struts.response.periods.tolist() if struts.as_for_periods else []
    return {
        "opensees/bare.py": _script(title, bare, bare.model.gravity, bare.periods.tolist()),
        "opensees/model.py": _script(title, meshed, meshed.model.gravity, meshed.periods.tolist()),
        "opensees/struts.py": _script(title, struts.response, None, strut_periods),
    }


def _script(title: str, response: FrameResponse, gravity: LoadCase | None, periods: Sequence[float]) -> str:
    """It pushes the roof to our sway with the lateral loads, so its load factor is 1 where the two solvers agree."""
    model, push = response.model, None
    if response.lateral_roof_sway:
        pattern = solve_static(LinearSystem(model.model), [model.lateral]).loads[0]
        push = Push(pattern, int(model.joints[0, -1]), 0, response.lateral_roof_sway, 1, np.array([0.0, 1.0]))
    return opensees_script(model.model, title=title, gravity=gravity, periods=periods, pushover=push)
