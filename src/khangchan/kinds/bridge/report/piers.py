"""The part of a bridge's report that states its piers: their sections and their materials."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from khangchan.fem.nonlinear.materials import Concrete02, Steel02
from khangchan.kinds.bridge.analysis.structure import confined_core
from khangchan.kinds.bridge.schema import Schema
from khangchan.kinds.bridge.schema.structure import PierTable, SectionTable
from khangchan.parts.capacity.member_words import MANDER, SCOTT
from khangchan.parts.materials.nonlinear import material_tables
from khangchan.parts.materials.section_detail import bars_words, detail_plot, hoops_words
from khangchan.parts.models import MODEL_NAMES
from khangchan.parts.words import HEIGHT, equations
from khangchan.report.document import Block, Calculation, Cell, Column, Section, Table
from khangchan.report.figures import Figure
from khangchan.structures.bridge.bridge import Bridge, Pier
from khangchan.structures.fibre_sections import Circle, Fibres
from khangchan.text import Text, Words, first_few, join
from khangchan.units import MPA

PIER = Text("Trụ", "Pier")
_MOST_NAMED = 6
_ROLES = (
    ("Lớp bảo vệ {names}", "Cover of {names}"),
    ("Lõi {names}", "Core of {names}"),
    ("Cốt dọc {names}", "Bars of {names}"),
)
_SYMBOLS = {
    "f~cc~": Text("cường độ của lõi bê tông bị hạn chế biến dạng, MPa", "strength of the confined core, MPa"),
    "f~c~": Text("cường độ chịu nén trung bình của bê tông, MPa", "mean strength of the concrete, MPa"),
    "f~l~": Text(
        "áp lực ngang hữu hiệu của cốt đai, trung bình nhân của hai phương, MPa",
        "effective pressure of the hoops, the geometric mean of both directions, MPa",
    ),
    "ε~cu~": Text("biến dạng nén vỡ của lõi", "crushing strain of the core"),
    "ρ~s~": Text("hàm lượng thể tích của cốt đai trong lõi", "volume ratio of the hoops in the core"),
    "f~yw~": Text("giới hạn chảy của cốt đai, MPa", "yield strength of the hoops, MPa"),
    "ε~su~": Text("biến dạng của cốt đai ở ứng suất lớn nhất", "strain of the hoops at their peak stress"),
}


class NamedPier(NamedTuple):
    name: str
    table: PierTable
    pier: Pier

    @property
    def bars(self) -> Fibres:
        """As built, since the tested model regroups a ring of them."""
        return (self.pier.concrete or self.pier.section).bars


def named_piers(study: Schema, bridge: Bridge) -> list[NamedPier]:
    """One for each table of the study file."""
    tables = study.bridge.piers
    return [
        NamedPier(f"P{number}" if len(tables) == len(bridge.piers) else f"P1–P{len(bridge.piers)}", table, pier)
        for number, (table, pier) in enumerate(zip(tables, bridge.piers, strict=False), start=1)
    ]


def pier_sections(piers: Sequence[NamedPier]) -> list[Section]:
    if not piers:
        return []
    alike = _by_section(piers)
    return [
        Section(Text("Trụ cầu", "Piers"), [_pier_table(piers), _section_table(alike), _figure(alike)], part="inputs"),
        Section(Text("Vật liệu của trụ", "Materials of the piers"), list(_materials(alike)), "inputs", _SYMBOLS),
    ]


def _by_section(piers: Sequence[NamedPier]) -> list[NamedPier]:
    """One for each distinct section, named for all that share it."""
    groups: dict[str, list[NamedPier]] = {}
    for each in piers:
        groups.setdefault(repr(each.table.section), []).append(each)
    return [group[0]._replace(name=", ".join(each.name for each in group)) for group in groups.values()]


def _pier_table(piers: Sequence[NamedPier]) -> Table:
    columns = [
        Column(PIER),
        Column(HEIGHT, "m"),
        Column(Text("Liên kết với dầm", "Joint with deck")),
        Column(Text("Trọng lượng xà mũ", "Cap"), "kN"),
        Column(Text("Trọng lượng đặt ở đỉnh", "Weight at top"), "kN"),
        Column(Text("Độ cứng xoắn", "Torsional stiffness"), "MN·m²"),
        Column(Text("Mô hình", "Model")),
        Column(Text("Xét P-Δ", "P-Δ")),
    ]
    rows: list[list[Cell]] = [
        [
            name,
            pier.height,
            Text("Gối", "Bearings") if pier.bearings else Text("Liền khối", "Monolithic"),
            pier.cap_weight,
            pier.top_weight,
            pier.GJ / 1000,
            _model_of(pier),
            Text("Có", "Yes") if pier.p_delta else Text("Không", "No"),
        ]
        for name, _, pier in piers
    ]
    note = Text("Chiều cao tính từ chân ngàm đến trục dầm.", "The height is from the fixed base to the deck's axis.")
    return Table(Text("Các trụ", "Piers"), columns, rows, note)


def _model_of(pier: Pier) -> Text:
    if pier.concrete:
        return MODEL_NAMES["tested"]
    vi, en = "{model}, {n} điểm tích phân", "{model}, {n} integration points"
    return Text(vi, en, model=MODEL_NAMES["published"], n=pier.integration_points)


def _hoops_of(table: SectionTable) -> Cell:
    if (hoops := table.hoops) is None:
        return Text("Không nhập", "Not given")
    size = hoops_words(hoops.hoops())
    if table.diameter is not None:
        return join([size, Text("đai xoắn", "spiral")]) if hoops.spiral else size
    legs = Text(
        "{x} nhánh dọc cầu, {y} nhánh ngang cầu", "legs: {x} along, {y} across", x=hoops.legs_along, y=hoops.legs_across
    )
    return join([size, legs])


def _section_table(piers: Sequence[NamedPier]) -> Table:
    columns = [
        Column(PIER),
        Column(Text("Dọc cầu × ngang cầu", "Along × across"), "mm"),
        Column(Text("Từ mép đến tâm cốt dọc", "Cover to centres"), "mm"),
        Column(Text("Cốt dọc", "Bars")),
        Column(Text("Hàm lượng cốt dọc", "Steel ratio"), "", ".2%"),
        Column(Text("Cốt đai", "Hoops")),
    ]
    rows: list[list[Cell]] = []
    for each in piers:
        outline, given = each.pier.section.outline, each.table.section
        size = (
            Text("Ø{d:.0f}", d=1000 * outline.diameter)
            if isinstance(outline, Circle)
            else Text("{a:.0f} × {b:.0f}", a=1000 * outline.depth, b=1000 * outline.width)
        )
        ratio = float(each.bars.area.sum()) / outline.gross.A
        rows.append(
            [each.name, size, 1000 * outline.cover, bars_words(each.bars, given.bar_diameter), ratio, _hoops_of(given)]
        )
    return Table(Text("Tiết diện trụ", "Pier sections"), columns, rows)


def _figure(piers: Sequence[NamedPier]) -> Figure:
    plots = []
    for each in piers:
        given = each.table.section
        title = join(first_few(each.name.split(", "), _MOST_NAMED), ", ")
        hoops = given.hoops.hoops() if given.hoops else None
        plots.append(detail_plot(each.pier.section.outline, each.bars, given.bar_diameter, hoops, title))
    parts = [
        Text(
            "Tiết diện trụ, kích thước bằng mm; phương dọc cầu là phương đứng trên hình",
            "Pier sections, in mm; the bridge runs up the page",
        )
    ]
    if any(each.table.section.bars_per_position > 1 for each in piers):
        parts.append(Text("mỗi bó cốt dọc vẽ thành một chấm", "each bundle of bars is one dot"))
    if any(each.table.section.hoops and each.table.section.along for each in piers):
        parts.append(Text("các nhánh đai được coi là cách đều nhau", "the hoops' legs are taken as evenly spaced"))
    return Figure(join(parts), plots, columns=min(len(plots), 2), row_height=6.5)


def _materials(piers: Sequence[NamedPier]) -> Iterator[Block]:
    if tested := [each for each in piers if each.pier.concrete]:
        yield _strength_table(tested)
    users: dict[tuple[int, Concrete02 | Steel02], list[str]] = {}
    for each in (each for each in piers if not each.pier.concrete):
        laws: tuple[Concrete02 | Steel02, ...] = each.pier.section.materials
        for role, law in enumerate(laws):
            users.setdefault((role, law), []).append(each.name)
        if each.table.section.hoops:
            yield from _confinement(each)
    named: dict[Words, Concrete02 | Steel02] = {
        Text(*_ROLES[role], names=", ".join(names)): law for (role, law), names in users.items()
    }
    yield from material_tables(named)


def _strength_table(piers: Sequence[NamedPier]) -> Table:
    headings = (
        Text("Bê tông f~c~", "Concrete f~c~"),
        Text("Lõi f~cc~", "Core f~cc~"),
        Text("Mô đun E~c~", "Modulus E~c~"),
        Text("Cốt dọc f~y~", "Bars f~y~"),
        Text("Cốt đai f~yw~", "Hoops f~yw~"),
    )
    rows: list[list[Cell]] = []
    for name, _, pier in piers:
        own = pier.concrete
        assert own is not None
        stresses = own.fc, pier.section.materials.core.fc, own.Ec, own.fy, own.hoops.fy
        rows.append([name, *(each / MPA for each in stresses), own.restraint.volume_ratio])
    columns = [
        Column(PIER),
        *(Column(each, "MPa") for each in headings),
        Column(Text("Hàm lượng thể tích cốt đai ρ~s~", "Hoops' volume ratio ρ~s~"), "", ".3%"),
    ]
    note = Text(
        "Cường độ f~cc~ của lõi bị cốt đai hạn chế biến dạng tính theo {mander}; E~c~ = 4700·√f~c~, tính bằng MPa.",
        "The confined core's f~cc~ follows {mander}, and E~c~ = 4700·√f~c~ in MPa.",
        mander=MANDER.code,
    )
    return Table(Text("Cường độ trung bình của vật liệu", "Mean strengths of the materials"), columns, rows, note)


def _confinement(each: NamedPier) -> list[Block]:
    hoops, cover = each.table.section.hoops, each.pier.section.materials.cover
    assert hoops is not None
    restraint, law = confined_core(each.table.section, cover)
    if hoops.model == "mander":
        source = MANDER
        formula = (
            "f~cc~ = f~c~·(2.254·√(1 + 7.94·f~l~/f~c~) − 2·f~l~/f~c~ − 1.254)",
            "ε~cu~ = 0.004 + 1.4·ρ~s~·f~yw~·ε~su~/f~cc~",
        )
        numbers = (
            "f~cc~ = {fc}·(2.254·√(1 + 7.94·{fl}/{fc}) − 2·{fl}/{fc} − 1.254) = {fcc} MPa",
            "ε~cu~ = 0.004 + 1.4·{rho}·{fy}·{su}/{fcc} = {cu}",
        )
    else:
        source = SCOTT
        formula = "f~cc~ = f~c~ + ρ~s~·f~yw~", "ε~cu~ = 0.004 + 0.9·ρ~s~·f~yw~/300"
        numbers = "f~cc~ = {fc} + {rho}·{fy} = {fcc} MPa", "ε~cu~ = 0.004 + 0.9·{rho}·{fy}/300 = {cu}"
    values = {
        **{"fc": cover.fc / MPA, "fl": (restraint.pressures[0] * restraint.pressures[1]) ** 0.5 / MPA, "fy": hoops.fy},
        **{"rho": restraint.volume_ratio, "su": hoops.eps_su, "fcc": law.fc / MPA, "cu": law.crushing_strain},
    }
    title = Text("Lõi bê tông bị hạn chế biến dạng của {name}", "Confined core of {name}", name=each.name)
    note = Text(
        "Hệ số hữu hiệu của cốt đai, đã kể trong f~l~, là {ke:.3f}.",
        "The hoops' effectiveness, included in f~l~, is {ke:.3f}.",
        ke=restraint.effectiveness,
    )
    step = Calculation(
        title, equations(*formula), equations(*numbers, **values), source.code, note=note if source is MANDER else ""
    )
    return [step, source]
