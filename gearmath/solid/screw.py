"""Edges and surfaces that plane curves sweep while they rise along Z and turn about it."""

from __future__ import annotations

import cmath
import math

import numpy as np

from gearmath.geometry.arrays import Floats
from gearmath.geometry.spline import Spline, fit_plane_curve
from gearmath.solid import records

# OCCT puts mesh nodes on knots. With spans this short, those of an edge line up with the rows of
# its face; where they do not, it fills a fillet with ten times the triangles.
_SPAN_TWIST = 0.16


class Screw:
    """A steady turn between two heights. Its edges and surfaces have z as a parameter.

    In complex numbers a screwed curve is the curve times exp(i twist(z)). So its surface is the
    product of two fitted curves, and needs no fit of its own.
    """

    def __init__(
        self,
        heights: tuple[float, float],
        twists: tuple[float, float],
        radius: float,
        tolerance: float,
        span_twist: float = _SPAN_TWIST,
    ) -> None:
        self.start, self.end = heights
        self._first_twist = twists[0]
        self.rate = (twists[1] - twists[0]) / (self.end - self.start)
        spans = max(2, math.ceil(abs(twists[1] - twists[0]) / span_twist)) if self.rate else 1
        self._turn = fit_plane_curve(
            lambda z: np.exp(1j * self.twist(z)), self.start, self.end, tolerance / radius, spans
        )
        self.error = self._turn.error * radius

    def twist(self, z: Floats | float) -> Floats:
        """Return the angle turned at a height."""
        return np.asarray(self._first_twist + self.rate * (z - self.start))

    def path(self, point: complex, lift: float = 0.0) -> str:
        """Return the curve that a point draws. On a screw that turns, it may be lifted along Z."""
        if not self.rate:
            return records.upright(point * cmath.exp(1j * self._first_twist))
        poles = point * self._turn.plane_poles
        return records.spline(
            self._turn.with_poles(poles.real, poles.imag, self._turn.sites + lift)
        )

    def surface(self, profile: Spline, *, sharply_bent: bool) -> str:
        """Return the surface that a curve sweeps, with the curve's parameter as u.

        A third coordinate lifts the curve along Z.

        With no twist it is an extrusion. OCCT 7.8 gives a sharply bent extrusion up to thirty
        times the triangles of the same surface as a ruled spline, so that is one instead.
        """
        if not self.rate and not sharply_bent:
            return records.extrusion(level_curve(profile, self._first_twist, 0.0))
        poles = np.outer(profile.plane_poles, self._turn.plane_poles)
        heights = self._turn.sites + profile.poles[:, 2:].sum(axis=1, keepdims=True)
        return records.spline_surface(
            profile, self._turn, np.stack([poles.real, poles.imag, heights], axis=-1)
        )


def level_curve(profile: Spline, twist: float, z: float) -> str:
    """Return a plane curve, turned and lifted to a height."""
    poles = profile.plane_poles * cmath.exp(1j * twist)
    return records.spline(profile.with_poles(poles.real, poles.imag, np.full(len(poles), z)))
