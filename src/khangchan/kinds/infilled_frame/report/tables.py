"""The tables that the report and the workbook share."""

from collections.abc import Iterator

from khangchan.assessment.infill import plane_frame as findings
from khangchan.kinds.infilled_frame.analysis.models import MODELS, Analysis
from khangchan.kinds.infilled_frame.results import InfilledFrameResults, ModelResults
from khangchan.parts import words
from khangchan.parts.words import HEIGHT, QUANTITY, STOREY
from khangchan.report.conclusion import opening
from khangchan.report.document import Cell, Column, Table, Verdict
from khangchan.structures.plane_frame.frame import PlaneFrame
from khangchan.text import Text, join

UNITS = {"N": "kN", "V": "kN", "M": "kN·m"}
MEMBER = Column(words.MEMBER)
ROOF_SWAY = Text("Chuyển vị đỉnh", "Roof sway")

_DEMANDS = {
    "compression": Text("Lực nén (kN)", "Compression (kN)"),
    "tension": Text("Lực kéo (kN)", "Tension (kN)"),
    "V": Text("Lực cắt (kN)", "Shear (kN)"),
    "M_start": Text("M đầu thanh (kN·m)", "M at the start (kN·m)"),
    "M_end": Text("M cuối thanh (kN·m)", "M at the end (kN·m)"),
    "M_span": Text("M trong nhịp (kN·m)", "M in the span (kN·m)"),
}


def inputs_table(frame: PlaneFrame) -> Table:
    columns = [
        Column(STOREY),
        Column(HEIGHT, "m", ".2f"),
        Column(Text("Cột b × h", "Columns b × h"), "mm"),
        Column(Text("Dầm b × h", "Beams b × h"), "mm"),
        Column(Text("Tải trọng trên dầm", "Beam load"), "kN/m", ".2f"),
        Column(Text("Gió đẩy", "Windward"), "kN/m", ".3f"),
        Column(Text("Gió hút", "Leeward"), "kN/m", ".3f"),
        Column(Text("Lực ngang tại sàn", "Floor force"), "kN", ".1f"),
    ]
    rows: list[list[Cell]] = []
    for storey, height in enumerate(frame.storey_heights):
        sections = frame.columns[storey], frame.beams[storey]
        sizes = (Text("{b:g} × {h:g}", b=1000 * each.width, h=1000 * each.depth) for each in sections)
        rows.append([storey + 1, height, *sizes, *(load[storey] for load in vars(frame.loads).values())])
    note = Text(
        "h nằm trong mặt phẳng khung. Gió tác dụng lên trục cột đầu và trục cột cuối; gió và lực ngang hướng theo +X.",
        "h lies in the frame's plane. Wind acts on the first and last column lines; it and the floor forces are along "
        "+X.",
    )
    return Table(Text("Kích thước và tải trọng", "Sizes and loads"), columns, rows[::-1], note)


def openings_tables(frame: PlaneFrame) -> list[Table]:
    """One, or none if there is no opening."""
    rows: list[list[Cell]] = [
        [opening(panel.name), hole.width, hole.height, hole.left, hole.sill]
        for panel in frame.panels
        for hole in panel.openings
    ]
    sizes = (
        Text("Rộng", "Width"),
        Text("Cao", "Height"),
        Text("Cách trục cột trái", "From the left column's axis"),
        Text("Cách trục dầm dưới", "Above the lower beam's axis"),
    )
    columns = [Column(Text("Ô chèn", "Panel")), *(Column(size, "m", ".2f") for size in sizes)]
    return [Table(Text("Các lỗ mở", "The openings"), columns, rows)] if rows else []


