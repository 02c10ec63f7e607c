"""Each concrete member's bars, from its description and from [reinforcement].

The first of these that gives a value holds: the last entry that picks the member; the bars that its model has chosen;
the table's own; and the provisional pattern of its model.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from khangchan.errors import InputError, located
from khangchan.parts.building.picking import Picker
from khangchan.parts.building.reinforcement.schema import (
    BEAM_KEYS,
    COLUMN_KEYS,
    MEAN_OVER_SPECIFIED,
    STEELS,
    USUAL_STEEL,
    NonlinearBarsTable,
    ReinforcementTable,
    read_bars,
    read_hoops,
)
from khangchan.parts.building.selection import selects_nothing
from khangchan.structures.confinement import Hoops
from khangchan.structures.layout.meshing import Meshed
from khangchan.structures.layout.objects import Line
from khangchan.structures.layout.profiles import Profile, Reinforcement
from khangchan.structures.rc_frame import sections
from khangchan.structures.rc_frame.members import AssumedHoops
from khangchan.structures.rc_frame.sections import Detail
from khangchan.studyfile.schema import given
from khangchan.text import Text, first_few
from khangchan.units import MPA

_READERS = {"bars": read_bars, "top": read_bars, "bottom": read_bars, "span": read_bars, "hoops": read_hoops}
_LEAST_COVER = 0.015
ASSUMED_HOOPS = (0.006, 0.2)  # diameter and spacing


@dataclass(frozen=True)
class Placed:
    details: tuple[Detail | None, ...]  # of each member; None for one that was not asked for
    from_model: tuple[str, ...]  # the members whose bars are those chosen in the model
    provisional: tuple[str, ...]  # the sections whose bars or hoops are only the model's pattern


def place_bars(found: Meshed, wanted: Sequence[bool], table: NonlinearBarsTable, *, tested: bool) -> Placed:
    """The tested model takes a member without hoops; the published one needs them for its core."""
    members = {index: line for index, line in enumerate(found.members) if wanted[index]}
    keys = _picked_keys(found, members, table)
    if table.hoop_fy:
        keys = {index: own | {"hoop_fy": MPA * float(table.hoop_fy)} for index, own in keys.items()}
    from_model = tuple(members[index].name for index, own in keys.items() if own.get("chosen"))
    provisional = [_profile(line).name for index, line in members.items() if _completed(keys[index], line, table)]
    _refuse_missing(members, keys, () if tested else ("hoops",))
    if not tested and any("span" in own for own in keys.values()):
        raise InputError(
            Text(
                "Mô hình đã công bố đặt cốt thép lớp dưới như nhau suốt nhịp.",
                "The published model runs bottom all along a beam.",
            ),
            Text('Hãy bỏ span, hoặc dùng analysis.model = "tested".', 'Remove span, or use analysis.model = "tested".'),
            where="reinforcement",
        )
    details = {index: _detail(line, keys[index]) for index, line in members.items()}
    first = {detail: index for index, detail in reversed(details.items())}
    for index in sorted(first.values()):
        with located(f"reinforcement ({members[index].name})"):
            (sections.concrete_section if tested else sections.reinforced_section)(details[index])
            if details[index].span:
                sections.span_section(details[index])
    return Placed(tuple(map(details.get, range(len(wanted)))), from_model, tuple(dict.fromkeys(provisional)))


def specified_bars(found: Meshed, wanted: Sequence[bool], table: ReinforcementTable) -> list[Reinforcement]:
    """For design: each member's steel with specified strengths, and no bars where neither model nor table chose any."""
    members = {index: line for index, line in enumerate(found.members) if wanted[index]}
    keys = _picked_keys(found, members, table)
    steel = [Reinforcement()] * len(wanted)
    known: dict[tuple[object, ...], Reinforcement] = {}
    for index, line in members.items():
        if (same := (id(_profile(line)), *keys[index].items())) not in known:
            with located(f"reinforcement ({line.name})"):
                known[same] = _specified(line, keys[index], table)
        steel[index] = known[same]
    return steel


def mean_yield(table: ReinforcementTable) -> float | None:
    """Of the table's own bars."""
    fy = table.fy or (table.steel and MEAN_OVER_SPECIFIED * STEELS[table.steel])
    return MPA * float(fy) if fy else None


def mean_strength(profile: Profile) -> float:
    if (fc := profile.material.mean_strength) is None:
        raise InputError(
            Text("Phân tích phi tuyến cần cường độ của bê tông.", "Fibre members need the strength of their concrete."),
            Text("Hãy cho grade, hoặc fc cùng với E.", "Give grade, or fc beside E."),
            where=f"materials.{profile.material.name}.fc",
        )
    return float(fc)


