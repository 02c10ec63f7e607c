"""The method, assumptions and sources of a house's assessment."""

from collections.abc import Iterator

from khangchan.kinds.masonry_house.analysis.assessment import AssessedHouse
from khangchan.parts.masonry.tie_steps import CONFINED_WALLS
from khangchan.parts.sources import EN_1998_3, TCVN_9386, publication
from khangchan.parts.words import METHOD_AND_ASSUMPTIONS
from khangchan.report.document import Block, Bullets, Paragraph, Section, Source
from khangchan.text import Text, join

NTC = Source(
    "NTC 2018",
    Text(
        "Quy chuẩn kỹ thuật xây dựng của Italia, cùng thông tư hướng dẫn năm 2019",
        "Italy's technical standards for construction, with their commentary of 2019",
    ),
)
_DOLCE = publication(
    "Dolce (1991)",
    Text("Chiều cao tính toán của mảng tường trong khung tương đương", "A pier's height in an equivalent frame"),
)
_PAPER = publication(
    "Ngô Văn Thuyết",
    Text(
        "Bài báo về đánh giá nhà xây gạch thấp tầng không cốt thép bằng đường cong trạng thái phá hủy",
        "A paper on assessing a low-rise unreinforced masonry building by fragility curves",
    ),
)
_CALVI = publication(
    "Calvi (1999)",
    Text("Giới hạn chuyển vị ngang tương đối giữa các tầng của nhà xây gạch", "Storey drift limits of brick houses"),
)
_FRAME = (
    Text(
        "Mỗi tường được mô hình hóa bằng một khung tương đương trong mặt phẳng của nó, ngàm ở chân: các mảng tường "
        "(phần tường giữa các lỗ mở) và khối xây trên cửa nối với nhau bằng nút cứng. Chiều cao tính toán của mảng "
        "tường lấy theo Dolce (1991). Độ cứng chống uốn và cắt bằng một nửa độ cứng khi chưa nứt (9.4(3)).",
        "Each wall is an equivalent frame in its own plane, fixed at the base: piers (the brickwork beside openings) "
        "and spandrels between rigid joints. A pier deforms over the height of Dolce (1991). Bending and shear have "
        "half their uncracked stiffness (9.4(3)).",
    ),
    Text(
        "Mảng tường bị phá hoại do xoay lật, nén vỡ chân, trượt theo mạch vữa hoặc nứt chéo, tùy lực nén ở từng bước "
        "tính. Mô hình mảng tường đã được đối chiếu với thí nghiệm. Có xét hiệu ứng P-Δ.",
        "A pier rocks, crushes its toe, slides or cracks diagonally under its axial force at each step. The piers are "
        "checked against tests. P-Δ effects are included.",
    ),
    Text(
        "Các tường giao nhau cùng làm việc như bụng và cánh cho tới khi chỗ giao bị cắt đứt. Bản sàn bê tông giằng "
        "khối xây trên cửa bằng cốt thép của một dải rộng 1 m, với hàm lượng giả thiết 0,2%.",
        "Walls that meet act as web and flange until their junction shears. A concrete slab ties the spandrels with an "
        "assumed 0.2% of steel in a strip 1 m wide.",
    ),
    Text(
        "Khối xây trên cửa, chỗ giao tường và các cấu kiện bê tông trong tường được tính theo công thức đã công bố, "
        "chưa đối chiếu với thí nghiệm; mô hình của cả ngôi nhà cũng vậy.",
        "Spandrels, junctions and any concrete in the walls follow published formulas. Neither they nor the whole "
        "house are compared with tests.",
    ),
)
_TIES = Text(
    "Bỏ qua khả năng chịu uốn riêng của giằng tường và trụ giằng trong mặt phẳng tường, và phần trọng lượng của chúng "
    "vượt quá khối xây. Giằng tường làm tăng khả năng chịu lực nhưng dồn chuyển vị vào một tầng, nên có thể làm tăng "
    "xác suất sụp đổ trong mặt phẳng.",
    "The ties' own bending in the wall's plane, and their weight beyond the brickwork's, are left out. A ring beam "
    "adds strength but gathers the drift into one storey, so it can raise the chance of in-plane collapse.",
)
_MEMBRANES = (
    Text(
        "Tường được mô hình hóa bằng phần tử màng phi tuyến theo quy trình của Ngô Văn Thuyết: chỉ làm việc trong mặt "
        "phẳng, liên kết hoàn toàn tại chỗ giao nhau và ngàm ở chân. Hai ứng suất pháp và ứng suất cắt tuân theo các "
        "quy luật độc lập; cường độ chịu cắt gồm lực dính và ma sát.",
        "Walls are nonlinear membranes, as in Ngô Văn Thuyết's procedure: they act only in their plane, fully bonded "
        "where they meet and fixed at the base. The two normal stresses and the shear have independent laws; the shear "
        "strength is cohesion and friction.",
    ),
    Text(
        "Ứng suất kéo và nén giảm sau khi đạt cường độ; ứng suất cắt được giữ nguyên khi trượt, nên điểm sụp đổ do "
        "giới hạn chuyển vị ngang tương đối giữa các tầng quyết định. Không xét lanh tô, trụ giằng và hiệu ứng P-Δ.",
        "Tension and compression soften past their peaks. The shear strength lasts while the wall slides, so collapse "
        "is set by the drift limit. Lintels, tie columns and P-Δ effects are left out.",
    ),
)
_ASSUMPTIONS = (
    Text(
        "Sàn và mái là tấm cứng trong mặt phẳng, không chịu uốn, và truyền tải trọng lên tường gần nhất. Khối lượng "
        "tập trung ở các mức sàn.",
        "Floors and the roof are rigid in their plane, do not bend, and bear on the nearest wall. Mass is lumped at "
        "the floors.",
    ),
    Text(
        "Lực ngang đặt tại tâm khối lượng, theo từng phương một, tăng dần và không đổi chiều; chưa xét độ lệch tâm "
        "ngẫu nhiên mà 4.3.3.4.2.2(2) yêu cầu.",
        "Lateral forces act at the centres of mass, one direction at a time, and are never reversed. The accidental "
        "eccentricity that 4.3.3.4.2.2(2) asks for is left out.",
    ),
    Text(
        "Cường độ vật liệu là giá trị trung bình (4.3.3.4.1(4)), không có hệ số an toàn.",
        "Strengths are mean values (4.3.3.4.1(4)), with no safety factor.",
    ),
)


