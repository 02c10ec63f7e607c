"""One beam, step by step."""

from collections.abc import Iterator

import numpy as np

from khangchan.assessment.members import beams
from khangchan.assessment.members.beams import THROUGH, Layer
from khangchan.assessment.members.design import FrameDesign
from khangchan.assessment.members.hoops import Hoops
from khangchan.assessment.members.results import ByMember
from khangchan.assessment.members.sections import FULL
from khangchan.assessment.members.sections import Section as Design
from khangchan.assessment.members.stations import M3, V2
from khangchan.assessment.resistance.bending import compression_zone
from khangchan.codes.concrete import EN
from khangchan.codes.en1992.materials import eta
from khangchan.kinds.building.report.members.working import (
    BASIC,
    CM2,
    LOAD,
    LOAD_CASES,
    MM,
    against,
    as_drawn,
    other_checks,
    shear_words,
    step,
    trial_steel,
)
from khangchan.parts.words import RESULT, verdict
from khangchan.report.document import Block, Calculation, Cell, Column, Paragraph, Section, Table
from khangchan.report.figures import Band, Figure, Line, Mark, Plot, series
from khangchan.structures.layout.profiles import written_bars, written_hoops
from khangchan.text import Text
from khangchan.units import MPA

_PLACES = (
    Text("Mô men âm ở gối", "Hogging"),
    Text("Mô men dương ở gối", "Sagging at the supports"),
    Text("Mô men dương trong nhịp", "Sagging in the span"),
)
_EN_BENDING = Text(
    "M~Ed~ ≤ M~Rd~ = η·f~cd~·b·x·(d − x/2) + σ′~s~·A′~s~·(d − d′); η·f~cd~·b·x + σ′~s~·A′~s~ = σ~s~·A~s~"
)
_TCVN_BENDING = Text(
    "M~Ed~ ≤ M~Rd~ = R~b~·b·x·(h~0~ − x/2) + σ′~s~·A′~s~·(h~0~ − a′); "
    "x = min((R~s~·A~s~ − σ′~s~·A′~s~)/(R~b~·b); ξ~R~·h~0~)"
)
_NO_MECHANISM = Text(
    "Ở đầu không tựa lên cột hoặc vách, M~i,d~ lấy theo phân tích (5.4.2.2(2)c); ở đầu kia, nó không vượt mô men đàn "
    "hồi.",
    "At an end on no column or wall M~i,d~ is that of the analysis (5.4.2.2(2)c); at the other it is at most the "
    "elastic moment.",
)


def beam_working(members: ByMember, span: int) -> Section:
    design, section = members.design, members.design.sections[span]
    assert section is not None and section.steel.hoops and section.steel.legs
    steel = section.steel
    described = Text(
        "Tiết diện {b:.0f} × {h:.0f} mm, nhịp thông thủy {clear:.2f} m. Tại gối, thép trên {top} và thép dưới "
        "{bottom}; giữa nhịp, thép dưới {span}. Cốt đai ở đầu dầm {hoops}, {legs} nhánh.{trial}",
        "The section is {b:.0f} × {h:.0f} mm, over a clear span of {clear:.2f} m. At the supports it has {top} on top "
        "and {bottom} below, and {span} below in the span. Its end hoops are {hoops}, with {legs} legs.{trial}",
        b=MM * section.width,
        h=MM * section.depth,
        clear=design.spans.clear[span],
        top=as_drawn(written_bars(steel.top or ())),
        bottom=as_drawn(written_bars(steel.bottom or ())),
        span=as_drawn(written_bars(steel.span or steel.bottom or ())),
        hoops=as_drawn(written_hoops(*section.steel.hoops)),
        legs=section.steel.legs[0],
        trial=trial_steel(design, span),
    )
    name = Text("dầm {name}", "beam {name}", name=members.span_names[span])
    blocks: list[Block] = [Paragraph(described), _forces(design, span, name), _envelopes(design, span)]
    blocks += [*_bending(design, span, section), *_shear(design, span, section)]
    blocks += other_checks(design, span, name, ("beam_hogging", "beam_sagging", "beam_shear"))
    return Section(Text("Tính toán {name}", "Working of {name}", name=name), blocks)


def _forces(design: FrameDesign, span: int, member: Text) -> Table:
    forces, own = design.forces, np.flatnonzero(design.forces.stations.span == span)
    middle = own[np.abs(forces.stations.share[own] - 0.5).argmin()]
    at = [own[0], middle, own[-1], own[0], own[-1]], [M3, M3, M3, V2, V2]
    values = forces.gravity, *forces.seismic, forces.basic
    rows: list[list[Cell]] = [[name, *each[at].tolist()] for name, each in zip(LOAD_CASES, values, strict=True)]
    moments = Text("M, mép trái", "M, left face"), Text("M, giữa", "M, middle"), Text("M, mép phải", "M, right face")
    shears = Text("V, mép trái", "V, left face"), Text("V, mép phải", "V, right face")
    columns = [*(Column(each, "kN·m", ".1f") for each in moments), *(Column(each, "kN", ".1f") for each in shears)]
    return Table(Text("Nội lực của {name}", "The forces in {name}", name=member), [LOAD, *columns], rows)


