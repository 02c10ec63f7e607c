"""The report's account of the analysis: assumptions, modes, lateral forces and accidental torsion."""

import numpy as np

from khangchan.assessment.directions import AXES, Direction
from khangchan.codes.tcvn9386 import buildings as clauses
from khangchan.kinds.building.analysis.assessment import Assessment
from khangchan.parts.building.drawings.views import mode_figure
from khangchan.parts.uncertainty.report import statistics_table
from khangchan.parts.words import DIRECTION, MODE, STOREY, verdict
from khangchan.report.document import Block, Bullets, Calculation, Column, Notice, Paragraph, Section, Table
from khangchan.structures.building.soundness import stability_notes
from khangchan.text import Text, join

_ALREADY_CRACKED = Text(
    "Người dùng khai báo (already_cracked) rằng độ cứng của mô hình đã kể đến vết nứt của bê tông (4.3.1(6)); điều này "
    "không được kiểm tra.",
    "The user declares (already_cracked) that the model's stiffness allows for the cracking of concrete (4.3.1(6)); "
    "this is not tested.",
)


def assumptions(assessment: Assessment) -> Bullets:
    analysis = assessment.study.analysis
    method = (
        Text(
            "Phân tích phổ phản ứng dạng dao động (4.3.3.3), đàn hồi tuyến tính; tổ hợp {rule}, tỷ số cản "
            "{damping:.1%}.",
            "Linear modal response spectrum analysis (4.3.3.3); {rule} combination, damping {damping:.1%}.",
            rule=analysis.combination.upper(),
            damping=assessment.action.damping,
        )
        if analysis.method == "modal"
        else Text("Phương pháp lực ngang (4.3.3.2), đàn hồi tuyến tính.", "Linear lateral-force method (4.3.3.2).")
    )
    return Bullets(
        [
            *assessment.seismic.building.notes,
            *stability_notes(assessment.seismic.solved),
            method,
            Text(
                "Kết quả “X” và “Y” là do tác động theo riêng phương đó. Nội lực, phản lực và kiểm tra chuyển vị "
                "ngang tương đối dùng tổ hợp max(E~X~ + 0,3E~Y~; 0,3E~X~ + E~Y~) (4.3.3.5.1). "
                "Không xét thành phần đứng.",
                "“X” and “Y” results are for the action along that axis alone. Forces, reactions and the drift check "
                "use max(E~X~ + 0.3E~Y~, 0.3E~X~ + E~Y~) (4.3.3.5.1). The vertical action is not applied.",
            ),
            Text(
                "Chuyển vị thực d~s~ = q·d~e~ (4.3.4), với q của từng trường hợp. Nó không cần lớn hơn giá trị theo "
                "phổ đàn hồi (4.3.4(1)), được nêu bên cạnh khi nhỏ hơn. Chuyển vị ngang tương đối được kiểm tra "
                "{how}; θ luôn dùng q·d~e~.",
                "Design displacements are d~s~ = q·d~e~ (4.3.4), with each case's own q. They need not exceed those of "
                "the elastic spectrum (4.3.4(1)), which are given beside them where smaller. Drift is checked {how}; θ "
                "always takes q·d~e~.",
                how=Text("có giới hạn này", "with that cap")
                if analysis.cap_displacements
                else Text("không có giới hạn này", "without that cap"),
            ),
            *([_ALREADY_CRACKED] if analysis.already_cracked else []),
        ]
    )


def modes_table(assessment: Assessment) -> Table:
    solved = assessment.seismic.solved
    ratios = solved.mass_ratios
    Sd = [assessment.action.code(direction).design(solved.periods) for direction in AXES]
    shears = [Sd[axis] * ratios[:, axis] * solved.total_mass for axis in (0, 1)]
    numbers = np.arange(1, len(ratios) + 1)
    return Table(
        Text("Các dạng dao động, với giá trị tiêu chuẩn", "Modes, at the code values"),
        [
            Column(MODE),
            Column("T", "s", ".4f"),
            *(Column(Text("m~{axis}~/m", axis=axis), number_format=".1%") for axis in ("X", "Y", "RZ")),
            *(Column(Text("Σm~{axis}~/m", axis=axis), number_format=".1%") for axis in "XY"),
            *(Column(Text("S~d,{axis}~", axis=axis), "m/s²", ".4f") for axis in "XY"),
            *(Column(Text("F~b,{axis}~", axis=axis), "kN", ".1f") for axis in "XY"),
        ],
        np.column_stack([numbers, solved.periods, ratios, ratios[:, :2].cumsum(axis=0), *Sd, *shears]).tolist(),
        Text(
            "Lực cắt đáy của dạng k là F~bk~ = S~d~(T~k~)·m~k~, với m = {mass:.1f} t.",
            "The base shear of mode k is F~bk~ = S~d~(T~k~)·m~k~, with m = {mass:.1f} t.",
            mass=solved.total_mass,
        ),
    )


