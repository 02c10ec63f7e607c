"""The report's account of the analysis: modes, base shear, accidental torsion and the storeys' forces."""

import numpy as np

from khangchan.assessment.directions import AXES, Direction
from khangchan.codes.tcvn9386 import buildings as clauses
from khangchan.kinds.building.analysis.assessment import Assessment
from khangchan.kinds.building.analysis.method import lateral_force_objections
from khangchan.kinds.building.report.storeys import (
    MOMENT,
    SHEAR,
    TORQUE,
    both_ways,
    profile,
    profile_figure,
    storey_table,
)
from khangchan.kinds.building.report.symbols import SYMBOLS
from khangchan.parts.action import Action
from khangchan.parts.building.drawings.views import mode_figure
from khangchan.parts.building.modal_report import MODAL_SYMBOLS, ModalAccount, modal_mass_step
from khangchan.parts.building.report import LEVEL
from khangchan.parts.building.wording import each_way
from khangchan.parts.words import BASE_SHEAR
from khangchan.report.document import Block, Calculation, Column, Paragraph, Section, Verdict
from khangchan.structures.building import SolvedBuilding
from khangchan.text import Text, join


def modal_account(solved: SolvedBuilding, action: Action) -> ModalAccount:
    ratios = dict(zip(("x", "y", "rz"), solved.mass_ratios.T, strict=True))
    return ModalAccount(solved.periods, ratios, float(solved.total_mass), action)


def modes_section(assessment: Assessment) -> Section:
    checked, seismic = assessment.checked, assessment.checked.seismic
    blocks = modal_account(seismic.solved, assessment.action).tables()
    if checked.truncation is not None:
        blocks += [
            modal_mass_step(checked.checks.modal_mass, len(seismic.solved.periods), above_basement=seismic.base > 0),
            Paragraph(
                Text(
                    "Với số dạng này, lực cắt và chuyển vị ngang tương đối của các tầng sai khác nhiều nhất "
                    "{error:.1%} so với khi lấy mọi dạng dao động.",
                    "With these modes, the storeys' shears and drifts differ by at most {error:.1%} from those of all.",
                    error=abs(checked.truncation.error),
                )
            ),
        ]
    blocks.append(mode_figure(seismic.building, seismic.solved))
    return Section(Text("Dao động riêng", "Modes of vibration"), blocks, symbols=MODAL_SYMBOLS)


def forces_section(assessment: Assessment) -> Section:
    checked, lateral = assessment.checked, _lateral_shear(assessment)
    heading = Text("Lực ngang và xoắn ngẫu nhiên", "Lateral forces and accidental torsion")
    if checked.seismic.method == "modal":
        account = modal_account(checked.seismic.solved, assessment.action)
        steps = account.shear_steps(assessment.study.analysis.combination, checked.base_shear)
        barred = lateral_force_objections(checked.seismic, assessment.action, assessment.premises.regularity)
        purpose = Text(
            "Nhà {meets} điều kiện dùng phương pháp phân tích lực ngang (4.3.3.2.1). Các lực của phương pháp đó dưới "
            "đây chỉ dùng để tính mô men xoắn ngẫu nhiên (4.3.3.3.3).",
            "The building {meets} the conditions for the lateral-force method (4.3.3.2.1). That method's forces, "
            "below, serve only for the accidental torques (4.3.3.3.3).",
            meets=Text("không thỏa mãn", "does not meet") if barred else Text("thỏa mãn", "meets"),
        )
        first = Section(BASE_SHEAR, steps, symbols=MODAL_SYMBOLS)
        second = Section(heading, [Paragraph(purpose), lateral, *_floor_forces(assessment)])
    else:
        first = Section(BASE_SHEAR, [_conditions(assessment), lateral])
        second = Section(heading, _floor_forces(assessment))
    return Section(Text("Lực động đất", "Seismic forces"), [first, second, _storey_forces(assessment)], symbols=SYMBOLS)


def _conditions(assessment: Assessment) -> Calculation:
    seismic, regularity = assessment.checked.seismic, assessment.premises.regularity
    periods, TC = assessment.checked.periods, float(assessment.action.code().TC)
    allowed = not lateral_force_objections(seismic, assessment.action, regularity)
    return Calculation(
        Text("Điều kiện dùng phương pháp phân tích lực ngang", "Conditions for the lateral-force method"),
        Text("T~1~ ≤ min(4·T~C~; 2 s)"),
        Text(
            "T~1~ = {T1:.3f} s; min(4 × {TC}; 2) = {limit:.2f} s",
            T1=max(periods.x, periods.y),
            TC=TC,
            limit=clauses.lateral_force_period_limit(TC),
        ),
        "4.3.3.2.1(2), (4.4)",
        Verdict(Text("Được dùng", "Allowed") if allowed else Text("Không được dùng", "Not allowed"), "info"),
        Text("Ngoài ra nhà phải đều đặn theo mặt đứng.", "The building must also be regular in elevation."),
    )