def specified_yield(table: ReinforcementTable) -> float:
    """Of the table's own bars."""
    return round(MPA * table.fy / MEAN_OVER_SPECIFIED) if table.fy else MPA * STEELS[table.steel or USUAL_STEEL]


def _specified(line: Line, chosen: Mapping[str, Any], table: ReinforcementTable) -> Reinforcement:
    keys, profile = dict(chosen), _profile(line)
    _completed(keys, line, table)
    lacking = [key for key in BEAM_KEYS if key not in chosen and chosen.keys() & {*BEAM_KEYS, "span"}]
    if lacking and chosen.get("chosen"):  # ETABS designs the face that has no area
        chosen = {key: value for key, value in chosen.items() if key not in (*BEAM_KEYS, "chosen")}
    elif lacking:
        cause = Text("Dầm có cốt thép nhưng thiếu {key}.", "The beam has bars, but no {key}.", key=lacking[0])
        raise InputError(cause, Text("Hãy cho cả top và bottom, hoặc bỏ hết.", "Give both top and bottom, or none."))
    bars, across = chosen.get("bars"), chosen.get("along_width")
    along_depth = len(bars) // 2 + 2 - across if bars and across else chosen.get("along_depth")
    outline = sections.outline_of(line, profile, float(keys["cover"]))
    along_depth = sections.checked_layout(outline, bars or (), along_depth)
    own_hoops = profile.reinforcement.hoop_fy if "hoop_steel" not in table.model_fields_set else None
    return Reinforcement(
        bars=bars,
        along_depth=along_depth,
        top=chosen.get("top"),
        bottom=chosen.get("bottom"),
        span=chosen.get("span"),
        uneven=profile.reinforcement.uneven and bool(chosen.get("chosen")),
        cover=outline.cover,
        fy=round(keys["fy"] / MEAN_OVER_SPECIFIED) if "fy" in keys else specified_yield(table),
        hoops=chosen.get("hoops"),
        legs=keys["legs"] if "hoops" in chosen else None,
        hoop_fy=own_hoops or round(keys["hoop_fy"] / MEAN_OVER_SPECIFIED),
    )


def _picked_keys(found: Meshed, members: Mapping[int, Line], table: ReinforcementTable) -> dict[int, dict[str, Any]]:
    wanted = np.isin(np.arange(len(found.members)), [*members])
    alike = {(id(_profile(line)), line.kind, line.angle): line for line in members.values()}
    defaults = {key: _defaults(line, table) for key, line in alike.items()}
    keys = {index: dict(defaults[id(_profile(line)), line.kind, line.angle]) for index, line in members.items()}
    for number, entry in enumerate(table.members, 1):
        where = f"reinforcement.members[{number}]"
        changes = given(entry, *COLUMN_KEYS, *BEAM_KEYS, "span", "hoops", "legs", "cover", "fy")
        picked = np.flatnonzero(Picker(found).pick(found.members, entry, where) & wanted).tolist()
        own = {index: _translated(members[index], changes) for index in picked}
        if not any(own.values()):
            raise selects_nothing(where)
        for index, values in own.items():
            keys[index] |= values
    return keys


def _profile(line: Line) -> Profile:
    assert line.section is not None and line.section.profile is not None
    return line.section.profile


def _needed(line: Line) -> tuple[str, ...]:
    return ("bars",) if line.kind == "column" else BEAM_KEYS


def _defaults(line: Line, table: ReinforcementTable) -> dict[str, Any]:
    typed = table.columns if line.kind == "column" else table.beams
    stated = given(typed, *typed.model_fields_set)
    keys = _translated(line, stated | ({"cover": table.cover} if "cover" in table.model_fields_set else {}))
    if fy := mean_yield(table):
        keys["fy"] = fy
    if "hoop_steel" in table.model_fields_set:
        keys["hoop_fy"] = _hoop_yield(table)
    own = _profile(line).reinforcement
    if not own.provisional and any(getattr(own, key) for key in _needed(line)):
        # A mean strength that the user gives was measured, or is uncertain, and so holds for every bar.
        steel = {} if table.fy else _mean(own, "fy")
        keys |= _stated(own, *_needed(line)) | _cover(line) | steel | _hoops(own)
        keys |= {"along_depth": own.along_depth, "along_width": None, "chosen": True}
    return keys


