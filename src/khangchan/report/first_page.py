"""What stands under the conclusion on the first page, cut until it is one page. The last chapter has all of it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from khangchan.assessment.conclusion import Conclusion
from khangchan.assessment.outlook import Outlook
from khangchan.report.arranging import CHAPTERS, walk
from khangchan.report.conclusion import NOT_CHECKED, OUTLOOK, WARNINGS, left_out, reason_line, worst
from khangchan.report.document import Block, Bullets, Document, Paragraph, Section
from khangchan.report.word import first_page_fits
from khangchan.text import Language, Text, Words, join

_MOST_REASONS = 5
_REASONS = Text("Các lý do chính", "The main reasons")


def with_first_page(
    document: Document, conclusion: Conclusion | None, outlook: Outlook | None, language: Language
) -> Document:
    """`document.summary` holds the kind's own figures, which are never cut."""
    statements = outlook.statements if outlook else ()
    for reasons, stated, scope in _ever_shorter(len(statements)):
        shown = worst(conclusion.reasons, reasons) if conclusion else []
        # A pass must not be signed without what it leaves out.
        caveat = scope and conclusion is not None and conclusion.status == "pass" and bool(conclusion.not_checked)
        blocks: list[Block] = [Section(_REASONS, [Bullets([reason_line(each) for each in shown])])] if shown else []
        blocks += document.summary
        if stated:
            blocks.append(Section(OUTLOOK, [Bullets(statements[:stated])]))
        if conclusion and caveat:
            blocks.append(Paragraph(left_out(conclusion)))
        counts = (
            len(conclusion.reasons) - len(shown) if conclusion else 0,
            len(statements) - stated,
            _listed(document, WARNINGS),
            0 if caveat else _listed(document, NOT_CHECKED),
        )
        fitted = replace(document, summary=[*blocks, *_pointer(counts)])
        if first_page_fits(fitted, language):
            break
    return fitted


def _ever_shorter(statements: int) -> Iterator[tuple[int, int, bool]]:
    """How many reasons and statements to show, and whether to name what was not checked."""
    for reasons in range(_MOST_REASONS, 1, -1):
        yield reasons, statements, True
    for stated in range(statements, -1, -1):
        yield 2 if stated == statements else 1, stated, False
    yield 0, 0, False


def _listed(document: Document, heading: Text) -> int:
    """How many items the last chapter lists under that heading."""
    closing = walk(each for each in document.sections if each.part == "conclusion")
    sections = [each for each in closing if isinstance(each, Section) and each.heading == heading]
    return sum(len(each.items) for each in walk(sections) if isinstance(each, Bullets))


def _pointer(counts: Sequence[int]) -> list[Block]:
    names = (
        ("lý do khác", "more reason", "more reasons"),
        ("nhận định khác về hư hỏng", "more statement on damage", "more statements on damage"),
        ("cảnh báo", "warning", "warnings"),
        ("nội dung không kiểm tra", "matter not checked", "matters not checked"),
    )
    parts: list[Words] = [
        Text(f"{{n}} {vi}", f"{{n}} {one if count == 1 else many}", n=count)
        for count, (vi, one, many) in zip(counts, names, strict=True)
        if count
    ]
    if not parts:
        return []
    listed = Text("{a} và {b}", "{a} and {b}", a=join(parts[:-1], ", "), b=parts[-1]) if parts[1:] else parts[0]
    vi, en = "Cần đọc thêm {listed} ở chương “{chapter}”.", "Read also {listed}, in “{chapter}”."
    return [Paragraph(Text(vi, en, listed=listed, chapter=CHAPTERS["conclusion"]))]
