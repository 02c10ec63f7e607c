"""The [site] and [spectrum] tables of a study file."""

import re
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, StrictBool, field_validator, model_validator

from khangchan.codes.sites import MAX_LENGTH
from khangchan.codes.tcvn9386 import behaviour, hazard, spectra
from khangchan.codes.tcvn9386.ground import Ground
from khangchan.errors import InputError
from khangchan.studyfile.fields import field
from khangchan.studyfile.quantities import (
    Acceleration,
    Exact,
    Gravities,
    Length,
    Positive,
    Ratio,
    Time,
    Usual,
    Velocity,
    Within,
)
from khangchan.studyfile.schema import Table
from khangchan.text import Text


def _certain(reason: Text, mend: Text) -> BeforeValidator:
    """Refuse an uncertain number, saying which key takes the uncertainty instead."""

    def refuse_table(given: Any) -> Any:
        if isinstance(given, dict):
            raise InputError(reason, mend)
        return given

    return BeforeValidator(refuse_table)


_SelectsGround = _certain(
    Text(
        "Số này chỉ dùng để chọn loại nền đất nên không thể là số bất định.",
        "This number only selects the ground type, so it cannot be uncertain.",
    ),
    Text(
        "Hãy cho một giá trị, và khai báo độ bất định ở S, TB, TC trong [spectrum].",
        "Give one value, and put the uncertainty on S, TB and TC in [spectrum].",
    ),
)
_BoundsAgR = _certain(
    Text(
        "Số này chỉ xác định cận của a~gR~ nên không thể là số bất định.",
        "This number only sets a bound of a~gR~, so it cannot be uncertain.",
    ),
    Text("Hãy cho một giá trị, hoặc khai báo agR là số bất định.", "Give one value, or make agR itself uncertain."),
)
_SelectsQ = _certain(
    Text(
        "Số này chỉ xác định trị số q theo TCVN 9386 nên không thể là số bất định.",
        "This number only sets the code value of q, so it cannot be uncertain.",
    ),
    Text("Hãy cho một giá trị, hoặc khai báo q là số bất định.", "Give one value, or make q itself uncertain."),
)

_USUAL_AGR = Usual(0.01, 0.25)  # g; no district of Vietnam has more
_Count = Annotated[int, Field(strict=True, ge=1)]
_Q = Annotated[Ratio, Within(1, 10), Usual(1, 7)]
_Corner = Annotated[Time, Positive, Within(0, 4), Usual(0.03, 3)]
_Overstrength = Annotated[Ratio, Within(1, behaviour.GREATEST_OVERSTRENGTH), Usual(1, 1.5), _SelectsQ]
_WallAspect = Annotated[Ratio, Positive, Usual(0.2, 50, meant=()), _SelectsQ]
SYSTEM_NAMES: dict[behaviour.System, Text] = {
    "frame": Text("Hệ khung", "Frame system"),
    "frame-dual": Text("Hệ hỗn hợp tương đương khung", "Frame-equivalent dual system"),
    "wall-dual": Text("Hệ hỗn hợp tương đương tường", "Wall-equivalent dual system"),
    "coupled-walls": Text("Hệ tường kép", "Coupled wall system"),
    "walls": Text("Hệ tường không phải tường kép", "Uncoupled wall system"),
    "two-walls": Text("Hệ chỉ có hai tường không phải tường kép", "System of only two uncoupled walls"),
    "torsionally-flexible": Text("Hệ dễ xoắn", "Torsionally flexible system"),
    "inverted-pendulum": Text("Hệ con lắc ngược", "Inverted pendulum system"),
    "unreinforced-masonry": Text("Khối xây không có cốt thép", "Unreinforced masonry"),
    "confined-masonry": Text("Khối xây bị hạn chế biến dạng", "Confined masonry"),
    "reinforced-masonry": Text("Khối xây có cốt thép", "Reinforced masonry"),
}
SITE_FIELD: Any = field(None, ("Địa điểm", "Site"))
SPECTRUM_FIELD: Any = field(
    ...,
    ("Phổ phản ứng", "Spectrum"),
    ("Hệ số q, và các tham số thay cho trị số của địa điểm.", "q, and any parameter that replaces the site's."),
)
ELASTIC_SPECTRUM_FIELD: Any = field(
    None, ("Phổ phản ứng", "Spectrum"), ("Thay các tham số của địa điểm.", "Replaces the site's parameters.")
)


