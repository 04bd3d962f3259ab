"""Edges and surfaces that plane curves sweep while they rise along Z and turn about it."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Sequence

import numpy as np

from gearmath.geometry.arrays import Floats, Function, Points, columns
from gearmath.geometry.spline import Spline, fit, fit_plane_curve, refit
from gearmath.solid import records

# OCCT puts mesh nodes on knots. With spans this short, those of an edge line up with the rows of
# its face; where they do not, it fills a fillet with ten times the triangles.
_SPAN_TWIST = 0.16
MAX_BAND_TWIST = math.pi / 2  # of one face


class Screw:
    """A turn between two heights. Its edges and surfaces have z as a parameter.

    It is steady, but for a `sway`: a small angle over z, which may have `kinks`.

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
        sway: Function | None = None,
        kinks: Sequence[float] = (),
    ) -> None:
        self._sway = sway
        self.start, self.end = heights
        self._first_twist = twists[0]
        self.rate = (twists[1] - twists[0]) / (self.end - self.start)
        spans = max(2, math.ceil(abs(twists[1] - twists[0]) / span_twist)) if self.rate else 1
        self._straight = not self.rate and not sway
        limit = tolerance / radius
        self._turn = fit_plane_curve(
            lambda z: np.exp(1j * self.twist(z)), *heights, limit, spans, kinks
        )
        self.error = self._turn.error * radius
        if sway:
            self._angles = fit(lambda z: self.twist(z)[:, None], *heights, limit, kinks=kinks)
            self.error += self._angles.error * radius

    def twist(self, z: Floats | float) -> Floats:
        """Return the angle turned at a height."""
        sway = self._sway(np.asarray(z)) if self._sway else 0.0
        return np.asarray(self._first_twist + self.rate * (z - self.start) + sway)

    def trace(self, angle: float, low: float, high: float) -> str:
        """Return the polar angle and z of a point that starts at an angle, between two heights."""
        if self._sway:
            angles = self._angles
            return records.spline(angles.with_poles(angles.poles[:, 0] + angle, angles.sites))
        first, last = (complex(angle + float(self.twist(z)), z) for z in (low, high))
        return records.segment(first, last, low, high)

    def path(self, point: complex, lift: float = 0.0) -> str:
        """Return the curve that a point draws. On a screw that turns, it may be lifted along Z."""
        if self._straight:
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
        if self._straight and not sharply_bent:
            return records.extrusion(level_curve(profile, self._first_twist, 0.0))
        poles = np.outer(profile.plane_poles, self._turn.plane_poles)
        heights = self._turn.sites + profile.poles[:, 2:].sum(axis=1, keepdims=True)
        return records.spline_surface(
            profile, self._turn, np.stack([poles.real, poles.imag, heights], axis=-1)
        )

    def changing_surface(
        self, profile: Spline, points: Callable[[Floats, Floats], Points]
    ) -> tuple[str, float]:
        """Return the surface through points over u and z, and the error of its fit along z.

        It has a profile's knots along u.
        """

        def rows(z: Floats) -> Floats:
            return refit(profile, lambda u: columns(points(u[:, None], z))).poles.swapaxes(0, 1)

        fitted = refit(self._turn, rows)
        x, y = fitted.poles.T
        poles = np.stack(np.broadcast_arrays(x, y, self._turn.sites), axis=-1)
        return records.spline_surface(profile, self._turn, poles), fitted.error


def level_curve(profile: Spline, twist: float, z: float) -> str:
    """Return a plane curve, turned and lifted to a height."""
    poles = profile.plane_poles * cmath.exp(1j * twist)
    return records.spline(profile.with_poles(poles.real, poles.imag, np.full(len(poles), z)))
