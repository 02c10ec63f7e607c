"""The symbols of a cap's formulas: those of the whole sheet, then those that each group of checks gives its own."""

from khangchan.text import Text


def _meanings(rows: dict[str, tuple[str, str]]) -> dict[str, Text]:
    return {symbol: Text(*words) for symbol, words in rows.items()}


SYMBOLS = _meanings(
    {
        "M~y0~": (
            "mô men tại đáy đài, gây nén cho các cọc phía +X",
            "moment at the underside, pressing the piles at +X",
        ),
        "M~x0~": (
            "mô men tại đáy đài, gây nén cho các cọc phía +Y",
            "moment at the underside, pressing the piles at +Y",
        ),
        "M~y~": ("mô men quanh trục Y tại mặt đài", "moment about Y on top of the cap"),
        "M~x~": ("mô men quanh trục X tại mặt đài", "moment about X on top of the cap"),
        "H~x~": ("lực ngang theo phương X", "shear along X"),
        "H~y~": ("lực ngang theo phương Y", "shear along Y"),
        "N": ("lực dọc của cột", "the column's axial force"),
        "h": ("chiều cao đài", "the cap's depth"),
        "x~c~": ("tọa độ x của trục cột, tính từ trọng tâm nhóm cọc", "x of the column, from the piles' centroid"),
        "y~c~": ("tọa độ y của trục cột, tính từ trọng tâm nhóm cọc", "y of the column, from the piles' centroid"),
        "P~i~": ("phản lực của cọc thứ i", "the reaction of pile i"),
        "n": ("số cọc", "the number of piles"),
        "x~i~": ("tọa độ x của cọc, tính từ trọng tâm nhóm cọc", "x of the pile, from the piles' centroid"),
        "y~i~": ("tọa độ y của cọc, tính từ trọng tâm nhóm cọc", "y of the pile, from the piles' centroid"),
        "I~x~": ("tổng bình phương tọa độ x của các cọc", "the sum of the squares of the piles' x"),
        "I~y~": ("tổng bình phương tọa độ y của các cọc", "the sum of the squares of the piles' y"),
        "I~xy~": ("mô men quán tính ly tâm của nhóm cọc", "the group's product of inertia"),
        "R~b~": ("cường độ chịu nén tính toán của bê tông", "the concrete's design compressive strength"),
        "R~bt~": ("cường độ chịu kéo tính toán của bê tông", "the concrete's design tensile strength"),
        "R~s~": ("cường độ chịu kéo tính toán của cốt thép", "the bars' design strength"),
        "R~sw~": ("cường độ tính toán của cốt thép ngang", "the links' design strength"),
        "A~sw~": ("diện tích cốt thép ngang cắt qua tháp chọc thủng", "the area of the links across the pyramid"),
        "h~0~": ("chiều cao làm việc của đài", "the cap's effective depth"),
        "h~01~": ("chiều cao từ đỉnh cọc đến mặt đài", "the depth over the piles"),
        "b": ("chiều rộng của đài tại tiết diện đang xét", "the cap's width at the section"),
        "D": ("đường kính cọc", "the pile's diameter"),
    }
)
PUNCHING = _meanings(
    {
        "u": ("chu vi đường bao tính toán", "the length of the design contour"),
        "L~i~": ("chiều dài một cạnh của đường bao", "the length of one of its sides"),
        "W~b~": ("mô men kháng uốn của đường bao", "the contour's section modulus"),
        "W~bx~": ("giá trị của W~b~ với mô men theo phương X", "W~b~ against a moment in the plane of X"),
        "W~by~": ("giá trị của W~b~ với mô men theo phương Y", "W~b~ against a moment in the plane of Y"),
        "I~b~": ("mô men quán tính của đường bao", "the contour's second moment"),
        "x~max~": ("khoảng cách từ trọng tâm đường bao đến điểm xa nhất", "from its centroid to its furthest point"),
        "e~x~": ("độ lệch tâm của F so với trọng tâm đường bao, theo X", "F's offset from that centroid along X"),
        "e~y~": ("độ lệch tâm của F so với trọng tâm đường bao, theo Y", "F's offset from that centroid along Y"),
        "F": ("lực chọc thủng", "the punching force"),
        "M~x~": (
            "mô men tập trung theo phương X, tức là quanh trục Y",
            "the concentrated moment in the plane of X, so about Y",
        ),
        "M~y~": (
            "mô men tập trung theo phương Y, tức là quanh trục X",
            "the concentrated moment in the plane of Y, so about X",
        ),
        "M~loc,x~": (
            "mô men của các phản lực đối với trục cột, theo X",
            "the reactions' moment about the column, in X",
        ),
        "M~loc,y~": (
            "mô men của các phản lực đối với trục cột, theo Y",
            "the reactions' moment about the column, in Y",
        ),
        "F~b,u~": ("lực tập trung giới hạn do bê tông chịu", "the force that the concrete resists"),
        "F~u~": ("lực tập trung giới hạn", "the force that the contour resists"),
        "M~x,u~": ("mô men tập trung giới hạn theo phương X", "the moment that it resists in the plane of X"),
        "M~y,u~": ("mô men tập trung giới hạn theo phương Y", "the moment that it resists in the plane of Y"),
        "q~sw~": ("nội lực trong cốt thép ngang trên một mét đường bao", "the links' force on a metre of the contour"),
        "F~b~": ("khả năng chống chọc thủng của bê tông", "the concrete's resistance to punching"),
        "α": ("hệ số kể đến ma sát của cột trong hốc; bằng 1 với cột liền khối", "for friction in a socket; else 1"),
        "t~1~": ("chiều cao quy đổi của mặt tháp ở phía đang xét", "the equivalent depth of the face on that side"),
        "t~2~": ("chiều cao quy đổi trung bình của hai mặt bên", "the mean of those of the two faces beside it"),
        "t~i~": ("chiều cao quy đổi của một mặt tháp", "the equivalent depth of any face"),
        "c~1~": ("hình chiếu bằng của mặt tháp ở phía đang xét", "the length in plan of the face on that side"),
        "c~2~": ("hình chiếu bằng trung bình của hai mặt bên", "the mean of those of the two faces beside it"),
        "c~i~": ("hình chiếu bằng của một mặt tháp", "the length in plan of any face"),
        "b~col~": ("cạnh cột dọc theo mặt tháp đang xét", "the column's side along that face"),
        "h~col~": ("cạnh còn lại của cột", "the column's other side"),
        "h~anc~": ("chiều sâu chôn cột", "the depth of the socket"),
        "β~1~": ("hệ số tra bảng theo h~01~/c~01~", "a factor tabulated by h~01~/c~01~"),
        "β~2~": ("hệ số tra bảng theo h~01~/c~02~", "a factor tabulated by h~01~/c~02~"),
        "b~01~": ("khoảng cách từ mép trong của cọc đến mép đài, theo X", "pile's inner face to the cap's edge, in X"),
        "b~02~": ("khoảng cách từ mép trong của cọc đến mép đài, theo Y", "pile's inner face to the cap's edge, in Y"),
        "c~01~": ("khoảng cách từ mép trong của cọc đến mép cột, theo X", "pile's inner face to the column, in X"),
        "c~02~": ("khoảng cách từ mép trong của cọc đến mép cột, theo Y", "pile's inner face to the column, in Y"),
    }
)
SECTIONS = _meanings(
    {
        "Q": ("lực cắt, bằng tổng phản lực của các cọc ngoài tiết diện nghiêng", "the reactions beyond the section"),
        "Q~b~": ("khả năng chịu cắt của bê tông", "the concrete's resistance to shear"),
        "k": ("hệ số kể đến độ dốc của tiết diện nghiêng", "a factor for the section's slope"),
        "c": ("hình chiếu bằng của tiết diện nghiêng, từ mép cột đến mép cọc", "from the column's face to the piles'"),
        "M": ("mô men uốn tại mép cột", "the moment at the column's face"),
        "l~i~": ("khoảng cách từ mép cột đến trục cọc", "from the column's face to a pile's axis"),
        "M~u~": ("mô men giới hạn của tiết diện", "the section's moment of resistance"),
        "ξ": ("chiều cao tương đối của vùng nén", "the relative depth of the compression zone"),
        "ξ~R~": ("giá trị giới hạn của ξ", "the limit of ξ"),
        "ζ": ("cánh tay đòn nội lực chia cho h~0~", "the lever arm over h~0~"),
        "α~m~": ("mô men tương đối", "the relative moment"),
        "A~s~": ("diện tích cốt thép chịu kéo trên cả chiều rộng đài", "the tension steel in the cap's whole width"),
    }
)
BEARING = _meanings(
    {
        "N": ("lực nén cục bộ", "the local force"),
        "ψ": ("hệ số bằng 1 khi áp lực phân bố đều, 0,75 khi không đều", "1 for an even pressure, otherwise 0.75"),
        "φ~b~": ("hệ số tăng cường độ khi nén cục bộ", "the gain in strength under a local load"),
        "α": ("hệ số theo cấp độ bền của bê tông", "a factor for the concrete's class"),
        "R~b,loc~": ("cường độ chịu nén cục bộ của bê tông", "the concrete's strength under a local load"),
        **dict.fromkeys(("A~b,loc~", "A~loc1~"), ("diện tích chịu nén cục bộ", "the loaded area")),
        **dict.fromkeys(("A~b,max~", "A~loc2~"), ("diện tích tính toán lớn nhất", "the area that the load spreads to")),
    }
)