def _lateral_force(assessment: Assessment, direction: Direction) -> float:
    return float(assessment.checked.propagation[f"lateral_force.{direction}"].code)


def _lateral_shear(assessment: Assessment) -> Calculation:
    seismic, periods = assessment.checked.seismic, assessment.checked.periods

    def working(direction: Direction) -> Text:
        spectrum, period = assessment.action.code(direction), getattr(periods, direction)
        return Text(
            "F~b,{axis}~ = {Sd:.4f} × {mass:.1f} × {correction:.2f} = {Fb:.1f} kN",
            axis=direction.upper(),
            Sd=float(spectrum.design([period])[0]),
            mass=seismic.mass,
            correction=float(clauses.correction_factor(period, spectrum.TC, len(seismic.heights) - seismic.base)),
            Fb=_lateral_force(assessment, direction),
        )

    return Calculation(
        Text("Lực cắt đáy theo phương pháp phân tích lực ngang", "Base shear by the lateral-force method"),
        Text("F~b~ = S~d~(T~1~)·m·λ"),
        join(map(working, AXES)),
        "4.3.3.2.2(1), (4.5)",
        note=Text(
            "Với T~1~ = {periods}.", "With T~1~ = {periods}.", periods=each_way(periods.x, periods.y, ".4f", "s")
        ),
    )


def _floor_forces(assessment: Assessment) -> list[Block]:
    seismic, share = assessment.checked.seismic, float(assessment.study.analysis.accidental_eccentricity)
    storeys, base = assessment.checked.storeys[seismic.base :], seismic.base
    z, m = seismic.heights[base:].cumsum(), np.array([storey.mass for storey in storeys])
    forces = np.outer([_lateral_force(assessment, each) for each in AXES], seismic.force_shares[base:])
    across = np.array([storey.extent[::-1] for storey in seismic.building.storeys[base:]]).T
    series = [
        (Column(Text("z~i~"), "m", ".2f"), z),
        (Column(Text("m~i~"), "t", ".1f"), m),
        *both_ways(Text("F~i~"), "kN", ".1f", forces),
        *both_ways(Text("e~ai~"), "m", ".3f", share * across),
        *both_ways(Text("M~ai~"), "kN·m", ".1f", share * across * forces),
    ]
    at = int(forces[0].argmax())
    step = Calculation(
        Text("Lực ngang và mô men xoắn ngẫu nhiên tại các sàn", "The floors' forces and accidental torques"),
        Text("F~i~ = F~b~·z~i~·m~i~/(Σz~j~·m~j~); e~ai~ = ±{share}·L~i~; M~ai~ = e~ai~·F~i~", share=share),
        Text(
            "F~i~ = {Fb:.1f} × {z:.2f} × {m:.1f}/{total:.0f} = {F:.1f} kN; M~ai~ = {share} × {L:.2f} × {F:.1f} = "
            "{M:.1f} kN·m",
            Fb=forces[0].sum(),
            z=z[at],
            m=m[at],
            total=z @ m,
            F=forces[0, at],
            share=share,
            L=across[0, at],
            M=share * across[0, at] * forces[0, at],
        ),
        "(4.11); (4.3); (4.17)",
        note=Text(
            "Thay số cho tầng {storey}, phương X. Hệ quả của các M~ai~ được cộng vào mọi kết quả với dấu bất lợi.",
            "Worked for storey {storey} along X. The effect of the M~ai~ is added to every result with its worse sign.",
            storey=storeys[at].name,
        ),
    )
    caption = Text("Lực ngang và mô men xoắn ngẫu nhiên, theo phương tác động", "Floor forces and accidental torques")
    return [step, storey_table(caption, storeys, series)]


def _storey_forces(assessment: Assessment) -> Section:
    storeys = assessment.checked.storeys
    series = [(LEVEL, [storey.elevation for storey in storeys])]
    table = storey_table(
        Text("Lực cắt, mô men lật và mô men xoắn của các tầng", "Shear, overturning moment and torque by storey"),
        storeys,
        [*series, *SHEAR.series(storeys), *MOMENT.series(storeys), *TORQUE.series(storeys)],
        Text(
            "V: lực cắt tầng; M: mô men lật tại chân tầng; M~z~: mô men xoắn tầng, kể cả xoắn ngẫu nhiên. X và Y là "
            "phương tác động; cao độ là của đỉnh tầng.",
            "V: the storey's shear; M: the overturning moment at its foot; M~z~: its torque, with the accidental one. "
            "X and Y are the directions of the action; the level is that of its top.",
        ),
    )
    caption = Text("Biểu đồ lực cắt tầng và mô men lật", "Storey shear and overturning moment")
    figure = profile_figure(caption, [profile(storeys, SHEAR), profile(storeys, MOMENT)])
    return Section(Text("Lực cắt tầng và mô men lật", "Storey shears and overturning moments"), [table, figure])
