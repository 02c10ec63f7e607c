"""Records as plain text: what a file says is used, agrees with the study, or leads to a refusal."""

import datetime
import random

import numpy as np
import openpyxl
import pytest
from support.record_files import GAL, IN_G, PEAK, STEP, TIMES, table, wrapped

from khangchan.errors import InputError
from khangchan.formats.records import read_accelerograms
from khangchan.formats.records.plain import reading

COLUMN, ROWS = table("", GAL), wrapped(GAL, "9.2f", 5)
TIMED = table("", TIMES, GAL)
NUMBERS = range(1, 101)
BOTH = {"unit": "gal", "time_step": STEP}
UNIT = {"unit": "gal"}
LONG = np.round(100 * np.sin(np.arange(400) / 9) * np.hanning(400), 2)


def stamps(form, start=datetime.datetime(2000, 1, 1, 23, 59, 59, 500_000)):
    return [(start + datetime.timedelta(milliseconds=10 * at)).strftime(form) for at in range(100)]


@pytest.fixture
def read(tmp_path):
    def saved_and_read(text, **given):
        (tmp_path / "a.txt").write_text(text, encoding="utf-8")
        return read_accelerograms(tmp_path / "a.txt", **given)

    return saved_and_read


SOUND = {
    "count": ("100\n" + COLUMN, BOTH),
    "count, step": ("100\n0.01\n" + COLUMN, UNIT),
    "step, count": ("0.01\n100\n" + COLUMN, UNIT),
    "count and step in a line": ("100 0.01\n" + COLUMN, UNIT),
    "count and step with a comma": ("100,0.01\n" + COLUMN, UNIT),
    "count and rate": ("100\n100\n" + COLUMN, BOTH),
    "step alone": ("0.01\n" + COLUMN, BOTH),
    "count as MATLAB saves it": (wrapped([100, 0.01, *GAL], "16.7e", 1), UNIT),
    "count over wrapped values": ("Kobe\n100 0.01\n" + ROWS, UNIT),
    "count over two a line": ("100 0.01\n" + wrapped(GAL, "9.2f", 2), UNIT),
    "count over a heading": ("100\n0.01\nAcceleration (gal)\n" + COLUMN, {}),
    "DEEPSOIL": ("100\t0.01\n" + TIMED, UNIT),
    "count over times": ("100\n" + TIMED, UNIT),
    "labels over values": ("NPTS DT\n100 0.01\n" + COLUMN, UNIT),
    "label over its value": ("Sampling rate (Hz)\n100\n" + COLUMN, UNIT),
    "labels after values": ("100 ! number of points\n0.01 ! dt\n" + COLUMN, UNIT),
    "rate": ("Sampling rate = 100 Hz\nUnits: gal\n" + COLUMN, {}),
    "rate that agrees": ("SampleRate(Hz): 100\n" + COLUMN, BOTH),
    "fs": ("% fs=100, 1 channel; units=cm/s^2\n" + COLUMN, {}),
    "rate in kHz": ("sample_rate,0.1 kHz\n" + COLUMN, UNIT),
    "interval in ms": ("Sample interval: 10 ms\n" + COLUMN, UNIT),
    "step as a fraction": ("Δt = 1/100 s\n" + COLUMN, UNIT),
    "Vietnamese rate": ("Tần số lấy mẫu: 100 Hz\nSố mẫu: 100\nĐơn vị: cm/s²\nĐơn vị đo: Viện Vật lý\n" + COLUMN, {}),
    "prose": ("100 points at equal spacing of 0.01 sec, 5 values per line\nThe units are (gal)\n" + ROWS, {}),
    "filters are no rate": ("Band-pass 0.1-25 Hz\nButterworth, 4 poles at 25 Hz\nLow-pass: 40 Hz\n" + COLUMN, BOTH),
    "quoted figures": (f"PGA = {PEAK / 981:.3f} g, PGV = 12 cm/s\nVs30 (m/s): 300\nDuration: 1 s\n" + COLUMN, BOTH),
    "title that starts with a year": ("1940 El Centro\n" + COLUMN, BOTH),
    "title of four words": ("Kobe NS acceleration (gal)\n" + wrapped(GAL, "9.2f", 4), {"time_step": STEP}),
    "title of a matched record": ("Spectrum-compatible motion\n" + COLUMN, BOTH),
    "run together": (wrapped(GAL, "11.4E", 8).replace(" -", "-"), BOTH),
    "one row": (",".join(map(str, GAL)), BOTH),
    "a row of times over one of values": (wrapped([*TIMES, *GAL], "9.2f", 100), UNIT),
    "pairs as SAP2000 keeps them": (wrapped(np.column_stack([TIMES, GAL]).ravel(), "9.2f", 6), UNIT),
    "end mark": (COLUMN + "*** End Data ***\n", BOTH),
    "footer": (TIMED + f"Max\t{PEAK}\nExported by a program\n", UNIT),
    "row numbers": (table("", NUMBERS, GAL), BOTH),
    "row numbers and times": (table("", NUMBERS, TIMES, GAL), UNIT),
    "STT": (table("STT\tThời gian (s)\tGia tốc (gal)", NUMBERS, TIMES, GAL), {}),
    "STT by spaces": (table("STT Thời gian (s) Gia tốc (gal)", NUMBERS, TIMES, GAL, delimiter=" ", mark=","), {}),
    "phrases": (table("Thời gian t (s) Vận tốc v (cm/s) Gia tốc nền (gal)", TIMES, -GAL, GAL, delimiter=" "), {}),
    "phrases without units": (table("Thời gian Chuyển vị Gia tốc", TIMES, -GAL, GAL, delimiter=" "), UNIT),
    "accents lost": (table("Th?i gian (s),V?n t?c,Gia t?c (gal)", TIMES, -GAL, GAL, delimiter=","), {}),
    "SeismoMatch": (
        table("Time Series matched accelerogram: a.AT2\n\nTime Step: 0.01 s\nTime(sec) Acc(gal)", TIMES, GAL),
        {},
    ),
    "a time to each quantity": (table("Time [s]\tVel [cm/s]\tTime [s]\tAcc [gal]", TIMES, -GAL, TIMES, GAL), {}),
    "units under names": (table("t,a,v,d\ns,gal,cm/s,cm", TIMES, GAL, -GAL, -GAL, delimiter=","), {}),
    "symbols": (table("t a v d", TIMES, GAL, -GAL, -GAL, delimiter=" "), UNIT),
    "the same in two units": (table("t (s)\ta (gal)\ta (m/s2)", TIMES, GAL, GAL / 100), {}),
    "PEER's sizes over columns": (table("NPTS=100, DT=0.01\nt (s)\ta (gal)", TIMES, GAL), {}),
    "notes": (table("Time (s),Acceleration (gal),Note", TIMES, GAL, "all is well", delimiter=","), {}),
    "a few notes": (table("t;a (gal);Ghi chú", TIMES, GAL, ["bắt đầu", *[""] * 98, 7], delimiter=";", mark=","), {}),
    "notes by spaces": (table("t a(gal) note", TIMES, GAL, ["start at 0 s", *[""] * 99], delimiter=" "), {}),
    "words first": (table("Station,t,a (gal)", "AB 1", TIMES, GAL, delimiter=","), {}),
    "a column of units": (table("", TIMES, GAL, "gal"), {}),
    "figures in the margin": (table("a (gal)", GAL, "", ["dt", *[""] * 99], [0.01, *[""] * 99]), {}),
    "ISO stamps": (table("timestamp,acc_gal", stamps("%Y-%m-%dT%H:%M:%S.%fZ"), GAL, delimiter=","), {}),
    "date and time": (table("Date Time a(gal)", stamps("%d/%m/%Y %H:%M:%S.%f"), GAL, delimiter=" "), {}),
    "stamps in whole seconds": (table("Time;a (gal)", stamps("%d/%m/%Y %H:%M:%S"), GAL, delimiter=";"), BOTH),
    "seconds since 1970": (table("time,a (gal),temp (°C)", TIMES + 1.7e9, GAL, TIMES + 20, delimiter=","), {}),
    "milliseconds": (table("time_ms,accel_gal", range(0, 1000, 10), GAL, delimiter=","), {}),
    "times to too few figures": (table("t\ta (gal)", TIMES.round(1), GAL), BOTH),
}


