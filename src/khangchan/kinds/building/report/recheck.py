"""The report's account of the analysis that is made in place of the study's own."""

from khangchan.assessment.checks import Checks
from khangchan.assessment.directions import ByDirection
from khangchan.kinds.building.analysis.assessment import Assessment
from khangchan.kinds.building.analysis.cautions import recheck_causes
from khangchan.kinds.building.results import BuildingResults, StoreyResults
from khangchan.parts.building.infill.report import STRUT_MODEL, STRUT_SOURCES
from khangchan.parts.words import DIFFERENCE, DIRECTION, QUANTITY
from khangchan.report.document import Block, Cell, Column, Paragraph, Section, Table
from khangchan.text import Text
from khangchan.uncertainty import Uncertain

HEADING = Text("Phân tích dùng để kiểm tra", "The analysis that is checked")
_AS_GIVEN = Text("Mô hình như đã cho", "The model as given")
_QUANTITIES = (
    Text("T~1~ (s)"),
    Text("Lực cắt đáy (kN)", "Base shear (kN)"),
    Text("Chuyển vị đỉnh q·d~e~ (m)", "Roof displacement q·d~e~ (m)"),
    Text("ν·d~r~/h lớn nhất", "Greatest ν·d~r~/h"),
    Text("θ lớn nhất", "Greatest θ"),
)


def recheck_sections(assessment: Assessment) -> list[Section]:
    results = assessment.results
    if (redone := results.recheck) is None:
        return []
    causes: list[Block] = [Paragraph(each) for each in recheck_causes(redone)]
    if redone.infill is not None:
        causes += [Paragraph(STRUT_MODEL), *STRUT_SOURCES]
    if redone.failure is not None:
        vi = "Không giải được mô hình đó, nên các kết quả từ đây trở đi là của mô hình trước khi bị giảm độ cứng."
        en = "That model could not be solved, so the results from here on are those before it lost stiffness."
        return [Section(HEADING, [*causes, Paragraph(Text(vi, en))])]
    use = Text(
        "Mọi kết quả từ đây trở đi, và kết luận, là của phân tích được làm lại, với cùng q. Bảng sau so sánh nó với "
        "mô hình như đã cho.",
        "Every result from here on, and the conclusion, is that of the analysis redone, with the same q. The table "
        "sets it against the model as given.",
    )
    return [Section(HEADING, [*causes, Paragraph(use), *recheck_tables(results)])]


def recheck_tables(results: BuildingResults) -> list[Table]:
    if (redone := results.recheck) is None or redone.failure is not None:
        return []
    own = _figures(results.lateral_force.period, results.base_shear, results.storeys, results.checks)
    other = _figures(redone.period, redone.base_shear, redone.storeys, redone.checks)
    rows: list[list[Cell]] = [
        [name, axis, own[axis][n], other[axis][n], other[axis][n] / own[axis][n] - 1 if own[axis][n] else None]
        for n, name in enumerate(_QUANTITIES)
        for axis in "XY"
    ]
    columns = [
        *map(Column, (QUANTITY, DIRECTION, _AS_GIVEN, Text("Phân tích làm lại", "Redone"))),
        Column(DIFFERENCE, "", "+.1%"),
    ]
    note = Text(
        "Mỗi số là giá trị lớn hơn của giá trị theo TCVN 9386 và trung bình MMC.",
        "The larger of the code and MMC values.",
    )
    caption = Text("So sánh hai phân tích", "The two analyses")
    return [Table(caption, columns, rows, note if results.cases > 1 else "")]


def _figures(
    period: ByDirection[float], shear: ByDirection[Uncertain], storeys: tuple[StoreyResults, ...], checks: Checks
) -> dict[str, list[float]]:
    def along(direction: str) -> list[float]:
        responses = [getattr(each, direction) for each in (shear, storeys[-1].displacement)]
        responses += [getattr(each, direction).value for each in (checks.drift, checks.second_order)]
        return [getattr(period, direction), *(each.design for each in responses)]

    return {"X": along("x"), "Y": along("y")}
