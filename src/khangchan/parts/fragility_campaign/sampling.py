"""Uncertain inputs of the structure: each record shakes a structure of its own, drawn by Latin hypercube."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from khangchan.arrays import Floats
from khangchan.parts.words import UNIT
from khangchan.report.document import Cell, Column, Paragraph, Section, Sheet, Table
from khangchan.studyfile.quantities import Tree, UncertainNumber, realise, uncertain_inputs
from khangchan.text import Text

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


def sample_sections(sample: Sample, seed: int) -> list[Section]:
    if not sample.inputs:
        return []
    method = Text(
        "Mỗi giản đồ tác động lên một kết cấu riêng, lấy mẫu siêu khối Latin (seed = {seed}) với các biến độc lập; hàm "
        "thuộc của số mờ được coi là hàm mật độ. Nhờ đó độ phân tán của phản ứng đã gồm độ bất định này. Các bảng số "
        "liệu, chu kỳ, T~1~ của Sa(T~1~) và phân tích đẩy dần dùng giá trị danh nghĩa; độ bất định của khả năng chịu "
        "lực chỉ được xét qua β của các trạng thái giới hạn.",
        "Each record shakes a structure of its own, drawn by Latin hypercube (seed = {seed}) with the inputs "
        "independent and a fuzzy number's membership taken as a density. The dispersion of the demands therefore "
        "includes them. The tables of inputs, the periods, T~1~ of Sa(T~1~) and the pushovers use the nominal values; "
        "uncertainty in capacity enters only through the β of the limit states.",
        seed=str(seed),
    )
    columns = [
        Column(Text("Khóa", "Key")),
        Column(UNIT),
        Column(Text("Danh nghĩa", "Nominal")),
        Column(Text("Độ bất định", "Uncertainty")),
        Column(Text("Mẫu nhỏ nhất", "Least drawn")),
        Column(Text("Mẫu lớn nhất", "Greatest drawn")),
    ]
    rows: list[list[Cell]] = [
        [key, number.unit, number, number.variable.describe(), sample.values[key].min(), sample.values[key].max()]
        for key, number in sample.inputs.items()
    ]
    return [
        Section(_HEADING, [Paragraph(method), Table(Text("Các biến được lấy mẫu", "Inputs sampled"), columns, rows)])
    ]


def sample_sheets(sample: Sample, records: list[str]) -> list[Sheet]:
    if not sample.inputs:
        return []
    columns = [Column(Text("Giản đồ", "Record")), *(Column(key, number.unit) for key, number in sample.inputs.items())]
    rows = list(zip(records, *(values.tolist() for values in sample.values.values()), strict=True))
    return [
        Sheet(
            _HEADING, Table(Text("Kết cấu ứng với mỗi giản đồ", "The structure that each record shook"), columns, rows)
        )
    ]
