"""The worm and its wheel as document objects."""

from __future__ import annotations

import math
from typing import Any

import FreeCAD

import gearmath
from freecad_gears.features import train
from freecad_gears.features.base import kind_of
from freecad_gears.features.properties import (
    ensure_declared,
    read_parameters,
    set_editable,
    take_over,
    value_of,
)
from freecad_gears.features.recipes import part_from
from freecad_gears.features.solid import SolidFeature
from freecad_gears.text import tr

# The wheel's X axis points at the worm, and its Y axis against the worm's Z.
_ACROSS = FreeCAD.Placement(FreeCAD.Matrix(-1, 0, 0, 0, 0, 0, -1, 0, 0, -1, 0, 0, 0, 0, 0, 1))


def make_worm(doc: Any, *, body: Any = None, subtractive: bool = False, **properties: Any) -> Any:
    """Add a worm to a document and return it. The arguments are as for `make_gear`."""
    return WormFeature.create_in(doc, body, subtractive, properties)


def make_worm_wheel(
    doc: Any, *, body: Any = None, subtractive: bool = False, **properties: Any
) -> Any:
    """Add the wheel of the worm that is its `Mate`. The arguments are as for `make_gear`."""
    return WheelFeature.create_in(doc, body, subtractive, properties)


class WormFeature(SolidFeature):
    """The proxy of a worm."""

    kind = "Worm"

    def ensure_properties(self, obj: Any) -> None:
        """Add a property for each parameter and result of `gearmath.Worm`."""
        super().ensure_properties(obj)
        self.ensure_model(obj, gearmath.Worm)
        ensure_declared(obj, self.mounting_parameters())
        train.ensure_links(obj, "Shaft")

    def model(self, obj: Any) -> gearmath.Worm:
        """Return the worm that an object's properties describe."""
        return gearmath.Worm(**read_parameters(obj, gearmath.Worm))

    def update(self, obj: Any) -> None:
        """Place the worm, and set its shape, sizes and warnings."""
        self.check_mounting(obj)
        take_over(obj, {"reference_diameter": self.model(obj).reference_diameter})
        worm = self.model(obj)
        train.place_unmated(obj)
        self.show_model(obj, worm, worm.warnings)
        set_editable(obj, "reference_diameter", not worm.diameter_quotient)


class WheelFeature(SolidFeature):
    """The proxy of a worm wheel."""

    kind = "WormWheel"
    mate_kind = "Worm"

    def ensure_properties(self, obj: Any) -> None:
        """Add a property for each parameter and result of `gearmath.WormWheel`."""
        super().ensure_properties(obj)
        self.ensure_model(obj, gearmath.WormWheel)
        ensure_declared(obj, self.mounting_parameters())
        train.ensure_links(obj, "Mate")

    def model(self, obj: Any) -> gearmath.WormWheel:
        """Return the wheel that an object's properties, and its worm's, describe."""
        own = read_parameters(obj, gearmath.WormWheel)
        if kind_of(obj.Mate) == "Worm":
            return gearmath.WormWheel(WormFeature().model(obj.Mate), **own)
        if obj.Mate is None and obj.ShapeRecipe:  # it may stay as its deleted worm has left it
            last: gearmath.WormWheel = part_from(obj.ShapeRecipe)
            if all(math.isclose(getattr(last, n), v, abs_tol=1e-12) for n, v in own.items()):
                return last
        raise ValueError(tr("A wheel is cut to fit its Mate, which must be a GearMath worm."))

    def stored_model(self, obj: Any) -> gearmath.WormWheel:
        """Return the wheel, which has no form without its worm's."""
        return self.model(obj)

    def speed_ratio(self, obj: Any) -> float:
        """Return the wheel's turns for one of its worm's."""
        return float((1 if obj.Mate.Hand == "Right" else -1) * obj.Mate.Starts / obj.Teeth)

    def update(self, obj: Any) -> None:
        """Place the wheel in mesh, and set its shape, sizes and warnings."""
        from gearmath.worm.wheel import wheel_turn

        self.check_mounting(obj)
        wheel, direction = self.model(obj), value_of(obj, "mate_direction")
        if not obj.Mate:
            alone = tr("It has no worm, and keeps its last form. Give it a Mate to change it.")
            self.show_model(obj, wheel, [*wheel.warnings, alone])
            return
        pair = gearmath.WormPair(wheel, axial_offset=value_of(obj, "axial_offset"))
        height = wheel.worm.length / 2 + pair.axial_offset
        frame = train.frame_of(obj.Mate) * train.turned(direction)
        frame *= train.moved(wheel.center_distance, wheel.face_width / 2, height) * _ACROSS
        train.place_in_frame(obj, frame, wheel_turn(wheel, obj.Mate.ShaftAngle, direction, height))
        self.show_model(obj, wheel, wheel.warnings)
