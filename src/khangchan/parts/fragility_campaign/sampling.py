"""Uncertain inputs of the structure: each record shakes a structure of its own, drawn by Latin hypercube."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from khangchan.arrays import Floats
from khangchan.motions.record import record_name
from khangchan.parts.words import NOMINAL
from khangchan.report.document import Cell, Column, Paragraph, Section, Sheet, Table
from khangchan.studyfile.quantities import Tree, UncertainNumber, realise, uncertain_inputs
from khangchan.text import Text, Words, join

_HEADING = Text("Số liệu bất định", "Uncertain inputs")


@dataclass(frozen=True, eq=False)
class Sample:
    inputs: Mapping[str, UncertainNumber]  # by key path
    values: Mapping[str, Floats]  # one a record

    def of(self, record: int) -> dict[str, float]:
        return {key: values[record] for key, values in self.values.items()}

    def study(self, study: Tree, record: int) -> Tree:
        return realise(study, self.of(record))


def draw_sample(tables: Mapping[str, object], count: int, seed: int) -> Sample:
    """Each input takes the middle of each of `count` equally likely strata once, in an order of its own."""
    inputs = uncertain_inputs(dict(tables))
    generator = np.random.default_rng(seed)
    # Sorted, so that the order of the tables in the file does not change the sample.
    shares = {key: (generator.permutation(count) + 0.5) / count for key in sorted(inputs)}
    return Sample(inputs, {key: number.variable.quantile(shares[key]) for key, number in inputs.items()})


def sample_sections(sample: Sample, seed: int, labels: Mapping[str, Words] | None = None) -> list[Section]:
    """The curves include the sample, so the basis says so whether or not the chapter on uncertainty is printed."""
    if not sample.inputs:
        return []
    names = _names(sample, labels)
    method = Text(
        "Các số liệu sau là bất định: {names}. Mỗi giản đồ gia tốc tác động lên một kết cấu có bộ số liệu riêng, lấy "
        "mẫu theo phương pháp siêu khối Latin (số khởi tạo {seed}): miền giá trị của mỗi số liệu được chia thành các "
        "khoảng có xác suất bằng nhau, mỗi khoảng được dùng một lần. Vì vậy độ phân tán của các đường cong đã gồm độ "
        "bất định này. Các bảng số liệu, chu kỳ dao động và phân tích đẩy dần dùng giá trị danh nghĩa; độ bất định "
        "của khả năng chỉ được xét qua β~C~.",
        "These inputs are uncertain: {names}. Each record shakes a structure of its own, drawn by Latin hypercube "
        "(seed = {seed}): each input's range is cut into equally likely parts, and each part is used once. The "
        "dispersion of the curves therefore includes them. The tables of inputs, the periods and the pushovers use "
        "the nominal values; uncertainty in capacity enters only through β~C~.",
        names=join(names.values()),
        seed=str(seed),
    )
    headings = (
        Text("Số liệu", "Input"),
        NOMINAL,
        Text("Độ bất định", "Uncertainty"),
        Text("Mẫu nhỏ nhất", "Least drawn"),
        Text("Mẫu lớn nhất", "Greatest drawn"),
    )
    rows: list[list[Cell]] = [
        [names[key], number, number.variable.describe(), sample.values[key].min(), sample.values[key].max()]
        for key, number in sample.inputs.items()
    ]
    note = Text(
        "Các số liệu độc lập với nhau. Hàm thuộc của số mờ được dùng như hàm mật độ xác suất.",
        "The inputs are independent. A fuzzy number's membership is taken as a density.",
    )
    table = Table(Text("Các số liệu được lấy mẫu", "Inputs sampled"), [Column(each) for each in headings], rows, note)
    return [Section(_HEADING, [Paragraph(method)], part="basis"), Section("", [table], part="uncertainty")]


def sample_sheets(sample: Sample, records: list[str], labels: Mapping[str, Words] | None = None) -> list[Sheet]:
    if not sample.inputs:
        return []
    columns = [Column(Text("Giản đồ", "Record")), *map(Column, _names(sample, labels).values())]
    rows = list(zip(map(record_name, records), *(values.tolist() for values in sample.values.values()), strict=True))
    caption = Text("Kết cấu ứng với mỗi giản đồ", "The structure that each record shook")
    return [Sheet(_HEADING, Table(caption, columns, rows))]


def _names(sample: Sample, labels: Mapping[str, Words] | None) -> dict[str, Words]:
    return {key: (labels or {}).get(key, key) for key in sample.inputs}
