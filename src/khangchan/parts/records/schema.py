"""The [records] table: where the records come from, and how they are chosen and scaled."""

from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, StrictBool, StrictInt, field_validator, model_validator

from khangchan.codes.tcvn9386.accelerograms import SHORTEST_STATIONARY_PART
from khangchan.errors import InputError
from khangchan.motions.synthetic import RECORDED_SCATTER
from khangchan.parts import usual
from khangchan.studyfile.fields import field
from khangchan.studyfile.quantities import Exact, Positive, Ratio, Time, Unit, Usual, Velocity, Within
from khangchan.studyfile.schema import Table
from khangchan.text import Text

MOST_RECORDS = 2000
FILTERS = ("magnitude", "distance", "vs30")


def _ordered(ends: tuple[float, float]) -> tuple[float, float]:
    if ends[0] > ends[1]:
        raise InputError(Text("Hãy viết [nhỏ nhất, lớn nhất].", "Write [lowest, highest]."))
    return ends


_Ordered = AfterValidator(_ordered)
_Factor = Annotated[Ratio, Positive, Within(0.001, 1000), Exact, Usual(0.01, 30)]
_Magnitude = Annotated[Ratio, Within(0, 10), Exact, Usual(0, 10, meant=())]
_Distance = Annotated[float, Unit("km"), Within(0), Exact, Usual(0, 1000)]
_Vs30 = Annotated[Velocity, Within(0), Exact, Usual(50, 5000)]
_Step = Annotated[Time, Positive, Within(0, 1), Exact, Usual(0.0005, 0.05)]
_UNIT_FIELD: Any = field(None, ("Đơn vị gia tốc của tệp văn bản", "Unit of acceleration in text files"))
_TIME_STEP_FIELD: Any = field(None, ("Bước thời gian, nếu tệp không ghi", "Time step, for files without times"))


class FileEntry(Table):
    files: tuple[str, ...] = field(..., ("Các tệp theo X; Y; Z", "Files along X; Y; Z"), min_length=1, max_length=3)
    name: str | None = field(None, ("Tên, thay cho tên tệp", "Name, in place of the file's"), max_length=100)
    unit: str | None = _UNIT_FIELD
    time_step: _Step | None = _TIME_STEP_FIELD
    channels: tuple[StrictInt | str, ...] | None = field(
        None,
        ("Các kênh cho X, Y, Z", "Channels for X, Y, Z"),
        ("Của một tệp: theo tên cột, hoặc số từ 1.", "Of one file: by heading, or by number from 1."),
        min_length=1,
        max_length=3,
    )

    @field_validator("files", "channels", mode="before")
    @classmethod
    def _one_alone(cls, given: Any) -> Any:
        return [given] if isinstance(given, str | int) else given

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.channels is not None and len(self.files) > 1:
            raise InputError(
                Text("channels chọn các kênh trong một tệp.", "channels chooses among the channels of one file."),
                Text("Hãy chỉ ghi một tệp, hoặc bỏ mục này.", "Name one file only, or remove it."),
                where="channels",
            )
        return self


class SyntheticTable(Table):
    count: StrictInt = field(..., ("Số lượng", "Count"), ge=1, le=500)
    seed: StrictInt = field(1, ("Số khởi tạo dãy ngẫu nhiên", "Random seed"), ge=0)
    stationary: Annotated[Time, Within(2, 60), Exact, Usual(5, 60)] = field(
        SHORTEST_STATIONARY_PART, ("Thời gian của phần ổn định", "Stationary duration")
    )
    scatter: Annotated[Ratio, Within(0, 1), Exact, usual.SHARE] = field(
        RECORDED_SCATTER,
        ("Độ lệch chuẩn của ln Sa", "Standard deviation of ln Sa"),
        ("Giữa các giản đồ; 0 thì giản đồ nào cũng khớp phổ.", "Among records; 0 matches each to the spectrum."),
    )
    levels: Annotated[tuple[_Factor, _Factor], _Ordered] = field(
        (1.0, 1.0), ("Bội số của phổ: nhỏ nhất; lớn nhất", "Range of multiples of the spectrum covered")
    )


