"""What the walls give a conclusion: one reason for each kind of check, at its worst place, with the others named."""

from collections.abc import Iterator, Sequence
from math import ceil

from khangchan.assessment.conclusion import Reason
from khangchan.assessment.walls.design import WallDesign
from khangchan.assessment.walls.results import GREATEST_USAGE, Check, Limit, WallResult
from khangchan.codes.tcvn9386.ductility import HELD_BAR_SPACING
from khangchan.text import Text, first_few, join, key_hint
from khangchan.units import MPA

_MOST_NAMES = 6
_PRIMARY_STOREYS = 3  # a lower wall on a beam, as of a stair's roof, is taken for a secondary member


def wall_place(name: str, storey: str) -> Text:
    return Text("vách {name}, tầng {storey}", "wall {name}, storey {storey}", name=name, storey=storey)


def wall_reasons(design: WallDesign) -> list[Reason]:
    failing: dict[Check, list[WallResult]] = {}
    for wall in design.results:
        for check in failed_checks(wall):
            failing.setdefault(check, []).append(wall)
    reasons = []
    for check, walls in failing.items():
        worst = max(walls, key=lambda each: each.utilisations[check])
        words = _with_others(finding(worst, check), design, [each.index for each in walls])
        place, usage = wall_place(worst.name, worst.storey), worst.utilisations[check]
        mend = _mend(worst, check)
        reasons.append(Reason("fail", f"wall_{check}", place, words, mend, usage if usage < GREATEST_USAGE else None))
    return [*reasons, *_outright(design)]


def walls_not_checked(design: WallDesign) -> list[Text]:
    if not design.walls.building.walls:
        return []
    return [
        Text(
            "lanh tô và dầm nối mô hình bằng phần tử tấm, cốt thép quanh lỗ mở của vách",
            "lintels and coupling beams modelled as shells, and the bars round the walls' openings",
        ),
        Text(
            "vách chịu áp lực đất, nước và lực cắt ngoài mặt phẳng",
            "walls under the pressure of earth or water, and in shear out of their plane",
        ),
    ]


def failed_checks(wall: WallResult) -> list[Check]:
    """Without those that only follow from another: no bars help a crushed strut, or confine too thin an end."""
    failed = [check for check, usage in wall.utilisations.items() if usage > 1]
    causes: dict[Check, Check] = {"shear": "strut", "confinement": "boundary_thickness"}
    return [check for check in failed if causes.get(check) not in failed]


