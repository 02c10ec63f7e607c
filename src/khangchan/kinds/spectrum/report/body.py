"""The report of a `spectrum` study at the code values."""

from khangchan.codes.tcvn9386.spectra import CONTROL_PERIOD_TF, VERTICAL_SHAPE
from khangchan.kinds.spectrum.results import SpectrumResults
from khangchan.kinds.spectrum.schema import Schema
from khangchan.parts.action import Action
from khangchan.parts.action.band import dense_periods
from khangchan.parts.action.calculations import SEISMICITY_NAMES, SEISMICITY_RULES, along
from khangchan.parts.action.ordinates import elastic_steps, ground_displacement, vertical_steps
from khangchan.parts.action.report import PERIOD_AXIS, PLOTTED_PERIODS
from khangchan.parts.action.site_report import in_gravities
from khangchan.parts.action.symbols import MEANINGS
from khangchan.parts.words import METHOD_AND_ASSUMPTIONS, QUANTITY, SUMMARY, VALUE
from khangchan.report.document import Block, Bullets, Cell, Column, Paragraph, Section, Table
from khangchan.report.figures import Figure, Line, Plot
from khangchan.text import Text, Words, join, key_hint

_SCOPE = Text(
    "Thuyết minh này xác định tác động động đất tại địa điểm, dưới dạng phổ phản ứng (3.2.2); không kiểm tra kết cấu.",
    "This report finds the site's seismic action, as response spectra (3.2.2). It checks no structure.",
)
_LEFT_OUT = Text(
    "Không xét khuếch đại do địa hình (3.2.2.1(6)), hóa lỏng và mất ổn định mái dốc (3.1.1(3)).",
    "Topographic amplification (3.2.2.1(6)), liquefaction and slope instability (3.1.1(3)) are not considered.",
)
_WITHOUT_SITE = Text(
    "Do không có số liệu địa điểm{key}, phổ theo phương đứng lấy theo Loại 1 và T~E~ lấy giá trị lớn nhất, thiên về "
    "an toàn.",
    "With no site{key}, the vertical spectrum is of Type 1 and T~E~ takes its largest value, both on the safe side.",
    key=key_hint("[site]"),
)


def sections(study: Schema, action: Action, results: SpectrumResults) -> list[Section]:
    others: list[Block] = [
        Section(Text("Phổ đàn hồi theo phương ngang", "Horizontal elastic spectrum"), elastic_steps(action)),
        Section(Text("Phổ theo phương đứng", "Vertical spectra"), [_vertical_shape(), *vertical_steps(action)]),
        Section(
            Text("Chuyển vị nền và các đường phổ", "Ground displacement, and the curves"),
            [ground_displacement(action), _figure(action)],
        ),
    ]
    heading = Text("Phổ đàn hồi, phổ theo phương đứng và phổ chuyển vị", "Elastic, vertical and displacement spectra")
    return [
        Section(SUMMARY, [_summary_table(action)], "summary"),
        Section(METHOD_AND_ASSUMPTIONS, [Bullets(_assumptions(action))], "basis"),
        *(
            []
            if action.location
            else [Section(Text("Số liệu của phổ", "The spectrum's data"), [_given(action)], "inputs")]
        ),
        Section(heading, others, symbols=MEANINGS),
        Section(Text("Bảng tung độ phổ", "Ordinates of the spectra"), [_ordinates(action, results)]),
        Section("", [Bullets([*_findings(action), *_against_limit(study, results)])], "conclusion"),
    ]


def _plateaus(action: Action) -> Text:
    corner = action.results.TC
    return join(
        Text("{Sd:.3f} m/s^2^{along}", Sd=action.code(each).design([corner]).item(), along=along(action, each))
        for each in action.directions
    )


def _behaviour_factors(action: Action) -> Text:
    return join(
        Text("{q}{along}", q=float(action.code(each).q), along=along(action, each)) for each in action.directions
    )


