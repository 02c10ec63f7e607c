"""What a report and a workbook say about a capacity curve and the demand on it."""

from collections.abc import Mapping, Sequence
from dataclasses import astuple, replace

import numpy as np

from khangchan.assessment.pushover.curve import Capacity
from khangchan.parts.capacity.assessment import Assessment
from khangchan.parts.capacity.calculations import annex_b_steps
from khangchan.parts.fragility.states import DAMAGE_STATE
from khangchan.parts.uncertainty.report import statistics_table
from khangchan.parts.words import CODE_VALUE, MMC_MEAN, QUANTITY
from khangchan.report.document import Block, Cell, Column, Paragraph, Section, Sheet, Table
from khangchan.report.figures import Figure, Line, Mark, Plot, Points, Rule
from khangchan.text import Text, Words, join
from khangchan.uncertainty import Uncertain

_MM = 1000.0
_NOTABLE_PEAK = 1.001  # over the strength that lasts
_SPECTRUM = Text("Phổ khả năng", "Capacity spectrum")
_AT_PEAK = Text(
    "Cơ chế dẻo được coi là hình thành khi lực cắt đáy đạt giá trị lớn nhất trước chuyển vị cực hạn; diện tích dưới "
    "đường cong thực và đường đàn dẻo lý tưởng bằng nhau tính tới điểm đó (Phụ lục B).",
    "The plastic mechanism is taken to form at the greatest base shear before the ultimate displacement; the areas "
    "under the actual and the elasto-perfectly plastic curves are equal up to that point (Annex B).",
)
_AT_TARGET = Text(
    "Dùng quy trình lặp của B.5: diện tích dưới đường cong thực và đường đàn dẻo lý tưởng bằng nhau tính tới chuyển vị "
    "mục tiêu (không quá chuyển vị cực hạn), và F~y~* là lực lớn nhất tới điểm đó.",
    "The iteration of B.5 is used: the areas under the actual and the elasto-perfectly plastic curves are equal up to "
    "the target (at most the ultimate displacement), and F~y~* is the greatest force up to there.",
)
_PROBABILITY = Text("Xác suất", "Probability")
_AT_CODE = Text("Xác suất của từng mức hư hỏng tại chuyển vị mục tiêu", "Damage-state probabilities at the target")
_WITH_SPREAD = Text(
    "Xác suất của từng mức hư hỏng khi xét độ bất định", "Damage-state probabilities with the uncertain inputs"
)
_DIFFERENCES = Text(
    "Mỗi xác suất là hiệu tung độ của hai đường cong trạng thái phá hủy liên tiếp, tại S~d~ = d~t~*.",
    "Each is the difference between two successive fragility curves, at S~d~ = d~t~*.",
)
_WITH_OTHER = Text(
    "Dạng phá hoại mà phân tích đẩy dần không thể hiện đã được kể thêm vào, như một biến cố độc lập.",
    "The failure that a pushover does not show is included, as an independent event.",
)


def capacity_blocks(assessment: Assessment, states: Sequence[Words] = ()) -> list[Block]:
    """The steps and the plot, for a section with CAPACITY_SYMBOLS; the statistics go to the chapter on uncertainty.

    `states` names no damage, then each damage state.
    """
    caption = Text(
        "Phổ khả năng của hệ tương đương và phổ đàn hồi, trong hệ trục gia tốc – chuyển vị",
        "Capacity and demand in the acceleration–displacement format",
    )
    blocks: list[Block] = [
        Paragraph(_AT_TARGET if assessment.iterate else _AT_PEAK),
        *_short_lived_peak(assessment.capacity),
        *annex_b_steps(assessment),
        Figure(caption, [demand_plot(assessment)], row_height=9.0),
    ]
    spread: list[Block] = [_demand_table(assessment)] if assessment.propagation.variables else []
    if assessment.fragility is not None:
        how = join([_DIFFERENCES, *([_WITH_OTHER] if assessment.includes_other else [])], " ")
        blocks.append(replace(_probability_table(assessment, states, _AT_CODE, {"code": _PROBABILITY}), note=how))
        if spread:
            statistics: dict[str, Words] = {"code": CODE_VALUE, "mean": MMC_MEAN, "p05": "5%", "p95": "95%"}
            spread.append(_probability_table(assessment, states, _WITH_SPREAD, statistics))
    if spread:
        blocks.append(Section(Text("Chuyển vị mục tiêu", "Target displacement"), spread, part="uncertainty"))
    return blocks


