"""Roots, extrema and crossings of smooth functions that take and return arrays."""

from __future__ import annotations

from itertools import pairwise

import numpy as np
from scipy.optimize import brentq

from gearmath.geometry.arrays import Floats, Function

_ZOOMS = 5
_ZOOM_GRID = np.linspace(0.0, 1.0, 17)


def root(function: Function, low: float, high: float) -> float:
    """Return where a function that changes sign between two bounds is zero."""
    return float(brentq(lambda x: float(function(np.asarray(x))), low, high, xtol=1e-14))


def turning_points(function: Function, grid: Floats) -> Floats:
    """Return both ends of a grid and each local extremum that it resolves, in order."""
    # A probe just inside each end reveals an extremum in the first or the last cell.
    inset = 1e-4 * (grid[[1, -2]] - grid[[0, -1]])
    grid = np.sort(np.concatenate([grid, grid[[0, -1]] + inset]))
    rises = np.diff(function(grid)) > 0
    turns = np.flatnonzero(rises[:-1] != rises[1:])
    low, high = grid[turns], grid[turns + 2]
    sign = np.where(rises[turns], 1.0, -1.0)[:, None]
    rows = np.arange(len(turns))
    for _ in range(_ZOOMS if len(turns) else 0):
        zoomed = low[:, None] + (high - low)[:, None] * _ZOOM_GRID
        best = np.clip(np.argmax(sign * function(zoomed), axis=1), 1, len(_ZOOM_GRID) - 2)
        low, high = zoomed[rows, best - 1], zoomed[rows, best + 1]
    return np.sort(np.concatenate([grid[[0, -1]], (low + high) / 2]))


def crossings(function: Function, grid: Floats, depth: float) -> list[float]:
    """Return where a function changes sign, but not where it only grazes zero within `depth`."""
    places = turning_points(function, grid)
    clear = [(x, y) for x, y in zip(places, function(places), strict=True) if abs(y) > depth]
    return [root(function, x0, x1) for (x0, y0), (x1, y1) in pairwise(clear) if y0 * y1 < 0]
