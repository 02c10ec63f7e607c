"""How a fit's curves are found, step by step. Each step is worked for one limit state, at one intensity."""

import math
from collections.abc import Iterator

import numpy as np
from scipy.special import ndtr

from khangchan.fragility.curves import SYSTEM
from khangchan.fragility.demand import CollapseModel
from khangchan.fragility.runs import Runs
from khangchan.parts.fragility.fit import FragilityFit
from khangchan.parts.fragility.measures import intensity_words
from khangchan.parts.fragility.method_words import BAKER, CORNELL, JALAYER
from khangchan.report.document import Calculation
from khangchan.text import Text, Words, join

FRAGILITY_SYMBOLS = {
    "IM": Text("cường độ động đất", "intensity of shaking"),
    "IM~50~": Text("trung vị của đường cong", "median of the curve"),
    "β": Text("độ phân tán của đường cong", "dispersion of the curve"),
    "Φ": Text("hàm phân phối chuẩn tắc", "the standard normal distribution function"),
    "P": Text("xác suất đạt hoặc vượt trạng thái giới hạn", "probability of reaching or passing the limit state"),
    "D": Text("phản ứng trung vị ở cường độ IM", "median demand at the intensity IM"),
    "D~i~": Text("phản ứng trong phân tích thứ i", "demand in analysis i"),
    "IM~i~": Text("cường độ của phân tích thứ i", "intensity of analysis i"),
    "a": Text("hệ số của phép hồi quy", "coefficient of the regression"),
    "b": Text("số mũ của phép hồi quy", "exponent of the regression"),
    "n": Text("số phân tích không sụp đổ", "number of analyses without collapse"),
    "β~D~": Text("độ phân tán của phản ứng quanh đường hồi quy", "dispersion of the demand about the regression"),
    "S~c~": Text("khả năng trung vị ứng với trạng thái giới hạn", "median capacity at the limit state"),
    "β~C~": Text("độ phân tán của khả năng", "dispersion of the capacity"),
    "P~C~": Text("xác suất sụp đổ", "probability of collapse"),
    "P~0~": Text("xác suất vượt khi không sụp đổ", "probability of exceedance without collapse"),
    "c~0~": Text("hằng số của phép hồi quy sụp đổ", "intercept of the regression of collapse"),
    "c~1~": Text("độ dốc của phép hồi quy sụp đổ", "slope of the regression of collapse"),
    "P~min~": Text("cận dưới của xác suất vượt của toàn hệ", "lower bound on the system's probability"),
    "P~max~": Text("cận trên của xác suất vượt của toàn hệ", "upper bound on the system's probability"),
}
_FITTING = {
    "ida": Text(
        "Cường độ tại đó mỗi giản đồ lần đầu đạt trạng thái giới hạn được nội suy tuyến tính; IM~50~ và β là của phân "
        "phối lôgarit chuẩn khớp với các cường độ này. Giản đồ gây sụp đổ trước chỉ cho một khoảng, giản đồ không đạt "
        "tới chỉ cho một cận dưới; khi đó dùng phương pháp hợp lý cực đại. Độ phân tán β~C~ của khả năng được kể đến "
        "bằng tích phân số.",
        "The intensity at which each record first reaches the state is interpolated linearly, and IM~50~ and β are "
        "those of a lognormal through them. A record that collapses first gives an interval, and one that never "
        "reaches the state a lower bound; the fit is then by maximum likelihood. The capacity's β~C~ is integrated "
        "numerically.",
    ),
    "stripes": Text(
        "IM~50~ và β được chọn sao cho số phân tích vượt đếm được ở các mức có xác suất xảy ra lớn nhất (phương pháp "
        "hợp lý cực đại, với phân phối nhị thức).",
        "IM~50~ and β are those that make the counts at the stripes most likely (binomial maximum likelihood).",
    ),
}
_IN_PART = Text(
    "Khi β~C~ > 0, mỗi phân tích được đếm bằng xác suất mà phản ứng của nó vượt khả năng.",
    "Where β~C~ > 0, an analysis counts by the probability that its demand exceeds the capacity.",
)