@pytest.mark.parametrize(("text", "given"), SOUND.values(), ids=SOUND)
def test_a_sound_file_is_read_without_a_warning(read, text, given):
    (record,) = read(text, **given)
    assert (record.time_step, record.warnings) == (STEP, ())
    np.testing.assert_allclose(record.acceleration, IN_G, atol=1e-7)


@pytest.mark.parametrize(
    ("headings", "delimiter", "vertical"),
    [
        ("t (s)\tX (gal)\tY (gal)\tZ (gal)", "\t", 2),
        ("Time,AccX,AccY,AccZ\ns,gal,gal,gal", ",", 2),
        ("# units: gal\n# columns: time, UD, NS, EW", " ", 0),
        ("Units: gal\nTime L V T", " ", 1),
        ("Thời gian (s) Gia tốc phương X (gal) Gia tốc phương Y (gal) Gia tốc phương đứng (gal)", " ", 2),
        ("Đơn vị: gal\nThời gian Bắc-Nam Đông-Tây Thẳng đứng", " ", 2),
        ("t (s);Gia tốc (gal);;\n;HNZ;HNN;HNE", ";", 0),
    ],
)
def test_three_components(read, headings, delimiter, vertical):
    found = read(table(headings, TIMES, GAL, -GAL, GAL / 2, delimiter=delimiter))
    assert [each.vertical for each in found] == [at == vertical for at in range(3)]
    np.testing.assert_allclose([each.acceleration for each in found], [IN_G, -IN_G, IN_G / 2], atol=1e-7)


