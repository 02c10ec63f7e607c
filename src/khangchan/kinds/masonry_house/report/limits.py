"""The house against clause 9, in its report and its workbook."""

from collections.abc import Iterator, Sequence

from khangchan.assessment.masonry import Measure, effective_height, narrowest_pier
from khangchan.codes.tcvn9386.hazard import Seismicity
from khangchan.kinds.masonry_house.analysis.assessment import AssessedHouse
from khangchan.kinds.masonry_house.analysis.conclusion import place_of
from khangchan.kinds.masonry_house.analysis.limits import CONSTRUCTIONS, RULES, LimitCheck, Limits, mean_accelerations
from khangchan.kinds.masonry_house.report.words import BY_THE_MEAN, PLACE
from khangchan.parts.action.symbols import MEANINGS
from khangchan.parts.masonry.properties import EN_1996_1_1
from khangchan.parts.words import LIMIT, UTILISATION, VALUE, VERDICT, verdict_at_mean
from khangchan.report.conclusion import opening, without_empty_columns
from khangchan.report.document import Block, Calculation, Cell, Column, Paragraph, Section, Sheet, Table, Verdict
from khangchan.text import Text, Words, join
from khangchan.units import G

_TITLE = Text("Các giới hạn của Điều 9", "The limits of clause 9")
_SEISMICITY: dict[Seismicity, Text] = {
    "very low": Text("động đất rất yếu (a~g~ ≤ 0,04 g)", "very low seismicity (a~g~ ≤ 0.04 g)"),
    "low": Text("động đất yếu (0,04 g < a~g~ ≤ 0,08 g)", "low seismicity (0.04 g < a~g~ ≤ 0.08 g)"),
    "normal": Text("trên mức động đất yếu (a~g~ > 0,08 g)", "more than low seismicity (a~g~ > 0.08 g)"),
}
_SYMBOLS = {
    **{symbol: MEANINGS[symbol] for symbol in ("a~g~", "S", "g")},
    "h~t~": Text("chiều cao tầng", "the storey's height"),
    "h~s~": Text("chiều dày bản sàn phía trên", "the thickness of the slab above"),
    "ρ": Text("hệ số kể đến liên kết ở hai đầu tường", "the factor for the restraint of the wall's ends"),
    "h~ef~": Text("chiều cao hữu hiệu của tường", "the wall's effective height"),
    "t~ef~": Text("chiều dày hữu hiệu, lấy bằng chiều dày tường", "the effective thickness, taken as the wall's"),
    "L": Text(
        "chiều dài mảng tường, đo giữa các lỗ mở hoặc tới mặt ngoài của góc nhà",
        "the pier's length, between openings or to a corner's outer face",
    ),
    "h": Text("chiều cao của lỗ mở cao nhất liền kề mảng tường", "the height of the taller opening beside the pier"),
}
_RESTRAINT = Text(
    "ρ = 0,75 nếu cả hai đầu tường là sàn bê tông hoặc móng, nếu không thì ρ = 1 (EN 1996-1-1, 5.5.1.2). Không kể tác "
    "dụng giữ của tường ngang.",
    "ρ is 0.75 where both ends meet a concrete floor or the foundation, and otherwise 1 (EN 1996-1-1, 5.5.1.2). The "
    "restraint of cross walls is left out.",
)
_NORMALISED = Text(
    "Cường độ trung bình của gạch được dùng thay cho cường độ chuẩn hóa theo EN 772-1.",
    "The bricks' mean strength stands for the normalised one of EN 772-1.",
)


def limit_section(house: AssessedHouse) -> Section:
    worst = worst_by_rule(house.limits)
    blocks: list[Block] = [Paragraph(_applicable(house))]
    if worst:
        blocks.append(_table(Text("Trị bất lợi nhất theo từng giới hạn", "The worst value under each limit"), worst))
    blocks += (step for alike in worst for step in _working(house, alike[0]))
    return Section(Text("Kiểm tra các giới hạn của Điều 9", "Check of the limits of clause 9"), blocks, None, _SYMBOLS)


def limit_sheets(limits: Limits) -> list[Sheet]:
    return [Sheet(_TITLE, _table(_TITLE, [[each] for each in limits.checks]))] if limits.checks else []


def worst_by_rule(limits: Limits) -> list[list[LimitCheck]]:
    """For each rule, the places that share its worst value: walls in the same storeys as the first of them."""
    found = []
    for rule in RULES:
        checks = [each for each in limits.checks if each.rule == rule]
        most = max((each.utilisation for each in checks), default=0.0)
        by_wall: dict[str | None, list[LimitCheck]] = {}
        for each in (each for each in checks if each.utilisation == most):
            by_wall.setdefault(each.wall, []).append(each)
        storeys = [[each.storey for each in own] for own in by_wall.values()]
        if alike := [c for own, its in zip(by_wall.values(), storeys, strict=True) if its == storeys[0] for c in own]:
            found.append(alike)
    return found


def written(check: LimitCheck, value: float) -> Text:
    words = RULES[check.rule]
    return Text(f"{{x:{words.number_format}}} {words.unit}".rstrip(), x=words.scale * value)


def limit_words(check: LimitCheck) -> Text:
    words = RULES[check.rule]
    return Text(f"{words.sign} {{x:g}} {words.unit}".rstrip(), x=words.scale * check.limit)


