"""The [design] table: what a building's members are designed to."""

from typing import Annotated, Literal

from khangchan.codes.concrete import EN, TCVN, Standard
from khangchan.codes.tcvn2737 import LOAD_FACTORS
from khangchan.studyfile.fields import field
from khangchan.studyfile.quantities import Exact, Ratio, Usual, Within
from khangchan.studyfile.schema import Table
from khangchan.text import Text

_LoadFactor = Annotated[Ratio, Within(1, 3), Usual(1, 1.7), Exact]


class DesignTable(Table):
    standard: Standard | None = field(
        None,
        ("Tiêu chuẩn tính khả năng chịu lực", "Standard for the resistances"),
        (
            "Mặc định: TCVN 5574:2018 cho DCL, EN 1992-1-1 cho DCM và DCH.",
            "By default TCVN 5574:2018 for DCL, and EN 1992-1-1 for DCM and DCH.",
        ),
        choices={EN: Text(EN), TCVN: Text(TCVN)},
    )
    steel_class: Literal["B", "C"] = field(
        "B",
        ("Loại cốt thép dọc theo độ dẻo", "Ductility class of the bars"),
        (
            "Theo Bảng C.1 của EN 1992-1-1. Loại B cần μ~φ~ lớn gấp 1,5 lần.",
            "By Table C.1 of EN 1992-1-1. Class B needs 1.5 times the μ~φ~.",
        ),
        choices={"B": Text("B"), "C": Text("C")},
    )
    gamma_n: Annotated[Ratio, Within(0.5, 2), Usual(0.8, 1.3), Exact] | None = field(
        None,
        ("Hệ số tầm quan trọng γ~n~ của TCVN 2737", "Importance factor γ~n~ of TCVN 2737"),
        ("Mặc định theo cấp hậu quả; bằng 1 nếu không có.", "By default that of the consequence class, or else 1."),
    )
    gamma_structure: _LoadFactor = field(
        LOAD_FACTORS["structure"], ("γ~f~ của trọng lượng kết cấu và khối xây", "γ~f~ on the structure and masonry")
    )
    gamma_finishes: _LoadFactor = field(
        LOAD_FACTORS["finishes"],
        ("γ~f~ của các lớp hoàn thiện", "γ~f~ on finishes"),
        (
            "Cho dead_load, floor_mass, và tải trọng Super Dead của ETABS.",
            "On dead_load, floor_mass, and the Super Dead patterns of ETABS.",
        ),
    )
    gamma_imposed: _LoadFactor = field(
        LOAD_FACTORS["imposed"], ("γ~f~ của tải trọng tạm thời", "γ~f~ on imposed loads")
    )
    patterns: dict[str, Literal["structure", "finishes", "imposed", "none"]] = field(
        dict,
        ("Loại tải trọng của từng trường hợp tải trong ETABS", "Nature of an ETABS load pattern"),
        (
            "Theo tên. Hãy bỏ qua phương án chất tải nào trùng với một tải trọng khác.",
            "By its name. Leave out an arrangement that repeats another load.",
        ),
        choices={
            "structure": Text("Kết cấu và khối xây", "Structure and masonry"),
            "finishes": Text("Lớp hoàn thiện", "Finishes"),
            "imposed": Text("Tải trọng tạm thời", "Imposed load"),
            "none": Text("Bỏ qua", "Left out"),
        },
    )

    @property
    def load_factors(self) -> dict[str, float]:
        return {"structure": self.gamma_structure, "finishes": self.gamma_finishes, "imposed": self.gamma_imposed}
