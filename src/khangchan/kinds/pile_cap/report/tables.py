"""The tables of a `pile-cap` study's checks."""

from khangchan.components.pile_cap.assessment import checks
from khangchan.components.pile_cap.cap import SIDES, Edition
from khangchan.components.pile_cap.trials import PASS_LIMIT, Governing
from khangchan.kinds.pile_cap.report.contours import contour_form
from khangchan.kinds.pile_cap.report.words import (
    ALL_CHECKS,
    CHECKS,
    CM2,
    GREATEST,
    LEAST,
    LEAST_DEPTH,
    STEEL,
    at_joint,
    combination,
    unit,
)
from khangchan.kinds.pile_cap.results import CapResults, Check, CheckedCap, PileCapResults
from khangchan.parts.words import ANY_CHECK, CHECK, UNIT, UTILISATION, VERDICT, verdict_at_mean
from khangchan.report.document import Cell, Column, Table, Verdict
from khangchan.text import Text, Words, join

ROWS_PRINTED = 60
COMBINATION = Column(Text("Tổ hợp", "Combination"))
FAILING = Text("Xác suất không đạt", "Probability of failing")
_DEMAND, _CAPACITY = Text("Nội lực", "Demand"), Text("Khả năng chịu lực", "Capacity")
_FORCES = [Column(_DEMAND, "", ".0f"), Column(_CAPACITY, "", ".0f"), Column(UNIT)]
_USE, _VERDICT = Column(UTILISATION, number_format=".3f"), Column(VERDICT)
_MEAN = Column(Text("Hệ số sử dụng trung bình", "Mean utilisation"), number_format=".3f")
_JOINT = Column(Text("Nút", "Joint"))
_BRIEF = [_JOINT, Column(Text("Loại đài", "Type")), _USE, _VERDICT, Column(LEAST_DEPTH, "m", ".2f")]
_TENSION = Column(Text("Cọc chịu kéo", "Piles in tension"))
_GOVERNING = Text("Trường hợp bất lợi nhất của mỗi kiểm tra", "The governing case of each check")
_EQUIVALENT = Text(
    "Khi chọc thủng theo đường bao tính toán, nội lực là lực tương đương, đã kể ảnh hưởng của mô men.",
    "For punching on a design contour, the demand is an equivalent force, with the moments in it.",
)
_NO_STEEL = Text(
    "Ở phương chưa cho cốt thép, khả năng chịu uốn là của vùng bê tông nén; đài chỉ đạt khi bố trí đủ cốt thép tính "
    "được.",
    "Where no bars are given, the bending capacity is the compression zone's; passing needs the steel below.",
)
_BY_MEAN = Text(
    "Có số liệu bất định, nên đài phải đạt cả với giá trị danh nghĩa lẫn theo hệ số sử dụng trung bình.",
    "Some inputs are uncertain, so the cap must pass both at the code values and by the mean utilisation.",
)


def _made(cap: CapResults) -> dict[str, Check]:
    return {name: check for name in CHECKS if (check := getattr(cap, name))}


def fails_by_mean(cap: CapResults) -> bool:
    judged: list[Check | CapResults] = [cap, *_made(cap).values()]
    return any(not each.passes and each.utilisation <= PASS_LIMIT for each in judged)


def verdict_of(result: Check | CapResults) -> Verdict:
    return verdict_at_mean(result.utilisation <= PASS_LIMIT, result.passes)


def _note(edition: Edition, with_means: bool, lacks_steel: bool = False) -> Text:
    return join([*[_EQUIVALENT] * (edition == 2018), *[_NO_STEEL] * lacks_steel, *[_BY_MEAN] * with_means], " ")


def governing_checks(results: PileCapResults, *, lacks_steel: bool) -> Table:
    """Each check at whichever cap it is worst."""
    caps = results.caps or (results,)
    several, with_means = len(caps) > 1, any(map(fails_by_mean, caps))
    rows: list[list[Cell]] = []
    for name, label in CHECKS.items():
        if made := [(check, cap.joint) for cap in caps if (check := getattr(cap, name))]:
            check, joint = max(made, key=lambda each: (not each[0].passes, each[0].utilisation))
            numbers = [check.demand, check.capacity, unit(name), check.utilisation]
            rows.append(
                [label, *[joint] * several, *numbers, *[check.mean_utilisation] * with_means, verdict_of(check)]
            )
    columns = [Column(CHECK), *[_JOINT] * several, *_FORCES, _USE, *[_MEAN] * with_means, _VERDICT]
    return Table(_GOVERNING, columns, rows, _note(results.edition, with_means, lacks_steel))


def checks_of(cap: CapResults, edition: Edition, *, with_means: bool) -> Table:
    rows: list[list[Cell]] = [
        [
            *(CHECKS[name], combination(check.combination), check.demand, check.capacity, unit(name)),
            *(check.utilisation, *[check.mean_utilisation] * with_means, verdict_of(check)),
        ]
        for name, check in _made(cap).items()
    ]
    if with_means:
        rows.append([ALL_CHECKS, *[None] * 4, cap.utilisation, cap.mean_utilisation, verdict_of(cap)])
    columns = [Column(CHECK), COMBINATION, *_FORCES, _USE, *[_MEAN] * with_means, _VERDICT]
    return Table(_GOVERNING, columns, rows, _note(edition, with_means))


