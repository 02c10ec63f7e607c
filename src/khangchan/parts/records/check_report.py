"""What a report says about a set of records against clause 3.2.3.1."""

from collections.abc import Sequence

import numpy as np

from khangchan.codes.tcvn9386 import accelerograms as clause
from khangchan.parts.action.report import PERIOD_AXIS
from khangchan.parts.action.symbols import MEANINGS
from khangchan.parts.records.compliance import Compliance, DirectionCheck
from khangchan.parts.records.matching import Basis
from khangchan.parts.records.record_set import RecordSet
from khangchan.parts.records.schema import SyntheticTable
from khangchan.parts.words import MMC_MEAN, RESULT, VERDICT, equations, verdict
from khangchan.report.document import Block, Calculation, Cell, Column, Paragraph, Section, Table, Verdict
from khangchan.report.figures import Figure, Line, Mark, Plot, Rule, direction
from khangchan.text import Text, join

_JUDGEMENT = Verdict(Text("Kỹ sư đánh giá", "For the engineer"), "info")
_SYMBOLS = {
    **MEANINGS,
    "S~m~": Text(
        "trung bình cộng các phổ gia tốc của bộ giản đồ theo một phương, độ cản 5%",
        "mean of the records' acceleration spectra along one direction, at 5% damping",
    ),
    "T~1~": Text("chu kỳ cơ bản của kết cấu", "fundamental period of the structure"),
}

# What is required, what was found, the clause and the verdict
_Rule = list[Cell]


def check_blocks(record_set: RecordSet, check: Compliance, *, matched_to: Basis | None = None) -> list[Block]:
    synthetic = record_set.table.synthetic
    method = Text(
        "Mỗi phương ngang được kiểm tra riêng với độ cản 5%, tại {count} chu kỳ từ {low} đến {high} s "
        "(T~1~ = {T1} s). Thành phần đứng, nếu có, mang cùng hệ số tỷ lệ và không được kiểm tra.",
        "Each horizontal direction is checked on its own, with 5% damping, at {count} periods from {low} to {high} "
        "s (T~1~ = {T1} s). Any vertical component takes the same factor and is not checked.",
        T1=check.T1,
        low=check.periods[1],
        high=check.periods[-1],
        count=len(check.periods) - 1,
    )
    rules = [
        *_components(record_set, check),
        *(_recorded(record_set) if synthetic is None else _artificial(synthetic, check, matched=bool(matched_to))),
        *map(_count, check.directions),
    ]
    headings = (Text("Yêu cầu", "Requirement"), RESULT, Text("Điều", "Clause"), VERDICT)
    caption = Text("Các yêu cầu đối với bộ giản đồ gia tốc", "What is required of the set of records")
    blocks: list[Block] = [
        Paragraph(method),
        Table(caption, [Column(heading) for heading in headings], rules),
        *(step for each in check.directions for step in _spectrum_rules(check, each)),
        _figure(check, synthetic=synthetic is not None, to_mean=matched_to == "mmc"),
        Paragraph(join([_overall_verdict(check), design_value(check)], " ")),
    ]
    return [Section("", blocks, symbols=_SYMBOLS)]


def _overall_verdict(check: Compliance) -> Text:
    if check.passes:
        return Text(
            "Bộ giản đồ gia tốc thỏa mãn các yêu cầu định lượng của 3.2.3.1, {standard}.",
            "The set meets the numerical rules of 3.2.3.1 of {standard}.",
            standard=check.standard,
        )
    return Text(
        "Bộ giản đồ gia tốc không thỏa mãn 3.2.3.1, {standard}.",
        "The set does not meet 3.2.3.1 of {standard}.",
        standard=check.standard,
    )


def _figure(check: Compliance, *, synthetic: bool, to_mean: bool) -> Figure:
    periods, elastic = check.periods[1:], check.elastic_spectrum[1:]
    marks: list[Mark] = [
        Line(periods, elastic, MMC_MEAN, "mean") if to_mean else Line(periods, elastic, Text("S~e~"), "elastic"),
        Line(periods, clause.LOWEST_SPECTRUM_RATIO * elastic, Text("90% phổ mục tiêu", "90% of the target"), "limit"),
        Rule("x", check.T1, Text("T~1~"), "muted"),
    ]
    for axis, each in enumerate(check.directions):
        label = Text("Trung bình, phương {axis}", "Mean along {axis}", axis=each.axis)
        marks.append(Line(periods, each.mean_spectrum[1:], label, direction(axis)))
    caption = Text(
        "Phổ trung bình của bộ giản đồ gia tốc{made} trong khoảng chu kỳ được kiểm tra",
        "Mean spectra of the{made} records over the periods checked",
        made=Text(" nhân tạo", " synthetic") if synthetic else "",
    )
    return Figure(caption, [Plot(marks, PERIOD_AXIS, Text("S~a~ (g)"), y_range=(0, None))])


def _components(record_set: RecordSet, check: Compliance) -> list[_Rule]:
    counts = [motion.components.shape[1] for motion in record_set.motions]
    spatial: _Rule = [
        Text(
            "Mô hình không gian cần ba thành phần đồng thời, trừ khi được phép đơn giản hóa",
            "A spatial model needs three simultaneous accelerograms, unless a simplification is allowed",
        ),
        Text("Mỗi giản đồ có ít nhất {n} thành phần", "Components in each record: at least {n}", n=min(counts)),
        "3.2.3.1.1(2)",
        verdict(True) if min(counts) == 3 else _JUDGEMENT,
    ]
    different: _Rule = [
        Text("Không dùng cùng một giản đồ cho cả hai phương ngang", "One accelerogram may not serve both directions"),
        Text("Số giản đồ bị trùng: {n}", "Records in which it does: {n}", n=len(check.same_both_ways)),
        "3.2.3.1.1(2)",
        verdict(not check.same_both_ways),
    ]
    return [spatial, different] if max(counts) > 1 else [spatial]


