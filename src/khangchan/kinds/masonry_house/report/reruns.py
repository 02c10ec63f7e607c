"""The spread of a house's results over its uncertain inputs."""

from collections.abc import Iterator

from khangchan.kinds.masonry_house.analysis.assessment import AssessedHouse
from khangchan.kinds.masonry_house.analysis.pushes import Pushed
from khangchan.kinds.masonry_house.analysis.reruns import Reruns
from khangchan.kinds.masonry_house.report.words import PEAK_SHEAR
from khangchan.kinds.masonry_house.results import spreads
from khangchan.parts.uncertainty.labels import input_labels
from khangchan.parts.words import NOMINAL, RESULT, STD
from khangchan.report.document import Block, Cell, Column, Section, Table
from khangchan.text import Text


def median_cells(pushed: Pushed) -> Iterator[Cell]:
    for median, reached in zip(1000 * pushed.fragility.medians, pushed.limits.reached, strict=True):
        yield median if reached else Text("≥ {x:.2f}", x=median)


def rerun_section(house: AssessedHouse, reruns: Reruns) -> Section:
    labels = input_labels(house.study)
    inputs = Table(
        Text("Các số liệu bất định của nhà", "Uncertain inputs of the house"),
        [Column(Text("Tham số", "Parameter")), Column(Text("Dạng phân bố", "Shape")), Column(NOMINAL)],
        [[labels[key], variable.describe(), variable.code] for key, variable in reruns.variables.items()],
    )
    blocks: list[Block] = [inputs, spread_table(house)]
    return Section(Text("Độ bất định của nhà", "Uncertainty in the house"), blocks, "uncertainty")


def spread_table(house: AssessedHouse) -> Table:
    headings = (NOMINAL, Text("Trung bình", "Mean"), Text("Sai số chuẩn", "Standard error"), STD, "5%", "95%")
    rows: list[list[Cell]] = []
    for shown, each, error in spreads(house).values():
        values = (each.code, each.mean, error, each.std, each.p05, each.p95)
        rows.append([Text("{name} ({unit})", name=shown.name, unit=shown.unit), *(shown.scale * x for x in values)])
    note = Text(
        "Các mẫu được lấy theo phương pháp siêu lập phương Latin. Sai số chuẩn của giá trị trung bình tính như với "
        "các mẫu độc lập, nên thường thiên lớn.",
        "The samples form a Latin hypercube. The standard error of a mean is that of independent samples, so it is "
        "usually on the high side.",
    )
    columns = [Column(RESULT), *(Column(heading, number_format=".2f") for heading in headings)]
    return Table(Text("Thống kê của kết quả", "Statistics of the results"), columns, rows, note)


def sample_table(house: AssessedHouse, reruns: Reruns) -> Table:
    labels = input_labels(house.study)
    columns = [
        *(Column(labels[key]) for key in reruns.variables),
        Column(PEAK_SHEAR, "kN", ".0f"),
        *(Column(Text("S~d~, {name}", name=name), "mm", ".2f") for name in house.limit_names),
    ]
    pairs = zip(reruns.values.tolist(), reruns.pushes[house.governing.case], strict=True)
    rows = [[*values, each.peak_shear, *median_cells(each)] for values, each in pairs]
    return Table(Text("Các mẫu, đẩy {case}", "The samples, pushed {case}", case=house.governing.label), columns, rows)
