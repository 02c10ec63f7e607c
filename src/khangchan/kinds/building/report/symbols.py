"""What the symbols of a building's analysis mean."""

from khangchan.parts.action.symbols import MEANINGS
from khangchan.parts.building.grid.weight_report import WEIGHT_SYMBOLS
from khangchan.parts.building.modal_report import MODAL_SYMBOLS
from khangchan.parts.building.wording import along_each
from khangchan.text import Text

SYMBOLS = {
    **{name: MEANINGS[name] for name in ("q", "ν", "S~d~", "T~C~")},
    **{name: WEIGHT_SYMBOLS[name] for name in ("G", "Q", "ψ~2~")},
    "r": Text("bán kính xoắn", "the torsional radius"),
    "l~s~": Text("bán kính quán tính của khối lượng sàn", "the radius of gyration of the floors' mass"),
    "T~1~": Text("chu kỳ dao động cơ bản theo phương đang xét", "the fundamental period along the action"),
    **{name: MODAL_SYMBOLS[name] for name in ("F~b~", "F~b,X~", "F~b,Y~")},
    "m": Text(
        "khối lượng của nhà trên móng hoặc trên tầng hầm cứng", "the mass above the foundation or rigid basement"
    ),
    "λ": Text(
        "hệ số hiệu chỉnh, bằng 0,85 nếu T~1~ ≤ 2·T~C~ và nhà có trên hai tầng, nếu không thì bằng 1",
        "the correction factor: 0.85 if T~1~ ≤ 2·T~C~ and there are more than two storeys, otherwise 1",
    ),
    "F~i~": Text("lực ngang tại sàn i", "the lateral force at floor i"),
    "z~i~": Text("độ cao của sàn i so với móng hoặc đỉnh tầng hầm cứng", "its height above the foundation or basement"),
    "m~i~": Text("khối lượng của sàn i", "its mass"),
    "z~j~": Text("độ cao của sàn j", "the height of floor j"),
    "m~j~": Text("khối lượng của sàn j", "its mass"),
    "e~ai~": Text("độ lệch tâm ngẫu nhiên của sàn i", "the accidental eccentricity of floor i"),
    "L~i~": Text("kích thước sàn i vuông góc với phương tác động", "its size across the action"),
    "M~ai~": Text("mô men xoắn ngẫu nhiên tại sàn i", "its accidental torque"),
    "d~s~": Text("chuyển vị do tác động động đất thiết kế", "the displacement in the design earthquake"),
    **along_each("d~s,{}~", Text("d~s~ của đỉnh nhà", "the roof's d~s~")),
    "d~e~": Text("chuyển vị theo phân tích đàn hồi với phổ thiết kế", "that of the analysis under the design spectrum"),
    "d~r~": Text("chuyển vị ngang tương đối thiết kế giữa các tầng", "the design storey drift"),
    "h": Text("chiều cao tầng", "the storey's height"),
    "θ": Text("hệ số độ nhạy của chuyển vị ngang tương đối giữa các tầng", "the drift's sensitivity coefficient"),
    "P~tot~": Text(
        "tổng tải trọng đứng tại tầng đang xét và các tầng trên", "the gravity load at and above the storey"
    ),
    "V~tot~": Text("lực cắt tầng do động đất", "the seismic storey shear"),
    "a": Text(
        "hệ số mà hiệu ứng P-Δ của mô hình đã làm tăng d~r~", "the factor by which the model's P-delta raised d~r~"
    ),
    "k~θ~": Text("hệ số nhân vào hệ quả động đất để kể đến hiệu ứng bậc hai", "the second-order factor on the effects"),
    "η": Text("hệ số tăng hệ quả động đất ở tầng có tường chèn giảm", "the factor for a storey with less infill"),
    "ΔV~Rw~": Text("độ giảm khả năng chịu cắt của tường chèn so với tầng trên", "the infill's loss of resistance"),
    "V~Ed~": Text("lực cắt do động đất trong một cấu kiện đứng của tầng", "the seismic shear in one vertical member"),
    "E~d~": Text("giá trị thiết kế của hệ quả tác động", "the design effect"),
    "E~X~": Text("hệ quả của tác động động đất theo phương X", "the effect of the seismic action along X"),
    "E~Y~": Text("hệ quả của tác động động đất theo phương Y", "that of the action along Y"),
    "γ~n~": Text("hệ số tầm quan trọng của TCVN 2737", "the importance factor of TCVN 2737"),
    "G~1~": Text("trọng lượng kết cấu và khối xây", "the weight of the structure and masonry"),
    "G~2~": Text("trọng lượng các lớp hoàn thiện", "the weight of the finishes"),
}
