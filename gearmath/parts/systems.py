"""Diametral pitch and transverse values, to and from the normal values that a gear holds."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

from gearmath.declarations import Declaration, Unit

_INCH = 25.4

# fmt: off
ALTERNATIVES = {
    "diametral_pitch": Declaration(
        "Diametral pitch", "Normal diametral pitch, in teeth per inch. Sets the module.",
        12.7, "Convert", limits=(0.127, 2540)),
    "transverse_diametral_pitch": Declaration(
        "Transverse diametral pitch", "Teeth per inch of reference diameter. Sets the module.",
        12.7, "Convert", limits=(0.03, 2540)),
    "transverse_module": Declaration(
        "Transverse module", "Reference diameter over the number of teeth. Sets the module.",
        2.0, "Convert", Unit.LENGTH, (0.01, 800)),
    "transverse_pressure_angle": Declaration(
        "Transverse pressure angle", "In the plane of the end faces. Sets the pressure angle.",
        20.0, "Convert", Unit.ANGLE, (10, 80)),
    "transverse_profile_shift": Declaration(
        "Transverse profile shift", "In transverse modules. Sets the profile shift.",
        0.0, "Convert", limits=(-3, 3)),
}
# fmt: on


def alternatives_of(gear: Any) -> dict[str, float]:
    """Return a gear's values in the other systems."""
    cosine = math.cos(math.radians(gear.helix_angle))
    return {
        "diametral_pitch": _INCH / gear.module,
        "transverse_diametral_pitch": _INCH * cosine / gear.module,
        "transverse_module": gear.module / cosine,
        "transverse_pressure_angle": _with_tangent_scaled(gear.pressure_angle, 1 / cosine),
        "transverse_profile_shift": gear.profile_shift * cosine,
    }


def to_normal(name: str, value: float, helix_angle: float) -> tuple[str, float]:
    """Return the parameter that one of `ALTERNATIVES` stands for, and its value."""
    value = ALTERNATIVES[name].validate(name, value)
    cosine = math.cos(math.radians(helix_angle))
    if name == "transverse_pressure_angle":
        return "pressure_angle", _with_tangent_scaled(value, cosine)
    if name == "transverse_profile_shift":
        return "profile_shift", value / cosine
    module = value if name == "transverse_module" else _INCH / value
    return "module", module if name == "diametral_pitch" else module * cosine


def stub_depths(declarations: Mapping[str, Declaration], share: float) -> dict[str, float]:
    """Return the usual addendum, dedendum and cutter radius for a share of the full depth."""
    names = ("addendum_coefficient", "dedendum_coefficient", "root_fillet_coefficient")
    return {name: declarations[name].default * share for name in names if name in declarations}


def _with_tangent_scaled(angle: float, factor: float) -> float:
    return math.degrees(math.atan(math.tan(math.radians(angle)) * factor))
