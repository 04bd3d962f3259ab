"""Turns a train in the 3D view alone. The document stays as it is, so nothing is recomputed."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from freecad_gears.features.base import kind_of
from freecad_gears.features.train import speeds, turned


class Pose:
    """The train of a gear. A gear in a Body takes the whole Body along."""

    def __init__(self, gear: Any) -> None:
        rates = speeds(gear)
        self._rates = {member: rate / rates[gear] for member, rate in rates.items()}
        self._pairs = [
            obj
            for obj in gear.Document.Objects
            if kind_of(obj) in ("GearPair", "WormPair") and obj.isValid() and obj.Gear in rates
        ]

    def show(self, angle: float) -> None:
        """Show the train with the given gear turned further by an angle in degrees."""
        for gear, rate in self._rates.items():
            with suppress(ReferenceError, RuntimeError):  # it has been deleted meanwhile
                in_body = gear.TypeId.startswith("PartDesign::")
                shown = gear.getParentGeoFeatureGroup() if in_body else gear
                axis = shown.Placement * gear.Placement if in_body else gear.Placement
                placement = axis * turned(angle * rate) * axis.inverse() * shown.Placement
                shown.ViewObject.setTransformation(placement if angle else shown.Placement)
        for pair in self._pairs:
            with suppress(ReferenceError, RuntimeError, KeyError, AttributeError):
                pair.ViewObject.Proxy.draw(angle * self._rates[pair.Gear.Mate])
