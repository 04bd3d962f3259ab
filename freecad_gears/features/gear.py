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
    ensure_declared,
    read_parameters,
    set_editable,
    take_over,
    value_of,
    write,
)
from freecad_gears.features.solid import SolidFeature
from gearmath.declarations import parameters_of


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

    kind = mate_kind = "Gear"

    def ensure_properties(self, obj: Any) -> None:
        """Add a property for each parameter and result of `gearmath.Gear`."""
        super().ensure_properties(obj)
        self.ensure_model(obj, gearmath.Gear)
        ensure_declared(obj, self.mounting_parameters())
        train.ensure_links(obj, "Mate", "Shaft", "PlanetarySet")

    def complete_stored(self, obj: Any) -> None:
        """Let a gear that was pasted without its planetary set be an ordinary one."""
        super().complete_stored(obj)
        planetary = obj.PlanetarySet
        if kind_of(planetary) == "PlanetarySet":
            is_member = obj in (planetary.Sun, planetary.Planet, planetary.Ring)
            if obj.Document.Importing and not is_member:
                obj.PlanetarySet = None
            remember_member(obj)

    def model(self, obj: Any) -> gearmath.Gear:
        """Return the gear that an object's properties, its mate's and its set's describe."""
        from gearmath.cylindrical.meshing import fitted_to

        taken, declared = _taken_over(obj), parameters_of(gearmath.Gear)
        values = read_parameters(obj, gearmath.Gear) | {
            n: v for n, v in taken.items() if n in declared
        }
        if not (kind_of(obj.Mate) == "Gear" and values["internal"] and values["fit_tips"]):
            return gearmath.Gear(**values)
        distance = taken.get("fixed_center_distance", value_of(obj, "fixed_center_distance"))
        values["tip_shortening"] = 0
        return fitted_to(stored_gear(obj.Mate), gearmath.Gear(**values), distance)

    def speed_ratio(self, obj: Any) -> float:
        """Return the gear's turns for one of its mate's."""
        return float((1 if obj.Internal or obj.Mate.Internal else -1) * obj.Mate.Teeth / obj.Teeth)

    def update(self, obj: Any) -> None:
        """Follow the mate, place the gear, and set its shape, sizes and warnings."""
        from gearmath.cylindrical.meshing import SHARED, apex_offset
        from gearmath.cylindrical.planetary import DICTATED

        train.check_links(obj)
        taken = _taken_over(obj)
        take_over(obj, taken)
        gear, pair = checked(obj)
        write(obj, "tip_shortening", gear.tip_shortening)
        if pair:
            _place_in_mesh(obj, pair)
            write(obj, "axial_offset", pair.axial_offset)
        elif obj.PlanetarySet:
            _place_in_set(obj)
        else:
            train.place_unmated(obj)
        self.show_model(obj, gear, gear.warnings + (pair.warnings if pair else ()))
        locked = {
            "turn_angle": pair,
            "axial_offset": pair and apex_offset(pair.gear1, gear) is not None,
            "tip_shortening": pair and gear.internal and gear.fit_tips,
        }
        for name in {*SHARED, *DICTATED, *self.mounting_parameters(), *locked}:
            set_editable(obj, name, not (name in taken or locked.get(name)))


def remember_member(gear: Any) -> None:
    """Let a set know what is a gear's own, such as its bore, since a copy of it comes alone."""
    member = train.member_of(gear).title() if kind_of(gear) == "Gear" else ""
    known = getattr(gear.PlanetarySet, "GearRecipes", None) if member else None
    if known is not None and gear.ShapeRecipe not in ("", known.get(member)):
        gear.PlanetarySet.GearRecipes = known | {member: gear.ShapeRecipe}


def stored_gear(obj: Any) -> gearmath.Gear:
    """Return a mate's gear, whose properties hold all that it has taken from others."""
    return gearmath.Gear(**read_parameters(obj, gearmath.Gear))


def followed_from_mate(obj: Any) -> dict[str, Any]:
    """Return the parameters that a gear or a rack takes from its mate."""
    from gearmath.cylindrical.meshing import SHARED, followed

    if kind_of(obj.Mate) != "Gear":
        return {}
    mate = {name: value_of(obj.Mate, name) for name in (*SHARED, "internal")}
    return followed(mate, getattr(obj, "Internal", False))


def _taken_over(obj: Any) -> dict[str, Any]:
    """Return the values that a gear's planetary set gives it, or else its mate."""
    from gearmath.cylindrical.planetary import dictated

    if kind_of(obj.PlanetarySet) != "PlanetarySet":
        return followed_from_mate(obj)
    planetary, member = obj.PlanetarySet.Proxy.model(obj.PlanetarySet), train.member_of(obj)
    turns = {name: speed * obj.PlanetarySet.InputAngle for name, speed in planetary.speeds.items()}
    mounting = {"turn_angle": turns["sun"] * (member == "sun"), "axial_offset": 0.0}
    mounting["mate_direction"] = (turns["carrier"] + 180 * (member == "ring")) * (member != "sun")
    return dictated(planetary, member) | mounting | {"fixed_center_distance": 0.0}


def mesh_of(obj: Any, gear: gearmath.Gear, flank: str = "Drive") -> gearmath.GearPair:
    """Return the pair of an object's mate and its gear. Herringbones meet at their apexes."""
    from gearmath.cylindrical.meshing import apex_offset

    mate = stored_gear(obj.Mate)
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
    obj.Proxy.check_mounting(obj)
    gear = obj.Proxy.model(obj)
    return gear, mesh_of(obj, gear) if obj.Mate else None


def _place_in_set(obj: Any) -> None:
    """Place a set's sun, or a planet or a ring whose mate has been deleted."""
    from gearmath.cylindrical.meshing import mate_turn

    planetary, member = obj.PlanetarySet.Proxy.model(obj.PlanetarySet), train.member_of(obj)
    frame = train.frame_of(obj.PlanetarySet)
    turn, direction = (
        planetary.speeds[n] * obj.PlanetarySet.InputAngle for n in ("sun", "carrier")
    )
    if member != "sun":
        turn = mate_turn(planetary.sun_mesh, turn, direction)
    if member == "planet":
        center = cmath.rect(planetary.center_distance, math.radians(direction))
        frame *= train.moved(center.real, center.imag, 0)
    if member == "ring":
        turn = mate_turn(planetary.ring_mesh, turn, direction + 180)
    train.place_in_frame(obj, frame, turn)


def _place_in_mesh(obj: Any, pair: gearmath.GearPair) -> None:
    from gearmath.cylindrical.meshing import mate_turn

    direction = value_of(obj, "mate_direction")
    center = cmath.rect(pair.center_distance, math.radians(direction))
    frame = train.frame_of(obj.Mate) * train.moved(center.real, center.imag, pair.axial_offset)
    train.place_in_frame(obj, frame, mate_turn(pair, obj.Mate.ShaftAngle, direction))