TITLES = [
    "Gia tốc đồ nhân tạo, ag = 0.1097g, đất loại C",
    "Acceleration time history in units of gal",
    "Time in seconds, acceleration in gal",
    "Accelerogram with zero final velocity and displacement",
    "Station: Velocity Road\nPeak velocity 36 cm/s\nPeak displacement 21 cm",
    "High-pass 0.2 Hz, low-pass 15 Hz",
    "Sensor: Episensor ES-T, full scale 2 g, 24 bits",
    "Sample time: 04:36:41",
    "Free field (S)",
    "h = 0.05, f = 12 Hz",
    "Units = gal (981 cm/s2 to one gravity)",
    "Loma Prieta Gilroy Array",
    "# dt_0_02_500_points along X, recorded, already scaled by 1.5; time (s), acceleration (gal)",
]


@pytest.mark.parametrize("title", TITLES)
def test_a_title_is_not_taken_for_headings_or_statements(read, title):
    for body in (COLUMN, TIMED, table("", TIMES, GAL, delimiter=","), wrapped(GAL, "9.2f", 4)):
        (record,) = read(f"{title}\n{body}", **BOTH)
        assert (record.time_step, record.warnings) == (STEP, ())
        np.testing.assert_allclose(record.acceleration, IN_G, atol=1e-7)


@pytest.mark.parametrize("headings", ["A,B,C,D", "B,C,D,E", "CH1 (gal),CH2,CH3,CH4", "Base,Floor 1,Floor 2,Roof"])
def test_headed_columns_are_all_channels(read, headings):
    found = read(table(headings, *FOUR, delimiter=","), **BOTH)
    assert [each.orientation for each in found] == headings.split(",")
    np.testing.assert_allclose([each.acceleration * 981 for each in found], FOUR, atol=1e-4)


def test_channels_are_chosen_before_they_are_checked(read):
    text = table("CH1 (gal),CH2 (gal),CH3 (gal),CH4 (g)", GAL, 0 * GAL, -GAL, IN_G + 1, delimiter=",")
    third, first = read(text, time_step=STEP, channels=["ch3", 1])
    np.testing.assert_allclose([third.acceleration, first.acceleration], [-IN_G, IN_G], atol=1e-7)
    with pytest.raises(InputError, match=r"channel “CH4 \(g\)”.*includes gravity"):
        read(text, time_step=STEP, channels=[4])
    with pytest.raises(InputError, match=r"The channels are: 1 “CH1 \(gal\)”, 2"):
        read(text, time_step=STEP, channels=["X"])