def basis_section(house: AssessedHouse) -> Section:
    model = house.model
    tied = any(each.ring_beam or each.tie_columns for each in model.house.ties)
    assumptions = [*(_FRAME if model.frame else _MEMBRANES), *[_TIES] * tied, *_ASSUMPTIONS]
    blocks: list[Block] = [*_sources(house), Paragraph(_scope(house)), Bullets(assumptions)]
    return Section(METHOD_AND_ASSUMPTIONS, blocks, "basis")


def _scope(house: AssessedHouse) -> Text:
    steps = [
        Text("kiểm tra các giới hạn của Điều 9", "the limits of clause 9"),
        Text("phân tích tĩnh phi tuyến (đẩy dần) theo 4.3.3.4.2", "pushovers to 4.3.3.4.2"),
    ]
    if house.site:
        steps.append(
            Text(
                "kiểm tra chuyển vị mục tiêu theo Phụ lục B của TCVN 9386",
                "the target displacement of TCVN 9386, Annex B",
            )
        )
    if house.out_of_plane:
        steps.append(Text("tính ổn định của tường ngoài mặt phẳng", "the walls out of their planes"))
    return Text(
        "Nội dung tính toán gồm: {steps}; lập đường cong trạng thái phá hủy. Các điều, bảng không ghi nguồn là của "
        "TCVN 9386.",
        "The calculation covers {steps}; and fragility curves. Clauses and tables with no source are TCVN 9386's.",
        steps=join(steps),
    )


def _sources(house: AssessedHouse) -> Iterator[Source]:
    """The action lists the edition that it follows."""
    if house.site is None:
        yield TCVN_9386[2025]
    if house.model.frame:
        yield from (EN_1998_3, NTC, _DOLCE)
    else:
        yield from (_PAPER, *([] if house.study.pushover.drifts else [_CALVI]))
    if any(each.tie_columns for each in house.model.house.ties):
        yield CONFINED_WALLS
