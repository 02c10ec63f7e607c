"""The summary, report and workbook of a `masonry-house` study."""

from collections.abc import Iterable, Iterator

import numpy as np

from khangchan.kinds.masonry_house.analysis.assessment import AssessedHouse
from khangchan.kinds.masonry_house.analysis.pushes import dispersion_of
from khangchan.kinds.masonry_house.report.basis import basis_section
from khangchan.kinds.masonry_house.report.damage import damage_section, wall_sheets
from khangchan.kinds.masonry_house.report.limits import limit_section, limit_sheets
from khangchan.kinds.masonry_house.report.out_of_plane import (
    out_of_plane_section,
    out_of_plane_sheets,
    out_of_plane_summary,
)
from khangchan.kinds.masonry_house.report.overview import overview_sections
from khangchan.kinds.masonry_house.report.pushover import pushover_section, pushover_sheets
from khangchan.kinds.masonry_house.report.reruns import rerun_section, sample_table, spread_table
from khangchan.kinds.masonry_house.report.site import action_sections, site_sheet, state_columns, target_section
from khangchan.kinds.masonry_house.report.structure import input_sections
from khangchan.parts.fragility import FRAGILITY_SYMBOLS, fragility_sheets
from khangchan.parts.fragility.report import CURVES, curve_blocks
from khangchan.parts.sources import RECALLED_FORMULAS, publication
from khangchan.report.document import Block, Calculation, Column, Paragraph, Section, Sheet, Table
from khangchan.text import Text, Words, join, key_hint

_MODELS = {
    "tested": Text(
        "khung tương đương, với các mảng tường đã đối chiếu với thí nghiệm",
        "an equivalent frame, whose piers are checked against tests",
    ),
    "published": Text("phần tử màng, theo quy trình đã công bố", "membranes, as published"),
}
_IN_PLANE_ONLY = Text(
    "Các đường cong theo S~d~ chỉ xét sự làm việc trong mặt phẳng tường.",
    "The curves in S~d~ are for the walls' own planes.",
)
_OUT_OF_PLANE_TOO = Text(
    "Phá hoại ngoài mặt phẳng được kể thêm trong các xác suất tại địa điểm và trong kết luận.",
    "Out-of-plane failure enters the probabilities at the site, and the conclusion.",
)
_HAZUS = publication(
    "FEMA, Hazus",
    Text("Độ phân tán của chuyển vị yêu cầu ở chu kỳ ngắn", "The dispersion of the demand at short periods"),
)
_SYMBOLS = {
    **FRAGILITY_SYMBOLS,
    "β~C~": Text(
        "độ phân tán của chuyển vị cực hạn trong các thí nghiệm tường",
        "the scatter of the tested walls' ultimate drifts",
    ),
    "β~D~": Text(
        "độ phân tán của chuyển vị yêu cầu giữa các giản đồ gia tốc", "the scatter of the demand between records"
    ),
}