class LayerTable(Table):
    thickness: Annotated[Length, Positive, Usual(0.1, 100), _SelectsGround] = field(..., ("Chiều dày", "Thickness"))
    vs: Annotated[Velocity, Within(10, 10_000), Usual(40, 3000), _SelectsGround] | None = field(
        None, ("Vận tốc sóng cắt", "Shear-wave velocity")
    )
    spt: Annotated[Ratio, Within(0, 1000), Usual(0.5, 200, meant=()), _SelectsGround] | None = field(
        None, ("Chỉ số SPT (nhát/30 cm)", "SPT blows per 30 cm")
    )


class SiteTable(Table):
    edition: hazard.Edition = field(2025, ("Phiên bản TCVN 9386", "Edition of TCVN 9386"))
    place: str | None = field(
        None,
        ("Địa điểm", "Place"),
        (
            "Xã, phường (hoặc quận, huyện cũ) và tỉnh; hoặc cả địa chỉ.",
            "Commune (or former district) and province, or a whole address.",
        ),
        min_length=1,
        max_length=MAX_LENGTH,
    )
    former_district: str | None = field(
        None,
        ("Quận, huyện cũ", "Former district"),
        ("Khi xã, phường gồm đất của nhiều quận, huyện cũ.", "Where the commune takes land from several."),
        min_length=1,
        max_length=MAX_LENGTH,
    )
    agR: Annotated[Gravities, Positive, Within(0, 1), _USUAL_AGR] | None = field(
        None,
        ("Đỉnh gia tốc nền tham chiếu", "Reference PGA"),
        ("Thay hoặc xác nhận trị số tra theo địa điểm.", "Replaces or confirms the place's."),
    )
    neighbours: tuple[Annotated[Gravities, Within(0, 1), _USUAL_AGR, _BoundsAgR], ...] | None = field(
        None,
        ("agR của các địa phương giáp ranh", "agR of bordering districts"),
        ("Thay trị số tra theo địa điểm.", "Replaces the place's."),
        max_length=100,
    )
    spectrum_type: spectra.SpectrumType | None = field(
        None, ("Loại phổ", "Spectrum type"), ("Thay loại phổ tra theo địa điểm.", "Replaces that of the place.")
    )
    ground: Ground | None = field(None, ("Loại nền đất", "Ground type"))
    layers: tuple[LayerTable, ...] | None = field(
        None, ("Các lớp đất, từ mặt đất xuống", "Soil layers, from the surface down"), min_length=1, max_length=500
    )
    importance: Annotated[Ratio, Positive, Within(0, 3), Usual(0.5, 2)] | None = field(
        None, ("Cấp hậu quả hoặc hệ số tầm quan trọng", "Importance class or factor")
    )
    importance_class: str | None = field(
        None,
        ("Cấp hậu quả", "Importance class"),
        (
            "C1, C2, C3-a hoặc C3-b; theo bản 2012 là I, II hoặc III. Cũng có thể ghi ở `importance`.",
            "C1, C2, C3-a or C3-b; under the 2012 edition I, II or III. `importance` may hold it too.",
        ),
    )

    @model_validator(mode="before")
    @classmethod
    def _read_class_given_as_importance(cls, given: Any) -> Any:
        importance = given.get("importance") if isinstance(given, dict) else None
        if isinstance(importance, str) and importance.strip()[:1].isalpha() and "importance_class" not in given:
            return {**given, "importance": None, "importance_class": importance}
        return given

    @field_validator("ground", mode="before")
    @classmethod
    def _read_ground(cls, given: Any) -> Any:
        name = given.strip().upper() if isinstance(given, str) else given
        if name in ("S1", "S2"):
            raise InputError(
                Text(
                    "Tiêu chuẩn không cho phổ đối với nền loại {name}: cần có nghiên cứu đặc biệt (3.1.2(4)).",
                    "The standard gives no spectrum for ground type {name}: it needs a special study (3.1.2(4)).",
                    name=name,
                ),
                Text(
                    "Hãy bỏ [site] và khai báo ag, S, TB, TC, TD của nghiên cứu đó trong [spectrum].",
                    "Leave out [site] and give that study's ag, S, TB, TC and TD in [spectrum].",
                ),
            )
        return name

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.ground is None and self.layers is None:
            raise InputError(
                Text("Thiếu loại nền đất.", "The ground type is missing."),
                Text("Hãy khai báo ground (A đến E) hoặc layers.", "Give ground (A to E) or layers."),
                where="ground",
            )
        if (self.importance is None) == (self.importance_class is None):
            raise InputError(
                Text("Cần khai báo tầm quan trọng đúng một lần.", "The importance must be given, and only once."),
                Text(
                    "Hãy cho importance là một hệ số, hoặc một trong các cấp {names}.",
                    "Give importance as a factor, or as one of the classes {names}.",
                    names=", ".join(hazard.IMPORTANCE_CLASSES[self.edition]),
                ),
                where="importance",
            )
        if self.former_district is not None and (self.place is None or self.edition == 2012):
            raise InputError(
                Text(
                    "Mục này chỉ có tác dụng khi a~gR~ được tra theo địa điểm, với TCVN 9386-1:2025.",
                    "This key has an effect only where a~gR~ is looked up by place, under the 2025 edition.",
                ),
                Text("Hãy ghi quận, huyện cũ vào place và bỏ mục này.", "Write the district in place, and remove it."),
                where="former_district",
            )
        if self.edition == 2012 and self.spectrum_type == 2:
            raise InputError(
                Text("TCVN 9386:2012 chỉ có phổ Loại 1.", "TCVN 9386:2012 has only the Type 1 spectrum."),
                Text("Hãy bỏ spectrum_type hoặc dùng edition = 2025.", "Remove spectrum_type or use edition = 2025."),
                where="spectrum_type",
            )
        return self

    def class_name(self) -> str | None:
        """The importance class as the standard spells it."""
        if self.importance_class is None:
            return None
        known = hazard.IMPORTANCE_CLASSES[self.edition]
        for name in known:
            if _letters(name) == _letters(self.importance_class):
                return name
        raise InputError(
            Text(
                "{standard} không cho hệ số tầm quan trọng đối với cấp “{given}”.",
                "{standard} gives no importance factor for class “{given}”.",
                standard=hazard.STANDARD_NAMES[self.edition],
                given=self.importance_class[:40],
            ),
            Text("Hãy dùng {names}, hoặc cho một hệ số.", "Use {names}, or give a factor.", names=", ".join(known)),
            where="site.importance",
        )


