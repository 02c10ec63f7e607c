"""One column, step by step."""

from collections.abc import Iterator

import numpy as np

from khangchan.assessment.members import columns
from khangchan.assessment.members.columns import Columns
from khangchan.assessment.members.demands import SEISMIC
from khangchan.assessment.members.design import FrameDesign
from khangchan.assessment.members.hoops import Hoops
from khangchan.assessment.members.results import ByMember
from khangchan.assessment.members.sections import Section as Design
from khangchan.assessment.members.stations import M2, M3, V2, V3, N
from khangchan.codes.tcvn9386 import ductility
from khangchan.kinds.building.report.members.schedule import utilisation_cell
from khangchan.kinds.building.report.members.working import (
    BASIC,
    LOAD,
    LOAD_CASES,
    MM,
    as_drawn,
    other_checks,
    shear_words,
    step,
    trial_steel,
)
from khangchan.parts.words import UTILISATION
from khangchan.report.document import Block, Calculation, Cell, Column, Paragraph, Section, Table
from khangchan.report.figures import Figure, Line, Mark, Plot, Points
from khangchan.structures.layout.profiles import written_bars, written_hoops
from khangchan.text import Text
from khangchan.units import MPA

_LOAD_POINTS = (
    BASIC,
    *(
        Text(f"{vi}, N~{n}~", f"{vi.replace(',', '.')}, N~{n}~")
        for vi in ("X + 0,3Y", "0,3X + Y")
        for n in ("max", "min")
    ),
)
_SHOWN = ("axial_ratio", "column_bending", "column_shear", "strong_column", "confinement")


def column_working(members: ByMember, span: int) -> Section:
    design, section = members.design, members.design.sections[span]
    assert section is not None and section.steel.hoops and section.steel.legs
    own = design.columns.take(np.array([span]))
    described = Text(
        "Tiết diện {size} mm, chiều dài thông thủy {clear:.2f} m. Cốt thép dọc {bars} (hàm lượng {rho:.2%}). Cốt đai "
        "ở đầu cột {hoops}{legs}.{trial}",
        "The section is {size} mm, over a clear length of {clear:.2f} m. Its bars are {bars} (ρ = {rho:.2%}), and its "
        "end hoops {hoops}{legs}.{trial}",
        size=f"Ø{MM * section.depth:.0f}"
        if section.circular
        else f"{MM * section.width:.0f} × {MM * section.depth:.0f}",
        clear=design.spans.clear[span],
        bars=as_drawn(written_bars(section.steel.bars or ())),
        rho=columns.steel_ratio(section),
        hoops=as_drawn(written_hoops(*section.steel.hoops)),
        legs=""
        if section.circular
        else Text(", {n} nhánh", ", with {n} legs", n="×".join(map(str, section.steel.legs))),
        trial=trial_steel(design, span),
    )
    name = Text("cột {name}", "column {name}", name=members.span_names[span])
    blocks: list[Block] = [Paragraph(described), _forces(design, span, name), *_axial(design, span, section, own)]
    blocks += [
        *_bending(design, span, section, own),
        *_strong_column(design, span),
        *_shear(design, span, section, own),
    ]
    blocks += [*_confinement(design, span, section, own), *other_checks(design, span, name, _SHOWN)]
    return Section(Text("Tính toán {name}", "Working of {name}", name=name), blocks)


def _forces(design: FrameDesign, span: int, member: Text) -> Table:
    forces, (foot, head) = design.forces, design.forces.stations.tips[span]
    at = [foot] * 5 + [head] * 2, [N, V2, V3, M3, M2, M3, M2]
    values = forces.gravity, *forces.seismic, forces.basic
    rows: list[list[Cell]] = [[name, *each[at].tolist()] for name, each in zip(LOAD_CASES, values, strict=True)]
    ends = ("chân", "foot"), ("đỉnh", "head")
    moments = [
        Column(Text(f"{name}, {vi}", f"{name}, {en}"), "kN·m", ".1f") for vi, en in ends for name in ("M3", "M2")
    ]
    headings = [LOAD, *(Column(name, "kN", ".1f") for name in ("N", "V2", "V3")), *moments]
    return Table(
        Text("Nội lực của {name} tại mép dầm", "The forces in {name} at the beams' faces", name=member), headings, rows
    )


def _axial(design: FrameDesign, span: int, section: Design, own: Columns) -> Iterator[Calculation]:
    nu, limit = design.findings["axial_ratio"][span].tolist()
    if np.isfinite(limit):
        numbers = Text(
            "ν~d~ = {N:.1f}/({area:.4f} × {fcd:.2f} × 10^3^) = {nu:.3f}",
            N=own.demands.axial[0, SEISMIC].max(),
            area=section.area,
            fcd=section.strengths.fcd / MPA,
            nu=nu,
        )
        formula = Text("ν~d~ = N~Ed~/(A~c~·f~cd~) ≤ {limit}", limit=limit)
        yield step(design, span, "axial_ratio", Text("Lực dọc tương đối", "Normalised axial force"), formula, numbers)