def regression_step(runs: Runs, *, cloud: bool) -> Calculation:
    note = Text(
        "Hồi quy ln D theo ln IM bằng bình phương tối thiểu. Số liệu gồm {runs} phân tích với {records} giản đồ gia "
        "tốc, trong đó n = {n} phân tích không sụp đổ được dùng để hồi quy.",
        "ln D is fitted to ln IM by least squares. There are {runs} analyses of {records} records, and the regression "
        "takes the n = {n} without collapse.",
        runs=len(runs.records),
        records=len(set(runs.records)),
        n=int((~runs.failed).sum()),
    )
    if not cloud:
        aside = Text(
            "Phép hồi quy này chỉ để so sánh các đại lượng cường độ, không dùng để lập đường cong.",
            "It serves only to rank the measures; the curves do not use it.",
        )
        note = join([note, aside], " ")
    formula = Text("D = a·IM^b^; β~D~ = √(Σ(ln(D~i~/(a·IM~i~^b^)))^2^/(n − 2))")
    return Calculation(
        Text("Hồi quy phản ứng theo cường độ", "Regression of demand on intensity"),
        formula,
        "",
        CORNELL.code,
        note=note,
    )


def curve_steps(fit: FragilityFit) -> Iterator[Calculation]:
    fitted = [name for name in fit.shown if fit.curves[name].fitted[0]]
    if not fitted:
        return
    first = fitted[0]
    median, beta = float(fit.curves[first].medians[0]), float(fit.curves[first].betas[0])
    if fit.method == "cloud":
        yield from (_cloud_step(fit, name) for name in fitted if name != SYSTEM)
        median, beta = _cloud_parameters(fit, first)
    at = fit.site.design or next(iter(fit.evaluate_at), None) or float(f"{median:.1g}")
    chance = float(ndtr(math.log(at / median) / beta))
    yield _exceedance_step(fit, first, {"at": at, "median": median, "beta": beta, "chance": chance})
    if fit.collapse_model is not None:
        yield _collapse_step(fit, fit.collapse_model, first, at, chance)
    if len(fit.limit_states) > 1 and len(fitted) == len(fit.shown):
        yield _system_step(fit, at)


def _title(step: Text, fit: FragilityFit, name: str, at: float | None = None) -> Text:
    case: list[Words] = [fit.label(name)] if fit.limit_states else []
    case.append(Text("mức “{state}”", "“{state}”", state=fit.state_names(name)[0]))
    return join([step, join([*case, *([] if at is None else [intensity_words(fit.measure, at)])], ", ")], ": ")


def _cloud_parameters(fit: FragilityFit, name: str) -> tuple[float, float]:
    """Of the first state, before collapse is added."""
    model, states = fit.demand_models[name][fit.measure], fit.limit_states[name]
    assert model is not None
    scatter = max(math.hypot(model.beta, states.betas[0]), 1e-9)
    return (states.medians[0] / model.a) ** (1 / model.b), scatter / model.b


def _cloud_step(fit: FragilityFit, name: str) -> Calculation:
    model, states = fit.demand_models[name][fit.measure], fit.limit_states[name]
    assert model is not None
    median, beta = _cloud_parameters(fit, name)
    numbers = Text(
        "IM~50~ = ({Sc}/{a})^1/{b}^ = {median}{unit}; β = √({D:.3f}^2^ + {C:.3f}^2^)/{b} = {beta:.3f}",
        Sc=states.medians[0],
        a=model.a,
        b=model.b,
        median=median,
        unit=f" {fit.unit}".rstrip(),
        D=model.beta,
        C=states.betas[0],
        beta=beta,
    )
    step = Text("IM~50~ và β", "IM~50~ and β")
    if fit.collapse_model is not None:
        step = Text("{step} chưa kể sụp đổ", "{step} before collapse", step=step)
    formula = Text("IM~50~ = (S~c~/a)^1/b^; β = √(β~D~^2^ + β~C~^2^)/b")
    return Calculation(_title(step, fit, name), formula, numbers, CORNELL.code)


