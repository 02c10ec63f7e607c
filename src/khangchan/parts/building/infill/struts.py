"""The tested struts of a building in words: their method, their strengths, and where they are outside the tests."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from khangchan.parts.sources import publication
from khangchan.report.document import Block, Calculation, Cell, Column, Paragraph, Table
from khangchan.structures.infill import strength
from khangchan.structures.infill.panels import Panel
from khangchan.structures.infill.strength import Mode, Quantity, measures, panel_strength
from khangchan.structures.infill.struts import opening_factor
from khangchan.structures.rc_frame.struts import FRICTION_RESIDUAL, RESIDUAL
from khangchan.text import Text, first_few, join

MODE_NAMES: Mapping[Mode, Text] = {
    "sliding": Text("trượt mạch vữa", "bed-joint sliding"),
    "diagonal-cracking": Text("nứt chéo", "diagonal cracking"),
    "corner-crushing": Text("ép vỡ góc", "corner crushing"),
    "diagonal-crushing": Text("nén vỡ dải chéo", "diagonal crushing"),
}
_QUANTITIES: Mapping[Quantity, Text] = {
    "strength": Text("cường độ nén (MPa)", "compressive strength (MPa)"),
    "aspect": Text("tỷ số chiều cao trên chiều dài", "height over length"),
    "slenderness": Text("tỷ số chiều cao trên chiều dày", "height over thickness"),
}
STRUT_SYMBOLS = {
    "V": Text("lực ngang làm ô chèn phá hoại", "the level force at which the panel fails"),
    **{
        f"V~{number}~": Text("lực ngang gây {mode}", "that for {mode}", mode=mode)
        for number, mode in enumerate(MODE_NAMES.values(), 1)
    },
    "θ": Text("góc nghiêng của đường chéo ô chèn", "the slope of the panel's diagonal"),
    "f~m~": Text("cường độ chịu nén của khối xây", "the masonry's compressive strength"),
    "f~ws~": Text("cường độ chịu cắt khi nứt chéo, tính bằng MPa", "its strength in diagonal cracking, in MPa"),
    "f~v~": Text("cường độ chịu cắt đã cho của khối xây", "its given shear strength"),
    "A": Text(
        "diện tích tiết diện ngang của ô chèn, đã giảm theo lỗ mở", "the panel's level section, reduced for openings"
    ),
    "A~n~": Text("diện tích tiết diện thực nhỏ nhất", "its least net section"),
    "R~1~": Text("hệ số giảm do lỗ mở", "the factor for openings"),
    "t": Text("chiều dày ô chèn", "the panel's thickness"),
    "l": Text("chiều dài thông thủy của ô chèn", "its clear length"),
    "λ~h~": Text(
        "độ cứng tương đối giữa ô chèn và cột, theo Mainstone", "Mainstone's relative stiffness of panel and column"
    ),
}
_BERTOLDI = publication(
    "Bertoldi, Decanini, Gavarini (1993)", Text("bốn dạng phá hoại của ô chèn", "the four modes in which infill fails")
)
_METHOD = Text(
    "Mỗi ô chèn là hai thanh chống chỉ chịu nén, lắp sau tải trọng đứng. Độ bền là giá trị nhỏ nhất của bốn dạng phá "
    "hoại (Bertoldi và cộng sự, 1993), hiệu chỉnh theo thí nghiệm khung chèn đặc với độ phân tán {beta}. Độ cứng theo "
    "Mainstone là độ cứng cát tuyến tới đỉnh. Khi chuyển vị ngang tương đối bằng {drift:.2%} chiều cao tầng, ô chèn "
    "còn {rubs:.0%} độ bền, hoặc {crushed:.0%} nếu khối xây bị vỡ.",
    "Each panel is two compression-only struts, fitted after gravity. Its strength is the least of four modes "
    "(Bertoldi et al., 1993), calibrated on tested frames with solid infill, with a scatter of {beta}. Mainstone's "
    "stiffness is the secant to the peak. At a drift of {drift:.2%}, {rubs:.0%} of the strength is left, or "
    "{crushed:.0%} if the masonry crushes.",
    beta=strength.DISPERSION,
    drift=strength.LIMIT_STATES[-1].drift,
    rubs=FRICTION_RESIDUAL,
    crushed=RESIDUAL,
)
_MOST_NAMED = 3
_MOST_ROWS = 30


@dataclass(frozen=True)
class StrutResults:
    panel: str
    failure: Mode
    shear: float  # level
    by_mode: Mapping[Mode, float]


def strut_results(panels: Sequence[Panel]) -> tuple[StrutResults, ...]:
    pairs = ((each.name, panel_strength(each)) for each in panels)
    return tuple(StrutResults(name, found.mode, found.shear, found.by_mode) for name, found in pairs)


def strut_blocks(panels: Sequence[Panel]) -> list[Block]:
    """The method, a row for each group of like panels, and the working of the commonest."""
    groups: dict[tuple[float, ...], list[Panel]] = {}
    for each in panels:
        groups.setdefault(tuple(round(V, 1) for V in panel_strength(each).by_mode.values()), []).append(each)
    alike = sorted(groups.values(), key=len, reverse=True)
    return [Paragraph(_METHOD), _table(alike), _working(alike[0][0]), _BERTOLDI] if alike else []


def strut_warnings(panels: Sequence[Panel]) -> Iterator[Text]:
    for quantity, (least, most) in strength.TESTED.items():
        values = {each.name: measures(each)[quantity] for each in panels}
        if outside := [name for name, value in values.items() if not least <= round(value, 2) <= most]:
            yield Text(
                "Độ bền thanh chống được ngoại suy ở {count} ô chèn: {quantity} của {name} là {value:.3g}, còn các thí "
                "nghiệm nằm trong khoảng {least} đến {most}.",
                "The struts' strength is extrapolated in {count} of the infill panels: the {quantity} of {name} is "
                "{value:.3g}, and the tests run from {least} to {most}.",
                count=len(outside),
                quantity=_QUANTITIES[quantity],
                name=outside[0],
                value=values[outside[0]],
                least=least,
                most=most,
            )


def _table(alike: Sequence[Sequence[Panel]]) -> Table:
    columns = [
        Column(Text("Ô chèn", "Panels")),
        Column(Text("Số ô", "Count")),
        *(Column(name, "kN", ".0f") for name in MODE_NAMES.values()),
        Column(Text("Dạng phá hoại", "Fails by")),
    ]
    rows: list[list[Cell]] = []
    for group in alike[:_MOST_ROWS]:
        found, names = panel_strength(group[0]), join(first_few((each.name for each in group), _MOST_NAMED), ", ")
        rows.append([names, len(group), *(found.by_mode[mode] for mode in MODE_NAMES), MODE_NAMES[found.mode]])
    note = Text(
        "Bảng chỉ có {most} nhóm đông nhất trong {n} nhóm.", "{most} of the {n} groups.", most=_MOST_ROWS, n=len(alike)
    )
    caption = Text("Độ bền chịu lực ngang của ô chèn", "The infill's strength against a level force")
    return Table(caption, columns, rows, note if len(alike) > _MOST_ROWS else "")


def _working(panel: Panel) -> Calculation:
    found, given = panel_strength(panel), panel.masonry.shear_strength
    shear_modes = (
        Text("V~1~ = f~v~·A~n~; V~2~ = max({a}·f~ws~; f~v~)·A", a=0.6)
        if given
        else Text(
            "V~1~ = ({a}·sin θ + {b}·cos θ)·{c}·f~ws~·A~n~; V~2~ = {d}·f~ws~·A",
            a=1.2,
            b=0.45,
            c=strength.BOND_SHARE,
            d=0.6,
        )
    )
    return Calculation(
        Text("Độ bền của ô chèn {name}", "The strength of panel {name}", name=panel.name),
        Text(
            "V = min(V~1~; V~2~; V~3~; V~4~); {shear}; V~3~ = {c}·{a}·sin θ·cos θ·f~m~·A/λ~h~^{n}^; "
            "V~4~ = {c}·{b}·tan θ·f~m~·A/λ~h~; "
            "f~ws~ = {k}·f~m~^1/3^; A = R~1~·t·l",
            shear=shear_modes,
            a=1.12,
            n=0.88,
            b=1.16,
            c=strength.CRUSHING_FACTOR,
            k=strength.SHEAR_FACTOR,
        ),
        Text(
            "f~m~ = {fm} MPa{fv}; tan θ = {h:.2f}/{l:.2f}; t = {t:.3f} m; R~1~ = {R:.2f}; A~n~ = {An:.3f} m²; "
            "λ~h~ = {lh:.2f}; V = min({each}) = {V:.0f} kN",
            fm=panel.masonry.strength,
            fv=Text("; f~v~ = {fv} MPa", fv=given) if given else "",
            h=panel.height,
            l=panel.length,
            t=panel.thickness,
            R=opening_factor(panel.open_share),
            An=panel.net_area,
            lh=panel.relative_stiffness,
            each=join(Text("{V:.0f}", V=V) for V in found.by_mode.values()),
            V=found.shear,
        ),
        "Bertoldi, Decanini, Gavarini (1993)",
        note=Text(
            "Với cường độ tính bằng MPa và diện tích bằng m², các công thức cho lực bằng MN; kết quả đã đổi ra kN. Hệ "
            "số {k} của f~ws~ và hệ số {c} của V~3~, V~4~ được hiệu chỉnh theo thí nghiệm.",
            "With strengths in MPa and areas in m² the formulas give MN; the results are in kN. The {k} of f~ws~ and "
            "the {c} of V~3~ and V~4~ are fitted to tests.",
            k=strength.SHEAR_FACTOR,
            c=strength.CRUSHING_FACTOR,
        ),
    )
