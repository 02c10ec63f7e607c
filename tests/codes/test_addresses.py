"""Today's communes, and whole addresses old and new."""

import csv
import random
import re
import unicodedata
from collections import defaultdict
from pathlib import Path

import pytest

from khangchan.cli.site import show_site
from khangchan.codes.sites import PlaceError, find_district, tables
from khangchan.errors import InputError
from khangchan.web.places import suggest_places

SOURCE = Path(__file__).parents[3] / "shared" / "sites" / "communes-2025.csv"
COMMUNES = tables.communes()


def plain(text):
    return unicodedata.normalize("NFD", text.lower().replace("đ", "d")).encode("ascii", "ignore").decode()


def bare(text):
    return re.sub("^(Phường|Xã|Đặc khu|Thành phố|Tỉnh) ", "", text)


def greatest(commune):
    return max(row.agR or 0 for row in commune.rows)


def refusal(place):
    with pytest.raises(PlaceError) as caught:
        find_district(place)
    return caught.value


def remarks(place):
    district = find_district(place)
    return " ".join(str(note) for note in district.notes if note not in district.notes_on_borders)


@pytest.mark.slow
@pytest.mark.parametrize("write", [str, plain])
def test_every_commune_is_found_or_listed_with_its_namesakes(write):
    assert len(COMMUNES) == 3321
    alike = defaultdict(list)
    for commune in COMMUNES:
        alike[write(commune.place)].append(commune)
    for typed, (commune, *namesakes) in alike.items():
        if namesakes:
            assert set(refusal(typed).candidates) == {each.place for each in (commune, *namesakes)}
        elif greatest(commune):
            district = find_district(typed)
            assert (district.place, district.agR) == (commune.place, greatest(commune))
        else:
            assert f"{commune.name} lies in the former" in str(refusal(typed))


def test_an_address_made_up_at_random_gives_its_commune():
    draw = random.Random(1)
    heads = ["", "Số 25 đường Hai Bà Trưng", "12/3A Điện Biên Phủ", "Thôn Hòa Bình", "Ngõ 7, Trần Hưng Đạo", "Ấp 4"]
    for commune in draw.sample([each for each in COMMUNES if greatest(each)], 200):
        name = draw.choice([commune.name, commune.name.replace("Phường ", "P.").replace("Xã ", "X. ")])
        province = draw.choice(commune.rows).province
        parts = [draw.choice(heads), name, draw.choice([province.name, province.name_2025, bare(province.name_2025)])]
        typed = draw.choice([", ", " ", " - "]).join([*parts, draw.choice(["", "Việt Nam", "700000"])])
        typed = draw.choice([typed, typed.upper(), unicodedata.normalize("NFD", typed), typed.replace("òa", "oà")])
        district = find_district(typed)
        assert (district.place, district.agR) == (commune.place, greatest(commune)), typed


