"""The spur or helical gear as a document object."""

from __future__ import annotations

from typing import Any

import gearmath
from freecad_gears.features.properties import (
    OUTPUT,
    READ_ONLY,
    ensure_declared,
    read_parameters,
    write,
    write_results,
)
from freecad_gears.features.solid import SolidFeature
from freecad_gears.text import explain
from gearmath.declarations import parameters_of, results_of


def make_gear(doc: Any, *, body: Any = None, subtractive: bool = False, **properties: Any) -> Any:
    """Add a gear to a document and return it. The caller recomputes.

    Args:
        doc: The FreeCAD document.
        body: A PartDesign Body, of which the gear becomes the next feature.
        subtractive: Cut the gear from the Body instead of adding it.
        **properties: Values by FreeCAD's names, such as `Teeth=24` or `FaceWidth="1 in"`.
            An unknown name raises `TypeError`.
    """
    return GearFeature.create_in(doc, body, subtractive, properties)


class GearFeature(SolidFeature):
    """The proxy of a gear."""

    kind = "Gear"

    def ensure_properties(self, obj: Any) -> None:
        """Add a property for each parameter and result of `gearmath.Gear`."""
        super().ensure_properties(obj)
        ensure_declared(obj, parameters_of(gearmath.Gear))
        ensure_declared(obj, results_of(gearmath.Gear), READ_ONLY | OUTPUT)

    def update(self, obj: Any) -> None:
        """Place the gear, and set its shape, sizes and warnings."""
        gear = gear_of(obj)
        obj.positionBySupport()
        self.set_shape(obj, repr(gear), lambda: gearmath.to_brep(gear))
        write_results(obj, gear)
        write(obj, "warnings", [explain(warning) for warning in gear.warnings])


def gear_of(obj: Any) -> gearmath.Gear:
    """Return the gear that an object's properties describe."""
    return gearmath.Gear(**read_parameters(obj, gearmath.Gear))