def finding(wall: WallResult, check: Check) -> Text:
    usage, need, shear = wall.utilisations[check], wall.confinement, wall.shear
    vertical, horizontal, hoops = (_bars(part in wall.given) for part in ("vertical", "horizontal", "hoops"))
    match check:
        case "axial_ratio":
            clause = "5.4.3.2.1(3)" if wall.role == "column" else "5.4.3.4.1(2)"
            vi, en = "ν~d~ = {nu:.3f} vượt {limit:.2f} ({clause})", "ν~d~ = {nu:.3f} is over {limit:.2f} ({clause})"
            return Text(vi, en, nu=wall.nu_d, limit=wall.nu_limit, clause=clause)
        case "bending":
            return Text(
                "N = {N:.0f} kN, M~2~ = {M2:.0f} và M~3~ = {M:.0f} kN·m bằng {usage:.2f} lần khả năng chịu lực {bars}",
                "N = {N:.0f} kN, M~2~ = {M2:.0f} and M~3~ = {M:.0f} kN·m are {usage:.2f} times the resistance {bars}",
                N=wall.bending.N,
                M2=abs(wall.bending.M2),
                M=abs(wall.bending.M3),
                usage=usage,
                bars=vertical,
            )
        case "openings" if jamb := wall.beside_opening:
            return Text(
                "đoạn vách dài {length:.2f} m cạnh lỗ mở chịu M = {M:.0f} kN·m, bằng {usage:.2f} lần khả năng {bars}",
                "the {length:.2f} m leg beside an opening takes M = {M:.0f} kN·m, {usage:.2f} times its resistance "
                "{bars}",
                length=jamb.length,
                M=jamb.M,
                usage=usage,
                bars=vertical,
            )
        case "slenderness" if wall.slenderness.M is None:
            vi, en = "vách mất ổn định ngoài mặt phẳng {bars}", "it buckles out of its plane {bars}"
            return Text(vi, en, bars=vertical)
        case "slenderness":
            return Text(
                "nén và uốn dọc ngoài mặt phẳng bằng {usage:.2f} lần khả năng chịu lực {bars}",
                "compression with slenderness out of its plane is {usage:.2f} times the resistance {bars}",
                usage=usage,
                bars=vertical,
            )
        case "strut":
            vi = "lực cắt bằng {usage:.2f} lần khả năng chịu nén của dải bê tông nghiêng, thêm cốt thép cũng không đủ"
            return Text(vi, "the shear is {usage:.2f} times what crushes the strut, which no bars mend", usage=usage)
        case "shear":
            vi = "V~Ed~ = {V:.0f} kN vượt V~Rd~ = {VR:.0f} kN {bars}"
            en = "V~Ed~ = {V:.0f} kN is over V~Rd~ = {VR:.0f} kN {bars}"
            return Text(vi, en, V=shear.V, VR=shear.resistance, bars=horizontal)
        case "sliding":
            vi = "lực cắt bằng {usage:.2f} lần khả năng chống trượt của mạch ngừng {bars} (5.4.3.5.2(4))"
            en = "the shear is {usage:.2f} times the joint's resistance to sliding {bars} (5.4.3.5.2(4))"
            return Text(vi, en, usage=usage, bars=vertical)
        case "confinement":
            return Text(
                "cốt đai phần đầu tường cần gấp {usage:.2f} lần về hàm lượng, đường kính hoặc bước, {bars} ({clause})",
                "the boundary's hoops fall short {usage:.2f} times in amount, diameter or spacing, {bars} ({clause})",
                usage=usage,
                bars=hoops,
                clause="5.4.3.4.2(4), (9)" if need else Text("cấu tạo cốt đai", "detailing of links"),
            )
        case "thickness":
            return _too_thin(wall.thickness, usage, Text("vách", "the wall"), "5.4.1.2.3")
        case "boundary_thickness" if need:
            return _too_thin(need.thickness, usage, Text("phần đầu tường", "the boundary element"), "5.4.3.4.2(10)")
        case "boundary_length" if need and not wall.bars.boundary and "vertical" in wall.given:
            return Text(
                "đã cho cốt thép đứng nhưng chưa có cốt thép đầu tường{key}, trong khi cần phần đầu tường dài "
                "{lc:.2f} m (5.4.3.4.2(6))",
                "vertical bars are given with none at the ends{key}, and a confined end {lc:.2f} m long is needed "
                "(5.4.3.4.2(6))",
                key=key_hint("boundary"),
                lc=need.length,
            )
        case "boundary_length" if need:
            return Text(
                "phần đầu tường có cốt đai dài {given:.2f} m, cần {needed:.2f} m (5.4.3.4.2(6))",
                "the confined boundary element is {given:.2f} m long and needs {needed:.2f} m (5.4.3.4.2(6))",
                given=wall.bars.boundary_length or 0.0,
                needed=need.length,
            )
        case "concrete_class":
            vi, en = (
                "f~ck~ = {fck:.1f} MPa thấp hơn C16/20 (5.4.1.1(1))",
                "f~ck~ = {fck:.1f} MPa is under C16/20 (5.4.1.1(1))",
            )
            return Text(vi, en, fck=wall.fck / MPA)
    vi, en = "{what} sai lệch {usage:.2f} lần so với giới hạn", "{what} misses its limit by a factor of {usage:.2f}"
    return Text(vi, en, what=_LIMITS[wall.worst_limit] if wall.worst_limit else "", usage=usage)


_LIMITS: dict[Limit, Text] = {
    "least_vertical": Text("hàm lượng cốt thép đứng tối thiểu", "the least ratio of vertical steel"),
    "greatest_vertical": Text("hàm lượng cốt thép đứng tối đa", "the greatest ratio of vertical steel"),
    "least_horizontal": Text("hàm lượng cốt thép ngang tối thiểu", "the least ratio of horizontal steel"),
    "least_boundary": Text("hàm lượng cốt thép phần đầu tường (0,5%)", "the steel ratio at the wall's ends (0.5%)"),
    "vertical_spacing": Text("bước cốt thép đứng", "the spacing of the vertical bars"),
    "horizontal_spacing": Text("bước cốt thép ngang", "the spacing of the horizontal bars"),
}


def _bars(given: bool) -> Text:
    if given:
        return Text("với cốt thép đã cho", "with the bars given")
    return Text("dù đã đặt cốt thép nhiều nhất có thể", "with the heaviest bars that fit")


def _too_thin(thickness: float, usage: float, what: Text, clause: str) -> Text:
    vi, en = (
        "{what} dày {t:.0f} mm, cần {least:.0f} mm ({clause})",
        "{what} is {t:.0f} mm thick and needs {least:.0f} mm ({clause})",
    )
    return Text(vi, en, what=what, t=1000 * thickness, least=ceil(1000 * thickness * usage - 1e-3), clause=clause)


