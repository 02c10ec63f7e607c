"""The tables of a building-history study: those of a building study, and its records."""

from typing import Self

from pydantic import model_validator

from khangchan.errors import InputError
from khangchan.parts.action import ElasticSpectrumTable, SiteTable
from khangchan.parts.action.schema import ELASTIC_SPECTRUM_FIELD, SITE_FIELD
from khangchan.parts.building.analysis import AnalysisTable
from khangchan.parts.building.materials import MATERIALS_FIELD, MaterialEntry
from khangchan.parts.building.reinforcement.schema import NonlinearBarsTable
from khangchan.parts.building.schema import BUILDING_FIELD, StruttedBuilding
from khangchan.parts.records import RecordsTable
from khangchan.parts.uncertainty.propagation import UNCERTAINTY_FIELD, UncertaintyTable
from khangchan.studyfile.fields import field
from khangchan.studyfile.quantities import UncertainNumber, uncertain_inputs
from khangchan.studyfile.schema import Study
from khangchan.text import Text


class Schema(Study):
    site: SiteTable | None = SITE_FIELD
    spectrum: ElasticSpectrumTable | None = ELASTIC_SPECTRUM_FIELD
    materials: dict[str, MaterialEntry] = MATERIALS_FIELD
    building: StruttedBuilding = BUILDING_FIELD
    reinforcement: NonlinearBarsTable | None = field(
        None, ("Cốt thép", "Reinforcement"), ("Không dùng: cấu kiện là đàn hồi.", "Not used: members stay elastic.")
    )
    records: RecordsTable = field(
        lambda: RecordsTable.model_validate({"synthetic": {"count": 3}}),
        ("Giản đồ gia tốc", "Records"),
        (
            "Các giản đồ gốc để khớp phổ; mặc định là ba giản đồ nhân tạo.",
            "Seeds to match; by default three synthetic ones.",
        ),
    )
    analysis: AnalysisTable = field(
        AnalysisTable, ("Phân tích", "Analysis"), ("Chỉ dùng số dạng dao động.", "Only the number of modes is used.")
    )
    uncertainty: UncertaintyTable = UNCERTAINTY_FIELD

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.records.vertical:
            raise InputError(
                Text("Nhà chỉ được kích động theo phương ngang.", "The building is shaken only horizontally."),
                Text("Hãy bỏ mục này.", "Remove the key."),
                where="records.vertical",
            )
        unsampled = list(uncertain_inputs(self.analysis, "analysis"))
        if self.spectrum is not None and isinstance(self.spectrum.damping, UncertainNumber):
            unsampled.append("spectrum.damping")
        if unsampled:
            raise InputError(
                Text(
                    "Phân tích theo lịch sử thời gian không lấy mẫu giá trị này.",
                    "A time history does not sample this value.",
                ),
                Text("Hãy cho một số.", "Give one number."),
                where=unsampled[0],
            )
        return self
