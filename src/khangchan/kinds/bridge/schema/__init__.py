"""The tables of a bridge study."""

from typing import Annotated, Self

from pydantic import Field, StrictInt, model_validator

from khangchan.errors import InputError
from khangchan.kinds.bridge.schema.structure import MOST_DRIFT, BridgeTable, DriftStatesTable
from khangchan.parts import usual
from khangchan.parts.action import ElasticSpectrumTable, SiteTable
from khangchan.parts.action.schema import ELASTIC_SPECTRUM_FIELD
from khangchan.parts.fragility.curves import FragilityOptions, LengthCurveTable
from khangchan.parts.materials.nonlinear import NonlinearMaterial
from khangchan.parts.models import MODEL_FIELD, Model
from khangchan.parts.records.schema import RecordsTable
from khangchan.studyfile.fields import field
from khangchan.studyfile.quantities import Exact, Length, Ratio, Usual, Within
from khangchan.studyfile.schema import Study, Table
from khangchan.text import Text

_Strain = Annotated[Ratio, Within(0.001, 0.3), Exact]
_Beta = Annotated[Ratio, Within(0, 3), Exact, usual.DISPERSION]
_Mode = Annotated[StrictInt, Field(ge=1, le=12)]


class AnalysisTable(Table):
    model: Model = MODEL_FIELD
    damping: Annotated[Ratio, Within(0, 0.3), usual.DAMPING] = field(
        0.05, ("Tỷ số cản Rayleigh", "Rayleigh damping ratio")
    )
    damping_modes: tuple[_Mode, _Mode] = field((1, 2), ("Hai dạng có tỷ số cản này", "The two modes with that ratio"))
    collapse_drift: Annotated[Ratio, Within(0.005, MOST_DRIFT), Exact, Usual(0.01, 0.2)] = field(
        0.1, ("Độ lệch trụ coi là sụp đổ", "Pier drift at which an analysis stops as a collapse")
    )
    seat_width: Annotated[Length, Within(0.01, 10), Exact, Usual(0.1, 3)] | None = field(
        None,
        ("Chiều rộng bệ kê gối", "Seat width"),
        ("Chuyển vị gối vượt giá trị này được coi là sụp đổ.", "A bearing past it is a collapse."),
    )


class PushoverTable(Table):
    spalling_strain: Annotated[_Strain, Usual(0.002, 0.01)] = field(
        0.004, ("Biến dạng nén làm bong lớp bảo vệ", "Strain at which the cover spalls")
    )
    crushing_strain: Annotated[_Strain, Usual(0.003, 0.06)] | None = field(
        None,
        ("Biến dạng nén vỡ lõi", "Core crushing strain"),
        ("Tại mép lõi; mặc định theo vật liệu hoặc đai.", "At the core's edge; by default from its law or hoops."),
    )
    rupture_strain: Annotated[_Strain, Usual(0.01, 0.2)] = field(
        0.06, ("Biến dạng cốt thép coi là sụp đổ", "Bar strain taken as collapse")
    )
    strength_loss: Annotated[Ratio, Within(0.05, 0.9), Exact, Usual(0.1, 0.8)] = field(
        0.2, ("Mức giảm lực cắt lớn nhất của trụ coi là sụp đổ", "Loss of the pier's peak shear taken as collapse")
    )
    betas: tuple[_Beta, _Beta, _Beta, _Beta] = field(
        (0.25, 0.25, 0.47, 0.47),
        ("Độ phân tán β của từng trạng thái", "Dispersion of each limit state"),
        (
            "Bỏ trống: trụ theo mô hình đã đối chiếu với thí nghiệm lấy độ phân tán của thí nghiệm.",
            "If left out, a tested pier takes the tests' scatter.",
        ),
    )


class BridgeFragilityTable(FragilityOptions):
    pier_drift: DriftStatesTable | None = field(
        None, ("Độ lệch trụ", "Pier drift"), ("Bỏ trống: tìm bằng đẩy dần.", "Found by pushover if left out.")
    )
    bearing_displacement: LengthCurveTable | None = field(
        None,
        ("Chuyển vị gối trên mố", "Bearing displacement at abutments"),
        ("Mặc định theo Nielson và DesRoches (2007).", "By default Nielson and DesRoches's (2007)."),
    )
    pier_bearing_displacement: LengthCurveTable | None = field(
        None,
        ("Chuyển vị gối trên trụ", "Pier bearing displacement"),
        ("Mặc định như ở mố.", "By default as at abutments."),
    )


class Schema(Study):
    materials: dict[str, NonlinearMaterial] = field(dict, ("Vật liệu", "Materials"))
    bridge: BridgeTable = field(..., ("Cầu", "Bridge"))
    analysis: AnalysisTable = field(AnalysisTable, ("Phân tích", "Analysis"))
    pushover: PushoverTable = field(PushoverTable, ("Phân tích đẩy dần", "Pushover"))
    site: SiteTable | None = field(
        None, ("Địa điểm", "Site"), ("Để tạo giản đồ và tính xác suất hư hỏng.", "For the records and the chances.")
    )
    spectrum: ElasticSpectrumTable | None = ELASTIC_SPECTRUM_FIELD
    records: RecordsTable = field(..., ("Giản đồ gia tốc", "Records"))
    fragility: BridgeFragilityTable = field(BridgeFragilityTable, ("Đường cong trạng thái phá hủy", "Fragility"))

    @property
    def structure_tables(self) -> dict[str, object]:
        """Those whose uncertain numbers are sampled along with the records."""
        return {key: getattr(self, key) for key in ("materials", "bridge", "analysis")}

    def given_states(self, pier: int) -> DriftStatesTable | None:
        """Of a pier counted from 0."""
        tables = self.bridge.piers
        return tables[pier % len(tables)].limit_states or self.fragility.pier_drift

    @model_validator(mode="after")
    def _refuse_idle_keys(self) -> Self:
        piers, given = self.bridge.piers, self.fragility
        ungiven = any(pier.limit_states is None for pier in piers)
        if given.pier_drift and not ungiven:
            raise _idle("fragility.pier_drift")
        if given.pier_bearing_displacement and not any(pier.bearings for pier in piers):
            raise _idle("fragility.pier_bearing_displacement")
        if "betas" in self.pushover.model_fields_set and (given.pier_drift or not ungiven):
            raise _idle("pushover.betas")
        return self


def _idle(key: str) -> InputError:
    return InputError(
        Text("Không có trụ nào dùng đến mục này.", "No pier makes use of this key."),
        Text("Hãy bỏ mục này.", "Remove it."),
        where=key,
    )
