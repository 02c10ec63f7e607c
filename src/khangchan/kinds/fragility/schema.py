"""The study file of the `fragility` kind."""

from typing import Annotated, Any, Literal, Self

from pydantic import model_validator

from khangchan.errors import InputError
from khangchan.formats.tables.headings import key as heading_key
from khangchan.fragility.curves import SYSTEM
from khangchan.fragility.system import MOST_COMPONENTS
from khangchan.parts import usual
from khangchan.parts.action import ElasticSpectrumTable, SiteTable
from khangchan.parts.action.schema import ELASTIC_SPECTRUM_FIELD
from khangchan.parts.fragility.curves import (
    METHODS,
    MOST_STATES,
    CurveTable,
    FragilityOptions,
    Name,
    in_unit,
    require_count,
    require_rising,
)
from khangchan.parts.fragility.user_tables import COLLAPSED, RECORD
from khangchan.parts.uncertainty.propagation import UNCERTAINTY_FIELD, UncertaintyTable
from khangchan.studyfile.fields import field
from khangchan.studyfile.quantities import Exact, Positive, Ratio, Time, Usual, Within, uncertain_inputs
from khangchan.studyfile.schema import Study
from khangchan.text import Text

_FITTED = {"table", "sheet", "bootstrap", "seed"}
_EVERY = {"method", "intensity", "period", "evaluate_at", "hazard"}
# The keys that each source of curves needs, and the others that it reads.
_KEYS = {
    "given": (("medians", "betas"), {"names"}),
    "counts": (("table",), _FITTED | {"names"}),
    "runs": (("table", "demands"), _FITTED),
}


class DemandTable(CurveTable):
    unit: str = field(
        "",
        ("Đơn vị", "Unit"),
        ("Của các trung vị, và của cột không ghi đơn vị.", "Of medians, and of a column with none."),
        max_length=20,
    )

    @model_validator(mode="before")
    @classmethod
    def _read_medians(cls, given: Any) -> Any:
        return in_unit(given, ["medians"], str(given.get("unit", ""))[:20]) if isinstance(given, dict) else given


class FragilityTable(FragilityOptions):
    method: Literal["cloud", "ida", "stripes", "given"] = field(..., ("Phương pháp", "Method"), choices=METHODS)  # type: ignore[assignment]
    intensity: tuple[Name, ...] = field(
        ("IM",),
        ("Các đại lượng cường độ; vẽ theo đại lượng đầu", "Intensity measures; curves are drawn on the first"),
        min_length=1,
        max_length=20,
    )
    period: Annotated[Time, Within(0.001, 20), Exact, Usual(0.02, 12)] | None = field(
        None, ("Chu kỳ T1, cho phổ và các tệp xuất", "Period T1, for the spectrum and the exports")
    )
    table: str | None = field(
        None,
        ("Tệp bảng số liệu", "Table file"),
        ("CSV hoặc Excel: các phân tích, hoặc số đếm mỗi mức.", "CSV or Excel: analyses, or counts at each stripe."),
    )
    sheet: str | None = field(None, ("Tên trang tính", "Worksheet"))
    demands: dict[Name, DemandTable] = field(
        dict, ("Trạng thái giới hạn theo cột phản ứng", "Limit states by demand heading"), max_length=MOST_COMPONENTS
    )
    medians: tuple[Annotated[Ratio, Positive, usual.OPEN], ...] = field(
        (), ("Trung vị cho trước, từ nhẹ đến nặng", "Given medians, lightest state first"), max_length=MOST_STATES
    )
    betas: tuple[Annotated[Ratio, Within(0.001, 3), usual.DISPERSION], ...] = field(
        (), ("Các β cho trước", "Given dispersions")
    )
    names: tuple[Name, ...] = field((), ("Tên các trạng thái", "Names of the states"), max_length=MOST_STATES)
    evaluate_at: tuple[Annotated[Ratio, Positive, usual.OPEN], ...] = field(
        (), ("Các cường độ cần tính xác suất hư hỏng", "Intensities for damage probabilities"), max_length=100
    )

    @property
    def source(self) -> str:
        if self.method == "given":
            return "given"
        return "counts" if self.method == "stripes" and not self.demands else "runs"

    @model_validator(mode="after")
    def _check_keys(self) -> Self:
        needed, optional = _KEYS[self.source]
        for key in needed:
            if not getattr(self, key):
                cause = Text("Phương pháp “{m}” cần mục này.", "The “{m}” method needs this key.", m=self.method)
                raise InputError(cause, Text("Hãy bổ sung.", "Add it."), where=key)
        for key in sorted(self.model_fields_set - _EVERY - optional - set(needed)):
            cause = Text("Ở đây “{m}” không dùng mục này.", "Here “{m}” does not use this key.", m=self.method)
            raise InputError(cause, Text("Hãy bỏ mục này.", "Remove it."), where=key)
        if self.source != "runs" and len(self.intensity) > 1:
            cause = Text("Chỉ bảng từng phân tích mới có nhiều đại lượng.", "Only a table of analyses has several.")
            raise InputError(cause, Text("Hãy cho một đại lượng.", "Give one measure."), where="intensity")
        return self

    @model_validator(mode="after")
    def _check_values(self) -> Self:
        if self.source == "given":
            require_rising(self.medians, "medians")
            require_count(self.betas, "medians", len(self.medians), "betas")
            require_count(self.names or self.medians, "medians", len(self.medians), "names")
        else:
            for key in uncertain_inputs(self):
                raise InputError(
                    Text(
                        'Chỉ có thể bất định khi method = "given".', 'This can be uncertain only if method = "given".'
                    ),
                    Text("Hãy cho một số.", "Give one number."),
                    where=key,
                )
        taken = {SYSTEM, RECORD, COLLAPSED}
        for where, name in [
            *(("intensity", each) for each in self.intensity),
            *(("demands", each) for each in self.demands),
        ]:
            if heading_key(name) in taken:
                cause = Text("Tên “{name}” đã được dùng.", "The name “{name}” is taken.", name=name)
                raise InputError(cause, Text("Hãy đặt tên khác.", "Choose another."), where=where)
            taken.add(heading_key(name))
        return self


class Schema(Study):
    fragility: FragilityTable = field(..., ("Đường cong trạng thái phá hủy", "Fragility"))
    site: SiteTable | None = field(
        None, ("Địa điểm", "Site"), ("Cho động đất thiết kế và rủi ro.", "For the design earthquake and the risk.")
    )
    spectrum: ElasticSpectrumTable | None = ELASTIC_SPECTRUM_FIELD
    uncertainty: UncertaintyTable = UNCERTAINTY_FIELD
