"""The two smooth regions of a gap's side, and the line that parts them.

The fillet is what the hob's rounding leaves, and above it is the flank. Where the hob's section is
hooked, the rounding passes again and carries the flank on, with no step in it worth a face.

Points are given by their offset from the mid-plane and their rise, the square root of their height
above the root. In it the side is smooth at the root too.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import IntEnum
from itertools import pairwise

import numpy as np

from gearmath.geometry.arrays import Floats, Points
from gearmath.geometry.solve import first_change
from gearmath.worm.blank import blank_of
from gearmath.worm.hob import Hobbing, Reach

_SCAN = 49  # offsets at which the regions are looked for
_BEND = math.radians(82)
_FAINTEST_STEP = math.radians(4)
_SHORTEST = 2e-3  # modules between two stations


class Line(IntEnum):
    """The lines along a side, from the root up."""

    ROOT = 0
    FORM = 1
    TIP = 2


@dataclass(frozen=True)
class Stretch:
    """Offsets between which a side has the same lines, each of them smooth."""

    start: float
    end: float
    lines: tuple[Line, ...]


class GapSide:
    """The counter-clockwise side of a gap that a right-hand hob cuts about +X."""

    def __init__(self, wheel: Hobbing, *, long_fillet: bool = False) -> None:
        """With `long_fillet`, all that the rounding leaves is fillet, the far pass too."""
        self._long_fillet = long_fillet
        self.blank, self.half_width = blank_of(wheel), wheel.face_width / 2
        self.hob, self._module = self.blank.hob, wheel.module

    def radius(self, offset: Floats, rise: Floats) -> Floats:
        """Return the radius of points."""
        return self.hob.root_radius(offset) + rise**2

    def reach(self, offset: Floats, rise: Floats) -> Reach:
        """Return how far each part of the hob cuts there."""
        return self.hob.reach(offset, self.radius(offset, rise))

    def points(self, offset: Floats, rise: Floats) -> Points:
        """Return x + iy of points."""
        return np.asarray(self.radius(offset, rise) * np.exp(1j * self.reach(offset, rise).angle))

    def rise(self, line: Line, offset: Floats, rounds: int = 5) -> Floats:
        """Return a line's rise. One that is not there at some offset lies on the tip."""
        if line is Line.ROOT:
            return np.zeros_like(offset)
        tip = np.sqrt(self.blank.tip_radius(offset) - self.hob.root_radius(offset))
        if line is Line.TIP:
            return np.asarray(tip)
        return first_change(
            lambda rises: self._past_fillet(offset[..., None], rises), 0.0, tip, rounds
        )

    def _past_fillet(self, offset: Floats, rise: Floats) -> Floats:
        """Return something that is above 0 on the flank, and not on the fillet."""
        hob, reach = self.hob, self.reach(offset, rise)
        if self._long_fillet:
            return reach.by_flank
        # On its far pass, the rounding's tight bend ends about where it has turned this far.
        lift = np.maximum(hob.root_radius(offset) + hob.rounding - hob.pitch_radius, 0)
        bend = 0.9 * hob.rounding + (lift * math.tan(_BEND)) ** 2 / (2 * hob.pitch_radius)
        return np.where((reach.far > reach.near) & (rise**2 > bend), 1.0, reach.by_flank)

    def stretches(self) -> list[Stretch]:
        """Return the side from edge to edge, split where the flank ends or the tip has a corner."""
        corner, shortest = self.blank.corner, _SHORTEST * self._module
        stations = [-self.half_width, self.half_width]
        if shortest < corner < self.half_width - shortest:
            stations += [-corner, corner]

        def flank_at_tip(offset: Floats) -> Floats:
            return self._past_fillet(offset, self.rise(Line.TIP, offset))

        scan = np.union1d(np.linspace(-self.half_width, self.half_width, _SCAN), stations)
        present = flank_at_tip(scan) > 0
        changes = np.flatnonzero(present[:-1] != present[1:])
        if len(changes):
            signs = np.where(present[changes], -1, 1)[:, None]
            ends = first_change(
                lambda x: signs * flank_at_tip(x), scan[changes], scan[changes + 1], 6
            )
            for end in ends.tolist():
                if min(abs(end - station) for station in stations) > shortest:
                    stations.append(end)
        stations.sort()
        with_flank = flank_at_tip(np.convolve(stations, [0.5, 0.5], "valid")) > 0
        return [
            Stretch(start, end, tuple(Line) if has_flank else (Line.ROOT, Line.TIP))
            for (start, end), has_flank in zip(pairwise(stations), with_flank, strict=True)
        ]


def undercut_share(wheel: Hobbing) -> float:
    """Return the share of the width over which the hob's tip cuts a step into the flank.

    That is where the fillet meets the flank at an angle, and not smoothly.
    """
    sides = GapSide(wheel), GapSide(wheel, long_fillet=True)
    offsets = np.linspace(-wheel.face_width / 2, wheel.face_width / 2, 25)
    radii = np.stack([side.radius(offsets, side.rise(Line.FORM, offsets, 4)) for side in sides])
    step = 2e-3 * wheel.module
    angles = sides[0].hob.reach(offsets[:, None], radii[..., None] + [-step, 0, step]).angle
    slopes = np.arctan(radii[..., None] * np.diff(angles) / step)
    kinked = np.abs(np.diff(slopes)[..., 0]) > _FAINTEST_STEP
    return float((kinked & (radii < sides[0].blank.tip_radius(offsets) - step)).any(axis=0).mean())
