"""The study file of the `records` kind."""

from typing import Annotated, Literal

from khangchan.codes.tcvn9386.spectra import REFERENCE_DAMPING
from khangchan.parts.action import ElasticSpectrumTable, SiteTable
from khangchan.parts.action.schema import ELASTIC_SPECTRUM_FIELD
from khangchan.parts.records import RecordsTable
from khangchan.studyfile.fields import field
from khangchan.studyfile.quantities import Exact, Ratio, Time, Usual, Within
from khangchan.studyfile.schema import Study
from khangchan.text import Text

DEFAULT_PERIODS = (0.1, 0.2, 0.3, 0.5, 1.0, 2.0, 3.0)
_SPECTRA = {
    "code": Text("Phổ theo TCVN 9386", "The code's spectrum"),
    "mmc": Text("Phổ trung bình MMC", "The MMC mean spectrum"),
}


class Schema(Study):
    periods: tuple[Annotated[Time, Within(0, 20), Exact, Usual(0, 20)], ...] = field(
        DEFAULT_PERIODS, ("Các chu kỳ cần lập bảng", "Periods to tabulate"), min_length=1, max_length=500
    )
    damping: Annotated[Ratio, Within(0, 0.5), Exact, Usual(0.002, 0.3)] = field(
        REFERENCE_DAMPING,
        ("Tỷ số cản", "Damping ratio"),
        ("Của các phổ trình bày; kiểm tra luôn dùng 5%.", "Of the spectra shown; the check is always at 5%."),
    )
    T1: Annotated[Time, Within(0.02, 10), Exact, Usual(0.03, 10)] | None = field(
        None,
        ("Chu kỳ cơ bản", "Fundamental period"),
        ("Để tính Sa(T1), chọn, nhân tỷ lệ và kiểm tra.", "For Sa(T1), selection, scaling and the check."),
    )
    site: SiteTable | None = field(
        None, ("Địa điểm", "Site"), ("Để tạo, chọn, khớp, kiểm tra giản đồ.", "To make, select, fit or check records.")
    )
    spectrum: ElasticSpectrumTable | None = ELASTIC_SPECTRUM_FIELD
    records: RecordsTable = field(..., ("Giản đồ gia tốc", "Records"))
    match: Literal["code", "mmc"] | None = field(
        None, ("Khớp từng giản đồ với phổ đàn hồi", "Match each record to an elastic spectrum"), choices=_SPECTRA
    )
