"""The report, workbook and summary of a `glazing` study."""

from khangchan.components.glazing.limits import STANDARDS
from khangchan.components.glazing.pane import LeafResponse
from khangchan.components.glazing.plate_table import Solver
from khangchan.kinds.glazing.analysis.checks import leaf_stress_checks
from khangchan.kinds.glazing.report import tables
from khangchan.kinds.glazing.report.calculations import mullion_steps, pane_sections
from khangchan.kinds.glazing.report.drawings import pane_figure
from khangchan.kinds.glazing.report.inputs import basis, inputs
from khangchan.kinds.glazing.report.symbols import MULLION_SYMBOLS, PANE_SYMBOLS
from khangchan.kinds.glazing.report.words import CHECKS, DEFLECTION, ELEMENTS, LINEAR_FALL_BACK, STRESS, pair
from khangchan.kinds.glazing.results import GlazingResults
from khangchan.kinds.glazing.schema import Schema
from khangchan.parts.uncertainty.scalars import Shown
from khangchan.parts.words import SUMMARY
from khangchan.report.document import Block, Bullets, Section, Sheet
from khangchan.text import Text

SHOWN = {
    "linear_deflection": Shown(Text("Độ võng kính, lý thuyết tuyến tính", "Glass deflection, linear"), "mm", 1000),
    "linear_stress": Shown(Text("Ứng suất kính, lý thuyết tuyến tính", "Glass stress, linear"), "MPa"),
    "large_deflection": Shown(
        Text("Độ võng kính, lý thuyết độ võng lớn", "Glass deflection, large-deflection"), "mm", 1000
    ),
    "large_deflection_stress": Shown(
        Text("Ứng suất kính, lý thuyết độ võng lớn", "Glass stress, large-deflection"), "MPa"
    ),
    "mullion.deflection": Shown(pair(ELEMENTS["mullion"], DEFLECTION), "mm", 1000),
    "mullion.stress": Shown(pair(ELEMENTS["mullion"], STRESS), "MPa"),
    **{
        f"checks.{element}.{key}.utilisation": Shown(pair(name, check), Text("hệ số sử dụng", "utilisation"))
        for element, name in ELEMENTS.items()
        for key, check in CHECKS.items()
    },
}
_AGAINST_LIMITS = Text("So sánh với các giới hạn", "Against the limits")


def summary(results: GlazingResults) -> list[Text]:
    rows = tables.responses(results)
    lines = [Text("{name}: w = {w} mm; σ = {s} MPa", name=name, w=w, s=s) for name, w, s in rows]
    if results.leaves:
        lines.append(_least_thickness(results))
    if results.failure_probability:
        vi, en = "Xác suất có kiểm tra không đạt: {p:.1%}", "Probability of failing any check: {p:.1%}"
        lines.append(Text(vi, en, p=results.failure_probability["any"]))
    return [*lines, *[LINEAR_FALL_BACK] * (bool(results.leaves) and results.large_deflection is None)]


def sections(study: Schema, results: GlazingResults, leaves: list[list[LeafResponse]], large: Solver) -> list[Section]:
    found = [Section(SUMMARY, [tables.governing(study, results)], "summary"), basis(study, results), *inputs(study)]
    if study.pane:
        used = leaves[-1]
        ratios = [check.utilisation for check in leaf_stress_checks(study, study.pane, used)]
        limits: list[Block] = [tables.verdicts(study, results, "pane")]
        if study.pane.supported_edges > 1:
            limits.append(pane_figure(study.pane, study.loads.wind, results, used[ratios.index(max(ratios))], large))
        blocks = [
            *pane_sections(study, study.pane, leaves, results.checks["pane"]["stress"]),
            Section(_AGAINST_LIMITS, limits),
        ]
        found.append(Section(Text("Kiểm tra kính", "The glass"), blocks, symbols=PANE_SYMBOLS))
    if study.mullion and results.mullion:
        steps = mullion_steps(study.loads.wind, study.mullion, results.mullion, results.checks["mullion"]["stress"])
        table = tables.verdicts(study, results, "mullion")
        found.append(Section(Text("Kiểm tra đố", "The mullion"), [*steps, table], symbols=MULLION_SYMBOLS))
    if results.failure_probability:
        found.append(Section(tables.FAILING, [tables.probabilities(results)], "uncertainty"))
    return [*found, Section("", [Bullets(_findings(results))], "conclusion")]


def sheets(study: Schema, results: GlazingResults) -> list[Sheet]:
    responses = tables.responses_table(results)
    return [
        Sheet(responses.caption, responses),
        *(Sheet(ELEMENTS[each], tables.verdicts(study, results, each, in_full=True)) for each in results.checks),
    ]


def _nominal(results: GlazingResults) -> Text:
    return Text(" với các giá trị danh nghĩa", " at the code values") if results.uncertain else Text("")


def _least_thickness(results: GlazingResults) -> Text:
    if (least := results.least_thickness["all"]) is None:
        vi = "Không chiều dày kính nào trong số đã thử đạt mọi kiểm tra{at}."
        return Text(vi, "None of the thicknesses tried passes every check{at}.", at=_nominal(results))
    return Text(
        "Chiều dày nhỏ nhất của mỗi lớp kính để đạt mọi kiểm tra{at} là {t} mm.",
        "Least ply thickness that passes every check{at}: {t} mm.",
        at=_nominal(results),
        t=1000 * least,
    )


def _findings(results: GlazingResults) -> list[Text]:
    lines = []
    for element, checks in results.checks.items():
        key, check = tables.strictest(checks)
        lines.append(
            Text(
                "{element} võng {w} mm; giới hạn chặt nhất là {limit} mm, theo {standard}.",
                "{element}: the deflection is {w} mm; the strictest limit is {limit} mm, that of {standard}.",
                element=ELEMENTS[element],
                w=1000 * check.demand,
                limit=1000 * check.limit,
                standard=STANDARDS[key],
            )
        )
        if element == "pane":
            lines.append(_least_thickness(results))
        elif results.mullion:
            vi = "Mô men quán tính nhỏ nhất của đố để đạt mọi giới hạn độ võng{at} là {I} cm⁴."
            en = "The least second moment of the mullion that meets every limit of deflection{at} is {I} cm⁴."
            lines.append(Text(vi, en, at=_nominal(results), I=1e8 * results.mullion.least_inertia["all"]))
    return lines
