"""The grid lines of a house, which is given by its walls alone."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from khangchan.arrays import Floats
from khangchan.structures.layout.grid_lines import TOLERANCE
from khangchan.structures.walls import StraightWall

_FITS_A_BUBBLE = 3  # letters


class HouseGrid(NamedTuple):
    places: tuple[Floats, Floats]  # along X and along Y
    names: tuple[list[str], list[str]]
    of_walls: bool  # each line has one wall, and is named for it

    def crossing(self, wall: StraightWall) -> tuple[Floats, list[str]]:
        """The lines that it meets, by their distances from its start."""
        axis = int(np.abs(wall.direction).argmax())
        along = (self.places[axis] - wall.ends[0, axis]) / wall.direction[axis]
        met = [at for at in np.argsort(along) if -TOLERANCE <= along[at] <= wall.length + TOLERANCE]
        return along[met], [self.names[axis][at] for at in met]


def grid_of(walls: Sequence[StraightWall]) -> HouseGrid:
    """A line runs through each end of each wall."""
    ends = np.array([wall.ends for wall in walls])
    x, y = (_distinct(ends[..., axis].ravel()) for axis in (0, 1))
    lying = [
        [np.flatnonzero((np.abs(ends[..., axis] - at) <= TOLERANCE).all(axis=1)) for at in places]
        for axis, places in enumerate((x, y))
    ]
    names = [wall.name for wall in walls]
    one_each = len(x) + len(y) == len(set(names)) == len(walls) and all(len(on) == 1 for each in lying for on in each)
    if one_each and max(map(len, names)) <= _FITS_A_BUBBLE:
        first, second = ([names[on[0]] for on in each] for each in lying)
        return HouseGrid((x, y), (first, second), True)
    first, second = ([f"{axis}{n + 1}" for n in range(len(places))] for axis, places in (("X", x), ("Y", y)))
    return HouseGrid((x, y), (first, second), False)


def _distinct(places: Floats) -> Floats:
    places = np.sort(places)
    return np.asarray(places[np.append(True, np.diff(places) > TOLERANCE)])