def _exceedance_step(fit: FragilityFit, name: str, values: dict[str, float]) -> Calculation:
    symbol = Text("P" if fit.collapse_model is None else "P~0~")
    notes = [_FITTING[fit.method]] if fit.method in _FITTING else []
    if fit.method == "stripes" and fit.runs is not None:
        notes.append(_IN_PART)
    notes.append(
        Text("Các trạng thái và cường độ khác được tính tương tự.", "Other states and intensities follow alike.")
    )
    return Calculation(
        _title(Text("Xác suất vượt", "Probability of exceedance"), fit, name, values["at"]),
        Text("{P} = Φ(ln(IM/IM~50~)/β)", P=symbol),
        Text("{P} = Φ(ln({at}/{median})/{beta:.3f}) = {chance:.4f}", P=symbol, **values),
        BAKER.code if fit.method in _FITTING else "",
        note=join(notes, " "),
    )


def _collapse_step(fit: FragilityFit, model: CollapseModel, name: str, at: float, standing: float) -> Calculation:
    collapse = float(model.probability(np.log([at]))[0])
    numbers = Text(
        "P~C~ = 1/(1 + exp({c0:.3f} − {c1:.3f}·ln({at}))) = {Pc:.4f}; P = {P0:.4f}·(1 − {Pc:.4f}) + {Pc:.4f} = {P:.4f}",
        c0=-model.intercept,
        c1=model.slope,
        at=at,
        Pc=collapse,
        P0=standing,
        P=standing * (1 - collapse) + collapse,
    )
    return Calculation(
        _title(Text("Kể đến sụp đổ", "Collapse added"), fit, name, at),
        Text("P~C~ = 1/(1 + exp(−c~0~ − c~1~·ln(IM))); P = P~0~·(1 − P~C~) + P~C~"),
        numbers,
        "",
        note=Text(
            "c~0~ và c~1~ tìm bằng hồi quy lôgistic trên kết quả sụp đổ hay không của mọi phân tích, theo {who}.",
            "c~0~ and c~1~ come from a logistic regression on whether each analysis collapsed, after {who}.",
            who=JALAYER.code,
        ),
    )


def _system_step(fit: FragilityFit, at: float) -> Calculation:
    intensity = np.array([at])
    parts = [Text("{p:.4f}", p=fit.curves[name].exceedance(intensity)[0, 0]) for name in fit.limit_states]
    lower, upper = (bound[0, 0] for bound in fit.system_bounds(intensity, raised=False))
    symbols = [Text(symbol) for symbol in component_symbols(fit)]
    (least, most), (least_value, most_value) = (_bounds(each, associated=fit.associated) for each in (symbols, parts))
    if fit.method == "cloud":
        vi = "Tích phân số phân phối chuẩn nhiều chiều, có kể tương quan giữa các phản ứng, cho P = {P:.4f}."
        en = "Integrating the joint normal distribution, with the demands' correlation, gives P = {P:.4f}."
    else:
        vi = (
            "Đường cong của toàn hệ cho P = {P:.4f}. Nó được khớp riêng từ từng phân tích, nên có thể ra ngoài hai cận."
        )
        en = "The system's curve gives P = {P:.4f}. It is fitted on its own, so it can stray outside the bounds."
    return Calculation(
        _title(Text("Hai cận của xác suất vượt", "Bounds on the probability"), fit, SYSTEM, at),
        Text("P~min~ = {least}; P~max~ = {most}", least=least, most=most),
        Text(
            "P~min~ = {least} = {lower:.4f}; P~max~ = {most} = {upper:.4f}",
            least=least_value,
            most=most_value,
            lower=lower,
            upper=upper,
        ),
        note=Text(vi, en, P=fit.curves[SYSTEM].exceedance(intensity)[0, 0]),
    )


def component_symbols(fit: FragilityFit) -> dict[str, Text]:
    return {
        f"P~{number}~": Text(
            "xác suất vượt theo “{label}”", "probability of exceedance by “{label}”", label=fit.label(name)
        )
        for number, name in enumerate(fit.limit_states, 1)
    }


def _bounds(chances: list[Text], *, associated: bool) -> tuple[Text, Text]:
    lower = Text("max({each})", each=join(chances))
    if associated:
        return lower, Text("1 − {product}", product=join((Text("(1 − {p})", p=each) for each in chances), "·"))
    return lower, Text("min({total}; 1)", total=join(chances, " + "))
