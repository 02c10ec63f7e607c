"""The report, workbook and summary of a `pile-cap` study."""

import math
from collections.abc import Iterable, Sequence

from khangchan.components.pile_cap.assessment import DEEPEST
from khangchan.kinds.pile_cap.report import tables
from khangchan.kinds.pile_cap.report.basis import basis, provenance
from khangchan.kinds.pile_cap.report.calculations import calculations
from khangchan.kinds.pile_cap.report.drawings import depth_figure
from khangchan.kinds.pile_cap.report.inputs import cap_inputs, load_source, loads_table
from khangchan.kinds.pile_cap.report.reactions import reaction_blocks, reactions_table
from khangchan.kinds.pile_cap.report.symbols import SYMBOLS
from khangchan.kinds.pile_cap.report.words import CHECKS, CM2, GREATEST, LEAST, PILE, STEEL, in_a_sentence, unit
from khangchan.kinds.pile_cap.results import CapResults, CheckedCap, PileCapResults
from khangchan.kinds.pile_cap.schema import FoundationTable
from khangchan.parts.uncertainty.scalars import Shown
from khangchan.parts.words import CHECK, SUMMARY, UTILISATION, at_code_and_mean
from khangchan.report.document import Bullets, Paragraph, Section, Sheet
from khangchan.text import Text, join

_TYPES_WORKED = 8
_REACTIONS = Text("Phản lực đầu cọc", "Pile reactions")
_DEPTH = Text("Chiều cao nhỏ nhất của đài", "The cap's least depth")

SHOWN = {
    "utilisation": Shown(Text("Hệ số sử dụng lớn nhất", "Greatest utilisation")),
    **{f"{name}.utilisation": Shown(join([UTILISATION, in_a_sentence(label)], ", ")) for name, label in CHECKS.items()},
    "max_reactions": Shown(GREATEST, "kN"),
    "min_reactions": Shown(LEAST, "kN"),
}


def summary(results: PileCapResults) -> list[Text]:
    lines = [_headline(results)]
    for name, label in CHECKS.items():
        if check := getattr(results, name):
            numbers = Text("{demand} / {capacity} {unit} = {utilisation:.2f}", **vars(check), unit=unit(name))
            lines.append(join([label, numbers], ": "))
    lines += [_steel_needed([results]), _least_depth(results.least_depth, results)]
    if results.failure_probability:
        vi, en = "Xác suất không đạt: {p:.1%}", "Probability of failing: {p:.1%}"
        lines.append(Text(vi, en, p=results.failure_probability["any"]))
    return lines


def sections(caps: Sequence[CheckedCap], results: PileCapResults, source: FoundationTable | None) -> list[Section]:
    types = _by_type(caps)
    worked = [its[0] for its in types[:_TYPES_WORKED]]
    in_brief = tables.governing_checks(results, lacks_steel=any(None in each.loaded.cap.steel for each in caps))
    found = [Section(SUMMARY, [in_brief], "summary"), basis(caps, results.edition)]
    if source is None:
        (only,) = caps
        found += [*cap_inputs(only), *_working(only, results)]
    else:
        found += [load_source(source, caps), *(section for each in worked for section in cap_inputs(each))]
        found.append(_foundation(results, len(types)))
        found += [Section(_cap_name(each), _working(each, results)) for each in worked]
    if results.failure_probability:
        found.append(Section(tables.FAILING, [tables.probabilities(results)], "uncertainty"))
    places = [tables.places(each, tables.ROWS_PRINTED) for each in worked]
    return [
        *found,
        Section("", [_findings(types[:_TYPES_WORKED], results)], "conclusion"),
        Section(Text("Kết quả tại từng vị trí kiểm tra", "The results at each place checked"), places, "appendix"),
        provenance(caps),
    ]


def sheets(worst: CheckedCap, results: PileCapResults) -> list[Sheet]:
    found = [
        Sheet(Text("Các đài", "Caps"), tables.caps_in_full(results)),
        Sheet(CHECK, tables.checks_of(results, results.edition, with_means=results.mean_utilisation is not None)),
        Sheet(Text("Vị trí", "Places"), tables.places(worst)),
        Sheet(PILE, reactions_table(worst, ())),
    ]
    if not worst.loaded.loads.given:
        found.append(Sheet(Text("Tải trọng", "Loads"), loads_table(worst, range(len(worst.loaded.loads.names)))))
    if results.failure_probability:
        found.append(Sheet(Text("Xác suất", "Probabilities"), tables.probabilities(results)))
    return found


def _by_type(caps: Sequence[CheckedCap]) -> list[list[CheckedCap]]:
    """Both the types and their caps run from the worst down."""
    types: dict[int, list[CheckedCap]] = {}
    for each in sorted(caps, key=lambda each: -each.severity):
        types.setdefault(id(each.loaded.cap), []).append(each)
    return list(types.values())


def _cap_name(checked: CheckedCap) -> Text:
    results = checked.results
    name = Text("{name} ", name=results.type) if results.type else ""
    return Text("Đài {name}tại nút {joint}", "Cap {name}at joint {joint}", name=name, joint=results.joint)


