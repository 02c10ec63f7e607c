"""Headings that several parts of a house's report share."""

from khangchan.report.document import Column
from khangchan.text import Text

WALL = Text("Tường", "Wall")
PLACE = Text("Vị trí", "Place")
RING_BEAM = Text("Giằng tường", "Ring beam")
TIE_COLUMN = Text("Trụ giằng", "Tie column")
CROWNS = {"gable": Text("Tường đầu hồi", "Gable"), "parapet": Text("Tường chắn mái", "Parapet")}
PEAK_SHEAR = Text("Lực cắt đáy lớn nhất", "Peak base shear")
ROOF = Text("Chuyển vị mái", "Roof displacement")
MEAN_UTILISATION = Column(Text("Hệ số sử dụng trung bình", "Mean utilisation"), number_format=".2f")
BY_THE_MEAN = Text(
    "Giá trị trung bình có xét độ bất định của số liệu. Kết luận lấy theo trị bất lợi hơn.",
    "The mean allows for the inputs' uncertainty. The worse of the two decides.",
)
