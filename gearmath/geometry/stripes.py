"""How much of evenly spaced lines lies inside a band, exactly and for many positions at once.

The band lies between two polylines over x. The lines are y = position + k, for every whole k. At
each x the band holds floor(upper - position) - floor(lower - position) of them, and on a straight
stretch that has integrals in closed form.
"""

from __future__ import annotations

from functools import cached_property

import numpy as np

from gearmath.geometry.arrays import Floats

# Level borders make the covered width jump; this far to each side of a jump is looked at.
_STEP = 1e-9
_EVEN_POSITIONS = 128
_BLOCK = 200_000  # values worked on at once


class Stripes:
    """A band with `lower <= upper` at each of the rising places `x`.

    The covered width bends only where a line passes a node. `corners` picks the nodes at which it
    may bend sharply; the others belong to smooth curves.
    """

    def __init__(self, x: Floats, lower: Floats, upper: Floats, corners: Floats) -> None:
        self._x, self._lower, self._upper = x, lower, upper
        self._corners = np.concatenate([np.interp(corners, x, y) for y in (lower, upper)])
        self._smooth = len(corners) < len(x)
        starts = np.concatenate([upper[:-1], lower[:-1]])
        ends = np.concatenate([upper[1:], lower[1:]])
        self._low, self._height = np.minimum(starts, ends), np.abs(ends - starts)
        self._widths = np.concatenate([np.diff(x), -np.diff(x)])  # the lower border subtracts
        left, right = np.tile(x[:-1], 2), np.tile(x[1:], 2)
        self._low_x = np.where(starts <= ends, left, right)
        self._run = np.where(starts <= ends, right - left, left - right)

    def width(self, positions: Floats) -> Floats:
        """Return the summed extent along x of the lines inside the band."""
        return self._integrals(positions, moments=False)

    def moment(self, positions: Floats) -> Floats:
        """Return the integral of x over those extents."""
        return self._integrals(positions, moments=True)

    def _integrals(self, positions: Floats, moments: bool) -> Floats:
        blocks = np.array_split(positions.ravel(), 1 + positions.size * len(self._low) // _BLOCK)
        sums = [self._means(block[:, None], moments) @ self._widths for block in blocks]
        return np.concatenate(sums).reshape(positions.shape)

    def _means(self, positions: Floats, moments: bool) -> Floats:
        """Return the mean of floor(y - position), or of x times that, over each stretch."""
        below = np.floor(self._low - positions)
        height = np.maximum(self._height, 1e-100)
        # As shares of the stretch: where it meets its first line, and the step to each next one.
        first = below + 1 - (self._low - positions)
        count = np.maximum(np.ceil(height - first), 0)
        first, steps = np.minimum(first / height, 1), np.maximum(count - 1, 0) / height
        mean = below + count * (1 - first - steps / 2)
        if not moments:
            return np.asarray(mean)
        squares = first**2 + first * steps + steps * (2 * count - 1) / (6 * height)
        return np.asarray(self._low_x * mean + self._run * (below + count * (1 - squares)) / 2)

    @property
    def mean_width(self) -> float:
        """The mean of `width` over all positions, which is the band's area."""
        return float((self._low + self._height / 2) @ self._widths)

    def harmonics(self, count: int) -> Floats:
        """Return the amplitudes of `width` of the orders 1 to `count`."""
        orders = np.arange(1, count + 1)[:, None]
        waves = np.exp(2j * np.pi * orders * (self._low + self._height / 2))
        sums = (waves * np.sinc(orders * self._height)) @ self._widths
        return np.asarray(np.abs(sums) / (np.pi * orders[:, 0]))

    @cached_property
    def telling_positions(self) -> Floats:
        """Even positions from 0 to 1, and those beside each corner, in order."""
        beside = np.concatenate([self._corners - _STEP, self._corners + _STEP]) % 1
        return np.sort(np.append(beside, (np.arange(_EVEN_POSITIONS) + 0.5) / _EVEN_POSITIONS))

    @cached_property
    def width_range(self) -> tuple[float, float]:
        """The least and the largest `width`."""
        positions = self.telling_positions
        widths = self.width(positions)
        for zoom in (1, 1 / 8, 1 / 64) if self._smooth else ():
            best = positions[[widths.argmin(), widths.argmax()], None]
            positions = (best + zoom / _EVEN_POSITIONS * np.linspace(-1, 1, 17)).ravel()
            widths = self.width(positions)
        return max(float(widths.min()), 0.0), float(widths.max())

    def lines(self, position: float) -> Floats:
        """Return y, first x and last x of each unbroken part of a line inside the band."""
        parts = []
        for k in range(
            int(self._lower.min() - position) - 1, int(self._upper.max() - position) + 2
        ):
            y = position + k
            x = with_zeros(self._x, self._upper - y, self._lower - y)
            middles = (x[:-1] + x[1:]) / 2
            lower, upper = (np.interp(middles, self._x, b) for b in (self._lower, self._upper))
            inside = np.pad((lower < y) & (y <= upper), 1)
            parts += [(y, *ends) for ends in x[inside[:-1] != inside[1:]].reshape(-1, 2)]
        return np.array(parts).reshape(-1, 3)


def with_zeros(x: Floats, *polylines: Floats) -> Floats:
    """Return the places `x`, and those between them where any of the polylines crosses zero."""
    places = [x]
    for y in polylines:
        at = np.flatnonzero(y[:-1] * y[1:] < 0)
        places.append(x[at] + (x[at + 1] - x[at]) * y[at] / (y[at] - y[at + 1]))
    return np.unique(np.concatenate(places))
