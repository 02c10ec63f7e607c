"""The loads at the joints of a foundation, from an ETABS table or a building study, and the type of each joint."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches

from khangchan.components.pile_cap.reactions import Loads
from khangchan.errors import InputError, located
from khangchan.formats.etabs_reactions import as_cap_loads, read_joint_loads
from khangchan.formats.tables import open_tables
from khangchan.formats.tables.labels import Labels
from khangchan.kinds.other_studies import under_name
from khangchan.kinds.pile_cap.analysis.building_results import BuildingResults, building_results
from khangchan.kinds.pile_cap.analysis.inputs import Joints
from khangchan.kinds.pile_cap.report.words import combination
from khangchan.kinds.pile_cap.schema import FoundationTable, Schema, TypeTable
from khangchan.studyfile.kind import Context
from khangchan.studyfile.schema import suggestion
from khangchan.text import Text, first_few, join

_STOREY = re.compile(r"^T0 | \([^()]*\)$")  # of a support's name, in a grid and in an ETABS model
_MOST_NAMED = 20


@dataclass(frozen=True, eq=False)
class _Source:
    loads: Mapping[str, Loads]
    warnings: list[Text]
    what: Text
    spread: frozenset[str] = frozenset()  # under walls, or on many supports
    parts: Mapping[str, str] = field(default_factory=dict)  # the footing of each support that shares one

    def find(self, name: str, where: str) -> str:
        if (joint := _find(name, list(self.loads))) is not None:
            return joint
        if (part := _find(name, list(self.parts))) is not None:
            vi, en = "“{name}” là một phần của móng “{whole}”.", "“{name}” is part of the footing “{whole}”."
            mend = Text("Hãy ghi tên cả móng.", "Name the whole footing.")
            raise InputError(Text(vi, en, name=name, whole=self.parts[part]), mend, where=where)
        cause = Text("{what} không có nút “{name}”.", "{what} has no joint “{name}”.", what=self.what, name=name)
        raise InputError(cause, _nearest(name, list(self.loads)), where=where)


def read_joints(study: Schema, table: FoundationTable, context: Context) -> tuple[Joints, list[Text], list[str]]:
    """With warnings, and the joints that are left without a cap."""
    source = _from_table(table, context) if table.file is None else _from_building(table.file, table, context)
    asked = [source.find(str(name), "foundation.supports") for name in table.supports or ()]
    named, rest = _named_types(study.cap_types(), source)
    joints, untyped, walls = {}, [], []
    for joint in dict.fromkeys(asked or source.loads):
        index = named.get(joint, rest)
        if index is None:
            untyped.append(joint)
        elif joint in source.spread and joint not in (*asked, *named):
            walls.append(joint)
        else:
            joints[joint] = index, source.loads[joint]
    if not joints:
        cause = Text("Không còn nút nào để kiểm tra.", "No joint is left to check.")
        vi, en = "Hãy ghi tên nút và gán loại đài: {names}.", "Name the joints and give them a type: {names}."
        raise InputError(cause, Text(vi, en, names=_listed([*untyped, *walls])), where="foundation")
    warnings = list(source.warnings)
    if untyped:
        vi, en = "Không kiểm tra {n} nút chưa gán loại đài: {joints}.", "Not checked, having no type: {joints} ({n})."
        warnings.append(Text(vi, en, n=len(untyped), joints=", ".join(untyped)))
    if walls:
        vi = "Không kiểm tra móng trên lò xo và móng của vách: {names}. Ghi tên móng để kiểm tra như đài dưới một cột."
        en = "Footings on springs or under walls are not checked: {names}. Name one to check it as a column's cap."
        warnings.append(Text(vi, en, names=_listed(walls)))
    return joints, warnings, [*untyped, *walls]


def _from_table(table: FoundationTable, context: Context) -> _Source:
    found, warnings = read_joint_loads(open_tables(context.path(table.table or "")), table.combinations)
    loads = {joint: Loads(each.names, each.values) for joint, each in found.items()}
    return _Source(loads, warnings, Text("Bảng", "The table"))


def _from_building(file: str, table: FoundationTable, context: Context) -> _Source:
    with located("foundation.file"):
        building, doubts = building_results(file, context)
    rows = _rows(building.combinations, table.combinations)
    names, footings = tuple(building.combinations[row] for row in rows), building.footings.items()
    if left_out := [name for name in building.combinations if name not in names]:
        vi, en = (
            "Không kiểm tra {n} tổ hợp của nhà: {names}.",
            "Combinations of the building not checked ({n}): {names}.",
        )
        doubts.append(
            Text(vi, en, n=len(left_out), names=join(first_few(map(combination, left_out), _MOST_NAMED), ", "))
        )
    return _Source(
        {
            name: Loads(names, as_cap_loads(dict(zip(building.components, each.reactions[rows].T, strict=True))))
            for name, each in footings
        },
        [*doubts, *(under_name(file, words) for words in (*_cautions(building), *building.warnings))],
        Text("Nhà", "The building"),
        frozenset(name for name, each in footings if each.under_walls or len(each.supports) > 1),
        {support: name for name, each in footings for support in each.supports},
    )


def _cautions(building: BuildingResults) -> list[Text]:
    cautions = []
    if building.status not in (None, "pass"):
        vi = "Nhà chưa được kết luận là đạt; phản lực có thể thay đổi khi nhà được sửa."
        cautions.append(Text(vi, "The building does not pass; its reactions may change when it is mended."))
    if building.common:
        vi = "Phản lực được tính cho móng chung (TCVN 9386, 4.4.2.6(8)), nên có thể quá nhỏ đối với đài đứng riêng."
        en = "The reactions are those of a common foundation (4.4.2.6(8)), and may be too low for a cap on its own."
        cautions.append(Text(vi, en))
    return cautions


def _rows(known: Sequence[str], wanted: Sequence[str] | None) -> list[int]:
    labels, rows = Labels(known), []
    for name in wanted or known:
        if (found := labels.find(name)) is None:
            cause = Text("Nhà không có tổ hợp “{name}”.", "The building has no combination “{name}”.", name=name)
            raise InputError(cause, suggestion(name, known), where="foundation.combinations")
        rows.append(known.index(found))
    return rows


def _find(name: str, known: list[str]) -> str | None:
    """By its whole name, or without its storey where that leaves no doubt."""
    if (found := Labels(known).find(name)) is not None:
        return found
    short = [_STOREY.sub("", each) for each in known]
    found = Labels(short).find(name)
    return known[short.index(found)] if found is not None and short.count(found) == 1 else None


def _nearest(name: str, known: list[str]) -> Text:
    by_lower_case = {each.lower(): each for each in known}
    near = [by_lower_case[each] for each in get_close_matches(name.lower()[:100], by_lower_case, n=5, cutoff=0.3)]
    if not near:
        return suggestion("", known)
    return Text("Các tên gần nhất: {names}.", "The nearest names: {names}.", names=_listed(near))


def _listed(names: Sequence[str]) -> str:
    return ", ".join(first_few(names, _MOST_NAMED))


def _named_types(types: list[TypeTable], source: _Source) -> tuple[dict[str, int], int | None]:
    """The type of each joint that one names, and the type that takes the rest."""
    named: dict[str, int] = {}
    rest = None
    for index, each in enumerate(types):
        where = f"types[{index + 1}].joints"
        if not each.joints:
            if rest is not None:
                cause = Text("Chỉ một loại đài được bỏ trống joints.", "Only one type may leave out its joints.")
                raise InputError(cause, Text("Hãy liệt kê các nút.", "List them."), where=where)
            rest = index
        for label in map(str, each.joints or ()):
            if named.setdefault(source.find(label, where), index) != index:
                cause = Text("Nút “{name}” thuộc hai loại đài.", "Joint “{name}” has two types.", name=label)
                raise InputError(cause, Text("Chỉ giữ một.", "Keep one."), where=where)
    return named, rest