FOUR = (LONG, -0.8 * LONG, 0.5 * LONG, 0.3 * np.roll(LONG, 40))
REFUSED = [
    (table("", *FOUR), BOTH, "which of the 4 columns"),
    (table("", LONG, 1.01 * LONG, 1.02 * LONG, 1.03 * LONG), BOTH, "which of the 4 columns"),
    (table("Base Floor1 Floor2 Roof", *FOUR, delimiter=" "), BOTH, "Base Floor1 Floor2 Roof"),
    (table("", TIMES, GAL, -GAL, GAL), UNIT, "which of the 4 columns is time"),
    ("150\n0.01\n" + COLUMN, BOTH, r"line 1: The number 150 .* count \(100\)"),
    ("150 0.01\n" + TIMED, UNIT, "The number 150"),
    ("100\n0.005\n" + COLUMN, BOTH, "0.005 s, but the study's time_step gives 0.01 s"),
    ("0.02\n" + COLUMN, BOTH, "The number 0.02"),
    ("100 0.01 9.81\n" + COLUMN, BOTH, "The number 9.81"),
    ("Number of samples: 120\n" + COLUMN, BOTH, "line 1: The header states 120 points"),
    ("Số điểm = 4.096\n" + TIMED, UNIT, "states 4096 points"),
    ("Sampling rate = 200 Hz\n" + COLUMN, BOTH, "line 1: “Sampling rate = 200 Hz” means a time step of 0.005 s"),
    ("Station ABC, 200 Hz\n" + COLUMN, BOTH, "200 Hz"),
    ("Station ABC, 200 Hz\n" + COLUMN, UNIT, "does not state its time step"),
    ("200 samples per second\n" + COLUMN, BOTH, "200 samples"),
    ("Rate,Units\n200,gal\n" + COLUMN, BOTH, "Rate: 200"),
    ("Chu kỳ lấy mẫu: 0,02 s\n" + COLUMN, BOTH, "0,02 s"),
    ("dt = 0.01\nfs = 50\n" + COLUMN, UNIT, "line 2: “fs = 50”"),
    ("dt = 0.02\n" + TIMED, UNIT, "the column of times gives 0.01 s"),
    (COLUMN + "# dt = 0.01\n# fs = 50\n", UNIT, "line 102: “fs = 50”"),
    ("Duration: 2 s\n" + COLUMN, BOTH, "100 points at 0.01 s last 1 s"),
    (table("t\ta (gal)", TIMES.round(1), GAL), {}, "too few figures"),
    (table("t\ta (gal)", TIMES.round(1), GAL), {"time_step": 0.02}, "do not keep to a step of 0.02 s"),
    (table("No\ta (gal)", [*range(50), *range(51, 101)], GAL), BOTH, "line 52: The numbering jumps from 49 to 51"),
    (table("t (s)\tv (cm/s)", TIMES, GAL), UNIT, r"holds velocity \(“v \(cm/s\)”\)"),
    (table("t v", TIMES, GAL), UNIT, "holds velocity"),
    (table("t (s)\tu (mm)", TIMES, GAL), UNIT, "holds displacement"),
    (table("t (s)\tAcc (cm/s)", TIMES, GAL), UNIT, "cm/s"),
    (table("Time,X (m/s),Y (m/s)", TIMES, GAL, GAL, delimiter=","), UNIT, "holds velocity"),
    (table("Vận tốc (cm/s)\nt X Y", TIMES, GAL, GAL), UNIT, "holds velocity"),
    (table("", TIMES, GAL, "cm/s"), UNIT, "holds velocity"),
    ("Units: cm/sec\n" + COLUMN, BOTH, "holds velocity"),
    ("Kobe 1995, in cm/s\n" + COLUMN, BOTH, "holds velocity"),
    ("Velocity, integrated from acceleration\n" + COLUMN, BOTH, "holds velocity"),
    ("Accelerograph ABC\nData type: displacement\n" + COLUMN, BOTH, "line 2: The file holds displacement"),
    ("Units: cm/s\nNPTS=100, DT=0.01\n" + COLUMN, UNIT, "holds velocity"),
    ("Đơn vị: mm\n" + COLUMN, BOTH, "holds displacement"),
    ("Units: counts\n" + COLUMN, BOTH, "Unknown unit of acceleration “counts”"),
    (table("t\tAcc (counts)", TIMES, GAL), UNIT, "counts"),
    (table("t\tCH1 (V)", TIMES, GAL), UNIT, r"CH1 \(V\)"),
    (table("t\ta (10^-3 g)", TIMES, GAL), UNIT, r"Unknown unit of acceleration “10\^-3 g”"),
    ("Kobe, acceleration (x 0.001 g), first part\n" + TIMED, UNIT, "x 0.001 g"),
    (table("t\ta (cm/s3)", TIMES, GAL), UNIT, "cm/s3"),
    (table("Time (min)\ta (gal)", TIMES, GAL), {}, "time step of 0.6 s"),
    ("100 0.005 Kobe\n" + COLUMN, BOTH, "“100 0.005 Kobe” means a time step of 0.005 s"),
    ("# 100\n# 0.005\n" + COLUMN, BOTH, "line 2: “0.005” means"),
    ("TimeStep 0.005\n" + COLUMN, BOTH, "TimeStep"),
    ("Kobe record of 1995, in cm\n" + TIMED, UNIT, "holds displacement"),
    ("Units: 0.1 gal\n" + COLUMN, BOTH, "0.1 gal"),
    ("Units: g\n" + table("t\ta (gal)", TIMES, GAL), {}, "several units"),
    ("Scale factor = 0.001\n" + COLUMN, BOTH, "whether the values include this factor"),
    ("PGA = 2 g\n" + COLUMN, BOTH, "Check the study's unit"),
    ("NS\n" + COLUMN + "EW\n" + COLUMN, BOTH, "line 102: .*EW"),
    ("# NS\n" + COLUMN + "# EW\n" + COLUMN, BOTH, "line 102: “EW” interrupts the numbers"),
    (table("", "X", GAL) + table("", "Y", GAL), BOTH, "line 101: “Y” interrupts"),
    (ROWS + "Velocity data follow\n" + ROWS, BOTH, "interrupts the numbers.*PEER"),
    ("Some agency\n" + wrapped(range(2000, 2020), "6d", 10) + ROWS, BOTH, "not recognised.*PEER"),
    ("Some agency\n" + wrapped([2000, 1, 1, 0, 7, 3, 2, 1, 1, 1], "6d", 5) + ROWS, BOTH, "PEER"),
    (table("t,X (gal),Y (gal)", TIMES, GAL, [*GAL[:20], *["NaN"] * 80], delimiter=","), {}, "line 22: “NaN”"),
    (table("t,a (gal),Note", TIMES, ["lost", *GAL[1:]], "ok", delimiter=","), {}, "line 2: “lost”"),
    (table("t,a (gal),Note", TIMES, [*GAL[:50], "", *GAL[51:]], "ok", delimiter=","), {}, "line 52: This row has 1"),
    (COLUMN + "1.0 2.0\n" + COLUMN, BOTH, "line 101: “1.0 2.0” is not a number"),
    (TIMED + "1.0\t2.0\t3.0\n", UNIT, "line 101: This row has 3"),
]


