"""What a `masonry-house` study concludes: from clause 9, and from each pushover at the site."""

from collections.abc import Iterator, Sequence

import numpy as np

from khangchan.assessment.conclusion import Conclusion, Reason, conclude
from khangchan.codes.tcvn9386.masonry import MOST_TIE_BEAM_SPACING
from khangchan.kinds.masonry_house.analysis.assessment import AssessedHouse, SiteDemand
from khangchan.kinds.masonry_house.analysis.limits import CONSTRUCTIONS, RULES, LimitCheck
from khangchan.kinds.masonry_house.analysis.pushes import Pushed
from khangchan.parts.capacity import target_of
from khangchan.parts.capacity.reasons import displacement_reason
from khangchan.parts.words import at_code_and_mean
from khangchan.text import Text, first_few, join, key_hint

_HOUSE = Text("toàn nhà", "the house")
_MOST_NAMED = 8
_ALL_PUSHES = 8
_MORE_WALL = Text(
    "Thêm tường hoặc tăng chiều dày tường theo phương không đạt, thu nhỏ lỗ mở, hoặc gia cường khối xây.",
    "Add or thicken walls along the direction that fails, narrow their openings, or strengthen the masonry.",
)
_BY_THE_MEAN = Text(", ứng với a~g~ trung bình", ", for the mean a~g~")
_OUT_OF_PLANE = Text(
    "phá hoại ngoài mặt phẳng của tường, đầu hồi và tường chắn mái",
    "out-of-plane failure of walls, gables and parapets",
)
_NO_ACTION = Reason(
    "incomplete",
    "action",
    _HOUSE,
    Text(
        "chưa có tác động động đất, nên chưa kiểm tra chuyển vị mục tiêu và các giới hạn phụ thuộc a~g~ của Điều 9.",
        "with no seismic action, the target displacement and clause 9's limits that depend on a~g~ are not checked.",
    ),
    Text(
        "Bổ sung địa điểm hoặc phổ phản ứng{key}.",
        "Give the site or a spectrum{key}.",
        key=key_hint("[site], [spectrum]"),
    ),
)


def conclusion(house: AssessedHouse) -> Conclusion:
    reasons = [*_broken_limits(house), *_missing_strengths(house)]
    reasons += [_NO_ACTION] if house.site is None else _of_pushes(house, house.site)
    reasons += house.out_of_plane.reasons if house.out_of_plane else ()
    return conclude(reasons, _not_checked(house))


def place_of(checks: Sequence[LimitCheck]) -> Text:
    if checks[0].wall is None:
        return _HOUSE
    walls = first_few(dict.fromkeys(str(each.wall) for each in checks), _MOST_NAMED)
    storeys = sorted({each.storey or 0 for each in checks})
    en = f"wall{'s' * (len(walls) > 1)} {{walls}}, storey{'s' * (len(storeys) > 1)} {{n}}"
    return Text("tường {walls}, tầng {n}", en, walls=join(walls, ", "), n=join(storeys, ", "))


def _broken_limits(house: AssessedHouse) -> Iterator[Reason]:
    """Walls that break a rule by the same amount in the same storeys make one reason."""
    by_wall: dict[tuple[object, ...], list[LimitCheck]] = {}
    for each in (each for each in house.limits.checks if not each.passes):
        by_wall.setdefault((each.rule, each.utilisation, each.wall), []).append(each)
    groups: dict[tuple[object, ...], list[LimitCheck]] = {}
    for key, its in by_wall.items():
        groups.setdefault((*key[:2], *(each.storey for each in its)), []).extend(its)
    for group in groups.values():
        first, words = group[0], RULES[group[0].rule]
        unit, mean = f" {words.unit}".rstrip(), None if first.mean is None else words.scale * first.mean
        finding = Text(
            "{name} là {found}; {kind} cần {sign} {limit:g}{unit}{why} ({clause}).",
            "{name} is {found}; {kind} needs {sign} {limit:g}{unit}{why} ({clause}).",
            name=words.name,
            kind=CONSTRUCTIONS[house.limits.construction],
            found=at_code_and_mean(words.scale * first.value, mean, words.number_format, unit),
            sign=words.sign,
            limit=words.scale * first.limit,
            unit=unit,
            why=_BY_THE_MEAN if house.raised_by_the_mean and first.rule != "acceleration" else "",
            clause=words.clause,
        )
        # No change to the walls mends a site that is too strong for them, so it ranks as a rule broken outright.
        utilisation = None if first.rule == "acceleration" else first.utilisation
        yield Reason("fail", f"masonry_{first.rule}", place_of(group), finding, words.mend, utilisation)


