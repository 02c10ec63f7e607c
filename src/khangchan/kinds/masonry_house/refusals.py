"""What a `masonry-house` study is refused for before any solving."""

from khangchan.errors import Faults
from khangchan.kinds.masonry_house.analysis.structure import floor_tables, house_of
from khangchan.kinds.masonry_house.schema import Schema
from khangchan.parts.building.selection import select_storeys
from khangchan.parts.fragility.curves import FragilityOptions
from khangchan.parts.fragility.hazard import load_hazard
from khangchan.parts.materials.brickwork import masonry_of
from khangchan.parts.refusals import check_elastic_action
from khangchan.structures.house.house import as_masonry, check_house
from khangchan.structures.layout.grid_lines import numbers
from khangchan.studyfile.kind import Context


def check(study: Schema, faults: Faults) -> None:
    check_elastic_action(study, faults, uncertain=True)
    with faults.caught():
        masonry_of(study.masonry, study.analysis.model)
    with faults.caught():
        list(floor_tables(study.house.floors, len(study.house.storey_heights)))
    with faults.caught():
        storeys = numbers(len(study.house.storey_heights))
        for number, wall in enumerate(study.house.walls, 1):
            with faults.caught():
                select_storeys(storeys, wall.storeys, f"house.walls[{number}]")
            for key in ("doors", "windows"):
                with faults.caught():
                    for count, opening in enumerate(getattr(wall, key), 1):
                        select_storeys(storeys, opening.storeys, f"house.walls[{number}].{key}[{count}]")
    with faults.caught():
        house = house_of(study)
        with as_masonry():
            check_house(house)


def check_model(study: Schema, context: Context, faults: Faults) -> None:
    with faults.caught("fragility.hazard"):
        load_hazard(FragilityOptions(intensity=("PGA",), hazard=study.fragility.hazard), context)