def _envelopes(design: FrameDesign, span: int) -> Figure:
    forces, own = design.forces, design.forces.stations.span == span
    x, peak = forces.stations.share[own] * design.spans.clear[span], forces.leading[:, own].max(axis=0)
    plots = []
    for force, label in ((M3, Text("−M (kN·m)")), (V2, Text("−V (kN)"))):
        gravity, basic = -forces.gravity[own, force], -forces.basic[own, force]
        band = Band(x, gravity - peak[:, force], gravity + peak[:, force], Text("G + ψ~2~·Q ± E"), series(0))
        marks: list[Mark] = [band, Line(x, gravity, LOAD_CASES[0], series(0)), Line(x, basic, BASIC, series(1))]
        plots.append(Plot(marks, Text("Từ mép gối trái (m)", "From the left face (m)"), label))
    caption = Text(
        "Biểu đồ bao mô men, vẽ về phía thớ căng, và lực cắt", "Envelopes of moment, on the tension side, and shear"
    )
    return Figure(caption, plots, columns=2, row_height=5.5)


def _bending(design: FrameDesign, span: int, section: Design) -> Iterator[Block]:
    demands, (top, bottom, in_span), s = design.beams.demands, beams.placed(section), section.strengths
    layers = (top, bottom), (bottom, top), (in_span, Layer(THROUGH * top.area, top.offset))
    (area, offset), (other, inset) = np.array(layers).transpose(1, 2, 0)
    d, resistances = section.depth - offset, np.array(beams.resistances(section))
    moments = np.array([demands.hogging[span], demands.sagging_at_ends[span], demands.sagging[span]])
    x, force = compression_zone(section.width, d, area, other, inset, s)
    stress, by_en = force / other / MPA, s.standard == EN
    figures = {
        Column(Text("A~s~"), "cm²", ".2f"): CM2 * area,
        Column(Text("A′~s~"), "cm²", ".2f"): CM2 * other,
        Column(Text("d" if by_en else "h~0~"), "mm", ".0f"): MM * d,
        Column("x", "mm", ".1f"): MM * x,
        Column(Text("σ′~s~"), "MPa", ".1f"): stress,
        Column(Text("M~Ed~"), "kN·m", ".1f"): moments,
        Column(Text("M~Rd~"), "kN·m", ".1f"): resistances,
    }
    at, passes = int((moments / resistances).argmax()), (moments <= FULL * resistances).tolist()
    numbers = Text(
        "M~Rd~ = {strength:.2f} × {b:.0f} × {x:.1f} × ({d:.0f} − {x:.1f}/2) {sign} {stress:.1f} × {other:.0f} × "
        "({d:.0f} − {inset:.0f}) = {MR:.1f} kN·m; M~Ed~ = {M:.1f} kN·m {holds} M~Rd~",
        strength=s.fcd / MPA * (eta(s.fck / MPA) if by_en else 1.0),
        b=MM * section.width,
        x=MM * x[at],
        d=MM * d[at],
        sign="−" if stress[at] < 0 else "+",
        stress=abs(stress[at]),
        other=MM**2 * other[at],
        inset=MM * inset[at],
        MR=resistances[at],
        M=moments[at],
        holds=against(moments[at], resistances[at]),
    )
    title = Text(
        "Khả năng chịu uốn của tiết diện bất lợi nhất: {place}",
        "Bending resistance: {place}",
        place=Text(_PLACES[at].vi.lower(), _PLACES[at].en.lower()),
    )
    note = Text(
        "Thay số theo MPa và mm, kết quả đổi ra kN·m. M~Ed~ đã kể phần do lực kéo dọc trục, nếu có.",
        "In MPa and mm, with the result in kN·m. M~Ed~ includes the share of any axial tension.",
    )
    formula = _EN_BENDING if by_en else _TCVN_BENDING
    yield step(design, span, "beam_sagging" if at else "beam_hogging", title, formula, numbers, note)
    rows = zip(_PLACES, np.column_stack([*figures.values()]).tolist(), map(verdict, passes), strict=True)
    yield Table(
        Text("Kiểm tra chịu uốn của các tiết diện", "The sections in bending"),
        [Column(Text("Tiết diện", "Section")), *figures, Column(RESULT)],
        [[place, *row, judged] for place, row, judged in rows],
    )


def _shear(design: FrameDesign, span: int, section: Design) -> Iterator[Calculation]:
    own, hoops = design.beams.take(np.array([span])), Hoops.of(section.steel)
    if own.capacity_shear[0, 0] > 0:
        terms = design.beam_shear
        moments, simple, sense = terms.moments[span], terms.simple[span, 0], int(terms.by_sense[span, 0].argmax())
        yield Calculation(
            Text("Lực cắt thiết kế theo khả năng", "Capacity shear"),
            Text("V~Ed~ = V~G~ + (M~1,d~ + M~2,d~)/l~cl~; M~i,d~ = M~Rb,i~·min(1; ΣM~Rc~/ΣM~Rb~)"),
            Text(
                "V~Ed~ = {simple:.1f} + ({first:.1f} + {second:.1f})/{clear:.2f} = {V:.1f} kN",
                simple=simple[sense],
                first=moments[0, sense],
                second=moments[1, 1 - sense],
                clear=terms.clear[span],
                V=own.capacity_shear[0, 0],
            ),
            "5.4.2.2, (5.8)",
            note="" if design.joints.supported[span].all() else _NO_MECHANISM,
        )
    resisted, d = beams.shear(section, hoops, 0)
    words = shear_words(section, resisted, float(hoops.area_per_length[0, 0]), section.width, d, own.design_shear[0, 0])
    yield step(design, span, "beam_shear", Text("Khả năng chịu cắt", "Shear resistance"), *words)