def limit_verdict(check: LimitCheck) -> Verdict:
    return verdict_at_mean(_at_code(check) <= 1, check.passes)


def deciding_mean(check: LimitCheck) -> float | None:
    return check.mean if not check.passes and check.utilisation > _at_code(check) else None


def _at_code(check: LimitCheck) -> float:
    return Measure(check.rule, check.value, check.limit).utilisation


def _applicable(house: AssessedHouse) -> Text:
    limits = house.limits
    kind = Text(
        "Nhà được kiểm tra theo các yêu cầu cho kết cấu {kind} (9.3(1)).",
        "The house is checked as {kind} (9.3(1)).",
        kind=CONSTRUCTIONS[limits.construction],
    )
    if house.site is None or limits.seismicity is None:
        unknown = Text(
            "Chưa có tác động động đất, nên chỉ kiểm tra các giới hạn áp dụng cho trường hợp động đất yếu.",
            "With no seismic action, only the limits for low seismicity are applied.",
        )
        return join([kind, unknown], " ")
    demand = house.site.assessment
    site = Text(
        "Với a~g~ = {ag:.4f} g, địa điểm thuộc trường hợp {level} theo 3.2.1.",
        "With a~g~ = {ag:.4f} g, the site has {level} by 3.2.1.",
        ag=float(demand.action.code().ag) / G,
        level=_SEISMICITY[demand.action.seismicity],
    )
    sentences = [kind, site]
    if house.raised_by_the_mean:
        sentences.append(
            Text(
                "Tuy nhiên, khi xét độ bất định của tác động động đất, a~g~ trung bình là {ag:.4f} g, thuộc trường hợp "
                "{level}. Các giới hạn dưới đây lấy theo trường hợp bất lợi hơn này.",
                "But with the action's uncertainty the mean a~g~ is {ag:.4f} g, which is {level}. The limits below are "
                "those of this worse case.",
                ag=mean_accelerations(demand)[0] / G,
                level=_SEISMICITY[limits.seismicity],
            )
        )
    return join(sentences, " ")


def _table(caption: Text, groups: Sequence[Sequence[LimitCheck]]) -> Table:
    headings = (Text("Yêu cầu", "Rule"), Text("Điều", "Clause"), PLACE, VALUE, Text("Trung bình", "Mean"), LIMIT)
    columns = [*map(Column, headings), Column(UTILISATION, number_format=".2f"), Column(VERDICT)]
    rows: list[list[Cell]] = []
    for group in groups:
        check, words, mean = group[0], RULES[group[0].rule], deciding_mean(group[0])
        values = written(check, check.value), None if mean is None else written(check, mean), limit_words(check)
        usage = _at_code(check) if mean is None else check.utilisation
        rows.append([opening(words.name), words.clause, opening(place_of(group)), *values, usage, limit_verdict(check)])
    notes = [_NORMALISED] * any(group[0].rule == "brick" for group in groups)
    notes += [BY_THE_MEAN] * any(deciding_mean(group[0]) is not None for group in groups)
    return without_empty_columns(Table(caption, columns, rows, join(notes, " ") if notes else ""))


def _working(house: AssessedHouse, check: LimitCheck) -> Iterator[Block]:
    """Of the rules whose value is not simply read off the inputs."""
    built, words, storey = house.model.house, RULES[check.rule], (check.storey or 1) - 1
    title = join([opening(words.name), *([place_of([check])] if check.wall else [])], ": ")
    wall = next((each for each in built.walls_in(storey) if each.name == check.wall), None)
    broken = {"≤": ">", "≥": "<"}[words.sign]
    shown = {"x": words.scale * check.value, "limit": words.scale * check.limit}
    result = Text(f"{{x:{words.number_format}}}", **shown), words.sign if _at_code(check) <= 1 else broken
    shown_with = {**shown, "x": result[0], "sign": result[1]}
    note: Words = ""
    if check.rule == "acceleration" and house.site:
        code = house.site.assessment.action.code()
        formula = Text("a~g~·S/g ≤ {limit:g}", **shown)
        numbers = Text("{ag:.4f}·{S} = {x} {sign} {limit:g}", ag=float(code.ag) / G, S=float(code.S), **shown_with)
    elif check.rule == "slenderness" and wall:
        height, slab, effective = (
            float(built.heights[storey]),
            built.floors[storey].slab,
            effective_height(built, storey),
        )
        formula, note = Text("h~ef~ = ρ·(h~t~ − h~s~); h~ef~/t~ef~ ≤ {limit:g}", **shown), _RESTRAINT
        sizes = {"rho": round(effective / (height - slab), 6), "h": height, "s": slab, "ef": effective}
        numbers = Text(
            "h~ef~ = {rho}·({h} − {s}) = {ef} m; h~ef~/t~ef~ = {ef}/{t} = {x} {sign} {limit:g}",
            t=wall.thickness,
            **sizes,
            **shown_with,
        )
        yield EN_1996_1_1
    elif check.rule == "pier" and wall and (pier := narrowest_pier(wall, built.walls_in(storey), storey)):
        formula = Text("L/h ≥ {limit:g}", **shown)
        numbers = Text("L/h = {L}/{h} = {x} {sign} {limit:g}", L=pier[0], h=pier[1], **shown_with)
    else:
        return
    yield Calculation(title, formula, numbers, words.clause, limit_verdict(check), note)
