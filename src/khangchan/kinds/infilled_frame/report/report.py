"""The words of an `infilled-frame` report."""

from khangchan.kinds.infilled_frame.analysis.models import MODELS, Analysis
from khangchan.kinds.infilled_frame.report import drawings, tables
from khangchan.kinds.infilled_frame.report.basis import basis_section
from khangchan.kinds.infilled_frame.report.inputs import input_sections
from khangchan.kinds.infilled_frame.report.working import SYMBOLS, softest, softness_blocks, strut_steps
from khangchan.kinds.infilled_frame.results import InfilledFrameResults
from khangchan.kinds.infilled_frame.schema import Schema
from khangchan.parts.uncertainty.scalars import Shown
from khangchan.parts.words import QUANTITY, SUMMARY
from khangchan.report.conclusion import RECOMMENDATIONS
from khangchan.report.document import Block, Bullets, Cell, Column, Paragraph, Section, Table, Verdict
from khangchan.text import Text, first_few, join

_MOST_LISTED_RISES = 40
_MOST_IN_BODY = 25  # rows
_MOST_NAMED = 6
_WORSE_OF_BOTH = Text(
    "Thiết kế cột và dầm theo nội lực lớn nhất của ba mô hình. Không giảm cốt thép của khung nhờ tường chèn, vì tường "
    "có thể nứt hoặc bị dỡ bỏ.",
    "Design the columns and beams for the greatest forces of the three models. Take no steel out of the frame on the "
    "strength of the infill, which may crack or be removed.",
)
_SIGNS = Text(
    "Nội lực tính tại tâm nút, dưới tất cả các tải trọng. Đầu thanh là chân cột hoặc đầu trái của dầm. Dấu theo ETABS: "
    "N dương là kéo; M dương làm căng thớ dưới của dầm và thớ trái của cột; V bằng đạo hàm của M dọc thanh, lấy dấu "
    "ngược lại. Ở nơi đủ chỗ, biểu đồ ghi trị tuyệt đối lớn nhất trên từng thanh, viết dọc theo thanh; ba mô hình "
    "được vẽ cùng tỷ lệ.",
    "Forces are at the joints' centres, under all the loads. A column starts at its foot and a beam at its left end. "
    "Signs are those of ETABS: N is positive in tension, a positive M stretches a beam's soffit and a column's left "
    "face, and V is minus the slope of M. Where there is room, a diagram gives each member's greatest magnitude, and "
    "the three models are to one scale.",
)


def shown(results: InfilledFrameResults) -> dict[str, Shown]:
    vi, en = "Tỷ số độ cứng K~min~/K~i~ của tầng {n}", "Stiffness needed over that of storey {n}"
    quantities = [
        ("roof_sway", tables.ROOF_SWAY, "mm", 1000.0),
        ("periods.0", Text("Chu kỳ T~1~", "Period T~1~"), "s", 1.0),
        *((f"softness.{n}", Text(vi, en, n=n + 1), "", 1.0) for n in range(len(results.bare.softness))),
    ]
    return {
        f"{key}.{path}": Shown(Text("{model}: {what}", model=model, what=what), unit, scale)
        for key, model in MODELS.items()
        for path, what, unit, scale in quantities
    }


def summary(results: InfilledFrameResults) -> list[Text]:
    lines = []
    for key, model in results.models.items():
        period = Text("; T~1~ = {T:.3f} s", T=model.periods[0]) if model.periods.size else ""
        values = {"model": MODELS[key], "sway": 1000 * model.roof_sway, "period": period}
        lines.append(
            Text("{model}: chuyển vị đỉnh {sway:.3f} mm{period}", "{model}: roof sway {sway:.3f} mm{period}", **values)
        )
    return [*lines, _rises_line(results)]


def _rises_line(results: InfilledFrameResults) -> Text:
    return Text(
        "Trong {count} cột và dầm, {infilled} cấu kiện có nội lực tăng so với khung trống theo mô hình phần tử màng "
        "và {struts} cấu kiện theo mô hình thanh chống.",
        "Of the {count} members, a force rises in {infilled} with membranes and in {struts} with struts.",
        count=len(results.bare.members),
        infilled=len({rise.member for rise in results.infilled.rises}),
        struts=len({rise.member for rise in results.struts.rises}),
    )