def _foundation(results: PileCapResults, types: int) -> Section:
    words = Text(
        "Đài tại mỗi nút được kiểm tra với mọi tổ hợp của nút đó. Các chương sau trình bày tính toán của đài bất lợi "
        "nhất trong mỗi loại{few}; kết quả của mọi đài có trong tệp tables.xlsx.",
        "The cap at each joint is checked under every combination of that joint. The next chapters work through the "
        "worst cap of each type{few}; tables.xlsx has the results of every cap.",
        few=Text(", cho {n} loại bất lợi nhất", ", for the {n} worst types", n=_TYPES_WORKED)
        if types > _TYPES_WORKED
        else "",
    )
    heading = Text("Tổng hợp kết quả các đài", "The results of all the caps")
    return Section(heading, [Paragraph(words), tables.caps_in_brief(results)])


def _working(checked: CheckedCap, whole: PileCapResults) -> list[Section]:
    results, by_mean = checked.results, tables.fails_by_mean(checked.results)
    # The first page has a lone cap's checks already.
    overview = [tables.checks_of(results, whole.edition, with_means=by_mean)] if by_mean or results.joint else []
    strength = Text("Kiểm tra khả năng chịu lực của đài", "The cap's resistance")
    steps = calculations(checked)
    return [
        *([] if checked.loaded.loads.given else [Section(_REACTIONS, reaction_blocks(checked), symbols=SYMBOLS)]),
        Section(strength, [*overview, *steps], symbols=SYMBOLS),
        Section(_DEPTH, [Paragraph(_least_depth(results.least_depth, whole)), depth_figure(checked)]),
    ]


def _findings(types: Sequence[Sequence[CheckedCap]], results: PileCapResults) -> Bullets:
    """Over all the caps of a type: the most utilised need not be the one that needs most steel."""
    lines = [_headline(results)]
    for its in types:
        caps = [each.results for each in its]
        reaction = Text(
            "Phản lực đầu cọc từ {low:.0f} đến {high:.0f} kN, chưa kể trọng lượng đài và đất phủ.",
            "The pile reactions run from {low:.0f} to {high:.0f} kN, without the weight of the cap and its fill.",
            low=min(float(cap.min_reactions.min()) for cap in caps),
            high=max(float(cap.max_reactions.max()) for cap in caps),
        )
        found = [reaction, _steel_needed(caps), _least_depth(_most(cap.least_depth for cap in caps), results)]
        vi, en = "Đài{name}, bao của {n} nút. {found}", "Cap{name}, over all its joints ({n}). {found}"
        name = caps[0].type and f" {caps[0].type}"
        lines += [Text(vi, en, name=name, n=len(caps), found=join(found, " "))] if caps[0].joint else found
    return Bullets(lines)


def _most(needs: Iterable[float | None]) -> float | None:
    """None is a need that cannot be met."""
    most = max(math.inf if need is None else need for need in needs)
    return most if most < math.inf else None


def _headline(results: PileCapResults) -> Text:
    if not results.caps:
        mean = results.mean_utilisation if tables.fails_by_mean(results) else None
        found = at_code_and_mean(results.utilisation, mean)
        return Text("Hệ số sử dụng lớn nhất là {u}.", "The greatest utilisation is {u}.", u=found)
    failing = sum(not cap.passes for cap in results.caps)
    return Text(
        "{tally} Bất lợi nhất là đài tại nút {joint}, với hệ số sử dụng {u:.3f}.",
        "{tally} The most utilised is at joint {joint}, with {u:.3f}.",
        tally=Text("{k} trong {n} đài không đạt.", "{k} of {n} caps fail.", k=failing, n=len(results.caps))
        if failing
        else Text("Đã kiểm tra {n} đài, đều đạt.", "All the caps checked pass ({n}).", n=len(results.caps)),
        joint=results.joint,
        u=results.utilisation,
    )


def _steel_needed(caps: Sequence[CapResults]) -> Text:
    areas = {name: _most(getattr(cap.steel_needed, name) for cap in caps) for name in STEEL}
    crushed = Text("không xác định được vì vùng nén không đủ", "is not found, as the compression zone fails")
    parts = [
        join(
            [
                in_a_sentence(STEEL[name]),
                crushed if area is None else Text("cần {a:.1f}\xa0cm²", "{a:.1f} cm²", a=CM2 * area),
            ],
            " ",
        )
        for name, area in areas.items()
        if area != 0
    ]
    if not parts:
        return Text("Không cần cốt thép chịu uốn theo tính toán.", "Bending calls for no steel.")
    return Text("Theo tính toán, {parts}.", "Steel needed: {parts}.", parts=join(parts))


def _least_depth(depth: float | None, whole: PileCapResults) -> Text:
    if depth is None:
        vi = "Không có chiều cao đài nào đến {top} m đạt mọi kiểm tra: cần thay đổi bê tông, cột, cọc hoặc cốt thép."
        return Text(vi, "No depth up to {top} m passes: change the concrete, column, piles or steel.", top=DEEPEST)
    return Text(
        "Chiều cao đài nhỏ nhất đạt mọi kiểm tra{where} là {depth:.2f} m (thử theo bước 50\xa0mm).",
        "Least depth that passes every check{where}: {depth:.2f} m, in steps of 50 mm.",
        where=Text(" với các giá trị danh nghĩa", " at the code values") if whole.uncertain else "",
        depth=depth,
    )
