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
        "mỗi đầu đều có cánh đủ lớn hoặc nối tiếp vào vách khác (5.4.3.4.2(7))",
        "each has a large flange or runs on into another wall (5.4.3.4.2(7))",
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
    formula = "x~u~ = (ν~d~ + ω~v~)·l~w~·b~c~/b~0~; l~c~ ≥ max(x~u~·(1 − ε~cu2~/ε~cu2,c~); {a}·l~w~; {b}·b~w~)"
    yield Calculation(
        Text("Kích thước phần đầu tường", "Size of the boundary element"),
        Text(formula, a=0.15, b=1.5),
        Text(
            "x~u~ = {xu:.2f} m; l~c~ ≥ {length:.2f} m; b~w~ = {thickness:.2f} m {sign} {least_thickness:.3f} m",
            **vars(need),
            sign="≥<"[need.least_thickness > need.thickness],
        ),
        "5.4.3.4.2(6), (10), (5.21)",
        wall_verdict(wall, "boundary_length", "boundary_thickness"),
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