def sections(study: Schema, analysis: Analysis, results: InfilledFrameResults) -> list[Section]:
    forces: list[Block] = [Paragraph(_SIGNS), *(drawings.force_figure(analysis, results, force) for force in "MVN")]
    if results.infilled.rises or results.struts.rises:
        risen = tables.rises_table(results, _MOST_LISTED_RISES)
        forces.append(Section(risen.caption, [risen], "appendix") if len(risen.rows) > _MOST_IN_BODY else risen)
    heading = Text("Thanh chống tương đương", "Equivalent struts")
    listed = Section("", [tables.strut_table(analysis)])
    if len(results.panels) > _MOST_IN_BODY:
        listed = Section(heading, listed.blocks, "appendix")
    sway: list[Block] = [
        tables.comparison_table(results),
        drawings.storey_figure(results),
        tables.storey_table(results),
    ]
    return [
        Section(SUMMARY, [_overview(results)], "summary"),
        basis_section(analysis),
        *input_sections(study, analysis.frame, results),
        Section(heading, [Section("", list(strut_steps(analysis))), listed], symbols=SYMBOLS),
        Section(Text("Chuyển vị, chu kỳ và độ cứng tầng", "Sway, periods and storey stiffness"), sway),
        Section(Text("Kiểm tra tầng mềm", "Check for soft storeys"), list(softness_blocks(results)), symbols=SYMBOLS),
        Section(Text("Nội lực", "Member forces"), forces),
        Section("", [Bullets(_findings(results))], "conclusion"),
        Section(RECOMMENDATIONS, [Bullets([_WORSE_OF_BOTH])], "conclusion"),
        Section(Text("Lưới phần tử màng", "The membranes' mesh"), [tables.mesh_table(analysis)], "appendix"),
    ]


def _overview(results: InfilledFrameResults) -> Table:
    def soft(storeys: tuple[int, ...]) -> Verdict:
        if not storeys:
            return Verdict(Text("Không có", "None"), "pass")
        return Verdict(Text("Tầng {n}", "Storey {n}", n=join(first_few(map(str, storeys), _MOST_NAMED), ", ")), "fail")

    models = results.models.values()
    rows: list[list[Cell]] = [[Text("Tầng mềm", "Soft storeys"), *(soft(each.soft_storeys) for each in models)]]
    if (worst := max(softest(results), key=lambda each: each.worst, default=None)) and worst.mean:
        name = Text("Tầng {n}, xét độ bất định", "Storey {n}, with the uncertainty", n=worst.storey + 1)
        rows.append([name, *(worst.verdict if key == worst.model else None for key in MODELS)])
    rows += [[name, *values] for name, values in tables.headline_figures(results, periods=1)]
    return Table("", [Column(QUANTITY), *map(Column, MODELS.values())], rows)


def _findings(results: InfilledFrameResults) -> list[Text]:
    found = []
    if soft := [each.storey + 1 for each in softest(results) if each.worst > 1]:
        found.append(Text("Khung có tầng mềm ở tầng {n}.", "The frame is soft in storey {n}.", n=join(soft, ", ")))
    elif results.bare.softness.size:
        found.append(
            Text("Khung không có tầng mềm theo cả ba mô hình.", "No storey is soft in any of the three models.")
        )
    if abs(bare := results.bare.lateral_roof_sway) > 1e-9:
        found.append(
            Text(
                "Khi kể đến tường chèn, chuyển vị đỉnh do tải trọng ngang bằng {a:.0%} của khung trống theo mô hình "
                "phần tử màng, và {b:.0%} theo mô hình thanh chống.",
                "With the infill, the roof's sway under the lateral loads is {a:.0%} of the bare frame's with "
                "membranes, and {b:.0%} with struts.",
                a=results.infilled.lateral_roof_sway / bare,
                b=results.struts.lateral_roof_sway / bare,
            )
        )
    return [*found, _rises_line(results)]
