"""The part of a bridge's report that shows where the limit states of each published pier lie."""

from collections.abc import Mapping

from khangchan.assessment.pushover.pier import PierCapacity, StrainCapacity
from khangchan.kinds.bridge.report.piers import PIER
from khangchan.parts.fragility.curves import STATE_NAMES
from khangchan.parts.fragility.states import PUSH
from khangchan.report.document import Cell, Column, Paragraph, Section, Table
from khangchan.text import Text, join

EVENTS = (
    Text("Cốt dọc chảy dẻo", "First bar yield"),
    Text("Lớp bảo vệ bong tách", "Cover spalling"),
    Text("Lõi bị nén vỡ", "Core crushing"),
    Text("Sụp đổ", "Collapse"),
)
_HEADINGS = [join(each, ": ") for each in zip(STATE_NAMES, EVENTS, strict=True)]


def published_section(capacities: Mapping[int, StrainCapacity]) -> Section:
    method = Text(
        "Từng trụ được đẩy dần tại đỉnh, trong mô hình cả cầu đã chịu tải trọng thường xuyên, theo cả hai chiều của X "
        "và Y. Biến dạng được đọc tại cốt dọc, mặt ngoài bê tông và mép lõi. Trụ được coi là sụp đổ khi cốt dọc đạt "
        "biến dạng giới hạn, hoặc khi lực cắt (đã trừ P-Δ) giảm {loss:.0%} so với giá trị lớn nhất. Mỗi trạng thái "
        "giới hạn lấy độ lệch nhỏ nhất trong bốn trường hợp đẩy.",
        "Each pier is pushed at its top, in the whole bridge under gravity, both ways along X and along Y. Strains "
        "are read at the bars, the face and the edge of the core. Collapse is a bar at its limiting strain, or a fall "
        "of {loss:.0%} from the peak of the pier's shear, net of P-Δ. Each state takes the least drift of the four "
        "pushes.",
        loss=next(iter(capacities.values())).criteria.strength_loss,
    )
    heading = Text("Trạng thái giới hạn của trụ theo biến dạng", "The piers' limit states by strain")
    return Section(heading, [Paragraph(method), _criteria_table(capacities), _onsets_table(capacities)])


def _criteria_table(capacities: Mapping[int, StrainCapacity]) -> Table:
    columns = [
        Column(PIER),
        Column(Text("Lực nén", "Compression"), "kN"),
        Column(Text("L~p~"), "m", ".2f"),
        *(Column(event, "", ".4f") for event in _HEADINGS),
    ]
    rows: list[list[Cell]] = [
        [f"P{pier + 1}", each.compression, each.hinge_length, *each.criteria[: len(EVENTS)]]
        for pier, each in capacities.items()
    ]
    note = Text(
        "L~p~ là chiều dài mà tiết diện đầu trụ đại diện trong mô hình, phụ thuộc số điểm tích phân. Biến dạng dẻo "
        "tập trung trên đoạn này, nên nó cần gần với chiều dài khớp dẻo.",
        "L~p~ is the length that the end section stands for, which depends on the number of integration points. "
        "Plastic strain gathers there, so it should be near the length of a plastic hinge.",
    )
    return Table(
        Text("Biến dạng xác định mỗi trạng thái giới hạn", "The strain that marks each state"), columns, rows, note
    )


def _onsets_table(capacities: Mapping[int, PierCapacity]) -> Table:
    columns = [
        Column(PIER),
        Column(PUSH),
        Column(Text("Lực cắt lớn nhất", "Peak shear"), "kN"),
        *(Column(event, "", ".3%") for event in _HEADINGS),
    ]
    unreached = Text("chưa tới", "not reached")
    rows: list[list[Cell]] = [
        [f"P{pier + 1}", direction, curve.resistance.max(), *(unreached if at is None else at for at in curve.onsets)]
        for pier, capacity in capacities.items()
        for direction, curve in capacity.pushovers.items()
    ]
    return Table(Text("Độ lệch trụ khi đạt mỗi trạng thái", "The drift at which each state is reached"), columns, rows)