@pytest.mark.parametrize(("text", "given", "message"), REFUSED, ids=[message for *_, message in REFUSED])
def test_what_cannot_be_reconciled_is_refused(read, text, given, message):
    with pytest.raises(InputError, match=message) as refusal:
        read(text, **given)
    assert refusal.value.render("vi") != refusal.value.render("en")


@pytest.mark.parametrize(
    ("text", "given", "words"),
    [
        ("dt = 0.01\n" + COLUMN, {"time_step": 0.02}, "own step of 0.01 s is used, not the 0.02 s given"),
        (TIMED, {"time_step": 0.02}, "own step of 0.01 s is used"),
        ("PGA = 0.35 g\n" + TIMED, {}, "the values peak at 0.19"),
        ("Scale factor: 1.35\n" + TIMED, {}, "include this factor already"),
        ("Duration: 40 s\n" + TIMED, {}, "last 1 s"),
        (table("", GAL[:50]) + "\n" + table("", GAL[50:]), {"time_step": STEP}, "break off before line 52"),
    ],
)
def test_what_may_be_harmless_is_a_warning(read, text, given, words):
    (record,) = read(text, unit="gal", **given)
    assert record.time_step == STEP
    np.testing.assert_allclose(record.acceleration, IN_G, atol=1e-7)
    assert [words in str(each) for each in record.warnings] == [True]


@pytest.mark.parametrize("values", [[100, *[0] * 100], [20, 25, 18, -7, *range(-8, 9)], [0.01, 0.02, -0.01] * 9])
def test_a_first_sample_is_not_taken_for_a_count_or_a_step(read, values):
    (record,) = read("\n".join(map(str, values)), **BOTH)
    np.testing.assert_allclose(record.acceleration * 981, values)


@pytest.mark.parametrize("delimiter", [",", " ", "\t"])
def test_one_long_row(read, delimiter):
    values = np.tile(LONG, 200)
    (record,) = read(delimiter.join(map(str, values)), **BOTH)
    np.testing.assert_allclose(record.acceleration * 981, values)


