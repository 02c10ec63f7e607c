"""One wall's checks, step by step."""

from collections.abc import Iterator

from khangchan.assessment.members.wording import NU_CLAUSES
from khangchan.assessment.walls.demands import LEVER
from khangchan.assessment.walls.reasons import finding
from khangchan.assessment.walls.results import Check, WallResult
from khangchan.assessment.walls.setting import both_faces
from khangchan.codes.concrete import EN, Standard
from khangchan.codes.en1992.members import LEVER as Z_OVER_D
from khangchan.kinds.building.report.members.working import EN_SHEAR, TCVN_SHEAR, against
from khangchan.kinds.building.report.walls.boundary import boundary_steps
from khangchan.kinds.building.report.walls.words import CHECKS, HEAVIEST, counted, role_name, spaced, wall_verdict
from khangchan.parts.words import verdict
from khangchan.report.conclusion import opening
from khangchan.report.document import Block, Calculation, Paragraph, Section
from khangchan.text import Text, Words, join
from khangchan.units import MPA

_SEISMIC = Text("tình huống thiết kế động đất", "the seismic situation")
_STEEPEST = Text(" V~Rd,max~ ứng với θ = 45°.", " V~Rd,max~ is that for θ = 45°.")
_SLIDING_BOUNDS = Text(
    "A~c~ là của đoạn vách bất lợi nhất. σ~n~ lấy không quá 0,6·f~cd~; khi mạch ngừng bị kéo thì bỏ số hạng f~ctd~. "
    "V~Rdi~/A~c~ lấy không quá 0,3·(1 − f~ck~/250)·f~cd~, với f~ck~ tính bằng MPa.",
    "A~c~ is that of the worst leg. σ~n~ is at most 0.6·f~cd~, and a joint in tension has no term in f~ctd~. "
    "V~Rdi~/A~c~ is at most 0.3·(1 − f~ck~/250)·f~cd~, with f~ck~ in MPa.",
)


def working(wall: WallResult, standard: Standard) -> Section:
    described = Text(
        "Loại vách: {role}. Tiết diện gồm {legs} đoạn thẳng, dài {length:.2f} m, dày {t:.0f} mm, diện tích {area:.3f} "
        "m². Vách cao {hw:.2f} m; chiều cao thông thủy của tầng là {hs:.2f} m. Cường độ chịu nén thiết kế của bê tông "
        "là {fcd:.2f} MPa.",
        "Rules: {role}. The section is {length:.2f} m long and {t:.0f} mm thick, of {area:.3f} m²; straight legs: "
        "{legs}. The wall is {hw:.2f} m high, and the storey {hs:.2f} m clear. The concrete's design strength is "
        "{fcd:.2f} MPa.",
        **{key: getattr(wall, key) for key in ("legs", "length", "area", "hw")},
        role=role_name(wall),
        t=1000 * wall.thickness,
        hs=wall.clear_height,
        fcd=wall.fcd / MPA,
    )
    blocks: list[Block] = [Paragraph(described), *_size(wall), *_bending(wall, standard)]
    blocks += [_out_of_plane(wall, standard), *_shear(wall, standard)]
    blocks += boundary_steps(wall)
    shown = ("confinement",) if wall.hooped else ()
    for check in ("confinement", "steel_limits", "concrete_class"):
        if check not in shown and wall.utilisations.get(check, 0.0) > 1:
            blocks.append(
                Calculation(CHECKS[check], "", "", verdict=verdict(False), note=opening(finding(wall, check)))
            )
    vi, en = "Tính toán vách {name}, tầng {storey}", "Working of wall {name}, storey {storey}"
    return Section(Text(vi, en, name=wall.name, storey=wall.storey), blocks)


def _usage(wall: WallResult, check: Check) -> Text:
    return Text("u = {usage:.2f}", usage=wall.utilisations[check])


