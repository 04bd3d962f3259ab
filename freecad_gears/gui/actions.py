"""What the commands that make and edit parts do."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import FreeCAD
import FreeCADGui

from freecad_gears import (
    make_gear,
    make_gear_pair,
    make_planetary_set,
    make_rack,
    make_worm_pair,
    make_worm_wheel,
)
from freecad_gears.features.base import kind_of
from freecad_gears.features.properties import has_expression
from freecad_gears.features.train import PARTS, can_follow, frame_of
from freecad_gears.gui.context import active, making, selected
from freecad_gears.gui.qt import complain
from freecad_gears.text import tr

_SUN_AND_RING = (0.95, 0.78, 0.3), (0.5, 0.62, 0.78)


def new_part(title: str, make: Callable[..., Any], **arguments: Any) -> None:
    """Make a part, in the active Body if there is one, and open its panel."""
    with making(title) as doc:
        body = active("pdbody")
        gear = make(doc, body=body, **arguments)
        if body and gear.BaseFeature:
            gear.ViewObject.ShapeColor = body.ViewObject.ShapeColor
            gear.BaseFeature.Visibility = False
        _move_body_with(gear)
    FreeCADGui.ActiveDocument.setEdit(gear)


def _move_body_with(part: Any) -> None:
    """Let a part that is first in its Body place all of it."""
    if hasattr(part, "MovesBody") and not part.BaseFeature:
        body = part.getParentGeoFeatureGroup()
        part.MovesBody = body is not None and not has_expression(body, "placement")


def _mate_for_new_part() -> Any:
    """Return the selected external gear, unless the new part would join its Body."""
    gears, body = selected("Gear"), active("pdbody")
    fits = len(gears) == 1 and not gears[0].Internal and not (body and gears[0] in body.Group)
    return gears[0] if fits else None


def new_ring() -> None:
    """Make a ring, round the selected gear if there is one."""
    from gearmath.cylindrical.planetary import RING_FILLET

    mate = _mate_for_new_part()
    teeth = max(3 * mate.Teeth, 40) if mate else 60
    sizes = {"Mate": mate, "FaceWidth": mate.FaceWidth} if mate else {}
    new_part(
        tr("Make ring"),
        make_gear,
        Label=tr("Ring"),
        Internal=True,
        Teeth=teeth,
        RootFilletCoefficient=RING_FILLET,
        **sizes,
    )


def new_rack() -> None:
    """Make a rack, under the selected gear if there is one."""
    mate = _mate_for_new_part()
    sizes = {"Mate": mate, "FaceWidth": mate.FaceWidth, "MateDirection": -90} if mate else {}
    new_part(tr("Make rack"), make_rack, **sizes)


def new_planetary_set() -> None:
    """Make a planetary set, and open its panel."""
    with making(tr("Make planetary set")) as doc:
        planetary = make_planetary_set(doc, Module=1.5, FaceWidth=12, ToothThinning=0.1)
        for member, color in zip((planetary.Sun, planetary.Ring), _SUN_AND_RING, strict=True):
            member.ViewObject.ShapeColor = color
    FreeCADGui.ActiveDocument.setEdit(planetary)


def new_x_zero_drive() -> None:
    """Make two gears in mesh, and open the X-zero panel."""
    from freecad_gears.gui.x_zero_panel import XZeroPanel, new_drive

    with making(tr("Make X-zero drive")) as doc:
        pair = new_drive(doc)
    pair.ViewObject.Proxy.edit_with(XZeroPanel)


def new_wheel() -> None:
    """Make the selected worm's wheel."""
    (worm,) = selected("Worm")
    body = active("pdbody")
    if body and worm in body.Group:
        complain(tr("The worm's Body is active. Activate another one for the wheel, or none."))
        return
    new_part(tr("Make worm wheel"), make_worm_wheel, **_wheel_for(worm))


def _wheel_for(worm: Any) -> dict[str, Any]:
    width = round(0.6 * worm.ReferenceDiameter.Value, 2)
    shift = 1.0 if worm.Profile == "ZTA" else 0.0  # an arc undercuts an unshifted wheel
    return {"Mate": worm, "FaceWidth": width, "ProfileShift": shift}


def edit_worm_drive() -> None:
    """Open the selected pair, that of the selected wheel or worm, or that of a new drive."""
    from freecad_gears.gui.worm_pair_panel import new_drive

    worms, wheels = selected("Worm"), selected("WormWheel")
    wheels += [pair.Gear for pair in selected("WormPair") if pair.Gear]
    wheels += [
        each for worm in worms for each in worm.InList if getattr(each, "Mate", None) is worm
    ]
    with making(tr("Worm drive")) as doc:
        if worms and not wheels:
            wheels = [make_worm_wheel(doc, **_wheel_for(worms[0]))]
        pair = pair_object(wheels[0], make_worm_pair) if wheels else new_drive(doc)
    FreeCADGui.ActiveDocument.setEdit(pair)


def mesh_gears() -> None:
    """Make the second selected gear follow the first."""
    mate, gear = sorted(selected("Gear", "Rack"), key=lambda part: kind_of(part) == "Rack")
    if not can_follow(gear, mate):
        text = tr("{first} already follows {second}, so this would close a loop.")
        complain(text.format(first=mate.Label, second=gear.Label))
        return
    with making(tr("Mesh gears")):
        center = (frame_of(mate).inverse() * gear.getGlobalPlacement()).Base
        ahead = (
            getattr(mate.Shaft or mate, "MateDirection", 0)
            if gear.getGlobalPlacement().isIdentity()
            else None
        )
        if ahead is not None and not frame_of(mate).isIdentity():  # a new gear carries the train on
            gear.MateDirection = ahead
        elif math.hypot(center.x, center.y) > 1e-6:  # it stays on the side where it stands
            gear.MateDirection = round(math.degrees(math.atan2(center.y, center.x)), 6)
        gear.Mate, gear.MapMode, edited = mate, "Deactivated", gear
        _move_body_with(gear)
        if kind_of(gear) == "Gear":
            gear.Shaft, edited = None, pair_object(gear)
    FreeCADGui.ActiveDocument.setEdit(edited)


def pair_object(gear: Any, make: Callable[..., Any] = make_gear_pair) -> Any:
    """Return a gear's pair, which is made if need be."""
    pairs = (obj for obj in gear.InList if kind_of(obj) and getattr(obj, "Gear", None) is gear)
    return next(pairs, None) or make(gear.Document, Gear=gear)


def gear_to_play() -> Any:
    """Return the selected gear, or else the first that another one meshes with."""
    objects = FreeCAD.ActiveDocument.Objects if FreeCAD.ActiveDocument else []
    mates = (obj.Mate for obj in objects if kind_of(obj) and getattr(obj, "Mate", None))
    return next(
        (gear for gear in (*selected(*PARTS, "PlanetarySet"), *mates) if gear.isValid()), None
    )


def play() -> None:
    """Open the panel that turns a train."""
    from freecad_gears.gui.play_panel import PlayPanel

    FreeCADGui.Control.showDialog(PlayPanel(gear_to_play()))
