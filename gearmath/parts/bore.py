"""The bore and its parallel keyway, and a ring's rim."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from gearmath.declarations import Unit, parameter
from gearmath.messages import Message, ParameterError, round_down, round_up
from gearmath.parts.accuracy import least_thickness
from gearmath.solid.bore import Bore

_USUAL_RIM = 3.5  # modules, from which ISO 6336-3 counts a ring as solid
# DIN 6885-1: largest shaft diameter, key width b, and depth t2 in the hub, in mm.
_SMALLEST_KEYED_SHAFT = 6
_KEYS = (
    (8, 2, 1.0), (10, 3, 1.4), (12, 4, 1.8), (17, 5, 2.3), (22, 6, 2.8), (30, 8, 3.3),
    (38, 10, 3.3), (44, 12, 3.3), (50, 14, 3.8), (58, 16, 4.3), (65, 18, 4.4), (75, 20, 4.9),
    (85, 22, 5.4), (95, 25, 5.4), (110, 28, 6.4), (130, 32, 7.4), (150, 36, 8.4), (170, 40, 9.4),
    (200, 45, 10.4), (230, 50, 11.4),
)  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class BoreParameters:
    """The parameters of a part's bore."""

    # fmt: off
    bore_diameter: float = parameter(
        0.0, "Bore diameter", "Diameter of the hole along the axis. 0 is none.",
        group="Bore", unit=Unit.LENGTH, limits=(0, 1_000_000))
    keyway: bool = parameter(
        False, "Keyway", "Cut a keyway for a parallel key, toward +X.",
        group="Bore")
    keyway_width: float = parameter(
        0.0, "Keyway width", "0 takes the width from DIN 6885-1.",
        group="Bore", unit=Unit.LENGTH, limits=(0, 100_000), needs="keyway",
        automatic=True)
    keyway_depth: float = parameter(
        0.0, "Keyway depth", "Depth t2 beyond the bore. 0 takes it from DIN 6885-1.",
        group="Bore", unit=Unit.LENGTH, limits=(0, 100_000), needs="keyway",
        automatic=True)
    # fmt: on


def bore_of(gear: Any) -> Bore | None:
    """Return the bore of a part that has a module and a root, or raise if it does not fit."""
    diameter, least = gear.bore_diameter, least_thickness(gear.module)
    if (diameter == 0 and not gear.keyway) or getattr(gear, "internal", False):
        return None
    room = gear.root_diameter / 2 - least
    if diameter == 0:
        raise ParameterError("A `keyway` needs a bore, but `bore_diameter` is 0 mm. Give one.")
    if not least <= diameter / 2 <= room:
        raise ParameterError(
            "`bore_diameter` is {value:g} mm, but must be 0, or from {least:g} to {most:g} mm to "
            "stay inside the root circle.",
            value=diameter,
            least=round_up(2 * least),
            most=round_down(2 * room),
        )
    if not gear.keyway:
        return Bore(diameter / 2)

    width, depth = gear.keyway_width, gear.keyway_depth
    if width == 0 or depth == 0:
        standard_width, standard_depth = _standard_key(diameter)
        width, depth = width or standard_width, depth or standard_depth
    if not least <= width <= diameter - least:
        raise ParameterError(
            "`keyway_width` is {value:g} mm, but must be from {least:g} to {most:g} mm to fit the "
            "bore.",
            value=width,
            least=round_up(least),
            most=round_down(diameter - least),
        )
    bore = Bore(diameter / 2, width, max(depth, least / 8))
    if bore.reach > room:
        raise ParameterError(
            "The keyway breaks through the root circle: `keyway_depth` is {value:g} mm, and there "
            "is room for {most:g} mm. Use less depth or a smaller `bore_diameter`.",
            value=depth,
            most=round_down(math.sqrt(room**2 - width**2 / 4) - diameter / 2),
        )
    return bore


def rim_radius(ring: Any) -> float:
    """Return the outside radius of an internal gear, or raise if it leaves no rim."""
    root, least = ring.root_diameter / 2, 10 * least_thickness(ring.module)
    if 0 < ring.outside_diameter / 2 < root + least:
        raise ParameterError(
            "`outside_diameter` is {value:g} mm, but must be 0, or at least {least:g} mm to lie "
            "outside the root circle.",
            value=ring.outside_diameter,
            least=round_up(2 * (root + least)),
        )
    return float(ring.outside_diameter / 2 or root + _USUAL_RIM * ring.module)


def _standard_key(diameter: float) -> tuple[float, float]:
    for largest, width, depth in _KEYS:
        if _SMALLEST_KEYED_SHAFT <= diameter <= largest:
            return width, depth
    raise ParameterError(
        "`bore_diameter` is {value:g} mm, and standard keys are known from {least:g} to {most:g} "
        "mm. Give `keyway_width` and `keyway_depth`.",
        value=diameter,
        least=_SMALLEST_KEYED_SHAFT,
        most=_KEYS[-1][0],
    )


def thin_rim_warnings(part: Any) -> Iterator[Message]:
    """Yield the warning of a bore that leaves little under a part's teeth."""
    bore = bore_of(part)
    if bore and part.root_diameter / 2 - bore.reach < part.module:
        yield Message(
            "The rim under the teeth is thin: {rim:.3g} mm, which is less than the module. "
            "Lower `bore_diameter`.",
            rim=part.root_diameter / 2 - bore.reach,
        )