def headline_figures(results: InfilledFrameResults, periods: int | None = None) -> Iterator[tuple[Text, list[float]]]:
    """Each with its value in the three models."""

    def quantities(model: ModelResults) -> list[float]:
        peaks = [_largest(model, kind, force) for kind, force in ("CM", "CV", "BM", "BV")]
        return [1000 * model.roof_sway, 1000 * model.lateral_roof_sway, *model.periods[:periods].tolist(), *peaks]

    names = [
        Text("{name} (mm)", name=ROOF_SWAY),
        Text("Chuyển vị đỉnh do riêng tải trọng ngang (mm)", "Roof sway from the lateral loads alone (mm)"),
        *(Text("Chu kỳ T~{n}~ (s)", "Period T~{n}~ (s)", n=n + 1) for n in range(len(results.bare.periods[:periods]))),
        Text("Mô men lớn nhất trong cột (kN·m)", "Largest column moment (kN·m)"),
        Text("Lực cắt lớn nhất trong cột (kN)", "Largest column shear (kN)"),
        Text("Mô men lớn nhất trong dầm (kN·m)", "Largest beam moment (kN·m)"),
        Text("Lực cắt lớn nhất trong dầm (kN)", "Largest beam shear (kN)"),
    ]
    for name, *values in zip(names, *map(quantities, results.models.values()), strict=True):
        yield name, [round(value, 9) for value in values]


def comparison_table(results: InfilledFrameResults) -> Table:
    rows: list[list[Cell]] = [
        [name, bare, *others, *(value / bare if abs(bare) > 1e-6 else None for value in others)]
        for name, (bare, *others) in headline_figures(results)
    ]
    ratios = [Text("{name} so với khung trống", "{name} over bare", name=name) for name in list(MODELS.values())[1:]]
    columns = [Column(QUANTITY), *map(Column, MODELS.values())]
    note = Text("Chuyển vị lấy tại đỉnh trục cột thứ nhất.", "The sway is that of the top of the first column line.")
    caption = Text("So sánh ba mô hình", "The three models compared")
    return Table(caption, [*columns, *(Column(ratio, "", ".0%") for ratio in ratios)], rows, note)


def _largest(model: ModelResults, kind: str, force: str) -> float:
    ranges = (forces[force] for name, forces in model.members.items() if name.startswith(kind))
    return max(max(each.max, -each.min) for each in ranges)


def storey_table(results: InfilledFrameResults) -> Table:
    models = results.models.values()
    rows: list[list[Cell]] = []
    for storey in range(len(results.bare.sways), 0, -1):
        soft = [MODELS[key] for key, model in results.models.items() if storey in model.soft_storeys]
        sways = (1000 * model.sways[storey - 1] for model in models)
        stiffnesses = (model.storey_stiffnesses[storey - 1] / 1000 for model in models)
        rows.append([storey, *sways, *stiffnesses, Verdict(join(soft), "warning") if soft else None])
    columns = [
        Column(STOREY),
        *(Column(Text("u, {name}", name=name), "mm", ".2f") for name in MODELS.values()),
        *(Column(Text("K, {name}", name=name), "kN/mm", ".1f") for name in MODELS.values()),
        Column(Text("Tầng mềm theo", "Soft in")),
    ]
    note = Text(
        "K là lực cắt tầng chia cho chuyển vị ngang tương đối giữa các tầng, dưới các lực ngang tỷ lệ với cao độ.",
        "K is the storey's shear over its drift, under floor forces in proportion to height.",
    )
    return Table(Text("Chuyển vị ngang u và độ cứng tầng K", "Sway u and storey stiffness K"), columns, rows, note)


