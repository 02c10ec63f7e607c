"""What a `liquid-damper` study warns of."""

import numpy as np

from khangchan.arrays import Floats
from khangchan.components.liquid_damper.tuning import SEARCH_HIGH
from khangchan.kinds.liquid_damper.analysis.design import Design
from khangchan.kinds.liquid_damper.results import Tuning
from khangchan.text import Text, join

USUAL_MASS_RATIOS = (0.002, 0.1)


def wave_warnings(waves: Floats, linear: Floats, depth: Floats) -> list[Text]:
    vi = (
        "Lý thuyết sóng tuyến tính không còn đúng ở bể {tanks}: sóng cao tới {ratio:.2f} lần chiều sâu nước. Tần số và "
        "tỷ số cản sẽ thay đổi; cần kiểm chứng hiệu quả và chiều cao sóng bằng thí nghiệm."
    )
    en = (
        "Linear sloshing no longer holds in tank {tanks}: the wave reaches {ratio:.2f} times the depth. Frequency and "
        "damping will change; confirm the benefit and the freeboard by test."
    )
    past = (np.flatnonzero(waves > linear) + 1).tolist()
    return [Text(vi, en, tanks=join(past, ", "), ratio=(waves / depth).max())] if past else []


def design_warnings(chosen: Design, mass_ratio: float, optima: list[Tuning]) -> list[Text]:
    found = []
    if not USUAL_MASS_RATIOS[0] <= mass_ratio <= USUAL_MASS_RATIOS[1]:
        vi = "Nước bằng {ratio:.3%} khối lượng của dạng dao động, xa mức thường dùng 1%. Hãy kiểm tra đơn vị và số bể."
        en = "The water is {ratio:.3%} of the modal mass, far from the usual 1%. Check the units and the copies."
        found.append(Text(vi, en, ratio=mass_ratio))
    if max(chosen.spread.depth.max(), *(max(each.depths) for each in optima)) > chosen.table.length:
        vi = "Có bể (đã chọn hoặc tối ưu) có nước sâu hơn chiều dài, nên ít nước dao động. Nên dùng bể ngắn hơn."
        en = "A chosen or optimum tank is deeper than it is long, so little of its water sloshes. Use a shorter tank."
        found.append(Text(vi, en))
    if any((np.abs([each.bandwidth, each.detuning]) >= SEARCH_HIGH).any() for each in optima):
        vi = "Phương án tối ưu nằm ở biên của miền tìm kiếm; ngoài miền đó có thể có phương án tốt hơn."
        found.append(Text(vi, "An optimum lies at the edge of the search; a better one may lie beyond it."))
    return found
