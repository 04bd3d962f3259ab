"""The axes of meshing and the nodes, after Balajti and Dudás.

Coordinates are the worm's, with the wheel toward +X and the line of centers at z = 0.
"""

from __future__ import annotations

import math

import numpy as np

from gearmath.geometry.arrays import Floats
from gearmath.geometry.solve import root
from gearmath.worm.profiles import WormProfile, arc_of, flank_profile, slope_of
from gearmath.worm.wheel import WormWheel
from gearmath.worm.worm import hand_sign, thread_sizes

_FARTHEST = 4  # working radii, for profiles that never end


def working_radius(wheel: WormWheel) -> float:
    """Return R1, the distance from the worm's axis to the pitch line."""
    return wheel.center_distance - wheel.reference_diameter / 2


def meshing_axes(wheel: WormWheel) -> Floats:
    """Return a point and the direction of each of the two lines that every contact normal meets."""
    radius, screw = working_radius(wheel), hand_sign(wheel.worm) * wheel.worm.lead / (2 * math.pi)
    slanted = np.array([0, -screw, radius]) / math.hypot(screw, radius)
    return np.array([[[radius, 0, 0], [0, 1, 0]], [[0, 0, 0], slanted]])


def pitch_plane_offsets(wheel: WormWheel) -> list[float]:
    """Return the offsets of the drive flank's nodes in the pitch plane, the nearest first.

    There the flank's section has no pressure angle, so its normal is parallel to the second axis.
    """
    worm, radius = wheel.worm, working_radius(wheel)
    (profile, lowest), screw = flank_profile(thread_sizes(worm)), worm.lead / (2 * math.pi)
    highest = (
        sum(arc_of(thread_sizes(worm))) if worm.profile == WormProfile.ZTA else _FARTHEST * radius
    )
    if not lowest < radius < highest:
        return []

    def steepness(offset: Floats) -> Floats:
        distance = np.hypot(offset, radius)
        return np.asarray(screw * offset / distance - radius * slope_of(profile, distance))

    scan = math.sqrt(highest**2 - radius**2) * np.linspace(-1, 1, 400) * (1 - 1e-9)
    changes = np.flatnonzero(np.diff(steepness(scan) > 0))
    return sorted((root(steepness, scan[index], scan[index + 1]) for index in changes), key=abs)


def node_points(wheel: WormWheel) -> Floats:
    """Return x and y of all nodes, one a row. The node lines run through them along the axis.

    First come those in the pitch plane, of the drive and of the coast flank. An arc's whole tube
    has four more, where its normal is parallel to the pitch line.
    """
    radius, offsets = working_radius(wheel), pitch_plane_offsets(wheel)
    nodes = [(radius, side * offset) for side in (-1, 1) for offset in offsets]
    if wheel.worm.profile == WormProfile.ZTA:
        arc, center = arc_of(thread_sizes(wheel.worm))
        nodes += [(0.0, side * (center + way * arc)) for side in (-1, 1) for way in (-1, 1)]
    return np.array(nodes).reshape(-1, 2)