def rises_table(results: InfilledFrameResults, most: int | None = None) -> Table:
    """In the members' order. With `most`, only that many: those that rise furthest."""
    by_model = [{(rise.member, rise.force): rise for rise in each.rises} for each in (results.infilled, results.struts)]
    risen = [
        (name, force, found)
        for name in results.bare.members
        for force in _DEMANDS
        if (found := [model[name, force] for model in by_model if (name, force) in model])
    ]
    gains = [max(rise.value - rise.bare for rise in found) for *_, found in risen]
    kept = sorted(sorted(range(len(risen)), key=lambda index: -gains[index])[:most])
    rows: list[list[Cell]] = [
        [
            name,
            _DEMANDS[force],
            found[0].bare,
            *(each[name, force].value if (name, force) in each else None for each in by_model),
        ]
        for name, force, found in (risen[index] for index in kept)
    ]
    columns = [MEMBER, Column(Text("Nội lực", "Force")), *(Column(name, "", ".1f") for name in MODELS.values())]
    note = Text(
        "Các số là trị tuyệt đối. Chỉ ghi nội lực tăng hơn {rise:.0%}, với phần tăng lớn hơn {share:.0%} nội lực cùng "
        "loại lớn nhất của khung trống; ô trống là không tăng đến mức đó. Bảng ghi {shown} trong {count} nội lực như "
        "vậy; bảng tính kèm theo ghi đủ.",
        "Magnitudes. A force is listed if it rises by over {rise:.0%}, and by over {share:.0%} of the bare frame's "
        "largest of its kind; an empty cell has no such rise. This shows {shown} of the {count}; the workbook has "
        "them all.",
        rise=findings.LEAST_RISE,
        share=findings.LEAST_SHARE,
        shown=len(rows),
        count=len(risen),
    )
    return Table(Text("Các nội lực tăng do tường chèn", "Forces that the infill raises"), columns, rows, note)


def strut_table(analysis: Analysis) -> Table:
    columns = [
        Column(STOREY),
        Column(Text("Nhịp", "Bay")),
        Column(Text("L~inf~"), "m", ".3f"),
        Column(Text("h~inf~"), "m", ".3f"),
        Column(Text("E~m~"), "MPa", ".0f"),
        Column("a", "m", ".3f"),
        Column(Text("Tỷ lệ lỗ mở α", "Open share α"), "", ".1%"),
        Column(Text("a~R~"), "m", ".3f"),
        Column(Text("Lực nén", "Compression"), "kN", ".1f"),
    ]
    rows: list[list[Cell]] = [
        [
            each.panel.storey + 1,
            each.panel.bay + 1,
            each.length,
            each.height,
            each.modulus,
            each.solid_width,
            each.opening_share,
            each.width,
            force,
        ]
        for each, force in zip(analysis.struts.struts, analysis.struts.compressions.max(axis=1), strict=True)
    ]
    note = Text(
        "a là chiều rộng khi không có lỗ mở; a~R~ là chiều rộng đã giảm do lỗ mở, theo Al-Chaar (2002).",
        "a is the width with no opening, and a~R~ that reduced for the openings, after Al-Chaar (2002).",
    )
    return Table(Text("Các thanh chống tương đương", "The equivalent struts"), columns, rows, note)


def mesh_table(analysis: Analysis) -> Table:
    mesh = analysis.mesh
    columns = [
        Column(Text("Số phần tử màng", "Membrane elements")),
        Column(ROOF_SWAY, "mm", ".4f"),
        Column(Text("Chu kỳ T~1~", "Period T~1~"), "s", ".4f"),
    ]
    rows: list[list[Cell]] = [
        [count, 1000 * each.sways[-1], each.periods[0] if each.periods.size else None]
        for count, each in zip(mesh.elements, mesh.responses, strict=True)
    ]
    note = Text(
        "Kết quả lấy ở lưới cuối. Sai số chuyển vị còn lại ước tính theo Richardson là {sway:.2%}. Lần chia lưới cuối "
        "làm nội lực cực trị của các thanh thay đổi không quá {force:.1%} nội lực cùng loại lớn nhất.",
        "Results are those of the last mesh. Richardson's estimate of the error left in its sways is {sway:.2%}. The "
        "last halving moved no member's peak force by more than {force:.1%} of the largest of its kind.",
        sway=mesh.sway_error,
        force=mesh.force_change,
    )
    return Table(Text("Hội tụ của lưới", "Convergence of the mesh"), columns, rows, note)