def _letters(name: str) -> str:
    return re.sub(r"[\s\-–_]", "", name).upper()


class SpectrumTable(Table):
    ag: Annotated[Acceleration, Positive, Within(0, 20), Usual(0.39, 6)] | None = field(
        None,
        ("Gia tốc nền thiết kế", "Design ground acceleration"),
        ("Đã kể hệ số tầm quan trọng; thay trị số của địa điểm.", "Importance included; replaces that of the site."),
    )
    S: Annotated[Ratio, Positive, Within(0, 5), Usual(0.8, 2.5)] | None = field(None, ("Hệ số nền", "Soil factor"))
    TB: _Corner | None = field(None, ("Chu kỳ đầu đoạn nằm ngang", "Start of the plateau"))
    TC: _Corner | None = field(None, ("Chu kỳ cuối đoạn nằm ngang", "End of the plateau"))
    TD: _Corner | None = field(None, ("Chu kỳ đầu đoạn chuyển vị không đổi", "Start of constant displacement"))
    q: _Q | None = field(
        None, ("Hệ số ứng xử", "Behaviour factor"), ("Thay trị số q của hệ kết cấu.", "Replaces the system's.")
    )
    q_y: _Q | None = field(None, ("Hệ số ứng xử theo Y, nếu khác", "Behaviour factor along Y, if it differs"))
    q_vertical: Annotated[Ratio, Within(1, spectra.Q_VERTICAL), Usual(1, 1.5)] = field(
        spectra.Q_VERTICAL, ("Hệ số ứng xử theo phương đứng", "Vertical behaviour factor")
    )
    damping: Annotated[Ratio, Positive, Within(0, 0.5), Usual(0.005, 0.3)] = field(
        spectra.REFERENCE_DAMPING, ("Tỷ số cản nhớt", "Viscous damping ratio")
    )
    nu: Annotated[Ratio, Positive, Within(0, 1), Usual(0.3, 1), Exact] | None = field(
        None,
        ("Hệ số chiết giảm ν khi hạn chế hư hỏng", "Damage-limitation factor ν"),
        ("Thay trị số theo cấp hậu quả.", "Replaces that of the importance class."),
    )
    fuzzify: StrictBool = field(True, ("Xét độ bất định của các tham số phổ", "Make site and system values fuzzy"))

    system: behaviour.System | None = field(None, ("Hệ kết cấu", "Structural system"), choices=SYSTEM_NAMES)
    system_y: behaviour.System | None = field(
        None, ("Hệ kết cấu theo Y, nếu khác", "System along Y, if it differs"), choices=SYSTEM_NAMES
    )
    ductility: behaviour.Ductility | None = field(None, ("Cấp độ dẻo (bê tông)", "Ductility class (concrete)"))
    regular_in_plan: StrictBool | None = field(None, ("Mặt bằng đều đặn, 4.2.3.2", "Regular in plan, 4.2.3.2"))
    regular_in_elevation: StrictBool | None = field(
        None, ("Mặt đứng đều đặn, 4.2.3.3", "Regular in elevation, 4.2.3.3")
    )
    storeys: _Count | None = field(
        None, ("Số tầng", "Storeys"), ("Của khung; bài toán nhà tự đếm.", "Of a frame; a building counts its own.")
    )
    bays: tuple[_Count, _Count] | None = field(
        None,
        ("Số nhịp theo X; Y", "Bays along X; Y"),
        ("Của khung; hoặc một số chung.", "Of a frame; or one for both."),
    )
    overstrength: _Overstrength | None = field(None, ("Tỷ số αu/α1 từ đẩy dần", "Ratio αu/α1 from a pushover"))
    overstrength_y: _Overstrength | None = field(None, ("αu/α1 theo Y, nếu khác", "αu/α1 along Y, if it differs"))
    wall_aspect: _WallAspect | None = field(
        None,
        ("α0 của hệ có tường", "α0, with walls"),
        ("Tổng chiều cao chia tổng chiều dài.", "Summed heights over lengths."),
    )
    wall_aspect_y: _WallAspect | None = field(None, ("α0 theo Y, nếu khác", "α0 along Y, if it differs"))

    @field_validator("bays", mode="before")
    @classmethod
    def _same_bays_both_ways(cls, given: Any) -> Any:
        return (given, given) if isinstance(given, int) else given

    @field_validator("ductility", mode="before")
    @classmethod
    def _read_ductility(cls, given: Any) -> Any:
        return given.strip().upper() if isinstance(given, str) else given

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.system is not None or self._leaves_system_to_model():
            return self
        if self.q is None:
            raise InputError(
                Text("Thiếu hệ số ứng xử.", "The behaviour factor is missing."),
                Text("Hãy khai báo q, hoặc hệ kết cấu bằng system.", "Give q, or the structural system as system."),
                where="q",
            )
        for key in _SYSTEM_KEYS:
            if getattr(self, key) is not None:
                raise _needs_system(key)
        return self

    def _leaves_system_to_model(self) -> bool:
        return False


