"""The study file of the `liquid-damper` kind."""

from typing import Annotated, Literal, Self

from pydantic import StrictInt, model_validator

from khangchan.components.liquid_damper.tanks import WATER_VISCOSITY
from khangchan.errors import InputError
from khangchan.parts.records.schema import RecordsTable
from khangchan.parts.uncertainty.propagation import UNCERTAINTY_FIELD, UncertaintyTable
from khangchan.studyfile.fields import field
from khangchan.studyfile.quantities import Exact, Force, Length, Mass, Positive, Ratio, Time, Unit, Usual, Within
from khangchan.studyfile.schema import Study, Table
from khangchan.text import Text

MOST_DEPTHS = 51

Frequency = Annotated[float, Unit("Hz"), Positive, Within(0.01, 100), Usual(0.05, 20)]
Size = Annotated[Length, Positive, Within(0.001, 50), Usual(0.03, 25)]
_WATER = {"sloshing": Text("Chỉ phần tạo sóng", "Sloshing share"), "all": Text("Toàn bộ", "All")}


class BuildingMode(Table):
    file: str = field(..., ("Tệp bài toán nhà", "Building study file"), min_length=1, max_length=1000)
    mode: StrictInt | None = field(
        None,
        ("Dạng dao động", "Mode"),
        ("Mặc định: khối lượng lớn nhất theo phương xét.", "By default, most mass in the direction."),
        ge=1,
        le=300,
    )
    floor: StrictInt | None = field(
        None, ("Sàn đặt bể, đếm từ 1", "Floor of the tanks, from 1"), ("Mặc định là mái.", "By default the roof."), ge=1
    )


class DecayTable(Table):
    table: str = field(..., ("Bảng thời gian và phản ứng", "Table of time and response"), min_length=1, max_length=1000)
    column: str | None = field(None, ("Tên cột phản ứng", "Heading of the response"), min_length=1, max_length=100)
    start: Annotated[Time, Exact, Usual(0, 3600)] | None = field(
        None, ("Bỏ số liệu trước thời điểm", "Skip samples before")
    )
    end: Annotated[Time, Exact, Usual(0, 3600)] | None = field(None, ("Bỏ số liệu sau thời điểm", "Skip samples after"))
    near: Annotated[Frequency, Exact] | None = field(
        None, ("Tần số gần đúng", "Near frequency"), ("Để chọn dạng khác dạng mạnh nhất.", "Picks a weaker mode.")
    )


class StructureTable(Table):
    frequency: Frequency | None = field(None, ("Tần số khi chưa có bể", "Frequency without the tanks"))
    damping: Annotated[Ratio, Positive, Within(1e-6, 0.3), Usual(0.001, 0.15)] | None = field(
        None, ("Tỷ số cản", "Damping ratio")
    )
    modal_mass: Annotated[Mass, Positive, Usual(0.001, 300_000)] | None = field(
        None, ("Khối lượng của dạng dao động", "Modal mass"), ("Với chuyển vị 1 tại bể.", "For unit motion at tanks.")
    )
    participation: Annotated[Ratio, Within(-10, 10), Exact, Usual(0, 3)] | None = field(
        None,
        ("Γ·φ tại bể", "Γ·φ at the tanks"),
        ("Dùng với giản đồ; bằng 1 nếu không lấy từ nhà.", "For records; 1 unless from a building."),
    )
    force: Annotated[Force, Positive, Usual(0, 5000)] | None = field(
        None, ("Biên độ lực điều hòa tại bể", "Harmonic force at tanks")
    )
    direction: Literal["x", "y"] = field("x", ("Phương của dạng dao động và giản đồ", "Direction of mode and records"))
    building: BuildingMode | None = field(None, ("Lấy dạng dao động từ bài toán nhà", "Mode from a building study"))
    decay: DecayTable | None = field(
        None, ("Tần số và tỷ số cản từ dao động tắt dần", "Frequency and damping from a decay")
    )

    @model_validator(mode="after")
    def _one_source_each(self) -> Self:
        sources = {
            "frequency": ("decay", "building"),
            "damping": ("decay",),
            "modal_mass": ("building",),
            "participation": ("building",),
        }
        for key, tables in sources.items():
            given = [name for name in tables if getattr(self, name) is not None]
            if given and getattr(self, key) is not None:
                vi, en = "Giá trị này đã được lấy từ structure.{name}.", "This already comes from structure.{name}."
                raise InputError(Text(vi, en, name=given[0]), Text("Hãy bỏ một trong hai.", "Remove one."), where=key)
            if not given and getattr(self, key) is None and key != "participation":
                vi, en = "Hãy cho giá trị, hoặc thêm bảng {names}.", "Give it, or add the table {names}."
                mend = Text(vi, en, names=" / ".join(f"[structure.{name}]" for name in tables))
                raise InputError(Text("Chưa nhập mục này.", "This key is missing."), mend, where=key)
        return self


