"""The study file of the `masonry-house` kind."""

from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, StrictBool, field_validator, model_validator

from khangchan.assessment.pushover.house_limits import DEMAND_DISPERSION
from khangchan.codes.tcvn9386.loads import Category
from khangchan.errors import InputError
from khangchan.parts import usual
from khangchan.parts.action import ElasticSpectrumTable, SiteTable
from khangchan.parts.action.schema import ELASTIC_SPECTRUM_FIELD, SITE_FIELD
from khangchan.parts.building.reinforcement.schema import SteelGrade, WrittenBars
from khangchan.parts.building.selection import STOREYS_FIELD, WALL_STOREYS_FIELD, Selection
from khangchan.parts.fragility.curves import HazardTable, Name, in_unit, require_count, require_rising
from khangchan.parts.materials.brickwork import MasonryTable, with_preset
from khangchan.parts.models import MODEL_FIELD, Model
from khangchan.parts.out_of_plane import OutOfPlaneKeys
from khangchan.parts.uncertainty.propagation import UNCERTAINTY_FIELD, UncertaintyTable
from khangchan.studyfile.fields import field
from khangchan.studyfile.quantities import AreaLoad, Exact, Length, LineLoad, Positive, Ratio, Usual, Within, extremes
from khangchan.studyfile.schema import Study, Table, plain_name
from khangchan.studyfile.series import Series
from khangchan.text import Text

MOST_STOREYS = 8
MOST_WALLS = 100
USUAL_MESH = 0.35  # m; three elements across a pier 1 m wide
PUBLISHED_DRIFTS = (0.001, 0.003, 0.005)  # Calvi (1999)
PUBLISHED_BETA = 0.65


# Not shared with the walls' schema: typing would cache _Direction and its Side as one type, in one order.
def _lower_case(written: object) -> object:
    return written.strip().lower() if isinstance(written, str) else written


# A point in plan cannot be uncertain, since walls that meet there would part.
_Coordinate = Annotated[Length, Within(-1000, 1000), Exact, Usual(0, 200)]
_Point = tuple[_Coordinate, _Coordinate]
_Thickness = Annotated[Length, Within(0.05, 1.5), Usual(0.09, 0.8)]
_Load = Annotated[AreaLoad, Within(0, 100)]
_LIGHT_FLOOR = Usual(0.1, 30, of=("không có bản bê tông", "with no slab"), when=lambda floor, study: floor.slab == 0)
_Direction = Annotated[Literal["+x", "-x", "+y", "-y"], BeforeValidator(_lower_case)]
_Pattern = Annotated[Literal["modal", "uniform"], BeforeValidator(_lower_case)]
_PATTERNS = {"modal": Text("Theo dạng dao động", "Modal"), "uniform": Text("Phân bố đều", "Uniform")}
_Drift = Annotated[Ratio, Within(1e-4, 0.03), Usual(2e-4, 0.02)]
_Dispersion = Annotated[Ratio, Within(0.05, 2), usual.DISPERSION]
_TieSize = Annotated[Length, Within(0.05, 1), Usual(0.07, 0.6)]
_TIE_BARS_FIELD: Any = field(..., ("Cốt thép dọc", "Bars"), ('Toàn bộ tiết diện: "4d12".', 'All of them: "4d12".'))
_LINTELS = ("Lanh tô bê tông cốt thép trên các lỗ mở", "Reinforced concrete lintels over the openings")
_RING_BEAM = ("Giằng tường ở mức sàn", "Ring beam at the floors")
_TIE_COLUMNS = ("Trụ giằng", "Tie columns")
_EVERY_WALL = ("Cho mọi tường không khai báo riêng.", "For every wall that has none of its own.")
_AS_THE_HOUSE = ("Bỏ trống: như của nhà.", "The house's if left out.")


class OpeningTable(Table):
    at: Annotated[Length, Exact, usual.ALONG_WALL] = field(
        ..., ("Khoảng cách từ đầu tường đến mép gần", "From the wall's start to its nearer edge")
    )
    width: Annotated[Length, Within(0.1, 20), usual.OPENING_WIDTH] = field(..., ("Chiều rộng", "Width"))
    height: Annotated[Length, Within(0.1, 10), usual.OPENING_HEIGHT] = field(..., ("Chiều cao", "Height"))
    storeys: Selection | None = WALL_STOREYS_FIELD


