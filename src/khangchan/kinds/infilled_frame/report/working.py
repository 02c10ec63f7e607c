"""The width of a strut and the check for a soft storey, in numbers."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from khangchan.assessment.infill.plane_frame import SOFT_MEAN_RATIO, SOFT_RATIO
from khangchan.kinds.infilled_frame.analysis.models import MODELS, Analysis
from khangchan.kinds.infilled_frame.results import InfilledFrameResults
from khangchan.parts.building.infill.report import STRUT_SOURCES
from khangchan.parts.sources import publication
from khangchan.parts.words import STOREY, VERDICT, verdict_at_mean
from khangchan.report.conclusion import without_empty_columns
from khangchan.report.document import Block, Calculation, Cell, Column, Paragraph, Table, Verdict
from khangchan.structures.infill.struts import LARGEST_OPENING_SHARE, opening_factor, relative_stiffness
from khangchan.text import Text

_ASCE = publication("ASCE 7-16", Text("Bảng 12.3-2: tiêu chí tầng mềm", "Table 12.3-2: the criteria of a soft storey"))
SYMBOLS = {
    "θ": Text("góc nghiêng của đường chéo ô chèn", "the slope of the panel's diagonal"),
    "L~inf~": Text("chiều dài thông thủy của ô chèn, m", "the panel's clear length, m"),
    "h~inf~": Text("chiều cao thông thủy của ô chèn, m", "its clear height, m"),
    "r~inf~": Text("chiều dài đường chéo của ô chèn, m", "the length of its diagonal, m"),
    "λ": Text("độ cứng tương đối của ô chèn so với cột", "the panel's stiffness relative to the column's"),
    "E~m~": Text("mô đun của khối xây theo đường chéo, MPa", "the brickwork's modulus along the diagonal, MPa"),
    "t": Text("chiều dày tường chèn, m", "the infill's thickness, m"),
    "E": Text("mô đun đàn hồi của khung, MPa", "the frame's modulus, MPa"),
    "I~c~": Text("mô men quán tính của cột, đã nhân hệ số độ cứng, m⁴", "the column's inertia, with its factor, m⁴"),
    "h~c~": Text("chiều cao tầng, m", "the storey's height, m"),
    "a": Text("chiều rộng thanh chống khi không có lỗ mở", "the strut's width with no opening"),
    "α": Text("tỷ lệ diện tích lỗ mở trong ô chèn", "the share of the panel that is open"),
    "R": Text("hệ số giảm do lỗ mở", "the reduction for openings"),
    "a~R~": Text("chiều rộng tính toán của thanh chống", "the width of the strut that is used"),
    "K~i~": Text("độ cứng ngang của tầng đang xét", "the storey's lateral stiffness"),
    "K~i+1~": Text("độ cứng ngang của tầng ngay trên", "that of the storey above"),
    "K~m~": Text("độ cứng ngang trung bình của ba tầng trên", "the mean of the three storeys above"),
    "K~min~": Text("độ cứng tối thiểu để không là tầng mềm", "the least stiffness that is not soft"),
}
_NO_NUMBERS = Text(
    "TCVN 9386, 4.2.3.3(3) yêu cầu độ cứng ngang không thay đổi đột ngột theo chiều cao, nhưng không cho trị số. Ở "
    "đây, theo ASCE 7-16, một tầng là tầng mềm nếu độ cứng của nó dưới {one:.0%} của tầng trên, hoặc dưới {three:.0%} "
    "trung bình của ba tầng trên, trong bất kỳ mô hình nào.",
    "TCVN 9386, 4.2.3.3(3) allows no abrupt change of stiffness up the height, but gives no figure. Here, after "
    "ASCE 7-16, a storey is soft if in any model it has under {one:.0%} of the stiffness of the storey above, or under "
    "{three:.0%} of the mean of the three above.",
    one=SOFT_RATIO,
    three=SOFT_MEAN_RATIO,
)


class Softness(NamedTuple):
    """A storey, from 0, in the model in which it is softest."""

    storey: int
    model: str
    code: float
    mean: float | None  # where it decides

    @property
    def worst(self) -> float:
        return self.mean or self.code

    @property
    def verdict(self) -> Verdict:
        return verdict_at_mean(self.code <= 1, self.worst <= 1)


def softest(results: InfilledFrameResults) -> list[Softness]:
    def of(storey: int, model: str) -> Softness:
        code, spread = (
            float(results.models[model].softness[storey]),
            results.uncertain.get(f"{model}.softness.{storey}"),
        )
        return Softness(storey, model, code, spread.mean if spread and spread.mean > max(code, 1) else None)

    storeys = range(len(results.bare.softness))
    return [max((of(storey, model) for model in MODELS), key=lambda each: each.worst) for storey in storeys]


def softness_blocks(results: InfilledFrameResults) -> Iterator[Block]:
    if not (found := softest(results)):
        return
    columns = [
        Column(STOREY, number_format="d"),
        Column(Text("Mô hình bất lợi nhất", "Worst model")),
        *(Column(Text(symbol), "kN/mm", ".1f") for symbol in ("K~i~", "K~min~")),
        Column(Text("K~min~/K~i~"), number_format=".2f"),
        Column(Text("Tỷ số trung bình, xét độ bất định", "Its mean, with the uncertainty"), number_format=".2f"),
        Column(VERDICT),
    ]
    rows: list[list[Cell]] = [
        [each.storey + 1, MODELS[each.model], K, each.code * K, each.code, each.mean, each.verdict]
        for each in reversed(found)
        for K in [abs(float(results.models[each.model].storey_stiffnesses[each.storey])) / 1000]
    ]
    yield from (_ASCE, Paragraph(_NO_NUMBERS), _soft_step(results, max(found, key=lambda each: each.worst)))
    yield without_empty_columns(Table(Text("Kiểm tra tầng mềm", "The check for soft storeys"), columns, rows))


def _soft_step(results: InfilledFrameResults, found: Softness) -> Calculation:
    own, *above = (np.abs(results.models[found.model].storey_stiffnesses[found.storey :][:4]) / 1000).tolist()
    values = {"one": SOFT_RATIO, "three": SOFT_MEAN_RATIO, "K": own, "least": found.code * own}
    values |= dict(zip("abc", above, strict=False))
    formula, numbers = "{one}·K~i+1~", "{one}·{a}"
    if len(above) == 3:
        formula, numbers = "max({one}·K~i+1~; {three}·K~m~)", "max({one}·{a}; {three}·({a} + {b} + {c})/3)"
    sign = "≥" if found.code <= 1 else "<"
    return Calculation(
        Text(
            "Tầng {n}, mô hình “{model}”",
            "Storey {n}, in the model “{model}”",
            n=found.storey + 1,
            model=MODELS[found.model],
        ),
        Text(f"K~min~ = {formula}; K~i~ ≥ K~min~", **values),
        Text(f"K~min~ = {numbers} = {{least}} kN/mm; K~i~ = {{K}} kN/mm {sign} {{least}} kN/mm", **values),
        _ASCE.code,
        found.verdict,
    )


def strut_steps(analysis: Analysis) -> Iterator[Block]:
    """Of the strut that carries most."""
    frame, strut = analysis.frame, analysis.struts.struts[int(analysis.struts.compressions.max(axis=1).argmax())]
    panel = strut.panel
    sizes = {
        "length": strut.length,
        "height": strut.height,
        "thickness": panel.brickwork.thickness,
        "E_infill": strut.modulus,
        "E_frame": frame.E,
        "I_column": frame.stiffness_factor * frame.columns[panel.storey].I33,
    }
    values = {
        **sizes,
        "lam": relative_stiffness(**sizes),
        "r": math.hypot(strut.length, strut.height),
        "slope": math.degrees(math.atan2(strut.height, strut.length)),
        "h": float(frame.storey_heights[panel.storey]),
        "a": strut.solid_width,
        "k": 0.175,
        "p": 0.4,
    }
    yield from STRUT_SOURCES
    yield Calculation(
        Text("Chiều rộng thanh chống ở {panel}", "Width of the strut at {panel}", panel=panel.name),
        Text(
            "r~inf~ = √(L~inf~^2^ + h~inf~^2^); θ = arctan(h~inf~/L~inf~); "
            "λ = (E~m~·t·sin(2·θ)/(4·E·I~c~·h~inf~))^1/4^; a = {k}·r~inf~/(λ·h~c~)^{p}^",
            **values,
        ),
        Text(
            "r~inf~ = √({length}^2^ + {height}^2^) = {r} m; θ = arctan({height}/{length}) = {slope}°; "
            "λ = ({E_infill}·{thickness}·sin(2·{slope}°)/(4·{E_frame}·{I_column}·{height}))^1/4^ = {lam} 1/m; "
            "a = {k}·{r}/({lam}·{h})^{p}^ = {a:.3f} m",
            **values,
        ),
        "FEMA 356, (7-14)",
    )
    if 0 < (share := strut.opening_share) < LARGEST_OPENING_SHARE:
        own = {"k": 0.6, "m": 1.6, "x": share, "R": opening_factor(share), "a": strut.solid_width, "w": strut.width}
        yield Calculation(
            Text("Giảm chiều rộng do lỗ mở", "The reduction for openings"),
            Text("R = {k}·α^2^ − {m}·α + 1; a~R~ = R·a", **own),
            Text("R = {k}·{x}^2^ − {m}·{x} + 1 = {R}; a~R~ = {R}·{a:.3f} = {w:.3f} m", **own),
            "Al-Chaar (2002)",
        )
