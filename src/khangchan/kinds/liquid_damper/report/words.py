"""The symbols and the basis of a `liquid-damper` report."""

from khangchan.parts.sources import publication
from khangchan.parts.words import METHOD_AND_ASSUMPTIONS
from khangchan.report.document import Bullets, Paragraph, Section
from khangchan.text import Text

PAPER = publication(
    "Nguyễn Đức Thị Thu Định, Nguyễn Hữu Hưng, Nguyễn Viết Trung (2015)",
    Text(
        "Nghiên cứu hệ giảm chấn chất lỏng đa tần số bằng thí nghiệm bàn rung",
        "A shake-table study of multiple tuned liquid dampers",
    ),
)
PAPER_AUTHORS = Text("Nguyễn Đức Thị Thu Định và cộng sự (2015)", "Nguyễn Đức Thị Thu Định et al. (2015)")

SYMBOLS = {
    "f~s~": Text("tần số của kết cấu khi chưa có bể, Hz", "frequency of the bare structure, Hz"),
    "ζ": Text("tỷ số cản của kết cấu", "damping ratio of the structure"),
    "M": Text("khối lượng của dạng dao động, kg", "modal mass, kg"),
    "f~0~": Text("tần số ở giữa dải", "frequency at the middle of the band"),
    "f~1~": Text("tần số của bể nông nhất", "frequency of the shallowest tank"),
    "f~N~": Text("tần số của bể sâu nhất", "frequency of the deepest tank"),
    "Δγ": Text("độ lệch tần số của dải so với kết cấu", "detuning of the band from the structure"),
    "ΔR": Text("chiều rộng tương đối của dải tần số", "relative width of the band"),
    "f": Text("tần số sóng của bể, Hz", "sloshing frequency of the tank, Hz"),
    "h": Text("chiều sâu nước, m", "depth of water, m"),
    "L": Text("chiều dài trong của bể theo phương dao động, m", "inside length along the motion, m"),
    "b": Text("chiều rộng trong của bể, m", "inside width, m"),
    "H": Text("chiều cao trong của bể", "inside height"),
    "g": Text("gia tốc trọng trường, m/s²", "acceleration of gravity, m/s²"),
    "ξ": Text("tỷ số cản của bể", "damping ratio of the tank"),
    "ξ~a~": Text("tỷ số cản bổ sung do lưới hoặc vách chắn", "damping added by screens or baffles"),
    "ν": Text("độ nhớt động học của nước, m²/s", "kinematic viscosity, m²/s"),
    "ρ": Text("khối lượng riêng của nước, kg/m³", "density of water, kg/m³"),
    "m": Text("khối lượng nước trong một bể", "mass of water in one tank"),
    "m~s~": Text("phần khối lượng nước dao động", "the part of it that sloshes"),
    "m~w~": Text("tổng khối lượng nước trong mọi bể, kg", "mass of the water in all the tanks, kg"),
    "μ": Text("tỷ số khối lượng", "mass ratio"),
    "K": Text(
        "hệ số động: biên độ chuyển vị chia cho chuyển vị tĩnh do cùng lực",
        "amplification: the amplitude over the static displacement under the same force",
    ),
    "K~0~": Text("hệ số động lớn nhất khi không có bể", "peak amplification with no tanks"),
    "K~max~": Text(
        "hệ số động lớn nhất khi có bể, tìm trên mọi giá trị của r", "peak amplification with the tanks, over every r"
    ),
    "r": Text("tần số của lực chia cho f~s~", "frequency of the force over f~s~"),
    "i": Text("đơn vị ảo", "the imaginary unit"),
    "μ~r~": Text("khối lượng nước không dao động chia cho M", "mass of the water that does not slosh, over M"),
    "μ~j~": Text("khối lượng nước dao động ở mực nước thứ j chia cho M", "sloshing mass at depth j, over M"),
    "s~j~": Text(
        "biên độ của khối nước thứ j so với bể, chia cho biên độ của sàn", "its stroke over the floor's displacement"
    ),
    "γ~j~": Text("tần số sóng ở mực nước thứ j chia cho f~s~", "its frequency over f~s~"),
    "ξ~j~": Text("tỷ số cản ở mực nước thứ j", "its damping ratio"),
    "ζ~eq~": Text("tỷ số cản tương đương của kết cấu có bể", "equivalent damping of the structure with its tanks"),
    "η": Text("chiều cao sóng tại thành bể, m", "rise of the wave at the wall, m"),
    "y~max~": Text("chuyển vị lớn nhất của khối nước dao động so với bể, m", "greatest stroke of the sloshing mass, m"),
    "f~d~": Text("tần số dao động đo được, Hz", "measured frequency of the decay, Hz"),
    "σ": Text("tốc độ tắt dần của đường bao, 1/s", "rate of decay of the envelope, 1/s"),
}
_SCOPE = Text(
    "Hệ giảm chấn chất lỏng gồm các bể nước chữ nhật, có chiều sâu nước được chọn để tần số sóng gần với tần số của "
    "kết cấu; sóng nước khi đó làm giảm dao động. Hệ đa tần số dùng nhiều mực nước, trải đều trên một dải tần số. "
    "Tính toán dựa trên lý thuyết sóng tuyến tính và nghiên cứu của {who}, không theo một tiêu chuẩn thiết kế. Nghiên "
    "cứu này khuyến nghị khối lượng nước bằng 1% khối lượng của dạng dao động, từ 5 đến 11 mực nước, và chiều rộng "
    "dải tần số từ 0,2 đến 0,3.",
    "A liquid damper is a set of rectangular tanks, filled so that they slosh near the structure's frequency and so "
    "lessen its motion. A multiple damper spreads several depths over a band of frequencies. The calculation rests on "
    "linear wave theory and on {who}, not on a design standard. They advise water of 1% of the modal mass, 5 to 11 "
    "depths and a bandwidth of 0.2 to 0.3.",
    who=PAPER_AUTHORS,
)
_ASSUMPTIONS = (
    Text(
        "Kết cấu đàn hồi và chỉ dao động theo một dạng, theo một phương.",
        "The structure is elastic, and moves in one mode, in one direction.",
    ),
    Text(
        "Mỗi bể là một khối lượng, một lò xo và một cản nhớt, ứng với dạng sóng thứ nhất. Phần nước không dao động "
        "gắn cứng với sàn.",
        "Each tank is a mass, spring and dashpot in its first sloshing mode. Water that does not slosh rides with the "
        "floor.",
    ),
    Text(
        "Không xét khối lượng vỏ bể, sóng vỡ và sóng đập vào nắp bể.",
        "The containers' own mass, breaking waves and slamming on a lid are left out.",
    ),
)
BASIS = Section(METHOD_AND_ASSUMPTIONS, [Paragraph(_SCOPE), Bullets(_ASSUMPTIONS), PAPER], part="basis")