class WindowTable(OpeningTable):
    sill: Annotated[Length, Within(0.1, 10), usual.SILL] = field(
        ..., ("Cao độ bậu cửa so với sàn", "Sill above the floor")
    )


class RingBeamTable(Table):
    depth: _TieSize = field(
        0.2, ("Chiều cao tiết diện", "Depth"), ("Rộng bằng chiều dày tường.", "As wide as the wall is thick.")
    )
    bars: WrittenBars = _TIE_BARS_FIELD
    storeys: Selection | None = field(
        None, ("Trên đỉnh các tầng", "On top of storeys"), ("Bỏ trống: tất cả.", "All if left out.")
    )


class TieColumnsTable(Table):
    size: _TieSize = field(
        0.2, ("Cạnh dọc theo tường", "Side along the wall"), ("Dày bằng tường.", "As thick as the wall.")
    )
    bars: WrittenBars = _TIE_BARS_FIELD
    spacing: Annotated[Length, Within(1, 50), Exact, Usual(1.5, 12)] = field(
        5.0,
        ("Khoảng cách lớn nhất", "Greatest spacing"),
        ("Luôn có trụ ở hai đầu tường và chỗ giao nhau.", "There is always one at each end and each junction."),
    )
    beside_openings: StrictBool = field(True, ("Có trụ ở hai bên mỗi lỗ mở", "One on either side of each opening"))


class _InPlaneKeys(Table):
    name: Annotated[str, AfterValidator(plain_name)] = field(..., ("Tên", "Name"), min_length=1, max_length=40)
    start: _Point = field(..., ("Điểm đầu của trục X; Y", "Start of its axis X; Y"))
    end: _Point = field(..., ("Điểm cuối X; Y", "End X; Y"))
    storeys: Selection | None = STOREYS_FIELD
    thickness: _Thickness | None = field(None, ("Chiều dày riêng", "Its own thickness"))
    top_load: Annotated[LineLoad, Within(0, 5000), Usual(0.5, 500)] = field(
        0.0,
        ("Tải trọng thường xuyên trên đỉnh tường", "Dead load on top"),
        ("Ở tầng cao nhất của tường.", "Of its highest storey."),
    )
    doors: tuple[OpeningTable, ...] = field((), ("Cửa đi", "Doors"), max_length=50)
    windows: tuple[WindowTable, ...] = field((), ("Cửa sổ", "Windows"), max_length=50)
    lintels: StrictBool | None = field(None, _LINTELS, _AS_THE_HOUSE)
    ring_beam: RingBeamTable | None = field(None, _RING_BEAM, _AS_THE_HOUSE)
    tie_columns: TieColumnsTable | None = field(None, _TIE_COLUMNS, _AS_THE_HOUSE)


class WallTable(OutOfPlaneKeys, _InPlaneKeys):
    pass


class FloorTable(Table):
    storeys: Selection | None = field(
        None, ("Là trần của các tầng", "Storeys that it covers"), ("Bỏ trống: tất cả.", "All if left out.")
    )
    slab: Annotated[Length, Within(0, 0.6), Usual(0.05, 0.35)] = field(
        ...,
        ("Chiều dày sàn", "Slab thickness"),
        ("Bê tông; 0 nếu sàn hoặc mái không có bản bê tông.", "Concrete; 0 if there is no slab."),
    )
    dead: Annotated[_Load, usual.DEAD_LOAD, _LIGHT_FLOOR] = field(
        0.0,
        ("Tải trọng thường xuyên", "Dead load"),
        ("Lớp hoàn thiện, tường ngăn, mái lợp.", "Finishes, partitions, roofing."),
    )
    live: Annotated[_Load, usual.LIVE_LOAD, usual.OCCUPIED_LIVE_LOAD] = field(
        0.0, ("Tải trọng tạm thời tiêu chuẩn", "Characteristic live load")
    )
    category: Category = field(
        "A",
        ("Loại khu vực sử dụng", "Category of use"),
        ("A: nhà ở; H: mái không sử dụng.", "A: dwellings; H: a roof with no access."),
    )
    outline: Annotated[tuple[_Point, ...], Field(min_length=3, max_length=100)] | None = field(
        None,
        ("Các đỉnh của đường bao X; Y", "Outline X; Y"),
        ("Theo thứ tự; mặc định là phần tường bao quanh.", "In order; by default what walls enclose."),
    )


