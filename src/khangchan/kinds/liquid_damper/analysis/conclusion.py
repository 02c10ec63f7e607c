"""What a `liquid-damper` study concludes: whether the tanks hold their waves."""

from collections.abc import Mapping

from khangchan.assessment.conclusion import Conclusion, Reason, conclude
from khangchan.parts.words import at_code_and_mean
from khangchan.text import Text, key_hint
from khangchan.uncertainty import Uncertain

_TANKS = Text("các bể", "the tanks")
_NOT_CHECKED = (
    Text("chuyển vị và gia tốc của kết cấu so với giới hạn", "the structure's sway and acceleration against any limit"),
    Text(
        "khả năng chịu lực của bể, gối đỡ và sàn mang bể",
        "the strength of the tanks, their supports and the floor under them",
    ),
)
_NO_HEIGHT = Reason(
    "incomplete",
    "tank_height",
    _TANKS,
    Text("chưa nhập chiều cao bể nên chưa kiểm tra nước tràn.", "no height is given, so spilling is not checked."),
    Text(
        "Nhập chiều cao bể{height}, cùng với lực điều hòa hoặc giản đồ gia tốc{load}.",
        "Give the tanks' height{height}, with a harmonic force or records{load}.",
        height=key_hint("tanks.height"),
        load=key_hint("structure.force, [records]"),
    ),
)
_STEEP_WAVES = Reason(
    "incomplete",
    "linear_waves",
    _TANKS,
    Text(
        "sóng vượt phạm vi của lý thuyết tuyến tính, ở giá trị danh nghĩa hoặc trung bình, nên chiều cao cần thiết "
        "chưa được xác lập.",
        "the waves are beyond linear theory, at the code value or the mean, so the height needed is not established.",
    ),
    Text(
        "Tăng tỷ số cản hoặc lượng nước, hoặc kiểm chứng bằng thí nghiệm.",
        "Add damping or water, or confirm it by test.",
    ),
)


def conclusion(height: float | None, needed: float, linear: bool, statistics: Mapping[str, Uncertain]) -> Conclusion:
    if height is None:
        return conclude([_NO_HEIGHT], _NOT_CHECKED)
    steep_on_average = bool(statistics) and statistics["wave_ratio"].mean > 1
    reasons = [_STEEP_WAVES] if steep_on_average or not linear else []
    utilisation, mean, mean_height = needed / height, None, None
    if statistics:
        mean = statistics["height_needed"].mean
        mean_height = mean + statistics["height_margin"].mean
        utilisation = max(utilisation, mean / mean_height)
    if utilisation > 1:
        finding = Text(
            "nước tràn: chiều cao cần thiết là {needed}; bể cao {height}.",
            "the water spills: the height needed is {needed}; the tanks have {height}.",
            needed=at_code_and_mean(needed, mean, ".3f", " m"),
            height=at_code_and_mean(height, mean_height, ".3f", " m"),
        )
        mend = Text(
            "Dùng bể cao hơn, hoặc thêm lưới chắn để giảm sóng.", "Use taller tanks, or screens to calm the waves."
        )
        reasons.append(Reason("fail", "tank_height", _TANKS, finding, mend, utilisation))
    return conclude(reasons, _NOT_CHECKED)