class RecordsTable(Table):
    files: tuple[FileEntry, ...] | None = field(
        None,
        ("Các tệp", "Files"),
        ("Mỗi mục là tệp, zip, 2–3 tệp, hoặc bảng.", "Each a file, a zip, a list of two or three, or a table."),
        min_length=1,
        max_length=MOST_RECORDS,
    )
    folder: str | None = field(None, ("Thư mục hoặc zip chứa các tệp", "Folder or zip with the records' files"))
    catalogue: str | None = field(
        None,
        ("Bảng danh mục", "Catalogue"),
        ("Bảng ghép tệp, hoặc kết quả tìm hay zip PEER.", "A table pairing files, or PEER's results or zip."),
    )
    synthetic: SyntheticTable | None = field(None, ("Giản đồ nhân tạo theo phổ", "Synthetic records from the spectrum"))
    unit: str | None = _UNIT_FIELD
    time_step: _Step | None = _TIME_STEP_FIELD
    vertical: StrictBool = field(
        False,
        ("Có thành phần thẳng đứng", "Vertical component"),
        ("Với giản đồ danh mục hoặc nhân tạo.", "Of catalogue or synthetic records."),
    )

    magnitude: Annotated[tuple[_Magnitude, _Magnitude], _Ordered] | None = field(
        None, ("Phạm vi độ lớn được giữ", "Range of magnitude kept")
    )
    distance: Annotated[tuple[_Distance, _Distance], _Ordered] | None = field(
        None, ("Phạm vi khoảng cách được giữ, km", "Range of distance kept, km")
    )
    vs30: Annotated[tuple[_Vs30, _Vs30], _Ordered] | None = field(
        None, ("Phạm vi vs,30 được giữ, m/s", "Range of vs,30, m/s")
    )

    select: StrictInt | None = field(None, ("Số giản đồ chọn theo phổ", "Records to select by spectrum"), ge=1, le=200)
    scale: _Factor | Literal["spectrum"] | None = field(
        None,
        ("Hệ số tỷ lệ", "Scale"),
        (
            'Một hệ số chung, hoặc "spectrum" để từng giản đồ theo phổ; `select` ngầm dùng "spectrum".',
            'One factor for all records, or "spectrum" to fit each; `select` implies "spectrum".',
        ),
    )
    scale_limits: Annotated[tuple[_Factor, _Factor], _Ordered] = field(
        (0.25, 4.0), ("Hệ số tỷ lệ nhỏ nhất; lớn nhất khi theo phổ", "Lowest; highest factor to fit the spectrum")
    )

    @property
    def fitted(self) -> bool:
        return self.select is not None or self.scale == "spectrum"

    @property
    def filters(self) -> dict[str, tuple[float, float]]:
        return {key: getattr(self, key) for key in FILTERS if getattr(self, key) is not None}

    @field_validator("files", mode="before")
    @classmethod
    def _short_entries(cls, given: Any) -> Any:
        entries = [given] if isinstance(given, str) else given
        if not isinstance(entries, list | tuple):
            return given
        return [{"files": each} if isinstance(each, str | list | tuple) else each for each in entries]

    @model_validator(mode="after")
    def _check(self) -> Self:
        listed = self.catalogue is not None
        sources = (self.files is not None, listed or self.folder is not None, self.synthetic is not None)
        if sum(sources) != 1:
            raise InputError(
                Text("Cần đúng một nguồn giản đồ gia tốc.", "Exactly one source of records is needed."),
                Text(
                    "Hãy khai báo files, hoặc folder và catalogue, hoặc synthetic.",
                    "Give files, or folder and catalogue, or synthetic.",
                ),
            )
        self._only_with(FILTERS, listed, "catalogue")
        self._only_with(("unit", "time_step"), self.synthetic is None, "files | folder | catalogue")
        self._only_with(("vertical",), listed or self.synthetic is not None, "catalogue | synthetic")
        self._only_with(("scale_limits",), self.fitted, 'select | scale = "spectrum"')
        if self.select is not None and isinstance(self.scale, float):
            raise InputError(
                Text("select tự tìm hệ số tỷ lệ cho từng giản đồ.", "select finds each record's factor itself."),
                Text("Hãy bỏ scale, và dùng scale_limits nếu cần.", "Remove scale, and use scale_limits if need be."),
                where="scale",
            )
        return self

    def _only_with(self, keys: tuple[str, ...], present: bool, needed: str) -> None:
        for key in keys:
            if key in self.model_fields_set and getattr(self, key) and not present:
                raise InputError(
                    Text("Mục này chỉ có tác dụng khi có {key}.", "This key has no effect without {key}.", key=needed),
                    Text("Hãy bỏ mục này.", "Remove it."),
                    where=key,
                )
