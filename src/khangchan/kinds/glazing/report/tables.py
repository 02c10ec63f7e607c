"""The tables of a `glazing` study's checks."""

import math

from khangchan.components.glazing.limits import STANDARDS, Limit
from khangchan.kinds.glazing.analysis.checks import Checks, mullion_limits, pane_limits
from khangchan.kinds.glazing.report.words import (
    ALL,
    CHECKS,
    DEFLECTION,
    ELEMENTS,
    LARGE,
    LINEAR,
    STRESS,
    check_verdict,
    pair,
)
from khangchan.kinds.glazing.results import Check, GlazingResults
from khangchan.kinds.glazing.schema import Schema
from khangchan.parts.words import ANY_CHECK, CHECK, LIMIT, MEMBER, UNIT, UTILISATION, VERDICT, verdict
from khangchan.report.document import Cell, Column, Table, Verdict
from khangchan.text import Text, Words, join

FAILING = Text("Xác suất không đạt", "Chance of failing")
_NONE_PASSES = Text("Không có", "None listed")
_NOT_APPLIED = Text("Không áp dụng", "Does not apply")
_GOVERNING_LEAF = Text(
    "Ứng suất là của tấm có hệ số sử dụng lớn hơn, không nhất thiết là tấm có ứng suất lớn hơn.",
    "The stress is that of the more utilised leaf, which need not be the more stressed.",
)
_BY_MEAN = Text(
    "Có số liệu bất định, nên mỗi kiểm tra phải đạt cả với giá trị danh nghĩa lẫn theo hệ số sử dụng trung bình.",
    "Some inputs are uncertain, so a check must pass both at the code values and by its mean utilisation.",
)


def responses(results: GlazingResults) -> list[tuple[Words, float, float]]:
    rows: list[tuple[Words, float | None, float | None]] = [
        (Text("Kính, lý thuyết tuyến tính", "Glass, linear theory"), results.linear_deflection, results.linear_stress),
        (
            Text("Kính, lý thuyết độ võng lớn", "Glass, large-deflection theory"),
            results.large_deflection,
            results.large_deflection_stress,
        ),
    ]
    if results.mullion:
        rows.append((ELEMENTS["mullion"], results.mullion.deflection, results.mullion.stress))
    return [(name, 1000 * w, stress) for name, w, stress in rows if w is not None and stress is not None]


def responses_table(results: GlazingResults) -> Table:
    columns = [Column(MEMBER), Column(DEFLECTION, "mm"), Column(STRESS, "MPa")]
    return Table(Text("Độ võng và ứng suất", "Deflection and stress"), columns, responses(results))


def strictest(checks: Checks) -> tuple[str, Check]:
    return max(((key, check) for key in STANDARDS if (check := checks[key])), key=lambda each: each[1].worst)


def _fails_by_mean(results: GlazingResults) -> bool:
    every = (check for checks in results.checks.values() for check in checks.values())
    return any(check and not check.passes and check.demand <= check.limit for check in every)


def _columns(with_means: bool) -> list[Column]:
    mean = Column(Text("Hệ số sử dụng trung bình", "Mean utilisation"), number_format=".3f")
    found = [Column(Text("Tính được", "Found"), "", ".2f"), Column(LIMIT, "", ".2f"), Column(UNIT)]
    return [*found, Column(UTILISATION, number_format=".3f"), *[mean] * with_means, Column(VERDICT)]


def _cells(key: str, check: Check, with_means: bool) -> list[Cell]:
    scale, unit = (1, "MPa") if key == "stress" else (1000, "mm")
    ratios = [check.utilisation, *[check.mean_utilisation] * with_means]
    return [scale * check.demand, scale * check.limit, unit, *ratios, check_verdict(check)]


def _theory(study: Schema, results: GlazingResults) -> Text:
    is_a_beam = study.pane is not None and study.pane.supported_edges == 1
    theory = LINEAR if is_a_beam or study.checks.theory == "linear" or results.large_deflection is None else LARGE
    name = Text(theory.vi.lower(), theory.en.lower())
    return Text("Kính được kết luận theo {theory}.", "The glass is judged by {theory}.", theory=name)


