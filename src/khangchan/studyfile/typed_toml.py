"""A study file as people type it, made into TOML. Every line keeps its number."""

import re

from khangchan.errors import InputError
from khangchan.text import Text, Words

# Every key that holds a path must be here.
PATH_KEYS = frozenset({"etabs", "etabs_tables", "table", "files", "folder", "catalogue", "file", "studies", "logo"})

_MASK = "\x00"  # stands for each letter of a string; no decoded file holds it
# Text pasted from Word or a web page brings these, which TOML allows only in quotes.
_PLAIN = dict.fromkeys([0xA0, *range(0x2000, 0x200C), 0x202F, 0x205F, 0x2060, 0x3000, 0xFEFF], " ") | {0x2212: "-"}
# Strings are matched closed or not, so that nothing in them is taken for code.
_PIECE = re.compile(
    "|".join(
        (
            r"(?P<comment>#[^\n]*)",
            r'(?P<long>"""(?:[^"\\]|\\[\s\S]|"(?!""))*+"{0,5}' + r"|'''(?:[^']|'(?!''))*+'{0,5})",
            r'(?P<curly>[“”„][^"“”\n]*+["“”]|[‘’][^\'‘’\n]*+[\'‘’]|"[^"”\n]*+”(?![^"\n]*+"))',
            r'(?P<basic>"(?:[^"\\\n]|\\.)*+"?)',
            r"(?P<literal>'[^'\n]*'?)",
            r"""(?P<code>[\s\S][^#"'“”„‘’]*+)""",
        )
    )
)
_QUOTED_PATH = re.compile(r'(?P<basic>"(?!"")[^"”\n]*+")')  # may end in a backslash
_KEY = re.compile(r"(?<![\w-])([\w-]++)\s*+=")
_ESCAPED_PATH = re.compile(r"(?:[^\\]|\\\\|\\u[0-9a-fA-F]{4}|\\U000[0-9a-fA-F]{5})*+")
_BOOLEAN = re.compile(r"(?i)(?<==)[ \t]*+(?:true|false)\b")
_BARE_DATE = re.compile(r"(?i)(\bdate[ \t]*+=[ \t]*+)((?:\d{1,2}[/.-])?\d{1,2}[/-]\d{4}|\d{1,2}\.\d{1,2}\.\d{4})\b")
_LONE_DECIMAL = re.compile(r"=[ \t]*+([-+]?\d++,\d++(?:[eE][-+]?\d++)?)(?=[ \t]*+(?:[,}\n]|$))")
_WITH_COMMA = re.compile(r"[-+]?\d+,\d+(?:[eE][-+]?\d+)?")


class LineError(InputError):
    """A line that cannot be read."""

    def __init__(self, cause: Words, mend: Words | None = None, *, number: int = 1) -> None:
        super().__init__(cause, mend, where=Text("dòng {number}", "line {number}", number=number))
        self.line = self.number = number


def masked_toml(typed: str) -> str:
    """With every string and comment blotted out, letter for letter."""
    return "".join(_masked(kind, text) for kind, text in _pieces(typed, as_typed=True))


def as_toml(typed: str) -> str:
    pieces = _pieces(typed)
    masked = "".join(_masked(kind, text) for kind, text in pieces)
    letters = list("".join(text for _, text in pieces))
    decimals = list(_LONE_DECIMAL.finditer(masked))
    for found in decimals:
        _refuse_two_readings(found[1], masked, found.start(1))
        letters[found.start(1) : found.end(1)] = found[1].replace(",", ".")
    _refuse_decimal_commas_in_lists(masked, suspect=bool(decimals))
    return "".join(letters)


def _pieces(typed: str, *, as_typed: bool = False) -> list[tuple[str, str]]:
    pieces: list[tuple[str, str]] = []
    position, key = 0, ""
    while found := (key in PATH_KEYS and _QUOTED_PATH.match(typed, position)) or _PIECE.match(typed, position):
        kind, text, position = str(found.lastgroup), found[0], found.end()
        if kind == "code":
            text = _BOOLEAN.sub(lambda word: word[0].lower(), text.translate(_PLAIN))
            text = _BARE_DATE.sub(r'\1"\2"', text)
            key = [key, *_KEY.findall(text)][-1].lower()
        elif kind == "curly":
            kind, quote = ("literal", "'") if text[0] in "‘’" else ("basic", '"')
            text = quote + text[1:-1] + quote
        if key in PATH_KEYS and kind in ("basic", "literal"):
            # Doubled backslashes are TOML's own spelling; a single one is never an escape in a path.
            escaped = kind == "basic" and _ESCAPED_PATH.fullmatch(text)
            text = text.replace("\\\\" if escaped else "\\", "/")
        pieces.append((kind, found[0] if as_typed else text))
    return pieces


def _masked(kind: str, text: str) -> str:
    return text if kind == "code" else re.sub(".", " " if kind == "comment" else _MASK, text)


def _line(masked: str, position: int) -> int:
    return masked.count("\n", 0, position) + 1


def _refuse_two_readings(number: str, masked: str, position: int) -> None:
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", number):
        vi = "Dấu phẩy trong {number} có thể là dấu thập phân hoặc dấu hàng nghìn."
        en = "The comma in {number} may be a decimal mark or a thousands separator."
        mend = Text("Viết {a} hoặc {b}.", "Write {a} or {b}.", a=number.replace(",", "."), b=number.replace(",", ""))
        raise LineError(Text(vi, en, number=number), mend, number=_line(masked, position))


def _refuse_decimal_commas_in_lists(masked: str, *, suspect: bool) -> None:
    """TOML would read [3,6, 4,2] as four numbers. `suspect` says that the file has decimal commas elsewhere."""
    open_lists: list[tuple[int, list[str]]] = []
    for found in re.finditer(r"[\[{]|[\]}]|[^\[\]{}]+", masked):
        if found[0] in "[{":
            open_lists.append((found.start(), []))
        elif open_lists and found[0] not in "]}":
            open_lists[-1][1].append(found[0])
        elif open_lists:
            start, parts = open_lists.pop()
            if masked[start] == "[" and (items := _with_decimal_commas(_MASK.join(parts), suspect)):
                raise _list_refusal(items, _line(masked, start))


def _with_decimal_commas(content: str, suspect: bool) -> list[str]:
    """The items as a reader sees them, if some seem to hold a decimal comma."""
    items = [item for item in (each.strip(",") for each in re.split(r"[\s;]+", content)) if item]
    joined = [item for item in items if re.search(r"\d,\d", item)]
    paired = all(_WITH_COMMA.fullmatch(item) for item in joined)
    leading_zero = any(re.search(r",0\d", item) for item in joined)
    return items if joined and (suspect or leading_zero or (paired and len(items) > 1)) else []


def _list_refusal(items: list[str], line: int) -> LineError:
    shown = [re.sub(f"{_MASK}+", "…", item)[:60] for item in items[:12]] + ["…"] * (len(items) > 12)
    decimal = ", ".join(re.sub(r"(?<![\d.])(\d+),(\d+)(?![\d.])", r"\1.\2", item) for item in shown)
    return LineError(
        Text(
            "Không rõ dấu phẩy trong danh sách này là dấu thập phân hay dấu ngăn cách.",
            "It is not clear whether a comma in this list is a decimal mark or separates two items.",
        ),
        Text(
            "Viết [{decimal}] nếu là số thập phân, hoặc [{apart}] nếu là các số riêng.",
            "Write [{decimal}] for decimals, or [{apart}] for separate numbers.",
            decimal=decimal,
            apart=", ".join(item.replace(",", ", ") for item in shown),
        ),
        number=line,
    )