def _bending(design: FrameDesign, span: int, section: Design, own: Columns) -> Iterator[Block]:
    ratios, axial = columns.bending_ratios(section, own)[0], own.demands.axial[0]
    moments = columns.design_moments(section, own)[0, np.arange(len(axial)), ratios.argmax(axis=1)]
    moments, ratios = np.where(np.isfinite(moments), moments, np.nan), ratios.max(axis=1)
    table, rho = columns.surface(section), columns.steel_ratio(section)
    angles, sizes = np.nan_to_num(np.arctan2(moments[:, 1], moments[:, 0])), np.hypot(*moments.T)
    numbers = np.column_stack([axial, own.demands.moments[0], moments, table.moment(rho, axial, angles)]).tolist()
    of_moments = [Column(Text(each), "kN·m", ".1f") for each in ("M3", "M2", "M3~Ed~", "M2~Ed~", "M~Rd~")]
    yield Table(
        Text("Nén lệch tâm xiên", "Biaxial bending with axial force"),
        [Column(Text("Tổ hợp", "Combination")), Column("N", "kN", ".1f"), *of_moments, Column(UTILISATION)],
        [
            [name, *(None if np.isnan(each) else each for each in row), utilisation_cell(ratio)]
            for name, row, ratio in zip(_LOAD_POINTS, numbers, ratios.tolist(), strict=True)
        ],
        Text(
            "M3~Ed~ và M2~Ed~ đã kể độ lệch tâm ngẫu nhiên và uốn dọc, với chiều dài tính toán {first:.2f} m cho M3 "
            "và {second:.2f} m cho M2. M~Rd~ là khả năng chịu uốn tại N theo phương của mô men tổng, tính theo tương "
            "thích biến dạng.",
            "M~Ed~ includes imperfection and slenderness, with l~0~ = {first:.2f} m for M3 and {second:.2f} m for M2. "
            "M~Rd~ is the resistance at N along the resultant moment, by strain compatibility.",
            first=own.buckling_length[0, 0],
            second=own.buckling_length[0, 1],
        ),
    )
    worst, along = int(ratios.argmax()), np.linspace(*table.axial(rho), 60)
    marks: list[Mark] = [
        Line(table.moment(rho, along, angles[worst]), along, Text("Khả năng chịu lực", "Resistance"), "code"),
        Points(sizes, axial, Text("Các tổ hợp", "Combinations"), "limit"),
    ]
    caption = Text("Biểu đồ tương tác theo phương của tổ hợp bất lợi nhất", "Interaction along the worst combination")
    yield Figure(caption, [Plot(marks, "M (kN·m)", "N (kN)", x_range=(0, None))], row_height=6)
    yield step(
        design,
        span,
        "column_bending",
        Text("Khả năng chịu nén lệch tâm xiên", "Resistance to N and M"),
        Text("u ≤ 1"),
        Text("u = {ratio}", ratio=utilisation_cell(ratios[worst]).words),
        Text("Tổ hợp bất lợi nhất: {name}.", "The worst combination: {name}.", name=_LOAD_POINTS[worst]),
    )


def _strong_column(design: FrameDesign, span: int) -> Iterator[Calculation]:
    wanted, sums = design.findings["strong_column"][span] if "strong_column" in design.findings else (np.nan, np.nan)
    if np.isfinite(wanted):
        beams = wanted / ductility.STRONG_COLUMN
        yield step(
            design,
            span,
            "strong_column",
            Text("Cột khỏe dầm yếu, tại nút đỉnh cột", "Strong columns, at its head"),
            Text("ΣM~Rc~ ≥ {factor}·ΣM~Rb~", factor=ductility.STRONG_COLUMN),
            Text(
                "ΣM~Rc~ = {sums:.1f} kN·m; {factor}·ΣM~Rb~ = {factor} × {beams:.1f} = {wanted:.1f} kN·m",
                sums=sums,
                factor=ductility.STRONG_COLUMN,
                beams=beams,
                wanted=wanted,
            ),
            Text(
                "M~Rc~ lấy giá trị nhỏ nhất trong khoảng biến thiên của lực dọc.",
                "M~Rc~ is the least over the range of N.",
            ),
        )


