"""Names of the walls' rules and checks, and bars as a drawing writes them."""

from collections import Counter

from khangchan.assessment.walls.demands import Role
from khangchan.assessment.walls.results import Check, WallResult
from khangchan.assessment.walls.setting import Spaced
from khangchan.parts.words import verdict
from khangchan.report.document import Verdict
from khangchan.text import Text

CHECKS: dict[Check, Text] = {
    "axial_ratio": Text("Lực dọc tương đối", "Axial ratio"),
    "bending": Text("Nén lệch tâm", "Bending with axial force"),
    "openings": Text("Uốn cục bộ cạnh lỗ mở", "Bending beside openings"),
    "slenderness": Text("Uốn dọc ngoài mặt phẳng", "Out of plane"),
    "strut": Text("Dải bê tông nghiêng", "Strut"),
    "shear": Text("Lực cắt", "Shear"),
    "sliding": Text("Trượt tại mạch ngừng", "Sliding"),
    "confinement": Text("Cốt đai đầu tường", "Boundary hoops"),
    "thickness": Text("Chiều dày", "Thickness"),
    "boundary_thickness": Text("Chiều dày đầu tường", "Boundary thickness"),
    "boundary_length": Text("Chiều dài đầu tường", "Boundary length"),
    "steel_limits": Text("Giới hạn cốt thép", "Limits on steel"),
    "concrete_class": Text("Cấp độ bền của bê tông", "Concrete class"),
}
HEAVIEST = Text("cốt thép nhiều nhất có thể", "the heaviest bars that fit")
_ROLES: dict[Role, Text] = {
    "low-ductility": Text("DCL"),
    "basement": Text("tầng hầm", "basement"),
    "ductile": Text("có tính dẻo", "ductile"),
    "squat": Text("dài và thấp", "squat"),
    "large": Text("lớn, ít cốt thép", "large, lightly reinforced"),
    "column": Text("dạng cột", "column-like"),
    "piece": Text("thấp hơn một tầng", "part of a storey"),
}


def role_name(wall: WallResult) -> Text:
    return Text("vùng tới hạn", "critical region") if wall.critical else _ROLES[wall.role]


def wall_verdict(wall: WallResult, *checks: Check) -> Verdict:
    return verdict(all(wall.utilisations.get(check, 0.0) <= 1 for check in checks))


def spaced(bars: Spaced | None) -> str | None:
    return bars and f"Ø{1000 * bars[0]:.0f}a{1000 * bars[1]:.0f}"


def counted(bars: tuple[float, ...]) -> str | None:
    return "+".join(f"{count}Ø{1000 * diameter:.0f}" for diameter, count in Counter(bars).items()) or None
