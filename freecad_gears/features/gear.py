"""The spur or helical gear as a document object.

Parts of gearmath that need scipy are imported where they are used, so that documents open without.
"""

from __future__ import annotations

import cmath
import math
from typing import Any

import gearmath
from freecad_gears.features import train
from freecad_gears.features.base import kind_of
from freecad_gears.features.properties import (
    OUTPUT,
    READ_ONLY,
    ensure_declared,
    in_group,
    read_parameters,
    set_editable,
    take_over,
    value_of,
    write,
    write_results,
)
from freecad_gears.features.solid import SolidFeature
from freecad_gears.text import explain
from gearmath.declarations import Declaration, parameters_of, results_of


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
        ensure_declared(obj, mounting_parameters())
        train.ensure_links(obj)

    def update(self, obj: Any) -> None:
        """Follow the mate, place the gear, and set its shape, sizes and warnings."""
        from gearmath.cylindrical.meshing import SHARED, apex_offset

        train.check_links(obj)
        take_over(obj, _followed(obj))
        gear, pair = checked(obj)
        if pair:
            _place_in_mesh(obj, pair)
        elif obj.Shaft:
            train.place_on_shaft(obj)
        else:
            train.place_freely(obj)
        self.set_shape(obj, repr(gear), lambda: gearmath.to_brep(gear))

        for name in SHARED:
            set_editable(obj, name, not pair)
        if pair:
            write(obj, "axial_offset", pair.axial_offset)
        set_editable(obj, "axial_offset", not pair or apex_offset(pair.gear1, gear) is None)
        set_editable(obj, "turn_angle", not pair)
        write_results(obj, gear)
        warnings = [*warnings_of(gear, pair), *train.placement_warnings(obj)]
        write(obj, "warnings", [explain(warning) for warning in warnings])


def mounting_parameters() -> dict[str, Declaration]:
    """Return the declarations of what places a gear."""
    from gearmath.cylindrical.meshing import MOUNTING

    return MOUNTING | in_group(parameters_of(gearmath.GearPair), "Mesh")


def gear_of(obj: Any) -> gearmath.Gear:
    """Return the gear that an object's properties describe, with what it takes from its mate."""
    return gearmath.Gear(**read_parameters(obj, gearmath.Gear) | _followed(obj))


def _followed(obj: Any) -> dict[str, Any]:
    from gearmath.cylindrical.meshing import SHARED, followed

    if kind_of(obj.Mate) != "Gear":
        return {}
    return followed({name: value_of(obj.Mate, name) for name in SHARED})


def mesh_of(obj: Any, gear: gearmath.Gear, flank: str = "Drive") -> gearmath.GearPair:
    """Return the pair of an object's mate and its gear. Herringbones meet at their apexes."""
    from gearmath.cylindrical.meshing import apex_offset

    mate = gearmath.Gear(**read_parameters(obj.Mate, gearmath.Gear))
    apex = apex_offset(mate, gear)
    return gearmath.GearPair(
        mate,
        gear,
        fixed_center_distance=value_of(obj, "fixed_center_distance"),
        axial_offset=value_of(obj, "axial_offset") if apex is None else apex,
        flank=flank,
    )


def checked(obj: Any) -> tuple[gearmath.Gear, gearmath.GearPair | None]:
    """Return an object's gear and, if it has a mate, their pair. Raise if either cannot be."""
    train.check_links(obj)
    for name, declaration in mounting_parameters().items():
        declaration.checked(name, value_of(obj, name))
    gear = gear_of(obj)
    return gear, mesh_of(obj, gear) if obj.Mate else None


def warnings_of(gear: gearmath.Gear, pair: gearmath.GearPair | None) -> tuple[str, ...]:
    """Return a gear's warnings, then those of the mesh in which it is gear 2."""
    return gear.warnings + (pair.warnings if pair else ())


def _place_in_mesh(obj: Any, pair: gearmath.GearPair) -> None:
    from gearmath.cylindrical.meshing import mate_turn

    direction = value_of(obj, "mate_direction")
    center = cmath.rect(pair.center_distance, math.radians(direction))
    frame = train.frame_of(obj.Mate) * train.moved(center.real, center.imag, pair.axial_offset)
    train.place_in_frame(obj, frame, mate_turn(pair, obj.Mate.ShaftAngle, direction))
