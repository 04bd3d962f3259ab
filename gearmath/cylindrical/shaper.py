"""The pinion-type cutter of a ring, and the flank that it leaves.

The cutter's edge lies in a transverse plane, where its tip's rounding is a circle. It is as tall
as the ring's root needs.
"""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np

from gearmath.cylindrical.cutter import CutterFlank, Generation, cutter_flanks
from gearmath.cylindrical.flank import Flank
from gearmath.declarations import Unit, parameter
from gearmath.geometry.arrays import Floats, Points
from gearmath.geometry.involute import widening
from gearmath.geometry.solve import root
from gearmath.messages import ParameterError, round_down

_FEWEST_TEETH, _MOST_TEETH = 12, 100  # of the cutter that a ring picks
# Where that one comes to a point: shares of the way to the ring's own teeth, and shifts.
_MORE_TEETH, _LESS_SHIFT = (0, 0.15, 0.3, 0.45, 0.6, 0.8), (0, -0.25, -0.5, -0.75, -1.0, -1.5)
_CLEAR_OF_BASE = 1.0002  # base radii; on the base circle an involute has a cusp


@dataclass(frozen=True, kw_only=True)
class RingParameters:
    """The parameters that only an internal gear has."""

    # fmt: off
    outside_diameter: float = parameter(
        0.0, "Outside diameter", "Of a ring's rim. 0 makes the rim 3.5 modules thick.",
        group="Ring", unit=Unit.LENGTH, limits=(0, 10_000_000), needs="internal",
        automatic=True)
    fit_tips: bool = parameter(
        True, "Fit tips to the mate",
        "A ring that has a mate sets its tip shortening, to keep out of the mate's fillet.",
        group="Ring", needs="internal")
    tip_shortening: float = parameter(
        0.0, "Tip shortening", "What is taken off a ring's tips, radially.",
        group="Ring", unit=Unit.LENGTH, limits=(0, 1000), needs="internal")
    cutter_teeth: int = parameter(
        0, "Cutter teeth",
        "Of the pinion-type cutter that leaves a ring's root. 0 is half the ring's, from 12 to "
        "100, or another cutter where that one comes to a point.",
        group="Ring", limits=(0, 5000), needs="internal",
        automatic=True)
    cutter_shift: float = parameter(
        0.0, "Cutter shift", "Profile shift of that cutter.",
        group="Ring", limits=(-3, 3), needs="cutter_teeth")
    # fmt: on


def least_tip_radius(ring: Generation) -> float:
    """Return the radius inside which a ring has no involute."""
    angle = min(ring.pressure_angle, ring.coast_pressure_angle if ring.asymmetric else 90)
    tangent = math.tan(math.radians(angle)) / math.cos(math.radians(ring.helix_angle))
    return _CLEAR_OF_BASE * ring.reference_diameter / 2 / math.hypot(1, tangent)