def _missing_strengths(house: AssessedHouse) -> Iterator[Reason]:
    for key in ("brick", "mortar") if house.limits.seismicity == "normal" else ():
        if getattr(house.study.masonry, key) is None:
            finding = Text(
                "chưa có số liệu về {name} ({clause}).", "the {name} is not given ({clause}).", **vars(RULES[key])
            )
            mend = Text(
                "Bổ sung {name}{key}.", "Give the {name}{key}.", name=RULES[key].name, key=key_hint(f"masonry.{key}")
            )
            yield Reason("incomplete", f"masonry_{key}", _HOUSE, finding, mend)


def _of_pushes(house: AssessedHouse, site: SiteDemand) -> Iterator[Reason]:
    limit = Text("trạng thái “{name}”", "the state “{name}”", name=house.limit_names[-1])
    for pushed in house.pushes:
        code, mean = usage_of(house, site, pushed)
        reached = pushed.collapses
        if reason := displacement_reason(pushed.label, code, mean, limit=limit, reached=reached, mend=_MORE_WALL):
            yield reason


def usage_of(house: AssessedHouse, site: SiteDemand, pushed: Pushed) -> tuple[float, float | None]:
    """The target over the collapse: at the code values, and its mean over spectra and sampled houses."""
    propagation = site.assessment.propagation
    code = float(site.targets[pushed.case].Sd / pushed.collapse)
    if not propagation.variables:
        return code, None
    spectra = site.assessment.action.parameters(propagation.points)
    houses = house.reruns.pushes.get(pushed.case, [pushed]) if house.reruns else [pushed]
    means = [np.sum(propagation.weights * target_of(each.capacity, spectra).Sd) / each.collapse for each in houses]
    return code, float(np.mean(means))


def _unchecked_ties(house: AssessedHouse) -> Text:
    if house.limits.construction == "confined":
        return Text(
            "cốt đai, neo, nối và loại thép của giằng và trụ, và độ cứng của sàn (9.5.1, 9.5.3)",
            "the ties' hoops, anchorage, laps and class of steel, and the floors' stiffness (9.5.1, 9.5.3)",
        )
    return Text(
        "sự liên tục của giằng tường, liên kết sàn với tường và độ cứng của sàn (9.5.1, 9.5.2)",
        "that ring beams run all round, the ties of floors to walls and the floors' stiffness (9.5.1, 9.5.2)",
    )


def _not_checked(house: AssessedHouse) -> Iterator[Text]:
    yield from house.out_of_plane.not_checked if house.out_of_plane else [_OUT_OF_PLANE]
    yield Text(
        "khả năng chịu lực thiết kế của từng tường theo EN 1996-1-1 (9.6)",
        "each wall's design resistance to EN 1996-1-1 (9.6)",
    )
    if house.limits.seismicity == "very low":
        yield Text(
            "các giới hạn của Điều 9, không bắt buộc khi động đất rất yếu (3.2.1(5))",
            "the limits of clause 9, which very low seismicity waives (3.2.1(5))",
        )
    else:
        yield _unchecked_ties(house)
        if house.limits.construction == "unreinforced" and len(
            tall := np.flatnonzero(house.model.house.heights > MOST_TIE_BEAM_SPACING) + 1
        ):
            yield Text(
                "giằng trung gian cần có ở tầng {storeys}, cao hơn {most:g} m (9.5.2(1))",
                "the intermediate ring beam needed in storey {storeys}, which is over {most:g} m high (9.5.2(1))",
                storeys=join(tall.tolist(), ", "),
                most=MOST_TIE_BEAM_SPACING,
            )
        yield Text(
            "độ đặc chắc và cường độ theo phương ngang của viên xây (9.2)",
            "the units' robustness and sideways strength (9.2)",
        )
    if left := _ALL_PUSHES - len(house.pushes):
        yield Text("{n} trong 8 trường hợp đẩy dần", "{n} of the 8 pushovers", n=left)
    yield Text("móng", "foundations")
