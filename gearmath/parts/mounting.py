"""What places a part, and which of its flanks work."""

from __future__ import annotations

from enum import Enum

from gearmath.declarations import Declaration, Unit

# fmt: off
MOUNTING = {
    "mate_direction": Declaration(
        "Direction", "Direction from the mate's axis to this one, from the first gear's X axis.",
        0.0, "Mesh", Unit.ANGLE, (-1e6, 1e6)),
    "turn_angle": Declaration(
        "Turn angle", "Turns the gear about its axis, and with it the gears that follow it.",
        0.0, "Mesh", Unit.ANGLE, (-1e6, 1e6)),
    "fixed_center_distance": Declaration(
        "Fixed center distance", "0 is the tight mesh of the nominal shifts.",
        0.0, "Mesh", Unit.LENGTH, (0, 10_000_000)),
    "axial_offset": Declaration(
        "Axial offset", "Where the second gear's z = 0 lies on the first gear's axis.",
        0.0, "Mesh", Unit.LENGTH, (-100_000, 100_000)),
}
PLACEMENT = {
    "origin": Declaration(
        "Origin", "x, y and z of a part that follows no other.",
        (0.0, 0.0, 0.0), "Placement", Unit.LENGTH, (-1e7, 1e7)),
    "orientation": Declaration(
        "Orientation", "Its yaw, pitch and roll, before the turn angle.",
        (0.0, 0.0, 0.0), "Placement", Unit.ANGLE, (-360, 360)),
}
# fmt: on


class WorkingFlank(str, Enum):
    """The flanks in contact. The drive flanks touch while gear 1 drives counter-clockwise."""

    DRIVE = "Drive"
    COAST = "Coast"
