"""The hob of a worm's form, and the side of the gap that it cuts in a wheel.

Turning a worm equals sliding it along its axis. So in each plane at an offset from the wheel's
mid-plane the hob is a rack, which rolls on the wheel's reference circle. Toward the wheel's edges
that rack is hooked, and its envelope has cusps and loops. What is left of the wheel needs no case
for those: on each circle, the gap reaches as far as the rack ever does.

All of this is for the counter-clockwise side of a gap that a right-hand hob cuts about +X. The
other side and the other hand are its mirror images.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from gearmath.geometry.arrays import Floats, Function
from gearmath.geometry.solve import peaks, root
from gearmath.messages import ParameterError, round_down
from gearmath.worm.profiles import rounded_corner
from gearmath.worm.thread import NARROWEST_LAND
from gearmath.worm.worm import Worm, thread_of


@dataclass(frozen=True)
class Hobbing:
    """All that decides a wheel's teeth. The fields are named as the wheel's own are."""

    worm: Worm
    module: float
    teeth: int
    face_width: float
    reference_diameter: float
    center_distance: float
    outside_diameter: float
    profile_shift: float
    tooth_thinning: float
    addendum_coefficient: float
    clearance_coefficient: float
    root_fillet_coefficient: float
    lead_crowning: float
    profile_crowning: float


@dataclass(frozen=True, eq=False)
class Reach:
    """How far each part of the hob cuts, as polar angles of the wheel.

    The tip's rounding passes each circle twice: `near` is the pass that undercuts.
    """

    near: Floats
    far: Floats
    flank: Floats

    @property
    def angle(self) -> Floats:
        """Where the side of the gap is."""
        return np.maximum(np.maximum(self.near, self.far), self.flank)

    @property
    def by_flank(self) -> Floats:
        """Above 0 where the hob's flank leaves the surface, and below where its rounding does."""
        return self.flank - np.maximum(self.near, self.far) + 1e-11