def probabilities(results: PileCapResults) -> Table:
    rows: list[list[Cell]] = [[CHECKS.get(name, ANY_CHECK), p] for name, p in results.failure_probability.items()]
    note = Text(
        "Xác suất là tổng trọng số của các trường hợp đã tính mà có đài không đạt; 0 không có nghĩa là không thể xảy "
        "ra.",
        "The weight of the cases run in which a cap fails; 0 does not mean that it cannot.",
    )
    return Table(FAILING, [Column(CHECK), Column(FAILING, number_format=".1%")], rows, note)


def _place(found: Governing) -> Text:
    terms = found.terms
    where = Text("cọc {n}", "pile {n}", n=terms["pile"]) if terms.get("pile") else Text("cột", "column")
    if "side" in terms:
        where = Text("phía {side}", "side {side}", side=SIDES[int(terms["side"])])
    symbols = {"c": "c", "c1": "c~1~", "c2": "c~2~"}
    lengths = [Text(symbol + "\xa0=\xa0{m:.2f}\xa0m", m=terms[key]) for key, symbol in symbols.items() if key in terms]
    return join([where, *lengths, *([contour_form(found)] if "u" in terms else [])])


def places(checked: CheckedCap, most: int | None = None) -> Table:
    """Each check at each place, under its worst combination; if there are too many, the most utilised."""
    rows: dict[tuple[Cell, ...], float] = {}
    for name, trials in checks(checked.loaded.cap, checked.loaded.loads).items():
        for each in trials.by_place():
            load = combination(checked.loaded.loads.names[each.combination])
            key = CHECKS[name], _place(each), load, each.demand, each.capacity, unit(name), each.utilisation
            rows[key] = each.utilisation
    kept = set(sorted(rows, key=lambda row: -rows[row])[:most])
    columns = [Column(CHECK), Column(Text("Vị trí", "Place")), COMBINATION, *_FORCES, _USE]
    vi, en = "Tổ hợp bất lợi nhất tại từng vị trí{at}", "The worst combination at each place{at}"
    shown = [row for row in rows if row in kept]
    return Table(Text(vi, en, at=at_joint(checked.loaded.joint)), columns, shown, _cut_note(len(kept), len(rows)))


def _cut_note(shown: int, total: int) -> Words:
    vi = "Bảng nêu {a} hàng bất lợi nhất trong {b} hàng."
    return Text(vi, "These are the worst {a} of {b}.", a=shown, b=total) if shown < total else ""


def _brief(cap: CapResults) -> list[Cell]:
    return [cap.joint, cap.type, cap.utilisation, verdict_of(cap), cap.least_depth]


def _pulled(cap: CapResults) -> str:
    return ", ".join(map(str, cap.piles_in_tension))


def caps_in_brief(results: PileCapResults) -> Table:
    caps = sorted(results.caps, key=lambda cap: (cap.passes, -cap.utilisation))[:ROWS_PRINTED]
    columns = [*_BRIEF, Column(GREATEST, "kN", ".0f"), _TENSION, _MEAN]
    rows: list[list[Cell]] = [
        [
            *_brief(cap),
            float(cap.max_reactions.max()),
            _pulled(cap),
            cap.mean_utilisation if fails_by_mean(cap) else None,
        ]
        for cap in caps
    ]
    kept = [at for at in range(len(columns)) if any(row[at] not in (None, "") for row in rows)]
    return Table(
        Text("Các đài, xếp từ bất lợi nhất", "The caps, most utilised first"),
        [columns[at] for at in kept],
        [[row[at] for at in kept] for row in rows],
        _cut_note(len(caps), len(results.caps)),
    )


def caps_in_full(results: PileCapResults) -> Table:
    columns = [*_BRIEF, _TENSION, Column(GREATEST, "kN", ".0f"), Column(LEAST, "kN", ".0f")]
    columns += [Column(label, "cm²", ".1f") for label in STEEL.values()]
    caps = results.caps or (results,)
    made = {name: label for name, label in CHECKS.items() if any(getattr(cap, name) for cap in caps)}
    for name, label in made.items():
        columns += [Column(join([label, part], ": "), unit(name), ".0f") for part in (_DEMAND, _CAPACITY)]
        columns += [Column(label, number_format=".3f"), COMBINATION]
    rows = []
    for cap in caps:
        row = [*_brief(cap), _pulled(cap), float(cap.max_reactions.max()), float(cap.min_reactions.min())]
        row += [None if area is None else CM2 * area for area in vars(cap.steel_needed).values()]
        for each in (getattr(cap, name) for name in made):
            row += [each.demand, each.capacity, each.utilisation, combination(each.combination)] if each else [None] * 4
        rows.append(row)
    return Table(Text("Mọi đài và mọi kiểm tra", "Every cap and every check"), columns, rows)
