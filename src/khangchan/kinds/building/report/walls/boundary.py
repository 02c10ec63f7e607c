"""The confinement of a wall's ends, step by step."""

from collections.abc import Iterator

from khangchan.assessment.walls.boundary import Confinement
from khangchan.assessment.walls.results import WallResult
from khangchan.codes.tcvn9386.ductility import NU_UNCONFINED_WALL
from khangchan.kinds.building.report.walls.words import CHECKS, HEAVIEST, spaced, wall_verdict
from khangchan.report.document import Block, Calculation, Paragraph
from khangchan.text import Text


def boundary_steps(wall: WallResult) -> list[Block]:
    if wall.confinement:
        return [*_confined(wall, wall.confinement)]
    if not wall.critical:
        return []
    vi = "Không cần hạn chế biến dạng phần đầu tường, vì {why}."
    return [Paragraph(Text(vi, "No end needs confining, since {why}.", why=_why_unconfined(wall)))]


def _why_unconfined(wall: WallResult) -> Text:
    if wall.nu_d <= NU_UNCONFINED_WALL:
        return Text("ν~d~ ≤ {limit} (5.4.3.4.2(12))", limit=NU_UNCONFINED_WALL)
    return Text(
        "mỗi đầu đều có cánh đủ lớn (5.4.3.4.2(7)), nối tiếp vào vách khác, hoặc thuộc một đoạn quá ngắn để coi là "
        "vách",
        "each has a large flange (5.4.3.4.2(7)), runs on into another wall, or is on a leg too short to be a wall",
    )


def _confined(wall: WallResult, need: Confinement) -> Iterator[Calculation]:
    yield Calculation(
        Text("Yêu cầu hạn chế biến dạng phần đầu tường", "Confinement needed"),
        Text("α·ω~wd~ ≥ 30·μ~φ~·(ν~d~ + ω~v~)·ε~sy,d~·b~c~/b~0~ − {less}", less=0.035),
        Text(
            "μ~φ~ = {mu_phi:.2f}; ν~d~ + ω~v~ = {depth_ratio:.3f}; b~c~ = {bc:.2f} m; b~0~ = {b0:.2f} m; "
            "α·ω~wd~ ≥ {alpha_omega_wd:.3f}",
            **vars(need),
        ),
        "5.4.3.4.2(2), (4), (5.20)",
        note=Text(
            "μ~φ~ tính với q~0~ nhân tỷ số M~Ed~/M~Rd~ = {used:.2f} tại chân vách.",
            "μ~φ~ is that for q~0~ times M~Ed~/M~Rd~ = {used:.2f} at the wall's base.",
            used=need.moment_ratio,
        ),
    )
    formula = (
        "x~u~ = (ν~d~ + ω~v~)·l~w~·b~c~/b~0~; ε~cu2,c~ = ε~cu2~ + {gain}·α·ω~wd~; "
        "l~c~ ≥ max(x~u~·(1 − ε~cu2~/ε~cu2,c~); {a}·l~w~; {b}·b~w0~)"
    )
    length = wall.bars.boundary_length
    placed = (
        Text(" Chiều dài bố trí là {lc:.2f} m.", " The length provided is {lc:.2f} m.", lc=length) if length else ""
    )
    yield Calculation(
        Text("Kích thước phần đầu tường", "Size of the boundary element"),
        Text(formula, gain=0.1, a=0.15, b=1.5),
        Text(
            "x~u~ = {xu:.2f} m; l~c~ ≥ {length:.2f} m; b~w~ = {thickness:.2f} m {sign} {least_thickness:.3f} m",
            **vars(need),
            sign="≥<"[need.least_thickness > need.thickness],
        ),
        "5.4.3.4.2(6), (10), (5.21)",
        wall_verdict(wall, "boundary_length", "boundary_thickness"),
        Text(
            "Với ε~cu2~ = 0,0035 và α·ω~wd~ yêu cầu. l~c~ là của đầu cần dài nhất, và không lấy quá mức mà hai đầu "
            "tường gặp nhau.{placed} b~w~ không nhỏ hơn 0,2 m và h~s~/15, hoặc h~s~/10 khi l~c~ vượt cả 2·b~w~ và "
            "0,2·l~w~.",
            "With ε~cu2~ = 0.0035 and the α·ω~wd~ that is needed. l~c~ is that of the end that needs most, and no "
            "more than makes the two ends meet.{placed} b~w~ is at least 0.2 m and h~s~/15, or h~s~/10 where l~c~ is "
            "over both 2·b~w~ and 0.2·l~w~.",
            placed=placed,
        ),
    )
    if given := wall.hooped:
        formula = "α·ω~wd~ ≥ {needed:.3f}; ω~wd~ ≥ {least}; s ≤ {s:.0f} mm; b~i~ ≤ 200 mm"
        numbers = "α·ω~wd~ = {alpha:.3f} × {omega_wd:.3f} = {product:.3f}; b~i~ = {held:.0f} mm"
        yield Calculation(
            CHECKS["confinement"],
            Text(formula, needed=need.alpha_omega_wd, least=0.08, s=1000 * given.widest),
            Text(numbers, **vars(given), product=given.alpha * given.omega_wd, held=1000 * given.held_spacing),
            "5.4.3.4.2(9), (5.16a), (5.17a), (5.18)",
            wall_verdict(wall, "confinement"),
            Text("Với {hoops}.", "With {hoops}.", hoops=spaced(wall.bars.hoops) or HEAVIEST),
        )
