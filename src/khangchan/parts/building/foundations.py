"""The [foundations] table: what a model does not tell of a building's foundation and of what stands beside it."""

from typing import Annotated

from khangchan.assessment.directions import AXES, Direction
from khangchan.assessment.foundations.design import Setting
from khangchan.assessment.foundations.gaps import Clearance
from khangchan.studyfile.fields import field
from khangchan.studyfile.quantities import Exact, Length, Usual, Within
from khangchan.studyfile.schema import Table

Distance = Annotated[Length, Within(0, 1000), Usual(0.01, 30), Exact]


class PropertyLineTable(Table):
    x: Distance | None = field(None, ("Khoảng cách theo phương X", "Distance along X"))
    y: Distance | None = field(None, ("Khoảng cách theo phương Y", "Distance along Y"))


class NeighbourTable(Table):
    name: str = field("", ("Tên", "Name"), max_length=100)
    direction: Direction = field(
        ..., ("Phương vuông góc với khe", "Direction across the gap"), choices={"x": "X", "y": "Y"}
    )
    gap: Annotated[Length, Within(0, 10), Usual(0.01, 1.5), Exact] = field(
        ..., ("Chiều rộng khe kháng chấn", "Width of the seismic gap")
    )
    ds: Annotated[Length, Within(0, 5), Usual(0.001, 1), Exact] = field(
        ...,
        ("Chuyển vị d~s~ của nhà liền kề", "The neighbour's displacement d~s~"),
        ("Lớn nhất trong phạm vi chiều cao chung của hai nhà.", "Its largest over the height that the two share."),
    )
    top: Annotated[Length, Within(0, 1000), Usual(2, 400), Exact] | None = field(
        None,
        ("Cao độ đỉnh của nhà liền kề", "Elevation of the neighbour's top"),
        ("Theo cao độ của mô hình. Mặc định: cao bằng nhà này.", "In the model's levels. By default, as high as this."),
    )
    floors_align: bool = field(
        False,
        ("Các cao trình sàn giống nhau", "The floors are at the same levels"),
        ("Cho phép nhân khe cần thiết với 0,7.", "Allows 0.7 times the gap."),
    )


class FoundationsTable(Table):
    common: bool = field(
        False,
        ("Móng chung", "Common foundation"),
        ("Móng băng hoặc móng bè: lấy Ω = 1 và γ~Rd~ = 1,4.", "Strips or a raft: takes Ω = 1 and γ~Rd~ = 1.4."),
    )
    projection: Annotated[Length, Within(0, 20), Usual(0.1, 8), Exact] = field(
        0.0,
        ("Phần móng vươn ra ngoài", "Projection of the foundation"),
        ("Tính từ các gối ngoài cùng, để kiểm tra lật.", "Beyond the outermost supports, for overturning."),
    )
    anchored: bool = field(
        False,
        ("Móng được neo", "The foundation is held down"),
        (
            "Cọc chịu kéo hoặc neo, được thiết kế riêng, giữ nhà khỏi lật.",
            "Tension piles or anchors, designed apart, keep the building from overturning.",
        ),
    )
    property_line: PropertyLineTable = field(
        PropertyLineTable,
        ("Đường ranh giới", "Property line"),
        ("Từ mép sàn tới đường ranh giới gần nhất.", "From the floors' edge to the nearest one."),
    )
    neighbours: tuple[NeighbourTable, ...] = field(
        (),
        ("Nhà hoặc đơn nguyên liền kề", "Neighbouring buildings or units"),
        ("Thuộc cùng một chủ sở hữu.", "Of the same owner."),
        max_length=20,
    )

    def setting(self) -> Setting:
        lines = [Clearance(axis, width) for axis in AXES if (width := getattr(self.property_line, axis)) is not None]
        neighbours = [
            Clearance(each.direction, each.gap, each.name, each.ds, each.top, each.floors_align)
            for each in self.neighbours
        ]
        return Setting(self.common, self.projection, self.anchored, (*lines, *neighbours))
