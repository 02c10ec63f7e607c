"""Bars as they are drawn."""

import math

import numpy as np

from khangchan.arrays import Floats


def discs(x: Floats, y: Floats, radii: Floats) -> Floats:
    angles = np.linspace(0, 2 * math.pi, 16, endpoint=False)
    return np.stack([x[:, None] + np.outer(radii, np.cos(angles)), y[:, None] + np.outer(radii, np.sin(angles))], -1)
