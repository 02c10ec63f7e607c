"""The report's working of the second-order check."""

from collections.abc import Iterator

from khangchan.assessment.checks import SecondOrderCheck
from khangchan.assessment.directions import AXES
from khangchan.codes.tcvn9386 import buildings as clauses
from khangchan.kinds.building.analysis.assessment import Assessment
from khangchan.kinds.building.report.storeys import (
    DRIFT,
    SHEAR,
    THETA,
    Storeys,
    at_storey,
    both_ways,
    heights,
    judged_at_the_mean,
    storey_named,
    storey_table,
)
from khangchan.kinds.building.report.symbols import SYMBOLS
from khangchan.kinds.building.report.verdicts import second_order_verdict
from khangchan.parts.building.wording import mean_governs
from khangchan.report.document import Block, Calculation, Column, Paragraph, Section, Table
from khangchan.text import Text, join

SECOND_ORDER = Text("Hiệu ứng bậc hai", "Second-order effects")
_THRESHOLDS = Text(
    "Khi θ ≤ 0,1 ở mọi tầng thì không cần xét hiệu ứng bậc hai. Khi θ đến 0,2, được kể đến nó bằng một hệ số nhân vào "
    "hệ quả động đất. Trên mức đó phải phân tích bậc hai, và θ không được vượt 0,3 (4.4.2.2(2) đến (4)). Ở đây d~r~ "
    "và V~tot~ là do tác động theo riêng từng phương.",
    "Second-order effects may be left out where θ ≤ 0.1 in every storey. Up to 0.2, a factor on the seismic effects "
    "allows for them. Past that they must be analysed, and θ may not exceed 0.3 (4.4.2.2(2) to (4)). Here d~r~ and "
    "V~tot~ are those of each direction acting alone.",
)
_IN_MODEL = Text(
    "Mô hình đã kể hiệu ứng P-Δ tuyến tính trong chu kỳ, chuyển vị và nội lực, nên θ được chia cho hệ số a để quy về "
    "bậc nhất. P-Δ của mô hình tác dụng trên d~e~ còn 4.4.2.2 dùng q·d~e~, nên vẫn có thể còn một hệ số phải nhân.",
    "The model's periods, displacements and forces include linear P-delta, so θ is divided by a to bring it back to "
    "first order. That P-delta acts on d~e~ while 4.4.2.2 takes q·d~e~, so a factor may still remain.",
)


def second_order_section(assessment: Assessment) -> Section:
    checks, storeys = assessment.checked.checks.second_order, assessment.checked.storeys
    in_model = checks.x.in_model is not None
    blocks: list[Block] = [Paragraph(join([_THRESHOLDS, *[_IN_MODEL] * in_model], " "))]
    for axis, check in checks.items():
        blocks += [_theta(storeys, axis, check), *_factor(axis, check)]
    by_mean = any(mean_governs(check.value) for _, check in checks.items()) or any(
        mean_governs(each) and each.mean > clauses.THETA_NEGLIGIBLE
        for direction in AXES
        for each in THETA.values(storeys, direction)
    )
    return Section(SECOND_ORDER, [*blocks, _table(storeys, by_mean=by_mean)], symbols=SYMBOLS)


def _theta(storeys: Storeys, axis: str, check: SecondOrderCheck) -> Calculation:
    storey, direction = storey_named(storeys, check.storey), axis.lower()
    first_order = check.in_model is None
    numbers = Text(
        "θ = {P:.0f} × {dr:.2f}/({V:.1f} × {h:.0f}{gain}) = {theta:.4f}",
        gain="" if first_order else Text(" × {a:.3f}", a=check.in_model),
        P=storey.load_above,
        dr=1e3 * getattr(storey.drift, direction).code * storey.height,
        V=getattr(storey.shear, direction).code,
        h=1e3 * storey.height,
        theta=check.value.code,
    )
    formula = Text("θ = P~tot~·d~r~/(V~tot~·h{gain})", gain="" if first_order else Text("·a"))
    title, note = at_storey(THETA.name, axis, check.storey), judged_at_the_mean(check.value, ".4f")
    return Calculation(title, formula, numbers, "4.4.2.2(2), (4.28)", second_order_verdict(check), note)


def _factor(axis: str, check: SecondOrderCheck) -> Iterator[Calculation]:
    if check.factor is None or check.factor <= 1:
        return
    formula, numbers = "k~θ~ = 1/(1 − θ)", "k~θ~ = 1/(1 − {theta:.4f}) = {k:.3f}"
    if check.in_model is not None:
        formula, numbers = "k~θ~ = 1/(a·(1 − θ))", "k~θ~ = 1/({a:.3f} × (1 − {theta:.4f})) = {k:.3f}"
    yield Calculation(
        Text(
            "Hệ số kể đến hiệu ứng bậc hai ở tầng đó, phương {axis}", "Its second-order factor along {axis}", axis=axis
        ),
        Text(formula),
        Text(numbers, theta=check.value.design, a=check.in_model, k=check.factor),
        "4.4.2.2(3)",
    )


def _table(storeys: Storeys, *, by_mean: bool) -> Table:
    _, h = height = heights(storeys)
    series = [
        height,
        (Column(Text("P~tot~"), "kN", ".0f"), [storey.load_above for storey in storeys]),
        *both_ways(Text("V~tot~"), "kN", ".1f", (SHEAR.figures(storeys, each) for each in AXES)),
        *both_ways(Text("d~r~"), "mm", ".2f", (1e3 * DRIFT.figures(storeys, each) * h for each in AXES)),
        *THETA.series(storeys),
    ]
    caption = Text("Hệ số độ nhạy θ của các tầng", "The sensitivity coefficient θ of the storeys")
    if not by_mean:
        return storey_table(caption, storeys, series)
    note = Text("Hai cột cuối là trung bình MMC của θ.", "The last two columns are the MMC mean of θ.")
    return storey_table(caption, storeys, [*series, *THETA.series(storeys, "mean")], note)