def _summary_table(action: Action) -> Table:
    code, site = action.results, action.location
    rows: list[list[Cell]] = []
    if site is not None:
        if site.place is not None:
            rows.append([Text("Địa điểm", "Place"), site.place])
        if site.agR is not None and action.table.ag is None:
            name = Text("Đỉnh gia tốc nền tham chiếu a~gR~", "Reference peak ground acceleration a~gR~")
            rows.append([name, in_gravities(site.agR.code)])
        types = Text(
            "Nền loại {ground}; phổ Loại {n}", "Ground {ground}; Type {n}", ground=site.ground, n=site.spectrum_type
        )
        rows.append([Text("Nền đất và loại phổ", "Ground and spectrum"), types])
    shape = "S = {S}; T~B~ = {TB} s; T~C~ = {TC} s; T~D~ = {TD} s"
    rows += [
        [Text("Gia tốc nền thiết kế a~g~", "Design ground acceleration a~g~"), Text("{ag} m/s^2^", ag=code.ag)],
        [Text("Mức động đất", "Seismicity"), SEISMICITY_NAMES[code.seismicity]],
        [Text("Dạng phổ", "Shape"), Text(shape, S=code.S, TB=code.TB, TC=code.TC, TD=code.TD)],
        [Text("Hệ số ứng xử q", "Behaviour factor q"), _behaviour_factors(action)],
        [Text("Phổ thiết kế S~d~ trên đoạn nằm ngang", "Design spectrum S~d~ on the plateau"), _plateaus(action)],
    ]
    return Table(Text("Tác động động đất", "The seismic action"), [Column(QUANTITY), Column(VALUE)], rows)


def _assumptions(action: Action) -> list[Words]:
    long_periods = Text(
        "Phổ chuyển vị S~De~ tính theo (3.7) tới chu kỳ T~E~ = {TE} s, sau đó theo Phụ lục A của tiêu chuẩn với "
        "T~F~ = {TF} s; sau T~E~, S~e~ được suy từ S~De~. Công thức (3.11) của phổ theo phương đứng được dùng cả khi "
        "T > 4 s.",
        "The displacement spectrum S~De~ follows (3.7) up to T~E~ = {TE} s, then the standard's Annex A with "
        "T~F~ = {TF} s; past T~E~, S~e~ is derived from S~De~. Equation (3.11) of the vertical spectrum is continued "
        "past 4 s.",
        TE=action.code().TE,
        TF=CONTROL_PERIOD_TF,
    )
    return [_SCOPE, _LEFT_OUT, long_periods, *([] if action.location else [_WITHOUT_SITE])]


def _given(action: Action) -> Paragraph:
    code = action.results
    return Paragraph(
        Text(
            "Phổ được nhập trực tiếp, không tra theo địa điểm: {values}.",
            "The spectrum is given directly, not found from a site: {values}.",
            values=Text(
                "a~g~ = {ag} m/s^2^; S = {S}; T~B~ = {TB} s; T~C~ = {TC} s; T~D~ = {TD} s",
                **{name: getattr(code, name) for name in ("ag", "S", "TB", "TC", "TD")},
            ),
        )
    )


def _vertical_shape() -> Paragraph:
    return Paragraph(
        Text(
            "Với mọi loại nền, phổ theo phương đứng có {corners} (Bảng 3.4).",
            "On every ground type the vertical spectra have {corners} (Table 3.4).",
            corners=Text("T~B~ = {TB} s; T~C~ = {TC} s; T~D~ = {TD} s", **VERTICAL_SHAPE._asdict()),
        )
    )


