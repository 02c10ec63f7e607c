"""A document with every kind of block and mark. Its numbers are made up."""

import numpy as np

from khangchan.report import figures as f
from khangchan.report.document import Bullets, Calculation, Column, Document, Notice, Paragraph, Section, Table, Verdict
from khangchan.text import Text

PASS = Verdict(Text("Đạt", "Pass"), "pass")
FAIL = Verdict(Text("Không đạt", "Fail"), "fail")
CODE, MEAN = Text("Theo tiêu chuẩn", "Code value"), Text("Trung bình (MMC)", "Mean (MMC)")
STOREY, PERIOD = Text("Tầng", "Storey"), Text("Chu kỳ T (s)", "Period T (s)")


def storey_table(rows=8, columns=10):
    headings = [Column(Text("Lực cắt V~{n}~", "Shear V~{n}~", n=n), "kN", ".1f") for n in range(columns - 3)]
    return Table(
        Text("Lực cắt tầng theo phương X", "Storey shears along X"),
        [
            Column(STOREY),
            *headings,
            Column(Text("Chênh lệch", "Difference"), "", "+.1%"),
            Column(Text("Kết luận", "Verdict")),
        ],
        [
            [
                Text("Tầng {n}", "Storey {n}", n=n),
                *(-12345.678 / n + k for k in range(columns - 3)),
                0.05 - n / 70,
                PASS if n % 3 else FAIL,
            ]
            for n in range(1, rows + 1)
        ],
        Text("Giá trị thiết kế V~d~ là giá trị lớn hơn.", "The design value V~d~ is the larger."),
    )


def spectrum_plot(**options):
    T = np.linspace(0.02, 4, 200)
    S = np.minimum(0.8 + T, np.minimum(1, 0.6 / T))
    marks = [
        f.Band(T, 0.8 * S, 1.25 * S, "5% – 95%"),
        f.Line(T, S, CODE, "code", dashed=True),
        f.Line(T, 1.05 * S, MEAN, "mean"),
        f.Rule("x", 1.3, Text("Chu kỳ cơ bản T~1~", "Fundamental period T~1~")),
    ]
    return f.Plot(marks, PERIOD, Text("S~d~ (m/s^2^)"), **options)


def membership_figure():
    names = [Text("a~g~ (m/s^2^)"), "S", Text("T~B~ (s)"), Text("T~C~ (s)"), "q", "E $x^$ (kPa)"]
    plots = [
        f.Plot(
            [
                f.Line(np.array([0.85, 1, 1.1]) * peak, [0, 1, 0], Text("Hàm thuộc", "Membership")),
                f.Rule("x", peak, CODE, "code"),
            ],
            name,
            "μ",
        )
        for name, peak in zip(names, (0.957, 1.15, 0.2, 0.6, 3.12, 2.1e8), strict=True)
    ]
    return f.Figure(Text("Hàm thuộc của các tham số", "Memberships of the parameters"), plots, 3, 4.5)


def profile_figure():
    storeys = np.arange(1, 13)
    drift = 0.004 * np.sin(storeys / 4.5)
    profile = [
        f.Band(storeys, 0.8 * drift, 1.2 * drift, "5% – 95%", upright=True),
        f.Line(drift, storeys, MEAN, "mean", markers=True),
        f.Points(0.9 * drift, storeys, CODE, 1),
        f.Rule("x", 0.005, Text("Giới hạn", "Limit")),
    ]
    shares = f.Bars(
        [
            Text("Hệ số ứng xử q", "Behaviour factor q"),
            Text("Gia tốc nền thiết kế a~g~", "Design ground acceleration a~g~"),
            "S",
        ],
        [62, 30, 8],
    )
    plots = [
        f.Plot(profile, Text("ν·d~r~/h"), STOREY, Text("Phương X", "Along X"), (0, None), whole_y=True),
        f.Plot([shares], Text("Tỉ phần phương sai (%)", "Share of variance (%)")),
    ]
    return f.Figure(Text("Chuyển vị ngang tương đối giữa các tầng", "Storey drift"), plots, 2)


def drawing_figure():
    corners = np.array([[(x, y), (x + 6, y), (x + 6, y + 3), (x, y + 3)] for x in (0, 6) for y in range(0, 15, 3)])
    frame = [
        f.Polygons(corners[:1], Text("Tường", "Wall")),
        f.Segments(corners[:, [1, 2, 3, 0]], Text("Khung", "Frame")),
        f.Label(6, 16, Text("T~1~ = {T} s", T=1.25)),
    ]
    stress = f.Polygons(corners, Text("σ~1~ (MPa)"), values=np.linspace(-0.3, 0.45, 10))
    plots = [f.Plot(frame, title=Text("Dạng 1", "Mode 1"), drawing=True), f.Plot([stress], drawing=True)]
    return f.Figure(Text("Kết cấu", "The structure"), plots, 2, 6)


def sample_document():
    step = Calculation(
        Text("Hạn chế hư hỏng", "Damage limitation"),
        Text("ν·d~r~ ≤ 0,005·h", "ν·d~r~ ≤ 0.005·h"),
        Text("{nu} × {d} = {left} mm ≤ {limit} mm", nu=0.4, d=31.2, left=12.48, limit=16.5),
        "TCVN 9386, 4.4.3.2",
        PASS,
    )
    source = Text(
        "Lấy theo bảng phân vùng, chưa đối chiếu với bản in chính thức. ",
        "From the zoning table, unchecked against the official print. ",
    )
    inputs = Table(
        Text("Các tham số", "Parameters"),
        [Column(Text("Tham số", "Parameter")), Column(Text("Giá trị", "Value")), Column(Text("Nguồn", "Source"))],
        [
            [Text("Gia tốc a~gR~", "Acceleration a~gR~"), 0.0976, Text("{s}{s}", s=source)],
            ["q", 3.9, None],
            ["θ", float("inf"), "=1+1"],
            ["β", float("nan"), "<b>"],
        ],
    )
    spectra = f.Figure(Text("Phổ thiết kế", "Design spectrum"), [spectrum_plot(x_range=(0, 4), y_range=(0, None))])
    logarithmic = f.Figure(
        Text("Thang lôga", "Logarithmic scales"),
        [spectrum_plot(log_x=True), spectrum_plot(log_x=True, log_y=True)],
        2,
        5.5,
    )
    action = [
        Paragraph(
            Text(
                "Gia tốc nền thiết kế a~g~ = {a} m/s^2^.",
                "The design ground acceleration is a~g~ = {a} m/s^2^.",
                a=0.957,
            )
        ),
        Bullets([source, Text("Sàn tuyệt đối cứng.", "Floors are rigid.")]),
        *(Notice(source, tone) for tone in ("info", "warning", "pass", "fail")),
        Section(Text("Số liệu", "Inputs"), [inputs, membership_figure()]),
        Section(Text("Phổ S~d~", "Spectrum S~d~"), [spectra, Section(Text("Chi tiết", "Detail"), [logarithmic])]),
    ]
    checks = [step, step, drawing_figure(), profile_figure(), storey_table(45, 12), storey_table(3, 24)]
    return Document(
        Text("Nhà 12 tầng ở Ba Đình, Hà Nội", "Twelve storeys in Ba Đình, Hà Nội"),
        Text("Thuyết minh tính toán kháng chấn", "Seismic calculation report"),
        [(Text("Tệp số liệu", "Study file"), "nha.toml"), (Text("Tiêu chuẩn", "Standard"), "TCVN 9386-1:2025")],
        [Section(Text("Tác động động đất", "Seismic action"), action), Section(Text("Kiểm tra", "Checks"), checks)],
    )
