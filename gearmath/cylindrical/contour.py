"""The transverse contour, as exact curves."""

from __future__ import annotations

import math
from enum import Enum, auto

import numpy as np

from gearmath.cylindrical.flank import Flank
from gearmath.cylindrical.gear import Gear, modifications_of, tooth_of
from gearmath.geometry.arrays import Floats, PlaneCurve
from gearmath.geometry.segment import Segment


class ContourPart(Enum):
    """The parts of one pitch of the contour, counter-clockwise."""

    COAST_FILLET = auto()
    COAST_FLANK = auto()
    TIP = auto()
    DRIVE_FLANK = auto()
    DRIVE_FILLET = auto()
    ROOT = auto()


def tooth_segments(
    gear: Gear, tip_radius: float, z: Floats | float | None = None
) -> dict[ContourPart, Segment]:
    """Return one pitch of the contour, untwisted. A fillet or the root arc may have no length.

    The lead modifications are those at `z`, or none. Flanks and fillets broadcast against it.
    """
    tooth = tooth_of(gear)
    drive, coast = tooth.flanks
    modifications = modifications_of(gear)
    leads = [0.0 if z is None else each.lead(z) for each in modifications]

    def modified(curve: PlaneCurve) -> PlaneCurve:
        return modifications[0].applied(curve, leads[0])

    def mirrored(curve: PlaneCurve) -> PlaneCurve:
        turned = modifications[1].applied(curve, leads[1])
        return lambda parameters: np.conj(turned(parameters))

    def tip_roll(flank: Flank) -> float:
        return float(flank.roll_at(tip_radius))

    drive_tip, coast_tip = (
        float(
            flank.half_angle_at(tip_radius) - (each.turn(tip_radius, np.max(lead)) if each else 0)
        )
        for flank, each, lead in zip(tooth.flanks, modifications, leads, strict=True)
    )
    drive_root, coast_root = (float(np.angle(flank.root_curve(0.0))) for flank in tooth.flanks)
    return {
        ContourPart.COAST_FILLET: Segment(mirrored(coast.root_curve), 0.0, coast.form_rise),
        ContourPart.COAST_FLANK: Segment(
            mirrored(coast.involute), coast.form_roll, tip_roll(coast)
        ),
        ContourPart.TIP: Segment.arc(tip_radius, -coast_tip, drive_tip),
        ContourPart.DRIVE_FLANK: Segment(
            modified(drive.involute), tip_roll(drive), drive.form_roll
        ),
        ContourPart.DRIVE_FILLET: Segment(modified(drive.root_curve), drive.form_rise, 0.0),
        ContourPart.ROOT: Segment.arc(
            tooth.root_radius, drive_root, 2 * math.pi / gear.teeth - coast_root
        ),
    }
