"""The checks of a building, in words."""

from khangchan.assessment.checks import SecondOrderCheck
from khangchan.codes.tcvn9386 import buildings as clauses
from khangchan.kinds.building.report.regularity import regularity_summary
from khangchan.kinds.building.report.system import basement_summary, system_summary
from khangchan.kinds.building.results import BuildingResults
from khangchan.parts.building.etabs.report import import_summary
from khangchan.parts.words import CHECK, CODE, LIMIT, MMC_MEAN, STOREY, VERDICT, verdict
from khangchan.report.document import Cell, Column, Table, Verdict
from khangchan.text import Text, Words, join


def second_order_verdict(check: SecondOrderCheck) -> Verdict:
    if not check.passes:
        return verdict(passes=False)
    if check.in_model is not None:
        return _verdict_with_p_delta(check.factor)
    if check.factor is None:
        return Verdict(Text("Cần phân tích bậc hai", "Needs second-order analysis"), "incomplete")
    if check.factor > 1:
        words = Text(
            "Đạt; hệ số {factor:.3f} trong nội lực thiết kế",
            "Passes; factor {factor:.3f} in the design forces",
            factor=check.factor,
        )
        return Verdict(words, "warning")
    return verdict(passes=True)


def _verdict_with_p_delta(factor: float | None) -> Verdict:
    if factor is None:
        return Verdict(Text("Cần phân tích bậc hai với q·d~e~", "Needs second-order analysis at q·d~e~"), "incomplete")
    if factor > 1:
        vi, en = (
            "Đạt; đã kể P-Δ, hệ số còn lại {factor:.3f} trong nội lực thiết kế",
            "Passes; P-delta included, remaining factor {factor:.3f} in the design forces",
        )
        return Verdict(Text(vi, en, factor=factor), "warning")
    return Verdict(Text("Đạt; đã kể P-Δ", "Passes; P-delta included"), "pass")


def _redone(results: BuildingResults) -> Words:
    redone = results.recheck is not None and results.recheck.failure is None
    return Text(", theo phân tích được làm lại", ", by the analysis redone") if redone else ""


def verdict_table(results: BuildingResults) -> Table:
    checks = results.concluding_checks
    rows: list[list[Cell]] = []
    for axis, drift in checks.drift.items():
        name = Text("ν·d~r~/h, phương {axis}", "ν·d~r~/h along {axis}", axis=axis)
        values = [drift.judged.code, drift.judged.mean, drift.limit, drift.exceedance]
        rows.append([name, "4.4.3.2", drift.storey, *values, verdict(drift.passes)])
    for axis, second in checks.second_order.items():
        name = Text("θ, phương {axis}", "θ along {axis}", axis=axis)
        values = [second.value.code, second.value.mean, clauses.THETA_LIMIT, second.exceedance["limit"]]
        rows.append([name, "4.4.2.2", second.storey, *values, second_order_verdict(second)])
    if (results.recheck or results).method == "modal":
        for axis, ratio in checks.modal_mass.ratio.items():
            name = Text("Khối lượng hữu hiệu, phương {axis}", "Modal mass along {axis}", axis=axis)
            required = clauses.REQUIRED_MASS_RATIO
            rows.append([name, "4.3.3.3.1", None, ratio, None, required, None, verdict(ratio >= required)])
    return Table(
        Text("Kết quả kiểm tra{redone}", "Verdicts{redone}", redone=_redone(results)),
        [
            Column(CHECK),
            Column(Text("Điều", "Clause")),
            Column(STOREY),
            Column(CODE, number_format=".3g"),
            Column(MMC_MEAN, number_format=".3g"),
            Column(LIMIT),
            Column(Text("Xác suất vượt", "P(exceeded)"), number_format=".1%"),
            Column(VERDICT),
        ],
        rows,
        Text(
            "Kết luận dựa trên giá trị lớn hơn của giá trị theo TCVN 9386 và trung bình MMC. Xác suất vượt là xác "
            "suất có ít nhất một tầng vượt giới hạn khi động đất thiết kế xảy ra, do các tham số bất định; không "
            "phải xác suất năm.",
            "A verdict rests on the larger of the code and MMC values. The probability is that of any storey exceeding "
            "the limit in the design earthquake, owing to the uncertain parameters; it is not an annual probability.",
        ),
    )


def summary(results: BuildingResults) -> list[Words]:
    periods = join(Text("{period:.3f}", period=period) for period in results.periods[:3])
    lines: list[Words] = [Text("Chu kỳ: {periods} s", "Periods: {periods} s", periods=periods)]
    if results.imported is not None:
        lines.insert(0, import_summary(results.imported, len(results.storeys), results.total_mass))
    lines += [*basement_summary(results.basement), regularity_summary(results.regularity)]
    lines += system_summary(results.structural_system, (results.action.q, results.action.q_y))
    lines += [
        Text(
            "Lực cắt đáy {axis}: {code:.1f} kN theo TCVN 9386; trung bình MMC {mean:.1f} kN ({change:+.1%})",
            "Base shear {axis}: code {code:.1f} kN, MMC {mean:.1f} kN ({change:+.1%})",
            axis=axis,
            code=shear.code,
            mean=shear.mean,
            change=shear.change,
        )
        for axis, shear in results.base_shear.items()
    ]
    lines += [
        Text(
            "Chuyển vị ngang tương đối giữa các tầng, phương {axis}{redone}: ν·d~r~/h = {value:.5f}, giới hạn "
            "{limit}, xác suất vượt {chance:.1%}: {verdict}",
            "Drift {axis}{redone}: ν·d~r~/h = {value:.5f}, limit {limit}, exceeded with probability {chance:.1%}: "
            "{verdict}",
            redone=_redone(results),
            axis=axis,
            value=drift.judged.design,
            limit=drift.limit,
            chance=drift.exceedance,
            verdict=verdict(drift.passes).words,
        )
        for axis, drift in results.concluding_checks.drift.items()
    ]
    lines += [
        Text(
            "Hiệu ứng bậc hai {axis}{redone}: θ = {value:.3f}: {verdict}",
            "Second order {axis}{redone}: θ = {value:.3f}: {verdict}",
            redone=_redone(results),
            axis=axis,
            value=second.value.design,
            verdict=second_order_verdict(second).words,
        )
        for axis, second in results.concluding_checks.second_order.items()
    ]
    return lines
