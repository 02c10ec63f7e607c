"""What a solution shows of a model that stands, but only just, or that the solver had to help."""

import numpy as np

from khangchan.arrays import Bools
from khangchan.fem.instability_errors import involved, members_at, with_count
from khangchan.structures.building.solution import SolvedBuilding
from khangchan.text import Text

_LEAST_TORQUE = 1.0  # kN·m
_LARGEST_SAG = 0.5  # m
_LOCAL_MASS = 0.01  # a mode with less of the mass than this, in every direction, is a part's and not the building's
_LOCAL_LEAD = 1.5  # times the building's own longest period
_LONGEST_BOUNCE = 0.5  # s, of a sound floor whose vertical mass is counted
_LEAST_THRUST = 10.0  # kN


def stability_warnings(solved: SolvedBuilding) -> list[Text]:
    system, model = solved.system, solved.building.model
    moved = solved.gravity().response.displacements[0]
    twisted = np.abs(solved.bare.system.held_forces(moved)[:, 3:]).max(axis=1) > _LEAST_TORQUE
    sagging = (np.abs(moved[:, :3]) * solved.bare.system.freedoms.free[:, :3]).max(axis=1) > _LARGEST_SAG
    thrust = solved.gravity().response.member_forces[0, :, :, 0].min(axis=1) < -_LEAST_THRUST
    holds = solved.bare.system.holds[:, :3].any(axis=1)
    toppling = holds & np.isin(np.arange(len(holds)), solved.bare.building.model.frames.nodes[thrust])
    warnings = [
        *_about(
            solved.bare,
            toppling,
            "Cấu kiện chịu nén tạo thành cơ cấu, chỉ tính được vì tại đó không có khối lượng ngang {names}. Hãy kiểm "
            "tra giải phóng liên kết và giằng.",
            "Compressed members form a mechanism, which could be analysed only because it has no lateral mass {names}. "
            "Check their releases and bracing.",
        ),
        *_about(
            solved.bare,
            twisted,
            "Cấu kiện xoay tự do quanh trục, nên không truyền được mô men của sàn công xôn hoặc tải lệch tâm {names}.",
            "Members that are free to spin cannot carry the moment of an overhang or an eccentric load {names}.",
        ),
        *_about(
            solved.bare,
            sagging,
            "Cấu kiện chuyển vị hơn 0,5 m dưới tải trọng đứng, gần như là cơ cấu {names}. Hãy kiểm tra liên kết.",
            "Members move more than 0.5 m under gravity, and so are nearly a mechanism {names}. Check what holds them.",
        ),
    ]
    if system.bowing is not None:
        vi = (
            "Dưới tải trọng P-Δ, có cấu kiện bị oằn giữa hai sàn, điều mà lưới thưa của mô hình gốc có thể không "
            "thấy {names}. Vì vậy P-Δ chỉ được tính qua chuyển vị ngang của các sàn; hãy kiểm tra độ mảnh."
        )
        en = (
            "Under the P-delta load something buckles between floors, which a coarser mesh may not show {names}. So "
            "P-delta acts through the sway of the floors alone; check these members' slenderness."
        )
        warnings.append(Text(vi, en, names=with_count(involved(model, system.bowing))))
    whole = np.flatnonzero(solved.mass_ratios.max(axis=1) >= _LOCAL_MASS)
    first_shape = np.abs(solved.shapes[0, :, :3]).max(axis=0)
    bounces = first_shape[2] > first_shape[:2].max() and solved.periods[0] < _LONGEST_BOUNCE
    if len(whole) and not bounces and solved.periods[0] > _LOCAL_LEAD * solved.periods[whole[0]]:
        vi = (
            "Dạng dao động đầu tiên, T = {first:.3g} s, chỉ là của một bộ phận liên kết yếu {names}. Dạng đầu tiên "
            "của cả nhà là dạng {mode}, T = {own:.3g} s."
        )
        en = (
            "The first mode, of {first:.3g} s, is only that of a loosely held part {names}. The building's own first "
            "mode is number {mode}, of {own:.3g} s."
        )
        names = with_count(involved(model, solved.modes.response.displacements[0]))
        first, own = solved.periods[[0, whole[0]]].tolist()
        warnings.append(Text(vi, en, first=first, own=own, mode=int(whole[0]) + 1, names=names))
    return warnings


def stability_notes(solved: SolvedBuilding) -> list[Text]:
    notes = _about(
        solved,
        solved.system.holds.any(axis=1),
        "Cấu kiện có thể xoay hoặc dịch chuyển tự do, nhưng không có khối lượng hay lực nào theo hướng đó, đã được giữ "
        "lại mà không làm đổi kết quả {names}.",
        "Members that could spin or shift freely, in a way that no mass or force drives, were held with no effect on "
        "the results {names}.",
    )
    if (exact := solved.modes.exact) < len(solved.periods):
        vi = (
            "Sau {exact} dạng dao động đầu là {more} véc tơ Ritz chứa toàn bộ khối lượng còn lại; chu kỳ của mỗi véc "
            "tơ đại diện cho một nhóm dạng bậc cao."
        )
        en = (
            "The first {exact} modes are followed by {more} Ritz vectors that hold all the remaining mass; the period "
            "of each stands for a group of higher modes."
        )
        notes.append(Text(vi, en, exact=exact, more=len(solved.periods) - exact))
    return notes


def _about(solved: SolvedBuilding, marked: Bools, vi: str, en: str) -> list[Text]:
    model = solved.building.model
    if not (marked := marked[: len(model.coordinates)]).any():
        return []
    return [Text(vi, en, names=with_count(members_at(model, marked)))]
