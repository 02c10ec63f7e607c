"""The limits of clause 9 that a house's study has the data for, at the code values and at the means."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from khangchan.assessment.masonry import (
    Construction,
    Measure,
    Rule,
    confinement_measures,
    is_confined,
    material_measures,
    ring_beam_measures,
    wall_measures,
)
from khangchan.codes.tcvn9386 import hazard
from khangchan.codes.tcvn9386 import masonry as clause
from khangchan.kinds.masonry_house.analysis.structure import house_of
from khangchan.kinds.masonry_house.schema import Schema
from khangchan.parts.capacity import Assessment
from khangchan.studyfile.quantities import realise, uncertain_inputs
from khangchan.text import Text, key_hint
from khangchan.units import G

_STRATA = (np.arange(10_000) + 0.5) / 10_000


@dataclass(frozen=True)
class RuleWords:
    name: Text
    sign: str
    clause: Text
    mend: Text
    unit: str = ""
    scale: float = 1.0  # to `unit`
    number_format: str = ".2f"


_TABLE = Text("9.5.1(5), Bảng 9.2", "9.5.1(5), Table 9.2")
_MORE_BARS = Text("Tăng số lượng hoặc đường kính cốt thép.", "Use more or thicker bars.")
RULES: Mapping[Rule, RuleWords] = {
    "acceleration": RuleWords(
        Text("gia tốc nền a~g~·S", "ground acceleration a~g~·S"),
        "≤",
        Text("9.3(3)"),
        Text(
            "Dùng khối xây có cốt thép, hoặc bố trí giằng tường và trụ giằng cho mọi tường{key}.",
            "Use reinforced masonry, or confine every wall with ring beams and tie columns{key}.",
            key=key_hint("ring_beam, tie_columns"),
        ),
        "g",
        1 / G,
        ".3f",
    ),
    "brick": RuleWords(
        Text("cường độ gạch", "brick strength"),
        "≥",
        Text("9.2.2(1)"),
        Text("Dùng gạch mác cao hơn.", "Use stronger bricks."),
        "MPa",
    ),
    "mortar": RuleWords(
        Text("cường độ vữa", "mortar strength"),
        "≥",
        Text("9.2.3(1)"),
        Text("Dùng vữa mác cao hơn.", "Use a stronger mortar."),
        "MPa",
    ),
    "thickness": RuleWords(
        Text("chiều dày tường t~ef~", "thickness t~ef~"),
        "≥",
        _TABLE,
        Text("Tăng chiều dày tường.", "Thicken the walls."),
        "mm",
        1000,
        ".0f",
    ),
    "slenderness": RuleWords(
        Text("độ mảnh h~ef~/t~ef~", "slenderness h~ef~/t~ef~"),
        "≤",
        _TABLE,
        Text(
            "Tăng chiều dày tường, giảm chiều cao tầng, hoặc giữ tường bằng sàn bê tông ở cả hai đầu.",
            "Thicken the walls, lower the storey, or hold them by concrete floors at both ends.",
        ),
    ),
    "pier": RuleWords(
        Text("tỷ số L/h của mảng tường cạnh lỗ mở", "L/h of a pier beside an opening"),
        "≥",
        _TABLE,
        Text(
            "Mở rộng mảng tường, hoặc coi nó là cấu kiện kháng chấn phụ (9.5.1(6)) bằng cách gộp nó vào lỗ mở trong "
            "mô hình.",
            "Widen the pier, or take it as secondary (9.5.1(6)) by modelling it as part of the opening.",
        ),
    ),
    "ring_steel": RuleWords(
        Text("diện tích cốt thép của giằng tường", "the ring beam's steel"),
        "≥",
        Text("9.5.2(2)"),
        _MORE_BARS,
        "mm²",
        1e6,
        ".0f",
    ),
    "tie_side": RuleWords(
        Text("cạnh nhỏ nhất của giằng và trụ", "the ties' least side"),
        "≥",
        Text("9.5.3(3)"),
        Text("Tăng tiết diện của giằng tường và trụ giằng.", "Enlarge the ring beams and tie columns."),
        "mm",
        1000,
        ".0f",
    ),
    "tie_steel": RuleWords(
        Text("diện tích cốt thép của giằng hoặc trụ", "a tie's steel"),
        "≥",
        Text("9.5.3(6)"),
        _MORE_BARS,
        "mm²",
        1e6,
        ".0f",
    ),
    "tie_spacing": RuleWords(
        Text("khoảng cách trụ giằng", "the tie columns' spacing"),
        "≤",
        Text("9.5.3(4)"),
        Text(
            "Bố trí trụ giằng dày hơn{key}.",
            "Put the tie columns closer together{key}.",
            key=key_hint("tie_columns.spacing"),
        ),
        "m",
    ),
    "tie_height": RuleWords(
        Text("khoảng cách đứng giữa các giằng", "the height between ring beams"),
        "≤",
        Text("9.5.3(5)"),
        Text(
            "Bố trí thêm giằng ở lưng chừng tầng; mô hình tính không mô tả được giằng này.",
            "An intermediate ring beam is needed, which the model cannot describe.",
        ),
        "m",
    ),
    "opening": RuleWords(
        Text("diện tích lỗ mở không có trụ hai bên", "an opening with no tie columns beside it"),
        "≤",
        Text("9.5.3(4)"),
        Text(
            "Bố trí trụ giằng ở hai bên lỗ mở{key}.",
            "Put a tie column on either side of it{key}.",
            key=key_hint("tie_columns.beside_openings = true"),
        ),
        "m²",
    ),
}
CONSTRUCTIONS: Mapping[Construction, Text] = {
    "unreinforced": Text("khối xây không có cốt thép", "unreinforced masonry"),
    "confined": Text("khối xây bị hạn chế biến dạng", "confined masonry"),
}


@dataclass(frozen=True)
class LimitCheck:
    rule: Rule
    wall: str | None
    storey: int | None
    value: float
    mean: float | None  # at the means of the inputs, if any is uncertain
    limit: float
    utilisation: float  # the greater of the two
    passes: bool


@dataclass(frozen=True)
class Limits:
    seismicity: hazard.Seismicity | None  # by the greater of ag's code value and mean; None with no action
    checks: tuple[LimitCheck, ...]
    construction: Construction  # whose limits these are

    @property
    def passes(self) -> bool:
        return all(each.passes for each in self.checks)


def check_limits(study: Schema, demand: Assessment | None) -> Limits:
    """A house tied all over is confined. Ties do no harm, so it also passes if it would as unreinforced masonry."""
    unreinforced = _limits_as("unreinforced", study, demand)
    if not is_confined(house_of(study)):
        return unreinforced
    confined = _limits_as("confined", study, demand)
    return unreinforced if unreinforced.passes and not confined.passes else confined


def mean_accelerations(demand: Assessment) -> tuple[float, float]:
    """Of ag and of ag·S."""
    cases, weights = demand.action.parameters(demand.propagation.points), demand.propagation.weights
    return float(np.sum(weights * cases.ag)), float(np.sum(weights * cases.ag * cases.S))


def _limits_as(construction: Construction, study: Schema, demand: Assessment | None) -> Limits:
    """With no action, only what low seismicity asks is applied. Very low seismicity is exempt (3.2.1(5))."""
    seismicity, checks = None, []
    if demand is not None:
        code, (ag, agS) = demand.action.code(), mean_accelerations(demand)
        seismicity = hazard.seismicity(max(float(code.ag), ag))
        nominal, mean = (Measure("acceleration", each, clause.AG_URM) for each in (float(code.ag * code.S), agS))
        if construction == "unreinforced":
            checks.append(_check(nominal, mean if demand.action.variables else None))
    if seismicity == "very low":
        return Limits(seismicity, (), construction)
    inputs = uncertain_inputs({"masonry": study.masonry, "house": study.house})
    means = {key: float(each.variable.quantile(_STRATA).mean()) for key, each in inputs.items()}
    low = seismicity != "normal"
    at_means = _measures(realise(study, means), construction, low) if means else {}
    checks += [_check(each, at_means.get(key)) for key, each in _measures(study, construction, low).items()]
    return Limits(seismicity, tuple(checks), construction)


def _measures(
    study: Schema, construction: Construction, low_seismicity: bool
) -> dict[tuple[Rule, str | None, int | None], Measure]:
    """In low seismicity masonry may follow EN 1996 alone (9.3(2)), and so has no least strengths or steel here."""
    house = house_of(study)
    found = [] if low_seismicity else [*material_measures(study.masonry.brick, study.masonry.mortar)]
    if construction == "confined":
        found += [*wall_measures(house, clause.confined_wall_limits()), *confinement_measures(house)]
    else:
        found += wall_measures(house, clause.wall_limits(low_seismicity))
        found += () if low_seismicity else ring_beam_measures(house)
    return {(each.rule, each.wall, each.storey): each for each in found}


def _check(code: Measure, mean: Measure | None) -> LimitCheck:
    worst = max(code.utilisation, (mean or code).utilisation)
    return LimitCheck(
        code.rule, code.wall, code.storey, code.value, mean.value if mean else None, code.limit, worst, worst <= 1
    )
