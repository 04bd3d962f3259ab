"""A tooth's two flanks, and whether they leave a tooth between them."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from gearmath.cylindrical.accuracy import least_thickness
from gearmath.cylindrical.cutter import cutter_flanks
from gearmath.cylindrical.flank import Flank
from gearmath.cylindrical.shaper import RingFlank, shaper_of
from gearmath.geometry.arrays import Floats
from gearmath.geometry.solve import root
from gearmath.messages import ParameterError, round_down, round_up

if TYPE_CHECKING:
    from gearmath.cylindrical.gear import Gear

_NECK_SAMPLES = 400


@dataclass(frozen=True, eq=False)
class Tooth:
    """The transverse section of a tooth, with no regard to where its tip is cut off."""

    drive: Flank
    coast: Flank

    @property
    def flanks(self) -> tuple[Flank, Flank]:
        """The drive and the coast flank."""
        return self.drive, self.coast

    @property
    def root_radius(self) -> float:
        """The radius of the root circle."""
        return self.drive.reference_radius - self.drive.side * self.drive.cutter.depth

    @property
    def form_radius(self) -> float:
        """The radius from which both flanks are involutes, up to the tip."""
        return abs(max(flank.side * flank.form_radius for flank in self.flanks))

    @property
    def undercut_depth(self) -> float:
        """How far the cutter must be drawn back for neither flank to be undercut."""
        return max(self.drive.undercut_depth, self.coast.undercut_depth)

    def thickness_at(self, radius: Floats | float) -> Floats:
        """Return the transverse arc thickness between the involutes."""
        return radius * (self.drive.half_angle_at(radius) + self.coast.half_angle_at(radius))

    def neck_thickness(self) -> float:
        """Return the least transverse thickness up to the form circle."""
        radii = np.linspace(self.root_radius, self.form_radius, _NECK_SAMPLES)
        angles = np.zeros_like(radii)
        for flank in self.flanks:
            curve = flank.root_curve(np.linspace(0, flank.form_rise, _NECK_SAMPLES))
            on_curve = np.interp(radii, np.abs(curve), np.angle(curve))
            angles += np.where(radii < flank.form_radius, on_curve, flank.half_angle_at(radii))
        return float((radii * angles).min())


@lru_cache(maxsize=64)
def tooth_of(gear: Gear) -> Tooth:
    """Return a gear's tooth, or raise `ParameterError` where the cutter leaves none."""
    if gear.internal:
        return _ring_tooth(gear)
    drive_side, coast_side = cutter_flanks(gear)
    radius, helix_angle = gear.reference_diameter / 2, math.radians(gear.helix_angle)
    drive = Flank(drive_side, radius, helix_angle)
    coast = drive if coast_side == drive_side else Flank(coast_side, radius, helix_angle)
    tooth = Tooth(drive, coast)
    least = least_thickness(gear.module)

    if tooth.root_radius < least:
        raise ParameterError(
            "The cutter reaches the gear's axis with `teeth` {teeth}, `profile_shift` {shift:g} "
            "and `dedendum_coefficient` {dedendum:g}. Use more teeth, more shift or less dedendum.",
            teeth=gear.teeth,
            shift=gear.profile_shift,
            dedendum=gear.dedendum_coefficient,
        )
    undercut = tooth.undercut_depth > 0
    neck = tooth.neck_thickness() if undercut else tooth.thickness_at(tooth.form_radius)
    if neck >= least:
        return tooth
    if undercut and gear.tooth_thinning == 0:
        raise ParameterError(
            "Undercut cuts the teeth off: `profile_shift` is {value:g} with `teeth` {teeth}. "
            "Use more teeth or more shift; from {shift:g} on there is no undercut.",
            value=gear.profile_shift,
            teeth=gear.teeth,
            shift=shift_without_undercut(gear, tooth),
        )
    raise ParameterError(
        "The two flanks of a tooth meet below the involute: `tooth_thinning` is {thinning:g} mm "
        "and `profile_shift` is {shift:g} with `teeth` {teeth}. Use less thinning, more teeth or "
        "a shift nearer to {sound:g}.",
        thinning=gear.tooth_thinning,
        shift=gear.profile_shift,
        teeth=gear.teeth,
        sound=max(0.0, float(shift_without_undercut(gear, tooth))),
    )


def _ring_tooth(gear: Gear) -> Tooth:
    shaper = shaper_of(gear)
    drive = RingFlank(gear, shaper, 0)
    tooth = Tooth(drive, RingFlank(gear, shaper, 1) if gear.asymmetric else drive)
    if tooth.thickness_at(tooth.form_radius) < least_thickness(gear.module):
        raise ParameterError(
            "The ring has no teeth left: `tooth_thinning` is {thinning:g} mm and "
            "`dedendum_coefficient` is {dedendum:g}. Use less thinning or more dedendum.",
            thinning=gear.tooth_thinning,
            dedendum=gear.dedendum_coefficient,
        )
    return tooth


def addendum_for(gear: Gear, tip_radius: float) -> float:
    """Return the addendum coefficient that gives a gear a tip radius."""
    height = gear.side * (tip_radius - gear.reference_diameter / 2)
    return (height + gear.tip_shortening * gear.internal) / gear.module - gear.profile_shift


def shift_without_undercut(gear: Gear, tooth: Tooth) -> float:
    """Return the least profile shift that avoids undercut, rounded up."""
    return round_up(gear.profile_shift + tooth.undercut_depth / gear.module)


def check_tip(gear: Gear, top_radius: float) -> None:
    """Refuse a tip that lies below the involute, or above where the flanks meet."""
    tooth, least = tooth_of(gear), least_thickness(gear.module)

    if gear.side * (gear.tip_diameter / 2 - tooth.form_radius) < least:
        raise ParameterError(
            "The teeth have no involute, since the root curve reaches the tip: "
            "`addendum_coefficient` is {value:g}, and the involute begins at {least:g}. "
            "Use more addendum or, against undercut, more teeth or more `profile_shift`.",
            value=gear.addendum_coefficient,
            least=round_up(addendum_for(gear, tooth.form_radius + gear.side * least)),
        )
    if tooth.thickness_at(top_radius) < least:
        highest = root(lambda r: tooth.thickness_at(r) - least, tooth.form_radius, top_radius)
        raise ParameterError(
            "The teeth come to a point below the tip: `addendum_coefficient` is {value:g}, and at "
            "most {most:g} works with `profile_shift` {shift:g} and `teeth` {teeth}.",
            value=gear.addendum_coefficient,
            most=round_down(addendum_for(gear, highest)),
            shift=gear.profile_shift,
            teeth=gear.teeth,
        )