@pytest.mark.parametrize(
    ("place", "district"),
    [
        ("Phường Sài Gòn, TP.HCM", "Quận 1"),
        ("12/3A hẻm 45 Lê Lợi P.Bến Thành Tp Hồ Chí Minh 700000 Việt Nam", "Quận 1"),
        ("Ben Thanh Ward, Ho Chi Minh City, Vietnam 70000", "Quận 1"),
        ("dac khu tho chau", "Thành phố Phú Quốc"),
        ("Xã Bình Khánh, TP.HCM", "Huyện Cần Giờ"),
        ("Xã Thanh An, TP.HCM", "Huyện Dầu Tiếng"),
        ("Xã Thạnh An, TP.HCM", "Huyện Cần Giờ"),
        ("Xã Đào Xá, Phú Thọ", "Huyện Thanh Thủy"),
        ("Xã Mai Châu, Hòa Bình, Phú Thọ", "Huyện Mai Châu"),
        ("Phường Dĩ An, Bình Dương", "Thị xã Dĩ An"),
        ("Xã Khe Tre, huyện Phú Lộc, Huế", "Huyện Nam Đông"),
        ("Hà Nội, Xã Gia Lâm, số 12 Hai Bà Trưng", "Huyện Gia Lâm"),
        ("P. Hồng Hà (Long Biên cũ), Hà Nội", "Quận Long Biên"),
        ("Phường Hồng Hà, Hà Nội (quận Long Biên cũ)", "Quận Long Biên"),
        ("Phường Bến Nghé, Quận 1 (nay là Phường Sài Gòn), TP.HCM", "Quận 1"),
        ("215 dien bien phu phuong 15 binh thanh hcm", "Quận Bình Thạnh"),
        ("Phường Dịch Vọng, Cầu Giấy, Hà Nội", "Quận Cầu Giấy"),
        ("12 Lạc Long Quân, Tây Hồ, Hà Nội", "Quận Tây Hồ"),
        ("TT Trâu Quỳ, Gia Lâm, Hà Nội", "Huyện Gia Lâm"),
        ("Xã Tân Lập, huyện Đan Phượng, Hà Tây", "Huyện Đan Phượng"),
        ("P12Q10 TPHCM", "Quận 10"),
        ("Huyện Long Đất", "Huyện Long Điền"),
        ("54 Lieu Giai St., Ba Dinh Dist., Ha Noi City", "Quận Ba Đình"),
        ("24 Trần Phú, Q. Hải Châu, TP. ĐN", "Quận Hải Châu"),
        ("Phường Tân Hòa, TP Vĩnh Long", "Thành phố Vĩnh Long"),
        ("Phường Nguyễn Nghiêm, Thành phố Quảng Ngãi, Tỉnh Quảng Ngãi", "Thành phố Quảng Ngãi"),
        ("Xã Hồng Hà, Đan Phượng, Hà Nội", "Huyện Đan Phượng"),
        ("Phường Tân Bình, Dĩ An, Bình Dương", "Thị xã Dĩ An"),
        ("Xã Bát Tràng và xã Gia Lâm, Hà Nội", "Huyện Gia Lâm"),
    ],
)
def test_a_clear_address_is_read_without_remark(place, district):
    assert (find_district(place).name, remarks(place)) == (district, "")


@pytest.mark.parametrize(
    ("place", "agR", "said"),
    [
        ("P. Hồng Hà, Hà Nội", 0.10, "Quận Long Biên (0.08 g)"),
        ("Phường Sông Trí, Hà Tĩnh", 0.10, "Huyện Kỳ Anh (not in the table)"),
        ("TP Hoa Lư", 0.12, "Huyện Hoa Lư (0.10 g)"),
        ("Quận Thuận Hóa, TP Huế", 0.06, "lists this place as Thành phố Huế"),
        ("Phú Xuân, Huế", 0.06, "lists this place as Thành phố Huế"),
        ("Thị xã Chũ, Bắc Giang", 0.06, "lists this place as Huyện Lục Ngạn"),
        ("Cầu Giấy, Hà Nội", 0.10, "not as “Phường Cầu Giấy, Thành phố Hà Nội” (since July 2025; 0.12 g)"),
        ("144 Xuân Thủy, Cầu Giấy, Hà Nội", 0.12, "not as “Quận Cầu Giấy, Thành phố Hà Nội” (former; 0.10 g)"),
        ("Phường Hồng Hà, Quận Hà Đông, Hà Nội", 0.12, "not as “Phường Hồng Hà"),
        ("Phường Quang Trung, TP Thanh Hóa", 0.14, "not as “Phường Quang Trung, Tỉnh Thanh Hóa”"),
        ("Nguyễn Nghiêm, Quảng Ngãi, Quảng Ngãi", 0.08, "not as “Xã Nguyễn Nghiêm"),
        ("Xã Hoài Đức, Xã Đông Anh, Hà Nội", 0.08, "not as “Xã Hoài Đức"),
        ("TT. Đông Anh, Hà Nội", 0.08, "read as “Xã Đông Anh"),
        ("Phường Bến Thành", 0.06, "read as “Phường Bến Thành, Thành phố Hồ Chí Minh”"),
        ("215 dien bien phu gia dinh hcm", 0.06, "read as “Phường Gia Định"),
    ],
)
def test_a_choice_is_said(place, agR, said):
    assert find_district(place).agR == agR
    assert said in remarks(place)