class ModelSpectrumTable(SpectrumTable):
    """For a study with a structural model, which shows the system and the regularity that the study leaves out."""

    override_regularity: StrictBool = field(
        False,
        ("Giữ khai báo đều đặn dù mô hình không đạt", "Keep a declared regularity against the model"),
        ("Thuyết minh sẽ nêu rõ điều này.", "The report then says so."),
    )

    def _leaves_system_to_model(self) -> bool:
        if self.q is None and self.ductility is None:
            raise InputError(
                Text("Thiếu hệ số ứng xử.", "The behaviour factor is missing."),
                Text(
                    'Hãy khai báo ductility = "DCL", "DCM" hoặc "DCH" để q được xác định từ mô hình; hoặc khai báo q.',
                    'Give ductility = "DCL", "DCM" or "DCH", for q to follow from the model; or give q.',
                ),
                where="q",
            )
        if self.system_y is not None:
            raise _needs_system("system_y")
        return True

    @model_validator(mode="after")
    def _overrides_something(self) -> Self:
        if self.override_regularity and not (self.regular_in_plan or self.regular_in_elevation):
            raise InputError(
                Text("Không có khai báo đều đặn nào để giữ.", "No regularity is declared for it to keep."),
                Text(
                    "Hãy cho regular_in_plan hoặc regular_in_elevation bằng true, hoặc bỏ mục này.",
                    "Set regular_in_plan or regular_in_elevation to true, or remove the key.",
                ),
                where="override_regularity",
            )
        return self


def _needs_system(key: str) -> InputError:
    return InputError(
        Text("Mục này chỉ có tác dụng khi có system.", "This key has no effect without system."),
        Text("Hãy khai báo system hoặc bỏ mục này.", "Give system, or remove the key."),
        where=key,
    )


_SYSTEM_KEYS = (
    "system_y",
    "ductility",
    "storeys",
    "bays",
    "overstrength",
    "overstrength_y",
    "wall_aspect",
    "wall_aspect_y",
)