def _hoop_yield(table: ReinforcementTable) -> float:
    return MPA * MEAN_OVER_SPECIFIED * STEELS[table.hoop_steel]


def _translated(line: Line, written: Mapping[str, Any]) -> dict[str, Any]:
    """The study's keys, which go by X and Y, as the member's, which go by its own axes."""
    barred = (*BEAM_KEYS, "span") if line.kind == "column" else COLUMN_KEYS
    keys: dict[str, Any] = {key: value for key, value in written.items() if key not in barred}
    keys |= {key: read(keys[key]) for key, read in _READERS.items() if key in keys}
    if keys.keys() & set(_needed(line)):
        keys |= {"along_depth": None, "along_width": None, "chosen": False}
    turned = line.kind == "column" and abs(math.sin(line.angle)) > math.sqrt(0.5) + 1e-9
    if "bars_x" in keys:
        count = keys.pop("bars_x")
        keys |= {"along_depth": None if turned else count, "along_width": count if turned else None}
    if "legs" in keys and turned:
        keys["legs"] = keys["legs"][::-1]
    return keys | ({"fy": MPA * keys["fy"]} if "fy" in keys else {})


def _stated(own: Reinforcement, *names: str) -> dict[str, Any]:
    return {name: value for name in names if (value := getattr(own, name)) is not None}


def _mean(own: Reinforcement, name: str) -> dict[str, float]:
    return {key: MEAN_OVER_SPECIFIED * value for key, value in _stated(own, name).items()}


def _hoops(own: Reinforcement) -> dict[str, Any]:
    return _stated(own, "hoops", "legs") | _mean(own, "hoop_fy") if own.hoops else {}


def _cover(line: Line) -> dict[str, float]:
    """A model that is not designed from often has covers that no section could."""
    profile = _profile(line)
    cover, side = profile.reinforcement.cover or 0.0, min(profile.gross.depth, profile.gross.width)
    return {"cover": cover} if _LEAST_COVER <= cover <= side / 3 else {}


def _completed(keys: dict[str, Any], line: Line, table: ReinforcementTable) -> bool:
    """Fills in what is still missing from the model, and says whether that took any of its provisional pattern."""
    own = _profile(line).reinforcement
    pattern = {} if "hoops" in keys else _hoops(own)
    if "bars" not in keys and line.kind == "column" and own.bars:
        pattern |= {"bars": own.bars, "along_depth": own.along_depth}
    gross = _profile(line).gross
    usual = {"cover": min(table.cover, 0.3 * min(gross.depth, gross.width)), "legs": (2, 2)}
    keys |= usual | {"hoop_fy": _hoop_yield(table)} | _cover(line) | _mean(own, "fy") | pattern | keys
    return bool(pattern) and own.provisional


def _refuse_missing(members: Mapping[int, Line], keys: Mapping[int, Mapping[str, Any]], also: Sequence[str]) -> None:
    lacking: dict[str, dict[str, None]] = {}
    for index, line in members.items():
        for key in {*_needed(line), *also, "fy"} - keys[index].keys():
            lacking.setdefault("steel" if key == "fy" else f"{line.kind}s.{key}", {})[_profile(line).name] = None
    if lacking:
        raise InputError(
            Text(
                "Chưa nhập {keys} cho các tiết diện {names}.",
                "Missing: {keys}, for the sections {names}.",
                keys=", ".join(sorted(lacking)),
                names=", ".join(first_few(dict.fromkeys(name for names in lacking.values() for name in names), 12)),
            ),
            Text(
                "Hãy cho chung trong [reinforcement], hoặc theo section trong [[reinforcement.members]].",
                "Give them for all under [reinforcement], or by section under [[reinforcement.members]].",
            ),
            where=f"reinforcement.{min(lacking)}",
        )


def _detail(line: Line, keys: Mapping[str, Any]) -> Detail:
    profile = _profile(line)
    diameter, spacing = keys.get("hoops", ASSUMED_HOOPS)
    kind = Hoops if "hoops" in keys else AssumedHoops
    hoops = kind(diameter, spacing, keys["hoop_fy"], keys["legs"], theory="kent-park")
    outline = sections.outline_of(line, profile, float(keys["cover"]))
    common = outline, mean_strength(profile), float(profile.material.E), float(keys["fy"]), hoops
    if line.kind != "column":
        return Detail(*common, top=keys["top"], bottom=keys["bottom"], span=keys.get("span", ()))
    across = keys.get("along_width")
    return Detail(*common, keys["bars"], len(keys["bars"]) // 2 + 2 - across if across else keys.get("along_depth"))
