"""The tables of a building-fragility study."""

import math
from typing import Annotated, Literal, Self

from pydantic import StrictBool, model_validator

from khangchan.codes.tcvn9386.buildings import ACCIDENTAL_ECCENTRICITY
from khangchan.errors import InputError
from khangchan.parts import usual
from khangchan.parts.action import ElasticSpectrumTable, SiteTable
from khangchan.parts.action.schema import SITE_FIELD
from khangchan.parts.building.materials import MATERIALS_FIELD, MaterialEntry
from khangchan.parts.building.reinforcement.schema import NonlinearBarsTable
from khangchan.parts.building.schema import StruttedBuilding
from khangchan.parts.fragility.curves import CurveTable, FragilityOptions
from khangchan.parts.models import MODEL_FIELD, Model
from khangchan.parts.records.schema import RecordsTable
from khangchan.parts.uncertainty.propagation import UNCERTAINTY_FIELD, UncertaintyTable
from khangchan.studyfile.fields import field
from khangchan.studyfile.quantities import Exact, Ratio, Usual, Within
from khangchan.studyfile.schema import Study, Table
from khangchan.text import Text

# FEMA, Hazus Earthquake Model Technical Manual, low-code design. Its lower values for taller buildings are means over
# the height, so those of the low-rise types are the ones that suit the worst storey.
HAZUS_DRIFTS = {
    "C1L": (0.005, 0.008, 0.02, 0.05),
    "C2L": (0.004, 0.0076, 0.0197, 0.05),
    "C3L": (0.003, 0.006, 0.015, 0.035),
}
HAZUS_BETA = 0.4
_SOURCES = {
    "members": Text("Khả năng của từng cấu kiện", "Each member's own capacity"),
    "hazus": Text("Giới hạn chuyển vị ngang tương đối theo Hazus", "Hazus's storey drifts"),
}
_WITHOUT_RECORDS = {"limit_states", "storey_drift", "hazard", "intensity"}


class AnalysisTable(Table):
    model: Model = MODEL_FIELD
    damping: Annotated[Ratio, Within(0, 0.3), usual.DAMPING] = field(
        0.05, ("Tỷ số cản", "Damping ratio"), ("Rayleigh, tại 1,5·T1 và 0,2·T1.", "Rayleigh, at 1.5·T1 and 0.2·T1.")
    )
    collapse_drift: Annotated[Ratio, Within(0.005, 0.2), Exact, Usual(0.01, 0.15)] = field(
        0.06, ("Tỷ số dr/h được coi là sụp đổ", "Storey drift at which an analysis stops as a collapse")
    )

    @property
    def tested(self) -> bool:
        return self.model == "tested"


class PushoverTable(Table):
    accidental_eccentricity: Annotated[Ratio, Within(0, 0.25), Exact, Usual(0.02, 0.15)] = field(
        ACCIDENTAL_ECCENTRICITY,
        ("Độ lệch tâm ngẫu nhiên", "Accidental eccentricity"),
        ("Về cả hai phía, tính theo kích thước sàn.", "Of the forces, to either side, as a share of the floor's size."),
    )
    rupture_strain: Annotated[Ratio, Within(0.005, 0.3), Exact, Usual(0.01, 0.2)] = field(
        0.06,
        ("Biến dạng cốt thép khi khung hết khả năng chịu lực", "Bar strain that ends the frame's capacity"),
        (
            "Mô hình đã đối chiếu với thí nghiệm chỉ dùng giá trị này khi nó được nhập.",
            "The tested model uses it only if it is given.",
        ),
    )
    strength_loss: Annotated[Ratio, Within(0.05, 0.9), Exact, Usual(0.1, 0.8)] = field(
        0.2, ("Mức giảm lực cắt đáy khi hết khả năng chịu lực", "Loss of peak base shear that ends the capacity")
    )
    iterate: StrictBool = field(False, ("Tính lặp chuyển vị mục tiêu (B.5)", "Idealise up to the target (B.5)"))


class FrameFragilityTable(FragilityOptions):
    limit_states: Literal["members", "hazus"] | None = field(
        None,
        ("Nguồn của các trạng thái giới hạn", "Where the limit states come from"),
        (
            "Mặc định theo từng cấu kiện; với mô hình đã công bố thì theo Hazus.",
            "By default members; hazus under the published model.",
        ),
        choices=_SOURCES,
    )
    storey_drift: CurveTable | None = field(
        None,
        ("Giới hạn chuyển vị ngang tương đối giữa các tầng", "Storey drift limits"),
        ("Nhập trực tiếp, thay cho việc chọn nguồn.", "In place of limit_states."),
    )