def _usual_teeth(ring: Generation) -> int:
    return max(min(ring.teeth // 2, _MOST_TEETH), min(_FEWEST_TEETH, ring.teeth - 2))


def shaper_of(ring: Generation) -> Shaper:
    """Return the cutter that a ring names, or else the usual one, or the nearest that works."""
    usual = _usual_teeth(ring)
    try:
        return Shaper(ring, ring.cutter_teeth or usual)
    except ParameterError:
        if ring.cutter_teeth:
            raise
        cutter_flanks(ring, thinned=False)  # if a rack comes to a point, any cutter does
        counts = {round(usual + share * (ring.teeth - 2 - usual)) for share in _MORE_TEETH}
        for teeth, shift in product(sorted(counts), _LESS_SHIFT):
            with suppress(ParameterError):
                return Shaper(ring, teeth, shift)
        raise


class Shaper:
    """A ring's cutter, at the center distance at which it finishes.

    `sides` are the flanks of an external gear of its size. `rounding` is its tip's radius.
    """

    def __init__(self, ring: Generation, teeth: int, extra_shift: float = 0.0) -> None:
        self._ring, self._helix, self.teeth = ring, math.radians(ring.helix_angle), teeth
        self.is_usual = teeth == (ring.cutter_teeth or _usual_teeth(ring)) and not extra_shift
        if not 3 <= self.teeth < ring.teeth:
            raise ParameterError(
                "A ring needs more `teeth` than its cutter, which needs 3: `teeth` is {teeth} and "
                "`cutter_teeth` is {value}.",
                teeth=ring.teeth,
                value=ring.cutter_teeth,
            )
        nominal = cutter_flanks(ring, thinned=False)
        self._taper = sum(math.tan(each.pressure_angle) for each in nominal)
        self.sides = self._sides_for(nominal, 0.0)
        closest = self._shift_sum(self._base_distance)
        shift = ring.cutter_shift if ring.cutter_teeth else min(closest / 2 - ring.profile_shift, 0)
        shift += extra_shift
        if shift + ring.profile_shift > 0.9 * closest:
            raise ParameterError(
                "The cutter is too thick for the ring's gaps: `cutter_shift` is {value:g}, and at "
                "most {most:g} works. Or use fewer `cutter_teeth`.",
                value=shift,
                most=round_down(0.9 * closest - ring.profile_shift),
            )
        self.shift, self.distance = shift, self._distance_for(shift + ring.profile_shift)
        self.tip_radius = ring.reference_diameter / 2 + nominal[0].depth - self.distance
        thickness = math.pi * ring.module / 2 + shift * ring.module * self._taper
        if ring.thinning_deepens_root:
            feed = ring.tooth_thinning / ring.module / self._taper
            self.distance = self._distance_for(shift + ring.profile_shift - feed)
        else:
            thickness += ring.tooth_thinning
        self.sides = self._sides_for(nominal, thickness)
        self.rounding = self._largest_rounding()

    def _sides_for(self, racks: tuple[CutterFlank, CutterFlank], thickness: float) -> list[Flank]:
        radius = self._ring.reference_diameter / 2 * self.teeth / self._ring.teeth
        return [Flank(replace(r, half_thickness=thickness / 2), radius, self._helix) for r in racks]

    @property
    def _base_distance(self) -> float:
        return max(side.base_radius for side in self.sides) * (self._ring.teeth / self.teeth - 1)

    def working_angle(self, side: Flank, distance: float) -> float:
        """Return the transverse pressure angle at which one side cuts, at a center distance."""
        return math.acos(min(side.base_radius * (self._ring.teeth / self.teeth - 1) / distance, 1))

    def _shift_sum(self, distance: float) -> float:
        angles = [(self.working_angle(side, distance), side.pressure_angle) for side in self.sides]
        return (self.teeth - self._ring.teeth) * widening(angles) / (2 * self._taper)

    def _distance_for(self, shifts: float) -> float:
        farthest = self._ring.reference_diameter + 2 * abs(shifts) * self._ring.module
        return root(
            lambda at: np.asarray(self._shift_sum(float(at)) - shifts),
            self._base_distance,
            farthest,
        )

    def _largest_rounding(self) -> float:
        ring, base = self._ring, _CLEAR_OF_BASE * max(side.base_radius for side in self.sides)

        def land(size: Floats | float, tip: Floats | float = self.tip_radius) -> Floats:
            angles = [
                side.half_angle_at(tip - size) - size / side.base_radius for side in self.sides
            ]
            return np.asarray(sum(angles))

        if self.tip_radius <= base or land(0.0, base) <= 0:
            raise ParameterError(
                "A cutter of {teeth} teeth has no involute here: `dedendum_coefficient` is "
                "{value:g} and `profile_shift` is {shift:g}. Use more dedendum or less shift.",
                teeth=self.teeth,
                value=ring.dedendum_coefficient,
                shift=ring.profile_shift,
            )
        if land(0.0) < 0:
            point = root(lambda tip: land(0.0, tip), base, self.tip_radius)
            raise ParameterError(
                "The cutter comes to a point before it reaches the root: `dedendum_coefficient` is "
                "{value:g}, and at most {most:g} works with `cutter_teeth` {teeth}.",
                value=ring.dedendum_coefficient,
                most=round_down(
                    ring.dedendum_coefficient - (self.tip_radius - point) / ring.module
                ),
                teeth=self.teeth,
            )
        size = min(ring.root_fillet_coefficient * ring.module, self.tip_radius - base)
        return size if land(size) >= 0 else root(land, 0.0, size)


class RingFlank(Flank):
    """A flank of a ring, whose tooth points at the axis. `index` is 0 for the drive flank."""

    radial_sign = -1

    def __init__(self, ring: Generation, shaper: Shaper, index: int) -> None:
        radius = ring.reference_diameter / 2
        depth = shaper.distance + shaper.tip_radius - radius
        cutter = replace(cutter_flanks(ring)[index], depth=depth, tip_radius=shaper.rounding)
        super().__init__(cutter, radius, math.radians(ring.helix_angle))
        self.shaper, self._ratio = shaper, shaper.teeth / ring.teeth
        self.working_angle = shaper.working_angle(shaper.sides[index], shaper.distance)
        self._pitch_radius = shaper.distance / (1 - self._ratio)

    @property
    def undercut_depth(self) -> float:
        """A ring is never undercut."""
        return -math.inf

    def _cut(self, rise: Floats | float) -> Points:
        """Return the rounding's points as the ring sees them, but for a turn that all share."""
        center, rolling = (
            self.shaper.tip_radius - self.cutter.tip_radius,
            self._ratio * self._pitch_radius,
        )
        # A point cuts when its normal passes through the pitch point, at an angle to the radius.
        normal = np.arctan(np.sinh(rise))
        on_rounding = np.arcsin(np.minimum(rolling * np.sin(normal) / center, 1))
        reach = center * np.cos(on_rounding) - rolling * np.cos(normal) + self.cutter.tip_radius
        point = self._pitch_radius + reach * np.exp(-1j * normal)
        return np.asarray(point * np.exp(1j * (normal - on_rounding) * self._ratio))

    @cached_property
    def _turn(self) -> complex:
        end = self._cut(self.form_rise)
        return complex(np.exp(1j * (self.half_angle_at(float(abs(end))) - np.angle(end))))

    def root_curve(self, rise: Floats | float) -> Points:
        """Return the points that the cutter's rounding leaves, for `rise` from 0 to `form_rise`."""
        return self._cut(rise) * self._turn

    @cached_property
    def form_rise(self) -> float:
        """Where the root curve touches the involute."""
        return math.asinh(1 / math.tan(self.working_angle))

    @cached_property
    def form_roll(self) -> float:
        """The roll angle at which the involute ends."""
        return float(self.roll_at(float(abs(self._cut(self.form_rise)))))
