"""What the tables say of one district, and what they leave unsaid."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from khangchan.codes.sites.tables import Commune, Row, rows
from khangchan.text import Hint, Text, join, key_hint

SOURCE = Text(
    "a~gR~ lấy theo QCVN 02:2022/BXD, Bảng 6.1; loại phổ theo TCVN 9386-1:2025, Phụ lục E. Cả hai bảng do mô hình AI "
    "chép lại từ bản công khai và chưa được đối chiếu với bản in chính thức. Quan hệ giữa xã, phường từ tháng 7/2025 "
    "với quận, huyện cũ được tính từ danh mục của Chính phủ, công bố trong vietnamadminunits 1.0.4, và chưa được đối "
    "chiếu với các nghị quyết. Các địa phương giáp ranh được tính từ địa giới cấp huyện 2019-2021 của Chính phủ, công "
    "bố trong daohoangson/dvhcvn. Tên gọi khác của quận, huyện và các lần tách, nhập do mô hình AI bổ sung.",
    "a~gR~ is from QCVN 02:2022/BXD, Table 6.1, and the spectrum type from TCVN 9386-1:2025, Annex E. Both tables are "
    "model-transcribed from public copies and not checked against the official print. The former districts of each "
    "commune of July 2025 are computed from the government's lists, as published in vietnamadminunits 1.0.4, and not "
    "checked against the resolutions. Bordering districts are computed from the government's 2019-2021 district "
    "outlines, as published in daohoangson/dvhcvn. Other names of districts, and their splits and mergers, are "
    "model-labelled.",
)

# Land with no outline, and the districts beside it: (province, district), or (province, "") for all of a province.
# These raise a note only. No neighbour is ever added from them.
_BESIDE_UNMAPPED_LAND = {
    "Quảng Ninh": {
        ("Thành phố Hải Phòng", "Huyện Thủy Nguyên"),
        ("Thành phố Hải Phòng", "Quận Hải An"),
        ("Hải Dương", "Thành phố Chí Linh"),
        ("Hải Dương", "Thị xã Kinh Môn"),
        ("Bắc Giang", "Huyện Lục Nam"),
        ("Bắc Giang", "Huyện Sơn Động"),
        ("Lạng Sơn", "Huyện Đình Lập"),
    },
    "Quận 9, Quận Thủ Đức": {
        ("Thành phố Hồ Chí Minh", "Thành phố Thủ Đức"),
        ("Thành phố Hồ Chí Minh", "Quận 12"),
        ("Bình Dương", "Thị xã Dĩ An"),
        ("Bình Dương", "Thị xã Thuận An"),
        ("Đồng Nai", "Thành phố Biên Hòa"),
        ("Đồng Nai", "Huyện Long Thành"),
    },
    "Huyện Kỳ Sơn (Hòa Bình)": {
        ("Hòa Bình", "Thành phố Hòa Bình"),
        ("Hòa Bình", "Huyện Lương Sơn"),
        ("Thành phố Hà Nội", "Huyện Ba Vì"),
        ("Thành phố Hà Nội", "Huyện Thạch Thất"),
        ("Thành phố Hà Nội", "Huyện Quốc Oai"),
        ("Phú Thọ", "Huyện Thanh Thủy"),
    },
    "Huyện Cát Hải": {("Thành phố Hải Phòng", "Quận Hải An")},
    "Huyện Thông Nông, Huyện Trà Lĩnh, Huyện Phục Hòa": {("Cao Bằng", "")},
    "Huyện Tây Trà": {
        ("Quảng Ngãi", "Huyện Trà Bồng"),
        ("Quảng Ngãi", "Huyện Sơn Hà"),
        ("Quảng Ngãi", "Huyện Sơn Tây"),
        ("Quảng Nam", "Huyện Bắc Trà My"),
        ("Quảng Nam", "Huyện Nam Trà My"),
    },
}

# Districts of a province that have since taken in another row's land.
_ABSORBED = {
    ("Cao Bằng", "Huyện Hà Quảng"): ("Huyện Thông Nông",),
    ("Cao Bằng", "Huyện Trùng Khánh"): ("Huyện Trà Lĩnh",),
    ("Quảng Ngãi", "Huyện Trà Bồng"): ("Huyện Tây Trà",),
    ("Nam Định", "Thành phố Nam Định"): ("Huyện Mỹ Lộc",),
    ("Thanh Hóa", "Thành phố Thanh Hóa"): ("Huyện Đông Sơn",),
    ("Nghệ An", "Thành phố Vinh"): ("Thị xã Cửa Lò",),
    ("Bắc Giang", "Thành phố Bắc Giang"): ("Huyện Yên Dũng",),
    ("Hà Tĩnh", "Huyện Thạch Hà"): ("Huyện Lộc Hà",),
    ("Quảng Nam", "Huyện Quế Sơn"): ("Huyện Nông Sơn",),
    ("Thừa Thiên - Huế", "Huyện Phú Lộc"): ("Huyện Nam Đông",),
    ("Lâm Đồng", "Huyện Đạ Huoai"): ("Huyện Đạ Tẻh", "Huyện Cát Tiên"),
}


@dataclass(frozen=True)
class Neighbour:
    name: str
    province: str
    agR: float | None  # g; None where the table has no row


@dataclass(frozen=True)
class District:
    """The row of the table that gives a place its agR."""

    name: str
    province: str  # before the 2025 mergers
    province_2025: str
    agR: float  # g
    spectrum_type: int
    neighbours: tuple[Neighbour, ...]
    notes: tuple[Text, ...]
    commune: str | None = None  # of July 2025, if the place names one
    spans: tuple[Neighbour, ...] = ()  # every former district that the place may lie in, if there are several
    notes_on_borders: tuple[Text, ...] = ()  # those of `notes` that bear only on `neighbours`
    notes_on_value: tuple[Text, ...] = ()  # and only on which agR was taken

    @property
    def place(self) -> str:
        return f"{self.name}, {self.province}" if self.commune is None else f"{self.commune}, {self.province_2025}"


def greatest(spanned: Sequence[Row]) -> float:
    return max(row.agR or 0.0 for row in spanned)


def absorbed_by(row: Row) -> list[Row]:
    """The rows whose land had become part of this district by June 2025."""
    names = _ABSORBED.get((row.province.name, row.name), ())
    return [each for each in rows().values() if each.name in names and each.province == row.province] if names else []


def describe(spanned: Sequence[Row], commune: Commune | None, notes: Sequence[Text]) -> District:
    """The row with the greatest value among those that a place spans, with `notes` on how the place was read."""
    row = max(spanned, key=lambda each: each.agR or 0.0)
    assert row.agR is not None
    beside = (rows()[number] for each in spanned for number in each.neighbours)
    bordering = [each for each in dict.fromkeys((*spanned, *beside)) if each is not row]
    on_value = (*_span_notes(spanned, row, commune), *(() if commune else _merger_notes(row)))
    on_borders = tuple(_border_notes(spanned, row, bordering))
    return District(
        row.name,
        row.province.name,
        row.province.name_2025,
        row.agR,
        row.province.spectrum_type,
        _listed(bordering),
        (*notes, *on_value, *on_borders),
        None if commune is None else commune.name,
        _listed(spanned) if len(spanned) > 1 else (),
        on_borders,
        on_value,
    )


def _listed(found: Sequence[Row]) -> tuple[Neighbour, ...]:
    return tuple(Neighbour(each.name, each.province.name, each.agR) for each in found)


def _span_notes(spanned: Sequence[Row], taken: Row, commune: Commune | None) -> Iterator[Text]:
    if len({row.agR for row in spanned}) == 1:
        return
    no_row = Text("không có trong bảng", "not in the table")
    other = next((row for row in spanned if row.agR not in (None, taken.agR)), taken)
    yield Text(
        "{name} gồm đất của các quận, huyện cũ: {districts}. Lấy a~gR~ lớn nhất trong bảng, {agR:.2f} g.{choice}",
        "{name} takes land from the former districts of {districts}. The greatest a~gR~ in the table, {agR:.2f} g, is "
        "taken.{choice}",
        name=Text("Địa danh này", "This place") if commune is None else commune.name,
        districts=join(
            Text("{name} ({value})", name=row.name, value=Text("{g:.2f} g", g=row.agR) if row.agR else no_row)
            for row in spanned
        ),
        agR=taken.agR,
        choice=Hint(
            " Nếu biết công trình thuộc quận, huyện cũ nào, hãy ghi vào địa chỉ, như “{place}”, hoặc vào "
            "site.former_district.",
            " If you know which one the site is in, add it to the address, as in “{place}”, or give it as "
            "site.former_district.",
            place=other.place if commune is None else f"{commune.name}, {other.place}",
        ),
    )


def _merger_notes(row: Row) -> Iterator[Text]:
    for other in absorbed_by(row):
        yield Text(
            "{other} đã nhập vào {name} nhưng có dòng riêng trong bảng ({agR:.2f} g). Nếu công trình nằm ở đó, hãy ghi "
            "“{place}”.",
            "{other} has been merged into {name} but has its own row ({agR:.2f} g). For a site there, write “{place}”.",
            other=other.name,
            name=row.name,
            agR=other.agR,
            place=other.place,
        )


def _border_notes(spanned: Sequence[Row], row: Row, bordering: Sequence[Row]) -> Iterator[Text]:
    if not any(each.neighbours for each in spanned):
        yield Text(
            "Không có dữ liệu giáp ranh cho {name} (hải đảo, hoặc dữ liệu thiếu địa giới), nên độ bất định của a~gR~ "
            "chưa kể đến các địa phương lân cận{key}.",
            "No bordering districts are known for {name} (an island, or its outline is missing from the data), so the "
            "uncertainty of a~gR~ leaves them out{key}.",
            name=row.name,
            key=key_hint("site.neighbours"),
        )
        return
    names = {(each.province.name, name) for each in spanned for name in (each.name, "")}
    for land, beside in _BESIDE_UNMAPPED_LAND.items():
        if beside & names:
            yield Text(
                "Dữ liệu địa giới thiếu {land}, nên danh sách giáp ranh của {name} có thể chưa đủ.",
                "The outlines leave out {land}, so the list of districts bordering {name} may be incomplete.",
                land=land,
                name=row.name,
            )
    for each in bordering:
        if each.agR is None and each not in spanned:
            yield Text(
                "{place} giáp ranh nhưng không có dòng trong bảng a~gR~, nên không được xét.",
                "{place} borders it but has no row in the a~gR~ table, so it is left out.",
                place=each.place,
            )
