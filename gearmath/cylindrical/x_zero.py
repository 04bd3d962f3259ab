"""The X-zero drive of Bodzás: two spur gears with no profile shift."""

from __future__ import annotations

import math
from dataclasses import replace

from gearmath.cylindrical.gear import Gear
from gearmath.cylindrical.pair import GearPair
from gearmath.declarations import parameters_of
from gearmath.messages import Message

_WIDTH = 10  # modules; the paper gives none

X_ZERO_INPUTS = {
    "module": parameters_of(Gear)["module"],
    "teeth1": replace(parameters_of(Gear)["teeth"], label=Message("Teeth of gear 1")),
    "teeth2": replace(parameters_of(Gear)["teeth"], label=Message("Teeth of gear 2"), default=40),
}


def x_zero_drive(module: float, teeth1: int, teeth2: int) -> GearPair:
    """Return the paper's drive: 20°, clearance 0.25 m and a backlash of a 20th of the pitch.

    Each gear gives half of the backlash, and keeps its root circle. Both are 10 modules wide.
    """
    given = zip(X_ZERO_INPUTS.items(), (module, teeth1, teeth2), strict=True)
    module, *counts = (declaration.validate(name, value) for (name, declaration), value in given)
    thinning = math.pi * module / 40
    first, second = (
        Gear(teeth=teeth, module=module, face_width=_WIDTH * module, tooth_thinning=thinning)
        for teeth in counts
    )
    return GearPair(first, second)