def governing(study: Schema, results: GlazingResults) -> Table:
    with_means, rows = _fails_by_mean(results), list[list[Cell]]()
    for element, checks in results.checks.items():
        key, check = strictest(checks)
        if stress := checks["stress"]:
            rows.append([ELEMENTS[element], STRESS, *_cells("stress", stress, with_means)])
        name = Text("Độ võng, theo {standard}", "Deflection, by {standard}", standard=STANDARDS[key])
        rows.append([ELEMENTS[element], name, *_cells(key, check, with_means)])
    caption = Text("Ứng suất, và độ võng so với giới hạn chặt nhất", "Stress, and deflection by the strictest limit")
    note = join([*[_theory(study, results)] * bool(study.pane), *[_BY_MEAN] * with_means], " ")
    return Table(caption, [Column(MEMBER), Column(CHECK), *_columns(with_means)], rows, note)


def probabilities(results: GlazingResults) -> Table:
    rows: list[list[Cell]] = [
        [pair(ELEMENTS[element], CHECKS[key]), results.failure_probability[f"{element}.{key}"]]
        for element, checks in results.checks.items()
        for key, check in checks.items()
        if check
    ]
    rows.append([ANY_CHECK, results.failure_probability["any"]])
    return Table(FAILING, [Column(CHECK), Column(FAILING, number_format=".1%")], rows)


def _rule(limit: Limit | None) -> Text:
    if limit is None:
        return Text("[σ]")
    if math.isinf(limit.cap):
        return Text("a/{n}", n=limit.divisor)
    return Text("min(a/{n}; {cap} mm)", n=limit.divisor, cap=1000 * limit.cap)


def _least_sizes(study: Schema, results: GlazingResults, element: str) -> tuple[Column, dict[str, Cell], list[Text]]:
    if element == "mullion" and results.mullion:
        inertias: dict[str, Cell] = {key: 1e8 * each for key, each in results.mullion.least_inertia.items()}
        return Column(Text("I nhỏ nhất", "Least I"), "cm⁴", ".1f"), inertias, []
    note = Text(
        "{theory} Chiều dày nhỏ nhất là của mỗi lớp kính, khi các lớp dày như nhau, để đạt cả độ võng lẫn ứng suất; "
        "được chọn trong {listed} mm.",
        "{theory} The least thickness is that of every ply alike, passes both deflection and stress, and is chosen "
        "from {listed} mm.",
        theory=_theory(study, results),
        listed=join(1000 * each for each in study.checks.thicknesses),
    )
    least: dict[str, Cell] = {key: 1000 * t if t else _NONE_PASSES for key, t in results.least_thickness.items()}
    column = Column(Text("Chiều dày nhỏ nhất", "Least thickness"), "mm")
    return column, least, [note, *[_GOVERNING_LEAF] * (len(results.leaves) > 1)]


def verdicts(study: Schema, results: GlazingResults, element: str, *, in_full: bool = False) -> Table:
    """`in_full`, for the workbook, it has a row for every standard, and the means and chances where there are any."""
    limits = pane_limits(study.pane) if element == "pane" and study.pane else {}
    limits = mullion_limits(study, study.mullion) if element == "mullion" and study.mullion else limits
    with_chances = in_full and bool(results.failure_probability)
    with_means = with_chances or _fails_by_mean(results)
    checks, (size, least, notes) = results.checks[element], _least_sizes(study, results, element)
    blank = [None] * len(_columns(with_means))
    rows: list[list[Cell]] = []
    for key, name in CHECKS.items():
        if check := checks[key]:
            chance = results.failure_probability.get(f"{element}.{key}")
            rows.append([name, _rule(limits.get(key)), *_cells(key, check, with_means), least.get(key), chance])
        elif in_full:
            rows.append([name, *blank, Verdict(_NOT_APPLIED, "info"), None, None])
    rows.append([ALL, *blank, verdict(all(check.passes for check in checks.values() if check)), least["all"], None])
    if results.uncertain:
        notes.append(Text("Kích thước nhỏ nhất ứng với các giá trị danh nghĩa.", "Least sizes are at the code values."))
    chances = Column(FAILING, number_format=".1%")
    columns = [Column(CHECK), Column(Text("Quy định", "Rule")), *_columns(with_means), size, chances]
    kept = slice(None if with_chances else -1)
    what = Text("độ võng theo từng tiêu chuẩn, và ứng suất", "deflection under each standard, and stress")
    return Table(pair(ELEMENTS[element], what), columns[kept], [row[kept] for row in rows], join(notes, " "))