class Hob:
    """The worm, thicker by the wheel's thinning and crowning, and taller by the clearance."""

    def __init__(self, wheel: Hobbing) -> None:
        worm = wheel.worm
        self.center_distance = wheel.center_distance
        self.pitch_radius = wheel.reference_diameter / 2
        self.screw = worm.lead / (2 * math.pi)
        self.tip_radius = worm.tip_diameter / 2 + wheel.clearance_coefficient * worm.module
        lead_angle, angle = math.radians(worm.lead_angle), math.radians(worm.axial_pressure_angle)
        # The axial thickness that lifts the flank by 1 along its normal.
        self.stretch = math.sqrt(1 + math.tan(lead_angle) ** 2 + math.tan(angle) ** 2)
        self._thickening = wheel.tooth_thinning / math.cos(lead_angle) / 2
        self._worm_profile = thread_of(worm).profile
        tip, self._middle = worm.tip_diameter / 2, worm.reference_diameter / 2
        self._profile_crowning = self.stretch * wheel.profile_crowning / (tip - self._middle) ** 2
        self._lead_crowning = self.stretch * wheel.lead_crowning / (wheel.face_width / 2) ** 2
        self._round_tip(wheel)

    def _round_tip(self, wheel: Hobbing) -> None:
        """Give the tip the largest rounding that leaves a land, and the worm's whole flank."""
        worm, land = wheel.worm, NARROWEST_LAND * wheel.worm.module
        tip, reference = worm.tip_diameter / 2, worm.reference_diameter / 2

        def spare(size: Floats | float) -> Floats:
            touch, edge = rounded_corner(self.profile, self.tip_radius, float(size), reference)
            return np.asarray(min(touch - tip, 2 * edge - land))

        if 2 * self.profile(np.asarray(self.tip_radius)) < 3 * land:
            raise ParameterError(
                "The hob comes to a point: `clearance_coefficient` is {value:g}, and the worm's "
                "tip is {thickness:g} mm thick. Use less clearance or a thicker thread.",
                value=wheel.clearance_coefficient,
                thickness=round_down(worm.tip_thickness),
            )
        size = wheel.root_fillet_coefficient * worm.module
        self.rounding = size if spare(size) >= 0 else root(spare, 0.0, size)
        self.form_radius, self._land = rounded_corner(
            self.profile, self.tip_radius, self.rounding, reference
        )

    def profile(self, radius: Floats) -> Floats:
        """Return half the axial thickness between the flanks."""
        crowning = self._profile_crowning * (radius - self._middle) ** 2
        return self._worm_profile(radius) + self._thickening + crowning

    def _rounding(self, radius: Floats) -> Floats:
        below = np.maximum(self.tip_radius - radius, 0)
        return np.asarray(self._land + np.sqrt(np.maximum(below * (2 * self.rounding - below), 0)))

    def sag(self, hob_radius: float, offset: Floats | float) -> Floats:
        """Return the wheel's radius that a cylinder of the hob reaches, at an offset."""
        return np.asarray(self.center_distance - np.sqrt(np.maximum(hob_radius**2 - offset**2, 0)))

    def root_radius(self, offset: Floats | float) -> Floats:
        """Return the radius of the wheel's root."""
        return self.sag(self.tip_radius, offset)

    def _places_within(self, hob_radius: float, offset: Floats, radius: Floats) -> Floats:
        """Return the angle from the line of centers up to which circles lie in a hob's cylinder."""
        return np.asarray(np.arccos(np.minimum(self.sag(hob_radius, offset) / radius, 1)))

    def _angle(self, profile: Function, offset: Floats, radius: Floats, place: Floats) -> Floats:
        """Return the wheel's angle that a profile has, where it crosses a circle at a place."""
        height = self.center_distance - radius * np.cos(place)
        along = profile(np.sqrt(offset**2 + height**2)) + self.screw * np.arctan(offset / height)
        return np.asarray(place + (along - radius * np.sin(place)) / self.pitch_radius)

    def _flank_peak(
        self, profile: Function, offset: Floats, radius: Floats
    ) -> tuple[Floats, Floats, NDArray[np.bool_]]:
        """Return how far a flank reaches, at which place, and whether that is between its ends."""
        end = self._places_within(self.form_radius, offset, radius)
        angle, share = peaks(lambda s: self._angle(profile, offset, radius, end * (2 * s - 1)), 17)
        return angle, end[..., 0] * (2 * share - 1), (share > 0) & (share < 1) & (end[..., 0] > 0)

    def worm_reach(self, offset: Floats, radius: Floats) -> tuple[Floats, Floats]:
        """Return how far the worm's own flank reaches on circles, and at which place."""
        offsets, radii = (each[..., None] for each in np.broadcast_arrays(offset, radius))
        angle, place, _ = self._flank_peak(self._worm_profile, offsets, radii)
        return angle, place

    def reach(self, offset: Floats | float, radius: Floats | float) -> Reach:
        """Return how far the hob cuts on circles of the wheel, at or above its root."""
        offsets, radii = (each[..., None] for each in np.broadcast_arrays(offset, radius))
        widest, flank_end = (
            self._places_within(hob_radius, offsets, radii)
            for hob_radius in (self.tip_radius, self.form_radius)
        )

        def rounding(side: int) -> Floats:
            return peaks(
                lambda s: self._angle(
                    self._rounding, offsets, radii, side * widest * np.cos(turn * s)
                ),
                7,
            )[0]

        # A cosine spreads the places evenly over the rounding, which is steep at the tip.
        turn = np.arccos(np.minimum(flank_end / np.maximum(widest, 1e-100), 1))
        near, far = rounding(1), rounding(-1)
        flank, _, between_ends = self._flank_peak(self.profile, offsets, radii)
        # A peak at either end of the flank is the rounding's.
        flank = np.where(between_ends, flank, np.maximum(near, far) - 1e-9)
        crowning = self._lead_crowning * offsets[..., 0] ** 2 / self.pitch_radius
        return Reach(near + crowning, far + crowning, flank + crowning)


@lru_cache(maxsize=16)
def hob_of(wheel: Hobbing) -> Hob:
    """Return a wheel's hob."""
    return Hob(wheel)
