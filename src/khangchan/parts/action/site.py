"""From the [site] table to agR, the spectrum type, the ground type and the importance factor."""

from dataclasses import dataclass

from khangchan.codes import sites
from khangchan.codes.tcvn9386 import ground, hazard
from khangchan.codes.tcvn9386.ground import Classification, Ground
from khangchan.codes.tcvn9386.spectra import SpectrumType
from khangchan.errors import InputError, located
from khangchan.parts.action.parameter import GIVEN, Parameter, given
from khangchan.parts.action.schema import LayerTable, SiteTable
from khangchan.studyfile.quantities import UncertainNumber
from khangchan.text import Text, key_hint
from khangchan.uncertainty import Uncertain, from_zoning, propagate


@dataclass(frozen=True)
class SiteResults:
    place: str | None
    agR: Uncertain | None  # g; None where [spectrum] gives ag and the site has no agR
    spectrum_type: SpectrumType
    ground: Ground
    vs30: float | None
    spt30: float | None
    importance: float
    importance_class: str | None
    district: str | None = None  # the row of the zoning table


@dataclass(frozen=True)
class Site:
    table: SiteTable
    district: sites.District | None
    agR: Parameter | None
    spectrum_type: SpectrumType
    ground: Ground
    borehole: Classification | None
    importance: Parameter
    nu: float
    takes_agR_from_table: bool
    takes_type_from_table: bool
    warnings: tuple[Text, ...]

    @property
    def place(self) -> str | None:
        return self.table.place if self.district is None else self.district.place

    def results(self) -> SiteResults:
        averages = {} if self.borehole is None else {self.borehole.measure: self.borehole.average}
        return SiteResults(
            place=self.place,
            agR=None if self.agR is None else _statistics(self.agR),
            spectrum_type=self.spectrum_type,
            ground=self.ground,
            vs30=averages.get("vs"),
            spt30=averages.get("spt"),
            importance=self.importance.code,
            importance_class=self.table.class_name(),
            district=None if self.district is None else f"{self.district.name}, {self.district.province}",
        )


def resolve_site(table: SiteTable, *, fuzzify: bool, ag_given: bool = False) -> Site:
    fuzzify = fuzzify and not ag_given
    district, listed_type = _look_up(table, value_given=ag_given or table.agR is not None)
    with located("site.layers"):
        borehole = None if table.layers is None else _classify(table.layers, letter_given=table.ground is not None)
    ground_type = table.ground or (None if borehole is None else borehole.ground)
    assert ground_type is not None  # the schema asks for one or the other
    importance, nu = _importance(table)
    return Site(
        table=table,
        district=district,
        agR=_agR(table, district, fuzzify=fuzzify),
        spectrum_type=table.spectrum_type or (2 if listed_type == 2 else 1),
        ground=ground_type,
        borehole=borehole,
        importance=importance,
        nu=nu,
        takes_agR_from_table=district is not None and table.agR is None and not ag_given,
        takes_type_from_table=listed_type is not None and table.spectrum_type is None,
        warnings=(
            *_place_notes(table, district, ag_given=ag_given, fuzzify=fuzzify),
            *_hazard_warnings(table, district, listed_type, fuzzify=fuzzify),
            *_ground_warnings(table, borehole),
        ),
    )


def _look_up(table: SiteTable, *, value_given: bool) -> tuple[sites.District | None, int | None]:
    """The district and the spectrum type. Where the acceleration is given, the place's province is enough."""
    # The zoning table holds the 2025 values only, so under the 2012 edition the place is just a name.
    if table.place is None or table.edition == 2012:
        return None, None
    with located("site.place"):
        try:
            district = sites.find_district(table.place, table.former_district)
        except sites.PlaceError as error:
            if not value_given or error.spectrum_type is None:
                raise
            return None, error.spectrum_type
    return district, district.spectrum_type


def _place_notes(table: SiteTable, district: sites.District | None, *, ag_given: bool, fuzzify: bool) -> list[Text]:
    """Without those on what the study replaces."""
    if district is None:
        return []
    moot = district.notes_on_value if ag_given or table.agR is not None else ()
    if not fuzzify or table.neighbours is not None or isinstance(table.agR, UncertainNumber):
        moot += district.notes_on_borders
    return [note for note in district.notes if note not in moot]


def _statistics(parameter: Parameter) -> Uncertain:
    if parameter.variable is None:
        value = parameter.code
        return Uncertain(code=value, mean=value, std=0.0, p05=value, p50=value, p95=value, min=value, max=value)
    return propagate(dict, {"value": parameter.variable})["value"].summary()


def _importance(table: SiteTable) -> tuple[Parameter, float]:
    if table.importance is not None:
        factor = given(table.importance)
        return factor, hazard.nu(factor.support[0], table.edition)
    name = str(table.class_name())
    chosen = hazard.IMPORTANCE_CLASSES[table.edition][name]
    return Parameter(
        chosen.factor, Text("Cấp hậu quả {name}; TCVN 9386, 4.2.5", "Class {name}; TCVN 9386, 4.2.5", name=name)
    ), chosen.nu