@pytest.mark.parametrize("spoilt", ["", "about 0.5", "lost"])
@pytest.mark.parametrize("row", [0, 1, 3, 50, 99])
@pytest.mark.parametrize("times", [TIMES, stamps("%d %b %Y %H:%M:%S.%f")], ids=["seconds", "stamps"])
def test_no_row_with_a_spoilt_cell_is_passed_over(read, times, row, spoilt):
    for column in (0, 1):
        columns = [list(times), list(GAL)]
        columns[column][row] = spoilt
        with pytest.raises(InputError, match=rf"line {row + 2}:"):
            read(table("Time,a (gal),Note", *columns, "all well", delimiter=","))


def test_a_sheet_with_a_title_dates_and_a_margin(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Số liệu đo tại trạm A"])
    book.active.append(["Tần số lấy mẫu (Hz)", 100])
    book.active.append(["STT", "Thời điểm", "Gia tốc (cm/s2)", "Ghi chú", None, "PGA (g)"])
    start = datetime.datetime(2000, 1, 1, 8)
    for at, value in enumerate(GAL):
        margin = [None, None, PEAK / 981] if at == 0 else []
        book.active.append([at + 1, start + datetime.timedelta(milliseconds=10 * at), value, *margin])
    book.create_sheet("Ghi chú").append(["Lập ngày 1 tháng 1"])
    book.save(tmp_path / "a.xlsx")
    (record,) = read_accelerograms(tmp_path / "a.xlsx")
    assert (record.time_step, record.warnings) == (STEP, ())
    np.testing.assert_allclose(record.acceleration, IN_G, atol=1e-7)


@pytest.mark.parametrize("row", ["0.1\n", "0.1 -0.1 0.2 0.3\n", "0.1,"])
def test_too_long_a_record_is_refused_before_its_numbers_are_read(read, monkeypatch, row):
    monkeypatch.delattr(reading, "read_body")
    with pytest.raises(InputError, match="from 2 to 1000000 points"):
        read(row * (1 + 1_000_000 // len(row.split())), **BOTH)


@pytest.mark.parametrize("seed", range(150))
def test_any_layout_gives_the_same_record_and_any_false_statement_a_refusal(read, seed):
    rng = random.Random(seed)
    count, rate = rng.randrange(30, 500), rng.choice([20, 50, 100, 200, 250])
    values = np.round(np.random.default_rng(seed).normal(0, 50, count), 2)
    delimiter, mark = rng.choice([("\t", "."), ("\t", ","), (";", ","), (",", "."), (" ", "."), (" ", ","), ("|", ".")])
    columns = {rng.choice(["a (gal)", "Gia tốc (cm/s²)", "Acceleration [cm/s/s]", "acc_gal"]): values}
    for names, column in [
        (["v (cm/s)", "Vận tốc (m/s)", "Displacement (cm)"], -values),
        (["t (s)", "Thời gian (s)", "Time [sec]"], np.arange(count) / rate),
        (["STT", "No."], range(1, count + 1)),
    ]:
        columns = {rng.choice(names): column, **columns} if rng.random() < 0.5 else columns
    columns |= {rng.choice(["Note", "Ghi chú"]): ["ok"] * count} if rng.random() < 0.5 else {}
    rates = ["Sampling rate: {rate} Hz", "# fs = {rate}", "Tần số lấy mẫu (Hz): {rate}", "Sample interval {ms} ms"]
    counts = ["NPTS = {count}", "Số điểm: {count}", "{count} samples", "Number of data points: {count}"]
    lines = [rng.choice(rates), rng.choice(rates), rng.choice(counts), "Trạm Sơn La", "", "M 6.5, 12 km"]
    rng.shuffle(lines)
    body = table(delimiter.join(columns), *columns.values(), delimiter=delimiter, mark=mark)
    true = {"rate": rate, "ms": 1000 // rate, "count": count}
    (record,) = read("\n".join(line.format(**true) for line in lines) + "\n" + body)
    assert (record.time_step, record.warnings) == (pytest.approx(1 / rate), ())
    np.testing.assert_allclose(record.acceleration * 981, values, atol=1e-9)

    spoilt = rng.choice([at for at, line in enumerate(lines) if "{" in line])
    false = {name: 2 * value for name, value in true.items()}
    with pytest.raises(InputError, match=r"means a time step|header states"):
        read("\n".join(line.format(**false if at == spoilt else true) for at, line in enumerate(lines)) + "\n" + body)
