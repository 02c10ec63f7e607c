"""Pictures of a cell of brickwork and of its stresses."""

import math

import numpy as np

from khangchan.arrays import Bools, Floats
from khangchan.report.figures import Dimensions, Figure, Plot, Polygons, Segments
from khangchan.structures.masonry.cell.homogenisation import PlateStiffness
from khangchan.structures.masonry.cell.mesh import CellMesh
from khangchan.structures.masonry.cell.pattern import Cell
from khangchan.text import Text

SHOWN_STRAIN = 1e-3
_CELLS_ALONG = 2
_FEWEST_COURSES = 4
_CORNERS = np.array([[0, 0], [1, 0], [1, 1], [0, 1]])
_BRICK_COLOUR = 5
_COMPONENTS = ((Text("σ~11~"), Text("ε~11~")), (Text("σ~22~"), Text("ε~22~")), (Text("τ~12~"), Text("γ~12~")))


def cell_figure(cell: Cell, mesh: CellMesh) -> Figure:
    face = _layer(mesh, 2, mesh.low[:, 2].max())
    rectangles = _rectangles(mesh, face, [0, 1])
    mortar = np.tile(mesh.mortar[face], _CELLS_ALONG * _rows(cell))
    outline = Segments([_closed(_CORNERS * [cell.width, cell.height])], Text("Ô cơ sở", "Cell"), width=1.8)
    top = _rows(cell) * cell.height
    sizes = [
        Dimensions("below", [0, cell.width, _CELLS_ALONG * cell.width], overall=False),
        Dimensions("left", np.arange(0, top + cell.joint, cell.course_height), overall=False),
    ]
    elevation = Plot(
        [*_materials(_tiled(cell, rectangles), mortar), Segments(_closed(rectangles), width=0.25), outline, *sizes],
        title=Text("Mặt đứng", "Elevation"),
        drawing=True,
    )
    # An eighth of the way along, the cut passes through a brick in every course.
    cut = _layer(mesh, 0, cell.width / 8)
    half = _rectangles(mesh, cut, [2, 1])
    courses = [half * [side, 1] + [0, row * cell.height] for row in range(_rows(cell)) for side in (1, -1)]
    section = Plot(
        [
            *_materials(np.vstack(courses), np.tile(mesh.mortar[cut], len(courses))),
            Dimensions("below", [-cell.thickness / 2, cell.thickness / 2]),
        ],
        title=Text("Mặt cắt ngang tường", "Section through the wall"),
        drawing=True,
    )
    caption = Text(
        "Khối xây, ô cơ sở và lưới phần tử (mm); trục 1 nằm ngang, trục 2 thẳng đứng",
        "The brickwork, its cell and the mesh (mm); axis 1 is horizontal and axis 2 vertical",
    )
    return Figure(caption, [elevation, section], columns=2, row_height=6.5)


def stress_figure(cell: Cell, plate: PlateStiffness) -> Figure:
    mesh = plate.mesh
    _, first, column = np.unique(mesh.low[:, :2], axis=0, return_index=True, return_inverse=True)
    rectangles = _tiled(cell, _rectangles(mesh, np.ones_like(mesh.mortar), [0, 1])[first])
    plots = []
    for case, (stress, strain) in enumerate(_COMPONENTS):
        mean = np.bincount(column.ravel(), plate.stresses[:, case, case] * mesh.sizes[:, 2]) / (cell.thickness / 2)
        values = np.tile(SHOWN_STRAIN * mean, _CELLS_ALONG * _rows(cell))
        field = Polygons(rectangles, Text("{stress} (MPa)", stress=stress), values=values)
        plots.append(Plot([field], title=Text("{strain} = {size}", strain=strain, size=SHOWN_STRAIN), drawing=True))
    caption = Text(
        "Ứng suất dưới từng biến dạng trung bình, hai biến dạng kia bằng 0; lấy trung bình trong mỗi phần tử và theo "
        "chiều dày tường",
        "Stress under each mean strain, the other two being zero; averaged over each element and through the wall",
    )
    return Figure(caption, plots, columns=2, row_height=5.0)


def _materials(rectangles: Floats, mortar: Bools) -> list[Polygons]:
    return [
        Polygons(rectangles[~mortar], Text("Gạch", "Brick"), _BRICK_COLOUR),
        Polygons(rectangles[mortar], Text("Vữa", "Mortar"), "muted"),
    ]


def _layer(mesh: CellMesh, axis: int, at: float) -> Bools:
    starts = mesh.low[:, axis]
    return np.asarray(starts == starts[starts <= at].max())


def _rectangles(mesh: CellMesh, chosen: Bools, axes: list[int]) -> Floats:
    return mesh.low[chosen][:, None, axes] + mesh.sizes[chosen][:, None, axes] * _CORNERS


def _closed(corners: Floats) -> Floats:
    return corners[..., [0, 1, 2, 3, 0], :]


def _rows(cell: Cell) -> int:
    return math.ceil(_FEWEST_COURSES / len(cell.courses))


def _tiled(cell: Cell, rectangles: Floats) -> Floats:
    """Copies that fill a rectangle of wall: what a shifted course pushes out at the right comes back at the left."""
    copies = np.vstack(
        [
            np.add(rectangles, [along * cell.width + row % 2 * cell.shift, row * cell.height])
            for row in range(_rows(cell))
            for along in range(_CELLS_ALONG)
        ]
    )
    length = _CELLS_ALONG * cell.width
    copies[copies[:, :, 0].mean(axis=1) > length, :, 0] -= length
    return copies