def _mend(wall: WallResult, check: Check) -> Text:
    usage = wall.utilisations[check]
    thickness = wall.confinement.thickness if check == "boundary_thickness" and wall.confinement else wall.thickness
    thicker = 10 * ceil(100 * thickness * usage - 1e-3)
    if check in ("axial_ratio", "strut") and usage < GREATEST_USAGE:
        vi = "Tăng chiều dày vách lên khoảng {t:.0f} mm, hoặc tăng cấp độ bền của bê tông, hoặc thêm vách."
        return Text(vi, "Thicken the wall to about {t:.0f} mm, use a stronger concrete, or add walls.", t=thicker)
    if check == "thickness":
        return Text("Tăng chiều dày vách lên {t:.0f} mm.", "Thicken the wall to {t:.0f} mm.", t=thicker)
    if check == "boundary_thickness":
        vi = "Tăng chiều dày đầu vách lên {t:.0f} mm, hoặc thêm cánh ở đầu vách."
        return Text(vi, "Thicken the wall's ends to {t:.0f} mm, or give them flanges.", t=thicker)
    if check == "concrete_class":
        return Text("Dùng bê tông từ B20 trở lên.", "Use B20 or a stronger concrete.")
    part = {"shear": "horizontal", "confinement": "hoops"}.get(check, "vertical")
    if part in wall.given or check == "steel_limits":
        vi = "Sửa cốt thép của vách; bỏ trống cốt thép để nhận lượng thép cần thiết."
        return Text(vi, "Change the wall's bars; leave them out to be told what is needed.")
    if check == "confinement" and wall.hooped and wall.hooped.held_spacing > HELD_BAR_SPACING + 1e-9:
        vi = "Thêm thanh thép ở phần đầu tường{key}, để các thanh được giữ cách nhau không quá 200 mm."
        return Text(
            vi,
            "Add bars at the wall's ends{key}, so that those that are held are at most 200 mm apart.",
            key=key_hint("boundary"),
        )
    if check == "confinement":
        vi = "Dùng thép đai hoặc bê tông có cường độ cao hơn, hoặc tăng chiều dày vách."
        return Text(vi, "Use a stronger steel for the hoops or a stronger concrete, or thicken the wall.")
    if check == "openings":
        return Text("Thu nhỏ lỗ mở, hoặc tăng chiều dày vách.", "Make the opening smaller, or thicken the wall.")
    vi = "Tăng chiều dày hoặc chiều dài vách, tăng cường độ vật liệu, hoặc thêm vách."
    return Text(vi, "Thicken or lengthen the wall, use stronger materials, or add walls.")


def _with_others(words: Text, design: WallDesign, indices: Sequence[int]) -> Text:
    if len(indices) == 1:
        return Text("{words}.", words=words)
    return Text(
        "{words}. Tổng cộng {count} tầng vách như vậy, ở các vách {names}.",
        "{words}. In all, {count} storeys of walls are so, in {names}.",
        words=words,
        count=len(indices),
        names=join(first_few(dict.fromkeys(design.name(index)[0] for index in indices), _MOST_NAMES), ", "),
    )


def _outright(design: WallDesign) -> Iterator[Reason]:
    walls = design.walls

    def about(indices: Sequence[int], words: Text) -> tuple[Text, Text]:
        return wall_place(*design.name(indices[0])), _with_others(words, design, indices)

    def storeys_high(index: int) -> int:
        pier = walls.piers[index]
        return sum(pier.foot < each.elevation - each.height / 2 < pier.top for each in walls.building.storeys)

    tall = [
        each.index for each in design.results if each.role != "low-ductility" and walls.piers[each.index].below is None
    ]
    tall = [index for index in tall if storeys_high(index) >= _PRIMARY_STOREYS]
    if planted := [index for index in tall if walls.planted(walls.piers[index])]:
        words = Text(
            "dưới vách không có vách hay móng, mà tường chịu lực không được tựa lên dầm hoặc bản sàn (5.4.1.2.5(1))",
            "no wall or footing is under it, and a structural wall may not stand on beams or slabs (5.4.1.2.5(1))",
        )
        mend = Text(
            "Đưa vách xuống móng, hoặc thiết kế theo DCL.", "Take the wall down to a footing, or design to DCL."
        )
        yield Reason("fail", "wall_support", *about(planted, words), mend)
    if design.unknown:
        words = Text(
            "không phải bê tông hoặc chưa biết cường độ, nên không kiểm tra được",
            "it is not of concrete or its strength is not known, so it was not checked",
        )
        mend = Text(
            "Cho cấp độ bền của bê tông{key}, hoặc kiểm tra riêng vách này.",
            "Give its concrete a grade{key}, or check it separately.",
            key=key_hint("materials: grade"),
        )
        yield Reason("incomplete", "wall_material", *about(design.unknown, words), mend)
    if columns := [each.index for each in design.results if each.role == "column"]:
        words = Text(
            "ngắn hơn bốn lần chiều dày nên là cột (5.1.2); chưa kiểm tra lực cắt theo khả năng và cốt đai của cột",
            "under four thicknesses long, it is a column (5.1.2), whose capacity shear and hoops were not checked",
        )
        mend = Text("Hãy mô hình hóa cấu kiện này bằng phần tử cột.", "Model it as a column.")
        yield Reason("incomplete", "wall_as_column", *about(columns, words), mend)
