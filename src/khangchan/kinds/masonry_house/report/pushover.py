"""A house's modes and pushovers, and where each reaches its limit states."""

import numpy as np

from khangchan.kinds.masonry_house.analysis.assessment import AssessedHouse
from khangchan.kinds.masonry_house.analysis.cautions import gravity_cracks
from khangchan.kinds.masonry_house.analysis.failures import CAUSES
from khangchan.kinds.masonry_house.report.curves import curves_figure, governing_figure
from khangchan.kinds.masonry_house.report.reruns import median_cells
from khangchan.kinds.masonry_house.report.words import PEAK_SHEAR, ROOF
from khangchan.parts.fragility.states import CAUSE, LIMIT_STATE, PUSH
from khangchan.parts.words import BASE_SHEAR, MODE
from khangchan.report.document import Block, Bullets, Cell, Column, Paragraph, Section, Sheet, Table
from khangchan.structures.house.model import HouseModel
from khangchan.text import Text

_MODES = Text("Dao động riêng", "Modes")
_PUSHOVER = Text("Phân tích đẩy dần", "Pushover")
_METHOD = Text(
    "Lực ngang phân bố theo khối lượng (phân bố đều), hoặc theo khối lượng nhân với dạng dao động chính theo phương "
    "đẩy (4.3.3.4.2.2). Chuyển vị ngang tương đối giữa các tầng d~r~/h lấy bằng trị lớn nhất trong mặt phẳng của các "
    "tường thuộc tầng, nên đã kể đến xoắn. Chuyển vị phổ S~d~ bằng chuyển vị mái chia cho hệ số chuyển đổi Γ sang hệ "
    "một bậc tự do (TCVN 9386, Phụ lục B).",
    "Lateral forces follow the masses (uniform), or the masses times the main mode along the push (4.3.3.4.2.2). A "
    "storey's drift d~r~/h is the greatest of its walls' in their own planes, so it includes twisting. The spectral "
    "displacement S~d~ is the roof's over Γ, the factor that turns the house into one oscillator (TCVN 9386, Annex B).",
)
_AT_DRIFTS = Text(
    "Nhà đạt một trạng thái giới hạn ngay khi có một tầng đạt giới hạn d~r~/h tương ứng.",
    "A limit state is reached as soon as any storey reaches its drift.",
)
_AT_FAILURE = Text(
    "Các trạng thái giới hạn được xác định như sau; chuyển vị của mỗi trạng thái lấy không quá 3/4 của trạng thái "
    "tiếp theo.",
    "The limit states are found as follows; none lies beyond 3/4 of the next.",
)
_FAILURES = (
    ("{name}: tại điểm chảy dẻo của đường cong khả năng lý tưởng hóa.", "{name}: where the idealised curve yields."),
    (
        "{name}: khi mảng tường đầu tiên đạt 3/4 chuyển vị cực hạn của nó.",
        "{name}: where the first pier reaches 3/4 of its own ultimate drift.",
    ),
    (
        "{name}: khi lực cắt đáy giảm 20% do các mảng tường bị phá hoại (EN 1998-3, C.3.3); hoặc khi các mảng tường đỡ "
        "20% tải trọng của một tầng vượt chuyển vị cực hạn, hay nghiêng ra ngoài mặt phẳng 0,6 lần chiều dày.",
        "{name}: where failing piers cost a fifth of the base shear (EN 1998-3, C.3.3); or where piers under a fifth "
        "of a storey's load pass their ultimate drifts, or lean out of their planes by 0.6 of their thickness.",
    ),
)


def pushover_section(house: AssessedHouse) -> Section:
    modes: list[Block] = [Paragraph(_size(house.model)), *map(Paragraph, gravity_cracks(house)), _mode_table(house)]
    curves = [Paragraph(_METHOD), *_limit_states(house), curves_figure(house), _case_table(house)]
    governing = Text(
        "Trường hợp {case} đạt trạng thái giới hạn cuối ở S~d~ nhỏ nhất, nên được dùng để lập đường cong trạng thái "
        "phá hủy.",
        "The case {case} reaches the last limit state at the least S~d~, so it gives the fragility curves.",
        case=house.governing.label,
    )
    return Section(
        _PUSHOVER,
        [
            Section(Text("Mô hình và dao động riêng", "The model and its modes"), modes),
            Section(Text("Đường cong khả năng", "Capacity curves"), curves),
            Section(
                Text("Trường hợp có khả năng biến dạng nhỏ nhất", "The case with the least capacity to deform"),
                [Paragraph(governing), _limit_table(house), governing_figure(house)],
            ),
        ],
    )


def pushover_sheets(house: AssessedHouse) -> list[Sheet]:
    return [Sheet(PUSH, _case_table(house)), Sheet(_MODES, _mode_table(house)), Sheet(_PUSHOVER, _steps_table(house))]


