"""A piece of a plane curve."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from gearmath.geometry.arrays import Floats, PlaneCurve, Points


@dataclass(frozen=True, eq=False)
class Segment:
    """A curve that runs counter-clockwise as its parameter goes from `start` to `end`."""

    curve: PlaneCurve
    start: float
    end: float

    @classmethod
    def arc(cls, radius: float, start: float, end: float) -> Segment:
        """Return an arc about the origin, whose parameter is the polar angle."""
        return cls(lambda angles: radius * np.exp(1j * angles), start, end)

    def at(self, shares: Floats | float) -> Points:
        """Return the points at shares, from 0 to 1, of the parameter's range."""
        return self.curve(np.asarray(self.start + (self.end - self.start) * shares))

    def lengths(self, count: int) -> Floats:
        """Return the length of a polygon on the curve, up to each of `count` even shares."""
        steps = np.abs(np.diff(self.at(np.linspace(0, 1, count))))
        return np.concatenate([[0.0], np.cumsum(steps)])
