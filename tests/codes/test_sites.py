import csv
import re
import unicodedata
from pathlib import Path

import pytest

from khangchan.cli.site import show_site
from khangchan.codes.sites import find_district, tables
from khangchan.errors import InputError

SHARED = Path(__file__).parents[3] / "shared" / "sites"
ROWS = [row for row in tables.rows().values() if row.agR is not None]
SHORT = {"Thành phố ": "TP.", "Thị xã ": "TX ", "Quận ": "Q.", "Huyện ": "H. "}
RANK = "^(" + "|".join(SHORT) + "|Tỉnh )"


def plain(text):
    return unicodedata.normalize("NFD", text.lower().replace("đ", "d")).encode("ascii", "ignore").decode()


def short(text):
    return re.sub(RANK, lambda match: SHORT.get(match[1], ""), text)


def bare(text):
    return re.sub(RANK, "", text)


def found(place):
    district = find_district(place)
    return f"{district.name}, {district.province}"


def refusal(place):
    with pytest.raises(InputError) as caught:
        find_district(place)
    return caught.value


def candidates(place):
    return re.findall("“(.*?)”", refusal(place).mend.render("en"))


SPELLINGS = {
    "official": lambda name, province: f"{name}, {province}",
    "decomposed": lambda name, province: unicodedata.normalize("NFD", f"{name}, Tỉnh {bare(province)}"),
    "capitals": lambda name, province: f" {name}\u00a0-  {province}, Việt Nam".upper(),
    "plain": lambda name, province: plain(f"{name} {province}"),
    "short": lambda name, province: f"{short(name)},{short(province)}",
    "reversed": lambda name, province: plain(f"{bare(province)} {short(name)}"),
    "tone moved": lambda name, province: f"{name}, {province}".replace("òa", "oà").replace("ủy", "uỷ"),
    "i for y": lambda name, province: f"{name}, {province}".replace("ỹ", "ĩ").replace("ỳ", "ì").replace("ắk", "ăk"),
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_every_row_is_found(spelling):
    assert len(ROWS) == 705
    assert [found(SPELLINGS[spelling](row.name, row.province.name)) for row in ROWS] == [row.place for row in ROWS]


@pytest.mark.parametrize(
    "write",
    [
        lambda row: f"{bare(row.name)}, {bare(row.province.name)}",
        lambda row: plain(f"{bare(row.name)} {bare(row.province.name)}"),
        lambda row: row.name,
        lambda row: plain(bare(row.name)),
        lambda row: f"{row.name}, {row.province.name_2025}",
        lambda row: plain(f"{bare(row.name)}, {bare(row.province.name_2025)}"),
    ],
)
def test_a_shortened_place_is_found_or_named_as_a_candidate(write):
    for row in ROWS:
        try:
            district = find_district(write(row))
        except InputError as error:
            assert f"“{row.place}”" in str(error)
        else:
            said = [f"{district.name}, {district.province}", *map(str, district.notes)]
            assert any(row.place in each for each in said), write(row)


@pytest.mark.parametrize(
    ("place", "expected"),
    [
        ("Q1 TPHCM", "Quận 1, Thành phố Hồ Chí Minh"),
        ("q.01, Sài Gòn", "Quận 1, Thành phố Hồ Chí Minh"),
        ("District 10, Ho Chi Minh City", "Quận 10, Thành phố Hồ Chí Minh"),
        ("Quận 9, TP.HCM", "Thành phố Thủ Đức, Thành phố Hồ Chí Minh"),
        ("Dĩ An, TP.HCM", "Thị xã Dĩ An, Bình Dương"),
        ("Phú Mỹ", "Huyện Tân Thành, Bà Rịa - Vũng Tàu"),
        ("Phù Mỹ", "Huyện Phù Mỹ, Bình Định"),
        ("Thanh Trì", "Huyện Thanh Trì, Thành phố Hà Nội"),
        ("Thạnh Trị", "Huyện Thạnh Trị, Sóc Trăng"),
        ("TX Cai Lậy", "Thị xã Cai Lậy, Tiền Giang"),
        ("h cai lay", "Huyện Cai Lậy, Tiền Giang"),
        ("TP Hồng Ngự", "Thị xã Hồng Ngự, Đồng Tháp"),
        ("TP Điện Biên", "Thành phố Điện Biên Phủ, Điện Biên"),
        ("Quang Bình", "Huyện Quang Bình, Hà Giang"),
        ("quan hoa", "Huyện Quan Hóa, Thanh Hóa"),
        ("Krông Pắk, Daklak", "Huyện Krông Pắc, Đắk Lắk"),
        ("Ðống Ða, Hanoi", "Quận Đống Đa, Thành phố Hà Nội"),
        ("Trường Sa", "Huyện Trường Sa (quần đảo Trường Sa), Khánh Hòa"),
        ("Thị xã Việt Yên, Bắc Giang (cũ)", "Huyện Việt Yên, Bắc Giang"),
    ],
)
def test_everyday_names(place, expected):
    assert found(place) == expected


@pytest.mark.parametrize(
    ("place", "candidate"),
    [
        ("Châu Thành", "Huyện Châu Thành, Tây Ninh"),
        ("Châu Thành, Vĩnh Long", "Huyện Châu Thành, Trà Vinh"),
        ("thanh tri", "Huyện Thạnh Trị, Sóc Trăng"),
        ("phu my", "Huyện Tân Thành, Bà Rịa - Vũng Tàu"),
        ("Cai Lậy", "Thị xã Cai Lậy, Tiền Giang"),
        ("Hà Nội", "Quận Ba Đình, Thành phố Hà Nội"),
        ("Quảng Ninh", "Thành phố Hạ Long, Quảng Ninh"),
        ("TP Quảng Ninh", "Thành phố Hạ Long, Quảng Ninh"),
        ("Phú Yên", "Thành phố Tuy Hòa, Phú Yên"),
        ("quang binh", "Huyện Quang Bình, Hà Giang"),
        ("Tỉnh Sơn La", "Thành phố Sơn La, Sơn La"),
        ("TP Huế", "Thành phố Huế, Thừa Thiên - Huế"),
        ("Thừa Thiên Huế", "Huyện A Lưới, Thừa Thiên - Huế"),
        ("Bà Rịa - Vũng Tàu", "Thành phố Bà Rịa, Bà Rịa - Vũng Tàu"),
        ("Hải Phòng, Gia Lâm", "Quận Hồng Bàng, Thành phố Hải Phòng"),
        ("Gia Lamm", "Huyện Gia Lâm, Thành phố Hà Nội"),
        ("25 Hai Bà Trưng, Hà Nội", "Quận Hai Bà Trưng, Thành phố Hà Nội"),
        ("Kỳ Anh, Hà Tĩnh", "Thị xã Kỳ Anh, Hà Tĩnh"),
        ("", "Gia Lâm, Hà Nội"),
        ("x" * 10_000, "Gia Lâm, Hà Nội"),
    ],
    ids=lambda value: value[:30],
)
def test_refusals_list_candidates_that_can_be_pasted_back(place, candidate):
    assert candidate in candidates(place)
    assert all(find_district(each).agR > 0 for each in candidates(place))
    assert "agR directly" in str(refusal(place))


@pytest.mark.parametrize("place", ["Phú Riềng", "u minh thuong", "Huyện Kỳ Anh, Hà Tĩnh", "TX Long Mỹ, Cần Thơ"])
def test_a_district_with_no_row_is_not_given_its_namesakes_value(place):
    assert "has no row" in str(refusal(place))


@pytest.mark.parametrize(
    ("place", "words"),
    [
        ("Hạ Long", "No bordering districts"),
        ("Phú Quốc", "No bordering districts"),
        ("Chí Linh", "leave out Quảng Ninh"),
        ("Hà Quảng", "leave out Huyện Thông Nông"),
        ("Thị xã Kỳ Anh", "Huyện Kỳ Anh, Hà Tĩnh borders it but has no row"),
        ("Châu Thành, An Giang", "Huyện Châu Thành, Kiên Giang"),
        ("Phú Mỹ", "lists this place as Huyện Tân Thành"),
        ("TP Thanh Hóa", "Huyện Đông Sơn has been merged"),
    ],
)
def test_what_is_missing_or_assumed_is_said(place, words):
    assert any(words in str(note) for note in find_district(place).notes)


def test_the_command_shows_value_neighbours_and_source():
    assert "agR = 0,08 g" in show_site("gia lam", "vi")
    shown = show_site("Thị xã Kỳ Anh", "en")
    assert "0.08 g  Huyện Quảng Trạch, Quảng Bình" in shown
    assert "not checked against the official print" in shown


@pytest.mark.skipif(not SHARED.exists(), reason="the source tables in ../shared/sites are absent")
@pytest.mark.slow
def test_the_packaged_tables_agree_with_their_sources():
    def read(name):
        return list(csv.DictReader((SHARED / name).read_text(encoding="utf-8").splitlines()))

    types = {line["province_2025"]: int(line["spectrum_type"]) for line in read("spectrum-type-2025.csv")}
    for line in read("agr-qcvn-02-2022.csv"):
        district = find_district(f"{line['district']}, {line['province']}")
        assert (district.agR, district.spectrum_type) == (float(line["agR_g"]), types[district.province_2025])
    borders = read("district-borders.csv")
    assert sum(len(row.neighbours) for row in tables.rows().values()) == 2 * len(borders)
    unresolved = set()
    for line in borders:
        pair = []
        for side in "ab":
            try:
                pair.append(find_district(f"{line[f'district_{side}']}, {line[f'province_{side}']}"))
            except InputError:
                unresolved.add(bare(line[f"district_{side}"]))
        if len(pair) == 2 and not pair[1].spans:
            assert (pair[1].name, pair[1].province) in [(each.name, each.province) for each in pair[0].neighbours]
    assert unresolved == {"Phú Riềng", "U Minh Thượng", "Kỳ Anh", "Long Mỹ"}