def _recorded(record_set: RecordSet) -> list[_Rule]:
    members = record_set.results.members
    ranges = [
        _span(Text("độ lớn", "magnitude"), [each.magnitude for each in members], ""),
        _span(Text("khoảng cách", "distance"), [each.distance for each in members], " km"),
        _span(Text("v~s,30~"), [each.vs30 for each in members], " m/s"),
    ]
    suited = Text(
        "Tương thích với nguồn phát sinh động đất và nền đất của địa điểm",
        "The records must suit the site's earthquake sources and ground",
    )
    return [[suited, join(ranges), "3.2.3.1.3(1)", _JUDGEMENT]]


def _span(name: Text, values: Sequence[float | None], unit: str) -> Text:
    known = [value for value in values if value is not None]
    if not known:
        return Text("{name} không rõ", "{name} unknown", name=name)
    return Text("{name} {low}–{high}{unit}", name=name, low=min(known), high=max(known), unit=unit)


def _artificial(table: SyntheticTable, check: Compliance, *, matched: bool) -> list[_Rule]:
    scattered = Text(
        "Độ lệch chuẩn của ln S~a~ giữa các giản đồ: {scatter}",
        "Standard deviation of ln S~a~ among the records: {scatter}",
        scatter=table.scatter,
    )
    each_matched = Text("Từng giản đồ được khớp với phổ", "Each record is matched to the spectrum")
    return [
        [
            Text(
                "Giản đồ nhân tạo phù hợp với phổ đàn hồi, và có thời gian kéo dài phù hợp với độ lớn động đất",
                "Artificial accelerograms must match the elastic spectrum, and last as long as suits the magnitude",
            ),
            each_matched if matched or not table.scatter else scattered,
            "3.2.3.1.2(1), (2)",
            _JUDGEMENT,
        ],
        [
            Text(
                "Phần ổn định dài ít nhất {n} s",
                "A stationary part of at least {n} s",
                n=clause.SHORTEST_STATIONARY_PART,
            ),
            Text("{Ts} s", Ts=table.stationary),
            "3.2.3.1.2(3)",
            verdict(bool(check.stationary_met)),
        ],
    ]


def _count(found: DirectionCheck) -> _Rule:
    vi, en = "Ít nhất {n} giản đồ khác nhau theo phương {axis}", "At least {n} different accelerograms along {axis}"
    return [
        Text(vi, en, n=clause.FEWEST_ACCELEROGRAMS, axis=found.axis),
        Text("{n} giản đồ", "{n} records", n=found.distinct),
        "3.2.3.1.2(4)a",
        verdict(found.enough),
    ]


def _spectrum_rules(check: Compliance, found: DirectionCheck) -> list[Calculation]:
    return [
        Calculation(
            Text(
                "Gia tốc trung bình tại T = 0, phương {axis}",
                "Mean acceleration at T = 0 along {axis}",
                axis=found.axis,
            ),
            Text("S~m~(0) ≥ a~g~·S"),
            Text(
                "{mean:.4f} g {sign} {least:.4f} g",
                mean=found.mean_pga,
                sign="≥" if found.pga_met else "<",
                least=check.elastic_spectrum[0],
            ),
            "3.2.3.1.2(4)b",
            verdict(found.pga_met),
        ),
        Calculation(
            Text("Phổ trung bình, phương {axis}", "Mean spectrum along {axis}", axis=found.axis),
            equations("S~m~(T)/S~e~(T) ≥ 0.9", "0.2·T~1~ ≤ T ≤ 2·T~1~"),
            equations(
                "{mean:.4f}/{elastic:.4f} = {ratio:.3f} {sign} 0.9",
                mean=np.interp(found.lowest_at, check.periods, found.mean_spectrum),
                elastic=np.interp(found.lowest_at, check.periods, check.elastic_spectrum),
                ratio=found.lowest_ratio,
                sign="≥" if found.spectrum_met else "<",
            ),
            "3.2.3.1.2(4)c",
            verdict(found.spectrum_met),
            Text("Tỷ số nhỏ nhất, tại T = {at:.3f} s.", "The lowest ratio, at T = {at:.3f} s.", at=found.lowest_at),
        ),
    ]


def design_value(check: Compliance) -> Text:
    """How the responses to the set may be used, by 4.3.3.4.3(3)."""
    if not check.passes:
        return Text("Bộ giản đồ chưa dùng được để thiết kế.", "It is not yet fit for design.")
    count, least = min(each.distinct for each in check.directions), clause.FEWEST_FOR_MEAN_RESPONSE
    if count >= least:
        vi = "Với {n} giản đồ, được lấy trị trung bình của các phản ứng làm giá trị thiết kế (4.3.3.4.3(3))."
        en = "With {n} records, the mean of the responses may be taken as the design value (4.3.3.4.3(3))."
    else:
        vi = "Với {n} giản đồ, ít hơn {least}, phải lấy phản ứng bất lợi nhất làm giá trị thiết kế (4.3.3.4.3(3))."
        en = "With {n} records, fewer than {least}, the worst response is the design value (4.3.3.4.3(3))."
    return Text(vi, en, n=count, least=least)
