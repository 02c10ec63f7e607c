"""What a report shows of any building."""

from khangchan.parts.building.drawings.plans import plan_figures
from khangchan.parts.building.drawings.views import axonometric_figure
from khangchan.parts.words import HEIGHT, MASS, STOREY, TOTAL
from khangchan.report.document import Block, Cell, Column, Table
from khangchan.structures.building import Building
from khangchan.structures.layout.meshing import Meshed
from khangchan.text import Text


def model_figures(found: Meshed) -> list[Block]:
    return [*plan_figures(found), axonometric_figure(found.building)]


def mass_table(building: Building) -> Table:
    columns = [
        Column(STOREY),
        Column(HEIGHT, "m", ".2f"),
        Column(Text("Cao độ", "Level"), "m", ".2f"),
        Column(MASS, "t", ".1f"),
        Column(Text("Tâm X", "Centre X"), "m", ".2f"),
        Column(Text("Tâm Y", "Centre Y"), "m", ".2f"),
        Column(Text("Quán tính xoay", "Rotational inertia"), "t·m²", ".0f"),
        Column(Text("G + ψ~2~·Q"), "kN", ".0f"),
    ]
    storeys = building.storeys
    rows: list[list[Cell]] = [
        [s.name, s.height, s.elevation, s.mass, *s.centre_of_mass, s.rotational_inertia, s.gravity_load]
        for s in reversed(storeys)
    ]
    mass, load = sum(each.mass for each in storeys), sum(each.gravity_load for each in storeys)
    rows.append([TOTAL, None, None, mass, None, None, None, load])
    return Table(Text("Khối lượng các tầng", "Mass by storey"), columns, rows)
