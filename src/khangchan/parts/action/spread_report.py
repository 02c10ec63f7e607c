"""What a report says about the uncertainty of the seismic action."""

from collections.abc import Sequence

from khangchan.arrays import Floats
from khangchan.codes.tcvn9386 import behaviour, ranges
from khangchan.parts.action.action import Action
from khangchan.parts.action.parameter import GIVEN
from khangchan.parts.action.site import Site
from khangchan.parts.sources import MMC_THESIS
from khangchan.parts.words import CODE_VALUE, MMC_MEAN
from khangchan.report.document import Block, Cell, Column, Paragraph, Section, Table
from khangchan.report.figures import Band, Colour, Line, Mark
from khangchan.text import Text, Words, join
from khangchan.uncertainty import Statistics

_HEADING = Text("Độ bất định của tác động động đất", "Uncertainty of the seismic action")
_METHOD = Text(
    "TCVN 9386 cho mỗi tham số của phổ một trị số. Ở đây tham số được xét thêm trên cả khoảng giá trị có thể có, theo "
    "phương pháp Monte Carlo cải tiến (MMC) của Vũ Trọng Huy: mỗi tham số là một số mờ tam giác độc lập, có đỉnh tại "
    "trị số theo TCVN 9386. Các khoảng này không phải là quy định của tiêu chuẩn.",
    "TCVN 9386 gives each parameter of the spectrum one value. Here it is also taken over the range that it could "
    "have, by Vũ Trọng Huy's improved Monte Carlo method (MMC): each is an independent triangular fuzzy number that "
    "peaks at its code value. The ranges are not the standard's.",
)
_ZONING = Text(
    "Nhỏ nhất và lớn nhất của địa điểm và các địa phương giáp ranh",
    "Lowest and highest of the site and the districts that border it",
)
_CONCRETE_Q = Text(
    "Cách phân loại bất lợi nhất (α~u~/α~1~ = 1; không đều đặn theo mặt đứng nếu có nhiều tầng) và thuận lợi nhất "
    "(đều đặn) của cùng hệ kết cấu, cùng cấp độ dẻo",
    "The least favourable classification (α~u~/α~1~ = 1; irregular in elevation if there are several storeys) and the "
    "most favourable (regular) of the same system and ductility class",
)
_MASONRY_Q = Text(
    "Trị số theo TCVN 9386 và cận trên trong EN 1998-1, Bảng 9.1",
    "The code value, and the top of the range in EN 1998-1, Table 9.1",
)


def spread_section(blocks: Sequence[Block]) -> Section:
    return Section(_HEADING, blocks, "uncertainty")


def range_blocks(action: Action) -> list[Block]:
    rows: list[list[Cell]] = [
        [action.labels[name], Text("{a} – {b}", a=each.support[0], b=each.support[1]), _basis(action, name)]
        for name, each in action.inputs.items()
        if each.variable is not None
    ]
    headings = (Text("Tham số", "Parameter"), Text("Khoảng giá trị", "Range"), Text("Cơ sở", "Basis"))
    caption = Text("Cơ sở chọn khoảng giá trị của các tham số phổ", "Basis of the ranges of the spectrum's parameters")
    automatic = {name for name, each in action.inputs.items() if each.automatic}
    method: list[Block] = [MMC_THESIS, Paragraph(_METHOD)] if automatic else []
    return [
        *method,
        Table(caption, [Column(heading) for heading in headings], rows),
        *(_neighbours(action.location) if action.location and "agR" in automatic else []),
    ]


def band_marks(periods: Floats, spectrum: Statistics, role: Colour) -> list[Mark]:
    return [
        Band(periods, spectrum.min, spectrum.max, Text("Nhỏ nhất đến lớn nhất", "Minimum to maximum"), opacity=0.12),
        Band(periods, spectrum.p05, spectrum.p95, Text("5% đến 95%", "5% to 95%"), opacity=0.3),
        Line(periods, spectrum.mean, MMC_MEAN, "mean"),
        Line(periods, spectrum.code, CODE_VALUE, role),
    ]


def _basis(action: Action, name: str) -> Words:
    if not action.inputs[name].automatic:
        return GIVEN
    if name == "agR":
        return _ZONING
    if name in action.behaviour.classifications:
        return _MASONRY_Q if action.behaviour.classifications[name].system in behaviour.MASONRY_Q else _CONCRETE_Q
    assert action.location is not None  # the shape's ranges come from the ground type
    ground = action.location.ground
    if action.spectrum_type == 1:
        return Text("Khoảng đã công bố cho nền loại {type}", "The range published for ground type {type}", type=ground)
    return Text(
        "Bao các nền liền kề {types} ở Bảng 3.3, vì chưa có công bố cho phổ Loại 2",
        "Spans the adjacent ground types {types} of Table 3.3, as none is published for Type 2",
        types=", ".join(ranges.adjacent_grounds(ground)),
    )


def _neighbours(site: Site) -> list[Block]:
    if site.table.neighbours or site.district is None:
        words = Text(
            "a~gR~ của các địa phương giáp ranh, theo số liệu đã nhập: {values} g.",
            "a~gR~ of the bordering districts, as given in the study: {values} g.",
            values=join(site.table.neighbours or ()),
        )
        return [Paragraph(words)]
    unknown = Text("không có trong bảng", "not in the table")
    return [
        Table(
            Text("Các quận, huyện giáp ranh (địa giới trước tháng 7/2025)", "Bordering districts, before July 2025"),
            [
                Column(Text("Quận, huyện", "District")),
                Column(Text("Tỉnh, thành phố", "Province")),
                Column(Text("a~gR~"), "g", ".2f"),
            ],
            [[each.name, each.province, each.agR or unknown] for each in site.district.neighbours],
        )
    ]
