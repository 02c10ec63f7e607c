import codecs
import unicodedata
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from khangchan.errors import InputError
from khangchan.formats.decoding import decode, read_decoded, read_text

STUDY = 'title = "Trường tiểu học Nguyễn Huệ, Quận Ba Đình"\nload = "2 kN/m²"\n'
ETABS = Path(__file__).parents[3] / "shared" / "etabs"


def as_windows_1258(text):
    """The page holds the vowels whole and, for the most part, the tones as combining marks."""
    tones = "\u0300\u0301\u0303\u0309\u0323"
    written = ""
    for letter in text:
        parts = unicodedata.normalize("NFD", letter)
        vowel = unicodedata.normalize("NFC", "".join(part for part in parts if part not in tones))
        written += letter if letter.encode("cp1258", "ignore") else vowel + "".join(p for p in parts if p in tones)
    return written.encode("cp1258")


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_unicode_however_saved(tmp_path, form, encoding, mark, newline):
    path = tmp_path / "nhà.toml"
    path.write_bytes((mark + unicodedata.normalize(form, STUDY).replace("\n", newline)).encode(encoding))
    assert read_text(path) == STUDY


@pytest.mark.parametrize(
    "text", [STUDY, "Hà Nội", "Gia Lâm", "Đà Nẵng", "ĐIỆN BIÊN PHỦ", "Đắk Lắk", "Sơn La", "Trụ sở HĐND", "Cột 300×500"]
)
def test_windows_1258(text):
    decoded = decode(as_windows_1258(text))
    assert (decoded.text, decoded.doubt) == (text, None)


@pytest.mark.parametrize(
    "text", ["São João", "São Paulo", "Bâtiment élevé à Genève", "Stütze 20°", "Niccolò’s “frame”", "kN/m²"]
)
def test_windows_1252(text):
    decoded = decode(text.encode("cp1252"))
    assert (decoded.text, decoded.doubt) == (text, None)


@pytest.mark.parametrize(
    ("text", "page"),
    [
        ("Расчёт железобетонного каркаса здания на сейсмическое воздействие по спектру ответа", "cp1251"),
        ("Колонна", "cp1251"),
        ("Υπολογισμός κτιρίου", "cp1253"),
        ("钢筋混凝土框架结构的抗震计算", "gbk"),
        ("saved 下午 10:52", "cp950"),
        ("Ściana żelbetowa, słup", "cp1250"),
        ("Výpočet stěny", "cp1250"),
    ],
)
def test_other_pages_are_right_or_in_doubt(text, page):
    decoded = decode(f"b = 0.3 # {text}\n".encode(page))
    assert decoded.text.startswith("b = 0.3 # ")
    assert decoded.doubt is not None or text in decoded.text


@pytest.mark.parametrize(
    "data", [b"Qu\xcbn Ba \xa7\xd7nh, H\xb5 N\xe9i", b"Qua\xe4n Ba \xd1\xecnh, Ha\xf8 No\xe4i"], ids=["TCVN3", "VNI"]
)
def test_a_guess_is_refused_or_comes_with_its_doubt(tmp_path, data):
    path = tmp_path / "old.toml"
    path.write_bytes(data)
    assert read_decoded(path).doubt is not None
    with pytest.raises(InputError, match=r"old\.toml.*UTF-8"):
        read_text(path)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (STUDY.encode() + b"# caf\xe9\n", "line 3"),
        (codecs.BOM_UTF16_LE + STUDY.encode("utf-16-le")[:-1], "damaged"),
        (b"PK\x03\x04\x14\x00\x06\x00", "not a text file"),
        (bytes(100), "not a text file"),
        (b"x" * 1001, "over the limit"),
    ],
)
def test_refusals_name_the_file(tmp_path, data, message):
    (tmp_path / "bad.txt").write_bytes(data)
    with pytest.raises(InputError, match=rf"bad\.txt.*{message}"):
        read_text(tmp_path / "bad.txt", limit_bytes=1000)


def test_folders_and_missing_files(tmp_path):
    with pytest.raises(InputError, match="folder"):
        read_text(tmp_path)
    with pytest.raises(InputError, match=r"absent\.toml.*no such file"):
        read_text(tmp_path / "absent.toml")


@settings(derandomize=True, deadline=None, database=None)
@given(st.lists(st.integers(32, 255), max_size=40).map(bytes))
def test_any_bytes_give_text_or_a_refusal(data):
    try:
        assert decode(b"x = 1\n" + data).text.startswith("x = 1\n")
    except InputError as error:
        assert error.mend is not None


@pytest.mark.skipif(not ETABS.is_dir(), reason="the ETABS files are kept outside the repository")
def test_files_written_by_etabs():
    texts = [read_decoded(path).text for path in ETABS.glob("*.e2k")]
    assert texts
    assert all("$ END OF MODEL FILE" in text for text in texts)


def test_a_folder_is_not_called_missing(tmp_path):
    with pytest.raises(InputError, match="a folder or a device"):
        read_text(tmp_path)