def _shear(design: FrameDesign, span: int, section: Design, own: Columns) -> Iterator[Calculation]:
    hoops, V = Hoops.of(section.steel), own.design_shear[0]
    planes = [columns.shear(section, hoops, own.demands, plane) for plane in (0, 1)]
    plane = int(np.argmax([V[each] / max(planes[each][0].resistance.item(), 1e-9) for each in (0, 1)]))
    if own.capacity_shear[0, plane] > 0:
        yield from _capacity_shears(design, span, plane)
    resisted, bw, d = planes[plane]
    words = shear_words(section, resisted, float(columns.hooped_area(section, hoops, plane)[0]), bw, d, V[plane])
    title = Text("Khả năng chịu cắt theo trục {axis}", "Shear resistance along axis {axis}", axis=plane + 2)
    yield step(design, span, "column_shear", title, *words)


def _capacity_shears(design: FrameDesign, span: int, plane: int) -> Iterator[Calculation]:
    (sway, captive, strut), moments = design.column_shears[:, span, plane], design.column_moments[span, :, plane]
    foot, head = moments[:, moments.sum(axis=0).argmax()]
    strongest, gamma = design.column_resistances[span, :, plane, 1], ductility.GAMMA_RD_COLUMN
    yield Calculation(
        Text("Lực cắt thiết kế theo khả năng", "Capacity shear"),
        Text("V~Ed~ = (M~1,d~ + M~2,d~)/l~cl~; M~i,d~ = {gamma}·M~Rc,i~·min(1; ΣM~Rb~/ΣM~Rc~)", gamma=gamma),
        Text(
            "M~Rc,1~ = {first:.1f} kN·m; M~Rc,2~ = {second:.1f} kN·m; M~1,d~ = {foot:.1f} kN·m; "
            "M~2,d~ = {head:.1f} kN·m; V~Ed~ = ({foot:.1f} + {head:.1f})/{clear:.2f} = {V:.1f} kN",
            first=strongest[0],
            second=strongest[1],
            foot=foot,
            head=head,
            clear=design.joints.free_lengths[span, plane],
            V=sway,
        ),
        "5.4.2.3, (5.9)",
        note=Text(
            "M~Rc,i~ là giá trị lớn nhất theo lực dọc. Ở chân công trình và trên vách, M~i,d~ không "
            "được giảm theo dầm; nơi không có dầm, nó không vượt mô men đàn hồi.",
            "M~Rc,i~ is the greatest over the range of N. At the base and on a wall M~i,d~ is not "
            "reduced for the beams; where no beam frames in, it is at most the elastic moment.",
        ),
    )
    over = "2 × {gamma} × {M:.1f}/{length:.2f}"
    values = {"gamma": gamma, "M": strongest.max()}
    if captive > 0:
        yield Calculation(
            Text("Lực cắt trên đoạn tự do cạnh tường chèn", "Shear over the free length beside infill"),
            Text("V~Ed~ = 2·γ~Rd~·M~Rc~/l~cl~"),
            Text("V~Ed~ = " + over + " = {V:.1f} kN", length=design.infill.free[span, plane], V=captive, **values),
            "5.9(2)",
            note=Text(
                "Ở đây l~cl~ là đoạn cột không được tường chèn giữ.",
                "Here l~cl~ is the length that the infill leaves free.",
            ),
        )
    if strut > 0:
        thrust, contact = design.infill.thrust[span, plane], design.infill.contact[span, plane]
        yield Calculation(
            Text("Lực cắt do thanh chống của tường chèn", "Shear from the infill's strut"),
            Text("V~Ed~ = min(V~Rw~; 2·γ~Rd~·M~Rc~/l~c~)"),
            Text(
                "V~Ed~ = min({thrust:.1f}; " + over + ") = {V:.1f} kN", thrust=thrust, length=contact, V=strut, **values
            ),
            "5.9(4)",
        )


def _confinement(design: FrameDesign, span: int, section: Design, own: Columns) -> Iterator[Calculation]:
    wanted, provided = design.findings["confinement"][span] if section.ductile else (0.0, 0.0)
    if wanted > 0:
        core, s = columns.confinement(section, Hoops.of(section.steel)), section.strengths
        yield step(
            design,
            span,
            "confinement",
            Text("Cốt đai hạn chế biến dạng ở chân cột", "Confinement of the base"),
            Text("α·ω~wd~ ≥ 30·μ~φ~·ν~d~·ε~sy,d~·b~c~/b~0~ − {constant}", constant=0.035),
            Text(
                "α·ω~wd~ = {alpha:.3f} × {omega:.3f} = {provided:.3f}; "
                "30 × {mu:.2f} × {nu:.3f} × {strain:.5f} × {bc:.0f}/{b0:.0f} − {constant} = {wanted:.3f}",
                alpha=core.alpha.item(),
                omega=core.omega.item(),
                provided=provided,
                mu=section.mu_phi,
                nu=columns.nu_d(section, own.demands).item(),
                strain=s.eps_yd,
                bc=MM * core.bc,
                b0=MM * core.b0.item(),
                constant=0.035,
                wanted=wanted,
            ),
        )
