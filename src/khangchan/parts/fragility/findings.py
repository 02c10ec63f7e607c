"""What the reader of a fit must be warned of."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import cast

import numpy as np

from khangchan.arrays import Bools
from khangchan.fragility.curves import SYSTEM, VISIBLE_CROSSING, Flaw, crossing_excess
from khangchan.fragility.ida import record_traces
from khangchan.fragility.risk import probability_in
from khangchan.motions.record import record_name
from khangchan.parts.fragility.fit import YEARS, FragilityFit, Risk
from khangchan.report.conclusion import LEAST_CHANCE
from khangchan.text import Text, Words, first_few, join, key_hint

FEW_RECORDS = 10
ROUND_OFF = 1e-12
_LEAST_SHARE_FITTED = 0.95
_TRUNCATION = 0.05
_UNSETTLED = 2.0  # the growth of a chance when a derived hazard is carried past its cut
_MOST_NAMES = 10

_FLAWS: dict[Flaw, Text] = {
    "never-reached": Text(
        "không phân tích nào đạt tới trạng thái này. Hãy thêm các mức cường độ cao hơn",
        "no analysis reaches the state. Add higher intensities",
    ),
    "always-reached": Text(
        "trạng thái này bị vượt ngay ở cường độ thấp nhất. Hãy thêm các mức cường độ thấp hơn",
        "the state is exceeded even at the lowest intensity. Add lower intensities",
    ),
    "separated": Text(
        "số liệu bị phân tách (một cường độ duy nhất chia các phân tích vượt và không vượt), nên không xác định được "
        "β. Hãy thêm các mức cường độ quanh đó",
        "the data are separated (one intensity divides the analyses that exceed from those that do not), so β cannot "
        "be found. Add intensities near it",
    ),
    "not-rising": Text(
        "hư hỏng không tăng theo cường độ. Hãy kiểm tra số liệu hoặc dùng đại lượng cường độ khác",
        "damage does not grow with intensity. Check the data, or use another measure",
    ),
    "too-few-runs": Text(
        "có quá ít phân tích dùng được (không sụp đổ, khác cường độ và có phản ứng dương). Hãy thêm giản đồ gia tốc",
        "too few analyses stand, with differing intensities and positive demands. Add records",
    ),
}


def fit_warnings(fit: FragilityFit) -> tuple[Text, ...]:
    checks = (_flaws, _extrapolation, _crossings, _resamples, _truncation)
    found = (warning for check in checks for name in fit.shown for warning in check(fit, name))
    return (*_runs(fit), *_said_once(found))


def _said_once(warnings: Iterable[Text]) -> Iterator[Text]:
    """Those that differ only in the states that they name become one."""
    alike: dict[Text, list[Words]] = {}
    for each in warnings:
        unnamed = Text(each.vi, each.en, **{**each.values, "states": ""})
        alike.setdefault(unnamed, []).append(cast(Words, each.values.get("states", "")))
    for each, states in alike.items():
        yield Text(each.vi, each.en, **{**each.values, "states": join(states)})


def _states(fit: FragilityFit, component: str, chosen: Bools) -> Text:
    names = [name for name, wanted in zip(fit.state_names(component), chosen, strict=True) if wanted]
    return Text("{label} ({names})", label=fit.label(component), names=join(names, ", "))


def _some(names: list[Words]) -> Text:
    return join(first_few(names, _MOST_NAMES), ", ")


def _runs(fit: FragilityFit) -> Iterator[Text]:
    runs = fit.runs
    if runs is None:
        return
    if (records := len(set(runs.records))) < FEW_RECORDS:
        yield Text(
            "Chỉ có {n} giản đồ gia tốc: độ phân tán và dải tin cậy đều chưa đáng tin.",
            "With only {n} records, neither the dispersions nor the confidence bands can be relied on.",
            n=records,
        )
    if runs.not_converged is not None and runs.not_converged.any():
        yield Text(
            "Các phân tích không hội tụ ({n} trong {total}) được tính là sụp đổ, tức vượt mọi trạng thái giới hạn: "
            "{names}.",
            "Analyses that did not converge ({n} of {total}) count as collapses, exceeding every limit state: {names}.",
            n=int(runs.not_converged.sum()),
            total=len(runs.records),
            names=_some(
                list(
                    dict.fromkeys(record_name(runs.records[run]) for run in np.flatnonzero(runs.not_converged).tolist())
                )
            ),
        )
    if fit.method == "ida" and len(runs.records) < 2 * records:
        yield Text(
            "Trung bình mỗi giản đồ có chưa đến hai phân tích, quá ít để dựng đường IDA. Hãy thêm các mức cường độ, "
            "hoặc dùng phương pháp đám mây điểm{key}.",
            "The records average under two analyses each, too few to trace IDA curves. Add intensities, or use "
            "a cloud{key}.",
            key=key_hint('method = "cloud"'),
        )
    if fit.method == "ida" and (unread := len(runs.records) - sum(map(len, record_traces(runs)))):
        yield Text(
            "Không dùng các phân tích nằm trên lần sụp đổ đầu tiên của cùng giản đồ gia tốc ({n} phân tích).",
            "Analyses above their record's first collapse are not used ({n} of them).",
            n=unread,
        )
    if fit.collapse_model and fit.collapse_model.fit == "penalised":
        yield Text(
            "Mọi lần sụp đổ đều ở cường độ cao hơn mọi phân tích còn lại, nên số liệu không xác định được độ dốc của "
            "xác suất sụp đổ; đã dùng hàm hợp lý có phạt của Firth. Hãy thêm giản đồ gia tốc mạnh.",
            "Every collapse is at a higher intensity than every other analysis, so the data do not fix how steeply "
            "its probability rises; Firth's penalised likelihood was used. Add strong records.",
        )
    if fit.collapse_model and fit.collapse_model.fit == "constant":
        yield Text(
            "Sụp đổ không tăng theo cường độ, nên xác suất sụp đổ được lấy bằng {share:.1%} ở mọi cường độ, kể cả rất "
            "nhỏ; tần suất năm vì thế có thể quá lớn. Hãy kiểm tra các phân tích đó.",
            "Collapse does not grow likelier with intensity, so it is given {share:.1%} at every intensity, however "
            "small, and annual rates may be far too high. Check those analyses.",
            share=float(runs.failed.mean()),
        )


def _flaws(fit: FragilityFit, component: str) -> Iterator[Text]:
    flaws = fit.curves[component].flaws
    for flaw in dict.fromkeys(each for each in flaws if each):
        yield Text(
            "{states}: không lập được đường cong vì {why}.",
            "{states}: no curve can be fitted, because {why}.",
            states=_states(fit, component, np.array([each == flaw for each in flaws])),
            why=_FLAWS[flaw],
        )


def _extrapolation(fit: FragilityFit, component: str) -> Iterator[Text]:
    if fit.analysed is None:
        return
    (low, high), medians = fit.analysed, fit.curves[component].medians
    span = Text("{low:.3g}–{high:.3g}{unit}", low=low, high=high, unit=f" {fit.unit}".rstrip())
    if (outside := (medians < low) | (medians > high)).any():
        yield Text(
            "{states}: trung vị nằm ngoài khoảng cường độ đã phân tích ({span}), nên là giá trị ngoại suy.",
            "{states}: the median lies outside the intensities analysed ({span}), so it is an extrapolation.",
            states=_states(fit, component, outside),
            span=span,
        )
    if component == fit.shown[-1] and (beyond := [each for each in fit.evaluate_at if not low <= each <= high]):
        yield Text(
            "Xác suất tại {values} là ngoại suy: nằm ngoài khoảng cường độ đã phân tích ({span}).",
            "The probabilities at {values} are extrapolated beyond the intensities analysed ({span}).",
            values=join(beyond),
            span=span,
        )


def _crossings(fit: FragilityFit, component: str) -> Iterator[Text]:
    used = fit.grid if fit.hazard is None or fit.site.derived else np.append(fit.grid, fit.hazard.quadrature()[0])
    excess = crossing_excess(fit.curves[component].exceedance(used))
    if excess.max() > VISIBLE_CROSSING:
        yield Text(
            "{states}: đường cong cắt đường của một trạng thái nặng hơn và thấp hơn tới {excess:.1%} tại {at:.3g}. "
            "Trong xác suất, tần suất, hình vẽ và tệp OpenQuake, nó được nâng lên bằng đường đó.",
            "{states}: the curve crosses that of a heavier state, and is up to {excess:.1%} below it, at {at:.3g}. "
            "It is raised to that curve in the probabilities, rates, figures and OpenQuake files.",
            states=_states(fit, component, excess.max(axis=0) > VISIBLE_CROSSING),
            excess=excess.max(),
            at=used[excess.max(axis=1).argmax()],
        )
    excess = crossing_excess(fit.curves[SYSTEM].exceedance(fit.evaluate_at))
    if component == fit.shown[-1] and (crossed := excess > ROUND_OFF).any():
        yield Text(
            "{states}: các đường cong cắt nhau nên xác suất của mức hư hỏng tại {values} sẽ âm (tới "
            "−{excess:.2g}). Xác suất đó được lấy bằng 0 và trạng thái nặng hơn được giữ nguyên.",
            "{states}: the curves cross, so the damage state's probability at {values} would be negative (down to "
            "−{excess:.2g}). It is taken as 0, and the heavier state keeps its own.",
            states=_states(fit, component, crossed.any(axis=0)),
            values=join(np.asarray(fit.evaluate_at)[crossed.any(axis=1)]),
            excess=excess.max(),
        )


def _resamples(fit: FragilityFit, component: str) -> Iterator[Text]:
    if component not in fit.bands:
        return
    shares = fit.bands[component].share_fitted
    if (shaky := fit.curves[component].fitted & (shares < _LEAST_SHARE_FITTED)).any():
        yield Text(
            "{states}: tới {share:.0%} số lần lấy mẫu lặp không lập được đường cong, nên dải tin cậy hẹp hơn thực tế "
            "(hoặc không có).",
            "{states}: up to {share:.0%} of the resamples give no curve, so the band is too narrow, or absent.",
            states=_states(fit, component, shaky),
            share=1
            - min(
                fit.bands[name].share_fitted[fit.curves[name].fitted].min(initial=1.0)
                for name in fit.shown
                if name in fit.bands
            ),
        )


def _truncation(fit: FragilityFit, component: str) -> Iterator[Text]:
    # The cut of a derived curve is the same for every component, so it is told once.
    if fit.risk is not None and (component == fit.shown[-1] or not fit.site.derived):
        yield from hazard_end_warnings(fit.risk[component], fit.site.derived, partial(_states, fit, component))


def hazard_end_warnings(risk: Risk, derived: bool, named: Callable[[Bools], Text]) -> Iterator[Text]:
    """`named` words the chosen limit states."""
    if derived:
        chances, uncut = risk.probabilities_50_years, probability_in(YEARS, risk.annual_rates_extended)
        if (unsettled := uncut > np.maximum(_UNSETTLED * chances, LEAST_CHANCE)).any():
            yield Text(
                "{states}: xác suất trong 50 năm phụ thuộc vào đuôi của đường cong ở các rung động rất yếu, nơi quy "
                "luật lũy thừa của 2.1(4) không còn đúng, nên không đáng tin. Cần có đường cong nguy hiểm của địa "
                "điểm{key}.",
                "{states}: the chance in 50 years hangs on the curve's tail in very weak shaking, where the power law "
                "of 2.1(4) does not hold, so it cannot be relied on. Give the site's hazard curve{key}.",
                key=key_hint("[fragility.hazard]"),
                states=named(unsettled),
            )
        return
    ratios = risk.annual_rates_extended / np.maximum(risk.annual_rates, 1e-100)
    if (short := ratios > 1 + _TRUNCATION).any():
        yield Text(
            "{states}: đường cong nguy hiểm quá ngắn; nếu kéo dài hai đầu, tần suất năm lớn gấp tới {ratio:.3g} lần. "
            "Hãy cho đường cong trên khoảng cường độ rộng hơn.",
            "{states}: the hazard curve is too short; carried on past its ends, it gives up to {ratio:.3g} times the "
            "annual rate. Give it over a wider range of intensity.",
            states=named(short),
            ratio=ratios[short].max(),
        )
