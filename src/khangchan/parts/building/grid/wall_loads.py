"""The weight of preset walls that stand on beams. Such a wall is a load, and adds no stiffness."""

import numpy as np

from khangchan.arrays import Bools, Floats
from khangchan.errors import InputError
from khangchan.parts.building.grid.schema import MemberOverride
from khangchan.parts.materials.presets import preset_wall
from khangchan.structures.grid.frame import Grid, Members
from khangchan.text import Text


def wall_heights(table: MemberOverride, cells: Bools, grid: Grid, members: Members, where: str) -> Floats:
    """On each cell: as given, or up to the underside of the beam above. Zero where no wall stands."""
    beams = cells & members.present
    if table.wall_height is not None:
        return np.where(beams, float(table.wall_height), 0.0)
    clear = np.zeros(grid.shape)
    clear[:-1] = (members.present * np.maximum(grid.heights[:, None, None] - members.section_property("depth"), 0))[1:]
    heights = beams * clear
    # With no storeys named, the roof is not meant. A named one that gets no wall would be a load lost unseen.
    bare = beams.any(axis=(1, 2)) & ~heights.any(axis=(1, 2))
    if not heights.any() or (table.storeys is not None and bare.any()):
        raise InputError(
            Text(
                "Phía trên các dầm ở đỉnh tầng {n} không có dầm nào, nên chưa biết chiều cao tường.",
                "No beam lies above those on top of storey {n}, so the wall's height is not known.",
                n=int(bare.argmax()) + 1,
            ),
            Text(
                "Tường đứng trên dầm ở đỉnh của tầng được chọn. Hãy bỏ tầng này, hoặc cho wall_height.",
                "The wall stands on the beams on top of the storeys selected. Leave this one out, or give wall_height.",
            ),
            where=f"{where}.wall",
        )
    return heights


def wall_weight(table: MemberOverride) -> float:
    """Of a square metre, less the openings."""
    return preset_wall(str(table.wall)).area_weight * (1 - (table.opening_share or 0.0))