def _size(wall: WallResult) -> Iterator[Calculation]:
    if "thickness" in wall.utilisations:
        least = wall.thickness * wall.utilisations["thickness"]
        yield Calculation(
            CHECKS["thickness"],
            Text("b~w0~ ≥ max({least} m; h~s~/20)", least=0.15),
            Text(
                "b~w0~ = {t:.3f} m {sign} {least:.3f} m",
                t=wall.thickness,
                sign="≥<"[least > wall.thickness],
                least=least,
            ),
            "5.4.1.2.3, (5.7)",
            wall_verdict(wall, "thickness"),
        )
    if wall.nu_limit:
        joined = Text(
            "Tính cho cả tiết diện gồm các vách nối liền.", "For the whole section of the walls joined to it."
        )
        numbers = "ν~d~ = {N:.0f}/({area:.3f} × {fcd:.2f} × 10^3^) = {nu:.3f}"
        yield Calculation(
            CHECKS["axial_ratio"],
            Text("ν~d~ = N~Ed~/(A~c~·f~cd~) ≤ {limit:.2f}", limit=wall.nu_limit),
            Text(numbers, N=wall.joined_N, area=wall.joined_area, fcd=wall.fcd / MPA, nu=wall.nu_d),
            NU_CLAUSES[wall.nu_limit],
            wall_verdict(wall, "axial_ratio"),
            joined if wall.joined_area > wall.area + 1e-9 else "",
        )
    if wall.hcr:
        yield Calculation(
            Text("Chiều cao vùng tới hạn ở chân vách", "Height of the critical region at the wall's base"),
            Text("h~cr~ = min(max(l~w~; h~w~/6); 2·l~w~; k·h~s~)"),
            Text(
                "l~w~ = {lw:.2f} m; h~w~ = {hw:.2f} m; h~s~ = {hs:.2f} m; h~cr~ = {hcr:.2f} m",
                lw=wall.base_lw,
                hw=wall.hw,
                hs=wall.base_clear_height,
                hcr=wall.hcr,
            ),
            "5.4.3.4.2(1), (5.19)",
        )


def _bending(wall: WallResult, standard: Standard) -> Iterator[Calculation]:
    bending, bars, clause = wall.bending, wall.bars, f"{standard}, {'6.1' if standard == EN else '8.1.2.7'}"
    steel = HEAVIEST
    if bars.vertical:
        ends = Text(", mỗi đầu {bars}", ", {bars} at each end", bars=counted(bars.boundary)) if bars.boundary else ""
        vi, en = "thép đứng {web} mỗi mặt{ends} (hàm lượng {rho:.2%})", "{web} on each face{ends} (ρ = {rho:.2%})"
        steel = Text(vi, en, web=spaced(bars.vertical), ends=ends, rho=wall.vertical_ratio)
    if wall.role == "ductile" and abs(bending.M3) > 1.001 * bending.analysis_M3:
        yield Calculation(
            Text("Đường bao mô men", "Envelope of moments"),
            Text("a~1~ = z·(cot θ)/2 = l~w~"),
            Text("M~3~ = {after:.0f} kN·m", after=abs(bending.M3)),
            "5.4.2.4(5)",
            note=Text(
                "Đường bao là đường thẳng từ chân đến đỉnh vách, dịch lên a~1~, với z = 0,8·l~w~ và cot θ = 2,5. Mô "
                "men theo phân tích là {M:.0f} kN·m.",
                "The envelope is a straight line from base to top, shifted up by a~1~, with z = 0.8·l~w~ and cot θ = "
                "2.5. The analysis gives {M:.0f} kN·m.",
                M=bending.analysis_M3,
            ),
        )
    numbers = "N = {N:.0f} kN; M~2~ = {M2:.0f} kN·m; M~3~ = {M3:.0f} kN·m; {usage}"
    yield Calculation(
        CHECKS["bending"],
        Text("u(N; M~2~; M~3~) ≤ 1"),
        Text(numbers, N=bending.N, M2=bending.M2, M3=bending.M3, usage=_usage(wall, "bending")),
        clause,
        wall_verdict(wall, "bending"),
        Text(
            "Tại {end} tầng, trong {case}, với {steel}.",
            "At the storey's {end}, in {case}, with {steel}.",
            end=Text("chân", "foot") if bending.at_foot else Text("đỉnh", "head"),
            case=_SEISMIC if bending.seismic else Text("tổ hợp cơ bản", "the basic combination"),
            steel=steel,
        ),
    )
    if jamb := wall.beside_opening:
        numbers = "M = {V:.0f} × {height:.2f}/2 = {M:.0f} kN·m; N = {N:.0f} kN; {usage}"
        vi = "Đoạn vách dài {length:.2f} m; lực dọc chia cho các đoạn vách theo diện tích."
        yield Calculation(
            CHECKS["openings"],
            Text("M = V~Ed~·h/2; u(N; M) ≤ 1"),
            Text(numbers, **vars(jamb), usage=_usage(wall, "openings")),
            clause,
            wall_verdict(wall, "openings"),
            Text(vi, "The leg is {length:.2f} m long; the legs share N by their areas.", length=jamb.length),
        )


