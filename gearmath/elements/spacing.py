"""How finely a mesh is divided."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import Enum

import numpy as np

from gearmath.geometry.arrays import Floats, Function

GROWTH = 0.4  # of an element's size, over its distance from where the mesh is finest


class MeshDensity(str, Enum):
    """A preset for the size of the elements."""

    COARSE = "Coarse"
    NORMAL = "Normal"
    FINE = "Fine"


@dataclass(frozen=True)
class Rows:
    """How a tooth is divided along its contour. Sizes are in modules.

    Between the two roll angles of a `band` on one flank, the rows are `band_size` apart.
    """

    fillet_count: int
    flank_size: float
    band: tuple[float, float] | None = None
    band_on_coast: bool = False
    band_size: float = math.inf


@dataclass(frozen=True)
class Spacing:
    """The rows of a tooth, and what all teeth share: the layers in depth and along the axis."""

    rows: Rows
    depth_count: int
    depth_growth: float
    width_size: float  # in modules
    least_width_count: int

    @property
    def depths(self) -> Floats:
        """The shares of the way from the surface to the tooth's middle at which layers end."""
        ends = np.cumsum(self.depth_growth ** np.arange(self.depth_count, dtype=float))
        return np.append(0.0, ends / ends[-1])


PRESETS = {
    MeshDensity.COARSE: Spacing(Rows(4, 0.6), 3, 2.0, 2.0, 2),
    MeshDensity.NORMAL: Spacing(Rows(8, 0.35), 4, 2.0, 1.25, 4),
    MeshDensity.FINE: Spacing(Rows(13, 0.2), 6, 1.7, 0.75, 6),
}


def graded(length: float, size: Function, count: int = 0) -> Floats:
    """Return the ends of elements along a length, as shares, for a size over the distance."""
    shares = np.linspace(0, 1, 801)
    steps = length / 800 / size(length * (shares[:-1] + shares[1:]) / 2)
    counted = np.append(0.0, np.cumsum(steps))
    count = count or max(1, math.ceil(counted[-1] - 0.2))
    return np.interp(np.linspace(0, counted[-1], count + 1), counted, shares)


def with_middles(ends: Floats) -> Floats:
    """Return the ends of elements, and the middle of each."""
    return np.interp(np.arange(2 * len(ends) - 1) / 2, np.arange(len(ends)), ends)
