"""The report, workbook and summary of a comparison."""

from collections.abc import Sequence
from dataclasses import replace

from khangchan.assessment.conclusion import Conclusion
from khangchan.kinds.comparison.analysis.inputs import WordedDifference
from khangchan.kinds.comparison.analysis.matching import Alike
from khangchan.kinds.comparison.analysis.members import FinishedMember
from khangchan.kinds.comparison.report import findings, tables
from khangchan.kinds.comparison.report.drawings import overlay_figures, points_table
from khangchan.kinds.comparison.results import ComparisonResults
from khangchan.kinds.other_studies import under_name
from khangchan.parts.sources import MMC_THESIS
from khangchan.parts.words import METHOD_AND_ASSUMPTIONS
from khangchan.report.arranging import KEY_FIGURES
from khangchan.report.conclusion import CONCLUSION, WARNINGS, brief, conclusion_sheet, reason_line
from khangchan.report.document import Block, Bullets, Column, Paragraph, Section, Sheet, Table
from khangchan.studyfile.comparable import KeyCurve
from khangchan.text import Text, Words, join

_CURVES = Text("Biểu đồ", "Curves")
_METHOD = (
    Text(
        "Mỗi phương án được tính độc lập từ tệp số liệu của mình. Thuyết minh này chỉ so sánh các kết quả chính; giả "
        "thiết và các bước tính được trình bày trong thuyết minh riêng của từng phương án.",
        "Each study is calculated alone, from its own file. This report only compares their key figures; the "
        "assumptions and the working are in each study's own report.",
    ),
    Text(
        "Chỉ so sánh các đại lượng có cùng ý nghĩa và cùng cơ sở. Chênh lệch tính so với phương án đầu, và không tính "
        "khi giá trị của phương án đầu bằng 0 hoặc hai giá trị trái dấu.",
        "Only figures with one meaning and one basis are compared. Changes are from the first study, and none is "
        "given from zero or between values of opposite sign.",
    ),
    Text(
        "Số liệu được đối chiếu sau khi đổi về cùng đơn vị. Nội dung của các tệp kèm theo (mô hình, bảng, giản đồ gia "
        "tốc) không được đối chiếu.",
        "Inputs are compared in the same units. The contents of the files that a study reads (models, tables, "
        "records) are not compared.",
    ),
)
_MEANS = Text(
    "Trung bình MMC là giá trị trung bình theo phương pháp Monte Carlo cải tiến, khi các số liệu bất định thay đổi "
    "trên toàn miền của chúng.",
    "An MMC mean is the mean by the improved Monte Carlo method, as the uncertain inputs range over their values.",
)


def summary(results: ComparisonResults) -> list[Words]:
    """Each study's conclusion with its worst reason, then the first figures that change, at the code values."""
    return [
        *(under_name(each.name, _in_a_line(each.conclusion)) for each in results.studies if each.conclusion),
        join(tables.names_of(results), " | "),
        *(
            join([tables.named_with_unit(each), join(tables.with_changes(each), " | ")], ": ")
            for each in tables.changed_figures(results)
        ),
    ]


def sections(
    results: ComparisonResults,
    finished: Sequence[FinishedMember],
    differences: Sequence[WordedDifference],
    curves: Sequence[Alike[KeyCurve]],
) -> list[Section]:
    names = tables.names_of(results)
    sources = [source for each in finished for source in each.sources]
    figures = [*_filled(tables.compared_table(results, mmc=False)), *overlay_figures(names, curves)]
    summaries = [Section(findings.study_name(name), each.summary) for name, each in zip(names, finished, strict=True)]
    return [
        Section("", [*findings.status_notices(results), *_filled(tables.brief_table(results))], "summary"),
        Section(METHOD_AND_ASSUMPTIONS, [Bullets(_METHOD), *sources], "basis"),
        Section("", [tables.studies_table(results), tables.inputs_block(results, differences)], "inputs"),
        Section(Text("So sánh kết quả tính toán", "The results compared"), figures),
        Section(Text("So sánh kết quả kiểm tra", "The checks compared"), _filled(tables.verdicts_table(results))),
        Section("", _uncertainty(results, curves), "uncertainty"),
        *findings.closing_sections(results, finished),
        Section(Text("Tóm tắt từng phương án", "Each study in brief"), summaries, "appendix"),
    ]


def sheets(
    results: ComparisonResults, differences: Sequence[WordedDifference], curves: Sequence[Alike[KeyCurve]]
) -> list[Sheet]:
    warnings = Table(WARNINGS, [Column(WARNINGS)], [[each] for each in results.warnings])
    found = [
        Sheet(tables.VERDICTS, tables.verdicts_table(results)),
        Sheet(KEY_FIGURES, tables.figures_table(results, mmc=False)),
        Sheet("MMC", tables.figures_table(results, mmc=True)),
        Sheet(Text("Đầu vào", "Inputs"), tables.inputs_table(results, differences)),
        Sheet(_CURVES, points_table(tables.names_of(results), curves)),
        Sheet(tables.STUDIES, tables.studies_table(results)),
        Sheet(WARNINGS, warnings),
        *(
            replace(conclusion_sheet(each.conclusion), name=join([CONCLUSION, each.name], " - "))
            for each in results.studies
            if each.conclusion
        ),
    ]
    return [sheet for sheet in found if sheet.table.rows]


def _in_a_line(conclusion: Conclusion) -> Text:
    return join([brief(conclusion).headline, *map(reason_line, conclusion.reasons[:1])], " ")


def _filled(table: Table) -> list[Block]:
    return [table] if table.rows else []


def _uncertainty(results: ComparisonResults, curves: Sequence[Alike[KeyCurve]]) -> list[Block]:
    """Nothing where every input is exact, and the means would only repeat the body."""
    varies = any(
        mean not in (None, code) for each in results.figures for code, mean in zip(each.code, each.mmc, strict=True)
    )
    blocks = [
        *(_filled(tables.compared_table(results, mmc=True)) if varies else []),
        *overlay_figures(tables.names_of(results), curves, means=True),
    ]
    return [Paragraph(_MEANS), MMC_THESIS, *blocks] if blocks else []
