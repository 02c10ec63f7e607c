"""The [uncertainty] table, and what any kind of study reports about its propagation."""

from dataclasses import dataclass
from typing import Any, Self

from pydantic import model_validator

from khangchan.arrays import Floats
from khangchan.errors import InputError
from khangchan.studyfile.fields import field
from khangchan.studyfile.schema import Table
from khangchan.text import Text, key_hint
from khangchan.uncertainty import Output, Propagation, Settings
from khangchan.uncertainty.output import ALPHA_LEVELS
from khangchan.uncertainty.settings import Method

_METHOD_OF_KEY = {"samples": "monte-carlo", "points": "grid", "weight_share": "grid"}
_METHODS = {
    "converged": Text("Tính đến hội tụ", "Until converged"),
    "grid": Text("Lưới", "Grid"),
    "monte-carlo": Text("Monte Carlo"),
}


class UncertaintyTable(Table):
    method: Method = field(Settings.method, ("Phương pháp", "Method"), choices=_METHODS)
    seed: int = field(Settings.seed, ("Số khởi tạo dãy ngẫu nhiên", "Random seed"), strict=True)
    tolerance: float = field(
        Settings.tolerance, ("Sai số tương đối của trung bình", "Relative error allowed on every mean"), strict=True
    )
    samples: int = field(Settings.samples, ("Số mẫu Monte Carlo", "Monte Carlo samples"), strict=True)
    points: int = field(Settings.points, ("Số điểm lưới của mỗi biến", "Grid points a variable"), strict=True)
    weight_share: float = field(
        Settings.weight_share,
        ("Phần trọng số cần đạt", "Share of the weight"),
        ("Lưới dừng khi các tổ hợp nặng nhất đạt phần này.", "The grid stops once its heaviest cases carry it."),
        strict=True,
    )

    @model_validator(mode="after")
    def _check(self) -> Self:
        self.settings()
        for key, method in _METHOD_OF_KEY.items():
            if self.method != method and getattr(self, key) != getattr(Settings, key):
                raise InputError(
                    Text(
                        "Phương pháp “{used}” không dùng mục này.",
                        "The “{used}” method does not use this key.",
                        used=self.method,
                    ),
                    Text(
                        'Bỏ mục này hoặc ghi method = "{method}".',
                        'Remove it, or set method = "{method}".',
                        method=method,
                    ),
                    where=key,
                )
        return self

    def settings(self) -> Settings:
        return Settings(**dict(self))


UNCERTAINTY_FIELD: Any = field(UncertaintyTable, ("Độ bất định", "Uncertainty"))


@dataclass(frozen=True)
class PropagationResults:
    method: Method
    seed: int
    cases: int
    total_weight: float | None
    weight_share_run: float
    tolerance: float
    error: float | None
    converged: bool


@dataclass(frozen=True)
class Membership:
    values: Floats
    grades: Floats


@dataclass(frozen=True)
class AlphaCut:
    alpha: float
    min: float
    max: float


@dataclass(frozen=True)
class ResponseDetail:
    membership: Membership
    alpha_cuts: tuple[AlphaCut, ...]
    sensitivity: dict[str, float]


def propagation_results(propagation: Propagation) -> PropagationResults:
    return PropagationResults(
        method=propagation.method,
        seed=propagation.settings.seed,
        cases=propagation.cases,
        total_weight=propagation.total_weight,
        weight_share_run=propagation.weight_share_run,
        tolerance=propagation.settings.tolerance,
        error=propagation.error,
        converged=propagation.converged,
    )


def response_detail(output: Output) -> ResponseDetail:
    cuts = zip(ALPHA_LEVELS, output.alpha_cuts(ALPHA_LEVELS).tolist(), strict=True)
    return ResponseDetail(
        Membership(*output.membership()), tuple(AlphaCut(alpha, *cut) for alpha, cut in cuts), output.sensitivity()
    )


def propagation_warnings(propagation: Propagation) -> tuple[Text, ...]:
    if propagation.converged:
        return ()
    if propagation.error is None:
        vi = "Chưa biết sai số của lưới {cases} trường hợp; lưới thô dễ lệch nhiều. Hãy so với khi tính đến hội tụ{to}."
        en = (
            "The error of the {cases}-case grid is not known, and a coarse grid can be far out. "
            "Compare with a run to convergence{to}."
        )
    elif propagation.method == "grid":
        vi = (
            "Giá trị trung bình trên lưới {cases} trường hợp lệch tới {error:.2%} so với giá trị hội tụ. "
            "Hãy dùng lưới dày hơn{grid}, hoặc tính đến hội tụ{to}."
        )
        en = (
            "Means on the {cases}-case grid are up to {error:.2%} from their converged values. "
            "Use a finer grid{grid}, or run to convergence{to}."
        )
    elif propagation.error <= propagation.settings.tolerance:
        vi = (
            "Sau {cases} trường hợp, chưa bảo đảm ở độ tin cậy 99% rằng mọi giá trị trung bình có sai số dưới "
            "{tolerance:.2%} và mọi độ lệch chuẩn có sai số dưới 1%."
        )
        en = (
            "After {cases} cases it is not established at 99% confidence that every mean is within {tolerance:.2%} "
            "and every standard deviation within 1%."
        )
    elif propagation.method == "monte-carlo":
        vi = (
            "Sai số chuẩn của giá trị trung bình sau {cases} trường hợp Monte Carlo lên tới {error:.2%}. "
            "Hãy tăng số mẫu{samples}, hoặc tính đến hội tụ{to}."
        )
        en = (
            "After {cases} Monte Carlo cases the standard error of a mean is up to {error:.2%}. "
            "Take more samples{samples}, or run to convergence{to}."
        )
    else:
        vi = (
            "Chưa hội tụ: phép tính dừng ở giới hạn sau {cases} trường hợp, sai số của giá trị trung bình lên tới "
            "{error:.2%}, lớn hơn mức yêu cầu {tolerance:.2%}."
        )
        en = (
            "Not converged: the calculation stopped at its limit after {cases} cases, with an error of up to "
            "{error:.2%} on a mean where {tolerance:.2%} was asked for."
        )
    keys = {"to": 'method = "converged"', "grid": "points, weight_share", "samples": "samples"}
    hints = {name: key_hint(key) for name, key in keys.items()}
    figures = {"cases": propagation.cases, "error": propagation.error, "tolerance": propagation.settings.tolerance}
    return (Text(vi, en, **figures, **hints),)