def _figure(action: Action) -> Figure:
    code, periods = action.code(), dense_periods(action)
    accelerations = Plot(
        [
            Line(periods, code.elastic(periods), Text("S~e~"), "elastic"),
            Line(periods, code.vertical_elastic(periods), Text("S~ve~"), "z"),
            Line(periods, code.vertical_design(periods), Text("S~vd~"), "z", dashed=True),
        ],
        PERIOD_AXIS,
        Text("Gia tốc (m/s^2^)", "Acceleration (m/s^2^)"),
        x_range=(0, PLOTTED_PERIODS),
        y_range=(0, None),
    )
    displacement = Line(periods, code.displacement(periods), colour="elastic")
    displacements = Plot([displacement], PERIOD_AXIS, Text("S~De~ (m)"), x_range=(0, 10), y_range=(0, None))
    caption = Text(
        "Phổ đàn hồi và các phổ theo phương đứng (trái); phổ chuyển vị đàn hồi (phải)",
        "The elastic and vertical spectra (left), and the elastic displacement spectrum (right)",
    )
    return Figure(caption, [accelerations, displacements], columns=2, row_height=6.0)


def _ordinates(action: Action, results: SpectrumResults) -> Table:
    spectra = [
        (Text("S~d~{along}", along=along(action, "x")), results.design_spectrum),
        (Text("S~d~{along}", along=along(action, "y")), results.design_spectrum_y),
        (Text("S~e~"), results.elastic_spectrum),
        (Text("S~vd~"), results.vertical_design_spectrum),
        (Text("S~ve~"), results.vertical_elastic_spectrum),
    ]
    columns = [(Column(name, "m/s²", ".4f"), values) for name, values in spectra if values is not None]
    columns.append((Column(Text("S~De~"), "m", ".5f"), results.displacement_spectrum))
    return Table(
        Text("Tung độ các phổ theo {name}", "Ordinates of the spectra, to {name}", name=action.standard),
        [Column("T", "s", "g"), *(column for column, _ in columns)],
        [[period, *(values[row].code for _, values in columns)] for row, period in enumerate(results.periods)],
        Text(
            "S~d~, S~e~: phổ thiết kế và phổ đàn hồi theo phương ngang; S~vd~, S~ve~: theo phương đứng; S~De~: phổ "
            "chuyển vị đàn hồi.",
            "S~d~, S~e~: horizontal design and elastic spectra; S~vd~, S~ve~: vertical ones; S~De~: elastic "
            "displacement spectrum.",
        ),
    )


def _findings(action: Action) -> list[Words]:
    code = action.results
    acceleration = Text(
        "Gia tốc nền thiết kế là a~g~ = {ag} m/s^2^. {rule}",
        "The design ground acceleration is a~g~ = {ag} m/s^2^. {rule}",
        ag=code.ag,
        rule=SEISMICITY_RULES[code.seismicity],
    )
    plateau = Text(
        "Từ T = {TB} s đến {TC} s, phổ thiết kế bằng {Sd}. Phổ này chỉ dùng cho kết cấu được thiết kế và cấu tạo phù "
        "hợp với hệ số ứng xử q = {q}.",
        "From T = {TB} s to {TC} s the design spectrum is {Sd}. It holds only for a structure designed and detailed "
        "for the behaviour factor q = {q}.",
        TB=code.TB,
        TC=code.TC,
        Sd=_plateaus(action),
        q=_behaviour_factors(action),
    )
    return [acceleration, plateau]


def _against_limit(study: Schema, results: SpectrumResults) -> list[Words]:
    if study.limit is None:
        return []
    spectra = zip(
        results.periods, results.design_spectrum, results.design_spectrum_y or results.design_spectrum, strict=True
    )
    over = [period for period, x, y in spectra if max(x.code, y.code) > study.limit]
    if not over:
        vi = "Tại các chu kỳ đã lập bảng, phổ thiết kế không vượt giới hạn {limit} m/s^2^."
        en = "At the periods tabulated, the design spectrum is within the limit of {limit} m/s^2^."
    else:
        vi = "Phổ thiết kế vượt giới hạn {limit} m/s^2^ tại các chu kỳ đã lập bảng sau: {periods} s."
        en = "The design spectrum is above the limit of {limit} m/s^2^ at these of the periods tabulated: {periods} s."
    return [Text(vi, en, limit=study.limit, periods=join(over))]
