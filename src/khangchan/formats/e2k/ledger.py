"""The account of what was left out of a model, and of what was assumed."""

from collections.abc import Iterable

from khangchan.formats.e2k.document import Line, Quoted
from khangchan.formats.e2k.effects import UNKNOWN
from khangchan.formats.e2k.imported import LeftOut, Shortfall
from khangchan.formats.e2k.keywords import HARMLESS_ATTRIBUTES, HARMLESS_RECORDS, HARMLESS_SECTIONS, meaning
from khangchan.formats.e2k.records import Record, Records, refusal, shown
from khangchan.text import Text, first_few

EXAMPLES = 5
LIMIT_KINDS = 200
_TWICE = Text("ETABS cũng lấy giá trị cuối.", "ETABS takes the last one too.")


class Ledger:
    def __init__(self) -> None:
        self._entries: dict[Shortfall, dict[str, None]] = {}
        self.notes: list[Text] = []
        self.warnings: list[Text] = []

    def leave_out(self, shortfall: Shortfall, example: str) -> None:
        self._entries.setdefault(shortfall, {})[example] = None

    def close(self, record: Record) -> None:
        """Enter every attribute of a record that was neither read nor is known to be harmless."""
        kind = record.line.keyword
        harmless = HARMLESS_ATTRIBUTES.get(kind)
        for key, values in record.values.items():
            if key in record.listed:
                continue
            if key in record.read:
                if len(values) > 1 and len({value.upper() for value, _ in values}) > 1:
                    vi, en = "{key} có nhiều giá trị (lấy giá trị cuối)", "{key} given twice (the last value is taken)"
                    self.leave_out(Shortfall(Text(vi, en, key=key), _TWICE), record.name or kind)
            elif not (harmless and harmless.fullmatch(key)):
                unread = Text("Thuộc tính {key} của {kind}", "The attribute {key} of {kind}", key=shown(key), kind=kind)
                self.leave_out(meaning(key) or Shortfall(unread, UNKNOWN), record.name or kind)
                self._check_size(record.line)

    def close_file(self, records: Records) -> None:
        """Enter every kind of record that nothing asked for."""
        for section in records.document.sections:
            for line in section.lines:
                keyword = line.keyword
                if keyword in records.taken or HARMLESS_RECORDS.fullmatch(keyword[:60]):
                    continue
                if not HARMLESS_SECTIONS.fullmatch(section.title[:100]):
                    unread = Text("Các dòng {key}", "{key} lines", key=shown(keyword))
                    example = " ".join(word for word in line.words[1:3] if isinstance(word, Quoted)) or str(line.number)
                    self.leave_out(meaning(keyword) or Shortfall(unread, UNKNOWN), example)
                    self._check_size(line)

    def left_out(self, *, slight: bool = False) -> tuple[LeftOut, ...]:
        return tuple(
            LeftOut(each.what, len(examples), tuple(map(shown, list(examples)[:EXAMPLES])), each.effect)
            for each, examples in self._entries.items()
            if each.slight == slight
        )

    def _check_size(self, line: Line) -> None:
        if len(self._entries) > LIMIT_KINDS:
            vi, en = (
                "Tệp có hơn {n} loại từ khóa không nhận biết được.",
                "The file has more than {n} kinds of unknown keyword.",
            )
            raise refusal(line, Text(vi, en, n=LIMIT_KINDS))


def listed(names: Iterable[str], most: int = 12) -> str:
    return ", ".join(first_few(map(shown, names), most))