class HouseTable(Table):
    storey_heights: Annotated[tuple[Annotated[Length, Within(1.5, 8), Usual(2, 7)], ...], Series()] = field(
        ...,
        ("Chiều cao tầng", "Storey height"),
        ("Từ dưới lên.", "From the lowest up."),
        min_length=1,
        max_length=MOST_STOREYS,
    )
    thickness: _Thickness = field(
        ...,
        ("Chiều dày tường", "Wall thickness"),
        ("Không cần nếu đã có masonry.wall.", "Not needed with masonry.wall."),
    )
    mesh: Annotated[Length, Within(0.1, 2), Exact, Usual(0.1, 1.5)] = field(
        USUAL_MESH,
        ("Cạnh lớn nhất của phần tử", "Longest element side"),
        ("Chỉ dùng cho mô hình đã công bố.", "For the published model only."),
    )
    lintels: StrictBool = field(False, _LINTELS, _EVERY_WALL)
    ring_beam: RingBeamTable | None = field(None, _RING_BEAM, _EVERY_WALL)
    tie_columns: TieColumnsTable | None = field(None, _TIE_COLUMNS, _EVERY_WALL)
    steel: SteelGrade = field("CB300-V", ("Mác thép của giằng và trụ", "Grade of the ties' bars"))
    floors: tuple[FloorTable, ...] = field(..., ("Sàn và mái", "Floors, roof"), min_length=1, max_length=MOST_STOREYS)
    walls: tuple[WallTable, ...] = field(..., ("Tường chịu lực", "Bearing walls"), min_length=1, max_length=MOST_WALLS)


class PushoverTable(Table):
    directions: tuple[_Direction, ...] = field(("+x", "-x", "+y", "-y"), ("Các hướng đẩy", "Directions"), min_length=1)
    patterns: tuple[_Pattern, ...] = field(
        ("modal", "uniform"), ("Các dạng phân bố lực", "Load patterns"), choices=_PATTERNS, min_length=1
    )
    drifts: Annotated[tuple[_Drift, ...], Field(min_length=1, max_length=6)] | None = field(
        None,
        ("Giới hạn d~r~/h của tầng", "Storey drift limits"),
        (
            "Bỏ trống: theo sự phá hoại của chính các tường; 0,001; 0,003; 0,005 với mô hình đã công bố.",
            "If left out, the walls' own failure sets the states; 0.001, 0.003, 0.005 in the published model.",
        ),
    )
    max_drift: Annotated[Ratio, Within(1e-4, 0.05), Exact, Usual(5e-4, 0.04)] | None = field(
        None,
        ("Dừng đẩy khi d~r~/h đạt", "Largest drift"),
        ("Mặc định đẩy tới sụp đổ, hoặc 1,5 lần giới hạn cuối.", "By default to collapse, or 1.5 × the last limit."),
    )
    reruns: int = field(
        12, ("Số mẫu khi số liệu của nhà bất định", "Houses sampled if uncertain"), ge=6, le=500, strict=True
    )

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.drifts is None:
            return self
        lows, highs = zip(*map(extremes, self.drifts), strict=True)
        for high, low in zip(highs, lows[1:], strict=False):
            require_rising([high, low], "drifts")
        return self


class AnalysisTable(Table):
    model: Model = MODEL_FIELD


