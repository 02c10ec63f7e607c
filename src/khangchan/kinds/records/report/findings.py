"""What a `records` study found, in short: for the terminal, the first page and the conclusion."""

from collections.abc import Sequence

from khangchan.codes.tcvn9386.accelerograms import LOWEST_SPECTRUM_RATIO
from khangchan.kinds.records.results import RecordsResults
from khangchan.motions.matching import TOLERANCE
from khangchan.parts.records import MatchedSet, matched_summary
from khangchan.parts.records.check_report import design_value
from khangchan.parts.records.compliance import Compliance
from khangchan.parts.words import LIMIT, QUANTITY, VALUE, VERDICT, verdict
from khangchan.report.document import Cell, Column, Table
from khangchan.text import Text, Words, join


def subject(results: RecordsResults) -> Text:
    if results.record_set.source == "synthetic":
        return Text("Giản đồ gia tốc nhân tạo", "Synthetic accelerograms")
    return Text("Giản đồ gia tốc", "Accelerograms")


def summary(results: RecordsResults, matched: MatchedSet | None) -> list[Words]:
    peaks, scales = ([getattr(each, key) for each in results.records] for key in ("pga", "scale"))
    lines: list[Words] = [
        Text(
            "{subject}: {count}; PGA từ {low:.3g} đến {high:.3g} g",
            "{subject}: {count}; PGA from {low:.3g} to {high:.3g} g",
            subject=subject(results),
            count=len(peaks),
            low=min(peaks),
            high=max(peaks),
        )
    ]
    if matched is not None:
        return [*lines, matched_summary(matched)]
    if set(scales) != {1}:
        vi, en = "Hệ số tỷ lệ từ {low:.3f} đến {high:.3f}", "Scale factors from {low:.3f} to {high:.3f}"
        lines.append(Text(vi, en, low=min(scales), high=max(scales)))
    return lines


def _check(results: RecordsResults) -> Compliance | None:
    return results.record_set.check if results.matching is None else results.matching.check


def _span(values: Sequence[float], unit: str = "") -> Text:
    low, high = min(values), max(values)
    if low == high:
        return Text("{low:.3g}{unit}", low=low, unit=unit)
    return Text("{low:.3g} đến {high:.3g}{unit}", "{low:.3g} to {high:.3g}{unit}", low=low, high=high, unit=unit)


def summary_table(results: RecordsResults, matched: MatchedSet | None) -> Table:
    records = results.records
    rows: list[list[Cell]] = [
        [Text("Số giản đồ", "Records"), str(len(records)), None, None],
        [
            Text("Đỉnh gia tốc nền PGA", "Peak ground acceleration"),
            _span([each.pga for each in records], " g"),
            None,
            None,
        ],
    ]
    if matched is None:
        rows.append([Text("Hệ số tỷ lệ", "Scale factors"), _span([each.scale for each in records]), None, None])
    else:
        misfit = Text("Sai lệch lớn nhất so với phổ mục tiêu", "Largest misfit to the target")
        found, most = Text("{x:.1%}", x=matched.results.misfit), Text("≤ {x:.0%}", x=TOLERANCE)
        rows.append([misfit, found, most, verdict(matched.results.converged)])
    columns = [Column(QUANTITY), Column(VALUE), Column(LIMIT), Column(VERDICT)]
    if (check := _check(results)) is None:
        return Table(subject(results), columns[:2], [row[:2] for row in rows])
    for each in check.directions:
        peak = Text("PGA trung bình, phương {axis}", "Mean PGA along {axis}", axis=each.axis)
        ratio = Text(
            "Tỷ số nhỏ nhất của phổ trung bình trên phổ mục tiêu, phương {axis}",
            "Lowest ratio of the mean spectrum to the target along {axis}",
            axis=each.axis,
        )
        least = Text("≥ {x:.4f} g", x=check.elastic_spectrum[0])
        rows += [
            [peak, Text("{x:.4f} g", x=each.mean_pga), least, verdict(each.pga_met)],
            [
                ratio,
                Text("{x:.3f}", x=each.lowest_ratio),
                Text("≥ {x}", x=LOWEST_SPECTRUM_RATIO),
                verdict(each.spectrum_met),
            ],
        ]
    return Table(subject(results), columns, rows)


def findings(results: RecordsResults) -> Text:
    found = Text(
        "Các giản đồ có đỉnh gia tốc nền {peaks}.",
        "The records have a peak ground acceleration of {peaks}.",
        peaks=_span([each.pga for each in results.records], " g"),
    )
    if (check := _check(results)) is None:
        return found
    period = Text(
        "Kết luận này ứng với chu kỳ cơ bản T~1~ = {T} s.",
        "This holds for a fundamental period T~1~ = {T} s.",
        T=check.T1,
    )
    return join([found, design_value(check), period], " ")