def modes_section(assessment: Assessment) -> Section:
    seismic, results = assessment.seismic, assessment.results
    mass = results.checks.modal_mass
    blocks: list[Block] = [
        mode_figure(seismic.building, seismic.solved),
        modes_table(assessment),
        Calculation(
            Text("Số dạng dao động", "Number of modes"),
            Text(
                "Σm~k~ / m ≥ 90%{above}",
                above=Text(", ở trên tầng hầm cứng", ", above the basement") if seismic.base else "",
            ),
            Text("k = {k}; X: {x:.1%}; Y: {y:.1%}", k=len(results.periods), x=mass.ratio.x, y=mass.ratio.y),
            "4.3.3.3.1(3)",
            verdict(mass.passes),
        ),
    ]
    if (truncation := assessment.truncation) is not None:
        vi = (
            "Lực cắt và chuyển vị ngang tương đối của các tầng sai khác nhiều nhất {error:.1%} so với khi lấy mọi dạng."
        )
        en = "The storeys' shears and drifts differ by at most {error:.1%} from those of all modes."
        blocks.append(Paragraph(Text(vi, en, error=abs(truncation.error))))
    if assessment.model.structural:
        names = [Text("T~{number}~", number=number + 1) for number in range(len(results.period_statistics))]
        caption = Text("Chu kỳ khi độ cứng, khối lượng bất định", "Periods under uncertain stiffness and mass")
        blocks.append(statistics_table(caption, Text("Chu kỳ", "Period"), names, results.period_statistics, "s", ".4f"))
    return Section(Text("Dao động riêng", "Modes of vibration"), blocks)


def lateral_force_section(assessment: Assessment) -> Section:
    lateral = assessment.results.lateral_force
    status = (
        Paragraph(
            Text(
                "Được phép dùng phương pháp lực ngang (4.3.3.2.1): T~1~ ≤ min(4T~C~; 2 s) và nhà đều đặn theo mặt "
                "đứng.",
                "The lateral-force method is allowed (4.3.3.2.1): T~1~ ≤ min(4T~C~, 2 s) and the building is regular "
                "in elevation.",
            )
        )
        if lateral.allowed
        else Notice(
            Text(
                "Không được dùng phương pháp lực ngang (4.3.3.2.1). {reasons} Các lực dưới đây chỉ để "
                "tính xoắn ngẫu nhiên.",
                "The lateral-force method is not allowed (4.3.3.2.1). {reasons} The forces below serve only for "
                "the accidental torsion.",
                reasons=join(lateral.objections, " "),
            ),
            "info",
        )
    )
    shears = [lateral.base_shear.x, lateral.base_shear.y]
    caption = Text("Lực cắt đáy theo phương pháp lực ngang", "Base shear by the lateral-force method")
    return Section(
        Text("Lực ngang và xoắn ngẫu nhiên", "Lateral forces and accidental torsion"),
        [
            status,
            *(_base_shear_calculation(assessment, direction) for direction in AXES),
            statistics_table(caption, DIRECTION, ["X", "Y"], shears, "kN", ".1f"),
            _floor_force_table(assessment),
        ],
    )


def _base_shear_calculation(assessment: Assessment, direction: Direction) -> Calculation:
    results, seismic = assessment.results, assessment.seismic
    spectrum = assessment.action.code(direction)
    period = getattr(results.lateral_force.period, direction)
    return Calculation(
        Text("Lực cắt đáy, phương {axis}", "Base shear along {axis}", axis=direction.upper()),
        Text("F~b~ = S~d~(T~1~)·m·λ"),
        Text(
            "T~1~ = {period:.4f} s; F~b~ = {Sd:.4f} × {mass:.1f} × {correction:.2f} = {Fb:.1f} kN",
            period=period,
            Sd=float(spectrum.design([period])[0]),
            mass=seismic.mass,
            correction=float(clauses.correction_factor(period, spectrum.TC, len(results.storeys) - seismic.base)),
            Fb=getattr(results.lateral_force.base_shear, direction).code,
        ),
        "4.3.3.2.2, (4.5)",
    )


def _floor_force_table(assessment: Assessment) -> Table:
    seismic, shear = assessment.seismic, assessment.results.lateral_force.base_shear
    eccentricity = float(assessment.study.analysis.accidental_eccentricity)
    storeys = seismic.building.storeys[seismic.base :]
    columns, values = [Column(STOREY), Column("z", "m", ".2f"), Column("m", "t", ".1f")], []
    for axis, (name, base) in enumerate(shear.items()):
        forces = base.code * seismic.force_shares[seismic.base :]
        offsets = eccentricity * np.array([storey.extent[1 - axis] for storey in storeys])
        values += [forces, offsets, forces * offsets]
        columns += [
            Column(Text("F~{axis}~", axis=name), "kN", ".1f"),
            Column(Text("e~a,{axis}~", axis=name), "m", ".3f"),
            Column(Text("M~a,{axis}~", axis=name), "kN·m", ".1f"),
        ]
    numbers = np.column_stack(
        [seismic.heights[seismic.base :].cumsum(), [storey.mass for storey in storeys], *values]
    ).tolist()
    return Table(
        Text(
            "Lực ngang và mô men xoắn ngẫu nhiên, giá trị tiêu chuẩn",
            "Floor forces and accidental torques, code values",
        ),
        columns,
        [[storey.name, *row] for storey, row in zip(storeys, numbers, strict=True)][::-1],
        Text(
            "F~i~ = F~b~·z~i~m~i~/Σz~j~m~j~ (4.11); e~ai~ = {share}·L~i~ (4.3); M~ai~ = e~ai~·F~i~ (4.17). "
            "Hệ quả của M~ai~ được cộng vào mọi kết quả với dấu bất lợi.",
            "F~i~ = F~b~·z~i~m~i~/Σz~j~m~j~ (4.11); e~ai~ = {share}·L~i~ (4.3); M~ai~ = e~ai~·F~i~ (4.17). "
            "The effect of M~ai~ is added to every result with its worse sign.",
            share=eccentricity,
        ),
    )
