"""Phrases that the reports of a building share, whether it was solved or is known by its table of modes."""

from collections.abc import Mapping, Sequence

from khangchan.parts.action import Action
from khangchan.parts.sources import MMC_THESIS
from khangchan.parts.uncertainty.report import inputs_blocks
from khangchan.parts.words import LIMIT, QUANTITY, VALUE, VERDICT
from khangchan.report.document import Block, Cell, Column, Paragraph, Section, Table
from khangchan.text import Hint, Text, Words, first_few, join
from khangchan.uncertainty import Propagation, Uncertain
from khangchan.units import G

_SAME = 1e-6
_MOST_NAMED = 10


def _figure(value: Words | float, number_format: str, unit: str) -> Text:
    return Text(f"{{value:{number_format}}}{{unit}}", value=value, unit=unit and f" {unit}")


def each_way(x: float, y: float, number_format: str, unit: str = "") -> Text:
    """The figures along X and along Y, for a sentence."""
    first, second = (_figure(each, number_format, unit) for each in (x, y))
    if first == second:
        return Text("{both} theo cả X và Y", "{both} along both X and Y", both=first)
    return Text("{x} theo X và {y} theo Y", "{x} along X and {y} along Y", x=first, y=second)


def both_axes(x: Words | float, y: Words | float, number_format: str = "", unit: str = "") -> Text:
    """The same, for one cell."""
    return Text("X: {x}; Y: {y}", x=_figure(x, number_format, unit), y=_figure(y, number_format, unit))


def along_each(symbol: str, meaning: Words) -> dict[str, Text]:
    """The meanings of a symbol for X and for Y, which stand in it for its "{}"."""
    vi, en = "{meaning} theo phương {axis}", "{meaning} along {axis}"
    return {symbol.format(axis): Text(vi, en, meaning=meaning, axis=axis) for axis in "XY"}


def mean_governs(value: Uncertain) -> bool:
    return value.mean > value.code * (1 + _SAME)


def by_mean(*values: Uncertain) -> Words:
    if not any(map(mean_governs, values)):
        return ""
    if all(map(mean_governs, values)):
        return Text(" (trung bình MMC)", " (the MMC mean)")
    return Text(" (theo {axis} là trung bình MMC)", " (along {axis}, the MMC mean)", axis="XY"[mean_governs(values[1])])


def action_row(action: Action) -> tuple[Words, Words]:
    """For the table on the first page."""
    x, y = action.results.q, action.results.q_y
    q = Text("q = {x:.2f}", x=x) if x == y else Text("q~X~ = {x:.2f}; q~Y~ = {y:.2f}", x=x, y=y)
    shaking = Text("a~g~ = {ag:.4g} g", ag=action.results.ag / G)
    if "agR" in action.inputs:
        shaking = Text(
            "a~gR~ = {agR} g; γ~I~ = {importance}", **{name: action.inputs[name].code for name in ("agR", "importance")}
        )
    ground = [Text("nền {ground}", "ground {ground}", ground=action.location.ground)] if action.location else []
    return Text("Tác động động đất, hệ số ứng xử", "Seismic action and behaviour factor"), join([shaking, *ground, q])


def key_figures(rows: Sequence[Sequence[Cell]], note: Words = "") -> Table:
    columns = list(map(Column, (QUANTITY, VALUE, LIMIT, VERDICT)))
    return Table(Text("Các kết quả chính", "The main results"), columns, rows, note)


def uncertain_input_blocks(propagation: Propagation, labels: Mapping[str, Words], action: Action) -> list[Block]:
    """With no second table of them where all are the action's, whose own section has one."""
    listed = propagation.variables.keys() <= action.variables.keys()
    return [each for each in inputs_blocks(propagation, labels) if not (listed and isinstance(each, Table))]


def outside_the_report(warning: Text) -> Hint:
    """For a warning that the report already gives, as a reason of its conclusion or in its working."""
    return Hint(warning.vi, warning.en, **warning.values)


def larger_of_two(uncertain: Sequence[Words]) -> list[Section]:
    """In the body, since the mean may govern and the chapter on uncertainty may be left out."""
    if not uncertain:
        return []
    words = Text(
        "Các số liệu sau được coi là bất định trong một khoảng: {names}. Mỗi kết quả vì vậy có hai giá trị: giá trị "
        "theo TCVN 9386, tính với trị số danh nghĩa của các số liệu, và “trung bình MMC”, là trung bình có trọng số "
        "trên các khoảng đó theo phương pháp Monte Carlo cải tiến. Mọi kiểm tra và nội lực thiết kế dùng giá trị lớn "
        "hơn, nên không bao giờ thấp hơn yêu cầu của TCVN 9386. Các bảng ghi giá trị theo TCVN 9386; nơi nào trung "
        "bình MMC quyết định thì được nói rõ.",
        "These inputs are taken as uncertain within a range: {names}. So each result has two values: the code value, "
        "at the inputs' nominal values, and the “MMC mean”, its weighted mean over those ranges by the improved Monte "
        "Carlo method. Every check and design force takes the larger, and so is never below what TCVN 9386 asks. "
        "Tables give the code value; wherever the MMC mean governs, the report says so.",
        names=join(first_few(uncertain, _MOST_NAMED)),
    )
    heading = Text("Giá trị dùng để kiểm tra và thiết kế", "The values that are checked and designed for")
    return [Section(heading, [Paragraph(words), MMC_THESIS], "basis")]
