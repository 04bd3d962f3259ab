"""The load factors and strengths that a rating takes from its user."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from gearmath.cylindrical.load import LoadedPair
from gearmath.declarations import Unit, parameter

_FACTOR: dict[str, Any] = {"group": "Load factors", "limits": (1, 20)}
_STRENGTH: dict[str, Any] = {"group": "Strengths", "unit": Unit.STRESS, "limits": (0, 10_000)}


@dataclass(frozen=True, kw_only=True)
class RatingInputs(LoadedPair):
    """A loaded pair with ISO 6336's load factors and limit stresses."""

    # fmt: off
    application_factor: float = parameter(
        1.0, "Application, K_A", "For shocks from the driving and the driven machine.", **_FACTOR)
    dynamic_factor: float = parameter(
        1.0, "Dynamic, K_V", "For the vibration of the gears themselves.", **_FACTOR)
    contact_face_factor: float = parameter(
        1.0, "Face load, K_Hβ", "For uneven load across the width, on the flank.", **_FACTOR)
    root_face_factor: float = parameter(
        1.0, "Face load, K_Fβ", "For uneven load across the width, at the root.", **_FACTOR)
    contact_transverse_factor: float = parameter(
        1.0, "Transverse, K_Hα", "For uneven load between teeth, on the flank.", **_FACTOR)
    root_transverse_factor: float = parameter(
        1.0, "Transverse, K_Fα", "For uneven load between teeth, at the root.", **_FACTOR)

    contact_strength1: float = parameter(
        0.0, "Flank strength 1",
        "Pitting stress limit of gear 1, with its life and other factors. 0 gives no safety.",
        **_STRENGTH)
    contact_strength2: float = parameter(
        0.0, "Flank strength 2",
        "Pitting stress limit of gear 2, with its life and other factors. 0 gives no safety.",
        **_STRENGTH)
    root_strength1: float = parameter(
        0.0, "Root strength 1",
        "Root stress limit of gear 1, with Y_ST, its life and other factors. 0 gives no safety.",
        **_STRENGTH)
    root_strength2: float = parameter(
        0.0, "Root strength 2",
        "Root stress limit of gear 2, with Y_ST, its life and other factors. 0 gives no safety.",
        **_STRENGTH)
    # fmt: on
