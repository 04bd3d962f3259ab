"""The cycloid gear as a kind."""

from __future__ import annotations

from gearmath.messages import Message
from gearmath.parts.kind import Kind

KINDS = [
    Kind(
        name="CycloidGear",
        table="cycloid_gear",
        room="gearmath.cycloid",
        links={"mate": ("cycloid_gear",), "shaft": ()},
        mounting=("mate_direction", "turn_angle", "axial_offset"),
        is_part=True,
        has_shaft=True,
        starters=("cycloid",),
        command=(
            Message("Cycloid gear"),
            Message("Make a cycloid gear, in mesh with the selected one if there is one."),
        ),
    )
]