@pytest.mark.parametrize(
    ("place", "province"),
    [
        ("25 Hai Bà Trưng, Hà Nội", "Hà Nội"),
        ("Số 5, Hai Bà Trưng, Hà Nội", "Hà Nội"),
        ("12 Trần Hưng Đạo, Hà Nội", "Hà Nội"),
        ("Phường Sài Gòn, Hà Nội", "Hà Nội"),
        ("Gia Lâm, Hải Phòng", "Hải Phòng|Hải Dương"),
        ("đường Điện Biên Phủ, TP.HCM", "Hồ Chí Minh|Bình Dương|Vũng Tàu"),
        ("Phường Hiệp Bình Chánh, TP.HCM", "Hồ Chí Minh|Bình Dương|Vũng Tàu"),
        ("đường số 7, TP.HCM", "Hồ Chí Minh|Bình Dương|Vũng Tàu"),
        ("Phường Phú Mỹ, Bình Dương", "Bình Dương"),
        ("Huyện Xuyên Mộc, Vũng Tàu", "Vũng Tàu"),
        ("Xã Bảo Lâm, Lâm Đồng", "Lâm Đồng"),
    ],
)
def test_a_street_or_a_misfit_is_refused_with_places_of_its_province(place, province):
    candidates = refusal(place).candidates
    assert candidates
    assert all(re.search(f"({province})$", each) and find_district(each).agR for each in candidates)


@pytest.mark.parametrize(
    ("place", "first"),
    [
        ("Xã Hoài Đức và xã Đông Anh, Hà Nội", "Xã Hoài Đức"),
        ("các xã Hoài Đức, Bát Tràng & Đông Anh, Hà Nội", "Xã Hoài Đức"),
        ("huyện Thanh Trì, Hà Nội và huyện Văn Giang, Hưng Yên", "Huyện Thanh Trì"),
        ("77 Nguyễn Huệ, TP Huế", "Thành phố Huế, Thừa Thiên"),
        ("Phường Phú Hội, TP. Huế", "Thành phố Huế, Thừa Thiên"),
    ],
)
def test_a_list_of_places_or_a_street_of_hue_is_refused_with_the_likeliest_first(place, first):
    assert refusal(place).candidates[0].startswith(first)


def test_a_former_district_can_be_named_apart():
    assert find_district("P. Hồng Hà, Hà Nội", "long bien").agR == 0.08
    assert find_district("Cầu Giấy, Hà Nội", "Nam Từ Liêm, Hà Nội").agR == 0.12
    assert find_district("xa thanh an, hcm", "Cần Giờ").commune == "Xã Thạnh An"
    assert find_district("TP Hoa Lư", "Ninh Bình").agR == 0.12
    with pytest.raises(InputError, match=r"site\.former_district.*Quận Long Biên"):
        find_district("P. Hồng Hà, Hà Nội", "Hà Đông")


def test_a_commune_borders_what_any_of_its_districts_does():
    names = {each.name for each in find_district("P. Hồng Hà, Hà Nội").neighbours}
    assert {"Quận Long Biên", "Huyện Gia Lâm", "Quận Bắc Từ Liêm"} <= names
    assert find_district("Phường Sài Gòn, TP.HCM").neighbours == find_district("Quận 1").neighbours


def test_the_command_and_the_page_serve_communes():
    assert "former districts:\n  0.10 g  Quận Ba Đình" in show_site("P. Hồng Hà, Hà Nội", "en")
    assert suggest_places("phuong sai g")[0] == "Phường Sài Gòn, Thành phố Hồ Chí Minh"
    assert "Phường Hồng Hà, Quận Long Biên, Thành phố Hà Nội" in suggest_places("12 An Dương, P. Hồng Hà, Hà Nội")


@pytest.mark.slow
@pytest.mark.skipif(not SOURCE.exists(), reason="the source table in ../shared/sites is absent")
def test_the_packaged_communes_agree_with_their_source():
    def value(place):
        try:
            return find_district(place).agR
        except PlaceError as error:
            assert "has no row" in str(error)
            return 0

    values, expected = {}, defaultdict(set)
    for line in csv.DictReader(SOURCE.read_text(encoding="utf-8").splitlines()):
        former = f"{line['former_district']}, {line['former_province']}"
        if former not in values:
            values[former] = value(former)
        expected[f"{line['commune']}, {line['province']}"].add(values[former])
    assert expected.keys() == {each.place for each in COMMUNES}
    # These lie in districts that were merged away before June 2025 and have greater values of their own.
    raised = {bare(each.name) for each in COMMUNES if greatest(each) != max(expected[each.place])}
    assert raised == {"Khe Tre", "Long Quảng", "Nam Đông", "Cát Tiên", "Cát Tiên 2", "Cát Tiên 3"}