def _out_of_plane(wall: WallResult, standard: Standard) -> Calculation:
    strip = wall.slenderness
    numbers = Text("N = {N:.0f} kN/m", N=strip.N)
    if strip.M is not None:
        numbers = join([numbers, Text("M = {M:.1f} kN·m/m", M=strip.M), _usage(wall, "slenderness")])
    note = Text(
        "Dải rộng 1 m ở nửa vách chịu nén nhiều hơn, dày {t:.2f} m, chiều dài tính toán {l0:.2f} m; M đã kể độ lệch "
        "tâm ngẫu nhiên và uốn dọc.{buckles}",
        "A strip 1 m wide in the more compressed half, {t:.2f} m thick, with an effective length of {l0:.2f} m; M "
        "includes its imperfection and second-order moment.{buckles}",
        t=strip.thickness,
        l0=strip.l0,
        buckles=Text(" Dải này mất ổn định.", " It buckles.") if strip.M is None else "",
    )
    clause = f"{standard}, {'5.8.8' if standard == EN else '8.1.2.4.2'}"
    return Calculation(
        CHECKS["slenderness"], Text("u(N; M) ≤ 1"), numbers, clause, wall_verdict(wall, "slenderness"), note
    )


def _shear(wall: WallResult, standard: Standard) -> Iterator[Calculation]:
    shear, bars = wall.shear, wall.bars.horizontal
    clause = {"basement": "5.8.1(5), 4.4.2.6(8)", "large": "5.4.2.5(2)", "low-ductility": "5.3.1"}.get(wall.role)
    amplified = shear.gravity + shear.factor * shear.seismic
    raised: Words = ""
    if 1.001 * amplified < shear.V:
        vi = "Đường bao của hệ hỗn hợp, hoặc khớp dẻo trên đỉnh tầng hầm, tăng nó lên {V:.0f} kN."
        raised = Text(
            vi, "The dual system's envelope, or the hinge above the basement, raises it to {V:.0f} kN.", V=shear.V
        )
    yield Calculation(
        Text(
            "Lực cắt thiết kế của đoạn vách {length:.2f} × {t:.2f} m",
            "Design shear of the leg of {length:.2f} × {t:.2f} m",
            length=shear.length,
            t=shear.thickness,
        ),
        Text("V~Ed~ = V~G~ + {factor:.2f}·V~E~", factor=shear.factor),
        Text("V~Ed~ = {gravity:.0f} + {factor:.2f} × {seismic:.0f} = {total:.0f} kN", **vars(shear), total=amplified),
        clause or ("5.4.2.4(7), (8); 5.8.1(5)" if raised else "5.4.2.4(7)"),
        note=raised,
    )
    steel = HEAVIEST
    if bars:
        vi = "thép ngang {bars} mỗi mặt, A~sw~/s = {area:.0f} mm²/m"
        steel = Text(
            vi, "{bars} on each face, A~sw~/s = {area:.0f} mm²/m", bars=spaced(bars), area=1e6 * both_faces(bars)
        )
    given = "z = {z:.2f} m; cot θ = {cot_theta:.2f}; " if standard == EN else "h~0~ = {d:.2f} m; "
    numbers = given + "V~Rd,max~ = {strut:.0f} kN; V~Ed~ = {V:.0f} kN {sign} V~Rd~ = {resistance:.0f} kN"
    z = LEVER * shear.length
    yield Calculation(
        Text("Khả năng chịu cắt", "Shear resistance"),
        EN_SHEAR if standard == EN else TCVN_SHEAR,
        Text(numbers, **vars(shear), z=z, d=z / Z_OVER_D, sign=against(shear.V, shear.resistance)),
        f"{standard}, {'6.2.3' if standard == EN else '8.1.3'}",
        wall_verdict(wall, "shear", "strut"),
        Text("Với {steel}.{strut}", "With {steel}.{strut}", steel=steel, strut=_STEEPEST if standard == EN else ""),
    )
    if shear.sliding:
        (V, resistance), formula = shear.sliding, "V~Ed~ ≤ V~Rdi~ = A~c~·({c}·f~ctd~ + {mu}·(σ~n~ + ρ·f~yd~))"
        yield Calculation(
            CHECKS["sliding"],
            Text(formula, c=0.2, mu=0.7),
            Text("V~Ed~ = {V:.0f} kN {sign} V~Rdi~ = {VR:.0f} kN", V=V, sign=against(V, resistance), VR=resistance),
            "5.4.3.5.2(4); EN 1992-1-1, 6.2.5",
            wall_verdict(wall, "sliding"),
            _SLIDING_BOUNDS,
        )
