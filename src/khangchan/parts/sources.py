"""What several reports list as their basis. A publication that only one kind uses stays with that kind."""

from khangchan.report.document import Paragraph, Section, Source
from khangchan.text import Text, Words

TCVN_9386 = {
    2012: Source(
        "TCVN 9386:2012", Text("Thiết kế công trình chịu động đất", "Design of structures for earthquake resistance")
    ),
    2025: Source(
        "TCVN 9386-1:2025",
        Text(
            "Thiết kế kết cấu chịu động đất. Phần 1: Quy định chung, tác động động đất và quy định cho nhà",
            "Design of structures for earthquake resistance. Part 1: General rules, seismic actions and rules for "
            "buildings",
        ),
    ),
}
TCVN_5574 = {
    2012: Source(
        "TCVN 5574:2012",
        Text(
            "Kết cấu bê tông và bê tông cốt thép. Tiêu chuẩn thiết kế",
            "Concrete and reinforced concrete structures. Design standard",
        ),
    ),
    2018: Source(
        "TCVN 5574:2018",
        Text("Thiết kế kết cấu bê tông và bê tông cốt thép", "Design of concrete and reinforced concrete structures"),
    ),
}
TCVN_2737 = Source("TCVN 2737:2023", Text("Tải trọng và tác động", "Loads and actions"))
QCVN_02 = Source(
    "QCVN 02:2022/BXD",
    Text(
        "Quy chuẩn kỹ thuật quốc gia về số liệu điều kiện tự nhiên dùng trong xây dựng",
        "National technical regulation on natural physical and climatic data for construction",
    ),
)
EN_1992_1_1 = Source(
    "EN 1992-1-1:2004",
    Text(
        "Thiết kế kết cấu bê tông. Phần 1-1: Quy định chung và quy định cho nhà",
        "Design of concrete structures. Part 1-1: General rules and rules for buildings",
    ),
)
EN_1998_3 = Source(
    "EN 1998-3:2005",
    Text(
        "Thiết kế kết cấu chịu động đất. Phần 3: Đánh giá và gia cường nhà",
        "Design of structures for earthquake resistance. Part 3: Assessment and retrofitting of buildings",
    ),
)
MMC_THESIS = Source(
    "Vũ Trọng Huy",
    Text(
        "Luận án tiến sĩ về tính toán nhà trong vùng động đất ở Việt Nam bằng phương pháp Monte Carlo cải tiến",
        "Doctoral thesis on buildings in Vietnam's seismic regions by the improved Monte Carlo method",
    ),
    standard=False,
)
RECALLED_FORMULAS = Section(
    Text("Nguồn của các công thức", "Where the formulas come from"),
    [
        Paragraph(
            Text(
                "Các công thức và giới hạn của mô hình cấu kiện dẫn từ bài báo và tiêu chuẩn nước ngoài do mô hình AI "
                "ghi lại theo trí nhớ, chưa được đối chiếu với bản in gốc.",
                "The members' formulas and limits that are credited to papers and to foreign standards are "
                "model-recalled, and have not been compared with the printed sources.",
            )
        )
    ],
    "appendix",
)


def publication(authors: Words, title: Words) -> Source:
    return Source(authors, title, standard=False)