def _short_lived_peak(capacity: Capacity) -> list[Paragraph]:
    peak, lasting = capacity.base_shear[capacity.Sd <= capacity.usable].max(), capacity.gamma * capacity.mechanism[1]
    words = Text(
        "Đỉnh {peak:.1f} kN không duy trì được tới một phần ba chuyển vị cực hạn, nên không được kể đến: đường cong "
        "được cắt ở {lasting:.1f} kN, là lực cắt đáy lớn nhất từ đó trở đi.",
        "The peak of {peak:.1f} kN does not last to a third of the ultimate displacement, so it is not counted: the "
        "curve is cut off at {lasting:.1f} kN, the greatest base shear from there on.",
        peak=peak,
        lasting=lasting,
    )
    return [Paragraph(words)] if peak > _NOTABLE_PEAK * lasting else []


def capacity_sheet(capacity: Capacity, name: Words = _SPECTRUM) -> Sheet:
    columns = [
        Column(Text("d~n~"), "mm", ".3f"),
        Column(Text("F~b~"), "kN", ".1f"),
        Column(Text("S~d~ = d*"), "mm", ".3f"),
        Column(Text("S~a~ = F*/m*"), "m/s²", ".4f"),
    ]
    rows = np.column_stack([_MM * capacity.displacement, capacity.base_shear, _MM * capacity.Sd, capacity.Sa])
    return Sheet(name, Table(name, columns, rows.tolist()))


def demand_plot(assessment: Assessment) -> Plot:
    """After Figure B.2. The idealisation is drawn no further than the curve that it stands for."""
    capacity, target, ideal = assessment.capacity, assessment.target, assessment.target.idealisation
    spectrum = assessment.action.code()
    periods = np.union1d(np.geomspace(0.005, 4.0, 300), [0.0, spectrum.TB, spectrum.TC, spectrum.TD])
    dy, end, strength = _MM * float(ideal.dy), _MM * capacity.usable, float(ideal.Fy) / capacity.mass
    det, Se, Sd = _MM * float(target.elastic_Sd), float(target.Se), _MM * float(target.Sd)
    corners = np.array([0.0, min(dy, end), end])
    demand = Text("Phổ đàn hồi", "Elastic spectrum")
    marks: list[Mark] = [
        Line(_MM * spectrum.displacement(periods), spectrum.elastic(periods), demand, "elastic"),
        Line(_MM * capacity.Sd, capacity.Sa, _SPECTRUM, "capacity"),
        Line(corners, strength * np.minimum(corners / dy, 1), Text("Đàn dẻo lý tưởng", "Idealised"), "ink", True),
        Line([0, det], [0, Se], Text("T* = {T:.3f} s", T=float(ideal.period)), "muted", thin=True),
        Points([det], [Se], colour="muted"),
        Rule("x", Sd, Text("d~t~* = {Sd} mm", Sd=Sd)),
    ]
    return Plot(
        marks,
        Text("S~d~ = d* (mm)"),
        Text("S~a~ = F*/m* (m/s^2^)"),
        x_range=(0, 1.15 * max(_MM * capacity.Sd[-1], Sd)),
        y_range=(0, None),
    )


def _demand_table(assessment: Assessment) -> Table:
    demands = [assessment.uncertain[name] for name in ("Sd", "target_displacement")]
    return statistics_table(
        Text("Chuyển vị mục tiêu khi xét độ bất định", "The target displacement with the uncertain inputs"),
        QUANTITY,
        [Text("d~t~*"), Text("d~t~")],
        [Uncertain(*(_MM * value for value in astuple(each))) for each in demands],
        "mm",
        ".2f",
    )


def _probability_table(
    assessment: Assessment, states: Sequence[Words], caption: Text, statistics: Mapping[str, Words]
) -> Table:
    probabilities = assessment.probabilities
    names = states or [f"DS{number}" for number in range(1, len(probabilities) + 1)]
    rows: list[list[Cell]] = [
        [name, *(100 * getattr(each, key) for key in statistics)]
        for name, each in zip(names, probabilities, strict=True)
    ]
    return Table(caption, [Column(DAMAGE_STATE), *(Column(each, "%", ".1f") for each in statistics.values())], rows)