class Schema(Study):
    site: SiteTable | None = SITE_FIELD
    spectrum: ElasticSpectrumTable | None = field(None, ("Phổ phản ứng và hệ kết cấu", "Spectrum and system"))
    materials: dict[str, MaterialEntry] = MATERIALS_FIELD
    building: StruttedBuilding = field(..., ("Nhà", "Building"))
    reinforcement: NonlinearBarsTable = field(
        NonlinearBarsTable,
        ("Cốt thép ở đầu cấu kiện", "Reinforcement at members' ends"),
        ("Với mô hình ETABS: những gì tệp còn thiếu.", "With an ETABS model: what the file lacks."),
    )
    analysis: AnalysisTable = field(AnalysisTable, ("Phân tích", "Analysis"))
    pushover: PushoverTable = field(PushoverTable, ("Phân tích đẩy dần", "Pushover"))
    records: RecordsTable | None = field(
        None, ("Giản đồ gia tốc", "Records"), ("Bỏ trống: chỉ phân tích đẩy dần.", "Without them, a pushover alone.")
    )
    fragility: FrameFragilityTable = field(FrameFragilityTable, ("Đường cong trạng thái phá hủy", "Fragility"))
    uncertainty: UncertaintyTable = UNCERTAINTY_FIELD

    @property
    def structure_tables(self) -> dict[str, object]:
        """Those whose uncertain numbers are sampled along with the records."""
        return {key: getattr(self, key) for key in ("materials", "building", "reinforcement", "analysis")}

    @property
    def rupture_strain(self) -> float:
        """The tested model's members have a capacity of their own, so there it counts only if it is given."""
        given = "rupture_strain" in self.pushover.model_fields_set
        return self.pushover.rupture_strain if given or not self.analysis.tested else math.inf

    @property
    def limit_state_source(self) -> Literal["members", "hazus", "given"]:
        if self.fragility.storey_drift:
            return "given"
        return self.fragility.limit_states or ("members" if self.analysis.tested else "hazus")

    def hazus_type(self, *, walls: bool) -> str:
        return "C2L" if walls else "C3L" if self.building.infill else "C1L"

    def drift_states(self, *, walls: bool) -> CurveTable:
        usual = HAZUS_DRIFTS[self.hazus_type(walls=walls)]
        return self.fragility.storey_drift or CurveTable(medians=usual, betas=(HAZUS_BETA,) * len(usual))

    @model_validator(mode="after")
    def _check_limit_states(self) -> Self:
        if self.fragility.limit_states and self.fragility.storey_drift:
            cause = Text("storey_drift đã cho các trạng thái giới hạn.", "storey_drift already gives the limit states.")
            raise InputError(
                cause, Text("Hãy bỏ một trong hai.", "Remove one of the two."), where="fragility.limit_states"
            )
        if self.fragility.limit_states == "members" and not self.analysis.tested:
            raise InputError(
                Text(
                    "Mô hình published không cho khả năng của từng cấu kiện.",
                    "The published model gives no member's capacity.",
                ),
                Text(
                    'Hãy bỏ mục này, hoặc dùng analysis.model = "tested".',
                    'Remove this key, or use analysis.model = "tested".',
                ),
                where="fragility.limit_states",
            )
        return self

    @model_validator(mode="after")
    def _check_records(self) -> Self:
        if self.records is None and (unused := sorted(self.fragility.model_fields_set - _WITHOUT_RECORDS)):
            raise InputError(
                Text("Mục này cần các giản đồ gia tốc.", "This key needs records."),
                Text("Hãy thêm [records], hoặc bỏ nó.", "Add [records], or remove it."),
                where=f"fragility.{unused[0]}",
            )
        last = self.drift_states(walls=bool(self.reinforcement.walls)).medians[-1]
        if self.records is not None and self.limit_state_source != "members" and last > self.analysis.collapse_drift:
            raise InputError(
                Text(
                    "Phân tích sẽ dừng trước trạng thái giới hạn cuối, {last:g}.",
                    "The analyses would stop short of the last limit state, {last:g}.",
                    last=last,
                ),
                Text(
                    "Hãy tăng giá trị này, hoặc giảm fragility.storey_drift; các giá trị là tỷ số, như 0.02.",
                    "Raise this, or lower fragility.storey_drift; drifts are ratios, such as 0.02.",
                ),
                where="analysis.collapse_drift",
            )
        return self
