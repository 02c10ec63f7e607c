"""A bridge's modes in its report."""

import numpy as np

from khangchan.fem.nonlinear.prepare import Prepared
from khangchan.kinds.bridge.analysis.cautions import mass_shares
from khangchan.parts.words import MODE
from khangchan.report.document import Cell, Column, Section, Table
from khangchan.report.figures import Figure, Line, Plot, direction
from khangchan.text import Text

MODES = Text("Các dạng dao động", "Modes")

_DRAWN_MODES = 4


def modes_table(prepared: Prepared) -> Table:
    columns = [
        Column(MODE),
        Column(Text("Chu kỳ", "Period"), "s", ".4f"),
        *(
            Column(Text("Khối lượng hữu hiệu theo {axis}", "Effective mass, {axis}", axis=axis), "", ".1%")
            for axis in "XYZ"
        ),
        Column(Text("Tỷ số cản danh nghĩa", "Nominal damping"), "", ".1%"),
    ]
    on_mass, on_stiffness = prepared.rayleigh
    omega = 2 * np.pi / prepared.periods
    damping = (on_mass / omega + on_stiffness * omega) / 2
    values = np.column_stack([prepared.periods, mass_shares(prepared), damping]).tolist()
    rows: list[list[Cell]] = [[mode, *row] for mode, row in enumerate(values, start=1)]
    note = Text(
        "Tính với độ cứng tiếp tuyến sau khi đặt tải trọng thường xuyên, kể cả P-Δ. Dạng dao động làm gối biến dạng "
        "có tỷ số cản thấp hơn giá trị danh nghĩa, vì gối không có cản theo độ cứng.",
        "From the tangent stiffness after gravity, with P-Δ. A mode that strains the bearings has less than the "
        "nominal damping, since they take no stiffness-proportional damping.",
    )
    return Table(Text("Chu kỳ và khối lượng hữu hiệu", "Periods and effective masses"), columns, rows, note)


def modes_section(prepared: Prepared, nodes: int) -> Section:
    """The first `nodes` nodes are those of the deck."""
    x = prepared.model.linear.coordinates[:nodes, 0]
    plots = [
        Plot(
            [
                Line(x, shape[:nodes, axis] / np.abs(shape[:, :3]).max(), name, direction(axis))
                for axis, name in enumerate("XYZ")
            ],
            "X (m)",
            title=Text("Dạng {n}: {T:.3f} s", "Mode {n}: {T:.3f} s", n=mode, T=period),
            y_range=(-1.1, 1.1),
        )
        for mode, (period, shape) in enumerate(zip(prepared.periods, prepared.shapes[:_DRAWN_MODES], strict=False), 1)
    ]
    caption = Text(
        "Chuyển vị của trục dầm theo X, Y và Z trong các dạng dao động đầu tiên, chuẩn hóa theo giá trị lớn nhất",
        "How the deck's axis moves along X, Y and Z in the first modes, as a share of the greatest movement",
    )
    return Section(MODES, [modes_table(prepared), Figure(caption, plots, columns=2, row_height=4.5)])
