"""A gear and its mate as a document object, which holds the figures of their mesh."""

from __future__ import annotations

from typing import Any

import gearmath
from freecad_gears.features.base import Feature, kind_of
from freecad_gears.features.gear import gear_of, mesh_of
from freecad_gears.features.properties import (
    OUTPUT,
    READ_ONLY,
    ensure,
    ensure_declared,
    has_expression,
    in_group,
    value_of,
    write,
    write_results,
)
from freecad_gears.features.train import frame_of, turned
from freecad_gears.text import explain, property_name, tr
from gearmath.declarations import parameters_of, results_of


def make_gear_pair(doc: Any, **properties: Any) -> Any:
    """Add a pair to a document and return it. The caller recomputes.

    Args:
        doc: The FreeCAD document.
        **properties: `Gear`, which has a `Mate` and is gear 2, and `Flank`, "Drive" or "Coast".
            An unknown name raises `TypeError`.
    """
    return PairFeature.create(doc, "App::FeaturePython", properties)


class PairFeature(Feature):
    """The proxy of a pair."""

    kind = "GearPair"
    view_provider = "freecad_gears.gui.pair_view"

    def ensure_properties(self, obj: Any) -> None:
        """Add the link, the flank, and a property for each result of `gearmath.GearPair`."""
        super().ensure_properties(obj)
        ensure(obj, "LinkGlobal", "Gear", "Pair", "Gear 2. Its Mate is gear 1.")
        ensure_declared(obj, in_group(parameters_of(gearmath.GearPair), "Pair"))
        ensure_declared(obj, results_of(gearmath.GearPair), READ_ONLY | OUTPUT)

    def update(self, obj: Any) -> None:
        """Set the figures and warnings."""
        pair = pair_of(obj)
        write_results(obj, pair)
        write(obj, "warnings", [explain(warning) for warning in pair.warnings])
        # The view draws the zone anew whenever this changes.
        write(obj, "built_from", repr((pair, mesh_position(obj), zone_frame(obj).toMatrix().A)))


def gears_of(obj: Any) -> tuple[Any, Any]:
    """Return the objects of gear 1 and gear 2."""
    gear = obj.Gear
    if kind_of(gear) != "Gear" or kind_of(gear.Mate) != "Gear":
        text = tr("Gear is {label}, but must be a gear that has a Mate.")
        raise ValueError(text.format(label=gear.Label if gear else tr("empty")))
    return gear.Mate, gear


def pair_of(obj: Any) -> gearmath.GearPair:
    """Return the pair that an object's gears describe."""
    gear = gears_of(obj)[1]
    return mesh_of(gear, gear_of(gear), value_of(obj, "flank"))


def mesh_position(obj: Any, extra_turn: float = 0.0) -> float:
    """Return where a pair stands in its mesh cycle, if gear 1 is turned further by some degrees."""
    mate = obj.Gear.Mate
    turn = mate.ShaftAngle + extra_turn - value_of(obj.Gear, "mate_direction")
    return float(turn * mate.Teeth / 360 % 1)


def zone_frame(obj: Any) -> Any:
    """Return the global placement that has gear 1 on its Z axis, and gear 2 toward +X."""
    return frame_of(obj.Gear.Mate) * turned(value_of(obj.Gear, "mate_direction"))


def store_pair(obj: Any, gears: tuple[gearmath.Gear, gearmath.Gear]) -> None:
    """Write redesigned gears to a pair's objects. If an expression is in the way, write none."""
    changes = [
        (target, name, getattr(gear, name))
        for target, gear in zip(gears_of(obj), gears, strict=True)
        for present in [gear_of(target)]
        for name in parameters_of(gearmath.Gear)
        if getattr(gear, name) != getattr(present, name)
    ]
    for target, name, _ in changes:
        if has_expression(target, name):
            text = tr("{name} of {label} has an expression. Clear it to change it here.")
            raise ValueError(text.format(name=property_name(name), label=target.Label))
    for change in changes:
        write(*change)