class FragilityTable(Table):
    beta: _Dispersion | None = field(
        None,
        ("Độ lệch chuẩn lôgarit β", "Dispersion β"),
        (
            "Toàn phần. Mặc định từ độ phân tán của thí nghiệm và của chuyển vị yêu cầu; 0,65 với mô hình đã công bố.",
            "The total. By default from the scatter of the tests and of the demand; 0.65 in the published model.",
        ),
    )
    demand_beta: Annotated[Ratio, Within(0, 2), Usual(0.1, 0.9)] = field(
        DEMAND_DISPERSION,
        ("Độ phân tán của chuyển vị yêu cầu", "Dispersion of the demand"),
        (
            "Giữa các giản đồ gia tốc; chỉ dùng khi β lấy từ thí nghiệm.",
            "Between records; used only if β is from the tests.",
        ),
    )
    evaluate_at: tuple[Annotated[Length, Positive, Within(0, 1), Exact, Usual(0, 0.2)], ...] = field(
        (), ("Các chuyển vị phổ cần tính xác suất", "Spectral displacements for damage probabilities"), max_length=20
    )
    names: tuple[Name, ...] = field((), ("Tên các trạng thái giới hạn", "Names of the limit states"))
    hazard: HazardTable | None = field(
        None,
        ("Đường cong nguy hiểm động đất", "Hazard curve"),
        ("Theo PGA tại mặt đất, g. Mặc định suy ra từ agR.", "On the PGA at the surface, in g. By default from agR."),
    )

    @field_validator("hazard", mode="before")
    @classmethod
    def _read_intensities(cls, given: Any) -> Any:
        return in_unit(given, ["intensities"], "g")


class Schema(Study):
    masonry: MasonryTable = field(..., ("Khối xây", "Masonry"))
    house: HouseTable = field(..., ("Nhà", "House"))
    analysis: AnalysisTable = field(AnalysisTable, ("Phân tích", "Analysis"))
    pushover: PushoverTable = field(PushoverTable, ("Phân tích đẩy dần", "Pushover"))
    fragility: FragilityTable = field(FragilityTable, ("Đường cong trạng thái phá hủy", "Fragility"))
    site: SiteTable | None = SITE_FIELD
    spectrum: ElasticSpectrumTable | None = ELASTIC_SPECTRUM_FIELD
    uncertainty: UncertaintyTable = UNCERTAINTY_FIELD

    @model_validator(mode="before")
    @classmethod
    def _take_preset(cls, given: Any) -> Any:
        return with_preset(given, "house")

    @model_validator(mode="after")
    def _check(self) -> Self:
        drifts, stop = self.drift_limits, self.pushover.max_drift
        if self.fragility.names:
            require_count(self.fragility.names, "pushover.drifts", self.state_count, "fragility.names")
        if drifts and stop is not None and stop < (last := extremes(drifts[-1])[1]):
            cause = Text(
                "Đẩy dần sẽ dừng trước trạng thái giới hạn cuối.", "The push would stop short of the last limit state."
            )
            mend = Text("Hãy cho ít nhất {d:g}.", "Give at least {d:g}.", d=last)
            raise InputError(cause, mend, where="pushover.max_drift")
        if self.fragility.hazard and self.site is None and self.spectrum is None:
            cause = Text(
                "Đường cong nguy hiểm không cho biết dạng phổ.", "A hazard curve does not give the spectrum's shape."
            )
            mend = Text("Hãy thêm [site] hoặc [spectrum].", "Add [site] or [spectrum].")
            raise InputError(cause, mend, where="fragility.hazard")
        if self.analysis.model == "published":
            _refuse_ties(self.house)
        return self

    @property
    def drift_limits(self) -> tuple[float, ...] | None:
        """None where the walls' own failure sets the limit states."""
        return self.pushover.drifts or (PUBLISHED_DRIFTS if self.analysis.model == "published" else None)

    @property
    def state_count(self) -> int:
        return len(self.drift_limits or PUBLISHED_DRIFTS)


def _refuse_ties(house: HouseTable) -> None:
    for where, table in (("house", house), *((f"house.walls[{n}]", each) for n, each in enumerate(house.walls, 1))):
        for key in (key for key in ("lintels", "ring_beam", "tie_columns") if getattr(table, key)):
            cause = Text(
                "Mô hình đã công bố không có lanh tô, giằng tường hay trụ giằng.",
                "The published model has no lintels, ring beams or tie columns.",
            )
            mend = Text(
                'Hãy bỏ mục này, hoặc dùng analysis.model = "tested".',
                'Leave this out, or use analysis.model = "tested".',
            )
            raise InputError(cause, mend, where=f"{where}.{key}")
