"""The [analysis] table: how a building is analysed under a spectrum."""

from typing import Annotated, Any, Literal

from pydantic import Field, StrictBool

from khangchan.codes.tcvn9386 import buildings as clauses
from khangchan.structures.building.seismic import Method
from khangchan.studyfile.fields import field
from khangchan.studyfile.quantities import Positive, Ratio, Usual, Within
from khangchan.studyfile.schema import Table
from khangchan.text import Text

MAX_MODES = 300
METHODS = {
    "modal": Text("Phổ phản ứng dạng dao động", "Modal"),
    "lateral-force": Text("Phân tích lực ngang", "Lateral force"),
}
_NON_STRUCTURAL = {
    "brittle": Text("Giòn", "Brittle"),
    "ductile": Text("Dẻo", "Ductile"),
    "isolated": Text("Tách khỏi kết cấu", "Isolated"),
}
_COMBINATIONS = {"cqc": Text("CQC"), "srss": Text("SRSS")}
COMBINATION_FIELD: Any = field("cqc", ("Cách tổ hợp các dạng dao động", "Modal combination"), choices=_COMBINATIONS)


class AnalysisTable(Table):
    method: Method = field(
        "modal",
        ("Phương pháp", "Method"),
        (
            "Chỉ dùng phương pháp phân tích lực ngang khi 4.3.3.2.1 cho phép.",
            "Lateral force only where 4.3.3.2.1 allows.",
        ),
        choices=METHODS,
    )
    modes: int | None = field(
        None,
        ("Số dạng dao động", "Number of modes"),
        (
            "Mặc định: đủ để kết quả lệch dưới 2% so với khi lấy mọi dạng.",
            "By default, enough to be within 2% of all modes.",
        ),
        ge=1,
        le=MAX_MODES,
        strict=True,
    )
    combination: Literal["cqc", "srss"] = COMBINATION_FIELD
    accidental_eccentricity: Annotated[Ratio, Within(0, 0.25), Usual(0.02, 0.15)] = field(
        clauses.ACCIDENTAL_ECCENTRICITY,
        ("Độ lệch tâm ngẫu nhiên", "Accidental eccentricity"),
        ("Tính theo kích thước sàn vuông góc với tác động.", "As a share of the floor's size across the action."),
    )
    non_structural: clauses.NonStructural = field(
        "brittle",
        ("Bộ phận phi kết cấu", "Non-structural elements"),
        ("Tường ngăn và bao che; quyết định giới hạn ở 4.4.3.2.", "Partitions and cladding: the limit of 4.4.3.2."),
        choices=_NON_STRUCTURAL,
    )
    drift_limit: Annotated[Ratio, Positive, Within(high=0.05), Usual(0.001, 0.02)] | None = field(
        None,
        ("Giới hạn của ν·dr/h", "Limit on ν·dr/h"),
        ("Thay cho trị số của TCVN 9386.", "In place of the standard's."),
    )
    basement: Annotated[int, Field(strict=True, ge=0)] | str | None = field(
        None,
        ("Tầng hầm cứng", "Rigid basement"),
        (
            "Số tầng hầm, hoặc tên tầng hầm trên cùng; 0 nếu không có. Mặc định: xác định từ mô hình.",
            "Its number of storeys, or the name of its top one; 0 for none. By default, found in the model.",
        ),
    )
    cap_displacements: StrictBool = field(
        False,
        ("Giới hạn chuyển vị theo phổ đàn hồi", "Cap displacements by the elastic spectrum"),
        ("Kết luận theo chuyển vị đã giới hạn, 4.3.4(1).", "Conclude from the capped ones, 4.3.4(1)."),
    )
    already_cracked: StrictBool = field(
        False,
        ("Độ cứng của mô hình đã kể đến nứt", "The model's stiffness allows for cracking"),
        (
            "Chẳng hạn qua mô đun đã giảm; khi đó không tính lại với một nửa độ cứng.",
            "As through a reduced modulus; the checks are then not redone with half of it.",
        ),
    )

    @property
    def allowed_drift(self) -> float:
        return clauses.DRIFT_LIMITS[self.non_structural] if self.drift_limit is None else self.drift_limit
