"""The members that govern a building's design."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from khangchan.assessment.members.results import Governing
from khangchan.assessment.members.wording import RULES
from khangchan.kinds.building.analysis.design.design import Design
from khangchan.kinds.building.analysis.design.results import ConcludedResults
from khangchan.kinds.building.report.walls.words import CHECKS
from khangchan.parts.building.report import MEMBER_KINDS, WALL
from khangchan.text import Text


class Worst(NamedTuple):
    kind: Text
    found: Governing
    check: Text


def governing(results: ConcludedResults) -> list[tuple[Governing, Text]]:
    """With the name of each one's check: the columns, the beams and then the walls, the worst of each first."""
    of_walls: Mapping[Any, Text] = CHECKS
    return [
        *((each, RULES[each.check].name) for each in (results.members.governing if results.members else ())),
        *((each, of_walls[each.check]) for each in (results.walls.governing if results.walls else ())),
    ]


def governing_by_kind(design: Design) -> list[Worst]:
    frames = design.frames
    upright = frames.spans.upright[frames.governing].tolist() if frames else []
    kinds = [MEMBER_KINDS["column" if each else "beam"] for each in upright]
    found = governing(design.results)
    return [Worst(kind, *each) for kind, each in zip([*kinds, *[WALL] * (len(found) - len(kinds))], found, strict=True)]


def worst_of_each_kind(design: Design) -> list[Worst]:
    worst: dict[Text, Worst] = {}
    for each in governing_by_kind(design):
        worst.setdefault(each.kind, each)
    return list(worst.values())