class TanksTable(Table):
    count: StrictInt = field(..., ("Số mực nước khác nhau", "Number of water depths"), ge=1, le=MOST_DEPTHS)
    bandwidth: Annotated[Ratio, Within(0, 1), Usual(0, 0.8)] = field(
        0.25, ("Dải tần số (fN − f1)/f0", "Bandwidth (fN − f1)/f0")
    )
    detuning: Annotated[Ratio, Within(-0.5, 0.5), Usual(0, 0.3)] = field(
        0.0,
        ("Độ lệch tần số", "Detuning"),
        ("Tần số giữa dải chia cho tần số của kết cấu, trừ đi 1.", "f0 over the structure's, less 1."),
    )
    length: Size = field(..., ("Chiều dài trong", "Inside length"), ("Dọc phương dao động.", "Along the motion."))
    width: Size = field(..., ("Chiều rộng trong", "Inside width"), ("Ngang phương dao động.", "Across the motion."))
    height: Size | None = field(None, ("Chiều cao trong", "Inside height"), ("Để kiểm tra sóng.", "Checks the waves."))
    copies: StrictInt | None = field(
        None, ("Số bể ở mỗi mực nước", "Tanks at each depth"), ("Mặc định là 1.", "1 by default."), ge=1, le=1_000_000
    )
    mass_ratio: Annotated[Ratio, Positive, Within(high=0.2), Exact, Usual(0.002, 0.1)] | None = field(
        None,
        ("Tỷ số khối lượng", "Mass ratio"),
        (
            "Số bể được chọn để khối lượng nước đạt tỷ lệ này của khối lượng dạng dao động.",
            "Sets `copies` to reach this share of modal_mass.",
        ),
    )
    moving_water: Literal["sloshing", "all"] = field("sloshing", ("Phần nước dao động", "Moving water"), choices=_WATER)
    viscosity: Annotated[float, Unit("m²/s"), Within(1e-7, 1e-3), Usual(3e-7, 1e-4)] = field(
        WATER_VISCOSITY, ("Độ nhớt động học", "Kinematic viscosity")
    )
    added_damping: Annotated[Ratio, Within(0, 0.5), Usual(0, 0.3)] = field(
        0.0,
        ("Tỷ số cản bổ sung", "Added damping"),
        ("Do lưới hoặc vách chắn, lấy theo thí nghiệm.", "Screens or baffles, by test."),
    )

    @model_validator(mode="after")
    def _one_amount(self) -> Self:
        if self.copies is not None and self.mass_ratio is not None:
            raise InputError(
                Text("mass_ratio tự xác định số bể.", "mass_ratio sets the number of tanks itself."),
                Text("Chỉ cho copies hoặc mass_ratio.", "Give either copies or mass_ratio."),
                where="copies",
            )
        return self


class Schema(Study):
    structure: StructureTable = field(..., ("Kết cấu", "Structure"))
    tanks: TanksTable = field(..., ("Bể", "Tanks"))
    records: RecordsTable | None = field(None, ("Giản đồ gia tốc", "Records"))
    uncertainty: UncertaintyTable = UNCERTAINTY_FIELD

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.records is not None and (self.records.fitted or self.records.synthetic is not None):
            raise InputError(
                Text(
                    "Bài toán này không có phổ để tạo hay khớp giản đồ gia tốc.", "This kind has no spectrum to fit to."
                ),
                Text(
                    "Hãy tạo giản đồ gia tốc bằng bài toán records rồi khai báo các tệp ở đây.",
                    "Make the records in a records study, and name their files here.",
                ),
                where="records",
            )
        if self.tanks.height is not None and self.structure.force is None and self.records is None:
            raise InputError(
                Text("Cần có tác động để kiểm tra chiều cao bể.", "Checking the height needs a load."),
                Text("Thêm structure.force hoặc [records].", "Add structure.force or [records]."),
                where="tanks.height",
            )
        return self