def _agR(table: SiteTable, district: sites.District | None, *, fuzzify: bool) -> Parameter | None:
    if isinstance(table.agR, UncertainNumber):
        if table.neighbours:
            raise InputError(
                Text(
                    "agR đã là số bất định nên neighbours không còn tác dụng.",
                    "agR is already uncertain, so neighbours would have no effect.",
                ),
                Text("Hãy bỏ neighbours, hoặc cho agR một giá trị.", "Remove neighbours, or give agR one value."),
                where="site.neighbours",
            )
        return given(table.agR)
    if table.agR is not None:
        own, source = float(table.agR), GIVEN
    elif district is not None:
        own, source = district.agR, Text("QCVN 02:2022/BXD, Bảng 6.1", "QCVN 02:2022/BXD, Table 6.1")
    else:
        return None
    neighbours = _neighbour_values(table, district)
    if not fuzzify or all(value == own for value in neighbours):
        return Parameter(own, source)
    return Parameter(own, source, from_zoning(own, neighbours), automatic=True)


def _neighbour_values(table: SiteTable, district: sites.District | None) -> list[float]:
    if table.neighbours is not None:
        return list(table.neighbours)
    return [] if district is None else [each.agR for each in district.neighbours if each.agR is not None]


def _classify(layers: tuple[LayerTable, ...], *, letter_given: bool) -> Classification:
    """By shear-wave velocity where every layer has it, otherwise by blow count (3.1.2(2))."""
    by_vs = [ground.Layer(layer.thickness, layer.vs) for layer in layers if layer.vs is not None]
    by_spt = [ground.Layer(layer.thickness, layer.spt) for layer in layers if layer.spt is not None]
    if len(by_vs) < len(layers):
        if len(by_spt) == len(layers):
            return ground.classify_by_spt(by_spt)
        raise InputError(
            Text("Các lớp không có chung một loại số liệu.", "The layers do not share one kind of measurement."),
            Text("Hãy cho vs ở mọi lớp, hoặc spt ở mọi lớp.", "Give vs for every layer, or spt for every layer."),
        )
    borehole = ground.classify_by_vs(by_vs)
    if borehole.average < ground.S1_VS and not letter_given:
        raise InputError(
            Text(
                "v~s,30~ = {vs30:.0f} < 100 m/s là dấu hiệu của nền loại S1, cần nghiên cứu đặc biệt (3.1.2(4)).",
                "v~s,30~ = {vs30:.0f} < 100 m/s points to ground type S1, which needs a special study (3.1.2(4)).",
                vs30=borehole.average,
            ),
            Text(
                "Nếu khảo sát đã loại trừ S1, hãy khai báo thêm ground.",
                "If the survey rules out S1, give ground as well.",
            ),
        )
    return borehole


def _ground_warnings(table: SiteTable, borehole: Classification | None) -> list[Text]:
    if borehole is None:
        return []
    if table.ground in (None, borehole.ground):
        return list(borehole.warnings)
    mismatch = Text(
        "Hố khoan cho nền loại {found}; tính toán dùng loại {used} như đã khai báo.",
        "The borehole gives ground type {found}; type {used} is used, as given.",
        found=borehole.ground,
        used=table.ground,
    )
    return [mismatch, *borehole.warnings]


def _hazard_warnings(
    table: SiteTable, district: sites.District | None, listed_type: int | None, *, fuzzify: bool
) -> list[Text]:
    warnings = []
    if district is not None and table.agR is not None and table.agR < district.agR:
        warnings.append(
            Text(
                "a~gR~ khai báo, {agR} g, nhỏ hơn giá trị {listed} g trong bảng phân vùng.",
                "The given a~gR~, {agR} g, is below the zoning table's {listed} g.",
                agR=table.agR,
                listed=district.agR,
            )
        )
    if listed_type is None and table.edition == 2025 and table.spectrum_type is None:
        warnings.append(
            Text(
                "Chưa nhập địa điểm hay loại phổ{keys} nên lấy phổ Loại 1. Cần đối chiếu Phụ lục E của TCVN "
                "9386-1:2025.",
                "With neither place nor spectrum type{keys}, the Type 1 spectrum is assumed. Check it against Annex E.",
                keys=key_hint("site.place, site.spectrum_type"),
            )
        )
    if district is None and listed_type is not None:
        warnings.append(
            Text(
                "Địa điểm không tra được trong bảng phân vùng, nên gia tốc nền đã nhập không được đối chiếu với bảng.",
                "The place gives no value in the zoning table, so the given acceleration is not compared with it.",
            )
        )
    if (
        district is None
        and fuzzify
        and table.agR
        and table.neighbours is None
        and not isinstance(table.agR, UncertainNumber)
    ):
        warnings.append(
            Text(
                "Chưa nhập a~gR~ của các địa phương giáp ranh{key} nên không xét độ bất định của a~gR~.",
                "No bordering districts are known{key}, so a~gR~ is not made fuzzy.",
                key=key_hint("site.neighbours"),
            )
        )
    return warnings
