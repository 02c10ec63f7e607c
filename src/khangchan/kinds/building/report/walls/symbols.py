"""What the symbols of a wall's checks mean, beyond those of any concrete member."""

from khangchan.kinds.building.report.members.symbols import MEMBER_SYMBOLS
from khangchan.text import Text

WALL_SYMBOLS = MEMBER_SYMBOLS | {
    "b~w0~": Text("chiều dày phần bụng tường", "the thickness of the web"),
    "b~w~": Text("chiều dày phần đầu tường", "that of the boundary element"),
    "h~s~": Text("chiều cao thông thủy của tầng", "the storey's clear height"),
    "h~w~": Text("chiều cao toàn bộ của vách", "the wall's whole height"),
    "l~w~": Text("chiều dài tiết diện vách", "the length of its section"),
    "h~cr~": Text("chiều cao vùng tới hạn", "the height of the critical region"),
    "a~1~": Text("đoạn dịch lên của đường bao mô men", "the upward shift of the envelope of moments"),
    "M": Text("mô men trong đoạn vách", "the moment in the leg"),
    "h": Text("chiều cao lỗ mở", "the opening's height"),
    "l": Text("chiều dài đoạn vách", "the leg's length"),
    "t": Text("chiều dày vách", "the wall's thickness"),
    "l~0~": Text("chiều dài tính toán ngoài mặt phẳng", "its effective length out of plane"),
    "k": Text("bằng 1 với nhà đến 6 tầng, bằng 2 với nhà từ 7 tầng", "1 up to six storeys, and 2 from seven"),
    "V~G~": Text("lực cắt do tải trọng đứng", "the shear under the gravity loads"),
    "V~E~": Text("lực cắt do động đất theo phân tích", "the seismic shear of the analysis"),
    "V~Rdi~": Text("khả năng chống trượt của mạch ngừng", "the construction joint's resistance to sliding"),
    "σ~n~": Text("ứng suất nén trên mạch ngừng", "the compression on it"),
    "ρ": Text("hàm lượng cốt thép cắt qua mạch ngừng", "the ratio of the steel that crosses it"),
    "ω~v~": Text("tỷ số cơ học của cốt thép đứng phần bụng", "the mechanical ratio of the web's vertical bars"),
    "x~u~": Text(
        "chiều cao vùng chịu nén ở độ cong cực hạn", "the depth of the neutral axis at the ultimate curvature"
    ),
    "l~c~": Text("chiều dài phần đầu tường", "the length of the boundary element"),
    "ε~cu2~": Text("biến dạng tới hạn của bê tông không bị hạn chế biến dạng", "the ultimate strain of plain concrete"),
    "ε~cu2,c~": Text("biến dạng tới hạn của bê tông bị hạn chế biến dạng", "that of confined concrete"),
    "b~i~": Text("khoảng cách giữa các thanh được cốt đai giữ", "the distance between bars that hoops hold"),
}
