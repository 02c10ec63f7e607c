"""Reading a text file however it was saved, without ever passing off a guess as a fact."""

import codecs
import re
import stat
import unicodedata
from dataclasses import dataclass
from pathlib import Path

from khangchan.errors import InputError, located
from khangchan.text import Text

LIMIT_BYTES = 64_000_000

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_WINDOWS_PAGES = ["cp1250", "cp1251", "cp1252", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "cp1258", "cp874"]
_EAST_ASIAN_PAGES = ["cp932", "gb18030", "cp949", "cp950"]
_SAMPLE_BYTES = 20_000
_CONTROL_BYTE = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_CONTROL = re.compile(_CONTROL_BYTE.pattern.decode())
_LONE_NUL = re.compile(rb"(?<!\0)\0(?=[\r\n])")  # the end of a C string, as in ETABS's log; a run of them is damage
_VIETNAMESE_IN_UTF8 = re.compile(rb"\xe1[\xba\xbb][\x80-\xbf]")
_WORD = re.compile(r"[A-Za-zÀ-ÖØ-öø-ɏ\u0300-\u036f]+")
_TONE = re.compile("(?<=[aeiouy\u0302\u0306\u031b])[\u0300\u0301\u0303\u0309\u0323]")
# Without its tone, with the endings of highland names such as Đắk; or an abbreviation such as HĐND.
_SYLLABLE = re.compile(
    "[bcdđghjklmnpqrstvx]{0,3}(?:[aâeêioôơuưy]{1,3}|o?ă(?=.))(?:ch|ng|nh|[chklmnprt])?|[a-z]*đ[a-zđ]*"
)
# Letters of other pages show up as rare signs, or as signs inside words.
_STRAY_SIGNS = re.compile(r"[\ufffd¡-¢¤-¦¨ª¬¯¶¸¹]|[A-Za-z][£§©µ]|[A-Za-z][±-³¼-¿÷][a-z]|[§®][^\s\d]")
_NOT_WESTERN = re.compile("[À-ÿ]{3}|[a-z][À-ÖØ-Ý]|[ìò][a-z]|[ÐðÞþÝýŠšŽžŒ]")
_SAVE_AS_UTF8 = Text(
    "Hãy lưu lại tệp với bảng mã UTF-8 (Notepad: Save As, Encoding: UTF-8).",
    "Save it again as UTF-8 (in Notepad: Save As, Encoding: UTF-8).",
)


@dataclass(frozen=True)
class Decoded:
    text: str  # in NFC, with "\n" ending each line
    encoding: str
    doubt: Text | None = None  # given when the encoding is a guess; it belongs among the run's warnings


def read_text(path: str | Path, *, limit_bytes: int = LIMIT_BYTES) -> str:
    """The text of a file. One whose encoding can only be guessed is refused."""
    decoded = read_decoded(path, limit_bytes=limit_bytes)
    if decoded.doubt is not None:
        cause = Text("Không xác định được bảng mã của tệp.", "The file's encoding cannot be told.")
        raise InputError(cause, _SAVE_AS_UTF8, file=str(path))
    return decoded.text


def read_decoded(path: str | Path, *, limit_bytes: int = LIMIT_BYTES) -> Decoded:
    """For files that other programs write in their computer's code page: a guess is returned with its doubt."""
    with located(file=str(path)):
        return decode(read_bytes(path, limit_bytes=limit_bytes))


def read_bytes(path: str | Path, *, limit_bytes: int = LIMIT_BYTES) -> bytes:
    check_path = Text("Hãy kiểm tra đường dẫn.", "Check the path.")
    try:
        if not stat.S_ISREG(Path(path).stat().st_mode):
            cause = Text("Đây là thư mục hoặc thiết bị, không phải tệp.", "This is a folder or a device, not a file.")
            raise InputError(cause, check_path, file=str(path))
        with Path(path).open("rb") as file:
            data = file.read(limit_bytes + 1)
    except InputError:  # it is a ValueError too
        raise
    except (FileNotFoundError, NotADirectoryError, ValueError):
        raise InputError(Text("Không tìm thấy tệp.", "There is no such file."), check_path, file=str(path)) from None
    except OSError as error:
        raise InputError(
            Text("Không đọc được tệp ({why}).", "The file cannot be read ({why}).", why=error.strerror),
            Text(
                "Hãy đóng chương trình đang mở tệp và kiểm tra quyền đọc.",
                "Close any program that has it open, and check that you may read it.",
            ),
            file=str(path),
        ) from None
    if len(data) > limit_bytes:
        raise InputError(
            Text("Tệp vượt giới hạn {size} MB.", "The file is over the limit of {size} MB.", size=limit_bytes / 1e6),
            Text("Hãy kiểm tra xem có đúng tệp không.", "Check that it is the file you meant."),
            file=str(path),
        )
    return data


def wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32, if the data is in one of them."""
    encoding = _evident_encoding(data)
    return None if encoding == "utf-8" else encoding


def _evident_encoding(data: bytes) -> str | None:
    return next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked_utf16(data)


def decode(data: bytes) -> Decoded:
    encoding = _evident_encoding(data)
    certain = True
    if encoding is None:
        data = _LONE_NUL.sub(b"", data) if b"\0" in data else data
        if _CONTROL_BYTE.search(data):
            raise _not_text()
        encoding, certain = ("utf-8", True) if _meant_as_utf8(data) else _legacy_page(data)
    text = _decode_strictly(data, encoding)
    if _CONTROL.search(text):
        raise _not_text()
    # DOS programs end a file with Ctrl-Z.
    text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    doubt = Text(
        "Tệp không phải Unicode và được đọc theo bảng mã phỏng đoán {page}: các chữ có dấu trong tên có thể sai.",
        "The file is not Unicode and was read as {page}, a guess: letters outside ASCII in its names may be wrong.",
        page=encoding,
    )
    return Decoded(unicodedata.normalize("NFC", text), encoding, None if certain else doubt)


def _not_text() -> InputError:
    return InputError(
        Text("Đây không phải tệp văn bản.", "This is not a text file."),
        Text("Hãy lưu hoặc xuất tệp dưới dạng văn bản thuần.", "Save or export it as plain text."),
    )


def _decode_strictly(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        cause = Text(
            "Tệp dùng bảng mã {name} nhưng bị hỏng hoặc lẫn bảng mã khác ở đây.",
            "The file is in {name}, but here it is damaged or in another encoding.",
            name=encoding.upper(),
        )
        raise InputError(cause, _SAVE_AS_UTF8, where=Text("dòng {line}", "line {line}", line=line)) from None


def _unmarked_utf16(data: bytes) -> str | None:
    """Digits and Latin letters have a zero high byte, so the zeros fall on one side of the pairs."""
    sample = data[:_SAMPLE_BYTES]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) <= len(sample) / 8 or min(even, odd) > max(even, odd) / 10:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _meant_as_utf8(data: bytes) -> bool:
    """True of damaged UTF-8 too, which any legacy page would turn into nonsense without complaint."""
    text = data.decode("utf-8", "replace")
    faults = text.count("\ufffd") - data.count("\ufffd".encode())
    sound = len(text) - len(text.encode("ascii", "ignore")) - faults
    return faults == 0 or sound >= 2 * faults or _VIETNAMESE_IN_UTF8.search(data) is not None


def _legacy_page(data: bytes) -> tuple[str, bool]:
    """The code page, and whether the evidence for it is firm."""
    telling = b"\n".join(line for line in data.splitlines() if not line.isascii())[:_SAMPLE_BYTES]
    vietnamese, western = (telling.decode(page, "replace") for page in ("cp1258", "cp1252"))
    if _reads_as_vietnamese(vietnamese):
        return "cp1258", True
    if _reads_as_western(western):
        return "cp1252", True

    from charset_normalizer import from_bytes

    # The ASCII bulk of an engineering file says nothing about its code page.
    words = b" ".join(word for word in telling.split()[: _SAMPLE_BYTES // 20] if not word.isascii())
    match = from_bytes(words, cp_isolation=_WINDOWS_PAGES + _EAST_ASIAN_PAGES).best()
    if match is None or "\ufffd" in data.decode(match.encoding, "replace"):
        return "latin-1", False  # loses no byte, so different names stay different
    # Latin pages differ in a few letters only, and the old Vietnamese fonts (TCVN3, VNI) pass for any of them.
    latin = any("Latin" in alphabet and alphabet != "Basic Latin" for alphabet in match.alphabets)
    return match.encoding, not latin and len(words) >= 60 and match.chaos < 0.05 and match.coherence > 0.4


def _accented_words(text: str) -> list[str]:
    return [word for word in _WORD.findall(text) if not word.isascii()]


def _is_syllable(word: str) -> bool:
    toneless = _TONE.sub("", unicodedata.normalize("NFD", word.lower()), count=1)
    return _SYLLABLE.fullmatch(unicodedata.normalize("NFC", toneless)) is not None


def _reads_as_vietnamese(text: str) -> bool:
    words = _accented_words(text)
    return not _STRAY_SIGNS.search(text) and sum(map(_is_syllable, words)) >= 0.85 * len(words)


def _reads_as_western(text: str) -> bool:
    letters = "".join(_accented_words(text))
    mostly_plain = len(letters.encode("ascii", "ignore")) >= 0.6 * len(letters)
    return mostly_plain and not _STRAY_SIGNS.search(text) and not _NOT_WESTERN.search(text)