def _size(model: HouseModel) -> Text:
    if model.frame:
        return Text(
            "Khung tương đương có {piers} mảng tường và {spandrels} khối xây trên cửa.",
            "The equivalent frame has {piers} piers and {spandrels} spandrels.",
            piers=model.frame.piers,
            spandrels=model.elements - model.frame.piers,
        )
    return Text(
        "Các tường được chia thành {count} phần tử có cạnh không quá {size:g} m.",
        "The walls are meshed into {count} elements with sides of up to {size:g} m.",
        count=len(model.mesh.corners),
        size=model.house.mesh,
    )


def _mode_table(house: AssessedHouse) -> Table:
    shares = (
        Text("Khối lượng hữu hiệu theo X", "Effective mass along X"),
        Text("Khối lượng hữu hiệu theo Y", "Effective mass along Y"),
        Text("Khối lượng hữu hiệu khi xoắn", "Effective mass in torsion"),
    )
    columns = [
        Column(MODE, number_format="d"),
        Column(Text("Chu kỳ", "Period"), "s", ".3f"),
        *(Column(share, number_format=".1%") for share in shares),
    ]
    values = np.column_stack([house.modes.periods, house.modes.mass_ratios]).tolist()
    caption = Text("Các dạng dao động của nhà chưa nứt", "Modes of the uncracked house")
    if house.model.frame:
        caption = Text("Các dạng dao động, với độ cứng khi đã nứt", "Modes, with the cracked stiffness")
    return Table(caption, columns, [[n, *row] for n, row in enumerate(values, 1)])


def _limit_states(house: AssessedHouse) -> list[Block]:
    if house.study.drift_limits:
        return [Paragraph(_AT_DRIFTS)]
    states = [Text(*words, name=name) for words, name in zip(_FAILURES, house.limit_names, strict=True)]
    return [Paragraph(_AT_FAILURE), Bullets(states)]


def _case_table(house: AssessedHouse) -> Table:
    columns = [
        Column(PUSH),
        Column(PEAK_SHEAR, "kN", ".0f"),
        Column("Γ", number_format=".3f"),
        *(Column(Text("S~d~, {name}", name=name), "mm", ".2f") for name in house.limit_names),
        Column(Text("Tầng nguy hiểm", "Critical storey"), number_format="d"),
    ]
    rows: list[list[Cell]] = [
        [each.label, each.peak_shear, each.capacity.gamma, *median_cells(each), each.limits.storeys[-1] + 1.0]
        for each in house.pushes
    ]
    return Table(Text("Kết quả của từng trường hợp đẩy", "Results of each pushover"), columns, rows)


def _drift_columns(house: AssessedHouse) -> list[Column]:
    vi, en = "d~r~/h tầng {n}", "d~r~/h, storey {n}"
    return [Column(Text(vi, en, n=n + 1), "%", ".3f") for n in range(len(house.model.masses))]


def _limit_table(house: AssessedHouse) -> Table:
    limits, drifts = house.governing.limits, house.study.drift_limits
    columns = [
        Column(LIMIT_STATE),
        Column(Text("Giới hạn d~r~/h", "Limit on d~r~/h"), "%", ".2f") if drifts else Column(CAUSE),
        Column(ROOF, "mm", ".2f"),
        Column(BASE_SHEAR, "kN", ".0f"),
        *_drift_columns(house),
    ]
    causes: list[Cell] = [100 * each for each in drifts] if drifts else [CAUSES[each] for each in limits.causes]
    values = np.column_stack([1000 * limits.displacement, limits.base_shear, 100 * limits.drifts]).tolist()
    rows = [[name, cause, *row] for name, cause, row in zip(house.limit_names, causes, values, strict=True)]
    caption = Text("Các trạng thái giới hạn, đẩy {case}", "The limit states, pushed {case}", case=house.governing.label)
    return Table(caption, columns, rows)


def _steps_table(house: AssessedHouse) -> Table:
    columns = [
        Column(PUSH),
        Column(ROOF, "mm", ".3f"),
        Column(BASE_SHEAR, "kN", ".1f"),
        Column(Text("S~d~"), "mm", ".3f"),
        Column(Text("S~a~"), "m/s²", ".4f"),
        *_drift_columns(house),
    ]
    rows: list[list[Cell]] = []
    for each in house.pushes:
        d, V, gamma = 1000 * each.curve.displacement, each.curve.base_shear, each.capacity.gamma
        values = np.column_stack([d, V, d / gamma, V / gamma / each.capacity.mass, 100 * each.curve.drifts])
        label = each.label
        rows += [[label, *row] for row in values.tolist()]
    return Table(Text("Các bước đẩy dần", "Steps of the pushovers"), columns, rows)