def summary(house: AssessedHouse) -> list[Words]:
    pushed, (Tx, Ty), model = house.governing, house.modes.fundamental_periods, house.study.analysis.model
    lines: list[Words] = [
        Text("Mô hình{key}: {name}", "The model{key}: {name}", key=key_hint(model), name=_MODELS[model]),
        Text(
            "Chu kỳ: {Tx:.3f} s theo X, {Ty:.3f} s theo Y",
            "Periods: {Tx:.3f} s along X, {Ty:.3f} s along Y",
            Tx=Tx,
            Ty=Ty,
        ),
        Text(
            "Trường hợp bất lợi nhất: {case}; lực cắt đáy lớn nhất {V:.0f} kN ({share:.0%} trọng lượng)",
            "Governing case: {case}; peak base shear {V:.0f} kN ({share:.0%} of the weight)",
            case=pushed.label,
            V=pushed.peak_shear,
            share=pushed.peak_shear / house.model.weight,
        ),
        Text(
            "Trạng thái giới hạn: S~d~ = {Sd} mm; β = {beta:.2f}",
            "Limit states: S~d~ = {Sd} mm; β = {beta:.2f}",
            Sd=join((Text("{x:.2f}", x=1000 * each) for each in pushed.fragility.medians), " / "),
            beta=dispersion_of(house.study).total,
        ),
    ]
    for Sd, row in zip(house.fit.evaluate_at, house.fit.state_probabilities, strict=True):
        lines.append(
            Text(
                "Xác suất tại S~d~ = {Sd} mm: {p}",
                "Probabilities at S~d~ = {Sd} mm: {p}",
                Sd=1000 * Sd,
                p=_chances(house, row),
            )
        )
    lines += out_of_plane_summary(house.out_of_plane) if house.out_of_plane else []
    if house.site:
        demand = house.site.assessment
        lines.append(
            Text(
                "Tại địa điểm ({case}), S~d~ = {Sd:.1f} mm: {p}",
                "At the site ({case}), S~d~ = {Sd:.1f} mm: {p}",
                case=house.site.governing.label,
                Sd=1000 * demand.results.Sd,
                p=_chances(house, demand.results.probabilities),
            )
        )
        if demand.uncertain:
            means = _chances(house, (each.mean for each in demand.probabilities))
            lines.append(Text("Tại địa điểm, xét độ bất định: {p}", "At the site, with uncertainty: {p}", p=means))
    return lines


def _chances(house: AssessedHouse, probabilities: Iterable[float]) -> Text:
    return join(
        Text("{name} {p:.1%}", name=name, p=p) for name, p in zip(house.state_names, probabilities, strict=True)
    )


def sections(house: AssessedHouse) -> list[Section]:
    return [
        *overview_sections(house),
        basis_section(house),
        *input_sections(house),
        *(action_sections(house.site) if house.site else ()),
        limit_section(house),
        pushover_section(house),
        damage_section(house),
        *([target_section(house, house.site)] if house.site else []),
        *([out_of_plane_section(house.out_of_plane)] if house.out_of_plane else []),
        Section(CURVES, list(_curve_blocks(house)), symbols=_SYMBOLS),
        RECALLED_FORMULAS,
        *([rerun_section(house, house.reruns)] if house.reruns else []),
    ]


def sheets(house: AssessedHouse) -> list[Sheet]:
    found = [
        *pushover_sheets(house),
        *fragility_sheets(house.fit),
        *limit_sheets(house.limits),
        *wall_sheets(house),
        *(out_of_plane_sheets(house.out_of_plane) if house.out_of_plane else ()),
    ]
    if house.site:
        found.append(site_sheet(house, house.site))
    if house.reruns:
        found.append(Sheet(Text("Thống kê", "Statistics"), spread_table(house)))
        found.append(Sheet(Text("Các mẫu", "Samples"), sample_table(house, house.reruns)))
    return found


def _curve_blocks(house: AssessedHouse) -> Iterator[Block]:
    if house.out_of_plane:
        yield Paragraph(join([_IN_PLANE_ONLY, *([_OUT_OF_PLANE_TOO] if house.site else [])], " "))
    if (beta := dispersion_of(house.study)).capacity is not None:
        usual = "demand_beta" not in house.study.fragility.model_fields_set
        yield from [_HAZUS] * usual
        yield Calculation(
            Text("Độ phân tán của các đường cong", "The dispersion of the curves"),
            Text("β = √(β~C~^2^ + β~D~^2^)"),
            Text("β = √({capacity:.2f}^2^ + {demand:.2f}^2^) = {total:.2f}", **vars(beta)),
            _HAZUS.code if usual else "",
        )
    yield from curve_blocks(house.fit)
    if house.fit.evaluate_at:
        yield _probability_table(house)


def _probability_table(house: AssessedHouse) -> Table:
    rows = np.column_stack([1000 * np.array(house.fit.evaluate_at), house.fit.state_probabilities]).tolist()
    caption = Text("Xác suất của từng trạng thái hư hỏng", "Probability of each damage state")
    return Table(caption, [Column(Text("S~d~"), "mm"), *state_columns(house)], rows)
