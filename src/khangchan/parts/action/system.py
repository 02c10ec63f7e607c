"""From the [spectrum] table to the behaviour factor along each direction."""

from dataclasses import dataclass
from typing import TypeVar

from khangchan.assessment.directions import Direction
from khangchan.codes.tcvn9386 import behaviour, ranges
from khangchan.errors import InputError
from khangchan.parts.action.parameter import Parameter, given, judged
from khangchan.parts.action.schema import SYSTEM_NAMES, SpectrumTable
from khangchan.text import Text, key_hint

T = TypeVar("T")

_COUNTS = {"storeys": Text("Số tầng", "The number of storeys"), "bays": Text("Số nhịp", "The number of bays")}


@dataclass(frozen=True)
class Behaviour:
    """By the name of the factor: "q", and "q_y" only where it differs."""

    factors: dict[str, Parameter]
    classifications: dict[str, behaviour.Classification]
    warnings: tuple[Text, ...]

    def along(self, direction: Direction) -> behaviour.Classification:
        return self.classifications["q_y" if direction == "y" and "q_y" in self.classifications else "q"]


def resolve_behaviour(table: SpectrumTable, storeys: int | None, bays: tuple[int, int] | None) -> Behaviour:
    warnings = _miscounts(table, storeys, bays)
    if table.bays and bays:
        bays = min(table.bays[0], bays[0]), min(table.bays[1], bays[1])
    storeys = min(filter(None, (table.storeys, storeys)), default=None)
    classifications = _classifications(table, storeys, bays or table.bays)
    factors = {
        name: judged(ranges.q_range(each), SYSTEM_NAMES[each.system], fuzzify=table.fuzzify)
        for name, each in classifications.items()
    }
    if table.q is not None:
        factors["q"] = given(table.q)
        if table.system_y is None:
            factors.pop("q_y", None)
    if table.q_y is not None:
        factors["q_y"] = given(table.q_y)
    return Behaviour(factors, classifications, (*warnings, *_above_the_limit(factors, classifications)))


def _miscounts(table: SpectrumTable, storeys: int | None, bays: tuple[int, int] | None) -> list[Text]:
    """A count left over from another building would give one storey, or one bay, the higher q of several."""
    counts = [("storeys", table.storeys, storeys)]
    if table.bays and bays:
        counts += [("bays", declared, modelled) for declared, modelled in zip(table.bays, bays, strict=True)]
    return [
        Text(
            "{count}{key} được khai báo là {declared} nhưng mô hình chỉ có 1, nên lấy bằng 1 (5.2.2.2(5)).",
            "{count}{key} is declared as {declared} but the model has only 1, which is taken (5.2.2.2(5)).",
            count=_COUNTS[key],
            key=key_hint(f"spectrum.{key}"),
            declared=declared,
        )
        for key, declared in dict.fromkeys((key, own) for key, own, modelled in counts if modelled == 1 < (own or 1))
    ]


def _classifications(
    table: SpectrumTable, storeys: int | None, bays: tuple[int, int] | None
) -> dict[str, behaviour.Classification]:
    if table.system is None:
        return {}
    system_y = table.system_y or table.system
    if system_y != table.system and "torsionally-flexible" in (table.system, system_y):
        raise InputError(
            Text(
                "Hệ dễ xoắn là dễ xoắn theo cả hai phương (5.2.2.1(2)).",
                "A torsionally flexible system is so along both directions (5.2.2.1(2)).",
            ),
            Text('Hãy dùng system = "torsionally-flexible".', 'Use system = "torsionally-flexible" alone.'),
            where="spectrum.system_y",
        )
    bays_x, bays_y = bays or (None, None)
    overstrength_y = table.overstrength_y or (table.overstrength if system_y == table.system else None)
    along_x = _classify(table, table.system, storeys, bays_x, table.overstrength, table.wall_aspect)
    along_y = _classify(table, system_y, storeys, bays_y, overstrength_y, table.wall_aspect_y or table.wall_aspect)
    if table.system_y is None and ranges.q_range(along_x) == ranges.q_range(along_y):
        return {"q": along_x}
    return {"q": along_x, "q_y": along_y}


def _classify(
    table: SpectrumTable,
    system: behaviour.System,
    storeys: int | None,
    bays: int | None,
    overstrength: float | None,
    wall_aspect: float | None,
) -> behaviour.Classification:
    """Ask for whatever changes this system's q: every default would be the favourable one."""
    regular = _needed(table.regular_in_elevation, "regular_in_elevation", "true | false")
    if system in behaviour.MASONRY_Q:
        return behaviour.Classification(system, regular_in_elevation=regular)
    ductility = _needed(table.ductility, "ductility", '"DCL" | "DCM" | "DCH"')
    if system in behaviour.WALL_SYSTEMS and ductility != "DCL":
        _needed(wall_aspect, "wall_aspect", "Σhw / Σlw")
    if behaviour.uses_overstrength(system, ductility) and overstrength is None:
        _needed(table.regular_in_plan, "regular_in_plan", "true | false")
        if system in ("frame", "frame-dual"):
            _needed(storeys, "storeys", "1 | 2 | …")
        if system == "frame" and storeys != 1:
            _needed(bays, "bays", "1 | 2 | …")
    return behaviour.Classification(
        system,
        ductility,
        regular_in_plan=table.regular_in_plan is not False,
        regular_in_elevation=regular,
        one_storey=storeys == 1,
        one_bay=bays == 1,
        overstrength=overstrength,
        wall_aspect=wall_aspect,
    )


def _needed(value: T | None, key: str, choices: str) -> T:
    if value is None:
        raise InputError(
            Text("Hệ số ứng xử của hệ kết cấu này phụ thuộc mục này.", "This system's q depends on this key."),
            Text("Hãy thêm {key} = {choices}.", "Add {key} = {choices}.", key=key, choices=choices),
            where=f"spectrum.{key}",
        )
    return value


def _above_the_limit(factors: dict[str, Parameter], classifications: dict[str, behaviour.Classification]) -> list[Text]:
    if not classifications:
        return []
    warnings = []
    for name, direction in (("q", "X"), ("q_y", "Y")):
        used = factors.get(name, factors["q"]).code
        limit = behaviour.q(classifications.get(name, classifications["q"]))
        if used > limit:
            warnings.append(
                Text(
                    "Theo phương {direction}, q = {used} vượt giới hạn trên {limit} của hệ kết cấu; phải giảm q.",
                    "Along {direction}, q = {used} is above the upper limit of {limit} of its system and must be "
                    "reduced.",
                    direction=direction,
                    used=used,
                    limit=limit,
                )
            )
    return warnings
